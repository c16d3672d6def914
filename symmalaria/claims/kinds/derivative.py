"""The claim `derivative`: the derivative of a quantity along solutions, or a bound on it."""

from dataclasses import dataclass, replace
from typing import Literal

from sympy import Expr, S, Symbol, log

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import Undefined, partial, size, substitute, symbols_of
from symmalaria.algebra.polynomials import factor
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.invariance.state_space import rate_of
from symmalaria.analysis.stability.goh_volterra import Expansion, Unsuitable
from symmalaria.analysis.structure.terms import collected, terms_of
from symmalaria.claims.claim import INEQUALITY_FAILS, Claim, Effect, Phrase, StateBounds
from symmalaria.claims.compare import compare
from symmalaria.claims.context import ClaimContext, has_dfe
from symmalaria.claims.judgement import Comparison, Judgement
from symmalaria.claims.shapes import OneFormula, PrintedCell
from symmalaria.errors import logger
from symmalaria.model.system import at_endemic

MAX_SIZE_TO_COLLECT = 200
_WORDS = {
    "=": "The value of",
    "<=": "An upper bound on",
    "<": "A strict upper bound on",
    ">=": "A lower bound on",
    ">": "A strict lower bound on",
}
_BY_MEANS = (
    "With `x = x_star*y`, the derivative is at most a sum of terms `c*(1 + log(m) - m)` over monomials m in "
    "y, and every c is proved non-negative at an endemic equilibrium."
)


@dataclass(frozen=True, eq=False, kw_only=True)
class DerivativeClaim(Claim):
    kind, asserts, at_dfe = "derivative", "formula", False

    printed: OneFormula
    of: Expr
    relation: Literal["=", "<=", ">=", "<", ">"] = "="
    region: StateBounds = ()

    def cells(self, part: str) -> list[PrintedCell]:
        return [replace(cell, op=self.relation) for cell in self.printed.cells()]

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        printed, rate = self.printed.formula, derivative_of(context, self.of)
        never_increases = self.relation == "<=" and printed.expr is S.Zero
        found = goh_volterra_proof(context, self.of) if never_increases else None
        pair = Comparison(printed, rate, op=Relation(S.Zero, self.relation).mirrored().op)
        found = found or compare(context, [pair], sides=("the printed side", "the derivative"))
        return replace(found, derived=shown_rate(context, self.of, rate))

    def effect(self, context: ClaimContext, part: str) -> Effect | None:
        return None if self.is_identity else INEQUALITY_FAILS

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return f"{_WORDS[self.relation]} the time derivative of ", self.of


def derivative_of(context: ClaimContext, quantity: Expr) -> Expr:
    """Return the derivative along solutions, with like terms added up where that shortens it."""
    rate = rate_of(context.study, context.read(quantity, placed=False))
    if size(rate) >= MAX_SIZE_TO_COLLECT:
        return rate
    return min(rate, collected(terms_of(rate, context.states)), key=size)


def shown_rate(context: ClaimContext, quantity: Expr, rate: Expr) -> Expr:
    """Return the derivative with the shorthands that hold no state left as they are, if that is shorter."""
    study, system = context.study, context.study.system
    varying = {x: system.define[x] for x, f in system.shorthands.items() if symbols_of(f) & context.states}
    for _ in varying:
        quantity = substitute(quantity, varying)
    short = rate_of(study, quantity)
    return min(rate, study.plain(study.names.recognised(short)) if has_dfe(study) else short, key=size)


def goh_volterra_proof(context: ClaimContext, function: Expr) -> Judgement | None:
    """Prove that a weighted Goh-Volterra sum never increases, if `function` is one."""
    written, study = context.read(function), context.study
    states = [x for x in study.system.states if x in symbols_of(written)]
    if context.at or not written.has(log) or not all(at_endemic(x) in symbols_of(written) for x in states):
        return None
    try:
        weights = {x: factor(partial(written, x) * x / (x - at_endemic(x))) for x in states}
        if any(symbols_of(weight) & context.states for weight in weights.values()):
            return None
        at_equilibrium = context.assumptions((), endemic=True)
        expansion = Expansion({x: study.system.rates[x] for x in states}, context.states, at_equilibrium)
        if not at_equilibrium.is_inhabited() or expansion.negative_monomials(weights) is None:
            return None
    except (Unsuitable, TooLarge, Undefined) as error:
        logger.debug("`%s` is left to the sign prover: %r", function, error)
        return None
    if not all(at_equilibrium.proves(weight, ">=") for weight in weights.values()):
        return None
    reason = "The derivative is never positive."
    return Judgement("confirmed", reason, context.conditions(), steps=(_BY_MEANS,))
