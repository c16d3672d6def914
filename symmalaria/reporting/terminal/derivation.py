"""A derivation for the terminal, section by section, and then its numbers. Each section gives its wording."""

from collections.abc import Iterable, Sequence

from sympy import Expr, MatrixBase, Symbol

from symmalaria.algebra.relation import Relation
from symmalaria.analysis.derivation import Gathered
from symmalaria.analysis.results import Finding, Formulas, LeftOut
from symmalaria.claims.document import Document
from symmalaria.reporting.terminal.formulas import FormulaText, decimal
from symmalaria.reporting.terminal.lines import TerminalLine, heading, indented, matrix, table
from symmalaria.reporting.typeset.numbers import is_rounded

_FINDINGS = {
    True: ("proved: ", "confirmed"),
    False: ("refuted: ", "flagged"),
    None: ("undecided: ", "undecided"),
}
_ROUNDED = "Longer numbers are rounded to six digits."


def derivation_lines(document: Document, gathered: Gathered, verbose: bool = False) -> list[TerminalLine]:
    """Return the sections that were gathered. With `verbose`, each finding has its proof."""
    out = _TerminalWriter(gathered, verbose)
    lines = [
        TerminalLine(": ".join(filter(None, [document.file, document.title])), tone="heading"),
        TerminalLine(out.names(gathered.system.states), "states:     ", 1),
        TerminalLine(out.names(gathered.infected), "infected:   ", 1),
        TerminalLine(out.names(gathered.system.parameters), "parameters: ", 1),
    ]
    for name, section in gathered.definitions.items():
        if isinstance(found := gathered.sections[name], LeftOut):
            out.line(found.reason, "left out: ")
        else:
            section.write(found, out)
            out.where(found.where)
        lines += [*heading(section.title), *indented(out.take())]
    for name, values in gathered.values.items():
        if values.by_key.get("R0") is not None:
            out.line(decimal(values.R0), f"R0 {_sign(values.R0)} ")
        for section in gathered.definitions.values():
            if section.numbers and section.numbers.write:
                section.numbers.write(values, out)
        if body := [*out.take(), *(TerminalLine(note, "note: ") for note in values.notes)]:
            lines += [*heading(f"At the values {name}"), *indented([TerminalLine(_ROUNDED), *body])]
    return [*lines, TerminalLine()]


def _sign(value: Expr) -> str:
    return "≈" if value.is_Number and is_rounded(value) else "="


class _TerminalWriter:
    """The `SectionWriter` that gathers lines for a terminal."""

    def __init__(self, gathered: Gathered, verbose: bool) -> None:
        self.states: Sequence[Symbol] = gathered.system.states
        self.R0, self._verbose = gathered.R0, verbose
        self._formulas = formulas = FormulaText(gathered.glossary)
        self.text, self.polynomial, self.explained = formulas.text, formulas.polynomial, formulas.explained
        self.number = decimal
        self._lines: list[TerminalLine] = []
        self._tables: list[TerminalLine] = []

    def take(self) -> list[TerminalLine]:
        """Return what has been written, with the tables last, and start afresh."""
        written, self._lines, self._tables = [*self._lines, *self._tables], [], []
        return written

    def point(self, values: Formulas) -> str:
        return ", ".join(f"{state}{_sign(value)}{decimal(value)}" for state, value in values.items())

    def names(self, symbols: Iterable[Symbol]) -> str:
        return ", ".join(symbol.name for symbol in symbols)

    def line(self, text: str = "", label: str = "", depth: int = 0) -> None:
        self._lines.append(TerminalLine(text, label, depth))

    def notes(self, notes: Iterable[str]) -> None:
        self._lines += map(TerminalLine, notes)

    def definitions(self, formulas: Formulas, label: str = "{}", depth: int = 0) -> None:
        self._lines += indented(self._formulas.definitions(formulas, label), depth)

    def matrix(self, name: str, entries: MatrixBase, states: Sequence[Symbol]) -> None:
        cells = [list(map(self.text, row)) for row in entries.tolist()]
        self._lines += matrix(name, cells, list(map(str, states)))

    def table(self, title: str, rows: Sequence[Sequence[str]]) -> None:
        self._tables += [TerminalLine(title), *indented(table(rows))]

    def provided(self, conditions: Sequence[Relation]) -> None:
        if conditions:
            self.line(self._formulas.all_of(conditions), "provided ")

    def findings(self, findings: Iterable[Finding], depth: int = 0) -> None:
        formulas = self._formulas
        for finding in findings:
            label, tone = _FINDINGS[finding.holds]
            provided = f" (provided {formulas.all_of(finding.conditions)})" if finding.conditions else ""
            self._lines.append(TerminalLine(formulas.prose(finding.statement) + provided, label, depth, tone))
            if self._verbose or not finding.holds:
                self._lines += [TerminalLine(formulas.prose(step), depth=depth + 2) for step in finding.steps]

    def where(self, also: Iterable[Symbol] = ()) -> None:
        self._lines += self._formulas.where(also)
