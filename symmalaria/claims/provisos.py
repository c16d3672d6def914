"""Which parameter sets meet some relations, and which break the provisos of a confirmation."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from sympy import Add, Symbol

from symmalaria.algebra.evaluation import Evaluator, exact
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.numeric_model import NumericModel, broken_at
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.cases import each_case
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.result import ClaimResult
from symmalaria.claims.shown_split import NO_ANSWER
from symmalaria.prover.witness import ExactPoint


def set_points(context: ClaimContext) -> dict[str, ExactPoint]:
    """Return each parameter set of a claim's reading, with no value made up and none that the claim sets."""
    points = {}
    for name, row in context.base.system.sets.items():
        points[name] = {p: exact(value) for p, value in row.items() if p not in context.fixed}
        with suppress(*NO_ANSWER):  # a closed population then has no size
            points[name] = NumericModel(context.study, points[name]).point
    return points


def meets(context: ClaimContext, point: ExactPoint, relations: Iterable[Relation]) -> bool:
    """Say whether values are shown to meet written-out relations, apart from any that are about states."""
    return context.evaluator(point).meets(
        r for r in relations if r.free_symbols.isdisjoint(context.variables)
    )


def with_broken_provisos(auditor: Auditor, result: ClaimResult) -> ClaimResult:
    """Return a result with the provisos that fail at each set which meets the claim's own hypotheses."""
    claim, broken = result.claim, {}
    if result.verdict != "confirmed" or not result.conditions or claim.at is not None:
        return result
    with suppress(*NO_ANSWER):
        context = auditor.context(claim)
        written = {c.map(result.written).map(context.read): c for c in result.conditions}
        for name, point in set_points(context).items():
            failed = broken_at(Evaluator(point), point, written)
            cases = (auditor.context(case) for case in each_case(claim))
            if failed and any(meets(case, point, _binding(case, claim.symbols)) for case in cases):
                broken[name] = tuple(written[relation] for relation in failed)
    return replace(result, broken_provisos=broken)


def _binding(context: ClaimContext, own: Iterable[Symbol]) -> list[Relation]:
    """Return the hypotheses that can excuse a set: none on a claim's `own` symbols, and none on R0.

    R0 has no meaning where a standing condition fails, whatever value its formula has.
    """
    given = zip(context.supposed, context.when, strict=True)
    kept = (r for printed, r in given if not (context.mentions_R0(printed.gap) or as_threshold(r)))
    return [relation for relation in kept if relation.free_symbols.isdisjoint(own)]


def as_threshold(written: Relation) -> Relation | None:
    """Return a hypothesis with 1 on its right, if it compares 1 with more than a sum of fractions."""
    found = written.mirrored() if written.lhs == 1 else written
    return found if found.rhs == 1 and not all(x.is_Symbol for x in Add.make_args(found.lhs)) else None
