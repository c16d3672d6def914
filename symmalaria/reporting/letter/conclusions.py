"""Whether the paper's main conclusions stand: the letter's first sentences, and its table of theorems."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import groupby

from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.r0 import R0Claim, printed_R0s
from symmalaria.claims.result import ClaimResult
from symmalaria.reporting.letter.passages import Words, capital, count, each, sentence
from symmalaria.reporting.letter.wording import Wording
from symmalaria.reporting.references import in_a_list

MAX_THEOREMS_NAMED = 6
_A_THEOREM = re.compile(r"(theorem|lemma|proposition|corollary) [A-Z]?\d+(\.\d+)*", re.IGNORECASE)


class Standing(Enum):
    """What is left of a main result, from the worst: the table's word for it, and the verdict of that colour."""

    FALSE = "False", "flagged", "is false as stated", "are false as stated"
    MENDED = (
        "Holds with a hypothesis",
        "undecided",
        "is false as stated, but holds with a further hypothesis",
        "are false as stated, but hold with a further hypothesis",
    )
    TO_CHECK = "To check", "undecided", "must be checked against the page", "must be checked against the page"
    UNDECIDED = (
        "Undecided",
        "undecided",
        "we could neither prove nor refute",
        "we could neither prove nor refute",
    )
    PROVIDED = (
        "Holds with a hypothesis",
        "confirmed",
        "holds under a condition on the parameters",
        "hold under a condition on the parameters",
    )
    MISPRINTED = "Misprinted", "undecided", "has a misprint", "have misprints"
    HOLDS = "Holds", "confirmed", "holds as stated", "hold as stated"

    def __init__(self, word: str, colour: str, said_of_one: str, said_of_many: str) -> None:
        self.word, self.colour, self.said = word, colour, (said_of_one, said_of_many)

    @property
    def rank(self) -> int:
        return list(Standing).index(self)


@dataclass(frozen=True)
class MainResult:
    """One row of the table. `result` is the worst of those that its claim gives."""

    place: str
    statement: Words
    standing: Standing
    remark: Words
    result: ClaimResult


def standing_of(result: ClaimResult) -> Standing:
    if result.is_to_check:
        return Standing.TO_CHECK
    if result.verdict == "undecided":
        return Standing.UNDECIDED
    if result.verdict == "confirmed":
        return Standing.PROVIDED if result.conditions else Standing.HOLDS
    if result.grade == "slip":
        return Standing.MISPRINTED
    return Standing.MENDED if result.holds_if else Standing.FALSE


def main_results(say: Wording) -> list[MainResult]:
    """Return a row for each theorem and each headline number, in the order of the file."""
    rows: list[MainResult] = []
    for claim, group in groupby(say.outline.results, lambda result: result.claim):
        results = list(group)
        if not _is_main(claim, say):
            continue
        worst = min(results, key=lambda result: standing_of(result).rank)
        standing = standing_of(worst)
        remark = (
            _remark(worst, rows, say) if len(results) == 1 else _remark_on_parts(results, rows, worst, say)
        )
        statement = [*_statement(results, say), *say.setting(claim)]
        statement[0] = capital(statement[0]) if isinstance(statement[0], str) else statement[0]
        rows.append(MainResult(capital(say.refer.place(claim)), statement, standing, remark, worst))
    return rows


def _is_main(claim: Claim, say: Wording) -> bool:
    """Say whether a claim is a theorem, a headline formula or number, or a statement on R0 at a set."""
    if claim.is_headline or _A_THEOREM.match(say.refer.place(claim)):
        return True
    thresholds = {say.refer.R0, *(x for x in printed_R0s(say.document.claims) if x.is_Symbol)}
    return claim.at is not None and not thresholds.isdisjoint(claim.premises.formulas)


def _statement(results: Sequence[ClaimResult], say: Wording) -> Words:
    first, view = results[0], say.views[results[0].id]
    if results[1:]:
        return [say.refer.subject_of_all(first.claim)]
    if view.number and not view.relations:
        return [*say.statement(first), " is ", view.number.printed]
    if isinstance(first.claim, R0Claim):
        return ["the formula for ", *say.statement(first)]
    return say.statement(first)


def _remark(result: ClaimResult, above: Sequence[MainResult], say: Wording) -> Words:
    """Return what follows the verdict's word: the hypothesis, the right number, and the error's number."""
    view, see = say.views[result.id], _see([result], say)
    if result.never_occurs:
        return [", but only because no values meet its hypotheses."]
    if result.verdict == "confirmed":
        return _provided(result, above, say)
    if result.is_to_check:
        return [" against the page."]
    if result.holds_if:
        met = say.met_by(result.holds_if_met_at, result)
        return [": ", *say.relations(result, result.holds_if), f"{met}. Without it, it is false{see}."]
    if result.verdict == "flagged" and view.number:
        return [": the model gives ", *say.rounded(view.number.derived, result), f"{see}."]
    return [f"{see}."]


def _remark_on_parts(
    results: Sequence[ClaimResult], above: Sequence[MainResult], worst: ClaimResult, say: Wording
) -> Words:
    if worst.verdict == "confirmed":
        return _provided(worst, above, say)
    alike = [result for result in results if result.verdict == worst.verdict]
    right = sum(result.verdict == "confirmed" for result in results)
    lead = " against the page," if worst.is_to_check else ""
    share = f"{len(alike)} of the" if len(alike) < len(results) else "all"
    rest = "; the rest hold" if right and right + len(alike) == len(results) else ""
    return [f"{lead} in {share} {len(results)} entries{_see(alike, say)}{rest}."]


