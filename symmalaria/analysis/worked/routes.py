"""R0 from the entries of the next-generation matrix, and each entry as factors that have a meaning.

Entry (i, j) of F V^-1 is the sum over s of F[i, s] V^-1[s, j], and V^-1[s, j] is the chance of getting from j to
s, times the number of visits to s, times the length of one visit (Diekmann, Heesterbeek and Roberts 2010).
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from sympy import Add, Expr, ImmutableMatrix, Max, Mul, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.determinants import characteristic_coefficients
from symmalaria.algebra.domain import Domain, is_zero
from symmalaria.algebra.graphs import blocks
from symmalaria.algebra.linear import Elimination, Sparse, dense
from symmalaria.algebra.names import Names
from symmalaria.algebra.polynomials import plainly_positive
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.generation import Generation
from symmalaria.analysis.linearisation import polynomial, unknown
from symmalaria.analysis.reproduction import matrices
from symmalaria.analysis.results import Formulas
from symmalaria.analysis.study import Study

MAX_TYPES = 4
MAX_ROUTES = 10
Meaning = Literal["survival", "reach", "yield", "visits", "duration", "transmission"]


@dataclass(frozen=True)
class Factor:
    """`survival` is of one stage and `reach` of several. A `yield` is shed, so it is an amount and no chance."""

    meaning: Meaning
    source: Symbol
    target: Symbol
    value: Expr


@dataclass(frozen=True)
class Route:
    """How someone newly infected in `source` causes new infections in `target`, while in `through`."""

    source: Symbol
    through: Symbol
    target: Symbol
    factors: tuple[Factor, ...]


@dataclass(frozen=True)
class Entry:
    """An entry of the next-generation matrix. It is the sum over its `routes` of their factors' product."""

    name: Symbol
    source: Symbol
    target: Symbol
    value: Expr
    routes: tuple[Route, ...]


@dataclass(frozen=True)
class Radius:
    """`small` has the entries' names, on the `types` in which new infections arrive.

    `polynomial` is its characteristic polynomial, if it is small, and `combined` is R0 in those names.
    `shape` says how they combine: "single", "trace", "cycle", "largest", or "" for any other way.
    """

    large: ImmutableMatrix
    types: tuple[Symbol, ...]
    small: ImmutableMatrix
    entries: tuple[Entry, ...]
    variable: Symbol
    polynomial: Expr | None
    combined: Expr | None
    shape: str
    R0: Expr | None
    conditions: tuple[Relation, ...]
    where: Formulas


def radius(study: Study) -> Radius:
    if (found := matrices(study)) is None:
        raise TooLarge("the next-generation matrix is too large to write out")
    names, inverse, K = found[0].fork(), found[1], found[2]
    types, place = tuple(study.generation.entries), {x: k for k, x in enumerate(study.infected, 1)}
    if not types:
        raise TooLarge("F is zero, so R0 is 0")
    gap = "_" * (len(place) > 9)
    named = {
        (i, j): names.fresh(f"K_{place[i]}{gap}{place[j]}") for j in types for i in types if K[i, j] != 0
    }
    entries, room = [], MAX_ROUTES
    for (i, j), name in named.items():
        carriers = [s for s in study.infected if (i, s) in study.F and (s, j) in inverse]
        room -= len(carriers)
        routes = [Route(j, s, i, (*_factors(study, names, inverse, j, s, i),)) for s in carriers if room >= 0]
        entries.append(Entry(name, j, i, K[i, j], tuple(routes)))
    small, variable = dense(named, types), unknown(names)
    few = 1 < len(types) <= MAX_TYPES
    poly = polynomial(characteristic_coefficients(small.tolist()), variable) if few else None
    large, conditions = dense(K, study.infected), tuple(map(study.shown, study.conditions))
    how = _combined(study, named, types)
    return Radius(
        large, types, small, (*entries,), variable, poly, *how, study.closed_form, conditions, names.meanings
    )


def _combined(study: Study, named: Sparse, types: tuple[Symbol, ...]) -> tuple[Expr | None, str]:
    """Return R0 in the names of the entries, where that is plainer than R0 itself."""
    if len(study.generation.rows) == 1:
        return Add(*(named.get((x, x), S.Zero) for x in types)), "trace" if types[1:] else "single"
    if study.closed_form is None or len(study.generation.rows) < len(types) or len(types) > MAX_TYPES:
        return None, ""
    names, identity = Names(named.values()), {(x, x): S.One for x in types}
    generation = Generation(named, identity, Elimination(identity, types, names.tidy), names)
    found = generation.closed_form(Domain())
    if found is None:
        return None, ""
    [first, *_] = generation.parts or [None]
    is_cycle = first is not None and len(generation.parts) == 1 and len(first.classes) == len(types)
    return names.written(found), "largest" if isinstance(found, Max) else "cycle" if is_cycle else ""


def _factors(
    study: Study, names: Names, inverse: Sparse, source: Symbol, through: Symbol, target: Symbol
) -> Iterator[Factor]:
    V = study.V
    between = [x for x in study.infected if (x, source) in inverse and (through, x) in inverse]
    moves = [(a, b) for b, a in V if a != b and a in between and b in between]
    order = [x for block in blocks(between, V) for x in block]
    if len(moves) == len(between) - 1:
        for a, b in zip(order, order[1:], strict=False):
            meaning: Meaning = "survival" if _is_move(study, a, b) else "yield"
            yield Factor(meaning, a, b, _unsigned(names.tidy(-V[b, a] / V[a, a])))
    elif source != through:
        meaning = (
            "reach" if all(_is_move(study, a, *(y for x, y in moves if x == a)) for a in between) else "yield"
        )
        yield Factor(
            meaning, source, through, names.tidy(inverse[through, source] / inverse[through, through])
        )
    visits = inverse[through, through] * V[through, through]
    if not is_zero(names.written(visits - 1)):
        yield Factor("visits", through, through, names.tidy(visits))
    yield Factor("duration", through, through, 1 / V[through, through])
    yield Factor("transmission", through, target, _unsigned(study.F[target, through]))


def _unsigned(value: Expr) -> Expr:
    """Write -s*(p - 1) as s*(1 - p), since a chance reads badly with a minus sign before it."""
    number, factors = value.as_coeff_mul()
    bracket = next((factor for factor in factors if factor.is_Add and not plainly_positive(factor)), None)
    if number > 0 or bracket is None:
        return value
    return Mul(-number, -bracket, *(factor for factor in factors if factor != bracket))


def _is_move(study: Study, source: Symbol, *targets: Symbol) -> bool:
    """Say whether all that reaches `targets` is proved to have left `source`."""
    left = Add(*(study.V[x, source] for x in (source, *targets)))
    return study.domain.shows(study.names.written(left), ">=")
