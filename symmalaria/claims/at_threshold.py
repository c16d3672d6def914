"""Values at which R0 = 1, and the verdicts that the sign of Castillo-Chavez and Song's a gives there.

The theorem, and the formulas for the null vectors and for a, are those of `checker/centre_manifold.py`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice

from flint import fmpq
from sympy import Symbol

from symmalaria.algebra.digits import about_text
from symmalaria.algebra.evaluation import Evaluator, Number, sign
from symmalaria.algebra.expressions import Undefined, by_name
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import listed, quoted
from symmalaria.checker.centre_manifold import Threshold, in_numbers_at_one, thresholds_of
from symmalaria.checker.formulas import BeyondLimits, Refusal
from symmalaria.claims.claim import Claim
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Evidence, Judgement
from symmalaria.claims.premises import SaysNothing
from symmalaria.claims.proposals.common import point_texts
from symmalaria.claims.starts import start_repelled_by_dfe
from symmalaria.claims.trials import Trial, as_number, as_relations, as_sentence
from symmalaria.prover.assumptions import Assumptions
from symmalaria.prover.witness import ExactPoint

MAX_STATES_AT_THE_THRESHOLD = 30
MAX_WITNESSES_TRIED = 4
MAX_POINTS_MOVED = 12
TRIES_AT_THE_THRESHOLD = 120


@contextmanager
def checker_gaps() -> Iterator[None]:
    """Leave a claim undecided where one of the checker's functions cannot go on."""
    try:
        yield
    except (Refusal, BeyondLimits) as error:
        raise CannotJudge(as_sentence(error)) from None


@dataclass(frozen=True)
class CriticalPoint:
    """The values of a `witness` or a parameter set. R0 is 1 there, once any parameter is `moved`."""

    threshold: Threshold
    witness: ExactPoint
    moved: Mapping[Symbol, Number]

    @cached_property
    def value(self) -> Evaluator:
        return Evaluator({**self.witness, **self.moved})

    def breaks(self, goal: Relation) -> bool:
        return self.value.holds(goal) is False


