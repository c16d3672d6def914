"""The changes of parameter values that may lie behind a wrong number."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from flint import fmpq
from sympy import Rational, Symbol

from symmalaria.algebra.digits import about_text
from symmalaria.algebra.evaluation import Evaluator, exact, rational
from symmalaria.analysis.numeric_model import broken_at
from symmalaria.claims.document import Document
from symmalaria.claims.result import Cause
from symmalaria.model.system import System
from symmalaria.prover.witness import rounded

#: The factors by which a value is often out, with the words for a multiple and for a fraction.
_FACTORS = {
    10: ("ten times", "a tenth of", ""),
    100: ("100 times", "a hundredth of", " (the factor between a percentage and a fraction)"),
    365: ("365 times", "1/365 of", " (the factor between days and years)"),
    1000: ("1000 times", "a thousandth of", ""),
    10_000: ("10,000 times", "1/10,000 of", ""),
    7: ("7 times", "a seventh of", " (the factor between days and weeks)"),
    30: ("30 times", "1/30 of", " (the factor between days and months)"),
    12: ("12 times", "a twelfth of", " (the factor between months and years)"),
    52: ("52 times", "1/52 of", " (the factor between weeks and years)"),
    24: ("24 times", "1/24 of", " (the factor between hours and days)"),
}
MAX_MOVE_BY_ROUNDING = fmpq(1, 10)  # relative


@dataclass(frozen=True, kw_only=True)
class ValueCause(Cause):
    """The claim is right at an `other_set`, or with some other `values`. Equal `slip`s are one error."""

    slip: Hashable
    is_rounding: bool = False
    other_set: str | None = None
    values: Mapping[Symbol, Rational] = field(default_factory=dict, compare=False)


def is_rounding(cause: Cause | None) -> bool:
    """Say whether a cause, or one that is as good, puts a mismatch down to rounded values."""
    causes = (cause, *cause.equals) if cause else ()
    return any(isinstance(each, ValueCause) and each.is_rounding for each in causes)


@dataclass(frozen=True)
class ValueChange:
    """A change takes another set, by its `name`, or a new `value` for the parameter `name`.

    `how` says how that value is related to the listed one, and is the same for one slip made at two sets.
    """

    kind: str
    name: str
    how: str = ""
    value: fmpq | None = None
    is_rounding: bool = False

    @property
    def slip(self) -> tuple[str, str]:
        return self.name, self.how

    @property
    def words(self) -> str:
        if self.value is None:
            return f"the parameter set `{self.name}`"
        if self.value < 0:
            return f"working in which `{self.name}` has the opposite sign"
        value = about_text(self.value, 8)
        return f"`{self.name}` {'=' if value[0].isdigit() else 'at'} {value}, {self.how}"

    def as_cause(self, text: str) -> ValueCause:
        if self.value is None:
            return ValueCause(self.kind, text, (self.name,), slip=self.slip, other_set=self.name)
        values = {Symbol(self.name): rational(self.value)}
        return ValueCause(
            self.kind, text, (self.name,), slip=self.slip, is_rounding=self.is_rounding, values=values
        )


def changes_of(
    document: Document, system: System, at: str, values: Mapping[Symbol, fmpq], parameters: Sequence[Symbol]
) -> Iterator[ValueChange]:
    """Yield the other sets, and then the changes of one value, the commonest slips first."""
    others = {name: row for name, row in system.values.items() if name != at}
    yield from (ValueChange("other-values", name) for name in others)
    # A value that the paper varies from set to set is the likeliest to be mixed up.
    varied = {p for row in others.values() for p in parameters if row.get(p) != system.sets[at].get(p)}
    ranked = []
    for p in sorted(parameters, key=lambda p: p not in varied):
        roundings = _roundings(values[p])
        ways = [*_mistaken_values(values[p]), *roundings]
        ways += [(f"as in the set `{name}`", exact(row[p])) for name, row in others.items() if p in row]
        distinct = {value: (rank, how) for rank, (how, value) in reversed(list(enumerate(ways)))}
        for value, (rank, how) in distinct.items():
            if value != values[p] and not _is_absurd(document, system, values, p, value):
                is_near = (how, value) in roundings and abs(value / values[p] - 1) <= MAX_MOVE_BY_ROUNDING
                ranked.append((rank // 2, ValueChange("one-value", p.name, how, value, is_near)))
    yield from (change for _, change in sorted(ranked, key=lambda pair: pair[0]))


def _is_absurd(
    document: Document, system: System, values: Mapping[Symbol, fmpq], p: Symbol, value: fmpq
) -> bool:
    """Say whether nobody would compute with a value. A negative one stands for a sign in the working."""
    if value < 0:
        return False
    is_a_share = document.is_a_share(p) or any(rate.has(1 - p) for rate in system.equations.values())
    if (values[p] <= 1 < value and is_a_share) or (value < 1 < values[p] and document.is_a_population(p)):
        return True
    bounds, moved = [r for r in system.assume if r.free_symbols == {p}], {p: value}
    return bool(broken_at(Evaluator(moved), moved, bounds))


def _mistaken_values(value: fmpq) -> list[tuple[str, fmpq]]:
    """Return what a listed value may have been mistaken for, in pairs that are about equally likely."""
    if not value > 0:
        return []
    found = []
    for k, (multiple, fraction, why) in _FACTORS.items():
        found.append((f"{multiple} the listed value{why}", value * k))
        found.append((f"{fraction} the listed value{why}", value / k))
    return [*found, ("with the opposite sign", -value), ("the reciprocal of the listed value", 1 / value)]


def _roundings(value: fmpq) -> list[tuple[str, fmpq]]:
    """Return the values that a listed one may have been rounded to, or from."""
    if not value > 0:
        return []
    found = []
    for digits in (1, 2, 3, 4, 5):
        near = rounded(value, digits)
        unit = fmpq(10) ** int(f"{float(value):e}".partition("e")[2]) / 10 ** (digits - 1)
        found.append(("the listed value rounded", near))
        found.append(("the listed value cut short", (value / unit).floor() * unit))
    whole = (1 / value + fmpq(1, 2)).floor()
    if whole > 1 and any(rounded(1 / fmpq(whole), digits) == value for digits in (2, 3, 4)):
        found.append((f"which is 1/{whole}, and rounds to the listed value", 1 / fmpq(whole)))
    return found
