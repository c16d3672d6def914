"""Claims about a characteristic polynomial, its roots and its Hurwitz determinants.

A polynomial is the list of its coefficients, from the leading one down. An eigenvalue is a linear factor.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from itertools import chain, combinations, islice, zip_longest
from operator import add
from typing import Any, TypeAlias

from sympy import Add, Expr, Mul, S, Symbol

from symmalaria.checker.choices import require_no_gap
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
from symmalaria.checker.eigenvalues import real_factors_of
from symmalaria.checker.formula_claims import matrix_of, point_of
from symmalaria.checker.formulas import BeyondLimits, NoValue, Refusal, names_in, put, quote
from symmalaria.checker.intervals import Interval, sample_value, value_at
from symmalaria.checker.matrices import characteristic, diagonal_blocks, hurwitz_minors
from symmalaria.checker.obligations import Scope
from symmalaria.checker.setting import Setting, is_endemic
from symmalaria.checker.translation import vanishes

#: The coefficients of a printed factor, each with the worth of its last digit, or None if it is exact.
Rounded: TypeAlias = list[tuple[Expr, Fraction | None]]
MAX_FACTORS_TRIED = 64


def polynomial_product(a: Sequence[Any], b: Sequence[Any]) -> list[Any]:
    size = len(a) + len(b) - 1
    return [reduce(add, (c * b[k - i] for i, c in enumerate(a) if 0 <= k - i < len(b))) for k in range(size)]


def _brackets(expr: Expr) -> list[Expr]:
    powers = (factor.as_base_exp() for factor in Mul.make_args(expr))
    return [part for b, n in powers for part in ([b] * int(n) if n.is_Integer and n > 0 else [b**n])]


def in_powers_of(x: Symbol, expr: Expr) -> list[Expr]:
    """Return the coefficients of a polynomial in `x`, from the constant one up."""
    if x not in names_in(expr) or expr == x:
        return [S.Zero, S.One] if expr == x else [expr]
    if expr.is_Add:
        terms = (in_powers_of(x, term) for term in expr.args)
        return [Add(*column) for column in zip_longest(*terms, fillvalue=S.Zero)]
    if len(factors := _brackets(expr)) < 2:
        raise WrongShape(f"it is not written as a polynomial in `{x}`")
    return reduce(polynomial_product, (in_powers_of(x, factor) for factor in factors))


def _block_factors(setting: Setting, degree: int) -> list[list[Expr]]:
    """Return the characteristic polynomial of each diagonal block, if they can have a factor of `degree`."""
    matrix, states = matrix_of(setting, setting.claim.get("matrix", "jacobian_dfe"))
    if not 0 < degree <= len(states):
        raise WrongShape(f"it stands for {degree} eigenvalues, and the matrix has {len(states)}")
    return [characteristic(matrix, block) for block in diagonal_blocks(matrix, states)]


def _divided(a: list[Expr], divisor: list[Expr]) -> tuple[list[Expr], list[Expr]]:
    """Return the quotient and the remainder of long division."""
    quotient = []
    while len(a) >= len(divisor):
        quotient.append(a[0] / divisor[0])
        a = [c - quotient[-1] * d for c, d in zip_longest(a[1:], divisor[1:], fillvalue=S.Zero)]
    return quotient, a


def _without_blocks(piece: list[Expr], ours: list[list[Expr]]) -> list[Expr]:
    """Divide a piece by each block's polynomial that goes into it exactly, and take those from `ours`."""
    for a in sorted(ours, key=len, reverse=True):
        quotient, rest = _divided(piece, a)
        if quotient and all(map(vanishes, rest)):
            piece = quotient
            ours.remove(a)
    return piece


def _divides(pieces: Sequence[list[Expr]], ours: list[list[Expr]], noun: str = "") -> Iterator[Assertion]:
    """Assert that long division by each piece in turn leaves nothing. With no `noun`, take them as one."""
    left = {f"{noun} {k}": _without_blocks(piece, ours) for k, piece in enumerate(pieces, 1)}
    if not noun or len(left) == 1:
        left = {"what is printed": _without_blocks(reduce(polynomial_product, left.values()), ours)}
    left = {label: piece for label, piece in left.items() if piece[1:]}
    quotient = reduce(polynomial_product, ours, [S.One]) if left else []
    for label, piece in left.items():
        quotient, rest = _divided(quotient, piece)
        for c in rest:
            yield Assertion(f"what is left on dividing the polynomial by {label}", c, "=", S.Zero)


