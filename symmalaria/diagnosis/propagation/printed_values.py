"""What is computed from a wrong number at a parameter set: a percentage, a ranking, or another number."""

from collections.abc import Iterator, Sequence

from flint import arb, fmpq
from sympy import Expr, preorder_traversal

from symmalaria.algebra.evaluation import middle, rational, sign
from symmalaria.algebra.relation import Relation
from symmalaria.claims.kinds.relations import StatementClaim
from symmalaria.claims.result import ClaimResult
from symmalaria.diagnosis.case import FlaggedCase, is_quick
from symmalaria.diagnosis.generic_points import point_at_set, same
from symmalaria.diagnosis.numbers.changes import ValueCause
from symmalaria.diagnosis.numbers.printed_numbers import ExactValues, PrintedNumber, printed_numbers
from symmalaria.diagnosis.propagation.threshold_side import claimed_side
from symmalaria.prover.witness import rounded

MAX_NUMBERS_USED = 40
MAX_VALUES_TRIED = 3
DIGITS_OF_A_MULTIPLE = 2  # as in a change of 10% or 25%


def numbers_used(case: FlaggedCase, flags: Sequence[ClaimResult]) -> Iterator[ClaimResult]:
    """Yield the wrong numbers that a claim is computed from, and then those whose values it was made at."""
    flag, claim = case.result, case.result.claim
    if claim.at is None or (flag.cause and flag.cause.kind != "last-digit"):
        return
    wrong = [r for r in flags if r.evidence == "digits" and r.claim is not claim and r.claim.at == claim.at]
    if isinstance(claim, StatementClaim):
        yield from _put_in(case, [r for r in wrong if r.claim.fixed == claim.fixed][:MAX_NUMBERS_USED])
    if flag.cause or not (is_quick(claim) or claimed_side(case.auditor, claim)):
        return
    causes = {r.cause.slip: (r, r.cause) for r in wrong[::-1] if isinstance(r.cause, ValueCause)}
    for other, cause in list(causes.values())[:MAX_VALUES_TRIED]:
        there = cause.applied_to(claim)
        if all(value > 0 for value in cause.values.values()) and case.auditor.would_confirm(there, flag.id):
            yield other


def _put_in(case: FlaggedCase, wrong: Sequence[ClaimResult]) -> Iterator[ClaimResult]:
    """Yield the flagged numbers that make a statement true, if they stand for their exact values in it."""
    context = case.auditor.context(case.result.claim)
    point, exact_values = point_at_set(context), ExactValues(context, context.values)
    true = {n: arb(v) for r in wrong for n in printed_numbers(context, r) if (v := exact_values(n))}
    sides = [side for cell in case.cells for side in cell.sides]
    used: dict[Expr, tuple[PrintedNumber, fmpq]] = {}
    for side in (side.expr for side in sides if true):
        for part in preorder_traversal(side):
            if part.is_number or part in context.values:
                continue
            for number, value in true.items():
                ratio = point(part) / value
                size = rounded(abs(middle(ratio)), DIGITS_OF_A_MULTIPLE) if ratio.is_finite() else 0
                if size and same(abs(ratio), size) and (size == 1 or part is side) and not number.fits(value):
                    used.setdefault(part, (number, size if ratio > 0 else -size))

    def gaps(shift: fmpq) -> list[arb]:
        put = {part: rational(k * (n.value + shift * n.unit)) for part, (n, k) in used.items()}
        return [cell.value(lambda expr: point(expr.xreplace(put))) for cell in case.cells]

    for cell, low, high in zip(case.cells, gaps(fmpq(-1, 2)), gaps(fmpq(1, 2)), strict=True):
        units = [fmpq(10) ** side.last_place for side in cell.sides if side.last_place is not None]
        if cell.op == "=" and not (units and abs(low + high) <= abs(high - low) + min(units)):
            return
        turn = -1 if cell.op[0] == "<" else 1
        if cell.op != "=" and sign(turn * (low + high)) not in Relation(cell.expr, cell.op).signs:
            return
    yield from (number.result for number, _ in used.values())
