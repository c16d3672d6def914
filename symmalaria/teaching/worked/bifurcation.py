"""The null vectors at R0 = 1, and the terms of the coefficients a and b (Castillo-Chavez and Song 2004)."""

from dataclasses import dataclass
from itertools import combinations_with_replacement

from sympy import Add, Expr, ImmutableMatrix, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import by_name, partial, size, substitute, symbols_of
from symmalaria.algebra.names import Names
from symmalaria.algebra.polynomials import plainly_positive
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.sparse import Sparse, Vector, dense, transposed
from symmalaria.analysis.bifurcation.centre_manifold import (
    CentreManifoldCoefficients,
    at_threshold,
    centre_manifold_coefficients,
)
from symmalaria.analysis.invariance.state_space import constraining_totals, moving_rates
from symmalaria.analysis.results import Finding, Formulas
from symmalaria.analysis.stability.local_dfe import stable_without_disease
from symmalaria.analysis.study import Study
from symmalaria.model.glossary import Glossary
from symmalaria.teaching.worked.factoring import cycle_numbers, evident, plain_sign
from symmalaria.teaching.worked.hurwitz import derived_section
from symmalaria.teaching.worked.linear import LinearStep, in_turn, unknowns_for

MAX_CYCLES_WORKED = 2
MAX_STATES_WORKED = 12
MAX_SECOND_DERIVATIVES = 40
MAX_SIZE_OF_A_COEFFICIENT = 300  # in names and numbers


@dataclass(frozen=True)
class SecondDerivative:
    """The derivative of the rate of a state by two names, at the DFE, and what multiplies it in the sum."""

    of: Symbol
    by: tuple[Symbol, Symbol]
    value: Expr
    weight: Expr


@dataclass(frozen=True)
class CrossingWorking:
    """The working where one cycle's `number` passes 1, as the `parameter` passes a `critical` value.

    `at_threshold` is another form of `a`, with the parameters `eliminated` by the number's being 1. The sign
    of one of them `is_plain` if nothing in it is subtracted. A `direction` is given only if it is proved.
    """

    number: Symbol
    parameter: Symbol
    critical: tuple[Expr, ...]
    right: tuple[LinearStep, ...]
    left: tuple[LinearStep, ...]
    a_terms: tuple[SecondDerivative, ...]
    b_terms: tuple[SecondDerivative, ...]
    a: Expr
    b: Expr
    at_threshold: Expr | None
    eliminated: tuple[Symbol, ...]
    is_plain: bool
    b_is_positive: bool
    direction: str | None
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class BifurcationWorking:
    """The Jacobian at the DFE on the states that have an entry in `w`, and each way of crossing R0 = 1.

    A conserved total has `replaced` one of its states, and those `set_aside` only accumulate.
    """

    jacobian: ImmutableMatrix
    w: dict[Symbol, Symbol]
    v: dict[Symbol, Symbol]
    replaced: Formulas
    set_aside: tuple[Symbol, ...]
    crossings: tuple[CrossingWorking, ...]
    conditions: tuple[Relation, ...]
    where: Formulas

    @property
    def parameter(self) -> Symbol | None:
        return None if self.crossings[1:] else self.crossings[0].parameter

    @property
    def answers(self) -> list[object]:
        return [(each.a, each.b, each.at_threshold, each.critical) for each in self.crossings]


def bifurcation_working(study: Study) -> BifurcationWorking:
    rates, count = moving_rates(study), len(study.next_generation.blocks)
    if len(rates) > MAX_STATES_WORKED or not 0 < count <= MAX_CYCLES_WORKED:
        raise TooLarge("the model has too many states, or cycles of infection, for the null vectors by hand")
    found = [_coefficients(study, k) for k in range(count)]
    names = (found[0].names if count == 1 else study.fork()).fork()
    numbers = {k: number.name for k, number in cycle_numbers(study, names).items()}
    if count > 1 and len(numbers) < count:
        raise TooLarge("the reproduction number of one of the cycles of infection is not a single product")
    J = study.slopes(rates, rates, study.names)
    w = unknowns_for(study, names, rates, "w")
    v = {x: u for x, u in unknowns_for(study, names, rates, "v").items() if x in study.infected}
    crossings = [_crossing(study, names, k, numbers.get(k, study.R0_symbol), J, w, v) for k in range(count)]
    totals = {x: group for group in constraining_totals(study) for x in group if x not in rates}
    replaced = {x: x + Add(*(study.dfe.point[y] - y for y in group)) for x, group in totals.items()}
    set_aside = (*study.network.in_order(study.network.accumulators),)
    return BifurcationWorking(
        dense(J, [*rates]), w, v, replaced, set_aside, (*crossings,), study.shown_conditions, names.meanings
    )


