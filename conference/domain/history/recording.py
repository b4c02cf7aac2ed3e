"""Writes a conference's history. An action that could lose work wraps itself in `recorded`; others call `note`."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from copy import copy
from datetime import timedelta

from django.db.models import Model
from django.utils import timezone

from conference.models import Change, Conference
from conference.storage.journal import Journal, journal_of, journalled_models, name_of, pack_journal, read_rows
from conference.storage.locks import conference_lock

KEPT_FOR = timedelta(days=30)
MOST_CHANGES = 1000
"""The newest so many changes of a conference are kept."""
MOST_BYTES = 50_000_000
"""The newest changes whose journals fit into this can be undone. The others stay in the list."""

_actor: ContextVar[int | None] = ContextVar("actor", default=None)
_recording: ContextVar[bool] = ContextVar("recording", default=False)


@contextmanager
def acting(organiser: int | None) -> Iterator[None]:
    """Attribute the changes made in the block to the organiser with this primary key."""
    before = _actor.set(organiser)
    try:
        yield
    finally:
        _actor.reset(before)


def actor() -> int | None:
    """Return the primary key of the organiser on whose behalf the code runs, if any."""
    return _actor.get()


@contextmanager
def recorded(
    conference: Conference, description: str, *, about: Model | None = None, answers: bool = True
) -> Iterator[None]:
    """Hold the conference's lock, and enter what the block changes in the history as one change that can be undone.

    A block inside another belongs to the outer change. `about` and `answers` are those of `read_rows`: they make it
    quick on a large conference, and what they leave out is not undone.
    """
    with conference_lock(conference):
        if _recording.get():
            yield
            return
        about = copy(about)  # Deleting a row clears its primary key.
        before, outermost = read_rows(conference, about=about, answers=answers), _recording.set(True)
        try:
            yield
        finally:
            _recording.reset(outermost)
        if journal := journal_of(before, read_rows(conference, about=about, answers=answers)):
            packed = pack_journal(journal)
            _enter(conference, description, counts=_counts(journal), journal=packed, size=len(packed))


def note(conference: Conference, description: str) -> None:
    """Enter a change in the history that is not undone from there, such as publishing or adding a row."""
    if not _recording.get():
        _enter(conference, description)


def _enter(conference: Conference, description: str, **fields: object) -> None:
    Change.objects.create(conference=conference, organiser_id=actor(), description=description, **fields)
    changes, used = conference.change_set.all(), 0
    for number, (pk, size) in enumerate(changes.values_list("pk", "size")):
        if number == MOST_CHANGES:
            changes.filter(pk__lte=pk).delete()
            break
        if number and size and used + size > MOST_BYTES:
            changes.filter(pk=pk).update(journal=None, size=0)
        used += size


def _counts(journal: Journal) -> dict[str, tuple[int, int, int]]:
    """Count the added, changed and removed rows of each table, without those that only link two others."""
    return {
        name_of(model): (len(table.added), len(table.changed), len(table.removed))
        for model in journalled_models()
        if (table := journal.get(name_of(model))) and not model._meta.auto_created
    }


def sweep_history() -> None:
    """Delete the changes that are older than `KEPT_FOR`."""
    old = Change.objects.filter(created__lt=timezone.now() - KEPT_FOR)
    if old.exists():
        old.only("pk").delete()
