"""Sets workshops up in bulk: their seat limits, their periods, and a timetable that offers each in every period."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta

from django.utils.translation import gettext as _

from conference.domain.history.recording import recorded
from conference.domain.records.checks import check_size
from conference.domain.records.kinds import TALKS
from conference.domain.records.layout import add_numbered_rooms, lay_out
from conference.domain.records.proposals import Hours
from conference.domain.records.rows import write_row
from conference.domain.seats.queries import can_offer_all, workshops_of
from conference.errors import Conflict, Refused
from conference.models import Conference, Period, Timetable
from conference.storage.locks import conference_write
from conference.storage.programmes import add_timetable, load_programme, use_timetable
from scheduling.programme import Placement

_TWO_PERIODS = 1.5
"""A workshop that is this many times as long as the longest period is taken to run on after a break."""


def set_seats(conference: Conference, seats: Mapping[str, int | None]) -> None:
    """Set the seat limit for each run of the workshops with these ids. None means no limit."""
    with recorded(conference, _("Changed the workshops' seats"), about=conference), conference_write(conference):
        stored = {talk.code: talk for talk in workshops_of(conference)}
        for code, number in seats.items():
            if code not in stored:
                raise Refused(_("There is no workshop “{id}”.").format(id=code))
            if number != stored[code].seats:
                write_row(conference, TALKS, {"seats": number}, stored[code].pk)


def set_entitlement(conference: Conference, **settings: int | bool | None) -> None:
    """Change those that are given of `max_workshops` and `only_ranked`, which say how many workshops people get."""
    with (
        recorded(conference, _("Changed how many workshops people get"), about=conference),
        conference_write(conference),
    ):
        for name, value in settings.items():
            setattr(conference, name, value)
        conference.save(update_fields=list(settings))


def set_times(conference: Conference, *, first_day: date, days: int, hours: Sequence[Hours]) -> list[Period]:
    """Add the periods of a conference of workshops, fit the workshops' lengths to them, and return the periods.

    A workshop takes a whole period, or several in a row if it spans breaks or is much longer than any. If there are
    no rooms yet, one is added for each workshop.
    """
    with recorded(conference, _("Set up the workshops' times"), answers=False), conference_write(conference):
        if not can_offer_all(conference):
            raise Conflict(_("This needs a conference with nothing but workshops in one part, and no periods yet."))
        workshops, most = list(workshops_of(conference)), conference.max_workshops
        wanted = days * len(hours) if most is None else min(most, days * len(hours))
        if wanted > len(workshops) and not (conference.only_ranked or any(talk.spans for talk in workshops)):
            message = _("No one takes a workshop twice, so give no more periods ({runs}) than workshops ({workshops}).")
            raise Refused(message.format(runs=wanted, workshops=len(workshops)))
        periods = lay_out(conference, first_day=first_day, days=days, hours=hours, slot_minutes=None)
        longest = max(period.end - period.start for period in periods) / timedelta(minutes=1)
        for talk in workshops:
            if not talk.spans:
                length = (
                    {"spans": True}
                    if talk.minutes and talk.minutes[0] >= _TWO_PERIODS * longest
                    else {"minutes": [], "slots": 1}
                )
                write_row(conference, TALKS, length, talk.pk)
        if not conference.room_set.exists():
            add_numbered_rooms(conference, len(workshops))
    return periods


def offer_all(conference: Conference, *, first_day: date, days: int, hours: Sequence[Hours]) -> Timetable:
    """Make and use a timetable in which each workshop runs in its own room in every period, so that none is solved.

    It adds the periods, and any rooms that are missing. It knows nothing of presenters, or of the rooms and the length
    that a workshop needs: for those, use `set_times` and a plan.
    """
    with recorded(conference, _("Offered every workshop in every period")), conference_write(conference):
        periods = set_times(conference, first_day=first_day, days=days, hours=hours)
        workshops = list(workshops_of(conference))
        add_numbered_rooms(conference, max(len(workshops) - conference.room_set.count(), 0))
        for talk in workshops:
            write_row(conference, TALKS, {"runs": len(periods), "minutes": [], "slots": 1}, talk.pk)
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
