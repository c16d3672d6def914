"""The checker follows the prover's proofs, and no proof of a statement that has a counterexample."""

from random import Random

import pytest
from hypothesis import given

from symmalaria.checker.formulas import BeyondLimits, Refusal, read, read_condition
from symmalaria.checker.obligations import Argument, Scope
from symmalaria.checker.sign_proofs import check_sign_proof
from symmalaria.prover.sign_certificates import as_condition, sign_proof
from symmalaria.prover.wording import proof_in_words
from tests.prover.test_soundness import NAMES, met_at_a_point, randoms, seeded

# Each needs another kind of step. The last text is a near miss, which is false.
THEOREMS = {
    "lower bound": ("a^2 - a*b > 0", ["a > b"], "", "a^2 - 2*a*b > 0"),
    "upper bound": ("1 - p*q > 0", ["p < 1", "q <= 1"], "", "1 - p - q > 0"),
    "interval": ("1 - x*y >= 0", ["x + y <= 1"], "x y", "x*y > 0"),
    "equation": ("a*x - m*s < 0", ["a*x + b*s*x = m*s"], "", "a*x - m*s > 0"),
    "means": ("a^3 + b^3 + c^3 - 3*a*b*c >= 0", [], "", "a^3 + b^3 + c^3 - 4*a*b*c >= 0"),
    "strict means": ("a^2 - a*b + b^2 > 0", [], "", "a^2 - 2*a*b + b^2 > 0"),
    "polya": ("x^4 - 2*x^3 + 3*x^2 - 2*x + 2 > 0", [], "", "x^4 - 2*x^3 + 2*x^2 - 2*x + 1 > 0"),
    "discriminant": ("(x - a + b)^2 + (a - b)^2 >= 0", [], "", "(x - a + b)^2 - (a - b)^2 >= 0"),
    "root": ("sqrt(a^2 + b^2) - a - b < 0", [], "", "sqrt(a^2 + b^2) - a - b/2 < 0"),
    "maximum": ("Max(a, b) + Min(a, b) - a - b = 0", [], "", "Max(a, b) - a = 0"),
    "modulus": ("Abs(a - b) - a - b < 0", [], "", "Abs(a - b) - a < 0"),
    "logarithm": ("x - 1 - log(x) >= 0", [], "", "x - 2 - log(x) >= 0"),
    "exponential": ("1 - exp(-k) > 0", [], "", "1 - 2*exp(-k) > 0"),
    "contradiction": ("0 > 0", ["a*b > 1", "a < 1", "b < 1"], "", "1 - a > b"),
}


def proof_of(goal, hypotheses, nonnegative=""):
    zeros = frozenset(map(read, nonnegative.split()))
    return sign_proof(read_condition(goal), tuple(map(read_condition, hypotheses)), zeros)


def is_shown(proof, goal, hypotheses, nonnegative=""):
    scope = Scope(Argument([proof])).where(*map(read_condition, hypotheses))
    return scope.where(nonnegative=map(read, nonnegative.split())).holds(*read_condition(goal))


def written_proof(goal, steps, given=(), nonnegative=()):
    return {
        "goal": goal,
        "given": [*given],
        "nonnegative": nonnegative,
        "sums": {},
        "divisors": [],
        "steps": steps,
    }


@pytest.mark.parametrize("name", THEOREMS)
def test_a_proof_shows_its_own_goal_and_not_a_near_miss(name):
    goal, hypotheses, nonnegative, near_miss = THEOREMS[name]
    proof = proof_of(goal, hypotheses, nonnegative)
    assert is_shown(proof, goal, hypotheses, nonnegative)
    assert not is_shown(proof, near_miss, hypotheses[1:], nonnegative)
    with pytest.raises(Refusal):
        check_sign_proof(proof | {"goal": near_miss, "given": proof["given"][1:]})


def test_a_proof_serves_the_same_statement_rearranged():
    proof = proof_of("(a - b)*(c + d)/((a + c)*(b + d)) > 0", ["a > b"])
    assert is_shown(proof, "(b*c + b*d - a*c - a*d)/(a*b + a*d + b*c + c*d) < 0", ["b - a < 0", "c < 1"])


