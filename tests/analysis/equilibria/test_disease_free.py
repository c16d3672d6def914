"""The DFE meets what the file says, has every host present, and does not depend on the order of equations."""

from itertools import permutations

import pytest
from sympy import Rational, symbols

from symmalaria.algebra.evaluation import Evaluator, rational
from symmalaria.analysis.invariance.state_space import dfe_point
from symmalaria.errors import SymmalariaError
from tests.referee import rates_at, study_of

S, R, A, m = symbols("S R A m")
HOSTS = "S: {} - a*S*W + r*I, I: a*S*W - (r + m)*I"
VECTORS = "M: {} - c*M*I, W: c*M*I - e*W"
SIRS = "equations: {S: w*R - b*S*I, I: b*S*I - g*I, R: g*I - w*R}\n"


@pytest.mark.parametrize(
    ("hosts", "vectors", "more", "empty"),
    [
        ("b*(S + I) - m*S", "B - e*M", "", "`S` and `I`"),
        ("-m*S", "B - e*M", "dfe: {M: B/e}", "`S` and `I`"),
        ("A - m*S", "f*(M + W) - e*M", "", "`M` and `W`"),
        ("A - m*S", "f*M*(1 - M/K) - e*M", "assume: [f < e]", "`M` and `W`"),
    ],
)
def test_a_dfe_with_an_empty_population_is_refused(hosts, vectors, more, empty):
    with pytest.raises(SymmalariaError) as refusal:
        _ = study_of(f"equations: {{{HOSTS.format(hosts)}, {VECTORS.format(vectors)}}}\n{more}").dfe
    assert refusal.value.id == "no-dfe"
    assert empty in refusal.value.cause


@pytest.mark.parametrize(
    "text",
    [
        "equations: {S: m - b*S*I - m*S, I: b*S*I - g*I}\nassume: [S + I = 2]",
        "equations: {S: m - b*S*I - m*S, I: b*S*I - g*I}\nassume: [I >= 1/10]",
        SIRS + "assume: [S + I + R = 1]\ndfe: {S: 5}",
        SIRS + "assume: [S + I + R = 1]\ninitial: {S: 990, I: 10}",
    ],
)
def test_an_assumption_that_no_dfe_meets_is_an_error(text):
    with pytest.raises(SymmalariaError, match="assume") as refusal:
        _ = study_of(text).dfe
    assert refusal.value.id == "not-a-dfe"


def test_a_state_at_rest_only_below_zero_is_refused():
    with pytest.raises(SymmalariaError, match="negative"):
        _ = study_of("{S: A + m*S - b*S*I, I: b*S*I - g*I}").dfe


@pytest.mark.parametrize("leaving", ["", " - w*R"])
def test_the_hosts_start_fully_susceptible_in_any_order_of_equations(leaving):
    returning = leaving.replace("-", "+")
    rates = [f"S: p*I - b*S*I{returning}", "I: b*S*I + e*b*R*I - (p + g)*I", f"R: g*I - e*b*R*I{leaving}"]
    for order in permutations(rates):
        point = dfe_point(study_of(f"equations: {{{', '.join(order)}}}\nassume: [S + I + R = 1]"))
        assert (point[S], point[R]) == (1, 0)


@pytest.mark.parametrize("flow", ["Min(r*I, c)", "Max(r*I - c, 0)", "Abs(I - c) - c", "Min(r*I, c, k*S)"])
def test_a_corner_is_resolved_at_the_dfe(flow):
    study = study_of(f'{{S: A - b*S*I - m*S, I: "b*S*I - g*I - ({flow})", R: "g*I + {flow} - m*R"}}')
    assert (dfe_point(study)[S], dfe_point(study)[R]) == (A / m, 0)
    assert study.assumptions.is_inhabited()


def test_a_dfe_on_one_branch_is_at_rest_wherever_the_standing_conditions_hold():
    study = study_of('{S: "A - m*S - Min(r*S, c) - b*S*I", I: b*S*I - g*I}')
    samples = list(study.assumptions.spread(study.system.parameters))
    assert samples
    for sample in samples:
        state = {x: Evaluator(sample)(value) for x, value in dfe_point(study).items()}
        point = {x: Rational(rational(value)) for x, value in (sample | state).items()}
        assert not rates_at(study.system, point).any()
