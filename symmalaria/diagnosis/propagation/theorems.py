"""A theorem or a bound that fails because of a flagged theorem that it implies, or a step that gives it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from flint import arb
from sympy import Expr, S

from symmalaria.algebra.expressions import by_name, symbols_of
from symmalaria.algebra.spectra import eigenvalues
from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.bifurcation import BifurcationClaim
from symmalaria.claims.kinds.derivative import DerivativeClaim
from symmalaria.claims.kinds.endemic_count import EndemicCountClaim
from symmalaria.claims.kinds.invariant_region import InvariantRegionClaim
from symmalaria.claims.kinds.matrices import JacobianAtDfeClaim, JacobianClaim
from symmalaria.claims.kinds.relations import EndemicClaim
from symmalaria.claims.kinds.spectra import EigenvaluesClaim, PolynomialClaim
from symmalaria.claims.kinds.stability import StabilityClaim
from symmalaria.claims.kinds.theorem import Theorem
from symmalaria.claims.result import ClaimResult
from symmalaria.diagnosis.case import FlaggedCase
from symmalaria.diagnosis.generic_points import NEGLIGIBLE, GenericPoint, point_at_set, same
from symmalaria.diagnosis.propagation.printed_derivation import UP_TO_R0, PrintedDerivation
from symmalaria.diagnosis.propagation.threshold_side import side_at_the_witness
from symmalaria.model.system import at_endemic

MAX_SAMPLES = 30
_ON_EQUILIBRIA = ("count", "equilibrium", "unbounded")
_BEYOND_EVERY_ROOT = 10**30


def by_the_printed_threshold(case: FlaggedCase, source: ClaimResult) -> bool:
    """Say whether a wrong formula puts the threshold where a theorem needs it, wherever that is tried."""
    claim, step, study = case.claim, source.claim, case.study
    is_general = not step.at and source.evidence == "point" and step.fixed.items() <= claim.fixed.items()
    if not (is_general and isinstance(claim, Theorem) and study.has_R0):
        return False
    samples: Iterable[GenericPoint] = ()
    if claim.at:
        witness = point_at_set(case.auditor.context(claim))
    else:
        values = case.result.exact_witness
        witness, names = GenericPoint(case.context, values, True), study.system.parameters
        known = case.context.assumptions(names)
        samples = map(witness.moved, islice(chain(known.samples(names), known.spread(names)), MAX_SAMPLES))
    side, growth = claim.side_of_one, _growth(source, witness)
    if growth is None or not (witness(study.R0_symbol) - 1) * side < 0 or not growth * side > -NEGLIGIBLE:
        return False
    return not any((growth := _growth(source, point)) and growth * side < -NEGLIGIBLE for point in samples)


def _growth(source: ClaimResult, point: GenericPoint) -> arb | None:
    """Return what has the sign of R0 - 1 if a flagged formula is right, or None if it does not tell."""
    step, study, cells = source.claim, point.context.study, source.cells
    derivation = PrintedDerivation(point, {type(step): source})
    if type(step) in UP_TO_R0:
        return derivation.reproduction()[0] - 1
    if isinstance(step, JacobianAtDfeClaim) or (isinstance(step, JacobianClaim) and not step.is_endemic):
        matrix = derivation.matrix(JacobianAtDfeClaim, study.infected)
        return arb(eigenvalues(matrix)[0].real) if all(x.is_finite() for x in matrix.entries()) else None
    if not source.cause:
        return None
    if isinstance(step, EndemicClaim) and cells[0].op == "=":
        state, formula = (side.expr for side in cells[0].sides)
        is_solved = point.context.endemic_names.isdisjoint(study.system.names_in(formula))
        return point(formula) if is_solved and state in map(at_endemic, study.infected) else None
    if not isinstance(step, EigenvaluesClaim | PolynomialClaim) or step.is_endemic or step.depends_on_split:
        return None

    def rightmost(formulas: Sequence[Expr]) -> arb:
        if isinstance(step, EigenvaluesClaim):
            return max(point(formula).mid() for formula in formulas)
        low, high = (point.moved({step.variable: arb(z)})(formulas[0]) for z in (0, _BEYOND_EVERY_ROOT))
        return -low * high.sgn()

    # A factor or a list may leave out the root that crosses zero.
    if (corrected := source.cause.corrected) is None or isinstance(corrected, tuple):
        return None
    true = rightmost(list(corrected) if corrected.is_Matrix else [corrected])
    return None if true * (point(study.R0_symbol) - 1) < 0 else rightmost([cell.expr for cell in cells])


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
    value = context.evaluator(flag.exact_witness)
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
