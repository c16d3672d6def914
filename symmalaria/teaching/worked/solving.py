"""The steps from the equations to the inverse of V, by way of the flows, the DFE, and F and V."""

from dataclasses import dataclass, replace

from sympy import Add, Expr, ImmutableMatrix, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import partial, substitute, symbols_of
from symmalaria.algebra.graphs import blocks
from symmalaria.algebra.names import Names
from symmalaria.algebra.sparse import Sparse, dense
from symmalaria.analysis.r0.type_numbers import matrices
from symmalaria.analysis.results import Formulas
from symmalaria.analysis.structure.flows import Flow, flows_of
from symmalaria.analysis.study import Study
from symmalaria.teaching.worked.linear import unknowns_for

MAX_COLUMNS_IN_FULL = 6


@dataclass(frozen=True)
class SolutionStep:
    """Equations (left, right) that are solved together, and what they give. With none, nothing is fixed."""

    equations: tuple[tuple[Expr, Expr], ...]
    solution: Formulas


@dataclass(frozen=True)
class DfeWorking:
    """The `rates` of the uninfected states without infection, and the `steps` that set them to zero."""

    rates: Formulas
    steps: tuple[SolutionStep, ...]
    point: Formulas
    others: tuple[Formulas, ...]
    free: tuple[Symbol, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class PartialDerivative:
    """The derivative of one state's new infections, or transfers, by another: in `general`, and `at_dfe`."""

    of: Symbol
    by: Symbol
    general: Expr
    at_dfe: Expr


@dataclass(frozen=True)
class MatricesWorking:
    """The new infections and the transfers, with the derivatives that give F (`gains`) and V (`losses`)."""

    new_infections: Formulas
    transfers: Formulas
    gains: tuple[PartialDerivative, ...]
    losses: tuple[PartialDerivative, ...]
    F: ImmutableMatrix
    V: ImmutableMatrix

    @property
    def is_linear(self) -> bool:
        """Say whether the transfers have constant coefficients, which are then the entries of V."""
        return all(slope.general == slope.at_dfe for slope in self.losses)


@dataclass(frozen=True)
class InverseWorking:
    """The inverse of V. `columns` solves V t = e for each unit vector e, where t has the `unknowns`."""

    V: ImmutableMatrix
    unknowns: tuple[Symbol, ...]
    columns: tuple[tuple[SolutionStep, ...], ...]
    inverse: ImmutableMatrix
    where: Formulas


def with_totals(study: Study, expr: Expr) -> Expr:
    """Return a written-out formula with the file's own names for sums of states."""
    return study.system.folded(expr, study.system.totals)


def flows(study: Study) -> tuple[Flow, ...]:
    """Return the model's flows, each with its rate factored."""
    bare = Names(())
    return tuple(replace(f, rate=bare.tidy(with_totals(study, f.rate))) for f in flows_of(study.network))


def dfe_working(study: Study) -> DfeWorking:
    """Solve for the uninfected states, each after those that its rate depends on."""
    dfe, zeros = study.dfe, dict.fromkeys(study.infected, S.Zero)
    rates = {x: substitute(rate, zeros) for x, rate in study.system.rates.items() if x not in zeros}
    known, steps = dict(zeros), []
    for block in blocks(list(rates), [(x, y) for x, rate in rates.items() for y in symbols_of(rate)]):
        left = [substitute(rates[x], known) for x in block]
        solution = {x: dfe.point[x] for x in block}
        equations = tuple((rate, S.Zero) for rate in left if symbols_of(rate) & {*block})
        steps.append(SolutionStep(equations, solution))
        known |= {x: value for x, value in solution.items() if value is S.Zero or value.is_Symbol}
    return DfeWorking(rates, tuple(steps), dfe.point, dfe.others, (*dfe.free,), dfe.notes)


def matrices_working(study: Study) -> MatricesWorking:
    """Differentiate the new infections and the transfers."""

    def short(expr: Expr) -> Expr:
        return study.names.tidy(with_totals(study, expr))

    def slopes(rates: Formulas, values: Sparse) -> tuple[PartialDerivative, ...]:
        pairs = [(x, y) for x in study.infected for y in study.infected if y in symbols_of(rates[x])]
        return tuple(
            PartialDerivative(x, y, short(partial(rates[x], y)), values.get((x, y), S.Zero)) for x, y in pairs
        )

    return MatricesWorking(
        {x: short(gain) for x, gain in study.new_infections.items()},
        {x: study.names.recognised(with_totals(study, loss)) for x, loss in study.transfers.items()},
        slopes(study.new_infections, study.F),
        slopes(study.transfers, study.V),
        dense(study.F, study.infected),
        dense(study.V, study.infected),
    )


def inverse_working(study: Study) -> InverseWorking:
    """Find each column of the inverse by substitution, from the state that it starts in."""
    if (found := matrices(study)) is None:
        raise TooLarge("the inverse of V is too large to write out")
    names, inverse, states = found[0].fork(), found[1], study.infected
    unknowns = unknowns_for(study, names, states, "t")
    columns = []
    for start in states[:MAX_COLUMNS_IN_FULL]:
        reached = [block for block in blocks(states, study.V) if any((x, start) in inverse for x in block)]
        columns.append(tuple(_step(study, unknowns, inverse, block, start) for block in reached))
    V, whole = dense(study.V, states), dense(inverse, states)
    return InverseWorking(V, (*unknowns.values(),), tuple(columns), whole, names.where(*whole))


def _step(
    study: Study, unknowns: Formulas, inverse: Sparse, block: list[Symbol], start: Symbol
) -> SolutionStep:
    def row(x: Symbol) -> Expr:
        return Add(*(study.V.get((x, y), S.Zero) * t for y, t in unknowns.items() if (y, start) in inverse))

    equations = tuple((row(x), S(int(x == start))) for x in block)
    return SolutionStep(equations, {unknowns[x]: inverse.get((x, start), S.Zero) for x in block})
