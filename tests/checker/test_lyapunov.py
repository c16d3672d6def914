"""The checker's theorems on Lyapunov functions, and on global stability of the endemic equilibrium."""

import copy
from functools import cache

import pytest
import yaml
from sympy import Add, Symbol, expand, log

from symmalaria.checker.formulas import read
from symmalaria.checker.verdicts import check_verdict
from symmalaria.claims.as_stated import paper_data
from symmalaria.claims.auditor import Auditor
from symmalaria.formats.reader import parse_document
from symmalaria.prover.sign_certificates import sign_proof
from tests.checker.certifying import answer, certified

ATTRACTS = {"kind": "stable", "equilibrium": "endemic", "scope": "global"}
SIR = {"S": "A - b*S*I - m*S", "I": "b*S*I - (g + m)*I", "R": "g*I - m*R"}
MODELS = {
    "sir": SIR,
    "saturating": {"S": "A - b*S*I/(1 + k*I) - m*S", "E": "b*S*I/(1 + k*I) - s*E", "I": "s*E - g*I"},
    "logistic": {"S": "r*S*(1 - S/K) - b*S*I", "I": "b*S*I - g*I"},
    "waning": SIR | {"S": "A - b*S*I - m*S + w*R", "I": "b*S*I - (g + m + d)*I", "R": "g*I - (w + m)*R"},
    "standard": SIR | {"S": "A - b*S*I/(S + I + R) - m*S", "I": "b*S*I/(S + I + R) - (g + m)*I"},
    "closed": {"S": "g*I - b*S*I", "I": "b*S*I - g*I"},
    "crowded": SIR | {"R": "g*I - m*R - k*R^2"},
}


def volterra(x):
    return f"({x} - {x}_star - {x}_star*log({x}/{x}_star))"


GOH = f"{volterra('S')} + {volterra('I')}"
AT_DFE = {"kind": "lyapunov", "when": "R0 <= 1"}
PRINTED = {
    "endemic": {"kind": "lyapunov", "equilibrium": "endemic", "printed": GOH},
    "derivative": {"kind": "derivative", "of": GOH, "relation": "<=", "printed": 0},
    "tangent": AT_DFE | {"printed": "S - S_dfe + S_dfe*log(S_dfe/S) + I"},
    "region": AT_DFE | {"printed": "I", "region": "S <= A/m"},
    "rises": AT_DFE | {"printed": "I"},
    "negative": AT_DFE | {"printed": "I - 1", "region": "S <= A/m"},
}


def file(equations, claim):
    return yaml.safe_dump({"equations": equations, "claims": [{"id": "c", **claim}]}, sort_keys=False)


def rearranged(equations):
    return {x: str(expand(read(rate))).replace("**", "^") for x, rate in reversed(equations.items())}


@cache
def _certified(text):
    return certified(text)["c"]


def certificate_of(equations, claim):
    return copy.deepcopy(_certified(file(equations, claim)))


def attraction_in(certificate):
    (data,) = certificate["attractions"].values()
    return data


def with_a_prover(equations, claim, certificate, split):
    """Return the checker's answer with a prover at hand, so that only a false obligation stops it."""
    return check_verdict(
        paper_data(parse_document(file(equations, claim))), "c", certificate, split, sign_proof
    )


@pytest.mark.parametrize("name", MODELS)
def test_a_global_theorem_is_accepted_however_the_file_is_arranged(name):
    certificate, split = certificate_of(MODELS[name], ATTRACTS)
    for equations in (MODELS[name], rearranged(MODELS[name])):
        found = answer(file(equations, ATTRACTS), "c", certificate, split)
        assert found.holds, found.reason


@pytest.mark.parametrize("name", MODELS)
def test_every_key_of_a_global_theorem_is_needed(name):
    whole, split = certificate_of(MODELS[name], ATTRACTS)
    for key in (key for key, value in attraction_in(whole).items() if value):
        for spoil in (dict.pop, lambda data, key: data[key].clear()):
            certificate = copy.deepcopy(whole)
            spoil(attraction_in(certificate), key)
            holds = answer(file(MODELS[name], ATTRACTS), "c", certificate, split).holds
            # A conserved total already gives the last state of the closed model.
            assert not holds or (name, key) == ("closed", "steps"), key


@pytest.mark.parametrize("name", ["saturating", "waning"])
def test_the_function_that_is_offered_is_the_one_that_is_checked(name):
    auditor = Auditor(parse_document(file(MODELS[name], ATTRACTS)))
    result = auditor.result(*auditor.work[0])
    data = attraction_in(result.certificate)
    terms = [read(weight) * read(volterra(x)) for x, weight in data["weights"].items()]
    terms += [read(w) * Add(*(read(f"{x} - {x}_star") for x in xs)) ** 2 for w, xs in data["squares"]]
    offered = result.written(result.repair)
    plain = offered.xreplace({x: Symbol(x.name) for x in offered.free_symbols})
    assert plain.has(log)
    assert (plain - Add(*terms)).cancel() == 0


@pytest.mark.parametrize(
    ("name", "changes", "gap"),
    [
        ("sir", {"R": "g*I + m*R - h"}, "no solution leaves"),
        ("sir", {"R": "g*I + R*(R - h)"}, "stable linear system"),
        ("sir", {"R": "g*I + m*R - h*I*R"}, "stable linear system"),
        ("sir", {"S": "A - b*S*I - m*S + w*R"}, "the rate of `S`"),
        ("crowded", {"R": "g*I - m*R + k*R^2"}, "it is not shown"),
        ("standard", {"I": "b*S*I/(S + I + R) - (g + m + d)*I"}, "`I + R + S`"),
    ],
)
def test_a_changed_model_is_refused(name, changes, gap):
    found = with_a_prover(MODELS[name] | changes, ATTRACTS, *certificate_of(MODELS[name], ATTRACTS))
    assert found.is_refused
    assert gap in found.reason


