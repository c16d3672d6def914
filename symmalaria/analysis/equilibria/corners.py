"""`Min`, `Max` and `Abs` at the DFE, where the signs of the parameters often say which branch applies."""

from itertools import islice, product

from sympy import Abs, Expr, Max, Min, default_sort_key

from symmalaria.algebra.expressions import extremum, rebuild
from symmalaria.algebra.relation import Relation
from symmalaria.prover.assumptions import Assumptions, is_zero

MAX_CHOICES_OF_BRANCHES = 16


def resolved(expr: Expr, assumptions: Assumptions) -> Expr:
    """Return `expr` without the branches that are proved never to apply.

    >>> from sympy.abc import a, c
    >>> resolved(a + Min(0, c) + Abs(-a - c), Assumptions())
    2*a + c
    """
    if not expr.has(Min, Max, Abs):
        return expr
    expr = rebuild(expr, [resolved(arg, assumptions) for arg in expr.args])
    if not isinstance(expr, Min | Max | Abs):
        return expr
    kept, op = _branches(expr), "<=" if isinstance(expr, Min) else ">="
    for branch in list(kept):
        if any(other is not branch and assumptions.proves(other - branch, op) for other in kept):
            kept.remove(branch)
    return expr if isinstance(expr, Abs) and len(kept) > 1 else extremum(type(expr), kept)


def where_it_vanishes(expr: Expr) -> list[Relation]:
    """Return relations that pick branches on which `expr` is zero, or else the equation itself.

    >>> from sympy.abc import a, c
    >>> [relation.gap for relation in where_it_vanishes(a - Min(a, c))]
    [-a + c]
    """
    if is_zero(expr):
        return []
    corners = sorted(expr.atoms(Min, Max, Abs), key=default_sort_key)
    for branches in islice(product(*map(_branches, corners)), MAX_CHOICES_OF_BRANCHES):
        taken = dict(zip(corners, branches, strict=True))
        if is_zero(expr.xreplace(taken)):
            return [
                Relation(other - branch if isinstance(corner, Min) else branch - other, ">=")
                for corner, branch in taken.items()
                for other in _branches(corner)
                if other != branch
            ]
    return [Relation(expr, "=")]


def _branches(corner: Expr) -> list[Expr]:
    return [corner.args[0], -corner.args[0]] if isinstance(corner, Abs) else list(corner.args)
