"""F, V and what is made of them, on the states that a paper chose.

A paper may count as infected a state that nothing depends on, or print only a block of a matrix.
"""

from sympy import Expr, S, Symbol

from symmalaria.algebra.expressions import substitute
from symmalaria.algebra.graphs import blocks
from symmalaria.algebra.names import Names
from symmalaria.algebra.sparse import LUFactors, Sparse
from symmalaria.algebra.text import quoted
from symmalaria.analysis.r0.new_infections import find_new_infections
from symmalaria.analysis.r0.other_split import under_our_split
from symmalaria.analysis.r0.type_numbers import inverse_and_product
from symmalaria.analysis.stability.jacobian import general_jacobian, jacobian, jacobian_at_dfe
from symmalaria.analysis.structure.terms import collected, vanishes
from symmalaria.analysis.study import Study, remembered
from symmalaria.claims.judgement import CannotJudge
from symmalaria.model.system import at_endemic


@remembered
def new_infections_of(study: Study, states: tuple[Symbol, ...]) -> dict[Symbol, Expr]:
    """Return the new infections of `states`, some of which may be outside our own infected set."""
    found = dict(study.new_infections)
    extra = [x for x in states if x not in found and study.dfe.point[x] is S.Zero]
    if extra and under_our_split(study).system.new_infections is None:
        terms = find_new_infections(study.network, [*study.infected, *extra])
        # The growth of a predator that is absent at the DFE needs no infection, and so is none.
        found |= {x: collected(t for t in terms[x] if vanishes(t.shape, study.infected)) for x in extra}
    return {x: found.get(x, S.Zero) for x in states}


@remembered
def matrix_on(study: Study, name: str, states: tuple[Symbol, ...]) -> tuple[Names, Sparse]:
    """Return a matrix on `states`, with the names that it uses.

    It is `F`, `V`, `V_inverse`, `next_generation`, `jacobian`, `jacobian_dfe` or `jacobian_endemic`.
    """
    if name == "jacobian":
        names = Names(study.reserved)
        return names, general_jacobian(study, names)
    if name == "jacobian_endemic":
        stars = {x: at_endemic(x) for x in study.system.states}
        entries = jacobian(study.system.rates).items()
        return Names(study.reserved), {place: substitute(entry, stars) for place, entry in entries}
    names = study.fork()
    if name == "jacobian_dfe":
        return names, jacobian_at_dfe(study)
    F, V = study.F, study.V
    if not set(states) <= set(study.infected):
        F = study.slopes(new_infections_of(study, states), dict.fromkeys(states), names)
        J = jacobian_at_dfe(study)
        V = {p: names.tidy(F.get(p, S.Zero) - J.get(p, S.Zero)) for p in dict.fromkeys([*F, *J])}
        V = {place: entry for place, entry in V.items() if entry is not S.Zero}
    if name in ("F", "V"):
        return names, F if name == "F" else V
    V_lu = LUFactors(V, [x for block in blocks(states, V) for x in block], lambda e: names.short(e, "q"))
    if V_lu.singular:
        raise CannotJudge(f"The block of V on {quoted(*states)} has no inverse.")
    inverse, product = inverse_and_product(F, V_lu, states, names)
    return names, {"V_inverse": inverse, "next_generation": product}[name]
