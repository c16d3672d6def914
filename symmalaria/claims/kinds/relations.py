"""The claims `statement` and `endemic`: relations that hold always, or at an endemic equilibrium."""

from dataclasses import dataclass, replace

from sympy import Add, Symbol

from symmalaria.algebra.evaluation import as_sympy
from symmalaria.claims.claim import INEQUALITY_FAILS, Claim, Effect, Phrase, StateBounds
from symmalaria.claims.compare import compare
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import Comparison, Judgement
from symmalaria.claims.shapes import ListedRelations, Relations

_SIDES = ("the left side", "the right side")


@dataclass(frozen=True, eq=False, kw_only=True)
class RelationClaim(Claim):
    asserts, at_dfe = "formula", False

    printed: Relations

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        """Judge the relations together. With `at`, a number on either side is held to its digits."""
        relations, pairs = list(self.printed.chosen(part).values()), []
        for k, relation in enumerate(relations):
            label = f"relation {k + 1}" if len(relations) > 1 else ""
            if context.at and relation.op == "=" and relation.rhs.has_digits:
                pairs.append(Comparison(relation.rhs, relation.lhs.expr, label, (k, 0)))
            else:
                pairs.append(Comparison(relation.lhs, relation.rhs.expr, label, (k, 0), relation.op))
        found = compare(context, pairs, endemic=context.premises.endemic and not context.at, sides=_SIDES)
        if not context.at or context.premises.names_a_coordinate(context.base.system):
            return found
        left = context.read(relations[0].lhs.expr)
        if len(pairs) > 1 or left.free_symbols - context.point.keys() - {context.study.R0_symbol}:
            return found
        text = relations[0].rhs.text if pairs[0].printed is relations[0].rhs else ""
        return replace(found, derived=as_sympy(context.evaluator(context.point)(left)), printed_text=text)


@dataclass(frozen=True, eq=False, kw_only=True)
class StatementClaim(RelationClaim):
    kind = "statement"
    introduction = ("states this",)

    region: StateBounds = ()

    def effect(self, context: ClaimContext, part: str) -> Effect | None:
        if self.is_identity:
            return None
        if self.at is not None:
            return Effect("conclusion", "The comparison fails at the paper's own values.")
        return INEQUALITY_FAILS

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return _named(self.printed, part)


@dataclass(frozen=True, eq=False, kw_only=True)
class EndemicClaim(RelationClaim):
    kind, is_always_endemic = "endemic", True

    printed: Relations | ListedRelations

    def effect(self, context: ClaimContext, part: str) -> Effect | None:
        if not self.is_identity:
            return INEQUALITY_FAILS
        if self.undeclared:
            return None
        cell, stars = self.cells(part)[0], context.endemic_names
        terms = Add.make_args(cell.sides[0].expr)
        gives_a_state = all(term.is_Symbol and context.read(term).free_symbols & stars for term in terms)
        if gives_a_state or len(context.read(cell.expr).free_symbols & stars) == 1:
            return Effect("result", "As printed, it gives a wrong value at the endemic equilibrium.")
        return None

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return *_named(self.printed, part), " at the endemic equilibrium"

    def whole_subject(self, R0: Symbol) -> Phrase:
        return self.subject("", R0)


def _named(printed: Relations, part: str) -> Phrase:
    """Return what a relation gives, if it has one name on the left; or else what sort of relation it is."""
    first, *others = relations = printed.chosen(part).values()
    equal = {relation.op == "=" for relation in relations}
    if others:
        return (
            "The conditions" if len(equal) > 1 else "The equations" if all(equal) else "The inequalities",
        )
    if not first.lhs.expr.is_Symbol or first.op == "!=":
        return ("The equation" if all(equal) else "The inequality",)
    if all(equal):
        return "The value of " if first.rhs.expr.is_number else "The formula for ", first.lhs
    return "The sign of " if first.rhs.expr == 0 else "The bound on ", first.lhs
