"""What a report shows of one result: the printed side as it was written, the derived side, and the marks."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeGuard

from sympy import Expr, Integer, MatrixBase, Symbol

from symmalaria.algebra.expressions import size, symbols_of
from symmalaria.algebra.relation import Relation
from symmalaria.claims.document import Document, glossary_for, system_of
from symmalaria.claims.judgement import Difference
from symmalaria.claims.result import ClaimResult
from symmalaria.claims.shapes import ByState, InOrder, InRows, Relations
from symmalaria.model.printed import Printed, PrintedRelation
from symmalaria.reporting.paper_values import AtPaperValues
from symmalaria.reporting.references import References
from symmalaria.reporting.typeset.boxes import NOTHING, Grid, MathBox, grid_of
from symmalaria.reporting.typeset.displays import LINE, MAX_COLUMNS
from symmalaria.reporting.typeset.numbers import DIGITS, digits_apart, is_rounded
from symmalaria.reporting.typeset.typesetter import Chain, Compared, Typesetter

# A formula of more names and numbers than this is not repeated: a shorthand is given once, with the model.
_MAX_SIZE_TO_REPEAT = 40
_MAX_CHARACTERS_IN_A_ROW = 1200
_MAX_DIGITS_SHOWN = 25


@dataclass(frozen=True)
class SideBySide:
    """A printed formula or number beside the derived one, and their values at the witness."""

    label: str
    printed: Any
    derived: Any
    values: tuple[MathBox | None, ...] = (None, None)
    is_rounded: bool = False  # whether `derived` is a rounded number

    @property
    def derived_with_sign(self) -> Any:
        """The derived side as it stands alone: a rounded number has the sign for "about"."""
        return Chain(NOTHING, "~", self.derived) if self.is_rounded else self.derived


class ResultView:
    """What the templates know as one of the `exhibits`."""

    def __init__(
        self, result: ClaimResult, document: Document, typesetter: Typesetter, refer: References | None = None
    ) -> None:
        self.result, self.claim = result, result.claim
        self._document, self._typesetter, self._refer = document, typesetter, refer
        self._system = system_of(self.claim, document)
        self._texts = {side.expr: side for cell in result.cells for side in cell.sides}
        self._suggested = result.cause.corrected if result.cause else None
        causes = [result.cause, *result.cause.equals] if result.cause else []
        self._steps_and_causes = [*result.steps, *(cause.text for cause in causes)]
        #: The part of a claim of several results that this one is about: a parameter, or a number from 1.
        self.entry = result.part
        printed = self.claim.printed.of_part(result.part)
        #: The rows of a printed matrix, and the printed relations. Most claims have neither.
        self.rows = printed.rows if isinstance(printed, InRows) else ()
        self.relations = printed.relations if isinstance(printed, Relations) else ()

    @cached_property
    def printed(self) -> list[Any]:
        """The claim in the paper's order and digits. Of several relations, a flag has those that fail."""
        shown = self.result.printed
        if isinstance(shown, tuple):
            failing = {difference.index[0] for difference in self.result.differences if difference.index}
            return [self._relation(r) for i, r in enumerate(shown) if i in failing or not failing]
        return [self._marked(self._texts.get(shown, shown), self._after(shown))] if _is_formula(shown) else []

    @cached_property
    def at_paper_values(self) -> AtPaperValues:
        return AtPaperValues(self.result, self._document, self._refer or References(self._document))

    @property
    def caption(self) -> str:
        """What stands over the paper's side. It is "Printed" only if nothing is put into what was typed."""
        result, claim = self.result, self.claim
        # As in the letter, a note on a relation may say that we take it otherwise than it stands.
        if claim.doubt or (claim.note and self.relations and not self.number):
            return "As we read it"
        shown = [] if self.rows or self.listed else list(_formulas([result.printed]))
        is_typed = all(x.is_number or (x in self._texts and not self._spells_out(x)) for x in shown)
        return "Printed" if is_typed and not (claim.fixed or claim.reading) else "Claimed"

    @property
    def listed(self) -> list[Any]:
        """The entries of a printed list or map."""
        printed = self.claim.printed.of_part(self.entry)
        if isinstance(printed, ByState):
            return [Chain(name, ":", entry) for name, entry in printed.entries.items()]
        return list(printed.items) if isinstance(printed, InOrder) else []

    @cached_property
    def matrices(self) -> tuple[list[list[MathBox]], list[list[MathBox]]] | None:
        """The printed and the derived matrix, with the entries that differ framed."""
        rows, derived = self.rows, self.result.derived
        if not rows and self.result.evidence == "shape" and isinstance(derived, MatrixBase):
            items = self.claim.printed.items if isinstance(self.claim.printed, InOrder) else ()
            rows, derived = (items,), derived.T
        if not (rows and isinstance(derived, MatrixBase) and derived.rows and all(rows)):
            return None
        ours = [list(map(self._derived, row)) for row in derived.tolist()]
        differing = {each.index for each in self.result.differences if each.index}
        return self._typesetter.cells(rows, differing), self._typesetter.cells(ours, differing)

    @property
    def grids(self) -> tuple[Grid, ...]:
        """The two matrices, if they fit side by side."""
        grids = tuple(map(grid_of, self.matrices or ()))
        is_narrow = sum(grid.width for grid in grids) < LINE
        return grids if is_narrow and all(len(grid.rows) <= MAX_COLUMNS for grid in grids) else ()

    @cached_property
    def number(self) -> SideBySide | None:
        """The printed number beside the derived one, where the claim is about one number and nothing else."""
        result = self.result
        if result.evidence == "digits" and len(result.differences) == 1 and not result.differences[0].label:
            return self._pair(result.differences[0])
        printed = result.printed
        numbers = all(_is_formula(side) and side.is_number for side in (printed, result.derived))
        if not (numbers and result.printed_text and self.claim.at) or self.relations or result.differences:
            return None
        return self._pair(Difference("", printed, result.derived))

    @property
    def is_brief(self) -> bool:
        """Say whether the result suits a row of a table, which no page can break. A theorem never does."""
        result, claim = self.result, self.claim
        characters = sum(map(len, [claim.where, claim.note, result.reason, *self._steps_and_causes]))
        formulas = [*self.printed, *self.listed, *self.where.values(), *result.conditions, *claim.when]
        width = sum(self._typesetter.box(formula).width for formula in formulas)
        if self.number and self.relations and not self.short_relation:
            return False
        return claim.asserts == "formula" and characters < _MAX_CHARACTERS_IN_A_ROW and width < 3 * LINE

    @property
    def reason(self) -> str:
        """The result's reason, which speaks of no witness where that is just the claim's parameter set."""
        if self.claim.at and not self.witness:
            return self.result.reason.replace("At the witness", "At these values")
        return self.result.reason

    @property
    def short_relation(self) -> MathBox | None:
        """The one relation that the claim prints, if it is short enough for a sentence."""
        shown = self.result.printed
        if not (isinstance(shown, tuple) and len(shown) == 1):
            return None
        box = self._typesetter.box(self._as_written(shown[0]), flat=True)
        return box if box.width < LINE / 2 else None

    @property
    def witness(self) -> dict[Symbol, Expr]:
        """The witness, less what the claim's parameter set already says."""
        given = self._system.sets.get(self.claim.at or "", {})
        witness = self.result.witness or {}
        point = sorted(witness.items(), key=lambda pair: pair[0] not in self._system.parameters)
        return {x: value for x, value in point if given.get(x) != value and x not in self.claim.fixed}

    @cached_property
    def pairs(self) -> list[SideBySide]:
        """What goes side by side. A relation or a Lyapunov function has no derived counterpart."""
        result = self.result
        one_sided = self.relations or self.claim.asserts != "formula" or result.derived is None
        if result.evidence != "digits" and one_sided:
            return []
        if pairs := [self._pair(each) for each in result.differences if self._source(each) is not None]:
            return pairs
        if _is_formula(result.printed) and _is_formula(result.derived) and not self.rows:
            return [self._pair(Difference("", result.printed, result.derived))]
        return []

    def shares(self, room: float) -> list[float]:
        """Divide `room`, a share of the page, between the two sides of `pairs`, if they fit in it."""
        widest_printed = max(self._typesetter.box(pair.printed).width for pair in self.pairs)
        widest_derived = max(self._typesetter.box(pair.derived).width for pair in self.pairs)
        left, right = (max(0.26, width / LINE + 0.02) for width in (widest_printed, widest_derived))
        if left + right > room:
            return []
        first = round(min(max(left, room / 2), room - right), 3)
        return [first, room - first]

    def unexplained(self, explained: Mapping[Symbol, Any]) -> dict[Symbol, Any]:
        """Return `where`, less the shorthands that were given before and are not at fault here."""
        shown = {x: self._at_fault(x, f) if isinstance(f, Printed) else f for x, f in self.where.items()}
        return {x: f for x, f in shown.items() if explained.get(x) != f}

    @property
    def explains(self) -> dict[Symbol, Any]:
        """The shorthands that a reader has met after this result: `where`, and those that it spells out."""
        sides = [] if self.number else [x for x in _formulas([self.result.printed]) if self._spells_out(x)]
        return self.where | self._typesetter.shorthands(self._system, sides)

    @property
    def is_rounded_as_printed(self) -> bool:
        """Whether a printed number is the derived one rounded, which a table shows without words."""
        printed, derived = self.number and self.number.printed, self.result.derived
        if self.relations or self.result.is_a_sign or not _is_formula(derived):
            return False
        if not isinstance(printed, Printed) or printed.last_place is None:
            return False
        return bool(2 * abs(derived - printed.expr) < Integer(10) ** printed.last_place)

    def _at_fault(self, name: Symbol, meaning: Printed) -> Printed | Compared:
        """Mark the symbol that the suggestion replaces in a shorthand, if there is no doubt which it is."""
        cause = self.result.cause
        if not (cause and cause.kind == "symbol" and name in cause.marks):
            return meaning
        found = tuple(x for x in map(Symbol, cause.names) for _ in range(meaning.expr.count(x)))
        return Compared(meaning, None, found) if len(found) == 1 else meaning

    @cached_property
    def corrected(self) -> list[Any]:
        """The suggested formulas, with the change marked. None is repeated to no purpose."""
        result, corrected = self.result, self._suggested
        plain_to_see = result.cause and result.cause.kind in ("symbol", "sign") and result.cause.marks
        if plain_to_see and sum(map(size, _formulas([corrected]))) > _MAX_SIZE_TO_REPEAT:
            return []
        if isinstance(corrected, tuple) and isinstance(result.printed, tuple):
            changed = [pair for pair in zip(corrected, result.printed, strict=False) if pair[0] != pair[1]]
            return [Chain(self._change(a.lhs, b.lhs), a.op, self._change(a.rhs, b.rhs)) for a, b in changed]
        if corrected is None or isinstance(corrected, tuple | MatrixBase) or not _is_formula(result.printed):
            return []
        is_shown_already = corrected.is_number or corrected == result.derived
        return [] if is_shown_already else [self._change(corrected, result.printed)]

    @cached_property
    def where(self) -> dict[Symbol, Any]:
        """The meaning of each name that the engine coined, and of the file's shorthands that a flag shows."""
        result, claim, define = self.result, self.claim, self._system.define
        glossary = glossary_for(result, self._document)
        setting = [claim.options.get("of"), claim.when, claim.premises.region]
        shown = [*_formulas([*setting, result.conditions, result.repair, result.holds_if]), *self._sides()]
        prose = " ".join([result.reason, result.grade_reason, *self._steps_and_causes])
        shown += [x for x in glossary.mentioned(prose) if not self._spells_out(x)]
        needed = glossary.needed(shown)
        meanings = {x: f for x, f in needed.items() if x in result.where and f != define.get(x)}
        if result.verdict == "flagged":
            used = set().union(*map(symbols_of, [*shown, *meanings.values()]))
            short = list(_short_ones(used, define))
            meanings = self._typesetter.shorthands(self._system, short) | meanings
        return {x: meanings[x] for x in needed if x in meanings}

    def _sides(self) -> Iterator[Expr]:
        """Yield the formulas that are shown. A shorthand that is spelt out gives its meaning."""
        result, define = self.result, self._system.define
        if result.verdict == "confirmed" or self.number:
            return
        if self.pairs and not self.matrices and any(each.label for each in result.differences):
            sides = [side for each in result.differences for side in (each.printed, each.derived)]
        else:
            sides = list(_formulas([result.printed, result.derived]))
        yield from (define.get(side, side) if self._spells_out(side) else side for side in sides)

    def _spells_out(self, side: Expr) -> bool:
        """Say whether a printed side that is one shorthand is shown with its meaning."""
        if side not in self._system.define or side not in self._texts:
            return False
        return not self.relations or self._after(side) not in (None, side)

    def _source(self, difference: Difference) -> Printed | None:
        """Return the printed text that a difference is about."""
        if self.rows and difference.index:
            return self.rows[difference.index[0]][difference.index[1]]
        return self._texts.get(difference.printed)

    def _as_written(self, relation: Relation) -> Relation | PrintedRelation:
        return next((each for each in self.relations if each.relation == relation), relation)

    def _relation(self, relation: Relation) -> Chain:
        written = self._as_written(relation)
        left = self._marked(written.lhs, self._after(relation.lhs))
        return Chain(left, relation.op, self._marked(written.rhs, self._after(relation.rhs)))

    def _pair(self, difference: Difference) -> SideBySide:
        printed = self._source(difference) or difference.printed
        first, second, places = difference.printed_value, difference.derived_value, _digits(printed)
        if self.result.evidence == "digits" and second is not None:
            rounded = self._typesetter.number(second, places)
            return SideBySide(difference.label, printed, rounded, is_rounded=is_rounded(second, places))
        digits = DIGITS if first is None or second is None else digits_apart(first, second)
        values = tuple(
            None if value is None or side.is_number else self._typesetter.value(value, digits)
            for side, value in ((difference.printed, first), (difference.derived, second))
        )
        whole = self.result.derived
        derived = whole if _is_formula(whole) and not difference.label else difference.derived
        marked = self._marked(printed, self._after(difference.printed, difference.index))
        is_cut = self._is_decimal(derived) and is_rounded(derived, places)
        return SideBySide(difference.label, marked, self._derived(derived, places), values, is_cut)

    def _is_decimal(self, expr: Expr) -> bool:
        return expr.is_number and bool(self.claim.at or expr.is_Float)

    def _derived(self, expr: Expr, digits: int = DIGITS) -> MathBox:
        if self._is_decimal(expr):
            return self._typesetter.number(expr, digits)
        return self._typesetter.box(expr, variable=self.claim.options.get("variable"))

    def _after(self, part: Expr, index: tuple[int, int] | None = None) -> Expr | None:
        """Return what the suggestion makes of one part of the printed claim."""
        corrected = self._suggested
        if isinstance(corrected, MatrixBase):
            is_inside = index and index[0] < corrected.rows and index[1] < corrected.cols
            return corrected[index] if is_inside else None
        return dict(zip(_formulas([self.result.printed]), _formulas([corrected]), strict=False)).get(part)

    def _marked(self, shown: Printed | Expr, after: Expr | None) -> Any:
        """Return a printed formula, with what the suggestion changes marked, or what is undeclared."""
        expr = shown.expr if isinstance(shown, Printed) else shown
        if expr.is_number:
            return shown
        marks = (self.result.cause.marks if self.result.cause else ()) or self.claim.undeclared
        if self.result.cause and self.result.cause.kind == "missing-state":
            # No one part of the formula is at fault.
            after, marks = None, ()
        gone = set(marks) - self._system.define.keys() - symbols_of(after) if after is not None else set()
        if marks and all(x.is_Symbol and x in gone for x in marks):
            after = None
        if self._spells_out(expr) and (after is None or after == expr or expr not in symbols_of(after)):
            meaning = self._typesetter.shorthands(self._system, [expr])[expr]
            return Chain(expr, "=", meaning if after == expr else Compared(meaning, after, marks))
        return Compared(shown, after, marks)

    def _change(self, after: Expr, before: Expr) -> Any:
        if after == before:
            return self._texts.get(before, before)
        before = before if before in symbols_of(after) else self._system.define.get(before, before)
        return Compared(after, before if after.free_symbols & before.free_symbols else None)


