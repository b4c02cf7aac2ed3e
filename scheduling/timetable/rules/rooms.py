"""The rules for sharing rooms: one thing at a time, time between talks, halls that divide, and plenaries."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.common.wording import counted, listed, meeting_name, moment, whereabouts
from scheduling.programme import HARD, Weight
from scheduling.timetable.attendance.itineraries import shown_together
from scheduling.timetable.model.cost_model import CostModel, charge
from scheduling.timetable.model.index import Flags, ints
from scheduling.timetable.model.view import TimetableView, overlapping
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import HardRule
from scheduling.timetable.rules.scopes import PairScope


def _room_overlap(view: TimetableView) -> Iterator[Finding]:
    for meetings in grouped(view.meetings, lambda meeting: meeting.room.id).values():
        room = meetings[0].room
        for a, b in overlapping(meetings):
            if not shown_together(a, b):
                both = listed(meeting_name(view.programme, m.key) for m in (a, b))
                yield Finding(f"{room.label} holds {both} at once on {moment(b.start)}.", [a, b])
        if room.posters is None:
            continue
        posters, turnover = [m for m in meetings if m.talk.kind == "poster"], view.floors.turnover[room.id]
        for begins, start in {poster.begins: poster.start for poster in posters}.items():
            shown = [poster for poster in posters if poster.begins <= begins < poster.ends + turnover]
            if len(shown) > room.posters:
                fit = counted(room.posters, "poster")
                message = f"{room.label} fits {fit}, but shows {len(shown)} on {moment(start)}."
                yield Finding(message, shown, len(shown) - room.posters)


def _by_floor(view: TimetableView) -> dict[str, list[Meeting]]:
    """Return the meetings that hold each floor, in order of time."""
    held = defaultdict(list)
    for meeting in view.meetings:
        for floor in view.floors.of[meeting.room.id]:
            held[floor].append(meeting)
    return held


def _too_close(view: TimetableView) -> Iterable[tuple[Meeting, Meeting]]:
    """Return each two meetings of which the second starts while the first holds a floor that it needs."""
    floors = _by_floor(view).items()
    pairs = (pair for floor, meetings in floors for pair in overlapping(meetings, view.floors.turnover[floor]))
    return {(id(a), id(b)): (a, b) for a, b in pairs}.values()


def _divided_halls(view: TimetableView) -> Iterator[Finding]:
    for a, b in _too_close(view):
        if a.room is not b.room and a.overlaps(b):
            both = listed(f"{meeting_name(view.programme, m.key)} in {m.room.label}" for m in (a, b))
            shared = listed(view.programme.room[floor].label for floor in view.floors.shared(a.room.id, b.room.id))
            yield Finding(f"{both} both need {shared} on {moment(b.start)}.", [a, b])


def _turnover(view: TimetableView) -> Iterator[Finding]:
    for a, b in _too_close(view):
        if not a.overlaps(b) and not shown_together(a, b):
            needed, left = counted(view.floors.between(a.room.id, b.room.id) // 60, "minute"), (b.begins - a.ends) // 60
            first, second = (meeting_name(view.programme, m.key) for m in (a, b))
            when = f"between {first} and {second} on {moment(b.start)}"
            yield Finding(f"{b.room.label} needs {needed} {when}, and has {left or 'none'}.", [a, b])


def _closes(plenary: Meeting, other: Meeting) -> bool:
    """Return whether the first meeting is a plenary that closes the room of the other."""
    return plenary.talk.kind == "plenary" and not other.room.during_plenaries


def _plenary(view: TimetableView) -> Iterator[Finding]:
    for plenary in (meeting for meeting in view.meetings if meeting.talk.kind == "plenary"):
        for m in view.meetings:
            if m.room is plenary.room or not (m.overlaps(plenary) and _closes(plenary, m)):
                continue
            if not (_closes(m, plenary) and m.key < plenary.key):  # Two plenaries count once.
                name, other = (meeting_name(view.programme, each.key) for each in (plenary, m))
                yield Finding(
                    f"The plenary {name} closes the other rooms, but {other} is {whereabouts(m)}.", [plenary, m]
                )


def _of_kind(cost_model: CostModel, kind: str) -> Flags:
    """Return, by meeting, whether its talk is of this kind."""
    index = cost_model.index
    return np.array([talk.kind == kind for talk in index.programme.talks], np.bool_)[index.meeting_talk]


def _translate_posters(cost_model: CostModel, _: Weight) -> None:
    """Let posters share rooms. That other meetings do not is part of every cost model."""
    cost_model.is_poster = _of_kind(cost_model, "poster")
    for number, room in enumerate(cost_model.index.programme.rooms):
        if room.posters is not None:
            cost_model.room_shares[number] = room.posters
    charge(cost_model.room_cost, np.ix_(cost_model.is_poster, cost_model.room_shares == 0), HARD)


def _translate_divided_halls(cost_model: CostModel, _: Weight) -> None:
    index = cost_model.index
    for room, floors in index.floors.of.items():
        cost_model.room_floors[index.room[room], [index.room[floor] for floor in floors]] = True


def _translate_turnover(cost_model: CostModel, _: Weight) -> None:
    """Set the turnover times, unless the slots leave that much after every talk anyway. Simpler methods then apply."""
    index = cost_model.index
    seconds = ints(index.floors.turnover.values())
    free_again = np.searchsorted(index.tick_begins, index.length_ends + seconds.max(initial=0))
    if (free_again > index.length_end_tick)[index.length_fits].any():
        cost_model.turnover = seconds


def _translate_plenary(cost_model: CostModel, _: Weight) -> None:
    cost_model.is_plenary = _of_kind(cost_model, "plenary")
    if cost_model.is_plenary.any():
        cost_model.open_in_plenary[:] = [room.during_plenaries for room in cost_model.index.programme.rooms]


class _SameRoomAtOnce(PairScope):
    """The editor scope of the meetings that hold one floor at one time."""

    @cached_property
    def _by_floor(self) -> dict[str, list[Meeting]]:
        return _by_floor(self.view)

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        floors, near = self.view.floors, dict[int, Meeting]()
        for floor in floors.of[meeting.room.id]:
            begins, ends = meeting.begins - floors.turnover[floor], meeting.ends + floors.turnover[floor]
            near |= {id(m): m for m in self._by_floor.get(floor, ()) if m.begins < ends and begins < m.ends}
        return near.values()

    def can_conflict(self, a: Meeting, b: Meeting) -> bool:
        floors, gap = self.view.floors, max(a.begins - b.ends, b.begins - a.ends)
        return any(gap < floors.turnover[floor] for floor in floors.shared(a.room.id, b.room.id))


class _InDividedHall(_SameRoomAtOnce):
    """`_SameRoomAtOnce`, where some hall divides."""

    def applies(self) -> bool:
        return any(room.contains for room in self.view.programme.rooms)


class _DuringTurnover(_SameRoomAtOnce):
    """`_SameRoomAtOnce`, where some room needs time between talks."""

    def applies(self) -> bool:
        return any(self.view.floors.turnover.values())


class _DuringPlenary(PairScope):
    """The editor scope of a plenary and whatever overlaps it."""

    @cached_property
    def _plenaries(self) -> list[Meeting]:
        return [meeting for meeting in self.view.meetings if meeting.talk.kind == "plenary"]

    def applies(self) -> bool:
        return any(talk.kind == "plenary" for talk in self.view.programme.talks)

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return self.view.meetings if meeting.talk.kind == "plenary" else self._plenaries

    def can_conflict(self, a: Meeting, b: Meeting) -> bool:
        return a.overlaps(b) and "plenary" in (a.talk.kind, b.talk.kind)


RULES = (
    HardRule(
        name="room_overlap",
        sentence="A room holds one talk at a time, or the posters that fit.",
        check=_room_overlap,
        translate=_translate_posters,
        scope=_SameRoomAtOnce,
        brief="Room taken",
    ),
    HardRule(
        name="divided_halls",
        sentence="A hall and the rooms that it is made of are not in use at once.",
        check=_divided_halls,
        translate=_translate_divided_halls,
        scope=_InDividedHall,
        brief="Part of the hall is taken",
    ),
    HardRule(
        name="turnover",
        sentence="A room has its turnover time between two talks.",
        check=_turnover,
        translate=_translate_turnover,
        scope=_DuringTurnover,
        brief="No time between talks",
    ),
    HardRule(
        name="plenary",
        sentence="Nothing else meets during a plenary, except in rooms that stay open.",
        check=_plenary,
        translate=_translate_plenary,
        scope=_DuringPlenary,
        brief="Clashes with a plenary",
    ),
)
