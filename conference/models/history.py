"""A conference's history of changes."""

from django.db import models

from conference.models.accounts import Organiser
from conference.models.base import ConferenceRow


class Change(ConferenceRow):
    """One thing that an organiser did, with what it takes to undo it."""

    organiser = models.ForeignKey(Organiser, models.SET_NULL, null=True, blank=True, related_name="+")
    """None for a command, or for an account that is gone."""
    created = models.DateTimeField(auto_now_add=True)
    description = models.TextField()
    counts = models.JSONField(default=dict, blank=True)
    """By the kind of row's plural name: how many were added, changed and removed."""
    journal = models.BinaryField(null=True, blank=True)
    """A packed `storage.journal.Journal`; None for a change that cannot be undone here."""
    size = models.PositiveIntegerField(default=0)
    """The journal's bytes."""
    undone = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["created"], name="change_created")]

    @property
    def can_be_undone(self) -> bool:
        return self.size > 0 and not self.undone
