"""An edit in words that stand alone: what is printed, where, and what it should be.

A short part is set beside its correction. A long one is named by where it stands, so that the reader need not
compare two long formulas.
"""

import re

from sympy import Add, Expr, Mul, Pow, S, Symbol

from symmalaria.algebra.expressions import size, symbols_of
from symmalaria.algebra.text import quoted
from symmalaria.diagnosis.formulas.edits import SHOULD_BE, Edit, role_of
from symmalaria.diagnosis.formulas.subexpressions import FormulaTree, Subexpression, atoms_of

MAX_SIZE_SIDE_BY_SIDE = 5
MAX_QUOTE_SIZE = 12


class EditWording:
    """`changes` pairs each smallest part that shows the edit with what it should be."""

    def __init__(self, edit: Edit, tree: FormulaTree) -> None:
        self.edit, self.tree, new = edit, tree, tree.written_with(edit.changes)
        self.shown = [self._showing(part) for part in edit.parts]
        after = (new[p] if p in new else p.joined([new.get(q, q.expr) for q in p.parts]) for p in self.shown)
        self.changes = tuple(dict.fromkeys(zip((part.expr for part in self.shown), after, strict=True)))

    @property
    def text(self) -> str:
        edit, part, shown = self.edit, self.edit.parts[0], self.shown[0]
        is_side = self.tree.sides[1:] and shown in self.tree.sides and edit.brought is not None
        if not is_side and (text := self._side_by_side(*self.changes[0])):
            return text + self._how_often
        words = (self._named(part) if e == part.expr else self._quoted(e) for e in edit.quotes)
        text = edit.wording.format(*words)
        if edit.brought is not None and shown is not part:
            text = self._side_by_side(part.expr, edit.new) or text
        text += self._how_often
        if shown is part or edit.parts[1:] or not shown.users or shown.users[0].head is None:
            return text
        return f"{'on' if shown in self.tree.sides else 'in'} {self._named(shown)}, {text}"

    def _side_by_side(self, before: Expr, after: Expr) -> str | None:
        is_short = max(size(before), size(after)) <= MAX_SIZE_SIDE_BY_SIDE and before != after
        return SHOULD_BE.format(self._quoted(before), self._quoted(after)) if is_short else None

    @property
    def _how_often(self) -> str:
        count = len(set(self.shown))
        if self.changes[1:] and count > 1:
            return f", and likewise in {'one more place' if count == 2 else f'{count - 1} more places'}"
        return {1: "", 2: " in both places"}.get(count, f" in all {count} places")

    def _showing(self, part: Subexpression) -> Subexpression:
        """Return the smallest part that shows the edit of `part`, and that cannot be taken for another."""
        edit, tree, role = self.edit, self.tree, role_of(part)
        is_struck = (role, edit.new) in (("term", S.Zero), ("factor", S.One))
        needs_more = is_struck or role == "exponent" or (role == "term" and edit.kind == "sign")
        reached = {*edit.parts, *tree.above(edit.parts)}
        others = {
            p.expr for p in tree.order if tree.shorthand_of[p] == tree.shorthand_of[part] and p not in reached
        }
        while part not in tree.sides and part.users[0].head and (needs_more or part.expr in others):
            user = part.users[0]
            if not (needs_more or edit.parts[1:]) and user.parts[2:] and size(user.expr) > MAX_QUOTE_SIZE:
                # In a long sum or product, its neighbour tells it from the others.
                k = max(user.parts.index(part) - 1, 0)
                return Subexpression(user.head, user.parts[k : k + 2], user.signs[k : k + 2], users=[user])
            part, needs_more = user, False
        return part

    def _named(self, part: Subexpression) -> str:
        """Return a short part as it is, and a long one by where it stands or how it starts."""
        if part in self.tree.sides and self.tree.sides[1:]:
            return f"the {'left' if part is self.tree.sides[0] else 'right'} side"
        if size(part.expr) > MAX_SIZE_SIDE_BY_SIDE and (place := self._place(part)):
            return place
        start = part
        while size(start.expr) > MAX_QUOTE_SIZE:
            start = start.parts[0]
        if start is part:
            return self._quoted(part.expr)
        noun = "term" if role_of(part) == "term" else "sum" if part.head is Add else "product"
        return f"the {noun} that starts with {self._quoted(start.expr)}"

    def _place(self, part: Subexpression) -> str | None:
        user = part.users[0] if part.users else None
        if user is None or user.head is None:
            return "the formula"
        beside = [other.expr for other in user.parts if other is not part]
        if user.head is Pow and beside == [S.Half]:
            roots = [p for p in self.tree.order if p.head is Pow and p.parts[1].expr is S.Half]
            alone = sum(self.tree.shorthand_of[p] == self.tree.shorthand_of[part] for p in roots) == 1
            return "the radicand" if alone else None
        if user.head is Mul and len(beside) == 1 and min(user.signs) > 0 and size(beside[0]) <= 2:
            return f"the coefficient of {quoted(beside[0])}" if symbols_of(beside[0]) else None
        return None

    def _quoted(self, expr: Expr) -> str:
        """Quote a formula with its names in the order in which the changed part prints them."""
        names = dict.fromkeys([*atoms_of(self.shown[0]), *sorted(symbols_of(expr), key=str)])
        ranked = {x: Symbol(f"#{k:04}{x}") for k, x in enumerate(names) if x.is_Symbol}
        return re.sub(r"#\d{4}", "", quoted(expr.xreplace(ranked)))
