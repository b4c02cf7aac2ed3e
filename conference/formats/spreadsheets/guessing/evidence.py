"""What the cells of a column look like: times, addresses, names, marks and so on."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from conference.formats.cells.grids import Grid
from conference.formats.spreadsheets import clocks
from conference.formats.spreadsheets.guessing.headers import Header, understood
from conference.formats.spreadsheets.names import addresses_in, looks_like_names
from conference.formats.spreadsheets.talk_types import is_format
from conference.formats.spreadsheets.vocabulary import is_honorific
from conference.formats.values import yes_no

_SAMPLE = 60
_MOST = 0.7
"""The share of a column's cells that decides what it looks like, so that a few untidy ones change nothing."""
_COUNT = re.compile(r"\d{1,3}(?:[.,]0+)?(?:e\+?0+)?(?: ?(?:x|×|times?|sessions?|parts?))?", re.IGNORECASE)
_NUMBER = re.compile(r"[+-]?\d+(?:[.,]\d+)?")
_MARK = re.compile(r"\d{1,3}(\.0)?|\(?ok\)?|maybe|if ?need ?be|si nécessaire|\(\w{2,3}\)|\?", re.IGNORECASE)
_JOB = re.compile(
    r"\b(?:c[etoif]o|vp|head of|founder|director|manager|engineer|developer|professor|lecturer|scientist|researcher"
    r"|consultant|architect|student|advocate|analyst|designer|president|officer|lead|postdoc)\b",
    re.IGNORECASE,
)
_LONGEST_TITLE = 200
_LONGEST_LABEL = 80


@dataclass(frozen=True, eq=False)
class Column:
    """One column in the first rows of a table."""

    position: int
    header: Header
    cells: list[str]
    """Those that are filled."""
    rows: int

    def mostly(self, test: Callable[[str], object], share: float = _MOST) -> bool:
        """Say whether the column has cells, and at least that share of them pass the test."""
        sample = self.cells[:: len(self.cells) // _SAMPLE + 1]
        return bool(sample) and sum(bool(test(cell)) for cell in sample) >= share * len(sample)

    @cached_property
    def variety(self) -> float:
        """The share of its cells that differ."""
        return len(set(self.cells)) / max(len(self.cells), 1)

    @cached_property
    def mean_length(self) -> float:
        return sum(map(len, self.cells)) / max(len(self.cells), 1)


def columns_of(top: Grid) -> list[Column]:
    """Return a table's columns. Where it has no header row, their headers say nothing."""
    return [
        Column(at, understood(text if top.header_row else ""), [row[at] for row in top.rows if row[at]], len(top.rows))
        for at, text in enumerate(top.header)
    ]


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_link(cell: str) -> bool:
    return cell.lower().startswith(("http://", "https://", "www."))


def is_flag(cell: str) -> bool:
    """Say whether a cell is yes or no, in any of their spellings."""
    try:
        yes_no(cell)
    except ValueError:
        return False
    return True


def is_mark(cell: str) -> bool:
    """Say whether a cell is a tick, a cross or a small number."""
    return bool(_MARK.fullmatch(cell)) or is_flag(cell)


def anything(column: Column) -> bool:
    return True


def numbers(column: Column) -> bool:
    return column.mostly(is_number)


def amounts(column: Column) -> bool:
    """Say whether the cells are numbers, perhaps with a word such as `max.` or `seats`."""
    return column.mostly(lambda cell: len(cell) < 30 and re.search(r"\d", cell), 0.5)


def counts(column: Column) -> bool:
    """Say whether the cells are small counts, such as `2`, `2.0`, `3x` or `2 sessions`."""
    return column.mostly(_COUNT.fullmatch, 0.5)


def flags(column: Column) -> bool:
    return column.mostly(is_flag)


def marks(column: Column) -> bool:
    """Say whether the cells are ticks or small numbers. An empty column may be, and one slip in five is allowed."""
    return not column.cells or column.mostly(is_mark, 0.8)


def addresses(column: Column) -> bool:
    return column.mostly(lambda cell: sum(map(len, addresses_in(cell))) > len(cell) / 3)


def links(column: Column) -> bool:
    return column.mostly(is_link, 0.5)


def times(column: Column) -> bool:
    return column.mostly(lambda cell: clocks.is_time(cell) and not clocks.is_day(cell), 0.6)


def round_times(column: Column) -> bool:
    """Say whether the cells are times at which talks start, and not those at which a form was sent."""
    starts = [found.start for cell in column.cells if (found := clocks.times_in(cell))]
    return len(set(starts)) > 2 and all(start.minute % 5 == 0 and not start.second for start in starts)


def days(column: Column) -> bool:
    return column.mostly(clocks.is_day)


def times_or_days(column: Column) -> bool:
    """Say whether the cells are times or days, or the numbers by which a spreadsheet counts them."""
    return column.mostly(lambda cell: clocks.is_time(cell) or clocks.is_day(cell) or is_number(cell), 0.5)


def codes(column: Column) -> bool:
    """Say whether the cells could be ids: short, and not running text or links."""
    return column.mostly(lambda cell: len(cell) <= 64 and cell.count(" ") < 2 and not is_link(cell))


def serials(column: Column) -> bool:
    """Say whether most rows have a cell, each different, and each one word with a figure in it."""
    is_key = column.variety == 1 and 2 * len(column.cells) > column.rows
    return is_key and column.mostly(lambda cell: re.fullmatch(r"[\w.-]{0,20}\d\w{0,3}", cell), 1)


def words(column: Column) -> bool:
    """Say whether the cells are text, rather than numbers, times, links or yes and no."""
    return column.mostly(
        lambda cell: (
            any(map(str.isalpha, cell))
            and not (is_link(cell) or clocks.is_time(cell) or cell.casefold() in ("yes", "no", "true", "false", "x"))
        ),
        0.5,
    )


def labels(column: Column) -> bool:
    """Say whether the cells are short enough to name a room, a track or a category."""
    return column.mean_length <= _LONGEST_LABEL and not links(column) and not times(column)


def topics(column: Column) -> bool:
    """Say whether the cells are words that sort the rows into more than one group."""
    return words(column) and labels(column) and len(set(column.cells)) > 1


def formats(column: Column) -> bool:
    return labels(column) and column.mostly(is_format, 0.3)


def names(column: Column) -> bool:
    return column.mostly(looks_like_names)


def titles(column: Column) -> bool:
    """Say whether the cells could be the titles of talks, and are not those of people, such as Dr or Engineer."""
    of_people = column.mostly(is_honorific) or column.mostly(lambda cell: len(cell) < 60 and _JOB.search(cell), 0.5)
    return not of_people and not links(column) and not times(column)


def headlines(column: Column) -> bool:
    """Say whether the cells read like titles even without a header that says so: text that seldom repeats."""
    is_text = words(column) and not addresses(column) and not days(column) and not serials(column)
    return is_text and titles(column) and column.variety > 0.6 and column.mean_length <= _LONGEST_TITLE


def phrases(column: Column) -> bool:
    """Say whether the cells are headlines of several words that are no one's name."""
    return headlines(column) and column.mostly(lambda cell: " " in cell, 0.5) and not names(column)
