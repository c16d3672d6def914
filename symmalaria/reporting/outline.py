"""The order of an audit: the gravest flags first, each with the results that follow from it."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from symmalaria.claims.claim import Grade
from symmalaria.claims.kinds.r0 import R0Claim
from symmalaria.claims.result import ClaimResult
from symmalaria.claims.shapes import ByParameter

VERDICTS = ("confirmed", "flagged", "undecided")
TO_CHECK = "to check"
#: From the gravest. A flag that was not graded may change a result, so it comes before the slips.
GRADES: tuple[Grade | None, ...] = ("conclusion", "result", None, "slip")

# The summary has about eighteen lines, which with the counts is under half a page.
_MAX_SUMMARY_CHARACTERS, _MAX_HEADLINES, _MAX_THEOREMS_NAMED = 1600, 5, 3
_FIXED_CHARACTERS_A_HEADLINE = 190


@dataclass(frozen=True)
class Family:
    """A root error: a flag, and the results that follow from it or repeat it, directly or not."""

    source: ClaimResult
    followers: tuple[ClaimResult, ...] = ()

    @property
    def flags(self) -> list[ClaimResult]:
        return [result for result in (self.source, *self.followers) if result.verdict == "flagged"]

    @property
    def entries(self) -> list[ClaimResult]:
        """The flags on the source's own claim, such as the cells of its table. The others are `elsewhere`."""
        return [flag for flag in self.flags if flag.claim is self.source.claim]

    @property
    def elsewhere(self) -> list[ClaimResult]:
        return [flag for flag in self.flags if flag.claim is not self.source.claim]

    @property
    def grade(self) -> Grade | None:
        return min((flag.grade for flag in self.flags), key=GRADES.index)

    @property
    def fallen(self) -> list[str]:
        """The places of the first few theorems that fall with the flag."""
        theorems = (flag for flag in self.flags[1:] if flag.claim.asserts == "theorem")
        return list(dict.fromkeys(flag.claim.where or flag.id for flag in theorems))[:_MAX_THEOREMS_NAMED]

    @property
    def at_own_values(self) -> ClaimResult | None:
        """The flag on the same formula for R0 at one of the paper's parameter sets, if one follows."""
        flags = (flag for flag in self.flags[1:] if flag.kind == self.source.kind == R0Claim.kind)
        return next((flag for flag in flags if flag.claim.at and flag.evidence == "point"), None)


