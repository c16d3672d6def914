"""The prover and the witness search against an evaluator that shares no code with them.

SYMMALARIA_EXAMPLES=20000 makes a long run of the random tests.
"""

import operator
import os
from fractions import Fraction
from itertools import islice, product
from math import isqrt, prod
from random import Random

import mpmath
from hypothesis import HealthCheck, Phase, assume, given, settings
from hypothesis import strategies as st
from sympy import Abs, E, Max, Min, Rational, S, exp, log, sqrt, symbols

from symmalaria.algebra.relation import Relation
from symmalaria.prover.assumptions import Assumptions
from symmalaria.prover.signs import prove
from symmalaria.prover.witness import points

NAMES = symbols("x y z")
GRID = [Fraction(n) for n in ("1", "2", "1/2", "4", "1/4", "9/4", "3", "1/100", "100")]
OPS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}
EXAMPLES = int(os.environ.get("SYMMALARIA_EXAMPLES", "200"))
real = mpmath.mp.clone()
real.dps = 120


def seeded(share):
    return settings(
        max_examples=EXAMPLES // share,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def inexact(number):
    return real.mpf(number.numerator) / number.denominator if isinstance(number, Fraction) else number


def power(base, exponent):
    if base == 1:
        return base
    if isinstance(base, Fraction) and isinstance(exponent, Fraction) and abs(exponent) < 50:
        if exponent.denominator == 1:
            return base**exponent
        if exponent.denominator == 2 and base >= 0:
            root = Fraction(isqrt(base.numerator), isqrt(base.denominator))
            if root * root == base:
                return root**exponent.numerator
    whole = isinstance(exponent, Fraction) and exponent.denominator == 1
    if abs(base) < 1e-60 or (base < 0 and not whole) or abs(exponent) > 200:
        raise ArithmeticError
    return inexact(base) ** (int(exponent) if whole else inexact(exponent))


def value(expr, point):
    """Return a Fraction where the value is plainly rational, and else 120 digits of it."""
    if expr.is_Rational or expr.is_Symbol:
        return point[expr] if expr.is_Symbol else Fraction(expr.p, expr.q)
    if expr is E:
        return +real.e
    args = [value(arg, point) for arg in expr.args]
    if expr.is_Pow:
        return power(*args)
    if not all(isinstance(arg, Fraction) for arg in args):
        args = [inexact(arg) for arg in args]
    if expr.is_Add or expr.is_Mul:
        return sum(args) if expr.is_Add else prod(args)
    if isinstance(expr, Max | Min | Abs):
        return {Max: max(args), Min: min(args), Abs: abs(args[0])}[type(expr)]
    if isinstance(expr, exp) and abs(args[0]) < 60:
        return Fraction(1) if args[0] == 0 else real.exp(inexact(args[0]))
    if isinstance(expr, log) and args[0] > 1e-60:
        return Fraction(0) if args[0] == 1 else real.log(inexact(args[0]))
    raise ArithmeticError


def holds(relation, point):
    """Return None where a side is undefined, or the two are too close to order."""
    try:
        left, right = value(relation.lhs, point), value(relation.rhs, point)
    except ArithmeticError:
        return None
    if not (isinstance(left, Fraction) and isinstance(right, Fraction)):
        left, right = inexact(left), inexact(right)
        if abs(left - right) < 1e-60 * (1 + abs(left)):
            return None
    return OPS[relation.op](left, right)


def is_real(expr):
    return not expr.has(S.NaN, S.ComplexInfinity, S.ImaginaryUnit, S.Pi)


LEAVES = [*NAMES, *NAMES, S.One, S(2), S.Half]
ARITHMETIC = [*[operator.add, operator.sub, operator.mul] * 2, operator.truediv, lambda a, _: a**2]
FUNCTIONS = [
    *[lambda a, _: sqrt(a)] * 2,
    lambda a, _: a ** Rational(1, 3),
    lambda a, _: Abs(a, evaluate=False),
    lambda a, b: Max(a, b, evaluate=False),
    lambda a, b: Min(a, b, evaluate=False),
    lambda a, _: exp(a),
    lambda a, _: log(a),
    lambda a, _: a ** NAMES[0],
    lambda a, _: a ** (NAMES[1] - 1),
]
# Hypothesis draws the seed alone: its own recursive strategies take longer than the proofs do.
randoms = st.integers(0, 2**32).map(Random)


def expression(random, depth, share):
    """Return an expression in which about `share` of the operations are not rational."""
    if depth == 0 or random.random() < 0.2:
        return random.choice(LEAVES)
    a, b = expression(random, depth - 1, share), expression(random, depth - 1, share)
    found = random.choice(FUNCTIONS if random.random() < share else ARITHMETIC)(a, b)
    return found if is_real(found) else a


def sides(random):
    """Return the weak symbols, and the two sides of up to four relations."""
    nonnegative, share = frozenset(x for x in NAMES if random.random() < 0.4), random.choice((0, 0.2, 0.5))
    depths = [(random.randint(1, 3), random.randint(0, 2)) for _ in range(random.randint(1, 4))]
    return nonnegative, [[expression(random, depth, share) for depth in pair] for pair in depths]


def met_at_a_point(random):
    """Choose a point, and then relations that hold there, many of them with equality."""
    (nonnegative, pairs), found = sides(random), []
    point = {x: random.choice(GRID[:4] * 2 + GRID + [Fraction(0)] * 10 * (x in nonnegative)) for x in NAMES}
    for left, right in pairs:
        if random.random() < 0.5 and holds(Relation(left, "=", left), point):
            right = Rational(value(left, point))
        true = [op for op in OPS if holds(Relation(left, op, right), point)]
        found += [Relation(left, random.choice(true), right)] if true else []
    assume(found)
    return found, nonnegative, point


def at_random(random):
    nonnegative, pairs = sides(random)
    return [Relation(left, random.choice(list(OPS)), right) for left, right in pairs[:3]], nonnegative


@seeded(1)
@given(randoms.map(met_at_a_point))
def test_a_statement_with_a_counterexample_is_never_proved(case):
    (broken, *hypotheses), nonnegative, point = case
    assert not prove(broken.negated(), hypotheses, nonnegative), point
    assert not prove(None, [broken, *hypotheses], nonnegative), point


@seeded(3)
@given(randoms.map(at_random))
def test_what_is_proved_holds_on_a_grid_and_a_witness_breaks_the_goal(case):
    (goal, *hypotheses), nonnegative = case
    decision = Assumptions(tuple(hypotheses), (), nonnegative).decide(goal)
    assert not (decision.proof and decision.witness)
    if decision.witness is not None:
        assert_meets([*hypotheses, goal.negated()], nonnegative, decision.witness)
    if decision.proof:
        for row in product(*(GRID[:4] + GRID[-2:] + [Fraction(0)] * (x in nonnegative) for x in NAMES)):
            point = dict(zip(NAMES, row, strict=True))
            assert not (holds(goal.negated(), point) and all(holds(h, point) for h in hypotheses)), point


@seeded(3)
@given(randoms.map(met_at_a_point))
def test_every_point_found_meets_every_hypothesis(case):
    hypotheses, nonnegative, _ = case
    for found in islice(points(hypotheses, NAMES, nonnegative), 8):
        assert_meets(hypotheses, nonnegative, found)


def assert_meets(hypotheses, nonnegative, found):
    point = {x: Fraction(int(number.p), int(number.q)) for x, number in found.items()}
    assert all(number > 0 or (number == 0 and x in nonnegative) for x, number in point.items())
    for relation in hypotheses:
        is_rational = all(side.is_rational_function() for side in (relation.lhs, relation.rhs))
        assert holds(relation, point) in ((True,) if is_rational else (True, None)), (relation, point)
