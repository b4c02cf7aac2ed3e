"""Changes workshop seats by hand. Each action reads and writes under the lock, so none can overfill a run."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils.translation import gettext as _

from conference.domain.seats.queries import current_allocation, find_run
from conference.errors import Conflict, Refused
from conference.models import Conference, Person
from conference.storage.locks import conference_write
from conference.storage.programmes import save_seats
from scheduling.programme import Seat
from scheduling.seats import waiting
from scheduling.seats.allocation import Allocation
from scheduling.seats.waiting import Move


@contextmanager
def _reseating(conference: Conference) -> Iterator[Allocation]:
    """Yield the allocation in use under the conference's lock, and save it as the block leaves it."""
    with conference_write(conference, inputs=False):
        allocation = current_allocation(conference)
        yield allocation
        problem = allocation.problem
        seats = [Seat(person, *run.key, (person, run) in allocation.fixed) for person, run in allocation.pairs()]
        # Seats in runs that have left the timetable wait for them to return.
        seated = {seat[:2] for seat in seats}
        waiting_seats = [
            seat for seat in problem.programme.seats if seat[1:3] not in problem.run and seat[:2] not in seated
        ]
        save_seats(conference, seats + waiting_seats)


def set_fairness(conference: Conference, fairness: int) -> None:
    """Set how far the next solve favours the worst-off person over the total rank, from 0 to 100."""
    with conference_write(conference):
        conference.fairness = fairness
        conference.save(update_fields=["fairness"])


def give_seat(person: Person, talk: str, number: int, *, fixed: bool) -> Move:
    """Seat the person in a run, in place of any seat that they have at that time, and return the move.

    `fixed` pins the seat against solves and promotions. For a seat that they already have, only that changes.
    """
    with _reseating(person.conference) as allocation:
        problem, run, code = allocation.problem, find_run(allocation, talk, number), person.code
        words = {"person": str(person), "run": run.label}
        if code not in problem.programme.person:
            raise Conflict(_("{person} has just been deleted.").format(**words))
        if obstacle := problem.obstacle(code, run):
            raise Refused(_("{person} cannot have a seat in {run}, being {why}.").format(**words, why=obstacle))
        if run not in allocation.runs_of[code] and not allocation.has_room(run):
            raise Conflict(_("{run} is full. Raise its seats, or move someone out first.").format(**words))
        replaced = [own for own in allocation.runs_of[code] if run.conflict(own) == "period"]
        for own in replaced:
            allocation.take(code, own)
        if other := next((own for own in allocation.runs_of[code] if run.conflict(own)), None):
            raise Refused(_("{person} cannot have seats in both {run} and {other}.").format(**words, other=other.label))
        allocation.give(code, run, fixed=fixed)
    return Move(code, run, next((own for own in replaced if own is not run), None))


def release_seat(person: Person, talk: str) -> None:
    """Free the person's seat in a workshop."""
    with conference_write(person.conference, inputs=False):
        if not person.conference.seat_set.filter(person=person, talk__code=talk).delete()[0]:
            raise Conflict(_("{person} has no seat in that workshop.").format(person=person))


def withdraw(person: Person) -> None:
    """Mark the person as not attending, and free their seats and their places in unfinished rounds.

    Their answers stay, and no one else moves.
    """
    conference = person.conference
    with conference_write(conference):
        conference.person_set.filter(pk=person.pk).update(attends=False)
        conference.seat_set.filter(person=person).delete()
        conference.groupplace_set.filter(person=person, round__finished=False).delete()


def register(person: Person) -> list[Move]:
    """Mark the person as attending, and give them the best of the free seats. No one else moves."""
    conference = person.conference
    with conference_write(conference, inputs=not person.attends):
        if not conference.person_set.filter(pk=person.pk).update(attends=True):
            raise Conflict(_("{person} has just been deleted.").format(person=person))
        with _reseating(conference) as allocation:
            return waiting.seat_latecomer(allocation, person.code) if person.code in allocation.problem.people else []


def promote(conference: Conference, talk: str, number: int) -> Move:
    """Give a free seat in a run to the first person on its waiting list who can move there."""
    with _reseating(conference) as allocation:
        run = find_run(allocation, talk, number)
        if not allocation.has_room(run):
            raise Conflict(_("{run} has no free seat.").format(run=run.label))
        if (move := waiting.promote(allocation, run)) is None:
            raise Conflict(_("No one who is waiting for {run} can move there.").format(run=run.label))
    return move


def promote_all(conference: Conference) -> list[Move]:
    """Fill every free seat that someone is waiting for, and return the moves."""
    with _reseating(conference) as allocation:
        return waiting.promote_all(allocation)
