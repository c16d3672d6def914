"""Each root error once: where it is, what is printed, what it should be, and what follows from it."""

from collections.abc import Sequence
from typing import Any

from sympy import Expr, MatrixBase

from symmalaria.claims.document import system_of
from symmalaria.claims.result import ClaimResult
from symmalaria.reporting.letter.passages import Displayed, Passage, Words, capital, count, joined, sentence
from symmalaria.reporting.letter.wording import Wording
from symmalaria.reporting.outline import Family
from symmalaria.reporting.typeset.displays import LINE

# Widths are in em. A formula that is too wide for a display is left to the appendix.
MAX_WIDTH_IN_A_SENTENCE, MAX_WIDTH_DISPLAYED = 0.4 * LINE, 3 * LINE
MAX_ENTRIES_SHOWN, MAX_NUMBERS_SHOWN, MAX_PLACES_NAMED, MAX_VALUES_SHOWN = 3, 6, 4, 12


def error(family: Family, number: int, say: Wording, in_full: bool) -> Passage:
    """Return the passage on one error. Unless it is `in_full`, it has no displays and few values."""
    flag = family.source
    words = [
        *_printed_and_right(family, say, in_full),
        *_suggestion(flag, say),
        *_evidence(flag, say, in_full),
        *_repair(flag, say),
        *_consequences(family, say),
    ]
    return Passage(f"{number}. {_heading(family, say)}", words, f"error-{number}")


def misprint(family: Family, number: int, say: Wording) -> Passage:
    """Return the one line on a misprint."""
    flag = family.source
    shown = _printed_and_right(family, say, False) if say.views[flag.id].number or not flag.cause else []
    words = shown if flag.cause and flag.cause.kind == "last-digit" else [*shown, *_suggestion(flag, say)]
    words = words or [sentence(say.prose(flag, flag.reason.replace("At the witness", "At some values")))]
    if others := _elsewhere(family.flags[1:], flag):
        words.append(f"The same applies to {say.refer.names((r.claim for r in others), MAX_PLACES_NAMED)}.")
    return Passage(_lead(capital(say.refer.name(flag.claim, _part(family))), flag), words, f"error-{number}")


def doubted(family: Family, say: Wording, in_full: bool) -> Passage:
    """Return the passage on a flag that may be our own misreading. It says nothing of what would follow."""
    flag = family.source
    words = [*_printed_and_right(family, say, in_full), *_suggestion(flag, say)]
    if not flag.cause:
        words += [*_evidence(flag, say, False), *_repair(flag, say)]
    if others := _elsewhere(family.flags[1:], flag):
        words.append(f"This bears on {say.refer.names((r.claim for r in others), MAX_PLACES_NAMED)} too. ")
    return Passage(_heading(family, say), words, "to-check")


def _heading(family: Family, say: Wording) -> str:
    flag, refer = family.source, say.refer
    place = refer.place(flag.claim)
    if flag.claim.asserts == "theorem" and place:
        return _lead(capital(place), flag)
    subject = (
        refer.subject(flag.claim, flag.part)
        if _part(family) == flag.part
        else refer.subject_of_all(flag.claim)
    )
    return _lead(capital(f"{place}: {subject}" if place else subject), flag)


def _lead(words: str, flag: ClaimResult) -> str:
    return words + " (not checked)" * bool(flag.not_checked) + "."


def _part(family: Family) -> str:
    """Return the entry that an error is in, or nothing if it is in several entries of one claim."""
    return "" if _cells(family)[1:] else family.source.part


def _cells(family: Family) -> list[ClaimResult]:
    return [flag for flag in family.flags if flag.claim is family.source.claim]


def _elsewhere(flags: Sequence[ClaimResult], source: ClaimResult) -> list[ClaimResult]:
    return [flag for flag in flags if flag.claim is not source.claim]


