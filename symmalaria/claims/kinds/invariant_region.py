"""The claim `invariant`: no solution leaves a region, by Nagumo's condition on each of its faces.

Equations that are said to attract, as in "N tends to A/m", are a limit. Nothing is claimed of invariance.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import TYPE_CHECKING

from flint import fmpq
from sympy import Pow, S, Symbol

from symmalaria.algebra.digits import about_text
from symmalaria.algebra.evaluation import Evaluator, as_sympy
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import quoted
from symmalaria.analysis.invariance.leaving import Exit, exit_at
from symmalaria.analysis.invariance.state_space import (
    flow_on_faces,
    has_values_throughout,
    is_affine,
    is_never_reached,
    rate_of,
)
from symmalaria.claims.claim import Claim, Effect, Phrase
from symmalaria.claims.compare import TRIED, check_not_vacuous
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Difference, Judgement, Refuter
from symmalaria.claims.proposals.common import Proposal
from symmalaria.claims.proposals.regions import exit_proposal, invariance_proposal
from symmalaria.claims.shapes import Relations
from symmalaria.claims.starts import supposed_of_states
from symmalaria.prover.assumptions import Assumptions
from symmalaria.prover.witness import ExactPoint

if TYPE_CHECKING:
    from symmalaria.claims.attraction import Attraction

MAX_EXCLUDED_SURFACES = 3  # bounds written with `!=`, each of which doubles the work


@dataclass(frozen=True, eq=False, kw_only=True)
class InvariantRegionClaim(Claim):
    kind, asserts, at_dfe = "invariant", "property", False
    is_headline = True

    printed: Relations
    attracting: bool = False

    @property
    def is_limit(self) -> bool:
        return self.attracting and all(relation.op == "=" for relation in self.printed.shown())

    @property
    def predicate(self) -> str:  # type: ignore[override]
        if self.is_limit:
            return " holds in the limit, along every solution"
        return " bounds an invariant region" + " that attracts every solution" * self.attracting

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        if not context.states.isdisjoint(context.premises.fixed.keys() - context.absent):
            raise CannotJudge("A claim on an invariant region cannot `set` a state; print it as a bound.")
        context, bounds, assumptions = self._read(context)
        if self.is_limit:
            check_not_vacuous(assumptions.where(*supposed_of_states(context), nonnegative=context.states))
            flag = self._attraction(context, assumptions, bounds).flag()
            return flag or Judgement("confirmed", "Every solution has this limit.", context.conditions([]))
        study, printed = context.study, self.printed.shown()
        needs: list[Relation] = []
        open_faces: list[str] = []
        for piece in _pieces(bounds):
            closed = [bound.closed() for bound in piece]
            for bound, goal, decision in flow_on_faces(study, assumptions, piece):
                face = quoted(replace(printed[closed.index(bound)] if bound in closed else bound, op="="))
                needs += decision.needs
                if decision.proof and is_affine(bound.gap, context.states):
                    continue
                starts = [*piece, *supposed_of_states(context)]
                allowed = assumptions.where(*supposed_of_states(context))
                for point in _points_on(context, allowed, piece, bound, goal, decision.witness):
                    full = context.complete(point)
                    if context.admits(full) and (found := exit_at(study, starts, bound, full)):
                        return _flag(context, face, goal, point, found)
                if not (decision.proof and has_values_throughout(study, assumptions, bound.gap)):
                    open_faces.append(face)
            strict = [bound for bound in piece if bound.op in ("<", ">")]
            reached = [bound for bound in strict if not is_never_reached(study, assumptions, bound, piece)]
            open_faces += [quoted(replace(bound, op="=")) for bound in reached]
        if open_faces:
            raise CannotJudge(f"The direction of the flow is open where {open_faces[0]}. {TRIED}")
        powers = [power for rate in study.system.rates.values() for power in rate.atoms(Pow)]
        steep = [power for power in powers if _may_be_steep(power, context)]
        if steep and any(bound.op in ("<", ">", "!=") for bound in bounds):
            raise CannotJudge(
                f"With {quoted(steep[0])} in a rate, a solution may reach a strict bound in finite time."
            )
        check_not_vacuous(
            assumptions.where(*bounds, *supposed_of_states(context), nonnegative=context.states)
        )
        reason = "On each face of the region, the flow does not point outwards (Nagumo's condition)."
        if not self.attracting:
            return Judgement("confirmed", reason, context.conditions(needs))
        flag = self._attraction(context, assumptions, bounds).flag()
        return flag or Judgement(
            "confirmed", f"{reason} Every solution tends to it.", context.conditions(needs)
        )

    def refuter(self, context: ClaimContext, flag: Judgement, part: str) -> Refuter | None:
        from symmalaria.claims.plausible_states import StateSearch  # an audit with no flag needs none

        if context.at is not None or self.is_limit:
            return None
        _, bounds, _ = self._read(context)
        faces = []
        for piece in _pieces(bounds):
            starts = [*piece, *supposed_of_states(context)]
            for bound, printed in zip(map(Relation.closed, piece), self.printed.shown(), strict=True):
                goal = Relation(rate_of(context.study, bound.gap), "=" if bound.op == "=" else ">=")
                given = [replace(bound, op="="), *(r for r in starts if r.closed() != bound)]
                search = StateSearch(context, flag, given, [goal], within_bounds=False)
                faces.append((search, starts, bound, goal, quoted(replace(printed, op="="))))

        def refuted(parameters: ExactPoint, thorough: bool) -> Judgement | None:
            for search, starts, bound, goal, face in faces:
                point = search.found(parameters, {}, thorough)
                if point and (found := exit_at(context.study, starts, bound, context.complete(point))):
                    return _flag(context, face, goal, point, found)
            return None

        return refuted

    def _read(self, context: ClaimContext) -> tuple[ClaimContext, list[Relation], Assumptions]:
        """Return the bounds, and the hypotheses but those on states, which solutions may leave."""
        if context.at is not None:
            context = context.with_values_fixed()
        bounds = [relation.map(context.read) for relation in self.printed.shown()]
        every = context.assumptions(set().union(*(bound.free_symbols for bound in bounds)) - context.states)
        given = tuple(r for r in every.given if not r.free_symbols & context.states)
        return context, bounds, replace(every, given=given)

    def proposal(self, context: ClaimContext, found: Judgement, part: str) -> Proposal:
        context, bounds, assumptions = self._read(context)
        pieces, supposed = list(_pieces(bounds)), supposed_of_states(context)
        if found.evidence == "outside":
            return {"stays_outside": True}
        if found.verdict == "flagged":
            return exit_proposal(context, [(*piece, *supposed) for piece in pieces], found)
        region, pieces = ([], []) if self.is_limit else (bounds, pieces)
        inside = assumptions.where(*region, *supposed, nonnegative=context.states)
        proposal = invariance_proposal(context, assumptions, pieces, inside)
        if self.attracting:
            proposal |= self._attraction(context, assumptions, bounds).proposal()
        return proposal

    def effect(self, context: ClaimContext, part: str) -> Effect:
        if self.is_limit:
            reason = "Solutions need not tend to this limit, so an argument that uses it has a gap."
            return Effect("result", reason)
        reason = "The region is not invariant, so what is proved on it is not proved for all time."
        if self.attracting:
            reason = "What is proved on the region is not proved for every solution, or not for all time."
        return Effect("conclusion", reason)

    def subject(self, part: str, R0: Symbol) -> Phrase:
        if self.is_limit:
            return ("The limit of every solution",)
        return ("A forward-invariant region" + " that attracts every solution" * self.attracting,)

    def _attraction(self, context: ClaimContext, known: Assumptions, bounds: list[Relation]) -> "Attraction":
        from symmalaria.claims.attraction import Attraction

        return Attraction(context, known, bounds, self.is_limit)


def _pieces(bounds: Sequence[Relation]) -> Iterator[tuple[Relation, ...]]:
    """Yield the parts into which each `!=` cuts a region. No solution passes between them and stays in it."""
    if sum(bound.op == "!=" for bound in bounds) > MAX_EXCLUDED_SURFACES:
        raise CannotJudge(f"It has more than {MAX_EXCLUDED_SURFACES} relations with `!=`.")
    return product(*([replace(b, op="<"), replace(b, op=">")] if b.op == "!=" else [b] for b in bounds))


def _points_on(
    context: ClaimContext,
    assumptions: Assumptions,
    bounds: Sequence[Relation],
    bound: Relation,
    goal: Relation,
    witness: ExactPoint | None,
) -> Iterator[ExactPoint]:
    """Yield points of a face at which solutions may leave: the witness, one away from the edges, and more."""
    others = [other for other in bounds if other.closed() != bound]
    face = assumptions.where(*others, replace(bound, op="="), nonnegative=context.states)
    if witness is not None:
        yield witness
        yield from filter(None, [face.witness(goal)])
    yield from face.samples(context.states)
    for point in assumptions.samples(set().union(*(r.free_symbols for r in face.relations))):
        origin = point | dict.fromkeys(context.states, fmpq(0))
        if Evaluator(origin).meets(face.relations):
            yield origin


def _flag(context: ClaimContext, face: str, goal: Relation, point: ExactPoint, found: Exit) -> Judgement:
    reason = f"At the witness, where {face}, solutions leave the region: "
    if found.order == 1:
        reason += f"the margin changes at the rate {about_text(found.value)}."
    else:
        reason += f"the first derivative of the margin that is not zero, of order {found.order}, "
        reason += f"is {about_text(found.value)}."
    outward = Difference(f"the face {face}", found.derivative, S.Zero, as_sympy(found.value), S.Zero, goal.op)
    return context.flag(reason, "point", point, differences=(outward,))


def _may_be_steep(power: Pow, context: ClaimContext) -> bool:
    """Say whether a power of the states may have an infinite slope at zero, as a square root has."""
    if power.exp.is_Integer or not power.base.free_symbols & context.states:
        return False
    return not Assumptions().proves(power.exp, ">=", S.One)
