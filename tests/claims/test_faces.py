"""Claims that say nothing, or do not say which equilibrium they mean; and the faces, found by brute force."""

from itertools import combinations
from pathlib import Path

import pytest
import yaml
from flint import fmpq
from sympy import Symbol

from symmalaria.algebra.precision import working_precision
from symmalaria.analysis.equilibria import endemic_count
from symmalaria.analysis.equilibria.endemic_faces import endemic_faces
from symmalaria.analysis.equilibria.endemic_numbers import equilibria, searched_on
from symmalaria.analysis.numeric_model import parameter_values
from symmalaria.analysis.sections.endemic import endemic
from symmalaria.analysis.sections.lyapunov import lyapunov
from symmalaria.claims import refutation
from symmalaria.claims.judgement import Judgement
from symmalaria.claims.kinds import stability
from symmalaria.errors import SymmalariaError
from tests.referee import judged, study_of

CASES = yaml.load((Path(__file__).parent / "cases" / "faces.yaml").read_text("utf-8"), yaml.BaseLoader)
MODELS = {name: case["model"] for name, case in CASES.items()} | {
    "logistic": {
        "equations": {"S": "r*S*(1 - S/K) - d*S - b*S*I", "I": "b*S*I - k*I"},
        "assume": ["b < 2"],
        "values": {
            "dead": {"r": 1, "K": 10, "d": 2, "b": 1, "k": 1},
            "fast": {"r": 3, "K": 10, "d": 2, "b": 5, "k": 1},
        },
    }
}


def result_of(model, claim):
    (result,) = judged(MODELS[model], yaml.load(claim, yaml.BaseLoader))
    return result


@pytest.mark.parametrize(
    ("model", "claim", "words"),
    [
        ("immune-response", "{kind: endemic_count, at: base, printed: 1}", "`absent`"),
        ("immune-response", "{kind: endemic_count, at: base, printed: 2}", "`absent`"),
        ("immune-response", "{kind: endemic_count, when: J1 > o/f, printed: 1}", "`absent`"),
        ("immune-response", "{kind: endemic, at: weak, printed: T_star = 1}", "`absent`"),
        ("immune-response", "{kind: stable, equilibrium: endemic, at: weak}", "`absent`"),
        ("immune-response", "{kind: endemic, when: J1 < o/f, printed: T_star = 7}", "`absent`"),
        ("immune-response", "{kind: endemic, absent: [T], printed: J_star = 1}", "says nothing"),
        ("immune-response", "{kind: endemic_count, absent: [J], printed: 1}", "says nothing"),
        ("immune-response", "{kind: stable, set: {P: 0}, when: R0 < 1}", "cannot `set`"),
        ("four-strains", "{kind: endemic, when: b1 > b2, printed: S_star = g/b1}", "`absent`"),
        ("two-branches", "{kind: statement, at: t, when: I_star > 9, printed: I_star = 1}", "says nothing"),
        ("two-branches", "{kind: endemic_count, at: t, when: I_star > 9, printed: 1}", "says nothing"),
        ("two-branches", "{kind: stable, equilibrium: endemic, when: I_star > Lambda/k}", "says nothing"),
        ("two-branches", "{kind: endemic_count, at: t, when: I > 1, printed: 1}", "`region`"),
        ("logistic", "{kind: unstable, at: dead}", "`r > d`"),
        ("logistic", "{kind: dfe, at: dead, printed: [-10, 0]}", "`r > d`"),
        ("logistic", "{kind: statement, at: dead, printed: S_dfe < 0}", "`r > d`"),
        ("logistic", "{kind: unstable, at: fast}", "`b < 2`"),
    ],
)
def test_a_claim_that_is_ambiguous_or_empty_is_undecided(model, claim, words):
    result = result_of(model, claim)
    assert result.verdict == "undecided"
    assert words in result.reason


def test_a_formula_that_needs_no_dfe_is_judged_at_a_set_that_has_none():
    assert result_of("logistic", "{kind: statement, at: dead, printed: d/r = 2.0}").verdict == "confirmed"


@pytest.mark.parametrize("claim", ["{kind: stable, absent: [P]}", "{kind: R0, absent: any, printed: 1}"])
def test_absent_is_refused_on_a_claim_about_no_equilibrium_with_infection(claim):
    with pytest.raises(SymmalariaError, match="about none"):
        result_of("immune-response", claim)


@pytest.mark.parametrize(
    ("model", "claim", "names", "words"),
    [
        ("second-parasite", "{kind: endemic, printed: T_star = n/g}", ("P", "Q"), "absent: [P, Q]"),
        ("immune-response", "{kind: endemic, set: {P: 0}, printed: J_star = o/f}", (), "absent: []"),
        ("immune-response", "{kind: unstable, equilibrium: endemic, at: base}", ("P",), "absent: [P]"),
        ("two-branches", "{kind: statement, at: t, printed: I_star = 4}", (), "I_star > 2"),
    ],
)
def test_a_flag_says_where_the_claim_holds(model, claim, names, words):
    cause = result_of(model, claim).cause
    assert (cause.kind, cause.names) == ("other-equilibrium", names)
    assert words in cause.text


