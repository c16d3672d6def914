"""Global stability of an equilibrium with infection, by LaSalle's (1976) invariance principle.

The function L is a sum, with positive weights, of terms x - x_star - x_star log(x/x_star) and of squares of
totals less their values at the equilibrium. Each square brings in one more state. So L is zero only where its
states have those values, and a bound on L bounds them and keeps each such x from zero. Suppose that:

1. Solutions stay non-negative. Either they are bounded, or the other states have a stable linear system.
2. L' <= 0 wherever each x is positive. Or else this holds on every compact invariant set, and uniform
   persistence keeps each x positive on limit sets.
3. A solution along which L' = 0 has the states of L at the equilibrium. The terms of L' are zero along it,
   and so is the derivative of whatever is zero along it. These equations give one state after another.
4. A compact invariant set with those states at the equilibrium has the others there too.

Take a compact invariant set on which each x is positive. Along a solution in it L is monotone, and by 3 it
tends to zero in both directions of time. So L = 0, and by 4 the set is the equilibrium. A solution that
starts with infection and each x positive has such a limit set, and so converges. The equilibrium is also
stable, or else some solution would come from it and return to it, and the closure of that is such a set.

This is about solutions with the conserved totals of the DFE. States on which no rate depends are set aside.
"""

from dataclasses import replace

from sympy import Add, Expr, Symbol, log

from symmalaria.checker.formulas import Condition, Formulas, Refusal, derivative, put, quote, write
from symmalaria.checker.limit_sets import bounded_space, narrowed, require_only, state_formula
from symmalaria.checker.lyapunov import require_dissipation
from symmalaria.checker.matrices import is_stable_matrix, jacobian_of
from symmalaria.checker.obligations import Scope
from symmalaria.checker.persistence import persistent_states, require_persistence
from symmalaria.checker.setting import Setting
from symmalaria.checker.sign_proofs import Data
from symmalaria.checker.state_space import (
    implied_classes,
    is_affine_in_states,
    kept_assumptions_of,
    require_invariant,
    slope_along,
)


def _proper_function(setting: Setting, scope: Scope, data: Data) -> tuple[list[Expr], list[Symbol]]:
    """Return the terms of the function that the `weights` and `squares` give, with its states."""
    model, stars = setting.model, setting.model.stars
    states = model.states_named(list(data["weights"]))
    terms = [(data["weights"][x.name], x - stars[x] - stars[x] * log(x / stars[x])) for x in states]
    for x in states:
        scope.require(stars[x], ">", f"`{x}` is positive at the equilibrium")
    for weight, names in data["squares"]:
        (new,) = set(members := model.states_named(names)).difference(states)
        states.append(new)
        terms.append((weight, Add(*(x - stars[x] for x in members)) ** 2))
    if not states or set(states) & set(model.accumulators):
        raise Refusal("the function has no state, or one on which no rate depends")
    weights = [state_formula(setting, scope, text, []) for text, _ in terms]
    for weight in weights:
        scope.require(weight, ">", f"the weight {quote(weight)} is positive")
    return [weight * term for weight, (_, term) in zip(weights, terms, strict=True)], states


def _require_lasalle(setting: Setting, scope: Scope, rates: Formulas, zeros: list[Expr], data: Data) -> None:
    """Require that only the equilibrium keeps all of `zeros` at zero. Each step solves one for a state."""
    stars, known, found = setting.model.stars, scope, []
    for place, name, text in data["lasalle"]:
        (x,), value = setting.model.states_named([name]), state_formula(setting, scope, text, list(rates))
        if x not in rates:
            raise Refusal(f"`{x}` is not a state of the function")
        found.append(f"`{x} = {text}`")
        elsewhere = known.where(Condition(x - value, "!="))
        elsewhere.require(zeros[place], "!=", f"{found[-1]} where the derivative stays zero")
        scope.require_defined([derivative(value, y) for y in rates], f"the gradient of {quote(value)}")
        known, rate = known.at({x: value}), slope_along(x - value, rates)
        zeros = [*zeros, rate - put(rate, stars)]
    for x in rates:
        known.require(x - stars[x], "=", f"`{x}` is at the equilibrium where the derivative stays zero")
    setting.argument.say(
        f"Along a solution on which the derivative stays zero, its terms and the rates give in turn "
        f"{', '.join(found)}. By LaSalle's principle, every limit set has {quote(*rates)} at the equilibrium."
    )


