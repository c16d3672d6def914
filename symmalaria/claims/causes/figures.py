"""A printed number, and its exact value under other parameter values."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from flint import fmpq
from sympy import Expr, Symbol

from symmalaria.algebra.digits import fit, significant_digits
from symmalaria.algebra.numbers import Evaluator, Number, exact
from symmalaria.algebra.trees import Undefined, symbols_of
from symmalaria.analysis.numeric import Numbers
from symmalaria.claims.causes.case import written
from symmalaria.claims.causes.cells import Cell, cells_of
from symmalaria.claims.result import Result
from symmalaria.claims.setting import Setting
from symmalaria.model.printed import Printed

FITS = ("exact", "rounded", "truncated")


@dataclass(frozen=True, eq=False)
class Figure:
    """`printed` is said to be the value of the written-out `quantity`, or its elasticity to `parameter`."""

    result: Result
    cell: Cell
    printed: Printed
    quantity: Expr
    parameter: Symbol | None = None

    @cached_property
    def number(self) -> fmpq:
        return exact(self.printed.expr)

    @cached_property
    def unit(self) -> fmpq:
        return fmpq(10) ** (self.printed.last_place or 0)

    @cached_property
    def digits(self) -> int:
        return significant_digits(self.number, self.printed.last_place or 0)

    def fits(self, value: Number | None) -> bool:
        return value is not None and fit(value, self.number, self.printed.last_place or 0) in FITS


def figures_of(setting: Setting, result: Result) -> list[Figure]:
    """Return the numbers that a result prints, right or wrong."""
    claim, found = result.claim, []
    for cell in cells_of(claim, result.id):
        *others, printed = sorted(cell.sides, key=lambda side: side.last_place is not None)
        if printed.last_place is None or cell.op != "=":
            continue
        parameter = Symbol(result.id.removeprefix(claim.id + "/")) if claim.kind == "elasticity" else None
        if others:
            quantity = others[0].expr
        elif claim.kind in ("R0", "elasticity"):
            quantity = setting.study.R0 if claim.of is None else claim.of
        elif getattr(result.derived, "shape", None) == getattr(result.printed, "shape", ()):
            quantity = written(result.derived[cell.index], result.where)  # type: ignore[index]
        else:
            continue
        found.append(Figure(result, cell, printed, setting.read(quantity, None, True), parameter))
    return found


class Calculator:
    """The exact values of figures at one parameter set. The cells of a table share their work."""

    def __init__(self, setting: Setting, values: Mapping[Symbol, fmpq]) -> None:
        self.study, self.numbers = setting.study, Numbers(setting.study, values)
        self._slopes: dict[Expr, dict[Symbol, Number]] = {}

    @cached_property
    def _point(self) -> dict[Symbol, fmpq]:
        return dict.fromkeys(self.study.dfe.free, fmpq(1)) | self.numbers.point

    @cached_property
    def _plain(self) -> Evaluator:
        return Evaluator(self._point)

    @cached_property
    def _with_R0(self) -> Evaluator:
        return Evaluator({**self._point, self.study.R0: self.numbers.R0})

    def __call__(self, figure: Figure) -> Number | None:
        quantity, p, R0 = figure.quantity, figure.parameter, self.study.R0
        try:
            value = self._with_R0 if R0 in symbols_of(quantity) else self._plain
            if p is None:
                return value(quantity)
            if quantity not in self._slopes:
                self._slopes[quantity] = value.gradient({quantity: fmpq(1)})
            slopes = self._slopes[quantity]
            slope = slopes.get(p, fmpq(0)) + (
                slopes[R0] * self.numbers.gradient.get(p, 0) if R0 in slopes else 0
            )
            return self._point[p] * slope / value(quantity)
        except (Undefined, ZeroDivisionError, KeyError):
            return None


def to_the_power(figure: Figure, power: int) -> Figure:
    """Return the figure as a claim about a power of its quantity."""
    return replace(figure, quantity=figure.quantity**power)
