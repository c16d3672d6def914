"""The slip in a flagged Lyapunov function: a constant that is left over, or one wrong weight or symbol.

A constant does not change the derivative, so it spoils no proof. Other slips are sought by comparing the
printed function with our own, where we have one.
"""

from dataclasses import replace

from sympy import Add, Expr, S, Symbol

from symmalaria.algebra.expressions import by_name, size, substitute, symbols_of
from symmalaria.algebra.text import quoted
from symmalaria.claims.kinds.lyapunov import LyapunovClaim
from symmalaria.claims.result import Cause
from symmalaria.diagnosis.case import FlaggedCase, Suggestion
from symmalaria.diagnosis.formulas.edits import RARE, TERM
from symmalaria.diagnosis.formulas.expected import always
from symmalaria.diagnosis.formulas.smallest_change import formula_cause
from symmalaria.model.printed import Printed
from symmalaria.model.system import at_dfe, at_endemic

MAX_SIZE_OF_A_CONSTANT = 24


def lyapunov_cause(case: FlaggedCase, claim: LyapunovClaim) -> Suggestion | None:
    """Return the change that gets a Lyapunov function confirmed, if a small one is found."""
    rest, function = _equilibrium(case, claim), _in_states(case, case.cells[0].expr)
    constant = substitute(function, rest)
    is_negative = any(difference.op == ">=" for difference in case.result.differences)
    if is_negative and (found := _off_by(case, constant)):
        return found
    if case.result.repair is None:
        return None
    ours = case.result.written(case.result.repair)
    states = by_name(symbols_of(ours) & rest.keys())

    def share(whole: Expr, x: Symbol) -> Expr:
        return substitute(whole, rest | {x: x}) - substitute(whole, rest)

    # Any multiple of ours would serve. Of two states, one has the right weight, and that sets the multiple,
    # unless the slip is in every term.
    kept = function - constant - Add(*(share(function, x) for x in states))
    anchors = [x for x in states if x in symbols_of(function)][:2]
    multiples = [*(share(function, x) / share(ours, x) for x in anchors), S.One]
    return formula_cause(case, answers=[always(kept + ours * multiple) for multiple in multiples])


def _off_by(case: FlaggedCase, constant: Expr) -> Suggestion | None:
    """Take away the function's value at the equilibrium, by mending one part if that is enough."""
    corrected = case.cells[0].expr - constant
    if constant is S.Zero or not case.confirms(case.claim.restated({(0, 0): (Printed(corrected),)})):
        return None
    value = quoted(constant) if size(constant) <= MAX_SIZE_OF_A_CONSTANT else "its value at the equilibrium"
    text = f"The function never increases, and is off only by a constant, {value}, so the proof stands."
    if edit := formula_cause(case, RARE, [always(corrected)]):
        return replace(
            edit, cause=replace(edit.cause, kind="constant", text=f"{edit.cause.text} {text}", equals=())
        )
    names = tuple(x.name for x in by_name(symbols_of(constant)))
    return Suggestion(
        Cause("constant", f"{text} That constant should be subtracted.", names, corrected), TERM
    )


def _equilibrium(case: FlaggedCase, claim: LyapunovClaim) -> dict[Symbol, Expr]:
    """Return the name of each state's value at the claim's equilibrium, or zero."""
    name = at_endemic if claim.equilibrium == "endemic" else at_dfe
    return {x: S.Zero if case.context.read(name(x)) == 0 else name(x) for x in case.system.states}


def _in_states(case: FlaggedCase, expr: Expr) -> Expr:
    """Return a formula with each shorthand that holds a state written out."""
    system = case.system
    varying = {x: f for x, f in system.define.items() if not system.names_in(x).isdisjoint(system.states)}
    while symbols_of(expr) & varying.keys():
        expr = substitute(expr, varying)
    return expr
