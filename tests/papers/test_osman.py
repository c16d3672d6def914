"""What the audit of Osman et al. must find. The numbers were worked out apart from the engine."""

import pytest

from tests.papers.audits import findings, result, right_number


@findings(
    confirmed="""eq-3.5 lemma-3.1 theorem-3.2-stable theorem-3.2-unstable""",
    flagged="""r0-baseline""",
)
def test_a_named_finding(id, verdict):
    assert result("osman", id).verdict == verdict, result("osman", id).reason


@pytest.mark.parametrize(("id", "expected"), [("r0-baseline", 4.969)])
def test_a_wrong_number_is_flagged_with_the_right_one(id, expected):
    assert right_number("osman", id) == pytest.approx(expected, rel=2e-5)
