import shutil
import sqlite3
import sys
from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError

from conference.disk import caused_by_full_disk
from conference.management.copies import STREAM, back_up
from conference.management.database import require_migrated


class Command(BaseCommand):
    help = "Writes everything in the database to one new file. The site can go on running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="or - for standard output")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        streamed = file == STREAM
        if not streamed and file.exists():
            raise CommandError(f"{file} exists already. Choose another name.")
        folder = settings.DATA_DIR if streamed else file.parent
        if not folder.is_dir():
            raise CommandError(f"{file} cannot be written: there is no folder {folder}.")
        require_migrated()
        try:
            with TemporaryDirectory(dir=folder) as scratch:
                draft = Path(scratch) / "backup"
                back_up(draft)
                draft.chmod(0o600)
                if streamed:
                    with draft.open("rb") as content:
                        shutil.copyfileobj(content, sys.stdout.buffer)
                    sys.stdout.buffer.flush()
                else:
                    draft.rename(file)
        except (OSError, sqlite3.OperationalError, OperationalError) as error:
            cause = "the disk is full" if caused_by_full_disk(error, folder) else getattr(error, "strerror", error)
            raise CommandError(f"The backup cannot be written: {cause}.") from None
        reminder = "Keep the secret key with it: personal links are signed with that."
        if streamed:
            self.stderr.write(f"Wrote the backup. {reminder}", style_func=str)
        else:
            self.stdout.write(f"Wrote {file}. {reminder}")
