"""Sets the booklet as a Word file, with named styles so that an organiser can restyle it.

Word chooses fonts and breaks pages on the reader's computer. So the index's pages are fields, which the word processor
fills in when it opens the file. A viewer that does not shows the numbers of the talks and sessions in their place.
"""

from collections.abc import Iterable
from datetime import UTC, datetime
from io import BytesIO
from itertools import count

from docx import Document
from docx.enum.section import WD_SECTION
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph
from docx.text.run import Run

from conference.formats.booklet.contents import Booklet, Grid, IndexEntry, Section, Text, booklet_of
from scheduling.programme import Programme

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_ACCENT, _TINT = RGBColor(0x0B, 0x6B, 0x66), "DFF1EE"
_A4, _LETTER = (Mm(210), Mm(297)), (Mm(215.9), Mm(279.4))
_MARGIN = Mm(20)
_STYLES = {
    "Session Details": (10, 6, True),
    "Talk Details": (9, 1, True),
    "Authors": (10, 3, False),
    "Abstract": (9, 4, False),
    "Overview": (9, 2, False),
    "Index Entry": (9, 0, False),
}
"""The booklet's own paragraph styles: the size, the space below, and whether it keeps with the next paragraph."""
_LEFT_TO_RIGHT_MARK = "\u200e"


def booklet_docx(programme: Programme) -> bytes:
    """Return the booklet of the programme's timetable as a Word file. Raises FormatError if it has no public talk."""
    return _Writer(booklet_of(programme)).write()


def _element(tag: str, **attributes: str) -> BaseOxmlElement:
    return OxmlElement(f"w:{tag}", {qn(f"w:{key}"): value for key, value in attributes.items()})


def _bookmark(number: str) -> str:
    return f"n{number.replace('.', '_')}"


def _add_text(paragraph: Paragraph, text: Text) -> Run:
    run = paragraph.add_run(text.text)
    if text.rtl:
        run.font.rtl = True
    return run


def _add_names(paragraph: Paragraph, names: Iterable[Text]) -> None:
    """Add names with commas. A mark after each right-to-left name keeps the list in its order."""
    separator = ""
    for name in names:
        paragraph.add_run(separator)
        _add_text(paragraph, name)
        separator = f"{_LEFT_TO_RIGHT_MARK if name.rtl else ''}, "


def _add_link(paragraph: Paragraph, number: str, text: str) -> Run:
    link, run = _element("hyperlink", anchor=_bookmark(number)), paragraph.add_run(text)
    link.append(run.element)
    paragraph._p.append(link)
    return run


def _add_field(paragraph: Paragraph, instruction: str, shown: str, *, italic: bool = False) -> None:
    """Add a field, with the text that is shown until it is updated.

    It is written in five runs, because LibreOffice takes a field's format from those, and not from a simple field.
    """
    code = _element("instrText")
    code.text = instruction
    begin, separate, end = (_element("fldChar", fldCharType=kind) for kind in ("begin", "separate", "end"))
    for part in (begin, code, separate, None, end):
        run = paragraph.add_run(shown if part is None else None)
        if italic:
            run.italic = True
        if part is not None:
            run.element.append(part)


