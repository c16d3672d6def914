"""What the audit of the thesis must find. The numbers were worked out apart from the engine."""

import pytest
from sympy import Symbol

from tests.papers.audits import audited, findings, result, right_number


@findings(
    confirmed="""eq-4.3.10 table-5.2-R0 H1-positive H2-positive H3-positive H4-positive
        theorem-4.3.1-stable theorem-4.3.1-unstable""",
    flagged="""table-5.3-R0 humans-bound endemic-E_h-with-a1""",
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
