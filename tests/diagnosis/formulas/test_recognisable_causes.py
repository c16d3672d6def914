"""A suggestion names a slip that an author would recognise, or there is none."""

import pytest
from sympy import cancel, expand_log

from symmalaria.parsing.expressions import parse_expression
from tests.diagnosis.models import R0, RELAPSE, SEIR, audit, cause_of

SIR = {"S": "A - b*S*I - (m + v)*S", "I": "b*S*I - (g + m)*I"}
STANDARD = {"S": "A - b*S*I/(S + I) - m*S", "I": "b*S*I/(S + I) - (g + m)*I"}
VOLTERRA = "S - S_star - S_star*log(S/S_star) + I - I_star - I_star*log(I/I_star)"
ENDEMIC = {"kind": "lyapunov", "equilibrium": "endemic", "when": "R0 > 1"}
L = "sigma*E + (sigma + mu)*I"


def formula(text):
    return parse_expression(text).expr


@pytest.mark.parametrize(
    ("claim", "text"),
    [
        (
            {"printed": R0.replace("sigma + mu", "sigma + mu + delta")},
            "`sigma + mu + delta` should be `sigma + mu`.",
        ),
        ({"printed": R0.replace("sigma + mu", "sigma + delta")}, "`sigma + delta` should be `sigma + mu`."),
        ({"printed": R0.replace("beta*", "")}, "The factor `beta` is missing from the formula."),
        ({"printed": f"{R0}*gamma/delta"}, "The factor `gamma/delta` should be left out of the formula."),
        (
            {"kind": "endemic", "printed": "Lambda = mu*S_star"},
            "The term `S_star*I_star*beta` is missing from the right side.",
        ),
        (
            {"kind": "derivative", "of": "S", "printed": "Lambda - beta*E*R - mu*S"},
            "`beta*E*R` should be `beta*I*S`.",
        ),
    ],
)
def test_the_text_says_what_is_printed_and_what_it_should_be(claim, text):
    assert cause_of(SEIR, {"kind": "R0"} | claim).text == text


def test_a_name_that_would_only_cancel_is_left_out_instead():
    cause = cause_of(STANDARD, {"kind": "eigenvalues", "printed": ["-m", "b*A/m - (g + m)"]})
    assert (cause.kind, set(cause.names), cause.equals) == ("factor", {"A", "m"}, ())
    assert cause.changes == ((formula("b*A/m"), formula("b")),)
    cause = cause_of(SIR, {"kind": "V", "printed": [["g + m + v - b"]]})
    assert (cause.kind, cause.changes) == ("term", ((formula("g + m + v - b"), formula("g + m")),))


@pytest.mark.parametrize(
    "claim",
    [
        {"kind": "statement", "printed": "g*m = v*m"},
        {
            "kind": "statement",
            "symbols": ["t", "N_0"],
            "printed": "A*exp(-m*t) = A*exp(-m*t) - m*(N_0 + g - g)",
        },
        {"kind": "statement", "symbols": ["t"], "printed": "(A - m)*exp((A - m)*t) = A - m*exp((A - m)*t)"},
    ],
    ids=["x-equals-x", "initial-value", "exponential"],
)
def test_no_contrived_change_is_suggested(claim):
    assert cause_of(SIR, claim) is None


def test_the_side_that_names_a_quantity_is_left_alone():
    cause = cause_of(SIR, {"kind": "endemic", "printed": "S_star + I_star = 0", "set": {"g": 0, "v": 0}})
    assert cause.changes == ((0, formula("A/m")),)


def test_a_change_is_not_suggested_if_it_makes_R0_negative_at_the_papers_values():
    equations = {"S": "A - b*S*I - m*S", "I": "b*S*I + p*I - g*I"}
    claim, values = {"kind": "R0", "printed": "b*A/(m*(g + p))"}, {"A": 2, "b": 0.1, "m": 0.1, "g": 0.3}
    more = {"new_infections": {"I": "b*S*I"}}
    assert cause_of(equations, claim, values={"base": values | {"p": 0.1}}, **more).kind == "sign"
    assert cause_of(equations, claim, values={"base": values | {"p": 0.5}}, **more) is None


