"""A flag is tried at the file's parameter sets, and its witness lies as near to them as can be."""

import pytest
from sympy import Rational, Symbol, symbols

from symmalaria.algebra.budget import OutOfTime
from symmalaria.claims import at_paper_values
from tests.referee import judged

A, b, m, g, d, S, I, R = symbols("A b m g d S I R")  # noqa: E741
HIGH = {"A": 10, "b": 0.002, "m": 0.02, "g": 0.1, "d": 0.01}  # R0 is 100/13
LOW = HIGH | {"b": 0.0001}
R0 = b * A / (m * (m + g + d))
EQUATIONS = {"S": "A - b*S*I - m*S", "I": "b*S*I - (m + g + d)*I", "R": "g*I - m*R"}


def flag(claim, sets=None, **model):
    values = {"values": {"high": HIGH, "low": LOW} if sets is None else sets}
    (result,) = judged({"equations": EQUATIONS, **values, **model}, claim)
    assert result.verdict == "flagged"
    assert result.checked
    return result


def outcomes(result):
    return [found.outcome for found in result.at_sets.values()]


def changed(result, row):
    """Return the parameters that the witness does not have at their values in a set."""
    return {Symbol(p) for p, value in row.items() if result.witness[Symbol(p)] != Rational(str(value))}


def test_the_witness_is_the_first_set_at_which_a_claim_fails():
    result = flag({"kind": "statement", "printed": "R0 > 1"})
    assert outcomes(result) == ["holds", "fails"]
    assert (result.witness_set, result.moved, changed(result, LOW)) == ("low", (), set())
    assert result.differences[0].printed_value == R0.subs(result.witness) == Rational(5, 13)
    assert "0.384615" in result.reason
    assert "0.384615" in result.at_sets["low"].reason


def test_a_dozen_sets_are_all_tried():
    sets = {f"set-{k}": HIGH | {"A": k} for k in range(1, 13)}
    result = flag({"kind": "statement", "printed": "R0 < 5"}, sets)
    assert result.fails_at == tuple(f"set-{k}" for k in range(1, 13) if 10 * k > 65)


def test_a_set_that_breaks_the_hypothesis_is_outside():
    result = flag({"kind": "unstable", "when": "R0 < 1"})
    assert outcomes(result) == ["outside", "fails"]


def test_a_set_with_no_endemic_equilibrium_is_outside_a_formula_for_one():
    result = flag({"kind": "endemic", "printed": "S_star = (m + g)/b"})
    assert outcomes(result) == ["fails", "outside"]
    assert result.witness[Symbol("S_star")] == 65


def test_an_exact_number_is_not_said_to_hold_by_rounding():
    assert "holds" not in outcomes(flag({"kind": "R0", "printed": 8}, {"zero": HIGH | {"d": 0}}))


def test_a_claim_with_at_is_tried_at_no_other_set():
    result = flag({"kind": "R0", "printed": 3.0, "at": "low"})
    assert (list(result.at_sets), result.fails_at, result.witness_set) == (["low"], ("low",), "low")


def test_a_wrong_shape_rests_on_no_values():
    assert not flag({"kind": "dfe", "printed": ["A/m", 0]}).at_sets


def test_one_parameter_is_moved_by_little_to_a_round_value():
    result = flag({"kind": "stable", "when": "b*A < 2*m*(m + g + d)"}, {"low": LOW})
    (p,) = result.moved
    assert (outcomes(result), changed(result, LOW)) == (["holds"], {p})
    assert 1 < R0.subs(result.witness) < Rational(3, 2)
    assert (result.witness[p] * 10**5).is_Integer


def test_an_equation_among_the_hypotheses_is_solved_for_one_parameter():
    result = flag({"kind": "statement", "printed": "b*A = m*(m + g)", "when": "R0 = 1"})
    assert len(result.moved) == 1
    assert R0.subs(result.witness) == 1


def test_two_parameters_are_moved_where_one_will_not_do():
    result = flag({"kind": "statement", "printed": "g < 1", "when": "d > 1"}, {"high": HIGH})
    assert set(result.moved) == changed(result, HIGH) == {g, d}
    assert max(result.witness[g], result.witness[d]) <= 2


def test_a_probability_stays_at_most_one():
    claim, sets = {"kind": "statement", "printed": "g^3*A < 80"}, {"high": HIGH | {"g": 0.9}}
    assert flag(claim, sets).moved == (g,)
    assert flag(claim, sets, describe={"g": "probability of recovery"}).moved == (A,)


def test_each_case_of_an_or_is_tried():
    result = flag({"kind": "statement", "printed": "R0 < 3", "when": "b < 1/1000 or d > 1/1000"})
    assert outcomes(result) == ["fails", "holds"]
    assert result.reason.startswith("Take the case `d > 1/1000`. At the witness")


