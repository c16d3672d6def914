"""What the checker needs for a claim on R0, which may count one generation or a whole cycle of them."""

from contextlib import suppress

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import Undefined
from symmalaria.algebra.plain_data import formula_texts
from symmalaria.claims.claim import Claim
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.conventions import whole_cycle
from symmalaria.claims.judgement import CannotJudge, Judgement
from symmalaria.claims.proposals.common import Proposal


def counting_proposal(claim: Claim, context: ClaimContext, found: Judgement, part: str) -> Proposal:
    """Return the power of the spectral radius that was compared, and a flag's witness under the other."""
    proposal: Proposal = {"power": found.R0_power}
    is_number = claim.cells(part)[0].sides[0].last_place is not None
    if context.at is not None and is_number and context.numbers.unsized and not found.sizes:
        # R0 has a value at this set, so it is the same at any size.
        proposal["sizes"] = {name.name: str(context.point.get(name, 1)) for name in context.study.dfe.free}
    cycle = whole_cycle(context.study) if found.verdict == "flagged" and context.at is None else None
    if cycle is not None:
        with suppress(CannotJudge, TooLarge, Undefined):
            other = claim.judged(context.under(cycle) if found.R0_power == 1 else context, part)
            proposal["second"] = {"witness": formula_texts(other.witness)} if other.witness else None
    return proposal
