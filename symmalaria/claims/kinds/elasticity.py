"""The claim `elasticity`: sensitivity indices (p/Q) dQ/dp, of R0 or of another quantity Q."""

from dataclasses import dataclass, replace

from flint import fmpq
from sympy import Expr, S, Symbol

from symmalaria.algebra.evaluation import Number, as_sympy, sign
from symmalaria.algebra.expressions import symbols_of
from symmalaria.algebra.text import quoted
from symmalaria.analysis.numeric_model import elasticities_at
from symmalaria.analysis.r0.elasticity import elasticity_formulas
from symmalaria.analysis.study import Study
from symmalaria.claims.claim import FORMULA_CHANGES, Claim, Effect, Phrase
from symmalaria.claims.compare import compare, compare_number
from symmalaria.claims.context import ClaimContext, has_dfe
from symmalaria.claims.judgement import CannotJudge, Comparison, Judgement
from symmalaria.claims.proposals.common import Proposal
from symmalaria.claims.proposals.counting import counting_proposal
from symmalaria.claims.shapes import ByParameter
from symmalaria.model.printed import Printed


@dataclass(frozen=True, eq=False, kw_only=True)
class ElasticityClaim(Claim):
    kind, asserts, at_dfe = "elasticity", "formula", True

    printed: ByParameter
    of: Expr | None = None

    @property
    def depends_on_split(self) -> bool:
        return self.of is None

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        study, parameter = context.study, Symbol(part)
        printed = self.printed.entries[parameter]
        quantity = study.R0_symbol**context.R0_power if self.of is None else self.of
        written = _at_the_dfe(context, quantity)
        if parameter in context.base.system.define:
            raise CannotJudge(
                f"`{parameter}` is a shorthand, so it cannot vary by itself. Make it a parameter."
            )
        if context.at is not None and printed.last_place is not None:
            value = self._value(context, written, parameter)
            found = compare_number(context, printed, value, as_sympy(value))
            return replace(found, printed_text=printed.text)
        if study.R0_symbol in symbols_of(written):
            raise CannotJudge("R0 has no closed form, so only numbers can be compared with its elasticities.")
        varied = context.base if parameter in context.fixed else study
        found = _in_symbols(context, varied, printed, quantity, parameter)
        tied = [p for p, value in context.fixed.items() if parameter in study.system.names_in(value)]
        if found.verdict != "flagged" or not tied or varied is context.base or not has_dfe(context.base):
            return found
        if _in_symbols(context, context.base, printed, quantity, parameter).verdict != "flagged":
            raise CannotJudge(
                f"It fails if {quoted(*tied)} changes with `{parameter}`, as `set` says, but not if that is "
                "held still. To hold it still, give the relation under `when` instead."
            )
        return found

    def _value(self, context: ClaimContext, written: Expr, parameter: Symbol) -> Number:
        """Return the elasticity of a written-out quantity at the claim's parameter set."""
        point = context.point
        if self.of is None or context.mentions_R0(self.of):
            _ = context.numbers.R0  # raises where the set breaks a standing condition
        if self.of is None:
            point = dict.fromkeys(context.study.dfe.free, fmpq(1)) | point
        value = context.evaluator(point)
        if not sign(value(written)):
            raise CannotJudge("The quantity is zero at this set, so it has no elasticity.")
        if parameter not in point:
            raise CannotJudge(f"The set has no value for {quoted(parameter)}.")
        return elasticities_at(value, written, [parameter], context.numbers)[parameter]

    def proposal(self, context: ClaimContext, found: Judgement, part: str) -> Proposal:
        return counting_proposal(self, context, found, part) if self.of is None else {}

    def effect(self, context: ClaimContext, part: str) -> Effect:
        return FORMULA_CHANGES

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return "The elasticity of ", R0 if self.of is None else self.of, " to ", Symbol(part)


def _in_symbols(
    context: ClaimContext, study: Study, printed: Printed, quantity: Expr, parameter: Symbol
) -> Judgement:
    """Judge a formula against the elasticity in `study`, whose other parameters are held still."""
    names, formulas = elasticity_formulas(study, quantity)
    pair, standing = Comparison(printed, formulas.get(parameter, S.Zero)), context.mentions_R0(quantity)
    return compare(context, [pair], names, at_dfe=True, standing=standing, derived=pair.derived)


def _at_the_dfe(context: ClaimContext, quantity: Expr) -> Expr:
    """Return a quantity written out, with any state at its disease-free value."""
    written = context.read(quantity)
    if symbols_of(written) & context.variables:
        written = context.read(quantity, states_at_dfe=True)
        if symbols_of(written) - context.study.reserved or symbols_of(written) & context.endemic_names:
            raise CannotJudge(
                "Elasticities of an endemic equilibrium are not derived; give its formula under `of`."
            )
    return written
