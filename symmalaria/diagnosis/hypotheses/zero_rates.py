"""The parameters that can be switched off and leave the same infection in the same compartments."""

from collections.abc import Iterator
from contextlib import suppress

from flint import fmpq
from sympy import Add, Expr, S

from symmalaria.algebra.evaluation import Evaluator, exact, sign
from symmalaria.algebra.expressions import Undefined, by_name
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.study import Study, remembered
from symmalaria.prover.witness import ExactPoint


@remembered
def zero_rates(study: Study) -> list[Relation]:
    """Return `p = 0` for each such parameter, and `p = 1` for each whose `1 - p` is one."""
    system = study.system
    sample = next(study.assumptions.samples([*system.parameters, *system.states, *study.free_sizes]), None)
    if sample is None:
        return []
    sums = set[Expr]().union(*(rate.atoms(Add) for rate in system.rates.values()))
    found = [Relation(p, "=", S.One) for p in by_name(system.parameters) if 1 - p in sums or p - 1 in sums]
    found += [Relation(p, "=") for p in by_name(system.parameters)]
    return [r for r in found if _keeps_the_model(study, sample, sample | {r.lhs: exact(r.rhs)})]


def _keeps_the_model(study: Study, before: ExactPoint, after: ExactPoint) -> bool:
    with suppress(Undefined):
        return [*_outline(study, before)] == [*_outline(study, after)]
    return False


def _outline(study: Study, point: ExactPoint) -> Iterator[bool]:
    """Yield whether each state is fed, is emptied and is present at the DFE, and each strain spreads."""
    value = Evaluator(point, study.names.meanings)
    for x, terms in study.network.terms.items():
        totals: dict[Expr, fmpq] = {}
        for term in terms:
            totals[term.shape] = totals.get(term.shape, fmpq(0)) + value(term.coefficient)
        for is_gain in (True, False):
            yield any(
                sign(totals[t.shape]) and sign(value(t.coefficient)) for t in terms if t.is_gain == is_gain
            )
        yield study.has_dfe and bool(sign(value(study.dfe.point[x])))
    if study.has_R0:
        for block in study.next_generation.blocks:
            yield block.matrix is None or value(block.minors(True)[-1]) != 1
