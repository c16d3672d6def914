"""Statements that each need one of the prover's methods, and near misses that need the witness search."""

import pytest
from sympy import Symbol

from symmalaria.parsing.expressions import parse_relations
from symmalaria.prover.assumptions import Assumptions
from symmalaria.prover.signs import prove


def relations(text):
    return tuple(found.relation for part in text.split(";") if part for found in parse_relations(part))


def decide(goal, given="", nonnegative="", standing=""):
    assumptions = Assumptions(relations(given), relations(standing), frozenset(map(Symbol, nonnegative)))
    return assumptions.decide(*relations(goal))


@pytest.mark.parametrize(
    "case",
    [
        ("(a + c + sqrt(a^2 + 2*a*c + c^2))/2 = a + c",),
        ("sqrt((a - c)^2) = Abs(a - c)",),
        ("sqrt(a*b) = sqrt(a)*sqrt(b)",),
        ("sqrt(a + b + 2*sqrt(a*b)) = sqrt(a) + sqrt(b)",),
        ("(a + b + sqrt((a - b)^2 + 4*c))/2 > Max(a, b)",),
        ("Max(a, b) + Min(a, b) = a + b",),
        ("exp(a + b) = exp(a)*exp(b)",),
        ("exp(-a) < 1",),
        ("log(a*b) = log(a) + log(b)",),
        ("a^(n + 1) = a*a^n",),
        ("x - 1 - log(x) >= 0",),
        ("x/y + y/z + z/x >= 3",),
        ("x^2 - x*y + y^2 > 0",),
        ("p*(1 - p) <= 1/4",),
        ("p*a + (1 - p)*b <= Max(a, b)", "p <= 1"),
        ("b*x*y <= b*n*y", "x + y <= n", "xy"),
        ("x^2 + y^2 >= 1/2", "x + y = 1", "xy"),
        ("a*b < c*d", "sqrt(a*b/(c*d)) < 1"),
        ("a < c", "a < b; b < c"),
    ],
    ids=lambda case: case[0],
)
def test_a_true_statement_is_proved(case):
    assert decide(*case).proof is not None


@pytest.mark.parametrize(
    "case",
    [
        ("sqrt((a - c)^2) = a - c",),
        ("sqrt(a^2 + c^2) = a + c",),
        ("Max(a, b/1000000000) = a",),
        ("x/y + y/x > 2",),
        ("x/y + y/x >= 2.000001",),
        ("x^2 - 2.001*x*y + y^2 > 0",),
        ("(x - 1234)^2 > 0",),
        ("x*y > 0", "", "x"),
        ("exp(x) > 1", "", "x"),
        ("x^n > 0", "", "x"),
        ("x^n >= x",),
        ("log(x) >= 0",),
        ("x - 1 - log(x) > 0",),
        ("exp(x) <= 1 + x + x^2",),
        ("a*b < c*d", "sqrt(a*b/(c*d)) < 1.0001"),
        ("a < c", "a <= b; b <= c"),
        ("x = 0", "x*y = 0", "xy"),
    ],
    ids=lambda case: case[0],
)
def test_a_near_miss_has_a_witness(case):
    witness = decide(*case).witness
    assert witness is not None
    point = {x: str(value) for x, value in witness.items()}
    goal, *given = relations(";".join(case[:2]))
    assert not goal.as_sympy().subs(point)
    assert all(relation.as_sympy().subs(point) for relation in given)


@pytest.mark.parametrize(
    "case",
    [("(1 - x)^n >= 0",), ("x > 0", "x^(n - 1) < 1; n > 1", "x"), ("x^(n - 1) > 0", "n > 1", "x")],
    ids=lambda case: case[0],
)
def test_a_symbolic_power_may_be_negative_or_zero(case):
    assert decide(*case).proof is None


def test_a_proof_lists_only_the_standing_conditions_that_it_needs():
    assert decide("a*d > a*p", standing="d > p; a < 1").needs == relations("d > p")
    assert decide("a*d + p > p", standing="d > p; a < 1").needs == ()


def test_a_goal_that_is_defined_nowhere_is_not_proved():
    assert decide("sqrt(-a - b) >= 0").proof is None


def test_the_witness_is_the_same_whatever_was_asked_before():
    first = decide("a*b < c", "a + b < 7*c").witness
    decide("a < b")
    assert first is not None
    assert decide("a*b < c", "a + b < 7*c").witness == first


def test_a_proof_that_outgrows_its_limit_logs_the_reason(caplog):
    goal = relations(" + ".join(f"Abs(x_{i} - 1)" for i in range(7)) + " >= 0")[0]
    with caplog.at_level("DEBUG", "symmalaria"):
        assert not prove(goal)
    assert "Max, Min and Abs give over 64 cases" in caplog.text


def test_changing_a_sample_does_not_change_the_next():
    assumptions = Assumptions(relations("a < b"))
    for source in (assumptions.samples, assumptions.spread):
        before = [dict(point) for point in source(())]
        for point in source(()):
            point.clear()
        assert list(source(())) == before
