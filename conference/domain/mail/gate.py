"""Lets one worker at a time speak to the mail server, at the set pace, and none while the server refuses all mail.

The state is the one row of `MailGate`, so it holds for every conference and every worker.
"""

from datetime import datetime, timedelta
from time import sleep

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from conference.models import MailGate

_LONGEST_PAUSE = timedelta(hours=1)
_MOST_DOUBLINGS = 12


def current() -> MailGate:
    """Return the gate's state. A new installation has no row yet, and gets an open gate."""
    return _row().first() or MailGate()


def interval() -> timedelta:
    """Return the least time between two messages."""
    return timedelta(minutes=1) / settings.MAILS_A_MINUTE if settings.MAILS_A_MINUTE else timedelta()


def is_open() -> bool:
    """Return whether a worker could start sending now."""
    gate, now = current(), timezone.now()
    return max(gate.paused_until, gate.held_until, gate.next_turn - _longest_wait()) <= now


def last_activity() -> datetime:
    """Return when a worker last sent or will next send. If that is long past while mail waits, none is running."""
    gate = current()
    return max(gate.paused_until, gate.next_turn)


def acquire() -> bool:
    """Become the one worker that sends, and return whether that succeeded. A worker that dies holds it only briefly."""
    MailGate.objects.get_or_create(pk=MailGate.ONLY)
    now = timezone.now()
    free = _row().filter(paused_until__lte=now, held_until__lte=now, next_turn__lte=now + _longest_wait())
    return bool(free.update(held_until=now + settings.LOST_AFTER))


def release() -> None:
    """Let another worker send."""
    _row().update(held_until=timezone.now())


def wait_for_turn() -> bool:
    """Sleep until the next message may go, and take that turn. Return False at once if it is a long way off."""
    wait = current().next_turn - timezone.now()
    if wait > _longest_wait():
        return False
    if wait > timedelta():
        sleep(wait.total_seconds())
    now = timezone.now()
    _row().update(next_turn=now + interval(), held_until=now + settings.LOST_AFTER)
    return True


def pause(reason: str, *, quota: bool) -> None:
    """Hold back all mail: for an hour if a quota is used up, and otherwise for twice as long as the last time."""
    pauses = current().pauses
    length = min(settings.LOST_AFTER * 2 ** min(pauses, _MOST_DOUBLINGS), _LONGEST_PAUSE)
    _row().update(paused_until=timezone.now() + (_LONGEST_PAUSE if quota else length), reason=reason, pauses=pauses + 1)


def note_success() -> None:
    """Forget the earlier pauses, since the server takes mail again."""
    _row().exclude(pauses=0).update(pauses=0, reason="")


def resume() -> None:
    """End a pause now. If the server still refuses, the next one is longer."""
    _row().update(paused_until=timezone.now())


def _longest_wait() -> timedelta:
    """Return how long a worker sleeps for its turn. A later turn is left to the sweeper, which comes this often."""
    return settings.LOST_AFTER / 6


def _row() -> QuerySet[MailGate]:
    return MailGate.objects.filter(pk=MailGate.ONLY)
