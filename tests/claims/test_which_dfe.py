"""No verdict rests silently on the size of a closed population, or on one of two DFEs."""

import pytest
from sympy import Symbol

from symmalaria.claims.auditor import Auditor
from symmalaria.claims.judgement import CannotJudge
from symmalaria.claims.which_dfe import at_the_dfe_meant
from symmalaria.formats.reader import parse_document

SIRS = "equations: {S: w*R - b*S*I, I: b*S*I - g*I, R: g*I - w*R}\n"
IN_COUNTS = SIRS.replace("b*S*I", "b*S*I/N")
TIMES = "equations: {s: -s*i/Tc, i: s*i/Tc - i/Tr, r: i/Tr}\ninitial: {s: 0.99, i: 0.01}\n"
BISTABLE = "equations: {S: (1 - S)*(2 - S)*(3 - S) - b*S*I, I: b*S*I - g*I}\n"
ALLEE = "equations: {S: r*S*(1 - S/K)*(S/A - 1) - b*S*I, I: b*S*I - g*I}\n"
PREDATOR = "equations: {S: S*(4 - S) - b*S*I - S*P, I: b*S*I - g*I, P: S*P - P}\ninfected: [I]\n"
S_dfe, N = Symbol("S_dfe"), Symbol("N")


def verdict(model, claim):
    document = parse_document(f"{model}\nclaims: [{{id: claim, {claim}}}]")
    (claim,) = document.claims
    context = Auditor(document).context(claim)
    return at_the_dfe_meant(claim, "", context, lambda chosen: claim.judge(chosen, ""))


@pytest.mark.parametrize(
    ("model", "claim", "sizes"),
    [
        (SIRS + "initial: {S: 0.99, I: 0.01}", "kind: stable, when: b < g", {S_dfe: 1}),
        (SIRS + "initial: {S: 990, I: 10}", "kind: stable, when: 1000*b < g", {S_dfe: 1000}),
        (
            SIRS + "initial: {S: 9, I: 1}",
            "kind: endemic, printed: I_star = (10 - g/b)*w/(w + g)",
            {S_dfe: 10},
        ),
        (SIRS, "kind: stable, when: b*N < g, symbols: [N]", {S_dfe: N}),
        (IN_COUNTS, "kind: R0, printed: b/g", {S_dfe: N}),
        (TIMES, "kind: unstable, when: Tr > Tc", {Symbol("s_dfe"): 1}),
    ],
)
def test_a_confirmation_gives_the_size_that_it_took(model, claim, sizes):
    found = verdict(model, claim)
    assert (found.verdict, found.sizes) == ("confirmed", sizes)
    assert "_dfe = " in found.reason or "population's size" in found.reason


@pytest.mark.parametrize("claim", ["kind: stable, when: b < g", "kind: R0, printed: b/g"])
def test_a_witness_has_the_initial_total(claim):
    model = "equations: {S: w*V - v*S - b*S*I + g*I, V: v*S - w*V, I: b*S*I - g*I}\ninitial: {S: 90, I: 10}"
    witness = {x.name: value for x, value in verdict(model, claim).witness.items()}
    assert witness["S_dfe"] * (1 + witness["v"] / witness["w"]) == 100


@pytest.mark.parametrize(
    ("model", "claim"),
    [
        (SIRS, "kind: stable, when: b < g"),
        (IN_COUNTS + "initial: {S: 0.99, I: 0.01}", "kind: R0, printed: b/g"),
        (BISTABLE, "kind: R0, printed: b/g"),
        (BISTABLE, "kind: R0, printed: 3*b/g"),
        (BISTABLE + "values: {t: {b: 1, g: 2}}", "kind: stable, at: t"),
        (ALLEE, "kind: R0, printed: b*K/g"),
        (ALLEE, "kind: R0, printed: b*A/g"),
        (PREDATOR + "initial: {S: 4, I: 1, P: 0}", "kind: R0, printed: 4*b/g"),
    ],
)
def test_a_verdict_that_depends_on_the_choice_asks_for_it(model, claim):
    with pytest.raises(CannotJudge, match="`dfe`"):
        verdict(model, claim)


@pytest.mark.parametrize(
    ("model", "claim", "expected"),
    [
        (SIRS, "kind: stable, when: b > g", "flagged"),
        (BISTABLE, "kind: R0, printed: 5*b/g", "flagged"),
        (BISTABLE, "kind: stable, when: 3*b < g", "confirmed"),
        (BISTABLE + "dfe: {S: 3}", "kind: R0, printed: 3*b/g", "confirmed"),
        (ALLEE + "values: {t: {r: 1, K: 9, A: 2, b: 1, g: 1}}", "kind: R0, printed: b*K/g", "confirmed"),
        (PREDATOR + "initial: {S: 4, I: 1, P: 1}", "kind: R0, printed: b/g", "confirmed"),
    ],
)
def test_any_other_is_decided(model, claim, expected):
    assert verdict(model, claim).verdict == expected


def test_global_stability_names_a_state_that_grows():
    model = "equations: {S: A - b*S*I - m*S, I: b*S*I - g*I, D: m*S}"
    found = verdict(model, "kind: stable, scope: global, when: R0 < 1")
    assert found.verdict == "confirmed" and "other than `D`" in found.reason
