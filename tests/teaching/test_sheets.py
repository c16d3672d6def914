"""On every numbered sheet, each exercise in numbers has an answer of its own."""

from functools import cache

import pytest
from sympy import Symbol

from symmalaria.analysis.study import Study
from symmalaria.formats.reader import parse_document
from symmalaria.reporting.pages import render_page
from symmalaria.teaching.handout import handout_pages
from tests.teaching.test_worked import written

SIR = "equations: {S: L - b*S*I - m*S, I: b*S*I - (g + m)*I}\n"
MODELS = {
    "nearly constant elasticities": SIR + "values: {base: {L: 0.04, b: 0.0003, g: 0.1, m: 0.00004}}",
    "near the threshold": SIR + "values: {base: {L: 1, b: 0.04, g: 0.2, m: 0.1}}",
    "closed": "equations: {S: w*R - b*S*I, I: b*S*I - g*I, R: g*I - w*R}",
    "proportions": "equations: {x: a*y*(1 - x) - (r + m)*x, y: c*x*(1 - y) - g*y}",
    "strains": "equations: {S: L - a*S*I - b*S*J - m*S, I: a*S*I - g*I, J: b*S*J - h*J}",
}
WRONG_NUMBERS = (
    MODELS["near the threshold"]
    + """
claims:
  - {id: varies, kind: R0, at: base, printed: 3.21}
  - {id: constant, kind: elasticity, at: base, printed: {b: 0.62}}
  - {id: formula, kind: jacobian_dfe, printed: [[m, -b*L/m], [0, b*L/m - g - m]]}
"""
)


@cache
def pages_of(text, students, topics=("endemic",)):
    return handout_pages(parse_document(text), topics, students, seed=5)[0]


def shown(numbers):
    return tuple(f"{float(number):.4g}" for number in numbers)


@pytest.mark.parametrize("name", MODELS)
def test_no_two_sheets_share_an_answer(name):
    solutions = pages_of(MODELS[name], 25)[1]
    key = solutions.context["key"]
    answers = [
        [shown([each.R0]) for each in key],
        [shown([each.elasticities[each.parameter] if each.parameter else each.factor]) for each in key],
        [shown(each.endemic[0].values()) for each in key],
        *([[shown(each.dfe.values()) for each in key]] if name != "proportions" else []),
    ]
    assert [len(set(each)) for each in answers] == [25] * len(answers)
    text = render_page(solutions, "md").text.partition("Key to the numbered sheets")[2]
    assert all(number in text for number in shown(key[-1].endemic[0].values()))


def test_a_number_that_no_draw_can_change_is_not_asked_for():
    def question(name):
        return render_page(pages_of(MODELS[name], 25)[2], "md").text

    assert "compute the disease-free" in question("closed")
    assert "compute the disease-free" not in question("proportions")
    assert "the elasticity" in question("near the threshold")
    assert "the elasticity" not in question("nearly constant elasticities")


@pytest.mark.parametrize("name", ["nearly constant elasticities", "closed", "strains"])
def test_the_factor_that_is_asked_for_in_place_of_an_elasticity_brings_R0_to_one(name):
    study = Study(parse_document(MODELS[name]).system)
    for each in pages_of(MODELS[name], 25)[1].context["key"]:
        moved = {**each.values, each.lever: each.values[each.lever] * each.factor}
        assert float(written(study, study.R0).xreplace(moved)) == pytest.approx(1)


def test_a_wrong_number_has_other_values_and_another_answer_on_each_sheet():
    _, solutions, *sheets = pages_of(WRONG_NUMBERS, 6, ("errors",))
    assert [puzzle.result.claim.id for puzzle in solutions.context["puzzles"]] == ["varies", "formula"]
    [versions] = solutions.context["puzzle_key"].values()
    L, b, g, m = map(Symbol, "Lbgm")
    right = [(b * L / (m * (g + m))).xreplace(sheet.context["puzzles"][0].values) for sheet in sheets]
    assert shown(right) == shown(version.answers[""] for version in versions)
    assert len(set(shown(right))) == 6
    assert all(number in render_page(solutions, "md").text for number in shown(right))


def test_a_sheet_is_the_same_in_a_larger_class():
    small, large = (pages_of(WRONG_NUMBERS, count, ("endemic", "errors"))[2:4] for count in (2, 7))
    assert [render_page(page, "md").text for page in small] == [
        render_page(page, "md").text for page in large
    ]
