"""The checker on invariant regions, the stability of the DFE, and persistence."""

from copy import deepcopy
from functools import cache

import pytest
from sympy import Symbol

from symmalaria.checker.formulas import Refusal
from symmalaria.checker.obligations import Argument
from symmalaria.checker.persistence import persistent_states, require_persistence
from symmalaria.checker.setting import Setting
from symmalaria.checker.verdicts import check_verdict
from symmalaria.claims.as_stated import paper_data
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.proposals.limit_sets import persistence_proposal
from symmalaria.formats.reader import parse_document
from symmalaria.prover.sign_certificates import sign_proof
from tests.checker.certifying import answer, certified

SI = "equations: {S: A - b*S*I - m*S, I: b*S*I - (g + m)*I}\n"
SI_AGAIN = "equations: {I: I*(b*S - k), S: A - S*(m + b*I)}\ndefine: {k: g + m}\n"
SEIR = """equations:
  S: A - b*S*I/N - m*S
  E: b*S*I/N - (k + m)*E
  I: k*E - (g + d + m)*I
  R: g*I - m*R
define: {N: S + E + I + R}
"""
SEIR_AGAIN = """equations:
  R: g*I - m*R
  I: k*E - g*I - d*I - m*I
  E: force*S - k*E - m*E
  S: A - S*(force + m)
define: {force: b*I/(R + I + E + S)}
"""
ROSS = "equations: {x: a*y*(1 - x) - r*x, y: c*x*(1 - y) - g*y}\n"
STRAINS = "equations: {S: A - b*S*I - c*S*J - m*S, I: b*S*I - g*I, J: c*S*J - h*J}\n"
CLOSED = "equations: {S: g*I - b*S*I, I: b*S*I - g*I}\ndfe: {S: N}\n"
TREATED = """equations: {S: A - b*S*I - m*S, I: b*S*I - (g + m)*I - c*I/(1 + I)}
values: {base: {A: 10, b: 0.005, m: 0.1, g: 0.1, c: 0.5}}
"""
GLOBAL = "kind: stable, scope: global"


def file(model, claim):
    return f"{model}claims:\n  - {{id: c, {claim}}}\n"


def region(*bounds):
    return f"kind: invariant, printed: [{', '.join(bounds)}]"


@cache
def _certified(model, claim):
    return certified(file(model, claim))["c"]


def certificate_of(model, claim):
    return deepcopy(_certified(model, claim))


def with_a_prover(model, claim, certificate, split):
    """Return the checker's answer when every true obligation can be proved, so only a false one stops it."""
    return check_verdict(paper_data(parse_document(file(model, claim))), "c", certificate, split, sign_proof)


def verdict(model, claim):
    auditor = Auditor(parse_document(file(model, claim)))
    result = auditor.result(*next(iter(auditor.work)))
    assert not result.is_refused, result.reason
    return result.verdict


