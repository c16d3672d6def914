"""Which proposed edits of one cell stand: those that fit at each generic point and explain something.

Any formula can be made right by dividing out what was printed and multiplying by the answer. An edit of that
sort is no slip, so it is refused, and one that is merely unlikely costs more.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Add, Expr, Mul, S, Symbol, exp, preorder_traversal

from symmalaria.algebra.expressions import Undefined, size, symbols_of
from symmalaria.claims.kinds.derivative import DerivativeClaim
from symmalaria.claims.kinds.dfe import DfeClaim
from symmalaria.claims.kinds.invariant_region import InvariantRegionClaim
from symmalaria.claims.kinds.r0 import R0Claim
from symmalaria.claims.kinds.relations import StatementClaim
from symmalaria.claims.kinds.spectra import PolynomialClaim
from symmalaria.claims.shapes import PrintedCell
from symmalaria.diagnosis.case import FlaggedCase
from symmalaria.diagnosis.formulas.edits import Edit, struck_out, with_term
from symmalaria.diagnosis.formulas.expected import Expected
from symmalaria.diagnosis.formulas.subexpressions import FormulaTree, Subexpression
from symmalaria.diagnosis.generic_points import NEGLIGIBLE, GenericPoint, same

_IN_A_SHORTHAND = 8
_IN_A_CONFIRMED_SHORTHAND = 20
_IN_A_COEFFICIENT = 60


@dataclass(frozen=True)
class Correction:
    """An edit of one cell, with the sides that it gives, and the shorthand that it redefines."""

    cell: PrintedCell
    tree: FormulaTree
    edit: Edit
    cost: int
    sides: tuple[Expr, ...]
    shorthand: tuple[Symbol, Expr] | None = None

    @property
    def key(self) -> tuple[str, tuple[str, ...]]:
        return self.edit.kind, self.edit.names


def is_absurd(case: FlaggedCase, correction: Correction) -> bool:
    """Say whether a change makes R0, a population or a bound negative, or takes away its real value.

    It is tried at each parameter set that the claim is about, and at the claim's witness.
    """
    claim, cell, states = case.claim, correction.cell, case.context.states
    if not isinstance(claim, R0Claim | DfeClaim | InvariantRegionClaim):
        return False
    for old, new in zip((side.expr for side in cell.sides), correction.sides, strict=True):
        if old != new and (not cell.sides[1:] or states.isdisjoint(case.system.names_in(new))):
            values = ((point(old), point(new)) for point in case.paper_points)
            if any(b < -NEGLIGIBLE or (a.is_finite() and not b.is_finite()) for a, b in values):
                return True
    return False


class EditFilter:
    """A filter turns an edit of one cell into a correction, or into None if the edit does not stand."""

    def __init__(self, case: FlaggedCase, cell: PrintedCell, expected: Expected, tree: FormulaTree) -> None:
        self.case, self.cell, self.expected, self.tree = case, cell, expected, tree
        self._states = case.context.states | case.context.endemic_names
        self.values = {point: tree.values(point) for point in case.points}

    def __call__(self, edit: Edit) -> Correction | None:
        tree = self.tree
        if len(tree.sides) == 2 and edit.parts[0] is tree.root:
            return self._on_one_side(edit)
        above = tree.above(edit.parts)
        for point, values in self.values.items():
            value = tree.value_with(values, {p: point(new) for p, new in edit.changes.items()}, above)
            if not self.expected.meets(self.cell, point, value):
                return None
        if self._undoes(edit, above, point) or self._adds_too_much(edit) or self._is_misplaced(edit, above):
            return None
        try:
            new = tree.written_with(edit.changes)
        except Undefined:  # the edit divides by zero, or leaves the real numbers
            return None
        if edit.new is not S.Zero and any(p.head is Add and expr is S.Zero for p, expr in new.items()):
            return None  # it would leave x - x
        if shorter := self._as_striking_out(edit, new):
            return self(shorter)
        sides, name = tuple(new.get(side, side.expr) for side in tree.sides), tree.shorthand_of[edit.parts[0]]
        if name is not None and name in self.case.system.names_in(edit.new):
            return None
        if len(sides) == 2 and self._says_nothing(edit, sides):
            return None
        shorthand = None if name is None else (name, new[tree.definitions[name]])
        return Correction(self.cell, tree, edit, edit.cost + self._extra_cost(edit), sides, shorthand)

    def _on_one_side(self, edit: Edit) -> Correction | None:
        """Put a term that an equation lacks on its right, or on its left if that is a rate set to zero."""
        if edit.brought is None or edit.kind != "term":
            return None
        left, right = self.tree.sides
        if right.expr is S.Zero and not self._names_a_quantity(left.expr):
            return self(with_term(left, edit.brought))
        return self(with_term(right, -edit.brought))

    def _as_striking_out(self, edit: Edit, new: Mapping[Subexpression, Expr]) -> Edit | None:
        """Return the plain form of an edit whose new part only cancels another, as in `b*a/a`."""
        top = part = edit.parts[0]
        if edit.kind in ("factor", "term") or edit.new.is_Number or edit.parts[1:] or not part.users:
            return None
        head = part.users[0].head
        while top not in self.tree.sides and top.users[0].head is head and head in (Add, Mul):
            top = top.users[0]
        # A derivative may be printed as a sum of rates, in which each transfer is meant to cancel.
        if top is part or (head is Add and isinstance(self.case.claim, DerivativeClaim)):
            return None
        if head is Add:
            is_part_of_it = set(Add.make_args(new[top])) < set(Add.make_args(top.expr))
            return struck_out(top, top.expr - new[top], "term") if is_part_of_it else None
        before, after = top.expr.as_powers_dict(), new[top].as_powers_dict()
        is_part_of_it = all(x == 1 or (x in before and (k / before[x]).is_positive) for x, k in after.items())
        is_shorter = size(top.expr) - size(new[top]) > size(part.expr) and len(after) < len(before)
        return struck_out(top, top.expr / new[top], "factor") if is_part_of_it and is_shorter else None

    def _is_misplaced(self, edit: Edit, above: list[Subexpression]) -> bool:
        """Say whether an edit changes only the side that a step starts from, or a side that names a total."""
        left, right = self.tree.sides[0], self.tree.sides[-1]
        if right in (*edit.parts, *above):
            return False
        if isinstance(self.case.claim, StatementClaim) and self.cell.op != "=":
            return True
        if line := self.case.earlier_line(left.expr):
            return line.verdict == "confirmed" or edit.new is S.Zero
        is_a_state = edit.brought in self._states and self.case.system.write_out(left.expr).is_Add
        return self._names_a_quantity(left.expr) and edit.brought is not None and not is_a_state

    def _names_a_quantity(self, side: Expr) -> bool:
        written = self.case.system.write_out(side)
        return written.is_Symbol or self._states.issuperset(Add.make_args(written))

    def _undoes(self, edit: Edit, above: list[Subexpression], point: GenericPoint) -> bool:
        """Say whether an edit cancels what was printed, and so could turn anything into the answer."""
        part, brought = edit.parts[0], edit.brought
        if brought is None or edit.new is S.Zero:
            return brought is not None
        own, new = (dict(f.as_base_exp() for f in Mul.make_args(e)) for e in (part.expr, brought))
        if edit.kind == "factor" and any((own[x] * new[x]).is_negative for x in own.keys() & new.keys()):
            return True
        across = [side.expr for side in self.tree.sides if side is not part and part in self.tree.sides]
        if edit.kind == "factor" and size(brought) > 1 and any(new.keys() & Mul.make_args(e) for e in across):
            return True
        around = (part, *above, *self.tree.sides)
        holders = [p for p in around if p.parts and (p.head is not Add or p.parts[1:])]
        compound = [e for e in preorder_traversal(brought) if e.is_Add or e in self.case.system.define]
        return any(same(abs(point(e)), abs(self.values[point][p])) for e in compound for p in holders)

    def _adds_too_much(self, edit: Edit) -> bool:
        """Say whether an edit brings in more than was printed, or an exponential that the model lacks."""
        printed, case = self.cell.expr, self.case
        if edit.brought is None or printed is S.Zero:
            return False
        if edit.brought.has(exp) and not any(rate.has(exp) for rate in case.system.rates.values()):
            return True
        return size(edit.brought) > 2 * size(self.case.study.system.write_out(printed)) + 4

    def _says_nothing(self, edit: Edit, sides: tuple[Expr, ...]) -> bool:
        """Say whether an edit empties a side, loses a name of the claim's own, or changes the unknown."""
        left, right = self.tree.sides
        changes = zip((left.expr, right.expr), sides, strict=True)
        if sides[0] == sides[1] or any(new is S.Zero and old is not S.Zero for old, new in changes):
            return True
        stars, names_in = self.case.context.endemic_names, self.case.system.names_in
        if stars & names_in(self.cell.expr) and stars.isdisjoint(names_in(*sides)):
            return True  # it would no longer be about the equilibrium
        own = set(self.case.claim.symbols).intersection(map(Symbol, edit.names))
        if edit.kind == "term" and not own <= symbols_of(left.expr) & symbols_of(sides[1]):
            return True  # it only gets rid of a free quantity, such as an initial value
        if edit.parts[0] is left and left.head is None and edit.kind != "symbol":
            return edit.kind != "power" and right.expr is not S.Zero
        return False

    def _extra_cost(self, edit: Edit) -> int:
        """Return what an edit costs for standing in an unlikely place."""
        root, sides, part = self.tree.root, self.tree.sides, edit.parts[0]
        # A formula that is one shorthand is mended inside it, and any other in its own text.
        inside = self.tree.shorthand_of[part] not in (None, root.atom)
        outside = part is root and part.head is None and bool(part.parts) and edit.kind != "symbol"
        costs = [
            (_IN_A_SHORTHAND, inside or outside or (len(sides) == 2 and part is sides[0])),
            (_IN_A_CONFIRMED_SHORTHAND, self.tree.shorthand_of[part] in self.case.confirmed_names),
            (_IN_A_COEFFICIENT, self._enters_a_coefficient(edit)),
        ]
        return sum(cost for cost, applies in costs if applies)

    def _enters_a_coefficient(self, edit: Edit) -> bool:
        """Say whether an edit puts a polynomial's unknown into a sum that is free of it."""
        claim, part = self.case.claim, edit.parts[0]
        if not isinstance(claim, PolynomialClaim) or edit.brought is None:
            return False
        if claim.variable not in symbols_of(edit.brought) - symbols_of(part.expr):
            return False
        sums = [p for p in (part, *self.tree.above(edit.parts)) if p.head is Add]
        return edit.kind == "term" or (bool(sums) and claim.variable not in symbols_of(sums[0].expr))
