"""One error is charged once, and two errors are kept apart."""

import pytest

from tests.diagnosis.models import R0, RELAPSE, SEIR, TABLE, VALUES, audit, number, textbook

SIR = {"S": "A - b*S*I - m*S", "I": "b*S*I - (g + m)*I", "R": "g*I - m*R"}
SIRS = SIR | {"S": "A - b*S*I - m*S + w*R", "R": "g*I - (m + w)*R"}
BACKWARD = {"S": "A - b*S*I - m*S", "I": "b*S*I - m*I - c*I/(1 + k*I)", "R": "c*I/(1 + k*I) - m*R"}
VOLTERRA = "S - S_star - S_star*ln(S/S_star) + I - I_star - I_star*ln(I/I_star)"


def links(results):
    assert all(result.verdict == "flagged" for result in results)
    return [(result.follows_from, result.repeats) for result in results]


def rate(of, printed, **more):
    return {"kind": "derivative", "of": of, "printed": printed, **more}


def test_one_symbol_for_another_is_one_slip_in_either_direction():
    results = audit(
        SEIR,
        rate("R", "delta*I - mu*R"),
        rate("S + E + I + R", "Lambda - mu*(S + E + I + R) - gamma*I"),
        rate("S", "Lambda - beta*S*I - sigma*S"),
    )
    assert links(results) == [(None, None), (None, "c1"), (None, None)]


def test_a_flag_in_doubt_is_never_the_first_with_a_slip():
    doubted, total = {"doubt": "The page is torn."}, "Lambda - mu*(S + E + I + R) - gamma*I"
    results = audit(
        SEIR,
        rate("R", "delta*I - mu*R", **doubted),
        rate("R", "-mu*R + I*delta"),
        rate("S + E + I + R", total),
    )
    assert links(results) == [(None, "c3"), ("c1", None), (None, None)]
    assert [result.is_to_check for result in results] == [True, True, False]


def test_the_two_halves_of_a_reversed_sign_are_one_slip():
    signs = [
        {"kind": "statement", "when": f"R0 {op} 1", "printed": f"{formula} {sign} 0"}
        for formula, op, sign in (("R0^2 - 1", "<", ">"), ("R0^2 - 1", ">", "<"), ("R0^3 - 1", ">", "<"))
    ]
    assert links(audit(SIR, *signs)) == [(None, None), (None, "c1"), (None, None)]


def test_a_backward_bifurcation_is_behind_the_theorems_that_it_refutes():
    results = audit(
        BACKWARD,
        {"kind": "stable", "scope": "global", "when": "R0 < 1"},
        {"kind": "endemic_count", "printed": 0, "when": "R0 < 1"},
        {"kind": "bifurcation", "printed": "forward"},
        {"kind": "stable", "when": "R0 > 1"},
    )
    assert [result.follows_from for result in results] == ["c3", "c3", None, None]


def test_an_equilibrium_that_is_not_there_is_not_stable():
    stable = {"kind": "stable", "equilibrium": "endemic", "scope": "global", "when": "b*A > m^2"}
    count = {"kind": "endemic_count", "printed": 1, "when": "b*A > m^2"}
    assert links(audit(SIR, stable, count)) == [("c2", None), (None, None)]


def test_a_theorem_at_a_set_follows_from_the_theorem():
    claims = [{"kind": "stable", "at": "first"}, {"kind": "stable"}]
    assert links(audit(SEIR, *claims, **VALUES)) == [("c2", None), (None, None)]


def test_a_bound_follows_from_the_rate_that_gives_it():
    equations = SIR | {"I": "b*S*I + v*I - (g + m)*I"}
    bounds = [{"kind": "invariant", "printed": [f"N <= {bound}"]} for bound in ("A/m", "A/g")]
    results = audit(equations, rate("N", "A - m*N", relation="<="), *bounds, define={"N": "S + I + R"})
    assert [result.follows_from for result in results] == [None, "c1", None]
    assert results[0].grade == "conclusion"


def test_a_function_follows_from_the_line_that_gives_its_decrease():
    given = {"when": "beta*Lambda*sigma < mu*(sigma + mu)*(gamma + delta + mu)", "region": ["S <= Lambda/mu"]}
    function = "sigma*E/(sigma + mu) + I"
    misprinted = rate(function, "sigma*beta*S*I/(sigma + mu) + (gamma + delta + mu)*I + rho*R")
    dropped = rate(function, f"(gamma + delta + mu)*({R0} - 1)*I", relation="<=", **given)
    theorem = {"kind": "stable", "scope": "global", **given}
    results = audit(RELAPSE, misprinted, dropped, {"kind": "lyapunov", "printed": function, **given}, theorem)
    assert [result.follows_from for result in results[:3]] == [None, None, "c2"]
    assert results[0].grade == "slip" and "`c4` is false too" in results[2].grade_reason


def test_a_false_function_beside_a_true_theorem_is_a_gap():
    function = {"kind": "lyapunov", "printed": "S^2 + I^2", "when": "R0 < 1"}
    flag, theorem = audit(SIR, function, {"kind": "stable", "scope": "global", "when": "R0 < 1"})
    assert (flag.grade, theorem.verdict) == ("result", "confirmed") and "another proof" in flag.grade_reason


@pytest.mark.parametrize(("more", "source"), [("", "c1/1"), (" + g*I", None)])
def test_a_line_follows_from_the_equilibrium_relation_that_it_uses(more, source):
    relations = {"kind": "endemic", "printed": ["A = b*S_star*I_star + g*S_star", "b*S_star = g + m"]}
    line = f"(1 - S_star/S)*(b*S_star*I_star + g*S_star - b*S*I - m*S) + b*(I - I_star)*(S - S_star){more}"
    relation, _, flag = audit(SIR, relations, rate(VOLTERRA, line))
    assert flag.follows_from == source
    assert source or relation.grade == "slip"


