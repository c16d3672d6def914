"""The claim `trace`: the trace of the Jacobian at the disease-free equilibrium, or of a block of it."""

from dataclasses import dataclass

from sympy import Add

from symmalaria.analysis.stability.jacobian import written_block
from symmalaria.claims.claim import FORMULA_CHANGES, Claim, States
from symmalaria.claims.compare import compare
from symmalaria.claims.judgement import Comparison
from symmalaria.claims.shapes import OneFormula


@dataclass(frozen=True, eq=False, kw_only=True)
class TraceClaim(Claim):
    kind, asserts, at_dfe = "trace", "formula", True

    printed: OneFormula
    states: States = None

    def judge(self, context, part):
        states = self.states or context.study.system.states
        J = written_block(context.study, states)  # keyed by pairs of states, with zeros left out
        trace = Add(*(J.get((x, x), 0) for x in states))
        return compare(context, [Comparison(self.printed.formula, trace)], at_dfe=True, derived=trace)

    def effect(self, context, part):
        return FORMULA_CHANGES

    def subject(self, part, R0):
        return ("The trace of the Jacobian at the disease-free equilibrium",)
