"""A JSON list of records, such as pretalx exports for proposals and speakers, as a sheet."""

import re
from pathlib import PurePosixPath
from typing import Any

from conference.formats.cells.budget import Budget
from conference.formats.cells.files import File
from conference.formats.cells.grids import Sheet
from conference.formats.documents import load_json, opening, without_controls
from conference.formats.reading import Options


def record_sheet(file: File, options: Options, budget: Budget) -> Sheet | None:
    """Nothing for any other document. The keys are the header, so the n-th record is row n + 1."""
    if not re.match(r"\[\s*\{", opening(file)):
        return None
    records, warnings = load_json(file, options)
    if not all(isinstance(record, dict) for record in records):
        return None
    header = list(dict.fromkeys(key for record in records for key in record))
    budget.spend_sheet(len(records) + 1, len(header), file.name)
    rows = [list(map(_text, header)), *([_text(record.get(key)) for key in header] for record in records)]
    return Sheet(file.name, PurePosixPath(file.name).stem, rows, warnings=warnings)


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return _text(value.get("en") or value.get("name") or next(filter(None, value.values()), ""))
    if isinstance(value, list):
        items = list(map(_text, value))
        # A closing semicolon shows that a lone item's commas are its own.
        return ";".join(items) + ";" * (len(items) == 1 and "," in items[0])
    return "" if value is None else without_controls(str(value))
