"""Each piece of working is checked against the equations with plain SymPy."""

from functools import cache

import pytest
from sympy import Add, Matrix, Mul, Rational, Symbol, cancel, eye, prime

from symmalaria.analysis.study import Study
from symmalaria.errors import SymmalariaError
from symmalaria.formats.bundled import bundled
from symmalaria.formats.reader import parse_document, read_document
from symmalaria.teaching.sheets import for_a_class, variations
from symmalaria.teaching.worked.elasticity import elasticity_working
from symmalaria.teaching.worked.hurwitz import hurwitz_working, jacobian_working
from symmalaria.teaching.worked.lyapunov import lyapunov_working
from symmalaria.teaching.worked.practice import example
from symmalaria.teaching.worked.reproduction_number import R0_working
from symmalaria.teaching.worked.solving import dfe_working, inverse_working, matrices_working

MODELS = {
    "relapse and shedding": """
equations:
  S: L - S*(b*I + c*A + w*W)/N - m*S
  E: S*(b*I + c*A + w*W)/N - (s + m)*E
  A: (1 - p)*s*E - (g + v + m)*A
  I: p*s*E + v*A + r*T - (t + m)*I
  T: t*I - (r + m)*T
  W: x*I - d*W
define: {N: S + E + A + I + T}
""",
    "strains": "equations: {S: L - a*S*I - b*S*J - m*S, I: a*S*I - (g + m)*I, J: b*S*J - (h + m)*J}",
    "closed": "equations: {S: -b*S*I, I: b*S*I - g*I, R: g*I}",
    "tied": """
equations: {S: L - b*S*(I + J) - m*S, I: p*b*S*(I + J) - g*I, J: q*b*S*(I + J) - h*J}
assume: [p + q = 1]
""",
    "patches": """
equations:
  x: (a*x + b*y + c*z)*(1 - x) - r*x
  y: (c*x + d*y + b*z)*(1 - y) - s*y
  z: (b*x + e*y + f*z)*(1 - z) - q*z
""",
}
BUNDLED = ["sir", "seir", "ross-macdonald", "seir-sei", "backward-bifurcation"]
every_model = pytest.mark.parametrize("name", [*BUNDLED, *MODELS])
with_a_formula = pytest.mark.parametrize("name", [name for name in [*BUNDLED, *MODELS] if name != "patches"])


@cache
def study_of(name):
    return Study((parse_document(MODELS[name]) if name in MODELS else read_document(bundled()[name])).system)


def written(study, expr, where=()):
    meanings = {**study.system.define, **study.names.meanings, **dict(where)}
    meanings |= {} if study.R0 is None else {study.R0_symbol: study.R0}
    while expr.free_symbols & meanings.keys():
        expr = expr.xreplace(meanings)
    return expr


def vanishes(study, expr, where=()):
    expr = written(study, expr, where)
    point = {x: Rational(prime(k + 5), 211) for k, x in enumerate(sorted(expr.free_symbols, key=str))}
    return abs(expr.xreplace(point).evalf(50)) < 1e-35


def matrices(study):
    dfe = {x: written(study, value) for x, value in study.dfe.point.items()}
    gains = Matrix([study.new_infections[x] for x in study.infected])
    rates = Matrix([study.system.rates[x] for x in study.infected])
    return (part.jacobian(study.infected).xreplace(dfe) for part in (gains, gains - rates))


@every_model
def test_each_step_to_the_dfe_solves_its_equations_from_what_is_known(name):
    study, known = study_of(name), {}
    for step in dfe_working(study).steps:
        known |= step.solution
        assert all(vanishes(study, left.xreplace(known) - right) for left, right in step.equations)
    assert known.keys() == set(study.system.states) - set(study.infected)


@every_model
def test_each_slope_is_the_derivative_and_becomes_the_entry(name):
    study = study_of(name)
    found = matrices_working(study)
    for slopes, rates in ((found.gains, found.new_infections), (found.losses, found.transfers)):
        for slope in slopes:
            derivative = written(study, rates[slope.of]).diff(slope.by)
            assert vanishes(study, derivative - slope.general)
            assert vanishes(study, derivative.xreplace(study.dfe.point) - slope.at_dfe)


