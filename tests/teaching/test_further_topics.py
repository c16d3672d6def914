"""The working on endemic equilibria, the bifurcation and controls is put back into the equations."""

from functools import cache

import pytest
from sympy import Add, Dummy, Matrix, Symbol, cancel, symbols

from symmalaria.algebra.budget import TooLarge
from symmalaria.analysis.invariance.bounds import find_bounds
from symmalaria.analysis.study import Study
from symmalaria.formats.bundled import bundled
from symmalaria.formats.reader import parse_document, read_document
from symmalaria.model.system import at_endemic
from symmalaria.reporting.pages import render_page
from symmalaria.teaching.handout import handout_pages
from symmalaria.teaching.worked.bifurcation import bifurcation_working
from symmalaria.teaching.worked.control import control_working, controlled_system
from symmalaria.teaching.worked.endemic import endemic_working
from symmalaria.teaching.worked.practice import example, with_endemic
from tests.teaching.test_worked import check_in_turn, vanishes, written

MODELS = {
    "host and vector": """
equations:
  S: L - b*S*Y/N - m*S + w*R
  I: b*S*Y/N - (g + d + m)*I
  R: g*I - (w + m)*R
  X: M - c*X*I/N - n*X
  Y: c*X*I/N - n*Y
define: {N: S + I + R}
""",
    "saturated": "equations: {S: L - b*S*I/(1 + a*I) - m*S, I: b*S*I/(1 + a*I) - (g + m)*I}",
    "split": "equations: {S: L - b*S*(I + A) - m*S, A: (1 - p)*b*S*(I + A) - h*A, I: p*b*S*(I + A) - g*I}",
    "strains": "equations: {S: L - a*S*I - b*S*J - m*S, I: a*S*I - (g + m)*I, J: b*S*J - (h + m)*J}",
    "mutation": "equations: {S: L - a*S*I - b*S*J - m*S, I: a*S*I - (g + q)*I, J: q*I + b*S*J - h*J}",
    "closed": "equations: {S: w*R - b*S*I/N, I: b*S*I/N - g*I, R: g*I - w*R}\ndefine: {N: S + I + R}",
    "no births": "equations: {S: -b*S*I, I: b*S*I - g*I, R: g*I}",
    "in a reading": """
equations: {S: L - b*S*I/N - m*S, I: b*S*I/N - g*I}
define: {N: S + I}
readings:
  managed:
    equations: {S: L - (1 - u)*b*S*I/N - m*S, I: (1 - u)*b*S*I/N - (g + v)*I}
    control: {controls: {u: [0, 1], v: [0, 2]}, cost: A*I + B*u^2 + C*v}
""",
}
NAMES = [*list(MODELS)[:6], "ross-macdonald", "backward-bifurcation"]


def document_of(name):
    return parse_document(MODELS[name]) if name in MODELS else read_document(bundled()[name])


@cache
def study_of(name):
    return Study(document_of(name).system)


@cache
def endemic_of(name):
    study = study_of(name)
    return endemic_working(study, with_endemic(study, example(study, None)))


@pytest.mark.parametrize("name", NAMES)
def test_each_line_of_the_elimination_follows_from_the_equations(name):
    study, work = study_of(name), endemic_of(name)
    for face in (face for face in work.faces if face.reduced):
        found, stars = (
            face.reduced,
            {x: 0 if x in face.absent else at_endemic(x) for x in study.system.states},
        )

        def at(expr, values):
            return written(study, expr, work.where).xreplace(values)

        force = {found.unknown: at(found.meaning, {})}
        for equation in (each for each in face.equations if each.rates):
            rate = Add(*(weight * study.system.rates[x] for x, weight in equation.rates.items()))
            assert vanishes(study, at(equation.left, force) - rate.xreplace(stars))
        for step in face.steps:
            assert vanishes(study, at(step.left, {step.unknown: at(step.value, {})}))
            assert vanishes(study, at(step.value - step.unknown, found.point))
            assert vanishes(study, at(face.equations[step.number - 1].left, found.point))
        number, last = face.last
        polynomial = found.polynomial.xreplace(found.coefficients)
        assert vanishes(study, at(face.equations[number - 1].left - last, found.point))
        assert vanishes(study, last - found.multiple * polynomial, work.where)
        if found.threshold:
            assert vanishes(study, found.threshold.value - [*found.coefficients.values()][-1], work.where)
        assert found.root is None or vanishes(
            study, polynomial.xreplace({found.unknown: found.root}), work.where
        )


@pytest.mark.parametrize("name", NAMES)
def test_the_equilibria_in_numbers_are_at_rest_and_come_from_the_roots_shown(name):
    study, work = study_of(name), endemic_of(name)
    values, roots = example(study, None).values, [face.reduced for face in work.faces if face.reduced]
    assert work.in_numbers
    for point in work.in_numbers:
        there = {**values, **point, **{x: point[at_endemic(x)] for x in study.system.states}}
        assert all(abs(rate.xreplace(there)) < 1e-20 for rate in study.system.rates.values())
        meanings = [(written(study, each.meaning, work.where).xreplace(there), each) for each in roots]
        assert any(abs(root - value) < 1e-20 for value, each in meanings for root in each.positive_roots)


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("saturated", [(True, True)]),
        ("split", [(True, True)]),
        ("backward-bifurcation", [(True, False)]),
        ("strains", [(True, True), (True, True), "by chance"]),
        ("mutation", [(True, True), (None, None)]),
        ("no births", ["never"]),
    ],
)
def test_a_count_is_given_only_where_it_is_proved(name, counts):
    def count(face):
        if face.reduced:
            return face.reduced.one_above, face.reduced.none_below
        return "by chance" if face.by_chance else "never"

    assert [count(face) for face in endemic_of(name).faces] == counts


