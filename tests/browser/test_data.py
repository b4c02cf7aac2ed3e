from playwright.sync_api import expect

from conference.models import Conference
from conference.storage.programmes import load_programme
from tests.browser.checks import assert_accessible


def test_a_volunteer_gets_from_nothing_to_ready_to_solve(new_page, web):
    page = new_page(web, width=390, timezone_id="Europe/Lisbon")
    page.goto("/")
    page.get_by_label("Name").fill("Otter Days")
    page.get_by_role("button", name="Start empty").click()
    page.get_by_role("link", name="Add one by hand").click()

    page.get_by_label("Title").fill("Counting otters")
    page.get_by_label("Presenters").fill("Lee Madeup")
    page.get_by_role("button", name="Save and add another").click()
    expect(page.get_by_text("“Counting otters” is saved.")).to_be_visible()
    page.get_by_label("Title").fill("Kelp forests")
    presenters = page.get_by_label("Presenters")
    presenters.fill("made")
    expect(page.locator("#presenters-found option")).to_have_attribute("value", "Lee Madeup")
    for name in ("Lee Madeup", "Kim Placeholder"):
        presenters.fill(name)
        presenters.press("Enter")
        expect(page.get_by_role("checkbox", name=name)).to_be_checked()
    assert_accessible(page)
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_role("cell", name="Lee Madeup, Kim Placeholder")).to_be_visible()

    page.goto("/c/otter-days/")
    page.get_by_role("link", name="Set up the days").click()
    page.get_by_role("button", name="Save the days").click()
    expect(page.get_by_role("button", name="Solve now")).to_be_visible()

    page.goto("/c/otter-days/people/availability/")
    for period in range(1, 5):
        page.get_by_label(f"Kim Placeholder, Mon {period}").check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("The availability is saved.")).to_be_visible()
    page.goto("/c/otter-days/")
    expect(page.get_by_role("heading", name="Something does not fit yet")).to_be_visible()
    expect(page.get_by_text("“Kelp forests” has no time and room")).to_be_visible()
    expect(page.get_by_role("button", name="Do this").first).to_be_visible()
    page.get_by_text("Other fixes, and why").click()
    expect(page.get_by_role("link", name="Kelp forests", exact=True)).to_be_visible()
    assert_accessible(page)

    programme = load_programme(Conference.objects.get())
    assert programme.settings.time_zone == "Europe/Lisbon"
    assert programme.talk["kelp-forests"].presenters == ("lee-madeup", "kim-placeholder")
