"""What a report says, and in which order, from results that are built here."""

import os
import pickle
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from sympy import ImmutableMatrix, Rational, symbols

from symmalaria.algebra.relation import Relation
from symmalaria.analysis.results import LeftOut
from symmalaria.analysis.study import Study
from symmalaria.claims.judgement import Difference
from symmalaria.claims.result import Cause, ClaimResult
from symmalaria.formats.reader import parse_document
from symmalaria.reporting.outline import Outline
from symmalaria.reporting.pages import render_page
from symmalaria.reporting.report import report_page, write_index, write_report

MODEL = """
title: "SIR: 100% {{ plain }} <text> & more"
equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I - (gamma + mu)*I
values: {base: {Lambda: 1, beta: 0.5, gamma: 0.2, mu: 0.05}}
"""
CLAIMS = """
claims:
  - {id: slip, where: table 1, kind: V, printed: [[gamma - mu]]}
  - {id: r0, where: eq. (7), kind: R0, printed: beta*Lambda/(gamma*(gamma + mu))}
  - {id: right, where: eq. (2), kind: dfe, printed: [Lambda/mu, 0], note: "a_b | $5 <i>"}
  - {id: value, where: section 4, kind: R0, at: base, printed: 10.00}
  - {id: theorem, where: Theorem 1, kind: stable, equilibrium: dfe, when: R0 < 1}
"""
Lambda, beta, gamma, mu = symbols("Lambda beta gamma mu")
R0 = beta * Lambda / (mu * (gamma + mu))


@pytest.fixture(scope="module")
def document():
    return parse_document(MODEL + CLAIMS, "sir.yaml")


@pytest.fixture(scope="module")
def results(document):
    slip, r0, right, value, theorem = document.claims
    printed = r0.printed.formula.expr
    return [
        ClaimResult(
            "flagged",
            "one entry differs",
            id="slip",
            claim=slip,
            grade="slip",
            printed=ImmutableMatrix([gamma - mu]),
            derived=ImmutableMatrix([gamma + mu]),
            differences=(Difference("row 1, column 1", gamma - mu, gamma + mu, index=(0, 0)),),
        ),
        ClaimResult(
            "flagged",
            "the formula is not `R0`",
            id="r0",
            claim=r0,
            printed=printed,
            derived=R0,
            grade="conclusion",
            evidence="point",
            witness={Lambda: Rational(1), beta: Rational(3), gamma: Rational(1), mu: Rational(1, 3)},
            differences=(Difference("", printed, R0, Rational(9, 4), Rational(27, 4)),),
            cause=Cause("symbol", "read `mu` for `gamma`", corrected=R0, marks=(gamma,)),
        ),
        ClaimResult(
            "confirmed", "it is at rest", id="right", claim=right, conditions=(Relation(gamma, ">", mu),)
        ),
        ClaimResult(
            "flagged",
            "the value is 40",
            id="value",
            claim=value,
            grade="result",
            follows_from="r0",
            printed=Rational(10),
            printed_text="10.00",
            derived=Rational(40),
        ),
        ClaimResult(
            "undecided", "no proof was found", id="theorem", claim=theorem, steps=("tried the minors",)
        ),
    ]


@pytest.fixture(scope="module")
def page(document, results):
    return report_page(document, Study(document.system), results)


@pytest.fixture(scope="module")
def markdown(page):
    return render_page(page, "md").text


def entry(markdown, id):
    return markdown.split(f'<a id="claim-{id}">')[1].split("\n#")[0]


def test_the_gravest_flag_leads_and_what_follows_from_it_goes_under_it(markdown):
    order = ["summary", "claim-r0", "claim-value", "claim-slip", "claim-theorem", "confirmed", "derivation"]
    assert [anchor for anchor in re.findall('<a id="(.*?)">', markdown) if anchor in order] == order
    summary = markdown.split("Summary")[1].split("\n#")[0]
    assert "**1 confirmed**, **3 flagged** and **1 undecided**" in summary
    assert "Eq. (7): the basic reproduction number" in markdown.split("Appendix")[0]


def test_a_flag_shows_both_sides_the_witness_and_a_labelled_suggestion(markdown):
    shown = entry(markdown, "r0")
    assert r"\dfrac{\beta\Lambda}{{\color{red}\underbrace{\gamma}}(\gamma + \mu)}" in shown
    assert "= 2.25" in shown and "= 6.75" in shown
    assert r"\mu = 1/3" in shown
    assert "**Suggestion:** Read" in shown


def test_a_flag_with_no_cause_has_no_suggestion(markdown):
    assert "Suggestion" not in entry(markdown, "slip")
    assert "no cause was found" not in markdown


def test_printed_digits_conditions_and_attempts_are_shown(markdown):
    assert "10.00" in entry(markdown, "value")
    assert r"**Confirmed**, provided $`\gamma > \mu`$" in markdown
    assert "Tried the minors." in entry(markdown, "theorem")