@pytest.mark.parametrize("name", NAMES)
def test_the_null_vectors_and_the_coefficients_meet_their_definitions(name):
    study, s = study_of(name), Dummy()
    work = bifurcation_working(study)
    states, dfe = [*work.w], {x: written(study, value) for x, value in study.dfe.point.items()}
    rates = Matrix([study.system.rates[x].xreplace(work.replaced) for x in states])
    J = rates.jacobian(states).xreplace(dfe)
    assert all(vanishes(study, entry, work.where) for entry in J - work.jacobian)
    for found in work.crossings:
        at_one = {found.parameter: written(study, found.critical[0], work.where)}

        def holds(expr, at_one=at_one):
            return vanishes(study, written(study, expr, work.where).xreplace(at_one))

        known = check_in_turn(study, (*found.right, *found.left), work.where, at_one)
        w = Matrix([known[work.w[x]] for x in states])
        v = Matrix([[known.get(work.v.get(x), 0) for x in states]])
        assert all(map(holds, [*(J * w), *(v * J), found.number - 1]))
        line = rates.xreplace({x: dfe[x] + s * entry for x, entry in zip(states, w, strict=True)})
        a, b = (v * line.diff(s, 2).xreplace({s: 0}))[0], (v * J.diff(found.parameter) * w)[0]
        for value, terms, wanted in ((found.a, found.a_terms, a), (found.b, found.b_terms, b)):
            assert holds(value - wanted)
            assert holds(Add(*(term.value * term.weight.xreplace(known) for term in terms)) - wanted)
        assert found.at_threshold is None or holds(found.at_threshold - a)


def test_a_direction_is_given_only_where_it_is_always_the_same():
    names = ("saturated", "strains", "backward-bifurcation", "host and vector")
    directions = [
        [each.direction for each in bifurcation_working(study_of(name)).crossings] for name in names
    ]
    assert directions == [["forward"], ["forward", "forward"], [None], [None]]
    with pytest.raises(TooLarge, match="simple eigenvalue"):
        bifurcation_working(study_of("no births"))


@pytest.mark.parametrize("name", ["optimal-control", "in a reading"])
def test_each_derivative_of_the_hamiltonian_is_the_sum_of_its_terms(name):
    work, system = control_working(study_of(name)), controlled_system(study_of(name).system)
    found, out = work.found, system.write_out
    H = system.control.cost + Add(*(found.costates[x] * rate for x, rate in system.rates.items()))
    for x, terms in work.terms.items():
        assert cancel(out(Add(*(a * b for a, b in terms))) - H.diff(x)) == 0
    assert all(cancel(out(rate) + H.diff(x)) == 0 for x, rate in found.adjoint.items())
    for u, root in work.stationary.items():
        assert (
            cancel(H.diff(u).xreplace({u: out(root)})) == cancel(H.diff(u, 2) - out(work.curvatures[u])) == 0
        )
    assert [*work.stationary] == ([Symbol("u")] if name in MODELS else [*symbols("u_1 u_2")])


def test_the_sheet_poses_the_problem_of_a_reading_and_shows_no_part_of_its_solution():
    (sheet, solutions), _ = handout_pages(document_of("in a reading"), ["control"])
    question, answer = (render_page(page, "md").text for page in (sheet, solutions))
    assert "For this exercise alone" in question
    assert [words in question for words in ("partial", "min\\", "switching")] == [False] * 3
    assert all(words in answer for words in ("partial", "\\min", "switching", "Transversality"))


def solutions_of(text, *topics):
    (_, solutions), _ = handout_pages(parse_document(text), [*topics])
    return render_page(solutions, "md").text


def test_no_letter_of_ours_is_a_name_of_the_model_and_a_zero_coefficient_is_not_left_open():
    model = "equations: {S: K*W + L*I - a*S - b*S*I, W: a*S - K*W, I: b*S*I - L*I}"
    text = solutions_of(model, "R0", "hurwitz", "lyapunov", "bifurcation")
    ours = ("K_{11}", " a_1", "mathbf{a}", "mathbf{b}", "mathcal L")
    assert [letter for letter in ours if letter in text] == []
    assert "so 0 is an eigenvalue" in text
    assert "The sign of" not in text.split("Local stability")[1].split("Conclusion")[0]
    usual = solutions_of("equations: {S: n - c*S*I - m*S, I: c*S*I - m*I}", "R0", "bifurcation")
    assert all(letter in usual for letter in ("K_{11}", "mathbf{a}", "mathbf{b}"))


def test_a_bound_that_rests_on_another_is_said_to_hold_in_the_limit():
    def openings(hosts):
        study = Study(parse_document(f"equations: {{{hosts}, W: s*I - d*W}}").system)
        return [b.step.startswith("In the limit") for b in find_bounds(study, study.assumptions, False).found]

    assert openings("S: n - b*S*W - m*S, I: b*S*W - m*I") == [False, True]
    assert openings("S: g*I - b*S*W, I: b*S*W - g*I") == [False, False]


def test_a_cubic_whose_ends_differ_in_sign_gives_at_least_one_equilibrium():
    document = parse_document("""
equations:
  S: L - b*S*(I + k*C) - m*S + r*I/(1 + a*I)
  C: b*S*(I + k*C) - (s + m)*C
  I: s*C - m*I - r*I/(1 + a*I)
""")
    solutions = handout_pages(document, topics=["endemic"])[0][1]
    assert "there is at least one such equilibrium" in render_page(solutions, "md").text
