"""The side of 1 that a printed R0 is on, and what follows from a wrong value of it at a parameter set."""

from sympy import Expr, S

from symmalaria.algebra.evaluation import Number, sign
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.r0 import R0Claim, printed_R0s
from symmalaria.claims.kinds.relations import StatementClaim
from symmalaria.claims.kinds.theorem import Theorem
from symmalaria.claims.result import ClaimResult
from symmalaria.diagnosis.case import FlaggedCase
from symmalaria.diagnosis.generic_points import point_at_set, same
from symmalaria.diagnosis.numbers.printed_numbers import ExactValues, printed_numbers

MIN_DIGITS_IN_PROPORTION = 3
MIN_UNITS_OF_ERROR = 30  # in the last digit


def _is_R0(auditor: Auditor, claim: Claim, expr: Expr) -> bool:
    """Say whether `expr` is the derived R0, or a formula that the paper prints for it."""
    study = auditor.study(claim.reading)
    formulas = printed_R0s(auditor.document.claims)
    if expr == study.R0_symbol or (expr in formulas and not expr.is_Number):
        return True
    if claim.at is None or not expr.free_symbols:
        return False
    point = point_at_set(auditor.context(claim))
    return same(point(expr), point(study.R0_symbol))


def printed_R0(auditor: Auditor, result: ClaimResult) -> tuple[Number, Number] | None:
    """Return the printed and the exact value, if a result prints a number for R0."""
    claim = result.claim
    if result.evidence != "digits" or len(result.cells) != 1:
        return None
    names_R0 = (_is_R0(auditor, claim, side.expr) for side in result.cells[0].sides)
    if not (isinstance(claim, R0Claim) or (isinstance(claim, StatementClaim) and any(names_R0))):
        return None
    context = auditor.context(claim)
    for number in printed_numbers(context, result):
        if (value := ExactValues(context, context.values)(number)) is not None:
            return number.value, value
    return None


def claimed_side(auditor: Auditor, claim: Claim) -> int | None:
    """Return -1 or 1, if a claim at a set says what R0 below or above 1 would give."""
    if claim.at is None:
        return None
    if isinstance(claim, Theorem):
        return claim.side_of_one
    if not isinstance(claim, StatementClaim) or len(claim.printed.relations) != 1:
        return None
    (relation,) = claim.printed.shown()
    relation = relation.mirrored() if relation.lhs is S.One else relation
    if relation.rhs is S.One and relation.op[0] in "<>" and _is_R0(auditor, claim, relation.lhs):
        return -1 if relation.op[0] == "<" else 1
    return None


def side_at_the_witness(auditor: Auditor, flag: ClaimResult) -> int | None:
    """Return the sign of R0 - 1 at the witness of a flag, if that is known."""
    context = auditor.context(flag.claim)
    if not flag.witness or not context.study.has_R0:
        return None
    value = context.evaluator(flag.exact_witness)
    return sign(value(context.read(context.study.R0_symbol)) - 1)


def follows_from_number(case: FlaggedCase, source: ClaimResult) -> bool:
    """Say whether the claim is what a wrong R0 at its set implies, or rescales a wrong R0 at another."""
    auditor, claim, other = case.auditor, case.claim, source.claim
    if claim.at is None:
        return False
    if case.result.evidence == "digits":
        return source.evidence == "digits" and _in_proportion(case, source)
    if (side := claimed_side(auditor, claim)) is None:
        return False
    pair = printed_R0(auditor, source) if (other.at, other.fixed) == (claim.at, claim.fixed) else None
    return pair is not None and [sign(value - 1) for value in pair] == [side, -side]


def _in_proportion(case: FlaggedCase, source: ClaimResult) -> bool:
    """Say whether two values of R0 are out by the same factor, and by far more than rounding."""
    ranges = []
    for result in (source, case.result):
        if (pair := printed_R0(case.auditor, result)) is None:
            return False
        number, true = printed_numbers(case.auditor.context(result.claim), result)[0], pair[1]
        is_far_out = abs(number.value - true) > MIN_UNITS_OF_ERROR * number.unit
        if number.digits < MIN_DIGITS_IN_PROPORTION or not (true > 0 and is_far_out):
            return False
        ranges.append(((number.value - number.unit / 2) / true, (number.value + number.unit) / true))
    return bool(ranges[0][0] <= ranges[1][1] and ranges[1][0] <= ranges[0][1])
