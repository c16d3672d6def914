"""The data of a Lyapunov function: the terms of its derivative, and the steps of LaSalle's argument."""

from collections.abc import Iterator

from sympy import Expr, Mul, S, Symbol, log

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import Undefined, partial, size, substitute, symbols_of
from symmalaria.algebra.plain_data import formula_texts, state_names
from symmalaria.algebra.polynomials import factor
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.sparse import inner
from symmalaria.analysis.equilibria.endemic_equations import at_endemic_point, endemic_point
from symmalaria.analysis.stability.global_endemic import EndemicLyapunovFunction, endemic_attracts
from symmalaria.analysis.stability.goh_volterra import Dissipation, Expansion, Unsuitable
from symmalaria.analysis.stability.jacobian import jacobian
from symmalaria.checker.formulas import write
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Judgement
from symmalaria.claims.proposals.common import Proposal
from symmalaria.claims.proposals.limit_sets import (
    bounds_proposal,
    comparison_step,
    limit_steps,
    persistence_proposal,
    settling_steps,
)
from symmalaria.errors import logger
from symmalaria.model.system import at_endemic
from symmalaria.prover.assumptions import Assumptions


def printed_dissipation(context: ClaimContext, function: Expr) -> Dissipation | None:
    """Return minus the derivative of a Goh-Volterra sum, if `function` is one and no term is negative."""
    written, study = context.read(function, placed=False), context.study
    rates = {x: rate for x, rate in study.system.rates.items() if x in symbols_of(written)}
    if context.at or not written.has(log) or not all(at_endemic(x) in symbols_of(written) for x in rates):
        return None
    if any(symbols_of(rate) & context.equilibrium.face for rate in rates.values()):
        return None
    try:
        weights = {x: factor(partial(written, x) * x / (x - at_endemic(x))) for x in rates}
        if any(symbols_of(weight) & context.states for weight in weights.values()):
            return None
        at_equilibrium = context.assumptions((), endemic=True)
        expansion = Expansion(rates, context.states, at_equilibrium)
        if not at_equilibrium.is_inhabited() or expansion.negative_monomials(weights) is None:
            return None
        if all(at_equilibrium.proves(weight, ">=") for weight in weights.values()):
            return expansion.dissipation(weights)
    except (Unsuitable, TooLarge, Undefined) as error:
        logger.debug("`%s` is left to the sign prover: %r", function, error)
    return None


def _as_data(dissipation: Dissipation) -> Proposal:
    return {key: [[*map(write, pair)] for pair in pairs] for key, pairs in dissipation._asdict().items()}


def dissipation_proposal(context: ClaimContext, found: Judgement, function: Expr) -> Proposal:
    """Return the terms of a printed function's derivative, if its confirmation rests on them."""
    if found.verdict != "confirmed" or not context.is_on_equilibrium:
        return {}
    faces = map(context.on, context.faces) if context.premises.absent == "any" else [context]
    terms = next(filter(None, (printed_dissipation(there, function) for there in faces)), None)
    return {} if terms is None else {"dissipation": _as_data(terms)}


def attraction_proposal(context: ClaimContext) -> Proposal:
    """Return the data with which the checker shows that the claim's equilibrium attracts globally."""
    context = context if context.at is None else context.with_values_fixed()
    study, given = context.study, context.hypotheses
    found = endemic_attracts(study, given, context.absent)
    if found is None:
        raise CannotJudge("No Lyapunov function was found.")
    return {
        "weights": formula_texts(found.weights),
        "squares": [[write(found.squares[xs]), state_names(xs)] for xs in sorted(found.squares, key=len)],
        "rates": formula_texts(found.rates),
        "dissipation": _as_data(found.dissipation),
        "lasalle": _lasalle_steps(found, at_endemic_point(study, given.assumptions, context.absent)),
    } | _on_limit_sets(context, found)


def _on_limit_sets(context: ClaimContext, found: EndemicLyapunovFunction) -> Proposal:
    """Return why solutions are bounded, why totals reach their limits, and why the other states converge."""
    study, assumptions = context.study, found.bounded_under
    if assumptions is None:
        return {}
    stars, steps = endemic_point(study, context.absent), settling_steps(found.rest)
    if not found.totals:
        return {"bounded": bounds_proposal(study, assumptions), "steps": steps}
    for step in steps:
        block = {x: rate for x, rate in found.rest.items() if x.name in step["states"]}
        slopes = {place: substitute(slope, stars) for place, slope in jacobian(block).items()}
        step["matrix"] = comparison_step(slopes, list(block))["matrix"]
    limits = [step for step in limit_steps(study, assumptions) if step["rule"] == "falls"]
    if any(step["attained"] for step in limits):
        return {"persistence": persistence_proposal(context), "limits": limits, "steps": steps}
    return {"bounded": bounds_proposal(study, assumptions), "steps": steps}


def _lasalle_steps(found: EndemicLyapunovFunction, at_equilibrium: Assumptions) -> list[list[int | str]]:
    """Solve for one state after another, from the formulas that are zero on a solution along which L' = 0.

    These are the terms of the dissipation, and then the derivative of each equation that has been solved.
    """
    stars, (ratios, others) = {x: at_endemic(x) for x in found.rates}, found.dissipation
    terms = [*((c, u / substitute(u, stars) - 1) for c, u in ratios), *others]
    zeros = [h if at_equilibrium.proves(c, ">") else S.Zero for c, h in terms]
    steps: list[list[int | str]] = []
    solved: dict[Symbol, Expr] = {}
    for _ in stars:
        left = [factor(substitute(h, solved)) for h in zeros]
        step = next(_solutions(left, stars, at_equilibrium), None)
        if step is None:
            raise CannotJudge("The steps of LaSalle's argument were not found.")
        k, x, value = step
        steps.append([k, x.name, write(value)])
        solved = {y: substitute(known, {x: value}) for y, known in solved.items()} | {x: value}
        rate = inner({y: partial(x - value, y) for y in stars}, found.rates)
        zeros.append(rate - substitute(rate, stars))
    return steps


def _solutions(
    zeros: list[Expr], stars: dict[Symbol, Symbol], at_equilibrium: Assumptions
) -> Iterator[tuple[int, Symbol, Expr]]:
    """Yield the place of a formula, a state, and the only value of it at which the formula is zero."""
    held = [[x for x in stars if x in symbols_of(h)] for h in zeros]
    for k in sorted(range(len(zeros)), key=lambda k: (len(held[k]), size(zeros[k]))):
        bases = [power.as_base_exp()[0] for power in Mul.make_args(zeros[k])]
        vanishing = [b for b in bases if factor(substitute(b, stars)) is S.Zero]
        if len(vanishing) != 1:
            continue
        for x in held[k]:
            slope = factor(partial(vanishing[0], x))
            is_linear = slope is not S.Zero and x not in symbols_of(slope)
            if is_linear and not at_equilibrium.proves(slope, "!="):
                continue
            value = factor(x - vanishing[0] / slope) if is_linear else stars[x]
            if at_equilibrium.where(Relation(x, "!=", value)).prove(Relation(zeros[k], "!=")):
                yield k, x, value
