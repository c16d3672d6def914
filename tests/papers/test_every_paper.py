"""What must be true of the audit of each of the five papers."""

import re

import pytest
import yaml

from tests.papers.audits import DERIVATIONS, PAPERS, audited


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


@pytest.mark.parametrize("paper", PAPERS)
def test_a_file_says_what_it_leaves_out_and_its_prose_has_no_raw_symbol(paper):
    file = yaml.safe_load((DERIVATIONS / f"{paper}.yaml").read_text("utf-8"))
    assert "model-labelled" in file["note"] and 4 <= len(file["unchecked"]) <= 8
    prose = [claim.get(key, "") for claim in file["claims"] for key in ("where", "note", "doubt")]
    words = [re.sub("`[^`]+`", "", text) for text in (*prose, *file["unchecked"], file["note"])]
    assert [text for text in words if re.search("[_^*`]", text)] == []
