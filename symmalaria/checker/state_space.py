"""Where the states may lie: they are not negative, and meet what the file assumes of them.

In a model with a class that is no state, such as the susceptible `1 - x - y`, that class is not negative
either. A certificate lists such `classes`, and has to show that each is one.
"""

from collections.abc import Sequence

from sympy import Add, Expr, Symbol

from symmalaria.checker.formulas import Condition, Refusal, derivative, names_in, put, quote, read_formulas
from symmalaria.checker.obligations import Scope
from symmalaria.checker.setting import Setting
from symmalaria.checker.translation import vanishes


def is_affine_in_states(setting: Setting, expr: Expr) -> bool:
    states = names_in(expr) & setting.states
    return all(vanishes(derivative(derivative(expr, x), y)) for x in states for y in states)


def require_invariant(setting: Setting, scope: Scope, bounds: Sequence[Condition]) -> None:
    """Require that no solution leaves the region where the states are not negative and meet `bounds`."""
    faces = [Condition(x, ">=") for x in setting.model.states]
    faces += [Condition(-g if op[0] == "<" else g, "=" if op == "=" else ">=") for g, op in bounds]
    inside = scope.where(*faces[len(setting.states) :], nonnegative=setting.states)
    for g, op in faces:
        if not is_affine_in_states(setting, g):
            raise Refusal("a face is curved")
        rate = setting.model.along_solutions(g)
        inside.where(Condition(g, "=")).require(
            rate, op, f"no solution leaves where {quote(Condition(g, '='))}"
        )


def implied_classes(setting: Setting) -> list[Condition]:
    """Return that the certificate's `classes` are not negative, once they are shown to be classes."""
    model, scope = setting.model, setting.scope
    found = [Condition(model.written(text), ">=") for text in setting.certificate.get("classes", {})]
    if not found or setting.is_flag:
        return found
    require_invariant(setting, scope, found)
    for (size, _), outside in zip(found, setting.certificate["classes"].values(), strict=True):
        if not is_affine_in_states(setting, size):
            raise Refusal(f"{quote(size)} is not what is left of a total")
        scope.require(put(size, setting.dfe), ">=", f"{quote(size)} is not negative at the DFE")
        scope.require(put(size, dict.fromkeys(model.states, size * 0)), ">", f"{quote(size)} can be positive")
        point = Scope(scope.argument, read_formulas(outside))
        if not all(value.is_Rational and value >= 0 for value in point.values.values()) or not (
            point.holds(size, "<") and any(point.holds(gain, "<") for gain in model.new_infections.values())
        ):
            raise Refusal(f"it is not shown that new infections need {quote(size)} not to be negative")
    return found


def state_space(setting: Setting) -> list[Condition]:
    """Return all that the states must meet, besides not being negative."""
    assumed = [c for c in setting.assumed if names_in(c.expr) & setting.states]
    return [*assumed, *implied_classes(setting)]


def conserved_totals(setting: Setting) -> list[list[Symbol]]:
    """Return the certificate's `totals`: groups of states, none in two, each with a sum that never changes."""
    model, groups = setting.model, setting.certificate.get("totals", [])
    model.states_named([name for names in groups for name in names])
    totals = [model.states_named(names) for names in groups]
    for members in totals:
        rate = model.along_solutions(Add(*members))
        setting.scope.require(rate, "=", f"the total of {quote(*members)} never changes")
    return totals


def rates_with_totals_fixed(setting: Setting) -> dict[Symbol, Expr]:
    """Return the rates among solutions whose totals are those of the DFE, less the accumulators.

    The first state of each total is given by the others, and so has no rate here.
    """
    model, replaced = setting.model, {}
    for first, *others in conserved_totals(setting):
        if set(model.accumulators).isdisjoint([first, *others]):
            replaced[first] = setting.dfe[first] + Add(*(setting.dfe[x] - x for x in others))
    return {x: put(f, replaced) for x, f in model.rates.items() if x not in (*replaced, *model.accumulators)}
