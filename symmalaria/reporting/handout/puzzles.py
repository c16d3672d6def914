"""“Find the error” exercises from flagged claims, chosen so that none shows the answer to another exercise."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from typing import Any

from flint import fmpq
from sympy import Expr, Symbol, preorder_traversal

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.domain import is_zero
from symmalaria.algebra.numbers import Evaluator
from symmalaria.algebra.trees import Undefined, size, symbols_of
from symmalaria.claims.claim import Document
from symmalaria.claims.result import Result
from symmalaria.formats.glossary import Glossary
from symmalaria.model.printed import Printed
from symmalaria.model.system import System
from symmalaria.reporting.handout.lessons import Lessons, formulas_in

MAX_PUZZLES = 6
MAX_ENTRIES = 2
LONGEST = 150


@dataclass(frozen=True)
class Puzzle:
    """What the sheet shows of a flagged claim.

    `shown` has (place, formula) for each part: a place is a state, a (row, column) of states, a number from 1,
    or None. `shorthands` are spelt out, and `aliases`, which are R0 under another name, are not. `changed`
    are the equations that the claim's reading of the model replaces.
    """

    result: Result
    system: System
    shown: tuple[tuple[Any, Any], ...]
    shorthands: tuple[Symbol, ...]
    aliases: tuple[Symbol, ...]
    changed: tuple[Symbol, ...]
    values: Mapping[Symbol, Expr]

    def named(self, ending: str) -> list[Symbol]:
        """Return the names shown that are a state's with an ending, as `S_star` is."""
        formulas = [*_formulas(self.result, self.shown), *(self.system.define[x] for x in self.shorthands)]
        used = frozenset().union(*map(symbols_of, formulas))
        return [name for x in self.system.states if (name := Symbol(x.name + ending)) in used]


class Answers:
    """Recognises the answers of a handout in any spelling, by their values at one arbitrary point."""

    def __init__(self, lessons: Lessons) -> None:
        self.study = study = lessons.study
        self._seen: list[float] = []
        self.R0 = None if study.closed_form is None else study.names.written(study.closed_form)
        given = [part for rate in study.system.rates.values() for part in preorder_traversal(rate)]
        # What the equations show is no secret, even where it is also an entry of V.
        known = [self._value(part) for part in given]
        for lesson in lessons.given.values():
            meanings = Glossary({**study.names.meanings, **getattr(lesson.work, "where", {})})
            for answer in self._of(lesson.topic, lesson.work):
                with suppress(TooLarge):
                    value = self._value(meanings.written(answer)) if symbols_of(answer) else None
                    self._seen += [value] if value and not _among(value, known) else []
        self._deep = (
            [self._value(self.R0**k) for k in (1, 2)] if self.R0 is not None and lessons.given else []
        )

    @staticmethod
    def _of(topic: str, work: Any) -> Iterator[Expr]:
        parts = {"dfe": ["point"], "matrices": ["F", "V"], "inverse": ["inverse"], "R0": ["large", "R0"]}
        parts |= {"jacobian": ["found"], "hurwitz": ["blocks"], "elasticities": ["tables"]}
        return formulas_in([getattr(work, name, None) for name in parts.get(topic, ())])

    @staticmethod
    def _value(expr: Expr) -> float | None:
        point = {x: fmpq(Random(x.name).randint(100, 900), 1009) for x in symbols_of(expr)}
        try:
            return abs(float(Evaluator(point)(expr)))
        except (Undefined, TooLarge, OverflowError):
            return None

    def gives_away(self, written: Expr) -> bool:
        """Say whether a written-out formula is an answer, or holds R0 or its square."""
        parts = (self._value(part) for part in preorder_traversal(written) if part.args)
        return _among(self._value(written), self._seen) or any(_among(v, self._deep) for v in parts)

    def is_R0(self, written: Expr) -> bool:
        if self.R0 is None or not _among(self._value(written), [self._value(self.R0)]):
            return False
        return is_zero(written**2 - self.R0**2) and self.study.domain.shows(written, ">=")


def _among(value: float | None, others: Iterable[float | None]) -> bool:
    return value is not None and any(other and abs(value - other) <= 1e-11 * other for other in others)


