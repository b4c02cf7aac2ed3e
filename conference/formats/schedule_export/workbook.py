"""Writing one workbook: the grid of each day to read or print, then the folder's tables, which load back."""

import colorsys
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.cell_range import CellRange, MultiCellRange

from conference.formats.cells import xlsx
from conference.formats.days import conference_days
from conference.formats.folder.recognition import GRID_SHEET
from conference.formats.folder.writer import folder_tables
from scheduling.common.timeline import Meeting, meetings
from scheduling.programme import Programme

_WIDTH = 32
_LINE_HEIGHT = 13
_MOST_GRIDS = 60
_EDGE = Side("thin", color="999999")
_BORDER = Border(_EDGE, _EDGE, _EDGE, _EDGE)


@dataclass
class _Block:
    """A merged cell of the grid, from `begins` to `ends` on the timeline and `width` rooms wide."""

    begins: int
    ends: int
    text: str
    colour: str
    column: int
    width: int = 1


def workbook(programme: Programme) -> bytes:
    book = xlsx.Book()
    day_meetings = sorted(meetings(programme), key=lambda meeting: meeting.start)
    by_day: dict[date, list[Meeting]] = defaultdict(list)
    for meeting, day in zip(day_meetings, conference_days((m.start, m.end) for m in day_meetings), strict=True):
        by_day[day].append(meeting)
    for day in list(by_day)[:_MOST_GRIDS]:
        _add_grid(book, programme, day, sorted(by_day[day], key=lambda meeting: meeting.begins))
    for name, rows in folder_tables(programme).items():
        xlsx.add_table(book, name, rows)
    return xlsx.saved(book)


def _add_grid(book: Workbook, programme: Programme, day: date, day_meetings: list[Meeting]) -> None:
    used = {meeting.room.id for meeting in day_meetings}
    rooms = [room for room in programme.rooms if room.id in used]
    clock = {at: moment for m in day_meetings for at, moment in ((m.ends, m.end), (m.begins, m.start))}
    blocks = _talk_blocks(programme, day_meetings, {room.id: column for column, room in enumerate(rooms, 2)})
    blocks += _break_blocks(programme, day, day_meetings[0], blocks, len(rooms), clock)
    edges = sorted({at for block in blocks for at in (block.begins, block.ends)})
    row_at = {at: row for row, at in enumerate(edges, 2)}
    sheet = book.create_sheet(f"{GRID_SHEET} {day}")
    _lay_out(sheet, blocks, row_at, len(rooms))
    starting = {(block.begins, block.column): block for block in blocks}
    sheet.append([xlsx.header_cell(sheet, text) for text in (f"{day:%a %d %b}", *(room.label for room in rooms))])
    for at in edges:
        cells = (_block_cell(sheet, starting.get((at, column))) for column in range(2, len(rooms) + 2))
        label = xlsx.text_cell(sheet, f"{clock[at]:%H:%M}")
        label.font, label.alignment = Font(bold=True), Alignment(vertical="top")
        sheet.append([label, *cells])


def _talk_blocks(programme: Programme, day_meetings: list[Meeting], columns: dict[str, int]) -> list[_Block]:
    """Return a block for each meeting. Those that overlap in a room, as posters do, share one."""
    colours = {track.id: _colour(position) for position, track in enumerate(programme.tracks)}
    blocks: list[_Block] = []
    last: dict[str, _Block] = {}
    for meeting in day_meetings:
        talk, room = meeting.talk, meeting.room.id
        people = ", ".join(programme.person[name].label for name in meeting.presenters)
        track = f" · {programme.track[talk.track].label}" if talk.track else ""
        text = "\n".join(filter(None, (talk.label, people, f"{meeting.start:%H:%M}–{meeting.end:%H:%M}{track}")))
        if room in last and last[room].ends > meeting.begins:
            last[room].text += f"\n\n{text}"
            last[room].ends = max(last[room].ends, meeting.ends)
        else:
            last[room] = _Block(meeting.begins, meeting.ends, text, colours.get(talk.track, "E8EEF6"), columns[room])
            blocks.append(last[room])
    return blocks


def _break_blocks(
    programme: Programme, day: date, first: Meeting, talks: list[_Block], rooms: int, clock: dict[int, datetime]
) -> list[_Block]:
    blocks: list[_Block] = []
    for pause in programme.breaks:
        begins, ends = (first.begins + (at - first.start) // timedelta(seconds=1) for at in (pause.start, pause.end))
        if pause.start.date() == day and not any(b.begins < ends and begins < b.ends for b in (*talks, *blocks)):
            blocks.append(_Block(begins, ends, pause.title, "EEEEEE", 2, rooms))
            clock |= {begins: pause.start, ends: pause.end}
    return blocks


def _lay_out(sheet: Any, blocks: list[_Block], row_at: dict[int, int], rooms: int) -> None:
    heights = {row: float(_LINE_HEIGHT + 2) for row, _ in pairwise(row_at.values())}
    merged = []
    for block in blocks:
        rows = range(row_at[block.begins], row_at[block.ends])
        lines = sum(len(line) // (_WIDTH * block.width) + 1 for line in block.text.split("\n"))
        for row in rows:
            heights[row] = max(heights[row], (lines * _LINE_HEIGHT + 6) / len(rows))
        if len(rows) > 1 or block.width > 1:
            last_column = block.column + block.width - 1
            merged.append(CellRange(min_col=block.column, max_col=last_column, min_row=rows[0], max_row=rows[-1]))
    for row, height in heights.items():
        sheet.row_dimensions[row].height = min(height, 409)
    sheet.merged_cells = MultiCellRange(merged)
    xlsx.set_widths(sheet, [12, *[_WIDTH] * rooms])
    sheet.freeze_panes = "B2"
    sheet.print_title_rows, sheet.print_title_cols = "1:1", "A:A"
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = -(-rooms // 8), 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def _block_cell(sheet: Any, block: _Block | None) -> Any:
    if block is None:
        return None
    cell = xlsx.text_cell(sheet, block.text)
    cell.font, cell.border = Font(size=10), _BORDER
    cell.fill = PatternFill("solid", fgColor=block.colour)
    cell.alignment = Alignment("center" if block.width > 1 else "left", "top", wrap_text=True)
    return cell


def _colour(position: int) -> str:
    """Return a pale colour for the track at `position`, a golden angle from the last so that neighbours differ."""
    return "".join(f"{round(part * 255):02X}" for part in colorsys.hls_to_rgb(position * 0.381966 % 1, 0.88, 0.6))
