"""R0, the spectral radius of the next-generation matrix F V^-1 (van den Driessche and Watmough 2002).

F >= 0 and V, a non-singular M-matrix, are the Jacobians at the DFE of the new infections and the transfers.
No eigenvalue solver is used. Rows of F that are multiples of each other are merged into one type of new
infection, which keeps every eigenvalue but zeros. What is left falls into irreducible blocks, and R0 is the
largest of their radii. A block of period k is a cycle of k classes of types, and its radius is the k-th root
of that of the product round the cycle.
"""

from collections.abc import Container, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations
from random import Random

from flint import fmpq
from sympy import Abs, Add, Expr, Max, Min, Mul, Rational, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.determinants import determinant
from symmalaria.algebra.evaluation import Evaluator, sign
from symmalaria.algebra.expressions import Undefined, by_name, extremum, partial, substitute, symbols_of
from symmalaria.algebra.graphs import blocks, cyclic_classes, reachable
from symmalaria.algebra.names import Names
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.sparse import LUFactors, Sparse, Vector, inner
from symmalaria.analysis.equilibria.corners import resolved
from symmalaria.analysis.equilibria.disease_free_choice import on_parameters
from symmalaria.errors import SymmalariaError
from symmalaria.model.system import System
from symmalaria.prover.assumptions import Assumptions, is_zero

MAX_PRODUCT_ROWS = 5  # of a product round a cycle whose entries are written out
MAX_UNNAMED_ENTRY = 60  # names and numbers in an entry of F V^-1
MAX_RADII_TO_COMPARE = 4


def derivatives_at(
    system: System, dfe: Vector, rates: Vector, among: Container[Symbol], names: Names
) -> Sparse:
    """Return the derivatives of `rates` at `dfe`, by the states `among`, where they are not zero."""
    found, order = {}, {x: i for i, x in enumerate(system.states)}
    zeros = {x: value for x, value in dfe.items() if value is S.Zero}
    for x, rate in rates.items():
        terms_with: dict[Symbol, list[Expr]] = {}
        for term in Add.make_args(rate):
            for y in symbols_of(term):
                terms_with.setdefault(y, []).append(term)
        for y in sorted((y for y in terms_with if y in among), key=order.__getitem__):
            try:
                slope = substitute(Add(*(_derivative(term, y, zeros) for term in terms_with[y])), dfe)
            except Undefined:
                cause = f"the rate of `{x}` has no derivative in `{y}` at the disease-free equilibrium"
                hint = "R0 needs one; write a power that is at least 1 as `I^(n + 1)`, or give it a number"
                raise SymmalariaError("not-smooth", cause, hint, system.place(f"equations/{x}")) from None
            if (slope := names.tidy(_without_corners(system, names, slope))) is not S.Zero:
                found[x, y] = slope
    return found


def _without_corners(system: System, names: Names, slope: Expr) -> Expr:
    return resolved(names.written(slope), on_parameters(system)) if slope.has(Abs, Max, Min) else slope


def _derivative(term: Expr, y: Symbol, zeros: Mapping[Symbol, Expr]) -> Expr:
    """Differentiate a term where `zeros` vanish. A multiple of one of them needs no product rule."""
    if y in zeros and term.is_Mul and y in term.args:
        return substitute(term.func(*(factor for factor in term.args if factor != y)), zeros)
    if term.is_Mul and any(factor in zeros for factor in term.args):
        substitute(term, zeros)  # raises `Undefined` if the term has no value there
        return S.Zero
    return substitute(partial(term, y), zeros)


@dataclass(frozen=True)
class IrreducibleBlock:
    """An irreducible block. `matrix` is the product round its cycle on `classes[0]`; None if too large."""

    classes: list[list[Symbol]]
    matrix: list[list[Expr]] | None

    @property
    def period(self) -> int:
        return len(self.classes)

    @property
    def types(self) -> list[Symbol]:
        return [g for group in self.classes for g in group]

    def minors(self, leading: bool, bound: Expr = S.One) -> list[Expr]:
        """Return the leading, or all the principal, minors of bound^period I - matrix."""
        if self.matrix is None:
            raise TooLarge("the next-generation matrix is too large to expand")
        n, power = range(len(self.matrix)), bound**self.period
        shifted = [[int(i == j) * power - self.matrix[i][j] for j in n] for i in n]
        chosen = [rows for k in n for rows in combinations(n, k + 1) if not leading or rows[-1] == k]
        return [determinant([[shifted[i][j] for j in rows] for i in rows]) for rows in chosen]


