"""Whether an exact value gives the digits that were printed."""

from decimal import ROUND_HALF_EVEN, Context, Decimal
from typing import Literal

from flint import fmpq

from symmalaria.algebra.evaluation import Number, middle, sign

Fit = Literal["exact", "rounded", "truncated", "differs", "unknown"]


def fit(value: Number, printed: fmpq, last_place: int) -> Fit:
    """Compare `value` with a number printed down to the digit worth 10**last_place.

    >>> [fit(fmpq(2, 3), fmpq(digits, 100), -2) for digits in (67, 66, 65)]
    ['rounded', 'truncated', 'differs']
    """
    unit = fmpq(10) ** last_place
    if value == printed:
        return "exact"
    if abs(value - printed) <= unit / 2:
        return "rounded"
    if printed == 0:
        # Truncation would let a zero stand for a value of either sign, up to a whole unit.
        return "differs" if abs(value) > unit / 2 else "unknown"
    # Truncation drops digits, so it moves towards zero.
    excess = value - printed if printed > 0 else printed - value
    if excess >= 0 and excess < unit:
        return "truncated"
    return "differs" if excess >= unit or excess < -unit / 2 else "unknown"


def significant_digits(printed: fmpq, last_place: int) -> int:
    """Return how many digits a printed number shows from its first that is not zero."""
    return len(str((abs(printed) / fmpq(10) ** last_place).floor())) if printed else 0


def decimal_text(value: Number, digits: int = 6) -> str:
    """Return `value` rounded to so many significant digits.

    >>> decimal_text(fmpq(2, 3)), decimal_text(fmpq(1200)), decimal_text(fmpq(1, 30000000), 3)
    ('0.666667', '1200', '3.33e-8')
    """
    if not sign(value):
        return "0"
    centre = middle(value)
    context = Context(prec=digits, rounding=ROUND_HALF_EVEN)
    rounded = context.divide(Decimal(int(centre.p)), Decimal(int(centre.q))).normalize(context)
    return f"{rounded:f}" if -6 <= rounded.adjusted() < max(digits, 7) else f"{rounded:e}".replace("e+", "e")
