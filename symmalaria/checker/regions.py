"""Invariant regions, by Nagumo's theorem as `state_space.py` states it.

Strict bounds. If the rates are locally Lipschitz and g' >= 0 on a face g = 0 of a polyhedron, then g' >= -L g
near it, so g > 0 stays so (Gronwall's inequality). The same holds if g is a polynomial, g' >= 0 on all
of g = 0, and rays from the origin cross that surface, for then each point near it has a multiple on it within
C g. Any other curved face needs g' > 0. Each `!=` cuts the region in two, and both parts must be invariant.

Flags. If the first derivative of g along the flow that is not zero is negative at a point with g = 0, the
solution leaves g >= 0 at once. If a strict bound keeps that point out of the region, a ray from it must start
inside: solutions depend continuously on their start, so those from nearby points of the ray leave too.

Attraction. A solution tends to the region if no margin g is negative on its limit set. That is so if
solutions are bounded (`limit_sets.py`) and g' > 0 wherever g < 0, since g is at rest where it is least on the
set. It does not, if it starts with g = -c < 0 and is an equilibrium, or cannot leave the set g <= -c.
Equations alone that are said to attract are a limit. They need not be invariant, so no exit refutes them.
"""

from collections.abc import Sequence
from contextlib import suppress
from itertools import product

from sympy import Expr

from symmalaria.checker.comparison import printed_value
from symmalaria.checker.equilibria import at_equilibria
from symmalaria.checker.formulas import (
    SIGNS,
    Condition,
    Refusal,
    derivative,
    names_in,
    put,
    quote,
    read_formulas,
)
from symmalaria.checker.limit_sets import bounded_space, narrowed
from symmalaria.checker.obligations import Scope
from symmalaria.checker.setting import Setting
from symmalaria.checker.state_space import (
    closure_of,
    has_unique_solutions,
    implied_classes,
    is_affine_in_states,
    kept_assumptions_of,
    margin_of,
    require_invariant,
    slope_along,
    state_space,
)

MAX_ORDER_OF_AN_EXIT = 3


def _require_kept(setting: Setting, scope: Scope, bounds: Sequence[Condition]) -> None:
    require_invariant(setting, scope, bounds)
    flat = [wall for wall in closure_of(bounds) if is_affine_in_states(setting, wall.expr)]
    for g in (g for g, op in bounds if op == ">"):
        if not has_unique_solutions(setting, scope):
            raise Refusal("a rate may have an infinite slope, so a solution may reach a strict bound")
        surface = scope.where(Condition(g, "="), nonnegative=setting.states)
        rate, what = setting.model.along_solutions(g), f"no solution reaches {quote(Condition(g, '='))}"
        if is_affine_in_states(setting, g):
            surface.where(*flat).require(rate, ">=", what)
        elif not (
            g.is_polynomial(*setting.states)
            and surface.holds(slope_along(g, {x: x for x in setting.states}), "!=")
            and surface.holds(rate, ">=")
        ):
            surface.where(*closure_of(bounds)).require(rate, ">", what)


def _require_inhabited(setting: Setting, scope: Scope, bounds: Sequence[Condition]) -> None:
    """Test the certificate's point `inside`, since an empty region is invariant for no reason."""
    inside = read_formulas(setting.certificate["inside"])
    point = Scope(scope.argument, scope.values, scope.enclosed).at(inside)
    known = [c for c in scope.given if point.value(c.expr) is not None]
    for g, op in [*bounds, *known, *(Condition(x, ">=") for x in inside)]:
        value = point.value(g)
        if value is None or not value.signs & SIGNS[op]:
            raise Refusal(f"no point is given that meets {quote(Condition(g, op))}")


def _side_of_ray(setting: Setting, point: Scope, bound: Condition) -> Condition:
    """Require that the ray `approach` starts within a bound. Return the bound, or the side of a `!=`."""
    (g, op), ray = bound, read_formulas(setting.certificate.get("approach", {}))
    if not all(x in setting.states and step.is_Rational for x, step in ray.items()):
        raise Refusal("the ray does not have a fraction for its step in each state")
    if point.value(g) is None:
        raise Refusal(f"the witness lacks a value that {quote(bound)} needs")
    value = slope_along(g, ray) if ray and point.holds(g, "=") else g
    is_exact = value is g or is_affine_in_states(setting, g)
    if not point.holds(value, op) or not (is_exact or point.holds(value, "!=")):
        raise Refusal(f"it is not shown that the witness, or a ray from it, meets {quote(bound)}")
    return bound if op != "!=" else Condition(g if point.holds(value, ">") else -g, ">")


def _exit_order(setting: Setting, point: Scope, g: Expr, op: str) -> int | None:
    for order in range(1, MAX_ORDER_OF_AN_EXIT + 1):
        if not point.holds(g, "="):
            return None
        g = setting.model.along_solutions(g)
        if point.value(g) is not None and point.holds(g, "!=" if op == "=" else "<"):
            return order
    return None


