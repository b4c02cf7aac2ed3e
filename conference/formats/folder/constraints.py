"""Reads what the cells of `constraints.csv` mean, which depends on the row's relation and on the talks."""

from dataclasses import replace

from conference.formats import values
from conference.formats.folder.ids import Ids
from conference.formats.folder.parsing import Source
from conference.formats.problems import quoted, suggestion
from scheduling.programme import Constraint, Programme
from scheduling.timetable.constraints.relations import MAX_COUNT, MAX_MINUTES, RELATIONS
from scheduling.timetable.constraints.selectors import EXCEPT, Selectors, can_be_excepted

_MOST_SUGGESTIONS = 50


def resolve(source: Source, whole: Programme, ids: Ids) -> None:
    """Give each row its value as a number or as rooms, and its selectors as the talks spell them.

    A selector that names no talk is kept with a warning, since the talks may come later.
    """
    selectors, warned = Selectors(whole.talks), 0
    wildcards = [f"{selector.partition('=')[0]}=*" for selector in selectors.named if "=" in selector]
    exceptions = [EXCEPT + selector for selector in selectors.named if can_be_excepted(selector)]
    known = dict.fromkeys([*selectors.named, *wildcards, *exceptions])
    spellings = {_loose(selector): selector for selector in known}
    for position, row in list(source.rows.items()):
        talks = (cell if cell in known else spellings.get(_loose(cell), cell) for cell in row.talks)
        try:
            source.rows[position] = row = replace(row, talks=tuple(dict.fromkeys(talks)), value=_value(row, ids))
        except ValueError as error:
            source.refuse(position, "value", str(error))
            del source.rows[position]
            continue
        for selector in selectors.naming_nothing(row) if row.talks else ():
            warned += 1
            near = suggestion(selector, known) if warned <= _MOST_SUGGESTIONS else ""
            source.warn(position, "talks", f"{quoted(selector)} names no talk.{near}")


def _loose(selector: str) -> tuple[str, ...]:
    return tuple(map(values.loose, selector.split("=", 1)))


def _value(row: Constraint, ids: Ids) -> int | tuple[str, ...]:
    """Return the row's value, whose cell has so far been read as a list of words."""
    takes, words = RELATIONS[row.relation].takes, row.rooms
    if takes == "rooms":
        return tuple(dict.fromkeys(ids.resolve("rooms", word) for word in words))
    if not takes or len(words) != 1:
        return words
    return values.minutes(words[0], 0, MAX_MINUTES) if takes == "minutes" else values.integer(words[0], 1, MAX_COUNT)
