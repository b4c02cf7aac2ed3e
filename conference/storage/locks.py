"""The one way to change a conference."""

from collections.abc import Iterator
from contextlib import contextmanager
from uuid import uuid4

from django.db import connection, transaction

from conference.models import Conference


@contextmanager
def conference_write(conference: Conference, *, inputs: bool = True) -> Iterator[None]:
    """A transaction that has the conference to itself, with `conference` refreshed and its revision renewed.

    Pass `inputs=False` when only answers change (timetables, seats, groups), which puts no solve out of date.
    A nested call renews the revision again, and must: that is what voids whatever the outer one has read into a cache.
    """
    with locking(conference, inputs=inputs):
        conference.refresh_from_db()
        yield


@contextmanager
def locking(conference: Conference, *, inputs: bool = True) -> Iterator[None]:
    """`conference_write` for callers that read nothing of the conference's own row, and so skip refreshing it."""
    with conference_lock(conference):
        _renew(conference, inputs)
        yield


@contextmanager
def conference_lock(conference: Conference) -> Iterator[None]:
    """The lock alone. Take it before any row's, so that no two transactions wait for each other.

    On SQLite every transaction begins by taking the one write lock.
    """
    with transaction.atomic():
        if connection.vendor == "postgresql":
            _execute("SELECT pg_advisory_xact_lock(%s)", conference.pk)
        yield


@contextmanager
def shared_conference_write(conference: Conference) -> Iterator[None]:
    """`locking` for changes to one person's own rows, which on PostgreSQL may run beside each other.

    The revision is then renewed just after the commit, so an unchanged one does not prove that there was no such
    change. Call it outside any transaction.
    """
    if connection.vendor != "postgresql":
        with locking(conference):
            yield
        return
    with transaction.atomic():
        _execute("SELECT pg_advisory_xact_lock_shared(%s)", conference.pk)
        yield
    # Apart, and without waiting for the disk: held through the commit above, the row would make all take turns again.
    # The change is safe by now; a crash here only leaves cached pages behind until the next one.
    with transaction.atomic():
        _execute("SET LOCAL synchronous_commit = off")
        _renew(conference, True)


def _renew(conference: Conference, inputs: bool) -> None:
    columns = ["revision = %s", "input_revision = %s"][: 1 + inputs]
    update = f"UPDATE {Conference._meta.db_table} SET {', '.join(columns)} WHERE id = %s"
    if not _execute(update, *(uuid4().hex for _ in columns), conference.pk):
        raise Conference.DoesNotExist


def _execute(statement: str, *values: str | int) -> int:
    with connection.cursor() as cursor:
        cursor.execute(statement, values or None)
        return cursor.rowcount
