"""Which equilibrium a claim is about, how many there are, and their stability: the checker alone decides."""

import json
from copy import deepcopy
from functools import cache

import pytest

from symmalaria.claims.auditor import Auditor
from symmalaria.formats.reader import parse_document
from tests.checker.certifying import answer, certified

SIR = """
equations:
  S: L - b*S*I - m*S
  I: b*S*I - (g + m)*I
  R: g*I - m*R
values:
  t: {L: 10, b: 1, m: 1, g: 1}
  low: {L: 1, b: 1, m: 1, g: 1}
claims:
  - {id: one, kind: endemic_count, when: R0 > 1, printed: 1}
  - {id: none, kind: endemic_count, when: R0 < 1, printed: 0}
  - {id: stable, kind: stable, equilibrium: endemic, when: R0 > 1}
  - {id: promised, kind: stable, equilibrium: endemic, when: b < 1}
  - {id: level, kind: endemic, printed: S_star = (g + m)/b}
  - {id: lacking, kind: endemic, at: low, printed: S_star = 2}
"""
TREATMENT = """
equations:
  S: A - b*S*I - m*S
  I: b*S*I - g*I - c*I/(1 + h*I)
define: {a2: b*g*h, a1: b*(g + c) + m*g*h - b*A*h, a0: m*(g + c) - b*A}
values:
  t: {A: 10, m: 1, b: 1, g: 1, c: 11, h: 4}
claims:
  - {id: two, kind: endemic_count, when: [a0 > 0, a1 < 0, a1^2 > 4*a0*a2], printed: 2}
  - {id: upper, kind: endemic_count, when: [a0 > 0, a1 < 0, a1^2 > 4*a0*a2, 2*a2*I_star > -a1], printed: 1}
  - {id: listed, kind: endemic_count, at: t, printed: 2}
  - {id: surd, kind: endemic, at: t, when: I_star > 1, printed: I_star = (6 + sqrt(34))/2}
  - {id: saddle, kind: unstable, equilibrium: endemic, at: t, when: I_star < 1}
  - {id: rival, kind: stable, equilibrium: endemic, scope: global, at: t, when: I_star > 1}
"""
RESPONSE = """
equations:
  T: s - m*T - g*T*J
  J: g*T*J - n*J - h*P*J
  P: f*J*P - o*P
values:
  t: {s: 10, m: 1, g: 1, n: 1, h: 1, f: 1, o: 1}
claims:
  - {id: without, kind: endemic, absent: [P], printed: T_star = n/g}
  - {id: both, kind: endemic_count, absent: any, at: t, printed: 2}
  - {id: inner, kind: endemic_count, absent: [], at: t, printed: 1}
  - {id: three, kind: endemic_count, at: t, printed: 3}
  - {id: meanings, kind: endemic_count, when: R0 > 1, printed: 1}
  - {id: invaded, kind: unstable, equilibrium: endemic, absent: [P], when: s/n - m/g > o/f}
"""
OTHERS = """
equations:
  S: -b*S*I + w*R
  I: b*S*I - g*I
  R: g*I - w*R
dfe: {S: N}
readings:
  share:
    equations: {S: L - b*S*I - m*S, R: (1 - p)*g*I - m*R}
    dfe: {S: }
    assume: [p <= 1]
  logarithm:
    equations: {S: m - b*S*I - m*S, I: b*S*I + log(1 - p)*I - m*I, R: -log(1 - p)*I - m*R}
    dfe: {S: }
    assume: [p < 1]
  fading:
    equations: {S: L - b*S*I - m*S, R: -m*R}
    dfe: {S: }
  capped:
    equations: {S: L - b*S*I - m*S, I: "b*S*I - g*I - r*Min(I, 1)", R: g*I - m*R}
    dfe: {S: }
claims:
  - {id: total, kind: endemic, printed: I_star = w*N/g}
  - {id: share, reading: share, kind: endemic_count, when: R0 > 1, printed: 1}
  - {id: log-none, reading: logarithm, kind: endemic_count, when: R0 > 1, printed: 0}
  - {id: log-level, reading: logarithm, kind: endemic, printed: S_star = 2/R0}
  - {id: forced, reading: fading, kind: endemic_count, absent: [], when: R0 > 1, printed: 1}
  - {id: capped, reading: capped, kind: endemic_count, when: R0 > 1, printed: 2}
"""
FILES = (SIR, TREATMENT, RESPONSE, OTHERS)
FLAGGED = {"promised", "lacking", "rival", "three", "meanings", "total", "log-none", "log-level", "capped"}
certificates = cache(certified)


def holds(text, id, edit=("", ""), **changes):
    """Say whether a claim's certificate serves once the file is edited, and some of its keys changed."""
    certificate, split = deepcopy(certificates(text)[id])
    assert edit[0] in text
    certificate = {key: value for key, value in (certificate | changes).items() if value is not None}
    return answer(text.replace(*edit), id, certificate, split).holds


@pytest.mark.parametrize("text", FILES, ids=["sir", "treatment", "response", "others"])
def test_each_verdict_stands_with_no_prover_and_its_opposite_does_not(text):
    for id, (certificate, _) in certificates(text).items():
        assert certificate["verdict"] == ("flagged" if id in FLAGGED else "confirmed"), id
        assert holds(text, id), id
        point = certificate.get("example") or certificate.get("witness") or {}
        opposite = "confirmed" if id in FLAGGED else "flagged"
        assert not holds(text, id, verdict=opposite, witness=point, example=point), id


