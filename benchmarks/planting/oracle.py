"""Whether a changed formula is another function than the right one, by evaluation in 50-digit arithmetic."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from itertools import islice
from random import Random
from warnings import catch_warnings

from mpmath import findroot, mp, mpf
from scipy.integrate import solve_ivp

from benchmarks.planting.texts import names_of, tree_of, value_of

mp.dps = 50
POINTS = 3
_TRIES = 40
_ORDER_OF_DIFFERENCES = 12
_DIFFERENT, _SAME = mpf("1e-12"), mpf("1e-30")
_FAILURES = (ZeroDivisionError, ValueError, OverflowError, TypeError)

tree = cache(tree_of)


class Point:
    """Values of names. A shorthand is worked out, and a name that the model lacks is drawn at random."""

    def __init__(self, values: Mapping[str, mpf], define: Mapping[str, str], seed: int = 0) -> None:
        self.values, self.define, self.seed = dict(values), define, seed
        self._known = dict(values)

    def __call__(self, name: str) -> mpf:
        if name not in self._known:
            drawn = mpf(Random(f"{self.seed} {name}").uniform(0.5, 2))
            self._known[name] = self.of(self.define[name]) if name in self.define else drawn
        return self._known[name]

    def of(self, text: str) -> mpf:
        return value_of(tree(text), self)

    def changed(
        self, values: Mapping[str, mpf] | None = None, define: Mapping[str, str] | None = None
    ) -> Point:
        return Point({**self.values, **(values or {})}, {**self.define, **(define or {})}, self.seed)


class Model:
    """A file's equations under one claim's reading and `set`. The states `zeros` are empty at the DFE."""

    def __init__(self, data: Mapping, claim: Mapping, zeros: frozenset[str]) -> None:
        reading = data.get("readings", {}).get(claim.get("reading"), {})
        self.equations = {**data["equations"], **reading.get("equations", {})}
        self.define = {**data.get("define", {}), **reading.get("define", {}), **claim.get("set", {})}
        self.zeros, self.seen = zeros, set()
        waiting = [name for text in self.equations.values() for name in names_of(tree(text))]
        while waiting:
            name = waiting.pop()
            waiting += (
                names_of(tree(self.define[name])) if name in self.define and name not in self.seen else []
            )
            self.seen.add(name)
        self.parameters = sorted(self.seen - self.equations.keys() - self.define.keys())
        when = claim.get("when", [])
        self.given = [*data.get("assume", []), *([when] if isinstance(when, str) else when)]

    def points(self, at_dfe: bool, endemic: bool) -> list[Point]:
        """Return admissible points, with `X_dfe`, and with `X_star` if `endemic`. There may be none."""
        return list(islice(self._points(at_dfe, endemic), POINTS))

    def _points(self, at_dfe: bool, endemic: bool) -> Iterator[Point]:
        for seed in range(_TRIES):
            random = Random(seed)
            values = {p: mpf(10 ** random.uniform(-0.9, 0.8)) for p in self.parameters}
            point = Point(values, self.define, seed)
            with suppress(*_FAILURES), catch_warnings(action="ignore"):
                rest = self._equilibrium(point, [x for x in self.equations if x not in self.zeros])
                known = {f"{x}_dfe": value for x, value in rest.items()} | (rest if at_dfe else {})
                if not all(_holds(text, point.changed(known)) for text in self.given):
                    continue
                stars = self._equilibrium(point, list(self.equations)) if endemic else {}
                yield point.changed(known | {f"{x}_star": value for x, value in stars.items()})

    def _equilibrium(self, point: Point, present: list[str]) -> dict[str, mpf]:
        """Follow a solution in which only `present` is positive, and polish its end by Newton's method."""
        empty = dict.fromkeys(self.equations, mpf(0))

        def rates(*state: mpf) -> list[mpf]:
            there = point.changed(empty | dict(zip(present, map(mpf, state), strict=True)))
            return [there.of(self.equations[x]) for x in present]

        run = solve_ivp(
            lambda _, y: list(map(float, rates(*y))), (0, 40), [1.0] * len(present), "LSODA", rtol=1e-2
        )
        if not all(1e-4 < value < 1e5 for value in run.y[:, -1]):
            raise ValueError("the solution does not settle")
        found = list(findroot(rates, list(run.y[:, -1]), solver="mdnewton"))
        if min(found) < 1e-6:
            raise ValueError("the equilibrium is not positive")
        return empty | dict(zip(present, found, strict=True))


def _holds(relation: str, point: Point) -> bool:
    for sign, way in (("<", -1), (">", 1)):
        if sign in relation:
            left, _, right = relation.replace("=", "").partition(sign)
            return (point.of(left) - point.of(right)) * way > 0
    raise ValueError("an equation is met by no random point")


def differ(pairs: list[tuple[mpf, mpf]]) -> bool | None:
    """Say whether right and changed values differ at some point, or agree at all. None if it is unclear."""
    real = [(right, changed) for right, changed in pairs if isinstance(right, mpf)]
    gaps = [abs(right - changed) / (1 + abs(right)) for right, changed in real]
    return None if not gaps else True if max(gaps) > _DIFFERENT else False if max(gaps) < _SAME else None


def divides(changed: ast.expr, right: str, variable: str, point: Point, define: Mapping[str, str]) -> bool:
    """Say whether a changed polynomial is a factor or a multiple of the right one, and so has its roots.

    The quotient is then a polynomial too, whose differences of high order vanish.
    """
    places = (point.changed({variable: mpf(k + 1) / 7}) for k in range(_ORDER_OF_DIFFERENCES + 1))
    quotients = [there.of(right) / value_of(changed, there.changed(define=define)) for there in places]
    return abs(mp.difference(quotients, _ORDER_OF_DIFFERENCES)) < _SAME * max(map(abs, quotients))


def moves_the_threshold(right: str, changed: ast.expr, point: Point, define: Mapping[str, str]) -> bool:
    """Say whether a changed R0 is not 1 where the right one is. Otherwise it may be another convention."""
    for name in point.values:
        with suppress(*_FAILURES):

            def scaled(power: mpf, name: str = name) -> Point:
                return point.changed({name: point(name) * mp.exp(power)})

            there = scaled(findroot(lambda power: mp.log(scaled(power).of(right)), (0, 0.1), maxsteps=20))
            if (
                isinstance(there(name), mpf)
                and abs(value_of(changed, there.changed(define=define)) - 1) > _DIFFERENT
            ):
                return True
    return False
