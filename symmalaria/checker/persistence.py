"""Uniform persistence (Hutson and Schmitt 1992; Zhao 2003).

Let solutions be ultimately bounded in a convex state space that has a point with infection. Let the DFE be
the only compact invariant set without infection, let F - V be irreducible, and let R0 > 1. Then the total of
the infected states is above some positive number on the limit set of every solution that starts with
infection, and there is an equilibrium with infection. The theorem does not say which states are zero there.
"""

from dataclasses import replace

from sympy import Add, Expr, S, Symbol

from symmalaria.checker.formulas import Condition, Refusal, names_in
from symmalaria.checker.limit_sets import (
    F_minus_V,
    bounded_space,
    is_irreducible,
    is_R0,
    linearised_at_dfe,
    narrowed,
    require_only,
)
from symmalaria.checker.obligations import Scope
from symmalaria.checker.setting import Setting
from symmalaria.checker.sign_proofs import Data
from symmalaria.checker.state_space import implied_classes, is_affine_in_states


def require_persistence(setting: Setting, scope: Scope, data: Data) -> Scope:
    """Require the hypotheses of the theorem, and return the state space, which has that equilibrium."""
    model, space = setting.model, bounded_space(setting, scope, data)
    start = {x: model.written(data["start"][x.name]) for x in model.states}
    walls = [wall for wall in space.given if names_in(wall.expr) & setting.states]
    if any(names_in(value) & setting.states for value in start.values()) or not all(
        is_affine_in_states(setting, wall.expr) for wall in walls
    ):
        raise Refusal("the state space is not shown to be convex, with a point that has infection")
    scope.require_defined(start.values(), "the start with infection")
    for wall in [*walls, *(Condition(x, ">=") for x in start), Condition(Add(*model.infected), ">")]:
        scope.require(*wall.at(start), "the state space has a point with infection")
    setting.argument.say("Take first a limit set with no infection.")
    healthy = space.at(dict.fromkeys(model.infected, S.Zero))
    require_only(setting, narrowed(setting, scope, healthy, data["steps"], setting.dfe), setting.dfe)
    linearised_at_dfe(setting, scope)
    if not (is_irreducible(scope, F_minus_V(setting, scope), model.infected) and is_R0(setting, scope, ">")):
        raise Refusal("it is not shown that F - V is irreducible, with R0 > 1")
    setting.argument.say(
        "So that set is the DFE, which repels infection since F - V is irreducible and `R0 > 1`. The "
        "infection is therefore uniformly persistent, and an equilibrium with infection exists (Zhao 2003)."
    )
    return space


def persistent_states(setting: Setting, space: Scope) -> set[Symbol]:
    """Return states that are positive throughout any compact invariant set that always has infection.

    At a point of such a set, a state or class is not zero if it would be rising there. One infected state is
    positive at each point, so it is enough to reach a state from each of them in turn.
    """
    model, classes = setting.model, [size for size, _ in implied_classes(setting)]

    def following(found: set[Expr]) -> set[Expr]:
        case = space.where(*(Condition(g, ">") for g in classes if g in found))
        case = replace(case, nonnegative=case.nonnegative - found)
        faces = {x: case.at({x: S.Zero}) for x in model.states if x not in found}
        faces |= {g: case.where(Condition(g, "=")) for g in classes if g not in found}
        new = {g for g, face in faces.items() if face.holds(model.along_solutions(g), ">")}
        return following(found | new) if new else found

    always = following(set())
    return set(model.states).intersection(*(following(always | {x}) for x in model.infected))
