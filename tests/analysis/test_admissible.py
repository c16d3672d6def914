"""A derivation proves nothing from hypotheses that nothing meets, and has no numbers where they fail."""

import pytest
from sympy import Rational, Symbol

from symmalaria.algebra.evaluation import rational
from symmalaria.analysis.admissible import point_with_R0
from symmalaria.analysis.derivation import gather, section, values
from symmalaria.analysis.results import LeftOut
from symmalaria.analysis.sections import SECTIONS
from tests.referee import abscissa, dfe_at, jacobian_at, study_of

SI = "equations: {S: A - b*S*I - m*S, I: b*S*I - g*I}\n"
LOGISTIC = "equations: {S: r*S*(1 - S/K) - d*S - b*S*I, I: b*S*I - k*I}\n"


def proved(study):
    lyapunov = section(study, "lyapunov")
    found = [*section(study, "hurwitz").findings, lyapunov.dfe_finding, lyapunov.endemic_finding]
    return [each.statement for each in (*found, *section(study, "bifurcation").findings) if each.holds]


@pytest.mark.parametrize(("assume", "side"), [("b*A < m*g", "R0 <"), ("b*A > 2*m*g", "R0 >")])
def test_only_the_side_of_the_threshold_that_is_reached_has_theorems(assume, side):
    statements = proved(study_of(f"{SI}assume: [{assume}]"))
    assert len(statements) == 2
    assert all(side in statement for statement in statements)


@pytest.mark.parametrize("op", "<>")
def test_a_point_on_a_side_of_the_threshold_has_the_eigenvalues_of_that_side(op):
    study = study_of(LOGISTIC + "assume: [b < 1/1000]")
    point = {x: rational(value) for x, value in point_with_R0(study, op).items()}
    assert point[Symbol("b")] < Rational(1, 1000)
    assert (abscissa(jacobian_at(study.system, dfe_at(study, point))) > 0) == (op == ">")


def test_conditions_that_contradict_one_another_are_no_proviso():
    study = study_of("equations: {S: A - b*S*I - m*S, I: b*S*I + p*I - d*I}\nassume: [p > d]")
    found = gather(study, list(SECTIONS))
    assert not found.conditions
    assert all(isinstance(result, LeftOut) for name, result in found.sections.items() if name != "dfe")


def test_a_capacity_of_treatment_gives_one_direction_and_no_global_theorem():
    rates = 'S: A - d*S - b*S*I, I: "b*S*I - (d + g)*I - Min(r*I, c)", R: "g*I + Min(r*I, c) - d*R"'
    study = study_of(f"{{{rates}}}")
    assert not study.conditions
    assert [text for text in proved(study) if "bifurcation" in text] == [
        "The bifurcation at `R0 = 1` is forward."
    ]
    assert not section(study, "lyapunov").dfe_finding.holds


def test_a_bound_does_not_need_what_a_standing_condition_forbids():
    study = study_of(LOGISTIC)
    assert study.assumptions.where(*section(study, "region").conditions).is_inhabited()
    assert section(study, "region").findings[1].holds


@pytest.mark.parametrize(("d", "b"), [(2, 1), (Rational(1, 2), 3)])
def test_a_set_that_breaks_a_condition_has_no_numbers(d, b):
    given = {Symbol(name): Rational(value) for name, value in zip("rKkdb", (1, 10, 1, d, b), strict=True)}
    found = values(study_of(LOGISTIC + "assume: [b < 2]"), given)
    assert set(found.by_key.values()) == {None}
    assert all("break" in note for note in found.notes)


def test_a_set_at_which_the_dfe_is_unstable_without_disease_has_a_note_and_no_direction():
    equations = "equations: {S: A - b*S*I - m*S, I: b*S*I - g*I, R: g*I + n*R - m*R}\n"
    study = study_of(
        equations + "values: {t: {A: 1, b: 1, m: 1, g: 1, n: 2}, u: {A: 1, b: 1, m: 3, g: 1, n: 2}}"
    )
    unstable, stable = (values(study, name, ["R0", "bifurcation"]) for name in "tu")
    assert unstable.bifurcation is None and "A5 fails" in unstable.notes[0]
    assert stable.bifurcation == "forward" and not stable.notes


def test_a_theorem_names_a_state_that_grows_without_disease():
    study = study_of("{S: A - b*S*I - m*S, I: b*S*I - g*I, D: m*S}")
    stable, bounded = section(study, "hurwitz").findings[0], section(study, "region").findings[1]
    for found in (stable, bounded, section(study, "lyapunov").dfe_finding):
        assert found.holds and found.statement.startswith("With `D` set aside")
