from playwright.sync_api import expect

from tests.browser.checks import assert_accessible
from tests.conference.web.programmes import move


def test_publication_and_notices(page, new_page, conference):
    page.goto("/c/otters/versions/")
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text("Public now: Version 1")).to_be_visible()
    move(conference, "T2", period="Afternoon", slot=1)

    visitor = new_page(width=390, java_script_enabled=False)
    visitor.goto("/p/otters/")
    visitor.get_by_label("Search").fill("weirs")
    visitor.get_by_role("button", name="Show").click()
    visitor.get_by_role("link", name="Dams, weirs and ladders").click()
    expect(visitor.locator(".card")).to_contain_text("09:30")

    page.reload()
    page.get_by_label("Name of this version").fill("After the flood")
    page.get_by_role("button", name="Publish").click()
    page.get_by_role("link", name="Review the notices").click()
    expect(page.locator("section.card")).to_contain_text(["Ben Sample", "Lee Madeup"])
    assert_accessible(page)
    page.get_by_role("button", name="Leave out Ben Sample").click()
    page.get_by_label("A note").fill("Sorry for the trouble.")
    page.get_by_role("button", name="Send 1 message").click()
    page.get_by_role("navigation", name="Conference").get_by_text("More", exact=True).click()
    page.get_by_role("link", name="Outbox").click()
    page.get_by_text("lee@example.org").click()
    expect(page.locator("pre")).to_contain_text("Sorry for the trouble.")

    visitor.reload()
    expect(visitor.locator(".card")).to_contain_text("14:00")
    visitor.get_by_role("link", name="Changes").click()
    expect(visitor.locator(".item")).to_contain_text("New time")

    abroad = new_page(width=390, timezone_id="Asia/Tokyo")
    abroad.goto("/p/otters/?view=list")
    abroad.get_by_role("link", name="Use my time zone").click()
    expect(abroad.locator(".talk").last).to_contain_text("21:00")
    assert_accessible(abroad)


def test_a_withdrawn_version_goes_offline(page, conference):
    page.goto("/c/otters/versions/")
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text("Public now: Version 1")).to_be_visible()
    assert page.request.get("/p/otters/").status == 200

    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Withdraw").click()

    expect(page.get_by_text("Nothing is public, since")).to_be_visible()
    assert page.request.get("/p/otters/").status == 404
    assert_accessible(page)
