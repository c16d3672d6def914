"""A file that is only rearranged still passes. Where one claim has become false, that claim alone fails."""

from copy import deepcopy
from functools import cache
from pathlib import Path
from random import Random

import pytest
import yaml

from symmalaria.checker.audit import check_audit
from symmalaria.claims.as_stated import paper_data
from symmalaria.claims.auditor import Auditor
from tests.checker.certifying import document_of
from tests.checker.rearranging import rearrangements

PAPER = Path(__file__).parents[2] / "derivations/ndamuzi.yaml"
#: The paper's one claim that has no verdict, and so no certificate.
UNDECIDED = "theorem-5"
SIR = """
equations: {S: A - b*S*I - m*S, I: b*S*I - k*I, R: g*I - m*R}
define: {k: g + m, paper: sqrt(A*b/(m*k)), gap: b - g}
assume: [b <= 1, g <= 2]
values: {base: {A: 2, b: 0.5, g: 0.3, m: 0.2}, other: {A: 2, b: 0.1, g: 0.3, m: 0.2}}
claims:
  - {id: dfe, kind: dfe, printed: [A/m, 0, 0]}
  - {id: R0, kind: R0, printed: paper^2}
  - {id: value, kind: R0, at: base, printed: '10.0'}
  - {id: other-value, kind: R0, at: other, printed: '2.0'}
  - {id: wrong-value, kind: R0, at: base, printed: '9.0'}
  - {id: jacobian, kind: jacobian_dfe, states: [S, I], printed: [[-m, -b*A/m], [0, k*(paper^2 - 1)]]}
  - {id: recovered, kind: derivative, of: R, printed: g*I - m*R}
  - {id: levels, kind: endemic, printed: [S_star = k/b, R_star = g*I_star/m, I_star = A/k]}
  - id: cubic
    kind: characteristic_polynomial
    variable: x
    printed: (x + m)*(x^2 + (m + b*I_star)*x + b^2*S_star*I_star)
  - {id: square, kind: statement, printed: (b - g)^2 >= 0}
  - {id: root, kind: statement, printed: sqrt(4*b + 4*g) = 2*sqrt(b + g)}
  - {id: size, kind: statement, when: [g < 1, g > b], printed: Abs(gap) = g - b}
  - {id: region, kind: invariant, printed: [S + I + R <= A/m, S <= A/m]}
  - {id: dies-out, kind: stable, scope: global, when: paper <= 1}
  - {id: persists, kind: stable, equilibrium: endemic, scope: global, when: paper > 1}
  - {id: one, kind: endemic_count, when: [paper > 1, g < 1], printed: 1}
"""
PROVISO = """
equations: {S: A - b*S*I - m*S, I: b*S*I - k*I}
define: {k: g + m - p}
claims: [{id: stable, kind: stable, when: A*b < m*k}, {id: R0, kind: R0, printed: A*b/(m*k)}]
"""
SPLIT = """
equations: {S: A - new - m*S, I: new - g*I}
define: {new: b*S*I}
assume: [g > 2*A*b/m]
claims:
  - {id: dfe, kind: dfe, printed: [A/m, 0]}
  - {id: gain, kind: new_infections, printed: {I: b*S*I}}
  - {id: F, kind: F, printed: [[b*A/m]]}
  - {id: R0, kind: R0, printed: b*A/(m*g)}
  - {id: twice, kind: R0, printed: 2*b*A/(m*g)}
"""


@cache
def certified_file(text):
    file = yaml.load(text, yaml.BaseLoader)
    file["claims"] = [claim for claim in file["claims"] if claim["id"] != UNDECIDED]
    auditor = Auditor(document_of(file))
    results = [auditor.result(*work) for work in auditor.work]
    assert all(result.checked for result in results)
    certificates = {result.id: result.certificate for result in results}
    splits = {result.claim.reading or "": result.split for result in results}
    return file, {"certificates": certificates, "splits": splits, "uncertified": {}}


def failures(file, evidence):
    paper = paper_data(document_of(file))
    answers, _ = check_audit(paper, evidence)
    return {id: answers[id].reason for id in paper["claims"] if not answers[id].holds}


@pytest.mark.parametrize("way", rearrangements([]))
@pytest.mark.parametrize("text", [SIR, PROVISO, PAPER.read_text("utf-8")], ids=["sir", "proviso", "paper"])
def test_a_rearranged_file_still_passes(text, way):
    file, evidence = certified_file(text)
    infected = next(each["infected"] for each in evidence["certificates"].values() if "infected" in each)
    assert failures(rearrangements(infected)[way](file, Random(way)), evidence) == {}


@pytest.mark.parametrize("seed", range(6))
def test_true_and_false_relations_may_change_places(seed):
    file, evidence = certified_file(SIR)
    assert failures(rearrangements([])["reordered"](file, Random(seed)), evidence) == {}


def test_a_changed_value_fails_the_claims_at_its_set_that_it_makes_false():
    file, evidence = deepcopy(certified_file(SIR))
    file["values"]["base"]["A"] = "3"
    assert failures(file, evidence).keys() == {"value"}
    file["values"]["base"]["A"] = "1.8"
    assert failures(file, evidence).keys() == {"value", "wrong-value"}


def test_a_changed_equation_fails_the_claims_that_it_makes_false_and_those_whose_proofs_quote_it():
    file, evidence = deepcopy(certified_file(SIR))
    file["equations"]["R"] = "g*I - 2*m*R"
    false = {"recovered", "levels/2", "cubic"}
    unproved = {"levels/1", "levels/3", "region", "dies-out", "persists", "one"}
    assert false <= failures(file, evidence).keys() <= false | unproved


@pytest.mark.parametrize(
    ("incidence", "failed"),
    [
        ("2*b*S*I", {"gain", "F", "R0", "twice"}),
        ("b*S*I/2", {"gain", "F", "R0", "twice"}),
        ("b*S*I/(1 + I)", {"gain"}),
    ],
)
def test_the_old_split_does_not_serve_a_changed_incidence(incidence, failed):
    file, evidence = deepcopy(certified_file(SPLIT))
    file["define"]["new"] = incidence
    assert failures(file, evidence).keys() == failed
