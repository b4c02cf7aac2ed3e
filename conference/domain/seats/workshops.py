"""Sets workshops up in bulk: their seat limits, and a timetable that offers each in every period."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from conference.domain.records.checks import check_size
from conference.domain.records.kinds import TALKS
from conference.domain.records.layout import lay_out
from conference.domain.records.proposals import Hours
from conference.domain.records.rows import write_row
from conference.domain.seats.queries import can_offer_all, workshops_of
from conference.errors import Conflict, Refused
from conference.models import Conference, Timetable
from conference.storage.locks import conference_write
from conference.storage.programmes import add_timetable, load_programme, use_timetable
from scheduling.programme import Placement


def set_seats(conference: Conference, seats: Mapping[str, int | None]) -> None:
    """Set the seat limit for each run of the workshops with these ids. None means no limit."""
    with conference_write(conference):
        stored = {talk.code: talk for talk in workshops_of(conference)}
        for code, number in seats.items():
            if code not in stored:
                raise Refused(_("There is no workshop “{id}”.").format(id=code))
            if number != stored[code].seats:
                write_row(conference, TALKS, {"seats": number}, stored[code].pk)


def offer_all(conference: Conference, *, first_day: date, days: int, hours: Sequence[Hours]) -> Timetable:
    """Make and use a timetable in which each workshop runs in its own room in every period, so that none is solved.

    It adds the periods, and any rooms that are missing.
    """
    with conference_write(conference):
        if not can_offer_all(conference):
            raise Conflict(_("This needs a conference with nothing but workshops in one part, and no periods yet."))
        workshops, runs = list(workshops_of(conference)), days * len(hours)
        if runs > len(workshops):
            message = _("No one takes a workshop twice, so give no more periods ({runs}) than workshops ({workshops}).")
            raise Refused(message.format(runs=runs, workshops=len(workshops)))
        lacking = max(len(workshops) - conference.room_set.count(), 0)
        periods = lay_out(conference, first_day=first_day, days=days, hours=hours, slot_minutes=None, rooms=lacking)
        for talk in workshops:
            write_row(conference, TALKS, {"runs": runs, "minutes": [], "slots": 1}, talk.pk)
        check_size(conference)
        programme = load_programme(conference, without=("wishes", "rankings", "seats", "groups"))
        placements = tuple(
            Placement(talk.code, period.code, 1, room.id, run)
            for talk, room in zip(workshops, programme.rooms, strict=False)
            for run, period in enumerate(periods, 1)
        )
        name = _("Every workshop in every period")
        timetable = add_timetable(conference, replace(programme, timetable=placements), name, Timetable.Origin.HAND)
        use_timetable(conference, timetable)
    return timetable
