"""The smallest change to each wrong formula of a claim, in its own text or in a shorthand that it uses."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from symmalaria.algebra.text import quoted
from symmalaria.claims.claim import Claim
from symmalaria.claims.result import Cause
from symmalaria.claims.shapes import PrintedCell
from symmalaria.diagnosis.case import FlaggedCase, Suggestion
from symmalaria.diagnosis.formulas import edits
from symmalaria.diagnosis.formulas.expected import Expected, expected_of, under_other_splits
from symmalaria.diagnosis.formulas.known_subexpressions import KnownSubexpressions
from symmalaria.diagnosis.formulas.screening import Correction, is_absurd
from symmalaria.diagnosis.formulas.search import EditSearch
from symmalaria.diagnosis.formulas.wording import EditWording
from symmalaria.diagnosis.generic_points import GenericPoint
from symmalaria.model.printed import Printed

MAX_DIFFERENT_SLIPS = 3
MAX_WRONG_CELLS = 24
MAX_OPTIONS_VERIFIED = 3
_AS_GOOD = 4  # costs this close are equal

#: One correction for each wrong cell.
Option = Sequence[Correction]
KnownAt = dict[GenericPoint, KnownSubexpressions]


def formula_cause(
    case: FlaggedCase, limit: int = edits.REWRITTEN, answers: list[Expected] | None = None
) -> Suggestion | None:
    """Return the cheapest edits that get the claim confirmed, from the stages up to the cost `limit`.

    They aim at `answers`, or else at the usual ones for the kind of claim.
    """
    if not case.points:
        return None
    known_at = {point: KnownSubexpressions(case, point) for point in case.points}
    for ranked in _rankings(case, expected_of(case) if answers is None else answers, known_at, limit):
        for place, best in enumerate(ranked):
            if _stands(case, best):
                others = [other for other in ranked[place + 1 :] if _cost(other) <= _cost(best) + _AS_GOOD]
                if known_at[case.points[0]].is_endemic:
                    others = []  # at an equilibrium, they are mostly one change written in other quantities
                equals = tuple(_cause(case, other) for other in others if _stands(case, other))
                shorthands = tuple(dict.fromkeys(c.shorthand for c in best if c.shorthand))
                return Suggestion(replace(_cause(case, best), equals=equals), _cost(best), shorthands)
    return None


def _stands(case: FlaggedCase, option: Option) -> bool:
    return not any(is_absurd(case, correction) for correction in option) and case.confirms(
        _claim(case, option)
    )


def _rankings(
    case: FlaggedCase, answers: list[Expected], known_at: KnownAt, limit: int
) -> Iterator[list[Option]]:
    """Yield the best few options: the likely ones under each split into F and V, and only then the rest."""
    ours = [_searches(case, expected, known_at) for expected in answers]
    yield _likely(ours, limit)
    if limit > edits.POWER:
        for others in under_other_splits(case):
            yield _likely([_searches(case, expected, known_at) for expected in others], edits.POWER)
    yield _ranked(ours, limit)


def _likely(group: list[list[EditSearch]], limit: int) -> list[Option]:
    """Search stage by stage, until an option costs less than the next stage's would."""
    for stage, following in pairwise((edits.SIGN, edits.POWER, edits.PRODUCT, edits.RARE)):
        found = _ranked(group, stage) if stage <= limit else []
        cheap = edits.EVERYWHERE if stage == edits.SIGN else following
        if found and max(correction.cost for correction in found[0]) <= cheap:
            return found
    return []


def _searches(case: FlaggedCase, expected: Expected, known_at: KnownAt) -> list[EditSearch]:
    """Return a search for each wrong cell, at a point where it is wrong."""
    wrong: dict[PrintedCell, GenericPoint] = {}
    for point in known_at:
        for cell in case.cells:
            if not expected.meets(cell, point, cell.value(point)):
                wrong.setdefault(cell, point)
    if len(wrong) > MAX_WRONG_CELLS:
        return []
    return [EditSearch(cell, expected, known_at[wrong[cell]]) for cell in case.cells if cell in wrong]


def _ranked(group: list[list[EditSearch]], limit: int) -> list[Option]:
    options = [option for searches in group for option in _options(searches, limit)]
    return sorted(options, key=_cost)[:MAX_OPTIONS_VERIFIED]


def _options(searches: list[EditSearch], limit: int) -> list[Option]:
    """Return ways to correct every wrong cell. Several cells have one way, with the fewest slips."""
    chosen: list[Correction] = []
    for search in searches:
        corrections = search.corrections(limit)
        if len(searches) == 1 or not corrections:
            return [[correction] for correction in corrections]
        keys = {correction.key for correction in chosen}
        chosen.append(next((c for c in corrections if c.key in keys), corrections[0]))
        if len(keys | {chosen[-1].key}) > MAX_DIFFERENT_SLIPS:
            return []
    return [chosen] if chosen else []


def _cost(option: Option) -> int:
    return sum({correction.key: correction.cost for correction in option}.values())


def _claim(case: FlaggedCase, option: Option) -> Claim:
    return case.claim.restated({c.cell.index: tuple(map(Printed, c.sides)) for c in option})


def _cause(case: FlaggedCase, option: Option) -> Cause:
    places: dict[tuple[str, str], list[str]] = {}
    wordings = [EditWording(correction.edit, correction.tree) for correction in option]
    for correction, wording in zip(option, wordings, strict=True):
        inside = f"the definition of {quoted(correction.shorthand[0])}" if correction.shorthand else ""
        places.setdefault((inside, wording.text), []).extend(filter(None, [correction.cell.label]))
    sentences = []
    for (inside, text), labels in places.items():
        place = inside or ", and in ".join(labels)
        sentences.append(f"In {place}, {text}." if place else f"{text[0].upper()}{text[1:]}.")
    return Cause(
        min(option, key=lambda correction: correction.cost).edit.kind,
        " ".join(sentences),
        tuple(dict.fromkeys(name for correction in option for name in correction.edit.names)),
        case.shown(_claim(case, option)),
        tuple(dict.fromkeys(c.shorthand[0] if c.shorthand else p.expr for c in option for p in c.edit.parts)),
        changes=tuple(dict.fromkeys(change for wording in wordings for change in wording.changes)),
    )