def test_a_proof_does_not_serve_where_a_hypothesis_is_weaker_or_a_symbol_may_be_zero():
    proof = proof_of("x*(a - b) > 0", ["a > b"])
    assert is_shown(proof, "x*(a - b) > 0", ["a > b"])
    assert not is_shown(proof, "x*(a - b) > 0", ["a >= b"])
    assert not is_shown(proof, "x*(a - b) > 0", ["a > b"], "x")


@pytest.mark.parametrize(
    ("stated", "wanted"),
    [
        ("a - b + sqrt(a - b)*(x + 1) - sqrt(a - b)*x - sqrt(a - b) >= 0", "a - b >= 0"),
        ("(a^3 - 3*a^2*b + 3*a*b^2 - b^3)/(a - b) > 0", "(a - b)^2 > 0"),
    ],
)
def test_a_proof_cannot_leave_out_points_by_having_no_value_there(stated, wanted):
    proof = proof_of(stated, []) or written_proof(stated, [])
    assert not is_shown(proof, wanted, [])


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        ({"solve": "a - 2*b", "for": "a"}, "not known to hold"),
        ({"let": "_t", "is": ["a - b", "1"], "for": "a", "divisors": []}, "may be negative"),
        ({"let": "b", "is": ["a", "1"], "for": "a", "divisors": []}, "a name twice"),
        ({"product": ["a - b"], "is": [["a"], ["b"]]}, "does not hold"),
        ({"means": "a - b"}, "misapplies"),
        ({"means": "a^2 + b^2 - 3*a*b"}, "misapplies"),
        ({"suppose": "a - b", "is": "<=", "then": []}, "no contradiction"),
        ({"suppose": "sqrt(a - b)", "is": ">", "then": []}, "other than a polynomial"),
        ({"suppose": "1/(a - b)", "is": ">", "then": []}, "other than a polynomial"),
    ],
)
def test_each_kind_of_step_is_refused_if_it_is_misused(step, reason):
    with pytest.raises(Refusal, match=reason):
        check_sign_proof(written_proof("a - b > 0", [step]))


def test_an_equation_is_not_solved_by_dividing_by_what_may_be_zero():
    proof = written_proof("x - y = 0", [{"solve": "a*x - a*y", "for": "x"}], ["a*x - a*y = 0"], ["a"])
    with pytest.raises(Refusal, match="may be zero"):
        check_sign_proof(proof)
    check_sign_proof(proof | {"nonnegative": []})


def random_steps(random, depth=2):
    def polynomial():
        a, b, c = (random.choice(["x", "y", "z", "1", "2", "_3"]) for _ in range(3))
        return random.choice([a, f"{a} - {b}", f"{a}*{b} - {c}", f"{a} + {b} - {c}"])

    choices = [
        lambda: {"solve": polynomial(), "for": random.choice("xyz")},
        lambda: {
            "let": "_t",
            "is": [polynomial(), polynomial()],
            "for": random.choice("xyz"),
            "divisors": [],
        },
        lambda: {"product": [polynomial(), polynomial()], "is": []},
        lambda: {
            "suppose": polynomial(),
            "is": random.choice("<=>"),
            "then": random_steps(random, depth - 1),
        },
    ]
    return [random.choice(choices)() for _ in range(random.randint(0, depth))]


@seeded(1)
@given(randoms.map(met_at_a_point))
def test_nothing_shows_a_statement_that_has_a_counterexample(case):
    (broken, *hypotheses), nonnegative, point = case
    goal, conditions = as_condition(broken).opposite(), tuple(map(as_condition, hypotheses))
    random, zeros = Random(str(point)), sorted(x.name for x in nonnegative)
    assert sign_proof(goal, conditions, nonnegative, 10) is None, point
    for steps in ([], *(random_steps(random) for _ in NAMES)):
        with pytest.raises((Refusal, BeyondLimits, ValueError, KeyError)):
            check_sign_proof(written_proof(str(goal), steps, map(str, conditions), zeros))


def test_the_words_of_a_proof_give_its_substitution_and_the_result():
    words = proof_in_words(proof_of("q - p*q > 0", ["p < 1"]))
    assert "`q*(1 - p) > 0`" in words
    words = proof_in_words(proof_of("a^2 - b^2 + a*b^2 - b^3 + a^2*b^2 > 0", ["a > b"]))
    assert "`a = b + t_" in words
    assert words.endswith("> 0`, which is plain.")
