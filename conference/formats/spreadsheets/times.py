"""The timetable in a list of talks that gives rooms and starts."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, time, timedelta, tzinfo

from conference.formats import dates
from conference.formats.folder.placements import slot_at
from conference.formats.reading import day_first_in
from conference.formats.schedule_import.periods import lay_periods
from conference.formats.spreadsheets.draft import Draft, Record
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.values import loose
from scheduling.common.zones import zone
from scheduling.programme import Period, Span

Times = tuple[datetime, datetime | None]
_NO_DAY = date.min


def spans_of(rows: Sequence[Row], layout: Layout, draft: Draft) -> dict[int, Times]:
    """Starts and ends by row number, where they serve to place a talk or to give its length."""
    if "room" not in layout and ("minutes" in layout or "end" not in layout):
        return {}
    day_first = day_first_in(draft.options, (row[role] for row in rows for role in ("day", "start", "end")))
    # In a conference whose zone has not been set, an offset is most likely its own.
    local = None if draft.whole.settings.time_zone == "UTC" else zone(draft.whole.settings.time_zone)
    spans = {}
    for row in rows:
        role = "day"
        try:
            day = dates.moment(row["day"], day_first, local) if row["day"] else None
            role = "start"
            cell = row["start" if "start" in layout else "day"]
            if start := _moment(cell, day.date() if day else _NO_DAY, day_first, local):
                role = "end"
                end = _moment(row["end"], start.date(), day_first, local)
                spans[row.number] = start, end + timedelta(days=1) if end and end < start else end
        except ValueError as error:
            draft.problems.add(layout.problem(str(error), row.number, layout.header(role), dates.settled_by(error)))
    return spans


def _moment(cell: str, day: date, day_first: bool | None, local: tzinfo | None) -> datetime | None:
    """A time alone is on `day`. A date alone says nothing about the time."""
    if not cell:
        return None
    try:
        return datetime.combine(day, dates.clock(cell))
    except ValueError:
        found = dates.moment(cell, day_first, local)
        return found if found.time() != time() or ":" in cell else None


def place_talks(talks: Mapping[int, str], spans: Mapping[int, Times], layout: Layout, draft: Draft) -> None:
    """Uses the conference's periods if every talk starts on a slot of theirs, and otherwise lays out new ones."""
    whole, placed = draft.whole, []
    for row in layout:
        if row.number in talks and (row["room"] or row.number in spans) and "room" in layout:
            talk = whole.talk.get(talks[row.number])
            if talk and talk.minutes and row["room"] and row.number in spans and spans[row.number][0].date() > _NO_DAY:
                start = spans[row.number][0]
                placed.append((Span(start, start + timedelta(minutes=talk.minutes[0])), row.number, row["room"]))
            else:
                message = "It needs a room, a date and a time to be in the timetable, so it comes in unplaced."
                draft.warnings.add(layout.problem(message, row.number, layout.header("room")))
    if not placed:
        return
    placed.sort()
    places = [_slot(whole.periods, span) for span, _, _ in placed]
    periods: list[Record] = []
    if not all(places):
        places = [*lay_periods([span for span, _, _ in placed])]
        periods = [(layout.grid.header_row, _cells(period)) for period in dict.fromkeys(p[0] for p in places if p)]
    known = {loose(text): room.id for room in whole.rooms for text in (room.label, room.id)}
    rooms: list[Record] = []
    timetable: list[Record] = []
    for (_, number, room), place in zip(placed, filter(None, places), strict=True):
        if loose(room) not in known:
            known[loose(room)] = room
            rooms.append((number, {"room": room}))
        cells = {"talk": talks[number], "period": place[0].id, "slot": str(place[1]), "room": known[loose(room)]}
        timetable.append((number, cells))
    given = {
        "periods": periods,
        "rooms": sorted(rooms, key=lambda record: loose(record[1]["room"])),
        "timetable": timetable,
    }
    draft.read({name: draft.grid(name, layout, records, {}) for name, records in given.items()})


def _slot(periods: Sequence[Period], span: Span) -> tuple[Period, int] | None:
    for period in periods:
        if span.end <= period.end and (slot := slot_at(period, span.start)):
            return period, slot
    return None


def _cells(period: Period) -> dict[str, str]:
    times = {"start": dates.spelt(period.start), "end": dates.spelt(period.end)}
    return {"period": period.id, **times, "slot_minutes": str(period.slot_minutes)}
