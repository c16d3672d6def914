"""Passages of words and formulas, and the number of lines that each takes in print."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any, TypeAlias

from symmalaria.reporting.typeset.displays import LINE
from symmalaria.reporting.typeset.typesetter import Typesetter

#: Prose and formulas, which the filter `phrase` sets one after another.
Words: TypeAlias = list[Any]

# Widths are in em, and heights in lines of text.
_LETTER, _LETTER_OF_A_NOTE, _LETTER_OF_A_FORMULA = 0.47, 0.45, 0.36
_BETWEEN_PARAGRAPHS, _LINE_OF_A_DISPLAY, _TALL_LINE_OF_A_DISPLAY = 0.45, 1.4, 2.4
_AROUND_A_DISPLAY = 1.0


@dataclass(frozen=True)
class Displayed:
    """Formulas that stand on lines of their own, in the middle of a passage."""

    formulas: tuple[Any, ...]
    variable: Any = None


@dataclass(frozen=True)
class LetterPassage:
    """Some `words` after a `lead` in bold type, which links to the `anchor` if there is an appendix.

    The `note` that follows is in the user's own words.
    """

    lead: str
    words: Words
    anchor: str = ""
    note: str = ""

    @property
    def paragraphs(self) -> list[tuple[Words, Displayed | None]]:
        """Each run of words, with the display that ends it."""
        found: list[tuple[Words, Displayed | None]] = []
        run: Words = []
        for piece in self.words:
            if isinstance(piece, Displayed):
                found.append((run, piece))
                run = []
            elif found and not run and isinstance(piece, str):  # a display stands for a comma or a stop
                run = [rest] if (rest := piece.lstrip(",. ")) else []
            else:
                run.append(piece)
        return [*found, (run, None)] if run or self.note or not found else found

    def lines(self, typesetter: Typesetter) -> float:
        total = len(self.note) * _LETTER_OF_A_NOTE / LINE
        for number, (words, displayed) in enumerate(self.paragraphs):
            total += lines_of(words if number else [self.lead, *words], typesetter)
            if displayed:
                total += _AROUND_A_DISPLAY
                lines = (line for shown in typesetter.display(displayed.formulas) for line in shown.lines)
                total += sum(_TALL_LINE_OF_A_DISPLAY if x.right.tall else _LINE_OF_A_DISPLAY for x in lines)
        return total


def lines_of(words: Words, typesetter: Typesetter, share: float = 1) -> float:
    """Return the height of a paragraph in a column that takes `share` of the page."""
    width = 0.0
    for piece in words:
        if isinstance(piece, str):
            quoted = sum(map(len, re.findall("`[^`]*`", piece)))
            width += (len(piece) - quoted) * _LETTER + quoted * _LETTER_OF_A_FORMULA
        else:
            width += typesetter.box(piece, flat=True).width
    return ceil(width / (share * LINE - 2)) + _BETWEEN_PARAGRAPHS


def joined(parts: Iterable[Words], comma: str = ", ", last: str = " and ") -> Words:
    """Join phrases as `a, b and c`."""
    *head, end = list(parts) or [[]]
    if not head:
        return end
    return [*[x for part in head for x in (comma, *part)][1:], last, *end]


def each(formulas: Sequence[Any], last: str = " and ") -> Words:
    return joined(([formula] for formula in formulas), last=last)


def capital(text: str) -> str:
    return text[0].upper() + text[1:] if re.match(r"[a-z]+(?![\w-]*[\d_])", text) else text


def sentence(text: str) -> str:
    """Return prose with a capital, a full stop and a space after it; or nothing, if there is none."""
    text = capital(text.strip())
    if not text:
        return ""
    return f"{text} " if text[-1] in ".?!" else f"{text}. "


def count(number: int, one: str, many: str = "") -> str:
    """Return a number of things, in words if it is small."""
    return f"{spelt(number)} {one if number == 1 else many or one + 's'}"


def spelt(number: int) -> str:
    small = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
    return small[number] if number < len(small) else str(number)
