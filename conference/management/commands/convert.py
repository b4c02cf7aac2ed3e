from argparse import ArgumentParser
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from urllib.parse import quote

from django.core.management.base import BaseCommand, CommandError

from conference.formats.booklet.pdf import missing_characters
from conference.formats.exports import EXPORTS
from conference.formats.folder.tables import TABLES
from conference.formats.folder.writer import folder_files
from conference.formats.problems import FormatError
from conference.formats.schedule_export.occurrences import Edition, slug
from conference.management.sources import add_source_arguments, read_arguments
from scheduling.programme import Programme

_NO_SITE = "https://example.org/"


class Command(BaseCommand):
    help = "Writes anything that can be uploaded in another format. Needs no database."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_source_arguments(parser)
        parser.add_argument("--to", required=True, choices=list(EXPORTS))
        parser.add_argument("--out", required=True, type=Path, help="a file; for a folder, a directory or a .zip")
        parser.add_argument("--url", default=_NO_SITE, help="the conference's web page, to which feeds link")

    def handle(self, *args: Any, to: str, out: Path, url: str, **options: Any) -> None:
        if not url.startswith(("http://", "https://")):
            raise CommandError("--url must start with http:// or https://.")
        programme = read_arguments(self, options)
        if EXPORTS[to].is_schedule and EXPORTS[to].is_feed and not programme.timetable:
            self.stderr.write("Warning: there is no timetable, so the schedule has no talks.")
        if EXPORTS[to].is_schedule and EXPORTS[to].is_feed and url == _NO_SITE:
            self.stderr.write(f"Warning: talks link to {_NO_SITE}. Give the conference's own page with --url.")
        if to == "pdf" and (missing := missing_characters(programme)):
            self.stderr.write(f"Warning: no font on this computer has {' '.join(missing)}, so they print as boxes.")
        try:
            if to == "folder" and out.suffix.lower() != ".zip":
                _write_directory(programme, out)
            else:
                data = EXPORTS[to].write(programme, _edition(programme, url, options["source"]))
                out.parent.mkdir(parents=True, exist_ok=True)
                out.write_bytes(data)
        except FormatError as error:
            raise CommandError(str(error)) from None
        except OSError as error:
            raise CommandError(f"{out} cannot be written: {error.strerror}.") from None


def _edition(programme: Programme, url: str, source: Path) -> Edition:
    name = programme.settings.name or source.stem
    page = url.partition("#")[0]
    return Edition(name, slug(name), url, lambda talk: f"{page}#{quote(talk, safe='')}", datetime.now(UTC), "1")


def _write_directory(programme: Programme, out: Path) -> None:
    files = folder_files(programme)
    if stale := [file for name in TABLES if (file := f"{name}.csv") not in files and (out / file).exists()]:
        raise CommandError(f"{out} holds {', '.join(stale)}, which would mix with this conference. Choose another.")
    out.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (out / name).write_bytes(data)
