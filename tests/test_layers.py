"""Imports run only down the layers, and only the command line prints or exits."""

import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "symmalaria"
LAYERS = ["version", "errors", "algebra", "model", "analysis", "claims", "formats", "reporting", "api"]
LAYERS += ["__init__", "cli", "__main__"]
MODULES = sorted(path.relative_to(PACKAGE) for path in PACKAGE.rglob("*.py"))


def layer_of(module):
    return module.parts[0].removesuffix(".py")


def nodes_of(module):
    return ast.walk(ast.parse((PACKAGE / module).read_text(encoding="utf-8")))


def imported_names(module):
    """Yield every dotted name that a module imports, at its top or inside a function."""
    for node in nodes_of(module):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = ("symmalaria", *module.parts)[: -node.level] if node.level else ()
            yield from (".".join(filter(None, [*start, node.module, alias.name])) for alias in node.names)


def test_every_module_is_in_a_layer():
    assert {layer_of(module) for module in MODULES} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_only_downward(layer):
    allowed = LAYERS[: LAYERS.index(layer) + 1]
    upward = [
        f"{module} imports {name}"
        for module in MODULES
        if layer_of(module) == layer
        for name in imported_names(module)
        if name.split(".")[0] == "symmalaria" and f"{name}.__init__".split(".")[1] not in allowed
    ]
    assert upward == []


def test_only_the_command_line_prints_or_exits():
    forbidden = {
        "print",
        "exit",
        "quit",
        "SystemExit",
        "sys.exit",
        "sys.stdout",
        "sys.stderr",
        "click",
        "rich",
    }
    found = [
        f"{module} uses {name}"
        for module in MODULES
        if layer_of(module) != "cli"
        for name in {
            *(ast.unparse(node) for node in nodes_of(module) if isinstance(node, ast.Name | ast.Attribute)),
            *(name.split(".")[0] for name in imported_names(module)),
        }
        & forbidden
    ]
    assert found == []
