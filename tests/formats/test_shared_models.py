"""Published papers and BioModels files. They are no part of the project, so these skip without them."""

import json
from pathlib import Path

import pytest
import yaml

from symmalaria.analysis.numeric_model import model_at
from symmalaria.analysis.study import Study
from symmalaria.errors import SymmalariaError
from symmalaria.formats.reader import parse_document, read_document
from symmalaria.formats.starter import starter_file

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
ANSWERS = SHARED / "sbml" / "expected.json"
EXPECTED = json.loads(ANSWERS.read_text(encoding="utf-8")) if ANSWERS.exists() else {}
# What the reason for each refusal must say.
REFUSALS = {
    "Turner2015_ELP": "infect",
    "Mukandavire": "disease-free",
    "Qu2017": "time",
    "Mukhtar": "disease-free",
}

pytestmark = pytest.mark.skipif(not EXPECTED, reason="the published files are not here")


@pytest.mark.parametrize(("paper", "reading"), [("abioye", None), ("ndamuzi", "sums"), ("osman", None)])
def test_a_papers_equations_are_those_that_were_transcribed(paper, reading):
    draft = parse_document(starter_file(SHARED / "papers" / f"{paper}.txt")).system
    document = read_document(ROOT / "derivations" / f"{paper}.yaml")
    transcribed = document.readings[reading] if reading else document.system
    assert list(draft.rates.items()) == list(transcribed.rates.items())


def test_fanirans_equations_are_those_that_were_transcribed_but_for_the_misprinted_rate():
    draft = parse_document(starter_file(SHARED / "papers" / "faniran.txt")).system
    transcribed = read_document(ROOT / "derivations" / "faniran.yaml").system
    named = {str(parameter): parameter for parameter in transcribed.parameters}
    misprint = {named["beta_3"]: named["beta_2"]}
    assert list(draft.rates.items()) == [(x, f.xreplace(misprint)) for x, f in transcribed.rates.items()]


@pytest.mark.parametrize(("paper", "table"), [("abioye", "table-4.2"), ("osman", "table-1")])
def test_a_papers_table_is_the_one_that_was_transcribed(paper, table):
    draft = parse_document(starter_file(SHARED / "papers" / f"{paper}.txt")).system
    assert draft.values == {table: read_document(ROOT / "derivations" / f"{paper}.yaml").system.values[table]}


def test_text_from_a_pdf_gives_the_equations_but_for_the_states_underscores():
    draft = yaml.safe_load(starter_file(SHARED / "papers" / "thesis.txt"))["equations"]
    transcribed = yaml.safe_load((ROOT / "derivations" / "thesis.yaml").read_text("utf-8"))["equations"]
    assert str(draft).replace("_", "") == str(transcribed).replace("_", "")


def reproduction_number(document):
    return float(model_at(Study(document.system), "sbml").R0)


@pytest.mark.parametrize("name", [name for name, answer in EXPECTED.items() if answer["R0"]])
def test_each_model_gives_its_reproduction_number(name):
    pytest.importorskip("libsbml")
    path = SHARED / "sbml" / name
    for document in (read_document(path), parse_document(starter_file(path))):
        assert reproduction_number(document) == pytest.approx(EXPECTED[name]["R0"], rel=1e-3)


@pytest.mark.parametrize("name", [name for name, answer in EXPECTED.items() if not answer["R0"]])
def test_each_model_with_none_is_refused_with_the_reason(name):
    pytest.importorskip("libsbml")
    with pytest.raises(SymmalariaError) as refusal:
        reproduction_number(read_document(SHARED / "sbml" / name))
    assert next(word for model, word in REFUSALS.items() if model in name) in refusal.value.cause
