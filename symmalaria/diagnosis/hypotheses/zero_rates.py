"""The parameters that can be switched off and leave the same infection in the same compartments."""

from collections.abc import Sequence

from sympy import Add, Expr, S

from symmalaria.algebra.evaluation import Evaluator, exact, sign
from symmalaria.algebra.expressions import Undefined, by_name
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.structure.terms import Term, by_shape
from symmalaria.analysis.study import Study, remembered
from symmalaria.prover.witness import ExactPoint


@remembered
def zero_rates(study: Study) -> list[Relation]:
    """Return `p = 0` for each such parameter, and `p = 1` for each whose `1 - p` is one."""
    system, parameters = study.system, by_name({*study.system.parameters})
    samples = study.assumptions.samples([*parameters, *system.states, *study.free_sizes])
    sample = max(samples, key=lambda point: sum(_structure(study, point)), default={})
    sums = set[Expr]().union(*(rate.atoms(Add) for rate in system.rates.values()))
    found = [Relation(p, "=", S.One) for p in parameters if 1 - p in sums or p - 1 in sums]
    found += [Relation(p, "=") for p in parameters]
    whole = _structure(study, sample)
    return [r for r in found if whole and _structure(study, sample | {r.lhs: exact(r.rhs)}) == whole]


def _structure(study: Study, point: ExactPoint) -> list[bool]:
    """Return what the model has at some values: its flows, its DFE, its strains, and infection by contact."""
    value, network = Evaluator(point, study.names.meanings), study.network

    def acts(terms: Sequence[Term], among: Sequence[Term]) -> bool:
        totals = by_shape(among)
        return any(sign(value(term.coefficient * totals.get(term.shape, S.Zero))) for term in terms)

    found = [value.holds(relation) is not False for relation in study.file_assumptions.relations]
    try:
        for row in network.terms.values():
            found += [acts([t for t in row if t.is_gain == is_gain], row) for is_gain in (True, False)]
        if study.has_dfe:
            found += [bool(sign(value(size))) for size in study.dfe.point.values()]
            rows = study.new_infection_terms.values()
            found.append(any(acts([*filter(network.is_contact, row)], row) for row in rows))
        if study.has_R0:
            strains = study.next_generation.blocks
            found += [each.matrix is None or value(each.minors(True)[-1]) != 1 for each in strains]
    except Undefined:
        return []
    return found
