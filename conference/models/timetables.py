"""Timetables, and the seats in their talks and workshops."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from conference.models.base import NAME_LENGTH, ConferenceRow
from conference.models.people import Person
from conference.models.places import Period, Room
from conference.models.talks import Talk


class Timetable(ConferenceRow):
    """One of a conference's timetables. It owns placements, session labels and talk seats."""

    class Origin(models.TextChoices):
        SOLVE = "solve", _("Solved")
        UPLOAD = "upload", _("Uploaded")
        HAND = "hand", _("Made by hand")
        VERSION = "version", _("Restored")

    name = models.CharField(_("name"), max_length=200)
    origin = models.CharField(max_length=10, choices=Origin)
    edits = models.PositiveIntegerField(default=0)
    """How often it has been changed since it was made."""
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_only_pins(self) -> bool:
        """Whether it was begun by hand and holds nothing but pins, around which the first solve is still to come."""
        return self.origin == self.Origin.HAND and not self.placements.filter(pinned=False).exists()


class Placement(models.Model):
    """The period, slot and room of one meeting, which is one part of one run of a talk."""

    timetable = models.ForeignKey(Timetable, models.CASCADE, related_name="placements")
    talk = models.ForeignKey(Talk, models.CASCADE, related_name="placements")
    run = models.PositiveIntegerField(default=1)
    part = models.PositiveIntegerField(default=1)
    period = models.ForeignKey(Period, models.CASCADE, related_name="placements")
    slot = models.PositiveIntegerField()
    room = models.ForeignKey(Room, models.CASCADE, related_name="placements")
    volunteer = models.ForeignKey(Person, models.SET_NULL, null=True, blank=True, related_name="+")
    seats = models.PositiveIntegerField(null=True, blank=True)
    pinned = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["timetable", "talk", "run", "part"], name="placed_once")]


class SessionLabel(models.Model):
    """The name and chairs of a session, which is one room in one period."""

    timetable = models.ForeignKey(Timetable, models.CASCADE, related_name="session_labels")
    period = models.ForeignKey(Period, models.CASCADE, related_name="+")
    room = models.ForeignKey(Room, models.CASCADE, related_name="+")
    name = models.CharField(_("name"), max_length=NAME_LENGTH, blank=True)
    chairs = models.ManyToManyField(Person, related_name="+", blank=True)
    locked = models.BooleanField(default=False, db_default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["timetable", "period", "room"], name="one_label")]


class _Seat(models.Model):
    """The fields of a person's seat in one run of a talk."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    talk = models.ForeignKey(Talk, models.CASCADE, related_name="+")
    run = models.PositiveIntegerField(default=1)
    pinned = models.BooleanField(default=False)

    class Meta:
        abstract = True


class Seat(ConferenceRow, _Seat):
    """A seat in a workshop, from the seats job."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["person", "talk"], name="one_seat")]


class TalkSeat(_Seat):
    """The run of any other talk that a person attends. It is chosen with the times, so it belongs to a timetable."""

    timetable = models.ForeignKey(Timetable, models.CASCADE, related_name="talk_seats")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["timetable", "person", "talk"], name="one_talk_seat")]
