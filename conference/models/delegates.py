"""Questionnaires and personal links."""

from datetime import datetime
from uuid import uuid4

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from conference.models.base import ConferenceRow, LocalDateTimeField
from conference.models.people import Person
from scheduling.common.zones import zone


class Questionnaire(ConferenceRow):
    """A request for people's wishes, rankings or availability.

    A conference has at most one of each kind, since the answers are stored as its own wishes, rankings and
    availability.
    """

    class Kind(models.TextChoices):
        WISHES = "wishes", _("Choose your talks")
        RANKINGS = "rankings", _("Rank the workshops")
        AVAILABILITY = "availability", _("When can you present?")

    kind = models.CharField(_("kind"), max_length=12, choices=Kind)
    introduction = models.TextField(_("introduction"), max_length=5000, blank=True)
    deadline = LocalDateTimeField(_("deadline"))
    open_registration = models.BooleanField(_("anyone with the open link may register"), default=False)
    walk_in = models.BooleanField(_("anyone with the open link may answer without an address"), default=False)
    asks_friend = models.BooleanField(_("people may name a friend to be with"), default=False)
    """For rankings. Whoever answers can thereby find out whether someone of a given name takes part."""
    registration_key = models.UUIDField(default=uuid4, unique=True, editable=False)
    """The secret in the open registration link."""

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["conference", "kind"], name="one_questionnaire")]

    def __str__(self) -> str:
        return self.get_kind_display()

    @property
    def has_open_link(self) -> bool:
        return self.open_registration or self.walk_in

    @property
    def now(self) -> datetime:
        """The current time on the conference's clock, which the deadline is given in."""
        return timezone.now().astimezone(zone(self.conference.time_zone)).replace(tzinfo=None)

    @property
    def is_open(self) -> bool:
        return self.now < self.deadline


class Participation(models.Model):
    """Records when a person was invited to a questionnaire, was last reminded, and last answered."""

    questionnaire = models.ForeignKey(Questionnaire, models.CASCADE, related_name="participations", db_index=False)
    person = models.ForeignKey(Person, models.CASCADE, related_name="participations")
    invited = models.DateTimeField(null=True, blank=True)
    reminded = models.DateTimeField(null=True, blank=True)
    answered = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["questionnaire", "person"], name="one_participation")]


class PersonalLink(models.Model):
    """The state of a personal link that has been revoked, reissued or used to star talks or book seats.

    Others need no row: links are signed, not stored.
    """

    person = models.OneToOneField(Person, models.CASCADE, primary_key=True, related_name="link")
    issue = models.PositiveIntegerField(default=0)
    """A counter that is signed into the link, so that raising it voids all earlier links."""
    revoked = models.BooleanField(default=False)
    starred = models.DateTimeField(null=True, blank=True)
    """When its holder last changed their wishes by starring talks in the public schedule."""
    booked = models.DateTimeField(null=True, blank=True)
    """When its holder last booked or gave up a workshop seat."""


class ShortCode(models.Model):
    """The code on a person's printed card, and their visit on a shared device."""

    person = models.OneToOneField(Person, models.CASCADE, primary_key=True, related_name="short_code")
    code = models.CharField(max_length=16, unique=True)
    issue = models.PositiveIntegerField(default=0)
    """The issue of the personal link that it stands for. It works only while that is the current one."""
    visit = models.CharField(max_length=40, null=True, blank=True, unique=True)
    """The token of a visit that has not been ended."""
    visit_until = models.DateTimeField(null=True, blank=True)