def test_a_witness_shows_its_face_and_its_equilibrium():
    result = result_of("immune-response", "{kind: stable, equilibrium: endemic, absent: any, at: base}")
    assert [result.witness[Symbol(f"{x}_star")] for x in "TJP"] == [1, 9, 0]


def test_a_witness_meets_what_is_assumed_of_the_states():
    witness = result_of("assumed", "{kind: statement, printed: I*b < 1}").witness
    assert 2 * (witness[Symbol("S")] + witness[Symbol("I")]) <= 1


@pytest.mark.parametrize("model", ["second-parasite", "two-responses", "all-infected"])
@working_precision()
def test_a_search_of_every_set_of_zeros_finds_the_same_equilibria(model):
    study = study_of(yaml.safe_dump(MODELS[model], sort_keys=False))
    states, point = study.system.states, parameter_values(study.system, next(iter(study.system.values)))
    subsets = [frozenset(c) for k in range(len(states)) for c in combinations(states, k)]
    with_infection = [zeros for zeros in subsets if not zeros >= set(study.infected)]
    found = {zeros: searched_on(study, point, zeros) for zeros in with_infection}
    assert {zeros for zeros in found if found[zeros]} <= set(endemic_faces(study).found)
    exact = equilibria(study, point)
    assert exact.certain

    def rounded(some):
        return sorted([round(float(state[x] + fmpq(0)), 7) for x in states] for state in some)

    assert rounded(exact.found) == rounded(state for some in found.values() for state in some)


def test_a_numerical_search_stops_a_false_proof(monkeypatch):
    monkeypatch.setattr(refutation, "wrong_count", lambda *_: None)
    monkeypatch.setattr(endemic_count, "by_descartes", lambda *_: ["A false proof."])
    model = {"equations": {"U": "a - b*U*W^2 - m*U", "W": "b*U*W^2 - k*W"}}
    (result,) = judged(model, {"kind": "endemic_count", "when": "b*a^2 > 5*m*k^2", "printed": 1})
    assert result.verdict == "undecided"
    assert "numerical search" in result.reason


@working_precision()
def test_a_derivation_says_which_equilibrium_it_gives():
    found = endemic(study_of(yaml.safe_dump(MODELS["second-parasite"], sort_keys=False)))
    assert 0 not in found.point.values()
    assert any("every state positive" in finding.statement for finding in found.findings)
    forced = endemic(study_of("{S: A - b*S*I - m*S, I: b*S*I - g*I - q*I*Z, Z: -d*Z}"))
    assert "`Z = 0`" in forced.findings[-1].statement


@working_precision()
def test_a_derivation_proves_nothing_under_a_hypothesis_that_no_values_meet():
    study = study_of("equations: {S: A - b*S*I - m*S, I: b*S*I - g*I}\nassume: [b*A < m*g]")
    assert not any(finding.holds for finding in endemic(study).findings if "> 1" in finding.statement)


@pytest.mark.parametrize("where", [{"when": "b > 100*k"}, {"at": "t"}])
@pytest.mark.parametrize("equilibrium", ["dfe", "endemic"])
def test_a_numerical_search_stops_a_false_global_proof(monkeypatch, equilibrium, where):
    """The DFE is locally stable, and there are two endemic equilibria if b > 4 k."""
    monkeypatch.setattr(stability.StabilityClaim, "_with_another", lambda *_: None)
    for step in ("_at_a_set", "_endemic", "_disease_free"):
        monkeypatch.setattr(
            stability.StabilityClaim, step, lambda *_: Judgement("confirmed", "A false proof.")
        )
    model = {
        "equations": {"U": "k - b*U*W^2 - k*U", "W": "b*U*W^2 - k*W"},
        "values": {"t": {"b": 5, "k": 1}},
    }
    (result,) = judged(model, {"kind": "stable", "equilibrium": equilibrium, "scope": "global", **where})
    assert result.verdict == "undecided"
    assert "numerical search" in result.reason


@working_precision()
def test_a_derivation_does_not_take_a_parameter_for_a_coordinate():
    study = study_of("{S: m*(S_star - S) - b*S*I, I: b*S*I - g*I}")
    assert "`S_star`" in endemic(study).reason
    assert lyapunov(study).endemic is None
    assert lyapunov(study).dfe_finding.holds
    (state,) = equilibria(
        study, {p: fmpq(4 if p.name == "S_star" else 1) for p in study.system.parameters}
    ).found
    assert [float(value) for value in state.values()] == pytest.approx([1, 3])
