"""What the letter says of real audits, and that it keeps to its pages."""

import re
import shutil
from dataclasses import replace
from functools import cache

import pytest
from pypdfium2 import PdfDocument

from symmalaria.analysis.study import Study
from symmalaria.diagnosis.audit import judge_all
from symmalaria.formats.reader import parse_document
from symmalaria.reporting.pages import render_page
from symmalaria.reporting.pdf import compile_pdf
from symmalaria.reporting.references import References
from symmalaria.reporting.report import letter_page, report_page, write_report

MODEL = """
title: Spread of a fever
equations:
  S: Lambda - beta_h*S*I - mu*S
  I: beta_h*S*I - (gamma + mu)*I
define:
  right: beta_h*Lambda/(mu*(gamma + mu))
  R0_paper: beta_h*Lambda/(mu*gamma)
values:
  table-2: {Lambda: 1.00, beta_h: 0.0500, gamma: 0.200, mu: 0.0500}
claims:
"""
RIGHT_R0 = "{id: zq-right, where: eq. (3), kind: R0, printed: right}"
WRONG_R0 = "{id: zq-wrong, where: eq. (3), kind: R0, printed: R0_paper}"
STABLE = "{id: zq-stable, where: Theorem 1, kind: stable, when: R0 < 1}"
UNSTABLE = "{id: zq-unstable, where: Theorem 2, kind: unstable, when: R0_paper > 1}"
ALWAYS_STABLE = "{id: zq-always, where: Theorem 3, kind: stable}"
MISPRINT = "{id: zq-V, where: eq. (2), kind: V, printed: [[gamma - mu]]}"
WRONG_VALUE = "{id: zq-value, where: section 4, kind: R0, at: table-2, printed: 0.37}"
UNDECIDED = "{id: zq-open, where: Theorem 4, kind: stable, when: S < 1}"
NEVER = "{id: zq-never, where: Lemma 1, kind: stable, when: [R0 < 1, right > 2]}"
WRONG_IN_A_THEOREM = "{id: zq-star, where: Theorem 5, kind: endemic, printed: S_star = gamma/beta_h}"


@cache
def audited(*claims, model=MODEL):
    document = parse_document(model + "".join(f"  - {claim}\n" for claim in claims), "fever.yaml")
    return document, judge_all(document, seconds=None)


def letter(*claims, form="md", model=MODEL):
    return render_page(letter_page(*audited(*claims, model=model)), form).text


def part(text, heading):
    return text.split(f"</a>{heading}")[1].split("\n#")[0]


def row(text, place):
    return next(line for line in text.splitlines() if line.startswith(f"| {place} "))


def test_it_is_headed_as_an_audit_of_the_paper():
    assert letter(RIGHT_R0).startswith("# An audit of “Spread of a fever”")


@pytest.mark.parametrize(
    ("claims", "opening"),
    [
        ((RIGHT_R0, STABLE, MISPRINT), "The paper's main conclusions stand"),
        ((WRONG_R0, UNSTABLE), "The paper's main conclusions need amending"),
        ((STABLE, ALWAYS_STABLE), "Not all of the paper's main conclusions stand"),
        ((STABLE, WRONG_VALUE), "The theorems that we checked stand, but not all that"),
        ((RIGHT_R0,), "We checked no theorem, but"),
        ((UNDECIDED,), "We cannot say whether"),
        ((STABLE, NEVER), "The main results that we checked are true, but not every case"),
        ((STABLE, WRONG_IN_A_THEOREM), "Some results need correcting"),
        ((MISPRINT,), "This audit covers none of the paper's theorems"),
        ((STABLE, WRONG_R0.replace("}", ", doubt: It is smudged.}")), "We found nothing that overturns"),
    ],
)
def test_the_first_sentence_says_whether_the_conclusions_stand(claims, opening):
    assert part(letter(*claims), "Summary").strip().startswith(opening)


def test_the_table_says_what_is_left_of_each_theorem_and_number():
    text = letter(WRONG_R0, STABLE, UNSTABLE, WRONG_VALUE, MISPRINT)
    assert "**Holds**." in row(text, "Theorem 1")
    assert "**Holds with a hypothesis**" in row(text, "Theorem 2") and "> 1" in row(text, "Theorem 2")
    assert "**False**: the model gives 4 " in row(text, "Section 4")
    assert "| Eq. (2)" not in text


