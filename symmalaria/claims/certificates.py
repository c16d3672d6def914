"""The engine proposes, and the checker decides: a verdict whose certificate is refused becomes undecided."""

from dataclasses import replace
from typing import Any

from sympy import Symbol

from symmalaria.algebra.budget import TooLarge, TooSlow, within
from symmalaria.algebra.expressions import Undefined
from symmalaria.algebra.relation import Relation
from symmalaria.checker.formulas import Condition
from symmalaria.checker.sign_proofs import Data
from symmalaria.checker.verdicts import CheckResult, check_verdict
from symmalaria.claims.as_stated import claim_data, system_data
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge
from symmalaria.claims.proposals.common import common_proposal, split_of, with_sizes
from symmalaria.claims.result import ClaimResult
from symmalaria.model.system import System
from symmalaria.prover.assumptions import Assumptions
from symmalaria.prover.sign_certificates import STEPS_WITH_NO_HYPOTHESIS, sign_proof
from symmalaria.prover.wording import proof_in_words

_PROPOSED = {"confirmed": "A proof", "flagged": "A counterexample"}


def checked(result: ClaimResult, context: ClaimContext, system: System, seconds: float | None) -> ClaimResult:
    """Return a result as the checker leaves it. `system` is the claim's reading, as the file gives it."""
    if result.verdict == "undecided":
        return result
    try:
        certificate, answer = within(seconds, _certify, result, context, system)
    except (TooSlow, TooLarge, Undefined, CannotJudge) as error:
        return replace(result, not_checked=f"No certificate was made: {str(error).rstrip('.')}.")
    if answer.holds:
        steps = [step if isinstance(step, str) else proof_in_words(step) for step in answer.account]
        result = replace(result, certificate=certificate, split=split_of(context.base))
        return replace(result, steps=tuple(dict.fromkeys(steps)))
    if not answer.is_refused:
        return replace(result, not_checked=answer.reason)
    reason = f"{_PROPOSED[result.verdict]} was proposed, but the checker did not accept it. {answer.reason}"
    kept = {key: getattr(result, key) for key in ("id", "claim", "printed", "printed_text")}
    return ClaimResult("undecided", reason, is_refused=True, **kept)


def _certify(result: ClaimResult, context: ClaimContext, system: System) -> tuple[Data, CheckResult]:
    """Return a verdict's certificate, with the sign proofs that the checker has asked for, and its answer."""
    claim, context = result.claim, with_sizes(context, result)
    certificate: dict[str, Any] = common_proposal(context, result, claim.symbols)
    if result.evidence != "undeclared":
        certificate |= claim.proposal(context, result, result.part)
    certificate = {key: value for key, value in certificate.items() if value is not None} | {"proofs": []}
    models, claims = {claim.reading or "": system_data(system)}, {result.id: claim_data(claim, result.part)}
    paper = {"models": models, "claims": claims}
    return certificate, check_verdict(paper, result.id, certificate, split_of(context.base), _prover)


def _prover(goal: Condition, given: tuple[Condition, ...], nonnegative: frozenset[Symbol]) -> Data | None:
    """Prove an obligation that the checker has stated, unless a sample shows it to be false."""
    if given and Assumptions(nonnegative=nonnegative).quick_witness(Relation(*goal)) is None:
        if (proof := sign_proof(goal, (), nonnegative, STEPS_WITH_NO_HYPOTHESIS)) is not None:
            return proof
    assumptions = Assumptions(tuple(Relation(*condition) for condition in given), (), nonnegative)
    if assumptions.quick_witness(Relation(*goal)) is not None:
        return None
    return sign_proof(goal, given, nonnegative)
