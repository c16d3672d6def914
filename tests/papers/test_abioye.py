"""What the audit of Abioye et al. must find. The numbers were worked out apart from the engine."""

import pytest
from sympy import Symbol

from tests.papers.audits import audited, findings, rate_at_witness, result
from tests.referee import abscissa, dfe_at, jacobian_at, number


@findings(
    confirmed="""eq-3.11 theorem-3.1-unstable""",
    flagged="""eq-3.4 theorem-3.1-stable theorem-3.2-unique theorem-3.2-none L-dot-line-3-step
        lyapunov-G""",
)
def test_a_named_finding(id, verdict):
    assert result("abioye", id).verdict == verdict, result("abioye", id).reason


@pytest.mark.parametrize("id", ["lyapunov-G"])
def test_a_flagged_function_rises_at_its_witness(id):
    assert rate_at_witness("abioye", id) > 0


def test_abioyes_R0_leaves_out_relapse():
    (difference,) = result("abioye", "eq-3.4-value").differences
    assert float(difference.printed_value) == pytest.approx(251.00, abs=0.005)
    assert float(difference.derived_value) == pytest.approx(255.37, abs=0.005)
    assert Symbol("R_h") in audited("abioye")[0].infected


def test_abioyes_theorem_fails_where_the_printed_R0_is_below_one_and_the_dfe_unstable():
    study, point = audited("abioye")[0], dict(result("abioye", "theorem-3.1-stable").witness)
    assert number(study.system.shorthands[Symbol("R0_paper")], point) <= 1
    assert abscissa(jacobian_at(study.system, dfe_at(study, point))) > 0
