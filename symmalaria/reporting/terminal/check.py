"""The checker's answers for the terminal: the counts, what does not hold, and then the rest."""

from collections.abc import Mapping

from symmalaria.checker.verdicts import CheckResult
from symmalaria.claims.document import Document
from symmalaria.reporting.terminal.lines import TerminalLine, heading, indented


def check_lines(
    document: Document, answers: Mapping[str, CheckResult], apart: Mapping[str, str]
) -> list[TerminalLine]:
    """Return a line for each result. Those `apart` have no verdict to establish."""
    places = {id: f" ({claim.where})" for claim in document.claims for id in claim.parts if claim.where}
    holding = {id: answer.reason for id, answer in answers.items() if answer.holds}
    failing = {id: answer.reason for id, answer in answers.items() if not answer.holds}
    total = f"{len(answers)} verdict{'s' * (len(answers) != 1)}"
    lines = [
        TerminalLine(": ".join(filter(None, [document.file, document.title])), tone="heading"),
        TerminalLine(f"{total}: {len(holding)} established, {len(failing)} not established"),
    ]
    for title, label, tone, reasons in [
        ("Not established", "failed ", "flagged", failing),
        ("No verdict to establish", "no verdict ", "undecided", apart),
        ("Established", "established ", "confirmed", holding),
    ]:
        body = [
            TerminalLine(f"{id}{places.get(id, '')}: {why}", label, tone=tone) for id, why in reasons.items()
        ]
        if body:
            lines += [*heading(title), *indented(body)]
    return lines
