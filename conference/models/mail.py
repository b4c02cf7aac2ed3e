"""Outgoing mail."""

from datetime import UTC, datetime
from uuid import uuid4

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from conference.models.conferences import Conference, Role
from conference.models.people import Person


class Mail(models.Model):
    """One outgoing message, with the state of its delivery."""

    class Status(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        SENDING = "sending", _("Being sent")
        SENT = "sent", _("Sent")
        FAILED = "failed", _("Failed")
        UNCERTAIN = "uncertain", _("May not have arrived")
        KEPT = "kept", _("Not sent: no mail server")
        DECLINED = "declined", _("Not sent: unsubscribed")

    conference = models.ForeignKey(Conference, models.CASCADE, null=True, blank=True, related_name="mail_set")
    """Mail without one, such as a password reset, is in no outbox."""
    person = models.ForeignKey(Person, models.CASCADE, null=True, blank=True, related_name="mail")
    to = models.TextField()
    subject = models.TextField()
    body = models.TextField()
    links_role = models.CharField(max_length=10, choices=Role, default=Role.OWNER)
    """The role that it takes to see its secret links in the outbox."""
    uuid = models.UUIDField(default=uuid4, editable=False)
    """For the Message-ID, which is the same at every attempt."""
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    urgent = models.BooleanField(default=False)
    """Someone is waiting for it, so it goes before any mailing."""
    attempts = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)
    created = models.DateTimeField(auto_now_add=True)
    due = models.DateTimeField(default=timezone.now)
    """When it is tried next or, once claimed, when that was."""

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["status", "urgent", "due"], name="mail_due")]

    @property
    def is_mailing(self) -> bool:
        """Whether it is one of many that the organiser sent, from which its recipient can unsubscribe."""
        return self.person_id is not None and not self.urgent


class PresenterLetter(models.Model):
    """The organiser's template for the mail that tells presenters when and where their talks are."""

    class Recipients(models.TextChoices):
        PRESENTERS = "presenters", _("The presenters, or else the contact author")
        AUTHORS = "authors", _("Every presenter and author")

    conference = models.OneToOneField(Conference, models.CASCADE, related_name="+")
    subject = models.TextField()
    body = models.TextField()
    recipients = models.CharField(max_length=10, choices=Recipients, default=Recipients.PRESENTERS)
    mails = models.ManyToManyField(Mail, related_name="+", blank=True)
    """All that were made from it. Each person's latest says what they have been told."""


class MailGate(models.Model):
    """Whether and when the next message may go to the mail server. There is one row for the whole site."""

    ONLY = 1
    """The row's primary key."""
    _LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)

    held_until = models.DateTimeField(default=_LONG_AGO)
    """Until then a worker is sending, and no other may."""
    next_turn = models.DateTimeField(default=_LONG_AGO)
    """The earliest time for the next message, at the pace that is set."""
    paused_until = models.DateTimeField(default=_LONG_AGO)
    reason = models.TextField(blank=True)
    """The refusal that caused the pause."""
    pauses = models.PositiveIntegerField(default=0)
    """How many pauses there have been since the server last took a message."""


class Unsubscription(models.Model):
    """A person's wish to get no more mailings. It names the address, so that a corrected one gets them again."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="unsubscriptions")
    address = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["person", "address"], name="one_unsubscription")]
