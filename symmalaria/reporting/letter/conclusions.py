"""Whether the paper's main conclusions stand: the letter's first sentences, and its table of theorems."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import groupby

from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.r0 import R0Claim, printed_R0s
from symmalaria.claims.result import ClaimResult
from symmalaria.reporting.letter.passages import Words, capital, count, sentence
from symmalaria.reporting.letter.phrasebook import Phrasebook
from symmalaria.reporting.references import in_a_list

MAX_THEOREMS_NAMED = 6
_A_THEOREM = re.compile(r"(theorem|lemma|proposition|corollary) [A-Z]?\d+(\.\d+)*", re.IGNORECASE)
_A_PROOF = re.compile(rf"(?:proof|function) (?:of|for) ({_A_THEOREM.pattern})", re.IGNORECASE)
_NOTHING_OVERTURNS = "we found nothing that overturns the paper's main conclusions"


class Standing(Enum):
    """What is left of a main result, from the worst: its word in the table, its colour, and its sentences."""

    FALSE = "False", "flagged", "{} is false {}", "{} are false {}"
    MENDED = (
        "Holds with a hypothesis",
        "undecided",
        "{} is false {}, but holds with a further hypothesis",
        "{} are false {}, but hold with a further hypothesis",
    )
    CORRECTED = (
        "Holds with a hypothesis",
        "undecided",
        "{} holds once the reproduction number is corrected",
        "{} hold once the reproduction number is corrected",
    )
    TO_CHECK = "To check", "undecided", "our reading of {} must be checked against the page"
    UNDECIDED = "Undecided", "undecided", "we could neither prove nor refute {}"
    MISPRINTED = "Misprinted", "undecided", "{} has a misprint", "{} have misprints"
    PROVIDED = (
        "Holds with a hypothesis",
        "confirmed",
        "{} holds under a condition on the parameters",
        "{} hold under a condition on the parameters",
    )
    HOLDS = "Holds", "confirmed", "{} holds as stated", "{} hold as stated"

    def __init__(self, word: str, colour: str, said_of_one: str, said_of_many: str = "") -> None:
        self.word, self.colour, self.said = word, colour, (said_of_one, said_of_many or said_of_one)

    @property
    def rank(self) -> int:
        return list(Standing).index(self)


_TRUE = {Standing.HOLDS, Standing.PROVIDED}
_REPAIRED = {Standing.MENDED, Standing.CORRECTED}


@dataclass(frozen=True)
class MainResult:
    """One row of the table. `result` is the worst of those that its claim gives."""

    place: str
    statement: Words
    standing: Standing
    remark: Words
    result: ClaimResult

    @property
    def priority(self) -> tuple[bool, bool]:
        """The order in which rows are kept: what is amiss, then what the paper calls a theorem."""
        return self.standing in _TRUE, not _A_THEOREM.match(self.place)


def _standing(result: ClaimResult, say: Phrasebook) -> Standing:
    if result.is_to_check:
        return Standing.TO_CHECK
    if result.verdict == "undecided":
        return Standing.UNDECIDED
    if result.verdict == "confirmed":
        return Standing.PROVIDED if result.conditions else Standing.HOLDS
    if result.grade == "slip":
        return Standing.MISPRINTED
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
        remark = (
            _remark(worst, rows, say) if len(results) == 1 else _remark_on_parts(results, rows, worst, say)
        )
        statement = [*_statement(results, say), *say.setting(claim)]
        statement[0] = capital(statement[0]) if isinstance(statement[0], str) else statement[0]
        rows.append(MainResult(capital(say.refer.place(claim)), statement, standing, remark, worst))
    return rows


def _is_main(claim: Claim, say: Phrasebook) -> bool:
    """Say whether a claim is a theorem, a headline formula or number, or a statement on R0 at a set."""
    if claim.is_headline or _A_THEOREM.match(say.refer.place(claim)):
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


def _remark(result: ClaimResult, above: Sequence[MainResult], say: Phrasebook) -> Words:
    """Return what follows the verdict's word: the hypothesis, the right number, and the error's number."""
    view, see = say.views[result.id], _see([result], say)
    if result.never_occurs:
        return [", but only because no values meet its hypotheses."]
    if result.verdict == "confirmed":
        return _provided(result, above, say)
    if result.is_to_check:
        return [" against the page."]
    if result.holds_if:
        return [": ", *say.hypothesis(result), f". Without it, it is false{see}."]
    if result.verdict == "flagged" and view.number:
        return [": ", *say.right_number(result), f"{see}."]
    if _lacks_its_equilibrium(result):
        return [f" as stated, since the equilibrium need not exist{see}."]
    return [f"{see}."]


def _lacks_its_equilibrium(result: ClaimResult) -> bool:
    """Say whether a theorem on the stability of an equilibrium fails because there may be none."""
    return result.evidence == "count" and result.printed is None and result.derived == 0


def _remark_on_parts(
    results: Sequence[ClaimResult], above: Sequence[MainResult], worst: ClaimResult, say: Phrasebook
) -> Words:
    if worst.verdict == "confirmed":
        return _provided(worst, above, say)
    alike = [result for result in results if result.verdict == worst.verdict]
    right = sum(result.verdict == "confirmed" for result in results)
    lead = " against the page," if worst.is_to_check else ""
    share = f"{len(alike)} of the" if len(alike) < len(results) else "all"
    rest = "; the rest hold" if right and right + len(alike) == len(results) else ""
    return [f"{lead} in {share} {len(results)} entries{_see(alike, say)}{rest}."]


def _provided(result: ClaimResult, above: Sequence[MainResult], say: Phrasebook) -> Words:
    if not result.conditions:
        return ["."]
    words = say.relations(result, result.conditions)
    earlier = [row for row in above if row.standing is Standing.PROVIDED]
    if earlier and say.relations(earlier[-1].result, earlier[-1].result.conditions) == words:
        first = next(row for row in earlier if row.result.conditions == earlier[-1].result.conditions)
        if first.place and first.result.claim.where != result.claim.where:
            words = [f"the same as for {say.refer.name(first.result.claim)}"]
    broken = list(result.broken_provisos)
    return [": ", *words, f", which {say.refer.values(*broken)} do not meet." if broken else "."]


def _see(flags: Sequence[ClaimResult], say: Phrasebook) -> str:
    numbers = sorted({say.numbers[flag.id] for flag in flags if flag.id in say.numbers})
    return f" (error{'s' * bool(numbers[1:])} {in_a_list(list(map(str, numbers)))})" if numbers else ""


def opening(rows: Sequence[MainResult], say: Phrasebook) -> Words:
    """Return the few sentences that say whether the main conclusions stand."""
    sentences = [_overall(rows, say), _on_R0(rows, say), *_on_theorems(rows, say)]
    return [*map(sentence, sentences), *_on_provisos(say)]


def _overall(rows: Sequence[MainResult], say: Phrasebook) -> str:
    standings = {row.standing for row in rows}
    theorems = {row.standing for row in rows if row.result.claim.asserts == "theorem"}
    is_in_doubt = standings & {Standing.UNDECIDED, Standing.TO_CHECK} or any(
        r.result.broken_provisos for r in rows
    )
    fallen = [flag for flag in say.outline.flags("conclusion") if _overturns(flag, say)]
    if (
        fallen
        and theorems
        and theorems <= _TRUE
        and all(flag.claim.at for flag in fallen)
        and not is_in_doubt
    ):
        return (
            "the theorems that we checked stand, but not everything that the paper concludes from its numbers"
        )
    if fallen:
        some = "some of " * bool(standings & (_TRUE | _REPAIRED))
        return f"{some}the paper's main conclusions do not stand as stated"
    if not rows:
        return "this audit covers none of the paper's theorems or headline numbers, only steps of its working"
    if standings & _REPAIRED:
        return (
            "the paper's main conclusions need amending, but each theorem that we found false can be repaired"
        )
    if is_in_doubt:
        return f"{_NOTHING_OVERTURNS}, but we cannot confirm them all"
    if Standing.FALSE in standings:
        return f"{_NOTHING_OVERTURNS}, but not all of its headline formulas and numbers are right"
    rest = f", in spite of the error{'s' * bool(say.outline.errors[1:])} below" * bool(say.outline.errors)
    return f"the paper's main conclusions stand, as far as we have checked them{rest}"


def _overturns(flag: ClaimResult, say: Phrasebook) -> bool:
    """Say whether a flag is itself a conclusion that falls, at the paper's values or beyond any repair."""
    has_followers = any(other.follows_from == flag.id for other in say.outline.flags("conclusion"))
    if has_followers and flag.claim.asserts != "theorem":
        return False
    return bool(flag.fails_at) or not flag.holds_if


