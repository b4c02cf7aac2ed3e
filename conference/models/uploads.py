"""Files waiting to be imported."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from conference.models.accounts import Organiser
from conference.models.base import ConferenceRow


class Upload(ConferenceRow):
    """A set of files on its way into a conference: previewed first, and then imported or discarded."""

    class Status(models.TextChoices):
        QUEUED = "queued", _("Waiting for a worker")
        RUNNING = "running", _("Working")
        INVALID = "invalid", _("Has problems")
        QUESTIONS = "questions", _("Has questions")
        READY = "ready", _("Ready to import")
        DONE = "done", _("Imported")
        FAILED = "failed", _("Failed")

    class Stage(models.IntegerChoices):
        """How far the work on an upload has come. The values are rough percentages."""

        WAITING = 0, _("Waiting for a worker")
        READING = 10, _("Reading the files")
        COMPARING = 45, _("Comparing with the conference")
        SAVING = 60, _("Saving")
        FINISHED = 100, _("Finished")

    organiser = models.ForeignKey(Organiser, models.SET_NULL, null=True, blank=True, related_name="+")
    """Who sent it or last worked on it, for the history."""
    name = models.CharField(max_length=200)
    size = models.PositiveBigIntegerField()
    """The size of its files in bytes, unpacked."""
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    stage = models.PositiveSmallIntegerField(choices=Stage, default=Stage.WAITING)
    importing = models.BooleanField(default=False)
    """Whether the work at hand saves, rather than previews. After an import, until its warnings are dropped."""
    accepting = models.BooleanField(default=False)
    """Whether an import takes the proposed answer to every open question."""
    claim = models.UUIDField(null=True)
    """A random token of the one process that may finish the work."""
    attempts = models.PositiveSmallIntegerField(default=0)
    heartbeat = models.DateTimeField(default=timezone.now)
    # JSON as bytes: PostgreSQL's own JSON refuses some characters that files hold.
    replies = models.BinaryField(default=b"{}")
    preview = models.BinaryField(default=b"{}")
    timetable = models.ForeignKey("Timetable", models.SET_NULL, null=True, related_name="+")
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_busy(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.RUNNING)


class UploadedFile(models.Model):
    """One file of an upload. It is kept in the database, so that a worker on another machine can read it."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    data = models.BinaryField()

    class Meta:
        ordering = ["pk"]
