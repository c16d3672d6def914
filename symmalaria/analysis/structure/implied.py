"""Compartments that are no state, but what is left of a total: `1 - x - y`, or `N - I - R`.

A state x draws on such a class by `b*y*(1 - x - z)`, which multiplies out to a gain `b*y` and the losses
`b*y*x` and `b*y*z`. We find the class from those terms, so it does not matter how the bracket is written.
Numbers add up and leave no trace, so where they have, we read the written bracket or factor the terms.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from sympy import Add, Dummy, Expr, Mul, S, Symbol, default_sort_key, preorder_traversal, sift

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import Undefined, partial, size, substitute, symbols_of
from symmalaria.algebra.polynomials import factor
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.structure.network import Network
from symmalaria.analysis.structure.terms import Term, added_up, by_shape, collected, terms_of

MAX_NETWORKS_REMEMBERED = 32
MAX_TERMS_TO_FACTOR = 12


@dataclass(frozen=True)
class ImpliedClass:
    """Those of a `total` who are in none of the `members`. The total is constant, or is itself a state."""

    total: Expr
    members: frozenset[Symbol]

    @property
    def size(self) -> Expr:
        return self.total - Add(*self.members)


@dataclass(frozen=True)
class Intake:
    """`entry` gains each of the `forces`, times the share of the total that is in the class `source`."""

    entry: Symbol
    source: ImpliedClass
    forces: tuple[Term, ...]


class ImpliedClasses:
    """The classes that a network implies, and what each state takes from them."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._closed: dict[ImpliedClass, bool] = {}

    @cached_property
    def intakes(self) -> dict[Symbol, Intake]:
        """The intake of each state that has one."""
        found = {}
        for x, intake in self._plain.items():
            wider = replace(intake.source, members=intake.source.members | self._also_infected(intake))
            is_wider = wider != intake.source and self.is_closed(wider)
            found[x] = replace(intake, source=wider) if is_wider else intake
        return found

    def terms(self, intake: Intake, force: Term) -> list[Term]:
        """Return one force of an intake, followed by the losses by which the members limit it."""
        members = self.network.in_order(intake.source.members)
        return [force, *(self._times(force, -y / intake.source.total) for y in members)]

    def is_room(self, implied: ImpliedClass, infected: Collection[Symbol]) -> bool:
        """Say whether a class is the room under a carrying capacity: the uninfected multiply into it."""
        sharing = (i for x, i in self._plain.items() if x in implied.members and x not in infected)
        return any(force.shape == intake.entry for intake in sharing for force in intake.forces)

    def is_closed(self, implied: ImpliedClass) -> bool:
        """Say whether nothing leaves a class that is empty, if each share such as `1 - p` is positive."""
        if implied not in self._closed:
            self._closed[implied] = False
            with suppress(TooLarge, Undefined):
                self._closed[implied] = self._is_closed(implied)
        return self._closed[implied]

    def _is_closed(self, implied: ImpliedClass) -> bool:
        network, x = self.network, self.network.in_order(implied.members)[0]
        varying = network.in_order(symbols_of(implied.size) & network.states)
        rate = Add(*(partial(implied.size, y) * collected(network.terms[y]) for y in varying))
        terms = terms_of(substitute(rate, {x: x + implied.size}), network.states)
        rows = (terms, *(network.terms[y] for y in varying))
        shares = {t.coefficient / base.coefficient for row in rows for t in row if (base := t.lessened(row))}
        known = [Relation(1 + share, ">=") for share in sorted(shares, key=default_sort_key)]
        others = dict.fromkeys(i.source for i in self._plain.values() if i.source.members.isdisjoint(varying))
        known += [Relation(other.size, ">=") for other in others if symbols_of(other.size) & symbols_of(rate)]
        face = network.spelling.assumptions.where(
            *known, Relation(implied.size, "="), nonnegative=network.states
        )
        return face.proves(rate, ">=")

    @cached_property
    def _plain(self) -> dict[Symbol, Intake]:
        found = {x: self._intake(x) for x in self.network.terms}
        return {x: intake for x, intake in found.items() if intake and not self._is_transfer(intake)}

    def _intake(self, x: Symbol) -> Intake | None:
        row, spelling = self.network.terms[x], self.network.spelling
        has_merged = len(row) < len(spelling.signed_terms[x])
        if has_merged or any(term.shape.args and not term.parameters for term in row):
            written = self._from_brackets(x, spelling.system.rates[x])
            if written and any(not force.parameters or force not in row for force in written.forces):
                return written
        found = self._from_terms(x)
        if found and (found.source.total is S.One or not found.source.total.is_Number):
            return found
        return self._from_brackets(x, _factored_by_rate(row)) or found

    def _times(self, term: Term, ratio: Expr) -> Term:
        constant, varying = ratio.as_independent(*self.network.states, as_Add=False)
        return replace(term, coefficient=term.coefficient * constant, shape=term.shape * varying)

    def _from_terms(self, x: Symbol) -> Intake | None:
        """Return the intake whose total accounts for the most pairs of a gain and a loss."""
        pairs = list(self._pairs(x))
        support = Counter(total for total, _ in pairs)
        for total in sorted(
            support, key=lambda t: (-support[t], size(t), t is not S.One, default_sort_key(t))
        ):
            source = ImpliedClass(total, frozenset(y for other, y in pairs if other == total))
            if x in source.members and (forces := self._forces(x, source)):
                return Intake(x, source, forces)
        return None

    def _pairs(self, x: Symbol) -> Iterator[tuple[Expr, Symbol]]:
        """Yield the total and the member that each gain of `x` would imply, with each loss that limits it."""
        network, row = self.network, self.network.terms[x]
        for loss in (term for term in row if not term.is_gain and term.shape.args):
            for gain in (term for term in row if term.is_gain and network.drivers(term)):
                if not gain.parameters & loss.parameters and gain.parameters | loss.parameters:
                    continue
                member, state = (loss.shape / gain.shape).as_numer_denom()
                is_total = state is S.One or (state in network.states and state not in network.depleted(gain))
                if member in network.states and is_total and state != x:
                    total = state * (gain.coefficient / loss.opposite.coefficient)
                    # A number for its own removal has been taken off its gain: read it as a proportion.
                    is_mixed_up = gain.shape == x and total.is_Number and total < 1
                    yield S.One if is_mixed_up and not gain.parameters else total, member

    def _forces(self, x: Symbol, source: ImpliedClass) -> tuple[Term, ...]:
        """Return the terms of `x` that the class limits: gains, and what lessens them, as `1 - u` does."""
        network, row, found = self.network, self.network.terms[x], []
        for term in row:
            carriers = network.needs(term) & source.members
            member = next(iter(carriers)) if len(carriers) == 1 else x
            limit = self._times(term, -member / source.total)
            for other in row:
                ratio = other.coefficient / limit.coefficient if other.shape == limit.shape else S.Zero
                is_merged = ratio.is_Number and ratio > 0 and term.is_gain
                if network.drivers(term) and (ratio == 1 or is_merged):
                    found.append(self._times(term, ratio) if term.shape == x else term)
        gains = [term for term in found if term.is_gain]
        # In proportions, deaths at the rate `d*x` leave `-d*x*(1 - x)`, which is no part of the incidence.
        kept = [term for term in found if term.is_gain or term.shape != x or any(map(term.scales, gains))]
        return tuple(kept) if gains else ()

    def _from_brackets(self, x: Symbol, rate: Expr) -> Intake | None:
        """Return the intake that a bracket with a number for its total shows, in one form of a rate."""
        network, name = self.network, Dummy("class")
        factors = (f for part in preorder_traversal(rate) if part.is_Mul for f in part.args)
        for bracket in dict.fromkeys(f for f in factors if f.is_Add and x in symbols_of(f)):
            parts = by_shape(terms_of(bracket, network.states))
            total, weight = parts.pop(S.One, S.Zero), parts.get(x, S.One)
            is_affine = parts.keys() <= network.states and set(parts.values()) == {weight}
            if not is_affine or not (total / weight).is_Number or total / weight >= 0:
                continue
            terms = network.spelling.terms_of(rate.xreplace({bracket: total * name}))
            forces = [self._times(t, 1 / name) for t in terms if name in Mul.make_args(t.coefficient)]
            forces = [t for t in forces if network.drivers(t)]
            apart = [t for t in terms if name not in t.parameters]
            # In `x*(2 - 3*x)`, the state's own removal has been taken into the bracket.
            is_whole = all(t.shape != x for t in forces) or any(x in symbols_of(t.shape) for t in apart)
            if forces and is_whole and all(t.is_gain and name not in symbols_of(t.expr) for t in forces):
                return Intake(x, ImpliedClass(-total / weight, frozenset(parts)), added_up(forces))
        return None

    def _is_transfer(self, intake: Intake) -> bool:
        """Say whether each gain is another state's loss, so that the bracket is a chance of arriving."""
        gains = [force for force in intake.forces if force.is_gain]
        return intake.source.total is not S.One and all(
            force.parameters and self.network.source(intake.entry, force) for force in gains
        )

    def _also_infected(self, intake: Intake) -> set[Symbol]:
        """Return the states that lose to the same forces. Their terms in the bracket may have cancelled."""
        network, found = self.network, set()
        for force in intake.forces:
            for y in network.states - network.needs(force) - symbols_of(intake.source.total):
                limit = self._times(force, y / intake.source.total)
                rates = (t.parameters for z, t in network.of_shape.get(limit.shape, ()) if z == y)
                is_related = not force.parameters or any(force.parameters & own for own in rates)
                if is_related and y in network.losing(limit.shape):
                    found.add(y)
        return found


def _factored_by_rate(row: Iterable[Term]) -> Expr:
    """Return the sum of a row, in which the gains and losses that share a rate are factored together."""
    parts = []
    for terms in sift(row, lambda term: term.parameters).values():
        total = Add(*(term.expr for term in terms))
        is_limited = any(t.is_gain for t in terms) and any(not t.is_gain and t.shape.args for t in terms)
        parts.append(factor(total) if is_limited and len(terms) <= MAX_TERMS_TO_FACTOR else total)
    return Add(*parts)


@lru_cache(maxsize=MAX_NETWORKS_REMEMBERED)
def implied_classes(network: Network) -> ImpliedClasses:
    return ImpliedClasses(network)
