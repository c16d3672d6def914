"""What is left of each theorem and headline number: the rows of the letter's table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import groupby

from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.r0 import R0Claim, printed_R0s
from symmalaria.claims.result import ClaimResult
from symmalaria.reporting.letter.passages import Words, capital, spelt
from symmalaria.reporting.letter.phrasebook import Phrasebook, is_equation
from symmalaria.reporting.references import in_a_list

A_THEOREM = re.compile(r"(theorem|thm\.?|lemma|proposition|prop\.?|corollary) [A-Z]?\d+(\.\d+)*", re.I)


class Standing(Enum):
    """What is left of a main result, from the worst, with its verdict in the table and that word's colour."""

    FALSE = 0, "False", "flagged"
    MENDED = 1, "Holds with a hypothesis", "undecided"
    CORRECTED = 2, "Holds with a hypothesis", "undecided"  # the hypothesis is on the right R0
    TO_CHECK = 3, "Undecided", "undecided"
    UNDECIDED = 4, "Undecided", "undecided"
    WITHIN_ROUNDING = 5, "False", "undecided"
    MISPRINTED = 6, "Holds but for a misprint", "undecided"
    NEVER_OCCURS = 7, "Holds", "undecided"
    PROVIDED = 8, "Holds with a hypothesis", "confirmed"
    HOLDS = 9, "Holds", "confirmed"

    def __init__(self, rank: int, word: str, colour: str) -> None:
        self.rank, self.word, self.colour = rank, word, colour


TRUE = {Standing.HOLDS, Standing.PROVIDED, Standing.NEVER_OCCURS}
REPAIRED = {Standing.MENDED, Standing.CORRECTED}
OPEN = {Standing.TO_CHECK, Standing.UNDECIDED}


@dataclass(frozen=True)
class MainResult:
    """One row of the table. `result` is the worst of those that its claim gives."""

    place: str
    statement: Words
    standing: Standing
    remark: Words
    result: ClaimResult

    @property
    def theorem(self) -> str:
        """What the paper calls it, if that is a numbered theorem or the like."""
        return found[0] if (found := A_THEOREM.match(self.place)) else ""

    @property
    def is_theorem(self) -> bool:
        return bool(self.theorem) or self.result.claim.asserts != "formula"

    @property
    def is_minor(self) -> bool:
        """Whether it is among the first to make room: it holds, and is no numbered theorem."""
        return self.standing is Standing.HOLDS and not self.theorem


def _standing(result: ClaimResult, say: Phrasebook) -> Standing:
    if result.is_to_check:
        return Standing.TO_CHECK
    if result.verdict == "undecided":
        return Standing.UNDECIDED
    if result.never_occurs:
        return Standing.NEVER_OCCURS
    if result.verdict == "confirmed":
        return Standing.PROVIDED if result.conditions else Standing.HOLDS
    if result.grade == "slip":
        is_printed = is_equation(result) or say.views[result.id].number
        return Standing.MISPRINTED if is_printed or not result.claim.at else Standing.WITHIN_ROUNDING
    if not result.holds_if:
        return Standing.FALSE
    is_on_R0 = all(relation.free_symbols == {say.refer.R0} for relation in result.holds_if)
    root = next(family.source for family in say.outline.families if result in family.flags)
    return Standing.CORRECTED if is_on_R0 and isinstance(root.claim, R0Claim) else Standing.MENDED


def main_results(say: Phrasebook) -> list[MainResult]:
    """Return a row for each theorem and each headline number, in the order of the file."""
    rows: list[MainResult] = []
    for claim, group in groupby(say.outline.results, lambda result: result.claim):
        results = list(group)
        if not _is_main(claim, say):
            continue
        worst = min(results, key=lambda result: _standing(result, say).rank)
        standing = _standing(worst, say)
        remark = _remark(worst, standing, results, rows, say)
        statement = [*_statement(results, say), *say.setting(claim)]
        statement[0] = capital(statement[0]) if isinstance(statement[0], str) else statement[0]
        rows.append(MainResult(capital(say.refer.place(claim)), statement, standing, remark, worst))
    return rows


