"""Exercises in finding the error of a flagged claim. None shows the answer to another exercise."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import count, repeat
from typing import Any

from sympy import Expr, Symbol

from symmalaria.algebra.expressions import size, symbols_of
from symmalaria.claims.document import Document, system_of
from symmalaria.claims.kinds.bifurcation import BifurcationClaim
from symmalaria.claims.kinds.centre_manifold import CentreManifoldClaim
from symmalaria.claims.kinds.control import ControlClaim
from symmalaria.claims.kinds.dfe import DfeClaim
from symmalaria.claims.kinds.endemic_count import EndemicCountClaim
from symmalaria.claims.kinds.lyapunov import LyapunovClaim
from symmalaria.claims.kinds.relations import EndemicClaim
from symmalaria.claims.kinds.split import TransfersClaim
from symmalaria.claims.kinds.theorem import Theorem
from symmalaria.claims.result import ClaimResult
from symmalaria.claims.shapes import ByState, InOrder, InRows, Relations
from symmalaria.diagnosis.audit import judge_all
from symmalaria.model.glossary import Glossary
from symmalaria.model.printed import Printed
from symmalaria.model.system import System
from symmalaria.teaching.answers import Answers
from symmalaria.teaching.lessons import Lessons, formulas_in
from symmalaria.teaching.numeric_puzzles import can_vary, is_in_numbers

MAX_PUZZLES = 6
MAX_ENTRIES_SHOWN = 2
MAX_SHORT_SIZE = 70  # in names and numbers, of a puzzle that counts as short
# To be told that such a claim is wrong, or to see it with one slip, is to be told most of a topic's answer.
_ANSWERING = {
    "endemic": (EndemicClaim, EndemicCountClaim),
    "bifurcation": (BifurcationClaim, CentreManifoldClaim, EndemicCountClaim),
    "control": (ControlClaim,),
}


@dataclass(frozen=True, eq=False)
class Puzzle:
    """What the sheet shows of a flagged claim.

    `shown` has (place, formula) for each part: a place is a state, a (row, column) of states, a number from
    1, or None. `shorthands` are spelt out, and `aliases`, which are R0 under another name, are not. `changed`
    are the equations that the claim's reading of the model replaces.
    """

    result: ClaimResult
    system: System
    shown: tuple[tuple[Any, Any], ...]
    shorthands: tuple[Symbol, ...]
    aliases: tuple[Symbol, ...]
    changed: tuple[Symbol, ...]
    values: Mapping[Symbol, Expr]

    @property
    def formulas(self) -> list[Expr]:
        return [*_formulas(self.result, self.shown), *(self.system.define[x] for x in self.shorthands)]

    @property
    def length(self) -> int:
        return sum(map(size, self.formulas))

    def named(self, ending: str) -> list[Symbol]:
        """Return the names shown that are a state's with an ending, as `S_star` is."""
        used = frozenset().union(*map(symbols_of, self.formulas))
        return [name for x in self.system.states if (name := Symbol(x.name + ending)) in used]


def puzzles(document: Document, lessons: Lessons, seconds: float | None) -> list[Puzzle]:
    """Return a few short ones of different kinds, in the file's order.

    Theorems take long to judge, so they are tried only if the formulas give too few.
    """
    found: list[Puzzle] = []
    barred = tuple(kind for topic in lessons.given for kind in _ANSWERING.get(topic, ()))
    claims = [claim for claim in document.claims if not isinstance(claim, barred)]
    for theorems in (False, True):
        ids = [each.id for each in claims if isinstance(each, Theorem | LyapunovClaim) == theorems]
        if ids and sum(not any(_drawbacks(puzzle, lessons)) for puzzle in found) < MAX_PUZZLES:
            results = judge_all(document, ids, seconds, study=lessons.study)
            flagged = [result for result in results if result.verdict == "flagged"]
            answers = Answers(lessons)
            for puzzle in filter(None, (_puzzle(document, result, lessons, answers) for result in flagged)):
                must_vary = lessons.students and is_in_numbers(puzzle.result)
                if not must_vary or can_vary(document, lessons.study, puzzle.result, seconds):
                    found.append(puzzle)
    kinds: Counter[str] = Counter()
    ranks = {}
    for puzzle in sorted(found, key=lambda p: (_drawbacks(p, lessons), p.result.cause is None, p.length)):
        kinds[puzzle.result.kind] += 1
        ranks[puzzle] = _drawbacks(puzzle, lessons), kinds[puzzle.result.kind]
    chosen = sorted(ranks, key=ranks.__getitem__)[:MAX_PUZZLES]
    short = [puzzle for puzzle in chosen if puzzle.length <= MAX_SHORT_SIZE] or chosen[:1]
    return sorted(short, key=lambda puzzle: document.claims.index(puzzle.result.claim))


