"""A further hypothesis must prove its theorem when it is pasted into the file, as the JSON writes it."""

import copy
from random import Random

import numpy as np
import pytest
import yaml
from sympy import Symbol, lambdify, sympify

from symmalaria.checker.audit import check_audit
from symmalaria.claims.as_stated import paper_data
from symmalaria.diagnosis.audit import judge_all
from symmalaria.formats.json.audit import result_data
from symmalaria.formats.json.certificates import certificates_data
from symmalaria.formats.reader import parse_document

TREATMENT = {"S": "A - b*S*I - m*S", "I": "b*S*I - (g + m)*I - r*I/(1 + k*I)"}
VACCINE = {
    "S": "A - b*S*I - (m + p)*S + g*I",
    "V": "p*S - (1 - e)*b*V*I - m*V",
    "I": "b*S*I + (1 - e)*b*V*I - (g + m)*I",
}
REINFECTION = {
    "S": "A - b*S*I - m*S",
    "E": "b*S*I - p*b*E*I - (k + m)*E",
    "I": "p*b*E*I + k*E - (g + m)*I",
}
HOST_VECTOR = {
    "S": "A - b*S*Y/(S + I) - m*S + g*I",
    "I": "b*S*Y/(S + I) - (g + m + d)*I",
    "X": "B - c*X*I/(S + I) - v*X",
    "Y": "c*X*I/(S + I) - v*Y",
}
CYCLES = {"S": "r*S*(1 - S/K) - b*S*I/(1 + a*S)", "I": "b*S*I/(1 + a*S) - d*I"}
BIRTHS = {"S": "A - b*S*I - m*S", "E": "b*S*I - (k + m)*E", "I": "k*E + q*I - (m + d)*I"}
GROWING = {"S": "A - b*S*I - m*S", "E": "b*S*I + q*E - (k + m)*E", "I": "k*E + q*I - (g + m)*I"}
FACTORS = {"B1": "k + m - q", "B2": "g + m - q", "Rp": "b*A*k/(m*B1*B2)"}
LOW = {"A": 1, "b": 0.001, "m": 0.1, "k": 0.2, "g": 0.3, "q": 0.05}
SETS = {"low": LOW, "between": LOW | {"q": 0.35}, "high": LOW | {"q": 0.9}}
NONE_BELOW = {"kind": "endemic_count", "printed": 0, "when": ["R0 < 1"]}
ATTRACTS = {"kind": "stable", "scope": "global", "when": ["R0 < 1"]}
FORWARD = {"kind": "bifurcation", "printed": "forward"}
NEGATIVE = {"kind": "stable", "when": ["B1 < 0", "B2 < 0", "Rp < 1"]}


def judged(equations, claim, **more):
    text = yaml.safe_dump({"equations": equations, "claims": [{"id": "c", **claim}], **more}, sort_keys=False)
    document = parse_document(text)
    (result,) = judge_all(document, seconds=None)
    return result, document


def repair(equations, claim, **more):
    """Return the relations of the JSON, once they have been pasted into the claim and have proved it."""
    result, document = judged(equations, claim, **more)
    texts = result_data(result, document)["holds_if"]
    assert result.verdict == "flagged"
    assert texts
    fixed = dict(text.split(" = ") for text in texts if " = " in text)
    when = [*claim.get("when", []), *(text for text in texts if " = " not in text)]
    pasted, _ = judged(
        equations, claim | ({"when": when} if when else {}) | ({"set": fixed} if fixed else {}), **more
    )
    assert (pasted.verdict, pasted.checked, pasted.never_occurs) == ("confirmed", True, False)
    return texts


def agrees(text, known, letters):
    """Say whether an inequality and a known one hold at the same random points, and fail at some."""
    names, random = {x: Symbol(x) for x in letters}, Random(1)
    both = lambdify([*names.values()], [sympify(each, names) for each in (text, known)])
    found = {tuple(both(*(10 ** random.uniform(-2, 2) for _ in letters))) for _ in range(300)}
    return found == {(True, True), (False, False)}


def test_saturated_treatment_needs_the_condition_for_a_forward_bifurcation():
    # At R0 = 1, the slope of the force of recovery must not outweigh the depletion of S.
    (text,) = repair(TREATMENT, NONE_BELOW)
    assert agrees(text, "(g + m + r)**2/A > r*k", "Agmrk")


def test_a_backward_bifurcation_needs_the_opposite_condition():
    (text,) = repair(TREATMENT, FORWARD | {"printed": "backward"})
    assert agrees(text, "(g + m + r)**2/A < r*k", "Agmrk")


def test_an_imperfect_vaccine_gets_a_condition_free_of_transmission():
    (text,) = repair(VACCINE, FORWARD, assume=["e <= 1"])
    assert "b" not in text


def test_reinfection_is_switched_off_where_no_inequality_gives_a_proof():
    function = {"kind": "lyapunov", "printed": "k*E + (k + m)*I", "region": ["S <= A/m"], "when": ["R0 < 1"]}
    assert repair(REINFECTION, function) == ["p = 0"]


def test_a_host_vector_model_is_globally_stable_without_deaths_from_disease():
    assert repair(HOST_VECTOR, ATTRACTS) == ["d = 0"]


