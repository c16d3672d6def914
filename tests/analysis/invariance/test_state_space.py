"""Assumptions on states bind the state space, and Nagumo's test is made only where it holds."""

import pytest
from sympy import Symbol

from symmalaria.algebra.evaluation import Evaluator
from symmalaria.analysis.derivation import section
from symmalaria.analysis.invariance.state_space import flow_on_faces, on_states
from symmalaria.errors import SymmalariaError
from tests.referee import study_of

OPEN = "equations: {S: A - b*S*I - m*S, I: b*S*I - (g + m)*I}\n"
CLOSED = "equations: {S: w*R - b*S*I, I: b*S*I - g*I, R: g*I - w*R}\n"
SINK = "equations: {S: -m*S - b*S*I, I: -g*I}\n"


def decisions(model, region):
    study, bounds = study_of(model), study_of(f"{model.splitlines()[0]}\nassume: [{region}]").system.assume
    return [decision for _, _, decision in flow_on_faces(study, study.file_assumptions, bounds)]


@pytest.mark.parametrize(
    ("model", "region", "is_proved"),
    [
        (OPEN, "I + S^2 <= 0", False),
        (OPEN, "S^2 <= 0", False),
        (OPEN, "S^2 + I = 0", False),
        (OPEN, "I + (S - 1)^2 <= 0", False),
        (OPEN, "I <= 1 - (S - 1)^2, I >= 1", False),
        (OPEN, "S + I != A/(2*(g + m))", False),
        (OPEN, "S + I <= A/m", True),
        (OPEN, "(S + I)^2 <= A^2/m^2", True),
        (SINK, "S^2 + I^2 <= 1", True),
        (SINK, "S*I <= 1", True),
        (CLOSED, "S + I + R != 1", True),
        (CLOSED, "S <= 1", False),
        (CLOSED + "assume: [S + I + R = 1]", "S <= 1", True),
        (OPEN + "assume: [I <= 1]", "I <= 2", False),
    ],
)
def test_a_region_is_proved_invariant_only_if_it_is(model, region, is_proved):
    assert all(decision.proof for decision in decisions(model, region)) == is_proved


def test_a_witness_meets_what_is_assumed_of_the_states():
    model = OPEN + "assume: [S > 5, S < 6]"
    point = decisions(model, "I <= 1")[0].witness
    assert Evaluator(point).meets(study_of(model).system.assume)


def test_a_global_proof_may_use_only_an_invariant_assumption():
    S, infected, A, m = map(Symbol, "SIAm")
    study = study_of(OPEN + "assume: [S + I <= A/m, I <= 1]")
    space = on_states(study, study.assumptions)
    assert space.proves(S, "<=", A / m)
    assert not space.proves(infected - 1, "<=")


def test_an_equation_that_the_flow_contradicts_is_an_error():
    with pytest.raises(SymmalariaError, match="do not keep to"):
        section(study_of(OPEN + "assume: [S + I = 1]"), "R0")
    study = study_of("equations: {S: A - b*S*I - m*S, I: b*S*I - m*I}\nassume: [S + I = 1, A = m]")
    assert len(study.assumed_on_states) == len(study.file_assumptions.given) == 1


def test_an_assumption_on_a_result_is_no_assumption_on_parameters():
    study = study_of(OPEN + "assume: [R0 > 1, I_star < 1, S_dfe > 2, S <= S_dfe, g < m]")
    assert study.assumed_of_results == study.system.assume[:4]
    assert (study.file_assumptions.given, study.assumed_on_states) == (study.system.assume[4:], ())
