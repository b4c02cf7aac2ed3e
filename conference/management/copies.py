"""Copies every row between the database and an SQLite file. That is a backup, a restore and a move to PostgreSQL.

Django's dumpdata would lose the order of presenters and leaders, and loaddata saves a congress row by row.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path

from django.apps import apps
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connections, transaction

STREAM = Path("-")
"""Stands for standard input or output in place of a backup's file."""
_FILE = "file"


def back_up(path: Path) -> None:
    """Write a consistent copy of the whole database to a new SQLite file."""
    database = connections["default"]
    if database.vendor == "sqlite":
        copy_file(Path(database.settings_dict["NAME"]), path)
        return
    with _opened(path), transaction.atomic():
        database.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        _copy_rows("default", _FILE)


def restore(path: Path) -> None:
    """Fill the empty database from an SQLite file. The file is first migrated in place, so pass a scratch copy."""
    with _opened(path):
        _copy_rows(_FILE, "default")


def copy_file(source: Path, target: Path) -> None:
    """Copy a Slotwise SQLite database from one snapshot, so that the copy is consistent even while the site writes.

    Raises `sqlite3.DatabaseError` if the source is not such a database.
    """
    with closing(sqlite3.connect(source, timeout=60)) as old, closing(sqlite3.connect(target)) as new:
        old.backup(new)
        new.execute("SELECT 1 FROM conference_organiser")
        new.execute("PRAGMA journal_mode=DELETE")


@contextmanager
def _opened(path: Path) -> Iterator[None]:
    """Make an SQLite file available under the database alias `_FILE`, migrated to this release."""
    databases = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": str(path)}}
    connections.settings[_FILE] = connections.configure_settings(databases)["default"]
    try:
        call_command("migrate", database=_FILE, verbosity=0, interactive=False)
        yield
    finally:
        connections[_FILE].close()
        del connections[_FILE], connections.settings[_FILE]


def _copy_rows(source: str, target: str) -> None:
    """Copy this app's tables from one database alias to another, keeping the primary keys."""
    database = connections[target]
    models = list(apps.get_app_config("conference").get_models(include_auto_created=True))
    # Foreign keys are checked at the commit, so the tables can come in any order.
    with transaction.atomic(using=target), database.cursor() as cursor:
        for model in models:
            fields = model._meta.concrete_fields
            columns = ", ".join(database.ops.quote_name(str(field.column)) for field in fields)
            insert = f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
            rows = model._base_manager.using(source).values_list(*(field.attname for field in fields)).iterator(200)
            while batch := list(islice(rows, 200)):
                prepared = [
                    [f.get_db_prep_save(v, database) for f, v in zip(fields, row, strict=True)] for row in batch
                ]
                cursor.executemany(insert, prepared)
        for statement in database.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
