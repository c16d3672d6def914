"""Which flags have the same slip, though neither is worked out from the other."""

from collections.abc import Hashable, Iterator, Sequence

from sympy import Add, Expr, Mul

from symmalaria.algebra.expressions import symbols_of
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.kinds.elasticity import ElasticityClaim
from symmalaria.claims.kinds.invariant_region import InvariantRegionClaim
from symmalaria.claims.kinds.relations import EndemicClaim, StatementClaim
from symmalaria.claims.kinds.split import SplitClaim
from symmalaria.claims.kinds.theorem import Theorem
from symmalaria.claims.result import ClaimResult
from symmalaria.diagnosis.case import giving_up
from symmalaria.diagnosis.numbers.changes import ValueCause, is_rounding
from symmalaria.diagnosis.propagation.threshold_side import side_at_the_witness

#: The causes that are one slip wherever they have the same names.
_KNOWN_BY_NAMES = ("missing-state", "held-constant", "transposed", "other-split", "other-equilibrium")
MIN_LENGTH_OF_A_COPIED_NUMBER = 5
MIN_CELLS_WRONG_ALIKE = 3  # fewer may well be separate slips
_REVERSED = {"<": ">", ">": "<"}


def with_the_same_slip(
    auditor: Auditor, flags: Sequence[ClaimResult]
) -> Iterator[tuple[ClaimResult, list[ClaimResult]]]:
    """Yield each flag, with those before it that have every slip of its own or that print the same thing."""
    slips: dict[ClaimResult, set[Hashable]] = {}
    for flag in flags:
        own: set[Hashable] = set()
        with giving_up(f"comparing the slips of `{flag.id}`"):
            own = _slips(auditor, flag, flags)
        yield flag, [r for r, theirs in slips.items() if (own and own <= theirs) or _is_reprinted(flag, r)]
        slips[flag] = own


def _slips(auditor: Auditor, flag: ClaimResult, flags: Sequence[ClaimResult]) -> set[Hashable]:
    """Return something for each slip of a flag, which is equal for two flags that share the slip."""
    claim, cause = flag.claim, flag.cause
    if isinstance(claim, Theorem) and claim.when and side_at_the_witness(auditor, flag) == -claim.side_of_one:
        return {(claim.reading, frozenset((r.lhs, r.rhs) for r in claim.when))}  # a wrong threshold
    if is_rounding(cause):
        return {"rounding"}
    if isinstance(cause, ValueCause):
        return {cause.slip}
    if cause and cause.changes:
        return {_edit(auditor.context(claim), flag, *change) for change in cause.changes}
    if isinstance(claim, InvariantRegionClaim):  # one level may be given as a limit and as a bound
        return {(claim.reading, *claim.formulas(flag.part))}
    if cause and cause.kind in _KNOWN_BY_NAMES:
        return {(cause.kind, frozenset(cause.names), claim.absent)}
    if flag.evidence == "digits":  # cells of a table that are not reproduced, or that are miscopied alike
        kind = cause and cause.kind
        alike = sum(r.claim is claim and (r.cause and r.cause.kind) == kind for r in flags)
        return {kind} if kind == "power" else {(claim, kind)} if alike >= MIN_CELLS_WRONG_ALIKE else set()
    return {(type(claim), cause.kind)} if cause and claim.needs_control else set()


def _edit(context: ClaimContext, flag: ClaimResult, before: Expr, after: Expr) -> Hashable:
    """Return an edit in a form that is the same in either direction, and with either sign."""
    ratio = after / before
    if ratio.is_Mul and all(factor.is_Symbol for factor in ratio.as_powers_dict()):
        return frozenset([ratio, 1 / ratio])  # one name for another, or a factor of several
    common = Mul(*set(Mul.make_args(before)) & set(Mul.make_args(after)) - {0})
    if symbols_of(before / common) and symbols_of(after / common):
        before, after = before / common, after / common
    lost, gained = symbols_of(before) - symbols_of(after), symbols_of(after) - symbols_of(before)
    if len(lost) == len(gained) == 1 and before.xreplace(dict(zip(lost, gained, strict=True))) == after:
        return frozenset([Mul(*lost) / Mul(*gained), Mul(*gained) / Mul(*lost)])
    term, system = after - before, context.base.system
    names = symbols_of(term)
    if not names:
        return flag.id if before.is_Number else (before, after)
    if len(Add.make_args(term)) != abs(len(Add.make_args(after)) - len(Add.make_args(before))):
        return frozenset([before, -before, after, -after])
    if flag.claim.needs_control and (rates := names.difference(system.states, system.costates)):
        return "adjoint", rates
    left_out = names & context.endemic_names - symbols_of(flag.cells[0].expr)
    if isinstance(flag.claim, EndemicClaim) and left_out:
        return "state", left_out
    is_a_split = isinstance(flag.claim, SplitClaim) and context.study.has_R0
    if is_a_split and {context.read(term), context.read(-term)} & set(context.study.new_infections.values()):
        return "new infections", type(flag.claim)
    return frozenset([term, -term] if len(names) > 1 else [before, -before, after, -after])


def _is_reprinted(flag: ClaimResult, other: ClaimResult) -> bool:
    """Say whether two flags are on the same formula, number or theorem, or on one sign of an index."""
    a, b = flag.claim, other.claim
    if type(a) is not type(b) or {**a.options, "region": ()} != {**b.options, "region": ()}:
        return False
    if isinstance(a, StatementClaim) and not a.is_identity and _is_the_other_half(flag, other):
        return True
    if flag.part != other.part and not flag.part.isdigit():
        return False
    if isinstance(a, ElasticityClaim) and flag.is_a_sign != other.is_a_sign:
        return _has_the_wrong_sign(flag) and _has_the_wrong_sign(other) and a.at in (b.at, None)
    printed, theirs = ([(c.op, *(side.expr for side in c.sides)) for c in r.cells] for r in (flag, other))
    if printed != theirs or (not printed and a.printed != b.printed):
        return False
    if flag.evidence == "digits":
        is_long = any(len(side.text) >= MIN_LENGTH_OF_A_COPIED_NUMBER for side in flag.cells[0].sides)
        return a.at == b.at and (is_long or a.fixed == b.fixed)
    if any(map(symbols_of, a.formulas(flag.part))):
        return a.is_identity or set(a.when) == set(b.when)
    return (set(a.when), a.fixed, a.at, a.absent) == (set(b.when), b.fixed, b.at, b.absent)


def _is_the_other_half(flag: ClaimResult, other: ClaimResult) -> bool:
    """Say whether two flags are on the sign of one formula, on either side of a threshold."""
    a, b = flag.claim, other.claim
    given, theirs = ({(r.lhs, r.op[0], r.rhs) for r in claim.when} for claim in (a, b))
    turned = {(lhs, _REVERSED.get(op), rhs) for lhs, op, rhs in given - theirs}
    is_turned = len(turned) == 1 and turned == theirs - given and (a.reading, a.fixed) == (b.reading, b.fixed)
    return is_turned and a.formulas(flag.part) == b.formulas(other.part)


def _has_the_wrong_sign(index: ClaimResult) -> bool:
    if index.is_a_sign:
        return True
    printed, derived = index.printed, index.derived
    return isinstance(printed, Expr) and isinstance(derived, Expr) and bool((printed * derived).is_negative)
