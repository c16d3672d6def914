"""Whether an exact value gives the digits that were printed."""

from decimal import ROUND_HALF_EVEN, Context, Decimal
from typing import Literal

from flint import fmpq

from symmalaria.algebra.evaluation import Number, middle, sign

Fit = Literal["exact", "rounded", "truncated", "differs", "unknown"]

#: A ball, or a number of 30 digits, is taken to be a short decimal if they agree in so many digits.
EXACT_DIGITS = 25
#: A number with up to so many digits before the point is written with all of them.
MAX_WHOLE_DIGITS = 7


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


def to_digits(value: Number, digits: int) -> Decimal:
    """Return `value` rounded to so many significant digits."""
    centre = middle(value)
    context = Context(prec=digits, rounding=ROUND_HALF_EVEN)
    return context.divide(Decimal(int(centre.p)), Decimal(int(centre.q))).normalize(context)


def decimal_text(value: Number, digits: int = 6) -> str:
    """Return `value` rounded to so many significant digits. Every zero that it ends in is significant.

    >>> decimal_text(fmpq(2, 3)), decimal_text(fmpq(1200)), decimal_text(fmpq(1, 30000000), 3)
    ('0.666667', '1200', '3.33e-8')
    >>> decimal_text(fmpq(2567855)), decimal_text(fmpq(20001, 10000), 3)
    ('2567855', '2.00')
    """
    if not sign(value):
        return "0"
    whole = to_digits(value, max(digits, EXACT_DIGITS))
    if whole.adjusted() < MAX_WHOLE_DIGITS:
        digits = max(digits, whole.adjusted() + 1)
    rounded = to_digits(value, digits)
    if rounded != whole:
        rounded = rounded.quantize(Decimal(f"1e{rounded.adjusted() + 1 - digits}"), context=Context(digits))
    is_plain = -6 <= rounded.adjusted() < max(digits, MAX_WHOLE_DIGITS)
    return f"{rounded:f}" if is_plain else f"{rounded:e}".replace("e+", "e")


def about_text(value: Number, digits: int = 6) -> str:
    """Return `decimal_text` for a sentence, with "about" before it if it is rounded.

    >>> about_text(fmpq(2, 3)), about_text(fmpq(1, 4))
    ('about 0.666667', '0.25')
    """
    text = decimal_text(value, digits)
    is_exact = not sign(value) or Decimal(text) == to_digits(value, max(digits + 1, EXACT_DIGITS))
    return text if is_exact else f"about {text}"
