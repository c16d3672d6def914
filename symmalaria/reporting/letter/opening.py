"""The letter's first sentences, which say whether the paper's main conclusions stand."""

import re
from collections.abc import Iterator, Sequence

from symmalaria.claims.kinds.r0 import R0Claim
from symmalaria.claims.result import ClaimResult
from symmalaria.reporting.letter.conclusions import (
    A_THEOREM,
    OPEN,
    REPAIRED,
    TRUE,
    MainResult,
    Standing,
    lacks_its_equilibrium,
)
from symmalaria.reporting.letter.passages import Words, capital, count, sentence
from symmalaria.reporting.letter.phrasebook import Phrasebook, is_equation
from symmalaria.reporting.references import in_a_list

MAX_THEOREMS_NAMED, MAX_PLACES_NAMED = 6, 3
_A_PROOF = re.compile(rf"(?:proof|function) (?:of|for) ({A_THEOREM.pattern})", re.IGNORECASE)

#: What is said of one theorem, and of several.
Said = tuple[str, str]
_SAID: dict[Standing, Said] = {
    Standing.FALSE: ("{} is false as stated", "{} are false as stated"),
    Standing.MENDED: (
        "{} is false as stated, but holds with a further hypothesis",
        "{} are false as stated, but each holds with a further hypothesis",
    ),
    Standing.CORRECTED: (
        "{} holds once the reproduction number is corrected",
        "{} hold once the reproduction number is corrected",
    ),
    Standing.TO_CHECK: ("we may have misread {}", "we may have misread {}"),
    Standing.UNDECIDED: ("we could neither prove nor refute {}", "we could neither prove nor refute {}"),
    Standing.WITHIN_ROUNDING: ("{} fails only within rounding", "{} fail only within rounding"),
    Standing.MISPRINTED: ("{} has a misprint", "{} have misprints"),
    Standing.NEVER_OCCURS: ("{} describes a case that never occurs", "{} describe cases that never occur"),
    Standing.PROVIDED: (
        "{} holds under a condition on the parameters",
        "{} hold under a condition on the parameters",
    ),
    Standing.HOLDS: ("{} holds as stated", "{} hold as stated"),
}
_AS_READ = "{} holds as we read it", "{} hold as we read them"
_PARTLY_IDLE = "{} holds, but has a case that never occurs", "{} hold, but have cases that never occur"
_PARTLY_FALSE = "{} is false in part", "{} are false in part"
_WRONG_FORMULA = "{} has a formula that needs correcting", "{} have formulas that need correcting"
_NO_EQUILIBRIUM = (
    "{} is false as stated, since its equilibrium need not exist",
    "{} are false as stated, since their equilibria need not exist",
)


def opening(rows: Sequence[MainResult], say: Phrasebook) -> Words:
    """Return the few sentences that say whether the main conclusions stand."""
    sentences = [_overall(rows, say), _on_R0(rows, say), *_on_theorems(rows), _on_proofs(rows, say)]
    return [*map(sentence, sentences), *_on_provisos(say)]


def _overall(rows: Sequence[MainResult], say: Phrasebook) -> str:
    """Return the first sentence. It speaks only for what was checked."""
    standings = {row.standing for row in rows}
    theorems = {row.standing for row in rows if row.is_theorem}
    is_in_doubt = bool(standings & OPEN) or any(row.result.broken_provisos for row in rows)
    fallen = {flag.claim for flag in say.outline.flags("conclusion") if _overturns(flag, say)}
    conclusions = "the paper's main conclusions"
    if fallen and theorems and theorems <= TRUE and all(claim.at for claim in fallen) and not is_in_doubt:
        return "the theorems that we checked stand, but not all that the paper concludes from its numbers"
    if fallen or any(row.theorem and _is_false_in_words(row) for row in rows):
        return f"not all of {conclusions} stand as stated"
    if not rows:
        return "this audit covers none of the paper's theorems or headline numbers, only steps of its working"
    if standings & REPAIRED:
        return f"{conclusions} need amending, but we found none that is beyond repair"
    if Standing.FALSE in standings:
        return (
            "some results need correcting, but we found nothing that overturns the paper's main conclusions"
        )
    if standings <= OPEN:
        return f"we cannot say whether {conclusions} stand"
    if is_in_doubt:
        return f"we found nothing that overturns {conclusions}, but we cannot confirm them all"
    if Standing.NEVER_OCCURS in standings:
        return "the main results that we checked are true, but not every case that they describe can occur"
    if say.is_a_lesson:
        return "the main results that we checked all hold"
    stand = f"{conclusions} stand, as far as we have checked them"
    if not theorems:
        stand = "we checked no theorem, but the main formulas and numbers that we checked hold"
    if errors := say.outline.errors:
        return f"{stand}, in spite of the {'errors' if errors[1:] else 'error'} below"
    return stand


def _is_false_in_words(row: MainResult) -> bool:
    """Say whether a row is a false statement, and not a formula that can be put right."""
    return row.standing is Standing.FALSE and not is_equation(row.result)


def _overturns(flag: ClaimResult, say: Phrasebook) -> bool:
    """Say whether a flag is itself a conclusion that falls, at the paper's values or beyond any repair."""
    has_followers = any(other.follows_from == flag.id for other in say.outline.flags("conclusion"))
    if has_followers and flag.claim.asserts != "theorem":
        return False
    return bool(flag.fails_at) or not flag.holds_if


