"""The terms by which contact with the infectious makes more of them.

We look for three forms in turn, and keep the first in which infection leads on to more infection:

1. a term such as `b*S*I`, where S loses a term of that shape;
2. a term such as `b*y*(1 - x)`, where the susceptible are what is left of a total;
3. any product such as `b*S*I`, whatever becomes of S.

Recovery by contact, and the growth of a predator or an immune cell, have these forms too, and are left out.
"""

from dataclasses import dataclass, replace
from functools import partial

from sympy import Symbol

from symmalaria.algebra.expressions import symbols_of
from symmalaria.algebra.graphs import reachable
from symmalaria.analysis.structure.implied import implied_classes
from symmalaria.analysis.structure.network import Network
from symmalaria.analysis.structure.terms import Term, added_up


@dataclass(frozen=True)
class InfectionTerm:
    """`entry` gains `term` by contact with the `carriers`. `susceptible` is None if it is not a state."""

    entry: Symbol
    term: Term
    carriers: frozenset[Symbol]
    susceptible: Symbol | None


def find_infection_terms(network: Network) -> list[InfectionTerm]:
    """Return the infection terms of the plainest form that the model has, less those that spread nothing."""
    for form in (partial(_products, must_lose=True), limited_gains, partial(_products, must_lose=False)):
        found = _without_hosts(network, form(network))
        # A rate of biting may grow with the number of hosts, which does not make the susceptible carriers.
        susceptible = {c.susceptible for c in found}
        found = [replace(c, carriers=c.carriers - susceptible or c.carriers) for c in found]
        found = _without_predators(network, found)
        caused = network.downstream({c.entry for c in found})
        found = [
            replace(c, carriers=carriers - network.recruited or carriers)
            for c in found
            if (carriers := c.carriers & caused)
        ]
        if transmitting(network, found):
            return found
    return []


def transmitting(network: Network, infections: list[InfectionTerm]) -> list[InfectionTerm]:
    """Return the most infection terms such that each one gives rise to a carrier of one of them."""
    fed_by: dict[Symbol, list[Symbol]] = {}
    for x, fed in network.feeds.items():
        for y in fed:
            fed_by.setdefault(y, []).append(x)
    while True:
        spreading = reachable((x for c in infections for x in c.carriers), fed_by)
        kept = [c for c in infections if c.entry in spreading]
        if len(kept) == len(infections):
            return kept
        infections = kept


def _products(network: Network, must_lose: bool) -> list[InfectionTerm]:
    found = []
    for x, term in network.gains:
        if network.is_contact(term):
            parties = network.depleted(term) if must_lose else network.needs(term)
            if others := [y for y in parties if y != x and {y} in network.drivers(term)]:
                source = network.source(x, term)
                susceptible = source if source in others else network.susceptible_first(others, x)[0]
                found.append(InfectionTerm(x, term, network.needs(term) - {susceptible}, susceptible))
    return _without_reversals(network, found)


def limited_gains(network: Network) -> list[InfectionTerm]:
    """Return the gains out of an implied class, other than the logistic growth of a population."""
    found, intakes = [], implied_classes(network).intakes
    for x, intake in intakes.items():
        total = next(iter(symbols_of(intake.source.total) & network.states), None)
        gains = (force for force in intake.forces if force.is_gain)
        found += [InfectionTerm(x, force, network.needs(force) - {total}, total) for force in gains]
    found = _without_reversals(network, found)
    totals = {c.susceptible for c in found}
    growing = {x for x in intakes if all(c.carriers == {x} for c in found if c.entry == x)}
    partners = {
        x for c in found if c.entry != c.term.shape and network.is_contact(c.term) for x in c.carriers
    }
    populations = {x for x in growing if x in partners or not is_removed(network, x)}
    found = [c for c in found if c.entry not in totals]
    return [c for c in found if c.entry not in populations] or found


def _without_hosts(network: Network, infections: list[InfectionTerm]) -> list[InfectionTerm]:
    """Leave out a contact whose only carriers are hosts: they breed, are susceptible and are not infected."""
    susceptible = {c.susceptible for c in infections} - {c.entry for c in infections}
    hosts = {
        x
        for x, term in network.gains
        if x in susceptible and term.shape == x and not term.lessened(network.terms[x])
    }
    kept = [c for c in infections if not c.carriers <= hosts]
    return kept if transmitting(network, kept) else infections


def _without_reversals(network: Network, infections: list[InfectionTerm]) -> list[InfectionTerm]:
    """Where two states convert each other, take the one with births, or else the first, as susceptible."""

    def rank(x: Symbol) -> tuple[bool, bool, int]:
        return x not in network.recruited, x not in network.feeds[x], network.order[x]

    pairs = {(c.susceptible, c.entry) for c in infections if c.entry in c.carriers}
    reversals = {(x, y) for x, y in pairs if x and (y, x) in pairs and rank(y) < rank(x)}
    return [c for c in infections if (c.susceptible, c.entry) not in reversals or c.entry not in c.carriers]


def _without_predators(network: Network, infections: list[InfectionTerm]) -> list[InfectionTerm]:
    """Leave out a predator or immune cell: it destroys the infected, and grows at a rate of its own."""
    infected = {x for c in infections if network.source(c.entry, c.term) for x in (c.entry, *c.carriers)}
    predators = {
        x
        for x in {c.entry for c in infections} - infected
        for prey in infected
        for term in network.terms[prey]
        if not term.is_gain and {x} in network.drivers(term) and not network.is_balanced(term.shape)
    }
    return [c for c in infections if c.entry not in predators]


def is_removed(network: Network, x: Symbol) -> bool:
    """Say whether a state that draws on an implied class also has a loss of its own when it is rare."""
    forces = implied_classes(network).intakes[x].forces
    rest = added_up([*network.terms[x], *(force.opposite for force in forces)])
    return any(not term.is_gain and {x} == network.needs(term) and x**2 != term.shape for term in rest)
