"""Times, their ratios against a target, and the Markdown table of them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

MOST_MEGABYTES = 500
_HEADINGS = ("work", "ours", "against", "its time", "ratio", "target", "peak MB", "result")


@dataclass(frozen=True)
class Timing:
    """A median. If the work was not `finished`, then `seconds` is a lower bound."""

    seconds: float
    megabytes: float
    finished: bool = True

    def __str__(self) -> str:
        return f"{'' if self.finished else '> '}{_figure(self.seconds)} s"


@dataclass(frozen=True)
class Ratio:
    value: float
    exact: bool = True

    def __str__(self) -> str:
        return f"{'' if self.exact else '> '}{_figure(self.value)}x"

    def reaches(self, least: float) -> str:
        """A lower bound can show that a target is met, but never that it is missed."""
        return "met" if self.value >= least else "missed" if self.exact else "not shown"


@dataclass(frozen=True)
class Row:
    work: str
    result: str
    target: str = ""
    ours: Timing | None = None
    against: str = ""
    theirs: Timing | None = None
    ratio: Ratio | None = None
    megabytes: float | None = None

    def __str__(self) -> str:
        megabytes = self.megabytes and round(self.megabytes)
        cells = (self.ours, self.against, self.theirs, self.ratio, self.target, megabytes)
        return _line([self.work, *(str(cell or "") for cell in cells), self.result])


def faster(work: str, ours: Timing, against: str, theirs: Timing, least: float | None) -> Row:
    ratio = Ratio(theirs.seconds / ours.seconds, theirs.finished)
    result, target = (ratio.reaches(least), f"at least {least:g}x faster") if least else ("", "")
    return Row(work, result, target, ours, against, theirs, ratio, ours.megabytes)


def within(work: str, ours: Timing, against: str, base: Timing, most: float) -> Row:
    ratio = Ratio(ours.seconds / base.seconds)
    result = met(ratio.value <= most)
    return Row(work, result, f"at most {most:g}x as long", ours, against, base, ratio, ours.megabytes)


def geometric_mean(work: str, against: str, ratios: Sequence[Ratio], least: float) -> Row:
    mean = Ratio(math.prod(r.value for r in ratios) ** (1 / len(ratios)), all(r.exact for r in ratios))
    return Row(work, mean.reaches(least), f"at least {least:g}x faster", against=against, ratio=mean)


def peak_memory(megabytes: float) -> Row:
    target = f"under {MOST_MEGABYTES} MB"
    return Row("peak memory, any of ours", met(megabytes < MOST_MEGABYTES), target, megabytes=megabytes)


def met(holds: bool) -> str:
    return "met" if holds else "missed"


def heading() -> str:
    return f"{_line(_HEADINGS)}\n{'|---' * len(_HEADINGS)}|"


def _line(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _figure(number: float) -> str:
    return f"{number:.3g}" if number < 100 else f"{number:.0f}"