@pytest.mark.parametrize("format", ["md", "tex", "html"])
def test_every_verdict_is_told_by_its_word_and_every_link_has_a_target(page, format):
    text = render_page(page, format).text
    assert all(word in text for word in ("Flagged", "Confirmed", "Undecided"))
    links = set(re.findall(r'(?:\]\(#|href="#|hyperref\[)([\w-]+)', text))
    assert links and links <= set(re.findall(r'(?:id="|\\label\{)([\w-]+)', text))


def test_the_summary_stays_short_however_many_flags_there_are(results):
    flags = [
        replace(results[1], id=f"f{i}", claim=replace(results[1].claim), grade_reason="word " * 60)
        for i in range(60)
    ]
    assert 1 <= len(Outline(flags).headlines) <= 4


def test_a_circle_of_consequences_loses_no_result(results):
    circle = [replace(results[0], follows_from="r0"), replace(results[1], follows_from="slip")]
    assert {family.source.id for family in Outline(circle).families} == {"slip", "r0"}


def test_ids_that_differ_only_in_punctuation_have_their_own_anchors(results):
    outline = Outline([replace(results[0], id=id) for id in ("eq 1", "eq-1", "EQ/1", "é")])
    assert len(set(outline.anchors.values())) == 4


def test_a_file_with_no_claims_gives_the_derivation_and_its_numbers(tmp_path):
    summary = write_report(parse_document(MODEL, "sir.yaml"), ["md"], tmp_path)
    text = (tmp_path / "sir.md").read_text("utf-8")
    assert pickle.loads(pickle.dumps(summary)) == summary
    assert summary.counts == {"confirmed": 0, "flagged": 0, "undecided": 0}
    assert "no claims" in text and "Flagged claims" not in text
    assert "| “base” | 40 |" in text


def test_a_warning_about_the_model_is_in_the_report(tmp_path):
    write_report(parse_document(MODEL.replace("mu: 0.05", "mu: 0.05, rho: 1"), "sir.yaml"), ["md"], tmp_path)
    warnings = (tmp_path / "sir.md").read_text("utf-8").split('<a id="warnings">')[1].split("\n#")[0]
    assert r"\rho" in warnings


def test_one_part_can_be_replaced_and_can_still_use_ours(page, tmp_path):
    (tmp_path / "summary.j2").write_text('For the editor.\n{% include "default/summary.j2" %}')
    text = render_page(page, "md", tmp_path).text
    assert text.index("For the editor.") < text.index("Summary") < text.index("Derivation")


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        ('claims|map(attribute="scope")|unique|join', "local"),
        ('claims|map("attr", "equilibrium")|unique|join', "dfe"),
        ('claims|map("attr", "id")|first', "slip"),
        ('outline.results|selectattr("claim.formula")|join(" ", attribute="id")', "r0 value"),
        ('claims|selectattr("rows")|join(" ", attribute="id")', "slip"),
        ('claims[0][0]|default("nothing")', "nothing"),
    ],
)
def test_filters_read_the_released_fields_of_a_claim(page, tmp_path, expression, text):
    (tmp_path / "report.j2").write_text("{% set claims = document.claims %}{{ " + expression + " }}")
    assert render_page(page, "md", tmp_path).text == text + "\n"


def test_a_hurwitz_polynomial_goes_by_degree_when_the_jacobian_is_left_out():
    seir = "equations: {S: A - b*S*I - m*S, E: b*S*I - (k + m)*E, I: k*E - (g + m)*I}"
    document = parse_document(seir)
    page = report_page(document, Study(document.system), [])
    page.context["derivation"].sections["jacobian"] = LeftOut("it is too large")
    assert r"block is $`\lambda^2 + a_1\lambda + a_2`$" in render_page(page, "md").text


def test_the_index_has_each_count_and_replaces_no_report(document, tmp_path):
    summaries = [write_report(replace(document, stem=stem), ["md"], tmp_path) for stem in ("a b", "index")]
    (index,) = write_index(summaries, ["md"], tmp_path).files
    assert index.name == "index-of-reports.md"
    assert "[a b](a%20b.md)" in index.read_text("utf-8")
    assert "| **In all** | | 4 | 6 | 0 |" in re.sub(" +", " ", index.read_text("utf-8"))


def test_the_verifying_script_is_written_beside_the_report(document, tmp_path):
    summary = write_report(document, ["html"], tmp_path)
    assert [path.name for path in summary.files] == ["sir.html", "sir-verify.py"]
    assert "sir-verify.py" in summary.files[0].read_text("utf-8")


def test_the_same_input_gives_the_same_bytes_whatever_the_hash_seed(tmp_path):
    (tmp_path / "sir.yaml").write_text(MODEL + CLAIMS)
    written = []
    for seed in "12":
        command = [
            sys.executable,
            "-m",
            "symmalaria",
            "report",
            "sir.yaml",
            "--format",
            "md,tex,html",
            "--out",
            seed,
        ]
        subprocess.run(command, cwd=tmp_path, env={**os.environ, "PYTHONHASHSEED": seed}, check=True)
        written.append({path.name: path.read_bytes() for path in (tmp_path / seed).rglob("*.*")})
    assert written[0] and written[0] == written[1]
