"""The second pass of an audit: each flag gets its cause, its source and its grade. No verdict changes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from symmalaria.algebra.budget import time_limit
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.causes.case import GIVING_UP, Case, Suggestion, is_identity
from symmalaria.claims.causes.suggest import Figures, suggest
from symmalaria.claims.chain import upstream
from symmalaria.claims.claim import Claim
from symmalaria.claims.consequences import Source, source_of
from symmalaria.claims.grades import own_grade, with_followers
from symmalaria.claims.result import Cause, Grade, Result
from symmalaria.errors import SymmalariaError


def with_context(
    auditor: Auditor, work: Sequence[tuple[Claim, str]], results: Mapping[str, Result]
) -> list[Result]:
    """Return `results` in file order, with those of the other claims that bear on a flag and are quick to judge."""
    flagged = {result.claim for result in results.values() if result.verdict == "flagged"}
    found = []
    for claim, id in work:
        if id in results:
            found.append(results[id])
        elif any(_bears_on(claim, other) for other in flagged):
            with suppress(SymmalariaError):
                found.append(auditor.judge(claim, id))
    return found


def _bears_on(claim: Claim, flagged: Claim) -> bool:
    if claim.reading != flagged.reading:
        return False
    if claim.kind in ("stable", "unstable"):
        return claim.equilibrium == "dfe" and claim.scope == "local" and flagged.kind in upstream("R0")
    if not is_identity(claim) and not (claim.kind == "statement" and claim.at is not None):
        return False
    chained = claim.kind in upstream(flagged.kind) or flagged.kind in upstream(claim.kind)
    in_numbers = claim.at is not None and (flagged.at is not None or flagged.kind == "R0")
    return chained or in_numbers or claim.kind in (flagged.kind, *upstream("R0"))


def reviewed(auditor: Auditor, results: Sequence[Result]) -> list[Result]:
    """Return results in file order, with `cause`, `follows_from` and `grade` filled in for the flags."""
    figures, found = Figures(auditor, results), {result.id: result for result in results}
    sources: list[Source] = []
    flags = [result for result in results if result.verdict == "flagged"]
    # A number may be printed before the formula that it comes from, as in an abstract.
    for result in sorted(
        flags,
        key=lambda flag: (flag.claim.at is not None, flag.evidence != "digits" and flag.claim.at is not None),
    ):
        sound = [r for r in results[: results.index(result)] if r.verdict == "confirmed"]
        sources.append(_explained(Case(auditor, result), figures, sources, sound))
        found[result.id] = sources[-1].result
    explained = list(found.values())
    followers: dict[str | None, list[tuple[str, Grade]]] = {}
    for flag in (source.result for source in reversed(sources)):
        grade, reason = with_followers(own_grade(auditor, flag, explained), followers.get(flag.id, [])[::-1])
        followers.setdefault(flag.follows_from, []).append((flag.id, grade))
        found[flag.id] = replace(flag, grade=grade, grade_reason=reason)
    return list(found.values())


def _explained(case: Case, figures: Figures, earlier: Sequence[Source], sound: Sequence[Result]) -> Source:
    result, source, suggestion = case.result, None, None
    with suppress(*GIVING_UP), time_limit(case.auditor.seconds):
        source = source_of(case, earlier, sound)
        if result.evidence != "digits":
            suggestion = suggest(case)
        elif source and source.result.claim.at is None:
            suggestion = Suggestion(_own_formula(source.result), 0)
        elif cause := figures.cause(result):
            suggestion, source = Suggestion(cause, 0), None
    result = replace(
        result,
        cause=suggestion.cause if suggestion else None,
        follows_from=source.result.id if source else None,
    )
    mends = suggestion.shorthands if suggestion else ()
    claim = case.claim
    if (
        claim.kind == "R0"
        and claim.formula
        and claim.formula.expr.free_symbols
        and not claim.at
        and not claim.undeclared
    ):
        right = (
            suggestion.cause.corrected if suggestion and suggestion.cause.kind != "missing-state" else None
        )
        mends = mends or ((claim.formula.expr, right or case.setting.study.R0),)
    return Source(result, mends)


def _own_formula(source: Result) -> Cause:
    text = (
        f"The printed digits are those that the paper's own formula gives, which is flagged as `{source.id}`."
    )
    return Cause("own-formula", text, source.cause.names if source.cause else ())
