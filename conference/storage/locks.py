"""The locks under which a conference is changed, and the revisions that tell caches of a change.

Actions use `conference_write`. Each conference has one lock: an advisory lock on PostgreSQL, and the database's single
write lock on SQLite. Readers take no lock, so they may see a change land between two of their queries.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from uuid import uuid4

from django.db import connection, transaction

from conference.models import Conference


@contextmanager
def conference_write(conference: Conference, *, inputs: bool = True, refresh: bool = True) -> Iterator[None]:
    """Open a transaction that has the conference to itself, and renew the revisions that caches are keyed on.

    A nested call renews the revisions again, and must: that voids whatever the outer call has read into a cache.

    Args:
        inputs: Pass False when no input of a solve changes, as with timetables, seats and groups. Only `revision` is
            then renewed, and `input_revision` stays, so that no solve becomes out of date.
        refresh: Pass False to save the query that reloads `conference`. Its fields, the revisions included, are then
            stale, so the caller must read neither them nor a cache.

    Raises:
        Conference.DoesNotExist: The conference was deleted before the lock was won.
    """
    with conference_lock(conference):
        _renew(conference, inputs)
        if refresh:
            conference.refresh_from_db()
        yield


@contextmanager
def conference_lock(conference: Conference) -> Iterator[None]:
    """Open a transaction that holds the conference's lock, without renewing its revisions.

    Use it directly only where nothing that is cached changes, or where a nested `conference_write` makes the change.
    Take it before locking any row, so that no two transactions can deadlock. On SQLite the transaction alone is the
    lock, since every transaction begins by taking the database's write lock.
    """
    with transaction.atomic():
        if connection.vendor == "postgresql":
            _execute("SELECT pg_advisory_xact_lock(%s)", conference.pk)
        yield


@contextmanager
def shared_conference_write(conference: Conference) -> Iterator[None]:
    """Open a transaction for changes to one person's own rows, which on PostgreSQL may run beside others like it.

    It holds the conference's lock in shared mode, so it still excludes `conference_write`. `conference` is not
    refreshed. The revisions are renewed just after the commit, so an unchanged revision does not prove that there was
    no such change. Call it outside any transaction.
    """
    if connection.vendor != "postgresql":
        with conference_write(conference, refresh=False):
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
    """Give the conference a new `revision` and, if `inputs` is true, a new `input_revision`."""
    columns = ["revision = %s", "input_revision = %s"][: 1 + inputs]
    update = f"UPDATE {Conference._meta.db_table} SET {', '.join(columns)} WHERE id = %s"
    if not _execute(update, *(uuid4().hex for _ in columns), conference.pk):
        raise Conference.DoesNotExist


def _execute(statement: str, *values: str | int) -> int:
    """Run one SQL statement and return the number of rows that it affected."""
    with connection.cursor() as cursor:
        cursor.execute(statement, values or None)
        return cursor.rowcount
