"""Which equilibrium with infection a claim is about."""

from collections.abc import Iterator

from sympy import Add, S

from symmalaria.checker.formulas import Condition, names_in, put, quote
from symmalaria.checker.obligations import Scope
from symmalaria.checker.setting import Setting
from symmalaria.checker.state_space import state_space


def at_equilibria(setting: Setting) -> Iterator[Scope]:
    """Yield scopes in which the values `X_star` are those of the equilibria that the claim is about."""
    model, scope = setting.model, setting.scope
    zero = model.states_named(setting.certificate["zero"])
    scope = setting.at_witness(
        scope.at({model.stars[x]: S.Zero for x in zero}), setting.stars - {model.stars[x] for x in zero}, ">"
    )
    rest = [
        Condition(put(rate, model.stars), "=")
        for x, rate in model.rates.items()
        if x not in model.accumulators
    ]
    for members in map(model.states_named, setting.certificate.get("totals", [])):
        setting.scope.require(
            model.along_solutions(Add(*members)), "=", f"the total of {quote(*members)} is constant"
        )
        rest.append(Condition(Add(*(model.stars[x] - setting.dfe[x] for x in members)), "="))
    branch = [c for c in (*setting.assumed, *setting.hypotheses) if names_in(c.expr) & setting.stars]
    branch = [c for c in branch if not names_in(c.expr) & setting.states]
    yield setting.suppose(scope, [*rest, *(c.at(model.stars) for c in state_space(setting)), *branch])