def test_an_error_is_given_once_with_what_follows_from_it():
    errors = part(letter(WRONG_R0, UNSTABLE, MISPRINT), "The error")
    assert re.findall(r"\*\*(\d)\\?\. ", errors) == ["1"]
    assert "The paper prints" in errors and "should read" in errors and "Theorem 2" in errors
    # The paper's formula gives 0.05/(0.05*0.2), and the model 0.05/(0.05*0.25).
    assert "fails at the values of Table 2" in errors and "formula gives 5 and the model gives 4." in errors


def test_a_witness_shows_only_what_was_moved_from_the_papers_values():
    claim = "{id: zq, where: eq. (9), kind: statement, printed: gamma > mu}"
    errors = part(letter(claim), "The error")
    assert "holds at the values of Table 2, but fails if we change" in errors
    assert errors.count(" from ") == 1 and "Lambda" not in errors and "beta" not in errors


def test_a_misprint_takes_a_line():
    (line,) = part(letter(RIGHT_R0, MISPRINT), "Misprints").strip().splitlines()
    assert line.startswith("- **Eq. (2).**") and r"\mu" in line


def test_a_doubted_flag_and_what_follows_from_it_are_no_findings():
    text = letter(WRONG_R0.replace("}", ", doubt: It is smudged.}"), UNSTABLE)
    doubts = part(text, "Doubts about our transcription")
    assert "It is smudged." in doubts and "Theorem 2" in doubts and "We read" in doubts
    assert "**False**" not in text and "The error" not in text and "The paper prints" not in text


def test_a_proviso_that_the_papers_values_break_is_in_the_summary():
    model = MODEL.replace("(gamma + mu)*I", "(gamma + mu - psi)*I").replace(
        "gamma: 0.200", "gamma: 0.2, psi: 1"
    )
    summary = part(
        letter(STABLE.replace("stable, when: R0 < 1", "unstable, when: R0 > 1"), model=model), "Summary"
    )
    assert "cannot confirm them all" in summary and "The values of Table 2 break this" in summary


@pytest.mark.parametrize(
    ("claims", "said", "not_said"),
    [
        ((STABLE, NEVER), "Lemma 1 describes a case that never occurs", "Lemma 1 hold"),
        ((STABLE, WRONG_IN_A_THEOREM), "Theorem 5 has a formula that needs correcting", "is false"),
        ((STABLE.replace("}", ", doubt: Smudged.}"),), "Theorem 1 holds as we read it", "as stated"),
        ((STABLE, "{id: r0, kind: stable}"), "One other claim is false as stated", "r0"),
        ((WRONG_R0.replace("}", ", doubt: Smudged.}"),), "could not confirm the formula", "correcting"),
        ((ALWAYS_STABLE, UNDECIDED.replace("m 4", "m 3")), "Theorem 3 is false in part", "but holds"),
    ],
)
def test_the_summary_says_no_more_of_a_theorem_than_was_found(claims, said, not_said):
    summary = part(letter(*claims), "Summary")
    assert said in summary and not_said not in summary


@pytest.mark.parametrize(
    ("claim", "said", "not_said"),
    [
        ("kind: stable", "states this without conditions", "DFE"),
        ("kind: stable, where: Lemma 2, note: It is paraphrased.", "As we read it, the paper", "Then here"),
        ("kind: elasticity, printed: {gamma: +}", "The paper gives it as positive", "states that"),
        (
            "kind: R0, set: {gamma: 1}, printed: beta_h + mu",
            "the model with",
            "prints",
        ),
        ("kind: R0, printed: R0_paper", "The paper prints", "definition of"),
        ("kind: R0, printed: right + beta_h*gamma", "If we write", "The paper prints"),
        ("kind: dfe, printed: [Lambda/mu]", "The paper prints (", "witness"),
        ("kind: eigenvalues, printed: [-mu, beta_h - gamma*Lambda]", "The paper gives $", "a root gives"),
        ("kind: lyapunov, when: R0 < 1, printed: S + I", "to be a Lyapunov function", "for some values"),
        ("kind: R0, at: table-2, set: {mu: 0.07}, printed: 9.123456789", "about 2.64550", "2.645502"),
    ],
)
def test_an_error_quotes_the_paper_fairly_and_in_plain_words(claim, said, not_said):
    errors = part(letter(f"{{id: bad-1, {claim}}}"), "The error")
    assert said in errors and not_said not in errors


