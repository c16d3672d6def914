"""What the audit of Faniran et al. must find. The numbers were worked out apart from the engine."""

import pytest

from tests.papers.audits import findings, rate_at_witness, result


@findings(
    confirmed="""r0-formula theorem-2-stable theorem-2-unstable theorem-3-unique theorem-3-none theorem-4""",
    flagged="""table-2/alpha lyapunov-V eq-15 r0-formula-literal""",
)
def test_a_named_finding(id, verdict):
    assert result("faniran", id).verdict == verdict, result("faniran", id).reason


@pytest.mark.parametrize("id", ["lyapunov-V"])
def test_a_flagged_function_rises_at_its_witness(id):
    assert rate_at_witness("faniran", id) > 0


def test_fanirans_table_is_truncated_and_one_index_has_the_wrong_sign():
    for entry in ("rho_1", "mu_v", "beta_3"):
        assert result("faniran", f"table-2/{entry}").verdict == "confirmed"
        assert "truncated" in result("faniran", f"table-2/{entry}").reason
    assert result("faniran", "table-2/alpha").derived > 0 > result("faniran", "table-2/alpha").printed


def test_fanirans_global_theorem_is_proved_by_constructed_weights():
    assert result("faniran", "theorem-4").repair is not None
    assert result("faniran", "lyapunov-V").repair is not None
