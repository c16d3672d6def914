"""The signs that worked solutions need. Matrices are bold, since a model may have a state called V or F."""

from collections.abc import Iterable, Mapping
from typing import Any

from sympy import Expr, MatrixBase, Symbol

from symmalaria.analysis.study import Study
from symmalaria.model.system import at_dfe
from symmalaria.reporting.typeset import boxes
from symmalaria.reporting.typeset.boxes import Fenced, Fraction, MathBox, Row, Scripts
from symmalaria.reporting.typeset.layout import PARTIAL
from symmalaria.reporting.typeset.letters import italic, upright
from symmalaria.reporting.typeset.numbers import is_rounded
from symmalaria.reporting.typeset.typesetter import Chain, Typesetter
from symmalaria.teaching.worked.linear import free_letter

DIGITS = 4


class WorkedNotation:
    """Each method takes anything that the typesetter can set."""

    def __init__(self, typesetter: Typesetter, study: Study) -> None:
        self._box, self._number, own = typesetter.box, typesetter.number, typesetter.letter
        self.F, self.V, self.J, self.H, self.P, self.x, self.f, self.p, self.identity = map(own, "FVJHPxfpI")
        self.K, self.a, self.b, self.g, self.t, self.u, self.v, self.w = (
            own(free_letter(study, letter)) for letter in "Kabgtuvw"
        )
        self.i, self.j, self.k = map(italic, "ijk")
        self.final_time = Scripts(italic("t"), upright("end"))
        self.gain, self.loss, self.hamiltonian = (own(letter, "mathcal") for letter in "FVH")
        self.L = own(free_letter(study, "L"), "mathcal")
        self.inverse = Scripts(self.V, None, Row((boxes.NEGATIVE, boxes.digits("1"))))

    def sub(self, base: Any, index: Any) -> MathBox:
        return Scripts(self._box(base), self._box(index))

    def partial(self, top: Any, bottom: Any) -> MathBox:
        return Fraction(Row((PARTIAL, self._box(top))), Row((PARTIAL, self._box(bottom))))

    def second(self, top: Any, first: Any, other: Any) -> MathBox:
        above = Row((Scripts(PARTIAL, None, boxes.digits("2")), self._box(top)))
        return Fraction(above, Row((PARTIAL, self._box(first), boxes.THIN, PARTIAL, self._box(other))))

    def sum(self, parts: Iterable[Any]) -> MathBox:
        return self._joined(parts, boxes.PLUS)

    def power(self, base: Any, exponent: Any) -> MathBox:
        return Scripts(self._box(base), None, self._box(exponent, True))

    def at(self, function: Any, time: Any) -> MathBox:
        return Row((self._box(function), self.bracket(time)))

    def products(self, pairs: Iterable[tuple[Expr, Expr]]) -> MathBox:
        """Set a sum of products, each with its two factors kept apart."""
        terms = [self.grouped(b) if a == 1 else self.times((a, b)) for a, b in pairs]
        return self.plus(terms or [0])

    def rate(self, of: Any) -> MathBox:
        return Fraction(Row((italic("d"), self._box(of))), Row((italic("d"), italic("t"))))

    def equal(self, parts: Iterable[Any]) -> MathBox:
        return self._joined(parts, boxes.RELATIONS["="])

    def over(self, top: Any, bottom: Any) -> MathBox:
        return Fraction(self._box(top), self._box(bottom))

    def beside(self, *parts: Any) -> MathBox:
        return self._joined(parts, boxes.THIN)

    def less(self, *parts: Any) -> MathBox:
        return self._joined(parts, boxes.MINUS)

    def plus(self, parts: Iterable[Any]) -> MathBox:
        return self._joined(map(self.grouped, parts), boxes.PLUS)

    def times(self, parts: Iterable[Any]) -> MathBox:
        return self._joined(map(self.grouped, parts), boxes.DOT)

    def bracket(self, inside: Any) -> MathBox:
        return Fenced(self._box(inside))

    def det(self, inside: Any) -> MathBox:
        return Row((upright("det"), self.bracket(inside)))

    def at_dfe(self, point: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
        return {at_dfe(x): value for x, value in point.items() if value != at_dfe(x)}

    def alike(self, formulas: Mapping[Symbol, Expr]) -> dict[Expr, list[Symbol]]:
        """Return the names that share each formula."""
        return {value: [name for name in formulas if formulas[name] == value] for value in formulas.values()}

    def rounded(self, value: Expr) -> MathBox:
        return self._number(value, DIGITS)

    def about(self, name: Any, value: Expr) -> Chain:
        """Set `name = value`, with the sign for "about" if any digit is lost."""
        return Chain(name, "~" if is_rounded(value, DIGITS) else "=", self.rounded(value))

    def numbers(self, matrix: MatrixBase) -> list[list[MathBox]]:
        return [[self.rounded(entry) for entry in row] for row in matrix.tolist()]

    def grouped(self, part: Any) -> Any:
        """Put a sum, or anything with a minus sign, in brackets."""
        is_sum = isinstance(part, Expr) and (part.is_Add or part.could_extract_minus_sign())
        return self.bracket(part) if is_sum else part

    def _joined(self, parts: Iterable[Any], sign: MathBox) -> MathBox:
        return boxes.joined(map(self._box, parts), sign)
