"""What becomes of a flagged claim at the paper's own values, and how little they must move for it to fail."""

from sympy import Expr, Symbol

from symmalaria.claims.document import system_of
from symmalaria.claims.result import ClaimResult
from symmalaria.model.system import at_endemic
from symmalaria.reporting.letter.passages import Words, joined, sentence
from symmalaria.reporting.letter.phrasebook import Phrasebook
from symmalaria.reporting.references import uncapitalised
from symmalaria.reporting.typeset.numbers import is_long

MAX_VALUES_SHOWN = 12


def evidence(flag: ClaimResult, say: Phrasebook, in_full: bool) -> Words:
    """Return the sentences on a flag's witness. Its numbers come only with all the values behind them."""
    if say.views[flag.id].number or flag.witness is None:
        return []
    start = flag.witness_set or flag.claim.at
    words = _where_it_fails(flag, say) if start else ["The claim fails, for example,"]
    if start and flag.cause and flag.claim.is_identity and not flag.claim.is_headline:
        return [*words, ". "]  # the correction says more than two numbers would
    point = _point(flag, start, say)
    if point and not (in_full and len(point) <= MAX_VALUES_SHOWN):
        return [*words, f"{',' * bool(start)} at a point that {say.elsewhere} gives. "]
    if point:
        words += [", where " if start else " at ", *say.values(point)]
    if not flag.in_numbers:
        return [*words, ". ", sentence(say.prose(flag, flag.reason.replace("the witness", "that point")))]
    numbers = uncapitalised(say.prose(flag, flag.in_numbers))
    if start and flag.fails_at[1:]:
        return [*words, ". ", sentence(f"at {say.refer.values(start)}, {numbers}")]
    return [*words, f": {numbers} "]


def _where_it_fails(flag: ClaimResult, say: Phrasebook) -> Words:
    values, claim = say.refer.values, flag.claim
    holds, outside = ([n for n, at in flag.at_sets.items() if at.outcome == o] for o in ("holds", "outside"))
    fixed = [" with ", *say.values(claim.fixed)] if claim.fixed else []
    fixed.append(say.reading(claim))
    lead = (
        [f"The claim holds at {values(*holds)}", *fixed, ", but it fails"] if holds else ["The claim fails"]
    )
    if not flag.moved:
        return [*lead, f" at {values(*flag.fails_at or [claim.at or ''])}", *(() if holds else fixed)]
    assert flag.witness is not None and flag.witness_set is not None
    if outside and not holds:
        lead = [f"The claim does not apply at {values(*outside)}, but it fails"]
    start = "" if (holds or outside) == [flag.witness_set] else f" in {values(flag.witness_set)}"
    given = system_of(claim, say.document).sets[flag.witness_set]
    moves = joined(_move(name, given.get(name), flag.witness[name], say) for name in flag.moved)
    return [*lead, *(() if holds else fixed), " if we change ", *moves, start]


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
    if flag.evidence in ("unstable", "stable", "count"):
        known.update(system.states)
    return {name: value for name, value in (flag.witness or {}).items() if name not in known}
