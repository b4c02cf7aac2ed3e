"""Queries about the outbox."""

from dataclasses import dataclass
from datetime import datetime

from django.conf import settings
from django.utils import timezone

from conference.domain.mail import gate
from conference.logs import without_secrets
from conference.models import Conference, Mail, Membership, Role


def readable_body(mail: Mail, reader: Membership) -> str:
    """Return a message's body, without its secret links unless the reader's role may see them."""
    return mail.body if reader.allows(Role(mail.links_role)) else without_secrets(mail.body)


@dataclass(frozen=True)
class Sending:
    """How a conference's mail is sent, and when what is waiting will go."""

    has_server: bool
    sender: str
    """The `From` of every message; empty while the site has none that providers would accept."""
    reply_to: str
    mails_a_minute: int
    """The pace; 0 for as fast as the server takes them."""
    waiting: int
    paused_until: datetime | None
    """When mail is tried again, while the server refuses all of it."""
    pause_reason: str
    done_by: datetime | None
    """When the last waiting message should go at that pace, unless the server refuses it."""


def sending_of(conference: Conference) -> Sending:
    """Return how the conference's mail is sent. Other conferences' mail that is ahead in the queue counts too."""
    state, now = gate.current(), timezone.now()
    waiting, paused = conference.mail_set.filter(status=Mail.Status.WAITING), state.paused_until > now
    last, done_by = waiting.order_by("due").last(), None
    if last and settings.MAILS_A_MINUTE:
        ahead = Mail.objects.filter(status=Mail.Status.WAITING, due__lte=last.due).count()
        done_by = max(max(now, state.paused_until) + ahead * gate.interval(), last.due)
    return Sending(
        has_server=settings.HAS_MAIL_SERVER,
        sender=settings.DEFAULT_FROM_EMAIL if settings.HAS_SENDER else "",
        reply_to=conference.reply_to,
        mails_a_minute=settings.MAILS_A_MINUTE,
        waiting=waiting.count(),
        paused_until=state.paused_until if paused else None,
        pause_reason=state.reason if paused else "",
        done_by=done_by,
    )
