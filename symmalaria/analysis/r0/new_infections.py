"""Which terms of the infected states' rates are new infections. The rest are transfers.

A gain is a new infection if it comes in one of three ways:

- by contact with an uninfected state, as `b*S*I` does, unless it only moves the infected on;
- out of an implied class, as `b*y*(1 - x)` does, unless that is only the room for a state's own growth;
- at birth, where an uninfected state or an implied class goes without the same births.

Progression, relapse, shedding into a reservoir and a state's own growth are transfers. Where the three ways
give nothing, every gain that comes out of no infected state is taken. The split is that of van den
Driessche & Watmough (2002), whose conditions A1 to A4 it must meet.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress

from sympy import Add, Expr, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.polynomials import factor
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import quoted
from symmalaria.analysis.structure.implied import Intake, implied_classes
from symmalaria.analysis.structure.network import Network
from symmalaria.analysis.structure.signs import is_negative
from symmalaria.analysis.structure.terms import Term, added_up, by_shape, collected, terms_of, vanishes


def find_new_infections(network: Network, infected: Collection[Symbol]) -> dict[Symbol, list[Term]]:
    """Return the terms by which individuals become infected, by contact or at birth."""
    inside = frozenset(infected)
    any_contact = any(
        _by_contact(network, inside, x, network.terms[x]) or _from_implied_class(network, inside, x, True)
        for x in infected
    )
    found = {}
    for x in infected:
        drawn = _from_implied_class(network, inside, x, any_contact)
        rest = added_up([*network.terms[x], *(term.opposite for term in drawn)])
        chosen = {*_by_contact(network, inside, x, rest), *_with_the_total(network, x, drawn, rest)}
        others = [term for term in rest if term in chosen or _is_at_birth(network, inside, x, term)]
        place = {term: i for i, term in enumerate(network.terms[x])}
        terms = _not_negative(network, x, added_up([*drawn, *others]))
        found[x] = sorted(terms, key=lambda term: place.get(term, len(place)))
    if any(found.values()):
        return found
    return {x: [t for t in network.terms[x] if _is_from_outside(network, inside, x, t)] for x in infected}


def hidden_infection(network: Network, infected: Collection[Symbol]) -> str:
    """Return a warning if rates that are numbers may have swallowed the infection of an implied class.

    Multiplied out, `c*x*(1 - u - x)` adds `c*x` to the removal of x, and leaves `-c*x^2` and `-c*u*x`.
    Nothing receives those two, and that they are lost at one rate is the only trace of the class.
    """
    lost = {shape: -Add(*(t.coefficient for _, t in terms)) for shape, terms in network.of_shape.items()}
    for x in (x for x in infected if x not in implied_classes(network).intakes):
        for term in network.terms[x]:
            carrier, rate = term.shape / x, lost[term.shape]
            if term.is_gain or carrier not in infected or not (rate.is_Number and rate > 0):
                continue
            if others := [y for y in network.terms if y not in infected and lost.get(carrier * y) == rate]:
                members = quoted(*network.in_order({x, *others}))
                return (
                    f"the term {quoted(term.expr)} of `{x}` may be what is left of an infection of those who "
                    f"are not in {members}; keep that bracket, or give the split under `new_infections`"
                )
    return ""


def share_conditions(network: Network, new_infections: Mapping[Symbol, list[Term]]) -> Iterator[Relation]:
    """Yield what keeps each new infection from being negative, as `1 - p >= 0` does for `(1 - p)*b*R*I`."""
    for x, terms in new_infections.items():
        if all(term.is_gain for term in terms) or x in implied_classes(network).intakes:
            continue
        with suppress(TooLarge):
            totals = by_shape(terms)
            if any(_is_a_loss(total) for total in totals.values()):
                totals = by_shape(terms_of(factor(collected(terms)).as_numer_denom()[0], network.states))
            if not any(_is_a_loss(total) for total in totals.values()):
                yield from (Relation(total, ">=") for total in totals.values())


def _is_a_loss(coefficient: Expr) -> bool:
    return all(map(is_negative, Add.make_args(coefficient)))


def _is_from_outside(network: Network, infected: frozenset[Symbol], x: Symbol, term: Term) -> bool:
    """Say whether a term is a gain that comes out of no infected state."""
    is_lessening = term.lessened(network.terms[x]) is not None
    return term.is_gain and not is_lessening and not _comes_out_of(network, infected, term)


def _comes_out_of(network: Network, states: Collection[Symbol], gain: Term) -> bool:
    """Say whether one of some states loses a gain, or a flow of which the gain is a share."""
    losses = (t for y, t in network.of_shape.get(gain.shape, ()) if y in states and not t.is_gain)
    return any(loss.parameters == gain.parameters or gain.scales(loss) for loss in losses)


def _by_contact(network: Network, infected: frozenset[Symbol], x: Symbol, row: Sequence[Term]) -> list[Term]:
    """Return the terms of a `row` of `x` by which it gains from contact with the uninfected."""
    found = []
    for term in row:
        is_contact = any(not group & infected for group in network.drivers(term))
        if not is_contact or not term.is_gain or (network.is_contact(term) and term.lessened(row)):
            continue
        if not infected.issuperset(network.depleted(term)) or network.source(x, term) not in infected:
            found.append(term)
    return [term for term in row if term in found or _lessens(network, x, term, found)]


def _lessens(network: Network, x: Symbol, term: Term, incidences: list[Term]) -> bool:
    """Say whether a loss is part of an incidence, as in `(b1 - b2)*S*I`, and not a death by crowding."""
    if term.is_gain:
        return False
    alike = [gain for gain in incidences if gain.shape == term.shape]
    returned = {y for y, other in network.of_shape.get(term.shape, ()) if other == term.opposite}
    return any(term.scales(gain) or returned.intersection(network.depleted(gain)) for gain in alike)


def _from_implied_class(
    network: Network, infected: frozenset[Symbol], x: Symbol, any_contact: bool
) -> list[Term]:
    """Return the terms by which the infected draw individuals into `x` from a class that is no state."""
    implied = implied_classes(network)
    if (intake := implied.intakes.get(x)) is None:
        return []
    forces = [force for force in intake.forces if vanishes(force.shape, infected)]
    if (
        any_contact
        and any(force.shape == x for force in forces)
        and _is_own_growth(network, infected, intake)
    ):
        forces = [force for force in forces if force.shape != x]
    return [term for force in forces for term in implied.terms(intake, force)]


def _is_own_growth(network: Network, infected: frozenset[Symbol], intake: Intake) -> bool:
    """Say whether `r*x*(1 - x/K)` is logistic growth: the bracket is no compartment of individuals."""
    implied, source = implied_classes(network), intake.source
    if source.total in network.states:
        return False
    return implied.is_room(source, infected) or not implied.is_closed(source)


def _with_the_total(network: Network, x: Symbol, drawn: list[Term], rest: Sequence[Term]) -> list[Term]:
    """Return the other terms of a bracket: the `v` of `b*y*(1 - v - x)`, or one that numbers have merged."""
    if not drawn:
        return []
    intake = implied_classes(network).intakes[x]
    forces = [force for force in intake.forces if force in drawn]
    per_head = [Term(force.coefficient / intake.source.total, force.shape) for force in forces]
    rates = {force.parameters for force in forces if force.is_gain and force.parameters}
    carriers = frozenset().union(*map(network.needs, forces))
    alike = [t for t in rest if t.is_gain and t.parameters in rates and network.needs(t) & carriers]
    return [term for term in rest if term in alike or any(map(term.scales, (*forces, *per_head)))]


def _not_negative(network: Network, x: Symbol, terms: Sequence[Term]) -> Sequence[Term]:
    """Count the `-b*y*x` of `b*y*(1 - x)` as a transfer if x can pass 1, which would break condition A1."""
    implied = implied_classes(network)
    intake = implied.intakes.get(x)
    if intake is None or intake.source.members != {x} or implied.is_closed(intake.source):
        return terms
    if network.spelling.assumptions.proves(collected(terms), ">="):
        return terms
    limits = by_shape(limit for force in intake.forces for limit in implied.terms(intake, force)[1:])
    return [term for term in terms if term.shape not in limits]


def _is_at_birth(network: Network, infected: frozenset[Symbol], x: Symbol, term: Term) -> bool:
    """Say whether a term is a gain that only the uninfected go without, as under vertical transmission."""
    groups = network.drivers(term)
    if not term.is_gain or not groups or not network.needs(term) <= infected:
        return False
    alike = network.of_shape.get(term.shape, [])
    without = {y for y, t in alike if not t.is_gain and (t.coefficient / term.coefficient).is_Number}
    if not without:
        return _is_born_outside_an_implied_class(network, x, term)
    if not infected.isdisjoint(without):
        return False
    returned = [t.opposite for y, t in alike if y in without and t.is_gain]
    losses = [t for y, t in alike if y in infected and not t.is_gain]
    if not any(t.parameters <= term.parameters or t in returned for t in losses):
        return True
    # The infected lose as much, so these are either births that equal deaths, or a share `g*p*I` of those
    # who leave I. They are births if the state that goes without is susceptible and has the other births.
    for y in without:
        if any(network.is_contact(t) and not t.is_gain for t in network.terms[y]):
            others = [t for t in network.terms[y] if t.is_gain and network.drivers(t) != groups]
            is_own = {x} in groups and not (returned and y in network.recruited)
            if is_own or any(t.parameters & term.parameters for t in others):
                return True
    return False


def _is_born_outside_an_implied_class(network: Network, x: Symbol, term: Term) -> bool:
    """Say whether a gain is a share of the births that make up for the deaths of every member of a total."""
    intake = implied_classes(network).intakes.get(x)
    if intake is None or len(members := intake.source.members) < 2 or term.shape not in members:
        return False
    deaths = set.intersection(*(network.removal_rates[y] for y in members))
    is_share = any(term.scales(Term(rate, term.shape)) for rate in deaths)
    return is_share and implied_classes(network).is_closed(intake.source)
