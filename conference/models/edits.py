"""Hand edits, for undo and redo, and each timetable's stored report."""

from django.db import models

from conference.models.accounts import Organiser
from conference.models.timetables import Timetable


class Edit(models.Model):
    """One hand edit of a timetable, kept for undo and redo and to detect conflicting edits."""

    class State(models.TextChoices):
        DONE = "done"
        UNDONE = "undone"
        CLOSED = "closed"
        """Neither to be undone nor redone, as an undo itself. It is kept to tell whether edits collide."""

    timetable = models.ForeignKey(Timetable, models.CASCADE, related_name="history")
    number = models.PositiveIntegerField()
    """The timetable's `edits` once this was made."""
    organiser = models.ForeignKey(Organiser, models.SET_NULL, null=True, related_name="+")
    description = models.TextField()
    patch = models.BinaryField()
    """The `Patch` from before the edit to after it, as JSON."""
    state = models.CharField(max_length=10, choices=State)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["timetable", "number"], name="one_edit")]


class StoredSummary(models.Model):
    """A cache of a timetable's `Summary`, as compressed JSON, which all processes share."""

    timetable = models.OneToOneField(Timetable, models.CASCADE, related_name="+")
    stamp = models.CharField(max_length=64)
    """A digest of what the summary was worked out from. The summary is stale once that differs."""
    summary = models.BinaryField()
