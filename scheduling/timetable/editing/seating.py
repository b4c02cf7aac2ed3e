"""Prices moves by their effect on attendance, where delegates have seats in runs.

It is an estimate: each person whom a move concerns chooses runs again, greedily and without regard to the others.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import product

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.timetable.attendance.itineraries import best_route, collide
from scheduling.timetable.editing.moves import Move, as_delegates_see
from scheduling.timetable.model.view import RunKey, TimetableView, overlapping


def seat_changes(
    view: TimetableView, moves: Sequence[Move], *, hops: bool, clashes: bool
) -> list[tuple[int, int, int]]:
    """Return, for each move, the change in missed wishes, hops and clashes. The last two stay 0 unless asked for."""
    seating = _Seating(view, hops)
    now = _AfterMove(seating, Move((), ()))
    figures_now = cache(now.figures)

    def changes(move: Move) -> tuple[int, int, int]:
        then, moved = _AfterMove(seating, move), move.old + move.new
        people = {person for m in moved for person in (*view.wishers[m.talk.id], *m.presenters)}
        pairs = [(figures_now(person), then.figures(person)) for person in people if person in view.wishes]
        missed, hopped = (sum(after[index] - before[index] for before, after in pairs) for index in (0, 1))
        talks = {meeting.talk.id for meeting in moved}
        return missed, hopped, then.clashes(talks) - now.clashes(talks) if clashes else 0

    keys = [(*map(id, move.old), *(as_delegates_see(meeting, hops) for meeting in move.new)) for move in moves]
    change_by_key = {key: changes(move) for key, move in dict(zip(keys, moves, strict=True)).items()}
    return [change_by_key[key] for key in keys]


class _Seating:
    """The seating before any move: who sits where, which runs are full, and which runs overlap."""

    def __init__(self, view: TimetableView, hops: bool) -> None:
        self.view, self.hops = view, hops
        self.seats = grouped(view.wished_seats, lambda seat: seat.person)
        self.full = {run for run, limit in view.seat_limits.items() if view.audience[run] >= limit}
        self.collisions: dict[RunKey, set[RunKey]] = defaultdict(set)
        for a, b in overlapping(view.meetings, view.timeline.walk):
            if collide(a, b):
                self.collisions[a.key[:2]].add(b.key[:2])
                self.collisions[b.key[:2]].add(a.key[:2])
        self.choices = cache(self._choices)

    def _choices(self, person: str) -> list[tuple[RunKey, int, bool]]:
        """Return the runs open to a person, each with the wish's weight and whether it is a workshop seat, which stays.

        They are in the order to try them: workshop seats, pinned seats, other seats, and then the rest by weight.
        """
        programme, wanted = self.view.programme, self.view.wishes[person]
        seated = {(seat.talk, seat.run): seat.pinned for seat in self.seats.get(person, ())}
        workshops = {talk for talk in wanted if programme.talk[talk].kind == "workshop"}
        runs = [(talk, run + 1) for talk in wanted for run in range(programme.talk[talk].runs)]
        closed = workshops if programme.rankings else set()
        options = [
            (run, wanted[run[0]], run in seated and run[0] in workshops)
            for run in runs
            if run in seated or (run not in self.full and run[0] not in closed)
        ]
        return sorted(options, key=lambda o: (not o[2], o[0] not in seated, not seated.get(o[0]), -o[1], o[0]))


class _AfterMove:
    """The runs as they would be after one move."""

    def __init__(self, seating: _Seating, move: Move) -> None:
        view, self._seating = seating.view, seating
        gone = {meeting.key for meeting in move.old}
        self._moved = {
            run: [m for m in view.by_run.get(run, ()) if m.key not in gone] + [m for m in move.new if m.key[:2] == run]
            for run in {meeting.key[:2] for side in move for meeting in side}
        }
        meetings = [m for m in view.meetings if m.key not in gone] + list(move.new)
        self._near = {
            run: {
                b.key[:2]
                for a in parts
                for b in meetings
                if a.begins < b.ends + a.walk and a is not b and collide(a, b)
            }
            for run, parts in self._moved.items()
        }
        self._new = move.new
        self.collisions = cache(self._collisions)

    def _meetings(self, run: RunKey) -> list[Meeting]:
        return self._moved[run] if run in self._moved else self._seating.view.by_run.get(run, [])

    def _collisions(self, run: RunKey) -> set[RunKey]:
        """Return the runs that no one can attend together with this one."""
        if run in self._near:
            return self._near[run]
        return self._seating.collisions[run] - self._near.keys() | {r for r, near in self._near.items() if run in near}

    def figures(self, person: str) -> tuple[int, int]:
        """Return the wish weight that a person misses, and their room changes, when they choose greedily."""
        view = self._seating.view
        away = view.away.get(person)
        busy = {m.key[:2] for m in view.by_presenter.get(person, ()) if self._meetings(m.key[:2])}
        busy |= {meeting.key[:2] for meeting in self._new if person in meeting.presenters}
        missed, route = dict(view.wishes[person]), list[Meeting]()
        for run, _, stays in self._seating.choices(person):
            if run[0] not in missed or not (parts := self._meetings(run)):
                continue
            if stays or (busy.isdisjoint(self.collisions(run)) and not (away and any(m.touches(away) for m in parts))):
                del missed[run[0]]
                busy.add(run)
                route += parts
        return sum(missed.values()), best_route((meeting, 1) for meeting in route)[1] if self._seating.hops else 0

    def clashes(self, talks: set[str]) -> int:
        """Return the figure of `clashes` over the pairs that include one of these talks."""
        wishers, total = self._seating.view.wishers, 0
        for talk in talks:
            runs = self._runs(talk)
            for other in {name for name, _ in self.collisions(runs[0])} if runs else ():
                counted = other in talks and other <= talk
                if not counted and all(self._clash(run, rival) for run in runs for rival in self._runs(other)):
                    total += sum(min(weight, wishers[other].get(person, 0)) for person, weight in wishers[talk].items())
        return total

    def _clash(self, run: RunKey, other: RunKey) -> bool:
        """Return whether two runs collide by overlapping, and not just for lack of time to walk."""
        pairs = product(self._meetings(run), self._meetings(other))
        return other in self.collisions(run) and any(a.overlaps(b) for a, b in pairs)

    def _runs(self, talk: str) -> list[RunKey]:
        """Return the runs of a talk that are placed."""
        runs = ((talk, run + 1) for run in range(self._seating.view.programme.talk[talk].runs))
        return [run for run in runs if self._meetings(run)]