def _coefficients(study: Study, index: int) -> CentreManifoldCoefficients:
    if isinstance(found := centre_manifold_coefficients(study, index, True), str):
        raise TooLarge(found)
    return found


def _crossing(
    study: Study, names: Names, index: int, number: Symbol, J: Sparse, w: Formulas, v: Formulas
) -> CrossingWorking:
    found = _coefficients(study, index)
    # Each cycle coins its names apart, so with several they are written out.
    own = Glossary({x: m for x, m in found.names.meanings.items() if names.meanings.get(x) != m}).written
    right, left = (
        {x: evident(names, own(value)) for x, value in vector.items()} for vector in (found.right, found.left)
    )
    a, b = (evident(names, own(value)) for value in (found.a, found.b))
    a_terms, b_terms = _terms(study, found, w, v)
    if len(a_terms) > MAX_SECOND_DERIVATIVES or size(a) > MAX_SIZE_OF_A_COEFFICIENT:
        raise TooLarge("the coefficients of the centre manifold are too long to work out by hand")
    whole = derived_section(study, "bifurcation") if number == study.R0_symbol else None
    gap = names.written(study.next_generation.blocks[index].minors(True)[-1])
    other = a if plain_sign(study, a) else evident(names, at_threshold(names, a, gap))
    gone = by_name(symbols_of(names.written(a)) - symbols_of(names.written(other)))
    return CrossingWorking(
        number=number,
        parameter=found.parameter,
        critical=tuple(names.tidy(value) for value in found.critical),
        right=_null_steps(names, J, w, right),
        left=_null_steps(names, transposed(J), v, left),
        a_terms=a_terms,
        b_terms=b_terms,
        a=a,
        b=b,
        at_threshold=other if gone else None,
        eliminated=tuple(gone),
        is_plain=plain_sign(study, names.written(other if gone else a)) != 0,
        b_is_positive=plain_sign(study, names.written(b)) > 0,
        direction=whole.direction if whole else _direction(study, index, found),
        findings=whole.findings if whole else (),
    )


def _null_steps(names: Names, matrix: Sparse, unknowns: Formulas, vector: Vector) -> tuple[LinearStep, ...]:
    """Solve every equation but that of the entry which is set to 1. That one holds because R0 is 1."""
    rows = {
        x: (Add(*(matrix.get((x, y), S.Zero) * u for y, u in unknowns.items())), S.Zero) for x in unknowns
    }
    fixed, solution = next(iter(vector)), {u: vector.get(x, S.Zero) for x, u in unknowns.items()}
    spare = LinearStep({fixed: rows.pop(fixed)}, {})
    return (*in_turn(names, rows, solution, [unknowns[fixed]]), spare)


def _terms(
    study: Study, found: CentreManifoldCoefficients, w: Formulas, v: Formulas
) -> tuple[tuple[SecondDerivative, ...], ...]:
    """Return the terms of a and of b that are not zero. A mixed derivative by two states counts twice."""
    rates, states = moving_rates(study), [x for x in w if x in found.right]
    pairs = combinations_with_replacement(states, 2)
    of_a = {(x, y): (1 if x == y else 2) * w[x] * w[y] for x, y in pairs}
    of_b = {(x, found.parameter): w[x] for x in states}

    def at_dfe(k: Symbol, x: Symbol, y: Symbol) -> Expr:
        return study.names.tidy(substitute(partial(partial(rates[k], x), y), study.dfe.point))

    return tuple(
        tuple(
            SecondDerivative(k, by, value, v[k] * weight)
            for k in v
            for by, weight in weights.items()
            if k in found.left and (value := at_dfe(k, *by)) is not S.Zero
        )
        for weights in (of_a, of_b)
    )


def _direction(study: Study, index: int, found: CentreManifoldCoefficients) -> str | None:
    """Return the direction, if it is proved, where one cycle has the number 1 and the others have less."""
    gaps = [study.names.written(block.minors(True)[-1]) for block in study.next_generation.blocks]
    there = study.assumptions.where(
        *(Relation(gap, "=" if k == index else ">") for k, gap in enumerate(gaps))
    )
    a, b = found.names.written(found.a), found.names.written(found.b)
    if stable_without_disease(study, study.assumptions) is None or not there.is_inhabited():
        return None
    words = (word for word, op in (("forward", "<"), ("backward", ">")) if there.proves(a, op))
    return next(words, None) if plainly_positive(b) or there.proves(b, "!=") else None
