"""What the audit of Ndamuzi et al. must find. The numbers were worked out apart from the engine."""

import pytest

from tests.papers.audits import findings, rate_at_witness, result, right_number


@findings(
    confirmed="""theorem-2-stable-derived-R0 theorem-2-unstable-derived-R0 theorem-3-stable-derived-R0
        theorem-3-unstable-derived-R0 eq-26 eq-26-linear-factor""",
    flagged="""eq-21 eq-22 eq-28 theorem-2-stable theorem-2-unstable theorem-3-stable
        theorem-3-unstable""",
)
def test_a_named_finding(id, verdict):
    assert result("ndamuzi", id).verdict == verdict, result("ndamuzi", id).reason


@pytest.mark.parametrize(("id", "expected"), [("R0-at-1000", 0.25589), ("R0-at-10000", 0.8092)])
def test_a_wrong_number_is_flagged_with_the_right_one(id, expected):
    assert right_number("ndamuzi", id) == pytest.approx(expected, rel=2e-5)


@pytest.mark.parametrize("id", ["eq-22", "eq-28"])
def test_a_flagged_function_rises_at_its_witness(id):
    assert rate_at_witness("ndamuzi", id) > 0


def test_ndamuzis_cubic_coefficient_is_the_only_wrong_one():
    assert "the coefficient of `z^3`." in result("ndamuzi", "eq-21").reason
