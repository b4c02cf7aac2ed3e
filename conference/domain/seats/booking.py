"""Lets people take and give up free workshop seats themselves, where the organiser allows it."""

from dataclasses import dataclass

from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.seats.allocation import give_seat, release_seat
from conference.domain.seats.queries import current_allocation, find_run
from conference.errors import Conflict
from conference.models import Conference, Person, PersonalLink
from conference.storage.locks import conference_write
from scheduling.common.timeline import Meeting
from scheduling.programme import HARD
from scheduling.seats.allocation import Allocation
from scheduling.seats.problem import Run


@dataclass(frozen=True, slots=True)
class Bookable:
    """A run in which a person has a seat, or could take one."""

    run: Run
    held: bool
    free_seats: int | None
    """None for any number."""
    replaces: tuple[Run, ...]
    """Their seats at the same time, which booking this one gives up."""
    is_fixed: bool
    """For a seat that they hold: whether only the organiser can change it."""

    @property
    def first_meeting(self) -> Meeting:
        return self.run.meetings[0]


def set_self_booking(conference: Conference, allowed: bool) -> None:
    """Allow or stop people's own booking."""
    conference.self_booking = allowed
    conference.save(update_fields=["self_booking"])


def may_book(person: Person) -> bool:
    """Return whether booking is open to the person. It never is before the seats have been given out."""
    conference = Conference.objects.filter(pk=person.conference_id, self_booking=True)
    return person.attends and conference.filter(seat_set__isnull=False).exists()


def bookable(person: Person) -> list[Bookable]:
    """Return the person's seats and the runs that they could book, in order of time."""
    allocation = current_allocation(Conference.objects.get(pk=person.conference_id))
    own = allocation.runs_of[person.code]
    return [
        Bookable(
            run,
            held=run in own,
            free_seats=None if run.limit is None else max(0, run.limit - len(allocation.roster[run])),
            replaces=() if run in own else _replaced(allocation, person.code, run),
            is_fixed=run in own and not _may_leave(allocation, person.code, run),
        )
        for run in sorted(allocation.problem.runs, key=lambda run: (run.meetings[0].start, run.talk.label))
        if run in own or _may_join(allocation, person.code, run)
    ]


def book(person: Person, talk: str, number: int) -> None:
    """Give the person a free seat, in place of any that they have at that time. No one else moves."""
    with conference_write(person.conference, inputs=False):
        allocation = _open_allocation(person)
        run = find_run(allocation, talk, number)
        if run in allocation.runs_of[person.code]:
            return
        if not allocation.has_room(run):
            raise Conflict(_("%s has just become full. You keep the seats that you had.") % run.talk.label)
        if not _may_join(allocation, person.code, run) or len(give_seat(person, talk, number, fixed=False)) > 1:
            raise Conflict(_("You cannot take that seat yourself. Ask the organisers."))
        _note_change(person)


def give_up(person: Person, talk: str) -> None:
    """Free the person's seat in a workshop."""
    with conference_write(person.conference, inputs=False):
        allocation = _open_allocation(person)
        held = (run for run in allocation.runs_of[person.code] if run.talk.id == talk)
        if not all(_may_leave(allocation, person.code, run) for run in held):
            raise Conflict(_("You cannot give up that seat yourself. Ask the organisers."))
        release_seat(person, talk)
        _note_change(person)


def _note_change(person: Person) -> None:
    """Record the time, so that the person's own schedule shows these seats before the next publication does."""
    PersonalLink.objects.update_or_create(person_id=person.pk, defaults={"booked": timezone.now()})


def _open_allocation(person: Person) -> Allocation:
    if not may_book(person):
        raise Conflict(_("Seats cannot be changed here at the moment. Ask the organisers."))
    return current_allocation(person.conference)


def _replaced(allocation: Allocation, person: str, run: Run) -> tuple[Run, ...]:
    return tuple(own for own in allocation.runs_of[person] if run.conflict(own) == "period")


def _may_leave(allocation: Allocation, person: str, run: Run, *, instead: Run | None = None) -> bool:
    """Return whether the seat is not pinned, and leaving it cancels no run and parts no one who must be together.

    A compulsory seat may be left only for another run of its workshop, taken `instead`.
    """
    if allocation.problem.must_take(person, run) and not (instead and instead.talk.id == run.talk.id):
        return False
    company = allocation.problem.company
    bound = any(
        bond.together and bond.weight == HARD and bond.partner(person) in allocation.roster[run]
        for bond in company.bonds_of.get(person, ())
    )
    return (person, run) not in allocation.fixed and allocation.can_spare_one(run) and not bound


def _may_join(allocation: Allocation, person: str, run: Run) -> bool:
    problem, replaced = allocation.problem, _replaced(allocation, person, run)
    kept = [own for own in allocation.runs_of[person] if own not in replaced]
    return (
        run.talk.public
        and allocation.has_room(run)
        and allocation.takes_place_with_one_more(run)
        and not problem.obstacle(person, run)
        and not allocation.barred(person, run)
        and len(kept) < problem.most(person)
        and not any(run.conflict(own) for own in kept)
        and all(_may_leave(allocation, person, own, instead=run) for own in replaced)
    )
