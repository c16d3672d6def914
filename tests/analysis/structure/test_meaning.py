"""One model, written in many ways, has one R0 and gets the same verdicts.

Each family gives its R0, worked out on paper, and its forms. `P` stands for a rate that is spelled in several
ways too. The generator then expands or factors each form, renames everything and shuffles the equations.
"""

import re
from dataclasses import replace
from random import Random

import pytest
import yaml
from sympy import Rational, Symbol

from symmalaria.analysis.invariance.state_space import upper_bounds
from symmalaria.analysis.study import Study
from symmalaria.claims.choices import under_each_choice
from symmalaria.claims.judgement import CannotJudge, Judgement
from symmalaria.formats.reader import parse_document
from tests import referee
from tests.referee import number, study_of
from tests.respelling import SPELLINGS, respelled

RATES = {"g": "[]", "-log(1 - q)": "[q < 1]", "-log(q)": "[q < 1]", "1 - exp(-q)": "[]", "q - w": "[q > w]"}
FAMILIES = {
    "sir": (
        "b/(P + m)",
        "{S: m - b*S*I - m*S, I: b*S*I - (P + m)*I, R: P*I - m*R}",
        "{S: A - b*S*I/(S + I + R) - m*S, I: b*S*I/(S + I + R) - (P + m)*I, R: P*I - m*R}",
        "{I: b*I*(1 - I - R) - (P + m)*I, R: P*I - m*R}",
        "{I: b*I*(N - I - R)/N - (P + m)*I, R: P*I - m*R, N: A - m*N}",
    ),
    "seir": (
        "b*P/((P + m)*n)",
        "{S: m - b*S*I - m*S, E: b*S*I - (P + m)*E, I: P*E - n*I}",
        "{E: b*I*(N - E - I)/N - (P + m)*E, I: P*E - n*I}",
    ),
    "sis": ("P/n", "{S: A - P*S*I/(S + I) - m*S, I: P*S*I/(S + I) - n*I}", "{I: P*I*(1 - I) - n*I}"),
    "leaky vaccine": (
        "b*(m + e*v)/((m + v)*(m + P))",
        "{U: m - (m + v)*U - b*U*Y + P*Y, V: v*U - e*b*V*Y - m*V, Y: b*(U + e*V)*Y - (m + P)*Y}",
        "{U: m - (m + v)*U - b*U*Y + P*Y, Y: b*U*Y + e*b*(1 - U - Y)*Y - (m + P)*Y}",
        "{V: v*(1 - V - Y) - e*b*V*Y - m*V, Y: b*(1 - V - Y + e*V)*Y - (m + P)*Y}",
    ),
    "ross-macdonald": (
        "sqrt(b*P/(r*n))",
        "{S: r*x - b*S*y/(S + x), x: b*S*y/(S + x) - r*x, M: n - P*M*x - n*M, y: P*M*x - n*y}",
        "{x: b*y*(1 - x) - r*x, y: P*x*(1 - y) - n*y}",
    ),
    "numbers for rates": ("sqrt(6)", "{x: 2*y*(1 - x) - x, y: 3*x*(1 - y) - y}"),
    "numbers for rates, with immunity": ("3", "{I: 3*I*(1 - I - R) - I, R: I - R/2}"),
    "mixing": (
        "P/r",
        "{x: P*((1 - e)*x + e*y)*(1 - x) - r*x, y: P*((1 - e)*y + e*x)*(1 - y) - r*y}",
        "{S: m - P*S*((1 - e)*x + e*y) - m*S, x: P*S*((1 - e)*x + e*y) - r*x,"
        " T: m - P*T*((1 - e)*y + e*x) - m*T, y: P*T*((1 - e)*y + e*x) - r*y}",
    ),
    "vertical transmission": (
        "(b + e*m)/(P + m)",
        "{S: m - e*m*I - b*S*I - m*S, I: b*S*I + e*m*I - (P + m)*I, R: P*I - m*R}",
        "{I: b*I*(1 - I - R) + e*m*I - (P + m)*I, R: P*I - m*R}",
    ),
    "superinfection": (
        "Max(b/P, c/n)",
        "{S: m - (b*I + c*J)*S - m*S, I: b*I*(S + e*J) - P*I, J: c*S*J - e*b*I*J - n*J}",
        "{I: b*I*(1 - I - J + e*J) - P*I, J: c*J*(1 - I - J) - e*b*I*J - n*J}",
    ),
    "growing pathogen": (
        "b*c/(P*(n + r - e*r))",
        "{S: m - b*S*W - m*S, I: b*S*W - P*I, W: c*I + e*r*W*(1 - W/K) - (n + r)*W}",
        "{I: b*(1 - I)*W - P*I, W: c*I + e*r*W*(1 - W/K) - (n + r)*W}",
    ),
    "chance of infection": (
        "b/P",
        "{S: m - S*(1 - exp(-b*I)) - m*S, I: S*(1 - exp(-b*I)) - P*I}",
        "{I: (1 - I)*(1 - exp(-b*I)) - P*I}",
    ),
    "convex incidence": (
        "b/P",
        "{S: m - b*S*I*(1 + 2*I) - m*S, I: b*S*I*(1 + 2*I) - P*I}",
        "{I: b*I*(1 - I)*(1 + 2*I) - P*I}",
        "{I: b*I*(1 - I)*(1 + I) - P*I}",
    ),
}
FORMS = [
    pytest.param(R0, form, id=f"{name} {k}")
    for name, (R0, *forms) in FAMILIES.items()
    for k, form in enumerate(forms)
]


