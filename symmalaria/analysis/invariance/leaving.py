"""Whether solutions truly leave a region, at one point of its boundary.

Let g >= 0 be a bound, with g = 0 at a point. If the first derivative of g along the flow that is not zero
there is negative, the solution through the point leaves the closed region at once. A strict bound may keep
the point itself out of the region. Solutions depend continuously on their start, so those that start near it
leave too, provided that the region has points as near to it as one likes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from flint import fmpq
from sympy import Abs, Expr, Max, Min, Symbol

from symmalaria.algebra.evaluation import Evaluator, Number, Point, sign
from symmalaria.algebra.expressions import Undefined
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.invariance.state_space import is_affine, rate_of
from symmalaria.analysis.study import Study
from symmalaria.errors import logger

MAX_ORDER_OF_A_DERIVATIVE = 3


@dataclass(frozen=True)
class Exit:
    """The first `derivative` of a bound's margin that is not zero at a point, its `order` and its `value`.

    If the point itself is not in the region, the ray in the direction `approach` starts inside it.
    """

    derivative: Expr
    order: int
    value: Number
    approach: dict[Symbol, Number]


def exit_at(study: Study, region: Sequence[Relation], face: Relation, point: Point) -> Exit | None:
    """Return how solutions leave a region through a face at a point, if they are shown to."""
    value, derivative = Evaluator(point), face.gap
    has_corners = any(f.has(Abs, Max, Min) for f in (face.gap, *study.system.rates.values()))
    try:
        for rate in study.system.rates.values():
            value(rate)  # no solution starts where a rate has no value
        for order in range(1, 2 if has_corners else MAX_ORDER_OF_A_DERIVATIVE + 1):
            derivative = rate_of(study, derivative)
            speed = value(derivative)
            if speed < 0 or (face.op == "=" and speed > 0):
                approach = _approach(study, region, value)
                return None if approach is None else Exit(derivative, order, speed, approach)
            if not (isinstance(speed, fmpq) and speed == 0):
                return None
    except Undefined as error:
        logger.debug("The flow at a point of a face is not known: %s", error)
    return None


def _approach(study: Study, region: Sequence[Relation], value: Evaluator) -> dict[Symbol, Number] | None:
    """Return a ray that starts inside the region from a point of its closure. A point within needs none."""
    if value.meets(region):
        return {}
    bounds = [*region, *(Relation(x, ">=") for x in study.system.states)]
    active = {b: value.gradient({b.gap: fmpq(1)}) for b in bounds if not sign(value(b.gap))}

    def enters(bound: Relation, direction: dict[Symbol, Number]) -> bool:
        slope = sum((active[bound].get(x, 0) * step for x, step in direction.items()), fmpq(0))
        if slope > 0:
            return bound.op != "="
        return 0 in bound.signs and slope == 0 and is_affine(bound.gap, study.network.states)

    normals = [{x: normal.get(x, fmpq(0)) for x in study.system.states} for normal in active.values()]
    rays = _directions(study, value, normals)
    return next((ray for ray in rays if all(enters(bound, ray) for bound in active)), None)


def _directions(
    study: Study, value: Evaluator, normals: list[dict[Symbol, Number]]
) -> Iterator[dict[Symbol, Number]]:
    """Yield directions that may point into the region: against the flow, along normals, and along axes."""
    states = study.system.states
    yield {x: -value(rate) for x, rate in study.system.rates.items()}
    yield from normals
    yield {x: sum(normal[x] for normal in normals) for x in states}
    for x in states:
        # Every empty state rises a little, at the cost of one that is not empty.
        empty = {y: fmpq(1) for y in states if not sign(value(y))}
        for cost in (0, len(empty), len(empty) + 1):
            yield {x: fmpq(-cost), **empty}