def _way_out(setting: Setting, scope: Scope, bounds: Sequence[Condition]) -> str:
    point = setting.at_witness(scope, setting.states, ">=")
    if None in map(point.value, setting.model.rates.values()):
        raise Refusal("the rates have no values at the witness")
    supposed = [c for c in (*setting.assumed, *setting.hypotheses) if names_in(c.expr) & setting.states]
    for bound in supposed:
        _side_of_ray(setting, point, margin_of(bound))
    walls = [*bounds, *(Condition(x, ">=") for x in setting.model.states)]
    for g, op in [_side_of_ray(setting, point, bound) for bound in walls]:
        if order := _exit_order(setting, point, g, op):
            setting.argument.say(
                f"At the witness {quote(g)} is zero. Its first derivative along the flow that is not zero, "
                f"of order {order}, carries the solution out of the region."
            )
            return f"solutions leave the region where {quote(Condition(g, '='))}"
    raise Refusal("no solution is shown to leave the region at the witness")


def _margins(bounds: Sequence[Condition]) -> list[Expr]:
    return [side for g, op in closure_of(bounds) for side in ([g, -g] if op == "=" else [g])]


def _require_attracting(setting: Setting, scope: Scope, bounds: Sequence[Condition]) -> None:
    model, data = setting.model, setting.certificate["attraction"]
    space = require_invariant(setting, scope, [*implied_classes(setting), *kept_assumptions_of(setting)])
    if not (margins := [g for g in _margins(bounds) if not space.holds(g, ">=")]):
        setting.argument.say("Every solution starts in the region, or on its edge.")
        return
    if setting.certificate.get("totals") or any(names_in(g) & {*model.accumulators} for g in margins):
        raise Refusal("the argument leaves out some solutions, or a state that the region bounds")
    known = bounded_space(setting, scope, data)
    if data["steps"]:
        known = narrowed(setting, scope, known, data["steps"], setting.dfe)
    slopes = [derivative(g, x) for g in margins for x in model.states]
    known.require_defined([*margins, *slopes], "each bound, with its slope,")
    while margins:  # each margin may serve to show the next
        if (g := next((g for g in margins if _rises_if_negative(setting, known, g)), None)) is None:
            raise Refusal(f"it is not shown that {quote(margins[0])} rises while it is negative")
        setting.argument.say(f"On a limit set {quote(g)} is not negative, since it would rise where least.")
        known, margins = known.where(Condition(g, ">=")), [other for other in margins if other != g]


def _rises_if_negative(setting: Setting, known: Scope, g: Expr) -> bool:
    return known.holds(g, ">=") or known.where(Condition(g, "<")).holds(setting.model.along_solutions(g), ">")


def _stays_outside(setting: Setting, scope: Scope, bounds: Sequence[Condition]) -> str:
    """Require that the witness is outside a bound, and is at rest or can come no nearer to it."""
    point, rates = setting.at_witness(scope, setting.states, ">="), setting.model.rates.values()
    setting.suppose(point, [*state_space(setting), *setting.hypotheses])
    if None in map(point.value, rates):
        raise Refusal("the rates have no values at the witness")
    is_at_rest = all(point.holds(rate, "=") for rate in rates)
    for g in (g for g in _margins(bounds) if point.value(g) is not None and point.holds(g, "<")):
        with suppress(Refusal):
            if not is_at_rest:
                require_invariant(setting, scope, [Condition(put(g, point.values) - g, ">=")])
            return f"from the witness, {quote(g)} stays at or below {point.value(g)}"
    raise Refusal("no solution is shown to stay away from the region")


def check_invariant(setting: Setting) -> str:
    printed, fixed = setting.claim["printed"], setting.settings
    bounds = [
        margin_of(Condition(printed_value(setting, a) - printed_value(setting, b), op))
        for a, op, b in printed
    ]
    used = frozenset(fixed).union(*(names_in(c.expr) for c in (*bounds, *setting.hypotheses)))
    if not setting.states.isdisjoint(fixed):
        raise Refusal("a claim on an invariant region cannot set a state")
    kept = [] if setting.is_flag else kept_assumptions_of(setting)
    attracts = setting.claim.get("attracting")
    is_limit = attracts and all(op == "=" for _, op in bounds)
    region = [] if is_limit else bounds
    for scope in at_equilibria(setting) if used & setting.stars else [setting.scope]:
        if setting.is_flag:
            is_outside = is_limit or (attracts and "stays_outside" in setting.certificate)
            return (_stays_outside if is_outside else _way_out)(setting, scope, bounds)
        sides = (
            [Condition(g, ">"), Condition(-g, ">")] if op == "!=" else [Condition(g, op)] for g, op in bounds
        )
        if not is_limit:
            for piece in product(*sides):
                _require_kept(setting, scope, [*piece, *kept])
        if attracts:
            _require_attracting(setting, scope, bounds)
    if setting.is_flag:
        raise Refusal("no equilibrium meets the hypothesis at the witness")
    _require_inhabited(setting, setting.scope, [c for c in region if not names_in(c.expr) & setting.stars])
    start = f" from a start with {quote(*kept)}" if kept else ""
    if is_limit:
        return f"every solution{start} has this limit"
    setting.argument.say(
        "On each face of the region, and wherever a state is zero, the flow does not point outwards. So by "
        "Nagumo's theorem no solution leaves it."
    )
    return f"no solution leaves the region{start}" + (", and every solution tends to it" if attracts else "")
