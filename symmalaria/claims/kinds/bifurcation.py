"""The claim `bifurcation`: the direction of the bifurcation at R0 = 1, by the sign of the coefficient a."""

from contextlib import suppress
from dataclasses import dataclass, replace

from sympy import Symbol

from symmalaria.algebra.digits import about_text
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import quoted
from symmalaria.checker.centre_manifold import SIGN_OF_A
from symmalaria.checker.formulas import BeyondLimits, Refusal
from symmalaria.claims.at_threshold import AtThreshold, CriticalPoint, checker_gaps
from symmalaria.claims.bifurcation_shapes import Direction
from symmalaria.claims.claim import Claim, Phrase
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Judgement, Refuter
from symmalaria.claims.kinds.theorem import Theorem, check_premises, left_open
from symmalaria.claims.never_occurs import NEVER_OCCURS
from symmalaria.prover.witness import ExactPoint

_WORDS = {op: word for word, op in SIGN_OF_A.items()}


class MovesAParameter(Claim):
    """A claim on a critical value of `parameter`. To `set` that parameter is to suppose its value."""

    def __post_init__(self) -> None:
        p = self.options["parameter"]
        if p in self.fixed and self.at is None:
            object.__setattr__(self, "when", (*self.when, Relation(p, "=", self.fixed[p])))
            object.__setattr__(self, "fixed", {x: value for x, value in self.fixed.items() if x != p})


@dataclass(frozen=True, eq=False, kw_only=True)
class BifurcationClaim(MovesAParameter, Theorem):
    kind, on_centre_manifold = "bifurcation", True

    printed: Direction
    parameter: Symbol | None = None

    @property
    def statement(self) -> Phrase:
        moved = (", as ", self.parameter, " varies,") if self.parameter else ()
        return "the bifurcation at the threshold", *moved, f" is {self.printed.word}"

    @property
    def side_of_one(self) -> int:
        return 0

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        check_premises(context)
        with checker_gaps():
            trial = AtThreshold(self, context)
            found = self._if_never_met(trial) or self._by_the_sign(trial)
        return replace(found, printed_text=self.printed.word)

    def refuter(self, context: ClaimContext, flag: Judgement, part: str) -> Refuter:
        trial, op = AtThreshold(self, context), SIGN_OF_A[self.printed.word]

        def refuted(parameters: ExactPoint, thorough: bool) -> Judgement | None:
            with suppress(Refusal, BeyondLimits):  # these values cannot be moved to the threshold
                points = trial.near(context.complete(parameters))
                if points and all(trial.sign_of_a(point) not in ("", op) for point in points):
                    return context.flag(_told(trial, points[0]), "point", points[0].witness)
            return None

        return refuted

    def _if_never_met(self, trial: AtThreshold) -> Judgement | None:
        """Say so if the hypotheses rule out R0 = 1, unless they do it by bounding R0 itself."""
        context = trial.context
        if not self.when or context.hypotheses.R0_bounds or not trial.is_never_met():
            return None
        reason = NEVER_OCCURS.format(f"{quoted(*self.when)} at `R0 = 1`")
        return trial.accepted(Judgement("confirmed", reason, context.conditions(), never_occurs=True))

    def _by_the_sign(self, trial: AtThreshold) -> Judgement:
        trial.require_points()
        word, at_a_set = self.printed.word, trial.context.at is not None
        signs = {trial.sign_of_a(point) for point in trial.points}
        if at_a_set and signs >= {"<", ">"} and word != "transcritical":
            remedy = (
                "Pick one with `when`."
                if self.parameter
                else "Name the one that is moved, under `parameter`."
            )
            raise CannotJudge(f"The direction depends on how this set is moved to `R0 = 1`. {remedy}")

        def flag(point: CriticalPoint) -> Judgement:
            is_mixed = SIGN_OF_A[word] in signs
            more = f" It is {word} at some other values, so the claim needs a hypothesis." if is_mixed else ""
            found = trial.context.flag(_told(trial, point), "point", point.witness)
            return replace(found, reason=found.reason + more)

        reason = f"The bifurcation is {word}: `a {SIGN_OF_A[word]} 0` wherever `R0 = 1`."
        confirmed = trial.confirmation(_told(trial, trial.points[0]) if at_a_set and all(signs) else reason)
        return trial.by_sign_of_a(SIGN_OF_A[word], confirmed, flag) or left_open(trial.gap)


def _told(trial: AtThreshold, point: CriticalPoint) -> str:
    a, op = about_text(point.value(point.threshold.a)), trial.sign_of_a(point)
    return f"{trial.where(point)} the bifurcation is {_WORDS[op]}: the coefficient a is {a}."
