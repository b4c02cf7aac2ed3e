"""The entry points that read any upload, file or folder as a `Programme`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from conference.formats.cells.budget import Budget, check_size
from conference.formats.cells.files import TABLE_ENDINGS, File, is_clutter, sheets_of, unpack
from conference.formats.library import is_library, read_library
from conference.formats.problems import refusal
from conference.formats.reading import NO_OPTIONS, Options, Reading
from conference.formats.schedule_import.detection import is_document, read_schedule
from conference.formats.spreadsheets.interview import ImportQuestions
from conference.formats.spreadsheets.reader import read_any
from conference.formats.spreadsheets.records import record_sheet
from scheduling.programme import Programme

_ENDINGS = (*TABLE_ENDINGS, ".xml", ".json", ".ics")


def read_source(path: Path, options: Options = NO_OPTIONS) -> Reading:
    """Reads a directory or a file. Raises FormatError with every problem."""
    try:
        paths = sorted(filter(_is_readable, path.iterdir())) if path.is_dir() else [path]
        for each in paths:
            check_size(each.stat().st_size, each.name)
        files = [File(each.name, each.read_bytes()) for each in paths]
    except OSError as error:
        raise refusal(f"It cannot be opened: {error.strerror}.", str(error.filename or path)) from None
    return read_files(files, options=options, name=path.name)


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
    documents = [file for file in found if is_document(file)]
    if len(found) == 1 and documents and (reading := _read_schedule(found[0], base, options)):
        return reading
    sheets = sheets_of([file for file in found if file not in documents], options, budget)
    if is_library(sheets):
        return read_library(sheets, found[0].name, options)
    for file in documents:
        if sheet := record_sheet(file, options, budget):
            sheets.append(sheet)
        elif len(found) == 1:
            raise refusal("This JSON is not a frab, pretalx or Sessionize schedule.", file.name)
        elif len(found) == len(documents) or (interview and file in files):
            # Beside tables in a folder or ZIP, it is taken for a report or the like.
            raise refusal("A schedule or other document cannot be read with other files. Give it alone.", file.name)
    return read_any(sheets, base, options, name, interview)


def _is_readable(path: Path) -> bool:
    return path.suffix.lower() in _ENDINGS and not is_clutter(path.name) and path.is_file()


def _read_schedule(file: File, base: Programme | None, options: Options) -> Reading | None:
    if base and not options.time_zone and base.settings.time_zone != "UTC":
        options = replace(options, time_zone=base.settings.time_zone)
    return read_schedule(file, options)
