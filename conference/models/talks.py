"""Talks, their tracks, and preferences about where they go."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from conference.models.base import (
    ID_LENGTH,
    LINK_LENGTH,
    NAME_LENGTH,
    AddedField,
    CodedRow,
    ConferenceRow,
    validate_weight,
    validate_zone,
)
from conference.models.people import Person
from conference.models.places import Room


class Track(CodedRow):
    """A topic that groups talks."""

    name = models.CharField(_("name"), max_length=NAME_LENGTH, blank=True)
    chairs = models.ManyToManyField(Person, related_name="chaired_tracks", blank=True)

    class Meta(CodedRow.Meta):
        ordering = ["pk"]


class TalkType(CodedRow):
    """The usual length of one type of talk. Its `code` is the word in `Talk.type`."""

    minutes = models.PositiveIntegerField()

    class Meta(CodedRow.Meta):
        ordering = ["pk"]


class Talk(CodedRow):
    """Anything that needs a time and a room: a talk, workshop, plenary or poster."""

    class Kind(models.TextChoices):
        TALK = "talk", _("Talk")
        WORKSHOP = "workshop", _("Workshop")
        PLENARY = "plenary", _("Plenary")
        POSTER = "poster", _("Poster")

    title = models.CharField(_("title"), max_length=NAME_LENGTH, blank=True)
    minutes = models.JSONField(default=list, blank=True)
    slots = models.PositiveIntegerField(null=True, blank=True)
    kind = models.CharField(_("kind"), max_length=10, choices=Kind, default=Kind.TALK)
    track = models.ForeignKey(Track, models.SET_NULL, null=True, blank=True, related_name="talks")
    presenters = models.ManyToManyField(Person, related_name="talks", blank=True)
    volunteers = models.ManyToManyField(Person, related_name="offered_talks", blank=True)
    rooms = models.ManyToManyField(Room, related_name="talks", blank=True)
    needs = models.JSONField(default=list, blank=True)
    unavailable = models.JSONField(default=list, blank=True)
    not_with = models.ManyToManyField("self", symmetrical=False, related_name="avoided_by", blank=True)
    after = models.ManyToManyField("self", symmetrical=False, related_name="before", blank=True)
    excludes = models.ManyToManyField("self", symmetrical=False, related_name="excluded_by", blank=True)
    runs = models.PositiveIntegerField(default=1)
    parts = models.PositiveIntegerField(default=1)
    seats = models.PositiveIntegerField(null=True, blank=True)
    min_seats = models.PositiveIntegerField(null=True, blank=True)
    order = models.PositiveIntegerField(null=True, blank=True)
    time_zone = models.CharField(_("time zone"), max_length=64, blank=True, validators=[validate_zone])
    abstract = models.TextField(_("abstract"), blank=True)
    keywords = models.JSONField(default=list, blank=True)
    type = models.CharField(max_length=ID_LENGTH, blank=True)
    tags = models.JSONField(default=list, blank=True)
    spans = models.BooleanField(default=False)
    public = models.BooleanField(default=True)
    open_to = models.JSONField(default=list, blank=True)
    compulsory_for = models.JSONField(default=list, blank=True)
    authors = models.ManyToManyField(Person, related_name="authored_talks", blank=True)
    slides = models.CharField(max_length=LINK_LENGTH, blank=True)
    video = models.CharField(max_length=LINK_LENGTH, blank=True)
    links = models.JSONField(default=list, blank=True)
    added = AddedField(null=True, blank=True, editable=False)
    """Those who gave their wishes before this could not choose it."""

    class Meta(CodedRow.Meta):
        ordering = ["pk"]


class Preference(ConferenceRow):
    """Times or rooms that a talk, track, presenter or room wants or avoids. `subject` is the id of that row."""

    class About(models.TextChoices):
        TALK = "talk", _("Talk")
        TRACK = "track", _("Track")
        PERSON = "person", _("Presenter")
        ROOM = "room", _("Room")

    about = models.CharField(max_length=10, choices=About)
    subject = models.CharField(max_length=ID_LENGTH)
    times = models.JSONField(default=list, blank=True)
    rooms = models.JSONField(default=list, blank=True)
    wanted = models.BooleanField(default=False)
    penalty = models.JSONField(validators=[validate_weight])

    class Meta:
        ordering = ["pk"]


class Similarity(ConferenceRow):
    """Two tracks that share an audience, with the penalty for running them at the same time."""

    track = models.ForeignKey(Track, models.CASCADE, related_name="+")
    other = models.ForeignKey(Track, models.CASCADE, related_name="+")
    penalty = models.PositiveIntegerField(default=1)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["track", "other"], name="one_similarity")]
