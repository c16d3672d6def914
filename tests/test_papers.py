"""What the audits of the five papers must find. The numbers were worked out apart from the engine."""

from functools import cache
from pathlib import Path
from time import monotonic
from unittest.mock import patch

import pytest
from sympy import Symbol

from symmalaria.formats.reader import read_document
from tests import referee
from tests.referee import abscissa, dfe_at, jacobian_at, number, speed, study_of

DERIVATIONS = Path(__file__).parent.parent / "derivations"
CONFIRMED = {
    "abioye": "eq-3.11 theorem-3.1-unstable",
    "thesis": """eq-4.3.10 table-5.2-R0 H1-positive H2-positive H3-positive H4-positive
        theorem-4.3.1-stable theorem-4.3.1-unstable""",
    "ndamuzi": """theorem-2-stable-derived-R0 theorem-2-unstable-derived-R0 theorem-3-stable-derived-R0
        theorem-3-unstable-derived-R0 eq-26 eq-26-linear-factor""",
    "osman": "eq-3.5 lemma-3.1 theorem-3.2-stable theorem-3.2-unstable",
    "faniran": "r0-formula theorem-2-stable theorem-2-unstable theorem-3-unique theorem-3-none theorem-4",
}
FLAGGED = {
    "abioye": "eq-3.4 theorem-3.1-stable theorem-3.2-unique theorem-3.2-none L-dot-line-3-step lyapunov-G",
    "thesis": "table-5.3-R0 humans-bound endemic-E_h-with-a1",
    "ndamuzi": "eq-21 eq-22 eq-28 theorem-2-stable theorem-2-unstable theorem-3-stable theorem-3-unstable",
    "osman": "r0-baseline",
    "faniran": "table-2/alpha lyapunov-V eq-15 r0-formula-literal",
}
PAPERS = list(CONFIRMED)


@cache
def audited(paper):
    """Return a paper's study, its results by id, and whether a deadline was ever set or looked at."""
    path = DERIVATIONS / f"{paper}.yaml"
    study = study_of(path.read_text("utf-8"))
    with patch("symmalaria.algebra.budget.time") as clock:
        clock.monotonic.side_effect = monotonic
        results = referee.audited(read_document(path), seconds=None, study=study)
    return study, {result.id: result for result in results}, bool(clock.mock_calls)


def result(paper, id):
    return audited(paper)[1][id]


@pytest.mark.parametrize(
    ("paper", "id", "verdict"),
    [
        (paper, id, verdict)
        for verdict, table in (("confirmed", CONFIRMED), ("flagged", FLAGGED))
        for paper, ids in table.items()
        for id in ids.split()
    ],
)
def test_a_named_finding(paper, id, verdict):
    assert result(paper, id).verdict == verdict, result(paper, id).reason


@pytest.mark.parametrize(
    ("paper", "id", "expected"),
    [
        ("thesis", "table-5.3-R0", 415.70),
        ("ndamuzi", "R0-at-1000", 0.25589),
        ("ndamuzi", "R0-at-10000", 0.80920),
        ("osman", "r0-baseline", 4.969),
    ],
)
def test_a_wrong_number_is_flagged_with_the_right_one(paper, id, expected):
    assert result(paper, id).evidence == "digits"
    assert float(result(paper, id).derived) == pytest.approx(expected, rel=2e-5)


def test_abioyes_R0_leaves_out_relapse():
    (difference,) = result("abioye", "eq-3.4-value").differences
    assert float(difference.printed_value) == pytest.approx(251.00, abs=0.005)
    assert float(difference.derived_value) == pytest.approx(255.37, abs=0.005)
    assert Symbol("R_h") in audited("abioye")[0].infected


def test_abioyes_theorem_fails_where_the_printed_R0_is_below_one_and_the_dfe_unstable():
    study, point = audited("abioye")[0], dict(result("abioye", "theorem-3.1-stable").witness)
    assert number(study.system.shorthands[Symbol("R0_paper")], point) <= 1
    assert abscissa(jacobian_at(study.system, dfe_at(study, point))) > 0


def test_ndamuzis_cubic_coefficient_is_the_only_wrong_one():
    assert "the coefficient of `z^3`." in result("ndamuzi", "eq-21").reason


@pytest.mark.parametrize(
    ("paper", "id"),
    [("abioye", "lyapunov-G"), ("ndamuzi", "eq-22"), ("ndamuzi", "eq-28"), ("faniran", "lyapunov-V")],
)
def test_a_flagged_function_rises_at_its_witness(paper, id):
    found = result(paper, id)
    system = audited(paper)[0].system.fixing(found.claim.fixed)
    assert found.claim.reading is None
    assert number(speed(system, system.write_out(found.claim.printed.formula.expr)), dict(found.witness)) > 0


def test_the_thesis_theorem_is_confirmed_provided_B1_and_B2_are_positive():
    system = audited("thesis")[0].system
    conditions = result("thesis", "theorem-4.3.1-stable").conditions
    assert {system.write_out(c.gap) for c in conditions} == {
        system.shorthands[Symbol(B)] for B in ("B1", "B2")
    }


def test_fanirans_table_is_truncated_and_one_index_has_the_wrong_sign():
    for entry in ("rho_1", "mu_v", "beta_3"):
        assert result("faniran", f"table-2/{entry}").verdict == "confirmed"
        assert "truncated" in result("faniran", f"table-2/{entry}").reason
    assert result("faniran", "table-2/alpha").derived > 0 > result("faniran", "table-2/alpha").printed


def test_fanirans_global_theorem_is_proved_by_constructed_weights():
    assert result("faniran", "theorem-4").repair is not None
    assert result("faniran", "lyapunov-V").repair is not None


def test_at_most_one_result_in_twenty_is_undecided_and_each_says_why():
    results = [found for paper in PAPERS for found in audited(paper)[1].values()]
    undecided = [found for found in results if found.verdict == "undecided"]
    assert len(undecided) <= len(results) / 20
    assert all(found.reason for found in undecided)


@pytest.mark.parametrize("paper", PAPERS)
def test_every_flag_has_its_evidence(paper):
    for found in audited(paper)[1].values():
        if found.verdict == "flagged":
            assert found.witness is not None or found.evidence in ("shape", "undeclared"), found.id


@pytest.mark.parametrize("paper", PAPERS)
def test_every_verdict_is_checked(paper):
    decided = [found for found in audited(paper)[1].values() if found.verdict != "undecided"]
    assert {found.id: found.not_checked for found in decided if not found.checked} == {}


@pytest.mark.parametrize("paper", PAPERS)
def test_no_result_rests_on_the_clock(paper):
    assert not audited(paper)[2]
