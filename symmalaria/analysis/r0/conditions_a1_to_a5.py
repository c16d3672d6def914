"""Conditions A1 to A5 of van den Driessche and Watmough (2002), under which R0 is a threshold."""

from contextlib import suppress

from sympy import S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import Undefined, substitute
from symmalaria.algebra.polynomials import plainly_positive
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import quoted
from symmalaria.analysis.invariance.state_space import on_states, stays_inside
from symmalaria.analysis.results import Finding
from symmalaria.analysis.stability.local_dfe import stable_without_disease
from symmalaria.analysis.study import Study, remembered
from symmalaria.errors import logger

MAX_STATES_TO_LIST = 12


def conditions_A1_to_A5(study: Study) -> tuple[Finding, ...]:
    infected = quoted(*study.infected[:MAX_STATES_TO_LIST])
    if len(study.infected) > MAX_STATES_TO_LIST:
        infected += " and the rest"
    return (
        _A1(study),
        _A2(study),
        Finding("A3: no new infection enters an uninfected state.", True, ("The split is made so.",)),
        Finding("A4: with no infected, none arise.", True, (f"The rates of {infected} vanish together.",)),
        _A5(study),
    )


@remembered
def fault_of_the_split(study: Study) -> str:
    """Return a sentence on how the new infections are shown to break condition A1 or A2, if they are."""
    first = _A1(study)
    if first.holds is False:
        return first.steps[0]
    if study.system.new_infections is None:
        return ""  # our own split leaves A2 to the equations, so no other would meet it
    is_in_doubt = study.file_assumptions.is_inhabited() and not study.assumptions.is_inhabited()
    if is_in_doubt and study.assumptions.prove(None):
        return f"It needs {quoted(*study.shown_conditions)}, which no values of the parameters meet."
    return _overdrawn(study)


def _overdrawn(study: Study) -> str:
    """Return a sentence on a state whose new infections exceed its rate when it is empty, if there is one."""
    for x in study.infected:
        if _loses_when_empty(study, x):
            return (
                f"New infections in `{x}` exceed all that enters it, so transfers leave it when it is empty."
            )
    return ""


def _loses_when_empty(study: Study, x: Symbol) -> bool:
    with suppress(Undefined):
        outflow = substitute(study.transfers[x], {x: S.Zero})
        if outflow is not S.Zero and not plainly_positive(-outflow):
            space = on_states(study, study.assumptions, Relation(x, "="), *study.assumed_on_states)
            return space.witness(Relation(outflow, "<=")) is not None
    return False


def _A2(study: Study) -> Finding:
    statement = "A2: nothing leaves a state that is empty."
    if fault := _overdrawn(study):
        return Finding(statement, False, (fault,))
    if stays_inside(study, study.assumptions):
        return Finding(statement, True, (), study.shown_conditions)
    return Finding(statement, None)


def _A1(study: Study) -> Finding:
    statement = "A1: no flow is negative."
    needs: list[Relation] = []
    for x, gain in study.new_infections.items():
        if gain is S.Zero or plainly_positive(gain):
            continue
        decision = on_states(study, study.assumptions, *study.assumed_on_states).decide(Relation(gain, ">="))
        if decision.witness:
            return Finding(statement, False, (f"New infections in `{x}` can be negative.",))
        if decision.proof is None:
            return Finding(statement, None, (f"New infections in `{x}` were not shown to be non-negative.",))
        needs += decision.needs
    step = "New infections are non-negative, and each other term is an inflow or an outflow by its sign."
    return Finding(statement, True, (step,), tuple(map(study.shown, dict.fromkeys(needs))))


def _A5(study: Study) -> Finding:
    statement, conditions = "A5: with no new infections, the DFE is stable.", study.shown_conditions
    try:
        if (steps := stable_without_disease(study, study.assumptions)) is not None:
            return Finding(statement, True, ("V is a non-singular M-matrix.", *steps), conditions)
    except TooLarge as error:
        logger.debug("Condition A5 is left open: %s", error)
    why = " On a continuum of equilibria, zero is an eigenvalue." if study.dfe.free else ""
    return Finding(statement, None, (f"This was not shown.{why}",), conditions)
