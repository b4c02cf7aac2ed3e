"""Reading any uploaded file as sheets of cells."""

from collections.abc import Iterable
from pathlib import PurePosixPath
from typing import NamedTuple

from conference.formats.cells import archives
from conference.formats.cells.budget import Budget, check_size
from conference.formats.cells.bulk import collector_paused
from conference.formats.cells.delimited import read_rows
from conference.formats.cells.encodings import decode
from conference.formats.cells.grids import Sheet
from conference.formats.cells.workbooks import is_workbook, read_workbook
from conference.formats.cells.xls import XLS_MARK, read_xls
from conference.formats.problems import FormatError, Problem, refusal
from conference.formats.reading import Options

TABLE_ENDINGS = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_OTHER_KINDS = {
    b"%PDF": "a PDF file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a gzip file",
    b"7z\xbc\xaf": "a 7-Zip file",
    b"Rar!": "a RAR file",
}


class File(NamedTuple):
    """An uploaded file, or one that was unpacked from an upload."""

    name: str
    data: bytes


def is_clutter(path: str) -> bool:
    """Say whether the path is something that an operating system or an open spreadsheet leaves in a folder."""
    parts = PurePosixPath(path).parts
    return not parts or "__MACOSX" in parts or parts[-1].startswith((".", "~$")) or parts[-1] == "Thumbs.db"


def unpack(file: File, budget: Budget) -> list[File]:
    """Return the files in a ZIP archive, or else the file itself."""
    check_size(len(file.data), file.name)
    if not archives.is_archive(file.data) or is_workbook(file.data, file.name):
        return [file]
    with archives.opened(file.data, file.name) as archive:
        found = [File(*member) for member in archives.members(archive, file.name, budget) if not is_clutter(member[0])]
    for member in found:
        check_size(len(member.data), member.name)
        if member.name.lower().endswith(".zip"):
            raise refusal(f"It holds another ZIP file, {member.name}. Unpack that first.", file.name)
    return found


@collector_paused()
def sheets_of(files: Iterable[File], options: Options, budget: Budget) -> list[Sheet]:
    """Read the sheets of all the files, or raise one `FormatError` with the problems of all of them."""
    sheets: list[Sheet] = []
    problems: list[Problem] = []
    for file in files:
        try:
            sheets += _sheets(file, options, budget)
        except FormatError as error:
            problems += error.problems
            if min(budget.unpacked, budget.cells, budget.sheets) < 0:
                break
    if problems:
        raise FormatError(problems)
    return sheets


def _sheets(file: File, options: Options, budget: Budget) -> list[Sheet]:
    name, data = file
    if is_workbook(data, name):
        return read_workbook(data, name, budget)
    if data.startswith(XLS_MARK):
        return read_xls(data, name, budget)
    for mark, kind in {**_OTHER_KINDS, b"PK\x03\x04": "a ZIP file within another"}.items():
        if data.startswith(mark):
            raise refusal(f"This is {kind}. Save the data as xlsx, ods or CSV.", name)
    text, warnings = decode(data, name, options.encoding)
    return [Sheet(name, PurePosixPath(name).stem, read_rows(text, name, budget), warnings=warnings)]
