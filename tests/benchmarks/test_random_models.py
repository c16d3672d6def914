"""A short run of the benchmark on random models, and the checks that it catches a wrong verdict."""

import ast
from dataclasses import replace
from pathlib import Path

import pytest
from sympy import Symbol

from benchmarks import confronting, random_models
from benchmarks.confronting.claims import KINDS
from benchmarks.confronting.dynamics import Dynamics
from benchmarks.confronting.meanings import MEANINGS, endemic_equilibria
from benchmarks.confronting.models import RandomModel
from benchmarks.random_models import RandomPaper, missed_targets
from symmalaria.claims import auditor, refutation
from symmalaria.claims.kinds import endemic_count

SEEDS = (5, 6, 14, 15, 24, 56)


@pytest.fixture(scope="module")
def papers():
    return {seed: RandomPaper(seed) for seed in SEEDS}


@pytest.fixture(scope="module")
def found(papers):
    return [one for paper in papers.values() for one in paper.audited(seconds=None)]


@pytest.fixture
def few_starts(monkeypatch):
    monkeypatch.setattr(random_models, "EFFORT_FOR_A_CONTRADICTION", 1)


def test_no_verdict_is_contradicted_or_refused(papers, found):
    families = {"groups", "patches", "strains", "immune response", "predators", "reinfection"}
    assert {paper.model.features[0] for paper in papers.values()} == families
    assert missed_targets(found) == []
    assert sum(one.agrees is True for one in found) > 0.7 * len(found)


@pytest.mark.usefixtures("few_starts")
@pytest.mark.parametrize("row", KINDS)
def test_a_flag_that_is_turned_into_a_confirmation_is_contradicted(papers, found, row):
    flags = [one for one in found if one.row == row and one.result.verdict == "flagged"]
    planted = (papers[c.seed].agrees(c.claim, replace(c.result, verdict="confirmed")) for c in flags)
    assert False in planted


@pytest.mark.usefixtures("few_starts")
def test_a_confirmation_that_is_turned_into_a_flag_is_contradicted(papers, found):
    right = [one for one in found if one.agrees and one.result.verdict == "confirmed" and "at" in one.claim]
    assert len(right) > 8
    for one in right[::2]:
        witness = dict.fromkeys(map(Symbol, papers[one.seed].model.equations), 0.001)
        wrong = replace(one.result, verdict="flagged", witness=witness)
        assert papers[one.seed].agrees(one.claim, wrong) is False, one.claim


@pytest.mark.usefixtures("few_starts")
def test_a_false_proof_that_gets_past_the_veto_and_the_checker_misses_a_target(monkeypatch):
    monkeypatch.setattr(endemic_count, "_proof", lambda *_: ["A false proof."])
    monkeypatch.setattr(refutation, "wrong_count", lambda *_: None)
    monkeypatch.setattr(refutation, "veto", lambda *_: None)
    monkeypatch.setattr(auditor, "checked", lambda result, *_: replace(result, certificate={}))
    paper = RandomPaper(6)
    paper.claims = [("count", {"id": "c", "kind": "endemic_count", "when": ["R0 > 1"], "printed": "2"})]
    assert missed_targets(list(paper.audited(seconds=None))) == ["a verdict is contradicted"]


def test_both_branches_of_a_backward_bifurcation_are_found():
    """The equilibria solve b (1 - I) (1 + a I) = g, that is 8 I^2 - 7 I + 1 = 0."""
    equations = {"I": "b*I*(1 + a*I)*(1 - I) - g*I"}
    model = RandomModel([], equations, infected=["I"], closed=["I"], implied=True)
    model.new_infections = {"I": "b*I"}
    at = Dynamics(model, {"a": 8, "b": 1, "g": 2})
    levels = sorted(x[0] for x in endemic_equilibria({}, at))
    assert levels == pytest.approx([(7 - 17**0.5) / 16, (7 + 17**0.5) / 16])
    claim = {"kind": "stable", "equilibrium": "dfe"}
    assert [MEANINGS["stable"]({**claim, "scope": scope}, at) for scope in ("local", "global")] == [
        True,
        False,
    ]
    assert not at.attracts(at.dfe)


def test_the_numerical_side_imports_nothing_from_the_package_or_its_algebra():
    sources = [ast.parse(path.read_text()) for path in Path(confronting.__file__).parent.glob("*.py")]
    nodes = [node for source in sources for node in ast.walk(source)]
    names = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    names += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    assert {"symmalaria", "sympy", "flint"}.isdisjoint(name.partition(".")[0] for name in names)
