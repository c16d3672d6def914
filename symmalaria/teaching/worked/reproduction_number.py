"""R0 from the entries of the next-generation matrix, and each entry as factors that have a meaning.

Entry (i, j) of F V^-1 is the sum over s of F[i, s] V^-1[s, j], and V^-1[s, j] is the chance of getting
from j to s, times the number of visits to s, times the length of one visit.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from sympy import Add, Expr, ImmutableMatrix, Max, Mul, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.determinants import characteristic_coefficients
from symmalaria.algebra.graphs import reachable
from symmalaria.algebra.names import Names
from symmalaria.algebra.polynomials import plainly_positive
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.sparse import LUFactors, Sparse, dense
from symmalaria.analysis.r0.reproduction_number import NextGenerationMatrix
from symmalaria.analysis.r0.type_numbers import inverse_and_product, matrices
from symmalaria.analysis.results import Formulas
from symmalaria.analysis.stability.jacobian import polynomial, unknown
from symmalaria.analysis.study import Study
from symmalaria.prover.assumptions import Assumptions, is_zero
from symmalaria.teaching.worked.linear import free_letter

MAX_ROWS_OF_V = 40
MAX_TYPES_OF_INFECTION = 4
MAX_ROUTES_EXPLAINED = 10
FactorMeaning = Literal["survival", "reach", "yield", "visits", "duration", "net duration", "transmission"]


@dataclass(frozen=True)
class RouteFactor:
    """One factor of a route's contribution to an entry of the next-generation matrix.

    `survival` is the chance of passing one stage, and `reach` that of passing several. A `yield` is an amount
    that is produced, as by shedding, and is no chance.
    """

    meaning: FactorMeaning
    source: Symbol
    target: Symbol
    value: Expr


@dataclass(frozen=True)
class TransmissionRoute:
    """How someone newly infected in `source` causes new infections in `target`, while in `through`."""

    source: Symbol
    through: Symbol
    target: Symbol
    factors: tuple[RouteFactor, ...]


@dataclass(frozen=True)
class MatrixEntry:
    """An entry of the next-generation matrix. It is the sum over its `routes` of their factors' product."""

    name: Symbol
    source: Symbol
    target: Symbol
    value: Expr
    routes: tuple[TransmissionRoute, ...]


@dataclass(frozen=True)
class R0Working:
    """The steps from the next-generation matrix, `large`, to its spectral radius.

    `small` has the names of its entries, on the `types` in which new infections arrive. `polynomial` is the
    characteristic polynomial of that, if it is small, and `combined` is R0 in those names. `shape` says how
    they combine: "single", "trace", "cycle", "largest", or "" for any other way.
    """

    large: ImmutableMatrix | None
    types: tuple[Symbol, ...]
    small: ImmutableMatrix
    entries: tuple[MatrixEntry, ...]
    variable: Symbol
    polynomial: Expr | None
    combined: Expr | None
    shape: str
    R0: Expr | None
    conditions: tuple[Relation, ...]
    where: Formulas


def R0_working(study: Study) -> R0Working:
    names, inverse, K = _matrices(study)
    types, place = tuple(study.next_generation.entries), {x: k for k, x in enumerate(study.infected, 1)}
    if not types:
        raise TooLarge("F is zero, so R0 is 0")
    label = free_letter(study, "K") + ("_{}_{}" if len(place) > 9 else "_{}{}")
    nonzero = [(i, j) for j in types for i in types if K[i, j] != 0]
    named = {(i, j): names.fresh(label.format(place[i], place[j])) for i, j in nonzero}
    entries, room = [], MAX_ROUTES_EXPLAINED
    for (i, j), name in named.items():
        carriers = [s for s in study.infected if (i, s) in study.F and (s, j) in inverse]
        room -= len(carriers)
        routes = []
        if room >= 0:
            routes = [_route(study, names, inverse, j, s, i) for s in carriers]
        entries.append(MatrixEntry(name, j, i, K[i, j], tuple(routes)))
    small, variable = dense(named, types), unknown(names)
    few = 1 < len(types) <= MAX_TYPES_OF_INFECTION
    poly = polynomial(characteristic_coefficients(small.tolist()), variable) if few else None
    large = dense(K, study.infected) if matrices(study) else None
    conditions, where = study.shown_conditions, names.meanings
    combined, shape = _combined(study, named, types)
    return R0Working(
        large, types, small, (*entries,), variable, poly, combined, shape, study.R0, conditions, where
    )


