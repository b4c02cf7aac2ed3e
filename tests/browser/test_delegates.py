import re
from email import message_from_bytes, policy

import pytest
from playwright.sync_api import expect

from conference.domain.questionnaires.links import personal_link
from conference.domain.questionnaires.opening import close_questionnaire, open_questionnaire
from conference.storage.programmes import load_programme, save_seats
from scheduling.control import Control
from scheduling.jobs import solve
from tests.browser.checks import assert_accessible
from tests.conference.web.programmes import FAR_OFF, workshop_programme
from tests.mail_server import MailServer
from tests.support import wait_for


@pytest.fixture
def inbox(settings, start_worker):
    """What a real worker hands to a real mail server."""
    server = MailServer()
    server.start()
    settings.HAS_MAIL_SERVER = True
    start_worker("chores", EMAIL_URL=f"smtp://127.0.0.1:{server.port}")
    yield server.received
    server.stop()


def test_from_the_invitation_through_ranking_to_the_seat(inbox, page, new_page, make_conference):
    school = make_conference(workshop_programme(), "school")
    page.goto("/c/school/questionnaires/")
    page.get_by_role("link", name="Rank the workshops").click()
    page.get_by_label("Deadline").fill("2099-01-01T12:00")
    page.get_by_role("button", name="Open the questionnaire").click()
    page.get_by_role("button", name="Invite 3 people").click()
    wait_for(lambda: len(inbox) == 3)
    letter = next(envelope.content for envelope in inbox if envelope.rcpt_tos == ["ada@example.org"])
    link = re.search(r"http\S+", message_from_bytes(letter, policy=policy.default).get_content())[0]

    phone = new_page(width=390, has_touch=True)
    phone.goto(link)
    phone.get_by_role("link", name="Answer now").tap()
    monday, tuesday = phone.locator("[data-ballot]").first, phone.locator("[data-ballot]").last
    for title in ("Baking", "Carving", "Dyeing"):
        monday.get_by_role("button", name=f"Rank {title}").tap()
    monday.get_by_role("button", name="Move up: Carving").press("Enter")
    expect(monday.locator("b")).to_have_text(["Carving", "Baking", "Dyeing"])
    handles = monday.locator("[data-handle]")
    handles.last.drag_to(handles.first, target_position={"x": 10, "y": 2})
    expect(monday.locator("b")).to_have_text(["Dyeing", "Carving", "Baking"])
    monday.get_by_role("button", name="Leave out: Baking").tap()
    tuesday.get_by_role("button", name="Rank Carving").tap()
    assert_accessible(phone)
    phone.get_by_role("button", name="Done").tap()
    expect(phone.get_by_text("Answered")).to_be_visible()
    stored = set(school.ranking_set.values_list("talk__title", "run", "rank"))
    assert stored == {("Dyeing", 1, 1), ("Carving", 1, 2), ("Carving", 2, 1)}

    save_seats(school, solve(load_programme(school), "seats", Control(seconds=60)).seats)
    page.goto("/c/school/versions/")
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text("Public now")).to_be_visible()
    phone.reload()
    expect(phone.locator(".item", has_text="Your seat")).to_contain_text(["Dyeing room", "Carving room"])
    assert_accessible(phone)


def test_wishes_are_saved_as_you_go_and_a_failed_save_is_retried(new_page, conference):
    conference.talk_set.filter(code="T3").update(abstract="Seaweed, at length.")
    questionnaire = open_questionnaire(conference, "wishes", deadline=FAR_OFF)
    kim = conference.person_set.get(code="kim")
    phone = new_page(width=390)
    phone.goto(personal_link(kim) + "wishes/")
    talks, status = phone.locator(".choice:visible"), phone.get_by_role("status")
    phone.get_by_label("Track").select_option(label="Coasts")
    expect(talks).to_have_count(2)
    phone.get_by_label("Search").fill("KELP")
    expect(talks).to_have_count(1)
    talks.get_by_role("link", name="Abstract").click()
    expect(talks).to_contain_text("Seaweed, at length.")
    talks.get_by_label("Interested").check()
    expect(status).to_have_text("Saved")
    assert_accessible(phone)

    phone.route("**/wishes/", lambda route: route.fulfill(body="Sign in to the venue's network"))
    talks.get_by_label("Keen").check()
    expect(status).to_contain_text("Not saved yet")
    expect(phone.get_by_role("button", name="Try again")).to_be_visible()
    assert kim.wishes.get().weight == 1
    phone.unroute("**/wishes/")
    expect(status).to_have_text("Saved")
    assert kim.wishes.get().weight == 2

    close_questionnaire(questionnaire)
    talks.get_by_label("No").check()
    expect(status).to_contain_text("The deadline passed")
