"""The starts that a claim allows, and whether an unstable eigenvalue at the DFE bears on them.

A region such as `J = 0` may shut out the strain that invades. Then the eigenvalue refutes nothing.
"""

from sympy import Add

from symmalaria.algebra.evaluation import Evaluator, rational
from symmalaria.algebra.expressions import Undefined, substitute
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.spectra import growth_rate
from symmalaria.analysis.invariance.state_space import constraining_totals, dfe_point, rate_of, upper_bounds
from symmalaria.analysis.numeric_model import matrix_at
from symmalaria.analysis.stability.jacobian import written_block
from symmalaria.claims.context import ClaimContext
from symmalaria.prover.assumptions import is_zero
from symmalaria.prover.witness import ExactPoint, points


def supposed_of_states(context: ClaimContext) -> list[Relation]:
    """Return what `assume` and `when` say of the states. Each start meets it."""
    assumed = [relation.map(context.read) for relation in context.study.assumed_on_states]
    return [relation for relation in (*assumed, *context.when) if relation.free_symbols & context.states]


def start_repelled_by_dfe(context: ClaimContext, witness: ExactPoint) -> ExactPoint | None:
    """Return a start in the region that shows an unstable DFE to repel some solution, if one is found.

    It has every infected state positive if they invade, and otherwise lies inside the region. It is empty if
    nothing restricts the states.
    """
    study, dfe = context.study, dfe_point(context.study)
    walls = [*context.region, *supposed_of_states(context), *upper_bounds(study)]
    if not walls:
        return {}
    values = {name: rational(value) for name, value in witness.items() if name not in context.states}
    totals = [Relation(Add(*(x - dfe[x] for x in members)), "=") for members in constraining_totals(study)]
    try:
        block = matrix_at(Evaluator(witness), written_block(study, study.infected), study.infected)
        may_be_zero = context.states.difference(study.infected)
        if growth_rate(block) is None:
            if not all(is_zero(rate_of(study, wall.gap)) for wall in walls if wall.op == "="):
                return None
            walls = [wall if wall.op in ("=", "!=") else Relation(wall.gap, ">") for wall in walls]
            may_be_zero = frozenset()
        relations = [r.map(lambda side: substitute(side, values)) for r in (*walls, *totals)]
    except Undefined:
        return None
    start = next(points(relations, study.system.states, may_be_zero), None)
    return start and {x: start[x] for x in study.system.states}
