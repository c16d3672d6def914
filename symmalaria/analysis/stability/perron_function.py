"""The Lyapunov function of the DFE: the infected states, weighted by a left Perron vector."""

from sympy import Add, Expr, S, Symbol

from symmalaria.algebra.names import Names
from symmalaria.algebra.sparse import LUFactors, transposed
from symmalaria.analysis.stability.jacobian import with_R0
from symmalaria.analysis.study import Study


def dfe_function(study: Study, names: Names) -> Expr:
    """Return the Lyapunov function u x, for a left Perron vector u. Long weights are added to `names`.

    If u F = R0 u V and x' <= (F - V) x, then (u x)' <= (R0 - 1) u V x. Where that u has no closed form, we
    solve u (V - F) = (1, ..., 1), which has a positive solution if R0 < 1.
    """
    K = study.next_generation
    vectors = [_left_vector(study, k) for k in range(len(K.blocks))]
    block_of = {g: k for k, block in enumerate(K.blocks) for g in block.types}
    coupled = any(g in block_of and block_of.get(h) != block_of[g] for h, g in K.edges)
    rhs: dict[Symbol, Expr] = {}
    if vectors and not coupled and all(vectors):
        left = {g: weight for vector in vectors for g, weight in vector.items()}
        matrix = study.V
        for g, weight in left.items():
            for j, entry in K.rows[g].items():
                rhs[j] = rhs.get(j, S.Zero) + weight * entry
    else:
        places = dict.fromkeys([*study.V, *study.F])
        matrix = {p: names.tidy(study.V.get(p, S.Zero) - study.F.get(p, S.Zero)) for p in places}
        rhs = dict.fromkeys(study.infected, S.One)
    order = list(study.V_lu.pivots)[::-1]
    weights = LUFactors(transposed(matrix), order, lambda expr: names.short(expr, "u")).solve(rhs)
    return Add(*(with_R0(study, names, weights[x]) * x for x in study.infected if x in weights))


def _left_vector(study: Study, index: int) -> dict[Symbol, Expr]:
    """Return the left Perron vector of a block of F V^-1, by types. It is empty if it has no closed form."""
    K = study.next_generation
    block, radius = K.blocks[index], study.R0_symbol if len(K.blocks) == 1 else K.radii[index]
    if block.matrix is None or radius is None or len(block.matrix) > 2:
        return {}
    first, *others = block.classes[0]
    found = {first: S.One}
    if others:
        found = {first: block.matrix[1][0], others[0]: radius**block.period - block.matrix[0][0]}
    for group in block.classes[:0:-1]:
        found |= {h: Add(*(u * K.offspring.get((g, h), 0) for g, u in found.items())) / radius for h in group}
    return found
