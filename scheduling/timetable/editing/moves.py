"""Moves in the editor: which meetings go where when a talk or a session is dropped somewhere.

The tray is where the editor shows the meetings that are not placed.
"""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

from scheduling.common.timeline import Meeting
from scheduling.common.wording import counted, meeting_name
from scheduling.programme import MeetingKey, Placement, Programme
from scheduling.timetable.model.view import TimetableView

SessionKey = tuple[str, str]
"""Period and room."""


class Place(NamedTuple):
    """Where a meeting can begin: the ids of a period and a room, and a slot counted from 1."""

    period: str
    slot: int
    room: str


class Move(NamedTuple):
    """The meetings that an edit changes, as they are and as they would be. Those that were picked up come first."""

    old: tuple[Meeting, ...]
    new: tuple[Meeting, ...]


class EditError(ValueError):
    """An edit that cannot be made even in a draft. The message says why, in the organiser's words."""


def check_meeting(programme: Programme, key: MeetingKey) -> None:
    """Raise EditError unless the conference has this talk, run and part."""
    if key[0] not in programme.talk:
        raise EditError(f'There is no talk "{key[0]}".')
    if key not in programme.talk[key[0]].meetings:
        raise EditError(f"“{programme.talk[key[0]].label}” has no run {key[1]}, part {key[2]}.")


def check_place(programme: Programme, place: Place) -> None:
    """Raise EditError unless the conference has this period, slot and room."""
    if place.period not in programme.period:
        raise EditError(f'There is no period "{place.period}".')
    if place.room not in programme.room:
        raise EditError(f'There is no room "{place.room}".')
    if not 1 <= place.slot <= (slots := programme.period[place.period].slot_count):
        raise EditError(f"{place.period} has only {counted(slots, 'slot')}.")


def move_talk(view: TimetableView, key: MeetingKey, place: Place | None, *, swap: bool = True) -> Move:
    """Return the move of a meeting to a place, or to the tray if `place` is None.

    With `swap`, a talk that starts there goes where this one was. Posters never swap.
    """
    check_meeting(view.programme, key)
    if place is None:
        return _move(view, [view.by_key[key]] if key in view.by_key else [], [])
    check_place(view.programme, place)
    return dropping(view, key, swap=swap)(place)


def dropping(view: TimetableView, key: MeetingKey, *, swap: bool = True) -> Callable[[Place], Move]:
    """Return a function that does what `move_talk` does, quickly, for many places that are known to exist."""
    old = view.by_key.get(key)
    origin = old.placement if old else Placement(key[0], "", 0, "", key[1], key[2], _volunteer(view, key))
    swappable = view.meetings if swap and view.programme.talk[key[0]].kind != "poster" else []
    starting = {
        (m.period.id, m.placement.slot, m.room.id): m
        for m in reversed(swappable)
        if m is not old and m.talk.kind != "poster"
    }

    def drop(place: Place) -> Move:
        other, placement = starting.get(place), _at(origin, *place)
        if old and other:
            return _move(view, [old, other], [placement, _at(other.placement, origin.period, origin.slot, origin.room)])
        return _move(view, [meeting for meeting in (old, other) if meeting], [placement])

    return drop


def move_session(view: TimetableView, source: SessionKey, target: SessionKey) -> Move:
    """Return the move that exchanges all that two sessions hold."""
    for period, room in (source, target):
        check_place(view.programme, Place(period, 1, room))
    if source not in view.sessions:
        raise EditError("That session has no talks.")
    if source == target:
        raise EditError("The session is there already.")
    going, coming = view.sessions[source], view.sessions.get(target, [])
    return _move(view, going + coming, _carried(view, going, target) + _carried(view, coming, source))


def as_delegates_see(meeting: Meeting, hops: bool) -> Hashable:
    """Return a key that is equal for places that are the same to attendance, so that they are priced once.

    The room matters only if `hops` are counted, and to posters. Its site matters if people must walk.
    """
    room = meeting.room.id if hops or meeting.talk.kind == "poster" else ""
    return meeting.key, meeting.period.id, meeting.begins, room, meeting.room.site if meeting.walk else ""


def applied(programme: Programme, move: Move) -> Programme:
    """Return the programme with the move made."""
    gone = {meeting.key for meeting in move.old}
    kept = (placement for placement in programme.timetable if placement.key not in gone)
    return replace(programme, timetable=(*kept, *(meeting.placement for meeting in move.new)))


def _at(p: Placement, period: str, slot: int, room: str) -> Placement:
    """Return the placement at another place. It is faster than `replace`, which counts when every place is priced."""
    return Placement(p.talk, period, slot, room, p.run, p.part, p.volunteer, p.seats, p.pinned)


def _move(view: TimetableView, old: list[Meeting], new: list[Placement]) -> Move:
    """Build the move, or raise EditError if it would move a pinned meeting."""
    for meeting in old:
        if meeting.placement.pinned:
            raise EditError(f"{meeting_name(view.programme, meeting.key)} is pinned. Unpin it first.")
    return Move(tuple(old), tuple(map(view.timeline.meeting, new)))


def _carried(view: TimetableView, meetings: list[Meeting], target: SessionKey) -> list[Placement]:
    """Return placements for a session's meetings in the target session.

    Each keeps its distance from the period's start, as far as the slots there allow without a new overlap.
    """
    period, placements = view.programme.period[target[0]], list[Placement]()
    free_from, slot, before = 1, 1, None
    for meeting in meetings:
        if meeting.period.slot_length == period.slot_length or not meeting.talk.minutes:
            slot = meeting.placement.slot
        elif before is None or before.begins != meeting.begins:
            slot = max(free_from, 1 + (meeting.start - meeting.period.start) // period.slot_length)
        check_place(view.programme, Place(period.id, slot, target[1]))
        placements.append(_at(meeting.placement, period.id, slot, target[1]))
        cleared = view.timeline.meeting(placements[-1]).end + timedelta(
            seconds=view.floors.between(target[1], target[1])
        )
        free_from, before = 1 - (period.start - cleared) // period.slot_length, meeting
    return placements


def _volunteer(view: TimetableView, key: MeetingKey) -> str:
    """Choose the volunteer for a meeting from the tray: whoever gives the run's other parts, or else the least busy."""
    talk = view.programme.talk[key[0]]
    willing = [person for person in talk.volunteers if person not in talk.presenters]
    if not willing:
        return ""
    if parts := view.by_run.get(key[:2]):
        return parts[0].placement.volunteer
    loads = Counter(person for meetings in view.by_run.values() for person in meetings[0].presenters)
    limits = {person: view.programme.person[person].max_talks for person in willing}
    full = {person for person, limit in limits.items() if limit is not None and loads[person] >= limit}
    return min(willing, key=lambda person: (person in full, loads[person]))
