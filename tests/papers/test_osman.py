"""What the audit of Osman et al. must find. The numbers were worked out apart from the engine."""

import pytest

from tests.papers.audits import audited, findings, result, right_number


@findings(
    confirmed="eq-3.5 lemma-3.1 attracting endemic-exists theorem-3.2-stable theorem-3.2-unstable",
    flagged="r0-baseline table-2/alpha_h",
)
def test_a_named_finding(id, verdict):
    assert result("osman", id).verdict == verdict, result("osman", id).reason


@pytest.mark.parametrize(("id", "expected"), [("r0-baseline", 4.969), ("r0-item-iii-reread", 4.24314)])
def test_a_wrong_number_is_flagged_with_the_right_one(id, expected):
    assert right_number("osman", id) == pytest.approx(expected, rel=2e-5)


def test_item_iii_agrees_with_the_baseline_when_it_is_read_for_the_other_subscript():
    assert round(0.0137 * (0.035 / 0.048) ** 0.5, 4) == 0.0117
    assert result("osman", "r0-item-iii-reread").follows_from == "r0-baseline"


def test_one_error_alone_changes_a_conclusion():
    roots = [found for found in audited("osman")[1].values() if not (found.follows_from or found.repeats)]
    assert [found.id for found in roots if found.grade == "conclusion"] == ["r0-baseline"]


def test_an_index_from_a_rounded_input_is_a_slip():
    assert round(4.74e-5 / (2 * (0.0833 + 4.74e-5)), 8) == 0.00028435
    assert result("osman", "table-2/alpha_h").grade == "slip"


def test_the_doubts_are_on_a_lost_zero_and_on_an_entry_of_a_determinant():
    assert [id for id, found in audited("osman")[1].items() if found.doubt] == ["dfe-restated", "eq-3.7"]
