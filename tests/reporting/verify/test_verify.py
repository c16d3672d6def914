"""The verify script establishes each verdict with SymPy alone, and fails where its data are changed."""

import ast
import os
import re
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from symmalaria.checker.formulas import Refusal, read
from symmalaria.claims.as_stated import paper_data
from symmalaria.formats.bundled import bundled, papers
from symmalaria.formats.model_file.python_data import claims_from_data
from symmalaria.formats.reader import parse_document, read_document
from symmalaria.reporting.verify.checker_source import checker_modules
from symmalaria.reporting.verify.script import verify_script
from tests import referee

ROOT = Path(__file__).parents[3]
HOST_VECTOR = """
equations:
  S: Lambda - lambda*S*Y + r*I - mu*S
  I: lambda*S*Y - (r + mu)*I
  X: A - print*X*I - eta*X
  Y: print*X*I - eta*Y
define: {k: r + mu}
assume: [r <= 5]
readings:
  fatal: {equations: {S: Lambda - lambda*S*Y - mu*S}}
  leaky: {equations: {I: lambda*S*Y - k*I + r*S}}
values:
  high: {Lambda: 2, lambda: 0.3, r: 0.5, mu: 0.1, A: 3, print: 0.2, eta: 0.7}
  low: {Lambda: 2, lambda: 0.003, r: 0.5, mu: 0.1, A: 3, print: 0.2, eta: 0.7}
claims:
  - {id: dfe, kind: dfe, printed: [Lambda/mu, 0, A/mu, 0]}
  - {id: dfe-short, kind: dfe, printed: [Lambda/mu, 0, A/eta]}
  - {id: dfe-digits, kind: dfe, at: high, printed: {X: 4.30}}
  - {id: no-dfe, kind: dfe, reading: leaky, printed: [Lambda/mu, 0, A/eta, 0]}
  - {id: gains, kind: new_infections, printed: {I: lambda*S*I}}
  - {id: transfers, kind: transfers, printed: {I: r*I}}
  - {id: F, kind: F, printed: [[0, lambda], [print*A/eta, 0]]}
  - {id: V, kind: V, negated: true, printed: [[k, 0], [0, eta]]}
  - {id: V-short, kind: V, printed: [[k, 0]]}
  - {id: inverse, kind: V_inverse, printed: [[1/r, 0], [0, 1/eta]]}
  - {id: K, kind: next_generation, printed: [[0, lambda*S/k], [print*X/k, 0]]}
  - {id: J, kind: jacobian, states: [I, Y], printed: [[-k, lambda], [print*X, -eta]]}
  - {id: J0, kind: jacobian_dfe, states: [S], printed: [[-k]]}
  - {id: R0, kind: R0, printed: lambda*Lambda/(mu*k)}
  - {id: R0-unreal, kind: R0, printed: sqrt(-r)}
  - {id: R0-digits, kind: R0, at: high, set: {r: 2*mu}, printed: 3.50}
  - {id: poly, kind: characteristic_polynomial, states: [I, Y], variable: z, printed: -(z + k)*(z + eta)}
  - {id: poly-digits, kind: characteristic_polynomial, at: high, states: [I, Y], variable: z,
     printed: z^2 + 1.4*z - 4.72}
  - {id: poly-degree, kind: characteristic_polynomial, at: high, states: [I, Y], variable: z, printed: z + 1}
  - {id: roots, kind: eigenvalues, printed: [-mu, -mu]}
  - {id: roots-digits, kind: eigenvalues, at: high, printed: [-0.1, -0.65]}
  - {id: roots-many, kind: eigenvalues, at: high, states: [S], printed: [-0.1, -0.7]}
  - {id: hurwitz, kind: hurwitz, states: [I, Y], printed: [k + eta, k*eta]}
  - {id: hurwitz-long, kind: hurwitz, states: [S], printed: [mu, mu]}
  - {id: index, kind: elasticity, printed: {r: -r/k}}
  - {id: index-set, kind: elasticity, at: high, set: {r: 0.25}, printed: {r: -0.4167}}
  - {id: index-of, kind: elasticity, of: S_dfe*R0, at: high, printed: {mu: -1.4}}
  - {id: rate, kind: derivative, of: S + I, reading: fatal, printed: Lambda - mu*(S + I)}
  - {id: bound, kind: derivative, of: I, relation: <=, region: [S <= S_dfe], when: R0 < 1, printed: 0}
  - {id: star, kind: endemic, printed: [Y_star = print*X_star*I_star/mu]}
  - {id: star-digits, kind: endemic, at: high, printed: I_star = 1.00}
  - {id: star-order, kind: endemic, at: high, printed: I_star < 1}
  - {id: star-none, kind: endemic, at: low, printed: I_star = 1.00}
  - {id: statement, kind: statement, symbols: [u], printed: u*k > r}
  - {id: value, kind: statement, at: high, printed: k = 0.70}
  - {id: region, kind: invariant, printed: [S + I <= Lambda/k]}
  - {id: stable, kind: stable, when: lambda < 1}
  - {id: unstable, kind: unstable, when: R0 > 1/2}
  - {id: endemic-unstable, kind: unstable, equilibrium: endemic}
  - {id: endemic-at, kind: unstable, equilibrium: endemic, at: high}
  - {id: count, kind: endemic_count, when: R0 > 1, printed: 2}
  - {id: half, kind: endemic_count, printed: 1/2}
  - {id: increases, kind: lyapunov, when: R0 < 1, printed: I}
  - {id: negative, kind: lyapunov, printed: -1 - k}
  - {id: stray, kind: R0, undeclared: [q], printed: q}
"""
CLOSED = """
equations: {S: -b*S*I + w*R, I: b*S*I - g*I, R: g*I - w*R, C: b*S*I}
values: {one: {b: 0.3, g: 0.1, w: 0.2}}
initial: {S: 9, I: 1}
claims:
  - {id: R0, kind: R0, at: one, printed: 3.0}
  - {id: unstable, kind: unstable, when: R0 < 1}
  - {id: count, kind: endemic_count, at: one, printed: 0}
  - {id: unbounded, kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
"""
BACKWARD = """
equations:
  S: L - b*S*I/N - m*S
  I: b*S*I/N + s*b*R*I/N - (g + m)*I
  R: g*I - s*b*R*I/N - m*R
define: {N: S + I + R}
values: {two: {L: 1, b: 0.9, s: 8, g: 0.9, m: 0.1}}
claims:
  - {id: global, kind: stable, scope: global, when: R0 < 1}
  - {id: count, kind: endemic_count, at: two, printed: 0}
"""
STRAINS = """
equations: {S: L - a*S*I - b*S*J - m*S, I: a*S*I - g*I, J: b*S*J - h*J}
values: {one: {L: 1, a: 2, b: 3, g: 1, h: 1, m: 0.5}}
claims:
  - {id: R0, kind: R0, printed: a*L/(m*h)}
  - {id: count, kind: endemic_count, at: one, printed: 1}
"""
PATCHES = """
equations:
  x: (a*x + b*y + c*z)*(1 - x) - r*x
  y: (c*x + d*y + b*z)*(1 - y) - s*y
  z: (b*x + e*y + f*z)*(1 - z) - R0*z
values: {one: {a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, r: 7, s: 8, R0: 9}}
claims:
  - {id: R0, kind: R0, printed: a/r + d/s + f/R0}
  - {id: index, kind: elasticity, at: one, printed: {R0: -0.9}}
"""
MODELS = {"host-vector": HOST_VECTOR, "closed": CLOSED, "backward": BACKWARD, "strains": STRAINS}
MODELS["no-closed-form"] = PATCHES
SIR = r"""
title: Über β
equations: {S: Lambda - beta*S*I - mu*S, I: beta*S*I - (gamma + mu)*I}
define:
  R0_paper: beta*Lambda/(mu*(mu + gamma))
values: {base: {Lambda: 2, beta: 0.01, gamma: 0.3, mu: 0.02}}
claims:
  - {id: formula, where: eq. (4), kind: R0, printed: Lambda*beta/((gamma + mu)*mu)}
  - {id: named, kind: R0, printed: R0_paper}
  - {id: latex, kind: V, printed: [['$\gamma + \mu$']]}
  - {id: value, where: § 5, kind: R0, at: base, printed: 3.125}
  - {id: wrong, kind: R0, printed: beta*Lambda/(mu*gamma)}
"""
TEXTS = MODELS | {"sir": SIR}
ALONE = """
import runpy, sys
sys.modules.update(dict.fromkeys(["flint", "symmalaria", "numpy", "scipy", "yaml", "gmpy2"]))
runpy.run_path("verify.py", run_name="__main__")
"""