def _on_R0(rows: Sequence[MainResult], say: Phrasebook) -> str:
    """Say whether the formula for R0 is right, and whether the numbers are."""
    on_R0 = [row for row in rows if isinstance(row.result.claim, R0Claim)]
    numbers = [row.standing for row in on_R0 if say.views[row.result.id].number]
    formulas = {row.standing for row in on_R0 if not say.views[row.result.id].number}
    if Standing.FALSE in formulas:
        return f"{'one' if formulas & _TRUE else 'the'} formula for the reproduction number needs correcting"
    if not formulas or formulas - _TRUE:
        return ""
    wrong = numbers.count(Standing.FALSE)
    but = f", but {count(wrong, 'value')} printed for it {'is' if wrong == 1 else 'are'} not" if wrong else ""
    return f"the formula for the reproduction number is right{but}"


def _on_theorems(rows: Sequence[MainResult], say: Phrasebook) -> Iterator[str]:
    """Name the theorems by what is left of each. One that has several parts fares as its worst does."""
    parts: dict[str, list[MainResult]] = {}
    for row in sorted(rows, key=lambda row: row.standing.rank):
        if found := _A_THEOREM.match(row.place):
            parts.setdefault(found[0], []).append(row)
    groups: dict[tuple[Standing, str], list[str]] = {}
    for name in dict.fromkeys(found[0] for row in rows if (found := _A_THEOREM.match(row.place))):
        worst, *others = parts[name]
        how = "in part" if any(row.standing in _TRUE for row in others) else "as stated"
        how = "where the equilibrium does not exist" if _lacks_its_equilibrium(worst.result) else how
        is_false = worst.standing in (Standing.FALSE, Standing.MENDED)
        groups.setdefault((worst.standing, how if is_false else ""), []).append(name)
    for (standing, how), names in sorted(groups.items(), key=lambda group: -group[0][0].rank):
        named = in_a_list(names) if len(names) <= MAX_THEOREMS_NAMED else count(len(names), "theorem")
        yield standing.said[len(names) > 1].format(named, how)
    places = (_A_PROOF.search(say.refer.place(f.claim)) for error in say.outline.errors for f in error.flags)
    proofs = dict.fromkeys(capital(found[1]) for found in places if found)
    if sound := [name for name in proofs if name in parts and parts[name][0].standing in _TRUE]:
        yield f"we proved {in_a_list(sound)} in our own way, since the paper's proof needs repair"


def _on_provisos(say: Phrasebook) -> Iterator[object]:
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
