import shutil
import sqlite3
import sys
from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError

from conference.disk import caused_by_full_disk
from conference.management.copies import STREAM, copy_file, restore
from conference.management.database import DatabaseCommand
from conference.models import Conference, Organiser


class Command(DatabaseCommand):
    help = "Fills an empty database from a backup, or from the db.sqlite3 of another installation."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="or - for standard input")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if Organiser.objects.exists() or Conference.objects.exists():
            raise CommandError("The database is not empty. Point DATABASE_URL or SLOTWISE_DATA at a new one.")
        name = "The input" if file == STREAM else file
        with TemporaryDirectory(dir=settings.DATA_DIR) as scratch:
            copy = Path(scratch) / "backup"
            try:
                copy_file(_received(Path(scratch) / "input") if file == STREAM else _readable(file), copy)
            except (OSError, sqlite3.DatabaseError) as error:
                if caused_by_full_disk(error, settings.DATA_DIR):
                    raise CommandError("Nothing was restored: the disk is full.") from None
                raise CommandError(f"{name} is not a Slotwise backup: {error}.") from None
            restore(copy)
        self.stdout.write(f"Restored. Conferences: {Conference.objects.count()}.")


def _received(path: Path) -> Path:
    """Write standard input to a file, and return its path."""
    with path.open("wb") as content:
        shutil.copyfileobj(sys.stdin.buffer, content)
    return path


def _readable(file: Path) -> Path:
    """Return the file if this user can read it. SQLite would report one that they cannot as no database."""
    try:
        file.open("rb").close()
    except FileNotFoundError:
        raise CommandError(f"There is no file {file}.") from None
    except OSError as error:
        advice = "To read it with your own rights, pass it on standard input: restore - < FILE"
        raise CommandError(f"{file} cannot be read: {error.strerror}. {advice}") from None
    return file
