"""The checks of the verify script, as the plain data from which it reproduces a flag.

A side of a relation is a formula that the paper printed, or a tuple that names a quantity for the script to
compute from the equations. No formula that the engine derived is among them.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

from sympy import Expr, ImmutableMatrix, Rational, S, Symbol, symbols

from symmalaria.algebra.digits import decimal_text
from symmalaria.algebra.evaluation import exact
from symmalaria.algebra.text import plain
from symmalaria.analysis.invariance.state_space import conserved, upper_bounds
from symmalaria.analysis.numeric_model import specialised
from symmalaria.analysis.study import Study
from symmalaria.claims.chosen_states import new_infections_of
from symmalaria.claims.context import ClaimContext, has_dfe
from symmalaria.claims.judgement import Difference, Judgement
from symmalaria.claims.shapes import Shape
from symmalaria.model.printed import Printed

Check: TypeAlias = dict[str, Any]
Side: TypeAlias = str | tuple[Any, ...]
Sides: TypeAlias = tuple[Printed | Side, Side]
RECORDED_DIGITS = 15


def recorded(value: Expr | None) -> str:
    """Return a reported value as a short fraction, or else to 15 digits.

    >>> recorded(Rational(3, 2)), recorded(Rational(10**20, 3)), recorded(None)
    ('3/2', '3.33333333333333e19', 'not real')
    """
    if value is None:
        return "not real"
    if value.is_Rational and len(str(value)) <= RECORDED_DIGITS:
        return str(value)
    return decimal_text(exact(Rational(value)), RECORDED_DIGITS)


def differs(
    context: ClaimContext, flag: Judgement, sides: Callable[[Difference], Sides], at_dfe: bool
) -> Check:
    """Return the check that each difference is false, between the two `sides` that it is given."""
    false: list[tuple[Side, ...]] = []
    for difference in flag.differences:
        left, right = sides(difference)
        values = recorded(difference.printed_value), recorded(difference.derived_value)
        if flag.evidence == "digits" and isinstance(left, Printed):
            false.append((_digits(left), "digits of", right, values[1]))
        else:
            text = plain(left.expr) if isinstance(left, Printed) else left
            false.append((text, difference.op, right, *values))
    return {"check": "differs", "false": false, "at_dfe": at_dfe and has_dfe(context.study)}


def combined(function: Callable[..., Expr], quantities: Sequence[Side]) -> Side:
    """Return the side that is a function of quantities which the script computes, such as their sum."""
    return "combined", plain(function(*symbols(f"q:{len(quantities)}"))), *quantities


def _digits(printed: Printed) -> str:
    """Return a printed number with its last digit kept, even if that is a zero."""
    place = printed.last_place or 0
    return str(Decimal(f"{printed.expr / Rational(10) ** place}e{place}"))


def wrong_length(printed: Shape, states: Iterable[Symbol]) -> Check:
    """Return the check that a list has not one entry for each of `states`."""
    return {"states": state_names(states), "check": "shape", "printed": printed_texts(printed)}


def other_count(context: ClaimContext, flag: Judgement, claimed: Expr = S.One) -> Check:
    """Return the check that the number of endemic equilibria at the witness is not the one `claimed`."""
    counts = {"claimed": str(claimed), "found": str(flag.derived or 0)}
    return {"check": "count", **counts, **for_the_solver(context)}


def conserved_totals(context: ClaimContext) -> Check:
    """Return each population whose total stays constant, unless it has a state that only accumulates."""
    totals = filter(context.study.network.accumulators.isdisjoint, conserved(context.study))
    return {"conserved": [*map(state_names, totals)]}


def for_the_solver(context: ClaimContext) -> Check:
    """Return what the script needs to find the equilibria. A face lists the states that are zero on it."""
    study = context.study if context.at is None else specialised(context.numbers).study
    faces = [state_names(study.network.in_order(face)) for face in (context.equilibrium.face, *context.faces)]
    return {
        "faces": [*dict.fromkeys(faces)],
        "ceilings": [*map(plain, upper_bounds(study))],
        **conserved_totals(context),
    }


def of_matrix(study: Study, name: str, states: tuple[Symbol, ...], negated: bool = False) -> Check:
    """Return what the script needs to compute a matrix on `states`."""
    found = {"matrix": name, "states": state_names(states), "negated": negated}
    return found if name.startswith("jacobian") else found | extra_infections(study, states)


def extra_infections(study: Study, states: tuple[Symbol, ...]) -> Check:
    """Return the new infections of any of `states` that only the paper counts as infected."""
    found = new_infections_of(study, states)
    extra = {x: gain for x, gain in found.items() if x not in study.infected and gain != 0}
    return {"new_infections": formula_texts(extra)}


def printed_texts(printed: Shape, part: str = "") -> list[str]:
    shown = printed.shown(part)
    if shown is None:
        return []
    return [*map(plain, shown if isinstance(shown, tuple | ImmutableMatrix) else [shown])]


def formula_texts(formulas: Mapping[Symbol, Expr]) -> dict[str, str]:
    return {name.name: plain(formula) for name, formula in formulas.items()}


def state_names(states: Iterable[Symbol]) -> str:
    return " ".join(x.name for x in states)