@every_model
def test_each_column_of_the_inverse_solves_its_equations(name):
    study = study_of(name)
    found, (_, V) = inverse_working(study), matrices(study)
    for j, steps in enumerate(found.columns):
        known = {}
        for step in steps:
            known |= step.solution
            assert all(vanishes(study, a.xreplace(known) - b, found.where) for a, b in step.equations)
        product = V * Matrix([known.get(t, 0) for t in found.unknowns]) - eye(V.rows)[:, j]
        assert all(vanishes(study, entry, found.where) for entry in product)


@every_model
def test_the_factors_multiply_to_the_entries_and_the_entries_combine_to_R0(name):
    study = study_of(name)
    found, (F, V), place = R0_working(study), matrices(study), study.infected.index
    K = F * V.inv(method="LU")
    for entry in found.entries:
        total = Add(*(Mul(*(factor.value for factor in route.factors)) for route in entry.routes))
        assert vanishes(study, total - K[place(entry.target), place(entry.source)], found.where)
    if found.R0 is not None:
        named = {entry.name: entry.value for entry in found.entries}
        assert vanishes(study, found.combined.xreplace(named) - found.R0, found.where)


def test_each_factor_has_its_own_meaning():
    [entry] = R0_working(study_of("relapse and shedding")).entries
    assert {route.through.name: [factor.meaning for factor in route.factors] for route in entry.routes} == {
        "A": ["survival", "duration", "transmission"],
        "I": ["reach", "visits", "duration", "transmission"],
        "W": ["yield", "duration", "transmission"],
    }


def test_a_return_to_the_infectious_state_leaves_the_chance_of_first_reaching_it():
    text = (
        "equations: {S: L - b*S*I - m*S, E: b*S*I - (s + m)*E, I: s*E + r*T - (t + m)*I, T: t*I - (r + m)*T}"
    )
    study, (s, m) = Study(parse_document(text).system), map(Symbol, "sm")
    first = R0_working(study).entries[0].routes[0].factors[0]
    assert (first.meaning, cancel(written(study, first.value))) == ("survival", s / (s + m))


@pytest.mark.parametrize("name", ["seir", "ross-macdonald", "seir-sei", "backward-bifurcation"])
def test_each_hurwitz_quantity_is_rewritten_exactly_with_a_plain_sign(name):
    study = study_of(name)
    found = hurwitz_working(study)
    [(block, signs)] = found.blocks
    rates = Matrix([study.system.rates[x] for x in block.states])
    J = rates.jacobian(block.states).xreplace({x: written(study, v) for x, v in study.dfe.point.items()})
    polynomial = (found.variable * eye(J.rows) - J).det(method="berkowitz")
    assert vanishes(study, block.polynomial.xreplace(block.coefficients) - polynomial, found.where)
    for sign in signs:
        assert vanishes(study, sign.quantity.xreplace(block.coefficients) - sign.evident, found.where)
    assert [sign.needs_threshold for sign in signs[:-1]] == [False] * (len(signs) - 1)
    assert signs[-1].needs_threshold == (block.states[0] in study.infected)


@with_a_formula
def test_the_shares_add_up_to_the_elasticity_and_each_table_is_right(name):
    study = study_of(name)
    found = elasticity_working(study)
    total = Add(*(share.share for share in found.shares))
    assert vanishes(study, total - found.tables[0][found.parameter], found.where)
    for branch, table in zip(found.branches, found.tables, strict=True):
        R0 = written(study, branch)
        assert all(vanishes(study, p * R0.diff(p) / R0 - value, found.where) for p, value in table.items())


@with_a_formula
def test_the_lyapunov_derivative_is_its_linear_part_less_the_shortfalls(name):
    study = study_of(name)
    found = lyapunov_working(study)
    u = found.weights.entries
    derivative = Add(*(u[x] * (study.system.rates[x] + found.shortfalls[x]) for x in u))
    assert vanishes(study, derivative - found.weights.linear, found.where)


def check_in_turn(study, steps, where, at=()):
    """Check that each step holds with what is known by then, and return the solution."""
    known = {}
    for step in steps:
        known |= step.solution
        for left, right in step.equations.values():
            assert vanishes(study, written(study, (left - right).xreplace(known), where).xreplace(dict(at)))
        assert step.direct is None or vanishes(study, step.direct - next(iter(step.solution.values())), where)
    return known


