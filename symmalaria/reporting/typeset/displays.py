"""Formulas on lines of their own: aligned lists, and matrices that are made to fit the page."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from symmalaria.reporting.typeset import boxes
from symmalaria.reporting.typeset.boxes import Marked, MathBox, Row, Scripts, grid_of
from symmalaria.reporting.typeset.lines import break_lines

#: The width of a line in em, which every format's page allows.
LINE = 46.0
#: A larger matrix is given as a list of its entries.
MAX_ROWS, MAX_COLUMNS = 24, 14
#: A model with more states than this is set more tightly.
MAX_STATES_IN_FULL = 16
#: A list of more than `MAX_LISTED` formulas is cut to its first `SAMPLE`.
MAX_LISTED, SAMPLE = 240, 48

_DISPLAY = LINE - 3  # the rest of the line is for its number
_WIDEST_LEFT = 13.0
_FEWEST_PACKED = 3
_EQUALS = boxes.RELATIONS["="]
_ZERO = boxes.digits("0")

#: A left side, a sign and a right side. A formula that stands alone has only the last.
Statement = tuple[MathBox | None, MathBox | None, MathBox]


@dataclass(frozen=True)
class DisplayLine:
    """One line of a display, in which `left` is set flush right against `right`."""

    left: MathBox | None
    right: MathBox


@dataclass(frozen=True)
class MathDisplay:
    """Lines that are read across `columns` columns, and then a `remark` of ours."""

    lines: tuple[DisplayLine, ...]
    columns: int = 1
    remark: str = ""
    is_numbered: bool = True

    @property
    def widest_left(self) -> MathBox | None:
        return max((line.left for line in self.lines if line.left), key=lambda box: box.width, default=None)


def aligned(statements: Sequence[Statement], packed: bool = True) -> MathDisplay:
    """Align statements at their signs. With `packed`, many short ones share a line."""
    shown, remark = _cut(statements)
    if any(left and left.width > _WIDEST_LEFT for left, _, _ in shown):
        shown = [(None, None, Row(tuple(filter(None, parts)))) for parts in shown]
    margin = max((left.width for left, _, _ in shown if left), default=0.0)
    lines = []
    for left, sign, right in shown:
        first, *rest = break_lines(right, _DISPLAY - margin - (sign.width if sign else 0))
        lines.append(DisplayLine(left, Row((boxes.NOTHING, sign, first)) if sign else first))
        lines += [DisplayLine(None, x) for x in rest]
    columns = 1
    if packed and len(lines) == len(shown) > 1:
        columns = max(1, min(4, int(_DISPLAY // (margin + max(line.right.width for line in lines) + 1.5))))
    return MathDisplay(tuple(lines), columns, remark)


def grouped(statements: Sequence[Statement]) -> list[MathDisplay]:
    """Align statements in their order. A run of short ones is packed apart from the long ones."""
    whole = aligned(statements)
    if whole.columns > 1 or len(statements) <= _FEWEST_PACKED:
        return [whole]
    runs: list[tuple[bool, list[Statement]]] = []
    shown, _ = _cut(statements)
    for short, group in groupby(shown, lambda parts: sum(x.width for x in parts if x) < _DISPLAY / 3 - 2):
        run = list(group)
        short = short and len(run) >= _FEWEST_PACKED
        if runs and not short and not runs[-1][0]:
            runs[-1][1].extend(run)
        else:
            runs.append((short, run))
    *most, last = (aligned(run) for _, run in runs)
    return [*most, replace(last, remark=whole.remark)]


def as_one(displays: Sequence[MathDisplay]) -> list[MathDisplay]:
    """Return displays that belong together, of which only the first takes a number."""
    return [replace(shown, is_numbered=not i) for i, shown in enumerate(displays)]


def _cut(statements: Sequence[Statement]) -> tuple[Sequence[Statement], str]:
    if len(statements) <= MAX_LISTED:
        return statements, ""
    remark = f"{len(statements) - SAMPLE} more are left out here; `symmalaria derive` prints them all."
    return statements[:SAMPLE], remark


def fitted_matrix(
    name: MathBox | None, letter: MathBox, cells: Sequence[Sequence[MathBox]]
) -> list[MathDisplay]:
    """Set a matrix. Its widest entries are named after `letter`; a large one lists those that are not 0."""
    if len(cells) > MAX_ROWS or len(cells[0]) > MAX_COLUMNS:
        return _listed(letter, cells)
    rows = [list(row) for row in cells]
    room = _DISPLAY - (name.width + _EQUALS.width if name else 0)
    named: dict[tuple[int, int], Statement] = {}
    places = [(i, j) for i, row in enumerate(rows) for j in range(len(row))]
    for i, j in sorted(places, key=lambda place: -cells[place[0]][place[1]].width):
        entry = _entry(letter, i, j, cells)
        if grid_of(rows).width <= room or rows[i][j].width <= entry.width:
            break
        named[i, j] = (entry, _EQUALS, rows[i][j])
        rows[i][j] = Marked(entry) if isinstance(rows[i][j], Marked) else entry
    if grid_of(rows).width > room:
        return _listed(letter, cells)
    _restore(rows, named, room)
    whole = aligned([(name, _EQUALS if name else None, grid_of(rows))])
    if not named:
        return [whole]
    return [replace(whole, remark="with the entries"), *grouped([named[place] for place in sorted(named)])]


def _restore(rows: list[list[MathBox]], named: dict[tuple[int, int], Statement], room: float) -> None:
    """Write out again each named entry for which there turns out to be room."""
    for i, j in reversed(list(named)):
        entry, rows[i][j] = rows[i][j], named[i, j][2]
        if grid_of(rows).width <= room:
            del named[i, j]
        else:
            rows[i][j] = entry


def _entry(letter: MathBox, i: int, j: int, cells: Sequence[Sequence[MathBox]]) -> MathBox:
    comma = "," if max(len(cells), len(cells[0])) > 9 else ""
    index = f"{i + 1}{comma}{j + 1}" if len(cells[0]) > 1 else str(i + 1)
    return Scripts(
        letter if isinstance(letter, boxes.MathGlyph) else boxes.Fenced(letter), boxes.digits(index)
    )


def _listed(letter: MathBox, cells: Sequence[Sequence[MathBox]]) -> list[MathDisplay]:
    entries = [(i, j, cell) for i, row in enumerate(cells) for j, cell in enumerate(row) if cell != _ZERO]
    *most, last = grouped([(_entry(letter, i, j, cells), _EQUALS, cell) for i, j, cell in entries])
    size = f"The matrix has {len(cells)} rows and {len(cells[0])} columns."
    return [*most, replace(last, remark=f"{size} {last.remark or 'The entries that are not listed are 0.'}")]
