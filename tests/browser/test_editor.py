import re
from dataclasses import replace
from datetime import timedelta

import pytest
from playwright.sync_api import expect

from conference.storage.programmes import load_programme, save_programme
from scheduling.programme import Break, Room, Span
from tests.browser.checks import assert_accessible
from tests.conference.rendering.test_grid import at, day_of
from tests.support import small_programme
from tests.timetable_support import solved

ROOT = "/c/otters/timetable/"


def opened(page):
    page.goto(f"{ROOT}edit/")
    expect(page.locator("#figures")).to_contain_text("wishes can be attended")
    return page


def talk(page, title):
    return page.get_by_role("button", name=re.compile(f"^{title}"))


def empty(page, time, room):
    return page.get_by_role("button", name=f"Empty, Mon 3 May {time}, {room}")


def places(conference):
    conference.refresh_from_db()
    return {p.talk: (p.period, p.slot, p.room) for p in load_programme(conference).timetable}


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def said(page, text):
    expect(page.locator("#status")).to_contain_text(text)


def test_dragging_shows_effects_and_can_be_undone(page, conference):
    before = places(conference)
    page.mouse.move(*centre(talk(opened(page), "Counting otters")))
    page.mouse.down()
    page.mouse.move(*centre(empty(page, "14:00", "Hall A")), steps=4)
    expect(empty(page, "14:00", "Hall A")).to_contain_text("1 fewer missed wish")
    expect(page.locator("#board")).to_contain_text("Lee Madeup is presenting in Hall A")
    page.mouse.up()
    expect(page.locator("#figures")).to_contain_text("4 of 4 wishes")
    assert places(conference)["T1"] == ("Afternoon", 1, "Hall A")

    page.get_by_role("button", name="Undo").click()
    said(page, "Undone")
    assert places(conference) == before

    talk(page, "Coasts").drag_to(talk(page, "Dams"))
    said(page, "Swapped the sessions")
    talk(page, "Tides").drag_to(page.locator("#tray"))
    expect(page.locator("#tray")).to_contain_text("Tides for beginners")
    assert places(conference) == {"T1": before["T3"], "T2": before["T4"], "T3": before["T1"]}


def test_the_same_by_keyboard(page, conference):
    before = places(conference)
    talk(opened(page), "Rivers").focus()
    for key in ("ArrowDown", "Enter", "ArrowDown", "ArrowDown", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator(":focus")).to_have_accessible_name(re.compile("14:00, Hall B: 1 fewer missed wish"))
    assert_accessible(page)
    page.keyboard.press("Enter")
    said(page, "Put “Counting otters” in Hall B")
    expect(talk(page, "Counting otters")).to_be_focused()
    page.keyboard.press("p")
    said(page, "Pinned")
    for key, answer in (("Control+z", "Undone: Pinned"), ("Control+z", "Undone: Put")):
        page.keyboard.press(key)
        said(page, answer)
    assert places(conference) == before
    page.keyboard.press("Control+y")
    said(page, "Redone")
    page.keyboard.press("Delete")
    said(page, "in the tray")
    talk(page, "Counting otters").press("Enter")
    expect(page.locator("#suggestions")).to_contain_text("★1")
    page.keyboard.press("1")
    page.keyboard.press("Enter")
    said(page, "Put “Counting otters” in Hall A")
    assert places(conference)["T1"][0] == "Afternoon"


def test_a_finger_drags_and_taps(new_page, web, conference):
    page = opened(new_page(web, 390, has_touch=True))
    page.locator("#scroller").evaluate("board => board.scrollIntoView()")
    start, end = centre(talk(page, "Kelp").locator(".grip")), centre(empty(page, "14:00", "Hall A"))
    screen = page.context.new_cdp_session(page)
    for kind, points in (("touchStart", [start]), ("touchMove", [end]), ("touchMove", [end]), ("touchEnd", [])):
        if not points:
            page.wait_for_timeout(500)  # Lifting at speed is a flick, and Chromium swallows the tap after a flick.
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]})
    said(page, "Put “Kelp forests” in Hall A")
    talk(page, "Tides").tap()
    empty(page, "14:30", "Hall A").tap()
    said(page, "Put “Tides for beginners” in Hall A")
    assert [places(conference)[name] for name in ("T3", "T4")] == [("Afternoon", slot, "Hall A") for slot in (1, 2)]


def test_many_rooms_volunteers_days_and_names(page, make_conference):
    base = small_programme()
    rooms = (*(Room(f"Tent {number}") for number in range(60)), *base.rooms)
    talks = (replace(base.talks[0], presenters=(), volunteers=("lee", "ben")), *base.talks[1:])
    conference = make_conference(replace(base, rooms=rooms, talks=talks), "otters")
    expect(opened(page).locator(".grid-room")).to_have_count(2)
    page.get_by_label("Empty rooms (60)").check()
    page.get_by_label("Compact").check()
    expect(page.locator("#room-range")).to_have_text("Rooms 1–40 of 62")
    page.get_by_role("button", name="Next rooms").click()
    expect(page.locator("#room-range")).to_have_text("Rooms 41–62 of 62")
    page.get_by_label("Track", exact=True).select_option("Rivers")
    expect(page.locator(".grid-room")).to_have_text([re.compile("Hall A")])
    talk(page, "Counting otters").click()
    page.get_by_label("Given by").select_option("ben")
    said(page, "Gave “Counting otters” to Ben Sample")
    page.get_by_role("button", name="Pin this day").click()
    said(page, "Pinned 4 talks")
    talk(page, "Rivers").click()
    page.get_by_role("link", name="Name and chairs", exact=True).click()
    page.get_by_label("Name", exact=True).fill("Upstream")
    page.get_by_label("Chairs", exact=True).fill("Ada Example")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("textbox", name=re.compile("Chairs ?, Mon 3 May 09:00, Hall A"))).to_have_value(
        "Ada Example"
    )
    assert {(p.volunteer, p.pinned) for p in load_programme(conference).timetable} == {("ben", True), ("", True)}