def _drawbacks(puzzle: Puzzle, lessons: Lessons) -> tuple[bool, ...]:
    """Say whether it is long, is about another model, is obscure outside its paper, or repeats an error."""
    claim = puzzle.result.claim
    has_uninfected = any(place not in lessons.study.infected for place, _ in puzzle.shown)
    obscure = bool(claim.symbols) or (isinstance(claim, TransfersClaim) and has_uninfected)
    is_long = puzzle.length > MAX_SHORT_SIZE
    return is_long, claim.reading is not None, obscure, bool(puzzle.result.follows_from)


def _puzzle(document: Document, result: ClaimResult, lessons: Lessons, answers: Answers) -> Puzzle | None:
    """Return a flagged claim as an exercise, or None if it cannot be shown without giving away an answer."""
    claim, base = result.claim, document.system
    system = system_of(claim, document)
    parts = _wrong_parts(result)
    aliases = [x for x, meaning in system.shorthands.items() if system is base and answers.is_R0(meaning)]
    opaque = Glossary({x: meaning for x, meaning in system.define.items() if x not in aliases})
    safe = [part for part in parts if not any(answers.gives_away(opaque.written(e)) for e in _sides(part))]
    if parts and not safe:
        return None
    shown = tuple(safe[:MAX_ENTRIES_SHOWN])
    changed = [x for x, rate in system.equations.items() if rate != base.equations.get(x)]
    redefined = [x for x, meaning in system.define.items() if meaning != base.define.get(x)]
    used = [*_formulas(result, shown), *(system.equations[x] for x in changed), *redefined]
    new = [x for x in opaque.needed(used) if x not in lessons.in_equations or x in redefined]
    if any(answers.gives_away(opaque.written(e)) for e in [*new, *used]):
        return None
    aliases = [x for x in aliases if any(x in symbols_of(opaque.written(e)) for e in used)]
    values = {p: v for p, v in system.sets[claim.at].items() if p not in claim.fixed} if claim.at else {}
    return Puzzle(result, system, shown, (*new,), (*aliases,), (*changed,), values)


def _wrong_parts(result: ClaimResult) -> list[tuple[Any, Any]]:
    """Return the parts of a claim that are wrong. Its other entries are right, so they would be answers."""
    claim, printed = result.claim, result.claim.printed.of_part(result.part)
    indices = [difference.index for difference in result.differences if difference.index]
    if isinstance(printed, Relations):
        own = [(None, relation) for relation in printed.chosen(result.part).values()]
        return [own[i] for i, _ in indices] or own
    if not printed.is_array:
        return [] if claim.asserts == "theorem" else [(None, result.cells[0].sides[0])]
    if isinstance(printed, InRows) and indices:
        states = [*map(Symbol, result.labels)]
        return [((states[i], states[j]), printed.rows[i][j]) for i, j in indices]
    if result.evidence == "shape" and result.derived is not None:
        return []
    places: Iterable[Symbol | int | None] = count(1) if isinstance(printed, InOrder) else repeat(None)
    if isinstance(printed, ByState):
        places = printed.entries
    elif isinstance(claim, DfeClaim) and indices:
        places = map(Symbol, result.labels)
    cells = [(place, cell.sides[0]) for place, cell in zip(places, result.cells, strict=False)]
    wrong = {difference.printed for difference in result.differences}
    suspect = [(place, cell) for place, cell in cells if symbols_of(cell.expr) & {*claim.undeclared}]
    return [cells[i] for i, _ in indices] or suspect or [c for c in cells if c[1].expr in wrong] or cells


def _sides(part: tuple[Any, Any]) -> list[Expr]:
    _, printed = part
    return [printed.expr] if isinstance(printed, Printed) else [printed.lhs.expr, printed.rhs.expr]


def _formulas(result: ClaimResult, shown: Iterable[tuple[Any, Any]]) -> list[Expr]:
    """Return the formulas of the parts shown, and those of the claim's hypotheses."""
    claim, sides = result.claim, [*map(_sides, shown)]
    return [*formulas_in([sides, claim.options.get("of"), claim.when, claim.premises.region, claim.fixed])]