def test_a_model_for_teaching_has_no_paper():
    text = letter("{id: a, kind: stable, when: R0 < 1}", model="note: For a first course." + MODEL)
    assert "paper" not in text and "transcription" not in text and "first course" in text


def test_several_sets_are_named_as_the_paper_would():
    values = "".join(f"  {name}: {{mu: 1}}\n" for name in ("low_dose", "fig3", "other"))
    refer = References(parse_document(MODEL.replace("claims:\n", values)))
    assert refer.values("low_dose", "table-2") == "the “low dose” values and those of Table 2"


def test_what_was_not_checked_is_listed():
    text = letter(RIGHT_R0, model="unchecked: [Figure 3 and <b>its</b> fit]" + MODEL)
    assert "Figure 3 and" in part(text, "What was not checked") and "<b>" not in text


@pytest.mark.parametrize("form", ["md", "tex", "html"])
def test_it_has_no_id_and_no_raw_name(form):
    noted = MISPRINT.replace("where: eq. (2)", "note: We read beta_h so.")
    text = letter(WRONG_R0, UNSTABLE, ALWAYS_STABLE, WRONG_VALUE, noted, form=form)
    assert not re.search(r"zq|table-2|A relation|no cause|(?<!\\)beta\\?_h", text)


def test_the_brief_report_is_the_letter_without_its_links(tmp_path):
    document, results = audited(WRONG_R0, UNSTABLE)
    files = write_report(document, ["md"], tmp_path, brief=True).files
    assert [path.name for path in files] == ["fever.md", "fever-verify.py"]
    brief = files[0].read_text("utf-8")
    assert "ppendix" not in brief and "](#" not in brief
    whole = render_page(report_page(document, Study(document.system), results), "md").text
    headings = [
        re.findall("^#.*", text, re.MULTILINE) for text in (brief, whole.split('<a id="appendix">')[0])
    ]
    assert headings[0] == headings[1][:-1]


def test_a_users_summary_is_the_brief_report_and_may_use_the_derivation(tmp_path):
    (tmp_path / "summary.j2").write_text("{{ derivation.infected|length }} infected state")
    write_report(audited(RIGHT_R0)[0], ["md"], tmp_path, tmp_path, brief=True)
    assert (tmp_path / "fever.md").read_text("utf-8").endswith("1 infected state\n")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_it_keeps_to_three_pages_however_much_there_is_and_says_what_it_leaves_out():
    document, results = audited(WRONG_R0, ALWAYS_STABLE, MISPRINT, WRONG_VALUE)
    many = [
        replace(r, id=f"{r.id}-{i}", claim=replace(r.claim, id=f"{r.id}-{i}", note="A remark. " * 30))
        for i in range(40)
        for r in results
    ]
    claims, unchecked = tuple(r.claim for r in many), ("One of the figures. " * 8,) * 30
    page = letter_page(replace(document, claims=claims, unchecked=unchecked, note="Words. " * 900), many)
    text = render_page(page, "tex").text
    assert len(PdfDocument(compile_pdf(text, {}).pdf)) <= 3
    assert "further errors" in text and "further misprints" in text and "further items" in text


@pytest.mark.parametrize(
    ("prose", "in_words"),
    [
        ("It is carried into `eq-4`, `eq-5` and `eq-5b`.", "It is carried into eqs. (4), (5) and (5b)."),
        ("See `a` and `b`.", "See the proof of Lemma 1."),
        ("It recurs in `d`.", "It recurs in the basic reproduction number (page 7)."),
        ("It recurs in `e`.", "It recurs in eq. (2) on page 7."),
        ("See `c`.", "See the basic reproduction number."),
        ("At the set `table-2`, `mu` is small.", "At the values of Table 2, `mu` is small."),
    ],
)
def test_a_reference_is_in_the_papers_words(prose, in_words):
    ids = ("eq-4", "eq-5", "eq-5b", "a, where: proof of Lemma 1", "b, where: proof of Lemma 1", "c")
    ids += ("d, where: p. 7", "e, where: 'page 7, eq. (2)'")
    document = parse_document(MODEL + "".join(f"  - {{id: {id}, kind: R0, printed: right}}\n" for id in ids))
    assert References(document).in_words(prose) == in_words
