"""Stability of the DFE, among solutions with its conserved totals, apart from states that only keep a count.

Local. The DFE is asymptotically stable if its Jacobian is stable, and unstable if an eigenvalue has a
positive real part. The Jacobian is block triangular, and its block F - V is stable if R0 < 1 and has a
positive eigenvalue if R0 > 1 (van den Driessche and Watmough 2002, Theorem 2).

Global. If solutions are bounded and the DFE is the only compact invariant set, it is globally asymptotically
stable: were it not stable, some other solution would be bounded for all time, past and future.

Flags. A second equilibrium in the region refutes global stability. An unstable eigenvalue refutes stability
in a region that has an interior, since almost no solution then tends to the DFE. If it is one of the infected
block, a `start` in the region with every infected state positive is enough.
"""

from collections.abc import Iterable
from fractions import Fraction

from sympy import Add, Expr, Matrix, Rational

from symmalaria.checker.equilibria import at_equilibria
from symmalaria.checker.formulas import Condition, Formulas, Refusal, names_in, put, quote, read_formulas
from symmalaria.checker.limit_sets import bounded_space, is_R0, linearised_at_dfe, narrowed, require_only
from symmalaria.checker.matrices import is_stable_matrix, is_unstable_matrix
from symmalaria.checker.obligations import Scope
from symmalaria.checker.polynomials import Factored
from symmalaria.checker.setting import Setting
from symmalaria.checker.sign_proofs import Data
from symmalaria.checker.state_space import conserved_totals, state_space
from symmalaria.checker.translation import Translation, vanishes


def require_global_dfe(setting: Setting, scope: Scope, data: Data) -> None:
    """Require that the DFE is the only compact invariant set, in the claim's region if `data` uses that."""
    region = setting.conditions(setting.claim.get("region", [])) if data.get("in_region") else []
    for g, op in region:
        if op != "!=":
            scope.require(put(g, setting.dfe), op.rstrip("=") + "=", "the region holds the DFE")
    space = bounded_space(setting, scope, data, region)
    require_only(setting, narrowed(setting, scope, space, data["steps"], setting.dfe), setting.dfe)
    setting.argument.say(
        "So the DFE is the only compact invariant set: it is stable, and attracts every solution."
    )


def _require_by_jacobian(setting: Setting, scope: Scope, stable: bool) -> None:
    (matrix, states), infected = linearised_at_dfe(setting, scope), setting.model.infected
    if setting.is_flag or setting.claim["at"]:
        holds = (is_stable_matrix if stable else is_unstable_matrix)(scope, matrix, states)
        how = (
            "no eigenvalue outside the left half-plane" if stable else "an eigenvalue in the right half-plane"
        )
        setting.argument.say(f"By the Routh-Hurwitz criterion, the Jacobian at the DFE has {how}.")
    else:
        others = [x for x in states if x not in infected]
        holds = is_R0(setting, scope, "<" if stable else ">")
        how = "R0 < 1, the block F - V is stable" if stable else "R0 > 1, F - V has a positive eigenvalue"
        setting.argument.say(f"Since {how} (van den Driessche and Watmough 2002, Theorem 2).")
        if stable and others:
            holds = holds and set(infected) <= set(states) and is_stable_matrix(scope, matrix, others)
            setting.argument.say(
                f"The rest of the Jacobian, on {quote(*others)}, meets the Routh-Hurwitz criterion."
            )
    if not holds:
        raise Refusal(f"the Jacobian at the DFE is not shown to be {'stable' if stable else 'unstable'}")


def _conserved_sums(setting: Setting) -> list[Expr]:
    """Return a basis of the sums of states, with fractions for weights, that never change."""
    model, translation = setting.model, Translation(frozenset())
    row = setting.scope.values if setting.claim["at"] else {}
    rates = {x: translation(put(f, row)) for x, f in model.rates.items() if x not in model.accumulators}
    below = {p: min(f.powers.get(p, 0) for f in rates.values()) for p in translation.denominators}
    columns = [f.times(Factored(Fraction(1), below), -1) for f in rates.values()]
    terms = [{m: Rational(c, f.number.denominator) for m, c in f.expanded().terms.items()} for f in columns]
    rows = {tuple(column.get(m, 0) for column in terms) for m in {0}.union(*terms)}
    return [Add(*(w * x for w, x in zip(v, rates, strict=True))) for v in Matrix([*rows]).nullspace()]


