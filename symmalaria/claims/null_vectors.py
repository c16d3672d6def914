"""The verdict on a null vector at R0 = 1, or on a or b. `checker/null_vectors.py` says what each asserts."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from sympy import Expr, ImmutableMatrix, Symbol

from symmalaria.algebra.digits import about_text
from symmalaria.algebra.evaluation import Number, as_sympy, sign
from symmalaria.algebra.expressions import Undefined, symbols_of
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import listed, quoted
from symmalaria.checker.centre_manifold import Threshold
from symmalaria.checker.comparison import Assertion
from symmalaria.checker.null_vectors import meanings_at_one
from symmalaria.claims.at_threshold import CriticalPoint
from symmalaria.claims.bifurcation_shapes import VECTORS
from symmalaria.claims.claim import Effect
from symmalaria.claims.judgement import CannotJudge, Difference, Judgement
from symmalaria.claims.null_vector_choices import VectorChoices
from symmalaria.claims.null_vector_meanings import OtherVectorMeanings
from symmalaria.claims.proposals.common import Proposal
from symmalaria.claims.trials import as_relations

COEFFICIENT_CHANGES = Effect(
    "result",
    "The coefficient changes, and with it any condition on its sign for the bifurcation's direction.",
)


class VectorTrial(VectorChoices):
    """A trial of one part of a `centre_manifold` claim."""

    def verdict(self) -> Judgement:
        self.require_points()
        if self.part in VECTORS and not self.vector({}, self.part).printed:
            raise CannotJudge("It has no entry for a state on which the rates depend.")
        self.gap = "It is right under no usual scaling of the null vectors. Give them as `right` and `left`."
        found = self._confirmed() or self.first_accepted(map(self._flag, self.points))
        found = found or self.first_accepted(map(self._flag, self.searched(self._goals)))
        if found is None:
            return Judgement("undecided", self.gap)
        return replace(found, reason=" ".join([found.reason, *self._remarks(found)]))

    def _goals(self, threshold: Threshold) -> list[Relation]:
        stated = meanings_at_one(self.under(self.choices, True), threshold)[0]
        return [Relation(each.printed, each.op, each.derived) for each in stated]

    def _confirmed(self) -> Judgement | None:
        # A scaling by an uninfected state is rare, and would too often fit a wrong formula by chance.
        if (choices := next(self.fitting(self.points, self.points[0].threshold.block), None)) is None:
            return None
        what = f"a {self.part} null vector" if self.part in VECTORS else "as printed"
        lead = self.where(self.points[0]) if self.context.at else "Wherever `R0 = 1`,"
        found = self.confirmation(f"{lead} it is {what}.", **choices)
        return self.accepted(self._with_derived(found, choices, self.points[0]))

    def _flag(self, point: CriticalPoint) -> Judgement | None:
        meanings = meanings_at_one(self.under(self.choices, True), point.threshold)
        if not all(any(self.fails(each, point) for each in meaning) for meaning in meanings):
            return None
        if reason := next(OtherVectorMeanings(self, point).reasons(), None):
            raise CannotJudge(reason)
        wrong = [each for each in meanings[0] if self.fails(each, point)]
        is_number = self.context.at is not None and wrong[0].unit is not None and wrong[0].op == "="
        used = self.context.premises.names(self.context.study.system) if self.claim.when else set()
        used = used.union(*(symbols_of(each.printed) | symbols_of(each.derived) for each in meanings[0]))
        found = self.context.flag(
            f"{self.where(point)} {self._failure(wrong, point)}.",
            "digits" if is_number else "point",
            {x: value for x, value in point.witness.items() if x in used or x not in self.claim.symbols},
            proposed=self.choices,
        )
        return self._with_derived(found, self.choices, point, [each for each in wrong if each.op == "="])

    def _failure(self, wrong: list[Assertion], point: CriticalPoint) -> str:
        first = wrong[0]
        printed, true = (about_text(point.value(side)) for side in (first.printed, first.derived))
        if self.is_a_sign:
            return f"{self.part} is {printed}"
        if first.op != "=":
            return f"{first.label} is not as printed, however the null vectors are scaled"
        if self.part not in VECTORS:
            return f"the printed {self.part} is {printed}, and the model gives {true}"
        scale = f" at the scale of the entry for `{x}`" if (x := self.choices["pivots"][self.part]) else ""
        others = f". It also fails for {listed([each.label for each in wrong[1:]])}" if wrong[1:] else ""
        return f"the entry for {first.label} is {printed}, and the model gives {true}{scale}{others}"

    def _with_derived(
        self, found: Judgement, choices: Proposal, point: CriticalPoint, wrong: Sequence[Assertion] = ()
    ) -> Judgement:
        """Return a verdict with its derived side, and with the places where that differs."""
        if self.is_a_sign:
            return found
        states = self.vector(choices, self.part).states if self.part in VECTORS else []
        labels = [f"`{x}`" for x in states] or [self.part]
        printed = dict(zip(labels, self.claim.formulas(self.part), strict=True))
        derived = printed | self._derived(choices, point)
        differences = []
        for each in wrong:
            values = (as_sympy(point.value(side)) for side in (each.printed, each.derived))
            difference = Difference("", printed[each.label], derived[each.label], *values)
            if states:
                difference = replace(difference, label=each.label, index=(labels.index(each.label), 0))
            differences.append(difference)
        if states:
            found = replace(found, labels=tuple(x.name for x in states))
        shown = ImmutableMatrix([*derived.values()]) if states else derived[self.part]
        return replace(found, derived=shown, differences=tuple(differences))

    def _derived(self, choices: Proposal, point: CriticalPoint) -> dict[str, Expr]:
        """Return what the model gives for each entry, by its label. At a set it is a number."""
        vectors = self.general.claim["vectors"] | self._in_components(choices, point.threshold)
        meanings = meanings_at_one(self.under(choices, vectors=vectors), point.threshold)
        study, found = self.context.study, {}
        names = study.fork()
        for each in meanings[-1 if choices.get("moves_dfe") else 0]:
            if self.context.at and symbols_of(each.derived).isdisjoint(self.claim.symbols):
                found[each.label] = as_sympy(point.value(each.derived))
            else:
                found[each.label] = study.plain(names.tidy(each.derived))
        return found

    def _in_components(self, choices: Proposal, threshold: Threshold) -> dict[str, dict[str, str]]:
        """Return each vector by the names of its components, if a or b is printed in several of them."""
        if self.part in VECTORS:
            return {}
        study, found = self.context.study, {}
        used = study.system.names_in(*self.claim.formulas(self.part))
        for side, letter in choices["letters"].items():
            vector = self.vector(choices, side, threshold)
            names = {x: Symbol(f"{letter}{k}") for k, x in enumerate(vector.order, 1)}
            names |= {x: name for name, x in vector.names.items()}
            if len(used & vector.names.keys()) > 1 and study.reserved.isdisjoint(names.values()):
                found[side] = {x.name: name.name for x, name in names.items() if x in vector.true}
        return found

    def _remarks(self, found: Judgement) -> Iterator[str]:
        """Yield what a reader must know of the vectors with which a or b was judged."""
        if self.part in VECTORS:
            return
        study = self.context.study
        for side in VECTORS:
            vector = self.vector(dict(found.proposed or {}), side)
            is_exact = vector.printed and not vector.units
            if is_exact and not self.holds(self.under(self.choices, part=side), self.points):
                yield f"This is with the printed {side} vector, which is not a null vector."
            elif vector.names and not vector.printed:
                meanings = listed([f"`{name}` for `{x}`" for name, x in vector.names.items()])
                yield f"The {side} null vector is taken to have {meanings}."
            if not (vector.is_scaled or self.is_a_sign):
                if found.verdict == "confirmed":
                    size = quoted(study.plain(study.fork().tidy(vector.factor)))
                    yield f"The {side} vector is taken to be {size} at `{self.points[0].threshold.cut}`."
                else:
                    yield f"Nothing fixes the scale of the {side} vector, and no usual scale fits."
        ratios = self._ratios() if self.part == "a" and found.verdict == "flagged" else []
        if ratios and not any(sign(2 * ratio - 1) for ratio in ratios):
            yield "If the paper halves a, as van den Driessche and Watmough do, add `halved: true`."

    def _ratios(self) -> list[Number]:
        """Return the printed formula for a or b over the derived one, at each point."""
        if self.is_a_sign:
            return []
        stated, found = {t: self.coefficient(t) for t in {point.threshold for point in self.points}}, []
        for point in self.points:
            with suppress(Undefined):
                found.append(point.value(stated[point.threshold].printed / stated[point.threshold].derived))
        return found

    def effect(self) -> Effect:
        """Return what a wrong a or b changes. The theorem uses only its sign."""
        self.require_points()
        ratios = self._ratios()
        if self.is_a_sign or any(ratio <= 0 for ratio in ratios):
            return Effect("conclusion", "It can have the other sign, on which the direction rests.")
        if ratios[1:] and not any(sign(ratio - ratios[0]) for ratio in ratios):
            return Effect("slip", "It is off by a positive factor, which leaves its sign as it is.")
        return COEFFICIENT_CHANGES

    def carries_a_wrong_vector(self) -> bool:
        """Say whether a or b is what the printed vectors give, and not what the true ones do."""
        self.require_points()
        is_faithful = self.holds(self.under(self.choices), self.points)
        return is_faithful and not OtherVectorMeanings(self, self.points[0]).holds_with_true_vectors()

    def prints_sign(self, op: str, points: Sequence[CriticalPoint]) -> bool:
        """Say whether the printed a or b is `op` zero at each of some points."""
        if self.is_a_sign:
            return self.claim.cells(self.part)[0].op == op
        return all(p.value.holds(Relation(self.coefficient(p.threshold).printed, op)) for p in points)

    def hypotheses_of_threshold(self) -> list[Relation]:
        """Return relations that say R0 = 1, where there is one way for that to hold."""
        met = list(dict.fromkeys(point.threshold for point in self.points))
        return as_relations(met[0].conditions) if len(met) == 1 else []
