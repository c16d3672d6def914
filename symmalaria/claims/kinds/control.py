"""The claims `hamiltonian`, `adjoint` and `optimal_control`: the conditions of Pontryagin's principle."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from sympy import Expr, Symbol

from symmalaria.algebra.evaluation import Evaluator, exact
from symmalaria.algebra.expressions import partial, substitute, symbols_of
from symmalaria.algebra.plain_data import formula_texts
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import quoted
from symmalaria.analysis.control.pontryagin import Hamiltonian
from symmalaria.analysis.control.variants import VariantHamiltonian
from symmalaria.checker.control import coupled_to, unclipped
from symmalaria.claims.claim import Claim, Effect, Phrase
from symmalaria.claims.compare import TRIED, check_not_vacuous, compare
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.control_witness import ControlWitnessSearch
from symmalaria.claims.judgement import CannotJudge, Comparison, Judgement, Refuter
from symmalaria.claims.proposals.common import Proposal, point_texts
from symmalaria.claims.shapes import ByControl, ByCostate, OneFormula
from symmalaria.model.control import ControlBounds
from symmalaria.model.printed import Printed
from symmalaria.prover.assumptions import Assumptions, is_zero
from symmalaria.prover.witness import ExactPoint


@dataclass(frozen=True, eq=False, kw_only=True)
class ControlClaim(Claim):
    """A claim on the problem of optimal control, in which the controls are free within their bounds."""

    asserts, at_dfe, needs_control = "formula", False, True

    def formula(self, part: str) -> Printed:
        return self.cells(part)[0].sides[0]

    def with_formula(self, part: str, expr: Expr) -> "ControlClaim":
        return self.restated({self.cells(part)[0].index: (Printed(expr),)})

    def agrees_with(self, H: VariantHamiltonian, context: ClaimContext, part: str) -> bool:
        """Say whether the printed formula is what another Hamiltonian gives."""
        gap = self.gap(H, context, part)
        return gap is not None and is_zero(context.read(gap))

    @abstractmethod
    def gap(self, H: VariantHamiltonian, context: ClaimContext, part: str) -> Expr | None:
        """Return what is zero if the printed formula follows from `H`, or None if it cannot follow."""


@dataclass(frozen=True, eq=False, kw_only=True)
class HamiltonianClaim(ControlClaim):
    kind = "hamiltonian"

    printed: OneFormula

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        H = Hamiltonian(context.study.system).as_written
        return compare(context, [Comparison(self.formula(part), H)], derived=H)

    def gap(self, H: VariantHamiltonian, context: ClaimContext, part: str) -> Expr:
        return self.formula(part).expr - substitute(H.formula, H.held)

    def effect(self, context: ClaimContext, part: str) -> None:
        return None

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return ("The Hamiltonian",)


@dataclass(frozen=True, eq=False, kw_only=True)
class AdjointClaim(ControlClaim):
    kind = "adjoint"

    printed: ByCostate

    def whole_subject(self, R0: Symbol) -> Phrase:
        return ("The adjoint equations",)

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        H = Hamiltonian(context.study.system)
        rate = H.shown(H.adjoint(Symbol(part)))
        return compare(context, [Comparison(self.formula(part), rate)], derived=rate)

    def gap(self, H: VariantHamiltonian, context: ClaimContext, part: str) -> Expr:
        return self.formula(part).expr + H.slope(Symbol(part))

    def effect(self, context: ClaimContext, part: str) -> Effect:
        return Effect(
            "result", "The adjoint system changes, and with it any control that is computed from it."
        )

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return "The rate of change of the costate of ", Symbol(part)


@dataclass(frozen=True, eq=False, kw_only=True)
class OptimalControlClaim(ControlClaim):
    kind = "optimal_control"
    is_headline = True

    printed: ByControl

    def whole_subject(self, R0: Symbol) -> Phrase:
        return ("The optimal controls",)

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        if Symbol(part) in context.fixed:
            raise CannotJudge(f"`{part}` must be free to vary. Take it out of `set`.")
        control = PrintedControl(context, Symbol(part), self.formula(part))
        if control.H.is_linear_in(control.name) and not control.side:
            switching = quoted(control.H.shown(control.H.slopes[control.name]))
            raise CannotJudge(
                f"The Hamiltonian is linear in `{part}`, so it has no stationary value. The control is at a "
                f"bound, or is singular where {switching} stays zero. That function and "
                "its rates of change can be checked with `statement` and `derivative`."
            )
        found = control.at_a_bound() or control.at_a_root() or control.rearranged() or control.refuted()
        return replace(found or Judgement("undecided", TRIED), derived=control.derived)

    def refuter(self, context: ClaimContext, flag: Judgement, part: str) -> Refuter:
        control = PrintedControl(context, Symbol(part), self.formula(part))
        initial = {x: exact(value) for x, value in context.base.system.initial.items() if value > 0}
        return lambda point, thorough: control.refuted(initial | point) or control.refuted(point)

    def gap(self, H: VariantHamiltonian, context: ClaimContext, part: str) -> Expr | None:
        control = PrintedControl(context, Symbol(part), self.formula(part))
        slope = context.read(H.slope(control.name))
        if control.name not in symbols_of(slope) or not control.has_right_bounds:
            return None
        return substitute(slope, {control.name: control.core})

    def proposal(self, context: ClaimContext, found: Judgement, part: str) -> Proposal:
        control = PrintedControl(context, Symbol(part), self.formula(part))
        if found.verdict != "confirmed" or control.side or not (solved := control.others_solved()):
            return {}
        roots = {u: context.costates.joined(root) for u, root in solved.items()}
        point = control.point_with_values([control.core, *solved.values()])
        return {
            "solved": formula_texts(roots),
            "solved_at": point_texts(context.costates.joined_point(point)),
        }

    def effect(self, context: ClaimContext, part: str) -> Effect:
        return Effect("result", "The characterisation of the optimal control changes.")

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return "The optimal control ", Symbol(part)


class PrintedControl:
    """A printed control is its `core`, clipped to `ends`. Both are written out, as `slopes` are."""

    def __init__(self, context: ClaimContext, name: Symbol, printed: Printed) -> None:
        self.context, self.name, self.printed = context, name, printed
        self.H = H = Hamiltonian(context.study.system)
        self.slopes = {u: context.read(slope) for u, slope in H.slopes.items()}
        self.core, *ends = unclipped(context.read(printed.expr), context.states | context.costates.parts)
        self.ends, self.bounds = ControlBounds(*ends), H.problem.bounds[name]
        self.is_bare = self.ends == (None, None)
        low, high = self.bounds.map(context.read)
        #: 1 if it is just the lower bound, -1 if it is just the upper one, and otherwise 0.
        self.side = (self.core == low) - (self.core == high) if self.is_bare else 0
        #: The bounds that the formula takes into account.
        self.meant = self.bounds if self.side else self.bounds.on_the_sides_of(self.ends)
        self.assumptions: Assumptions = context.assumptions(context.states)

    @cached_property
    def stationary(self) -> Expr | None:
        """The model's stationary value, or None if it has no formula."""
        value = self.H.stationary(self.name)
        return None if value is None else self.H.shown(value)

    @property
    def derived(self) -> Expr | None:
        """The stationary value, clipped on the sides on which the printed one is."""
        return None if self.stationary is None else self.meant.clip(self.stationary)

    @cached_property
    def has_right_bounds(self) -> bool:
        """Whether it is clipped at no other values than its bounds."""
        pairs = zip(self.ends, self.bounds.map(self.context.read), strict=True)
        clipped = [(end, bound) for end, bound in pairs if end is not None]
        return all(bound is not None and self.assumptions.proves(end, "=", bound) for end, bound in clipped)

    def at_a_bound(self) -> Judgement | None:
        """Confirm one case of a control that is given by cases: a bound, from which H does not improve."""
        slope = self.side * self.H.problem.sign * self.slopes[self.name]
        if not self.side or not self.assumptions.proves(substitute(slope, {self.name: self.core}), ">="):
            return None
        check_not_vacuous(self.assumptions)
        return Judgement("confirmed", f"The Hamiltonian does not improve as `{self.name}` leaves this bound.")

    def at_a_root(self) -> Judgement | None:
        """Confirm a stationary value that is bare or has the right bounds, unless it is the worst choice."""
        if not self.has_right_bounds or (solved := self.others_solved()) is None:
            return None
        check_not_vacuous(self.assumptions)
        u, goal = self.name, self.H.problem.goal
        curvature = substitute(self.context.read(self.H.curvature(u)), {**solved, u: self.core})
        if self.assumptions.proves(curvature, "<="):
            raise CannotJudge(
                f"The Hamiltonian is stationary at this value, but curves the wrong way for it to {goal} the "
                "cost. Check the `goal`, and the signs in the `cost`."
            )
        reason = f"It is the value of `{u}` at which the Hamiltonian is stationary"
        reason += f" in {quoted(u, *solved)} together" if solved else ""
        return Judgement("confirmed", reason + self._clipping())

    def rearranged(self) -> Judgement | None:
        """Confirm a formula that holds the control itself, if it only rearranges dH/du = 0."""
        u, problem = self.name, self.H.problem
        if u not in symbols_of(self.core) or not self.has_right_bounds:
            return None
        k = partial(partial(self.context.read(problem.cost), u), u)
        gap = self.slopes[u] - k * (u - self.core)
        if not (is_zero(gap) and self.assumptions.proves(problem.sign * k, ">")):
            return None
        check_not_vacuous(self.assumptions)
        reason = f"It is the equation for `{u}` that makes the Hamiltonian stationary"
        return Judgement("confirmed", reason + self._clipping())

    def refuted(self, given: ExactPoint | None = None) -> Judgement | None:
        search = ControlWitnessSearch(self.context, self.H, self.name, self.printed, self.meant)
        return search.flag(self.derived, given)

    def _clipping(self) -> str:
        """Return the end of a confirmation, which names any bound that a clipped formula may still pass."""
        if self.is_bare:
            return "."
        for word, op, end, bound in zip(
            ("lower", "upper"), (">=", "<="), self.ends, self.bounds, strict=True
        ):
            is_left_out = end is None and bound is not None
            if is_left_out and not self.assumptions.proves(self.core, op, self.context.read(bound)):
                return f", clipped on one side. It leaves out the {word} bound, {quoted(bound)}."
        return ", clipped to its bounds."

    def others_solved(self) -> dict[Symbol, Expr] | None:
        """Return the roots of the other controls that the core needs to be a root, or None if it is none."""
        u, held = self.name, symbols_of(self.core)
        if u in held:
            return None
        if self._is_root({}):
            return {}
        others = [v for v in coupled_to(self.slopes, u)[1:] if v not in held]
        roots = self.H.solved_together(others, {u: self.context.costates.joined(self.core)})
        solved = {v: self.context.read(root) for v, root in roots.items()}
        is_rational = all(root.is_rational_function() for root in (self.core, *solved.values()))
        return solved if solved and is_rational and self._is_root(solved) else None

    def point_with_values(self, formulas: list[Expr]) -> ExactPoint:
        """Return an admissible point at which some formulas have values."""
        names = self.context.states.union(*map(symbols_of, formulas))
        for point in chain(self.assumptions.samples(names), self.assumptions.spread(names)):
            if Evaluator(point).meets(Relation(formula**2, ">=") for formula in formulas):
                return self.context.complete(point)
        raise CannotJudge("no values were found at which the stationary values exist")

    def _is_root(self, solved: dict[Symbol, Expr]) -> bool:
        goal = Relation(substitute(self.slopes[self.name], {**solved, self.name: self.core}), "=")
        return self.assumptions.quick_witness(goal) is None and bool(self.assumptions.decide(goal).proof)
