"""The prover and the witness search against an evaluator that shares no code with them.

SYMMALARIA_EXAMPLES=20000 makes a long run of the random tests.
"""

import operator
import os
from fractions import Fraction
from itertools import islice, product
from math import isqrt, prod

import mpmath
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st
from sympy import Abs, E, Max, Min, Rational, S, exp, log, sqrt, symbols

from symmalaria.algebra.domain import Domain
from symmalaria.algebra.prover import prove
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.witness import points

NAMES = symbols("x y z")
GRID = [Fraction(n) for n in ("1", "2", "1/2", "4", "1/4", "9/4", "3", "1/100", "100")]
OPS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}
EXAMPLES = int(os.environ.get("SYMMALARIA_EXAMPLES", "200"))
real = mpmath.mp.clone()
real.dps = 120


def seeded(share):
    return settings(
        max_examples=EXAMPLES // share,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


def inexact(number):
    return real.mpf(number.numerator) / number.denominator if isinstance(number, Fraction) else number


def power(base, exponent):
    if base == 1:
        return base
    if isinstance(base, Fraction) and isinstance(exponent, Fraction) and abs(exponent) < 50:
        if exponent.denominator == 1:
            return base**exponent
        if exponent.denominator == 2 and base >= 0:
            root = Fraction(isqrt(base.numerator), isqrt(base.denominator))
            if root * root == base:
                return root**exponent.numerator
    whole = isinstance(exponent, Fraction) and exponent.denominator == 1
    if abs(base) < 1e-60 or (base < 0 and not whole) or abs(exponent) > 200:
        raise ArithmeticError
    return inexact(base) ** (int(exponent) if whole else inexact(exponent))


def value(expr, point):
    """Return a Fraction where the value is plainly rational, and else 120 digits of it."""
    if expr.is_Rational or expr.is_Symbol:
        return point[expr] if expr.is_Symbol else Fraction(expr.p, expr.q)
    if expr is E:
        return +real.e
    args = [value(arg, point) for arg in expr.args]
    if expr.is_Pow:
        return power(*args)
    if not all(isinstance(arg, Fraction) for arg in args):
        args = [inexact(arg) for arg in args]
    if expr.is_Add or expr.is_Mul:
        return sum(args) if expr.is_Add else prod(args)
    if isinstance(expr, Max | Min | Abs):
        return {Max: max(args), Min: min(args), Abs: abs(args[0])}[type(expr)]
    if isinstance(expr, exp) and abs(args[0]) < 60:
        return Fraction(1) if args[0] == 0 else real.exp(inexact(args[0]))
    if isinstance(expr, log) and args[0] > 1e-60:
        return Fraction(0) if args[0] == 1 else real.log(inexact(args[0]))
    raise ArithmeticError


def holds(relation, point):
    """Return None where a side is undefined, or the two are too close to order."""
    try:
        left, right = value(relation.lhs, point), value(relation.rhs, point)
    except ArithmeticError:
        return None
    if not (isinstance(left, Fraction) and isinstance(right, Fraction)):
        left, right = inexact(left), inexact(right)
        if abs(left - right) < 1e-60 * (1 + abs(left)):
            return None
    return OPS[relation.op](left, right)


def is_real(expr):
    return not expr.has(S.NaN, S.ComplexInfinity, S.ImaginaryUnit, S.Pi)


def grown(parts):
    pairs = st.tuples(parts, parts)
    return st.one_of(
        pairs.map(lambda p: p[0] + p[1]),
        pairs.map(lambda p: p[0] - p[1]),
        pairs.map(lambda p: p[0] * p[1]),
        pairs.map(lambda p: p[0] / p[1]),
        parts.map(lambda p: p**2),
    ).filter(is_real)


def with_functions(parts):
    pairs = st.tuples(parts, parts)
    return st.one_of(
        grown(parts),
        parts.map(sqrt),
        parts.map(lambda p: Abs(p, evaluate=False)),
        pairs.map(lambda p: Max(*p, evaluate=False)),
        pairs.map(lambda p: Min(*p, evaluate=False)),
        parts.map(exp),
        parts.map(log),
        st.tuples(parts, st.sampled_from([*NAMES, NAMES[0] + 1, Rational(1, 3)])).map(lambda p: p[0] ** p[1]),
    ).filter(is_real)


leaves = st.sampled_from([*NAMES, *NAMES, S.One, S(2), S.Half])
rationals = st.recursive(leaves, grown, max_leaves=6)
expressions = st.one_of(rationals, st.recursive(st.one_of(leaves, rationals), with_functions, max_leaves=3))
relations = st.builds(Relation, expressions, st.sampled_from(list(OPS)), expressions)
weak_names = st.frozensets(st.sampled_from(NAMES))


@st.composite
def met_at_a_point(draw):
    """Draw a point, and then relations that hold there, many of them with equality."""
    weak = draw(weak_names)
    point = {x: draw(st.sampled_from(GRID + [Fraction(0)] * 5 * (x in weak))) for x in NAMES}
    found = []
    for _ in range(draw(st.integers(1, 4))):
        left, right = draw(expressions), draw(expressions)
        if draw(st.booleans()) and holds(Relation(left, "=", left), point):
            right = Rational(value(left, point))
        true = [op for op in OPS if holds(Relation(left, op, right), point)]
        found += [Relation(left, draw(st.sampled_from(true)), right)] if true else []
    assume(found)
    return found, weak, point


@seeded(1)
@given(met_at_a_point())
def test_a_statement_with_a_counterexample_is_never_proved(case):
    (broken, *hypotheses), weak, point = case
    assert prove(broken.negated(), hypotheses, weak) is None, point
    assert prove(None, [broken, *hypotheses], weak) is None, point


@seeded(2)
@given(relations, st.lists(relations, max_size=2), weak_names)
def test_what_is_proved_holds_on_a_grid_and_a_witness_breaks_the_goal(goal, hypotheses, weak):
    decision = Domain(tuple(hypotheses), (), weak).decide(goal)
    assert not (decision.proof and decision.witness)
    if decision.witness is not None:
        assert_meets([*hypotheses, goal.negated()], weak, decision.witness)
    if decision.proof:
        for row in product(*(GRID[:4] + GRID[-2:] + [Fraction(0)] * (x in weak) for x in NAMES)):
            point = dict(zip(NAMES, row, strict=True))
            assert not (holds(goal.negated(), point) and all(holds(h, point) for h in hypotheses)), point


@seeded(2)
@given(met_at_a_point())
def test_every_point_found_meets_every_hypothesis(case):
    hypotheses, weak, _ = case
    for found in islice(points(hypotheses, NAMES, weak), 8):
        assert_meets(hypotheses, weak, found)


def assert_meets(hypotheses, weak, found):
    point = {x: Fraction(int(number.p), int(number.q)) for x, number in found.items()}
    assert all(number > 0 or (number == 0 and x in weak) for x, number in point.items())
    for relation in hypotheses:
        is_rational = all(side.is_rational_function() for side in (relation.lhs, relation.rhs))
        assert holds(relation, point) in ((True,) if is_rational else (True, None)), (relation, point)