def _gives(piece: Rounded, product: Sequence[Interval]) -> Iterator[bool | None]:
    """Yield whether each coefficient of a monic product, times the printed lead, is as printed."""
    for (printed, unit), c in zip(piece[1:], product[1:], strict=True):
        value = c * value_at(piece[0][0], {})
        signs = (value - value_at(printed, {})).signs
        yield gives_digits(value, printed, unit) if unit else signs == {0} or (None if 0 in signs else False)


def _match(pieces: Sequence[Rounded], factors: list[list[Interval]], allowed: set[bool | None]) -> bool:
    """Say whether the pieces are products of the factors, none taken twice, with each answer `allowed`."""
    if not pieces:
        return True
    for size in range(1, len(pieces[0])):
        for chosen in combinations(factors, size):
            rest = [factor for factor in factors if not any(factor is other for other in chosen)]
            if sum(map(len, chosen)) - size == len(pieces[0]) - 1:
                fits = allowed.issuperset(_gives(pieces[0], reduce(polynomial_product, chosen)))
                if fits and _match(pieces[1:], rest, allowed):
                    return True
    return False


def _in_digits(setting: Setting, pieces: Sequence[Rounded], ours: list[list[Expr]]) -> str:
    """Check factors in numbers. Those with fractions for coefficients are tried first, as they are exact."""
    for scope in admissible(setting, [c for a in ours for c in a], False, is_endemic(setting.claim)):
        if (values := scope.values_of(ours)) is None:
            raise BeyondLimits("the characteristic polynomial has no value in numbers")
        for in_full in (False, True):
            if _match(pieces, factors := [f for a in values for f in real_factors_of(a, in_full)], {True}):
                break
        else:
            if _match(pieces, factors, {True, None}):
                raise BeyondLimits("a value lies too close to a boundary between printed digits")
            if setting.is_flag:
                return "the eigenvalues do not give the printed digits"
            raise Refusal("the eigenvalues do not give the printed digits")
    if setting.is_flag:
        raise Refusal("the eigenvalues give the printed digits")
    return "the eigenvalues give the printed digits"


def check_polynomial(setting: Setting) -> str:
    claim, x = setting.claim, Symbol(setting.claim["variable"])
    printed = printed_value(setting, claim["printed"], point_of(setting, "jacobian_dfe"))
    multiplier, product = printed.as_independent(x, as_Add=False)
    pieces = [in_powers_of(x, part)[::-1] for part in _brackets(product)]
    for piece in pieces:
        while piece[1:] and vanishes(piece[0]):
            piece.pop(0)
    ours = _block_factors(setting, sum(len(piece) - 1 for piece in pieces))
    if claim["at"] and all(c.is_Rational for piece in pieces for c in (multiplier, *piece)):
        numbers = re.findall(r"(?<![\w^.])(?<!\*\*)\d+(?:\.\d+)?(?:e[-+]?\d+)?", claim["typed"])
        units = dict(sorted(filter(None, map(decimal_in, numbers)), key=lambda number: -number[1]))
        return _in_digits(setting, [[(c, units.get(abs(c))) for c in piece] for piece in pieces], ours)
    leading = Mul(multiplier, *(piece[0] for piece in pieces))
    setting.has_a_value(*(c for piece in pieces for c in piece))
    if setting.is_flag:
        assertions = [*_divides(pieces, ours, "factor")]
    else:  # what is to be proved must not depend on where the brackets stand
        assertions = [Assertion("the leading coefficient", leading, "!=", S.Zero), *_divides(pieces, ours)]
    return check_assertions(setting, assertions, is_endemic(setting.claim))


