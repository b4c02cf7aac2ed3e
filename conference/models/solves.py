"""Solves, and the attempts that workers make at them."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from conference.models.base import ConferenceRow
from conference.models.timetables import Timetable


class Solve(ConferenceRow):
    """A request to work out a timetable, seats or groups, with a snapshot of its input and, in the end, its result."""

    class Job(models.TextChoices):
        TIMETABLE = "timetable", _("Timetable")
        SEATS = "seats", _("Workshop seats")
        GROUPS = "groups", _("Discussion groups")

    class Status(models.TextChoices):
        QUEUED = "queued", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")
        CANCELLED = "cancelled", _("Stopped")

    class Outcome(models.TextChoices):
        OPTIMAL = "optimal", _("Proven best")
        FEASIBLE = "feasible", _("Best found")
        IMPOSSIBLE = "impossible", _("Impossible as asked")
        UNKNOWN = "unknown", _("No full answer in the time")

    ACTIVE = (Status.QUEUED, Status.RUNNING)

    number = models.PositiveIntegerField()
    job = models.CharField(max_length=10, choices=Job)
    method = models.CharField(max_length=20)
    mode = models.CharField(max_length=10)
    seconds = models.FloatField()
    usual_length = models.BooleanField(db_default=False)
    """Whether no one chose `seconds`, so that it ends after a time that suits the conference's size."""
    seed = models.PositiveIntegerField()
    use_all_time = models.BooleanField(default=False)
    review = models.BooleanField(default=False)
    """Whether its answer waits for the organiser, whatever it would replace."""
    snapshot = models.BinaryField()
    """The packed `Programme` that it solves."""
    input_revision = models.UUIDField()
    base = models.ForeignKey(Timetable, models.SET_NULL, null=True, related_name="+")
    """The timetable that was in use, which had been edited `base_edits` times."""
    base_edits = models.PositiveIntegerField(default=0)

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    stopping = models.BooleanField(default=False)
    message = models.TextField(blank=True)
    """What went wrong on the way, if anything."""
    activity = models.TextField(blank=True)
    """What a worker is doing before the search and its time begin, such as fetching the sentence model."""
    created = models.DateTimeField(auto_now_add=True)
    finished = models.DateTimeField(null=True)

    result = models.BinaryField(null=True)
    """The packed `Result` of its best attempt."""
    outcome = models.CharField(max_length=10, choices=Outcome, blank=True)
    headline = models.TextField(blank=True)
    figures = models.JSONField(default=dict)
    # JSON, because weights times counts can pass 64 bits.
    cost = models.JSONField(null=True)
    bound = models.JSONField(null=True)
    timetable = models.OneToOneField(Timetable, models.SET_NULL, null=True, related_name="solve")
    applied = models.DateTimeField(null=True)
    """When its answer last became the one in use."""

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["conference", "number"], name="one_solve")]

    def __str__(self) -> str:
        return _("Solve %d") % self.number

    @property
    def active(self) -> bool:
        return self.status in self.ACTIVE

    @property
    def complete(self) -> bool:
        """Whether it found a feasible answer."""
        return self.outcome in (self.Outcome.OPTIMAL, self.Outcome.FEASIBLE)

    @property
    def out_of_date(self) -> bool:
        """Whether the conference's inputs have changed since the snapshot was taken."""
        return self.input_revision != self.conference.input_revision


class Attempt(models.Model):
    """One worker's run at a solve, with a seed of its own."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        ENDED = "ended"

    solve = models.ForeignKey(Solve, models.CASCADE, related_name="attempts")
    seed = models.PositiveIntegerField()
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    heartbeat = models.DateTimeField(default=timezone.now)
    """When its message was last sent or, once it runs, when its worker was last heard from."""
    elapsed = models.FloatField(default=0)
    curve = models.JSONField(default=list)
    """The seconds and cost of each new incumbent."""
    bound = models.JSONField(null=True)
    best = models.BinaryField(null=True)
    """The incumbent as a packed `Result`, stored so that it outlives the worker."""
