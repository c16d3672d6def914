"""A theorem or a bound that fails because a flagged one does, which it would imply or is drawn from."""

from collections.abc import Iterator, Sequence

from flint import arb
from sympy import S

from symmalaria.algebra.evaluation import exact
from symmalaria.algebra.expressions import by_name, symbols_of
from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.bifurcation import BifurcationClaim
from symmalaria.claims.kinds.derivative import DerivativeClaim
from symmalaria.claims.kinds.endemic_count import EndemicCountClaim
from symmalaria.claims.kinds.invariant_region import InvariantRegionClaim
from symmalaria.claims.kinds.relations import EndemicClaim
from symmalaria.claims.kinds.stability import StabilityClaim
from symmalaria.claims.kinds.theorem import Theorem
from symmalaria.claims.result import ClaimResult
from symmalaria.diagnosis.case import FlaggedCase
from symmalaria.diagnosis.generic_points import GenericPoint, same
from symmalaria.diagnosis.propagation.threshold_side import side_at_the_witness
from symmalaria.model.system import at_endemic

_ON_EQUILIBRIA = ("count", "equilibrium", "unbounded")


def weaker_theorems(case: FlaggedCase, flags: Sequence[ClaimResult]) -> Iterator[ClaimResult]:
    """Yield the flagged theorems whose failure is the reason why this one fails."""
    flag, claim = case.result, case.result.claim
    if not isinstance(claim, Theorem):
        return
    theorems = [r for r in flags if isinstance(r.claim, Theorem) and r.claim.absent == claim.absent]
    for other in sorted(theorems, key=lambda r: not isinstance(r.claim, BifurcationClaim)):
        weaker = other.claim
        if isinstance(weaker, BifurcationClaim) and not isinstance(claim, BifurcationClaim):
            is_backward = weaker.printed.word == "forward" and weaker.at in (None, claim.at)
            if (
                is_backward
                and _has_equilibria_below_one(case)
                and _meets(case, other, claim, at_threshold=True)
            ):
                yield other
        elif not _implies(flag, other):
            continue
        elif claim.at and not weaker.at:
            if claim.at in other.fails_at and claim.fixed == weaker.fixed:
                yield other
        elif claim.at == weaker.at and _meets(case, other, claim) and _meets(case, flag, weaker):
            yield other


def _has_equilibria_below_one(case: FlaggedCase) -> bool:
    flag = case.result
    has_one = flag.evidence in ("count", "equilibrium") and flag.derived != 0
    return has_one and side_at_the_witness(case.auditor, flag) in (-1, 0)


def _implies(flag: ClaimResult, other: ClaimResult) -> bool:
    """Say whether one theorem implies another, and the two fail in the same way."""
    claim, weaker = flag.claim, other.claim
    if claim.at and not weaker.at and type(claim) is type(weaker) and claim.options == weaker.options:
        return claim.printed == weaker.printed
    if isinstance(claim, StabilityClaim) and isinstance(weaker, StabilityClaim):
        is_local = weaker.stable and not weaker.attracts and claim.endemic == weaker.endemic
        return claim.attracts and is_local and flag.evidence == other.evidence
    if not isinstance(weaker, EndemicCountClaim) or flag.evidence not in _ON_EQUILIBRIA:
        return False
    has_none = other.derived == 0
    if isinstance(claim, EndemicCountClaim):
        is_exact = claim.relation == "=" != weaker.relation
        return is_exact and claim.count == weaker.count and (flag.derived == 0) == has_none
    if not isinstance(claim, StabilityClaim) or not claim.stable:
        return False
    if claim.endemic and has_none:
        return flag.evidence != "equilibrium"
    return claim.attracts and weaker.count == int(claim.endemic) and flag.evidence != "unbounded"


def _meets(case: FlaggedCase, flag: ClaimResult, claim: Claim, at_threshold: bool = False) -> bool:
    """Say whether a flag's witness meets what `claim` supposes, where `at_threshold` R0 = 1 will do."""
    if (set(flag.claim.when), flag.claim.fixed) == (set(claim.when), claim.fixed):
        return True
    if flag.claim.fixed != claim.fixed or not flag.witness:
        return False
    context = case.auditor.context(claim)
    value = context.evaluator({x: exact(number) for x, number in flag.witness.items()})
    return all(value.holds(r) or (at_threshold and S.One in (r.lhs, r.rhs)) for r in context.when)


def rates_behind_a_bound(case: FlaggedCase, flags: Sequence[ClaimResult]) -> Iterator[ClaimResult]:
    """Yield the flagged rates of a total that, as printed, would give it this bound or this limit."""
    claim, states = case.claim, case.context.states
    if not isinstance(claim, InvariantRegionClaim | EndemicClaim) or claim.at or claim.undeclared:
        return
    for other in flags:
        rate = other.claim
        if not isinstance(rate, DerivativeClaim) or rate.undeclared or not case.points:
            continue
        if not (members := by_name(symbols_of(case.context.read(rate.of)) & states)):
            continue
        for cell in case.cells:
            total, bound = (side.expr for side in cell.sides)
            level = dict.fromkeys(states, arb(0)) | {members[0]: case.points[0](bound)}
            level |= {at_endemic(x): value for x, value in level.items()}
            point = GenericPoint(case.context, {**case.points[0].coordinates, **level}, False)
            anywhere = point.moved(
                {x: arb(k) for k, y in enumerate(by_name(states), 2) for x in (y, at_endemic(y))}
            )
            if same(anywhere(total), anywhere(rate.of)) and same(point(rate.printed.formula.expr), arb(0)):
                yield other