@cache
def audited(name):
    document = parse_document(TEXTS[name])
    return document, referee.audited(document, seconds=None)


def run(script, folder, encoding="utf-8"):
    """Return the exit status, the word on each result by its id, and all that is printed."""
    (folder / "verify.py").write_text(script, encoding="utf-8")
    options = {"encoding": encoding, "cwd": folder, "env": {**os.environ, "PYTHONIOENCODING": encoding}}
    done = subprocess.run([sys.executable, "-c", ALONE], capture_output=True, **options)
    assert done.stderr == ""
    words = re.findall(r"(?m)^(established|FAILED|not checked|no verdict) +(\S+)", done.stdout)
    return done.returncode, {id: word for word, id in words}, done.stdout


def all_established(results):
    return {r.id: "no verdict" if r.verdict == "undecided" else "established" for r in results}


@pytest.mark.parametrize("path", papers(), ids=lambda path: path.stem)
def test_every_verdict_on_a_bundled_paper_is_established(path, tmp_path):
    document = read_document(path)
    results = referee.audited(document)
    assert run(verify_script(document, results), tmp_path)[:2] == (0, all_established(results))


@pytest.mark.parametrize("name", MODELS)
def test_every_kind_of_flag_is_established(name, tmp_path):
    document, results = audited(name)
    assert [result.id for result in results if result.verdict != "flagged"] == []
    assert run(verify_script(document, results), tmp_path)[:2] == (0, all_established(results))


