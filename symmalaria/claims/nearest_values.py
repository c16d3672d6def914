"""The parameter values that lie nearest to a paper's own, among those at which a claim fails.

Nearest means that the fewest are moved, and then by the smallest factors. One is tried alone, then two, and
then the values of a known witness are put back one at a time. The search decides nothing.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations, islice, product
from math import inf, log10

from flint import fmpq
from sympy import Symbol

from symmalaria.algebra.budget import check_time
from symmalaria.algebra.evaluation import Evaluator, exact
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.plausible_states import solved
from symmalaria.prover.witness import ExactPoint, rounded

MAX_PROBES_OF_ONE = 300
MAX_PROBES_OF_TWO = 80
MAX_PARAMETERS_SOLVED_FOR = 3
#: How many decades further a value counts if it lies outside the file's `ranges`.
COST_OF_LEAVING_A_RANGE = 2
_FACTORS = tuple(map(fmpq, (2, 10, 100, 10**4, 10**6)))
_ROUND = [fmpq(n, 10) for n in (10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90)]


def _log(value: fmpq) -> float:
    return log10(int(value.p)) - log10(int(value.q)) if value else -inf


def _round_values(start: fmpq, end: fmpq) -> list[fmpq]:
    """Return the round numbers between two positive ones, in order from `start`, and then `end` itself."""
    low, high = sorted((start, end))
    decades = range(int(_log(low)) - 1, int(_log(high)) + 1)
    between = [v for k in decades for n in _ROUND if low < (v := n * fmpq(10) ** k) < high]
    return [*sorted(between, reverse=end < start), end]


def _first(values: list[fmpq], serves: Callable[[fmpq], object]) -> int:
    """Return by bisection the place of an early value that serves. The last one is known to."""
    low, high = -1, len(values) - 1
    while high - low > 1:
        half = (low + high) // 2
        low, high = (low, half) if serves(values[half]) else (half, high)
    return high


@dataclass
class NearestValues:
    """A search from the values `start`, of which the `missing` are made up. `shares` should not exceed 1."""

    context: ClaimContext
    start: ExactPoint
    missing: Collection[Symbol]
    shares: Collection[Symbol]
    probe: Callable[[ExactPoint], object]
    _seen: dict[tuple[fmpq, ...], bool] = field(default_factory=dict)

    def __post_init__(self) -> None:
        context = self.context
        self.movable = [p for p in context.study.system.parameters if self.start[p]]
        supposed = (*context.hypotheses.assumptions.relations, *context.when)
        self.equations = [r for r in supposed if r.op == "=" and r.free_symbols <= self.start.keys()]
        self.ranges = {p: [*map(exact, ends)] for p, ends in context.base.system.ranges.items()}

    def moved(self, point: Mapping[Symbol, fmpq]) -> list[Symbol]:
        return [p for p in self.start if p in self.missing or point[p] != self.start[p]]

    def distance(self, point: ExactPoint) -> tuple[bool, int, float]:
        """Return whether a share exceeds 1, how many parameters are moved, and by how many decades."""
        moved = self.moved(point)
        decades = sum(self._decades(p, point[p]) for p in moved)
        return any(p in self.shares and point[p] > 1 for p in moved), len(moved), decades

    def _decades(self, p: Symbol, value: fmpq) -> float:
        low, high = self.ranges.get(p, (value, value))
        decades = abs(_log(value / self.start[p])) if self.start[p] else 0
        return decades + COST_OF_LEAVING_A_RANGE * (not low <= value <= high)

    def found(self, witness: ExactPoint) -> list[ExactPoint]:
        """Return values at which the claim seems to fail, the nearest first. It fails at `witness`."""
        if self._fails(self.start):
            return [self.start]
        found = self._by_moving_one()
        if not found:
            found = [self._walked_back(witness)] if self._fails(witness) else []
            if not found or self.distance(found[0])[:2] > (False, len(self.missing) + 2):
                pairs = (point for point in self._pairs(found) if self.context.admits(point))
                found += map(self._shrunk, islice(filter(self._fails, islice(pairs, MAX_PROBES_OF_TWO)), 1))
        return sorted(found, key=self.distance)

    def _fails(self, point: ExactPoint) -> bool:
        key = tuple(point[p] for p in self.start)
        if key not in self._seen:
            check_time()
            self._seen[key] = self.context.admits(point) and bool(self.probe(point))
        return self._seen[key]

    def _steps(self, p: Symbol, factors: Iterable[fmpq]) -> list[fmpq]:
        """Return round values of a parameter, up and down by each factor. A share stops at 1."""
        values = (rounded(self.start[p] * factor**side, 1) for factor in factors for side in (1, -1))
        values = (min(value, fmpq(1)) if p in self.shares else value for value in values)
        return [value for value in dict.fromkeys(values) if value != self.start[p]]

    def _admitted(self, point: ExactPoint, p: Symbol) -> Iterator[ExactPoint]:
        """Yield the point with one parameter moved just so far that the hypotheses are met."""
        admits = self.context.admits
        if broken := [r for r in self.equations if not Evaluator(point).holds(r)]:
            root = p in broken[0].free_symbols and solved(broken[0], point, p)
            yield from filter(admits, [point | {p: root}] if root else [])
        elif far := next((v for v in self._steps(p, _FACTORS) if admits(point | {p: v})), None):
            values = [point[p], *_round_values(point[p], far)]
            k = _first(values[1:], lambda v: admits(point | {p: v}))
            outside, inside = values[k : k + 2]
            yield point | {p: inside}
            # A backward bifurcation, for one, shows only close to the threshold.
            finer = [rounded(outside + (inside - outside) * fmpq(n, 100), 3) for n in range(1, 101)]
            yield point | {p: finer[_first(finer, lambda v: admits(point | {p: v}))]}

    def _within_hypotheses(self, point: ExactPoint, names: Iterable[Symbol]) -> list[ExactPoint]:
        """Return the point if it meets the hypotheses, or else the ways in which one of `names` mends it."""
        if self.context.admits(point):
            return [point]
        return [mended for p in names for mended in self._admitted(point, p)]

    def _by_moving_one(self) -> list[ExactPoint]:
        mended = self._within_hypotheses(self.start, self.movable)
        steps = [self.start | {p: value} for p in self.movable for value in self._steps(p, _FACTORS)]
        ranges = ({p: end} for p in self.movable for end in self.ranges.get(p, ()) if end > 0)
        points = sorted([*mended, *steps, *(self.start | end for end in ranges)], key=self.distance)
        found: list[ExactPoint] = []
        for point in points:
            is_odd, count, decades = self.distance(point)
            best = min(map(self.distance, found), default=(False, inf, inf))
            # A step may overshoot by a decade, so it can still shrink to less than the best.
            if not is_odd and (count, decades - 1) < best[1:] and len(self._seen) < MAX_PROBES_OF_ONE:
                if all(self.moved(point) != self.moved(other) for other in found) and self._fails(point):
                    found.append(self._shrunk(point))
        return found

    def _pairs(self, known: list[ExactPoint]) -> Iterator[ExactPoint]:
        """Yield points with two parameters moved. Those that a `known` point has moved come first."""
        likely = [p for point in known for p in self.moved(point) if p in self.movable]
        names = list(dict.fromkeys([*likely, *self.movable]))
        if self.context.admits(self.start):
            for (p, q), factor in product(combinations(names, 2), _FACTORS[3:4]):
                steps = product(self._steps(p, [factor]), self._steps(q, [factor]))
                yield from (self.start | {p: u, q: v} for u, v in steps)
            return
        mended = sorted(self._within_hypotheses(self.start, names), key=self.distance)
        levers = dict.fromkeys(p for point in mended for p in self.movable if point[p] != self.start[p])
        for factor, q in product(_FACTORS[1:4], names):
            for value in self._steps(q, [factor]):
                others = [p for p in levers if p != q][:MAX_PARAMETERS_SOLVED_FOR]
                points = self._within_hypotheses(self.start | {q: value}, others)
                yield from (point for point in points[:2] if not self.distance(point)[0])

    def _with(self, point: ExactPoint, p: Symbol, value: fmpq) -> ExactPoint | None:
        """Return a failing point with one value changed. Another that is moved may follow, if it must."""
        others = [q for q in self.moved(point) if q != p and q in self.movable]
        if self.equations or value == self.start[p]:
            tried = self._within_hypotheses(point | {p: value}, others[:MAX_PARAMETERS_SOLVED_FOR])
        else:
            tried = [point | {p: value}]
        nearer = (each for each in tried if self.distance(each) < self.distance(point) or each is tried[0])
        return next((each for each in nearer if self._fails(each)), None)

    def _shrunk(self, point: ExactPoint) -> ExactPoint:
        """Move each parameter back towards the start, to the last round value at which the claim fails."""
        for p in self.moved(point):
            if p in self.movable and point[p] and point[p] != self.start[p]:
                values, here = _round_values(self.start[p], point[p]), point
                value = values[_first(values, lambda v, p=p, here=here: self._with(here, p, v))]
                point = min(point, self._with(point, p, value) or point, key=self.distance)
        return point

    def _walked_back(self, point: ExactPoint) -> ExactPoint:
        """Put back as many values as can be, the least plausible first, and shrink the moves that remain."""
        for _ in range(2):
            for p in sorted(self.moved(point), key=lambda p: self.distance(self.start | {p: point[p]}))[::-1]:
                point = self._with(point, p, self.start[p]) or point
            point = self._shrunk(point)
        return point
