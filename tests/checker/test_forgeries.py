"""Certificates written to establish a false verdict. The prover supplies any sign proof that they need."""

import pytest

from symmalaria.checker.verdicts import check_verdict
from symmalaria.claims.as_stated import paper_data
from symmalaria.formats.reader import parse_document
from symmalaria.prover.sign_certificates import sign_proof

SI = "equations: {S: A - b*S*I - m*S, I: b*S*I - g*I}\nvalues: {base: {A: 6, b: 1, m: 1, g: 2}}\n"
SEI = "equations: {S: A - b*S*I - m*S, E: b*S*I - k*E, I: k*E - g*I}\n"
STRAINS = "equations: {S: A - b*S*I - c*S*J - m*S, I: b*S*I - g*I, J: c*S*J - h*J}\n"
ROSS = "equations: {x: a*y*(1 - x) - r*x, y: c*x*(1 - y) - g*y}\n"
RESPONSE = "equations: {S: A - b*S*I - m*S, I: b*S*I - g*I - I*Z, Z: f*Z*I/(1 + I) - o*Z}\n"
ONES = dict.fromkeys("Aabcfghkmoruw", "1")
SPLIT = {"I": "b*S*I"}
CONFIRMED = {"verdict": "confirmed", "infected": ["I"], "dfe": {"S": "A/m", "I": "0"}, "example": ONES}
FLAGGED = CONFIRMED | {"verdict": "flagged", "witness": ONES}
#: In the model SI at an equilibrium, S_star = g/b, and I_star is the root of a linear polynomial.
ELIMINATION = {
    "unknown": "I_star",
    "meaning": "I_star",
    "steps": [["S_star", "g/b", {}]],
    "coefficients": ["m*g/b - A", "g"],
    "weights": {},
    "roots": 1,
    "point": {"S": "g/b", "I": "I_star"},
}


def forged(model, claim, certificate, split=SPLIT):
    paper = paper_data(parse_document(f"{model}claims:\n  - {{id: c, {claim}}}\n"))
    (id,) = paper["claims"]
    return check_verdict(paper, id, {**certificate, "proofs": []}, split, sign_proof)


def assert_fails(found, why):
    assert not found.holds, found.reason
    assert why in found.reason


def count_by(elimination):
    faces = {"state": "S", "zero": ["S"], "positive": {"state": "I", "zero": [], "positive": []}}
    return CONFIRMED | {"faces": faces, "eliminations": {"": elimination}, "example": ONES | {"A": "2"}}


def test_the_honest_certificates_that_are_forged_below_hold():
    assert forged(SI, "kind: R0, printed: A*b/(m*g)", CONFIRMED).holds
    assert forged(SI, "kind: R0, printed: 2*A*b/(m*g)", FLAGGED).holds
    assert forged(SI, "kind: endemic_count, when: A*b > m*g, printed: 1", count_by(ELIMINATION)).holds


def test_a_quadratic_with_no_real_root_does_not_count_as_one():
    model = "equations: {I: I*(I - I^2 - 1)}\n"
    data = ELIMINATION | {"steps": [], "coefficients": ["1", "-1", "1"], "point": {"I": "I_star"}}
    certificate = count_by(data) | {"dfe": {"I": "0"}, "faces": {"state": "I", "zero": [], "positive": []}}
    assert_fails(forged(model, "kind: endemic_count, printed: 1", certificate, {"I": "I^2"}), "signs")


def test_two_roots_may_not_give_the_same_equilibrium():
    level = "(A/g - m/b)"
    data = {"coefficients": [f"2*{level}^2", f"-3*{level}", "1"], "point": {"S": "g/b", "I": level}}
    certificate = count_by(ELIMINATION | data | {"roots": 2})
    assert_fails(forged(SI, "kind: endemic_count, when: A*b > m*g, printed: 2", certificate), "each root")


def test_the_unknown_may_not_be_a_name_that_the_claim_prints():
    certificate = count_by(
        ELIMINATION | {"unknown": "k", "steps": [["S_star", "2", {}], ["I_star", "k", {}]]}
    )
    claim = "kind: endemic, at: base, symbols: [k], printed: I_star = k"
    assert_fails(forged(SI, claim, certificate), "nor a new name")


@pytest.mark.parametrize("key", [{"provided": ["z < 0"]}, {"provided": ["z < 1", "z > 2"]}])
def test_a_proviso_at_a_parameter_set_must_be_met(key):
    assert_fails(forged(SI, "kind: R0, at: base, printed: 1/7", CONFIRMED | key), "`z")