def test_a_globally_stable_dfe_claims_that_there_is_no_endemic_equilibrium(tmp_path):
    model = read_document(bundled()["backward-bifurcation"])
    claim = {"id": "all", "kind": "stable", "scope": "global", "at": "illustrative-bistable"}
    document = replace(model, claims=claims_from_data([claim], model))
    (flag,) = referee.audited(document)
    assert (flag.evidence, flag.derived) == ("count", 2)
    assert run(verify_script(document, [flag]), tmp_path)[:2] == (0, {"all": "established"})


def test_it_shows_each_formula_as_it_was_typed_with_its_place_on_any_terminal(tmp_path):
    status, words, printed = run(verify_script(*audited("sir")), tmp_path, "ascii")
    assert (status, words) == (0, all_established(audited("sir")[1]))
    assert (
        "formula (eq. (4))\n    kind: R0\n    printed: Lambda*beta/((gamma + mu)*mu)\n    Confirmed"
        in printed
    )
    assert "with R0_paper = beta*Lambda/(mu*(mu + gamma))" in printed
    assert r"typed: $\gamma + \mu$" in printed
    assert "printed: beta*Lambda/(mu*gamma)\n    Flagged" in printed


def test_the_paper_comes_first_then_the_whole_checker_then_the_certificates():
    script = verify_script(*audited("sir"))
    modules = [f"# ---- checker/{name}.py" for name in checker_modules()]
    landmarks = ["Lambda - beta*S*I - mu*S", "Lambda*beta/((gamma + mu)*mu)", *modules, "EVIDENCE = "]
    places = [script.index(landmark) for landmark in landmarks]
    assert places == sorted(places)
    assert len(modules) == len(list((ROOT / "symmalaria/checker").glob("[a-z]*.py")))


