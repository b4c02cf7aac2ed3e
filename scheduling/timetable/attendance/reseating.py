"""Seats for a timetable that was made or changed by hand."""

from collections import Counter, defaultdict

from scheduling.common.timeline import Meeting
from scheduling.programme import Programme, Seat
from scheduling.timetable.attendance.itineraries import collide
from scheduling.timetable.model.view import RunKey, TimetableView

_STEPS_A_PERSON = 300


def seat_delegates(programme: Programme) -> tuple[Seat, ...]:
    """Keeps every seat that is still valid, and meets as many further wishes as fit around them.

    Workshop seats stay as they are, and where there are rankings none is added: they belong to the seats job.
    """
    return reseat(TimetableView(programme))


def reseat(view: TimetableView) -> tuple[Seat, ...]:
    talks = view.programme.talk
    workshop_seats = [seat for seat in view.seats if talks[seat.talk].kind == "workshop"]
    if not view.seated:
        return tuple(workshop_seats)
    solution = _Plan(view)
    for seat in workshop_seats:
        solution.take(seat)
    wished = (seat for seat in view.wished_seats if talks[seat.talk].kind != "workshop")
    for seat in sorted(wished, key=lambda s: (not s.pinned, -view.wishes[s.person][s.talk], s)):
        if seat.talk not in solution.talks[seat.person] and solution.fits(seat.person, (seat.talk, seat.run)):
            solution.take(seat)
    for person in sorted(view.wishes):
        solution.fill(person)
    return tuple(sorted(solution.seats))


class _Plan:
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
        view = self.view
        if run not in view.by_run or self._taken[run] >= view.seat_limits.get(run, self._taken[run] + 1):
            return False
        held = view.by_run[run]
        return all(view.is_free(person, m) for m in held) and not _any_collide(held, self._diaries[person])

    def fill(self, person: str) -> None:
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
        """Branch and bound. The first dive is the greedy answer, so running out of steps still leaves a good one."""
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
    return any(a.begins < b.ends and b.begins < a.ends and collide(a, b) for a in some for b in others)