def test_a_line_follows_from_the_relation_whose_term_it_leaves_out_too():
    relation = {"kind": "endemic", "printed": "A = b*S_star*I_star + m*S_star"}
    line = rate(VOLTERRA, "(m + b*I_star)*S_star*(2 - S/S_star - S_star/S)")
    results = audit(SIRS, relation, line)
    assert links(results) == [(None, None), ("c1", None)] and results[0].grade == "result"


def test_what_is_said_of_a_wrong_index_follows_from_it():
    index, at = "gamma/(gamma + delta + mu)", {"at": "first"}
    results = audit(
        SEIR,
        {"kind": "elasticity", "printed": {"gamma": "-0.0412"}, **at},
        {"kind": "statement", "printed": f"10*{index} = 0.412", **at},
        {"kind": "statement", "printed": f"{index} < delta/(gamma + delta + mu)", **at},
        {"kind": "statement", "printed": f"10*{index} = 0.591", **at},
        {"kind": "statement", "printed": f"{index} > 1", **at},
        **VALUES,
    )
    assert [result.follows_from for result in results] == [None, "c1/gamma", "c1/gamma", None, None]


def test_the_cells_of_a_table_are_one_error_for_each_cause():
    true, other = textbook(**TABLE)[1], textbook(**TABLE | {"gamma": 1.43})[1]
    printed = {
        "sigma": number(-true["sigma"]),
        "gamma": number(other["gamma"]),
        "delta": number(other["delta"]),
    }
    results = audit(SEIR, {"kind": "elasticity", "at": "first", "printed": printed}, **VALUES)
    assert links(results) == [(None, None), (None, None), (None, "c1/gamma")]


@pytest.mark.parametrize(("sign", "grade"), [("+", "slip"), ("-", "conclusion")])
def test_a_wrong_sign_is_a_misprint_if_the_text_has_the_right_one(sign, grade):
    cell = {"kind": "elasticity", "at": "first", "printed": {"sigma": number(-textbook(**TABLE)[1]["sigma"])}}
    flag, text = audit(SEIR, cell, {"kind": "elasticity", "printed": {"sigma": sign}}, **VALUES)
    assert flag.grade == grade and text.repeats == (flag.id if sign == "-" else None)


def test_a_rate_that_several_adjoint_equations_leave_out_is_one_slip():
    equations = {"S": "A - b*S*I - (m + u)*S", "I": "b*S*I - (g + m)*I", "R": "g*I + u*S - m*R"}
    control = {"controls": {"u": [0, 1]}, "cost": "I + u^2/2"}
    printed = {
        "S": "lambda_S*(b*I + u) - lambda_I*b*I - lambda_R*u",
        "I": "-1 + lambda_S*b*S - lambda_I*(b*S - g - m)",
        "R": "m*lambda_R",
    }
    lacking_m = printed | {"I": "-1 + lambda_S*b*S - lambda_I*b*S + lambda_I*g - lambda_R*g"}
    for claim, first in ((printed, None), (lacking_m, "c1/S")):
        results = audit(equations, {"kind": "adjoint", "printed": claim}, control=control)
        assert links(results[:2]) == [(None, None), (None, first)]


def test_theorems_with_one_wrong_threshold_are_one_error():
    counts = [(1, "b*A > g*m"), (0, "b*A < g^2"), (1, "b*A > g^2")]
    results = audit(SIR, *({"kind": "endemic_count", "printed": n, "when": when} for n, when in counts))
    assert links(results) == [(None, None), (None, None), (None, "c2")]


def test_a_slip_is_traced_to_its_first_step_in_any_order():
    claims = [
        {"kind": "V", "printed": [["m"]]},
        {"kind": "R0", "printed": "b*A/m^2"},
        {"kind": "unstable", "when": "b*A > m^2"},
    ]
    assert links(audit(SIR, *claims)) == [(None, None), ("c1", None), ("c2", None)]
    assert links(audit(SIR, *claims[::-1])) == [("c2", None), ("c3", None), (None, None)]


@pytest.mark.parametrize(("entry", "grade"), [("-b*A/m - g - m", "conclusion"), ("b*A/m - g", "slip")])
def test_a_sign_that_gives_a_false_theorem_is_no_misprint(entry, grade):
    step, theorem = audit(
        SIR, {"kind": "jacobian_dfe", "states": ["I"], "printed": [[entry]]}, {"kind": "stable"}
    )
    assert (step.grade, theorem.follows_from) == (grade, "c1" if grade == "conclusion" else None)


def test_repeats_and_sources_make_no_cycle():
    results = audit(
        SIR,
        {"kind": "eigenvalues", "printed": ["b - g - m"]},
        {"kind": "F", "printed": [["b"]]},
        {"kind": "jacobian_dfe", "states": ["I"], "printed": [["b - g - m"]]},
    )
    assert links(results).count((None, None)) == 1


def test_two_unexplained_cells_are_two_errors():
    true = textbook(**TABLE)[1]
    printed = {"sigma": number(true["sigma"] * 1.9), "gamma": number(true["gamma"] * 0.61)}
    results = audit(SEIR, {"kind": "elasticity", "at": "first", "printed": printed}, **VALUES)
    assert links(results) == [(None, None)] * 2


def test_a_formula_that_the_value_does_not_use_changes_no_conclusion():
    formula = {"kind": "R0", "printed": R0.replace("Lambda*sigma", "Lambda*mu")}
    value = {"kind": "R0", "at": "first", "printed": number(textbook(**TABLE)[0])}
    assert [audit(SEIR, formula, *more, values={"first": TABLE})[0].grade for more in ([], [value])] == [
        "conclusion",
        "result",
    ]
