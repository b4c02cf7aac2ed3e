"""The public schedule on a wide screen, on paper and on another website."""

from datetime import UTC, datetime
from io import BytesIO
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect
from pypdfium2 import PdfDocument

from conference.domain.publishing.versions import publish, withdraw
from conference.rendering.public.website import website
from tests.conference.web.programmes import move


def titles(page):
    return page.locator(".talk-title:visible")


def star(page, title):
    return page.get_by_role("button", name=f"Star: {title}")


def downloaded_events(page, label):
    with page.expect_download() as download:
        page.get_by_role("link", name=label).click()
    return download.value.path().read_text().count("BEGIN:VEVENT")


def test_it_opens_at_a_line_that_marks_the_present(new_page, conference):
    move(conference, "T4", period="Afternoon")
    publish(conference)
    page = new_page()
    page.set_viewport_size({"width": 1280, "height": 500})
    page.clock.set_fixed_time(datetime(2027, 5, 3, 12, 45, tzinfo=UTC))
    page.goto("/p/otters/")
    expect(page.locator("[data-key=T4]")).to_be_in_viewport(ratio=0.9)
    assert page.evaluate("scrollY") > 100
    card, line = (page.locator(selector).bounding_box() for selector in ("[data-key=T4]", ".grid-now"))
    assert line["y"] == pytest.approx(card["y"] + card["height"] / 2, abs=3)
    expect(page.locator(".grid-head")).to_be_in_viewport()


def test_the_static_copy_works_from_any_folder(new_page, conference, host, tmp_path):
    publish(conference)
    folder = tmp_path / "2027" / "our schedule"
    ZipFile(BytesIO(website(conference).data)).extractall(folder)
    for root in (folder.as_uri(), f"{host.url}/2027/our%20schedule"):
        page = new_page()
        page.goto(f"{root}/index.html")
        left, right = (page.locator(f"[data-key={key}]").bounding_box() for key in ("T1", "T3"))
        assert left["y"] == right["y"] and left["x"] < right["x"]
        titles(page).first.click()
        star(page, "Counting otters").click()
        page.get_by_role("link", name="Rivers").click()
        expect(titles(page)).to_have_count(2)
    expect(page.get_by_role("link", name="Subscribe")).to_have_attribute("href", f"webcal{root[4:]}/feeds/schedule.ics")
    expect(page.get_by_text("Saved for reading offline")).to_be_visible()
    host.shutdown()
    host.server_close()
    page.get_by_role("link", name="My day").click()
    assert downloaded_events(page, "Add all to my calendar") == 1
    titles(page).click()
    expect(page.get_by_role("heading", name="Counting otters")).to_be_visible()


def test_a_day_in_a_few_rooms_prints_on_one_upright_sheet(new_page, conference):
    publish(conference)
    page = new_page()
    page.goto("/p/otters/print/")
    sheets = PdfDocument(page.pdf(prefer_css_page_size=True))
    assert len(sheets) == page.locator(".sheet").count()
    assert all(sheet.get_width() < sheet.get_height() for sheet in sheets)


def test_a_screen_follows_new_versions_and_outlasts_a_withdrawal(new_page, conference):
    first = publish(conference)
    page = new_page()
    page.clock.install()
    page.goto("/p/otters/?view=grid&refresh=1")
    page.get_by_role("link", name="Grid").click()
    assert "refresh=1" in page.url
    withdraw(first)
    with page.expect_response(lambda response: response.url == page.url and response.status == 404):
        page.clock.fast_forward(15_000)
    expect(page.locator("footer")).to_contain_text("Version 1")
    move(conference, "T4", period="Afternoon")
    publish(conference)
    page.clock.fast_forward(15_000)
    expect(page.locator("footer")).to_contain_text("Version 2")
