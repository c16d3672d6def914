"""What each cell of a claim should be. A paper may follow another convention, so there may be several answers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice

from flint import arb, arb_mat, fmpq_mat
from sympy import Expr

from symmalaria.algebra.numbers import middle
from symmalaria.claims.causes.case import Case, cycle_length
from symmalaria.claims.causes.cells import Cell
from symmalaria.claims.causes.sites import Site, same
from symmalaria.claims.conventions import splits, under
from symmalaria.claims.matrices import block
from symmalaria.errors import SymmalariaError

MAX_SPLITS = 6


class Target:
    """Gives each cell one formula, or None where it has none to meet."""

    def __init__(self, formula: Callable[[Cell], Expr | None]) -> None:
        self._formula, self._known = formula, dict[Cell, Expr | None]()

    def formula(self, cell: Cell) -> Expr | None:
        if cell not in self._known:
            self._known[cell] = self._formula(cell)
        return self._known[cell]

    def values(self, cell: Cell, site: Site) -> list[arb]:
        formula = self.formula(cell)
        return [] if formula is None else [site(formula)]

    def meets(self, cell: Cell, site: Site, value: arb) -> bool:
        return any(same(value, wanted) for wanted in self.values(cell, site))


class _Spectrum(Target):
    """Each cell is to be one of the real eigenvalues."""

    def __init__(self, case: Case) -> None:
        super().__init__(lambda cell: None)
        claim, study = case.claim, case.setting.study
        states = claim.states or (
            study.infected if claim.matrix == "next_generation" else study.system.states
        )
        names, entries = block(study, claim.matrix, states)
        self.roots: dict[Site, list[arb]] = {}
        for site in case.sites:
            rows = [
                [site(names.written(entries[x, y])) if (x, y) in entries else arb(0) for y in states]
                for x in states
            ]
            if all(value.is_finite() for row in rows for value in row):
                self.roots[site] = _real_eigenvalues(arb_mat(rows))

    def values(self, cell: Cell, site: Site) -> list[arb]:
        return self.roots.get(site, [])


def _real_eigenvalues(matrix: arb_mat) -> list[arb]:
    polynomial = fmpq_mat([[middle(value) for value in row] for row in matrix.tolist()]).charpoly()
    return [root.real for root, _ in polynomial.complex_roots() if abs(root.imag) < 1e-35]


def targets_of(case: Case) -> Iterator[list[Target]]:
    """Yield groups of targets. A later group is for use only if no earlier one can be met."""
    claim, study = case.claim, case.setting.study

    def changed(change: Callable[[Expr], Expr]) -> Target:
        return Target(lambda cell: None if (expr := case.derived(cell)) is None else change(expr))

    found = [_Spectrum(case) if claim.kind == "eigenvalues" else Target(case.derived)]
    if claim.kind == "characteristic_polynomial":
        found.append(changed(lambda expr: -expr))
    if claim.kind in ("R0", "elasticity") and claim.of is None and (n := cycle_length(study)) > 1:
        found.append(changed(lambda expr: expr**n if claim.kind == "R0" else expr * n))
    yield found
    for groups in islice(splits(study, 1), MAX_SPLITS) if claim.kind == "R0" else ():
        other = under(study, groups).study
        try:
            form, powers = other.closed_form, sorted({1, cycle_length(other)})
        except SymmalariaError:
            continue
        if form is not None:
            yield [Target(lambda _, expr=other.names.written(form) ** n: expr) for n in powers]  # type: ignore[misc]
