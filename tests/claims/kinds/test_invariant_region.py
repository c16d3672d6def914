"""A flag on a region needs a solution that leaves it."""

from sympy import Symbol

from tests.referee import judged


def test_a_region_that_is_one_point_is_left_at_the_second_order():
    model = {"equations": {"S": "A - b*S*I - m*S", "I": "b*S*I - g*I"}}
    (result,) = judged(model, {"kind": "invariant", "printed": ["I + S^2 <= 0"]})
    assert result.verdict == "flagged"
    # From the origin S grows as A*t, so the margin is -(A*t)^2.
    assert result.differences[0].printed_value == -2 * result.witness[Symbol("A")] ** 2