def test_a_search_and_a_broken_rule_lead_to_their_talks(page, make_conference):
    base = small_programme()
    morning = base.periods[0]
    later = replace(morning, id="Later", start=morning.start + timedelta(1), end=morning.end + timedelta(1))
    kim = replace(base.person["kim"], unavailable=(Span(later.start, later.end),))
    timetable = (*base.timetable[:2], *(replace(p, period="Later") for p in base.timetable[2:]))
    changes = {"periods": (*base.periods, later), "people": (*base.people[:3], kim), "timetable": timetable}
    make_conference(replace(base, **changes), "otters")
    expect(opened(page).locator(".grid-room")).to_have_text([re.compile("Hall A")])
    page.get_by_role("searchbox").fill("kelp")
    expect(talk(page, "Kelp")).to_be_in_viewport()
    expect(page.get_by_role("searchbox")).to_be_focused()
    page.get_by_role("searchbox").fill("counting")
    page.get_by_role("button", name="Broken hard rules").click()
    said(page, "Kim Placeholder is not available")
    expect(talk(page, "Tides")).to_be_in_viewport()

    page.goto(f"{ROOT}report/")
    broken = page.get_by_role("listitem").filter(has_text="not available for “Tides")
    broken.get_by_role("link", name="Show in the editor").click()
    expect(talk(page, "Tides")).to_be_focused()
    page.get_by_label("Compact").check()
    page.get_by_role("button", name="Mon 3 May", exact=True).click()
    talk(page, "Counting otters").click()
    expect(empty(page, "14:00", "Hall A")).to_contain_text(re.compile(r"No change|\d (more|fewer) [a-z]+"))
    assert_accessible(page)


def test_two_editors_at_once(page, new_page, conference, member):
    other = opened(new_page(member("editor")[0]))
    talk(other, "Counting otters").click()
    talk(opened(page), "Counting otters").click()
    empty(page, "14:00", "Hall A").click()
    said(page, "Put")
    empty(other, "14:30", "Hall B").click()
    expect(other.locator("#alert")).to_contain_text("owner@example.org got there first")
    expect(talk(other, "Counting otters")).to_have_accessible_name(re.compile("14:00, Hall A"))
    assert places(conference)["T1"] == ("Afternoon", 1, "Hall A")
    talk(other, "Kelp").drag_to(empty(other, "14:00", "Hall B"))
    said(page, "Changed meanwhile. another-editor@example.org: Put “Kelp forests”")


def test_a_cancellation_is_repaired_on_a_worker(page, conference, start_worker):
    start_worker("solves")
    programme, before = load_programme(conference), places(conference)
    morning = programme.periods[0]
    kim = replace(programme.person["kim"], unavailable=(Span(morning.start, morning.slot_start(2)),))
    save_programme(conference, replace(programme, people=(*programme.people[:3], kim)))
    page.goto(ROOT)
    expect(page.locator(".grid")).to_contain_text("Kim Placeholder is not available")
    assert page.locator(".grid").bounding_box()["y"] < 200
    page.get_by_role("button", name="Repair").click()
    page.get_by_role("link", name="See what would change").click(timeout=300_000)
    expect(page.get_by_role("heading", name="1 talk changes")).to_be_visible()
    assert places(conference) == before
    page.get_by_role("button", name="Use this timetable").click()
    expect(page.get_by_text("is now in use")).to_be_visible()
    assert [name for name, place in places(conference).items() if place != before[name]] == ["T3"]
    expect(page.locator(".talk-flagged")).to_have_count(0)


def test_from_the_report_to_a_comparison_on_a_phone(new_page, web, conference):
    solved(conference)
    page = new_page(web, 390)
    page.goto(ROOT)
    page.get_by_role("link", name="3 of 4 wishes can be attended").click()
    expect(page.locator(".heat")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Compare the two").click()
    expect(page.get_by_role("row", name="Wishes that can be attended")).to_contain_text("+1 better")
    expect(page.get_by_role("row", name="Kelp forests")).to_contain_text("Mon 3 May 14:00")
    expect(page.get_by_text("Ada Example gets")).to_be_visible()
    assert_accessible(page)


def test_the_board_shows_what_holds_a_room_without_being_placed_there(page, make_conference):
    rooms = [Room("East"), Room("Whole", contains=("East",)), Room("Lab")]
    cleaning = Break("Cleaning", at(10), at(10, 30), ("Whole",))
    make_conference(day_of(("Gala", "Whole", 0, 30), ("Long", "Lab", 0, 180), rooms=rooms, breaks=(cleaning,)), "halls")
    page.goto("/c/halls/timetable/edit/")
    page.get_by_label("Empty rooms").check()
    expect(page.locator(".grid-shadow")).to_have_text(["Gala, in Whole"])
    expect(page.locator(".grid-drawn")).to_contain_text(["Cleaning"])
    shadow, gala, first, last = (
        each.bounding_box()
        for each in (
            page.locator(".grid-shadow"),
            talk(page, "Gala"),
            *(empty(page, t, "East") for t in ("09:00", "09:30")),
        )
    )
    assert (shadow["y"], shadow["height"]) == (gala["y"], gala["height"])
    assert (gala["y"], gala["height"]) == pytest.approx((first["y"], last["y"] - first["y"]), abs=4)
    talk(page, "Long").click(position={"x": 20, "y": 3})
    empty(page, "09:30", "Lab").click()
    said(page, "Put “Long” in Lab")
