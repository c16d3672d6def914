"""What the audit of Abioye et al. must find. The numbers were worked out apart from the engine."""

import numpy as np
import pytest
import yaml
from sympy import Symbol

from tests.papers.audits import DERIVATIONS, audited, findings, rate_at_witness, result
from tests.referee import abscissa, dfe_at, jacobian_at, number, speed

FILE = yaml.safe_load((DERIVATIONS / "abioye.yaml").read_text("utf-8"))


@findings(
    confirmed="eq-3.11 eq-3.15 root theorem-3.1-unstable",
    flagged="""eq-3.4 theorem-3.1-stable theorem-3.2-unique theorem-3.2-none L-dot-line-3-step
        lyapunov-L lyapunov-G theorem-3.3 P2-sign-below P2-sign-above eq-3.12 eq-3.14-at-limit""",
)
def test_a_named_finding(id, verdict):
    assert result("abioye", id).verdict == verdict, result("abioye", id).reason


@pytest.mark.parametrize("id", ["lyapunov-L", "lyapunov-G"])
def test_a_flagged_function_rises_at_its_witness(id):
    assert rate_at_witness("abioye", id) > 0


def test_abioyes_R0_leaves_out_relapse():
    assert result("abioye", "eq-3.4").fails_at == ("table-4.2",)
    (difference,) = result("abioye", "eq-3.4").differences
    assert float(difference.printed_value) == pytest.approx(251.00, abs=0.005)
    assert float(difference.derived_value) == pytest.approx(255.37, abs=0.005)
    assert Symbol("R_h") in audited("abioye")[0].infected


def test_abioyes_theorem_fails_where_the_printed_R0_is_below_one_and_the_dfe_unstable():
    study, point = audited("abioye")[0], dict(result("abioye", "theorem-3.1-stable").witness)
    assert number(study.system.shorthands[Symbol("R0_paper")], point) <= 1
    assert abscissa(jacobian_at(study.system, dfe_at(study, point))) > 0


def witness(id):
    """Return the witness of a flag, and its values by name."""
    point = dict(result("abioye", id).witness)
    return point, {x.name: float(value) for x, value in point.items()}


def test_the_printed_R0_is_the_spectral_radius_of_the_papers_own_matrices():
    system = audited("abioye")[0].system
    point = {Symbol(name): value for name, value in FILE["values"]["table-4.2"].items()}
    F, V = (np.array(result("abioye", id).printed.xreplace(point), float) for id in ("matrix-F", "matrix-V"))
    radius = max(abs(np.linalg.eigvals(F @ np.linalg.inv(V))))
    assert radius == pytest.approx(number(system.shorthands[Symbol("R0_paper")], point))


def test_nothing_is_judged_that_the_paper_does_not_say():
    never_printed = "eq-3.4-value ten-percent-mu ten-percent-delta_h ten-percent-delta_v"
    second_readings = """eq-3.4-eigenvalue L-dot-line-1-reread L-dot-line-3 eq-3.14 eq-3.14-without-return
        lyapunov-G-saturated"""
    too_literal = "endemic-exists root-sign-above L-dot-zero-at-threshold L-dot-zero-without-infectious"
    assert not set(f"{never_printed} {second_readings} {too_literal}".split()) & set(audited("abioye")[1])


def test_only_what_the_extraction_may_have_garbled_is_in_doubt():
    to_check = {id for id, found in audited("abioye")[1].items() if found.is_to_check}
    assert to_check == {"L-dot-line-1", "root-above"}


def test_the_first_lyapunov_function_rises_within_the_bounds_that_its_proof_uses():
    _, v = witness("lyapunov-L")
    assert v["S_h"] <= v["Lambda_h"] / v["mu"] and v["S_v"] <= v["Lambda_v"] / v["eta"]
    assert v["R_h"] > 0


def test_with_its_stated_limit_the_derivative_of_G_lacks_only_a_term_that_is_never_positive():
    found, (point, v) = result("abioye", "eq-3.14-at-limit"), witness("eq-3.14-at-limit")
    system = audited("abioye")[0].system
    point |= {Symbol("epsilon_h"): 0, Symbol("epsilon_v"): 0, Symbol("R_h"): point[Symbol("R_h_star")]}
    rate = number(speed(system, system.shorthands[Symbol("G")]), point)
    c_1 = v["xi"] * v["sigma_h"] * v["S_h_star"] * v["I_v_star"] / (v["nu"] * v["E_h_star"])
    ratio = v["I_h"] / v["I_h_star"]
    lacking = c_1 * v["gamma_2"] * v["R_h_star"] * (2 - ratio - 1 / ratio)
    assert lacking < 0
    assert rate - number(found.printed, point) == pytest.approx(lacking)


def test_an_endemic_equilibrium_is_lacking_only_where_infected_births_outrun_deaths():
    for id in ("theorem-3.2-unique", "theorem-3.3"):
        _, v = witness(id)
        assert v["mu"] + v["delta_h"] < v["psi"] < 1
    (repair,) = result("abioye", "theorem-3.2-unique").holds_if
    assert repair.gap == Symbol("mu") + Symbol("delta_h") - Symbol("psi")


def test_one_error_is_charged_once():
    assert result("abioye", "lyapunov-L").follows_from == "L-dot-line-3-step"
    assert result("abioye", "eq-3.14-at-limit").follows_from in ("eq-3.13/1", "eq-3.13/3")
    assert result("abioye", "eq-3.13/1").grade != "slip"
    assert result("abioye", "ten-percent-eta").grade == "slip"


def test_the_inverted_fractions_and_the_dropped_relapse_have_their_causes():
    assert "`S_h_star/S_h`" in result("abioye", "eq-3.12").cause.text
    assert "gamma_2" in result("abioye", "L-dot-line-3-step").cause.names
