"""What the seats job is asked about the company that people get: companions and quotas."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from conference.models.base import ID_LENGTH, NAME_LENGTH, ConferenceRow, validate_weight
from conference.models.people import Person
from conference.models.talks import Talk


class Companion(ConferenceRow):
    """Two people who should, or should not, share their workshops."""

    class Relation(models.TextChoices):
        TOGETHER = "together", _("In the same workshops")
        APART = "apart", _("Never in the same workshop")

    person = models.ForeignKey(Person, models.CASCADE, related_name="companions")
    other = models.ForeignKey(Person, models.CASCADE, related_name="+")
    relation = models.CharField(max_length=10, choices=Relation)
    weight = models.JSONField(validators=[validate_weight])
    online = models.BooleanField(default=False)
    """Whether `person` named this friend in the questionnaire, where they may also change that."""

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["person", "other"], name="one_companion")]


class Quota(ConferenceRow):
    """How many people of one kind each run of a workshop may have or, with no numbers, that they are balanced."""

    attribute = models.CharField(max_length=ID_LENGTH)
    value = models.CharField(max_length=NAME_LENGTH, blank=True)
    talk = models.ForeignKey(Talk, models.CASCADE, null=True, blank=True, related_name="quotas")
    least = models.PositiveIntegerField(null=True, blank=True)
    most = models.PositiveIntegerField(null=True, blank=True)
    weight = models.JSONField(validators=[validate_weight])

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.attribute} {self.value}".strip()
