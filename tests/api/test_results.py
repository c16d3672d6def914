import copy
import pickle
import subprocess
import sys

import pytest
from sympy import Eq, Function, Matrix, Rational, Symbol, cancel, symbols

import symmalaria
from symmalaria import Model, SymmalariaError, audit, derive

t = Symbol("t")
S, E, I = (Function(name)(t) for name in "SEI")
Lambda, beta, sigma, gamma, mu = symbols("Lambda beta sigma gamma mu", positive=True)
RATES = {
    S: Lambda - beta * S * I - mu * S,
    E: beta * S * I - (sigma + mu) * E,
    I: sigma * E - (gamma + mu) * I,
}
VALUES = {
    Lambda: 2,
    beta: Rational(1, 100),
    sigma: Rational(1, 5),
    gamma: Rational(1, 4),
    mu: Rational(1, 50),
}
# Transmission at S = Lambda/mu, the chance of surviving latency, and the mean infectious period.
R0 = beta * Lambda / mu * sigma / (sigma + mu) / (gamma + mu)


@pytest.fixture(scope="module")
def model():
    return Model([Eq(x.diff(t), rate) for x, rate in RATES.items()], values={"base": VALUES})


@pytest.fixture(scope="module")
def seir(model):
    return derive(model)


def test_the_next_generation_method(seir):
    assert seir.infected == (E, I)
    assert cancel(seir.R0 - R0) == 0
    assert cancel((seir.F * seir.V.inv()).trace() - R0) == 0
    assert (seir.next_generation.V_inverse * seir.V).applyfunc(cancel) == Matrix.eye(2)
    assert seir.conditions == seir.notices == ()


def test_the_jacobian_and_its_polynomial(seir):
    jacobian = Matrix(list(RATES.values())).jacobian([S, E, I])
    assert (seir.jacobian - jacobian).expand().is_zero_matrix
    assert (seir.jacobian_dfe - jacobian.subs(seir.dfe)).expand().is_zero_matrix
    found = seir.characteristic_polynomial
    assert cancel(found.polynomial - (found.variable * Matrix.eye(3) - seir.jacobian_dfe).det()) == 0


def test_elasticities_are_logarithmic_derivatives(seir):
    for p in VALUES:
        assert cancel(seir.elasticities[p] - p * R0.diff(p) / R0) == 0
    assert cancel(seir.elasticity(1 / (gamma + mu))[mu] + mu / (gamma + mu)) == 0
    assert cancel(seir.elasticity("1 - 1/R0")["beta"] - 1 / (R0 - 1)) == 0


def test_the_endemic_point_is_at_rest(seir):
    found = seir.endemic
    point = {x: value.subs(found.unknown, found.roots[0]) for x, value in found.point.items()}
    assert [cancel(rate.subs(point)) for rate in RATES.values()] == [0, 0, 0]


def test_the_theorems(seir):
    assert seir.bifurcation.direction == "forward"
    assert seir.lyapunov.dfe_finding.holds
    assert seir.lyapunov.dfe.subs(seir.dfe) == 0
    assert all(bound.subs(seir.dfe).doit() for bound in seir.region.bounds)
    determinants = [d.subs(VALUES) for block in seir.hurwitz.blocks for d in block.determinants]
    assert min(determinants) < 0 < R0.subs(VALUES) - 1


def test_the_named_form_writes_out_to_the_same(model):
    named = derive(model, named=True)
    formula, where = named.R0, named.where(named.R0)
    assert where
    assert cancel(formula.subs(list(where.items())[::-1]) - R0) == 0


