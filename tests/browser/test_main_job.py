from dataclasses import replace

from playwright.sync_api import expect

from conference.formats.folder.writer import folder_zip
from tests.support import small_programme


def test_a_conference_goes_from_a_file_to_the_published_schedule(page, new_page, start_worker, tmp_path):
    start_worker("solves")
    source = tmp_path / "otters.zip"
    source.write_bytes(folder_zip(replace(small_programme(), timetable=())))
    stranger, schedule = new_page().request, "/api/v1/conferences/otter-days/schedule/"

    page.goto("/")
    page.get_by_label("Name").first.fill("Otter Days")
    page.get_by_role("button", name="Create and upload a file").click()
    page.get_by_label("Files").set_input_files(source)
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("The upload has been imported.")).to_be_visible()

    page.get_by_role("link", name="Solve", exact=True).first.click()
    page.get_by_role("button", name="Start solving").click()
    expect(page.get_by_role("heading", name="4 of 4 wishes can be attended")).to_be_visible(timeout=180_000)

    page.get_by_role("link", name="See the timetable").click()
    for talk in small_programme().talks:
        expect(page.get_by_role("link", name=talk.title)).to_be_visible()
    page.get_by_role("link", name="Conflict report").click()
    expect(page.get_by_text("4 of 4 wishes")).to_be_visible()

    assert stranger.get(schedule).status == 404
    page.get_by_role("link", name="Publish", exact=True).click()
    page.get_by_role("button", name="Publish").click()
    page.wait_for_load_state()
    published = stranger.get(schedule).text()
    assert all(talk.title in published for talk in small_programme().talks)