def _short_ones(names: Iterable[Symbol], define: Mapping[Symbol, Expr]) -> set[Symbol]:
    """Return the shorthands among `names` that are short enough to repeat, and such as they use in turn."""
    found, waiting = set[Symbol](), list(names)
    while waiting:
        name = waiting.pop()
        if name not in found and name in define and size(define[name]) < _MAX_SIZE_TO_REPEAT:
            found.add(name)
            waiting += symbols_of(define[name])
    return found


def _digits(printed: Printed | Expr) -> int:
    """Return two digits more than the paper printed, so that the rounding can be seen."""
    mantissa = printed.text.lower().partition("e")[0] if isinstance(printed, Printed) else ""
    return min(max(DIGITS, len("".join(filter(str.isdigit, mantissa)).lstrip("0")) + 2), _MAX_DIGITS_SHOWN)


def _is_formula(shown: object) -> TypeGuard[Expr]:
    """SymPy counts an immutable matrix as an expression too."""
    return isinstance(shown, Expr) and not isinstance(shown, MatrixBase)


def _formulas(parts: Iterable[Any]) -> Iterator[Expr]:
    for part in parts:
        if isinstance(part, Relation):
            yield from (part.lhs, part.rhs)
        elif isinstance(part, MatrixBase | tuple):
            yield from _formulas(part)
        elif part is not None:
            yield part
