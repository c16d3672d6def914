"""What the theorems on stability and on the number of equilibria have in common."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Any

from sympy import Symbol

from symmalaria.claims.claim import Claim, Effect, Phrase
from symmalaria.claims.compare import check_not_vacuous
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Judgement


class Theorem(Claim):
    asserts, at_dfe = "theorem", False
    is_headline = True

    @property
    @abstractmethod
    def statement(self) -> Phrase:
        """The theorem in words, without its hypotheses."""

    @property
    @abstractmethod
    def side_of_one(self) -> int:
        """-1 if it says what R0 < 1 usually gives, and 1 if it says what R0 > 1 does."""

    def effect(self, context: ClaimContext, part: str) -> Effect:
        if self.at is None:
            return Effect("conclusion", "The theorem is false as stated.")
        return Effect("conclusion", "At these values the model does not behave as the paper says.")

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return "The claim that ", *self.statement

    @property
    def introduction(self) -> Phrase:
        return "claims that ", *self.statement


def check_premises(context: ClaimContext) -> None:
    """Raise `CannotJudge` if a theorem's `when` or `set` holds a state that it cannot honour."""
    if any(relation.map(context.read).free_symbols & context.states for relation in context.premises.when):
        raise CannotJudge(
            "A theorem's `when` is about parameters and `X_star`; put bounds on the states under `region`."
        )
    if not context.premises.endemic and not context.states.isdisjoint(context.premises.fixed):
        raise CannotJudge("A theorem on the DFE cannot `set` a state; use `region`, or the file's key `dfe`.")


def proved(context: ClaimContext, reason: str, steps: Iterable[str], **more: Any) -> Judgement:
    check_not_vacuous(context.hypotheses.assumptions)
    return Judgement("confirmed", reason, context.conditions(), steps=tuple(steps), **more)


def left_open(why: str) -> Judgement:
    return Judgement("undecided", f"{why} A search found no counterexample.")
