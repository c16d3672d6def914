"""Formulas and numbers as terminal text, with a record of the shorthands that the reader has yet to see."""

from collections.abc import Iterable, Mapping

from sympy import Add, Expr, Symbol

from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import listed, plain
from symmalaria.model.glossary import Glossary
from symmalaria.reporting.terminal.lines import TerminalLine, indented
from symmalaria.reporting.typeset import numbers


def decimal(value: Expr, digits: int = 6) -> str:
    """Return a number to so many significant digits.

    >>> from sympy import Rational
    >>> decimal(Rational(2, 3)), decimal(Rational(1200))
    ('0.666667', '1200')
    """
    return numbers.decimal(value, digits) if value.is_Number else plain(value)


def about(value: Expr, digits: int = 6) -> str:
    """Return `decimal`, with "about" before it if it is rounded."""
    return "about " * (value.is_Number and numbers.is_rounded(value, digits)) + decimal(value, digits)


class FormulaText:
    """Turns formulas into text. Past `longest` characters, one is cut short."""

    def __init__(self, glossary: Glossary, longest: int | None = None) -> None:
        self.glossary, self._longest = glossary, longest
        self._used: list[Expr] = []
        self._explained: set[Symbol] = set()

    def text(self, value: Expr | Relation, typed: str = "") -> str:
        """Return a formula as text, or as it was `typed` if that is given."""
        if isinstance(value, Relation):
            return f"{self.text(value.lhs)} {value.op} {self.text(value.rhs)}"
        whole = typed or (about(value, 10) if value.is_Float else plain(value))
        if self._longest and len(whole) > self._longest:
            return whole[: self._longest].rstrip() + " ... (--verbose shows it all)"
        self._used.append(value)
        return whole

    def prose(self, text: str) -> str:
        self._used += self.glossary.mentioned(text)
        return text

    def polynomial(self, expr: Expr, variable: Symbol) -> str:
        """Return a polynomial with its highest power first."""
        terms = sorted(Add.make_args(expr), key=lambda term: -term.as_powers_dict().get(variable, 0))
        return " + ".join(map(self.text, terms)).replace(" + -", " - ")

    def all_of(self, relations: Iterable[Relation]) -> str:
        return listed([self.text(relation) for relation in relations])

    def definitions(self, formulas: Mapping[Symbol, Expr], label: str = "{}") -> list[TerminalLine]:
        """Return a line `name = formula` for each. `label` dresses the name, as in `d{}/dt`."""
        return [TerminalLine(self.text(expr), f"{label.format(name)} = ") for name, expr in formulas.items()]

    def explained(self, names: Iterable[Symbol]) -> None:
        """Record that the reader has been told what `names` mean."""
        self._explained.update(names)

    def where(self, also: Iterable[Symbol] = ()) -> list[TerminalLine]:
        """Return the meanings of the shorthands used so far, and of `also`, but for those already given."""
        needed = self.glossary.needed([*self._used, *also])
        new = {name: meaning for name, meaning in needed.items() if name not in self._explained}
        lines = self.definitions(new)
        self.explained(new)
        self._used.clear()
        return [TerminalLine("where"), *indented(lines)] if lines else []
