"""What the audit of the thesis must find. The numbers were worked out apart from the engine."""

import numpy as np
import pytest
import yaml
from sympy import Symbol, expand, symbols

from tests.papers.audits import DERIVATIONS, audited, findings, result, right_number
from tests.referee import abscissa, dfe_at, jacobian_at, number, rates_at

FILE = yaml.safe_load((DERIVATIONS / "thesis.yaml").read_text("utf-8"))


@findings(
    confirmed="""eq-4.3.10 table-5.2-R0 H1-positive H2-positive H3-positive H4-positive
        theorem-4.3.1-stable theorem-4.3.1-unstable abstract-r0 lemma-4.2.1 lemma-4.2.1-signs""",
    flagged="""table-5.3-R0 humans-bound endemic-E_h-with-a1 humans-limit mosquitoes-limit
        theorem-4.3.1-negative-factors endemic-exists criterion-order-4-matrix""",
)
def test_a_named_finding(id, verdict):
    assert result("thesis", id).verdict == verdict, result("thesis", id).reason


@pytest.mark.parametrize(("id", "expected"), [("table-5.3-R0", 415.7)])
def test_a_wrong_number_is_flagged_with_the_right_one(id, expected):
    assert right_number("thesis", id) == pytest.approx(expected, rel=2e-5)


def test_the_thesis_theorem_is_confirmed_provided_B1_and_B2_are_positive():
    system = audited("thesis")[0].system
    conditions = result("thesis", "theorem-4.3.1-stable").conditions
    assert {system.write_out(c.gap) for c in conditions} == {
        system.shorthands[Symbol(B)] for B in ("B1", "B2")
    }


def table(name, **changes):
    return {Symbol(x): value for x, value in (FILE["values"][name] | changes).items()}


def shorthand(name, point):
    return number(audited("thesis")[0].system.shorthands[Symbol(name)], point)


def test_with_both_factors_negative_the_dfe_is_unstable_though_R0_is_below_one():
    study, example = audited("thesis")[0], table("table-5.2", delta_h=0.3)
    for point in (dict(result("thesis", "theorem-4.3.1-negative-factors").witness), example):
        assert shorthand("B1", point) < 0 and shorthand("B2", point) < 0 and shorthand("R0_paper", point) < 1
        assert abscissa(jacobian_at(study.system, dfe_at(study, point))) > 0


def test_the_signs_in_the_proof_need_no_proviso_beyond_the_proofs_own():
    for id in ("A0-positive", "A0-negative", "H1-positive", "H2-positive", "H3-positive", "H4-positive"):
        assert not result("thesis", id).conditions


def test_the_abstract_is_read_at_the_table_for_which_it_is_true():
    assert shorthand("R0_paper", table(result("thesis", "abstract-r0").claim.at)) < 1


def test_table_5_1_has_no_endemic_equilibrium_though_R0_is_above_one():
    point = table("table-5.1")
    v = {x.name: value for x, value in point.items()}
    R0, B1, a0, a1 = (shorthand(name, point) for name in ("R0_paper", "B1", "a0", "a1"))
    # Eliminating the other states leaves an equation of degree one for I_h, whose root is negative.
    slope = v["pi_h"] * v["beta_m"] - (v["gamma_h"] * a0 - B1 * a1) * v["mu_m"] * R0**2
    assert R0 > 1 and v["pi_h"] * v["mu_m"] * (R0**2 - 1) / slope < 0
    assert result("thesis", "endemic-exists").fails_at == ("table-5.1",)


def test_the_limit_of_the_humans_is_refuted_by_a_solution_at_rest():
    system, point = audited("thesis")[0].system, dict(result("thesis", "humans-limit").witness)
    assert rates_at(system, point) == pytest.approx(0, abs=1e-9)
    assert shorthand("N_h", point) == pytest.approx(108.604, rel=1e-5)
    assert "table-5.2" not in result("thesis", "humans-limit").fails_at


def test_boundedness_is_not_judged_and_needs_the_condition_that_we_name():
    assert "theorem-4.2.1" not in audited("thesis")[1]
    assert any(
        "Theorem 4.2.1" in entry and "delta_h <= alpha_h + mu_h" in entry for entry in FILE["unchecked"]
    )
    system = audited("thesis")[0].system
    S_h, E_h, I_m, beta_h, delta_h, alpha_h, mu_h = symbols("S_h E_h I_m beta_h delta_h alpha_h mu_h")
    assert expand(system.rates[E_h] - (delta_h - alpha_h - mu_h) * E_h) == beta_h * S_h * I_m


def test_the_printed_determinant_is_expanded_rightly():
    found = result("thesis", "criterion-order-4-matrix")
    a = [float(dict(found.witness)[Symbol(f"a_{i}")]) for i in range(5)]
    determinant = np.linalg.det([[a[1], a[0], 0], [a[3], a[2], a[1]], [0, a[4], a[2]]])
    assert float(found.differences[0].printed_value) == pytest.approx(determinant)


def test_no_function_of_time_and_no_restatement_is_judged():
    ours = "humans-solution mosquitoes-solution index-ranking criterion-order-2 criterion-delta-2"
    assert not set(ours.split()) & set(audited("thesis")[1])


def test_the_theorem_is_repaired_by_a_hypothesis_that_every_table_meets():
    found, system = result("thesis", "theorem-4.3.1-negative-factors"), audited("thesis")[0].system
    assert found.holds_if
    for name in FILE["values"]:
        assert all(number(system.write_out(r.gap), table(name)) > 0 for r in found.holds_if)


def test_no_bound_is_suggested_that_is_negative_at_the_thesis_values():
    assert result("thesis", "humans-bound").cause is None