@pytest.mark.parametrize("printed", ["Abs(d) = d", "Max(d, 0) = d", "Min(d, 0) = 0"])
def test_a_shorthand_may_be_negative_within_a_function(printed):
    model, claim = SI + "define: {d: b - g}\n", f"kind: statement, printed: '{printed}'"
    assert_fails(forged(model, claim, CONFIRMED), "not shown")
    assert forged(model, claim, FLAGGED | {"witness": ONES | {"g": "2"}}).holds


@pytest.mark.parametrize(
    "claim", ["kind: R0, printed: A*b/(m*g)", "kind: endemic_count, absent: any, when: A*b < m*g, printed: 0"]
)
def test_a_strain_may_not_be_left_out_of_the_infected_states(claim):
    certificate = count_by(None) | {"dfe": {"S": "A/m", "I": "0", "J": "0"}}
    certificate |= {"example": ONES | {"g": "2"}}
    assert_fails(forged(STRAINS, claim, certificate, SPLIT | {"J": "c*S*J"}), "`J`")


def test_an_answer_names_the_infected_states():
    certificate = CONFIRMED | {"dfe": {"S": "A/m", "I": "0", "J": "0"}}
    assert "infected states are `I`." in forged(STRAINS, "kind: R0, printed: A*b/(m*g)", certificate).reason


def test_an_endemic_equilibrium_is_no_dfe_though_no_state_is_called_infected():
    claim = "kind: dfe, when: A*b > m*g, printed: [g/b, A/g - m/b]"
    assert_fails(forged(SI, claim, {"verdict": "confirmed", "example": ONES | {"A": "2"}}, {}), "zero")


def test_a_dfe_with_nobody_to_infect_confirms_nothing():
    model = "equations: {S: r*S*(1 - S/k) - b*S*I, I: b*S*I - g*I}\n"
    assert_fails(forged(model, "kind: R0, printed: 0", CONFIRMED | {"dfe": {"S": "0", "I": "0"}}), "nobody")


#: This is 1 where b >= g, and has no value elsewhere.
PARTIAL_ONE = "((sqrt(b - g) + 1)^2 - 2*sqrt(b - g) - b + g)"


def test_a_dfe_may_not_lack_a_value_where_the_claim_fails():
    certificate = CONFIRMED | {"dfe": {"S": f"A/m*{PARTIAL_ONE}", "I": "0"}}
    assert_fails(forged(SI, "kind: statement, printed: S_dfe*(b - g) >= 0", certificate), "has a value")


def test_a_split_may_not_lack_a_value_where_the_claim_fails():
    split = {"I": f"b*S*I*{PARTIAL_ONE}"}
    assert_fails(forged(SI, "kind: statement, printed: R0*(b - g) >= 0", CONFIRMED, split), "has a value")


def test_a_factor_may_not_lack_a_value_where_the_claim_fails():
    certificate = CONFIRMED | {"factor": [f"m*{PARTIAL_ONE}"]}
    claim = "kind: hurwitz, printed: [m + Abs(b - g) - b + g]"
    assert_fails(forged(SI, claim, certificate), "has a value")


@pytest.mark.parametrize("claim", ["printed: [k + g]", "equilibrium: endemic, printed: [b*I_star + w + m]"])
def test_the_hurwitz_determinants_of_a_factor_are_not_flagged(claim):
    """In the second, the root -m of the total population is taken out of a block of three states."""
    model, split, dfe, stars = SEI, {"E": "b*S*I"}, {"S": "A/m", "E": "0", "I": "0"}, {}
    if "endemic" in claim:
        model = "equations: {S: A - b*S*I - m*S + w*R, I: b*S*I - (g + m)*I, R: g*I - (w + m)*R}\n"
        split, dfe = SPLIT, {"S": "A/m", "I": "0", "R": "0"}
        stars = {"A": "5", "S_star": "2", "I_star": "2", "R_star": "1"}
    certificate = FLAGGED | {"infected": [*{*split, "I"}], "dfe": dfe, "faces": [], "witness": ONES | stars}
    assert_fails(forged(model, f"kind: hurwitz, {claim}", certificate, split), "those of a factor")


def test_an_elasticity_counts_a_whole_cycle_only_if_the_file_prints_an_R0():
    certificate = CONFIRMED | {"infected": ["x", "y"], "dfe": {"x": "0", "y": "0"}, "power": 2}
    split = {"x": "a*y*(1 - x)", "y": "c*x*(1 - y)"}
    assert_fails(forged(ROSS, "kind: elasticity, printed: {a: 1}", certificate, split), "whole cycle")


