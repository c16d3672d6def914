"""The phrases that the parts of a letter share: what a claim says, and what the paper's values make of it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sympy import Expr, Rational, S, Symbol

from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import plain
from symmalaria.claims.claim import Claim
from symmalaria.claims.document import Document, system_of
from symmalaria.claims.kinds.invariant_region import InvariantRegionClaim
from symmalaria.claims.kinds.theorem import Theorem
from symmalaria.claims.result import ClaimResult
from symmalaria.model.glossary import Glossary
from symmalaria.model.printed import Printed, PrintedRelation
from symmalaria.reporting.letter.passages import Words, each, joined, sentence
from symmalaria.reporting.outline import Outline
from symmalaria.reporting.references import References
from symmalaria.reporting.result_view import ResultView
from symmalaria.reporting.typeset.boxes import MathBox, Row
from symmalaria.reporting.typeset.displays import LINE
from symmalaria.reporting.typeset.letters import GREEK_LETTERS
from symmalaria.reporting.typeset.typesetter import Typesetter

# The engine words its sentences for the author of a derivation file.
_FOR_A_LETTER = {
    r"\bDFE\b": "disease-free equilibrium",
    r"\bthe witness\b": "that point",
    r"\b([Tt])he reading\b": r"\1he variant",
    r" If that is meant, give it .*": "",
    r" The same change gives the digits of .*": "",  # the letter names those numbers itself
    r"\bthis R0\b": "this formula",
    r": the (?:margin|first derivative of the margin) .*": ".",
    r" and a root gives 0\b": ", not 0",
}
_A_WORD = re.compile("[a-z]{4,}")
#: A true value that is off by more than this share of the printed one needs no more than the usual digits.
FAR_OFF = 0.01


class Phrasebook:
    """Words the results of one audit. What the letter has no room for is `elsewhere`."""

    def __init__(
        self,
        document: Document,
        outline: Outline,
        views: Mapping[str, ResultView],
        typesetter: Typesetter,
        refer: References,
        has_appendix: bool,
    ) -> None:
        self.document, self.outline, self.views, self.typesetter = document, outline, views, typesetter
        self.refer = refer
        self.elsewhere = "the appendix" if has_appendix else "the full report"
        #: A model for teaching comes from no paper, and has nothing amiss.
        self.is_a_lesson = not self.refer.has_paper and len(outline.confirmed) == len(outline.results)
        #: For each flag, the number of the error that it belongs to. Misprints have none.
        self.numbers = {flag.id: n for n, error in enumerate(outline.errors, 1) for flag in error.flags}

    def width(self, *formulas: Any) -> float:
        return sum(self.typesetter.box(formula, flat=True).width for formula in formulas)

    def statement(self, result: ClaimResult) -> Words:
        """Return what a claim says, with no capital and without its hypotheses."""
        claim, view = result.claim, self.views[result.id]
        if isinstance(claim, Theorem):
            return list(claim.statement)
        relations = [each for i, each in enumerate(view.relations) if result.part in ("", str(i + 1))]
        if not relations or self.width(*relations) > LINE:
            return [self.refer.subject(claim, result.part)]
        return self._region(claim, relations) if isinstance(claim, InvariantRegionClaim) else each(relations)

    def _region(self, claim: InvariantRegionClaim, bounds: Sequence[PrintedRelation]) -> Words:
        signs = {(x, ">", S.Zero) for x in system_of(claim, self.document).states}
        if {(bound.lhs.expr, bound.op[0], bound.rhs.expr) for bound in bounds} == signs:
            return ["solutions stay " + ("positive" if {b.op for b in bounds} == {">"} else "non-negative")]
        if claim.is_limit:
            return ["in the limit, every solution has ", *each(bounds)]
        how = "invariant and attracting" if claim.attracting else "invariant"
        return ["the region ", *each(bounds, ", "), f" is {how}"]

    def setting(self, claim: Claim) -> Words:
        """Return the hypotheses of a claim, as clauses that follow its statement."""
        words: Words = [" when ", *each(claim.when)] if claim.when else []
        if claim.cases:
            words += [" and either " if claim.when else " when "]
            words += joined(map(each, claim.cases), ", or ", ", or ")
        if region := claim.premises.region:
            is_short = self.width(*region) < LINE / 2
            words += [", in the region ", *each(region, ", ")] if is_short else [", in the stated region"]
        if claim.absent == "any":
            words += [", whichever states are absent"]
        elif claim.absent:
            words += [", with ", *each(claim.absent), " absent"]
        if claim.at:
            words += [", at " if words else " at ", self.refer.values(claim.at)]
        if claim.fixed:
            words += [" but with " if claim.at else ", with ", *self.values(claim.fixed)]
        return [*words, self.reading(claim)]

    def changes(self, claim: Claim) -> Words:
        """Return the clauses on what a claim changes in the model, if anything."""
        fixed = [" with ", *self.values(claim.fixed)] if claim.fixed else []
        return [*fixed, self.reading(claim)]

    def reading(self, claim: Claim) -> str:
        return f" (in the variant {self.refer.label(claim.reading)})" if claim.reading else ""

    def values(self, point: Mapping[Symbol, Expr]) -> Words:
        return joined(self.value(name, value) for name, value in point.items())

    def value(self, name: Symbol, value: Expr) -> Words:
        if value.is_number:
            return [Row((self.typesetter.box(name), self.typesetter.value(value)))]
        return [Relation(name, "=", value)]

    def about(self, exactly: Iterable[Any], shown: MathBox) -> Words:
        """Return a number after "about", unless it is one of those that are known `exactly`."""
        is_exact = any(isinstance(x, Rational) and self.typesetter.exact(x) == shown for x in exactly)
        return [shown] if is_exact else ["about ", shown]

    def right_number(self, flag: ClaimResult) -> Words:
        """Return the clause that gives the true value of a printed number."""
        view = self.views[flag.id]
        assert view.number is not None
        exactly = (flag.derived, *(difference.derived_value for difference in flag.differences))
        shown = view.number.derived
        for difference in flag.differences:
            printed, true = difference.printed_value, difference.derived_value
            if printed is not None and true is not None and abs(true - printed) > FAR_OFF * abs(printed):
                shown = self.typesetter.number(true)
        return ["the value is " if view.relations else "the model gives ", *self.about(exactly, shown)]

    def cause(self, flag: ClaimResult) -> str:
        """Return the correction in words, without the name that we may have given to the printed formula."""
        if not flag.cause:
            return ""
        return sentence(
            self.prose(flag, flag.cause.text.removeprefix(f"In the definition of `{flag.printed}`, "))
        )

    def written(self, result: ClaimResult, expr: Expr) -> Expr:
        """Return a formula of the engine's in the paper's own names."""
        own = self._own_names(result)
        return own.written_if_defined(result.where.get(expr, expr) if expr == self.refer.R0 else expr)

    def relations(self, result: ClaimResult, relations: Iterable[Relation]) -> Words:
        own = self._own_names(result)
        return each([relation.map(own.written_if_defined) for relation in relations])

    def prose(self, result: ClaimResult, text: str) -> str:
        """Return a sentence of the engine's with no id, and with the names that it coined written out."""
        own = self._own_names(result)
        meanings = {name.name: plain(own.written_if_defined(name)) for name in own.mentioned(text)}

        def spelt_out(quoted: re.Match[str]) -> str:
            if quoted[1] in meanings:
                return f"`{meanings[quoted[1]]}`"
            return re.sub(r"\w+", lambda x: f"({meanings[x[0]]})" if x[0] in meanings else x[0], quoted[0])

        text = self.refer.in_words(re.sub("`([^`]+)`", spelt_out, text))
        for pattern, words in _FOR_A_LETTER.items():
            text = re.sub(pattern, words, text)
        return text

    def hypothesis(self, flag: ClaimResult) -> Words:
        """Return the relations under which a flagged theorem holds, and the parameter sets that meet them."""
        met = f", which {self.refer.values(*flag.holds_if_met_at)} meet" if flag.holds_if_met_at else ""
        return [*self.relations(flag, flag.holds_if or ()), met]

    def shorthands(self, claim: Claim) -> Mapping[Symbol, Expr]:
        return system_of(claim, self.document).define

    def abbreviations(self, result: ClaimResult) -> dict[Symbol, Printed]:
        """Return the shorthands within a printed formula that are words, and so are likely to be ours."""
        system = system_of(result.claim, self.document)
        parts = (side.expr for cell in result.cells for side in cell.sides if not side.expr.is_Symbol)
        used = {x for part in parts for x in part.free_symbols}
        words = [x for x in system.define if x in used and _A_WORD.fullmatch(x.name)]
        ours = [x for x in words if x.name not in GREEK_LETTERS and x.name not in self.document.latex]
        return self.typesetter.shorthands(system, ours)

    def _own_names(self, result: ClaimResult) -> Glossary:
        define = self.shorthands(result.claim)
        return Glossary({x: f for x, f in result.where.items() if x not in define and x != self.refer.R0})


def is_equation(result: ClaimResult) -> bool:
    """Say whether a result equates formulas, whatever the other parts of its claim do."""
    return result.claim.asserts == "formula" and all(cell.op == "=" for cell in result.cells)
