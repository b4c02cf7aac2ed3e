"""Rounds of discussion groups, and who sits where."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from conference.models.base import CodedRow, ConferenceRow
from conference.models.people import Person
from conference.models.places import Period


class Round(CodedRow):
    """One round of discussion groups, in which everyone present is in one group."""

    position = models.PositiveIntegerField(default=0)
    groups = models.PositiveIntegerField(_("groups"))
    leaders = models.ManyToManyField(Person, related_name="led_rounds", blank=True)
    period = models.ForeignKey(Period, models.SET_NULL, null=True, blank=True, related_name="rounds")
    rooms = models.JSONField(default=list, blank=True)
    absent = models.ManyToManyField(Person, related_name="missed_rounds", blank=True)
    finished = models.BooleanField(default=False)
    most = models.PositiveIntegerField(null=True, blank=True)

    class Meta(CodedRow.Meta):
        ordering = ["position", "pk"]


class Pair(ConferenceRow):
    """Two people to keep apart or together in the groups, or who know each other already."""

    class Relation(models.TextChoices):
        APART = "apart", _("Keep apart")
        TOGETHER = "together", _("Keep together")
        KNOWN = "known", _("Already know each other")

    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    other = models.ForeignKey(Person, models.CASCADE, related_name="+")
    relation = models.CharField(max_length=10, choices=Relation)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["person", "other", "relation"], name="one_pair")]


class GroupPlace(ConferenceRow):
    """The group that one person is in during one round."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="places")
    group = models.PositiveIntegerField()
    person = models.ForeignKey(Person, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["round", "person"], name="one_group")]