def test_a_certificate_does_not_choose_what_varies_with_a_parameter():
    """At a parameter set, an elasticity holds the other parameters at their values."""
    claim = "kind: elasticity, at: base, set: {g: 2*b}, printed: {b: 1}"
    assert forged(SI, claim, CONFIRMED | {"fixed": ["g"]}).holds
    assert_fails(forged(SI, claim, FLAGGED | {"fixed": ["g"]}), "not shown to fail")


def test_a_count_is_not_flagged_without_its_hypothesis_on_a_state():
    certificate = count_by(ELIMINATION) | {"verdict": "flagged", "witness": ONES | {"A": "2"}}
    assert_fails(forged(SI, "kind: endemic_count, when: I > 100, printed: 0", certificate), "holds a state")


def test_a_flag_may_not_give_a_count_of_the_recovered_a_value_at_the_dfe():
    model = "equations: {S: A - b*S*I - m*S, I: b*S*I - g*I, R: g*I}\n"
    certificate = FLAGGED | {"dfe": {"S": "A/m", "I": "0", "R": "1"}}
    assert_fails(forged(model, "kind: statement, printed: R_dfe = 0", certificate), "gives `R` the value")


def test_a_flag_on_a_shape_needs_a_true_dfe_and_all_the_infected_states():
    claim, split = "kind: F, printed: [[0, b*A/m], [0, 0]]", {"E": "b*S*I"}
    certificate = FLAGGED | {"dfe": {"S": "7", "E": "0", "I": "0"}}
    assert_fails(forged(SEI, claim, certificate, split), "the rate of `S`")
    assert not forged(SEI, claim, certificate | {"dfe": {"S": "A/m", "E": "0", "I": "0"}}, {"I": "k*E"}).holds


@pytest.mark.parametrize("states", [{"x": "2"}, {"x": "2", "y": "0"}])
def test_a_witness_must_keep_within_a_class_that_the_certificate_leaves_out(states):
    certificate = FLAGGED | {"infected": ["x", "y"], "dfe": {"x": "0", "y": "0"}, "witness": ONES | states}
    split = {"x": "a*y*(1 - x)", "y": "c*x*(1 - y)"}
    assert_fails(forged(ROSS, "kind: statement, printed: x <= 1", certificate, split), "new infections")


def test_a_ray_into_a_region_must_have_a_direction():
    """The region is empty, so no solution leaves it. A ray with no value would seem to start inside it."""
    witness, ray = ONES | {"S": "2", "I": "0"}, {"S": "sqrt(-1 - z)"}
    claim = "kind: invariant, printed: [S > 2, S < 2]"
    assert_fails(forged(SI, claim, FLAGGED | {"witness": witness, "approach": ray}), "ray")


def test_a_total_that_stays_away_from_zero_may_not_start_below_it():
    data = {"bounds": [{"total": "S + I", "limit": "A/m + A/g"}], "steps": []}
    data["floors"] = [{"total": "S - A/(2*m)", "gain": "A/2", "loss": "m"}]
    found = forged(SI, "kind: stable, scope: global", CONFIRMED | {"global": data})
    assert_fails(found, "negative")


def test_a_witness_may_not_force_a_zero_that_the_claim_does_not_have():
    """With Z present, I_star is o/(f - o). At the witness f < o, and only the one without Z is left."""
    without_Z = {"state": "I", "zero": [], "positive": []}
    certificate = FLAGGED | {
        "dfe": {"S": "A/m", "I": "0", "Z": "0"},
        "faces": {"state": "Z", "positive": ["Z"], "zero": without_Z},
        "witness": ONES | {"A": "2", "o": "2", "S_star": "1", "I_star": "1", "Z_star": "0"},
    }
    claim = "kind: endemic, absent: [], printed: I_star*(f - o) = o"
    assert_fails(forged(RESPONSE, claim, certificate), "forced")


def test_a_cycle_of_forced_zeros_may_not_be_left_out():
    model = """equations:
  S: A - b*S*I - m*S
  V: w*W - (u + m + b*I)*V
  W: u*V - (w + m)*W
  I: b*(S + V)*I - g*I
"""
    certificate = CONFIRMED | {"dfe": {"S": "A/m", "V": "0", "W": "0", "I": "0"}, "faces": []}
    found = forged(model, "kind: endemic, printed: S_star = 7", certificate, {"I": "b*(S + V)*I"})
    assert_fails(found, "a forced zero is left out")


def test_an_answer_says_that_solutions_are_assumed_to_be_unique():
    certificate = {"verdict": "confirmed", "example": ONES, "inside": ONES | {"I": "0"}}
    found = forged("equations: {I: b*sqrt(I) - g*I}\n", "kind: invariant, printed: [I <= 0]", certificate, {})
    assert "solutions are unique" in found.reason
