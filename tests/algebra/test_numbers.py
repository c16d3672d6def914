"""Substitution, printed digits and the facts about numeric matrices."""

from decimal import ROUND_DOWN, ROUND_HALF_DOWN, ROUND_HALF_UP, Decimal, localcontext
from random import Random

import numpy as np
import pytest
from flint import fmpq, fmpq_mat
from sympy import Matrix, Poly, Rational, S, exp, expand, log, sqrt, symbols

from symmalaria.algebra.determinants import characteristic_coefficients, determinant
from symmalaria.algebra.digits import fit
from symmalaria.algebra.evaluation import Evaluator
from symmalaria.algebra.expressions import Undefined, partial, substitute
from symmalaria.algebra.spectra import growth_rate, hurwitz_minors, is_hurwitz, is_stable, perron_root

beta, k, n, x, y = symbols("beta k n x y")


@pytest.mark.parametrize("order", [(x, y), (y, x)])
def test_zero_over_zero_is_undefined_in_either_order(order):
    with pytest.raises(Undefined):
        substitute(beta * x / (x + y), dict.fromkeys(order, S.Zero))
    with pytest.raises(Undefined):
        Evaluator({beta: fmpq(1), **dict.fromkeys(order, fmpq(0))})(beta * x / (x + y))


def test_a_symbolic_power_above_one_is_flat_at_zero():
    incidence = beta * y * x ** (n + 1) / (1 + k * x ** (n + 1))
    assert substitute(partial(incidence, x), {x: S.Zero}) == 0


@pytest.mark.parametrize("expr", [x * y / (1 + x) ** 2, sqrt(x + y) * exp(-x * y), x**y * log(x + y)])
def test_both_kinds_of_derivative_agree_with_sympy(expr):
    value = Evaluator({x: fmpq(3, 2), y: fmpq(1, 3)})
    for name in (x, y):
        expected = float(expr.diff(name).subs({x: Rational(3, 2), y: Rational(1, 3)}))
        assert float(value(partial(expr, name))) == pytest.approx(expected)
        assert float(value.gradient({expr: fmpq(1)})[name]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("coefficients", "minors", "stable"),
    [
        ((1, 2, 3, 6), [2, 0, 0], False),
        ((1, 2, 2, 4, 1), [2, 0, -4, -4], False),
        ((-1, -3, -2), [3, 6], True),
    ],
)
def test_hurwitz_minors_with_zeros_and_with_a_negative_lead(coefficients, minors, stable):
    exact = [fmpq(c) for c in coefficients]
    assert hurwitz_minors(exact) == minors
    assert is_hurwitz(exact) is stable


def test_stability_and_the_perron_root_agree_with_numpy():
    random, seen = Random(0), set()
    for size in [1, 2, 3, 4, 5, 6] * 20:
        rows = np.array(
            [[random.choice((0, random.randint(-9, 9))) for _ in range(size)] for _ in range(size)]
        )
        radius = max(abs(np.linalg.eigvals(abs(rows))))
        assert float(perron_root(fmpq_mat(abs(rows).tolist()))[0]) == pytest.approx(radius, abs=1e-4)
        rows -= 5 * np.eye(size, dtype=int)
        if abs(rightmost := max(np.linalg.eigvals(rows).real)) > 1e-3:
            seen.add(stable := bool(rightmost < 0))
            assert is_stable(fmpq_mat(rows.tolist())) is stable
            assert (growth_rate(fmpq_mat(rows.tolist())) is None) is stable
    assert seen == {True, False}


def test_a_centre_is_neither_stable_nor_growing():
    centre = fmpq_mat([[0, 1], [-1, 0]])
    assert is_stable(centre) is False
    assert growth_rate(centre) is None


def test_determinants_agree_with_sympy():
    random = Random(0)
    for size in (1, 2, 3, 4, 4, 5):
        rows = [[random.choice((S.Zero, k, -n, k + y, S(2))) for _ in range(size)] for _ in range(size)]
        assert expand(determinant(rows) - Matrix(rows).det("berkowitz")) == 0
        assert (
            Poly(characteristic_coefficients(rows), x).as_expr().expand()
            == Matrix(rows).charpoly(x).as_expr().expand()
        )


def test_digits_agree_with_decimal_rounding():
    random = Random(0)
    for _ in range(500):
        top, bottom = random.randint(-9999, 9999), random.choice((3, 7, 8, 40, 1000))
        place = random.choice((1, 0, -1, -2, -17))
        with localcontext(prec=60):
            value, unit = Decimal(top) / bottom, Decimal(1).scaleb(place)
            nearest = {value.quantize(unit, way) for way in (ROUND_HALF_UP, ROUND_HALF_DOWN)}
            cut = value.quantize(unit, ROUND_DOWN)
            for printed in (cut - unit, cut, cut + unit):
                is_cut = printed == cut and printed != 0  # truncation never gives a zero
                expected = "rounded" if printed in nearest else "truncated" if is_cut else "differs"
                found = fit(fmpq(top, bottom), fmpq(*printed.as_integer_ratio()), place)
                assert found == ("exact" if printed == value else expected)
