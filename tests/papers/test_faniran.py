"""What the audit of Faniran et al. must find. The numbers were worked out apart from the engine."""

import pytest
import yaml
from sympy import Symbol

from tests.papers.audits import DERIVATIONS, audited, findings, rate_at_witness, result
from tests.referee import abscissa, dfe_at, jacobian_at, judged, number, speed, study_of

MISPRINTED_RATE = ("eq-7", "eq-8", "eq-13", "eq-14")


@findings(
    confirmed="""r0-formula theorem-1 theorem-2-stable theorem-2-unstable theorem-3-unique theorem-3-none
        theorem-4 vector-G lyapunov-L section-6-signs/alpha""",
    flagged="table-2/alpha lyapunov-V eq-15 eq-20 L-dot-line-4-reread V-dot-line-4",
)
def test_a_named_finding(id, verdict):
    assert result("faniran", id).verdict == verdict, result("faniran", id).reason


def test_the_flagged_function_rises_at_its_witness():
    assert rate_at_witness("faniran", "lyapunov-V") > 0


def test_fanirans_table_is_truncated_and_one_index_has_the_wrong_sign():
    for entry in ("rho_1", "mu_v", "beta_3"):
        assert result("faniran", f"table-2/{entry}").verdict == "confirmed"
        assert "truncated" in result("faniran", f"table-2/{entry}").reason
    assert result("faniran", "table-2/alpha").derived > 0 > result("faniran", "table-2/alpha").printed


def test_fanirans_global_theorem_is_proved_by_constructed_weights():
    assert result("faniran", "theorem-4").repair is not None
    assert result("faniran", "lyapunov-V").repair is not None


def test_the_misprinted_rate_is_charged_only_where_it_is_printed():
    causes = {id: found.cause for id, found in audited("faniran")[1].items() if found.cause}
    swaps = {id: cause.names for id, cause in causes.items() if {"beta_2", "beta_3"} <= set(cause.names)}
    assert swaps == dict.fromkeys(MISPRINTED_RATE, ("beta_2", "beta_3"))


def test_with_the_misprinted_rate_in_the_model_the_formula_for_R0_would_be_wrong():
    model = yaml.load((DERIVATIONS / "faniran.yaml").read_text("utf-8"), yaml.BaseLoader)
    printed = {
        claim["of"]: claim["printed"] for claim in model.pop("claims") if claim["id"] in MISPRINTED_RATE
    }
    model["readings"] = {"literal": {"equations": printed}}
    (found,) = judged(model, {"kind": "R0", "reading": "literal", "printed": "R0_paper"})
    assert (found.verdict, found.cause.names) == ("flagged", ("beta_3", "beta_2"))

    literal = study_of(yaml.safe_dump({"equations": model["equations"] | printed}, sort_keys=False))
    point = at_table_1(beta_1=0.001865)
    assert number(written("R0_paper"), point) < 1
    assert abscissa(jacobian_at(literal.system, dfe_at(literal, point))) > 0


def test_the_bound_in_the_proof_of_theorem_2_lacks_a_factor_of_mu_h():
    study = audited("faniran")[0]
    point = dfe_at(study, at_table_1()) | {Symbol("I_V"): 1}
    bound = study.system.write_out(result("faniran", "L-dot-line-4-reread").claim.printed.formula.expr)
    rate = number(speed(study.system, written("L")), point)
    assert rate == pytest.approx(number(bound, point) / 0.0000548**0.5)


def test_the_reused_name_is_charged_once():
    causes = {id: found.cause for id, found in audited("faniran")[1].items() if found.cause}
    assert [id for id, cause in causes.items() if "m_3" in cause.names] == ["eq-20"]


def test_the_terms_that_the_proof_of_theorem_4_leaves_out_are_carried_to_its_last_line():
    assert result("faniran", "V-dot-line-6").follows_from == "V-dot-line-4"


def test_the_misprinted_rate_and_the_wrong_weights_each_count_as_one_error():
    flags = {id: found for id, found in audited("faniran")[1].items() if found.verdict == "flagged"}
    roots = {id for id, found in flags.items() if not (found.follows_from or found.repeats)}
    assert roots & set(MISPRINTED_RATE) == {"eq-7"}
    assert roots & {"lyapunov-V", "V-dot-line-4", "means-bracket-3", "means-bracket-4"} == {"lyapunov-V"}
    assert all(found.grade != "conclusion" for found in flags.values())


def test_only_the_second_equals_sign_is_in_doubt():
    assert [id for id, found in audited("faniran")[1].items() if found.doubt] == ["m2-definition"]


def written(name):
    return audited("faniran")[0].system.shorthands[Symbol(name)]


def at_table_1(**changes):
    return audited("faniran")[0].system.values["table-1"] | {Symbol(p): v for p, v in changes.items()}