@with_a_formula
def test_the_equations_of_the_weights_are_those_of_a_left_eigenvector_and_are_solved_in_turn(name):
    study = study_of(name)
    found, (F, V) = lyapunov_working(study), matrices(study)
    weights, u = found.weights, Matrix([found.weights.unknowns])
    assert [*map(check_in_turn(study, weights.steps, found.where).get, u)] == [*weights.entries.values()]
    equations = {x: a - b for step in weights.steps for x, (a, b) in step.equations.items()}
    for x, gain, loss in zip(study.infected, u * F, u * V, strict=True):
        assert vanishes(
            study, equations[x] - (gain - weights.numbers[x] * loss if gain else loss), found.where
        )
    for x, (linear, rate) in found.differences.items():
        assert vanishes(study, linear - rate - found.shortfalls[x], found.where)
        assert vanishes(study, rate - study.system.rates[x])


def test_a_bound_is_said_to_hold_always_only_if_its_total_is_conserved():
    open_, closed = (lyapunov_working(study_of(name)) for name in ("sir", "closed"))
    assert (open_.constant, closed.constant) == ((), closed.facts[:1])
    S, Lambda, mu = map(Symbol, ("S", "Lambda", "mu"))
    assert open_.comparisons == {S: Lambda - mu * S}


@every_model
def test_the_reordered_jacobian_is_block_triangular_and_each_block_is_expanded_and_factored(name):
    study = study_of(name)
    work, order = jacobian_working(study), [x for group in jacobian_working(study).order for x in group]
    dfe = {x: written(study, value) for x, value in study.dfe.point.items()}
    J = Matrix([study.system.rates[x] for x in order]).jacobian(order).xreplace(dfe)
    assert all(vanishes(study, entry, work.where) for entry in J - work.reordered)
    place = [k for k, group in enumerate(work.order) for _ in group]
    assert all(J[i, j] == 0 for i in range(J.rows) for j in range(J.rows) if place[j] > place[i])
    for block, expansion, constant in zip(work.found.blocks, work.expansions, work.constants, strict=True):
        assert vanishes(study, expansion - block.polynomial, work.where)
        if constant:
            last = expansion.xreplace({work.found.variable: 0})
            assert vanishes(study, constant.whole - constant.part - last, work.where)
            assert vanishes(study, constant.part / constant.whole - constant.number.power, work.where)


def test_a_hurwitz_determinant_is_collected_exactly_and_vanishes_where_its_factors_say():
    study = study_of("seir-sei")
    [(_, signs)] = hurwitz_working(study).blocks
    third = signs[2]
    assert vanishes(study, third.substituted - Add(*(each.expanded * each.power for each in third.powers)))
    assert [len(each.zeros) for each in third.powers] == [6, 1]
    assert all(
        cancel(each.expanded.xreplace({x: value})) == 0 for each in third.powers for x, value in each.zeros
    )


def test_no_global_stability_is_claimed_under_a_backward_bifurcation():
    found = lyapunov_working(study_of("backward-bifurcation"))
    assert (found.falls, found.proved, found.negative) == (False, "", (Symbol("I"),))


@every_model
def test_each_student_has_admissible_values_and_the_R0_that_they_give(name):
    study = study_of(name)
    F, V = matrices(study)
    found = variations(study, for_a_class(study, example(study, None)), 12, seed=1)
    assert len({practice.R0 for practice in found}) == 12
    for practice in found:
        assert all(written(study, r.as_sympy()).xreplace(practice.values) for r in study.system.assume)
        K = F.xreplace(practice.values) * V.xreplace(practice.values).inv()
        assert float(practice.R0) == pytest.approx(float(max(K.charpoly().real_roots())), rel=1e-12)


def test_a_seed_fixes_each_students_values_whatever_the_size_of_the_class():
    study = study_of("sir")
    first = for_a_class(study, example(study, None))
    small, large, other = (
        [practice.values for practice in variations(study, first, count, seed)]
        for count, seed in [(3, 7), (5, 7), (3, 8)]
    )
    assert small == large[:3] != other


def test_a_difference_quotient_is_near_the_elasticity_where_R0_has_no_formula():
    found = example(study_of("patches"), None)
    assert float(found.estimate) == pytest.approx(float(found.elasticities[found.parameter]), rel=1e-3)


def test_a_model_with_nothing_to_vary_is_refused_for_students():
    study = Study(parse_document("equations: {S: 1 - 3*S*I - S, I: 3*S*I - 2*I}").system)
    with pytest.raises(SymmalariaError, match="student 1"):
        variations(study, for_a_class(study, example(study, None)), 1, seed=0)
