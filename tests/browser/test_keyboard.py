"""Where the focus is, and how far things are, for someone without a pointer."""

from playwright.sync_api import expect

from conference.domain.questionnaires.links import personal_link
from conference.domain.questionnaires.opening import open_questionnaire
from conference.storage.programmes import load_programme
from tests.browser.test_editor import empty, opened, said, talk
from tests.conference.web.programmes import FAR_OFF, workshop_programme


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_a_form_is_short_and_its_answer_takes_the_focus(page, conference):
    page.goto("/c/otters/periods/lay-out/")
    until = page.get_by_role("group", name="Day 1").get_by_label("Until")
    until.fill("noonish")
    until.press("Enter")
    expect(until).to_have_attribute("aria-invalid", "true")
    expect(until).to_be_focused()
    until.fill("18")
    expect(page.get_by_role("img", name="18:00")).to_be_visible()
    press(page, "Enter")
    expect(page.get_by_text("The days are saved.")).to_be_focused()
    assert "#" not in page.url

    page.goto("/c/otters/groups/setup/")
    page.get_by_label("Person", exact=True).fill("Nobody")
    page.get_by_label("Other person").fill("Ada Example")
    press(page, "Enter")
    expect(page.get_by_role("alert")).to_be_focused()
    expect(page.get_by_role("alert")).to_be_in_viewport()


def test_a_refused_sign_in_is_told_despite_autofocus(new_page):
    page = new_page()
    page.goto("/sign-in/")
    page.get_by_label("Email address").fill("nobody@example.org")
    page.get_by_label("Password").fill("wrong")
    press(page, "Enter")
    expect(page.get_by_role("alert")).to_be_focused()


def test_availability_is_one_stop_with_arrows_inside(page, conference):
    page.goto("/c/otters/people/availability/")
    page.get_by_role("button", name="Search").focus()
    press(page, "Tab", "ArrowUp", "ArrowLeft", "ArrowDown", "ArrowRight", "ArrowRight", "Space", "Tab", "Enter")
    expect(page.get_by_text("The availability is saved.")).to_be_visible()
    conference.refresh_from_db()
    assert [person.id for person in load_programme(conference).people if person.unavailable] == ["ben"]


def test_arrows_in_the_matrix_keep_to_a_column_and_step_over_zeros(page, conference):
    page.goto("/c/otters/wishes/matrix/")
    rows = page.locator(".matrix tbody tr")
    expect(rows.locator("td:first-of-type")).to_have_text(["1", "0", "1", "0"])
    page.get_by_role("button", name="Show").focus()
    press(page, "Tab", "ArrowRight", "ArrowDown", "ArrowDown")
    expect(rows.nth(2).locator("td:first-of-type a")).to_be_focused()


def test_the_editor_never_drops_the_focus(page, conference):
    talk(opened(page), "Counting otters").press("Enter")
    page.get_by_role("button", name="Put down").press("Enter")
    expect(talk(page, "Counting otters")).to_be_focused()
    press(page, "Enter")
    page.get_by_role("button", name="To the tray").press("Enter")
    expect(empty(page, "09:00", "Hall A")).to_be_focused()
    press(page, "ArrowDown", "Delete")
    said(page, "ladders” in the tray")
    press(page, "Shift+Tab", "ArrowRight")
    expect(talk(page, "Dams")).to_be_focused()
    press(page, "Control+z")
    said(page, "Undone")
    expect(talk(page, "Counting otters")).to_be_focused()
    undo = page.get_by_role("button", name="Undo")
    undo.press("Enter")
    expect(undo).to_be_disabled()
    expect(undo).to_be_focused()


def test_workshops_are_ranked_one_after_another(new_page, make_conference):
    school = make_conference(workshop_programme(), "school")
    open_questionnaire(school, "rankings", deadline=FAR_OFF)
    page = new_page(width=390)
    page.goto(personal_link(school.person_set.first()) + "rankings/")
    monday = page.locator("[data-ballot]").first
    monday.get_by_role("button", name="Rank Carving").press("Enter")
    press(page, "Enter", "Enter")
    expect(monday.locator(".ranked b")).to_have_text(["Carving", "Dyeing", "Baking"])
    expect(page.locator("[data-announce]")).to_have_text("Baking: choice 3")
