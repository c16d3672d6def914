"""The claims `new_infections` and `transfers`: the two vectors from which F and V are made."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from flint import arb
from sympy import Expr, S, Symbol

from symmalaria.algebra.evaluation import Evaluator
from symmalaria.analysis.study import Study
from symmalaria.claims.chosen_states import new_infections_of
from symmalaria.claims.claim import Claim, Phrase
from symmalaria.claims.compare import compare_lists
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.conventions import Split, added_terms, splits
from symmalaria.claims.judgement import Judgement
from symmalaria.claims.shapes import ByState
from symmalaria.claims.shown_split import ShowsASplit


@dataclass(frozen=True, eq=False, kw_only=True)
class SplitClaim(Claim):
    asserts, at_dfe = "formula", False
    depends_on_split = True

    printed: ByState

    @abstractmethod
    def vector(self, study: Study, x: Symbol, new_infections: Expr) -> Expr:
        """Return the derived entry for a state, given its new infections."""

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        study, entries = context.study, self.printed.entries
        derived = [self.vector(study, x, new) for x, new in new_infections_of(study, tuple(entries)).items()]
        return compare_lists(context, [*entries.values()], derived, [x.name for x in entries], at_dfe=False)

    def effect(self, context: ClaimContext, part: str) -> None:
        return None

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return (f"The {self.kind.replace('_', ' ')}",)


class NewInfectionsClaim(SplitClaim, ShowsASplit):
    kind = "new_infections"

    def vector(self, study: Study, x: Symbol, new_infections: Expr) -> Expr:
        return new_infections

    def fitting_splits(self, context: ClaimContext, value: Evaluator) -> Iterator[Split]:
        ours, entries = context.study.new_infections, self.printed.entries
        gaps = {x: arb(value(context.read(entries[x].expr) - ours[x])) for x in entries if x in ours}
        for split in splits(context.base, in_full=True):
            added = added_terms(split)
            if all(gap.overlaps(arb(value(context.read(added.get(x, S.Zero))))) for x, gap in gaps.items()):
                yield split


class TransfersClaim(SplitClaim):
    kind = "transfers"

    def vector(self, study: Study, x: Symbol, new_infections: Expr) -> Expr:
        return study.transfers.get(x) or new_infections - study.system.rates[x]
