"""The times and rooms that talks can go in."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from conference.models.base import ID_LENGTH, NAME_LENGTH, CodedRow, ConferenceRow, LocalDateTimeField


class Period(CodedRow):
    """A stretch of time that is divided into slots for talks."""

    position = models.PositiveIntegerField(default=0)
    start = LocalDateTimeField(_("start"))
    end = LocalDateTimeField(_("end"))
    slot_minutes = models.PositiveIntegerField(null=True, blank=True)
    slots = models.PositiveIntegerField(null=True, blank=True)
    weight = models.IntegerField(default=0)

    class Meta(CodedRow.Meta):
        ordering = ["position", "pk"]
        constraints = [
            *CodedRow.Meta.constraints,
            models.CheckConstraint(
                condition=models.Q(end__gt=models.F("start")),
                name="period_has_length",
                violation_error_message=_("A period must end after it starts."),
            ),
        ]


class Break(ConferenceRow):
    """A pause, such as lunch, that is shown in the schedule."""

    title = models.CharField(_("title"), max_length=NAME_LENGTH)
    start = LocalDateTimeField(_("start"))
    end = LocalDateTimeField(_("end"))
    rooms: "models.ManyToManyField[Room, Any]" = models.ManyToManyField("Room", related_name="breaks", blank=True)

    class Meta:
        ordering = ["start", "pk"]

    def __str__(self) -> str:
        return self.title


class Room(CodedRow):
    """A room that talks or groups can meet in."""

    position = models.PositiveIntegerField(default=0)
    name = models.CharField(_("name"), max_length=NAME_LENGTH, blank=True)
    capacity = models.PositiveIntegerField(_("capacity"), null=True, blank=True)
    features = models.JSONField(default=list, blank=True)
    unavailable = models.JSONField(default=list, blank=True)
    posters = models.PositiveIntegerField(null=True, blank=True)
    turnover_minutes = models.PositiveIntegerField(null=True, blank=True)
    contains = models.ManyToManyField("self", symmetrical=False, related_name="part_of", blank=True)
    site = models.CharField(max_length=ID_LENGTH, blank=True)
    during_plenaries = models.BooleanField(default=False)

    class Meta(CodedRow.Meta):
        ordering = ["position", "pk"]