def _provided(result: ClaimResult, above: Sequence[MainResult], say: Wording) -> Words:
    if not result.conditions:
        return ["."]
    words = say.relations(result, result.conditions)
    same = (row for row in above if row.standing is Standing.PROVIDED)
    last = next(reversed(list(same)), None)
    if last and say.relations(last.result, last.result.conditions) == words and last.place:
        words = [f"the same as for {say.refer.place(last.result.claim)}"]
    broken = list(result.broken_provisos)
    return [": ", *words, f", which {say.refer.values(*broken)} do not meet." if broken else "."]


def _see(flags: Sequence[ClaimResult], say: Wording) -> str:
    numbers = sorted({say.numbers[flag.id] for flag in flags if flag.id in say.numbers})
    return f" (error{'s' * bool(numbers[1:])} {in_a_list(list(map(str, numbers)))})" if numbers else ""


def opening(rows: Sequence[MainResult], say: Wording) -> Words:
    """Return the few sentences that say whether the main conclusions stand."""
    return [sentence(_overall(rows, say)), *_on_R0(rows, say), *_on_theorems(rows, say), *_on_provisos(say)]


def _overall(rows: Sequence[MainResult], say: Wording) -> str:
    standings = {row.standing for row in rows}
    stands = not standings.isdisjoint({Standing.HOLDS, Standing.PROVIDED, Standing.MENDED})
    if any(_overturns(flag, say) for flag in say.outline.flags("conclusion")):
        return f"{'some of ' * stands}the paper's main conclusions do not stand as stated"
    if not rows:
        return "this audit covers none of the paper's theorems or headline numbers, only steps of its working"
    if Standing.MENDED in standings:
        return (
            "the paper's main conclusions need amending, but each theorem that we found false can be repaired"
        )
    if standings & {Standing.UNDECIDED, Standing.TO_CHECK} or any(r.result.broken_provisos for r in rows):
        return "we found nothing that overturns the paper's main conclusions, but we cannot confirm them all"
    if Standing.FALSE in standings:
        lead = "we found nothing that overturns the paper's main conclusions"
        return f"{lead}, but not all of its headline formulas and numbers are right"
    rest = ", in spite of the errors below" * bool(say.outline.errors)
    return f"the paper's main conclusions stand, as far as we have checked them{rest}"


def _overturns(flag: ClaimResult, say: Wording) -> bool:
    """Say whether a flag is itself a conclusion that falls, at the paper's values or beyond any repair."""
    if any(other.follows_from == flag.id for other in say.outline.flags("conclusion")):
        return flag.claim.asserts == "theorem" and not flag.holds_if
    return bool(flag.fails_at) or not flag.holds_if


def _on_R0(rows: Sequence[MainResult], say: Wording) -> Iterator[str]:
    """Say whether the formula for R0 is right, and whether the numbers are."""
    on_R0 = [row for row in rows if isinstance(row.result.claim, R0Claim)]
    numbers = {row.standing for row in on_R0 if say.views[row.result.id].number}
    formulas = {row.standing for row in on_R0 if not say.views[row.result.id].number}
    is_right = formulas and formulas <= {Standing.HOLDS, Standing.PROVIDED}
    wrong = (
        ""
        if Standing.FALSE not in numbers
        else "a value printed for it"
        if numbers > {Standing.FALSE}
        else ""
    )
    wrong = wrong or ("what is printed as its value" if Standing.FALSE in numbers else "")
    if is_right:
        yield sentence("the formula for R0 is right" + f", but {wrong} is not" * bool(wrong))
    elif formulas == {Standing.FALSE}:
        yield sentence("the formula for R0 needs correcting")


def _on_theorems(rows: Sequence[MainResult], say: Wording) -> Iterator[str]:
    """Name the theorems by what is left of each. One that has several parts fares as its worst does."""
    worst: dict[str, Standing] = {}
    for row in sorted(rows, key=lambda row: row.standing.rank):
        if found := _A_THEOREM.match(row.place):
            worst.setdefault(found[0], row.standing)
    in_order = list(dict.fromkeys(found[0] for row in rows if (found := _A_THEOREM.match(row.place))))
    for standing in reversed(Standing):
        if names := [name for name in in_order if worst[name] is standing]:
            named = in_a_list(names) if len(names) <= MAX_THEOREMS_NAMED else count(len(names), "theorem")
            if standing is Standing.UNDECIDED:
                yield sentence(f"{standing.said[0]} {named}")
            else:
                yield sentence(f"{named} {standing.said[len(names) > 1]}")


def _on_provisos(say: Wording) -> Iterator[object]:
    """Say which confirmations need a condition that the paper's own values break."""
    found = [result for result in say.outline.results if result.broken_provisos]
    if not found:
        return
    name, broken = next(iter(found[0].broken_provisos.items()))
    alike = [r.claim for r in found if set(r.broken_provisos.get(name, ())) & set(broken)]
    others = [r.claim for r in found if r.claim not in alike]
    yield f"Our proof of {say.refer.names(alike, 3)} needs "
    yield from say.relations(found[0], broken)
    yield f", which {say.refer.values(name)} do not meet, so it says nothing of the model at those values. "
    if others:
        yield sentence(f"the paper's values also break a condition of {say.refer.names(others, 3)}")