def test_a_hopf_bifurcation_is_kept_away():
    # The equilibrium is stable to the right of the hump of the host's isocline.
    (text,) = repair(CYCLES, {"kind": "stable", "equilibrium": "endemic", "when": ["R0 > 1"]})
    assert agrees(text, "2*a*d > (K*a - 1)*(b - a*d)", "adKb")


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ({"kind": "unstable", "when": ["b*A/(m*(m + d - q)) > 1"]}, ["R0 > 1"]),
        ({"kind": "unstable", "when": ["b*A/(m*(m + d - q)) > 1", "k > m or d > m"]}, ["R0 > 1"]),
        ({"kind": "stable", "when": ["b*A*k/(m*(k + m)*(m + d)) < 1"]}, ["R0 < 1"]),
        ({"kind": "invariant", "printed": "S + E + I <= A/m"}, ["d >= q"]),
    ],
)
def test_a_wrong_threshold_and_a_bound_that_forgets_births(claim, expected):
    assert repair(BIRTHS, claim) == expected


@pytest.mark.parametrize(
    "claim",
    [
        {"kind": "stable", "when": ["R0 > 1"]},  # only a hypothesis that nothing meets would do
        {"kind": "statement", "printed": "d > q"},  # only the claim itself would do
        {"kind": "invariant", "printed": "I <= 0"},  # only the end of transmission would do
        {"kind": "stable", "when": ["R0 < 1"]},  # it is true
    ],
)
def test_no_hypothesis_is_vacuous_or_begs_the_question(claim):
    assert judged(BIRTHS, claim)[0].holds_if is None


def test_the_sets_that_meet_the_hypothesis_are_named():
    row = {"A": 1, "b": 0.1, "m": 0.1, "k": 0.2, "d": 0.3}
    values = {"few": row | {"q": 0.1}, "equal": row | {"q": 0.3}, "many": row | {"q": 0.35}}
    result, _ = judged(BIRTHS, {"kind": "invariant", "printed": "S + E + I <= A/m"}, values=values)
    assert result.holds_if_met_at == ("few", "equal")


def test_the_checker_establishes_the_repaired_theorem_and_refuses_another():
    result, document = judged(BIRTHS, {"kind": "invariant", "printed": "S + E + I <= A/m"})
    paper, evidence = paper_data(document), copy.deepcopy(certificates_data(document, [result]))
    (answer,) = check_audit(paper, evidence)[0].values()
    assert answer.holds
    assert "Flagged" in answer.reason
    assert "Confirmed" in answer.reason
    evidence["certificates"]["c"]["holds_if"]["when"] = ["d + m > q"]
    assert not check_audit(paper, evidence)[0]["c"].holds


def broken(claim):
    result, _ = judged(GROWING, claim, define=FACTORS, values=SETS)
    assert result.verdict == "confirmed"
    return {name: len(provisos) for name, provisos in result.broken_provisos.items()}


def test_a_set_that_breaks_a_proviso_is_named_whatever_the_formula_for_R0_gives_there():
    assert broken({"kind": "stable", "when": ["Rp < 1"]}) == {"between": 1, "high": 2}
    assert broken({"kind": "unstable", "when": ["R0 > 1"]}) == {"between": 1, "high": 2}


def test_a_set_is_read_with_the_hypotheses_and_the_values_of_the_claim():
    assert broken({"kind": "stable", "when": ["R0 < 1", "q < 5*m"]}) == {"between": 1}
    assert broken({"kind": "stable", "when": ["R0 < 1"], "set": {"k": 1}}) == {"high": 1}


def test_a_claim_at_such_a_set_gives_the_two_sides_of_the_condition():
    result, _ = judged(GROWING, {"kind": "R0", "at": "between", "printed": 0.3}, values=SETS)
    assert result.verdict == "undecided"
    assert "`k + m > q`, whose sides are 0.3 and 0.35" in result.reason


def test_a_stable_dfe_is_refuted_where_both_factors_of_R0_are_negative():
    result, _ = judged(GROWING, NEGATIVE, define=FACTORS)
    assert (result.verdict, result.checked, result.holds_if) == ("flagged", True, None)
    A, b, m, k, g, q = (float(result.witness[Symbol(x)]) for x in "Abmkgq")
    assert max(k, g) + m < q
    assert b * A * k < m * (k + m - q) * (g + m - q)
    assert max(np.linalg.eigvals([[q - k - m, b * A / m], [k, q - g - m]]).real) > 0


def test_a_theorem_with_two_cases_is_saved_by_the_one_in_which_it_holds():
    claim = {"kind": "stable", "when": ["Rp < 1", "(B1 > 0 and B2 > 0) or (B1 < 0 and B2 < 0)"]}
    assert repair(GROWING, claim, define=FACTORS) == ["k + m > q"]


@pytest.mark.parametrize("claim", [{"when": ["B1 < 0", "B2 < 0", "R0 < 1"]}, {"kind": "unstable"}])
def test_no_other_claim_is_judged_beyond_the_standing_conditions(claim):
    assert judged(GROWING, NEGATIVE | claim, define=FACTORS)[0].verdict == "undecided"


def test_such_a_witness_refutes_no_claim_that_allows_the_standing_conditions():
    result, document = judged(GROWING, NEGATIVE, define=FACTORS)
    paper = copy.deepcopy(paper_data(document))
    paper["claims"]["c"]["when"] = paper["claims"]["c"]["when"][-1:]
    assert not check_audit(paper, certificates_data(document, [result]))[0]["c"].holds


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ({"printed": ["S + I <= 1"]}, "m >= A"),
        ({"printed": ["S <= A/m"]}, "A*b >= g*m"),
        ({"printed": ["I = 0"], "attracting": True}, "R0 <= 1"),
    ],
)
def test_a_bound_or_a_limit_gets_its_hypothesis(claim, expected):
    sis = {"S": "A - b*S*I - m*S + g*I", "I": "b*S*I - (g + m + d)*I"}
    assert repair(sis, {"kind": "invariant", **claim}) == [expected]