def test_a_rearranged_file_passes():
    old = "  S: L - b*S*I - m*S\n  I: b*S*I - (g + m)*I\n  R: g*I - m*R\n"
    new = "  R: I*g - R*m\n  I: I*(b*S - g) - m*I\n  S: L - S*(m + b*I)\n"
    assert [id for id in certificates(SIR) if not holds(SIR, id, (old, new))] == []


@pytest.mark.parametrize(
    ("text", "id", "old", "new"),
    [
        (SIR, "one", "R0 > 1, printed: 1", "R0 >= 1, printed: 1"),
        (SIR, "one", "R0 > 1, printed: 1", "R0 > 1, printed: 2"),
        (SIR, "one", "R0 > 1, printed: 1", "[R0 > 1, I_star > 1], printed: 1"),
        (SIR, "one", "values:", "assume: [R < 1]\nvalues:"),
        (SIR, "one", "R: g*I - m*R", "R: g*I + m*R"),
        (SIR, "none", "R0 < 1", "R0 < 2"),
        (SIR, "stable", "endemic, when: R0 > 1", "endemic, when: R0 > 1/2"),
        (SIR, "stable", "id: stable, kind: stable", "id: stable, kind: unstable"),
        (SIR, "promised", "when: b < 1", "when: g > 0"),
        (SIR, "lacking", "low: {L: 1,", "low: {L: 3,"),
        (SIR, "lacking", "at: low,", "at: low, when: I_star > 0,"),
        (TREATMENT, "two", ", a1^2 > 4*a0*a2], printed: 2", "], printed: 2"),
        (TREATMENT, "upper", "2*a2*I_star > -a1", "2*a2*I_star > a1"),
        (TREATMENT, "listed", "c: 11", "c: 7"),
        (TREATMENT, "surd", "when: I_star > 1, printed", "printed"),
        (TREATMENT, "saddle", "I_star < 1", "I_star < 9"),
        (TREATMENT, "rival", "scope: global", "scope: local"),
        (RESPONSE, "without", "absent: [P], printed", "absent: any, printed"),
        (RESPONSE, "both", "absent: any", "absent: []"),
        (RESPONSE, "inner", "absent: [], ", ""),
        (RESPONSE, "three", "printed: 3", "printed: 2"),
        (RESPONSE, "three", "printed: 3", "printed: 1"),
        (OTHERS, "share", "p <= 1", "p <= 2"),
    ],
)
def test_a_false_neighbour_is_refused(text, id, old, new):
    assert not holds(text, id, (old, new))


@pytest.mark.parametrize(
    "change",
    [
        {"steps": []},
        {"coefficients": []},
        {"coefficients": ["-1", "1"]},
        {"coefficients": ["0", "0"]},
        {"roots": 0},
        {"roots": 2},
        {"point": {"S": "1", "I": "I_star", "R": "1"}},
        {"unknown": "b", "meaning": "I_star"},
    ],
    ids=json.dumps,
)
def test_a_spoilt_elimination_is_refused(change):
    data = certificates(SIR)["one"][0]["eliminations"][""]
    assert not holds(SIR, "one", eliminations={"": data | change})


@pytest.mark.parametrize("key", ["faces", "eliminations", "proofs"])
def test_a_count_needs_each_of_its_keys(key):
    assert not holds(SIR, "one", **{key: None})


def test_the_faces_must_cover_every_equilibrium():
    tree = json.dumps(certificates(RESPONSE)["both"][0]["faces"])
    assert '"state": "P", "positive": null, "zero": null' in tree
    fewer = json.loads(tree.replace('"positive": null, "zero": null', '"positive": null, "zero": ["P"]'))
    assert not holds(RESPONSE, "both", ("at: t, printed: 2", "at: t, printed: 1"), faces=fewer)


def test_a_forced_zero_cannot_be_left_out():
    none = ("absent: [], when: R0 > 1, printed: 1", "absent: [], when: R0 > 1, printed: 0")
    certificate, split = certificates(OTHERS)["forced"]
    found = answer(
        OTHERS.replace(*none), "forced", certificate | {"faces": [], "eliminations": {"": {}}}, split
    )
    assert "forced zero" in found.reason


def test_a_state_that_a_fraction_may_empty_must_be_shown_forced():
    assert certificates(OTHERS)["share"][0]["free"] == {"R": ["R"]}
    assert not holds(OTHERS, "share", free={})
    assert not holds(OTHERS, "share", free={"R": []})


def test_a_witness_gains_nothing_by_leaving_out_a_total():
    witness = certificates(OTHERS)["total"][0]["witness"]
    assert holds(OTHERS, "total", totals=[])
    assert not holds(OTHERS, "total", totals=[], witness=witness | {"N": "1000"})


def test_a_count_with_two_meanings_needs_a_witness_for_each():
    assert not holds(RESPONSE, "meanings", second=None)


def test_a_shorthand_may_have_the_name_of_a_coordinate():
    text = SIR.replace("values:", "define: {I_star: m*(R0 - 1)/b}\nvalues:")
    assert all(holds(text, id) for id in certificates(text))


def test_a_parameter_with_the_name_of_a_coordinate_is_not_taken_for_it():
    auditor = Auditor(
        parse_document(SIR.replace("L", "S_star").replace("printed: S_star", "printed: R_star"))
    )
    assert {auditor.judge(claim, id).verdict for claim, id in auditor.work} == {"undecided"}


def test_an_example_must_be_an_equilibrium_with_infection():
    example = certificates(SIR)["level"][0]["example"]
    assert not holds(SIR, "level", example=example | {"I_star": "0"})
    assert not holds(SIR, "level", example=example | {"R_star": "1000"})
