"""Every bundled report compiles, keeps within its margins, and opens in a browser."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from symmalaria.analysis.study import Study
from symmalaria.formats.reader import parse_document, read_document
from symmalaria.reporting.github import PAGE_ALLOWANCE
from symmalaria.reporting.pages import render_page
from symmalaria.reporting.pdf import compile_pdf
from symmalaria.reporting.report import Summary, report_page, write_index
from tests import referee

BUNDLED = {path.stem: path for path in sorted((Path(__file__).parents[2] / "derivations").rglob("*.yaml"))}
BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
BROWSER_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1000,800 --dump-dom"
)
# Measures the page as it is laid out, and leaves the figures where the dumped document shows them.
PROBE = """<script>addEventListener("load", () => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  document.body.textContent = "PROBE" + JSON.stringify({
    formulas: all("math").filter((x) => x instanceof MathMLElement && x.clientHeight).length,
    broken: all("img").filter((x) => !x.naturalWidth).length,
    spill: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  });
})</script>"""

AWKWARD = r"""
title: '100% & a_b #1 \input{x} <b>|</b> {{ 7*7 }} Gödel β'
source: {authors: 'Ọlá & Nguyễn', doi: 10.1000/a_b%c}
equations:
  S: Lambda - transmission_rate_between_people*S*I - mu*S
  I: transmission_rate_between_people*S*I - (gamma + mu)*I
values: {'set_#1 & 100%': {Lambda: 1, transmission_rate_between_people: 0.5, gamma: 0.2, mu: 0.05}}
describe: {mu: '$5 | {% raw %} ~^'}
latex: {mu: '\input{x}'}
claims:
  - {id: 'a_b%&#{}', where: '[1] \ <i>', kind: R0, printed: Lambda/mu, note: '\end{document} </main> `|`'}
  - {id: '{{ x }}', where: '* $ |', kind: R0, at: 'set_#1 & 100%', printed: 40}
"""


def stages(count):
    force = " + ".join(f"b_{i}*I_{i}" for i in range(1, count + 1))
    later = [f"  I_{i}: g*I_{i - 1} - (g + mu)*I_{i}" for i in range(2, count + 1)]
    first = [f"  S: Lambda - S*({force}) - mu*S", f"  I_1: S*({force}) - (g + mu)*I_1"]
    return "\n".join(["equations:", *first, *later])


MADE = {"awkward": AWKWARD, "forty-stages": stages(40)}


@pytest.fixture(scope="module", params=[*BUNDLED, *MADE])
def page(request):
    name = request.param
    document = parse_document(MADE[name], f"{name}.yaml") if name in MADE else read_document(BUNDLED[name])
    study = Study(document.system)
    return report_page(document, study, referee.audited(document, study=study))


def test_every_result_is_in_the_markdown_which_github_can_typeset(page):
    text = render_page(page, "md").text
    formulas = re.findall(r"\$`(.*?)`\$|```math(.*?)```", text, re.DOTALL)
    assert 0 < sum(1 + "".join(formula).count("{") for formula in formulas) <= PAGE_ALLOWANCE
    assert [id for id in page.context["exhibits"] if id not in text] == []


@pytest.fixture(scope="module")
def compiled(page):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    rendered = render_page(page, "tex")
    return compile_pdf(rendered.text, rendered.figures)


def test_the_latex_compiles_within_its_margins(compiled):
    assert max(compiled.overfull, default=0) <= 5
    assert not re.findall("Missing character.*|.*undefined.*", compiled.log)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
def test_the_appendix_begins_by_the_fourth_page(page, compiled):
    text = subprocess.run(["pdftotext", "-", "-"], input=compiled.pdf, capture_output=True, check=True).stdout
    head = b"This appendix gives" if page.context["exhibits"] else b"Contents:"
    assert head in b"".join(text.split(b"\f")[:4])


@pytest.mark.skipif(not BROWSER, reason="chromium is not installed")
def test_the_html_stands_alone_and_opens_in_a_browser(page, tmp_path):
    text = render_page(page, "html").text
    assert not re.findall(r'<script|<link|src="(?!data:)', text)
    # The page forbids scripts, so the copy that is measured loses that rule.
    path = tmp_path / "page.html"
    path.write_text(re.sub("<meta http-equiv[^>]*>", PROBE, text, count=1), encoding="utf-8")
    flags = [*BROWSER_FLAGS.split(), f"--user-data-dir={tmp_path / 'profile'}"]
    flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    shown = subprocess.run([BROWSER, *flags, path.as_uri()], capture_output=True, check=True, timeout=300)
    measured = json.loads(re.search(r"PROBE(\{.*?\})", shown.stdout.decode())[1])
    assert measured == {"formulas": len(re.findall("<math", text)), "broken": 0, "spill": 0}


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_index_compiles(tmp_path):
    summary = Summary("a_b%", "100% & #1", {"confirmed": 1, "flagged": 2, "undecided": 0}, ())
    published = write_index([summary], ["pdf"], tmp_path)
    assert ([path.name for path in published.files], published.notices) == (["index.pdf"], ())
