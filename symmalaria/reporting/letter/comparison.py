"""What the paper prints, beside what it should be. A long formula is corrected in words instead."""

from collections.abc import Sequence
from typing import Any

from sympy import Expr, MatrixBase

from symmalaria.claims.result import ClaimResult
from symmalaria.reporting.letter.passages import Displayed, Words, capital, count, each, joined, sentence
from symmalaria.reporting.letter.phrasebook import Phrasebook
from symmalaria.reporting.outline import Family
from symmalaria.reporting.typeset.displays import LINE
from symmalaria.reporting.typeset.typesetter import Chain

# Widths are in em. A formula that is too wide for a display is left to the appendix.
MAX_WIDTH_IN_A_SENTENCE, MAX_WIDTH_DISPLAYED = 0.4 * LINE, 2.5 * LINE
MAX_ENTRIES_SHOWN, MAX_NUMBERS_SHOWN = 3, 6
# The words of these causes would only give the two numbers again.
_PLAIN_TO_SEE = {"last-digit": "", "sign": "The sign is reversed. "}


def printed_and_right(family: Family, say: Phrasebook, in_full: bool) -> Words:
    """Return the sentences that quote a root error and correct it. Only those `in_full` have displays."""
    flag = family.source
    claim, view, cause = flag.claim, say.views[flag.id], say.cause(flag)
    if view.number:
        numbers = _numbers([entry for entry in family.entries if say.views[entry.id].number], say)
        return [*numbers, _PLAIN_TO_SEE.get(flag.cause.kind if flag.cause else "", cause)]
    if claim.asserts == "theorem" or (claim.predicate and say.width(*view.relations) <= LINE):
        return [f"{_states(flag)} that ", *say.statement(flag), *say.setting(claim), ". ", cause]
    if flag.evidence in ("shape", "undeclared"):
        return [cause or sentence(say.prose(flag, flag.reason))]
    room = MAX_WIDTH_DISPLAYED if in_full and (claim.is_headline or not cause) else MAX_WIDTH_IN_A_SENTENCE
    if any(pair.label for pair in view.pairs):
        return [cause] if cause else _entries(flag, room, say)
    return _formula(flag, room, say)


def _prints(flag: ClaimResult) -> str:
    return "we read" if flag.is_to_check else "the paper prints"


def _states(flag: ClaimResult) -> str:
    return "As we read it, the paper states" if flag.is_to_check else "The paper states"


def _formula(flag: ClaimResult, room: float, say: Phrasebook) -> Words:
    claim, view, cause = flag.claim, say.views[flag.id], say.cause(flag)
    printed = [view.pairs[0].printed] if view.pairs else view.printed
    differs = [f"It differs from what the model gives, which is set out in {say.elsewhere}. "]
    differs = differs if claim.is_identity and view.pairs else []
    is_shown = bool(printed) and say.width(*printed) <= room
    if claim.lyapunov_function is not None:
        function = [*_set(printed, flag, say), " "] if is_shown else ["this "]
        uses = "As we read it, the paper uses " if flag.is_to_check else "The paper uses "
        return [uses, *function, "as a Lyapunov function", *say.setting(claim), ". ", cause]
    lies_in_a_shorthand = flag.cause and any(x in say.shorthands(claim) for x in flag.cause.marks)
    if not is_shown or (lies_in_a_shorthand and not claim.is_headline):
        return [cause] if cause else differs
    if not claim.is_identity and claim.asserts == "formula":
        if (of := claim.options.get("of")) is not None and "relation" in claim.options:
            printed = [Chain(say.typesetter.rate(of), claim.options["relation"], printed[0])]
        words = [f"{_states(flag)} that ", *_set(printed, flag, say), *say.setting(claim)]
        return [*words, ". ", cause]
    words = [f"{capital(_prints(flag))} ", *_set(printed, flag, say)]
    if view.corrected and say.width(*view.corrected) <= room:
        words += [", which should read ", *_set(view.corrected, flag, say), ". "]
        return words if flag.cause and flag.cause.changes and not claim.is_headline else [*words, cause]
    if differs and (derived := _derived(flag, "", room, say)):
        return [*words, ", where the model gives ", *_set(derived, flag, say), ". ", cause]
    return [*words, ". ", *([cause] if cause else differs)]


def _numbers(entries: Sequence[ClaimResult], say: Phrasebook) -> Words:
    """Return the printed numbers of one claim beside the right ones."""
    parts = []
    for entry in entries[:MAX_NUMBERS_SHOWN]:
        view = say.views[entry.id]
        assert view.number is not None
        printed = (view.relations and view.short_relation) or view.number.printed
        label = [f" for `{entry.part}`"] if entries[1:] else []
        parts.append([printed, *label, ", where ", *say.right_number(entry)])
    if entries[MAX_NUMBERS_SHOWN:]:
        parts.append([count(len(entries) - MAX_NUMBERS_SHOWN, "more number") + " like these"])
    first, *rest = say.setting(entries[0].claim)
    return [
        capital(first.lstrip(", ")),
        *rest,
        f", {_prints(entries[0])} ",
        *joined(parts, "; ", "; and "),
        ". ",
    ]


def _entries(flag: ClaimResult, room: float, say: Phrasebook) -> Words:
    """Return the entries of a matrix or a list that differ."""
    words: Words = []
    labels = [pair.label for pair in say.views[flag.id].pairs]
    for pair in say.views[flag.id].pairs[:MAX_ENTRIES_SHOWN]:
        if say.width(pair.printed) <= room and (derived := _derived(flag, pair.label, room, say)):
            labels.remove(pair.label)
            words += [f"For {pair.label}, {_prints(flag)} ", *_set([pair.printed], flag, say)]
            words += [", where the model gives ", *_set(derived, flag, say), ". "]
    if labels:
        where = "; ".join(labels) if len(labels) <= MAX_ENTRIES_SHOWN else f"{len(labels)} entries"
        words.append(f"It {'also ' * bool(words)}differs from what the model gives in {where}. ")
    return words


def _derived(flag: ClaimResult, label: str, room: float, say: Phrasebook) -> list[Expr]:
    """Return what the model gives for a formula or for one of its entries, if there is room for it."""
    found = [difference.derived for difference in flag.differences if difference.label == label]
    if not label and isinstance(flag.derived, Expr) and not isinstance(flag.derived, MatrixBase):
        found = [flag.derived]
    found = [say.written(flag, derived) for derived in found[:1]]
    return found if say.width(*found) <= room else []


def _set(formulas: Sequence[Any], flag: ClaimResult, say: Phrasebook) -> Words:
    if say.width(*formulas) <= MAX_WIDTH_IN_A_SENTENCE:
        return each(formulas)
    return [Displayed(tuple(formulas), flag.claim.options.get("variable"))]