def _on_R0(rows: Sequence[MainResult], say: Phrasebook) -> str:
    """Say whether the formula for R0 is right, and whether the numbers are."""
    on_R0 = [row for row in rows if isinstance(row.result.claim, R0Claim)]
    formulas = {row.standing for row in on_R0 if not say.views[row.result.id].number}
    wrong = sum(row.standing is Standing.FALSE for row in on_R0 if say.views[row.result.id].number)
    if Standing.FALSE in formulas:
        return f"{'one' if formulas & TRUE else 'the'} formula for the reproduction number needs correcting"
    if formulas & OPEN:
        which = "every" if formulas & TRUE else "the"
        return f"we could not confirm {which} formula for the reproduction number"
    if not formulas or formulas - TRUE:
        values = count(
            wrong,
            "value printed for the reproduction number needs",
            "values printed for the reproduction number need",
        )
        return f"{values} correcting" if wrong else ""
    words = "the formula for the reproduction number is right"
    if Standing.PROVIDED in formulas:
        words += " under a condition on the parameters"
    if wrong:
        words += f", but {count(wrong, 'value printed for it is', 'values printed for it are')} not"
    return words


def _on_theorems(rows: Sequence[MainResult]) -> Iterator[str]:
    """Name the theorems by what is left of each, from the best. Those that have no number are counted."""
    numbered: dict[str, list[MainResult]] = {}
    for row in rows:
        if row.theorem:
            numbered.setdefault(row.theorem, []).append(row)
    others = [row for row in rows if row.is_theorem and not row.theorem]
    theorems = [
        *numbered.items(),
        *(("", [row]) for row in others if not (numbered and row.standing in TRUE)),
    ]
    groups: dict[Said, list[str]] = {}
    for name, parts in sorted(theorems, key=lambda pair: (not pair[0], -_worst(pair[1]).standing.rank)):
        groups.setdefault(_said_of(parts), []).append(name)
    for position, ((of_one, of_many), names) in enumerate(groups.items()):
        yield (of_many if names[1:] else of_one).format(_named(names, is_first=position == 0))


def _named(names: Sequence[str], is_first: bool) -> str:
    """Return the names of some theorems, and a count of those that have none."""
    numbered, others = [name for name in names if name], names.count("")
    if not numbered and is_first:
        return f"{count(others, 'claim')} on the model's behaviour"
    if not numbered:
        return count(others, "other claim")
    words = count(len(numbered), "theorem") if numbered[MAX_THEOREMS_NAMED:] else in_a_list(numbered)
    return f"{words} and {count(others, 'other claim')}" if others else words


def _worst(parts: Sequence[MainResult]) -> MainResult:
    return min(parts, key=lambda row: row.standing.rank)


def _said_of(parts: Sequence[MainResult]) -> Said:
    """Return the words for a theorem, which fares as the worst of its parts does."""
    worst, standings = _worst(parts), {row.standing for row in parts}
    if worst.standing is Standing.FALSE and not any(map(_is_false_in_words, parts)):
        return _WRONG_FORMULA
    if worst.standing is Standing.FALSE and standings & TRUE:
        return _PARTLY_FALSE
    if worst.standing is Standing.FALSE and lacks_its_equilibrium(worst.result):
        return _NO_EQUILIBRIUM
    if worst.standing in REPAIRED and standings & OPEN:
        return _PARTLY_FALSE
    if worst.standing is Standing.NEVER_OCCURS and len(standings) > 1:
        return _PARTLY_IDLE
    if worst.standing is Standing.HOLDS and any(row.result.doubt for row in parts):
        return _AS_READ
    return _SAID[worst.standing]


def _on_proofs(rows: Sequence[MainResult], say: Phrasebook) -> str:
    """Name the true theorems in whose proofs there is an error."""
    places = (_A_PROOF.search(say.refer.place(f.claim)) for error in say.outline.errors for f in error.flags)
    proofs = dict.fromkeys(capital(found[1]) for found in places if found)
    sound = {row.theorem for row in rows} - {row.theorem for row in rows if row.standing not in TRUE}
    names = [name for name in proofs if name in sound]
    if not names:
        return ""
    if names[1:]:
        return f"the paper's proofs of {in_a_list(names)} need repair, so we proved them in other ways"
    return f"the paper's proof of {names[0]} needs repair, so we proved the result in another way"


def _on_provisos(say: Phrasebook) -> Iterator[object]:
    """Say which confirmations need a condition that the paper's own values break."""
    found = [result for result in say.outline.results if result.broken_provisos]
    if not found:
        return
    name, broken = next(iter(found[0].broken_provisos.items()))
    alike = [r.claim for r in found if set(r.broken_provisos.get(name, ())) & set(broken)]
    others = [r.claim for r in found if r.claim not in alike]
    yield f"We confirmed {say.refer.names(alike, MAX_PLACES_NAMED)} only on condition that "
    yield from say.relations(found[0], broken)
    yield f". {capital(say.refer.values(name))} break this condition, so our proof says nothing of them. "
    if others:
        places = say.refer.names(others, MAX_PLACES_NAMED)
        yield sentence(f"the paper's values also break a condition of {places}")
