"""Outgoing mail."""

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


class PresenterLetter(models.Model):
    """The organiser's template for the mail that tells presenters when and where their talks are."""

    class Recipients(models.TextChoices):
        PRESENTERS = "presenters", _("The presenters, or else the contact author")
        AUTHORS = "authors", _("Every presenter and author")

    conference = models.OneToOneField(Conference, models.CASCADE, related_name="+")
    subject = models.TextField()
    body = models.TextField()
    recipients = models.CharField(max_length=10, choices=Recipients, default=Recipients.PRESENTERS)
