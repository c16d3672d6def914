"""Pontryagin's conditions, with each derivative of the Hamiltonian taken term by term."""

from dataclasses import dataclass

from sympy import Expr, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import partial, size
from symmalaria.analysis.control.pontryagin import Hamiltonian
from symmalaria.analysis.results import Formulas
from symmalaria.analysis.sections.control import OptimalControl
from symmalaria.analysis.study import Study
from symmalaria.model.system import System
from symmalaria.teaching.worked.hurwitz import derived_section

MAX_SIZE_OF_THE_ADJOINT = 2500  # in names and numbers


@dataclass(frozen=True)
class ControlWorking:
    """The conditions that are `found`, and for each state and control the `terms` of H's derivative by it.

    A term is (multiplier, derivative), for the cost with the multiplier 1 or for a rate with its costate.
    `stationary` has each control's formula before it is clipped, and `curvatures` the second derivatives.
    """

    found: OptimalControl
    terms: dict[Symbol, tuple[tuple[Expr, Expr], ...]]
    stationary: Formulas
    curvatures: Formulas

    @property
    def answers(self) -> list[object]:
        return [self.found.hamiltonian, self.found.adjoint, self.found.slopes, self.stationary]


def controlled_system(system: System) -> System | None:
    """Return the model if it has controls, or else its first reading that has."""
    if system.control is not None:
        return system
    return system.controlled_reading[1] if system.controlled_reading else None


def control_working(study: Study) -> ControlWorking:
    if (system := controlled_system(study.system)) is None:
        raise TooLarge("the model has no `control` block")
    found: OptimalControl = derived_section(study if system is study.system else Study(system), "control")
    if sum(map(size, found.adjoint.values())) > MAX_SIZE_OF_THE_ADJOINT:
        raise TooLarge("the adjoint system is too long to work out by hand")
    H = Hamiltonian(system)
    parts = [
        (S.One, system.write_out(found.cost)),
        *((c, system.rates[x]) for x, c in found.costates.items()),
    ]
    terms = {
        name: tuple((c, H.shown(slope)) for c, part in parts if (slope := partial(part, name)) is not S.Zero)
        for name in (*found.costates, *found.slopes)
    }
    stationary = {u: H.shown(root) for u in found.optimal_control if (root := H.stationary(u)) is not None}
    return ControlWorking(found, terms, stationary, {u: H.shown(partial(H.slopes[u], u)) for u in stationary})
