"""The cause `other-equilibrium`: a flagged claim is right for another equilibrium with infection."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from symmalaria.algebra.digits import about_text
from symmalaria.algebra.evaluation import middle, rational
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import plain
from symmalaria.analysis.equilibria.endemic_faces import described, endemic_faces
from symmalaria.claims.claim import Claim
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.picked_equilibria import equilibria_at
from symmalaria.claims.result import Cause
from symmalaria.diagnosis.case import FlaggedCase
from symmalaria.model.system import at_endemic
from symmalaria.prover.witness import rounded

MAX_OTHERS_TRIED = 8
MAX_DIGITS_OF_A_BOUND = 30


def other_equilibrium(case: FlaggedCase) -> Cause | None:
    """Return the cause of a flag whose claim is confirmed on another branch, or on another face."""
    context = case.auditor.context(case.claim)
    if not context.is_on_equilibrium or case.result.evidence in ("undeclared", "shape"):
        return None
    others = [*_on_branches(case.claim, context), *_on_other_faces(case.claim, context)]
    for claim, cause in others[:MAX_OTHERS_TRIED]:
        if case.auditor.judge(claim, case.result.id).verdict == "confirmed":
            return cause
    return None


def _on_other_faces(claim: Claim, context: ClaimContext) -> Iterator[tuple[Claim, Cause]]:
    study, emptied = context.face_study, context.premises.emptied(context.base.system)
    fixed = {name: value for name, value in claim.fixed.items() if name not in emptied}
    for face in endemic_faces(study).found:
        is_empty_count = claim.asserts == "theorem" and claim.formulas("") == [0]
        if (face != context.equilibrium.face or claim.absent == "any") and not is_empty_count:
            states = tuple(study.network.in_order(face))
            names = tuple(x.name for x in states)
            text = f"The claim holds for the equilibrium {described(study, face)}. "
            text += f"If that is meant, give it absent: [{', '.join(names)}]."
            yield replace(claim, absent=states, fixed=fixed), Cause("other-equilibrium", text, names)


def _on_branches(claim: Claim, context: ClaimContext) -> Iterator[tuple[Claim, Cause]]:
    """Yield the claim at each one of several equilibria on its face, picked by an infected state."""
    is_count = claim.asserts == "theorem" and claim.formulas("")
    if claim.at is None or claim.absent == "any" or is_count:
        return
    states = equilibria_at(context.on(context.absent, branch=False), context.point, context.absent) or []
    present = (x for x in context.study.infected if x not in context.equilibrium.face)
    if len(states) < 2 or (x := next(present, None)) is None:
        return
    star, levels = at_endemic(x), sorted(middle(state[x]) for state in states)
    cuts = []
    for low, high in pairwise(levels):
        short = (rounded((low + high) / 2, digits) for digits in range(1, MAX_DIGITS_OF_A_BOUND))
        cuts.append(rational(next((cut for cut in short if low < cut < high), low)))
    kept = context.on(context.absent, branch=False).premises.when
    for k, level in enumerate(levels):
        picks = [
            *(Relation(star, ">", c) for c in cuts[:k][-1:]),
            *(Relation(star, "<", c) for c in cuts[k:][:1]),
        ]
        text = f"The claim holds for the equilibrium with `{star}` at {about_text(level)}. "
        text += f"If that is meant, give it when: [{', '.join(map(plain, picks))}]."
        yield replace(claim, when=(*kept, *picks)), Cause("other-equilibrium", text)
