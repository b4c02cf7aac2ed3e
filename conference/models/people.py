"""Delegates and presenters, and what they want to attend."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from conference.models.base import LINK_LENGTH, NAME_LENGTH, CodedRow, ConferenceRow, validate_zone
from scheduling.programme import NEVER


class Person(CodedRow):
    """A delegate or presenter. People have no accounts."""

    name = models.CharField(_("name"), max_length=NAME_LENGTH, blank=True)
    email = models.EmailField(_("email address"), max_length=NAME_LENGTH, blank=True)
    category = models.CharField(_("category"), max_length=NAME_LENGTH, blank=True)
    unavailable = models.JSONField(default=list, blank=True)
    max_talks = models.PositiveIntegerField(null=True, blank=True)
    time_zone = models.CharField(_("time zone"), max_length=64, blank=True, validators=[validate_zone])
    attends = models.BooleanField(default=True)
    attributes = models.JSONField(default=dict, blank=True)
    max_workshops = models.PositiveIntegerField(null=True, blank=True)
    affiliation = models.CharField(max_length=NAME_LENGTH, blank=True)
    bio = models.TextField(blank=True)
    photo = models.CharField(max_length=LINK_LENGTH, blank=True)
    links = models.JSONField(default=list, blank=True)
    can_chair = models.BooleanField(default=False)
    topics = models.JSONField(default=list, blank=True)

    visit_token = ""
    """Not stored: while they visit on a shared device, the token that their pages use in place of their link's."""

    class Meta(CodedRow.Meta):
        ordering = ["pk"]


class Wish(ConferenceRow):
    """A person's wish to attend a talk."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="wishes", db_index=False)
    talk = models.ForeignKey("Talk", models.CASCADE, related_name="wishes")
    weight = models.PositiveIntegerField(default=1)
    online = models.BooleanField(default=False)
    """Whether the delegate gave it in a questionnaire, which protects it from uploads."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["person", "talk"], name="one_wish")]


class Ranking(ConferenceRow):
    """The rank that a person gives a workshop, where 1 is best. A `run` of 0 stands for every run."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="rankings", db_index=False)
    talk = models.ForeignKey("Talk", models.CASCADE, related_name="rankings")
    run = models.PositiveIntegerField(default=0)
    rank = models.PositiveIntegerField()
    online = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["person", "talk", "run"], name="one_rank")]

    @property
    def never(self) -> bool:
        """Whether the person is never to be given the workshop."""
        return self.rank == NEVER
