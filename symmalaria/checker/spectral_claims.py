"""Claims about a characteristic polynomial, its roots and its Hurwitz determinants."""

import re
from collections.abc import Sequence
from functools import reduce
from itertools import zip_longest

from sympy import Add, Expr, Poly, Rational, S, Symbol

from symmalaria.checker.comparison import (
    Assertion,
    WrongShape,
    admissible,
    check_assertions,
    decimal_in,
    equals,
    gives_digits,
    printed_value,
)
from symmalaria.checker.formula_claims import is_at_endemic, matrix_of, point_of
from symmalaria.checker.formulas import BeyondLimits, Refusal, names_in
from symmalaria.checker.intervals import Interval
from symmalaria.checker.matrices import characteristic, diagonal_blocks, hurwitz_minors
from symmalaria.checker.setting import Setting
from symmalaria.checker.translation import vanishes


def polynomial_product(a: Sequence[Expr], b: Sequence[Expr]) -> list[Expr]:
    size = len(a) + len(b) - 1
    return [Add(*(c * b[k - i] for i, c in enumerate(a) if 0 <= k - i < len(b))) for k in range(size)]


def in_powers_of(x: Symbol, expr: Expr) -> list[Expr]:
    """Return the coefficients of a polynomial in `x`, from the constant one up."""
    if x not in names_in(expr) or expr == x:
        return [S.Zero, S.One] if expr == x else [expr]
    if expr.is_Add:
        terms = (in_powers_of(x, term) for term in expr.args)
        return [Add(*column) for column in zip_longest(*terms, fillvalue=S.Zero)]
    if expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer and expr.exp > 0):
        factors = expr.args if expr.is_Mul else [expr.base] * int(expr.exp)
        return reduce(polynomial_product, (in_powers_of(x, factor) for factor in factors))
    raise WrongShape(f"it is not written as a polynomial in `{x}`")


def _polynomial(setting: Setting) -> list[Expr]:
    """Return the characteristic polynomial of the claim's matrix, from the leading 1 down."""
    matrix, states = matrix_of(setting, setting.claim.get("matrix", "jacobian_dfe"))
    factors = (characteristic(matrix, block) for block in diagonal_blocks(matrix, states))
    return reduce(polynomial_product, factors)


def _remainder(a: Sequence[Expr], divisor: Sequence[Expr]) -> list[Expr]:
    """Return what long division leaves. Coefficients run from the leading one down."""
    rest = list(a)
    while len(rest) >= len(divisor):
        multiple = rest[0] / divisor[0]
        rest = [c - multiple * d for c, d in zip_longest(rest[1:], divisor[1:], fillvalue=S.Zero)]
    return rest


def check_polynomial(setting: Setting) -> str:
    claim, ours = setting.claim, _polynomial(setting)
    printed = printed_value(setting, claim["printed"], point_of(setting, "jacobian_dfe"))
    theirs = in_powers_of(Symbol(claim["variable"]), printed)[::-1]
    while theirs and vanishes(theirs[0]):
        theirs.pop(0)
    if len(theirs) < 2:
        raise WrongShape("it has no root")
    powers = [f"the coefficient of `{claim['variable']}^{k}`" for k in range(len(ours))]
    if claim["at"] and len(theirs) == len(ours) and all(c.is_Rational for c in theirs):
        sign = 1 if theirs[0] > 0 else -1
        digits = dict(
            filter(None, map(decimal_in, re.findall(r"(?<![\w^.])[\d.]+(?:e[-+]?\d+)?", claim["typed"])))
        )
        rows = zip(powers[::-1], theirs, ours, strict=True)
        assertions = [Assertion(label, c, "=", sign * d, digits.get(abs(c))) for label, c, d in rows]
    else:
        rows_left = zip(powers, _remainder(ours, theirs)[::-1], strict=False)
        assertions = [Assertion(f"{label} in the remainder", S.Zero, "=", c) for label, c in rows_left]
    return check_assertions(setting, assertions, is_at_endemic(setting))


def check_eigenvalues(setting: Setting) -> str:
    ours, texts = _polynomial(setting), setting.claim["printed"]
    if len(texts) >= len(ours):
        raise WrongShape(f"it lists {len(texts)} eigenvalues, of {len(ours) - 1}")
    if setting.claim["at"] and all(map(decimal_in, texts)):
        return _eigenvalues_in_digits(setting, ours)
    assertions = []
    for k, text in enumerate(texts, 1):
        root, quotient = printed_value(setting, text, point_of(setting, "jacobian_dfe")), [S.Zero]
        for c in ours:  # Horner's rule divides each root out, so one that is listed twice must be double
            quotient.append(quotient[-1] * root + c)
        assertions.append(Assertion(f"the polynomial at entry {k}", quotient[-1], "=", S.Zero))
        ours = quotient[1:-1]
    return check_assertions(setting, assertions, is_at_endemic(setting))


def _eigenvalues_in_digits(setting: Setting, ours: Sequence[Expr]) -> str:
    """Give each printed number a real root of its own. In rising order, the least that fits is the best."""
    numbers = sorted(filter(None, map(decimal_in, setting.claim["printed"])), key=sum)
    for scope in admissible(setting, ours, False, is_at_endemic(setting)):
        roots = _real_roots([scope.value(c) for c in ours])
        for number, unit in numbers:
            fits = (False, None) if not setting.is_flag else (False,)
            root = next((root for root in roots if gives_digits(root, number, unit) not in fits), None)
            if root is None and setting.is_flag:
                return f"no eigenvalue is left that gives the digits of {float(number)}"
            if root is None:
                raise Refusal(f"no eigenvalue is shown to give the digits of {float(number)}")
            roots.remove(root)
    if setting.is_flag:
        raise Refusal("each number is an eigenvalue, to the printed digits")
    return "each number is an eigenvalue, to the printed digits"


def _real_roots(values: Sequence[Interval | None]) -> list[Interval]:
    """Return the real roots of a polynomial, in rising order and with their repeats."""
    if not all(value and value.low == value.high for value in values):
        raise BeyondLimits("the polynomial has coefficients that are not fractions")
    poly = Poly([Rational(value.low) for value in values if value], Symbol("x"))
    return [
        Interval(*ends) for ends, n in poly.intervals(eps=Rational(1, 10**40), fast=True) for _ in range(n)
    ]


def check_hurwitz(setting: Setting) -> str:
    minors, texts = hurwitz_minors(_polynomial(setting)), setting.claim["printed"]
    if len(texts) > len(minors):
        raise WrongShape(f"it lists {len(texts)} determinants, of {len(minors)}")
    point = point_of(setting, "jacobian_dfe")
    assertions = [
        equals(setting, f"determinant {k + 1}", text, minors[k], point) for k, text in enumerate(texts)
    ]
    return check_assertions(setting, assertions, is_at_endemic(setting))
