"""Whether a claim's parameter set meets its hypotheses, the assumptions and the standing conditions."""

from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import quoted
from symmalaria.analysis.invariance.state_space import dfe_point
from symmalaria.claims.context import ClaimContext, has_dfe
from symmalaria.claims.premises import SaysNothing
from symmalaria.model.system import at_dfe


def check_parameter_set(context: ClaimContext) -> None:
    """Raise `CannotJudge` if the set breaks a hypothesis, an assumption or a standing condition."""
    if context.at is None:
        return
    value = context.evaluator(context.point)
    given = [r for r in context.supposed if not context.is_on_stars(r)]
    if broken := [r for r in given if value.holds(r.map(context.read)) is False]:
        failure = f"The hypothesis {quoted(*broken)} fails at this set"
        raise SaysNothing(f"{failure}, so the claim says nothing.")
    zeros = {p for p, number in context.values.items() if number == 0}
    for printed in context.base.system.assume:
        relation = printed.map(context.symbolic.system.write_out)
        # A set may switch a parameter off, though `0 < p` is assumed of it in general.
        is_off = printed.map(context.base.system.write_out).free_symbols & zeros
        if value.holds(relation.closed() if is_off else relation) is False:
            raise SaysNothing(f"This set breaks the assumption {quoted(printed)}, so the claim says nothing.")
    if broken := [r for r in _needed_at_a_set(context) if value.holds(r.closed()) is False]:
        failure = f"The values break the model's condition {quoted(*broken)}"
        raise SaysNothing(f"{failure}, so the claim says nothing at this set.")


def _needed_at_a_set(context: ClaimContext) -> tuple[Relation, ...]:
    """Return the standing conditions, unless the claim does not rest on them."""
    premises, study, names = context.premises, context.study, context.premises.names(context.base.system)
    results = {study.R0_symbol, *map(at_dfe, context.states)}
    is_theorem, is_on_results = premises.asserts == "theorem", context.is_on_equilibrium or names & results
    if not (premises.at_dfe or is_theorem or is_on_results) or not has_dfe(study):
        return ()
    if is_theorem and not is_on_results:
        # The Jacobian decides the stability of any DFE that is not negative, whatever F and V are.
        value = context.evaluator(context.point)
        if all(value.holds(Relation(x, ">=")) for x in dfe_point(study).values()):
            return ()
    return study.conditions
