"""Why printed numbers are wrong. They are judged together: one change that explains many is strong evidence."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod

from flint import fmpq

from symmalaria.algebra.budget import check_time
from symmalaria.algebra.digits import decimal_text
from symmalaria.algebra.numbers import Number, middle
from symmalaria.algebra.trees import by_name, symbols_of
from symmalaria.claims.causes.chance import MAX_CHANCE, rivals, share
from symmalaria.claims.causes.changes import Change, changes_of
from symmalaria.claims.causes.figures import Calculator, Figure
from symmalaria.claims.result import Cause
from symmalaria.claims.setting import Setting

MAX_CHANGES = 900
MAX_CHANGES_WITHOUT_A_FORMULA = 300
_FEWEST_DIGITS = {"other-values": 3, "one-value": 4}
_DIGITS_OF_A_NEAR_FIT = 5
_FLOATING = fmpq(1, 10**14)


@dataclass(frozen=True)
class Fit:
    """A change, with the wrong figures that it explains, and the number of right ones that it would spoil."""

    change: Change
    values: dict[Figure, Number | None]
    explained: tuple[Figure, ...]
    spoilt: int


class Table:
    """The figures of one claim, which share a parameter set."""

    def __init__(self, setting: Setting, figures: Sequence[Figure]) -> None:
        self.setting, self.figures = setting, figures
        calculate = Calculator(setting, setting.values)
        self.true = {figure: calculate(figure) for figure in figures}
        self.wrong = [f for f, value in self.true.items() if value is not None and not f.fits(value)]

    @cached_property
    def fits(self) -> list[Fit]:
        """The changes that explain some wrong figure better than chance would."""
        tried = {change: self._under(change) for change in self._changes()}
        found = []
        for change, (calculate, values) in tried.items():
            if explained := tuple(f for f in self.wrong if _reproduces(f, values[f])):
                alike = [
                    row for other, (_, row) in tried.items() if other.kind in (change.kind, "other-values")
                ]
                if self._is_telling(change, explained, alike):
                    right = [f for f in self.figures if f not in values and f.fits(self.true[f])]
                    found.append(Fit(change, values, explained, sum(not f.fits(calculate(f)) for f in right)))
        return found

    def _changes(self) -> list[Change]:
        setting, study = self.setting, self.setting.study
        used = frozenset().union(*(symbols_of(figure.quantity) for figure in self.wrong))
        opaque = study.R0 in used
        used = used.union(study.system.parameters) if opaque else used
        parameters = by_name(used & setting.values.keys())
        found = changes_of(setting.base.system, str(setting.claim.at), setting.values, parameters)
        return list(found)[: MAX_CHANGES_WITHOUT_A_FORMULA if opaque else MAX_CHANGES] if self.wrong else []

    def _under(self, change: Change) -> tuple[Calculator, dict[Figure, Number | None]]:
        check_time()
        setting = self.setting
        values = change.applied(setting.base.system, setting.values)
        if change.value is None:
            values = Setting(setting.base, replace(setting.claim, at=change.name)).values
        calculate = Calculator(setting, values)
        return calculate, {figure: calculate(figure) for figure in self.wrong}

    def _is_telling(
        self, change: Change, explained: Sequence[Figure], alike: list[dict[Figure, Number | None]]
    ) -> bool:
        if sum(figure.digits for figure in explained) < _FEWEST_DIGITS[change.kind]:
            return False
        true = {figure: float(self.true[figure]) for figure in explained}  # type: ignore[arg-type]
        shares = {f: share(float(f.number), float(f.unit), true[f]) for f in explained}
        best = min(explained, key=shares.__getitem__)
        values = (float(value) for row in alike if (value := row[best]) is not None)
        return rivals(float(best.number), true[best], values) * prod(shares.values()) <= MAX_CHANCE


def _reproduces(figure: Figure, value: Number | None) -> bool:
    """A number that was computed in floating point may be printed with more digits than are right."""
    return figure.fits(value) or (
        value is not None and abs(value - figure.number) < abs(figure.number) * _FLOATING
    )


def agreeing_digits(figure: Figure, value: Number | None) -> int:
    """Return to how many significant digits a value rounds to the same as the printed number."""
    counts = range(figure.digits - 1, 0, -1) if value is not None else ()
    return next((n for n in counts if decimal_text(value, n) == decimal_text(figure.number, n)), 0)


def changed_values(table: Table, wrong: Sequence[Figure], others: Sequence[Table]) -> list[tuple[int, Cause]]:
    """Return the changes that explain all of `wrong`, each with the weight of its evidence, the best first."""
    elsewhere = [fit for other in others for fit in other.fits if not fit.spoilt]
    found = []
    for fit in table.fits:
        change, near = fit.change, [f for f in wrong if not f.fits(fit.values[f])]
        digits = [agreeing_digits(f, fit.values[f]) for f in near]
        gains = [n - agreeing_digits(f, table.true[f]) for f, n in zip(near, digits, strict=True)]
        if near and (min(digits) < _DIGITS_OF_A_NEAR_FIT or min(gains) < 3):
            continue
        same = [
            f
            for o in elsewhere
            if (o.change.name, o.change.how) == (change.name, change.how)
            for f in o.explained
        ]
        more = len({*fit.explained, *same} - set(wrong))
        text = _fit_text(change, wrong, near and fit.values[near[0]], min(digits, default=0), more)
        found.append(
            (
                more - fit.spoilt - len(set(near) - set(fit.explained)),
                Cause(change.kind, text, (change.name,)),
            )
        )
    return sorted(found, key=lambda pair: -pair[0])


def _fit_text(
    change: Change, wrong: Sequence[Figure], near: Number | list | None, digits: int, more: int
) -> str:
    subject = "The printed number comes" if len(wrong) == 1 else "The printed numbers come"
    text = f"{subject} from {change.words}"
    if digits:
        text += f", but only to {digits} significant digits: that gives {decimal_text(near, digits + 3)}"
    also = f" The same change explains {more} other printed number{'s' * (more > 1)}." if more else ""
    return f"{text}.{also}"


def misprints(table: Table, wrong: Sequence[Figure]) -> Iterator[Cause]:
    """Yield the slips in copying that would turn the exact values into the printed ones."""
    true: dict[Figure, Number] = {figure: table.true[figure] for figure in wrong}
    names = tuple(dict.fromkeys(f.parameter.name for f in wrong if f.parameter is not None))
    first = wrong[0]
    value = decimal_text(true[first], max(first.digits, 1) + 2)
    where = f" in {first.cell.label}" if first.cell.label and len(wrong) == 1 else ""
    if all(figure.fits(-true[figure]) and figure.number != 0 for figure in wrong):
        yield Cause("sign", f"Change the sign{where}: the exact value is {value}.", names)
    elif all(_in_the_last_digit(figure, true[figure]) for figure in wrong):
        yield Cause("last-digit", f"Correct the last digit{where}: the exact value is {value}.", names)
    elif all(_in_the_last_digit(figure, -true[figure]) and figure.digits > 3 for figure in wrong):
        yield Cause("sign", f"Change the sign and the last digit{where}: the exact value is {value}.", names)
    for other in table.wrong if len(wrong) <= 2 else ():
        swapped = other is not first and first.fits(table.true[other]) and other.fits(true[first])
        if swapped and set(wrong) <= {first, other} and first.digits + other.digits >= 2:
            places = [f.cell.label or f"the entry for `{f.parameter}`" for f in (first, other)]
            both = tuple(f.parameter.name for f in (first, other) if f.parameter is not None)
            yield Cause("transposed", f"Exchange {places[0]} with {places[1]}.", both)
    by_place = {figure.cell.index: figure for figure in table.figures}
    mirrors = [by_place.get(figure.cell.index[::-1]) for figure in wrong]
    if (
        len(wrong) > 2
        and first.result.claim.rows
        and all(m and f.fits(table.true[m]) for f, m in zip(wrong, mirrors, strict=True))
    ):
        yield Cause("transposed", "Transpose the matrix.")


def misplaced_point(table: Table, wrong: Sequence[Figure]) -> Iterator[Cause]:
    for places in (1, -1, 2, -2, 3, -3) if sum(figure.digits for figure in wrong) >= 4 else ():
        if all(figure.fits(table.true[figure] * fmpq(10) ** places) for figure in wrong):  # type: ignore[operator]
            way = f"{abs(places)} place{'s' * (abs(places) > 1)} to the {'left' if places > 0 else 'right'}"
            yield Cause("factor", f"Move the decimal point {way}.")


def _in_the_last_digit(figure: Figure, value: Number) -> bool:
    """A number of two digits or fewer is near many values, so it may be out by very little."""
    units = middle(abs(value)) / figure.unit
    printed, rounded = abs(figure.number) / figure.unit, (units + fmpq(1, 2)).floor()
    if figure.digits < 2 or not value * figure.number > 0:
        return False
    if abs(printed - rounded) <= (1 if figure.digits == 2 else 3):
        return True
    return figure.digits > 2 and (printed / 10).floor() in ((units / 10).floor(), rounded // 10)
