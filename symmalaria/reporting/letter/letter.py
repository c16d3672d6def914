"""The whole letter, shortened step by step until it fits its pages. The gravest errors are the last to go."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from symmalaria.errors import Notice
from symmalaria.reporting.letter import errors, scope
from symmalaria.reporting.letter.conclusions import MainResult, main_results, opening
from symmalaria.reporting.letter.passages import LetterPassage, Words, count, lines_of
from symmalaria.reporting.letter.phrasebook import Phrasebook
from symmalaria.reporting.outline import Family

#: Three pages have 177 lines, of which some are lost wherever a page breaks before a heading.
MAX_LINES = 170
#: The widths of the table's columns, as shares of the page.
SHARES = (0.2, 0.45, 0.35)
_LINES_OF_THE_FRAME, _LINES_OF_A_HEADING = 16, 2.5
_MAX_PLACES_NAMED = 6


@dataclass(frozen=True)
class Room:
    """How many items of each kind a letter shows, and how many errors it gives in full or with notes."""

    rows: int = 30
    errors: int = 30
    errors_in_full: int = 30
    notes: int = 30
    misprints: int = 30
    to_check: int = 30
    to_check_in_full: int = 30
    doubts: int = 12
    unchecked: int = 12
    warnings: int = 4
    note: int = 1


# Each step lowers one number of the `Room`, one at a time, as far as the floor beside it.
_STEPS = (
    *(("doubts", 6), ("unchecked", 8), ("warnings", 2), ("to_check_in_full", 3), ("errors_in_full", 5)),
    *(("rows", 20), ("to_check_in_full", 0), ("errors_in_full", 1), ("to_check", 8), ("misprints", 14)),
    *(("rows", 14), ("notes", 4), ("doubts", 2), ("errors", 12), ("unchecked", 4), ("misprints", 6)),
    *(("to_check", 4), ("rows", 10), ("notes", 0), ("errors", 5), ("note", 0), ("doubts", 0)),
    *(("unchecked", 0), ("warnings", 0), ("misprints", 0), ("errors_in_full", 0), ("to_check", 0)),
    *(("rows", 0), ("errors", 1)),
)


@dataclass(frozen=True)
class Letter:
    """What the templates know as `letter`. `more` has, for each part that was cut, a sentence that says so.

    The `note`, the `unchecked` and the words of the `doubts` are the user's own.
    """

    opening: Words
    rows: Sequence[MainResult]
    notation: Words
    errors: Sequence[LetterPassage]
    misprints: Sequence[LetterPassage]
    warnings: Sequence[str]
    note: str
    to_check: Sequence[LetterPassage]
    doubts: Sequence[LetterPassage]
    undecided: Words
    unchecked: Sequence[str]
    more: dict[str, str]
    shares: tuple[float, ...] = SHARES


def write_letter(say: Phrasebook, warnings: Sequence[Notice]) -> Letter:
    """Return the fullest letter that fits. `warnings` are those about the model's equations."""
    writer = _LetterWriter(say, [notice.text for notice in warnings])
    for room in _rooms():
        letter = writer.letter(room)
        if writer.lines(letter) <= MAX_LINES:
            break
    return letter


def _rooms() -> Iterator[Room]:
    room = Room()
    yield room
    for name, floor in _STEPS:
        for number in range(getattr(room, name) - 1, floor - 1, -1):
            yield (room := replace(room, **{name: number}))


class _LetterWriter:
    def __init__(self, say: Phrasebook, warnings: Sequence[str]) -> None:
        self.say, self.warnings = say, warnings
        self.rows, self.doubts = main_results(say), scope.doubts(say)
        self.opening, self.notation = opening(self.rows, say), scope.notation(say)
        outline = say.outline
        self._error = cache(lambda i, in_full: errors.error(outline.families[i], i + 1, say, in_full))
        self._misprint = cache(lambda i: errors.misprint(outline.families[i], i + 1, say))
        self._doubted = cache(
            lambda i, in_full: errors.doubted(
                family := outline.doubted_families[i], say, in_full, scope.own_doubt(family, say)
            )
        )

    def letter(self, room: Room) -> Letter:
        document, outline = self.say.document, self.say.outline
        grave, light, doubted = outline.errors, outline.misprints, outline.doubted_families
        kept = sorted(self.rows, key=lambda row: row.priority)[: room.rows]
        more = {
            "rows": self._more(len(self.rows) - room.rows, "theorem or number", "theorems and numbers"),
            "errors": self._more_at(grave[room.errors :], "error"),
            "misprints": self._more_at(light[room.misprints :], "misprint"),
            "to_check": self._more_at(doubted[room.to_check :], "difference"),
            "warnings": self._more(len(self.warnings) - room.warnings, "remark"),
            "doubts": self._more(len(self.doubts) - room.doubts, "doubt"),
            "unchecked": self._more(len(document.unchecked) - room.unchecked, "item"),
            "note": self._more(bool(document.note) - room.note, "note"),
        }
        return Letter(
            opening=self.opening,
            rows=[row for row in self.rows if any(row is other for other in kept)],
            notation=self.notation,
            errors=[self._error_in(room, i) for i in range(len(grave[: room.errors]))],
            misprints=[self._misprint(len(grave) + i) for i in range(len(light[: room.misprints]))],
            warnings=self.warnings[: room.warnings],
            note=document.note * room.note,
            to_check=[
                self._doubted(i, i < room.to_check_in_full) for i in range(len(doubted[: room.to_check]))
            ],
            doubts=self.doubts[: room.doubts],
            undecided=scope.undecided(self.say),
            unchecked=document.unchecked[: room.unchecked],
            more=more,
        )

    def _error_in(self, room: Room, index: int) -> LetterPassage:
        found = self._error(index, index < room.errors_in_full)
        return found if index < room.notes else replace(found, note="")

    def lines(self, letter: Letter) -> float:
        """Return about how many lines a letter takes in print."""
        typesetter, document = self.say.typesetter, self.say.document
        parts = (letter.errors, letter.misprints, letter.to_check, letter.doubts)
        texts = [
            letter.note,
            *letter.warnings,
            *letter.unchecked,
            *letter.more.values(),
            *document.source.values(),
        ]
        paragraphs = [letter.opening, letter.notation, letter.undecided, *([text] for text in texts if text)]
        headings = sum(
            map(bool, (letter.rows, *parts, letter.warnings, letter.unchecked or letter.undecided))
        )
        total = (
            _LINES_OF_THE_FRAME
            + _LINES_OF_A_HEADING * headings
            + 2 * lines_of([document.title], typesetter, 0.5)
        )
        total += sum(passage.lines(typesetter) for part in parts for passage in part)
        total += sum(lines_of(words, typesetter) for words in paragraphs)
        for row in letter.rows:
            cells = ([row.place], row.statement, [row.standing.word, *row.remark])
            total += max(
                lines_of(words, typesetter, share) for words, share in zip(cells, SHARES, strict=True)
            )
        return total

    def _more(self, number: int, one: str, many: str = "", places: str = "") -> str:
        if number <= 0:
            return ""
        return (
            f"{self.say.elsewhere} has {count(number, f'further {one}', many and f'further {many}')}{places}"
        )

    def _more_at(self, families: Sequence[Family], one: str) -> str:
        places = self.say.refer.names((family.source.claim for family in families), _MAX_PLACES_NAMED)
        return self._more(len(families), one, places=f", in {places}")