def test_numbers_are_exact(seir):
    assert seir.at("base").R0 == seir.at(VALUES).R0 == R0.subs(VALUES)
    numbers = seir.at({"Lambda": "2", "beta": 0.01, "sigma": "1/5", "gamma": 0.25, "mu": 0.02})
    assert (numbers.dfe[S], numbers.elasticities[beta]) == (100, 1)
    assert (numbers.F * numbers.V.inv()).trace() == numbers.R0 == R0.subs(VALUES)
    assert max(root.real for root in numbers.eigenvalues) > 0
    (endemic,) = numbers.endemic
    assert endemic.stable
    assert float(endemic.point[S]) == pytest.approx(float(100 / numbers.R0))


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ("bass", "did you mean `base`"),
        ({**VALUES, "bata": 1}, "did you mean `beta`"),
        ({**VALUES, beta: -1}, "negative"),
        ({beta: 1}, "no value"),
    ],
)
def test_faulty_values_are_explained(seir, values, words):
    with pytest.raises(SymmalariaError, match=words):
        seir.at(values)


def test_an_audit_speaks_in_the_users_symbols(model):
    wrong = beta * Lambda / (mu * (gamma + mu))
    results = audit(
        model,
        claims=[
            {"id": "right", "kind": "R0", "printed": R0},
            {"id": "wrong", "kind": "R0", "printed": wrong},
            {"id": "dfe", "kind": "dfe", "printed": {S: Lambda / mu, E: 0, I: 0}},
            {
                "id": "V",
                "kind": "V",
                "states": [E, I],
                "printed": Matrix([[sigma + mu, 0], [-sigma, gamma + mu]]),
            },
        ],
    )
    assert [result.id for result in results.confirmed] == ["right", "dfe", "V"]
    assert results.flagged == (results[1],) == (results["wrong"],)
    assert cancel(results["wrong"].derived - R0) == 0
    assert (R0 - wrong).subs(results["wrong"].witness).is_nonzero
    assert pickle.loads(pickle.dumps(results)) == results


def test_a_result_says_whether_it_was_checked():
    claims = [{"id": "wrong", "kind": "R0", "printed": "beta"}]
    assert [(r.verdict, r.checked, r.not_checked) for r in audit("sir", claims)] == [("flagged", True, "")]
    assert [(r.verdict, r.checked) for r in audit("sir", claims, seconds=1e-9)] == [("undecided", False)]


def test_a_file_is_audited_by_its_own_claims():
    results = audit("sir")
    assert len(results.confirmed) == len(results) > 0


def test_results_typeset_themselves(seir):
    assert seir._repr_latex_().startswith("$R_0 = \\frac")
    assert r"&= \frac{\Lambda}{\mu}" in seir.dfe._repr_latex_()
    assert "- **direction**: forward" in seir.bifurcation._repr_markdown_()
    table = audit("sir", [{"id": "<b>|", "kind": "R0", "printed": "beta"}])._repr_markdown_()
    assert "| &#60;b&#62;&#124; | flagged |" in table


def test_every_public_name_is_there_and_none_is_imported_early():
    assert all(getattr(symmalaria, name) for name in symmalaria.__all__)
    script = "import sys, symmalaria; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_short_names_do_not_depend_on_the_order_of_asking():
    # With a_1 and b_1 taken, both sections would call their coefficients c_1, c_2 and so on.
    equations = {"S": "A - b_1*S*I - m*S", "E": "b_1*S*I - (s + m)*E", "I": "s*E - m*I - g*I/(1 + a_1*I)"}
    first, second = (derive(Model(equations), named=True) for _ in range(2))
    hurwitz, endemic = first.hurwitz, first.endemic
    assert (second.endemic.polynomial, second.hurwitz.blocks[0].polynomial) == (
        endemic.polynomial,
        hurwitz.blocks[0].polynomial,
    )
    assert second.where(endemic.polynomial) == first.where(endemic.polynomial)


@pytest.mark.parametrize("name", ["hurwitz", "endemic", "bifurcation"])
def test_a_part_is_documented_on_its_class_and_computed_once(seir, name):
    for owner in (seir, seir.at("base")):
        assert getattr(type(owner), name).__doc__
        assert getattr(owner, name) is vars(owner)[name]
        assert not hasattr(owner, name + "s")


def test_numbers_can_be_copied_after_use(seir):
    numbers = seir.at("base")
    twin = copy.deepcopy(numbers)
    assert (twin.R0, twin.eigenvalues) == (numbers.R0, numbers.eigenvalues)