class AtThreshold(Trial):
    """A trial of a claim on the points with R0 = 1. If it `may_move`, a parameter is moved to one."""

    def __init__(self, claim: Claim, context: ClaimContext, part: str = "", may_move: bool = True) -> None:
        super().__init__(claim, context, part)
        if len(context.states) > MAX_STATES_AT_THE_THRESHOLD:
            raise CannotJudge("The model is too large for the centre manifold.")
        _ = context.study.R0
        self.may_move, self.general = may_move, self.setting({})
        self.thresholds = thresholds_of(self.general, claim.options.get("parameter"))
        if not self.thresholds:
            name = claim.options.get("parameter") or "any parameter"
            raise CannotJudge(f"R0 does not depend on `{name}`, so no value of it gives `R0 = 1`.")
        self._wanted = by_name({*context.study.system.parameters, *context.study.free_sizes, *claim.symbols})

    def assumptions(self, threshold: Threshold) -> Assumptions:
        return self.context.hypotheses.assumptions.where(*as_relations(threshold.conditions))

    @cached_property
    def points(self) -> list[CriticalPoint]:
        """The parameter set, or a few samples. A sample is moved if no fractions give R0 = 1."""
        context = self.context
        if context.at is not None:
            own = {x: fmpq(k + 2) for k, x in enumerate(self.claim.symbols)}
            point = dict.fromkeys(context.study.free_sizes, fmpq(1)) | own | context.point
            try:
                return self.near(point)
            except Refusal:
                self._require_movable(point)
                raise
        found = [p for t in self.thresholds for p in self._on(t, self.assumptions(t).samples(self._wanted))]
        return found or list(islice(self._moved_samples(), MAX_WITNESSES_TRIED))

    def _require_movable(self, point: ExactPoint) -> None:
        """Raise `CannotJudge`, with the cause, if a set reaches R0 = 1 only by breaking what is supposed."""
        setting = self.setting({}, point)
        setting.assumed, setting.hypotheses = [], []
        supposed = (*self.context.study.assumptions.given, *self.context.when)
        for _, scope in in_numbers_at_one(setting, self.may_move):
            values = {x: as_number(value) for x in point if (value := scope.value(x))}
            known = (r for r in supposed if r.free_symbols <= values.keys())
            if broken := [r for r in known if Evaluator(values).holds(r) is False]:
                raise CannotJudge(
                    f"This set reaches `R0 = 1` only where it breaks {quoted(*broken)}, so it has no "
                    "bifurcation to judge. Use another set, or leave out `at`."
                )

    def _on(self, threshold: Threshold, points: Iterable[ExactPoint]) -> Iterator[CriticalPoint]:
        full = (dict.fromkeys(self._wanted, fmpq(1)) | self.context.complete(point) for point in points)
        return (CriticalPoint(threshold, point, {}) for point in full if self.context.admits(point))

    def _moved_samples(self) -> Iterator[CriticalPoint]:
        known = self.context.hypotheses.assumptions
        points = chain(known.samples(self._wanted), known.spread(self._wanted)) if self.may_move else ()
        for point in islice(points, MAX_POINTS_MOVED):
            with suppress(Refusal, BeyondLimits):  # these values cannot be moved to the threshold
                yield from self.near(self.context.complete(point))

    def near(self, point: ExactPoint) -> list[CriticalPoint]:
        """Return a point itself if R0 is 1 there, or else each way in which it is moved to that."""
        found = []
        for threshold, scope in in_numbers_at_one(self.setting({}, point), self.may_move):
            values = {x: as_number(value) for x in point if (value := scope.value(x))}
            moved = {x: value for x, value in values.items() if sign(value - point[x]) != 0}
            own = next(t for t in self.thresholds if t.cut == threshold.cut)
            found.append(CriticalPoint(own, point, moved))
        return found

    def searched(self, goals: Callable[[Threshold], Iterable[Relation]]) -> Iterator[CriticalPoint]:
        """Yield further points, at which a goal may fail."""
        if self.context.at is not None:
            return
        for threshold in self.thresholds:
            known = self.assumptions(threshold)
            if not known.is_inhabited():
                yield from self._moved_samples()
                continue
            found = (known.witness(goal, TRIES_AT_THE_THRESHOLD) for goal in goals(threshold))
            yield from self._on(threshold, filter(None, found))

    def first_accepted(self, flags: Iterable[Judgement | None]) -> Judgement | None:
        tried = islice(filter(None, flags), MAX_WITNESSES_TRIED)
        return next(filter(None, map(self.accepted, tried)), None)

    def require_points(self) -> None:
        """Raise `CannotJudge` unless some values that meet the hypotheses have R0 = 1."""
        if self.points:
            return
        if self.is_never_met():
            raise SaysNothing("No values with `R0 = 1` meet the hypotheses, so the claim says nothing.")
        raise CannotJudge("No values were found that meet the hypotheses and have `R0 = 1`.")

    def is_never_met(self) -> bool:
        return not self.points and all(self.assumptions(each).prove(None) for each in self.thresholds)

    def confirmation(self, reason: str, **data: object) -> Judgement:
        if self.context.at is None and self.may_move:
            data["example"] = point_texts(self.points[0].witness)
        return Judgement("confirmed", reason, self.context.conditions(), proposed=data)

    def where(self, point: CriticalPoint) -> str:
        """Return the opening of a sentence on one point."""
        place = "At this set" if self.context.at else "At the witness"
        moved = [f"`{x}` moved to {about_text(value)}" for x, value in point.moved.items()]
        return f"{place}, with {listed(moved)} to give `R0 = 1`," if moved else f"{place}, where `R0 = 1`,"

    def sign_of_a(self, point: CriticalPoint) -> str:
        """Return `>` or `<`, or nothing if a is zero or has no value."""
        return next((op for op in "<>" if point.value.holds(Relation(point.threshold.a, op))), "")

    def by_sign_of_a(
        self, op: str, confirmed: Judgement | None, flag: Callable[[CriticalPoint], Judgement | None]
    ) -> Judgement | None:
        """Return the flag of a point where a has the sign opposite to `op`, or else the confirmation."""

        def refuted(points: Iterable[CriticalPoint]) -> Judgement | None:
            wrong = (point for point in points if op in "<>" and self.sign_of_a(point) not in ("", op))
            return self.first_accepted(map(flag, wrong))

        if found := refuted(self.points):
            return found
        signs = {self.sign_of_a(point) for point in self.points}
        if "" in signs:
            self.gap = "At some values with `R0 = 1` the coefficient a is zero, so it does not decide."
        elif confirmed and (op == "!=" or signs <= {op}) and (found := self.accepted(confirmed)):
            return found
        if op == "!=":
            return None
        return refuted(self.searched(lambda threshold: [Relation(threshold.a, op).closed()]))


def by_centre_manifold(claim: Claim, context: ClaimContext, stable: bool, attracts: bool) -> Judgement | None:
    """Decide the DFE's stability where R0 may be 1. A claim that it `attracts` can only be flagged."""
    if not context.study.has_R0 or context.is_on_equilibrium:
        return None
    with suppress(Refusal, BeyondLimits, CannotJudge, Undefined):  # the claim then stays as it was
        trial = AtThreshold(claim, context, may_move=False)

        def flag(point: CriticalPoint) -> Judgement | None:
            start = start_repelled_by_dfe(context, point.witness) if stable else {}
            how = "unstable: a > 0, so a small infection grows" if stable else "stable: a < 0"
            reason = f"{trial.where(point)} the DFE is {how} on the centre manifold."
            data = {"centre_manifold": True, "start": point_texts(start) if start else None}
            evidence: Evidence = "unstable" if stable else "stable"
            return None if start is None else context.flag(reason, evidence, point.witness, proposed=data)

        how = "locally asymptotically stable" if stable else "unstable"
        reason = f"The DFE is {how}. At `R0 = 1` the sign of the centre manifold's coefficient a shows it."
        confirmed = None if attracts else trial.confirmation(reason, centre_manifold=True)
        if attracts and context.at and all(trial.sign_of_a(point) == "<" for point in trial.points):
            return replace(trial.confirmation(reason), proposed={})  # only a step towards the global theorem
        return trial.by_sign_of_a("<" if stable else ">", confirmed, flag)
    return None