def test_a_set_with_a_gap_fails_only_whatever_is_missing():
    sets = {"gap": {p: value for p, value in HIGH.items() if p != "d"}}
    assert flag({"kind": "statement", "printed": "b > g"}, sets).fails_at == ("gap",)
    result = flag({"kind": "statement", "printed": "d < g"}, sets)
    assert (result.fails_at, result.witness_set, result.moved) == ((), "gap", (d,))


def test_the_states_of_a_witness_are_the_initial_ones_if_they_serve():
    claim = {"kind": "derivative", "of": "S + I + R", "printed": "A - m*(S + I + R)"}
    result = flag(claim, initial={"S": 400, "I": 20, "R": 5})
    assert [result.witness[x] for x in (S, I, R)] == [400, 20, 5]


def test_a_region_is_left_at_the_papers_values():
    result = flag({"kind": "invariant", "printed": "S + I + R <= A/(m + d)"})
    assert result.fails_at == ("high", "low")
    assert (S + I + R - A / (m + d)).subs(result.witness) == 0
    assert (A - m * (S + I + R) - d * I).subs(result.witness) > 0


def test_an_irrational_equilibrium_is_enclosed():
    equations = EQUATIONS | {"I": "b*S*I - (m + g)*I - d*I^2"} | {"S": "A - b*S*I - m*S"}
    result = flag({"kind": "endemic", "printed": "S_star = (m + g)/b"}, equations=equations)
    assert (result.witness_set, changed(result, HIGH)) == ("high", set())
    assert Symbol("S_star") not in result.witness


def test_each_control_is_tried_with_free_costates():
    equations = EQUATIONS | {"I": "b*S*I - (m + g + d + u)*I", "S": "A - b*S*I - (m + v)*S"}
    control = {"controls": {"u": [0, 1], "v": [0, 1]}, "cost": "I + u^2/2 + v^2/2"}
    model = {"equations": equations, "control": control, "values": {"high": HIGH}}
    results = judged(model, {"kind": "optimal_control", "printed": {"u": "-lambda_I*I", "v": "lambda_I*S"}})
    assert [(r.fails_at, changed(r, HIGH)) for r in results] == [(("high",), set())] * 2


@pytest.mark.parametrize("step", ["refute_at", "judge_at", "search"])
def test_a_flag_outlasts_the_time_limit(monkeypatch, step):
    def too_slow(*_):
        raise OutOfTime

    monkeypatch.setattr(at_paper_values._Flag, step, too_slow)
    result = flag({"kind": "statement", "printed": "R0 < 100"})
    assert not result.fails_at
    assert R0.subs(result.witness) >= 100


def test_a_formula_for_a_hopf_point_fails_at_a_set():
    cycles = {"S": "r*S*(1 - S/K) - b*S*I/(1 + a*S) - m*S", "I": "b*S*I/(1 + a*S) - d*I"}
    row = {"r": 1, "K": 100, "b": 0.05, "a": 0.05, "m": 0.1, "d": 0.5}
    claim = {"kind": "hopf", "parameter": "K", "printed": "(b + a*d)/(a*(b - a*d))"}
    result = flag(claim, {"p": row}, equations=cycles)
    assert (result.fails_at, changed(result, row)) == (("p",), set())


def test_an_invasion_number_fails_at_a_set_that_is_no_witness():
    strains = {"S": "A - b*S*I - c*S*J - m*S", "I": "b*S*I - (g + m)*I", "J": "c*S*J - (g + m)*J"}
    row = {"A": 10, "b": 0.001, "c": 0.0002, "m": 0.02, "g": 0.2}
    claim = {"kind": "invasion_number", "absent": ["J"], "printed": "c*A/(m*(g + m))"}
    result = flag(claim, {"p": row}, equations=strains)
    assert (result.fails_at, len(changed(result, row))) == (("p",), 1)
    assert (Symbol("c") * A / (m * (g + m))).subs(result.witness) > 1 > (Symbol("c") / b).subs(result.witness)


def test_a_region_is_left_far_from_the_dfe_after_a_small_move():
    logistic = {"S": "r*S*(1 - S/K) - b*S*I - m*S", "I": "b*S*I - d*I"}
    row = {"r": 1, "K": 100, "b": 0.05, "m": 0.1, "d": 0.5}
    result = flag({"kind": "invariant", "printed": ["S + I <= K"]}, {"p": row}, equations=logistic)
    assert all(0.3 < result.witness[Symbol(p)] / value < 3 for p, value in row.items())


@pytest.mark.parametrize(
    ("limit", "verdict"),
    [("I = I_star", "undecided"), ("S = (m + g + d)/b", "undecided"), ("S = (m + g)/b", "flagged")],
)
def test_a_limit_with_infection_is_not_put_to_a_start_with_none(limit, verdict):
    claim = {"kind": "invariant", "printed": [limit], "attracting": True, "when": "R0 > 1"}
    (result,) = judged({"equations": EQUATIONS}, claim)
    assert result.verdict == verdict
    assert verdict == "undecided" or result.witness[I] > 0
