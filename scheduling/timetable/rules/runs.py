"""The rules for talks with runs, parts or seats."""

from collections.abc import Iterator

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.wishes import WishColumns
from scheduling.common.wording import counted, meeting_name, person_name, talk_name, talk_names
from scheduling.programme import Seat, Weight
from scheduling.timetable.attendance.itineraries import collide
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.view import TimetableView, overlapping, seat_limits, uses_seats
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import HardRule, Rule, Topic, set_price
from scheduling.timetable.rules.scopes import (
    PricedElsewhere,
)
from scheduling.timetable.rules.sequence import LinkedTalks


def _seats(view: TimetableView) -> Iterator[Finding]:
    """Check each person's seats and each run's limit. Workshop seats are left to the seats job's own check."""
    if not view.seated:
        return
    programme = view.programme
    seats = [seat for seat in view.seats if programme.talk[seat.talk].kind != "workshop"]
    for person, own in grouped(seats, lambda seat: seat.person).items():
        for problem, talks in _seat_problems(view, person, own):
            yield Finding(f"{person_name(programme, person)} {problem}.", people=[person], talks=talks)
    for run, taken in grouped(seats, lambda seat: (seat.talk, seat.run)).items():
        if run in view.by_run and len(taken) > (limit := view.seat_limits.get(run, len(taken))):
            name = meeting_name(programme, view.by_run[run][0].key)
            message = f"{name} has {counted(limit, 'seat')}, but {len(taken):,} are given out."
            yield Finding(message, view.by_run[run], len(taken) - limit)


def _seat_problems(view: TimetableView, person: str, seats: list[Seat]) -> Iterator[tuple[str, list[str]]]:
    """Yield what is wrong with one person's seats, as the end of a sentence and the talks involved."""
    programme, diary, seen = view.programme, [], set()
    for _, talk, run, _ in seats:
        meetings = view.by_run.get((talk, run), [])
        if talk in seen:
            yield f"has two seats in {talk_name(programme, talk)}", [talk]
            continue
        if not meetings or talk not in view.wishes.get(person, ()):
            yield f"has a seat in {talk_name(programme, talk)} that is not wished for, or not placed", [talk]
        elif not all(view.is_free(person, meeting) for meeting in meetings):
            yield f"has a seat in {talk_name(programme, talk)}, but is not free then", [talk]
        seen.add(talk)
        diary += meetings
    for a, b in overlapping(sorted(diary, key=lambda meeting: meeting.begins), view.timeline.walk):
        if collide(a, b) and a.talk is not b.talk:
            talks = [a.talk.id, b.talk.id]
            when = " at once" if a.overlaps(b) else ", with no time to walk between them"
            yield f"has seats in {talk_names(programme, talks)}{when}", talks


def _parts_same_day(view: TimetableView) -> Iterator[Finding]:
    for meetings in view.by_run.values():
        for day, parts in grouped(meetings, lambda meeting: meeting.start.date()).items():
            if len(parts) > 1:
                name = talk_name(view.programme, parts[0].talk.id)
                run = f"Run {parts[0].placement.run} of " if parts[0].talk.runs > 1 else ""
                yield Finding(
                    f"{run}{name} meets {len(parts)} times on {day:%a} {day.day} {day:%b}.", parts, len(parts) - 1
                )


def _translate_seats(cost_model: CostModel, _: Weight) -> None:
    """Fill in the wishes, seat limits and room capacities, which the rules about wishes then put prices on."""
    index, programme = cost_model.index, cost_model.index.programme
    wishes = WishColumns.of(programme.wishes)
    people, talks = wishes.by_person.positions(index.person), wishes.by_talk.positions(index.talk)
    order = np.argsort(people * len(index.talk) + talks)
    cost_model.wish_person, cost_model.wish_talk, cost_model.wish_weight = (
        people[order],
        talks[order],
        wishes.weight[order],
    )
    cost_model.sectioned = uses_seats(programme)
    for (talk, run), seats in seat_limits(programme, programme.timetable).items():
        if (talk, run, 1) in index.meeting:
            cost_model.run_seats[index.runs(talk)[run - 1]] = seats
    for number, room in enumerate(programme.rooms):
        if room.capacity is not None:
            cost_model.room_capacity[number] = room.capacity


RULES = (
    HardRule(
        name="seats",
        sentence="A seat meets a wish, at a time when the person is free, within the run's seats.",
        check=_seats,
        translate=_translate_seats,
        scope=PricedElsewhere,
    ),
    Rule(
        name="parts_same_day",
        sentence="The parts of a run are on different days.",
        topic=Topic.CHANGES,
        unit=("extra part on one day", "extra parts on one day"),
        important=1000,
        nice=50,
        default="nice",
        applies=lambda programme: any(talk.parts > 1 for talk in programme.talks),
        check=_parts_same_day,
        translate=set_price("same_day"),
        scope=LinkedTalks,
    ),
)