class Outline:
    """Every result is in one place: a family, `to_check`, `never_occurring`, `undecided` or `confirmed`."""

    def __init__(self, results: Sequence[ClaimResult]) -> None:
        self.results = tuple(results)
        self.counts = counts_of(results)
        self.to_check = [result for result in results if result.is_to_check]
        self.families = sorted(_families([r for r in results if not r.is_to_check]), key=_weight)
        self.doubted_families = _families(self.to_check)
        placed = {result.id for family in self.families for result in (family.source, *family.followers)}
        self.never_occurring = [r for r in results if r.never_occurs and r.id not in placed]
        placed |= {result.id for result in self.never_occurring}
        self.undecided = [r for r in results if r.verdict == "undecided" and r.id not in placed]
        self.confirmed = [r for r in results if r.verdict == "confirmed" and r.id not in placed]
        self.anchors = _anchors(results)

    @property
    def how_many_checked(self) -> str:
        """A sentence on how many verdicts the checker has established, or nothing if there is no verdict."""
        checked = sum(result.checked for result in self.results)
        decided = checked + sum(bool(result.not_checked) for result in self.results)
        if checked == decided:
            every = {1: "the verdict", 2: "both verdicts"}.get(decided, f"all {decided} verdicts")
            return f"An independent checker has established {every} again." if decided else ""
        count = f"{checked} of {decided} verdict{'s' * (decided != 1)}"
        rest = "1 is" if decided - checked == 1 else f"{decided - checked} are"
        return f"An independent checker has established {count} again, and {rest} marked as not checked."

    @property
    def to_check_by_claim(self) -> list[list[ClaimResult]]:
        return [list(group) for _, group in groupby(self.to_check, lambda result: result.claim.id)]

    @property
    def errors(self) -> list[Family]:
        """The root errors that change a conclusion or a result. The others are `misprints`."""
        return [family for family in self.families if family.grade != "slip"]

    @property
    def misprints(self) -> list[Family]:
        return self.graded("slip")

    def graded(self, grade: Grade | None) -> list[Family]:
        return [family for family in self.families if family.grade == grade]

    def runs(self, grade: Grade | None) -> list[list[Family]]:
        """Return the families of a grade, with the wrong cells of one printed table gathered."""
        runs: dict[object, list[Family]] = {}
        for family in self.graded(grade):
            source = family.source
            is_cell = source.evidence == "digits" and isinstance(source.claim.printed, ByParameter)
            runs.setdefault(source.claim if is_cell and not family.followers else source, []).append(family)
        return list(runs.values())

    def flags(self, grade: Grade | None) -> list[ClaimResult]:
        return [r for r in self.results if r.verdict == "flagged" and r.grade == grade and not r.is_to_check]

    def in_places(self, prose: str) -> str:
        """Return `prose` with the ids that it quotes as places in the paper, if those all differ."""
        claims = {f"`{result.id}`": result.claim for result in self.results if result.id == result.claim.id}
        quoted = [id for id in re.findall("`[^`]+`", prose) if id in claims and id != "`R0`"]
        places = {id: claims[id].where.replace("`", "'") for id in quoted}
        if not all(places.values()) or len(set(places.values())) < len(places):
            return prose
        return re.sub("`[^`]+`", lambda found: places.get(found[0], found[0]), prose)

    @property
    def headlines(self) -> list[Family]:
        """The flags that the summary spells out: the gravest, then wrong results with a known cause."""
        chosen: list[Family] = []
        room = _MAX_SUMMARY_CHARACTERS
        for family in self.families:
            source = family.source
            lesser = chosen and family.grade != chosen[0].grade
            if lesser and (family.grade == "slip" or not source.cause):
                continue
            if any(source.claim is other.source.claim for other in chosen):
                continue
            texts = (source.claim.where, source.grade_reason, source.cause.text if source.cause else "")
            room -= sum(map(len, texts)) + _FIXED_CHARACTERS_A_HEADLINE
            if (chosen and room < 0) or len(chosen) == _MAX_HEADLINES:
                break
            chosen.append(family)
        return chosen


def counts_of(results: Iterable[ClaimResult]) -> dict[str, int]:
    """Return the number of each verdict. A flag that is in doubt counts under `TO_CHECK`, and as no flag."""
    found = Counter(TO_CHECK if result.is_to_check else result.verdict for result in results)
    return {**dict.fromkeys(VERDICTS, 0), **found}


def _weight(family: Family) -> tuple[int, bool, int]:
    """Order by grade. Conclusions that fail at the paper's values lead, then those that overturn more."""
    fallen = [flag for flag in family.flags if flag.grade == "conclusion"]
    return GRADES.index(family.grade), not any(flag.fails_at for flag in fallen), -len(fallen)


def _families(results: Sequence[ClaimResult]) -> list[Family]:
    flags = {result.id: result for result in results if result.verdict == "flagged"}
    followers: dict[str, list[ClaimResult]] = {}
    for result in results:
        chain = [result]
        while (source := flags.get(_source(chain[-1]))) and source not in chain:
            chain.append(source)
        if len(chain) > 1 and source is None:
            followers.setdefault(chain[-1].id, []).append(result)
    nested = {result.id for group in followers.values() for result in group}
    return [Family(flag, tuple(followers.get(id, ()))) for id, flag in flags.items() if id not in nested]


def _source(result: ClaimResult) -> str:
    return result.follows_from or result.repeats or ""


def _anchors(results: Sequence[ClaimResult]) -> dict[str, str]:
    """Return for each id a label that is safe in every format, and that no other id has."""
    anchors: dict[str, str] = {}
    taken: set[str] = set()
    for number, result in enumerate(results, 1):
        anchor = "claim-" + re.sub("[^a-z0-9]+", "-", result.id.lower()).strip("-")[:60]
        anchors[result.id] = f"{anchor}--{number}" if anchor in taken else anchor
        taken.add(anchor)
    return anchors
