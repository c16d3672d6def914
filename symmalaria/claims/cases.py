"""A claim with `or` in its `when` is judged case by case: it must hold in each, and may fail in any."""

from collections.abc import Callable
from dataclasses import replace

from symmalaria.algebra.text import quoted
from symmalaria.claims.claim import Claim
from symmalaria.claims.never_occurs import NEVER_OCCURS
from symmalaria.claims.result import ClaimResult


def each_case(claim: Claim) -> list[Claim]:
    """Return a claim restricted to each of its cases in turn, or else the claim itself."""
    if not claim.cases[1:]:
        return [claim]
    return [replace(claim, when=(*claim.when, *case), cases=(case,)) for case in claim.cases]


def in_case(case: Claim, reason: str) -> str:
    return f"Take the case {quoted(*case.cases[0])}. {reason}"


def without_case(claim: Claim, reason: str) -> str:
    """Undo `in_case`, for whichever case of a claim it was."""
    for case in claim.cases:
        reason = reason.removeprefix(in_case(replace(claim, cases=(case,)), ""))
    return reason


def in_each_case(claim: Claim, id: str, decide: Callable[[Claim, str], ClaimResult]) -> ClaimResult:
    """Return one result for a claim with several cases, from what `decide` finds in each."""
    results = []
    for case in each_case(claim):
        results.append(found := decide(case, id))
        if found.verdict == "flagged":
            return _of_the_whole(claim, found)
    for found in results:
        if found.verdict == "undecided" or (found.never_occurs and found.not_checked):
            reason = found.not_checked or found.reason
            open_case = replace(found, verdict="undecided", reason=reason, never_occurs=False, not_checked="")
            return _of_the_whole(claim, open_case)
    if met := [found for found in results if not found.never_occurs]:
        empty = (_as_empty(found) for found in results if found.never_occurs)
        return _confirmed(claim, results, met[0], " ".join(["It holds in each case.", *empty]))
    if claim.asserts == "theorem" and all(
        decide(replace(r.claim, cases=()), id).never_occurs for r in results
    ):
        return _confirmed(claim, results, results[0], NEVER_OCCURS.format("any of its alternatives"))
    reason = "No values meet any case of the hypothesis, so the claim says nothing."
    return ClaimResult("undecided", reason, id=id, claim=claim, printed=results[0].printed)


def _named(found: ClaimResult) -> str:
    return quoted(*found.claim.cases[0])


def _as_empty(found: ClaimResult) -> str:
    """Return that a case is empty. One of a formula may be so only for want of an equilibrium."""
    if found.claim.asserts == "theorem":
        return f"The case {_named(found)} never occurs."
    return f"In the case {_named(found)} it applies to nothing."


def _in_its_case(found: ClaimResult) -> str:
    return in_case(found.claim, found.reason)


def _of_the_whole(claim: Claim, found: ClaimResult) -> ClaimResult:
    """Return the result of one case as that of the claim."""
    return replace(found, claim=claim, reason=_in_its_case(found))


def _confirmed(claim: Claim, results: list[ClaimResult], shown: ClaimResult, reason: str) -> ClaimResult:
    """Join the confirmations of all the cases. A derived side is shown only if they agree on it."""
    unchecked = next((in_case(r.claim, r.not_checked) for r in results if r.not_checked), "")
    certificates = [found.certificate for found in results]
    may_all_be_empty = all(c and ("never_occurs" in c or "may_be_empty" in c) for c in certificates)
    if may_all_be_empty and not shown.never_occurs:
        certificates, unchecked = [None], "No rational values were found that meet any of the cases."
    is_shared = all(found.derived == shown.derived for found in results if not found.never_occurs)
    return replace(
        shown,
        claim=claim,
        reason=reason,
        derived=shown.derived if is_shared else None,
        conditions=tuple(dict.fromkeys(c for found in results for c in found.conditions)),
        where={name: meaning for found in (*results, shown) for name, meaning in found.where.items()},
        steps=tuple(step for found in results for step in (_in_its_case(found), *found.steps)),
        certificate={"verdict": "confirmed", "cases": certificates, "proofs": []}
        if all(certificates)
        else None,
        not_checked=unchecked,
    )