@pytest.mark.parametrize(
    ("model", "rearranged", "claim", "false_neighbour"),
    [
        (SI, SI_AGAIN, "kind: stable, when: R0 < 1", "kind: stable, when: R0 < 2"),
        (SI, SI_AGAIN, "kind: unstable, when: b*A > m*(g + m)", "kind: unstable, when: b*A > m*g"),
        (SI, SI_AGAIN, "kind: stable, when: R0 < 2", "kind: stable, when: R0 < 1"),
        (SI, SI_AGAIN, "kind: unstable, when: R0 > 1/2", "kind: unstable, when: R0 > 1"),
        (SI, SI_AGAIN, f"{GLOBAL}, when: R0 <= 1", f"{GLOBAL}, when: R0 <= 1.01"),
        (SEIR, SEIR_AGAIN, f"{GLOBAL}, when: R0 <= 1", f"{GLOBAL}, when: R0 > 1"),
        (SEIR, SEIR_AGAIN, region("S + E + I + R <= A/m"), region("S + E + I + R <= A/(m + d)")),
        (SI, SI_AGAIN, region("0 < S + I < A/m"), region("0 < S + I < A/(g + m)")),
        (SI, SI_AGAIN, region("S^2 <= (A/m)^2"), region("S^2 <= (A/m)^2/4")),
        (SI, SI_AGAIN, region("S + I < A/(2*m + g)"), region("S + I < A/m")),
        (SI, SI_AGAIN, region("I + S^2 <= 0"), region("I <= 0")),
        (ROSS, ROSS, f"{GLOBAL}, when: R0 <= 1", f"{GLOBAL}, when: R0 <= 2"),
        (CLOSED, CLOSED, f"{GLOBAL}, when: R0 <= 1", f"{GLOBAL}, when: R0 <= 2"),
        (TREATED, TREATED, f"{GLOBAL}, when: R0 < 1", "kind: stable, when: R0 < 1"),
        (TREATED, TREATED, f"{GLOBAL}, at: base", f"{GLOBAL}, at: base, region: [I <= 1/2]"),
        (TREATED, TREATED, f"{GLOBAL}, when: b*A < m*(g + m)", f"{GLOBAL}, when: R0 < 1"),
    ],
)
def test_a_certificate_serves_its_own_claim_however_written(model, rearranged, claim, false_neighbour):
    certificate, split = certificate_of(model, claim)
    for text in (model, rearranged):
        found = answer(file(text, claim), "c", certificate, split)
        assert found.holds, found.reason
    assert with_a_prover(model, false_neighbour, certificate, split).is_refused


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data.update(bounds=[]),
        lambda data: data.update(floors=[]),
        lambda data: data["bounds"][0].update(total="S + E + I - R"),
        lambda data: data["bounds"][0].update(gain="A + I"),
        lambda data: data["bounds"][0].update(loss="m*S"),
        lambda data: data["floors"][0].update(gain="0"),
        lambda data: data["floors"][0].update(loss="A/(S + E + I + R)"),
        lambda data: data["steps"].pop(),
        lambda data: data["steps"].reverse(),
        lambda data: data["steps"][0].update(limit="A/(2*m)"),
        lambda data: data["steps"][0].update(attained=True),
        lambda data: data["steps"][0].update(limit="A/m + sqrt(-1 - m)"),
        lambda data: next(step for step in data["steps"] if "strict" in step).pop("strict"),
    ],
)
def test_a_damaged_global_proof_is_refused(damage):
    certificate, split = certificate_of(SEIR, claim := f"{GLOBAL}, when: R0 <= 1")
    damage(certificate["global"])
    assert with_a_prover(SEIR, claim, certificate, split).is_refused


@pytest.mark.parametrize(
    ("model", "claim", "key"),
    [
        (ROSS, "kind: derivative, of: x, relation: '>=', printed: -r*x", "classes"),
        (CLOSED, f"{GLOBAL}, when: R0 <= 1", "totals"),
        (CLOSED, "kind: stable, when: R0 < 1", "totals"),
        (SI, region("S^2 <= (A/m)^2"), "directions"),
        (SI, region("0 < S + I < A/m"), "inside"),
        (SI, region("S + I < A/(2*m + g)"), "approach"),
        (SI, f"{GLOBAL}, when: R0 < 2, region: [S <= A/m]", "start"),
        (TREATED, f"{GLOBAL}, when: R0 < 1", "other"),
    ],
)
def test_each_key_is_needed(model, claim, key):
    certificate, split = certificate_of(model, claim)
    del certificate[key]
    assert with_a_prover(model, claim, certificate, split).is_refused


def test_the_threshold_needs_a_strict_comparison():
    certificate, split = certificate_of(SI, claim := f"{GLOBAL}, when: R0 <= 1")
    linear = "equations: {S: A - m*S, I: b*A/m*I - (g + m)*I}\ninfected: [I]\n"
    certificate["global"]["bounds"] = [{"total": "S", "limit": "A/m"}, {"total": "I", "limit": "1"}]
    assert with_a_prover(linear, claim, certificate, {"I": "b*A*I/m"}).is_refused
    # This model is bounded, and has a segment of equilibria at R0 = 1.
    capped = "equations: {S: A - m*S, I: 'b*A/m*Min(I, 1) - (g + m)*I'}\ninfected: [I]\n"
    certificate["global"]["steps"] = [
        {"rule": "threshold", "strict": []},
        {"rule": "settles", "states": ["S"]},
    ]
    found = with_a_prover(capped, claim, certificate, {"I": "b*A/m*Min(I, 1)"})
    assert found.is_refused and "strict" in found.reason


def test_a_class_is_named_and_cannot_shut_out_infection():
    certificate, split = certificate_of(ROSS, claim := f"{GLOBAL}, when: R0 <= 1")
    assert "`1 - x`" in answer(file(ROSS, claim), "c", certificate, split).reason
    outside = {"x": "2", "y": "2", "a": "1", "c": "1"}
    certificate["classes"] = {"-x": outside, "-y": outside}
    assert "leave room" in with_a_prover(ROSS, claim, certificate, split).reason


