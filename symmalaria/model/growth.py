"""Refuse shorthands that blow up when they are written out, before anything else writes them out."""

from __future__ import annotations

from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter

from sympy import Expr, Symbol

from symmalaria.algebra.trees import by_name, symbols_of
from symmalaria.errors import SymmalariaError
from symmalaria.model.arithmetic import rebuilt
from symmalaria.model.limits import MAX_WRITTEN_DEPTH, MAX_WRITTEN_SIZE, too_large

_HINT = "check for shorthands that each use the one before several times"


def in_order(define: Mapping[Symbol, Expr]) -> list[Symbol]:
    """Return the names of `define`, each after those that it uses. Raise `CycleError` where there is none."""
    uses = {name: by_name({x for x in symbols_of(expr) if x in define}) for name, expr in define.items()}
    return list(TopologicalSorter(uses).static_order())


def circular(error: CycleError) -> tuple[Symbol, SymmalariaError]:
    """Return a name in the cycle that `in_order` met, and the error to show."""
    cycle = error.args[1][::-1]
    shown = [f"`{name}`" for name in cycle]
    path = " -> ".join(shown if len(shown) < 12 else [*shown[:8], "...", shown[-1]])
    hint = "write one of them out in states and parameters"
    return cycle[0], SymmalariaError("circular-shorthand", f"a name is defined through itself: {path}", hint)


class Writer:
    """Writes expressions out within the limits. Each shorthand is learnt after those that it uses.

    >>> a, b = Symbol("a"), Symbol("b")
    >>> writer = Writer()
    >>> writer.learn(a, b + 1)
    >>> writer.write(a**2)
    (b + 1)**2
    """

    def __init__(self) -> None:
        self._written: dict[Expr, Expr] = {}
        self._measured: dict[Expr, tuple[int, int]] = {}

    def learn(self, name: Symbol, expr: Expr) -> None:
        self._written[name] = self.write(expr)

    def write(self, expr: Expr) -> Expr:
        if expr in self._written or not expr.args:
            return self._written.get(expr, expr)
        arguments = [self.write(argument) for argument in expr.args]
        if sum(self._measure(argument)[0] for argument in arguments) > MAX_WRITTEN_SIZE:
            raise too_large("the size of this, with its shorthands written out,", MAX_WRITTEN_SIZE, _HINT)
        same = all(new is old for new, old in zip(arguments, expr.args, strict=True))
        written = expr if same else rebuilt(expr, arguments)
        if self._measure(written)[1] > MAX_WRITTEN_DEPTH:
            raise too_large("the depth of this, with its shorthands written out,", MAX_WRITTEN_DEPTH, _HINT)
        self._written[expr] = written
        return written

    def _measure(self, expr: Expr) -> tuple[int, int]:
        """Return the number of leaves of `expr` as a tree, and its depth."""
        if not expr.args:
            return 1, 0
        if expr not in self._measured:
            sizes, depths = zip(*map(self._measure, expr.args), strict=True)
            self._measured[expr] = sum(sizes), max(depths) + 1
        return self._measured[expr]
