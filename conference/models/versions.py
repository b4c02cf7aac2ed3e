"""Published versions of a conference."""

from uuid import uuid4

from django.db import models
from django.utils.translation import gettext_lazy as _

from conference.models.base import ConferenceRow
from conference.models.people import Person
from conference.models.timetables import Timetable


class Version(ConferenceRow):
    """A published snapshot of a conference.

    The version with the highest number is public, unless it is withdrawn. Only its snapshot holds personal data.
    """

    class Notices(models.TextChoices):
        WAITING = "waiting", _("Not sent")
        SENT = "sent", _("Sent")
        SKIPPED = "skipped", _("Skipped")

    number = models.PositiveIntegerField()
    name = models.CharField(_("name"), max_length=200)
    snapshot = models.BinaryField()
    stamp = models.UUIDField(default=uuid4, editable=False)
    """The key of cached reads. It is renewed when a person is erased, and when the appearance changes."""
    sequences = models.JSONField(default=dict)
    """The ledger of each calendar entry's sequence number, which `scheduling.publication.sequences` keeps."""
    seed = models.BigIntegerField(default=1)
    """The seed that draws the lots on the waiting lists."""
    withdrawn = models.BooleanField(default=False)
    """Whether it was taken offline. The public never sees it again, even in the list of changes."""
    created = models.DateTimeField(auto_now_add=True)
    timetable = models.ForeignKey(Timetable, models.SET_NULL, null=True, blank=True, related_name="+")
    """The latest copy that was made to compare or restore it."""
    notices = models.CharField(max_length=10, choices=Notices, default=Notices.WAITING)
    left_out = models.ManyToManyField(Person, related_name="+", blank=True)
    """Those whom the organiser would rather not send its notice."""

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["conference", "number"], name="one_version")]

    def __str__(self) -> str:
        return self.name
