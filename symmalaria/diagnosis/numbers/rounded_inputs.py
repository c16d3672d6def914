"""Values that round to the listed ones, and at which the numbers or statements of a claim are right.

Only a decimal of two digits or more is taken to be rounded. The values are sought by Newton's method, and
are accepted only if the exact results there have all the printed digits.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from flint import arb, arb_mat, fmpq
from sympy import Symbol

from symmalaria.algebra.evaluation import Number, exact, middle, rational
from symmalaria.algebra.expressions import by_name, symbols_of
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.claim import Claim
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.result import ClaimResult
from symmalaria.diagnosis.generic_points import point_at_set
from symmalaria.diagnosis.numbers.changes import ValueCause
from symmalaria.diagnosis.numbers.parameter_values import NumberTable
from symmalaria.diagnosis.numbers.printed_numbers import ExactValues, PrintedNumber

MIN_UNITS_OF_A_ROUNDED_VALUE = 10
MAX_STEPS = 14
MAX_ERROR_TO_JUDGE_AGAIN = fmpq(1, 10)  # relative, in a number that no formula gives
_REACH = fmpq(499, 1000)  # of the last digit's unit
_RIDGE = fmpq(1, 100)

Values = dict[Symbol, fmpq]


def _leeway(context: ClaimContext) -> Values:
    """Return how far each listed value may move, and still round to what is listed."""
    units, values = context.base.system.last_digits.get(str(context.at), {}), context.values
    listed = by_name(units.keys() & values.keys() - context.premises.fixed.keys())
    is_long = {p: values[p] >= MIN_UNITS_OF_A_ROUNDED_VALUE * exact(units[p]) for p in listed}
    return {p: _REACH * exact(units[p]) for p in listed if is_long[p] and values[p].q != 1}


def _at(claim: Claim, values: Values) -> Claim:
    return replace(claim, fixed={**{p: rational(value) for p, value in values.items()}, **claim.fixed})


def _cause(values: Values) -> ValueCause:
    text = "The difference disappears at some values that round to the listed ones."
    there = {p: rational(value) for p, value in values.items()}
    return ValueCause("rounded-values", text, slip="rounding", is_rounding=True, values=there)


def for_numbers(auditor: Auditor, table: NumberTable) -> dict[PrintedNumber, ValueCause]:
    """Return a cause for the wrong numbers that one choice of values gives, with all the right ones."""
    context, leeway = table.context, _leeway(table.context)
    judged = [n for n in table.wrong if not symbols_of(n.quantity)]
    if not leeway or any(
        not abs(n.value - table.true[n]) < MAX_ERROR_TO_JUDGE_AGAIN * abs(n.value) for n in judged
    ):
        return {}

    def numbers_at(moves: Values) -> dict[PrintedNumber, Number | None]:
        values = {p: context.values[p] + move * leeway[p] for p, move in moves.items()}
        exact_values = ExactValues(context, context.values | values)
        again = {r: auditor.judge(_at(r.claim, values), r.id) for r in {n.result for n in judged}}
        return {
            n: _read_off(n, again[n.result]) if n.result in again else exact_values(n) for n in table.true
        }

    slopes: dict[PrintedNumber, Values] = {n: {} for n in table.true}
    for p in leeway:
        for n, value in numbers_at({p: fmpq(1, 16)}).items():
            slopes[n][p] = fmpq(0) if value is None else 16 * middle(value - table.true[n]) / n.unit
    reach = {n: (sum(map(abs, row.values()), fmpq(0)) * 9 / 8 + 1) * n.unit for n, row in slopes.items()}
    wanted = {n: row for n, row in slopes.items() if abs(n.value - table.true[n]) <= reach[n]}
    near = [n for n in table.wrong if n in wanted]
    if not near or (moves := _solved(numbers_at, wanted, list(leeway))) is None:
        return {}
    values = {p: context.values[p] + move * leeway[p] for p, move in moves.items()}
    is_right = all(auditor.would_confirm(_at(r.claim, values), r.id) for r in {n.result for n in judged})
    return dict.fromkeys(near, _cause(values)) if is_right else {}


def _read_off(number: PrintedNumber, result: ClaimResult) -> Number | None:
    """Return the exact value that a result has for a printed number, or the number itself if it is right."""
    if result.verdict != "confirmed" and result.evidence != "digits":
        return None
    found = (d.derived_value for d in result.differences if d.printed == number.printed.expr)
    return next((middle(arb(str(value))) for value in found if value is not None), number.value)


def _solved(
    numbers_at: Callable[[Values], dict[PrintedNumber, Number | None]],
    slopes: dict[PrintedNumber, Values],
    free: Sequence[Symbol],
) -> Values | None:
    """Return a move between -1 and 1 for each value, at which every number has its digits."""
    moves, aimed = dict.fromkeys(free, fmpq(0)), set()
    for _ in range(MAX_STEPS):
        found = {n: value for n, value in numbers_at(moves).items() if n in slopes and value is not None}
        if len(found) == len(slopes) and all(n.fits(value) for n, value in found.items()):
            return moves
        if len(found) < len(slopes) or not free:
            return None
        aimed |= {n for n, value in found.items() if not n.fits(value)}
        rows = [n for n in found if n in aimed]
        J = arb_mat([[slopes[n][p] for p in free] for n in rows])
        gaps = arb_mat([[(n.value - found[n]) / n.unit] for n in rows])
        normal = J * J.transpose() + arb_mat(len(rows), len(rows), _RIDGE)
        step = J.transpose() * normal.solve(gaps, algorithm="approx")
        for i, p in enumerate(free):
            moves[p] = max(fmpq(-1), min(fmpq(1), moves[p] + fmpq(*float(step[i, 0]).as_integer_ratio())))
        free = [p for p in free if abs(moves[p]) < 1]
    return None


def for_a_comparison(auditor: Auditor, result: ClaimResult, is_on_R0: bool) -> ValueCause | None:
    """Return a cause for inequalities at a set, or a theorem that `is_on_R0` alone, if rounding is one."""
    context = auditor.context(result.claim)
    point, values = point_at_set(context), {}
    gaps = [context.study.R0_symbol - 1] if is_on_R0 else [d.printed - d.derived for d in result.differences]
    for p, leeway in _leeway(context).items():
        moved = point.moved({p: context.values[p] + leeway})
        growth = sum((moved(gap) / point(gap) - 1 for gap in gaps), arb(0))
        if growth > 0 or growth < 0:
            values[p] = context.values[p] + (leeway if growth < 0 else -leeway)
    is_crossed = bool(values) and all(point.moved(values)(gap) * point(gap) < 0 for gap in gaps)
    return (
        _cause(values) if is_crossed and auditor.would_confirm(_at(result.claim, values), result.id) else None
    )
