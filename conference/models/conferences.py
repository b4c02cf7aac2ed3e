"""Conferences, who organises them, and the weights of their rules."""

from uuid import uuid4

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from conference.models.accounts import Organiser
from conference.models.base import NAME_LENGTH, ConferenceRow, validate_weight, validate_zone
from scheduling.programme import Settings

_DEFAULTS = Settings()


class Conference(models.Model):
    """A conference, which owns nearly all other rows. The fields from `name` on are those of `Settings`."""

    class Purpose(models.TextChoices):
        TALKS = "talks", _("A conference of talks")
        ACADEMIC = "academic", _("An academic programme, from accepted papers")
        WORKSHOPS = "workshops", _("A workshop day")
        TABLES = "tables", _("Tables or groups that change each round")

    slug = models.SlugField(_("short name"), max_length=60, unique=True)
    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    created = models.DateTimeField(auto_now_add=True)
    timetable = models.ForeignKey("Timetable", models.SET_NULL, null=True, blank=True, related_name="+")
    """The timetable in use: solves start from it, and it is what gets published."""
    # Random, not counted, so that a cache key from a transaction that was rolled back never comes round again.
    revision = models.UUIDField(default=uuid4, editable=False)
    """The key of cached reads. `conference_write` renews it at every change."""
    input_revision = models.UUIDField(default=uuid4, editable=False)
    """Like `revision`, but renewed only when an input of the solvers changes: not for timetables, seats or groups."""
    deleted = models.DateTimeField(null=True, blank=True)
    """When it was deleted. Until it is purged it has a `slug` that no route takes, and its owners can restore it."""
    former_slug = models.CharField(max_length=60, blank=True)
    purpose = models.CharField(max_length=10, choices=Purpose, blank=True)
    """What kind of event it is; empty to go by its data."""
    self_booking = models.BooleanField(default=False)
    """Whether people may book and give up free workshop seats themselves."""
    reply_to = models.EmailField(blank=True)
    """Where replies to the conference's mail go; empty for the site's sender."""

    name = models.CharField(_("name"), max_length=NAME_LENGTH)
    time_zone = models.CharField(_("time zone"), max_length=64, default="UTC", validators=[validate_zone])
    max_meetings = models.PositiveIntegerField(null=True, blank=True, validators=[MinValueValidator(1)])
    changeover_minutes = models.PositiveIntegerField(default=0, validators=[MaxValueValidator(1440)])
    distinct_periods = models.BooleanField(default=False)
    fairness = models.PositiveIntegerField(default=_DEFAULTS.fairness, validators=[MaxValueValidator(100)])
    good_hours_from = models.TimeField(default=_DEFAULTS.good_hours_from)
    good_hours_to = models.TimeField(default=_DEFAULTS.good_hours_to)
    fair_hours_from = models.TimeField(default=_DEFAULTS.fair_hours_from)
    fair_hours_to = models.TimeField(default=_DEFAULTS.fair_hours_to)
    fair_hours_penalty = models.PositiveIntegerField(default=_DEFAULTS.fair_hours_penalty)
    bad_hours_penalty = models.PositiveIntegerField(default=_DEFAULTS.bad_hours_penalty)
    turnover_minutes = models.PositiveIntegerField(default=0, validators=[MaxValueValidator(1440)])
    walking_minutes = models.PositiveIntegerField(default=0, validators=[MaxValueValidator(1440)])
    max_workshops = models.PositiveIntegerField(null=True, blank=True)
    only_ranked = models.BooleanField(default=False)

    class Meta:
        ordering = ["-created", "-pk"]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    """What a member of a team may do. Each role includes those before it."""

    VIEWER = "viewer", _("Viewer")
    EDITOR = "editor", _("Editor")
    OWNER = "owner", _("Owner")


class Membership(ConferenceRow):
    """An organiser's role in one conference's team."""

    organiser = models.ForeignKey(Organiser, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["conference", "organiser"], name="one_role")]

    def allows(self, role: Role) -> bool:
        """Return whether this member has at least the given role."""
        return Role.values.index(self.role) >= Role.values.index(role)


class Rule(ConferenceRow):
    """The weight that a conference gives one optional rule: a penalty, 0 for off, or "hard" for a hard constraint."""

    name = models.CharField(max_length=60)
    weight = models.JSONField(validators=[validate_weight])

    class Meta:
        constraints = [models.UniqueConstraint(fields=["conference", "name"], name="one_weight")]
