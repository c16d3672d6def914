"""The package keeps to the layout that docs/architecture.md describes."""

import ast
import builtins
import sys
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "symmalaria"
LAYERS = [
    "version",
    "errors",
    "checker",
    "algebra",
    "model",
    "parsing",
    "prover",
    "analysis",
    "numerics",
    "claims",
]
LAYERS += ["diagnosis", "formats", "reporting", "teaching", "api", "__init__", "cli", "__main__"]
MODULES = sorted(path.relative_to(PACKAGE) for path in PACKAGE.rglob("*.py"))


def layer_of(module):
    """Return a module's layer. The released name of `write_handout` is part of the public interface."""
    return "api" if module == Path("reporting/handout.py") else module.parts[0].removesuffix(".py")


def name_of(module):
    return ".".join(("symmalaria", *module.with_suffix("").parts)).removesuffix(".__init__")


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


def test_no_modules_import_each_other_in_a_cycle():
    """An import inside a function, or for type checking alone, counts too."""
    names = set(map(name_of, MODULES))
    imports = {
        name_of(module): {part for name in imported_names(module) for part in (name, name.rpartition(".")[0])}
        & names
        for module in MODULES
    }
    assert set(TopologicalSorter(imports).static_order()) == names


def test_no_two_classes_share_a_name():
    nodes = [node for module in MODULES for node in nodes_of(module)]
    counts = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in counts.items() if count > 1] == []


CHECKER = [module for module in MODULES if layer_of(module) == "checker"]


def test_the_checker_imports_only_the_standard_library_sympy_mpmath_and_itself():
    names = {name for module in CHECKER for name in imported_names(module)}
    outer = {name.split(".")[0] for name in names if not name.startswith("symmalaria.checker.")}
    assert outer - sys.stdlib_module_names <= {"sympy", "mpmath"}


def test_the_checker_imports_its_own_names_at_the_top_and_as_they_are():
    """Its modules are joined end to end in the verify script, where those imports are taken out."""
    for module in CHECKER:
        tree, *nodes = nodes_of(module)
        for node in nodes:
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert node in tree.body, (module, node.lineno)
                if "symmalaria" in ast.unparse(node) or getattr(node, "level", 0):
                    assert ast.unparse(node).startswith("from symmalaria.checker."), (module, node.lineno)
                    assert not any(alias.asname for alias in node.names), (module, node.lineno)


def top_level_names(source, origin):
    """Yield each name that a source binds at its top, with where it comes from."""
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, origin
        elif isinstance(node, ast.Import | ast.ImportFrom):
            start = getattr(node, "module", "")
            if not start.startswith("symmalaria"):
                yield from ((alias.asname or alias.name, f"{start}.{alias.name}") for alias in node.names)
        else:
            for target in getattr(node, "targets", None) or filter(None, [getattr(node, "target", None)]):
                stored = (part for part in ast.walk(target) if isinstance(part, ast.Name))
                yield from ((part.id, origin) for part in stored if isinstance(part.ctx, ast.Store))


def test_no_name_has_two_meanings_in_the_checker_and_the_verify_script():
    sources = {str(module): (PACKAGE / module).read_text("utf-8") for module in CHECKER}
    sources["the script"] = (PACKAGE / "reporting/verify/frame.py.txt").read_text("utf-8").replace("$", "")
    bound = {pair for origin, source in sources.items() for pair in top_level_names(source, origin)}
    counts = Counter(name for name, _ in bound)
    assert sorted(pair for pair in bound if counts[pair[0]] > 1) == []
    assert counts.keys().isdisjoint(vars(builtins))


def is_empty(node):
    return ast.unparse(node) in ("()", "[]", "{}", "''", "set()", "iter(())")


def test_no_loop_hides_a_condition_in_what_it_runs_over():
    found = [
        f"{module}, line {node.iter.lineno}"
        for module in MODULES
        for node in nodes_of(module)
        if isinstance(node, ast.For | ast.comprehension)
        and isinstance(node.iter, ast.IfExp)
        and (is_empty(node.iter.body) or is_empty(node.iter.orelse))
    ]
    assert found == []


def test_every_docstring_opens_with_a_sentence_on_one_line():
    documented = (ast.Module, ast.ClassDef, ast.FunctionDef)
    found = [
        f"{module}, line {node.body[0].lineno}"
        for module in MODULES
        for node in nodes_of(module)
        if isinstance(node, documented) and "".join((ast.get_docstring(node) or "").splitlines()[1:2])
    ]
    assert found == []


def test_the_folders_of_the_tests_mirror_those_of_the_package():
    tests = Path(__file__).parent
    folders = {path.parent.relative_to(tests) for path in tests.rglob("test_*.py")}
    own = {module.parent for module in MODULES}
    assert folders - own == {Path("benchmarks"), Path("fuzz"), Path("interface"), Path("papers")}
    assert {folder for folder in own if len(folder.parts) == 1} <= folders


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
