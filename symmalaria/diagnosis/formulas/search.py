"""The search for one edit of one cell, in stages from the commonest slips to the rarest.

The stages try one name, sign or power; one name that is wrong throughout; a known factor or term; one of
those times a name; one slip in each copy of a part, or in parts of one shape; and last any product of known
formulas.
"""

from collections.abc import Callable, Hashable, Iterator
from itertools import combinations

from flint import arb
from sympy import Add, Expr, Mul, S, Symbol

from symmalaria.algebra.expressions import by_name, symbols_of
from symmalaria.algebra.graphs import distances
from symmalaria.claims.shapes import PrintedCell
from symmalaria.diagnosis.formulas import edits
from symmalaria.diagnosis.formulas.edits import Edit, edits_from_known, simple_edits, with_factor, with_term
from symmalaria.diagnosis.formulas.expected import Expected
from symmalaria.diagnosis.formulas.known_subexpressions import KnownSubexpressions
from symmalaria.diagnosis.formulas.screening import Correction, EditFilter
from symmalaria.diagnosis.formulas.subexpressions import FormulaTree, Subexpression
from symmalaria.model.system import at_endemic

MAX_RENAMING_EVALUATIONS = 8000
MAX_OCCURRENCES_TO_PAIR = 4
MAX_REPEATED_PARTS = 10
MAX_EVALUATIONS_BY_SHAPE = 4000
MAX_LATTICE_SEARCHES = 8