def _is_main(claim: Claim, say: Phrasebook) -> bool:
    """Say whether a claim is a theorem, a headline formula or number, or a statement on R0 at a set."""
    if claim.is_headline or A_THEOREM.match(say.refer.place(claim)):
        return True
    thresholds = {say.refer.R0, *(x for x in printed_R0s(say.document.claims) if x.is_Symbol)}
    return claim.at is not None and not thresholds.isdisjoint(claim.premises.formulas)


def _statement(results: Sequence[ClaimResult], say: Phrasebook) -> Words:
    first, view = results[0], say.views[results[0].id]
    if results[1:]:
        return [say.refer.subject_of_all(first.claim)]
    if view.number and not view.relations:
        return [*say.statement(first), " is ", view.number.printed]
    if isinstance(first.claim, R0Claim):
        return ["the formula for ", *say.statement(first)]
    return say.statement(first)


def _remark(
    worst: ClaimResult,
    standing: Standing,
    parts: Sequence[ClaimResult],
    above: Sequence[MainResult],
    say: Phrasebook,
) -> Words:
    """Return what follows the verdict's word: the hypothesis, the right number, and the error's number."""
    see = _see([worst], say)
    if standing is Standing.NEVER_OCCURS:
        return [", but only because no values meet its hypotheses."]
    if standing in TRUE:
        return _provided(worst, above, say)
    if standing is Standing.TO_CHECK:
        return [" until it is checked against the page."]
    if parts[1:]:
        return [_on_parts(parts, standing, say)]
    if standing is Standing.WITHIN_ROUNDING:
        return [", but by no more than the rounding of the values can explain."]
    if standing in REPAIRED:
        return [": ", *say.hypothesis(worst), f". It is false as stated{see}."]
    if worst.verdict == "flagged" and say.views[worst.id].number:
        return [": ", *say.right_number(worst), f"{see}."]
    return [f", since the equilibrium need not exist{see}." if lacks_its_equilibrium(worst) else f"{see}."]


def lacks_its_equilibrium(result: ClaimResult) -> bool:
    """Say whether a theorem on the stability of an equilibrium fails because there may be none."""
    return result.evidence == "count" and result.printed is None and result.derived == 0


def _on_parts(parts: Sequence[ClaimResult], standing: Standing, say: Phrasebook) -> str:
    """Return how many entries of a table or a list fare so, and whether the others hold."""
    alike = [part for part in parts if _standing(part, say) is standing]
    others = [part for part in parts if part not in alike]
    if not others:
        return f" in {f'all {spelt(len(parts))}' if parts[2:] else 'both'} entries{_see(alike, say)}."
    words = f" in {spelt(len(alike))} of the {spelt(len(parts))} entries{_see(alike, say)}"
    if standing is Standing.MISPRINTED or any(part.verdict != "confirmed" for part in others):
        return f"{words}."
    return f"{words}; the {'rest hold' if others[1:] else 'other holds'}."


def _provided(result: ClaimResult, above: Sequence[MainResult], say: Phrasebook) -> Words:
    if not result.conditions:
        return [", as we read it." if result.doubt else "."]
    words = say.relations(result, result.conditions)
    earlier = [row for row in above if row.standing is Standing.PROVIDED]
    if earlier and say.relations(earlier[-1].result, earlier[-1].result.conditions) == words:
        first = next(row for row in earlier if row.result.conditions == earlier[-1].result.conditions)
        if first.place and first.result.claim.where != result.claim.where:
            words = [f"the same as for {say.refer.name(first.result.claim)}"]
    broken = list(result.broken_provisos)
    return [": ", *words, f", which {say.refer.values(*broken)} break." if broken else "."]


def _see(flags: Sequence[ClaimResult], say: Phrasebook) -> str:
    numbers = sorted({say.numbers[flag.id] for flag in flags if flag.id in say.numbers})
    if not numbers:
        return ""
    return f" ({'errors' if numbers[1:] else 'error'} {in_a_list(list(map(str, numbers)))})"
