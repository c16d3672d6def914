"""The steps of an elimination that the analysis has made, each traced to the equation that gives it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, S, Symbol

from symmalaria.algebra.expressions import substitute, symbols_of
from symmalaria.algebra.names import Names
from symmalaria.analysis.equilibria.endemic_equations import (
    combined_equations,
    coordinates_on,
    named_equations,
)
from symmalaria.analysis.equilibria.endemic_faces import Face
from symmalaria.analysis.equilibria.endemic_polynomial import Reduction
from symmalaria.analysis.study import Study
from symmalaria.prover.assumptions import is_zero


@dataclass(frozen=True)
class RestEquation:
    """The equation `left = 0`. It is the sum of some states' rates, each times its weight in `rates`.

    With no rates it `defines` the force of infection, or else says that a total keeps its value.
    """

    left: Expr
    rates: dict[Symbol, Expr]
    defines: bool = False


@dataclass(frozen=True)
class EliminationStep:
    """With the earlier steps put in, equation `number` reads `left = 0`, and gives an `unknown` its value."""

    number: int
    left: Expr
    unknown: Symbol
    value: Expr


def systems_of(study: Study, face: Face, found: Reduction | None) -> Iterator[list[RestEquation]]:
    """Yield each form of the equations on a face from which an elimination may have started."""
    point, states = coordinates_on(study, face), {x.name: x for x in study.system.states}
    forms = [combined_equations(study), [(e, {name: S.One}) for name, e in named_equations(study).items()]]
    if found and found.with_force:
        forms = [[(rate, {x.name: S.One}) for x, rate in found.with_force.rates.items()]]
    for form in forms:
        rows = [
            (substitute(e, point), {states[n]: w for n, w in by.items() if n in states}) for e, by in form
        ]
        system = [RestEquation(left, rates) for left, rates in rows if left is not S.Zero]
        if found and found.meaning != found.unknown:
            system.append(RestEquation(found.unknown - found.ratio, {}, True))
        yield system


def traced(
    names: Names, system: Sequence[RestEquation], steps: Sequence[tuple[Symbol, Expr]]
) -> tuple[list[EliminationStep], dict[int, Expr]] | None:
    """Return the steps with their equations, and what the unused ones become; or None if one has none."""
    waiting, rows = {k: equation.left for k, equation in enumerate(system, 1)}, []
    for unknown, value in steps:
        after = {k: substitute(left, {unknown: value}) for k, left in waiting.items()}
        used = [k for k, left in waiting.items() if unknown in symbols_of(left) and is_zero(after[k])]
        if not used:
            return None
        rows.append(EliminationStep(used[0], termwise(names, waiting[used[0]]), unknown, names.tidy(value)))
        waiting = {k: left for k, left in after.items() if k not in used}
    return rows, waiting


def termwise(names: Names, expr: Expr) -> Expr:
    """Tidy each term of a sum by itself, so that the equation that it came from can still be seen."""
    return Add(*(names.tidy(term) for term in Add.make_args(expr)))
