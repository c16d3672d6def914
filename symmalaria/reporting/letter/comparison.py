"""What the paper prints, beside what it should be. A long formula is corrected in words instead."""

from collections.abc import Sequence
from typing import Any

from sympy import Expr, MatrixBase

from symmalaria.claims.result import ClaimResult
from symmalaria.reporting.letter.passages import Displayed, Words, capital, count, each, joined, sentence
from symmalaria.reporting.letter.phrasebook import Phrasebook, is_equation
from symmalaria.reporting.outline import Family
from symmalaria.reporting.references import OWN_VALUES, uncapitalised
from symmalaria.reporting.typeset.displays import LINE
from symmalaria.reporting.typeset.typesetter import Chain

# Widths are in em. A formula that is too wide for a display is left to the appendix.
MAX_WIDTH_IN_A_SENTENCE, MAX_WIDTH_DISPLAYED = 0.4 * LINE, 2.5 * LINE
MAX_ENTRIES_SHOWN, MAX_NUMBERS_SHOWN = 3, 6
# The words of these causes would only give the two numbers again.
_PLAIN_TO_SEE = ("last-digit", "sign")
_NO_CORRECTION = "We have no simple correction to suggest. "


def printed_and_right(family: Family, say: Phrasebook, in_full: bool) -> Words:
    """Return the sentences that quote a root error and correct it. Only those `in_full` have displays."""
    flag = family.source
    claim, view = flag.claim, say.views[flag.id]
    if view.number:
        numbers = _numbers([entry for entry in family.entries if say.views[entry.id].number], say)
        return numbers if flag.cause and flag.cause.kind in _PLAIN_TO_SEE else [*numbers, _here(flag, say)]
    if flag.evidence in ("shape", "undeclared"):
        return [*_listed(flag, say), _here(flag, say) or sentence(say.prose(flag, flag.reason))]
    if flag.is_a_sign:
        sign = "positive" if flag.printed_text == "+" else "negative"
        return [f"{_gives(flag)} it as {sign}", *say.setting(claim), ". "]
    room = (
        MAX_WIDTH_DISPLAYED if in_full and (claim.is_headline or not flag.cause) else MAX_WIDTH_IN_A_SENTENCE
    )
    if not is_equation(flag):
        stated = _assertion(flag, room, say)
        return [*stated, ". " if stated else "", _here(flag, say)]
    has_entries = not view.relations and any(difference.index for difference in flag.differences)
    if has_entries or any(pair.label for pair in view.pairs):
        return [_here(flag, say)] if flag.cause else _entries(flag, room, say)
    return _formula(flag, room, say)


def _here(flag: ClaimResult, say: Phrasebook) -> str:
    """Return the correction as a sentence that does not open with a formula."""
    cause = say.cause(flag)
    return f"Here {cause}" if cause.startswith("`") else cause


def _gives(flag: ClaimResult, is_verbatim: bool = False) -> str:
    """Return the words that quote the paper. A note or a change to the model may mean that we paraphrase."""
    claim = flag.claim
    if flag.is_to_check:
        return "We read"
    is_verbatim = is_verbatim and not (claim.note or claim.fixed)
    return f"The paper {'prints' if is_verbatim else 'gives'}"


def _assertion(flag: ClaimResult, room: float, say: Phrasebook) -> Words:
    """Return what a theorem, an inequality or a Lyapunov function says, with its hypotheses."""
    claim, view, setting = flag.claim, say.views[flag.id], say.setting(flag.claim)
    paper = "As we read it, the paper" if flag.is_to_check or claim.note else "The paper"
    printed = _as_printed(flag, say)
    is_shown = bool(printed) and say.width(*printed) <= room
    if claim.lyapunov_function is not None:
        function = [*_set(printed, flag, say), " "] if is_shown else ["this "]
        return [f"{paper} takes ", *function, "to be a Lyapunov function", *setting]
    if claim.asserts == "theorem" and not say.refer.place(claim):  # the heading has the statement
        return [f"{paper} states this", *(setting if any(setting) else [" without conditions"])]
    if claim.asserts == "theorem" or (claim.predicate and say.width(*view.relations) <= LINE):
        return [f"{paper} states that ", *say.statement(flag), *setting]
    if is_shown and (of := claim.options.get("of")) is not None and "relation" in claim.options:
        printed = [Chain(say.typesetter.rate(of), claim.options["relation"], printed[0])]
    elif not (is_shown and view.relations):
        first, *rest = setting
        return ["We judge the claim", first.lstrip(","), *rest] if any(setting) else []
    return [f"{paper} states that ", *_set(printed, flag, say), *setting]


def _as_printed(flag: ClaimResult, say: Phrasebook) -> list[Any]:
    """Return the printed formulas. One that has been given a name is shown without it."""
    view = say.views[flag.id]
    printed = [view.pairs[0].printed] if view.pairs else view.printed
    return printed if view.relations else [x.right if isinstance(x, Chain) else x for x in printed]


