"""Certificates of the claims that print a formula: what they establish, and what they cannot be made to."""

from functools import cache

import pytest

from tests.checker.certifying import answer, certified

VECTOR = """
equations:
  H: A - a*H*W - m*H
  I: a*H*W - (g + m)*I
  M: r*(M + W)*(1 - (M + W)/K) - c*M*I - u*M
  W: c*M*I - u*W
define: {Q: a*c*A*K*(1 - u/r)/(m*u*(g + m))}
values: {t: {A: 1, a: 2, c: 1, m: 1, g: 1, r: 2, K: 8, u: 1}}
"""
CLOSED = """
equations: {S: -b*S*I, I: b*S*I - g*I, R: g*I}
initial: {S: 990, I: 10}
values: {t: {b: 0.0003, g: 0.1}}
"""
SEIR = """
equations: {S: A - b*S*I - m*S, E: b*S*I - (k + m)*E, I: k*E - g*I, R: (g - m)*I - m*R}
assume: [m < g]
values: {t: {A: 1, b: 3, m: 0.1, k: 1, g: 2}}
"""
SHARES = """
equations: {S: -b*S*I/N - v*S + w*V, V: v*S - w*V, I: b*S*I/N - g*I, R: g*I}
define: {N: S + V + I + R}
assume: [0 < v]
values: {t: {b: 0.3, v: 0.2, w: 0.1, g: 0.1}, off: {b: 0.3, v: 0, w: 0.1, g: 0.1}}
"""
GROUPS = """
equations:
  x: b*x + c*y - g*x - x^2
  y: c*x + b*y + c*z - g*y - y^2
  z: c*y + b*z - g*z - z^2
infected: [x, y, z]
new_infections: {x: b*x + c*y, y: c*x + b*y + c*z, z: c*y + b*z}
"""
VACCINE = """
equations: {S: A - b*S*I - (m + v)*S + w*V, V: v*S - (m + w)*V, I: b*S*I - g*I}
"""
DRUG = """
equations: {T: s - d*T - k*T*V, I: k*T*V - e*I, V: (1 - u)^n*p*I - c*V}
assume: [u < 1]
"""
# Each is a model, the keys of a claim, what it may rightly print, and a false neighbour of that.
CLAIMS = {
    "R0": (VECTOR, "kind: R0", "sqrt(Q)", "sqrt(Q)/2"),
    "cycle": (VECTOR, "kind: R0", "Q", "Q^2"),
    "cycle in digits": (VECTOR, "kind: R0, at: t", "4.00", "3.00"),
    "root": (GROUPS, "kind: R0", "(b + sqrt(2)*c)/g", "b/g"),
    "power": (DRUG, "kind: R0", "k*s*p*(1 - u)^n/(d*e*c)", "k*s*p/(d*e*c)"),
    "below": (GROUPS, "kind: statement, when: R0 < 1", "b < g", "2*b < g"),
    "at one": (VECTOR, "kind: statement, when: R0 = 1", "Q = 1", "Q = 2"),
    "other dfe": (VECTOR, "kind: dfe", "[A/m, 0, 0, 0]", "[A/m, 0, K, 0]"),
    "continuum": (CLOSED, "kind: dfe", "[900, 0, 100]", "[900, 100, 0]"),
    "size": (CLOSED, "kind: R0, at: t", "3.0", "4.0"),
    "idle size": (SHARES, "kind: R0", "b*w/(g*(v + w))", "b/g"),
    "switched off": (SHARES, "kind: R0, at: off", "3.0", "1.0"),
    "elasticity": (SEIR, "kind: elasticity, at: t", "{A: 1.0}", "{A: 0.0}"),
    "further": (SEIR, "kind: V", "[[k + m, 0, 0], [-k, g, 0], [0, m - g, m]]", "[[k + m, 0], [k, g]]"),
    "small": (SEIR, "kind: next_generation", "[[b*k*S/(g*(k + m))]]", "[[b*S/g]]"),
    "jacobian": (SEIR, "kind: jacobian, equilibrium: dfe, states: [S]", "[[-m]]", "[[-m - b]]"),
    "multiple": (SEIR, "kind: characteristic_polynomial", "(g - m)*(x + m)^2", "(g - m)*(x + m)^3"),
    "brackets": (
        SEIR,
        "kind: characteristic_polynomial, at: t",
        "(x + 7.05)*(x^2 + 0.20*x + 0.010)",
        "(x + 7.15)*(x^2 + 0.20*x + 0.010)",
    ),
    "eigenvalues": (SEIR, "kind: eigenvalues, at: t", "[-0.1, -0.1, 3.95]", "[-0.1, 3.95, 3.95]"),
    "block with linear factors": (VACCINE, "kind: hurwitz", "[2*m + v + w]", "[m + v + w]"),
    "hurwitz": (SEIR, "kind: hurwitz", "[k + m + g]", "[k + g]"),
}


def paper(model, *claims):
    return model + "claims:\n" + "".join(f"- {{id: c{k}, {claim}}}\n" for k, claim in enumerate(claims))


def texts(name):
    model, keys, *printed = CLAIMS[name]
    return [paper(model, f"{keys}, printed: {each}") for each in printed]


@cache
def first(text):
    """Return the id, the certificate and the split of the first result of a file."""
    id, (certificate, split) = next(iter(certified(text).items()))
    return id, certificate, split


