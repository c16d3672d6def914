"""One slip in a formula, or one rearrangement of it, made at a random place of its text."""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from random import Random

import sympy

from benchmarks.planting.texts import as_sympy, name_of, named, names_of, nodes, replaced, text_of, tree_of

#: A changed formula with the names that the change involves, or None if the formula has no place for it.
Planted = tuple[ast.expr, list[str]] | None
_SUMS, _PRODUCTS = (ast.Add, ast.Sub), (ast.Mult, ast.Div)
_LONGEST_TO_EXPAND = 60


def _pick(random: Random, tree: ast.expr, wanted: Callable[[ast.expr], bool]) -> ast.expr | None:
    """Choose a part that is not in an exponent."""
    exponents = {part for n in nodes(tree) if _is(n, ast.Pow) for part in nodes(n.right)}
    found = [node for node in nodes(tree) if node not in exponents and wanted(node)]
    return random.choice(found) if found else None


def _is(node: ast.expr, kinds: type | tuple[type, ...]) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, kinds)


def _is_name(node: ast.expr) -> bool:
    return isinstance(node, ast.Name)


def symbol(random: Random, tree: ast.expr, alike: Callable[[str], Sequence[str]]) -> Planted:
    node = _pick(random, tree, _is_name)
    if node is None or not (others := [name for name in alike(name_of(node)) if name != name_of(node)]):
        return None
    other = random.choice(others)
    return replaced(tree, node, named(other)), [name_of(node), other]


def sign(random: Random, tree: ast.expr, alike: Callable[[str], Sequence[str]]) -> Planted:
    node = _pick(random, tree, lambda n: _is(n, _SUMS) or isinstance(n, ast.UnaryOp) or n is tree)
    if isinstance(node, ast.UnaryOp):
        return replaced(tree, node, node.operand), []
    if _is(node, _SUMS):
        turned = ast.Sub() if _is(node, ast.Add) else ast.Add()
        return replaced(tree, node, ast.BinOp(node.left, turned, node.right)), []
    node = tree.comparators[0] if isinstance(tree, ast.Compare) else tree
    return replaced(tree, node, ast.UnaryOp(ast.USub(), node)), []


def factor(random: Random, tree: ast.expr, alike: Callable[[str], Sequence[str]]) -> Planted:
    if random.random() < 0.6:
        node = _pick(random, tree, lambda n: _is(n, _PRODUCTS))
        return node and (replaced(tree, node, node.left), names_of(node.right))
    if (node := _pick(random, tree, _is_name)) is None:
        return None
    extra = random.choice([ast.Constant(2), *(named(random.choice(alike(""))) for _ in range(3))])
    return replaced(tree, node, ast.BinOp(node, ast.Mult(), extra)), names_of(extra)


def term(random: Random, tree: ast.expr, alike: Callable[[str], Sequence[str]]) -> Planted:
    if (node := _pick(random, tree, lambda n: _is(n, _SUMS))) is None:
        return None
    if random.random() < 0.6:
        return replaced(tree, node, node.left), names_of(node.right)
    extra = named(random.choice(alike("")))
    return replaced(tree, node, ast.BinOp(node, random.choice(_SUMS)(), extra)), names_of(extra)


def power(random: Random, tree: ast.expr, alike: Callable[[str], Sequence[str]]) -> Planted:
    """Square a name, change or lose an exponent, or multiply where one should divide."""
    wanted = random.choice(
        [_is_name, lambda n: _is(n, ast.Pow), lambda n: _is(n, ast.Div) and bool(names_of(n.right))]
    )
    if (node := _pick(random, tree, wanted)) is None:
        return None
    if _is(node, ast.Div):
        return replaced(tree, node, ast.BinOp(node.left, ast.Mult(), node.right)), names_of(node.right)
    if _is_name(node):
        return replaced(tree, node, ast.BinOp(node, ast.Pow(), ast.Constant(2))), names_of(node)
    higher = ast.BinOp(node.left, ast.Pow(), ast.Constant(getattr(node.right, "value", 1) + 1))
    return replaced(tree, node, random.choice([node.left, higher])), names_of(node.left)


SLIPS = {"symbol": symbol, "sign": sign, "factor": factor, "term": term, "power": power}


def rearranged(random: Random, tree: ast.expr, parameters: Sequence[str], define: dict[str, str]) -> ast.expr:
    """Return the same function, written another way."""
    node = _pick(random, tree, lambda n: not isinstance(n, ast.Compare) and bool(names_of(n)))
    if node is None:
        node = tree.comparators[0] if isinstance(tree, ast.Compare) else tree
    a, b = random.choice(parameters), random.choice(parameters)
    x = f"({text_of(node)})"
    forms = (f"({x}*{a} + {x}*{b})/({a} + {b})", f"{a} + {b} + {x} - ({b} + {a})", f"{x}*sqrt({a}^2)/{a}")
    ways = [lambda text=text: tree_of(text) for text in forms]
    if len(list(nodes(node))) <= _LONGEST_TO_EXPAND and isinstance(node, ast.BinOp | ast.Call):
        rewrites = (sympy.expand, sympy.together, sympy.factor, sympy.cancel)
        ways += [lambda rewrite=rewrite: tree_of(str(rewrite(as_sympy(node)))) for rewrite in rewrites]
    if _is_name(node) and name_of(node) in define:
        ways += [lambda: tree_of(define[name_of(node)])] * 3
    return replaced(tree, node, random.choice(ways)())