class NextGenerationMatrix:
    """F V^-1 by types of new infection, each called after the first state that it enters.

    `entries` has the rows of F that are not zero, and F is the sum over the types g of the column `shares[g]`
    times the row `rows[g]`. Within a block, one new infection of type h causes `offspring[g, h]` of type g.
    `blocks` are those that hold a cycle, in state order, and each of their `radii` is a closed form or None.
    """

    def __init__(self, F: Sparse, V: Sparse, V_lu: LUFactors, names: Names) -> None:
        self.names, self.V_lu = names, V_lu
        self.rows: dict[Symbol, dict[Symbol, Expr]] = {}
        self.shares: dict[Symbol, dict[Symbol, Expr]] = {}
        self.entries: dict[Symbol, dict[Symbol, Expr]] = {}
        self.offspring: dict[tuple[Symbol, Symbol], Expr] = {}
        self._times: dict[Symbol, Vector] = {}  # how long each type spends in each state
        for (i, j), entry in F.items():
            self.entries.setdefault(i, {})[j] = entry
        for x, row in self.entries.items():
            self._merge(x, row)
        onward: dict[Symbol, list[Symbol]] = {}
        for i, j in V:
            onward.setdefault(j, []).append(i)
        self._visited = {x: reachable([x], onward) for x in self.entries}
        types = list(self.rows)
        self.edges = [(h, g) for h in types for g in types if any(self.reach(x, g) for x in self.shares[h])]
        cyclic = [b for b in blocks(types, self.edges) if len(b) > 1 or (b[0], b[0]) in self.edges]
        self.blocks = [self._block(b) for b in sorted(cyclic, key=lambda b: types.index(b[0]))]
        self.radii = [self._radius(block) for block in self.blocks]

    def reach(self, source: Symbol, target: Symbol) -> bool:
        """Say whether someone newly infected in `source` can cause a new infection in `target`."""
        return not self._visited[source].isdisjoint(self.entries[target])

    def _merge(self, x: Symbol, row: dict[Symbol, Expr]) -> None:
        first = next(iter(row))
        for g, other in self.rows.items():
            if other.keys() == row.keys():
                ratio = row[first] / other[first]
                if all(self._is_zero(row[j] - ratio * other[j]) for j in row if j != first):
                    self.shares[g][x] = self.names.tidy(ratio)
                    return
        self.rows[x], self.shares[x] = row, {x: S.One}

    def _is_zero(self, expr: Expr) -> bool:
        """Prove that `expr` is zero. A sample, unless it is undefined there, settles most that are not."""
        written, random = self.names.written(expr), Random(1)
        sample = {x: fmpq(random.randint(1, 999), 1000) for x in by_name(symbols_of(written))}
        with suppress(Undefined):
            if sign(Evaluator(sample)(written)):
                return False
        return is_zero(written)

    def _offspring(self, g: Symbol, h: Symbol) -> Expr:
        if h not in self._times:
            self._times[h] = self.V_lu.solve(self.shares[h])
        self.offspring[g, h] = self.names.short(inner(self.rows[g], self._times[h]), "w", MAX_UNNAMED_ENTRY)
        return self.offspring[g, h]

    def _block(self, types: list[Symbol]) -> IrreducibleBlock:
        classes = cyclic_classes(types, self.edges)
        start = min(range(len(classes)), key=lambda k: len(classes[k]))
        classes = classes[start:] + classes[:start]
        if len(classes[0]) > MAX_PRODUCT_ROWS:
            return IrreducibleBlock(classes, None)
        edges, columns = set(self.edges), []
        for h in classes[0]:
            column: dict[Symbol, Expr] = {h: S.One}
            for following in [*classes[1:], classes[0]]:
                sums = {
                    g: Add(*(self._offspring(g, x) * n for x, n in column.items() if (x, g) in edges))
                    for g in following
                }
                column = {g: self.names.short(total, "w", MAX_UNNAMED_ENTRY) for g, total in sums.items()}
            columns.append(list(column.values()))
        return IrreducibleBlock(classes, [list(row) for row in zip(*columns, strict=True)])

    def _radius(self, block: IrreducibleBlock) -> Expr | None:
        """Return the radius if the product is 1 by 1, has equal row or column sums, or is 2 by 2."""
        matrix, names, root = block.matrix, self.names, Rational(1, block.period)
        if matrix is None:
            return None
        if len(matrix) == 1:
            entry = matrix[0][0]
            return (entry if entry in names.sums else names.meanings.get(entry, entry)) ** root
        for lines in (matrix, list(zip(*matrix, strict=True))):
            if all(self._is_zero(Add(*line) - Add(*lines[0])) for line in lines[1:]):
                return names.tidy(Add(*lines[0])) ** root
        if len(matrix) > 2:
            return None
        a, b, c, d = (names.short(entry, "w", longest=4) for row in matrix for entry in row)
        larger = Mul(S.Half, a + d + ((a - d) ** 2 + 4 * names.tidy(b * c)) ** S.Half, evaluate=False)
        return larger if block.period == 1 else larger**root

    def closed_form(self, assumptions: Assumptions) -> Expr | None:
        """Return the largest of the radii. One is dropped only if it is proved never to exceed another."""
        kept, written = [radius for radius in self.radii if radius is not None], self.names.written
        if len(kept) < len(self.radii):
            return None
        if len(kept) <= MAX_RADII_TO_COMPARE:
            for radius in list(kept):
                others = [other for other in kept if other is not radius]
                if any(assumptions.proves(written(other), ">=", written(radius)) for other in others):
                    kept = others
        return extremum(Max, kept) if kept else S.Zero

    def below(self, strictly: bool, bound: Expr = S.One) -> list[Relation]:
        """Return relations, written out, that together say R0 < bound, or else R0 <= bound."""
        minors = [minor for block in self.blocks for minor in block.minors(strictly, bound)]
        return [Relation(self.names.written(minor), ">" if strictly else ">=") for minor in minors]