def _matrices(study: Study) -> tuple[Names, Sparse, Sparse]:
    """Return V^-1 and F V^-1, even where they are too large to print whole."""
    if (found := matrices(study)) is not None:
        return found[0].fork(), found[1], found[2]
    if len(study.infected) > MAX_ROWS_OF_V or len(study.next_generation.entries) > 2 * MAX_TYPES_OF_INFECTION:
        raise TooLarge("the next-generation matrix is too large to write out")
    names = study.fork()
    factors = study.V_lu.using(lambda expr: names.short(expr, "q"))
    return names, *inverse_and_product(study.F, factors, study.infected, names)


def _combined(study: Study, named: Sparse, types: tuple[Symbol, ...]) -> tuple[Expr | None, str]:
    """Return R0 in the names of the entries, where that is plainer than R0 itself."""
    rows = len(study.next_generation.rows)
    if rows == 1:
        return Add(*(named.get((x, x), S.Zero) for x in types)), "trace" if types[1:] else "single"
    if study.R0 is None or rows < len(types) or len(types) > MAX_TYPES_OF_INFECTION:
        return None, ""
    names, identity = Names(named.values()), {(x, x): S.One for x in types}
    next_generation = NextGenerationMatrix(named, identity, LUFactors(identity, types, names.tidy), names)
    found = next_generation.closed_form(Assumptions())
    if found is None:
        return None, ""
    if isinstance(found, Max):
        return names.written(found), "largest"
    is_cycle = [part.period for part in next_generation.blocks] == [len(types)]
    return names.written(found), "cycle" if is_cycle else ""


def _arrival(
    study: Study, names: Names, inverse: Sparse, source: Symbol, goal: Symbol
) -> Iterator[RouteFactor]:
    """Yield the chance of first getting to `goal`: stage by stage along a chain, or else as one factor."""
    V = study.V
    others = [x for x in study.infected if x != goal]
    onward = {a: [b for b, x in V if x == a != b and (goal, b) in inverse] for a in others}
    before = [x for x in others if x in reachable([source], onward)]
    if any(len(onward[x]) > 1 for x in before):
        chance = names.tidy(inverse[goal, source] / inverse[goal, goal])
        is_chance = all(_is_transfer(study, x, *onward[x]) for x in before)
        yield RouteFactor("reach" if is_chance else "yield", source, goal, chance)
        return
    while source != goal:
        [after] = onward[source]
        meaning: FactorMeaning = "survival" if _is_transfer(study, source, after) else "yield"
        chance = names.tidy(-V[after, source] / V[source, source])
        yield RouteFactor(meaning, source, after, _unsigned(chance))
        source = after


def _route(
    study: Study, names: Names, inverse: Sparse, source: Symbol, through: Symbol, target: Symbol
) -> TransmissionRoute:
    factors, exit_rate = list(_arrival(study, names, inverse, source, through)), study.V[through, through]
    visits = inverse[through, through] * exit_rate
    if not is_zero(names.written(visits - 1)):
        factors.append(RouteFactor("visits", through, through, names.tidy(visits)))
    meaning: FactorMeaning = "duration" if plainly_positive(names.written(exit_rate)) else "net duration"
    factors.append(RouteFactor(meaning, through, through, 1 / exit_rate))
    factors.append(RouteFactor("transmission", through, target, _unsigned(study.F[target, through])))
    return TransmissionRoute(source, through, target, tuple(factors))


def _unsigned(value: Expr) -> Expr:
    """Write -s*(p - 1) as s*(1 - p), since a chance reads badly with a minus sign before it."""
    number, factors = value.as_coeff_mul()
    bracket = next((factor for factor in factors if factor.is_Add and not plainly_positive(factor)), None)
    if number > 0 or bracket is None:
        return value
    return Mul(-number, -bracket, *(factor for factor in factors if factor != bracket))


def _is_transfer(study: Study, source: Symbol, *targets: Symbol) -> bool:
    """Say whether all that reaches `targets` is proved to have left `source`."""
    left = Add(*(study.V[x, source] for x in (source, *targets)))
    return study.assumptions.proves(study.names.written(left), ">=")