class EditSearch:
    """Each of `stages` proposes edits when it is reached, and has the least cost that they usually have."""

    def __init__(self, cell: PrintedCell, expected: Expected, known: KnownSubexpressions) -> None:
        self.cell, self.expected, self.known = cell, expected, known
        self.tree = FormulaTree(cell.sides, known.case.own_shorthands)
        self.filter = EditFilter(known.case, cell, expected, self.tree)
        self.values, self.wanted = self.filter.values[known.point], expected.values(cell, known.point)
        needs = self.tree.needs(self.values, self.wanted)
        self.places = [(part, self.values[part], need) for part, found in needs.items() for need in found]
        self.stages: list[tuple[int, Iterator[Edit]]] = [
            (0, (edit for place in self.places for edit in simple_edits(*place, known))),
            (edits.EVERYWHERE, self._renamings()),
            (edits.POWER, (e for place in self.places for e in edits_from_known(*place, known, False))),
            (edits.PRODUCT, (e for place in self.places for e in edits_from_known(*place, known, True))),
            (edits.RARE, self._repeated()),
            (edits.RARE, self._in_parts_of_one_shape()),
            (edits.RARE, self._products_of_powers()),
        ]
        self._found: list[Correction] = []

    def corrections(self, limit: int) -> list[Correction]:
        """Return the corrections from the stages up to the cost `limit`, cheapest first."""
        while self.stages and self.stages[0][0] <= limit:
            least, proposed = self.stages.pop(0)
            if not any(c.cost < least for c in self._found):
                self._found += filter(None, map(self.filter, proposed))
        found = sorted(self._found, key=lambda c: c.cost)
        by_key = {c.key: c for c in reversed(found)}
        by_outcome = {c.sides: c for c in reversed(found) if by_key[c.key] is c}
        return [c for c in found if by_outcome.get(c.sides) is c]

    def _alike(self, wanted: Callable[[Subexpression], bool]) -> list[list[Subexpression]]:
        """Return the parts that are written more than once in one place: in the cell, or in one shorthand."""
        groups: dict[tuple[Symbol | None, Expr], list[Subexpression]] = {}
        for part in filter(wanted, self.tree.order):
            groups.setdefault((self.tree.shorthand_of[part], part.expr), []).append(part)
        return [parts for parts in groups.values() if len(parts) > 1]

    def _renamings(self) -> Iterator[Edit]:
        """Yield the changes of one name wherever it stands, or in two of its few places."""
        point, work = self.known.point, 0
        ours = self._written_names(self.expected.formula(self.cell) or S.Zero)
        lacking = by_name(ours - self._written_names(self.cell.expr))
        for parts in self._places_of_names():
            old, above = parts[0].expr, self.tree.above(parts)
            # The wrong name has no place in the right formula, or the right name has none in the wrong one.
            is_placed = self._written_names(old) <= ours and self.known.case.claim.is_identity
            candidates = lacking if is_placed else self.known.names
            for name in candidates:
                if (work := work + len(above)) > MAX_RENAMING_EVALUATIONS:
                    return
                value = self.tree.value_with(self.values, dict.fromkeys(parts, point(name)), above)
                if name != old and abs(point(name)) > 0 and self.expected.meets(self.cell, point, value):
                    yield edits.renamed(parts, old, name, edits.EVERYWHERE)

    def _places_of_names(self) -> Iterator[tuple[Subexpression, ...]]:
        yield from map(tuple, self._names_in_one_side())
        for parts in self._alike(lambda part: isinstance(part.atom, Symbol)):
            if 2 < len(parts) <= MAX_OCCURRENCES_TO_PAIR:
                yield from combinations(parts, 2)

    def _names_in_one_side(self) -> list[list[Subexpression]]:
        """Return the places of each repeated name. To change one on both sides makes an equation trivial."""
        sides = self.cell.sides
        both = symbols_of(sides[0].expr) & symbols_of(sides[1].expr) if sides[1:] else set()
        return self._alike(lambda part: isinstance(part.atom, Symbol) and part.atom not in both)

    def _written_names(self, expr: Expr) -> frozenset[Symbol]:
        return frozenset().union(*(symbols_of(self.known.point.meaning(x)) for x in symbols_of(expr)))

    def _repeated(self) -> Iterator[Edit]:
        """Yield one slip in a bracket, a product or a name that was copied to several places."""
        groups = self._alike(lambda p: p.head in (Add, Mul) and len(p.parts) > 1) + self._names_in_one_side()
        groups.sort(key=lambda copies: (Add, Mul, None).index(copies[0].head))
        tree, values = self.tree, self.values
        for copies in groups[:MAX_REPEATED_PARTS]:
            first = copies[0]
            needs = [need for value in self.wanted for need in tree.solved(copies, values, value)]
            for part, found in tree.needs(values, needs, first).items():
                if tree.shorthand_of[part] != tree.shorthand_of[first]:
                    continue
                for need in found:
                    place, role = (part, values[part], need, self.known), "whole" if part is first else ""
                    for edit in (*simple_edits(*place), *edits_from_known(*place, False, role)):
                        new = tree.written_with({part: edit.new})[first]
                        # To make a factor zero is to pick a special case, and mends no slip.
                        if new is not S.Zero or all(edits.role_of(copy) == "term" for copy in copies):
                            yield edit.repeated(tuple(copies), new)

    def _in_parts_of_one_shape(self) -> Iterator[Edit]:
        """Yield one slip in parts that differ only in their names: in all of them, all but one, or two."""
        groups: dict[Hashable, list[Subexpression]] = {}
        for part in self.tree.order:
            if part.users and (user := part.users[0]).head is not None:
                key = self.tree.shorthand_of[part], user.shape, user.parts.index(part)
                groups.setdefault(key, []).append(part)
        slips = [slip for parts in groups.values() if parts[1:] for slip in self._slips_of(parts)]
        point, work = self.known.point, 0
        for count in (lambda n: n, lambda n: max(n - 1, 2), lambda n: 2):
            for kind, wording, new in slips:
                for parts in combinations(new, count(len(new))):
                    above = self.tree.above(parts)
                    if (work := work + len(above)) > MAX_EVALUATIONS_BY_SHAPE:
                        return
                    value = self.tree.value_with(self.values, {p: point(new[p]) for p in parts}, above)
                    if self.expected.meets(self.cell, point, value):
                        old, each = tuple(p.expr for p in parts), tuple(new[p] for p in parts)
                        yield Edit(
                            kind,
                            edits.RARE,
                            parts,
                            each[0],
                            wording,
                            (old[0], each[0]),
                            old + each,
                            each=each,
                        )

    def _slips_of(self, parts: list[Subexpression]) -> list[tuple[str, str, dict[Subexpression, Expr]]]:
        """Return what parts of one shape become when inverted, negated, or given or denied their star."""
        stars = {x: at_endemic(x) for x in self.known.system.states if self.known.is_endemic}
        bare = {star: x for x, star in stars.items()}
        found = [
            ("power", edits.INVERTED, {p: 1 / p.expr for p in parts if p.head is Mul and min(p.signs) < 0}),
            ("sign", edits.WRONG_SIGN, {p: -p.expr for p in parts if edits.role_of(p) == "term"}),
            *(
                ("symbol", edits.SHOULD_BE, {p: to[p.atom] for p in parts if p.atom in to})
                for to in (stars, bare)
            ),
        ]
        return [slip for slip in found if len(slip[2]) > 1]

    def _products_of_powers(self) -> Iterator[Edit]:
        """Yield a dropped factor or term that is a product of known formulas, in the outermost parts."""
        derived, root = self.expected.formula(self.cell), self.tree.root
        if derived is not None and root.atom is S.Zero:
            yield with_term(root, derived)
            return
        depth = distances(root, {part: part.parts for part in self.tree.order})
        trials: list[tuple[Callable[[Subexpression, Expr], Edit], Subexpression, arb]] = []
        for part, value, need in sorted(self.places, key=lambda place: depth[place[0]]):
            if edits.role_of(part) != "term" and (part.head is Add or not part.users):
                trials.append((with_term, part, need - value))
            if edits.role_of(part) != "factor" and (part.head is Mul or not part.users):
                trials.append((with_factor, part, need / value))
        for change, part, left_over in trials[:MAX_LATTICE_SEARCHES]:
            if (found := self.known.product_of_powers(left_over)) is not None and not found.is_Number:
                yield change(part, found)
