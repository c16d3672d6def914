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
#: A place of more words than this, such as "the final formula for S*", says itself what it is about.
MAX_WORDS_OF_A_BARE_PLACE = 3


def error(family: Family, number: int, say: Phrasebook, in_full: bool) -> LetterPassage:
    """Return the passage on one error. Unless it is `in_full`, it has no displays and no values of states."""
    flag = family.source
    words = [
        *printed_and_right(family, say, in_full),
        *evidence(flag, say, in_full),
        *_other_entries(family, say),
        *_consequences(family, say),
        *_repair(flag, say),
    ]
    return LetterPassage(f"{number}. {_heading(family, say)}", words, f"error-{number}", flag.claim.note)


def misprint(family: Family, number: int, say: Phrasebook) -> LetterPassage:
    """Return the one line on a misprint."""
    flag = family.source
    if flag.cause and not say.views[flag.id].number:
        words: Words = [say.cause(flag)]
    else:
        words = printed_and_right(family, say, in_full=False) or evidence(flag, say, in_full=False)
    name = say.refer.name(flag.claim, "" if family.entries[1:] else flag.part)
    return LetterPassage(
        _lead(name, flag),
        [*words, *_other_entries(family, say), *_other_places(family, say)],
        f"error-{number}",
    )


def doubted(family: Family, say: Phrasebook, in_full: bool, doubt: str) -> LetterPassage:
    """Return the passage on a flag that may be our own misreading. It says nothing of what would follow."""
    flag = family.source
    words = printed_and_right(family, say, in_full)
    if not flag.cause:
        words += [*evidence(flag, say, in_full), *_repair(flag, say)]
    if family.elsewhere:
        words.append(f"This bears on {_places(family.elsewhere, say)} too. ")
    return LetterPassage(_heading(family, say), words, "to-check", doubt)


def _heading(family: Family, say: Phrasebook) -> str:
    flag, refer = family.source, say.refer
    place, is_whole = refer.place(flag.claim), bool(family.entries[1:])
    subject = refer.subject_of_all(flag.claim) if is_whole else refer.subject(flag.claim, flag.part)
    speaks_for_itself = flag.claim.asserts == "theorem" or say.views[flag.id].relations
    if place and (speaks_for_itself or len(place.split()) > MAX_WORDS_OF_A_BARE_PLACE):
        return _lead(refer.name(flag.claim, "" if is_whole else flag.part), flag)
    return _lead(f"{place}: {subject}" if place else subject, flag)


def _lead(words: str, flag: ClaimResult) -> str:
    return capital(words) + " (not checked)" * bool(flag.not_checked) + "."


def _repair(flag: ClaimResult, say: Phrasebook) -> Words:
    if flag.holds_if:
        return [
            f"{capital(say.refer.name(flag.claim))} does hold under the further hypothesis ",
            *say.hypothesis(flag),
            ". ",
        ]
    if flag.repair is not None:
        return [f"{capital(say.elsewhere)} gives a function that would serve. "]
    return []


def _other_entries(family: Family, say: Phrasebook) -> Words:
    """Return the corrections to the other formulas of the same claim, where they are not the same."""
    causes = {say.cause(entry): entry for entry in family.entries[::-1] if not say.views[entry.id].number}
    others = [(text, entry) for text, entry in causes.items() if text and entry is not family.source][::-1]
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
            reason = say.prose(flag, flag.grade_reason)
            if flag in family.entries:
                return [sentence(reason), *places]
            return [*places, sentence(f"in {say.refer.name(flag.claim)}, {uncapitalised(reason)}")]
    return places


def _other_places(family: Family, say: Phrasebook) -> Words:
    """Return where the error is repeated, where it is carried, and which theorems fall with it."""
    theorems = [flag for flag in family.elsewhere if flag.claim.asserts == "theorem"]
    others = [flag for flag in family.elsewhere if flag not in theorems]
    leads = {
        "the slip recurs in {}": [flag for flag in others if not flag.follows_from],
        "the error is carried into {}": [flag for flag in others if flag.follows_from],
        "as a result, what the paper states in {} is false too": theorems,
    }
    return [sentence(lead.format(_places(flags, say))) for lead, flags in leads.items() if flags]


def _places(flags: Sequence[ClaimResult], say: Phrasebook) -> str:
    return say.refer.names((flag.claim for flag in flags), MAX_PLACES_NAMED)