def shares_in(equations):
    return ["e < 1"] if re.search(r"\be\b", equations) else []


def text_of(form, R0, rate):
    rate = rate if "P" in form else "g"
    model = {"equations": yaml.safe_load(form), "define": {"P": rate, "Rp": R0}}
    return yaml.safe_dump(
        model | {"assume": [*shares_in(form), *yaml.safe_load(RATES[rate])]}, sort_keys=False
    )


@pytest.mark.parametrize(("R0", "form"), FORMS)
def test_R0_is_the_same_in_every_spelling(R0, form):
    random = Random(form)
    for seed, rate in enumerate(RATES):
        system = parse_document(text_of(form, R0, rate)).system
        point = {x: Rational(random.randint(30, 90), 97) for x in system.parameters} | {
            Symbol("w"): Rational(1, 9)
        }
        other, names = respelled(system, random.choice(SPELLINGS), seed)
        study = Study(other)
        at = {names.get(x, x): value for x, value in point.items()} | dict.fromkeys(study.dfe.free, 1)
        assert number(study.names.written(study.R0), at) == pytest.approx(
            number(system.write_out(Symbol("Rp")), point)
        ), other.equations
        assert not study.other_infected_sets


@pytest.mark.parametrize(("R0", "form"), FORMS[::2])
def test_the_verdicts_are_the_same_in_every_spelling(R0, form):
    claims = [
        {"id": "right", "kind": "R0", "printed": "Rp"},
        {"id": "wrong", "kind": "R0", "printed": "2*Rp"},
        {"id": "unstable", "kind": "unstable", "when": "R0 > 1"},
    ]
    random = Random(form)
    document = parse_document(text_of(form, R0, random.choice([*RATES])) + yaml.safe_dump({"claims": claims}))
    spelling, rates = random.choice(SPELLINGS), document.system.rates
    equations = {x: spelling(rates[x]) for x in random.sample([*rates], len(rates))}
    results = referee.audited(replace(document, system=replace(document.system, equations=equations)))
    assert [result.verdict for result in results] == ["confirmed", "flagged", "confirmed"]


PREY = "S: r*S*(1 - S/K) - b*S*I - a*S*P"
CELLS = "I: b*H*V - a*I, V: k*I - c*V, R: p*F*H - w*R"


