"""Publishes a conference, withdraws a version, and restores an earlier one."""

from dataclasses import replace
from uuid import uuid4

from django.utils.translation import gettext as _

from conference.domain.history.recording import note, recorded
from conference.domain.publishing.images import drop_unused_images
from conference.domain.seats.queries import lottery_seed
from conference.errors import Conflict, Refused
from conference.models import Conference, Timetable, Version
from conference.storage.locks import conference_write
from conference.storage.programmes import add_timetable, load_programme, save_groups, save_seats, use_timetable
from conference.storage.snapshots import pack, unpack_programme
from scheduling.programme import Programme
from scheduling.publication.sequences import advance
from scheduling.timetable.attendance.reseating import seat_delegates


def publish(conference: Conference, name: str = "") -> Version:
    """Make the timetable in use, with the seats and groups, the new public version."""
    with conference_write(conference, inputs=False):
        note(conference, _("Published a version"))
        programme = load_programme(conference)
        if not programme.timetable and not programme.groups:
            raise Refused(_("There is nothing to publish yet: work out a timetable or groups first."))
        last = conference.version_set.defer("snapshot").first()
        drop_unused_images(conference)
        number = last.number + 1 if last else 1
        return conference.version_set.create(
            number=number,
            name=name.strip() or _("Version %d") % number,
            snapshot=pack(replace(programme, seats=seat_delegates(programme))),
            seed=lottery_seed(conference),
            sequences=advance(last.sequences if last else {}, programme),
        )


def withdraw(version: Version) -> None:
    """Take the public version offline. No earlier one takes its place: nothing is public until the next."""
    with conference_write(version.conference, inputs=False):
        note(version.conference, _("Withdrew the version “%s”") % version.name)
        versions = version.conference.version_set
        if versions.filter(number__gt=version.number).exists():
            raise Conflict(_("A newer version has been published. Only the newest can be withdrawn."))
        versions.filter(pk=version.pk).update(withdrawn=True)
        version.withdrawn = True


def timetable_of(version: Version) -> Timetable:
    """Return the version's timetable as one of the conference's own, copying it unless an intact copy exists.

    Talks, rooms and periods that have been deleted since are left out.
    """
    with conference_write(version.conference, inputs=False):
        copy = Timetable.objects.filter(pk=version.timetable_id or 0, edits=0).first()
        programme = unpack_programme(version.snapshot)
        if copy is None or copy.placements.count() != len(programme.timetable):
            copy = add_timetable(version.conference, programme, version.name, Timetable.Origin.VERSION)
            version.timetable = copy
            version.save(update_fields=["timetable"])
    return copy


def restore(version: Version) -> int:
    """Put the version's timetable, seats and groups back into use.

    Returns the number of meetings that were lost because they name something deleted since.
    """
    conference, programme = version.conference, unpack_programme(version.snapshot)
    with (
        recorded(version.conference, _("Went back to the version “%s”") % version.name),
        conference_write(conference, inputs=False),
    ):
        lost = 0
        if programme.timetable:
            timetable = timetable_of(version)
            use_timetable(conference, timetable)
            lost = len(programme.timetable) - timetable.placements.count()
        save_seats(conference, programme.seats)
        save_groups(conference, programme.groups)
    return lost


def rewrite_version(version: Version, programme: Programme) -> None:
    """Replace a version's snapshot, which is allowed only to erase a person.

    The new stamp voids every process's cache.
    """
    version.snapshot, version.stamp = pack(programme), uuid4()
    version.save(update_fields=["snapshot", "stamp"])