def test_a_count_that_grows_for_ever_is_not_set_aside_by_a_global_claim():
    equations, local = SIR | {"R": "g*I"}, ATTRACTS | {"scope": "local"}
    found = with_a_prover(equations, ATTRACTS, *certificate_of(equations, local))
    assert "`R` is at rest" in found.reason


@pytest.mark.parametrize(
    ("name", "changes", "gap"),
    [
        ("sir", {"weights": {"S": "-1", "I": "-1"}}, "the weight `-1`"),
        ("sir", {"weights": {"S": "S", "I": "1"}}, "holds a state"),
        ("sir", {"weights": {"S": "2", "I": "1"}}, "the sum that is given"),
        ("sir", {"weights": {"S": "1/(b - g)^2", "I": "1"}}, "has a value"),
        ("sir", {"lasalle": [[0, "S", "S_star"]]}, "`I` is at the equilibrium"),
        ("sir", {"lasalle": [[0, "I", "I_star"], [0, "S", "S_star"]]}, "`I = I_star`"),
        ("waning", {"squares": [["1", ["S", "I", "R"]]]}, "not of the right form"),
    ],
)
def test_spoilt_data_are_refused(name, changes, gap):
    certificate, split = certificate_of(MODELS[name], ATTRACTS)
    attraction_in(certificate).update(changes)
    assert gap in with_a_prover(MODELS[name], ATTRACTS, certificate, split).reason


def test_limits_need_persistence():
    certificate, split = certificate_of(MODELS["standard"], ATTRACTS)
    data = attraction_in(certificate)
    data["bounded"] = data.pop("persistence")
    data["steps"] = data.pop("limits") + data["steps"]
    assert "the rate of" in with_a_prover(MODELS["standard"], ATTRACTS, certificate, split).reason


def test_a_first_integral_does_not_make_a_centre_attract():
    """With exponential growth the orbits are the closed curves of Lotka and Volterra, along which L' = 0."""
    equations = MODELS["logistic"] | {"S": "r*S - b*S*I"}
    certificate, split = certificate_of(MODELS["logistic"], ATTRACTS)
    terms = {"ratios": [], "others": [["0", "(S - S_star)^2"]]}
    steps = [[0, "S", "S_star"], [1, "I", "I_star"]]
    attraction_in(certificate).update(rates=equations, dissipation=terms, lasalle=steps)
    assert "`S = S_star` where" in with_a_prover(equations, ATTRACTS, certificate, split).reason


@pytest.mark.parametrize("name", PRINTED)
def test_a_verdict_on_a_printed_function_is_accepted_however_the_file_is_arranged(name):
    certificate, split = certificate_of(SIR, PRINTED[name])
    assert certificate["verdict"] == ("flagged" if name in ("rises", "negative") else "confirmed")
    for equations in (SIR, rearranged(SIR)):
        found = answer(file(equations, PRINTED[name]), "c", certificate, split)
        assert found.holds, found.reason


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("endemic", {"printed": f"{GOH} - 1"}),
        ("endemic", {"printed": f"{GOH} + {volterra('I')}"}),
        ("derivative", {"relation": "<"}),
        ("derivative", {"relation": ">="}),
        ("derivative", {"printed": -1}),
        ("tangent", {"when": "R0 <= 2"}),
        ("tangent", {"printed": "S - 2*S_dfe + S_dfe*log(S_dfe/S) + I"}),
        ("region", {"region": "S <= 2*A/m"}),
        ("rises", {"region": "S <= A/m"}),
        ("negative", {"printed": "I"}),
    ],
)
def test_the_false_neighbour_of_a_verdict_is_refused(name, changes):
    assert with_a_prover(SIR, PRINTED[name] | changes, *certificate_of(SIR, PRINTED[name])).is_refused


@pytest.mark.parametrize(
    ("terms", "gap"),
    [
        ({"ratios": [["m*S_star", "S"]], "others": []}, "the logarithms of `S` cancel"),
        ({"ratios": [], "others": [["1", "m*(S - S_star)"]]}, "is not negative"),
        ({"ratios": [], "others": [["m*(S - S_star)", "1"]]}, "the coefficient"),
        ({"ratios": [], "others": [["sqrt(-m)", "1"]]}, "has a value"),
    ],
)
def test_a_true_identity_does_not_give_a_false_sign(terms, gap):
    """The derivative of `S` is m*(S_star - S), which has either sign."""
    equations, claim = SIR | {"S": "A - m*S"}, PRINTED["derivative"] | {"of": "S", "when": "I_star > 0"}
    certificate, split = certificate_of(SIR, PRINTED["derivative"])
    certificate["dissipation"] = terms
    assert gap in with_a_prover(equations, claim, certificate, split).reason


def test_a_state_that_is_set_still_moves():
    """The last term is constant once `R` has its value, but its derivative is not zero."""
    claim = PRINTED["derivative"] | {"of": f"{GOH} + R", "set": {"R": 1}}
    assert certificate_of(SIR, claim)[0]["verdict"] == "flagged"
