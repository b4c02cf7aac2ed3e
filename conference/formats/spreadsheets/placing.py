"""The timetable and breaks of a list of talks that gives rooms and starts."""

from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

from conference.formats import dates
from conference.formats.folder.placements import slot_at
from conference.formats.problems import quoted
from conference.formats.schedule_import.periods import lay_periods
from conference.formats.spreadsheets.draft import Draft, Record
from conference.formats.spreadsheets.layout import Layout, Row
from conference.formats.spreadsheets.times import Times
from scheduling.programme import Period, Span


class Occurrence(NamedTuple):
    """One run of a talk at the time and in the room that its row gives."""

    row: Row
    talk: str
    run: int
    times: Times
    room: str


def place(occurrences: Sequence[Occurrence], layout: Layout, draft: Draft, *, pinned: bool) -> None:
    """Add the timetable, in the conference's periods if every talk starts on a slot of theirs, or else in new ones."""
    spans = [_span(occurrence, draft) for occurrence in occurrences]
    order = sorted(range(len(spans)), key=spans.__getitem__)
    places = [_slot(draft.whole.periods, spans[at]) for at in order]
    periods: list[Record] = []
    if not all(places):
        places = [*lay_periods([spans[at] for at in order])]
        periods = [(layout.grid.header_row, _cells(period)) for period in dict.fromkeys(p[0] for p in places if p)]
    timetable: list[Record] = []
    for at, (period, slot) in zip(order, filter(None, places), strict=True):
        row, talk, run, _, room = occurrences[at]
        cells = {"talk": talk, "run": str(run), "period": period.id, "slot": str(slot), "room": room}
        timetable.append((row.number, cells | ({"pinned": "yes"} if pinned else {})))
        draft.placed.add(talk)
    given = {"periods": periods, "timetable": timetable}
    draft.read({name: draft.grid(name, layout, records, {}) for name, records in given.items()})


def add_breaks(
    pauses: Sequence[tuple[Row, Times | None]], occurrences: Sequence[Occurrence], layout: Layout, draft: Draft
) -> None:
    """Add the rows that name a break as breaks. One without its times, or while talks go on, is left out."""
    busy = [_span(occurrence, draft) for occurrence in occurrences]
    records: dict[Span, Record] = {}
    left = []
    for row, times in pauses:
        following = (span.start for span in busy if times and times.start < span.start)
        end = times and (times.end or min((at for at in following if at.date() == times.start.date()), default=None))
        span = Span(times.start, end) if times and end and end > times.start else None
        if span and busy and not any(map(span.overlaps, busy)):
            cells = {"title": row["title"], "start": dates.spelt(span.start), "end": dates.spelt(span.end)}
            records.setdefault(span, (row.number, cells))
        else:
            left.append(row)
    if left:
        reason = "talks go on meanwhile or its end is not given" if busy else "the talks are not placed"
        message = f"{quoted(left[0]['title'])} is a break, not a talk. It is left out, since {reason}."
        draft.warnings.add(layout.about_rows(message, left, layout.header("title")))
    if records:
        draft.read({"breaks": draft.grid("breaks", layout, list(records.values()), {})})


def _span(occurrence: Occurrence, draft: Draft) -> Span:
    lengths, start = draft.whole.talk[occurrence.talk].minutes, occurrence.times.start
    return Span(start, start + timedelta(minutes=lengths[0] if lengths else occurrence.times.minutes or 1))


def _slot(periods: Sequence[Period], span: Span) -> tuple[Period, int] | None:
    for period in periods:
        if span.end <= period.end and (slot := slot_at(period, span.start)):
            return period, slot
    return None


def _cells(period: Period) -> dict[str, str]:
    times = {"start": dates.spelt(period.start), "end": dates.spelt(period.end)}
    return {"period": period.id, **times, "slot_minutes": str(period.slot_minutes)}
