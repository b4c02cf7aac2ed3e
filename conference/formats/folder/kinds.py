"""The types of column, each with how its cells are read and written."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import tzinfo
from typing import Any

from conference.formats import dates, limits, values
from conference.formats.cells.delimited import Cell
from conference.formats.problems import quoted, suggestion
from scheduling.common.ranks import NEVER_WORD, spelt_rank
from scheduling.common.zones import zone
from scheduling.programme import HARD, NEVER, Span, Weight
from scheduling.timetable.constraints.relations import LEVELS


@dataclass(frozen=True)
class Context:
    """What reading a cell depends on: the known ids, the order of day and month, and the time zone."""

    resolve: Callable[[str, str], str]
    """Returns the id that a cell names, given a role (a table's name, or one of `ids.ROLES`) and the cell."""
    day_first: bool | None = None
    zone: tzinfo | None = None


@dataclass(frozen=True)
class Kind:
    """A type of column."""

    read: Callable[[str, Context], Any]
    """Parses a cell that is not empty, or raises ValueError with a sentence."""
    write: Callable[[Any], Cell] = lambda value: value
    refers: str = ""
    """The role of the ids in it, if it names other rows."""
    many: bool = False


def checked_text(cell: str, longest: int) -> str:
    if len(cell) > longest:
        raise ValueError(f"{quoted(cell)} has {len(cell):,} characters; at most {longest:,} fit.")
    if "\0" in cell:
        raise ValueError(f"{quoted(cell)} holds a NUL character. Type it again.")
    return cell


def text(longest: int) -> Kind:
    return Kind(lambda cell, _: checked_text(cell, longest))


def number(least: int = 0, most: int = limits.MAX_INTEGER) -> Kind:
    return Kind(lambda cell, _: values.integer(cell, least, most))


def choice(*words: str) -> Kind:
    def read(cell: str, _: Context) -> str:
        if (word := values.heading(cell)) in words:
            return word
        raise ValueError(f"{quoted(cell)} is not one of {', '.join(words)}.{suggestion(cell, words)}")

    return Kind(read)


def reference(role: str) -> Kind:
    return Kind(lambda cell, context: context.resolve(role, checked_text(cell, limits.MAX_ID)), refers=role)


def listed(kind: Kind, *, repeats: bool = False) -> Kind:
    """Make the type of a column that holds a list of `kind`. Repeated items count once, unless `repeats` is set."""

    def read(cell: str, context: Context) -> tuple[Any, ...]:
        found, faults = [], []
        for item in values.items(cell):
            try:
                found.append(kind.read(item, context))
            except ValueError as error:
                faults.append(error)
        if faults:
            raise type(faults[0])(" ".join(map(str, faults[:10])))
        return tuple(found if repeats else dict.fromkeys(found))

    def write(items: tuple[Any, ...]) -> Cell:
        cells = [kind.write(item) for item in items]
        return cells[0] if len(cells) == 1 and isinstance(cells[0], int) else values.joined(map(str, cells))

    return Kind(read, write, kind.refers, many=True)


def _weight(cell: str, _: Context) -> Weight:
    word = values.heading(cell)
    if word in (HARD, "must", "off"):
        return 0 if word == "off" else HARD
    if not any(map(str.isdigit, cell)):
        raise ValueError(f'{quoted(cell)} is not a weight. Write a whole number, or "hard".')
    return values.integer(cell)


def read_rank(cell: str) -> int:
    """Return the rank that a cell holds, which is a number from 1 or `never`, or raise ValueError."""
    if values.heading(cell) == NEVER_WORD:
        return NEVER
    if not any(map(str.isdigit, cell)):
        raise ValueError(f'{quoted(cell)} is not a rank. Write a whole number, or "{NEVER_WORD}".')
    return values.integer(cell, 1, limits.MAX_RANK)


def _level(cell: str, context: Context) -> Weight:
    return LEVELS.get(values.heading(cell)) or _weight(cell, context)


def _zone(cell: str, _: Context) -> str:
    zone(checked_text(cell, 64))
    return cell


def _email(cell: str, _: Context) -> str:
    if not re.fullmatch(r"[^@\s<>,;]+@[^@\s<>,;]+", checked_text(cell, limits.MAX_EMAIL)):
        raise ValueError(f"{quoted(cell)} is not an e-mail address.")
    return cell


def checked_link(text: str) -> str:
    """Return a web address as it is, or raise ValueError. Only http and https pass, so it is safe in an `href`."""
    if not re.fullmatch(r"https?://[^\s/?#]+\S*", checked_text(text, limits.MAX_LINK), re.IGNORECASE):
        raise ValueError(f"{quoted(text)} is not a web address. Start it with https://.")
    return text


def _absence(cell: str, context: Context) -> str | Span:
    try:
        return context.resolve("periods", cell)
    except ValueError:
        # A span's dates may have slashes of their own.
        slashes = [match.start() for match in re.finditer("/", cell)]
        if len(slashes) % 2 == 0 or sum(map(str.isdigit, cell)) < 8:
            raise
    middle = slashes[len(slashes) // 2]
    start, end = (dates.moment(half, context.day_first, context.zone) for half in (cell[:middle], cell[middle + 1 :]))
    if end <= start:
        raise ValueError(f"{quoted(cell)} must end after it starts.")
    return Span(start, end)


def _spelt_absence(item: str | Span) -> str:
    return item if isinstance(item, str) else f"{dates.spelt(item.start)}/{dates.spelt(item.end)}"


def _period_or_day(cell: str, context: Context) -> str:
    try:
        return context.resolve("periods", cell)
    except ValueError:
        if sum(map(str.isdigit, cell)) < 4:
            raise
    return dates.day(cell, context.day_first).isoformat()


ID = text(limits.MAX_ID)
NAME = text(limits.MAX_NAME)
WORDS = listed(ID)
YES_NO = Kind(lambda cell, _: values.yes_no(cell), lambda value: "yes" if value else "no")
FLAG = Kind(YES_NO.read, lambda value: "yes" if value else "")
LENGTH = Kind(lambda cell, _: values.minutes(cell))
PAUSE = Kind(lambda cell, _: values.minutes(cell, 0, 1440))
MOMENT = Kind(lambda cell, context: dates.moment(cell, context.day_first, context.zone), dates.spelt)
CLOCK = Kind(lambda cell, _: dates.clock(cell), dates.spelt)
WEIGHT = Kind(_weight)
RANK = Kind(lambda cell, _: read_rank(cell), spelt_rank)
LEVEL = Kind(_level)
"""The weight of a constraint, which may also be named: must, important or nice."""
SELECTORS = listed(text(limits.MAX_SELECTOR))
NUMBER_OR_WORDS = Kind(WORDS.read, lambda value: value if isinstance(value, int) else WORDS.write(value))
ZONE = Kind(_zone)
EMAIL = Kind(_email)
LINK = Kind(lambda cell, _: checked_link(cell))
UNAVAILABLE = listed(Kind(_absence, _spelt_absence, "periods"))
TIMES = listed(Kind(_period_or_day, refers="periods"))
