"""Each root error once: where it is, what is printed, what it should be, and what follows from it."""

from collections.abc import Sequence
from itertools import islice

from symmalaria.claims.result import ClaimResult
from symmalaria.reporting.letter.comparison import printed_and_right
from symmalaria.reporting.letter.evidence import evidence
from symmalaria.reporting.letter.passages import LetterPassage, Words, capital, sentence
from symmalaria.reporting.letter.phrasebook import Phrasebook
from symmalaria.reporting.outline import Family
from symmalaria.reporting.references import uncapitalised

MAX_PLACES_NAMED = 4


def error(family: Family, number: int, say: Phrasebook, in_full: bool) -> LetterPassage:
    """Return the passage on one error. Unless it is `in_full`, it has no displays and no values of states."""
    flag = family.source
    words = [
        *printed_and_right(family, say, in_full),
        *_other_entries(family, say),
        *evidence(flag, say, in_full),
        *_hypothesis(flag, say),
        *_consequences(family, say),
    ]
    if flag.repair is not None and not flag.cause:
        words.append(f"{capital(say.elsewhere)} gives a function that would serve. ")
    is_first = all(other.source.claim is not flag.claim for other in say.outline.errors[: number - 1])
    note = flag.claim.note if is_first else ""
    return LetterPassage(f"{number}. {_heading(family, say)}", words, f"error-{number}", note)


def misprint(family: Family, number: int, say: Phrasebook) -> LetterPassage:
    """Return the one line on a misprint."""
    flag = family.source
    if flag.cause and not say.views[flag.id].number:
        words: Words = [say.cause(flag)]
    else:
        words = printed_and_right(family, say, in_full=False)
    if not any(words):
        words = evidence(flag, say, in_full=False)
    words += [*_other_entries(family, say), *_other_places(family, say)]
    return LetterPassage(_heading(family, say, is_short=True), words, f"error-{number}")


def doubted(family: Family, say: Phrasebook, in_full: bool, doubt: str) -> LetterPassage:
    """Return the passage on a flag that may be our own misreading. It says nothing of what would follow."""
    flag = family.source
    words = printed_and_right(family, say, in_full)
    if not flag.cause:
        words += [*evidence(flag, say, in_full), *_hypothesis(flag, say)]
    if family.elsewhere:
        words.append(f"This bears on {_places(family.elsewhere, family, say)} too. ")
    return LetterPassage(_heading(family, say), words, "to-check", doubt)


def _heading(family: Family, say: Phrasebook, is_short: bool = False) -> str:
    """Return where an error is; and what it is about, unless the place or the passage says so."""
    flag, refer = family.source, say.refer
    claim, part = flag.claim, "" if family.entries[1:] else flag.part
    place = refer.place(claim)
    subject = refer.subject_of_all(claim) if family.entries[1:] else refer.subject(claim, part)
    is_quoted = claim.asserts == "theorem" or bool(say.views[flag.id].relations)
    if not place:
        words = subject
    elif refer.is_a_page(claim):
        words = place if is_quoted and not is_short else f"{place}: {subject}"
    elif is_quoted or (not part and (is_short or refer.is_a_description(claim))):
        words = refer.name(claim, part)
    else:
        words = f"{place}: {subject}"
    return sentence(f"{words} (not checked)" if flag.not_checked else words).strip()


def _hypothesis(flag: ClaimResult, say: Phrasebook) -> Words:
    if not flag.holds_if:
        return []
    return ["The claim does hold if we also assume that ", *say.hypothesis(flag), ". "]


def _other_entries(family: Family, say: Phrasebook) -> Words:
    """Return the corrections to the other formulas of the same claim, where they are not the same."""
    first: dict[str, ClaimResult] = {}
    for entry in family.entries:
        if entry.cause and not say.views[entry.id].number:
            first.setdefault(say.cause(entry), entry)
    others = [(text, entry) for text, entry in first.items() if entry is not family.source]
    named = (f"in {say.refer.name(entry.claim, entry.part)}, {uncapitalised(text)}" for text, entry in others)
    return [sentence(text) for text in islice(named, MAX_PLACES_NAMED)]


def _consequences(family: Family, say: Phrasebook) -> Words:
    """Return the other places that the error reaches, and the gravest thing that it changes."""
    places, ids = _other_places(family, say), [f"`{flag.id}`" for flag in family.flags]
    if family.source.claim.is_headline and any(flag.claim.asserts == "theorem" for flag in family.flags):
        return places  # that a theorem falls says it all
    for flag in family.flags:
        is_on_others = any(id in flag.grade_reason for id in ids)
        if flag.grade == family.grade and flag.claim.asserts != "theorem" and not is_on_others:
            effect = _effect(flag, family, say)
            return [effect, *places] if flag in family.entries else [*places, effect]
    return places


def _effect(flag: ClaimResult, family: Family, say: Phrasebook) -> str:
    """Return the sentence on what one flag of an error changes, and say which flag if there is a choice."""
    reason = uncapitalised(say.prose(flag, flag.grade_reason))
    if flag in family.elsewhere:
        there = f"in {_places([flag], family, say)}" if family.elsewhere[1:] else "there"
        return sentence(f"{there}, {reason}")
    is_one_of_many = family.entries[1:] and say.views[flag.id].number and flag.grade == "conclusion"
    return sentence(f"for `{flag.part}`, {reason}" if is_one_of_many else reason)


def _other_places(family: Family, say: Phrasebook) -> Words:
    """Return where the error is repeated, where it is carried, and which theorems fall with it."""
    theorems = [flag for flag in family.elsewhere if flag.claim.asserts == "theorem"]
    others = [flag for flag in family.elsewhere if flag not in theorems]
    leads = {
        "the same slip recurs in {}": [flag for flag in others if not flag.follows_from],
        "the error is carried into {}": [flag for flag in others if flag.follows_from],
        "because of this error, {} cannot stand as stated": theorems,
    }
    return [sentence(lead.format(_places(flags, family, say))) for lead, flags in leads.items() if flags]


def _places(flags: Sequence[ClaimResult], family: Family, say: Phrasebook) -> str:
    return say.refer.names((flag.claim for flag in flags), MAX_PLACES_NAMED, beside=family.source.claim)
