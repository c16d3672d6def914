"""Values at which infection does not die out even with no transmission, so that V is no M-matrix.

R0 has no meaning there, though a formula for it may have a value. The DFE and its Jacobian keep theirs.
"""

from symmalaria.algebra.relation import Relation
from symmalaria.analysis.r0.new_infections import share_conditions
from symmalaria.analysis.r0.standing_conditions import needed_conditions, sign_conditions
from symmalaria.analysis.study import Study, remembered
from symmalaria.prover.assumptions import Assumptions


@remembered
def without_decay(study: Study) -> Assumptions:
    """Return the file's assumptions, with the conditions that keep the DFE and the flows positive."""
    given, transfers = study.file_assumptions, {(x, y): entry for (x, y), entry in study.V.items() if x != y}
    wanted = sign_conditions(study.system, study.dfe, study.F, transfers, given)
    wanted += share_conditions(study.network, study.new_infection_terms)
    return given.where(*needed_conditions(wanted, given))


@remembered
def conditions_ruled_out(study: Study, when: tuple[Relation, ...]) -> tuple[Relation, ...]:
    """Return standing conditions that `when` contradicts, if some values meet it and break only decay."""
    if not (study.has_dfe and study.has_R0 and study.conditions):
        return ()
    supposed = study.assumptions.where(*when)
    if supposed.is_inhabited() or not without_decay(study).where(*when).is_inhabited():
        return ()
    return supposed.needs(None) if supposed.prove(None) else ()
