"""A limit, such as "N tends to A/m", is judged by where solutions go, and not as an invariant region."""

import pytest
from scipy.integrate import solve_ivp
from sympy import Symbol

from symmalaria.formats.reader import parse_document
from tests.checker.certifying import answer, certified
from tests.referee import audited, rates_at, study_of

FATAL = """
equations: {S: A - b*S*I - m*S, I: b*S*I - (m + d)*I}
values: {low: {A: 1, b: 0.1, m: 1, d: 1}, high: {A: 1, b: 4, m: 1, d: 1}}
"""
CHAIN = "equations: {S: A - b*S*I - m*S, I: b*S*I - m*I, X: c - k*X, Y: X - n*Y}\n"


def file_with(model, limit, keys=""):
    return f"{model}claims: [{{id: c, kind: invariant, attracting: true, printed: [{limit}]{keys}}}]"


def result_of(*parts):
    (result,) = audited(parse_document(file_with(*parts)))
    return result


def total_in_the_end(values):
    system = study_of(FATAL).system
    point = {Symbol(name): value for name, value in values.items()}

    def rates(_, x):
        return rates_at(system, point | dict(zip(system.states, x, strict=True)))

    return solve_ivp(rates, (0, 30), [1, 1], rtol=1e-6).y[:, -1].sum()


def test_a_limit_fails_only_at_the_set_where_solutions_go_elsewhere():
    result = result_of(FATAL, "S + I = A/m")
    assert (result.verdict, result.checked, result.fails_at) == ("flagged", True, ("high",))
    assert total_in_the_end({"A": 1, "b": 0.1, "m": 1, "d": 1}) == pytest.approx(1, abs=1e-4)
    assert total_in_the_end({"A": 1, "b": 4, "m": 1, "d": 1}) == pytest.approx(0.75, abs=1e-4)
    assert "invariant" not in result.reason


@pytest.mark.parametrize("keys", [", at: low", ", when: R0 < 1"])
def test_a_true_limit_is_not_flagged_because_solutions_cross_it(keys):
    assert result_of(FATAL, "S + I = A/m", keys).verdict != "flagged"


def test_a_limit_is_proved_though_it_is_not_invariant_and_its_certificate_serves_no_other():
    true = file_with(CHAIN, "Y = c/(k*n)")
    evidence = certified(true)["c"]
    assert evidence[0]["verdict"] == "confirmed"
    assert not answer(true.replace("c/(k*n)", "c/(k*m)"), "c", *evidence).holds
    assert not answer(true.replace("attracting: true", "attracting: false"), "c", *evidence).holds


def test_the_checker_takes_no_exit_as_evidence_against_a_limit():
    limit = file_with(FATAL, "S + I = A/m", ", when: b*A < m*(m + d)")
    evidence = certified(limit.replace("attracting: true", "attracting: false"))["c"]
    assert evidence[0]["verdict"] == "flagged"
    assert not answer(limit, "c", *evidence).holds