@pytest.mark.parametrize("name", ["host-vector", "sir"])
def test_the_checker_is_given_what_the_file_says(name):
    """Only the spelling differs from what `symmalaria check` gives it."""

    def meaning(data):
        if isinstance(data, dict):
            return {key: meaning(item) for key, item in data.items() if key != "typed"}
        if isinstance(data, list):
            return [*map(meaning, data)]
        with suppress(Refusal, TypeError, IndexError):
            return read(data)
        return data

    document, names = audited(name)[0], {"__name__": __name__}
    exec(verify_script(document, []), names)
    assert meaning(names["whole_paper"]()) == meaning(paper_data(document))


def test_it_imports_only_sympy_and_the_standard_library():
    nodes = list(ast.walk(ast.parse(verify_script(*audited("sir")))))
    modules = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    modules |= {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert {name.split(".")[0] for name in modules} - sys.stdlib_module_names == {"sympy", "mpmath"}


def test_it_passes_the_linter():
    pytest.importorskip("ruff")
    command = [
        sys.executable,
        "-m",
        "ruff",
        "check",
        "--no-cache",
        "--stdin-filename",
        "reports/sir-verify.py",
    ]
    script = verify_script(*audited("sir"))
    done = subprocess.run(command, input=script, capture_output=True, encoding="utf-8", cwd=ROOT)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("id", "old", "new"),
    [
        ("formula", "Lambda*beta/((gamma + mu)*mu)", "Lambda*beta/((gamma + mu)*gamma)"),
        ("formula", "Lambda*beta/((gamma + mu)*mu)", "Lambda*beta/(("),
        ("named", "beta*Lambda/(mu*(mu + gamma))", "beta*Lambda/(mu*(mu + 2*gamma))"),
        ("latex", r"\\gamma + \\mu", r"\\gamma"),
        ("latex", "[['gamma + mu']]", "[['gamma']]"),
        ("value", "'3.125'", "'3.127'"),
        ("wrong", "beta*Lambda/(mu*gamma)", "beta*Lambda/(mu*(gamma + mu))"),
        ("wrong", "'verdict': 'flagged'", "'verdict': 'confirmed'"),
    ],
)
def test_an_edit_fails_that_claim_alone(id, old, new, tmp_path):
    script = verify_script(*audited("sir"))
    assert script.count(old) == 1
    expected = all_established(audited("sir")[1]) | {id: "FAILED"}
    assert run(script.replace(old, new), tmp_path)[:2] == (1, expected)


def test_a_script_with_its_certificates_taken_out_fails(tmp_path):
    script = verify_script(*audited("sir"))
    script = script.replace("if __name__", "EVIDENCE['certificates'].clear()\nif __name__")
    status, words, _ = run(script, tmp_path)
    assert (status, set(words.values())) == (1, {"FAILED"})


def test_it_says_what_was_not_checked_and_what_has_no_verdict(tmp_path):
    document, (first, second, *rest) = audited("sir")
    first = replace(first, certificate=None, not_checked="It is too large.")
    second = replace(second, certificate=None, verdict="undecided", reason="Time ran out.")
    status, words, printed = run(verify_script(document, [first, second, *rest]), tmp_path)
    assert (status, words["formula"], words["named"]) == (0, "not checked", "no verdict")
    assert "It is too large." in printed and "Time ran out." in printed
    assert printed.endswith("In all: 3 established, 0 failed, 1 not checked, 1 no verdict.\n")


def test_titles_places_and_ids_stay_data(tmp_path):
    text = "'''\"\"\"\\\n$checker {{ 1 }} é β \x1b[2J \ud800\nopen('ran', 'w') #"
    document, (result, *_) = audited("sir")
    claim = replace(result.claim, id=text, where=text)
    document = replace(document, title=text, claims=(claim,))
    status, words, printed = run(verify_script(document, [replace(result, id=text, claim=claim)]), tmp_path)
    assert (status, list(words.values())) == (0, ["established"])
    assert "\x1b" not in printed
    assert [path.name for path in tmp_path.iterdir()] == ["verify.py"]


def test_a_file_with_no_claim_gives_a_script_that_passes(tmp_path):
    assert run(verify_script(replace(audited("sir")[0], claims=()), []), tmp_path)[:2] == (0, {})
