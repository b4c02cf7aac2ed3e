"""The academic story: a spreadsheet of accepted papers becomes chaired sessions, a booklet and mails."""

import re

from docx import Document
from openpyxl import Workbook
from playwright.sync_api import expect
from pypdfium2 import PdfDocument

from conference.models import Conference, Mail, Placement, Solve
from conference.storage.programmes import load_programme
from scheduling.sessions.chairs import Chairing
from tests.browser.checks import assert_accessible
from tests.papers import GIVEN_NAMES, THEMES
from tests.support import run_solve, wait_for


def accepted_papers(path):
    """Writes a chair's spreadsheet, in which no two papers on one theme are neighbours."""
    book = Workbook()
    book.active.append(["Title", "Authors", "Contact address", "Abstract", "Keywords", "Type"])
    papers = [(theme.lower(), titles[place]) for place in range(3) for theme, titles in THEMES.items()]
    for name, (theme, title) in zip(GIVEN_NAMES, papers, strict=True):
        kind = "Short paper" if title == THEMES["Salt Marshes"][0] else "Long paper"
        coauthor = "Zoë Ørn" if name in ("Ada", "Ben") else f"{name} Sample"
        authors, address = f"{name} Example, {coauthor}", f"{name.lower()}@example.org"
        book.active.append([title, authors, address, f"{title}, and more on {theme}.", theme, kind])
    book.save(path)
    return path


def downloaded(page, link, path):
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    download.value.save_as(path)
    return str(path)


def test_a_chair_gets_from_a_spreadsheet_to_the_booklet_and_the_mails(page, new_page, web, tmp_path):
    page.goto("/")
    page.get_by_label("Name").first.fill("Shore")
    page.get_by_role("button", name="Create and upload a file").click()
    page.get_by_label("Files").set_input_files(accepted_papers(tmp_path / "accepted.xlsx"))
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_label('How many minutes does a "Long paper" last?')).to_have_value("30")
    page.get_by_label('How many minutes does a "Short paper" last?').fill("25")
    page.get_by_role("button", name="Confirm the answers and import").click()
    expect(page.get_by_text("The upload has been imported.")).to_be_visible()
    page.get_by_role("link", name="Overview").click()
    page.get_by_role("link", name="Set up the days").click()
    page.get_by_role("button", name="Save the days").click()
    page.get_by_role("button", name="Make themed sessions").click()
    run_solve(wait_for(Solve.objects.first), iterations=20_000)
    page.get_by_role("link", name="See the sessions").click()
    for theme, titles in THEMES.items():
        card = page.get_by_role("article").filter(has=page.get_by_role("heading", name=theme, exact=True))
        for title in titles:
            expect(card).to_contain_text(title)
    by_one_author = Placement.objects.filter(talk__title__in=[THEMES[name][0] for name in list(THEMES)[:2]])
    assert len({placement.period_id for placement in by_one_author}) == 2

    page.get_by_role("link", name="Choose chairs").click()
    page.get_by_role("button", name="Assign chairs from the authors").click()
    expect(page.get_by_text("Chose chairs for 4 sessions.")).to_be_visible()
    assert_accessible(page)

    plain = new_page(web, java_script_enabled=False)
    plain.goto("/c/shore/timetable/sessions/")
    plain.get_by_role("link", name="Move Mapping kelp forests by air").press("Enter")
    plain.get_by_role("button", name="Move it here Beaver Dams").press("Enter")
    expect(plain.get_by_role("article").filter(has_text="Mapping kelp").get_by_role("heading")).to_have_text(
        "Beaver Dams"
    )

    page.get_by_role("navigation", name="Timetable").get_by_role("link", name="Sessions").click()
    expect(page.get_by_role("link", name="Move Geese")).to_be_visible()
    page.wait_for_load_state()  # The links are there before the script that handles a drop.
    page.set_viewport_size({"width": 1280, "height": 2400})  # Both ends of the drag are in sight.
    page.get_by_role("link", name="Move Geese").drag_to(page.get_by_role("link", name="Move Counting eels"))
    expect(page.get_by_role("radio", name="Swap with “Counting eels")).to_be_checked()
    page.get_by_role("button", name="Move it here Fish Ladders").click()
    expect(page.get_by_text("in exchange for “Counting eels")).to_be_visible()
    conference = Conference.objects.get()
    chairing = Chairing(load_programme(conference))
    assert all(each.chairs and not chairing.obstacles(at) for at, each in enumerate(chairing.sessions))
    page.get_by_role("button", name="Lock Fish Ladders").click()
    expect(page.get_by_role("button", name="Unlock Fish Ladders")).to_be_visible()

    page.get_by_role("link", name="Booklet").click()
    pdf = PdfDocument(downloaded(page, "Booklet as PDF", tmp_path / "booklet.pdf"))
    assert "Salt Marshes" in pdf[1].get_textpage().get_text_range()
    word = Document(downloaded(page, "Booklet for Word", tmp_path / "booklet.docx"))
    assert "Ada Example, Zoë Ørn" in [paragraph.text for paragraph in word.paragraphs]
    assert "PAGEREF" in word.element.xml

    page.get_by_role("link", name="Mail the presenters").click()
    page.get_by_label("Subject").fill("Your talk is in {room}")
    page.get_by_role("button", name="Save and preview").click()
    page.get_by_role("button", name="Send 12 mails").click()
    expect(page.get_by_text("12 mails are in the outbox.")).to_be_visible()
    mail = Mail.objects.get(to="ada@example.org")
    room = Placement.objects.get(talk__title="Mapping kelp forests by air").room
    assert mail.subject == f"Your talk is in {room}"
    assert re.search(rf"by air\n\w+day .*\d\d:\d\d\nRoom: {room}\nSession: Beaver Dams\nChair: ", mail.body)
