"""Small files to read, and what reading them says."""

import io
from datetime import UTC, datetime

import openpyxl
import pytest

from conference.formats.cells.budget import Budget
from conference.formats.cells.files import File, sheets_of, unpack
from conference.formats.folder.reader import read_tables
from conference.formats.folder.recognition import folder_grid
from conference.formats.problems import FormatError
from conference.formats.reading import NO_OPTIONS, Options
from conference.formats.schedule_export.occurrences import Edition
from conference.formats.sources import read_files
from scheduling.common.timeline import meetings

PERIODS = "period,start,end,slot_minutes\nAM,2027-05-03T09:00,2027-05-03T12:00,30\n"
ROOMS = "room\nHall A\nHall B\n"
TALKS = "talk,title,minutes\nT1,Otters,30\nT2,Beavers,60\n"
EDITION = Edition(
    "otter-days",
    "otters-2027",
    "https://example.org/otters/",
    lambda talk: f"https://example.org/otters/{talk.encode().hex()}",
    datetime(2027, 1, 1, tzinfo=UTC),
)


def read_sheets(name, data, options=NO_OPTIONS):
    budget = Budget()
    return sheets_of(unpack(File(name, data), budget), options, budget)


def read_folder(base=None, options=None, **tables):
    grids = {name: folder_grid(*read_sheets(f"{name}.csv", text.encode())) for name, text in tables.items()}
    return read_tables(grids, base, options or Options())


def read_file(name, data, **options):
    return read_files([File(name, data.encode() if isinstance(data, str) else data)], options=Options(**options))


def problems_of(read, *arguments, **keywords):
    with pytest.raises(FormatError) as caught:
        read(*arguments, **keywords)
    return caught.value.problems


def said(problems):
    return "\n".join(map(str, problems))


def workbook_of(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def shown(programme):
    """The timetable as a delegate sees it, without ids."""
    return sorted((m.start, m.end, m.room.label, m.talk.label) for m in meetings(programme))
