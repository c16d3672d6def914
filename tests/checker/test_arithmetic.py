"""The checker's own algebra, against SymPy and mpmath."""

from fractions import Fraction
from functools import reduce
from random import Random

import mpmath
import pytest
from sympy import Abs, Add, Matrix, Max, Min, Poly, Rational, S, cancel, exp, log, sqrt, symbols

from symmalaria.checker.eigenvalues import real_factors_of
from symmalaria.checker.formulas import (
    BeyondLimits,
    NoValue,
    Refusal,
    derivative,
    evident_signs,
    put,
    read,
    read_condition,
    write,
)
from symmalaria.checker.intervals import Interval, value_at
from symmalaria.checker.matrices import characteristic, hurwitz_minors, inverse_of, is_stable_matrix
from symmalaria.checker.obligations import Argument, Scope
from symmalaria.checker.spectral_claims import polynomial_product
from symmalaria.checker.spectral_radius import radius_between
from symmalaria.checker.translation import Translation, vanishes

NAMES = a, b, c = symbols("a b c")
SEEDS = range(25)


def formula(random, depth=3, functions=True):
    if not depth:
        return random.choice([*NAMES, Rational(random.randint(1, 9), random.randint(1, 4))])
    u, v = (formula(random, depth - 1, functions) for _ in "uv")
    options = [lambda: u + v, lambda: u - v, lambda: u * v, lambda: u / (1 + v**2), lambda: u**2]
    if functions:
        options += [lambda: sqrt(1 + u**2), lambda: log(1 + v**2), lambda: exp(-a) * u, lambda: b**c - v]
    return random.choice(options)()


def point(random):
    return {x: Rational(random.randint(1, 40), 11) for x in NAMES}


def value(expr, at):
    return value_at(put(expr, at), {})


def holds(interval, number, digits=50):
    exact = Fraction(str(Rational(str(S(number).evalf(digits + 20)))))
    slack = Fraction(1, 10**digits) * (1 + abs(exact))
    return interval.low - slack <= exact <= interval.high + slack and interval.high - interval.low < slack


@pytest.mark.parametrize("seed", SEEDS)
def test_formulas_are_read_back_valued_and_differentiated(seed):
    random = Random(seed)
    expr, at = formula(random), point(random)
    assert holds(value(read(write(expr)), at), expr.subs(at))
    assert holds(value(derivative(expr, a), at), expr.diff(a).subs(at))
    assert value(expr, at).signs & evident_signs(expr, frozenset())


@pytest.mark.parametrize("seed", SEEDS)
def test_quotients_of_polynomials_cancel_just_when_sympy_cancels_them(seed):
    expr = formula(Random(seed), functions=False)
    translation = Translation(frozenset())
    assert not translation(expr - cancel(expr)).number
    assert translation(expr - cancel(expr) + a / (1 + b)).number


@pytest.mark.parametrize("seed", SEEDS)
def test_a_product_is_divided_by_its_factor_and_not_by_a_neighbour(seed):
    random, translation = Random(seed), Translation(frozenset(), NAMES)
    terms = [[random.randint(1, 5) * x ** random.randint(1, 3) for x in NAMES] for _ in "pq"]
    p, q = (translation(Add(1, *each)).expanded() for each in terms)
    assert (p * q).divided(q) == p
    assert (p * q + translation(a).expanded()).divided(q) is None


@pytest.mark.parametrize(("function", "slope"), [(Max(a, b), 1), (Min(a, b), 0), (Abs(b - a), 1)])
def test_a_corner_has_a_slope_on_each_side_and_none_at_it(function, slope):
    assert holds(value(derivative(function, a), {a: S(3), b: S(2)}), slope)
    with pytest.raises(NoValue):
        value(derivative(function, a), {a: S(2), b: S(2)})


@pytest.mark.parametrize("seed", range(10))
def test_matrices_agree_with_sympy(seed):
    random, states = Random(seed), symbols("x1:5")
    M = Matrix(4, 4, lambda i, j: -random.randint(3, 9) if i == j else random.choice([0, 0, 1, 4, -3]))
    entries = {(x, y): M[i, j] for i, x in enumerate(states) for j, y in enumerate(states) if M[i, j]}
    ours = characteristic(entries, states)
    assert ours == M.charpoly().all_coeffs()
    _, a1, a2, a3, a4 = ours
    assert hurwitz_minors(ours)[2] == a1 * a2 * a3 - a3**2 - a1**2 * a4
    inverse = inverse_of(entries, states, states)
    assert Matrix([[inverse.get((x, y), 0) for y in states] for x in states]) == M.inv()
    is_stable = max(root.real for root in mpmath.eig(mpmath.matrix(M.tolist()), right=False)) < 0
    assert is_stable_matrix(Scope(Argument([])), entries, states) == is_stable
    K = M.applyfunc(abs).charpoly()
    assert holds(radius_between([[Interval(int(n)) for n in K.all_coeffs()]]), K.real_roots()[-1], 40)


@pytest.mark.parametrize(
    "poly", [a**3 - 2, (a**2 + sqrt(2) * a + 5) * (a - sqrt(3)), (a + sqrt(2)) ** 2, a * (a**2 - sqrt(5))]
)
def test_real_factors_multiply_back(poly):
    coefficients = Poly(poly, a).all_coeffs()
    factors = real_factors_of([value_at(n, {}) for n in coefficients], True)
    product = reduce(polynomial_product, factors)
    assert all(holds(*pair, digits=15) for pair in zip(product, coefficients, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "((9^9999)^9999)^9999",
        "exp(10^30*log(9))",
        "2^(a + 10^30)",
        "((a^9999)^9999 + b)^2 - c",
        "(9^9999*a + b)^9 + (a + b + c + 1)^9999",
        "(" * 60 + "a" + "^2 + 7)" * 60 + " - b",
        "sqrt(1 - sqrt(5)) + log(-sqrt(2))",
        "_1 - sqrt(a)",
        "a +* b",
    ],
)
def test_hostile_text_is_refused(text):
    with pytest.raises((Refusal, BeyondLimits)):
        Translation(frozenset())(read(text))


def test_zero_is_seen_through_roots_and_logarithms_only_where_it_is_zero():
    assert vanishes(log(a * b) - log(a) - log(b))
    assert not vanishes(sqrt((a - b) ** 2) - a + b)


def test_a_named_sum_cannot_hide_a_root_that_may_have_no_value():
    proof = {
        "goal": "a - b >= 0",
        "given": ["(s - 1)^2 - a + b = 0"],
        "nonnegative": [],
        "sums": {"s": "1 + sqrt(a - b)"},
        "divisors": [],
        "steps": [{"product": ["a - b"], "is": [["s - 1", "s - 1"], ["a - b - (s - 1)^2"]]}],
    }
    assert not Scope(Argument([proof])).holds(*read_condition("a - b >= 0"))
