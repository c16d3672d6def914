"""Bounds on totals of states that every solution comes to respect, and that none leaves once inside.

If a total N has N' <= A - m N with m > 0, then by comparison its upper limit is at most A/m, and the set
N <= A/m is forward invariant. The same holds for a bound above which N' < 0.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sympy import Add, Expr, Min, Mul, S, Symbol

from symmalaria.algebra.expressions import extremum, partial, substitute, symbols_of
from symmalaria.algebra.polynomials import factor, plainly_positive
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.sparse import Vector
from symmalaria.algebra.text import quoted
from symmalaria.analysis.invariance.gompertz import without_gompertz
from symmalaria.analysis.invariance.state_space import conserved, flows_of_total, on_states, upper_bounds
from symmalaria.analysis.r0.standing_conditions import needed_conditions
from symmalaria.analysis.structure.terms import Term, by_shape, collected
from symmalaria.analysis.study import Study, remembered
from symmalaria.prover.assumptions import Assumptions


@dataclass(frozen=True)
class Bound:
    """`total <= limit`, written out, with the derivative of the total and the argument in a sentence.

    If there is a `loss`, the derivative is at most `gain - loss`, for a gain in states bounded before.
    """

    total: Expr
    limit: Expr
    rate: Expr
    step: str
    conditions: tuple[Relation, ...] = ()
    gain: Expr = S.Zero
    loss: Expr | None = None

    @property
    def relation(self) -> Relation:
        return Relation(self.total, "<=", self.limit)


@dataclass(frozen=True)
class Bounds:
    found: tuple[Bound, ...]
    unbounded: tuple[Symbol, ...]


@remembered
def find_bounds(study: Study, assumptions: Assumptions, may_add_conditions: bool) -> Bounds:
    """Bound as many states as possible. If `may_add_conditions`, a bound may have its own conditions."""
    search = _BoundSearch(study, assumptions, may_add_conditions)
    wanted = [x for x in study.system.states if x not in study.network.accumulators]
    for _ in wanted:
        if set(wanted) <= search.limits.keys() or not any(map(search.attempt, _totals(study))):
            break
    return Bounds(tuple(search.found), tuple(x for x in wanted if x not in search.limits))


def cannot_die_out(study: Study, group: list[Symbol], assumptions: Assumptions) -> bool:
    """Say whether a total is conserved, or has a constant inflow and losses that shrink in step with it."""
    shapes = flows_of_total(study, group)
    for shape, coefficient in shapes.items():
        powers = [power.as_base_exp() for power in Mul.make_args(shape)]
        above = sum(n for base, n in powers if base in group and n.is_Rational)
        below = [(base, n) for base, n in powers if n.is_Rational and n < 0 and base not in group]
        small = above + sum(n for base, n in below if not base.is_Add or not base.as_coeff_Add()[0]) >= 1
        shrinks = small and all(symbols_of(b) >= set(group) or b.as_coeff_Add()[0] for b, _ in below)
        if not (shape is S.One or plainly_positive(coefficient * shape) or shrinks):
            return False
    return not shapes or assumptions.proves(shapes.get(S.One, S.Zero), ">")


def _totals(study: Study) -> Iterator[dict[Symbol, Expr]]:
    """Yield weights: whole populations, then the susceptible with those they become, then single states."""
    network, states = study.network, study.system.states
    for bound in upper_bounds(study):
        yield {x: partial(bound.lhs, x) for x in states if x in symbols_of(bound.lhs)}
    populations = [[x for x in group if x not in study.network.accumulators] for group in network.populations]
    for members in [*conserved(study), *populations]:
        yield dict.fromkeys(members, S.One)
    for x in states:
        for shape, loss in by_shape(network.terms[x]).items():
            if len(network.drivers(Term(loss, shape))) > 1 and x not in study.infected:
                gains = {y: t.coefficient for y, t in network.of_shape[shape] if y != x}
                if len(gains) == 1 and plainly_positive(weight := factor(-loss / Add(*gains.values()))):
                    yield {x: S.One} | dict.fromkeys(gains, weight)
    for x in states:
        yield {x: S.One}


class _BoundSearch:
    def __init__(self, study: Study, assumptions: Assumptions, may_add_conditions: bool) -> None:
        self.study, self.assumptions, self.may_add_conditions = study, assumptions, may_add_conditions
        self.states = study.network.states
        self.limits: dict[Symbol, Expr] = {}
        self.found: list[Bound] = []
        self._tried: set[tuple[Expr, int]] = set()

    def attempt(self, weights: Vector) -> bool:
        total = Add(*(w * x for x, w in weights.items()))
        is_bounded = weights.keys() <= self.limits.keys() | self.study.network.accumulators
        if is_bounded or (total, len(self.found)) in self._tried:
            return False
        self._tried.add((total, len(self.found)))
        rows = self.study.network.terms
        terms = [Term(w * t.coefficient, t.shape) for x, w in weights.items() for t in rows[x]]
        rate = collected(terms)
        at_most = by_shape(larger for term in terms for larger in without_gompertz(term, self.states))
        bound = self._given(weights, total, rate) or self._linear(weights, total, rate, at_most)
        nonlinear = any(s.args and symbols_of(s) & self.states <= weights.keys() for s in by_shape(terms))
        if nonlinear and (bound is None or bound.rate is not S.Zero):
            falling = self._falling_above_dfe(total, rate, bound is not None)
            if falling and bound:
                falling = replace(falling, gain=bound.gain, loss=bound.loss)
            bound = falling or bound
        if bound is not None:
            self.found.append(bound)
            limit = substitute(bound.limit, self.limits)
            self.limits = {x: limit / w for x, w in weights.items()} | self.limits
            self.assumptions = self.assumptions.where(*bound.conditions)
        return bound is not None

    def _given(self, weights: Vector, total: Expr, rate: Expr) -> Bound | None:
        if tuple(weights) in conserved(self.study):
            limit = substitute(total, self.study.reference_point)
            return Bound(total, limit, S.Zero, f"{quoted(total)} never changes.")
        for bound in upper_bounds(self.study):
            if bound.lhs == total and symbols_of(bound.rhs) & self.states <= self.limits.keys():
                step = f"The states keep to {quoted(bound)}, as the incidence asks."
                return Bound(total, bound.rhs, rate, step)
        return None

    def _falling_above_dfe(self, total: Expr, rate: Expr, is_bounded: bool) -> Bound | None:
        """Bound a total by its value at the DFE.

        Unless it `is_bounded` already, it could blow up before the bounds that hold only in the limit do.
        """
        limit = factor(substitute(total, self.study.reference_point))
        known = [bound.relation for bound in self.found if is_bounded or bound.rate is S.Zero]
        above = on_states(self.study, self.assumptions, *known, Relation(total, ">", limit))
        if limit is S.Zero or not above.proves(rate, "<"):
            return None
        when = " in the limit" if is_bounded and self._rests_on_a_limit(rate) else ""
        step = f"{quoted(total)} falls{when} whenever it is above {quoted(limit)}."
        return Bound(total, limit, rate, step)

    def _rests_on_a_limit(self, expr: Expr) -> bool:
        """Say whether `expr` holds a state with an earlier bound, outside which a solution may start."""
        return any(symbols_of(expr) & symbols_of(b.total) for b in self.found if b.rate is not S.Zero)

    def _linear(self, weights: Vector, total: Expr, rate: Expr, shapes: dict[Expr, Expr]) -> Bound | None:
        """Find A and m with rate <= A - m*total."""
        decays = {x: factor(-shapes.pop(x, S.Zero) / w) for x, w in weights.items()}
        inflow = []
        for x in weights:
            crowding = -shapes.get(x**2, S.Zero)
            if plainly_positive(crowding) and self.assumptions.proves(-decays[x], ">"):
                # Logistic growth: r*x - c*x^2 <= r^2/c - r*x.
                inflow.append((decays[x] * weights[x]) ** 2 / crowding)
                decays[x] = -decays[x]
        for shape, coefficient in shapes.items():
            if not self._is_loss(coefficient, shape):
                most = self._upper_bound(shape)
                if most is None or not self.assumptions.proves(coefficient, ">="):
                    return None
                inflow.append(coefficient * most)
        slowest = self._smallest(list(dict.fromkeys(decays.values())))
        doubtful = [Relation(m, ">") for m in slowest if not self.assumptions.proves(m, ">")]
        conditions = needed_conditions(doubtful, self.assumptions)
        if doubtful and not (self.may_add_conditions and self._can_add(conditions)):
            return None
        gain, loss = Add(*inflow), Add(*(decays[x] * w * x for x, w in weights.items()))
        A, m = substitute(gain, self.limits), extremum(Min, slowest)
        opening = "In the limit, the" if self._rests_on_a_limit(gain) else "The"
        most = A - Mul(m, total, evaluate=m == 1)
        step = f"{opening} derivative of {quoted(total)} is at most {quoted(most)}."
        return Bound(total, A / m, rate, step, conditions, gain, loss)

    def _can_add(self, conditions: tuple[Relation, ...]) -> bool:
        """Say whether some values meet a bound's own conditions together with the standing ones."""
        return self.assumptions.where(*self.study.conditions, *conditions).is_inhabited()

    def _is_loss(self, coefficient: Expr, shape: Expr) -> bool:
        if plainly_positive(shape) and self.assumptions.proves(coefficient, "<="):
            return True
        term = coefficient * shape
        return not plainly_positive(term) and on_states(self.study, self.assumptions).proves(term, "<=")

    def _upper_bound(self, shape: Expr) -> Expr | None:
        """Return a product of states that are bounded already, which a shape never exceeds."""
        states, factors = self.states, []
        for power in Mul.make_args(shape):
            base, n = power.as_base_exp()
            lowest = substitute(base, dict.fromkeys(states, S.Zero)) if base.is_Add else S.Zero
            if base in self.limits and n.is_Rational and n > 0:
                factors.append(power)
            elif n.is_Rational and n < 0 and plainly_positive(base) and lowest is not S.Zero:
                if not all(term.is_polynomial() or not symbols_of(term) & states for term in base.args):
                    return None
                factors.append(lowest**n)
            elif power is not S.One:
                return None
        return Mul(*factors)

    def _smallest(self, rates: list[Expr]) -> list[Expr]:
        kept = sorted(rates, key=lambda rate: len(Add.make_args(rate)))
        for rate in kept[::-1]:
            if any(other is not rate and self.assumptions.proves(rate - other, ">=") for other in kept):
                kept = [other for other in kept if other is not rate]
        return kept
