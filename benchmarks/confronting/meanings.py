"""What each kind of claim says at one point of the parameters, and whether the numbers bear it out.

Each answer is True, False, or None if the claim says nothing there. `Unclear` is raised near a threshold.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal

import numpy as np

from benchmarks.confronting.dynamics import Dynamics, Face, Unclear, slopes, value_of

CLOSE = 1e-7
_RELATION = re.compile(r"(<=|>=|!=|<|>|=)")


def names_at(at: Dynamics, equilibrium: Iterable[float] = ()) -> dict[str, float]:
    names = {f"{x}_dfe": value for x, value in zip(at.states, at.dfe, strict=True)}
    names |= {f"{x}_star": value for x, value in zip(at.states, equilibrium, strict=False)}
    return {**at.values, **names, "R0": at.R0}


def is_met(relation: str, names: Mapping[str, float]) -> bool:
    left, op, right = _RELATION.split(relation)
    a, b = value_of(left, names), value_of(right, names)
    if op == "=" and re.fullmatch(r" [\d.e+-]+", right):
        return abs(a - b) < 10.0 ** Decimal(right).as_tuple().exponent
    is_close = abs(a - b) <= CLOSE * (abs(a) + abs(b))
    if op in ("=", "!="):
        return is_close == (op == "=")
    if is_close and a != b:
        raise Unclear
    return bool({"<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b}[op])


def is_supposed(claim: dict, at: Dynamics, conditions: Iterable[str] = ()) -> bool:
    """Say whether a point meets the file's assumptions, the claim's hypotheses and a verdict's provisos."""
    relations = [*(f"{p} < 1" for p in at.model.proportions), *claim.get("when", ()), *conditions]
    relations += [f"{p} <= {value}" for p, value in claim.get("set", {}).items()]
    return all(is_met(r, names_at(at)) for r in relations if "_star" not in r)


def _branch(claim: dict) -> list[str]:
    return [relation for relation in claim.get("when", ()) if "_star" in relation]


def endemic_equilibria(claim: dict, at: Dynamics) -> list[np.ndarray]:
    """Return the equilibria with infection that a claim picks."""
    absent = claim.get("absent", [])
    faces = [face for face in at.faces if not face.issuperset(at.model.infected)]
    if absent != "any":
        possible = [face for face in faces if face.issuperset(absent)]
        faces = [face for face in possible if face == Face.intersection(*possible)]
    found = [x for face in faces for x in at.equilibria(face)]
    return [x for x in found if all(is_met(relation, names_at(at, x)) for relation in _branch(claim))]


def _require_no_bifurcation(at: Dynamics) -> None:
    """Raise `Unclear` if an equilibrium has an eigenvalue near zero, for then two may be about to meet."""
    for x in (at.dfe, *endemic_equilibria({"absent": "any"}, at)):
        sizes = np.sort(np.abs(np.linalg.eigvals(slopes(at.rates, x))))
        if sizes[int(at.is_conserved)] <= CLOSE * sizes[-1]:
            raise Unclear


def _with_none(claim: dict, at: Dynamics, is_promised: bool) -> bool | None:
    """Return the answer where the claim's equilibrium does not exist."""
    _require_no_bifurcation(at)
    has_others = "absent" not in claim and endemic_equilibria({"absent": "any"}, at)
    return False if is_promised and not _branch(claim) and not has_others else None


def _R0(claim: dict, at: Dynamics) -> bool:
    return is_met(f"R0 = {claim['printed']}", names_at(at))


def _count(claim: dict, at: Dynamics) -> bool | None:
    _require_no_bifurcation(at)
    found = len(endemic_equilibria(claim, at))
    return True if found == int(claim["printed"]) else None if _branch(claim) and not found else False


def _endemic_value(claim: dict, at: Dynamics) -> bool | None:
    if not (found := endemic_equilibria(claim, at)):
        return _with_none(claim, at, "at" in claim)
    return all(is_met(claim["printed"], names_at(at, x)) for x in found)


def _stability(claim: dict, at: Dynamics) -> bool | None:
    is_stable, is_endemic = claim["kind"] == "stable", claim["equilibrium"] == "endemic"
    found = endemic_equilibria(claim, at) if is_endemic else [at.dfe]
    if not found:
        return _with_none(claim, at, "at" in claim or "when" in claim)
    if claim["scope"] == "local":
        return all((at.growth(x) < 0) == is_stable for x in found)
    # A count of cases grows for ever at an endemic equilibrium, and each of its values gives another DFE.
    if at.model.accumulators or (not is_endemic and _has_another_equilibrium(at)):
        return False
    return not found[1:] and at.growth(found[0]) < 0 and _is_alone(claim, at) and at.attracts(found[0])


def _is_alone(claim: dict, at: Dynamics) -> bool:
    return not _branch(claim) or len(endemic_equilibria({**claim, "when": ()}, at)) == 1


def _has_another_equilibrium(at: Dynamics) -> bool:
    origin = np.zeros(len(at.states))
    others = [x for face in at.faces for x in at.equilibria(face)]
    others += [origin] * (not at.is_conserved and not at.rates(origin).any())
    return any(np.abs(x - at.dfe).max() > 1e-6 * max(at.dfe.max(), 1e-6) for x in others)


def _margins(claim: dict, at: Dynamics):
    """Return the margin of each bound and each state as a function, which is not negative in the region."""
    sides = [_RELATION.split(bound) for bound in claim["printed"]]
    return at.function([*(f"{b} - ({a})" if "<" in op else f"{a} - ({b})" for a, op, b in sides), *at.states])


def _invariance(claim: dict, at: Dynamics) -> bool:
    """Test the direction of the flow where segments from inside the region to outside it cross its edge."""
    margins, points = _margins(claim, at), at.starts(600 * at.effort, decades=4)
    points[::2] *= 1 + at.model.implied  # the edge of the state space may be the region's own
    points[::3] *= np.where(np.random.default_rng(0).random(points[::3].shape) < 0.2, -1, 1)
    is_inside = (margins(points) > 0).all(axis=1)
    count = min(is_inside.sum(), (~is_inside).sum())
    if not count:
        raise Unclear
    inside, outside = points[is_inside][:count], points[~is_inside][:count]
    for _ in range(70):
        middle = (inside + outside) / 2
        is_inside = (margins(middle) > 0).all(axis=1)[:, None]
        inside, outside = np.where(is_inside, middle, inside), np.where(is_inside, outside, middle)
    terms = slopes(margins, inside) * at.rates(inside)[:, None, :]
    rounding = CLOSE * np.abs(terms).sum(axis=2) + 1e-12 * (1 + inside.max(axis=1, keepdims=True)) ** 3
    return not ((margins(outside) <= 0) & (terms.sum(axis=2) < -rounding)).any()


def leaves_from(claim: dict, at: Dynamics, witness: Mapping[str, float]) -> bool:
    """Say whether a witness lies in the closed region, and the solution from it gets outside."""
    margins, start = _margins(claim, at), np.array([witness[x] for x in at.states])
    rounding = 1e-12 * (1 + start.max()) ** 2
    if (margins(start) < -rounding).any():
        return False
    times = np.logspace(-6, 1, 30) / np.abs(slopes(at.rates, start)).max()
    return bool((margins(at.solution(start, [0, *times])) < -rounding).any())


MEANINGS = {
    "R0": _R0,
    "endemic_count": _count,
    "endemic": _endemic_value,
    "stable": _stability,
    "unstable": _stability,
    "invariant": _invariance,
}
