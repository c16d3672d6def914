"""Handouts: what each sheet holds, what it must not hold, and that every bundled one compiles."""

import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache

import pytest
from sympy import Rational

from symmalaria.errors import SymmalariaError
from symmalaria.formats.bundled import bundled
from symmalaria.formats.reader import parse_document, read_document
from symmalaria.reporting.pages import render_page
from symmalaria.reporting.pdf import compile_pdf
from symmalaria.teaching.handout import handout_pages, write_handout
from symmalaria.teaching.topics import LATER_TOPICS, TOPICS
from tests.interface.test_templates import edited

FORMATS = ("md", "tex", "html")
WITHOUT_CONTROLS = len(TOPICS) - 2  # exercises on a model with no controls and no flags
CONTROL = "control: {controls: {gamma: [0, 1]}, cost: A*I + B*gamma^2}\n"
SEIR = """
title: A model
note: SECRET note
equations:
  S: Lambda - beta*S*I - mu*S  # SECRET comment
  E: beta*S*I - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
define:
  R_paper: beta*Lambda*sigma/(mu*(sigma + mu)*(gamma + mu))
  SECRET: Lambda/mu
describe: {R_paper: SECRET meaning, beta: transmission}
values:
  SECRET-set: {Lambda: 7, beta: 0.003, mu: 0.013, sigma: 0.2, gamma: 0.11}
"""
FLAGGED = (
    SEIR
    + """
claims:
  - {id: SECRET-1, note: SECRET, where: SECRET, kind: dfe, printed: [Lambda/mu, 0]}
  - {id: SECRET-2, kind: V_inverse,
     printed: [[1/(sigma + mu), 0], [sigma/((sigma + mu)*(gamma + mu)), 1/gamma]]}
  - {id: SECRET-3, kind: elasticity, of: R_paper, at: SECRET-set, printed: {gamma: -0.4321}}
  - {id: SECRET-4, kind: stable, when: R_paper > 1}
  - {id: near, kind: R0, at: SECRET-set, printed: 12.34}
  - {id: holds-R0, kind: statement, printed: 2*beta*Lambda*sigma/(mu*(sigma + mu)*(gamma + mu)) < 1}
  - {id: holds-dfe, kind: statement, printed: SECRET < 1}
  - {id: right, kind: R0, printed: R_paper}
"""
)
AWKWARD = {
    "no closed form": """
equations:
  x: (a*x + b*y + c*z)*(1 - x) - r*x
  y: (c*x + d*y + b*z)*(1 - y) - s*y
  z: (b*x + e*y + f*z)*(1 - z) - q*z
""",
    "closed": "equations: {S: -b*S*I, I: b*S*I - g*I, R: g*I, C: b*S*I}",
    "two equilibria": "equations: {S: r*S*(1 - S/K) - b*S*I, I: b*S*I - g*I}",
    "two strains": "equations: {S: L - a*S*I - b*S*J - m*S, I: a*S*I - g*I, J: b*S*J - h*J}",
    "our own letters": "equations: {F: u - lambda*F*V - t*F, V: lambda*F*V - (R0 + t)*V}",
}
LEFT_OUT = {"closed": ["bifurcation"], "no closed form": ["endemic"]}
needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


@cache
def pages_of(text, students=0, topics=None):
    return handout_pages(parse_document(text), topics, students, seed=3)[0]


def text_of(page, format="md"):
    return render_page(page, format).text


def headings(page):
    return re.findall(r"(?m)^#+ Exercise (\d+)\\?\. (.*)", text_of(page))


def test_it_writes_the_sheet_the_solutions_and_a_sheet_for_each_student(tmp_path):
    written = write_handout(parse_document(SEIR, "seir.yaml"), ["html"], tmp_path, students=2)
    names = ["seir-exercises.html", "seir-solutions.html", "seir-exercises-1.html", "seir-exercises-2.html"]
    assert [path.name for path in written.files] == names
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(names)


def test_the_solutions_answer_every_exercise_under_its_number():
    exercises, solutions = pages_of(FLAGGED)
    assert headings(exercises) == headings(solutions)
    assert [title for _, title in headings(exercises)][WITHOUT_CONTROLS:] == ["Find the error"] * 4
    assert len(headings(pages_of(SEIR)[0])) == WITHOUT_CONTROLS


def test_the_solutions_show_the_steps_and_explain_each_factor():
    text = text_of(pages_of(SEIR)[1], "tex")
    steps = [r"\Lambda - \mu S = 0", r"\partial\mathcal{F}_E", "k_1 t_1 = 1", "Hurwitz matrix", "LaSalle"]
    meanings = ["The chance of surviving $E$", "The mean duration of a stay in $I$", "Transmission:"]
    squeezed = text.replace(" ", "")
    assert [words for words in steps + meanings if words.replace(" ", "") not in squeezed] == []


