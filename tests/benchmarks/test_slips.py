"""A small sample of the benchmark, and the checks that it can fail."""

from dataclasses import replace

import pytest

from benchmarks.planting.formulas import is_a_slip
from benchmarks.planting.oracle import Model, tree
from benchmarks.slips import PLANTERS, missed_targets, run, subjects


@pytest.fixture(scope="module")
def outcomes():
    return list(run(subjects(["osman"], models=3, seed=1), 2 * len(PLANTERS), 12, seed=1))


def test_the_sample_meets_every_target(outcomes):
    assert {outcome.trial.kind for outcome in outcomes} == {None, *(kind for kind, _ in PLANTERS)}
    assert missed_targets(outcomes) == []


@pytest.mark.parametrize(
    ("change", "missed"),
    [
        ({"verdict": "confirmed"}, "a verdict is wrong"),
        ({"verdict": "flagged"}, "a verdict is wrong"),
        ({"verdict": "undecided"}, "too few are decided"),
        ({"cause": None}, "too few causes are named"),
    ],
)
def test_a_bad_auditor_misses_a_target(outcomes, change, missed):
    spoilt = [replace(outcome, result=replace(outcome.result, **change)) for outcome in outcomes]
    assert missed_targets(spoilt) == [missed]


@pytest.mark.parametrize(
    ("changed", "expected"), [("b*A/(m*m)", True), ("A*(b/m)/g", False), ("(b*A/(m*g))^2", False)]
)
def test_only_a_change_that_moves_the_threshold_is_a_slip_in_R0(changed, expected):
    model = Model({"equations": {"S": "A - b*S*I - m*S", "I": "b*S*I - g*I"}}, {}, frozenset("I"))
    assert is_a_slip({"kind": "R0"}, "b*A/(m*g)", tree(changed), {}, model.points(True, False)) is expected


@pytest.mark.parametrize(
    ("changed", "expected"),
    [("(z + m)*(z - g)", True), ("(z + m)^2*(z + g)", True), ("z + g", False), ("-b*(z + m)*(z + g)", False)],
)
def test_a_factor_or_a_multiple_of_a_characteristic_polynomial_is_no_slip(changed, expected):
    model = Model({"equations": {"S": "A - b*S*I - m*S", "I": "b*S*I - g*I"}}, {}, frozenset("I"))
    claim = {"kind": "characteristic_polynomial", "variable": "z"}
    assert is_a_slip(claim, "(z + m)*(z + g)", tree(changed), {}, model.points(True, False)) is expected
