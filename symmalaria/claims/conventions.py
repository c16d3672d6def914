"""Other admissible ways to split the same model into F and V. Each gives an R0 with the same threshold.

Conditions A1 to A5 of van den Driessche and Watmough (2002) allow any part of an inflow to be called new, so
that almost any formula with the right threshold would be some R0. The splits here are those that papers use.
They differ from ours by whole flows, and always count some infection by contact as new.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from math import gcd
from typing import Literal, TypeAlias

from flint import arb_mat
from sympy import Expr, S, Symbol

from symmalaria.algebra.evaluation import Evaluator
from symmalaria.algebra.graphs import components, distances
from symmalaria.algebra.sparse import Sparse
from symmalaria.algebra.text import quoted
from symmalaria.analysis.r0.other_split import OtherSplit
from symmalaria.analysis.structure.terms import Term, collected
from symmalaria.analysis.study import Study, remembered

MAX_FLOWS_FOR_EVERY_SPLIT = 9
MAX_FLOWS_FOR_NEAR_SPLITS = 29

#: We count the first two as new infections, and the rest as transfers. The last two leave F and V unchanged.
InflowKind: TypeAlias = Literal[
    "contact", "birth", "growth", "shedding", "relapse", "progression", "reinfection", "crowding"
]
StateTerm: TypeAlias = tuple[Symbol, Term]


@dataclass(frozen=True)
class Inflow:
    """Terms that move between F and V as one, each with the state in whose rate it stands."""

    kind: InflowKind
    terms: tuple[StateTerm, ...]


#: The flows that a split counts otherwise than we do.
Split: TypeAlias = tuple[Inflow, ...]


@dataclass(frozen=True)
class Convention:
    """R0 is the spectral radius of `study`, to the `power`. `text` names the convention."""

    study: Study
    power: int
    text: str


def whole_cycle(study: Study) -> Convention | None:
    """Return the power of the radius that counts one whole round of transmission, if it has several steps."""
    period = gcd(*(part.period for part in study.next_generation.blocks))
    if period < 2:
        return None
    power = "square" if period == 2 else f"power {period}"
    text = f"R0 is taken as the {power} of the spectral radius of F V^-1: one whole cycle of transmission."
    return Convention(study, period, text)


@remembered
def flows_of(study: Study) -> tuple[Inflow, ...]:
    """Return the flows into infected states that a paper may count otherwise than we do."""
    return (*_transfers(study), *_new_infections(study), *_reinfection(study))


def _new_infections(study: Study) -> list[Inflow]:
    """Return our births of each state, and our infections by contact of each kind of host."""
    births, contacts = {}, {}
    for x, own in study.new_infection_terms.items():
        all_losses_are_linear = all(term.is_gain or term.shape.is_Symbol for term in own)
        if born := [term for term in own if term.shape.is_Symbol and all_losses_are_linear]:
            births[x] = born
        if rest := [term for term in own if term not in born]:
            contacts[x] = rest
    if not contacts:
        births, contacts = {}, births  # the model is written in its linear form
    found = [Inflow("birth", tuple((x, term) for term in terms)) for x, terms in births.items()]
    alike = [(x, y) for x, y in combinations(contacts, 2) if _are_infected_alike(study, x, y)]
    hosts = components(list(contacts), alike)
    return found + [Inflow("contact", tuple((x, t) for x in states for t in contacts[x])) for states in hosts]


def _are_infected_alike(study: Study, x: Symbol, y: Symbol) -> bool:
    """Say whether two states are of one population, or take one incidence, or are infected by a third."""
    network, terms = study.network, study.new_infection_terms
    kin = [set(members) for members in network.populations if x in members or y in members]
    if len(kin) == 1 or {t.shape for t in terms[x]} == {t.shape for t in terms[y]}:
        return True
    by_x, by_y = ({z for t in terms[w] if t.is_gain for z in network.needs(t)} for w in (x, y))
    return bool(by_x.intersection(by_y, study.infected).difference(*kin))


def _transfers(study: Study) -> list[Inflow]:
    """Return the inflows that need no contact. All that leaves one stage, or fills one reservoir, is one."""
    network, infected = study.network, set(study.infected)
    entries = [x for x, terms in study.new_infection_terms.items() if terms]
    stage: dict[Symbol, int] = {}
    for entry in entries:
        stage |= {x: min(n, stage.get(x, n)) for x, n in distances(entry, network.feeds).items()}
    found: dict[tuple[InflowKind, object], dict[StateTerm, None]] = {}
    for x in study.infected:
        rest = [term for term in network.terms[x] if term not in study.new_infection_terms[x]]
        gains = [term for term in rest if term.is_gain]
        for term in gains:
            if len(network.drivers(term)) != 1 or any(map(term.scales, gains)):
                continue
            key = _kind_of_transfer(study, stage, x, term)
            family = [term, *network.limits(x, term)]
            for t in (t for t in rest if t in family or any(map(t.scales, family))):
                # Without its losses by crowding, a growth term has the same slope, and is never negative.
                is_crowding = t.shape != term.shape and network.needs(t) <= infected
                found.setdefault(("crowding", None) if is_crowding else key, {})[x, t] = None
    return [Inflow(kind, tuple(terms)) for (kind, _), terms in found.items()]


def _kind_of_transfer(
    study: Study, stage: dict[Symbol, int], x: Symbol, gain: Term
) -> tuple[InflowKind, object]:
    """Return the kind of a gain, and what it has in common with the other terms of its flow."""
    source = study.network.source(x, gain)
    if study.network.needs(gain) == {x}:
        return "growth", gain
    if source is None or source not in study.infected:
        return "shedding", x
    if stage.get(x, 0) < stage.get(source, 0):
        return "relapse", (source, x)
    return "progression", source


def _reinfection(study: Study) -> list[Inflow]:
    """Return the contacts between the infected, as one flow."""
    network, infected = study.network, set(study.infected)
    extra = [
        (x, t)
        for x, term in network.gains
        if x in infected and sum(g <= infected for g in network.drivers(term)) > 1
        for t in network.terms[x]
        if t.shape == term.shape and t not in study.new_infection_terms[x]
    ]
    return [Inflow("reinfection", tuple(dict.fromkeys(extra)))] if extra else []


def splits(study: Study, max_changes: int | None = None, in_full: bool = False) -> Iterator[Split]:
    """Yield the other splits, the nearest to ours first. If `in_full`, some may have the same F and V."""
    flows = [f for f in flows_of(study) if in_full or f.kind not in ("reinfection", "crowding")]
    contacts = {flow for flow in flows if flow.kind == "contact"}
    most = len(flows)
    if most > MAX_FLOWS_FOR_EVERY_SPLIT:
        most = 2 if most <= MAX_FLOWS_FOR_NEAR_SPLITS else 0
    for count in range(1, 1 + min(most, max_changes or most)):
        for split in combinations(flows, count):
            grows = any(flow.kind in ("growth", "shedding") for flow in split)
            if contacts.difference(split) and (grows or all(flow.kind != "crowding" for flow in split)):
                yield split


def added_terms(split: Split) -> dict[Symbol, Expr]:
    """Return what a split adds to our new infections, by state."""
    rows: dict[Symbol, list[Term]] = {}
    for flow in split:
        for x, term in flow.terms:
            rows.setdefault(x, []).append(term.opposite if flow.kind in ("contact", "birth") else term)
    return {x: collected(terms) for x, terms in rows.items()}


@remembered
def under(study: Study, split: Split) -> Study:
    """Return the study of the same model under a split."""
    return OtherSplit(study, added_terms(split)) if split else study


def described(study: Study) -> str:
    """Return the new infections of a study, as part of a sentence."""
    counted = [f"{quoted(gain)} in `{x}`" for x, gain in study.new_infections.items() if gain is not S.Zero]
    return "; ".join(counted)


def moves_a_contact(split: Split) -> bool:
    """Say whether a split counts the infection of one kind of host, such as the vector, as a transfer."""
    return any(flow.kind == "contact" for flow in split)


def moves_progression(split: Split) -> bool:
    """Say whether a split counts progression from some stage as a new infection."""
    return any(flow.kind == "progression" for flow in split)


def singles_out_a_stage(study: Study, split: Split) -> bool:
    """Say whether a split counts progression as new from some stages, and not from others."""
    stages = {flow for flow in flows_of(study) if flow.kind == "progression"}
    return bool(stages.intersection(split) and stages.difference(split))


def is_admissible(ours: Study, other: Study, split: Split) -> bool:
    """Say whether V can be an M-matrix under a split, as condition A5 asks.

    One that counts an infection by contact as a transfer may need no further standing condition. Otherwise
    one host's number would pass for the R0 of two, provided that the other's is below 1.
    """
    _ = other.next_generation  # raises if V has no inverse
    if moves_a_contact(split):
        return all(ours.assumptions.proves(c.lhs, c.op, c.rhs) for c in other.conditions)
    return other.assumptions.is_inhabited() or not ours.assumptions.is_inhabited()


def F_in_numbers(study: Study, value: Evaluator) -> Callable[[Split], arb_mat]:
    """Return the function that gives F at a point under each split. `study` may have parameters set."""
    ours, parts = _matrix(study, value, study.F), dict[Inflow, arb_mat]()

    def F(split: Iterable[Inflow]) -> arb_mat:
        for flow in split:
            if flow not in parts:
                added = added_terms((flow,))
                rates = {x: study.system.write_out(added[x]) for x in study.infected if x in added}
                parts[flow] = _matrix(study, value, study.slopes(rates, study.new_infections, study.names))
        return sum((parts[flow] for flow in split), ours)

    return F


def F_less_V(study: Study, value: Evaluator) -> arb_mat:
    """Return F - V at a point. It is the same under every split."""
    return _matrix(study, value, study.F) - _matrix(study, value, study.V)


def _matrix(study: Study, value: Evaluator, entries: Sparse) -> arb_mat:
    place = {x: i for i, x in enumerate(study.infected)}
    found = arb_mat(len(place), len(place))
    for (i, j), entry in entries.items():
        found[place[i], place[j]] = value(study.names.written(entry))
    return found
