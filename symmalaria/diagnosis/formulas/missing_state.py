"""A state left out of the infected set, as the recovered often are where they relapse.

The paper's F and V are then ours without that row and column. Each such pair is tried in numbers, and one
that gives the printed result is verified exactly, in the model whose left-out states infect nobody.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice

from flint import arb, arb_mat
from sympy import S, Symbol

from symmalaria.algebra.expressions import substitute
from symmalaria.algebra.spectra import eigenvalues
from symmalaria.algebra.text import quoted
from symmalaria.analysis.numeric_model import NumericModel
from symmalaria.analysis.study import Study, remembered
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.kinds.matrices import InfectedMatrixClaim
from symmalaria.claims.kinds.r0 import R0Claim
from symmalaria.claims.result import Cause
from symmalaria.diagnosis.case import FlaggedCase, Suggestion, cycle_length, giving_up
from symmalaria.diagnosis.formulas.edits import EVERYWHERE
from symmalaria.diagnosis.generic_points import GenericPoint, point_at_set, same
from symmalaria.diagnosis.numbers.printed_numbers import PrintedNumber

MAX_INFECTED = 16
MAX_STATE_SUBSETS = 40
MIN_DIGITS_OF_R0 = 4


def missing_state(case: FlaggedCase) -> Suggestion | None:
    """Return the one or two states without which a printed R0, or a matrix that is too small, is right."""
    claim = case.claim
    if not isinstance(claim, R0Claim | InfectedMatrixClaim) or len(case.study.infected) > MAX_INFECTED:
        return None
    if isinstance(claim, R0Claim):
        return _from_R0(case)
    infected, rows = case.study.infected, len(claim.printed.rows)
    if case.result.evidence != "shape" or claim.states or not 0 < len(infected) - rows <= 2:
        return None
    for kept in islice(combinations(infected, rows), MAX_STATE_SUBSETS):
        if case.confirms(replace(claim, states=kept)):
            return Suggestion(_left_out(tuple(x for x in infected if x not in kept)), EVERYWHERE)
    return None


def _left_out(states: tuple[Symbol, ...]) -> Cause:
    verb, leads, it = ("is", "it leads", "it") if len(states) == 1 else ("are", "they lead", "them")
    text = (
        f"{quoted(*states)} {verb} left out of the infected states, though {leads} to new infections. "
        f"The printed result is what the next-generation method gives without {it}."
    )
    return Cause("missing-state", text, tuple(x.name for x in states))


def _small_sets(study: Study) -> Iterator[tuple[Symbol, ...]]:
    for count in (1, 2):
        if count < len(study.infected):
            yield from islice(combinations(study.infected, count), MAX_STATE_SUBSETS)


@remembered
def _without(study: Study, states: tuple[Symbol, ...]) -> Study:
    """Return the model in which `states` feed no infected state. Its F and V are blocks of ours."""
    system, zeros = study.system, dict.fromkeys(states, S.Zero)
    kept = tuple(x for x in study.infected if x not in zeros)
    equations = {**system.equations, **{x: substitute(system.rates[x], zeros) for x in kept}}
    new_infections = {x: substitute(study.new_infections[x], zeros) for x in kept}
    return Study(replace(system, equations=equations, infected=kept, new_infections=new_infections))


def _blocks(study: Study, point: GenericPoint, states: tuple[Symbol, ...]) -> list[arb_mat]:
    """Return F and V at a point, without the rows and columns of `states`."""
    kept = [x for x in study.infected if x not in states]
    return [
        arb_mat([[point(study.names.written(matrix.get((x, y), S.Zero))) for y in kept] for x in kept])
        for matrix in (study.F, study.V)
    ]


def _from_R0(case: FlaggedCase) -> Suggestion | None:
    study, printed = case.study, case.cells[0].expr
    if not case.points or not case.points[0](printed) > 0:
        return None
    point, claim = case.points[0], replace(case.claim, at=None, fixed={})
    radii = [point(printed) ** (1 / arb(n)) for n in {1, 2, cycle_length(study)}]
    for states in _small_sets(study):
        F, V = _blocks(study, point, states)
        if any(same((V - F * (1 / radius)).det() / V.det(), arb(0)) for radius in radii):
            with giving_up(f"judging `{case.result.id}` without {quoted(*states)}"):
                context = ClaimContext(_without(study, states), claim.premises)
                if claim.judge(context, "").verdict == "confirmed":
                    cause = replace(_left_out(states), corrected=case.derived(case.cells[0]))
                    return Suggestion(cause, EVERYWHERE)
    return None


def missing_from_a_number(context: ClaimContext, number: PrintedNumber) -> Iterator[Cause]:
    """Yield each state without which R0 has the printed digits, if they are enough to tell."""
    study, is_R0 = context.study, isinstance(number.result.claim, R0Claim)
    if not is_R0 or number.digits < MIN_DIGITS_OF_R0 or not 1 < len(study.infected) <= MAX_INFECTED:
        return
    point, powers = point_at_set(context), {1, cycle_length(study)}
    for x in study.infected:
        with giving_up(f"computing `{number.result.id}` without `{x}`"):
            F, V = _blocks(study, point, (x,))
            radius = max(map(abs, eigenvalues(F * V.inv())))
            printed, unit = float(number.value), float(number.unit)
            if any(abs(radius**n - printed) < 2 * unit + 1e-12 * radius**n for n in powers):
                value = NumericModel(_without(study, (x,)), context.point).R0
                if any(number.fits(value**n) for n in powers):
                    yield _left_out((x,))
