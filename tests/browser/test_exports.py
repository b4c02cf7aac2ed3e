from playwright.sync_api import expect

from conference.domain.publishing.versions import publish
from tests.browser.checks import assert_accessible
from tests.conference.formats.support import read_file
from tests.support import small_programme


def test_download_the_workbook_and_find_a_room_s_calendar_on_a_phone(new_page, web, conference):
    publish(conference)
    page = new_page(web, width=390)
    page.goto("/c/otters/export/")
    with page.expect_download() as download:
        page.get_by_role("link", name="Excel workbook").click()
    assert read_file("a.xlsx", download.value.path().read_bytes()).programme.sorted() == small_programme().sorted()
    page.get_by_text("Rooms: a calendar for each (2)").click()
    link = page.get_by_role("link", name="Hall B")
    expect(link).to_be_visible()
    assert "SUMMARY:Kelp forests" in page.request.get(link.get_attribute("href")).text()
    assert_accessible(page)
