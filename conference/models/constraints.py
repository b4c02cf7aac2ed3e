"""The organiser's own constraints on the timetable."""

from django.db import models

from conference.models.base import ConferenceRow, validate_weight


class Constraint(ConferenceRow):
    """A relation that some talks are to keep. `talks` and `value` name other rows by id, without a foreign key."""

    talks = models.JSONField()
    relation = models.CharField(max_length=20)
    value = models.JSONField(default=list, blank=True)
    weight = models.JSONField(validators=[validate_weight])

    class Meta:
        ordering = ["pk"]
