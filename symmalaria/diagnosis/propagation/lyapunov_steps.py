"""How the flags in one proof by a Lyapunov function hang together.

A line may be right given an earlier line, or given the equilibrium relations as printed. The decrease of the
function is the last line. If no line gives it, as its brackets lack their sign, the function is the source.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby

from sympy import Expr, S

from symmalaria.algebra.expressions import symbols_of
from symmalaria.algebra.relation import Relation
from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.derivative import DerivativeClaim, derivative_of
from symmalaria.claims.kinds.lyapunov import LyapunovClaim
from symmalaria.claims.kinds.relations import EndemicClaim, StatementClaim
from symmalaria.claims.result import ClaimResult
from symmalaria.diagnosis.case import FlaggedCase
from symmalaria.diagnosis.generic_points import generic_points, projected, same


def function_of(claim: Claim) -> Expr | None:
    """Return the function that a claim differentiates, or offers as a Lyapunov function."""
    if isinstance(claim, LyapunovClaim):
        return claim.printed.formula.expr
    return claim.of if isinstance(claim, DerivativeClaim) else None


def steps_of_the_proof(case: FlaggedCase, flags: Sequence[ClaimResult]) -> Iterator[ClaimResult]:
    """Yield the flags that a line, a step between two lines, or the function itself rests on."""
    flag, claim = case.result, case.claim
    if isinstance(claim, StatementClaim) and len(case.cells) == 1 and claim.at is None:
        yield from _behind_a_step(case, flags)
    if (function := function_of(claim)) is None or claim.undeclared:
        return
    working = [r for r in flags if function_of(r.claim) == function and not r.claim.undeclared]
    lines = [r for r in working if isinstance(r.claim, DerivativeClaim)]
    bracketed = [line for line in _lines(case, function) if any(_is_a_bracket(case, r, line) for r in flags)]
    if isinstance(claim, LyapunovClaim):
        if not flag.cause and not bracketed and all(d.op == "<=" for d in flag.differences):
            steps = (r for r in flags if _is_a_step(case, r, function))
            yield from (line for line in chain(lines, steps) if _gives(case, line, "<=", S.Zero))
        return
    assert isinstance(claim, DerivativeClaim)
    formula, before = claim.printed.formula.expr, {r.id for r in case.before}
    yield from (r for r in lines if r.id in before and _gives(case, r, claim.relation, formula))
    yield from _relations_used(case, claim)
    if flag.cause:
        return
    for other in working:
        is_mended = other.cause is not None and other.cause.kind != "constant"
        if other not in lines and (is_mended or any(_agree(case, formula, line) for line in bracketed)):
            yield other


def _lines(case: FlaggedCase, function: Expr) -> list[Expr]:
    """Return every formula that is printed for the derivative of a function, right or wrong."""
    claims = case.auditor.document.claims_of(case.claim.reading)
    lines = [c for c in claims if isinstance(c, DerivativeClaim) and c.of == function and not c.undeclared]
    return [line.printed.formula.expr for line in lines]


def _agree(case: FlaggedCase, a: Expr, b: Expr) -> bool:
    points = generic_points(case.context, [a, b], False)
    return bool(points) and all(same(point(a), point(b)) for point in points)


def _is_a_step(case: FlaggedCase, flag: ClaimResult, function: Expr) -> bool:
    """Say whether a flag is on an inequality that bounds a line of the function's derivative."""
    is_a_bound = isinstance(flag.claim, StatementClaim) and not (
        flag.claim.is_identity or flag.claim.undeclared
    )
    return is_a_bound and any(_agree(case, flag.cells[0].sides[0].expr, f) for f in _lines(case, function))


def _is_a_bracket(case: FlaggedCase, flag: ClaimResult, line: Expr) -> bool:
    """Say whether a flag, which no edit mends, is on the sign of a part of a line."""
    if not isinstance(flag.claim, StatementClaim) or flag.claim.is_identity or flag.cause:
        return False
    parts, line = (case.system.write_out(cell.expr) for cell in flag.cells), case.system.write_out(line)
    return any(symbols_of(part) & case.context.states and line.has(part) for part in parts)


def _behind_a_step(case: FlaggedCase, flags: Sequence[ClaimResult]) -> Iterator[ClaimResult]:
    """Yield the line that a step leads to; or, for the sign of a bracket, its function and then its line."""
    reached = case.cells[0].sides[1].expr
    for other in sorted(flags, key=lambda r: not isinstance(r.claim, LyapunovClaim)):
        if (function := function_of(other.claim)) is None:
            continue
        lines = _lines(case, function) if isinstance(other.claim, LyapunovClaim) else [other.cells[0].expr]
        is_reached = isinstance(other.claim, DerivativeClaim) and symbols_of(reached) and reached in lines
        if is_reached or any(_is_a_bracket(case, case.result, line) for line in lines):
            yield other


def _gives(case: FlaggedCase, line: ClaimResult, op: str, formula: Expr) -> bool:
    """Say whether a flagged line, as printed, would make the derivative `op` a formula."""
    context, earlier, relation = case.context, line.cells[0].sides[-1].expr, line.cells[0].op
    fixed = {x: value for x, value in line.claim.fixed.items() if x not in context.states}
    if not symbols_of(earlier) or not fixed.items() <= case.claim.fixed.items():
        return False
    if op == "=":  # a bound may say where the derivative vanishes
        return formula is S.Zero and _agree(case, earlier, formula)
    goal = Relation(earlier, op, formula).map(context.read)
    at_witness = context.evaluator(case.result.exact_witness)
    if relation[0] not in ("=", op[0]) or not at_witness.holds(goal):
        return False
    return not context.assumptions(goal.free_symbols).plainly_fails(goal)


def _relations_used(case: FlaggedCase, claim: DerivativeClaim) -> Iterator[ClaimResult]:
    """Yield the flags that make a line wrong, among the equilibrium relations that were last listed."""
    runs = [
        list(run) for is_one, run in groupby(case.before, key=lambda r: _is_a_relation(r, claim)) if is_one
    ]
    if not claim.is_identity or not case.context.is_on_equilibrium or not case.points:
        return
    rate = derivative_of(case.context, claim.of)

    def is_right_given(relations: Sequence[ClaimResult]) -> bool:
        start, gaps = case.points[0], [case.context.read(c.expr) for r in relations for c in r.cells]
        names = frozenset().union(*map(symbols_of, gaps))
        moved = projected(gaps, {x: start(x) for x in names}) if gaps else None
        return moved is not None and same(*map(start.moved(moved), (rate, claim.printed.formula.expr)))

    for run in runs[::-1]:
        if not (wrong := [r for r in run if r.verdict == "flagged"]):
            continue
        if is_right_given(run):
            yield from (r for r in wrong if not is_right_given([other for other in run if other is not r]))
        # The line may leave out the very terms that the relations do.
        omitted = [symbols_of(b - a) for r in wrong if r.cause for a, b in r.cause.changes]
        rates = frozenset().union(*omitted).intersection(case.study.system.parameters)
        if rates and all(r.cause and r.cause.kind == "term" for r in wrong):
            without = replace(claim, fixed={**claim.fixed, **dict.fromkeys(rates, S.Zero)})
            if case.auditor.would_confirm(without, case.result.id):
                yield wrong[0]
        return


def _is_a_relation(result: ClaimResult, line: Claim) -> bool:
    claim = result.claim
    is_general = claim.at is None and claim.reading == line.reading and not claim.undeclared
    is_equation = isinstance(claim, EndemicClaim) and claim.is_identity
    return is_equation and is_general and claim.fixed.items() <= line.fixed.items()
