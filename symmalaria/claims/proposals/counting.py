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
    cycle = whole_cycle(context.study) if found.verdict == "flagged" and context.at is None else None
    if cycle is not None:
        with suppress(CannotJudge, TooLarge, Undefined):
            other = claim.judged(context.under(cycle) if found.R0_power == 1 else context, part)
            proposal["second"] = {"witness": formula_texts(other.witness)} if other.witness else None
    return proposal