def holds(text, source=None, **changes):
    """Say whether the certificate of `source`, with some keys changed or removed, serves `text`."""
    id, certificate, split = first(source or text)
    changed = {key: value for key, value in (certificate | changes).items() if value is not None}
    return answer(text, id, changed, split).holds


@pytest.mark.parametrize("name", CLAIMS)
def test_each_certificate_serves_its_own_claim_alone(name):
    right, wrong = texts(name)
    assert [first(text)[1]["verdict"] for text in (right, wrong)] == ["confirmed", "flagged"]
    assert holds(right)
    assert holds(wrong)
    assert not holds(wrong, right)
    assert not holds(right, wrong)


@pytest.mark.parametrize("name", ["R0", "at one", "multiple", "hurwitz", "brackets"])
def test_a_rearranged_file_passes(name):
    for text in texts(name):
        other = text.replace("(g + m)*I", "g*I - I*m").replace("(k + m)*E", "k*E - m*E")
        assert holds(other.replace("m < g", "g - m > 0").replace("(1 - u/r)", "(r - u)/r"), text)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("cycle", "power"),
        ("root", "R0"),
        ("other dfe", "point"),
        ("further", "further"),
        ("small", "small"),
        ("hurwitz", "factor"),
        ("size", "sizes"),
        ("R0", "provided"),
        ("R0", "example"),
        ("R0", "dfe"),
        ("R0", "infected"),
    ],
)
def test_a_key_that_matters_cannot_be_removed_or_spoilt(name, key):
    for value in (None, "((9^9999)^9999)^9999", 7, ["x"], {"S_dfe": "(" * 5000}):
        assert holds(texts(name)[0], **{key: value}) == (key == "small" and value is not None)


def test_a_smaller_root_is_not_R0():
    right, wrong = texts("root")
    assert not holds(wrong, right, R0="b/g")


def test_a_factor_must_divide():
    right, wrong = texts("hurwitz")
    assert not holds(wrong, right, factor=["k + g", "1"])


def test_a_multiplier_must_not_vanish():
    right, _ = texts("multiple")
    assert not holds(right.replace("(g - m)*(x", "(g - 2*m)*(x"), right)


def test_a_dfe_that_is_right_only_at_the_set_gives_no_elasticity():
    right, wrong = texts("elasticity")
    assert not holds(wrong, right, dfe={"S": "10", "E": "0", "I": "0", "R": "0"})


def test_a_number_is_flagged_only_under_each_power_that_the_file_allows():
    cycle, wrong = texts("cycle in digits")
    assert not holds(cycle, wrong, power=1)
    assert holds(paper(VECTOR, "kind: R0, at: t, printed: 4.00", "kind: R0, printed: sqrt(Q)"))
    assert not holds(paper(VECTOR, "kind: elasticity, at: t, printed: {a: 0.5}"), verdict="flagged", power=2)


def test_a_flag_cannot_choose_the_size_of_a_population():
    right, wrong = texts("size")
    witness = first(wrong)[1]["witness"]
    assert not holds(right, wrong, sizes={"S_dfe": "500"}, witness=witness | {"S_dfe": "500"})
    assert not holds(right, wrong, dfe={"S": "500", "I": "0", "R": "0"})


def test_a_flag_cannot_rest_on_an_empty_population():
    right, wrong = texts("R0")
    assert not holds(right, wrong, dfe={"H": "A/m", "I": "0", "M": "0", "W": "0"})


def test_a_flag_cannot_count_a_further_state_as_infected():
    text = paper(SEIR, "kind: V, printed: [[k + m, 0], [-k, g]]")
    assert not holds(text, verdict="flagged", witness={}, infected=["E", "I", "R"])


def test_a_flag_cannot_escape_the_standing_conditions():
    text = paper(VECTOR, "kind: statement, printed: u < r")
    witness = dict.fromkeys(["A", "a", "c", "m", "g", "r", "K", "u"], "1") | {"u": "2"}
    assert not holds(text, verdict="flagged", witness=witness)
    assert not holds(text, verdict="flagged", witness=witness, dfe=None)


def test_a_name_that_is_not_printed_flags_nothing():
    flagged = paper(SEIR, "kind: statement, undeclared: [z], printed: m + z > 0")
    assert holds(flagged)
    assert not holds(flagged.replace("m + z", "m"), flagged)


def test_what_holds_names_what_it_rests_on():
    text = texts("cycle")[0]
    reason = answer(text, *first(text)).reason
    assert all(words in reason for words in ("power 2", "provided", "`H = A/m`", "in `W`"))


def test_a_large_model_is_beyond_the_checker_and_not_refused():
    n = range(9)
    force = " + ".join(f"x{j}" for j in n)
    model = "equations:\n" + "".join(f"  x{i}: b*(1 - x{i})*({force}) - g*x{i}\n" for i in n)
    small = first(texts("root")[0])[1]
    choices = {"infected": [f"x{i}" for i in n], "dfe": {f"x{i}": "0" for i in n}}
    certificate = {key: value for key, value in small.items() if key != "R0"} | choices
    split = {f"x{i}": f"b*(1 - x{i})*({force})" for i in n}
    found = answer(paper(model, "kind: R0, printed: 9*b/g"), "c0", certificate, split)
    assert (found.holds, found.is_refused) == (False, False)
