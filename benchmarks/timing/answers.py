"""Check an answer against a numeric spectral radius. Nothing here uses SymPy, or either tool."""

from __future__ import annotations

import ast
import math
import operator
from collections.abc import Mapping, Sequence
from functools import cache
from graphlib import TopologicalSorter
from random import Random
from typing import Any

import numpy as np

from benchmarks.timing.models import Case

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS = {"sqrt": np.emath.sqrt, "Abs": abs, "Max": max}
_COMPLEX_STEP, _STEP = 1e-30, 1e-5
_NEWTON_STEPS, _POINTS = 50, 3

Point = Mapping[str, float]


def is_R0(case: Case, formula: str | None, define: Mapping[str, str] | None = None) -> bool:
    """Say whether a formula, with its shorthands, is the spectral radius to nine digits at three points."""
    if formula is None:
        return False
    for point in map(case.point, range(_POINTS)):
        radius = spectral_radius(case, point)
        names = with_shorthands(_disease_free(case, point), define or {})
        if not abs(value(formula, names) - radius) <= 1e-9 * radius:
            return False
    return True


def are_elasticities(case: Case, point: Point, elasticities: Point) -> bool:
    """Check every elasticity at once, by a central difference along a random direction."""
    if set(elasticities) != set(point):
        return False
    random = Random(0)
    weights = {name: random.choice((-1, 1)) * random.uniform(0.5, 1) for name in point}
    above, below = (
        spectral_radius(case, {name: x * math.exp(step * weights[name]) for name, x in point.items()})
        for step in (_STEP, -_STEP)
    )
    slope = sum(weights[name] * elasticities[name] for name in point)
    return abs(math.log(above / below) / (2 * _STEP) - slope) < 1e-7


def is_derivation(case: Case, data: Mapping[str, Any], closed: bool) -> bool:
    """Check the JSON of `derive` at `case.point()`: F, V, R0, the elasticities, and any `closed` forms."""
    point, numbers = case.point(), data["values"]["point"]
    if set(data["infected"]) != set(case.gains) or None in (data["F"], numbers["R0"]):
        return False
    names = with_shorthands(_disease_free(case, point), data["define"])
    printed = [[[value(entry, names) for entry in row] for row in data[key]] for key in "FV"]
    formulas = {name: value(formula, names) for name, formula in data["elasticities"].items()}
    return (
        np.allclose(printed, matrices(case, point, data["infected"]), rtol=1e-9, atol=1e-12)
        and math.isclose(numbers["R0"], spectral_radius(case, point))
        and are_elasticities(case, point, numbers["elasticities"] or {})
        and (
            not closed or is_R0(case, data["R0"], data["define"]) and are_elasticities(case, point, formulas)
        )
    )


def spectral_radius(case: Case, point: Point) -> float:
    F, V = matrices(case, point, list(case.gains))
    return float(max(abs(np.linalg.eigvals(F @ np.linalg.inv(V)))))


def matrices(case: Case, point: Point, infected: Sequence[str]) -> tuple[np.ndarray, np.ndarray]:
    """Return F and V, from the new infections that the case lists."""
    at = _disease_free(case, point)
    F = _jacobian(case, case.gains, infected, at)
    return F, F - _jacobian(case, case.equations, infected, at)


def value(formula: str, names: Mapping[str, Any]) -> Any:
    """Return the value of a formula, which is parsed and never run.

    >>> float(value("sqrt(a)/2 - 1", {"a": 9.0}))
    0.5
    """
    return _value(_tree(formula), names)


def with_shorthands(names: Mapping[str, Any], define: Mapping[str, str]) -> dict[str, Any]:
    needs = {
        name: [node.id for node in ast.walk(_tree(formula)) if getattr(node, "id", None) in define]
        for name, formula in define.items()
    }
    known = dict(names)
    for name in TopologicalSorter(needs).static_order():
        known[name] = value(define[name], known)
    return known


def _disease_free(case: Case, point: Point) -> dict[str, float]:
    """Return the parameters and the states at the equilibrium that Newton's method finds."""
    healthy = [state for state in case.equations if state not in case.gains]
    at = {**point, **dict.fromkeys(case.gains, 0.0), **dict.fromkeys(healthy, 1.0)}
    for _ in range(_NEWTON_STEPS):
        names = with_shorthands(at, case.define)
        rates = np.array([value(case.equations[state], names) for state in healthy])
        if max(abs(rates)) < 1e-14:
            return at
        steps = np.linalg.solve(_jacobian(case, case.equations, healthy, at), rates)
        at |= {state: at[state] - step for state, step in zip(healthy, steps, strict=True)}
    raise ArithmeticError(f"Newton's method found no disease-free equilibrium of {case.title}")


def _jacobian(case: Case, rates: Mapping[str, str], states: Sequence[str], at: Point) -> np.ndarray:
    """Differentiate by the complex step, which is exact to rounding. Each state holds one step a column."""
    steps = 1j * _COMPLEX_STEP * np.eye(len(states))
    moved = {state: at[state] + step for state, step in zip(states, steps, strict=True)}
    names = with_shorthands({**at, **moved}, case.define)
    rows = [np.broadcast_to(value(rates[state], names), len(states)) for state in states]
    return np.imag(rows) / _COMPLEX_STEP


@cache
def _tree(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def _value(node: ast.expr, names: Mapping[str, Any]) -> Any:
    match node:
        case ast.Name(name):
            return names[name]
        case ast.Constant(int(number) | float(number)):
            return number
        case ast.UnaryOp(ast.USub(), operand):
            return -_value(operand, names)
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_value(left, names), _value(right, names))
        case ast.Call(ast.Name(name), arguments):
            return _FUNCTIONS[name](*(_value(argument, names) for argument in arguments))
    raise ValueError(f"`{ast.unparse(node)}` is not arithmetic")
