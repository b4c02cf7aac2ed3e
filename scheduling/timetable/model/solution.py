"""A timetable in the numbers of an `Index`, as the searches hand it to one another."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from scheduling.programme import Placement, Programme, Seat
from scheduling.timetable.model.cost_model import CostModel
from scheduling.timetable.model.index import Flags, Ints


def pinned_meetings(cost_model: CostModel) -> Flags:
    """Return, by meeting, whether the current timetable pins it."""
    pinned = {placement.key for placement in cost_model.index.programme.timetable if placement.pinned}
    return np.array([key in pinned for key in cost_model.index.keys], np.bool_)


@dataclass(frozen=True, slots=True)
class Solution:
    """A timetable with its volunteers and seats. -1 stands for unplaced, for no volunteer, and for no seat."""

    slot: Ints
    """By meeting."""
    room: Ints
    """By meeting."""
    volunteer: Ints
    """By run: a person."""
    seat: Ints
    """By wish: a run. All -1 unless the cost model is `sectioned`."""

    @classmethod
    def empty(cls, cost_model: CostModel) -> Self:
        """Return the solution in which nothing is placed."""
        meetings, runs, wishes = len(cost_model.index.keys), len(cost_model.index.run_talk), len(cost_model.wish_talk)
        return cls(np.full(meetings, -1), np.full(meetings, -1), np.full(runs, -1), np.full(wishes, -1))

    @classmethod
    def current(cls, cost_model: CostModel) -> Self:
        """Return the programme's own timetable and seats, feasible or not."""
        return cls.of(cost_model, cost_model.index.programme.timetable, cost_model.index.programme.seats)

    @classmethod
    def of(cls, cost_model: CostModel, timetable: tuple[Placement, ...], seats: tuple[Seat, ...]) -> Self:
        """Return these placements and seats in numbers, without those whose meeting, slot or run no longer exists."""
        index, solution = cost_model.index, cls.empty(cost_model)
        for placement in timetable:
            meeting, slot = index.meeting.get(placement.key, -1), index.slot(placement.period, placement.slot)
            if meeting >= 0 and slot >= 0:
                solution.slot[meeting], solution.room[meeting] = slot, index.room[placement.room]
                solution.volunteer[index.meeting_run[meeting]] = index.person.get(placement.volunteer, -1)
        if cost_model.sectioned and seats:
            seated_run = {(index.person[s.person], index.talk[s.talk]): s.run - 1 for s in seats}
            for wish, (person, talk) in enumerate(zip(cost_model.wish_person, cost_model.wish_talk, strict=True)):
                run = index.first_run[talk] + seated_run.get((person, talk), -1)
                if index.first_run[talk] <= run < index.first_run[talk + 1]:
                    solution.seat[wish] = run
        return solution

    def applied(self, cost_model: CostModel) -> Programme:
        """Return the programme with this timetable. These seats replace those of the talks that anyone wishes for."""
        index = cost_model.index
        programme = index.programme
        before = {placement.key: placement for placement in programme.timetable}
        timetable = []
        for meeting in np.flatnonzero(self.slot >= 0):
            talk, run, part = key = index.keys[meeting]
            period, volunteer = index.slot_period[self.slot[meeting]], self.volunteer[index.meeting_run[meeting]]
            timetable.append(
                Placement(
                    talk,
                    programme.periods[period].id,
                    int(self.slot[meeting] - index.first_slot[period]) + 1,
                    programme.rooms[self.room[meeting]].id,
                    run,
                    part,
                    volunteer=programme.people[volunteer].id if volunteer >= 0 else "",
                    seats=before[key].seats if key in before else None,
                    pinned=key in before and before[key].pinned,
                )
            )
        wished = (
            {programme.talks[talk].id for talk in np.unique(cost_model.wish_talk)} if cost_model.sectioned else set()
        )
        seats = [seat for seat in programme.seats if seat.talk not in wished]
        pinned = {seat[:3] for seat in programme.seats if seat.pinned}
        for wish in np.flatnonzero(self.seat >= 0):
            talk, run, _ = index.keys[index.first_meeting[self.seat[wish]]]
            person = programme.people[cost_model.wish_person[wish]].id
            seats.append(Seat(person, talk, run, pinned=(person, talk, run) in pinned))
        return replace(programme, timetable=tuple(timetable), seats=tuple(seats))
