"""The formats that a whole conference is written in."""

from collections.abc import Callable
from dataclasses import dataclass

from conference.formats.booklet import pdf, word
from conference.formats.cells import xlsx
from conference.formats.folder.writer import folder_zip
from conference.formats.schedule_export.calendar import ical
from conference.formats.schedule_export.frab import frab_json, frab_xml
from conference.formats.schedule_export.occurrences import Edition
from conference.formats.schedule_export.workbook import workbook
from scheduling.programme import Programme


@dataclass(frozen=True)
class Export:
    """One export format: its file name, its media type and the function that writes it."""

    file: str
    media_type: str
    write: Callable[[Programme, Edition], bytes]
    is_schedule: bool = True
    """Whether it holds only what may be published."""
    is_feed: bool = True
    """Whether such a schedule is for programs, and links each talk to its page."""


EXPORTS = {
    "folder": Export("folder.zip", "application/zip", lambda programme, _: folder_zip(programme), is_schedule=False),
    "xlsx": Export("workbook.xlsx", xlsx.MEDIA_TYPE, lambda programme, _: workbook(programme), is_schedule=False),
    "frab-xml": Export("schedule.xml", "application/xml; charset=utf-8", frab_xml),
    "frab-json": Export("schedule.json", "application/json", frab_json),
    "ical": Export("schedule.ics", "text/calendar; charset=utf-8", ical),
    "pdf": Export("booklet.pdf", pdf.MEDIA_TYPE, lambda programme, _: pdf.booklet_pdf(programme), is_feed=False),
    "docx": Export("booklet.docx", word.MEDIA_TYPE, lambda programme, _: word.booklet_docx(programme), is_feed=False),
}
