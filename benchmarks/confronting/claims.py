"""Parameter sets on both sides of the thresholds, and claims about a model that may be true or false."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from random import Random

from benchmarks.confronting.dynamics import Dynamics, Unclear, parameters_of, written_out
from benchmarks.confronting.meanings import endemic_equilibria
from benchmarks.confronting.models import RandomModel

Sets = dict[str, Dynamics]
#: The range of R0 at each set. Backward bifurcations show just below 1, and second invasions well above it.
R0_RANGES = {
    "low": (0.2, 0.8),
    "near": (0.85, 0.98),
    "above": (1.05, 2),
    "high": (2, 15),
    "reduced": (1.2, 6),
}


def random_point(random: Random, model: RandomModel, name: str) -> Dynamics:
    """Return values with R0 in the range of a set. At the `reduced` set, one parameter is zero."""
    values = {p: float(f"{10 ** random.uniform(-1.3, 0.8):.2g}") for p in parameters_of(model)}
    values |= {p: random.randint(1, 19) / 20 for p in model.proportions}
    if name == "reduced" and model.removable:
        values[random.choice(model.removable)] = 0.0
    factor = random.uniform(*R0_RANGES[name]) / Dynamics(model, values).R0
    return Dynamics(model, values | {p: float(f"{values[p] * factor:.3g}") for p in model.transmission})


def _where(random: Random, model: RandomModel, is_above: bool) -> dict:
    """Return a set or a hypothesis, which is mostly on the side of 1 where the claim would be expected."""
    is_above ^= random.random() < 0.15
    if random.random() < 0.45:
        return {"at": random.choice(["above", "high", "reduced"] if is_above else ["low", "near"])}
    if random.random() < 0.1:
        return {}
    usual = ["R0 > 1"] * 5 + ["R0 >= 1", "R0 > 2"] if is_above else ["R0 < 1"] * 4 + ["R0 <= 1", "R0 < 1/2"]
    keys: dict = {"when": [random.choice(usual)]}
    if model.removable and random.random() < 0.2:
        keys["set"] = {random.choice(model.removable): "0"}
    return keys


def _which(random: Random, model: RandomModel, is_above: bool = True) -> dict:
    """Return the keys that say where a claim is made, on which face, and on which branch."""
    keys = _where(random, model, is_above)
    faces = [[x] for x in model.may_be_absent] * 2 + [[], "any"] * (1 + bool(model.may_be_absent))
    if random.random() < (0.8 if model.may_be_absent else 0.3):
        keys["absent"] = random.choice(faces)
    if random.random() < 0.15:
        branch = f"{random.choice(model.infected)}_star {random.choice('<>')} 1/{random.choice([2, 10])}"
        keys["when"] = [*keys.get("when", ()), branch]
    return keys


def _digits(random: Random, value: float) -> str:
    return f"{value * random.choice([1, 1, 1.003, 0.9]):#.5g}"


def _R0(random: Random, model: RandomModel, sets: Sets) -> dict:
    name = random.choice(list(sets))
    return {"kind": "R0", "at": name, "printed": _digits(random, sets[name].R0)}


def _count(random: Random, model: RandomModel, sets: Sets) -> dict:
    count = random.choice([0, 0, 1, 1, 1, 2])
    claim = {"kind": "endemic_count", **_which(random, model, count == 1)}
    if "at" in claim and random.random() < 0.6:
        with suppress(Unclear):
            count = len(endemic_equilibria(claim, sets[claim["at"]]))
    return claim | {"printed": str(count)}


def _stability(equilibrium: str, scope: str) -> Callable[[Random, RandomModel, Sets], dict]:
    def claim(random: Random, model: RandomModel, sets: Sets) -> dict:
        is_stable = scope == "global" or random.random() < 0.7
        keys = _which(random, model) if equilibrium == "endemic" else _where(random, model, not is_stable)
        return {
            "kind": "stable" if is_stable else "unstable",
            "equilibrium": equilibrium,
            "scope": scope,
            **keys,
        }

    return claim


def _endemic_value(random: Random, model: RandomModel, sets: Sets) -> dict:
    """Return a coordinate at a set, or else the balance of one state, perhaps with a term doubled."""
    claim, states = {"kind": "endemic", **_which(random, model)}, sets["low"].states
    x = random.choice(states)
    if "at" in claim:
        found = endemic_equilibria(claim, sets[claim["at"]])
        value = random.choice(found)[states.index(x)] if found else 0
        return claim | {"printed": f"{x}_star = {_digits(random, value or 0.5)}"}
    rate = written_out(model, model.equations[x].replace(" - ", random.choice([" - ", " - 2*"]), 1)).strip()
    starred = re.sub(r"\w+", lambda word: word[0] + "_star" * (word[0] in states), rate)
    return claim | {"printed": f"{starred} + {x}_star = {x}_star"}


def _region(random: Random, model: RandomModel, sets: Sets) -> dict:
    forms = ["{0} <= {1}"] * 4 + ["{0} < {1}", "{0} <= 2*{1}", "{0} <= {1}/2", "{0} >= {1}/2"]
    forms += ["({0})^2 <= ({1})^2", "({0})^2 < ({1})^2"]
    chosen = random.sample(model.bounds, random.randint(1, min(2, len(model.bounds))))
    claim = {"kind": "invariant", "printed": [random.choice(forms).format(*bound) for bound in chosen]}
    return claim | ({"at": random.choice(list(sets))} if random.random() < 0.2 else {})


#: Each row of the table, how its claims are drawn, and how many are drawn for a model.
KINDS = {
    "R0 at a set": (_R0, 1),
    "count": (_count, 4),
    "DFE, local": (_stability("dfe", "local"), 1),
    "DFE, global": (_stability("dfe", "global"), 2),
    "endemic, local": (_stability("endemic", "local"), 2),
    "endemic, global": (_stability("endemic", "global"), 1),
    "endemic value": (_endemic_value, 2),
    "invariant region": (_region, 2),
}


def random_claims(random: Random, model: RandomModel, sets: Sets) -> list[tuple[str, dict]]:
    """Return claims with their rows, leaving out any that is drawn twice."""
    drawn = [(row, draw(random, model, sets)) for row, (draw, count) in KINDS.items() for _ in range(count)]
    distinct = [pair for k, pair in enumerate(drawn) if pair not in drawn[:k]]
    return [(row, {"id": f"c{k}", **claim}) for k, (row, claim) in enumerate(distinct)]