class _Writer:
    """Writes one booklet, from the cover to the index."""

    def __init__(self, booklet: Booklet) -> None:
        self._booklet, self._document, self._bookmarks = booklet, Document(), count()
        self._style_ids: dict[str, str] = {}
        # Adding before a last paragraph takes constant time, while adding to the document searches it.
        self._end = self._document.add_paragraph()

    def write(self) -> bytes:
        booklet = self._booklet
        self._set_up()
        self._paragraph("Title", booklet.title).paragraph_format.space_before = Mm(70)
        self._paragraph("Subtitle").add_run(f"Programme\n{booklet.dates}")
        self._paragraph("Normal").add_run(f"Times are in the zone {booklet.time_zone}.")
        self._paragraph("Heading 1").add_run("Overview")
        for day in booklet.days:
            self._paragraph("Heading 2").add_run(day.title)
            for grid in day.grids:
                self._grid(grid)
        for day in booklet.days:
            self._paragraph("Heading 1").add_run(day.title)
            for section in day.sections:
                self._session(section)
        if booklet.index:
            self._index(booklet.index)
        self._document.save(file := BytesIO())
        return file.getvalue()

    def _set_up(self) -> None:
        """Set the file's properties, the page with its number, and the styles."""
        document = self._document
        properties = document.core_properties
        properties.title, properties.author, properties.comments = self._booklet.title.text[:255], "", ""
        properties.created = properties.modified = datetime.now(UTC)
        page = document.sections[0]
        page.page_width, page.page_height = _LETTER if self._booklet.letter_paper else _A4
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = _MARGIN
        page.different_first_page_header_footer = True
        footer = page.footer.paragraphs[0]
        footer.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        _add_field(footer, "PAGE", "2")
        for name, (size, below, keeps) in _STYLES.items():
            style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
            style.base_style, style.font.size = document.styles["Normal"], Pt(size)
            layout = style.paragraph_format
            layout.space_after, layout.keep_with_next, layout.line_spacing = Pt(below), keeps, 1
        for name in ("Title", "Subtitle", "Heading 1", "Heading 2"):
            document.styles[name].font.color.rgb = _ACCENT
        document.styles["Heading 1"].font.size = Pt(20)
        document.styles["Heading 1"].paragraph_format.page_break_before = True
        document.styles["Heading 2"].paragraph_format.space_before = Pt(20)
        document.styles["Heading 3"].font.color.rgb = RGBColor(0, 0, 0)
        self._style_ids = {style.name: style.style_id for style in document.styles}

    def _paragraph(self, style: str, text: Text | None = None) -> Paragraph:
        return self._styled(self._end.insert_paragraph_before(), style, text)

    def _styled(self, paragraph: Paragraph, style: str, text: Text | None = None) -> Paragraph:
        """Give an empty paragraph its style and, with its direction, its text."""
        paragraph._p.style = self._style_ids[style]  # By id: the library's search by name is slow.
        if text:
            if text.rtl:
                paragraph._p.get_or_add_pPr().append(_element("bidi"))
            _add_text(paragraph, text)
        return paragraph

    def _mark(self, paragraph: Paragraph, number: str) -> None:
        """Make a paragraph the target of the links to a session or a talk."""
        mark = str(next(self._bookmarks))
        paragraph._p.append(_element("bookmarkStart", id=mark, name=_bookmark(number)))
        paragraph._p.append(_element("bookmarkEnd", id=mark))

    def _grid(self, grid: Grid) -> None:
        table = self._document.add_table(1, len(grid.rooms) + 1, "Table Grid")
        self._end._p.addprevious(table._tbl)
        table.rows[0]._tr.get_or_add_trPr().append(_element("tblHeader"))
        for cell, heading in zip(table.rows[0].cells, [Text("Time", False), *grid.rooms], strict=True):
            self._styled(cell.paragraphs[0], "Overview", heading).runs[0].bold = True
            cell._tc.get_or_add_tcPr().append(_element("shd", val="clear", fill=_TINT))
        for row in grid.rows:
            added = table.add_row()
            added._tr.get_or_add_trPr().append(_element("cantSplit"))
            time, *cells = added.cells
            self._styled(time.paragraphs[0], "Overview").add_run(row.time)
            if row.pause:
                self._styled(cells[0].merge(cells[-1]).paragraphs[0], "Overview").add_run(row.pause).italic = True
            for cell, session in zip(cells, row.cells, strict=False):
                last = self._styled(cell.paragraphs[0], "Overview")
                for line in session.lines:
                    self._styled(last.insert_paragraph_before(), "Overview", line)
                if session.number:
                    _add_link(last, session.number, f"Session {session.number}").italic = True
        self._paragraph("Overview")

    def _session(self, section: Section) -> None:
        heading = self._paragraph("Heading 2")
        heading.add_run(f"{section.number}  " if section.has_name else "")
        _add_text(heading, section.name)
        self._mark(heading, section.number)
        details = self._paragraph("Session Details")
        details.add_run(f"{section.time} · ")
        _add_text(details, section.room)
        if section.chairs:
            details.add_run(" · Chairs: " if len(section.chairs) > 1 else " · Chair: ")
            _add_names(details, section.chairs)
        for item in section.items:
            self._mark(self._paragraph("Heading 3", item.title), item.number)
            self._paragraph("Talk Details").add_run(" · ".join(filter(None, (item.number, item.time, item.note))))
            _add_names(self._paragraph("Authors"), item.people)
            for paragraph in item.abstract:
                self._paragraph("Abstract", paragraph)

    def _index(self, entries: list[IndexEntry]) -> None:
        self._paragraph("Heading 1").add_run("Author index")
        self._end.add_run("An entry in italics is a session that they chair.")
        settings = self._document.settings.element
        settings.find(qn("w:compat")).addprevious(_element("updateFields", val="true"))
        columns = self._document.add_section(WD_SECTION.CONTINUOUS)
        columns.different_first_page_header_footer = False
        columns._sectPr.xpath("./w:cols")[0].set(qn("w:num"), "3")
        self._end = self._document.add_paragraph()
        for entry in entries:
            paragraph = self._paragraph("Index Entry")
            _add_text(paragraph, entry.name)
            for place, number in enumerate((*entry.talks, *entry.chairs)):
                paragraph.add_run(", " if place else f"{_LEFT_TO_RIGHT_MARK if entry.name.rtl else ''}  ")
                chairs = place >= len(entry.talks)
                instruction = rf"PAGEREF {_bookmark(number)} \h \* MERGEFORMAT"
                _add_field(paragraph, instruction, f"{'session' if chairs else 'talk'} {number}", italic=chairs)