def _printed_and_right(family: Family, say: Wording, in_full: bool) -> Words:
    """Return what the paper prints, beside what it should be if that is known."""
    flag = family.source
    claim, view = flag.claim, say.views[flag.id]
    prints, states = (
        ("we read", "As we read it, the paper states")
        if flag.is_to_check
        else ("the paper prints", "The paper states")
    )
    if claim.asserts == "theorem":
        return [f"{states} that ", *say.statement(flag), *say.setting(claim), ". "]
    if view.number:
        return _numbers([cell for cell in _cells(family) if say.views[cell.id].number], prints, say)
    if flag.evidence == "shape":
        return [] if flag.cause else [sentence(say.prose(flag, flag.reason))]
    room = MAX_WIDTH_DISPLAYED if in_full else MAX_WIDTH_IN_A_SENTENCE
    if any(pair.label for pair in view.pairs) and (in_full or not flag.cause):
        return _entries(flag, prints, room, say)
    printed = [view.pairs[0].printed] if view.pairs else view.printed
    if not printed or any(pair.label for pair in view.pairs) or say.width(*printed) > room:
        return _too_long(flag, say)
    words = [f"{capital(prints)} ", *_set(printed, flag, say)]
    setting = say.setting(claim)
    if view.corrected and say.width(*view.corrected) <= room:
        return [*words, ", which should read ", *_set(view.corrected, flag, say), ". "]
    if claim.is_identity and view.pairs and (derived := _derived(flag, "", room, say)):
        return [*words, ", where the model gives ", *_set(derived, flag, say), ". "]
    if not claim.is_identity and not isinstance(words[-1], Displayed):
        words += setting
    return [*words, ". ", *(_too_long(flag, say) if claim.is_identity and view.pairs else [])]


def _numbers(cells: Sequence[ClaimResult], prints: str, say: Wording) -> Words:
    """Return printed numbers beside the right ones. They are of one claim."""
    parts = []
    for cell in cells[:MAX_NUMBERS_SHOWN]:
        view = say.views[cell.id]
        assert view.number is not None
        printed = view.short_relation if view.relations and view.short_relation else view.number.printed
        entry = [f" for `{cell.part}`"] if cells[1:] else []
        parts.append([printed, *entry, ", where the model gives ", *say.rounded(view.number.derived, cell)])
    if cells[MAX_NUMBERS_SHOWN:]:
        parts.append([count(len(cells) - MAX_NUMBERS_SHOWN, "more number") + " like these"])
    setting = say.setting(cells[0].claim)
    setting[0] = capital(setting[0].lstrip(", "))
    return [*setting, f", {prints} ", *joined(parts, "; ", "; and "), ". "]


def _entries(flag: ClaimResult, prints: str, room: float, say: Wording) -> Words:
    """Return the entries of a matrix or a list that differ."""
    pairs, words = say.views[flag.id].pairs, []
    shown = []
    for pair in pairs[:MAX_ENTRIES_SHOWN]:
        if say.width(pair.printed) <= room and (derived := _derived(flag, pair.label, room, say)):
            shown.append(pair)
            words += [f"For {pair.label}, {prints} ", *_set([pair.printed], flag, say)]
            words += [", where the model gives ", *_set(derived, flag, say), ". "]
    if rest := [pair.label for pair in pairs if pair not in shown]:
        where = "; ".join(rest) if len(rest) <= MAX_ENTRIES_SHOWN else count(len(rest), "entry", "entries")
        words.append(f"It {'also ' * bool(shown)}differs from what the model gives in {where}. ")
    return words


def _derived(flag: ClaimResult, label: str, room: float, say: Wording) -> list[Expr]:
    """Return what the model gives for a formula or one of its entries, if there is room for it."""
    whole = (
        flag.derived if isinstance(flag.derived, Expr) and not isinstance(flag.derived, MatrixBase) else None
    )
    parts = (difference.derived for difference in flag.differences if difference.label == label)
    derived = next(parts, None) if label or whole is None else whole
    found = [] if derived is None else [say.written(flag, derived)]
    return found if say.width(*found) <= room else []


def _set(formulas: Sequence[Any], flag: ClaimResult, say: Wording) -> Words:
    if say.width(*formulas) <= MAX_WIDTH_IN_A_SENTENCE:
        return joined([formula] for formula in formulas)
    return [Displayed(tuple(formulas), flag.claim.options.get("variable"))]


