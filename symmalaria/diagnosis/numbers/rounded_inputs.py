"""Values that round to the listed ones, and at which the numbers or statements of a claim are right.

Only a decimal of two digits or more is taken to be rounded. The values are sought by Newton's method, and
are accepted only if the exact results there have all the printed digits.
"""

from collections.abc import Callable, Sequence

from flint import arb, arb_mat, fmpq
from sympy import Symbol

from symmalaria.algebra.evaluation import exact, middle
from symmalaria.algebra.expressions import by_name
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.result import ClaimResult
from symmalaria.diagnosis.generic_points import point_at_set
from symmalaria.diagnosis.numbers.changes import ValueCause, by_rounding
from symmalaria.diagnosis.numbers.parameter_values import NumberTable, Row
from symmalaria.diagnosis.numbers.printed_numbers import PrintedNumber

MIN_UNITS_OF_A_ROUNDED_VALUE = 10
MAX_STEPS = 14
_TEXT = "The difference disappears at some values that round to the listed ones."
_REACH = fmpq(499, 1000)  # of the last digit's unit
_STEP = fmpq(1, 16)  # of the leeway, to find a slope
_RIDGE = fmpq(1, 100)

Values = dict[Symbol, fmpq]


def _leeway(context: ClaimContext) -> Values:
    """Return how far each listed value may move, and still round to what is listed."""
    units, values = context.base.system.last_digits.get(str(context.at), {}), context.values
    listed = by_name(units.keys() & values.keys() - context.premises.fixed.keys())
    is_long = {p: values[p] >= MIN_UNITS_OF_A_ROUNDED_VALUE * exact(units[p]) for p in listed}
    return {p: _REACH * exact(units[p]) for p in listed if is_long[p] and values[p].q != 1}


def for_numbers(table: NumberTable) -> dict[PrintedNumber, ValueCause]:
    """Return a cause for the wrong numbers that one choice of values gives, with all the right ones."""
    listed, leeway = table.context.values, _leeway(table.context)

    def moved(moves: Values) -> ValueCause:
        return by_rounding(_TEXT, {p: listed[p] + move * leeway[p] for p, move in moves.items()})

    slopes: dict[PrintedNumber, Values] = {n: {} for n in table.true}
    for p in leeway:
        value_of = table.under(moved({p: _STEP}))
        for n, true in table.true.items():
            slopes[n][p] = (
                fmpq(0) if (value := value_of(n)) is None else middle(value - true) / n.unit / _STEP
            )
    reach = {n: (sum(map(abs, row.values()), fmpq(0)) * 9 / 8 + 1) * n.unit for n, row in slopes.items()}
    wanted = {n: row for n, row in slopes.items() if abs(n.value - table.true[n]) <= reach[n]}
    near = [n for n in table.wrong if n in wanted]
    moves = _solved(lambda moves: table.under(moved(moves)), wanted, list(leeway)) if near else None
    return {} if moves is None else dict.fromkeys(near, moved(moves))


def _solved(
    row_at: Callable[[Values], Row], slopes: dict[PrintedNumber, Values], free: Sequence[Symbol]
) -> Values | None:
    """Return a move between -1 and 1 for each value, at which every number has its digits."""
    moves, aimed = dict.fromkeys(free, fmpq(0)), set()
    for _ in range(MAX_STEPS):
        value_of = row_at(moves)
        found = {n: value for n in slopes if (value := value_of(n)) is not None}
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
    cause = by_rounding(_TEXT, values)
    return cause if is_crossed and auditor.would_confirm(cause.applied_to(result.claim), result.id) else None
