"""The claim `centre_manifold`: the null vectors at R0 = 1, and Castillo-Chavez and Song's a and b."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

from sympy import Symbol

from symmalaria.claims.at_threshold import checker_gaps
from symmalaria.claims.bifurcation_shapes import COEFFICIENTS, VECTORS, VectorsAndCoefficients
from symmalaria.claims.claim import Effect, Phrase, States
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Judgement
from symmalaria.claims.kinds.bifurcation import MovesAParameter
from symmalaria.claims.null_vectors import COEFFICIENT_CHANGES, VectorTrial


@dataclass(frozen=True, eq=False, kw_only=True)
class CentreManifoldClaim(MovesAParameter):
    """If `halved`, a has the factor 1/2 of van den Driessche and Watmough (2002)."""

    kind, asserts, at_dfe = "centre_manifold", "formula", True
    on_centre_manifold = True

    printed: VectorsAndCoefficients
    parameter: Symbol | None = None
    states: States = None
    halved: bool = False

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        if part == "b" and self.parameter is None:
            raise CannotJudge(
                "The coefficient b is a derivative by one parameter. Name it under `parameter`."
            )
        if context.is_on_equilibrium:
            raise CannotJudge("The centre manifold is that of the DFE. Write a value there as `X_dfe`.")
        with checker_gaps():
            return VectorTrial(self, context, part).verdict()

    def for_diagnosis(self, context: ClaimContext, part: str) -> Self:
        focused = replace(self, printed=replace(self.printed, in_hand=part))
        with suppress(CannotJudge), checker_gaps():  # it may have been flagged only for a name
            if self.at is None:
                relations = VectorTrial(self, context, part).hypotheses_of_threshold()
                return replace(focused, when=(*self.when, *relations))
        return focused

    def effect(self, context: ClaimContext, part: str) -> Effect | None:
        judged = [c for c in COEFFICIENTS if c in self.printed.entries and (c == "a" or self.parameter)]
        with suppress(CannotJudge), checker_gaps():
            if part in judged:
                return VectorTrial(self, context, part).effect()
            if carried := [c for c in judged if VectorTrial(self, context, c).carries_a_wrong_vector()]:
                return Effect("result", f"It is carried into the coefficient {carried[0]}.")
        return None if part in VECTORS else COEFFICIENT_CHANGES

    def whole_subject(self, R0: Symbol) -> Phrase:
        return ("The centre-manifold analysis",)

    def subject(self, part: str, R0: Symbol) -> Phrase:
        if part in COEFFICIENTS:
            return (f"The coefficient {part} of Castillo-Chavez and Song",)
        return f"The {part} null vector of the Jacobian at the disease-free equilibrium, where ", R0, " is 1"