def _limit_space(setting: Setting, scope: Scope, data: Data, logged: list[Symbol]) -> Scope:
    """Return where solutions lie, or with `limits`, where their limit sets do."""
    if "limits" in data:
        space = require_persistence(setting, scope, data["persistence"])
        if not persistent_states(setting, space) >= set(logged):
            raise Refusal(f"it is not shown that {quote(*logged)} are positive on every limit set")
        setting.argument.say(
            f"Any limit set with infection therefore has {quote(*logged)} positive throughout."
        )
        return narrowed(setting, scope, space, data["limits"], setting.dfe)
    if "bounded" in data:
        return bounded_space(setting, scope, data["bounded"])
    space = require_invariant(setting, scope, [*implied_classes(setting), *kept_assumptions_of(setting)])
    setting.argument.say("By Nagumo's theorem, solutions stay non-negative.")
    return space


def _require_linear_rest(setting: Setting, scope: Scope, space: Scope, rest: list[Symbol]) -> None:
    """Require that the other states have a stable linear system, so that they are bounded and converge."""
    model = setting.model
    rates = {x: model.rates[x] for x in rest}
    space.require_defined((model.rates[x] for x in model.moving), "each rate")
    is_linear = all(is_affine_in_states(setting, rate) for rate in rates.values())
    if not (is_linear and is_stable_matrix(scope, jacobian_of(rates, rest, model.stars), rest)):
        raise Refusal(f"it is not shown that {quote(*rest)} have a stable linear system")
    if rest:
        setting.argument.say(f"A stable linear system then takes {quote(*rest)} to the equilibrium too.")


def require_attraction(setting: Setting, scope: Scope, data: Data) -> None:
    """Require that the equilibrium of a scope is stable, and attracts every positive solution."""
    model, stars = setting.model, setting.model.stars
    terms, states = _proper_function(setting, scope, data)
    logged = model.states_named(list(data["weights"]))
    positive = scope.where(nonnegative=setting.states.difference(logged))
    known = _limit_space(setting, scope, data, logged)
    space = replace(known, nonnegative=known.nonnegative.difference(logged))
    rates = {x: state_formula(setting, positive, data["rates"][x.name], states) for x in states}
    for x, rate in rates.items():
        space.require(model.rates[x] - rate, "=", f"the rate of `{x}` is {quote(rate)}")
        scope.require(put(rate, stars), "=", f"{quote(rate)} is zero at the equilibrium")
    positive = positive.where(*(Condition(put(rate, stars), "=") for rate in rates.values()))
    if "limits" in data:
        setting.argument.say(f"There the rates of {quote(*rates)} come to {quote(*rates.values())}.")
    setting.argument.say(
        f"Take the function `{' + '.join(map(write, terms))}`. Its weights are positive, so it is positive "
        "away from the equilibrium, and its level sets are compact."
    )
    zeros = require_dissipation(setting, positive, slope_along(Add(*terms), rates), data["dissipation"])
    _require_lasalle(setting, positive, rates, zeros, data)
    if "limits" in data or "bounded" in data:
        point = {x: put(star, scope.values) for x, star in stars.items()}
        known = known.at({x: point[x] for x in states})
        require_only(setting, narrowed(setting, scope, known, data["steps"], point), point)
    else:
        rest = [x for x in model.moving if x not in states]
        _require_linear_rest(setting, scope, space, rest)
    if setting.claim.get("scope") == "global":
        for x in model.accumulators:
            scope.require(put(model.rates[x], stars), "=", f"`{x}` is at rest at the equilibrium")
    aside = f", with {quote(*model.accumulators)} set aside" if model.accumulators else ""
    setting.argument.say(f"So the equilibrium is stable, and attracts every positive solution{aside}.")
