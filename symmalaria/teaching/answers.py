"""Recognise the answers of a handout in any spelling, by their values at one arbitrary point."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from random import Random

from flint import fmpq
from sympy import Expr, preorder_traversal

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.evaluation import Evaluator
from symmalaria.algebra.expressions import Undefined, substitute, symbols_of
from symmalaria.model.glossary import Glossary
from symmalaria.prover.assumptions import is_zero
from symmalaria.teaching.lessons import Lessons, formulas_in

# A wrong number this near to an answer would still give it away.
NEAR = 0.05
# The fields of each topic's working that hold its answers.
_RESULTS = {
    "dfe": ("point",),
    "matrices": ("new_infections", "F", "V"),
    "inverse": ("inverse",),
    "R0": ("large",),
    "jacobian": ("found",),
    "hurwitz": ("blocks",),
    "elasticities": ("tables",),
    "endemic": ("answers",),
    "bifurcation": ("answers",),
    "control": ("answers",),
}


class Answers:
    """Tells whether a formula would give away the answer to one of the lessons."""

    def __init__(self, lessons: Lessons) -> None:
        self.lessons, self.study, self.practice = lessons.given, lessons.study, lessons.practice
        closed_form = self.study.R0 if self.study.has_R0 else None
        self.R0 = None if closed_form is None else self.study.names.written(closed_form)

    def gives_away(self, written: Expr) -> bool:
        """Say whether a written-out formula holds a multiple of an answer, or is a number close to one."""
        if written.is_number:
            return any(abs(abs(written) - number) < NEAR * number for number in self._numbers)
        # A denominator is a part in itself, but its reciprocal is not there for the reader to see.
        parts = (p for p in preorder_traversal(written) if p is written or not (p.is_Pow and p.exp == -1))
        return any(_among(_value(part), self._answer_values) for part in parts if part.args)

    def is_R0(self, written: Expr) -> bool:
        if self.R0 is None or not _among(_value(written), [_value(self.R0)]):
            return False
        return is_zero(written**2 - self.R0**2) and self.study.assumptions.proves(written, ">=")

    @cached_property
    def _numbers(self) -> list[Expr]:
        if (work := self.practice) is None:
            return []
        asked = [work.R0, *work.dfe.values(), *formulas_in(work.endemic)]
        if work.parameter in work.elasticities:
            asked.append(work.elasticities[work.parameter])
        return [abs(number) for number in asked if abs(number) != 1]

    @cached_property
    def _answer_values(self) -> list[float | None]:
        """The values of the answers, but for any that the equations show, such as an entry of V."""
        rates = self.study.system.rates.values()
        known = [_value(part) for rate in rates for part in preorder_traversal(rate)]
        return [value for value in map(_value, self._formulas()) if not _among(value, known)]

    def _formulas(self) -> Iterator[Expr]:
        if self.R0 is not None and self.lessons.keys() - {"diagram", "dfe", "control"}:
            yield from (self.R0, self.R0**2)
        R0 = self.study.R0_symbol
        for topic, lesson in self.lessons.items():
            meanings = Glossary({**self.study.names.meanings, **getattr(lesson.work, "where", {})})
            for answer in formulas_in([getattr(lesson.work, name, None) for name in _RESULTS.get(topic, ())]):
                yield meanings.written(answer if self.R0 is None else substitute(answer, {R0: self.R0}))


def _value(expr: Expr) -> float | None:
    """Return a formula's absolute value at the point, less its numeric factor, or None if it has none."""
    point = {x: fmpq(Random(x.name).randint(10**5, 9 * 10**5), 10**6 + 3) for x in symbols_of(expr)}
    try:
        return abs(float(Evaluator(point)(expr.as_coeff_Mul()[1]))) if point else None
    except (Undefined, TooLarge, OverflowError):
        return None


def _among(value: float | None, others: Iterable[float | None]) -> bool:
    return value is not None and any(other and abs(value - other) <= 1e-11 * other for other in others)
