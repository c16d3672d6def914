"""A list or matrix whose entries are right, but which is transposed, swapped, negated or short."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations

from sympy import Expr, ImmutableMatrix, Symbol

from symmalaria.algebra.sparse import dense
from symmalaria.algebra.text import quoted
from symmalaria.claims.chosen_states import matrix_on
from symmalaria.claims.claim import Claim
from symmalaria.claims.compare import compare
from symmalaria.claims.judgement import Comparison
from symmalaria.claims.kinds.matrices import NextGenerationClaim
from symmalaria.claims.result import Cause
from symmalaria.claims.shapes import Index, InOrder, InRows, PrintedCell
from symmalaria.diagnosis.case import FlaggedCase, Suggestion
from symmalaria.diagnosis.formulas.edits import EVERYWHERE, SYMBOL
from symmalaria.diagnosis.generic_points import same
from symmalaria.model.printed import Printed

MAX_STATES_TO_MULTIPLY = 12
_HARMLESS = "The eigenvalues are the same."
Move = tuple[str, tuple[str, ...], Mapping[Index, Index]]


def layout_cause(case: FlaggedCase) -> Suggestion | None:
    """Return the rearrangement of the entries that gets the claim confirmed, if there is one."""
    if case.result.evidence == "shape":
        return _entry_count(case)
    cells = {cell.index: cell for cell in case.cells}
    wrong = [cell for cell in case.cells if not _fits(case, cell.expr, cell)]
    if len(wrong) < 2 or not case.points:
        return None
    for text, names, sources in _moves(case, wrong):
        if all(_fits(case, cells[sources.get(i, i)].expr, cell) for i, cell in cells.items()):
            changes = {i: cells[source].sides for i, source in sources.items()}
            if found := _verified(case, case.claim.restated(changes), Cause("transposed", text, names)):
                return found
    if all(_fits(case, -cell.expr, cell) for cell in case.cells):
        changes = {i: (Printed(-cell.expr),) for i, cell in cells.items()}
        return _verified(case, case.claim.restated(changes), Cause("sign", "Every entry has the wrong sign."))
    return _other_product(case, case.claim) if isinstance(case.claim, NextGenerationClaim) else None


def _fits(case: FlaggedCase, expr: Expr, place: PrintedCell) -> bool:
    derived = case.derived(place)
    return derived is not None and case.agree(expr, derived)


def _verified(case: FlaggedCase, claim: Claim, cause: Cause) -> Suggestion | None:
    return Suggestion(replace(cause, corrected=case.shown(claim)), SYMBOL) if case.confirms(claim) else None


def _moves(case: FlaggedCase, wrong: list[PrintedCell]) -> Iterator[Move]:
    """Yield rearrangements, each as the place that every moved entry comes from."""
    labels, every = case.compared.labels, [cell.index for cell in case.cells]
    is_matrix = isinstance(case.claim.printed, InRows)
    if is_matrix:
        yield "The matrix should be transposed.", (), {(i, j): (j, i) for i, j in every}
    if len(wrong) == 2:
        first, second = wrong
        states = tuple(dict.fromkeys(labels[k] for c in wrong for k in c.index[: 2 if is_matrix else 1]))
        names = tuple(name for name in states if name.isidentifier())
        swap = {first.index: second.index, second.index: first.index}
        yield f"What is printed in {first.label} belongs in {second.label}, and the reverse.", names, swap
    if not is_matrix:
        return
    for a, b in combinations(sorted({k for cell in wrong for k in cell.index}), 2):
        other, names = {a: b, b: a}, (labels[a], labels[b])
        exchanges = {"rows": (other, {}), "columns": ({}, other), "rows, and the columns,": (other, other)}
        for what, (rows, columns) in exchanges.items():
            sources = {(i, j): (rows.get(i, i), columns.get(j, j)) for i, j in every}
            if all(sources[cell.index] != cell.index for cell in wrong):
                yield f"The {what} of `{names[0]}` and `{names[1]}` should be exchanged.", names, sources


def _other_product(case: FlaggedCase, claim: NextGenerationClaim) -> Suggestion | None:
    """Find another product of F and V that was printed for F V^-1."""
    study, point, derived = case.study, case.points[0], case.compared.derived
    states = tuple(map(Symbol, case.compared.labels))
    if claim.is_small_domain:
        states = tuple(dict.fromkeys([*states, *study.infected]))
    if len(states) > MAX_STATES_TO_MULTIPLY or not isinstance(derived, ImmutableMatrix):
        return None
    F, V, inverse = (_matrix(case, kind, states) for kind in ("F", "V", "V_inverse"))
    for left, right, kind, text in (
        (F.T, inverse.T, "transposed", f"This is the product for the transposes of `F` and `V`. {_HARMLESS}"),
        (inverse, F, "transposed", f"The inverse of `V` should come after `F`. {_HARMLESS}"),
        (F, V, "power", "`F` should be multiplied by the inverse of `V`, not by `V`."),
    ):
        product = left * right
        pairs = [Comparison(cell.sides[0], product[cell.index], cell.label) for cell in case.cells]
        likely = all(same(point(pair.printed.expr), point(pair.derived)) for pair in pairs)
        if likely and compare(case.context, pairs, at_dfe=True).verdict == "confirmed":
            return Suggestion(Cause(kind, text, (), derived.applyfunc(case.compared.written)), EVERYWHERE)
    return None


def _matrix(case: FlaggedCase, kind: str, states: tuple[Symbol, ...]) -> ImmutableMatrix:
    names, entries = matrix_on(case.study, kind, states)
    return dense({place: names.written(entry) for place, entry in entries.items()}, states)


def _entry_count(case: FlaggedCase) -> Suggestion | None:
    """Find the one entry that a list lacks, or has too many."""
    printed, derived = case.claim.printed, case.compared.derived
    if not isinstance(printed, InOrder) or not isinstance(derived, ImmutableMatrix):
        return None
    if not (items := printed.items) or abs(len(items) - len(derived)) != 1:
        return None
    right = [case.compared.written(entry) for entry in derived]
    short = len(items) < len(right)
    for k in reversed(range(max(len(items), len(right)))):
        trial = (*items[:k], Printed(right[k]), *items[k:]) if short else (*items[:k], *items[k + 1 :])
        if all(case.agree(item.expr, entry) for item, entry in zip(trial, right, strict=True)):
            text = f"Entry {k + 1}, {quoted(right[k] if short else items[k].expr)}, "
            text += "is missing." if short else "should be left out."
            if found := _verified(case, replace(case.claim, printed=InOrder(trial)), Cause("entry", text)):
                return found
    return None
