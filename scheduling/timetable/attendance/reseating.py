"""Assigns delegates to runs in a timetable that was made or changed by hand."""

from collections import Counter, defaultdict

from scheduling.common.timeline import Meeting
from scheduling.programme import Programme, Seat
from scheduling.timetable.attendance.itineraries import collide
from scheduling.timetable.model.view import RunKey, TimetableView

_STEPS_A_PERSON = 300
"""The nodes of branch and bound that one person gets beyond the first, greedy descent."""


def seat_delegates(programme: Programme) -> tuple[Seat, ...]:
    """Return seats that keep every one that is still valid, and meet as many further wishes as fit around them.

    Workshop seats stay as they are, and where there are rankings none is added: they belong to the seats job.
    """
    return reseat(TimetableView(programme))


def reseat(view: TimetableView) -> tuple[Seat, ...]:
    """Do what `seat_delegates` does, for a caller who already has the view."""
    talks = view.programme.talk
    workshop_seats = [seat for seat in view.seats if talks[seat.talk].kind == "workshop"]
    if not view.seated:
        return tuple(workshop_seats)
    seating = _Seating(view)
    for seat in workshop_seats:
        seating.take(seat)
    wished = (seat for seat in view.wished_seats if talks[seat.talk].kind != "workshop")
    for seat in sorted(wished, key=lambda s: (not s.pinned, -view.wishes[s.person][s.talk], s)):
        if seat.talk not in seating.talks[seat.person] and seating.fits(seat.person, (seat.talk, seat.run)):
            seating.take(seat)
    for person in sorted(view.wishes):
        seating.fill(person)
    return tuple(sorted(seating.seats))


class _Seating:
    """The seats given so far, with each person's diary and each run's head count."""

    def __init__(self, view: TimetableView) -> None:
        self.view = view
        self.seats: list[Seat] = []
        self.talks: dict[str, set[str]] = defaultdict(set)
        self._diaries: dict[str, list[Meeting]] = defaultdict(list)
        self._taken = Counter[RunKey]()

    def take(self, seat: Seat) -> None:
        self.seats.append(seat)
        self.talks[seat.person].add(seat.talk)
        self._diaries[seat.person] += self.view.by_run.get((seat.talk, seat.run), ())
        self._taken[seat.talk, seat.run] += 1

    def fits(self, person: str, run: RunKey) -> bool:
        """Return whether the run has a free seat and the person is free for all of its meetings."""
        view = self.view
        if run not in view.by_run or self._taken[run] >= view.seat_limits.get(run, self._taken[run] + 1):
            return False
        meetings = view.by_run[run]
        return all(view.is_free(person, m) for m in meetings) and not _any_collide(meetings, self._diaries[person])

    def fill(self, person: str) -> None:
        """Seat the person in as much of their remaining wish weight as fits, preferring emptier runs."""
        programme = self.view.programme
        choices = []
        for name, weight in sorted(self.view.wishes[person].items()):
            talk = programme.talk[name]
            if name in self.talks[person] or (talk.kind == "workshop" and programme.rankings):
                continue
            if runs := [(name, run + 1) for run in range(talk.runs) if self.fits(person, (name, run + 1))]:
                choices.append((weight, sorted(runs, key=self._taken.__getitem__)))
        choices.sort(key=lambda choice: (-choice[0], len(choice[1])))
        for talk_id, run in self._best_runs(choices):
            self.take(Seat(person, talk_id, run))

    def _best_runs(self, choices: list[tuple[int, list[RunKey]]]) -> tuple[RunKey, ...]:
        """Choose at most one run for each wish, by branch and bound. A choice is a wish's weight and its possible runs.

        The first descent is the greedy answer, so running out of steps still leaves a good incumbent.
        """
        by_run = self.view.by_run
        best: tuple[RunKey, ...] = ()
        least_lost = sum(weight for weight, _ in choices) + 1
        stack = [(0, 0, best)]
        for _ in range(len(choices) + _STEPS_A_PERSON):
            if not stack:
                break
            depth, lost, chosen = stack.pop()
            if lost >= least_lost:
                continue
            if depth == len(choices):
                best, least_lost = chosen, lost
                continue
            weight, runs = choices[depth]
            diary = [meeting for run in chosen for meeting in by_run[run]]
            stack.append((depth + 1, lost + weight, chosen))
            stack += [(depth + 1, lost, (*chosen, run)) for run in runs[::-1] if not _any_collide(by_run[run], diary)]
        return best


def _any_collide(some: list[Meeting], others: list[Meeting]) -> bool:
    return any(
        a.begins < b.ends + a.walk and b.begins < a.ends + a.walk and collide(a, b) for a in some for b in others
    )
