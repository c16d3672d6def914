"""The claim `lyapunov`: a printed function is never negative, and never increases along solutions.

The theorem that the function serves is judged apart.
"""

from dataclasses import dataclass, replace

from sympy import Dummy, Expr, S, Symbol, log

from symmalaria.algebra.expressions import partial, substitute, symbols_of
from symmalaria.algebra.relation import Relation
from symmalaria.claims.claim import Claim, Effect, Phrase, StateBounds
from symmalaria.claims.compare import check_not_vacuous, compare
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import Comparison, Judgement
from symmalaria.claims.kinds.derivative import derivative_of, goh_volterra_proof, shown_rate
from symmalaria.claims.kinds.stability import EQUILIBRIA, EquilibriumName
from symmalaria.claims.lyapunov_proofs import own_function
from symmalaria.claims.proposals.common import Proposal
from symmalaria.claims.proposals.lyapunov import dissipation_proposal
from symmalaria.claims.shapes import OneFormula
from symmalaria.model.printed import Printed
from symmalaria.prover.assumptions import Assumptions


@dataclass(frozen=True, eq=False, kw_only=True)
class LyapunovClaim(Claim):
    kind, asserts, at_dfe = "lyapunov", "property", False
    derived_caption = "Its derivative along solutions:"

    printed: OneFormula
    equilibrium: EquilibriumName = "dfe"
    region: StateBounds = ()

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        function, endemic = self.printed.formula, self.equilibrium == "endemic"
        rate = derivative_of(context, function.expr)
        derived, falls = shown_rate(context, function.expr, rate), Comparison(Printed(rate), S.Zero, op="<=")
        proof = goh_volterra_proof(context, function.expr)
        parts = [proof or compare(context, [falls], endemic=endemic, sides=("the derivative", ""))]
        if parts[0].verdict != "flagged":
            parts.append(_non_negative(context, function, endemic))
        if parts[-1].verdict == "flagged":
            repair, where = own_function(context, endemic)
            return replace(parts[-1], derived=derived, repair=repair, where=where)
        if undecided := [found for found in parts if found.verdict == "undecided"]:
            return replace(undecided[0], derived=derived)
        reason = "The function is never negative, and its derivative along solutions is never positive."
        conditions = tuple(dict.fromkeys(c for found in parts for c in found.conditions))
        return Judgement("confirmed", reason, conditions, derived=derived)

    @property
    def lyapunov_function(self) -> Expr | None:
        weights = {name: value for name, value in self.fixed.items() if name in self.symbols}
        return None if self.undeclared else substitute(self.printed.formula.expr, weights)

    def proposal(self, context: ClaimContext, found: Judgement, part: str) -> Proposal:
        return dissipation_proposal(context, found, self.printed.formula.expr)

    def effect(self, context: ClaimContext, part: str) -> Effect:
        return Effect("result", "A proof of global stability by this function fails.")

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return (f"A Lyapunov function for {EQUILIBRIA[self.equilibrium]}",)


def _non_negative(context: ClaimContext, printed: Printed, endemic: bool) -> Judgement:
    written = context.at_values(context.read(printed.expr))
    if logarithms := sorted(written.atoms(log), key=str):
        assumptions = context.assumptions(symbols_of(written), endemic=endemic)
        if _by_tangents(written, logarithms, assumptions):
            check_not_vacuous(assumptions)
            return Judgement("confirmed", "", context.conditions())
    pair = Comparison(printed, S.Zero, op=">=")
    return compare(context, [pair], endemic=endemic, sides=("the function", ""))


def _by_tangents(function: Expr, logarithms: list[Expr], assumptions: Assumptions) -> bool:
    """Prove a function non-negative with u - 1 for each log u that is subtracted, or else 1 - 1/u."""
    slack = {term: Dummy() for term in logarithms}
    linear = function.xreplace(slack)
    lowest, slopes = {}, []
    for term, t in slack.items():
        slope, u = partial(linear, t), term.args[0]
        if symbols_of(slope) & set(slack.values()):
            return False
        falls = assumptions.quick_witness(Relation(slope, "<=")) is None
        lowest[term] = u - 1 if falls else 1 - 1 / u
        slopes.append(-slope if falls else slope)
    return all(assumptions.proves(goal, ">=") for goal in [*slopes, function.xreplace(lowest)])
