"""The story of a delegate on a phone: 390 px wide, with poor reception and no account."""

from datetime import UTC, datetime, timedelta
from threading import Event

import pytest
from playwright.sync_api import expect

from conference.domain.publishing.appearance import save_appearance
from conference.domain.publishing.versions import publish
from conference.domain.questionnaires.links import personal_token
from conference.web.publishing import public
from scheduling.programme import Period, Placement, Programme, Room, Talk
from tests.browser.checks import assert_accessible
from tests.browser.test_public_schedule import downloaded_events, star, titles
from tests.conference.web.programmes import move


@pytest.fixture
def phone(new_page):
    return new_page(width=390, has_touch=True, is_mobile=True)


def test_from_marking_talks_to_reading_them_with_no_network(phone, conference, monkeypatch):
    conference.talk_set.filter(code="T3").update(abstract="Mostly about *úrchins*.")
    save_appearance(conference, {"colour": "#ffd400"})
    publish(conference)

    # Before the conference, a shared link leads to one track. They look at the rest, and mark a talk.
    phone.goto("/p/otters/?track=Rivers")
    expect(titles(phone).first).to_be_in_viewport()
    phone.get_by_role("link", name="Show everything").tap()
    expect(titles(phone)).to_have_count(4)
    star(phone, "Counting otters").tap()
    expect(phone.get_by_text("Saved for reading offline")).to_be_visible()
    assert phone.context.new_cdp_session(phone).send("Page.getAppManifest")["errors"] == []
    assert_accessible(phone)
    phone.get_by_role("link", name="Counting otters").tap()
    assert downloaded_events(phone, "Add to my calendar") == 1

    # The organisers move a talk, and the phone follows.
    move(conference, "T4", period="Afternoon")
    publish(conference)
    phone.evaluate("dispatchEvent(new Event('online'))")
    expect(phone.get_by_text("The schedule has been updated")).to_be_visible()
    with phone.expect_navigation():
        phone.get_by_role("button", name="Show the new one").tap()

    # On the day the network gives no answer. The schedule opens all the same, at the present hour.
    answering = Event()
    monkeypatch.setattr(public, "published", lambda slug: answering.wait(30) and None)
    phone.set_viewport_size({"width": 390, "height": 500})
    phone.clock.set_fixed_time(datetime(2027, 5, 3, 12, 45, tzinfo=UTC))
    phone.goto("/p/otters/")
    expect(phone.locator("[data-key=T4]")).to_be_in_viewport(ratio=0.9)
    assert phone.evaluate("scrollY") > 100

    # Then there is none at all. Nothing on the site may help from here on.
    phone.context.set_offline(True)
    answering.set()
    phone.get_by_label("Search").press_sequentially("urchin")
    expect(titles(phone)).to_have_text(["Kelp forests"])
    star(phone, "Kelp forests").tap()
    phone.get_by_role("link", name="My day").tap()
    expect(titles(phone)).to_have_text(["Counting otters", "Kelp forests"])
    expect(phone.get_by_text("Clashes with “Kelp forests”")).to_be_visible()
    assert_accessible(phone)
    assert downloaded_events(phone, "Add all to my calendar") == 2
    star(phone, "Kelp forests").tap()
    expect(phone.get_by_text("Clashes with")).to_have_count(0)

    phone.get_by_role("link", name="Schedule", exact=True).tap()
    phone.get_by_role("link", name="Tides for beginners").tap()
    expect(phone.locator(".when")).to_contain_text("14:30–15:00")
    assert downloaded_events(phone, "Add to my calendar") == 1
    phone.get_by_role("link", name="Presenters").tap()
    expect(phone.get_by_role("link", name="Lee Madeup")).to_be_visible()


def test_a_long_list_opens_at_the_present_hour_too(phone, make_conference):
    start, places = datetime(2027, 5, 3, 9), [(slot, f"Room {room}") for slot in range(1, 17) for room in range(20)]
    programme = Programme(
        periods=(Period("Day", start, start + timedelta(hours=8), 30),),
        rooms=tuple(Room(f"Room {room}") for room in range(20)),
        talks=tuple(Talk(f"T{number}", minutes=(30,)) for number in range(len(places))),
        timetable=tuple(Placement(f"T{number}", "Day", *place) for number, place in enumerate(places)),
    )
    publish(make_conference(programme, "long"))
    phone.clock.set_fixed_time(datetime(2027, 5, 3, 14, 10, tzinfo=UTC))
    phone.goto("/p/long/")
    expect(phone.locator("#schedule.long [data-key=T200]")).to_be_in_viewport(ratio=1)


def test_my_day_opens_at_a_starred_workshop_that_is_still_on(phone, make_conference):
    start, slots = datetime(2027, 5, 3, 9), range(5, 9)
    programme = Programme(
        periods=(Period("Day", start, start + timedelta(hours=8), 30),),
        rooms=(Room("Hall"), Room("Lab")),
        talks=(Talk("Soldering", minutes=(180,)), *(Talk(f"T{slot}", minutes=(30,)) for slot in slots)),
        timetable=(Placement("Soldering", "Day", 1, "Lab"), *(Placement(f"T{n}", "Day", n, "Hall") for n in slots)),
    )
    publish(make_conference(programme, "long"))
    phone.set_viewport_size({"width": 390, "height": 500})
    phone.clock.set_fixed_time(datetime(2027, 5, 3, 11, 10, tzinfo=UTC))
    phone.goto("/p/long/")
    for talk in programme.talks:
        star(phone, talk.id).tap()
    phone.get_by_role("link", name="My day").tap()
    expect(phone.locator(".talk-note").first).to_be_visible()
    expect(phone.locator("[data-key=Soldering]")).to_be_in_viewport(ratio=0.9)


def test_with_a_personal_link_stars_are_wishes(phone, conference):
    publish(conference)
    phone.goto(f"/me/{personal_token(conference.person_set.get(code='ada'))}/")
    phone.get_by_role("link", name="Whole schedule").click()
    expect(star(phone, "Counting otters")).to_have_attribute("aria-pressed", "true")
    assert "#" not in phone.url
    with phone.expect_response(lambda answer: answer.request.method == "POST"):
        star(phone, "Counting otters").click()
    assert not conference.wish_set.filter(person__code="ada", talk__code="T1").exists()
    phone.get_by_role("button", name="Not you?").click()
    expect(phone.locator(".star[aria-pressed=true]")).to_have_count(0)