def _too_long(flag: ClaimResult, say: Wording) -> Words:
    if flag.cause or not flag.claim.is_identity:
        return []
    return [f"It differs from what the model gives, which is set out in {say.elsewhere}. "]


def _suggestion(flag: ClaimResult, say: Wording) -> Words:
    return [sentence(say.prose(flag, flag.cause.text))] if flag.cause else []


def _evidence(flag: ClaimResult, say: Wording, in_full: bool) -> Words:
    """Return what happens at the paper's own values, and else how little they must move for it to fail."""
    if say.views[flag.id].number or flag.witness is None:
        return []
    refer, system = say.refer, system_of(flag.claim, say.document)
    given = system.sets.get(flag.witness_set or flag.claim.at or "", {})
    own = {x: v for x, v in flag.witness.items() if x not in given and x not in flag.claim.fixed}
    own = {x: v for x, v in own.items() if x not in flag.moved}
    reason = sentence(say.prose(flag, flag.reason)).replace("At the witness", "There")
    reason = reason.replace("the witness", "that point")
    outcomes = {name: found.outcome for name, found in flag.at_sets.items()}
    holds = [name for name, outcome in outcomes.items() if outcome == "holds"]
    outside = [name for name, outcome in outcomes.items() if outcome == "outside"]
    words: Words = [f"It holds at {refer.values(*holds)}. "] if holds else []
    if outside and not holds and not flag.fails_at:
        words = [f"{capital(refer.values(*outside))} do not meet its hypotheses. "]
    if flag.fails_at or flag.claim.at:
        fails = [f"It fails at {refer.values(*flag.fails_at or [flag.claim.at or ''])}"]
        if flag.fails_at[1:]:
            reason = reason.replace("There", f"At {refer.values(flag.witness_set or flag.fails_at[0])}", 1)
    elif flag.witness_set:
        moves = ([*say.value(x, flag.witness[x]), *_in_place_of(given.get(x), say)] for x in flag.moved)
        start = "those values" if (holds or outside) == [flag.witness_set] else refer.values(flag.witness_set)
        fails = [f"{'But it' if words else 'It'} fails if we keep {start} except for ", *joined(moves)]
    else:
        fails = ["It fails, for example,"]
    if not own or flag.claim.asserts == "theorem" and given and flag.evidence != "outside":
        return [*words, *fails, ". ", reason]
    if in_full and len(own) <= MAX_VALUES_SHOWN:
        return [*words, *fails, ", at " if given else " at ", *say.values(own), ". ", reason]
    return [*words, *fails, f"{',' * bool(given)} at a point that {say.elsewhere} gives. "]


def _in_place_of(value: Expr | None, say: Wording) -> Words:
    return [] if value is None else [" (in place of ", say.typesetter.exact(value), ")"]


def _repair(flag: ClaimResult, say: Wording) -> Words:
    if not flag.holds_if:
        return []
    met = say.met_by(flag.holds_if_met_at, flag)
    return ["It does hold under the further hypothesis ", *say.relations(flag, flag.holds_if), f"{met}. "]


def _consequences(family: Family, say: Wording) -> Words:
    """Return what the error changes, and where it is repeated or carried."""
    source, refer = family.source, say.refer
    others = _elsewhere(family.flags[1:], source)
    theorems = [flag for flag in others if flag.claim.asserts == "theorem"]
    repeats = [flag for flag in others if not flag.follows_from and flag not in theorems]
    carried = [flag for flag in others if flag not in theorems and flag not in repeats]
    gravest = next((flag for flag in _cells(family) if flag.grade == family.grade), source)
    is_on_others = any(f"`{flag.id}`" in gravest.grade_reason for flag in others)
    words = (
        []
        if source.claim.asserts == "theorem" or is_on_others
        else [say.prose(gravest, gravest.grade_reason)]
    )
    for flags, lead in (
        (repeats, "the same slip recurs in {}"),
        (carried, "the error is carried into {}"),
        (theorems, "for the same reason, what is stated in {} fails"),
    ):
        if flags:
            words.append(lead.format(refer.names((flag.claim for flag in flags), MAX_PLACES_NAMED)))
    return list(map(sentence, words))
