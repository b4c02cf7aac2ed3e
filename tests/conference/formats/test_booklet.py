import unicodedata
from dataclasses import replace
from datetime import datetime
from io import BytesIO

import pytest
from docx import Document
from docx.oxml.ns import qn
from pypdfium2 import PdfDocument

from conference.formats.booklet.contents import booklet_of
from conference.formats.booklet.pdf import booklet_pdf, missing_characters
from conference.formats.booklet.word import booklet_docx
from conference.formats.problems import FormatError
from scheduling.programme import Break, Person, Placement, Room, SessionLabel, Talk
from tests.support import missing, small_programme

MARKUP = '#read("booklet.typ") *bold* $x$ <w:p> & co'
NO_FONT = "\U000d1234"


def programme(*names):
    base = small_programme()
    authors = tuple(Person(f"a{number}", name) for number, name in enumerate(names))
    first = replace(base.talks[0], abstract=f"Otters\x07 hide.\n\n{MARKUP}", authors=tuple(each.id for each in authors))
    secret = Talk("S", "Secret board meeting", (30,), presenters=("ben",), public=False)
    return replace(
        base,
        people=(*base.people, *authors),
        talks=(first, *base.talks[1:], secret),
        breaks=(Break("Lunch", datetime(2027, 5, 3, 12), datetime(2027, 5, 3, 13)),),
        timetable=(*base.timetable, Placement("S", "Afternoon", 1, "Hall A")),
        session_labels=(
            SessionLabel("Morning", "Hall A", "Upstream", ("ada",)),
            SessionLabel("Afternoon", "Hall A", "Secret session"),
        ),
    )


def pages_of(conference):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in PdfDocument(booklet_pdf(conference))]


def test_the_pdf_has_a_cover_an_overview_the_sessions_and_an_index():
    cover, overview, sessions, index = pages = pages_of(programme("Zoë Ørn"))
    assert "Otter Days" in cover and "3 May 2027" in cover
    assert "Upstream Session 1, page 3" in overview and "12:00–13:00 Lunch" in overview
    for text in ("09:00–10:00 · Hall A · Chair: Ada Example", "Zoë Ørn, Lee Madeup", "Otters hide.", MARKUP):
        assert text in sessions
    assert sessions.index("Counting otters") < sessions.index("Dams") < sessions.index("Kelp")
    assert "Example, Ada 3 Madeup, Lee 3 Ørn, Zoë 3 Placeholder, Kim 3" in index
    assert index.endswith("Otter Days 4")
    assert not any(hidden in page for page in pages for hidden in ("Secret", "Sample", "@"))


def test_the_word_file_says_the_same_and_its_links_lead_somewhere():
    document = Document(BytesIO(booklet_docx(programme("ليلى حسن"))))
    texts = [paragraph.text for paragraph in document.paragraphs]
    for text in ("1  Upstream", "09:00–10:00 · Hall A · Chair: Ada Example", MARKUP, "Madeup, Lee  talk 1.1, talk 1.2"):
        assert text in texts
    assert document.tables[0].cell(1, 1).text == "Upstream\nSession 1"
    body = document.element.body
    links = {link.get(qn("w:anchor")) for link in body.iter(qn("w:hyperlink"))}
    pages = {code.text.split()[1] for code in body.iter(qn("w:instrText")) if code.text.startswith("PAGEREF ")}
    assert pages >= {"n1", "n1_1", "n1_2"} and "updateFields" in document.settings.element.xml
    assert links and links | pages <= {mark.get(qn("w:name")) for mark in body.iter(qn("w:bookmarkStart"))}
    assert [run.text for run in body.xpath("//w:r[w:rPr/w:rtl]")] == ["ليلى حسن"] * 2
    assert ">PAGE<" in document.sections[0].footer._element.xml
    assert "Secret" not in body.xml


def test_names_print_in_their_own_scripts_and_order():
    names = ("王小明", "김민준", "Иван Петров", "ليلى", "محمد", "अनुष्का", "முருகன்", "สมชาย")
    if missing_characters(programme(*names)):
        missing("A font for every script (fonts-noto-core and fonts-noto-cjk)")
    text = PdfDocument(booklet_pdf(programme(*names)))[2].get_textpage()
    letters = [unicodedata.normalize("NFKC", text.get_text_range(at, 1)) for at in range(text.count_chars())]
    lefts = [text.get_charbox(letters.index(letter))[0] for letter in "王김Иيدअ"]
    assert lefts == sorted(lefts)


def test_only_characters_without_a_font_are_reported():
    assert missing_characters(programme(f"Иван\u200d {NO_FONT}", "Nguyễn Ánh")) == NO_FONT


@pytest.mark.parametrize(
    ("name", "filed"),
    [
        ("Jan van der Berg Jr.", "Berg, Jan van der Jr."),
        ("Berg, Jan", "Berg, Jan"),
        ("王 小明", "王 小明"),
        ("Ivo <ivo@example.org>", "Ivo"),
    ],
)
def test_how_a_name_is_filed(name, filed):
    assert filed in [entry.name.text for entry in booklet_of(programme(name)).index]


def test_many_rooms_are_shared_among_tables_and_an_abstract_is_printed_once():
    rooms = tuple(Room(f"R{number}") for number in range(7))
    wide = replace(
        small_programme(),
        rooms=rooms,
        talks=(Talk("W", "Tracking", (30,), runs=7, abstract="Bring boots."),),
        timetable=tuple(Placement("W", "Morning", 1, room.id, run) for run, room in enumerate(rooms, 1)),
    )
    (day,) = booklet_of(wide).days
    assert [len(grid.rooms) for grid in day.grids] == [4, 3]
    assert [len(section.items[0].abstract) for section in day.sections] == [1, 0, 0, 0, 0, 0, 0]
    assert len(pages_of(wide)) == 3


@pytest.mark.parametrize(("title", "shown"), [("otters " * 12, " otters" * 7), ("河" * 80, " " + "河" * 54)])
def test_the_overview_keeps_the_start_of_a_long_title(title, shown):
    base = small_programme()
    long = replace(base, talks=tuple(replace(talk, title=title, track="") for talk in base.talks))
    assert booklet_of(long).days[0].grids[0].rows[0].cells[0].lines[0].text == f"09:00{shown}…"


def test_without_a_public_talk_there_is_no_booklet():
    with pytest.raises(FormatError, match="at least one public talk"):
        booklet_pdf(replace(programme(), timetable=programme().timetable[-1:]))


def test_the_page_and_the_api_offer_it_and_name_what_cannot_be_printed(make_conference, web, api):
    make_conference(programme(f"Ann {NO_FONT}"), "otters")
    page = web.get("/c/otters/export/").text
    assert "Booklet as PDF" in page and f"<bdi>{NO_FONT}</bdi>" in page
    assert web.get("/c/otters/export/booklet.docx").content.startswith(b"PK")
    assert api.get("/api/v1/conferences/otters/exports/").data["unprintable"] == NO_FONT
    assert api.get("/api/v1/conferences/otters/exports/booklet.pdf").content.startswith(b"%PDF")
