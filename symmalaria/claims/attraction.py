"""Whether every solution tends to a region. `checker/regions.py` has the theorem, and what refutes it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from flint import fmpq
from sympy import Add, Expr, S

from symmalaria.algebra.evaluation import Evaluator, rational
from symmalaria.algebra.expressions import Undefined, substitute, symbols_of
from symmalaria.algebra.plain_data import relation_text
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.sparse import Vector
from symmalaria.algebra.text import quoted
from symmalaria.analysis.equilibria.endemic_equations import endemic_point
from symmalaria.analysis.invariance.bounds import find_bounds
from symmalaria.analysis.invariance.state_space import (
    conserved,
    dfe_point,
    is_affine,
    kept_assumptions,
    on_states,
    rate_of,
    stays_inside,
)
from symmalaria.analysis.stability.global_dfe import lasting_totals, limit_set_bounds
from symmalaria.claims import refutation
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Judgement
from symmalaria.claims.proposals.common import Proposal
from symmalaria.claims.proposals.limit_sets import bounds_proposal, limit_steps
from symmalaria.claims.provisos import as_threshold
from symmalaria.claims.starts import supposed_of_states
from symmalaria.prover.assumptions import Assumptions
from symmalaria.prover.witness import ExactPoint

STARTS_FOR_EACH_BOUND = 4


class Attraction:
    """The question for an invariant region, or a limit. No `margins` may be negative on a limit set."""

    def __init__(
        self, context: ClaimContext, assumptions: Assumptions, bounds: Sequence[Relation], is_limit: bool
    ) -> None:
        self.context, self.study, self.assumptions = context, context.study, assumptions
        self.is_limit, self.needs_infection = is_limit, is_limit and self._is_about_infection(bounds)
        self.space = on_states(self.study, assumptions)
        sides = [r.gap for r in bounds if r.op != "!="] + [-r.gap for r in bounds if r.op == "="]
        self.margins = [g for g in sides if not self.space.proves(g, ">=")]

    def flag(self) -> Judgement | None:
        """Return None if the region is proved to attract. Otherwise return a flag, or raise `CannotJudge`."""
        if self._proof() is not None:
            return None
        for g in self.margins:
            if found := self._kept_outside(g) or self._at_rest_outside(g):
                return found
        if self.needs_infection:
            raise CannotJudge(
                "No solution that starts with infection was found to miss this limit. To have it proved, "
                "enter the endemic equilibrium as `stable`, with `scope: global`."
            )
        unproved = (
            "It was not shown that every solution has this limit"
            if self.is_limit
            else "The region is invariant, but it was not shown that every solution tends to it"
        )
        raise CannotJudge(f"{unproved}, and none was found that stays away.")

    def proposal(self) -> Proposal:
        """Return the data of the proof. It supposes no total but those under `assume`."""
        kept = [*map(relation_text, kept_assumptions(self.study))] or None
        return {"attraction": self._proof(), "totals": None, "kept": kept}

    def _proof(self) -> Proposal | None:
        if not self.margins:
            return {}
        study, assumptions = self.study, self.assumptions
        if any(symbols_of(g) & study.network.accumulators for g in self.margins):
            return None
        is_bounded = not find_bounds(study, assumptions, False).unbounded
        if (
            not (is_bounded and stays_inside(study, assumptions))
            or lasting_totals(study, assumptions) is None
        ):
            return None
        if self._all_rise(self.space):
            return bounds_proposal(study, assumptions) | {"steps": []}
        known = limit_set_bounds(study, assumptions) if study.has_dfe and not conserved(study) else None
        if known is not None and self._all_rise(self.space.where(*known.relations)):
            return bounds_proposal(study, assumptions) | {"steps": limit_steps(study, assumptions)}
        return None

    def _all_rise(self, known: Assumptions) -> bool:
        """Say whether each margin rises while it is negative, given those that have been shown to before."""
        left = list(self.margins)
        while left:
            if (g := next((g for g in left if self._rises(known, g)), None)) is None:
                return False
            left.remove(g)
            known = known.where(Relation(g, ">="))
        return True

    def _rises(self, known: Assumptions, g: Expr) -> bool:
        return known.proves(g, ">=") or known.where(Relation(g, "<")).proves(rate_of(self.study, g), ">")

    def _kept_outside(self, g: Expr) -> Judgement | None:
        """Flag a start outside a flat bound, if no solution comes any nearer than it."""
        context, rate = self.context, rate_of(self.study, g)
        if not is_affine(g, context.states):
            return None
        starts = self.space.where(*supposed_of_states(context), Relation(g, "<"), Relation(rate, "<="))
        if self.needs_infection:
            starts = starts.where(Relation(Add(*self.study.infected), ">"))
        inside = Assumptions(starts.given, starts.standing)
        for point in islice(inside.samples(context.states), STARTS_FOR_EACH_BOUND):
            point = context.complete(point)
            values = {p: rational(value) for p, value in point.items() if p not in context.states}
            level = Relation(substitute(g, values), "=", rational(Evaluator(point)(g)))
            on_level = Assumptions((level,), (), context.states)
            if context.admits(point) and on_level.proves(substitute(rate, values), "<="):
                self._check_total_is_open(g, point)
                beyond = self._beyond(g)
                way = "rises above" if beyond.op == "<" else "falls below"
                start = rational(Evaluator(point)(beyond.lhs))
                reason = f"{quoted(beyond)} at the witness, and from there the left side never {way} {start}"
                return self._flag(reason, point)
        return None

    def _check_total_is_open(self, g: Expr, point: ExactPoint) -> None:
        """Raise `CannotJudge` if a start differs from the size that the file gives a closed population."""
        study = self.study
        for members in conserved(study):
            total = Relation(Add(*members), "=", Add(*(study.reference_point[x] for x in members)))
            is_given = total.free_symbols.isdisjoint(study.free_sizes)
            if is_given and symbols_of(g) & set(members) and Evaluator(point).holds(total) is False:
                raise CannotJudge(
                    "The region is invariant. "
                    * (not self.is_limit)
                    + f"The total {quoted(total.lhs)} never changes, so a solution that starts outside "
                    f"stays outside. If the paper allows only {quoted(total)}, add that to `assume`."
                )

    def _at_rest_outside(self, g: Expr) -> Judgement | None:
        """Flag an equilibrium outside a bound."""
        context = self.context
        for admissible, equilibrium in self._equilibria():
            with suppress(Undefined):
                outside = admissible.where(Relation(substitute(g, equilibrium), "<"))
                for point in refutation.candidates(context, outside):
                    state = {x: Evaluator(point)(value) for x, value in equilibrium.items()}
                    start = {p: v for p, v in point.items() if p not in context.endemic_names} | state
                    if self._is_meant(start) and self._is_at_rest(start):
                        reason = f"the witness is an equilibrium with {quoted(self._beyond(g))}"
                        return self._flag(reason, start)
        return None

    def _is_at_rest(self, start: ExactPoint) -> bool:
        """Say whether a start is an exact equilibrium. One with nobody in a population is not meant."""
        study, value = self.study, Evaluator(start)
        if not all(isinstance(start[x], fmpq) and start[x] >= 0 for x in study.system.states):
            return False
        hosts = (members for members in study.network.populations if not set(members) <= set(study.infected))
        is_meant = self.context.admits(start) and all(any(start[x] for x in members) for members in hosts)
        return is_meant and all(value(rate) == 0 for rate in study.system.rates.values())

    def _equilibria(self) -> Iterator[tuple[Assumptions, Vector]]:
        context, study = self.context, self.study
        if study.has_dfe:
            yield self.assumptions, dfe_point(study)
            for other in study.dfe.others:
                yield self.assumptions, {x: study.names.written(value) for x, value in other.items()}
        for face in context.faces[: refutation.MAX_FACES_TO_SEARCH]:
            yield context.on(face).equilibrium.within(self.assumptions), endemic_point(study, face)

    def _beyond(self, g: Expr) -> Relation:
        """Return g < 0 with the states on the left, as in S + I > A/m."""
        fixed, moving = g.as_independent(*self.context.states, as_Add=True)
        if moving.could_extract_minus_sign():
            return Relation(-moving, ">", fixed)
        return Relation(moving, "<", -fixed)

    def _is_about_infection(self, bounds: Sequence[Relation]) -> bool:
        """Say whether a limit is one with infection, so that a start with none is not meant."""
        context, infected = self.context, self.study.infected if self.study.has_infected else ()
        alone = (r.gap for r in bounds if r.free_symbols & context.states <= {*infected})
        return bool(infected) and (
            any(r.free_symbols & context.endemic_names for r in bounds)
            or any(substitute(gap, dict.fromkeys(infected, S.Zero)) for gap in alone)
            or any(r.op == ">" for r in map(as_threshold, context.when) if r)
        )

    def _is_meant(self, start: ExactPoint) -> bool:
        return not self.needs_infection or any(start[x] for x in self.study.infected)

    def _flag(self, why: str, point: ExactPoint) -> Judgement:
        finding = "The region is invariant, but it does not attract every solution"
        if self.is_limit:
            finding = "Not every solution has this limit"
        return self.context.flag(f"{finding}: {why}.", "outside", point)
