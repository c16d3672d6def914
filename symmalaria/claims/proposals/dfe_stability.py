"""The data for a verdict on the stability of the DFE."""

from dataclasses import replace

from symmalaria.algebra.plain_data import formula_texts, relation_text, state_names
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.invariance.state_space import constraining_totals, kept_assumptions
from symmalaria.analysis.r0.threshold import Hypotheses
from symmalaria.analysis.stability.global_dfe import global_proof
from symmalaria.analysis.stability.local_dfe import dfe_is_stable
from symmalaria.checker.formulas import write
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Judgement
from symmalaria.claims.lyapunov_proofs import dfe_proof
from symmalaria.claims.proposals.common import Proposal, point_texts
from symmalaria.claims.proposals.global_methods import method_proposal
from symmalaria.claims.proposals.limit_sets import (
    bounds_proposal,
    comparison_step,
    limit_steps,
    steps_without_disease,
)
from symmalaria.claims.proposals.lyapunov import dfe_function_proposal
from symmalaria.claims.starts import start_repelled_by_dfe


def proposal_at_dfe(context: ClaimContext, found: Judgement, stable: bool, attracts: bool) -> Proposal:
    """Return a global proof where one is needed, or what a flag needs besides its witness."""
    if found.verdict == "flagged":
        if found.evidence == "equilibrium":
            return {"other": "witness", "witness": formula_texts(found.witness or {})}
        if found.evidence == "count":
            return {"other": "endemic"}
        point = found.exact_witness
        start = start_repelled_by_dfe(context, point) if stable else None
        no_decay = True if context.conditions_ruled_out else None
        return {"start": point_texts(start) if start else None, "no_decay": no_decay}
    is_local = context.at is not None or dfe_is_stable(context.study, _hypotheses(context)) is not None
    if not stable or (is_local and not attracts):
        return {}
    context = context if context.at is None else context.with_values_fixed()
    return {
        "global": global_dfe_proposal(context, context.region) if attracts else global_dfe_proposal(context),
        "totals": [*map(state_names, constraining_totals(context.study))],
        "kept": [*map(relation_text, kept_assumptions(context.study))] or None,
    }


def _hypotheses(context: ClaimContext) -> Hypotheses:
    given = context.hypotheses
    if not context.is_on_equilibrium:
        return given
    return replace(given, assumptions=context.equilibrium.within(given.assumptions))


def global_dfe_proposal(context: ClaimContext, region: tuple[Relation, ...] = ()) -> Proposal:
    """Return the data of `require_global_dfe`, for a context with no parameter set."""
    study = context.study
    proof = global_proof(study, _hypotheses(context), region)
    if proof is None and (by_function := dfe_proof(context)):
        return dfe_function_proposal(study, by_function)
    if proof is None:
        raise CannotJudge("The DFE was not shown to attract every solution")
    known, bounds = proof.known, bounds_proposal(study, proof.assumptions) | {"in_region": proof.in_region}
    if proof.method is not None:
        return bounds | method_proposal(proof.method, proof.assumptions, known)
    dies_out: Proposal = {"rule": "threshold"}
    if proof.majorant is not None:
        dies_out = comparison_step(proof.majorant, study.infected)
    elif proof.falling is not None:
        dies_out = {"rule": "falls", "total": write(proof.falling), "limit": "0"}
    elif proof.includes_threshold:
        dies_out["strict"] = state_names(bound.lhs for bound in known.strict)
    steps = [*limit_steps(study, proof.assumptions), *known.further, dies_out, *steps_without_disease(study)]
    return bounds | {"steps": steps}
