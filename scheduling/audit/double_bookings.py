"""Finds the people and rooms that the timetable and the discussion groups both claim. Neither job sees the other."""

from collections.abc import Iterator

from scheduling.common.wording import listed, meeting_name
from scheduling.groups.routes import tables
from scheduling.programme import Person, Room
from scheduling.timetable.model.view import TimetableView


def double_bookings(view: TimetableView) -> list[str]:
    """Return a sentence for each person or room that is not free for the group in which it is wanted."""
    return list(dict.fromkeys(_double_bookings(view)))


def _double_bookings(view: TimetableView) -> Iterator[str]:
    programme = view.programme
    for table in tables(programme):
        if table.period is None or table.round.finished:
            continue
        during, when = view.timeline.intervals((table.period.id,)), f"during the round {table.round.id}"
        for person in filter(None, (table.leader, *table.members)):
            presented = [m for m in view.by_presenter.get(person.id, ()) if m.touches(during)]
            if presented:
                yield f"{person.label} presents {listed(meeting_name(programme, m.key) for m in presented)} {when}."
        needed: tuple[Person | Room | None, ...] = table.leader, table.room
        for row in filter(None, needed):
            away = view.timeline.intervals(row.unavailable)
            if any(start < ends and begins < end for start, end in away for begins, ends in during):
                yield f"{row.label} is not available {when}."
        if table.room and (held := [m for m in view.meetings if m.room is table.room and m.touches(during)]):
            yield f"{table.room.label} holds {listed((meeting_name(programme, m.key) for m in held), 3)} {when}."