def check_eigenvalues(setting: Setting) -> str:
    texts, point = setting.claim["printed"], point_of(setting, "jacobian_dfe")
    ours, roots = _block_factors(setting, len(texts)), [equals(setting, "", t, S.Zero, point) for t in texts]
    if setting.claim["at"] and any(root.unit for root in roots):
        values = [put(root.printed, setting.scope.values) for root in roots]
        if not any(map(names_in, values)):
            pairs = zip(values, roots, strict=True)
            return _in_digits(setting, [[(-S.One, None), (value, root.unit)] for value, root in pairs], ours)
    setting.has_a_value(*(root.printed for root in roots))
    assertions = _divides([[S.One, -root.printed] for root in roots], ours, "the factor of eigenvalue")
    return check_assertions(setting, list(assertions), is_endemic(setting.claim))


def _are_of_a_factor(scope: Scope, ours: list[list[Expr]], printed: Sequence[Assertion]) -> bool:
    """Say whether printed determinants may, at one point, be those of a part of the polynomial."""
    found = scope.values_of([[each.printed for each in printed], *ours])
    if found is None:
        return False
    obvious = [a for a in found[1:] if len(a) == 2]
    factors = [f for a in found[1:] if len(a) > 2 for f in real_factors_of(a, in_full=False)]
    every = [*factors, *obvious]
    parts = (part for size in range(len(every) - 1, 0, -1) for part in combinations(every, size))
    parts = (part for part in parts if part[0] in factors)  # no paper keeps the obvious roots alone
    for a in (reduce(polynomial_product, part) for part in islice(parts, MAX_FACTORS_TRIED)):
        rows = zip(printed, found[0], hurwitz_minors(a, len(printed)), strict=False)
        if len(a) > max(2, len(printed)) and all(
            gives_digits(minor, each.printed, each.unit) if each.unit else 0 in (minor - value).signs
            for each, value, minor in rows
        ):
            return True
    return False


def _refuse_if_of_a_factor(setting: Setting, ours: list[list[Expr]], printed: Sequence[Assertion]) -> None:
    """Flag no determinants that a factor gives at the witness, unless that is plainly a coincidence."""
    exprs = [side for each in printed for side in (each.printed, each.derived)]
    names = frozenset().union(*map(names_in, chain(exprs, *ours)))
    is_tied = setting.claim["at"] or names & setting.stars or setting.model.R0 in names
    is_tied = is_tied or any(c.op == "=" for c in (*setting.assumed, *setting.hypotheses))
    printed = [each if setting.claim["at"] else each._replace(unit=None) for each in printed]
    anywhere = Scope(setting.argument, enclosed={x: value for x in names if (value := sample_value(x))})
    with suppress(NoValue):
        scopes = admissible(setting, exprs, False, is_endemic(setting.claim))
        if all(_are_of_a_factor(scope, ours, printed) for scope in scopes) and (
            is_tied or _are_of_a_factor(anywhere, ours, printed)
        ):
            raise BeyondLimits("the determinants may be those of a factor")


def check_hurwitz(setting: Setting) -> str:
    """Check the determinants of the whole polynomial or, in a confirmation, of the certificate's `factor`."""
    texts, point = setting.claim["printed"], point_of(setting, "jacobian_dfe")
    ours, assertions, whose = _block_factors(setting, len(texts)), list[Assertion](), "the whole polynomial"
    if "factor" in setting.certificate and not setting.is_flag:
        a = [S.One, *(setting.formula(text, point) for text in setting.certificate["factor"])]
        if not is_endemic(setting.claim) and any(names_in(c) & setting.stars for c in a):
            raise Refusal("a factor at the disease-free equilibrium holds a value at an endemic one")
        require_no_gap(setting, a, "the factor")
        assertions += _divides([a], ours)
        whose = f"its factor {quote(Add(*(c * Symbol('lambda') ** n for n, c in enumerate(a[::-1]))))}"
    else:
        a = reduce(polynomial_product, ours)
    minors = hurwitz_minors(a, len(texts))
    assertions += [equals(setting, f"determinant {k + 1}", t, minors[k], point) for k, t in enumerate(texts)]
    if setting.is_flag:
        _refuse_if_of_a_factor(setting, ours, assertions)
    return f"for {whose}, {check_assertions(setting, assertions, is_endemic(setting.claim))}"