def test_a_witness_makes_no_new_infection_negative():
    claim = "kind: derivative, of: x, relation: '>=', printed: a*y - r*x"
    certificate, split = certificate_of(ROSS, claim)
    certificate["classes"], certificate["witness"]["x"] = {}, "2"
    assert "new infections" in with_a_prover(ROSS, claim, certificate, split).reason


def test_a_second_equilibrium_must_have_the_same_totals():
    certificate, split = certificate_of(CLOSED, claim := f"{GLOBAL}, when: R0 <= 1")
    witness = {"b": "1", "g": "2", "N": "1", "S": "3", "I": "0"}
    forged = certificate | {"verdict": "flagged", "totals": [], "other": "witness", "witness": witness}
    assert "no other equilibrium" in with_a_prover(CLOSED, claim, forged, split).reason


def test_a_strain_that_the_region_shuts_out_flags_nothing():
    claim = f"{GLOBAL}, when: b*A < m*g"
    assert verdict(STRAINS, f"{claim}, region: [J = 0]") != "flagged"
    certificate, split = certificate_of(STRAINS, claim)
    certificate["start"] = {"S": "1", "I": "1", "J": "0"}
    assert with_a_prover(STRAINS, f"{claim}, region: [J = 0]", certificate, split).is_refused


THROUGH = "equations: {S: 2 - S - S*I, I: S*I - 3*I}\n"


@pytest.mark.parametrize(
    ("model", "claim", "gap"),
    [
        (SI, region("I <= 1") + ", when: S <= g/b", "leaves where"),  # solutions leave S <= g/b
        (SI, region("1/(S - A/m - 1) >= 0"), "has a value"),  # they leave through the pole
        (THROUGH, region("I + (S - 1)^2 > 0"), "no solution reaches"),  # one passes through S = 1, I = 0
    ],
)
def test_a_region_that_solutions_leave_is_never_confirmed(model, claim, gap):
    assert verdict(model, claim) != "confirmed"
    certificate, split = certificate_of(SI, region("S <= A/m"))
    certificate["directions"] = [{"I": "1"}, {"S": "1"}, {"S": "-1"}]
    assert gap in with_a_prover(model, claim, certificate, split).reason


def test_an_assumption_is_used_only_if_the_file_makes_it():
    model = "equations: {S: m - b*S*I - m*S + g*I, I: b*S*I - (g + m)*I}\n"
    certificate, split = certificate_of(model + "assume: [S + I = 1]\n", claim := region("S <= 1"))
    assert certificate["kept"]
    assert "the file assumes" in with_a_prover(model, claim, certificate, split).reason


def test_uniqueness_is_said_to_be_assumed_only_with_a_steep_rate():
    steep = "equations: {S: A - b*S*I - m*S, I: b*S*I - g*I, W: I - sqrt(W)}\n"
    for model in (SI, steep):
        certificate, split = certificate_of(model, claim := region("S <= A/m"))
        account = answer(file(model, claim), "c", certificate, split).account
        assert any("assumed" in step for step in account if isinstance(step, str)) == (model == steep)
    assert "infinite slope" in with_a_prover(steep, region("W > 0"), certificate, split).reason


def _persistent(model, when, assume=""):
    """Return the states that persist under a hypothesis, by the data that are proposed for R0 > 1."""
    auditor = Auditor(parse_document(file(model, "kind: unstable, when: R0 > 1")))
    data = persistence_proposal(auditor.context(next(iter(auditor.work))[0]))
    certificate, split = certificate_of(model, "kind: unstable, when: R0 > 1")
    paper = paper_data(parse_document(file(model + assume, f"kind: unstable, when: {when}")))
    certificate["kept"] = paper["models"][""]["assume"]
    setting = Setting(paper["models"][""], paper["claims"]["c"], certificate, split, Argument([], sign_proof))
    return persistent_states(setting, require_persistence(setting, setting.scope, data))


def test_persistence_keeps_only_the_states_that_infection_feeds():
    assert _persistent(SEIR, "R0 > 1") == set(map(Symbol, "SEIR"))
    assert _persistent(ROSS, "R0 > 1") == set(map(Symbol, "xy"))
    idle = "equations: {S: A - b*S*I - m*S + w*V, I: b*S*I - g*I, V: -w*V}\n"
    assert _persistent(idle, "R0 > 1") == set(map(Symbol, "SI"))


@pytest.mark.parametrize(
    ("model", "when", "assume"),
    [(SI, "R0 >= 1", ""), (STRAINS, "R0 > 1", ""), (SI, "R0 > 1", "assume: [I = 0]\n")],
)
def test_persistence_needs_each_hypothesis(model, when, assume):
    with pytest.raises(Refusal):
        _persistent(model, when, assume)