@pytest.mark.parametrize(
    ("equations", "infected", "others"),
    [
        (f"{PREY}, I: b*S*I - k*I, P: c*S*P - d*P", "I", []),
        (f"{PREY}, I: b*S*I - k*I, P: e*a*S*P - d*P", "I", []),
        (f"{PREY}, I: b*S*I - k*I - f*I*P, P: c*S*P + h*I*P - d*P", "I", []),
        (f"{PREY}, I: b*S*I - k*I, J: c*S*P - n*J, P: n*J - d*P", "I", []),
        (f"{PREY}, I: b*S*I - k*I, P: s*P*(1 - (P + c*S)/L)", "I", []),
        (f"{PREY}, I: b*S*I - k*I, P: a*S*P - d*P", "IP", []),
        (f"{PREY}, I: b*S*I - k*I, P: (1 - e)*a*S*P - d*P", "IP", []),
        (f"{PREY}, I: e*b*S*I - k*I, P: c*S*P - d*P", "IP", ["I", "P"]),
        ("X: r*X*(1 - X/K) - a*X*(S + I), S: e*a*X*(S + I) - b*S*I - d*S, I: b*S*I - k*I", "I", []),
        ("I: b*I*(N - I) - g*I - a*I*P, N: r*N*(1 - N/K) - a*N*P, P: c*N*P - d*P", "I", []),
        ("I: b*I*(1 - I) - g*I - a*I*P, P: c*I*P - d*P", "P", ["I"]),
        ("S: A - m*S - b*S*I - c*S*J, I: f*b*S*I - g*I, J: h*c*S*J - k*J", "IJ", []),
        ("x: b*M*y*(1 - x) - r*x, y: c*x*(1 - y) - g*y, M: q*M*(1 - M/K)", "xy", []),
        (f"{CELLS}, H: r*H*(1 - H) + w*R - b*H*V - p*F*H, F: q*(1 - H) - x*H*F - d*F", "IV", []),
        (f"{CELLS}, H: r*H*(1 - H) + w*R - b*H*V - p*F*H, F: q*(1 - H) - p*H*F - d*F", "IV", []),
    ],
)
def test_predators_competitors_and_hosts_are_not_infected(equations, infected, others):
    system = study_of(f"{{{equations}}}").system
    for seed, spelling in enumerate(SPELLINGS):
        other, names = respelled(system, spelling, seed)
        study = Study(other)

        def letters(states, names=names):
            return "".join(sorted(x.name for x in names if names[x] in states))

        assert letters(study.infected) == infected
        assert sorted(map(letters, study.other_infected_sets)) == others
        assert any(notice.id == "infected-in-doubt" for notice in study.notices) == bool(others)


def test_a_verdict_that_depends_on_the_infected_states_is_not_given():
    study = study_of(f"{{{PREY}, I: e*b*S*I - k*I, P: c*S*P - d*P}}")
    assert under_each_choice(study, lambda _: Judgement("flagged", "")).verdict == "flagged"
    with pytest.raises(CannotJudge, match="the key `infected`"):
        under_each_choice(study, lambda s: Judgement("confirmed" if len(s.infected) > 1 else "flagged", ""))


@pytest.mark.parametrize(
    ("chosen", "is_admissible"),
    [
        ("{E: b*S*I}", True),
        ("{E: b*S*I, I: k*E}", True),
        ("{E: 2*b*S*I}", False),
        ("{E: -b*S*I}", False),
        ("{E: b*S*I - k*E}", False),
        ("{E: b*S*I - E*I}", False),
        ("{E: b*S*I + I^2}", False),
    ],
)
def test_a_split_that_breaks_A1_or_A2_gives_no_verdict(chosen, is_admissible):
    equations = "{S: m - b*S*I - m*S, E: b*S*I - k*E, I: k*E - g*I}"
    study, confirmed = (
        study_of(f"equations: {equations}\nnew_infections: {chosen}"),
        Judgement("confirmed", ""),
    )
    if is_admissible:
        assert under_each_choice(study, lambda _: confirmed) is confirmed
    else:
        with pytest.raises(CannotJudge, match="`new_infections`"):
            under_each_choice(study, lambda _: confirmed)


@pytest.mark.parametrize(
    ("equations", "room"),
    [
        ("E: b*(1 - E - I)*(I + (1 - e)*E) - s*E*I - (k + m)*E, I: s*E*I + k*E - m*I", ["1 - E - I"]),
        ("V: v*(1 - V - I) - e*b*V*I - m*V, I: b*(1 - V - I + e*V)*I - (g + m)*I", ["1 - V - I"]),
        ("I: b*I*(1 - I/K - R/K) - (g + m)*I, R: g*I - m*R", ["K - I - R"]),
        ("I: b*I*(1 - e - I) - g*I", ["1 - e - I"]),
        ("x: b*y*(1 - x) + k*y - r*x, y: c*x*(1 - y) - g*y", ["1 - y"]),
        ("S: m - b*S*I - m*S + w*(1 - S - I), I: b*S*I - (g + m)*I", []),
    ],
)
def test_a_bracket_is_a_bound_only_if_it_is_a_compartment(equations, room):
    system = study_of(f"equations: {{{equations}}}\nassume: {shares_in(equations)}").system
    for seed, spelling in enumerate(SPELLINGS):
        other, names = respelled(system, spelling, seed)
        wanted = [parse_document(f"equations: {{z: {size}}}").system.rates[Symbol("z")] for size in room]
        assert [bound.gap for bound in upper_bounds(Study(other))] == [
            size.xreplace(names) for size in wanted
        ]