@pytest.mark.parametrize("format", FORMATS)
def test_no_sheet_leaks_an_answer(format):
    exercises, solutions, *students = pages_of(FLAGGED, students=2)
    lessons, typesetter = solutions.context["lessons"], solutions.typesetter
    document, numbers = solutions.context["document"], [lessons["numbers"].work, *solutions.context["key"]]
    R0 = lessons["R0"].work
    formulas = [R0.R0, *lessons["dfe"].work.point.values(), *lessons["inverse"].work.inverse]
    formulas += [*lessons["matrices"].work.F, *lessons["elasticities"].work.tables[0].values()]
    later = [lessons["endemic"].work.faces[0].reduced.root, lessons["bifurcation"].work.crossings[0].a]
    formulas = [formula for formula in formulas if formula.args]
    spelt = [formula.xreplace(R0.where) for formula in formulas] + [*document.system.define.values()]

    def forms(exprs, flats):
        boxes = [typesetter.box(expr, flat) for expr in exprs for flat in flats]
        return [box.mathml() if format == "html" else box.latex().strip() for box in boxes]

    digits = [f"{abs(float(x)):.4g}" for n in numbers for x in (n.R0, n.elasticities[n.parameter])]
    digits += [f"{float(max(n.dfe.values())):.4g}" for n in numbers]
    assert [x for x in [*forms(formulas, [False]), *digits] if x not in text_of(solutions, format)] == []
    for sheet in (exercises, *students):
        rendered = render_page(sheet, format)
        secrets = [*forms([*formulas, *spelt, *later], [False, True]), *digits, "SECRET", "12.34", "Solution"]
        assert [secret for secret in secrets if secret in rendered.text] == []
        assert rendered.figures == {}
        assert not re.search("<img|<svg|<!--", rendered.text)
        assert not re.search(r"(?m)^%", rendered.text.partition(r"\begin{document}")[2])
        assert {"lessons", "key", "puzzle_key", "diagram"}.isdisjoint(sheet.context)


def test_an_error_is_set_only_if_it_shows_no_answer_to_an_exercise_on_the_sheet():
    def ids(topics):
        return [puzzle.result.claim.id for puzzle in pages_of(FLAGGED, topics=topics)[0].context["puzzles"]]

    assert ids(None) == ["SECRET-1", "SECRET-2", "SECRET-3", "SECRET-4"]
    assert {"near", "holds-dfe"} <= set(ids(("errors",)))


def test_the_key_matches_the_numbers_on_each_students_sheet():
    _, solutions, *sheets = pages_of(SEIR, students=4)
    key = re.findall(r"(?m)^\| (\d) \| ([\d.]+) \| (Yes|No) \|", text_of(solutions))
    assert len({R0 for _, R0, _ in key}) == len(sheets) == 4
    for sheet, (number, R0, outbreak) in zip(sheets, key, strict=True):
        text = text_of(sheet)
        v = {name: Rational(x) for name, x in re.findall(r"(?m)^\| \$`\\(\w+)`\$ \|.*\| ([\d.]+) \|$", text)}
        value = (
            v["beta"] * v["Lambda"] * v["sigma"] / (v["mu"] * (v["sigma"] + v["mu"]) * (v["gamma"] + v["mu"]))
        )
        assert f"sheet {number}" in text
        assert (float(R0), outbreak) == (pytest.approx(float(value), rel=5e-4), "Yes" if value > 1 else "No")


@pytest.mark.parametrize("topic", TOPICS)
def test_each_topic_stands_alone(topic):
    exercises, solutions = pages_of(FLAGGED + CONTROL, topics=(topic,))
    assert len({title for _, title in headings(exercises)}) == 1
    assert headings(solutions) == headings(exercises)


def test_students_always_get_the_exercise_in_numbers():
    assert [title for _, title in headings(pages_of(SEIR, 1, ("R0",))[2])][1:] == ["In numbers"]


@pytest.mark.parametrize("name", AWKWARD)
def test_a_model_with_no_values_and_an_awkward_shape_gets_every_topic(name):
    exercises, solutions, _ = pages_of(AWKWARD[name], students=1)
    assert [*solutions.context["left_out"]] == LEFT_OUT.get(name, [])
    assert len(headings(exercises)) == WITHOUT_CONTROLS - len(LEFT_OUT.get(name, []))
    assert "were invented" in text_of(solutions, "html")
    assert r"\mathrm{?}" not in text_of(solutions, "tex")


def test_a_topic_that_cannot_be_worked_is_left_out_of_both_and_named():
    stages = ", ".join(f"E{k}: s*E{k - 1} - (s + m)*E{k}" for k in range(1, 18))
    document = parse_document(f"equations: {{S: L - b*S*E17 - m*S, E0: b*S*E17 - (s + m)*E0, {stages}}}")
    (exercises, solutions), notices = handout_pages(document, ["inverse", "R0"])
    assert headings(exercises) == [("1", "The basic reproduction number")] == headings(solutions)
    assert [notice.id for notice in notices] == ["topic-left-out"]
    assert "no exercise on `inverse`" in text_of(solutions)