def _require_admissible(setting: Setting, scope: Scope, point: Formulas, walls: Iterable[Condition]) -> None:
    totals = [Condition(total - put(total, setting.dfe), "=") for total in _conserved_sums(setting)]
    for c in [*walls, *totals, *(Condition(x, ">=") for x in point)]:
        if scope.value(c.at(point).expr) is None or not scope.holds(*c.at(point)):
            raise Refusal(f"it is not shown that the witness meets {quote(c)}")


def _refutation(setting: Setting, scope: Scope, stable: bool) -> str:
    model, certificate = setting.model, setting.certificate
    walls = [*setting.conditions(setting.claim.get("region", [])), *state_space(setting)]
    walls = [
        wall for wall in walls if names_in(wall.expr).isdisjoint(setting.stars) or wall not in setting.assumed
    ]
    if "other" in certificate and stable and setting.claim["scope"] == "global":
        return _second_equilibrium(setting, scope, walls)
    _require_by_jacobian(setting, scope, not stable)
    if stable and walls:
        start = {x: read_formulas(certificate["start"])[x] for x in model.states}
        if is_unstable_matrix(scope, linearised_at_dfe(setting, scope)[0], model.infected):
            setting.uses.add("split")
            walls += [Condition(x, ">") for x in model.infected]
        else:
            walls = [Condition(g, op.replace("<=", "<").replace(">=", ">")) for g, op in walls]
            walls += [Condition(x, ">") for x in model.states]
            if not all(vanishes(model.along_solutions(g)) for g, op in walls if op == "="):
                raise Refusal("the region is not shown to have an interior")
        _require_admissible(setting, scope, start, walls)
    return f"the DFE is {'unstable' if stable else 'asymptotically stable'}"


def _second_equilibrium(setting: Setting, scope: Scope, walls: list[Condition]) -> str:
    """Check the witness's states or, if `other` is `endemic`, an equilibrium that `at_equilibria` finds."""
    model, point = setting.model, {x: setting.witness[x] for x in setting.states if x in setting.witness}
    if setting.certificate["other"] == "endemic":
        found = next(at_equilibria(setting), None)
        if found is None:
            raise Refusal("no equilibrium with infection is shown to exist")
        scope, point = found, {x: model.stars[x] for x in model.states if x not in model.accumulators}
    else:
        walls = [*walls, *(Condition(rate, "=") for rate in model.rates.values())]
    _require_admissible(setting, scope, point, walls)
    if not any(scope.holds(value - setting.dfe[x], "!=") for x, value in point.items()):
        raise Refusal("the second equilibrium is not shown to differ from the DFE")
    setting.argument.say(
        "Another equilibrium lies in the region, and a solution that starts there stays there."
    )
    return "the DFE does not attract every solution"


def check_dfe_stability(setting: Setting) -> str:
    model, claim, stable = setting.model, setting.claim, setting.claim["kind"] == "stable"
    used = frozenset().union(*(names_in(c.expr) for c in setting.hypotheses), read_formulas(claim["set"]))
    if used & setting.states:
        raise Refusal("a theorem on the DFE cannot suppose or set a state")
    for scope in at_equilibria(setting) if used & setting.stars else [setting.scope]:
        if setting.is_flag:
            return _refutation(setting, scope, stable)
        if stable and (claim["scope"] == "global" or "global" in setting.certificate):
            data = setting.certificate["global"]
            require_global_dfe(
                setting, scope, data if claim["scope"] == "global" else {**data, "in_region": False}
            )
            if still := [x for x in model.accumulators if vanishes(put(model.rates[x], setting.dfe))]:
                raise Refusal(f"each value of {quote(*still)} gives another DFE")
        else:
            _require_by_jacobian(setting, scope, stable)
    if setting.is_flag:
        raise Refusal("no equilibrium meets the hypothesis at the witness")
    if not stable:
        return "the DFE is unstable"
    among = ", among solutions with its conserved totals" if conserved_totals(setting) else ""
    aside = f", with {quote(*model.accumulators)} set aside" if model.accumulators else ""
    return f"the DFE is {claim['scope']}ly asymptotically stable{among}{aside}"
