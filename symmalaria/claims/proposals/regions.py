"""The data for a verdict on an invariant region, which each `!=` has cut into pieces."""

from collections.abc import Sequence

from flint import fmpq

from symmalaria.algebra.evaluation import Evaluator
from symmalaria.algebra.plain_data import formula_texts, relation_text
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.invariance.leaving import exit_at
from symmalaria.analysis.invariance.state_space import (
    kept_assumptions,
    needs_kept_assumptions,
    qualifying_directions,
)
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Judgement
from symmalaria.claims.proposals.common import Proposal, point_texts
from symmalaria.prover.assumptions import Assumptions


def invariance_proposal(
    context: ClaimContext, assumptions: Assumptions, pieces: Sequence[Sequence[Relation]], inside: Assumptions
) -> Proposal:
    """Return the assumptions on states that are used, directions for curved faces, and a point inside."""
    study, closed = context.study, [[bound.closed() for bound in piece] for piece in pieces]
    needs_them = any(needs_kept_assumptions(study, assumptions, piece) for piece in closed)
    kept = kept_assumptions(study) if needs_them else ()
    directions = [d for piece in closed for d in qualifying_directions(study, assumptions, [*piece, *kept])]
    point = next(inside.samples([*study.system.parameters, *study.system.states]), {})
    return {
        "kept": [*map(relation_text, kept)] or None,
        "directions": [*map(formula_texts, directions)] or None,
        "inside": point_texts(point),
    }


def exit_proposal(context: ClaimContext, pieces: Sequence[Sequence[Relation]], found: Judgement) -> Proposal:
    """Return the ray by which the witness is approached, if a strict bound keeps it out of the region."""
    study, point = context.study, found.exact_witness
    value, walls = Evaluator(point), [Relation(x, ">=") for x in study.system.states]
    for piece in (piece for piece in pieces if value.meets([bound.closed() for bound in piece])):
        for bound in (bound.closed() for bound in (*piece, *walls) if value(bound.gap) == 0):
            way = exit_at(study, piece, bound, point)
            if way is not None and all(isinstance(step, fmpq | int) for step in way.approach.values()):
                return {"approach": point_texts(way.approach) or None}
    raise CannotJudge("No ray with rational steps was found into the region")
