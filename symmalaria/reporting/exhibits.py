"""What a report shows of one result: the printed side as it was written, the derived side, and the marks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sympy import Expr, MatrixBase, Symbol

from symmalaria.algebra.relation import Relation
from symmalaria.algebra.trees import symbols_of
from symmalaria.claims.claim import Document
from symmalaria.claims.result import Difference, Result, Shown
from symmalaria.formats.derivation import glossary_for
from symmalaria.model.printed import Printed
from symmalaria.reporting.typeset import Chain, Compared, Typesetter
from symmalaria.reporting.typeset.boxes import Box, Grid, Marked
from symmalaria.reporting.typeset.displays import LINE, MAX_COLUMNS
from symmalaria.reporting.typeset.numbers import DIGITS, digits_apart


@dataclass(frozen=True)
class Pair:
    """Two sides that should stand in the relation `op`, and their values at the witness."""

    label: str
    printed: Any
    derived: Any
    op: str = "="
    values: tuple[Box, Box] | None = None


class Exhibit:
    def __init__(self, result: Result, document: Document, typesetter: Typesetter) -> None:
        self.result, self.claim = result, result.claim
        self._document, self._typesetter = document, typesetter
        claim = self.claim
        sides = [side for relation in claim.relations for side in (relation.lhs, relation.rhs)]
        cells = [*claim.items, *claim.entries.values(), *(cell for row in claim.rows for cell in row)]
        self._written = {each.expr: each for each in (*cells, *sides, claim.formula) if each}

    @property
    def entry(self) -> str:
        """The part of a claim of several results that this one is about: a parameter, or a number from 1."""
        return self.result.id.removeprefix(self.claim.id).removeprefix("/")

    @cached_property
    def printed(self) -> list[Any]:
        """The claim as formulas that follow the paper's order and digits. A matrix gives none."""
        shown = self.result.printed
        if isinstance(shown, tuple):
            return [self._relation(relation) for relation in shown]
        if isinstance(shown, MatrixBase):
            labelled = zip(self.result.labels, shown, strict=False) if shown.cols == 1 else ()
            return [Chain(label, ":", self._as_written(entry)) for label, entry in labelled]
        return [] if shown is None else [self._as_written(shown)]

    @cached_property
    def matrices(self) -> tuple[list[list[Box]], list[list[Box]]] | None:
        """The printed and the derived matrix, with the entries that differ framed."""
        printed, derived = self.result.printed, self.result.derived
        if not (isinstance(printed, MatrixBase) and isinstance(derived, MatrixBase)):
            return None
        if not (printed and derived) or printed.cols == 1 and self.result.differences:
            return None
        return self._cells(printed, self._as_written), self._cells(derived, self._derived)

    @property
    def grids(self) -> tuple[Grid, ...]:
        """The two matrices, if they fit side by side."""
        grids = tuple(Grid(tuple(map(tuple, cells))) for cells in self.matrices or ())
        narrow = all(grid.width < LINE / 2 and len(grid.rows) <= MAX_COLUMNS for grid in grids)
        return grids if narrow else ()

    @cached_property
    def pairs(self) -> list[Pair]:
        result = self.result
        if result.differences:
            return [self._pair(difference) for difference in result.differences]
        if isinstance(result.printed, Expr) and isinstance(result.derived, Expr) and not self.matrices:
            return [self._pair(Difference("", result.printed, result.derived))]
        return []

    @cached_property
    def corrected(self) -> list[Any]:
        """The suggested formula, with its change marked. It is left out where it is the derived one."""
        cause, printed = self.result.cause, self.result.printed
        corrected = cause.corrected if cause else None
        if corrected is None or isinstance(corrected, MatrixBase) or corrected == self.result.derived:
            return []
        if isinstance(corrected, tuple):
            return [relation.map(self._changed) for relation in corrected]
        return [] if corrected.is_Number else [Compared(corrected, self._before(corrected, printed))]

    @cached_property
    def where(self) -> dict[Symbol, Any]:
        """The meaning of each shorthand that is shown, the file's as the file writes them."""
        result, claim = self.result, self.claim
        glossary = glossary_for(result, self._document)
        causes = [result.cause, *result.cause.equals] if result.cause else []
        prose = " ".join([result.reason, result.grade_reason, *result.steps, *(c.text for c in causes)])
        sides = [
            side for difference in result.differences for side in (difference.printed, difference.derived)
        ]
        shown = [result.printed, result.derived, result.repair, claim.of, claim.when, claim.region, *sides]
        used = glossary.needed([*_formulas([*shown, result.conditions]), *glossary.mentioned(prose)])
        system = self._document.readings.get(claim.reading or "", self._document.system)
        own = self._typesetter.shorthands(
            system, [name for name in used if used[name] == system.define.get(name)]
        )
        return {name: own.get(name, meaning) for name, meaning in used.items() if name not in claim.fixed}

    @property
    def coined(self) -> dict[Symbol, Any]:
        """The part of `where` that the list of the file's shorthands does not hold."""
        define = self._document.system.define
        return {x: f for x, f in self.where.items() if getattr(f, "expr", f) != define.get(x)}

    def _as_written(self, expr: Expr) -> Printed | Expr:
        return self._written.get(expr, expr)

    def _relation(self, relation: Relation) -> Any:
        written = (each for each in self.claim.relations if each.relation == relation)
        return next(
            written, Chain(self._as_written(relation.lhs), relation.op, self._as_written(relation.rhs))
        )

    def _derived(self, expr: Expr) -> Box:
        if expr.is_number and (self.claim.at or expr.is_Float):
            return self._typesetter.number(expr, self._digits)
        return self._typesetter.box(expr, variable=self.claim.variable)

    @cached_property
    def _digits(self) -> int:
        """Two digits more than the paper printed, so that the rounding can be seen."""
        printed = self.result.printed_text.lower().partition("e")[0]
        return min(max(DIGITS, len("".join(filter(str.isdigit, printed)).lstrip("0")) + 2), 25)

    def _cells(self, matrix: MatrixBase, shown: Any) -> list[list[Box]]:
        odd = {difference.index for difference in self.result.differences}
        cells = [[self._typesetter.box(shown(entry)) for entry in row] for row in matrix.tolist()]
        return [[Marked(x) if (i, j) in odd else x for j, x in enumerate(row)] for i, row in enumerate(cells)]

    def _pair(self, difference: Difference) -> Pair:
        first, second = difference.printed_value, difference.derived_value
        values = None
        numbers = difference.printed.is_number and difference.derived.is_number
        if first is not None and second is not None and not numbers:
            digits = digits_apart(first, second)
            values = self._typesetter.value(first, digits), self._typesetter.value(second, digits)
        printed, derived = self._marked(difference), self._derived(difference.derived)
        return Pair(difference.label, printed, derived, difference.op, values)

    def _marked(self, difference: Difference) -> Any:
        """Return the printed side, with the part marked that the suggestion changes."""
        cause, shown = self.result.cause, self._as_written(difference.printed)
        if difference.printed.is_number and shown is difference.printed:
            return self._derived(shown)
        if cause is None or difference.printed.is_number:
            return shown
        after = cause.corrected
        if isinstance(after, MatrixBase):
            index = difference.index
            after = after[index] if index and index[0] < after.rows and index[1] < after.cols else None
        elif isinstance(after, tuple):
            after = dict(zip(_formulas([self.result.printed]), _formulas([after]), strict=False)).get(
                difference.printed
            )
        return Compared(shown, after, cause.marks)

    def _changed(self, side: Expr) -> Any:
        assert self.result.cause is not None
        pairs = zip(_formulas([self.result.cause.corrected]), _formulas([self.result.printed]), strict=False)
        before = dict(pairs).get(side, side)
        return self._as_written(side) if before == side else Compared(side, before)

    def _before(self, corrected: Expr, printed: Shown) -> Expr | None:
        return printed if isinstance(printed, Expr) and symbols_of(printed) & symbols_of(corrected) else None


def _formulas(parts: Iterable[Any]) -> Iterator[Expr]:
    for part in parts:
        if isinstance(part, Relation):
            yield from (part.lhs, part.rhs)
        elif isinstance(part, MatrixBase | tuple):
            yield from _formulas(part)
        elif part is not None:
            yield part