def _listed(flag: ClaimResult, say: Phrasebook) -> Words:
    """Return the sentence that quotes a printed list, if it is short."""
    entries = say.views[flag.id].listed
    if not entries or say.width(*entries) > LINE:
        return []
    return [f"{_gives(flag, is_verbatim=True)} (", *each(entries, ", "), "). "]


def _formula(flag: ClaimResult, room: float, say: Phrasebook) -> Words:
    claim, view, cause = flag.claim, say.views[flag.id], flag.cause
    printed = _as_printed(flag, say)
    otherwise = _here(flag, say) or (_differs("It differs", say) if view.pairs else _NO_CORRECTION)
    lies_in_a_shorthand = cause and any(x in say.shorthands(claim) for x in cause.marks)
    if not printed or say.width(*printed) > room or (lies_in_a_shorthand and not claim.is_headline):
        return [*_listed(flag, say), otherwise] if not cause and not view.pairs else [otherwise]
    words = [*_quoting(flag, say), *_set(printed, flag, say)]
    if view.corrected and say.width(*view.corrected) <= room:
        link = ", where we would expect " if flag.is_to_check else ", which should read "
        words += [link, *_set(view.corrected, flag, say), ". "]
    elif view.pairs and (derived := _derived(flag, "", room, say)):
        words += _model_gives(derived, flag, say)
    else:
        return [*words, ". ", otherwise]
    is_plain_to_see = cause and cause.changes and say.width(*printed) <= MAX_WIDTH_IN_A_SENTENCE
    return words if is_plain_to_see and not lies_in_a_shorthand else [*words, _here(flag, say)]


def _quoting(flag: ClaimResult, say: Phrasebook) -> Words:
    """Return the words before a printed formula, which explain any shorthand of ours that it has."""
    ours = [Chain(name, "=", meaning) for name, meaning in say.abbreviations(flag).items()]
    gives = _gives(flag, is_verbatim=not ours)
    if not ours or say.width(*ours) > LINE:
        return [f"{gives} "]
    return ["If we write ", *each(ours), f", {uncapitalised(gives)} "]


def _model_gives(derived: Sequence[Expr], flag: ClaimResult, say: Phrasebook) -> Words:
    return [", where the model", *say.changes(flag.claim), " gives ", *_set(derived, flag, say), ". "]


def _differs(lead: str, say: Phrasebook) -> str:
    return f"{lead} from what the model gives, which {say.elsewhere} sets out. "


def _numbers(entries: Sequence[ClaimResult], say: Phrasebook) -> Words:
    """Return the printed numbers of one claim beside the right ones."""
    first, parts = entries[0], []
    is_described = say.refer.is_a_description(first.claim) and not entries[1:]
    is_named = bool(say.views[first.id].relations) and not is_described
    for entry in entries[:MAX_NUMBERS_SHOWN]:
        view = say.views[entry.id]
        assert view.number is not None
        printed = (is_named and view.short_relation) or view.number.printed
        label = [f" for `{entry.part}`"] if entries[1:] and not view.relations else []
        parts.append([printed, *label, ", where ", *say.right_number(entry)])
    words = [" ", *joined(parts, "; ", "; and "), ". "]
    if more := len(entries[MAX_NUMBERS_SHOWN:]):
        words.append(sentence(f"{count(more, 'more entry differs', 'more entries differ')} too"))
    verb = "gives" if is_named else "prints"
    quotes = "we read" if first.is_to_check else f"the paper {verb}"
    opening, *setting = say.setting(first.claim)
    if [opening, *setting] in ([""], [" at ", OWN_VALUES, ""]):
        return [capital(quotes), *words]
    return [capital(opening.lstrip(", ")), *setting, f", {quotes}", *words]


def _entries(flag: ClaimResult, room: float, say: Phrasebook) -> Words:
    """Return the entries of a matrix or a list that differ."""
    view = say.views[flag.id]
    if not view.pairs:  # as for eigenvalues, where no one formula of ours answers to an entry
        wrong = [flag.cells[each.row].sides[0] for each in flag.differences[:MAX_ENTRIES_SHOWN]]
        return [f"{_gives(flag)} ", *_set(wrong, flag, say), ". ", _NO_CORRECTION]
    words: Words = []
    labels = [pair.label for pair in view.pairs]
    for pair in view.pairs[:MAX_ENTRIES_SHOWN]:
        if say.width(pair.printed) <= room and (derived := _derived(flag, pair.label, room, say)):
            labels.remove(pair.label)
            quotes = uncapitalised(_gives(flag, is_verbatim=True))
            words += [
                f"{'In' if view.rows else 'For'} {pair.label}, {quotes} ",
                *_set([pair.printed], flag, say),
            ]
            words += _model_gives(derived, flag, say)
    if labels:
        where = "; ".join(labels) if len(labels) <= MAX_ENTRIES_SHOWN else f"{len(labels)} entries"
        words.append(_differs(f"In {where}, it {'also differs' if words else 'differs'}", say))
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
