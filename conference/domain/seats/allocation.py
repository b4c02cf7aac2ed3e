"""Changes workshop seats by hand. Each action reads and writes under the lock, so none can overfill a run."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils.translation import gettext as _

from conference.domain.history.recording import recorded
from conference.domain.seats.queries import current_allocation, find_run
from conference.domain.solves.sizes import require_solvable_size
from conference.errors import Conflict, Refused
from conference.models import Conference, Person
from conference.storage.locks import conference_write
from conference.storage.programmes import save_seats
from scheduling.programme import HARD, Seat
from scheduling.seats import promotion, waiting
from scheduling.seats.allocation import Allocation
from scheduling.seats.company import strain
from scheduling.seats.moves import Move
from scheduling.seats.problem import Run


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
    with recorded(conference, _("Changed the fairness of seats"), about=conference), conference_write(conference):
        conference.fairness = fairness
        conference.save(update_fields=["fairness"])


def give_seat(person: Person, talk: str, number: int, *, fixed: bool) -> list[Move]:
    """Seat the person in a run, in place of any seat that they have at that time. Return that move first.

    Anyone who must be with them moves too. `fixed` pins the seats against solves and promotions. For a seat that they
    already have, only that changes.
    """
    with _reseating(person.conference) as allocation:
        run = find_run(allocation, talk, number)
        if person.code not in allocation.problem.programme.person:
            raise Conflict(_("{person} has just been deleted.").format(person=person))
        party = _party(allocation, person.code, run)
        touched = {run, *(own for member in party for own in allocation.runs_of[member])}
        before = allocation.breaches_near(party, touched)
        moves = [_seat(allocation, member, run, fixed=fixed) for member in party]
        after = allocation.breaches_near(party, touched)
        if strain(after).hard > strain(before).hard:
            musts = [breach for breach in after if breach.weight == HARD]
            broken = next((breach for breach in musts if breach not in before), musts[0])
            raise Refused(_("That would break a must: {sentence}").format(sentence=broken.message))
    return moves


def _party(allocation: Allocation, person: str, run: Run) -> list[str]:
    """Return the person, and all who must be with them at the time of the run."""
    company, party = allocation.problem.company, [person]
    for member in party:
        for bond in company.bonds_of.get(member, ()):
            must = bond.together and bond.weight == HARD and set(company.shared_sittings(bond)) & set(run.sittings)
            if must and bond.partner(member) not in party:
                party.append(bond.partner(member))
    return party


def _seat(allocation: Allocation, person: str, run: Run, *, fixed: bool) -> Move:
    """Put one person in the run, or raise if they may not have that seat."""
    problem = allocation.problem
    words = {"person": problem.name(person), "run": run.label}
    if obstacle := problem.obstacle(person, run):
        raise Refused(_("{person} cannot have a seat in {run}, being {why}.").format(**words, why=obstacle))
    if run not in allocation.runs_of[person] and not allocation.has_room(run):
        raise Conflict(_("{run} is full. Raise its seats, or move someone out first.").format(**words))
    replaced = [own for own in allocation.runs_of[person] if run.conflict(own) == "period"]
    for own in replaced:
        allocation.take(person, own)
    if other := next((own for own in allocation.runs_of[person] if run.conflict(own)), None):
        raise Refused(_("{person} cannot have seats in both {run} and {other}.").format(**words, other=other.label))
    if len(allocation.runs_of[person]) >= problem.most(person):
        message = _("{person} has reached the limit on workshops ({most}). Release another seat first.")
        raise Refused(message.format(**words, most=problem.most(person)))
    allocation.give(person, run, fixed=fixed)
    return Move(person, run, tuple(own for own in replaced if own is not run))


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
    with recorded(conference, _("Withdrew “%s”") % person, about=person), conference_write(conference):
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


def promote(conference: Conference, talk: str, number: int) -> list[Move]:
    """Let the first on a run's waiting list in who can move there. Return that move, then those that made room."""
    require_solvable_size(conference, "seats")
    with _reseating(conference) as allocation:
        run = find_run(allocation, talk, number)
        if moves := promotion.promote(allocation, run):
            return moves
        if not allocation.has_room(run):
            raise Conflict(_("{run} has no free seat.").format(run=run.label))
        raise Conflict(_("No one who is waiting for {run} can move there.").format(run=run.label))


def promote_all(conference: Conference) -> list[Move]:
    """Let in everyone who waits and can be let in at no one's loss, and return the moves."""
    require_solvable_size(conference, "seats")
    with _reseating(conference) as allocation:
        return promotion.promote_all(allocation)
