"""Lists of records in JSON or YAML, such as pretalx's proposals or a website's data files, as sheets."""

from pathlib import PurePosixPath
from typing import Any

from conference.formats.cells.budget import Budget
from conference.formats.cells.files import File
from conference.formats.cells.grids import Sheet
from conference.formats.documents import is_yaml, load_json, load_yaml, opening, without_controls
from conference.formats.reading import Options
from conference.formats.spreadsheets.guessing.headers import understood

Record = dict[str, Any]


def record_sheets(file: File, options: Options, budget: Budget, *, nested: bool) -> list[Sheet]:
    """Return a sheet for each list of records in a document. Keys are the header, so the n-th record is row n + 1.

    With `nested`, the lists may stand under keys, as in `{"talks": [...]}`, and records may be keyed by their ids.
    """
    if not is_yaml(file) and not opening(file).startswith(("[", "{") if nested else "["):
        return []
    document, warnings = load_yaml(file, options) if is_yaml(file) else load_json(file, options)
    lists = _lists(document) if nested or isinstance(document, list) else {}
    sheets = []
    for key, listed in lists.items():
        records = [flat for record in listed for flat in _flattened(record, budget, file.name)]
        header = list(dict.fromkeys(name for record in records for name in record))
        budget.spend_sheet(len(records) + 1, len(header), file.name)
        rows = [list(map(_text, header)), *([_text(record.get(name)) for name in header] for record in records)]
        label = f"{file.name} [{_text(key)}]" if key else file.name
        sheets.append(Sheet(label, _text(key) or PurePosixPath(file.name).stem, rows, warnings=warnings))
    return sheets


def _are_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _lists(document: Any) -> dict[str, list[Record]]:
    if _are_records(document):
        return {"": document}
    if not isinstance(document, dict):
        return {}
    if len(document) > 1 and _are_records(list(document.values())):
        return {"": [{"id": key} | record for key, record in document.items()]}
    if len(document) == 1 and isinstance(inner := next(iter(document.values())), dict):
        return _lists(inner)
    return {key: value for key, value in document.items() if _are_records(value)}


def _flattened(record: Record, budget: Budget, file: str) -> list[Record]:
    """Return the talks within a day or session, each with that one's fields, or else the record itself."""
    for key, value in record.items():
        if _are_records(value) and not understood(key).has("presenter", "author", "person") and _has_talks(value):
            outer = {_outer_name(name): cell for name, cell in record.items() if not _are_records(cell)}
            budget.spend_cells(len(value), len(outer), file)
            return [outer | flat for item in value for flat in _flattened(item, budget, file)]
    return [record]


def _has_talks(records: list[Record]) -> bool:
    headers = [understood(key) for key in records[0]]
    is_titled = any(header.has("title", "name", "talk") for header in headers)
    is_given = any(header.has("presenter", "author", "start", "time") for header in headers)
    return is_given and (is_titled or any(map(_are_records, records[0].values())))


def _outer_name(key: str) -> str:
    return f"session {key}" if understood(key).concepts in ({"title"}, {"name"}, {"id"}) else key


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return _person(value) or _text(value.get("en") or next(filter(None, value.values()), ""))
    if isinstance(value, list):
        items = list(map(_text, value))
        # A closing semicolon shows that a lone item's commas are its own.
        return ";".join(items) + ";" * (len(items) == 1 and "," in items[0])
    return "" if value is None else without_controls(str(value))


def _person(record: Record) -> str:
    """Spell a nested record that has a name as `Ada Example (Elm College) <ada@example.org>`."""
    fields = {" ".join(sorted(understood(key).concepts)): value for key, value in reversed(record.items())}
    parts = (_text(fields.get(f"{part} name") or fields.get(part)) for part in ("first", "middle", "last"))
    name = " ".join(filter(None, parts)) or _text(record.get("name") or fields.get("name"))
    place, address = _text(fields.get("affiliation")), _text(fields.get("email"))
    return name and name + f" ({place})" * bool(place) + f" <{address}>" * bool(address)
