"""The workshop seats as they are handed out: a slip for each person, lists by class, and a spreadsheet."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from conference.formats.cells import xlsx
from conference.formats.cells.delimited import Cell
from scheduling.common.classes import class_order, class_within
from scheduling.common.timeline import Meeting
from scheduling.programme import Person
from scheduling.seats.allocation import Allocation
from scheduling.seats.sittings import Sitting


@dataclass(frozen=True, slots=True)
class Slip:
    """One person's workshops."""

    person: Person
    group: str
    """Their class."""
    meetings: list[Meeting]
    """Where they go, in order of time."""
    by_sitting: list[Meeting | None]
    """Their workshop in each of `sittings_of`, or None."""


def sittings_of(allocation: Allocation) -> list[Sitting]:
    """Return the sittings in which any workshop is offered, in order of time."""
    return sorted({sitting for run in allocation.problem.runs for sitting in run.sittings}, key=lambda s: s.start)


def slips_of(allocation: Allocation) -> list[Slip]:
    """Return a slip for everyone who takes part, by class and name. It is empty until some seats are given out."""
    sittings, slips = sittings_of(allocation), []
    for person in map(allocation.problem.programme.person.__getitem__, allocation.problem.people):
        meetings = sorted((m for run in allocation.runs_of[person.id] for m in run.meetings), key=lambda m: m.start)
        by_sitting = [next((m for m in meetings if any(map(s.within, m.stretches))), None) for s in sittings]
        slips.append(Slip(person, class_within(person.category, person.attributes), meetings, by_sitting))
    slips.sort(key=lambda slip: (class_order(slip.group), slip.person.label.casefold()))
    return slips if allocation.pairs() else []


def seats_workbook(allocation: Allocation) -> bytes:
    """Return a workbook with a sheet by class, which has a row for each person, and one by workshop."""
    slips = slips_of(allocation)
    by_class: list[list[Cell]] = [[_("Class"), _("Name")]]
    for sitting in sittings_of(allocation):
        by_class[0] += [str(sitting), _("Room in %s") % sitting]
    for slip in slips:
        by_class.append([slip.group, slip.person.label])
        for meeting in slip.by_sitting:
            by_class[-1] += [meeting.talk.label, meeting.room.label] if meeting else ["", ""]
    seats = [(meeting, slip) for slip in slips for meeting in slip.meetings]
    seats.sort(key=lambda seat: (seat[0].talk.label.casefold(), seat[0].start, seat[0].key))
    by_workshop: list[list[Cell]] = [[_("Workshop"), _("Day"), _("Start"), _("End"), _("Room"), _("Class"), _("Name")]]
    for meeting, slip in seats:
        times = f"{meeting.start:%Y-%m-%d}", f"{meeting.start:%H:%M}", f"{meeting.end:%H:%M}"
        by_workshop.append([meeting.talk.label, *times, meeting.room.label, slip.group, slip.person.label])
    book = xlsx.Book()
    xlsx.add_table(book, _("By class"), by_class)
    xlsx.add_table(book, _("By workshop"), by_workshop)
    return xlsx.saved(book)
