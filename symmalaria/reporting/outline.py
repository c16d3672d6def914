"""The order of an audit: the gravest flags first, each with the results that follow from it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from symmalaria.claims.result import Grade, Result

VERDICTS = ("confirmed", "flagged", "undecided")
#: From the gravest. A flag that was not graded may change a result, so it comes before the slips.
GRADES: tuple[Grade | None, ...] = ("conclusion", "result", None, "slip")

_SUMMARY_ITEMS = 6
# About twelve lines, which with the counts is well under half a page.
_SUMMARY_CHARACTERS = 1250


@dataclass(frozen=True)
class Family:
    """A flag, and the results that follow from it, directly or not."""

    source: Result
    followers: tuple[Result, ...] = ()

    @property
    def flags(self) -> list[Result]:
        return [result for result in (self.source, *self.followers) if result.verdict == "flagged"]

    @property
    def grade(self) -> Grade | None:
        return min((flag.grade for flag in self.flags), key=GRADES.index)


class Outline:
    """Every result is in one place: a family, `undecided` or `confirmed`."""

    def __init__(self, results: Sequence[Result]) -> None:
        self.results = tuple(results)
        self.counts = {verdict: sum(r.verdict == verdict for r in results) for verdict in VERDICTS}
        self.families = sorted(_families(results), key=lambda family: GRADES.index(family.grade))
        placed = {result.id for family in self.families for result in (family.source, *family.followers)}
        self.undecided = [r for r in results if r.verdict == "undecided" and r.id not in placed]
        self.confirmed = [r for r in results if r.verdict == "confirmed" and r.id not in placed]
        self.anchors = _anchors(results)

    def graded(self, grade: Grade | None) -> list[Family]:
        return [family for family in self.families if family.grade == grade]

    def flags(self, grade: Grade | None) -> list[Result]:
        return [r for r in self.results if r.verdict == "flagged" and r.grade == grade]

    @property
    def headlines(self) -> list[Family]:
        """The flags that the summary spells out: the gravest, and of one claim only the first."""
        chosen: list[Family] = []
        room = _SUMMARY_CHARACTERS
        for family in self.families:
            source = family.source
            if any(source.claim is other.source.claim for other in chosen):
                continue
            room -= len(source.claim.where) + len(source.reason) + 40 * bool(family.followers) + 20
            if chosen and (room < 0 or len(chosen) == _SUMMARY_ITEMS):
                break
            chosen.append(family)
        return chosen


def _families(results: Sequence[Result]) -> list[Family]:
    flags = {result.id: result for result in results if result.verdict == "flagged"}
    followers: dict[str, list[Result]] = {}
    for result in results:
        chain = [result]
        while (source := flags.get(chain[-1].follows_from or "")) and source not in chain:
            chain.append(source)
        if len(chain) > 1 and source is None:
            followers.setdefault(chain[-1].id, []).append(result)
    nested = {result.id for group in followers.values() for result in group}
    return [Family(flag, tuple(followers.get(id, ()))) for id, flag in flags.items() if id not in nested]


def _anchors(results: Sequence[Result]) -> dict[str, str]:
    """Return for each id a label that is safe in every format, and that no other id has."""
    anchors: dict[str, str] = {}
    taken: set[str] = set()
    for number, result in enumerate(results, 1):
        anchor = "claim-" + re.sub("[^a-z0-9]+", "-", result.id.lower()).strip("-")[:60]
        anchors[result.id] = f"{anchor}--{number}" if anchor in taken else anchor
        taken.add(anchor)
    return anchors
