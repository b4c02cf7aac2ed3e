"""Says what else goes or changes when a row is deleted, so that the organiser can be asked first."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from conference import models
from conference.domain.constraints.rows import constraints_naming
from conference.domain.records.kinds import PEOPLE, PERIODS, ROOMS, SUBJECTS, TALKS, TRACKS, Kind
from conference.models import Conference


def consequences(conference: Conference, kind: Kind, row: Any) -> list[tuple[str, int]]:
    """Return a sentence and a count for each kind of thing that deleting the row also removes or changes."""
    counts = list(_attached(conference, kind, row))
    if kind.singular in SUBJECTS:
        about = conference.preference_set.filter(about=kind.singular, subject=row.code)
        counts.append((_("Its preferred times and rooms are deleted"), about.count()))
        left = [rest for _row, rest in constraints_naming(conference, kind.singular, row.code)]
        counts.append((_("Your own rules about it alone are deleted"), left.count(None)))
        counts.append((_("Your own rules no longer name it"), len(left) - left.count(None)))
    counts.append((_("Lists of times or rooms no longer name it"), len(list(mentions(conference, kind, row)))))
    return [(sentence, count) for sentence, count in counts if count]


def _attached(conference: Conference, kind: Kind, row: Any) -> Iterator[tuple[str, int]]:
    """Yield a sentence and a count for each kind of row that points to this one by a foreign key."""
    mine = {kind.singular: row}
    if kind in (TALKS, PEOPLE):
        yield _("Wishes are deleted"), row.wishes.count()
        yield _("Rankings are deleted"), row.rankings.count()
        seats = (model.objects.filter(**mine).count() for model in (models.Seat, models.TalkSeat))
        yield _("Seats are given up"), sum(seats)
    if kind in (TALKS, ROOMS, PERIODS):
        placed = models.Placement.objects.filter(**mine)
        yield _("Talks lose their place in the timetable in use"), placed.filter(timetable=conference.timetable).count()
        yield _("Talks lose their place in other timetables"), placed.exclude(timetable=conference.timetable).count()
    if kind in (ROOMS, PERIODS):
        yield _("Sessions lose their names and chairs"), models.SessionLabel.objects.filter(**mine).count()
    if kind is TALKS:
        naming = row.avoided_by.count() + row.before.count() + row.excluded_by.count()
        yield _("Other talks' rules about it are dropped"), naming
        yield _("Quotas are dropped"), row.quotas.count()
    elif kind is PEOPLE:
        yield _("Talks lose a presenter or volunteer"), row.talks.count() + row.offered_talks.count()
        yield _("Talks lose an author"), row.authored_talks.count()
        yield _("Tracks lose a chair"), row.chaired_tracks.count()
        yield _("Rounds lose a leader"), row.led_rounds.count()
        yield _("Places in groups are given up"), conference.groupplace_set.filter(person=row).count()
        yield (
            _("Pairs kept apart or together are dropped"),
            sum(
                pairs.filter(Q(person=row) | Q(other=row)).count()
                for pairs in (conference.pair_set, conference.companion_set)
            ),
        )
    elif kind is ROOMS:
        yield _("Talks lose it from their list of rooms; with none left, any room will do"), row.talks.count()
        yield _("Breaks no longer close it; one that closed no other room is deleted"), row.breaks.count()
        yield _("Halls are no longer made of it"), row.part_of.count()
    elif kind is PERIODS:
        yield _("Rounds of groups lose their time"), row.rounds.count()
    elif kind is TRACKS:
        yield _("Talks stay, without a track"), row.talks.count()
        yield (
            _("Pairs of similar tracks are dropped"),
            conference.similarity_set.filter(Q(track=row) | Q(other=row)).count(),
        )


def mentions(conference: Conference, kind: Kind, row: Any) -> Iterator[tuple[Any, str]]:
    """Yield each row, with the field's name, that lists this row's id without a foreign key."""
    places: list[tuple[Any, str]] = []
    if kind is ROOMS:
        places = [(models.Preference, "rooms"), (models.Round, "rooms")]
    elif kind is PERIODS:
        places = [(models.Preference, "times"), *((other.model, "unavailable") for other in (TALKS, PEOPLE, ROOMS))]
    for model, name in places:
        for other in model.objects.filter(conference=conference).exclude(**{name: []}).only(name):
            if row.code in getattr(other, name):
                yield other, name
