"""The examples of the README and the manual run, and print the lines that are shown."""

import re
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def examples(page):
    return re.findall(r"(?ms)^```(yaml|console|diff)\n(.*?)^```", (ROOT / page).read_text("utf-8"))


def run_as_shown(cli, block):
    command, *shown = block.splitlines()
    ran = cli(*command.split()[2:])
    assert ran.status == (1 if " audit " in command else 0), ran.err
    printed = [line.strip() for line in ran.out.splitlines()]
    assert [line for line in shown if line.strip() not in printed] == [], ran.out


@pytest.mark.parametrize(
    ("page", "file"),
    [
        ("README.md", "seir.yaml"),
        ("docs/verifying.md", "sis.yaml"),
        ("docs/boundary.md", "strains.yaml"),
    ],
)
def test_each_command_prints_what_is_shown(cli, page, file):
    shutil.copytree(ROOT / "docs/example", "docs/example")
    blocks = examples(page)
    assert {kind for kind, _ in blocks} == {"yaml", "console"}
    for kind, text in blocks:
        if kind == "console":
            run_as_shown(cli, text)
            continue
        with Path(file).open("a", encoding="utf-8") as model:
            model.write(text)


def test_the_tutorial_goes_from_the_paper_to_its_report(cli):
    shutil.copy(ROOT / "docs/example/paper.pdf", ".")
    draft = Path("paper-draft.yaml")
    for kind, text in examples("docs/tutorial.md"):
        if kind == "console":
            run_as_shown(cli, text)
            continue
        lines = text.splitlines(keepends=True)
        before, after = ("".join(line[1:] for line in lines if line[0] != sign) for sign in "+-")
        before, after = (before, after) if kind == "diff" else (text, text)
        assert before in draft.read_text("utf-8")
        draft.write_text(draft.read_text("utf-8").replace(before, after), "utf-8")
    assert Path("reports/paper-draft.html").is_file()


@pytest.mark.parametrize("page", ["docs/bifurcations.md", "docs/boundary.md"])
def test_every_claim_of_the_example_is_confirmed(cli, page):
    example = re.search(r"(?ms)^```yaml\n(.*?)^```", (ROOT / page).read_text("utf-8"))[1]
    Path("example.yaml").write_text(example, "utf-8")
    ran = cli("audit", "example.yaml")
    assert ran.status == 0, ran.out


@pytest.mark.parametrize("paper", ["abioye", "faniran", "ndamuzi", "osman", "thesis"])
def test_the_readme_has_the_counts_of_each_report(paper):
    def counts(page, link):
        (row,) = [line for line in (ROOT / page).read_text("utf-8").splitlines() if f"{link})" in line]
        return re.findall(r"\|\s*(\d+)\s*(?=\|)", row)

    assert counts("README.md", f"reports/{paper}.md") == counts("reports/index.md", f"{paper}.md") != []
