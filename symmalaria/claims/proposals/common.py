"""What the engine proposes to the checker with every verdict: its choices for the model, and a point.

Each kind of claim adds what its own theorem needs, in `Claim.proposal`. The checker trusts none of it.
"""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import Any, TypeAlias

from flint import fmpq
from sympy import Symbol

from symmalaria.algebra.plain_data import formula_texts, relation_text, state_names
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.invariance.state_space import constraining_totals, dfe_point, upper_bounds
from symmalaria.analysis.study import Study, remembered
from symmalaria.checker.formulas import write
from symmalaria.claims.chosen_states import new_infections_of
from symmalaria.claims.context import ClaimContext, has_dfe
from symmalaria.claims.judgement import Judgement
from symmalaria.prover.witness import points

#: Some of the keys of a certificate, as plain data.
Proposal: TypeAlias = dict[str, Any]


def split_of(study: Study) -> dict[str, str]:
    """Return the new infections of a reading, with those of any state that a paper may count as infected."""
    if not has_dfe(study):
        return {}
    return formula_texts(
        {x: gain for x, gain in new_infections_of(study, study.system.states).items() if gain}
    )


def with_sizes(context: ClaimContext, found: Judgement) -> ClaimContext:
    """Return the context in which the closed populations have the sizes that a verdict took."""
    sizes = [Relation(name, "=", size) for name, size in _free_sizes(context, found).items()]
    if not sizes or context.at is not None:
        return context
    return ClaimContext(context.base, replace(context.premises, when=(*context.premises.when, *sizes)))


def _free_sizes(context: ClaimContext, found: Judgement) -> dict[Symbol, Any]:
    free = context.study.dfe.free if has_dfe(context.study) else {}
    return {name: size for name, size in found.sizes.items() if name in free}


def model_choices(context: ClaimContext) -> Proposal:
    """Return the infected states, the DFE and the conserved totals, and the parameters that are built in."""
    study = context.study
    proposal: Proposal = {
        "fixed": state_names(p for p in study.system.define if p not in context.base.system.define)
    }
    if has_dfe(study):
        proposal["infected"] = state_names(study.infected)
        proposal["dfe"] = formula_texts(dfe_point(study))
        proposal["totals"] = [*map(state_names, constraining_totals(study))]
        if not context.premises.at_dfe:
            proposal["classes"] = _classes(study)
        if not has_dfe(context.base):
            proposal["new_infections"] = split_of(study)
    return proposal


@remembered
def _classes(study: Study) -> dict[str, dict[str, str]]:
    """Return the size of each class that is no state, with a point at which it makes an infection negative."""
    found, symbols = {}, [*study.system.states, *study.system.parameters]
    for bound in upper_bounds(study):
        searches = (
            points([*study.assumptions.relations, bound.negated(), Relation(gain, "<")], symbols)
            for gain in study.new_infections.values()
            if gain != 0
        )
        found[write(bound.gap)] = point_texts(next(chain.from_iterable(searches), {}))
    return found


def point_texts(point: Mapping[Symbol, fmpq]) -> dict[str, str]:
    return {name.name: str(value) for name, value in point.items()}


def common_proposal(context: ClaimContext, found: Judgement, own_symbols: tuple[Symbol, ...]) -> Proposal:
    """Return the keys that a certificate of any kind has."""
    proposal = {"verdict": found.verdict, **model_choices(context)}
    free = context.study.dfe.free if has_dfe(context.study) else {}
    proposal["sizes"] = formula_texts(_free_sizes(context, found))
    proposal["sizes"] |= point_texts({name: context.point[name] for name in free if name in context.point})
    if context.is_on_equilibrium and has_dfe(context.study):
        proposal["zero"] = state_names(context.study.network.in_order(context.equilibrium.face))
    if found.verdict == "flagged":
        return proposal | {"witness": formula_texts(found.witness or {})}
    proposal["provided"] = [relation_text(condition.map(found.written)) for condition in found.conditions]
    if context.at is None:
        wanted = [*context.study.system.parameters, *own_symbols, *free]
        examples = (p for p in context.hypotheses.assumptions.samples(wanted) if context.admits(p))
        proposal["example"] = point_texts(next(examples, {}))
    return proposal
