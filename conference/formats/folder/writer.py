"""Writing a `Programme` in the folder format, and the blank templates of that format."""

from collections import Counter
from dataclasses import replace
from operator import attrgetter
from typing import Any

from conference.formats.cells.archives import write_zip
from conference.formats.cells.delimited import Cell, write_csv
from conference.formats.dates import spelt
from conference.formats.folder.checks import CHECKS
from conference.formats.folder.parsing import column_names
from conference.formats.folder.recognition import GUIDE_SHEET
from conference.formats.folder.tables import ATTRIBUTE, CONFERENCE, TABLES, TIME_COLUMNS, RuleWeight, Table
from conference.formats.values import joined, loose
from scheduling.common.timeline import meetings
from scheduling.programme import Person, Programme

Rows = list[list[Cell]]


def table_rows(programme: Programme, name: str) -> Rows:
    """Return the header and then the rows of one table."""
    if name == "conference":
        settings = [[c.name, c.kind.write(getattr(programme.settings, c.field))] for c in CONFERENCE.columns]
        return [["setting", "value"], *settings]
    if name == "people":
        return _people(programme.people)
    if name == "rules":
        return _plain(TABLES[name], tuple(map(RuleWeight._make, programme.rules)))
    if name == "timetable":
        return _timetable(programme)
    return _plain(TABLES[name], tuple(getattr(programme, TABLES[name].field)))


def table_csv(programme: Programme, name: str) -> bytes:
    return write_csv(table_rows(programme, name))


def folder_tables(programme: Programme) -> dict[str, Rows]:
    """Return the tables that hold anything. `people` leaves out those whom the other tables say everything about."""
    programme = _without_stale_answers(replace(programme, wishes=tuple(programme.wishes)))
    tables = {name: table_rows(programme, name) for name in TABLES if name != "people"}
    tables["conference"] = [row for row in tables["conference"] if row[1] not in (None, "")]
    implied = _only_named(programme)
    tables["people"] = _people(
        tuple(p for p in programme.people if p.id not in implied or p != Person(p.id, attends=False))
    )
    return {name: tables[name] for name in TABLES if len(tables[name]) > 1}


def folder_files(programme: Programme) -> dict[str, bytes]:
    return {f"{name}.csv": write_csv(rows) for name, rows in folder_tables(programme).items()}


def folder_zip(programme: Programme) -> bytes:
    return write_zip(folder_files(programme))


def template_zip() -> bytes:
    return write_zip({f"{name}.csv": write_csv(rows) for name, rows in _blank_tables().items()})


def template_workbook() -> bytes:
    from conference.formats.cells import xlsx  # openpyxl is slow to import.

    book = xlsx.Book()
    guide: Rows = [
        [table.name, column.name, "yes" if column.name in table.required else "", column.meaning]
        for table in TABLES.values()
        for column in table.columns
    ]
    note: list[Cell] = ["", "", "", "Fill only the sheets that you need. Separate lists with ;"]
    xlsx.add_table(book, GUIDE_SHEET, [["Sheet", "Column or setting", "Required", "Meaning"], note, *guide])
    for name, rows in _blank_tables().items():
        xlsx.add_table(book, name, rows)
    return xlsx.saved(book)


def _without_stale_answers(programme: Programme) -> Programme:
    """Drop places in a slot or group that a later edit has removed, which would keep the folder from loading back."""
    sound: dict[str, Any] = {
        name: tuple(row for row in getattr(programme, name) if not any(CHECKS[name](row, programme)))
        for name in ("timetable", "groups")
    }
    return replace(programme, **sound)


def _blank_tables() -> dict[str, Rows]:
    tables: dict[str, Rows] = {name: [[*column_names(table)]] for name, table in TABLES.items()}
    tables["conference"] += [["name", ""], ["time_zone", ""]]
    return tables


def _plain(table: Table, rows: tuple[Any, ...]) -> Rows:
    columns = [map(column.kind.write, map(attrgetter(column.field), rows)) for column in table.columns]
    return [[*table.column], *map(list, zip(*columns, strict=True))]


def _people(people: tuple[Person, ...]) -> Rows:
    names = sorted({name for person in people for name, _ in person.attributes})
    header, *rows = _plain(TABLES["people"], people)
    header += [ATTRIBUTE + name for name in names]
    for row, person in zip(rows, people, strict=True):
        row += map(dict(person.attributes).get, names)
    return [header, *rows]


def _timetable(programme: Programme) -> Rows:
    table = TABLES["timetable"]
    header = [*table.column]
    header[header.index("presenters") : header.index("presenters")] = TIME_COLUMNS
    rows: Rows = [[*header]]
    for meeting in meetings(programme):
        cells = {column.name: column.kind.write(getattr(meeting.placement, column.field)) for column in table.columns}
        cells |= {"start": spelt(meeting.start), "end": spelt(meeting.end)}
        cells["presenters"] = joined([meeting.placement.volunteer])
        rows.append([cells[name] for name in header])
    return rows


def _only_named(programme: Programme) -> set[str]:
    """Return the presenters, volunteers, chairs and leaders who attend nothing, and whose id resembles no other."""
    named = {name for talk in programme.talks for name in (*talk.presenters, *talk.volunteers, *talk.authors)}
    named |= {name for track in programme.tracks for name in track.chairs}
    named |= {name for round_ in programme.rounds for name in round_.leaders}
    attending: tuple[Any, ...] = (*programme.wishes, *programme.rankings, *programme.seats, *programme.groups)
    spellings = Counter(loose(person.id) for person in programme.people)
    return {name for name in named if spellings[loose(name)] == 1} - {row.person for row in attending}
