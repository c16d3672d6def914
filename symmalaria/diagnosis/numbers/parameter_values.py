"""The parameter values behind wrong numbers. One change that explains many of them is strong evidence.

The numbers of a claim are computed again under each of the changes in `changes.py`. A change is kept if it
gives some printed digits, and is unlikely to do so by luck.

Many changes are tried, so a fit alone shows little. Its chance is taken to be the number of changes that move
the value about as far, times the share of such values that have the printed digits.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import log, prod, sinh

from flint import fmpq
from sympy import Symbol

from symmalaria.algebra.budget import check_time
from symmalaria.algebra.digits import about_text, to_digits
from symmalaria.algebra.evaluation import Number
from symmalaria.algebra.expressions import by_name, symbols_of
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.document import Document
from symmalaria.claims.result import Cause
from symmalaria.diagnosis.numbers.changes import ValueChange, changes_of
from symmalaria.diagnosis.numbers.printed_numbers import ExactValues, PrintedNumber

MAX_CHANGES = 1200
MAX_CHANGES_WITHOUT_A_FORMULA = 400
MAX_CHANCE = 0.05
MIN_DIGITS = {"other-values": 3, "one-value": 4}
MIN_DIGITS_OF_A_NEAR_FIT = 5
_FLOATING_POINT_ERROR = fmpq(1, 10**14)
_WINDOW = 1.0  # changes count as alternatives if they move the value within a factor of e as far

Row = dict[PrintedNumber, Number | None]


def are_enough(numbers: Iterable[PrintedNumber], change: str) -> bool:
    """Say whether some numbers have enough digits between them to show a kind of change."""
    return sum(number.digits for number in numbers) >= MIN_DIGITS[change]


@dataclass(frozen=True)
class ChangeFit:
    """A fit is a change with the wrong numbers that it explains, and how many right ones it would break."""

    change: ValueChange
    values: Row
    explained: tuple[PrintedNumber, ...]
    broken: int


class NumberTable:
    """A table has the numbers of one claim, at one parameter set. `true` holds their exact values."""

    def __init__(self, document: Document, context: ClaimContext, numbers: Sequence[PrintedNumber]) -> None:
        self.document = document
        self.context, exact_values = context, ExactValues(context, context.values)
        self.true = {number: value for number in numbers if (value := exact_values(number)) is not None}
        self.wrong = [number for number, value in self.true.items() if not number.fits(value)]

    @cached_property
    def fits(self) -> list[ChangeFit]:
        """The changes that explain some wrong number better than chance would."""
        tried = {change: self._under(change) for change in self._changes()}
        right, found = [number for number in self.true if number not in self.wrong], []
        for change, (exact_values, values) in tried.items():
            if explained := tuple(number for number in self.wrong if _reproduces(number, values[number])):
                alike = [row for c, (_, row) in tried.items() if c.kind in (change.kind, "other-values")]
                if are_enough(explained, change.kind) and self._beats_chance(explained, alike):
                    broken = sum(not number.fits(exact_values(number)) for number in right)
                    found.append(ChangeFit(change, values, explained, broken))
        return found

    def _changes(self) -> list[ValueChange]:
        context, study = self.context, self.context.study
        used = frozenset().union(*(symbols_of(number.quantity) for number in self.wrong))
        if not used:
            return []
        needs_R0 = study.R0_symbol in used
        used = used.union(study.system.parameters) if needs_R0 else used
        parameters = by_name(used & context.values.keys()) if are_enough(self.wrong, "one-value") else []
        found = changes_of(self.document, context.base.system, str(context.at), context.values, parameters)
        return list(found)[: MAX_CHANGES_WITHOUT_A_FORMULA if needs_R0 else MAX_CHANGES]

    def _under(self, change: ValueChange) -> tuple[ExactValues, Row]:
        check_time()
        context = self.context
        if change.value is None:
            values = context.at_set(change.name).values
        else:
            values = context.values | {Symbol(change.name): change.value}
        exact_values = ExactValues(context, values)
        return exact_values, {number: exact_values(number) for number in self.wrong}

    def _beats_chance(self, explained: Sequence[PrintedNumber], alike: list[Row]) -> bool:
        shares = {n: _share(float(n.value), float(n.unit), float(self.true[n])) for n in explained}
        best = min(explained, key=shares.__getitem__)
        values = (float(value) for row in alike if (value := row[best]) is not None)
        count = _alternatives(float(best.value), float(self.true[best]), values)
        return count * prod(shares.values()) <= MAX_CHANCE


def _move(value: float, true: float) -> tuple[bool, float]:
    """Return whether `value` has the sign of `true`, and how far it is from it on a logarithmic scale."""
    if value * true > 0:
        return True, log(value / true)
    return False, (1 + abs(log(-value / true)) if value * true else 1.0)


def _share(printed: float, unit: float, true: float) -> float:
    """Return the part of the values about as far from `true` as `printed` is that have its digits.

    >>> round(_share(1.234, 0.001, 3.9), 4)
    0.0003
    """
    move = abs(_move(printed, true)[1])
    return min(1.0, unit / abs(printed) / (2 * sinh(_WINDOW) * move)) if printed and move else 1.0


def _alternatives(printed: float, true: float, values: Iterable[float]) -> int:
    """Return how many different `values` lie about as far from `true` as `printed` does, on its side."""
    side, move = _move(printed, true)
    moves = [_move(value, true) for value in {float(f"{value:.13e}") for value in values}]
    return max(1, sum(s == side and m * move > 0 and abs(log(m / move)) <= _WINDOW for s, m in moves))


def _reproduces(number: PrintedNumber, value: Number | None) -> bool:
    """Say whether a value gives a number, which may show more digits than floating point got right."""
    close = value is not None and abs(value - number.value) < abs(number.value) * _FLOATING_POINT_ERROR
    return close or number.fits(value)


def _agreeing_digits(number: PrintedNumber, value: Number | None) -> int:
    """Return how many significant digits a value shares with the printed number, once both are rounded."""
    if value is None:
        return 0
    counts = range(number.digits - 1, 0, -1)
    return next((k for k in counts if to_digits(value, k) == to_digits(number.value, k)), 0)


def changed_values(
    table: NumberTable, wrong: Sequence[PrintedNumber], others: Iterable[NumberTable]
) -> list[tuple[int, Cause]]:
    """Return the changes that explain all of `wrong`, each with the weight of its evidence.

    A change that explains one number in full may explain another only to several digits.
    """
    if not table.fits:
        return []
    elsewhere = [fit for other in others for fit in other.fits if not fit.broken]
    found: list[tuple[int, Cause]] = []
    for fit in table.fits:
        near = {n: _agreeing_digits(n, fit.values[n]) for n in wrong if not n.fits(fit.values[n])}
        if any(near[n] < max(MIN_DIGITS_OF_A_NEAR_FIT, 3 + _agreeing_digits(n, table.true[n])) for n in near):
            continue
        also = [n for other in elsewhere if other.change.slip == fit.change.slip for n in other.explained]
        more = len({*fit.explained, *also} - set(wrong))
        cause = fit.change.as_cause(_text(fit, near, more))
        found.append((more - fit.broken - len(near.keys() - set(fit.explained)), cause))
    return found


def _text(fit: ChangeFit, near: dict[PrintedNumber, int], more: int) -> str:
    text = f"The printed digits come from {fit.change.words}"
    if near:
        number, digits = next(iter(near.items()))
        value = about_text(fit.values[number], min(digits + 3, number.digits + 1))
        text += f", to {digits} significant digits: that gives {value}"
    if more:
        numbers = "number" if more == 1 else "numbers"
        text += f". The same change gives every digit of {more} other printed {numbers}"
    return f"{text}."
