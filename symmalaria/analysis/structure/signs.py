"""The sign of a product of parameters, such as `-b*log(1 - p)`. Every sign of a term is decided here."""

from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache

from sympy import Expr, Mul, S, log

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import Undefined
from symmalaria.algebra.polynomials import plainly_positive
from symmalaria.prover.assumptions import Assumptions


def doubtful_factors(product: Expr) -> list[Expr]:
    """Return the factors that may turn the sign of a product. An odd power counts as its base."""
    found = []
    for factor in Mul.make_args(product):
        base, n = factor.as_base_exp() if factor.is_Pow else (factor, S.One)
        if not factor.is_Number and not plainly_positive(factor) and n.is_odd:
            found.append(base)
    return found


@lru_cache(maxsize=1 << 12)
def proved_sign(factor: Expr, assumptions: Assumptions) -> int | None:
    """Return the sign that a factor has wherever it is not zero, or None if that is not proved.

    >>> from sympy.abc import p
    >>> proved_sign(log(1 - p), Assumptions()), proved_sign(log(p), Assumptions())
    (-1, None)
    """
    same_sign = factor.args[0] - 1 if isinstance(factor, log) else factor
    with suppress(TooLarge, Undefined):
        return next((side for side in (1, -1) if assumptions.proves(side * same_sign, ">=")), None)
    return None


def is_negative(product: Expr, negatives: Collection[Expr] = ()) -> bool:
    """Say whether a product is negative, if the factors `negatives` are. One of open sign is taken as > 0."""
    turns = (f in negatives or proved_sign(f, Assumptions()) == -1 for f in doubtful_factors(product))
    return bool((int(product.as_coeff_Mul()[0].p < 0) + sum(turns)) % 2)
