"""Exports a conference's draft, which is its current and unpublished state, as files."""

from typing import NamedTuple

from django.utils import timezone

from conference.domain.publishing.feeds import edition
from conference.errors import Refused
from conference.formats.booklet.pdf import missing_characters
from conference.formats.cells import delimited
from conference.formats.exports import EXPORTS
from conference.formats.folder.tables import TABLES
from conference.formats.folder.writer import table_csv
from conference.formats.problems import FormatError
from conference.formats.schedule_export.occurrences import Edition
from conference.models import Conference
from conference.storage.programmes import cached_programme
from scheduling.programme import Programme
from scheduling.publication.sequences import advance, entry_name

_WHOLE = {export.file: export for export in EXPORTS.values()}
MEDIA_TYPES = {name: export.media_type for name, export in _WHOLE.items()} | {
    f"{table}.csv": delimited.MEDIA_TYPE for table in TABLES
}
"""The media type of every file that can be exported, by the file's name."""


class Download(NamedTuple):
    """An exported file."""

    name: str
    media_type: str
    data: bytes


def export_file(conference: Conference, name: str) -> Download:
    """Export the file with this name, which must be in `MEDIA_TYPES`.

    A single table keeps its plain name, by which an upload recognises it. Other files get the slug as a prefix.
    """
    needs_wishes = not _WHOLE[name].is_schedule if name in _WHOLE else name == "wishes.csv"
    programme = cached_programme(conference, wishes=needs_wishes)
    if name not in _WHOLE:
        return Download(name, MEDIA_TYPES[name], table_csv(programme, name.removesuffix(".csv")))
    try:
        data = _WHOLE[name].write(programme, _draft_edition(conference, programme))
    except FormatError as error:
        raise Refused(str(error)) from None
    return Download(f"{conference.slug}-{name}", MEDIA_TYPES[name], data)


def unprintable(conference: Conference) -> str:
    """Return the characters that the PDF booklet would print as boxes, since the server has no font for them."""
    return missing_characters(cached_programme(conference, wishes=False))


def table_sizes(conference: Conference) -> dict[str, int]:
    """Return the number of rows in each table's file."""
    programme = cached_programme(conference, wishes=False)
    return {
        name: len(table.columns if name == "conference" else getattr(programme, table.field))
        for name, table in TABLES.items()
    } | {"wishes": conference.wish_set.count()}


def _draft_edition(conference: Conference, programme: Programme) -> Edition:
    """Describe the draft to the schedule writers, with the ids and sequence numbers that publishing it would give."""
    ledger = advance(conference.version_set.values_list("sequences", flat=True).first() or {}, programme)
    return edition(conference.uuid, conference.slug, "draft", timezone.now(), lambda key: ledger[entry_name(key)][0])