def test_a_bound_is_not_mended_to_one_that_is_negative_at_the_witness():
    equations = {"S": "A - b*S*I - m*S", "E": "b*S*I + p*E - (k + m)*E", "I": "k*E + p*I - (g + m)*I"}
    assert cause_of(equations, {"kind": "invariant", "printed": ["S + E + I <= A/m"]}) is None


def test_one_slip_in_parts_of_one_shape():
    printed = f"(1 - S/S_star)*({SIR['S']}) + (1 - I/I_star)*({SIR['I']})"
    cause = cause_of(SIR, {"kind": "derivative", "of": VOLTERRA, "printed": printed})
    assert (cause.kind, set(cause.marks)) == ("power", {formula("S/S_star"), formula("I/I_star")})
    assert all(before * after == 1 for before, after in cause.changes)


def test_a_term_that_is_missing_from_each_copy_of_a_bracket():
    claim = {"kind": "characteristic_polynomial", "states": ["E", "I"], "variable": "z"}
    claim["printed"] = (
        "z^2 + (sigma + mu + (gamma + mu))*z + (sigma + mu)*(gamma + mu) - beta*sigma*Lambda/mu"
    )
    assert cause_of(SEIR, claim).text == "`gamma + mu` should be `gamma + mu + delta` in both places."


def test_a_term_that_is_dropped_from_a_bound_beside_a_known_slip():
    line = "(sigma*beta*{} - (sigma + mu)*(gamma + mu))*I"
    exact, bound = line.format("S") + " + (sigma + mu)*rho*R", line.format("Lambda/mu")
    region = {"region": ["S <= Lambda/mu"]}
    first = {"kind": "derivative", "of": L, "printed": exact}
    second = {"kind": "derivative", "of": L, "relation": "<=", "printed": bound} | region
    step = {"kind": "statement", "printed": f"{exact} <= {bound}"} | region
    _, both, one = (result.cause for result in audit(RELAPSE, first, second, step))
    assert cancel(both.corrected - formula(f"{bound} + (sigma + mu)*(rho*R - delta*I)")) == 0
    assert "rho" in both.names and "as in `c1`" in both.text
    assert cancel(one.corrected[0].rhs - formula(f"{bound} + (sigma + mu)*rho*R")) == 0
    assert cause_of(RELAPSE, second) is None


def test_a_slip_in_a_bound_on_standard_incidence():
    claim = {"kind": "derivative", "of": "I", "relation": "<=", "printed": "(b - g - 2*m)*I"}
    assert cancel(cause_of(STANDARD, claim).corrected - formula("(b - g - m)*I")) == 0


@pytest.mark.parametrize(
    ("claim", "right"),
    [
        (
            {"kind": "lyapunov", "when": "R0 < 1", "printed": "S - A - S_dfe*log(S/A) + I"},
            "S - S_dfe - S_dfe*log(S/S_dfe) + I",
        ),
        (ENDEMIC | {"printed": "S - S_star*log(S) + I - I_star*log(I)"}, VOLTERRA),
        (ENDEMIC | {"printed": VOLTERRA.replace("I - I_star", "I - S_star")}, VOLTERRA),
    ],
)
def test_a_lyapunov_function_that_is_off_by_a_constant(claim, right):
    (result,) = audit(SIR, claim)
    assert (result.cause.kind, result.grade, result.holds_if) == ("constant", "slip", None)
    assert expand_log(result.cause.corrected - formula(right), force=True).expand() == 0


def test_a_wrong_weight_in_a_lyapunov_function():
    claim = {"kind": "lyapunov", "when": "R0 < 1", "region": ["S <= Lambda/mu"]}
    cause = cause_of(SEIR, claim | {"printed": "sigma*E + (gamma + mu)*I"})
    assert (cause.kind, cause.names, cause.corrected) == ("symbol", ("gamma", "sigma"), formula(L))
    assert cause_of(SEIR, claim | {"printed": "E^2 + I^2"}) is None
