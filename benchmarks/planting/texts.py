"""Formulas as Python syntax trees: read from a file's text, valued in mpmath, and written back."""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable, Iterator

import mpmath
import sympy

_MARK = "_"  # put before each name, so that `lambda` is no keyword
_FUNCTIONS = {"sqrt": "sqrt", "exp": "exp", "log": "log", "ln": "log", "Abs": "fabs"}
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def tree_of(text: str) -> ast.expr:
    """Return a formula's tree. An equation is held as a comparison."""
    marked = re.sub(r"(?<![\w.])([A-Za-z]\w*)", _MARK + r"\1", " ".join(text.split()))
    return ast.parse(marked.replace("^", "**").replace("=", "=="), mode="eval").body


def text_of(tree: ast.expr) -> str:
    return re.sub(r"(?<!\w)_(?=[A-Za-z])", "", ast.unparse(tree)).replace("==", "=")


def name_of(node: ast.Name) -> str:
    return node.id.removeprefix(_MARK)


def named(name: str) -> ast.Name:
    return ast.Name(_MARK + name)


def nodes(tree: ast.expr) -> Iterator[ast.expr]:
    """Yield every part of a formula, but not the name of a function."""
    yield tree
    for part in tree.args if isinstance(tree, ast.Call) else ast.iter_child_nodes(tree):
        if isinstance(part, ast.expr):
            yield from nodes(part)


def names_of(tree: ast.expr) -> list[str]:
    return sorted({name_of(node) for node in nodes(tree) if isinstance(node, ast.Name)})


def replaced(tree: ast.expr, old: ast.expr, new: ast.expr) -> ast.expr:
    """Return a copy of `tree` with `new` in the place of its one part `old`."""
    if tree is old or not isinstance(tree, ast.expr):
        return new if tree is old else tree
    fields = {
        key: [replaced(v, old, new) for v in value] if isinstance(value, list) else replaced(value, old, new)
        for key, value in ast.iter_fields(tree)
    }
    return type(tree)(**fields)


def _fold(tree: ast.expr, name: Callable, number: Callable, function: Callable) -> object:
    def walk(node: ast.expr):
        match node:
            case ast.Name():
                return name(name_of(node))
            case ast.Constant(value):
                return number(repr(value))
            case ast.UnaryOp(op, operand):
                return -walk(operand) if isinstance(op, ast.USub) else walk(operand)
            case ast.BinOp(left, op, right):
                return _OPERATORS[type(op)](walk(left), walk(right))
            case ast.Compare(left, _, [right]):
                return walk(left) - walk(right)
            case ast.Call(called, [argument]):
                return function(name_of(called))(walk(argument))
        raise ValueError(f"cannot value {text_of(node)}")

    return walk(tree)


def value_of(tree: ast.expr, name: Callable[[str], mpmath.mpf]) -> mpmath.mpf:
    """Return a formula's value, or an equation's left side less its right."""
    return _fold(tree, name, mpmath.mpf, lambda called: getattr(mpmath, _FUNCTIONS[called]))


def as_sympy(tree: ast.expr) -> sympy.Expr:
    return _fold(
        tree, sympy.Symbol, sympy.Rational, lambda called: getattr(sympy, called.replace("ln", "log"))
    )