def puzzles(document: Document, results: Sequence[Result], lessons: Lessons) -> list[Puzzle]:
    """Return a few short ones of different kinds, in the file's order. Those with a known cause come first."""
    answers, ranked = Answers(lessons), []
    for result in results:
        if result.verdict == "flagged" and (puzzle := _puzzle(document, result, lessons, answers)):
            length = sum(map(size, _formulas(puzzle.result, puzzle.shown)))
            length += sum(size(puzzle.system.define[name]) for name in puzzle.shorthands)
            rank = length > LONGEST, result.claim.reading is not None, bool(result.follows_from)
            ranked.append((rank, result.cause is None, length, puzzle))
    kinds: Counter[str] = Counter()
    spread = []
    for rank, *_, puzzle in sorted(ranked, key=lambda entry: entry[:3]):
        kinds[puzzle.result.kind] += 1
        spread.append((rank, kinds[puzzle.result.kind], len(spread), puzzle))
    return sorted(
        (entry[-1] for entry in sorted(spread)[:MAX_PUZZLES]), key=lambda p: results.index(p.result)
    )


def _puzzle(document: Document, result: Result, lessons: Lessons, answers: Answers) -> Puzzle | None:
    claim, base = result.claim, document.system
    system = document.readings[claim.reading] if claim.reading else base
    parts = [*_parts(result)]
    aliases = [x for x, meaning in system.shorthands.items() if system is base and answers.is_R0(meaning)]
    opaque = Glossary({x: meaning for x, meaning in system.define.items() if x not in aliases})
    safe = [part for part in parts if not any(answers.gives_away(opaque.written(e)) for e in _sides([part]))]
    if parts and not safe:
        return None
    shown = tuple(safe[:MAX_ENTRIES])
    changed = [x for x, rate in system.equations.items() if rate != base.equations.get(x)]
    redefined = [x for x, meaning in system.define.items() if meaning != base.define.get(x)]
    used = [*_formulas(result, shown), *(system.equations[x] for x in changed), *redefined]
    new = [x for x in opaque.needed(used) if x not in lessons.in_equations or x in redefined]
    if any(answers.gives_away(opaque.written(e)) for e in [*new, *used]):
        return None
    aliases = [x for x in aliases if any(x in symbols_of(opaque.written(e)) for e in used)]
    values = {p: v for p, v in system.values[claim.at].items() if p not in claim.fixed} if claim.at else {}
    return Puzzle(result, system, shown, (*new,), (*aliases,), (*changed,), values)


def _parts(result: Result) -> Iterator[tuple[Any, Any]]:
    """Yield the parts of a claim that are wrong. Its other entries are right, so they would be answers."""
    claim = result.claim
    places = [difference.index for difference in result.differences if difference.index]
    if claim.relations:
        own = [
            r for r in claim.relations if isinstance(result.printed, tuple) and r.relation in result.printed
        ]
        yield from ((None, own[i]) for i in [i for i, _ in places] or range(len(own)))
    elif claim.kind == "elasticity":
        yield None, claim.entries[Symbol(result.id.removeprefix(claim.id + "/"))]
    elif claim.formula:
        yield None, claim.formula
    elif claim.rows and places:
        yield from (
            ((Symbol(result.labels[i]), Symbol(result.labels[j])), claim.rows[i][j]) for i, j in places
        )
    elif result.evidence != "shape" or claim.kind == "eigenvalues":
        cells = [(None, cell) for row in claim.rows for cell in row]
        cells += [*claim.entries.items()] or [*enumerate(claim.items, 1)]
        if claim.kind == "dfe" and places:
            cells = [(Symbol(label), cell) for label, (_, cell) in zip(result.labels, cells, strict=True)]
        wrong = {difference.printed for difference in result.differences}
        suspect = [(place, cell) for place, cell in cells if symbols_of(cell.expr) & {*claim.undeclared}]
        yield from (
            [cells[i] for i, _ in places] or suspect or [c for c in cells if c[1].expr in wrong] or cells
        )


def _sides(shown: Iterable[tuple[Any, Any]]) -> list[Expr]:
    parts = [
        side for _, part in shown for side in ([part] if isinstance(part, Printed) else [part.lhs, part.rhs])
    ]
    return [part.expr for part in parts]


def _formulas(result: Result, shown: Iterable[tuple[Any, Any]]) -> list[Expr]:
    claim = result.claim
    return [*_sides(shown), *formulas_in([claim.of, claim.when, claim.region, claim.fixed])]