@pytest.mark.parametrize(
    ("options", "id"),
    [({"topics": ["jacobean"]}, "unknown-topic"), ({"topics": ["errors"]}, "no-exercises")]
    + [({"students": count}, "bad-students") for count in (-1, 10**6)],
)
def test_bad_options_are_refused_and_nothing_is_written(options, id, tmp_path):
    with pytest.raises(SymmalariaError) as caught:
        write_handout(parse_document(SEIR), ["md"], tmp_path, **options)
    assert (caught.value.id, list(tmp_path.iterdir())) == (id, [])


def test_every_exercise_has_marks_and_a_hint_and_the_solutions_divide_the_same_marks():
    exercises, solutions = (text_of(page).replace("\\", "") for page in pages_of(FLAGGED + CONTROL))
    marks = [int(number) for number in re.findall(r"\[(\d+) marks\]\*\* Hint: \w", exercises)]
    assert len(marks) == exercises.count("# Exercise ") > len(TOPICS)
    assert all(f"a total of **{sum(marks)} marks**" in text for text in (exercises, solutions))
    schemes = re.findall(r"marks\]\*\* Give (.*)", solutions)
    assert [sum(map(int, re.findall(r"(?:^|; )(\d+) for", scheme))) for scheme in schemes] == marks


@pytest.mark.parametrize(
    ("topic", "claim"),
    [
        ("endemic", "kind: endemic, printed: S_star = (sigma + mu)*gamma/(beta*sigma)"),
        ("endemic", "kind: endemic_count, when: R0 > 1, printed: 0"),
        ("endemic", "kind: statement, printed: (sigma + mu)*(gamma + mu)/(beta*sigma) < 1"),
        ("bifurcation", "kind: bifurcation, parameter: beta, printed: backward"),
        ("control", "kind: adjoint, printed: {S: mu*lambda_S}"),
    ],
)
def test_no_error_is_set_that_answers_a_later_topic(topic, claim):
    text = SEIR + CONTROL + f"claims: [{{id: wrong, {claim}}}]"
    counts = [
        len(pages_of(text, topics=(other, "errors"))[0].context["puzzles"]) for other in ("diagram", topic)
    ]
    assert counts == [1, 0]


@pytest.mark.parametrize("name", ["exercises", "solutions", "questions"])
def test_with_a_released_template_both_pages_still_have_the_same_exercises(name, tmp_path):
    templates = edited([f"handout/{name}.j2"], tmp_path)
    pages, notices = handout_pages(
        parse_document(SEIR + CONTROL), ["dfe", *LATER_TOPICS], templates=templates
    )
    texts = [render_page(page, "md", templates).text for page in pages]
    count = 4 if name == "questions" else 1
    assert [len(re.findall(r"(?m)^#+ .*Exercise \d", text)) for text in texts] == [count, count]
    assert len(notices) == 4 - count


def test_a_template_of_the_users_is_used(tmp_path):
    (tmp_path / "handout").mkdir()
    (tmp_path / "handout/exercises.j2").write_text("Only {{ document.title }}.")
    written = write_handout(parse_document(SEIR), ["md"], tmp_path / "out", tmp_path, ["dfe"])
    assert written.files[0].read_text().strip() == "Only A model."


@needs_tex
def test_the_users_words_stay_text(tmp_path):
    words = r"50% & a_b # \input{x} <b> | {{ 7*7 }} é β"
    document = parse_document(SEIR)
    document = replace(document, title=words, describe=dict.fromkeys(document.system.states, words))
    written = write_handout(document, ["html", "pdf"], tmp_path, topics=["dfe"])
    assert (len(written.files), written.notices) == (4, ())
    page = written.files[0].read_text(encoding="utf-8")
    assert "&lt;b&gt; | {{ 7*7 }}" in page
    assert "<b>" not in page


@cache
def bundled_pages(name):
    return handout_pages(read_document(bundled()[name]), students=2)


@needs_tex
@pytest.mark.parametrize("name", bundled())
def test_every_bundled_handout_is_whole_and_compiles_within_the_margins(name):
    pages, notices = bundled_pages(name)
    assert notices == []
    assert bool(pages[0].context["puzzles"]) == (bundled()[name].parent.name != "teaching")
    for page in pages[:2]:
        rendered = render_page(page, "tex")
        assert r"\mathrm{?}" not in rendered.text
        assert [
            points for points in compile_pdf(rendered.text, rendered.figures).overfull if points > 5
        ] == []


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")
def test_the_solutions_open_in_a_browser(tmp_path):
    path = tmp_path / "solutions.html"
    path.write_text(text_of(bundled_pages("seir-sei")[0][1], "html"), encoding="utf-8")
    offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    command = ["chromium", "--headless", "--no-sandbox", "--no-first-run", *offline, "--dump-dom"]
    done = subprocess.run(
        [*command, f"--user-data-dir={tmp_path}", path.as_uri()], capture_output=True, timeout=300
    )
    page = done.stdout.decode()
    assert page.count("<math") == path.read_text(encoding="utf-8").count("<math") > 100
    assert "Key to the numbered sheets" in page
