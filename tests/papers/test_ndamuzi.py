"""What the audit of Ndamuzi et al. must find. The numbers were worked out apart from the engine."""

import numpy as np
import pytest
import yaml
from sympy import Symbol, symbols

from symmalaria.formats.reader import read_document
from tests.papers.audits import DERIVATIONS, audited, findings, rate_at_witness, result, right_number
from tests.referee import abscissa, dfe_at, jacobian_at, judged, number, rates_at, speed

PAPER = DERIVATIONS / "ndamuzi.yaml"
FALSE_THEOREMS = ("theorem-2-stable", "theorem-3-stable", "proposition-4-none")
alpha_h, alpha_v, mu_h, mu_v = symbols("alpha_h alpha_v mu_h mu_v")


@findings(
    confirmed="""theorem-1-positivity theorem-1-region theorem-1-signs theorem-1-signs-2 eq-11-T eq-13 eq-16
        eq-18 theorem-2-unstable theorem-3-unstable coefficients-change-sign descartes-stable
        descartes-unstable proposition-4-exists endemic-unique eq-26 eq-26-linear-factor""",
    flagged="""humans-limit eq-13-constant eq-16-sums eq-21 eq-22 eq-28 theorem-2-stable theorem-3-stable
        proposition-4-none""",
    undecided="theorem-5",
)
def test_a_named_finding(id, verdict):
    assert result("ndamuzi", id).verdict == verdict, result("ndamuzi", id).reason


@pytest.mark.parametrize(("id", "expected"), [("R0-at-1000", 0.25589), ("R0-at-10000", 0.8092)])
def test_a_wrong_number_is_flagged_with_the_right_one(id, expected):
    assert right_number("ndamuzi", id) == pytest.approx(expected, rel=2e-5)


@pytest.mark.parametrize("id", ["eq-22", "eq-28"])
def test_a_flagged_function_rises_at_its_witness(id):
    assert rate_at_witness("ndamuzi", id) > 0


def test_the_function_for_the_dfe_also_rises_where_the_dfe_is_stable():
    study = audited("ndamuzi")[0]
    point = dict.fromkeys(study.system.parameters, 1)
    point |= dict(zip(symbols("N_h N_v sigma c"), [100, 100, 10, 0.01], strict=True))
    assert abscissa(jacobian_at(study.system, dfe_at(study, point))) < 0
    point |= dict(zip(study.system.states, [98, 2, 0, 0, 99, 1], strict=True))
    assert number(speed(study.system, study.system.shorthands[Symbol("V_0")]), point) > 0


def test_ndamuzis_cubic_coefficient_is_the_only_wrong_one():
    assert "the coefficient of `z^3`." in result("ndamuzi", "eq-21").reason


@pytest.mark.parametrize("id", FALSE_THEOREMS)
def test_a_false_theorem_fails_inside_the_papers_region(id):
    study, point = audited("ndamuzi")[0], dict(result("ndamuzi", id).witness)
    assert point[mu_h] <= point[alpha_h]
    assert point[mu_v] <= point[alpha_v]
    assert printed_R0(point) <= 1
    assert abscissa(jacobian_at(study.system, dfe_at(study, point))) > 0
    assert result("ndamuzi", id).follows_from == "eq-13-constant"
    assert [relation.gap.free_symbols for relation in result("ndamuzi", id).holds_if] == [{Symbol("R0")}]


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ({"kind": "stable", "when": "R0 < 1"}, "confirmed"),
        ({"kind": "stable", "scope": "global", "when": "R0 < 1"}, "confirmed"),
        ({"kind": "unstable", "when": "R0 > 1"}, "confirmed"),
        ({"kind": "unstable", "when": "R0_paper > 1"}, "flagged"),
    ],
)
def test_outside_the_region_only_the_derived_R0_is_a_threshold(claim, verdict):
    model = yaml.load(PAPER.read_text("utf-8"), yaml.BaseLoader)
    del model["claims"]
    assert [found.verdict for found in judged(model, claim)] == [verdict]


def test_in_the_region_a_printed_R0_above_one_means_growth_and_the_constant_term_tells_stability():
    study, random, seen = audited("ndamuzi")[0], np.random.default_rng(1), set()
    for _ in range(40):
        point = {p: random.uniform(0.1, 1) for p in study.system.parameters}
        point |= {alpha: point[mu] * random.uniform(1, 2) for alpha, mu in ((alpha_h, mu_h), (alpha_v, mu_v))}
        point[Symbol("sigma")] *= 10
        jacobian = jacobian_at(study.system, dfe_at(study, point))
        grows, above = abscissa(jacobian) > 0, printed_R0(point) > 1
        assert grows == (np.poly(jacobian)[-1] < 0)
        seen.add((above, grows))
    assert seen == {(False, False), (False, True), (True, True)}


def test_with_totals_that_vary_a_state_without_infection_is_at_rest_only_if_births_equal_deaths():
    sums = read_document(PAPER).readings["sums"]
    point = dict.fromkeys(sums.parameters, 1) | dict(zip(sums.states, [5, 0, 0, 0, 7, 0], strict=True))
    assert not rates_at(sums, point).any()
    assert list(rates_at(sums, point | {alpha_h: 2, alpha_v: 3})) == [5, 0, 0, 0, 14, 0]
    assert result("ndamuzi", "eq-16-sums").grade != "slip"


def test_with_fewer_births_than_deaths_the_totals_fall_through_their_printed_limits():
    sums = read_document(PAPER).readings["sums"]
    point = dict.fromkeys(sums.parameters, 1) | {mu_h: 2, mu_v: 2}
    point |= dict(zip(sums.states, [1, 0, 0, 0, 1, 0], strict=True))
    assert [number(speed(sums, sums.shorthands[N]), point) for N in symbols("N_h N_v")] == [-1, -1]


def printed_R0(point):
    return number(audited("ndamuzi")[0].system.shorthands[Symbol("R0_paper")], point)
