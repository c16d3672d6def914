"""What becomes of a flagged claim at the paper's own values, and how little they must move for it to fail."""

import re

from sympy import Expr, Symbol

from symmalaria.claims.document import system_of
from symmalaria.claims.judgement import OF_PARAMETERS
from symmalaria.claims.result import ClaimResult
from symmalaria.model.system import at_endemic
from symmalaria.reporting.letter.passages import Words, capital, joined, sentence
from symmalaria.reporting.letter.phrasebook import Phrasebook, is_equation
from symmalaria.reporting.references import uncapitalised
from symmalaria.reporting.typeset.numbers import is_long

MAX_VALUES_SHOWN = 12
# The engine's sentence stands alone, but the letter has just given the point.
_OPENING = re.compile(
    r"^(?:At the witness,? (?:where [^,]+, )?|Here |For some values? of (?:the states|`.*?`), (?!`))"
)


def evidence(flag: ClaimResult, say: Phrasebook, in_full: bool) -> Words:
    """Return the sentences on a flag's witness. Its numbers come only with all the values behind them."""
    view = say.views[flag.id]
    if view.number or flag.witness is None:
        return []
    start = flag.witness_set or flag.claim.at
    point = _point(flag, start, say)
    is_corrected = is_equation(flag) and bool(flag.cause or view.pairs)
    has_states = bool(start and point)
    is_a_number = isinstance(flag.derived, Expr) and flag.derived.is_number
    if is_corrected and (has_states or is_a_number or not flag.claim.is_headline):
        return _whether_it_shows(flag, say)  # the correction says more than two numbers would
    words = _where_it_fails(flag, say) if start else [f"{_what(flag)} fails"]
    if point and not (in_full and len(point) <= MAX_VALUES_SHOWN):
        return [*words, ", " if start else " ", f"at a point that {say.elsewhere} gives. "]
    states = say.values(point)
    found = uncapitalised(say.prose(flag, _OPENING.sub("", flag.in_numbers or flag.finding or flag.reason)))
    if not start:
        example = [", for example, at ", *states] if point else []
        return [*words, *example, *_changes(flag, say), ". ", sentence(f"then {found}")]
    states = [", with ", *states] if point else []
    if flag.fails_at[1:]:
        return [*words, f". At {say.refer.values(start)}", *states, f", {found} "]
    then = "then" if flag.moved or point else "at these values,"
    return [*words, *states, ". ", sentence(f"{then} {found}")]


def _what(flag: ClaimResult) -> str:
    return "The formula" if is_equation(flag) else "The claim"


def _changes(flag: ClaimResult, say: Phrasebook) -> Words:
    """Return what the claim changes in the model, unless the sentences before have said so."""
    return say.changes(flag.claim) if is_equation(flag) else []


def _whether_it_shows(flag: ClaimResult, say: Phrasebook) -> Words:
    for effect, outcome in (("shows", "fails"), ("does not show", "holds")):
        if names := flag.sets_where(outcome):
            return [f"The difference {effect} at {say.refer.values(*names)}", *_changes(flag, say), ". "]
    return []


def _where_it_fails(flag: ClaimResult, say: Phrasebook) -> Words:
    values, claim = say.refer.values, flag.claim
    holds, outside = flag.sets_where("holds"), flag.sets_where("outside")
    if holds:
        lead = [f"{_what(flag)} holds at {values(*holds)}", *_changes(flag, say), ", but fails"]
    elif outside and flag.moved:
        scope = f"the scope of {uncapitalised(_what(flag))}"
        lead = [f"{capital(values(*outside))} lie outside {scope}, but it fails", *_changes(flag, say)]
    else:
        lead = [f"{_what(flag)} fails", *_changes(flag, say)]
    if not flag.moved:
        return [*lead, f" at {values(*flag.fails_at or [claim.at or ''])}"]
    assert flag.witness is not None and flag.witness_set is not None
    start = "" if (holds or outside) == [flag.witness_set] else f" in {values(flag.witness_set)}"
    given = system_of(claim, say.document).sets[flag.witness_set]
    moves = joined(_move(name, given.get(name), flag.witness[name], say) for name in flag.moved)
    return [*lead, " if we change ", *moves, start]


def _move(name: Symbol, old: Expr | None, new: Expr, say: Phrasebook) -> Words:
    typesetter = say.typesetter
    to = say.about([new], typesetter.number(new) if is_long(new) else typesetter.exact(new))
    return [name, *([] if old is None else [" from ", typesetter.exact(old)]), " to ", *to]


def _point(flag: ClaimResult, start: str | None, say: Phrasebook) -> dict[Symbol, Expr]:
    """Return what the witness has beyond a set and its changes. The parameters settle an equilibrium."""
    system = system_of(flag.claim, say.document)
    known = {
        *system.sets.get(start or "", ()),
        *flag.moved,
        *flag.claim.fixed,
        *map(at_endemic, system.states),
    }
    if flag.evidence in OF_PARAMETERS:
        known.update(system.states)
    return {name: value for name, value in (flag.witness or {}).items() if name not in known}
