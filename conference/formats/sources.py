"""The entry points that read any upload, file or folder as a `Programme`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from conference.formats.cells.budget import Budget, check_size
from conference.formats.cells.files import TABLE_ENDINGS, File, is_clutter, sheets_of, unpack
from conference.formats.documents import YAML_ENDINGS, is_yaml
from conference.formats.library import is_library, read_library
from conference.formats.problems import refusal
from conference.formats.reading import NO_OPTIONS, Options, Reading
from conference.formats.schedule_import.detection import is_document, read_schedule
from conference.formats.spreadsheets.interview import ImportQuestions
from conference.formats.spreadsheets.reader import read_any
from conference.formats.spreadsheets.shapes.records import record_sheets
from scheduling.programme import Programme

_ENDINGS = (*TABLE_ENDINGS, ".xml", ".json", ".ics", *YAML_ENDINGS)


def read_source(path: Path, options: Options = NO_OPTIONS) -> Reading:
    """Read a directory or a file. Raises FormatError with every problem."""
    return read_files(files_at(path), options=options, name=path.name)


def files_at(path: Path) -> list[File]:
    """Return a file, or those files of a directory that can be read."""
    try:
        paths = sorted(filter(_is_readable, path.iterdir())) if path.is_dir() else [path]
        for each in paths:
            check_size(each.stat().st_size, each.name)
        return [File(each.name, each.read_bytes()) for each in paths]
    except OSError as error:
        raise refusal(f"It cannot be opened: {error.strerror}.", str(error.filename or path)) from None


def read_files(
    files: Sequence[File],
    base: Programme | None = None,
    options: Options = NO_OPTIONS,
    name: str = "",
    interview: ImportQuestions | None = None,
) -> Reading:
    """Read the files of one upload together, in whichever format they are.

    `base` is the conference whose ids they may name (see `read_tables`), and `interview` holds the organiser's replies
    and gathers further questions (see `read_any`).
    """
    budget = Budget()
    name = name or ", ".join(file.name for file in files)
    found = [f for file in files for f in unpack(file, budget) if f is file or f.name.lower().endswith(_ENDINGS)]
    documents = [file for file in found if is_yaml(file) or is_document(file)]
    if len(found) == 1 and documents and not is_yaml(found[0]) and (reading := _read_schedule(found[0], base, options)):
        return reading
    sheets = sheets_of([file for file in found if file not in documents], options, budget)
    if is_library(sheets):
        return read_library(sheets, found[0].name, options)
    for file in documents:
        # Beside tables in a folder or ZIP, a document that is no plain list is taken for a report or the like.
        is_meant = len(found) == len(documents) or bool(interview and not interview.unattended and file in files)
        if not is_meant and is_yaml(file):
            continue
        is_schedule = len(found) > 1 and is_meant and not is_yaml(file) and _read_schedule(file, base, options)
        if not is_schedule and (lists := record_sheets(file, options, budget, nested=is_meant)):
            sheets += lists
        elif len(found) == 1:
            raise refusal("It is neither a list of records nor a frab, pretalx or Sessionize schedule.", file.name)
        elif is_meant:
            raise refusal("A schedule or other document cannot be read with other files. Give it alone.", file.name)
    return read_any(sheets, base, options, name, interview)


def _is_readable(path: Path) -> bool:
    return path.suffix.lower() in _ENDINGS and not is_clutter(path.name) and path.is_file()


def _read_schedule(file: File, base: Programme | None, options: Options) -> Reading | None:
    if base and not options.time_zone and base.settings.time_zone != "UTC":
        options = replace(options, time_zone=base.settings.time_zone)
    return read_schedule(file, options)
