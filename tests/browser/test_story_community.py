"""A community conference, from the organiser's own workbook to a schedule on its own website."""

from collections import Counter
from datetime import time, timedelta
from itertools import combinations, pairwise
from zipfile import ZipFile

from playwright.sync_api import expect

from conference.models import Conference, Solve
from conference.storage.programmes import load_programme
from scheduling.common.grouping import grouped
from scheduling.common.timeline import meetings
from tests.browser.checks import assert_accessible
from tests.conference.web.publishing.test_appearance import picture
from tests.support import ROOT, run_solve, wait_for

WORKBOOK = ROOT / "tests/conference/formats/spreadsheets/files/community-talks.xlsx"
HALLS, LAB = ("Main hall", "East hall", "West hall"), "Workshop room"
KEYNOTE, COLOUR = "Opening keynote: Python at 35", "rgb(122, 31, 162)"
BETWEEN_TALKS = timedelta(minutes=5)


def upload(page):
    page.goto("/")
    page.get_by_label("Name").first.fill("PyFen")
    page.get_by_role("button", name="Create and upload a file").click()
    page.get_by_label("Files").set_input_files(WORKBOOK)
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("The upload has been imported.")).to_be_visible()


def set_up_the_days(page):
    """Keeps the proposal's two days, four rooms, breaks and keynotes, and says the rest."""

    def row(name):
        return page.get_by_role("group", name=name, exact=True)

    page.get_by_role("link", name="Overview").click()
    page.get_by_role("link", name="Set up the days").click()
    expect(page.locator("#days-rows > li")).to_have_count(2)
    expect(page.locator("#rooms-rows > li")).to_have_count(4)
    row("Day 1").get_by_label("Until").fill("18:00")
    for number, name in enumerate((*HALLS, LAB), 1):
        row(f"Room {number}").get_by_label("Name").fill(name)
    row("Room 4").get_by_label("Is for").select_option(label="Only Workshop")
    row("Fixed item 2").get_by_label("In", exact=True).select_option(label="East hall")

    page.get_by_role("button", name="Close a room for a time").click()
    row("Closure 1").get_by_label("Room").select_option(label="Main hall")
    row("Closure 1").get_by_label("On", exact=True).select_option("2")
    row("Closure 1").get_by_label("Closed from").fill("15:00")

    page.get_by_role("button", name="Add a fixed item").click()
    row("Fixed item 3").get_by_label("Talk, or a new title").fill("Lightning talks")
    row("Fixed item 3").get_by_label("At", exact=True).fill("17:00")
    page.get_by_role("button", name="Save the days").click()
    expect(page.get_by_text("The days are saved.")).to_be_visible()


def add_the_rules(page):
    page.get_by_role("link", name="Rules", exact=True).first.click()

    def add(relation):
        page.get_by_text("Add a rule", exact=True).click()
        page.get_by_label("Which talks").select_option("level=beginner")
        page.get_by_label("Not counting").select_option("type=Workshop")
        page.get_by_label("What holds").select_option(label=relation)
        page.get_by_role("button", name="Add this rule").click()

    add("are at most … at a time")
    expect(page.locator("#own .entries").get_by_role("link", name="level beginner")).to_have_count(1)
    add("are spread evenly over the days")
    expect(page.locator("#own .entries").get_by_role("link", name="level beginner")).to_have_count(2)


def solve(page):
    page.get_by_role("link", name="Solve", exact=True).first.click()
    page.get_by_role("button", name="Start solving").click()
    run_solve(wait_for(Solve.objects.first), iterations=200_000)
    page.get_by_role("link", name="See the timetable").click()
    expect(page.get_by_role("link", name="Lightning talks")).to_be_visible()


def assert_fit_to_print(programme):
    held = meetings(programme)
    first_day = held[0].start.date()
    of_type = grouped(held, lambda m: m.talk.type)
    talks = sorted(of_type["Talk"] + of_type["Long talk"], key=lambda m: m.start)
    plenaries = of_type["Keynote"] + of_type["Lightning talks"]
    assert len(held) == 48

    assert [((m.start.date() - first_day).days, m.start.hour) for m in plenaries] == [(0, 9), (1, 17), (0, 17)]
    for plenary in plenaries:
        assert [m for m in held if m.start < plenary.end + BETWEEN_TALKS and plenary.start < m.end] == [plenary]

    assert {m.end - m.start for m in talks} == {timedelta(minutes=25), timedelta(minutes=45)}
    for session in grouped(talks, lambda m: (m.period.id, m.room.id)).values():
        assert session[0].start == session[0].period.start
        assert all(b.start - a.end == BETWEEN_TALKS for a, b in pairwise(session))
        assert len({m.talk.track for m in session}) == 1

    assert [m for m in held if m.room.label == LAB] == of_type["Workshop"]
    assert {m.end - m.start for m in of_type["Workshop"]} == {timedelta(hours=3, minutes=30)}  # With the coffee.
    assert all(m.end.time() <= time(15) for m in held if m.room.label == HALLS[0] and m.start.date() > first_day)

    beginners = [m for m in talks if "level=beginner" in m.talk.tags]
    assert not any(a.overlaps(b) for a, b in combinations(beginners, 2))
    assert sorted(Counter(m.start.date() for m in beginners).values()) == [7, 8]

    last_talks = [max(day, key=lambda m: m.end) for day in grouped(talks, lambda m: m.start.date()).values()]
    assert abs(last_talks[1].end - last_talks[0].end - timedelta(days=1)) <= timedelta(minutes=45)
    assert all(any(other is not m and other.overlaps(m) for other in talks) for m in talks), "a talk runs alone"
    half_days = grouped(talks, lambda m: (m.start.date(), m.start.hour < 13))
    assert [{m.room.label for m in half} for half in half_days.values()] == [set(HALLS)] * 4


def publish(page):
    page.get_by_role("link", name="Publish", exact=True).first.click()
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text("Public now")).to_be_visible()


def give_it_its_look(page):
    """The workbook has the bios and links to most photos. The logo and one photo are uploaded."""
    image = {"name": "picture.png", "mimeType": "image/png", "buffer": picture("PNG", (300, 300)).read()}
    page.get_by_role("link", name="Publish", exact=True).first.click()
    page.get_by_role("link", name="Appearance").click()
    page.get_by_label("Colour").fill("#7a1fa2")
    page.get_by_label("Upload a logo").set_input_files(image)
    page.get_by_label("Introduction").fill("Two days of **Python** in the Fens.")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Photos and bios").click()
    page.get_by_role("link", name="Tiago Rahman").click()
    page.get_by_label("Upload a photo").set_input_files(image)
    page.get_by_role("button", name="Save").click()


def put_it_on_the_website(page, folder):
    """Pastes the embed into the conference's home page, and unpacks the static copy beside it."""
    page.get_by_text("Put it on your own website").click()
    code = page.locator("pre").inner_text()
    (folder / "index.html").write_text(f"<!doctype html><h1>PyFen</h1>{code}")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the static copy").click()
    ZipFile(download.value.path()).extractall(folder / "schedule")


def assert_shows_the_keynote(page):
    page.emulate_media(color_scheme="light")
    expect(page.get_by_role("heading", name=KEYNOTE)).to_be_visible()
    expect(page.locator(".band")).to_have_css("background-color", COLOUR)
    expect(page.get_by_text("Tiago Rahman is a developer in Porto")).to_be_visible()
    expect(page.locator(".logo")).to_have_js_property("naturalWidth", 300)
    expect(page.locator(".credits img")).not_to_have_js_property("naturalWidth", 0)


def open_from_the_embed(visitor, website, title):
    """Finds a talk in the embed, whose frame shrinks to fit, and returns the talk's page."""
    visitor.goto(website)
    frame, inside = visitor.locator("iframe"), visitor.frames[1]
    expect(inside.locator(".talk:visible")).to_have_count(48)
    expect(inside.locator("html")).to_have_css("color-scheme", "light")  # As the page around it is.
    expect(inside.locator(".talk img").first).not_to_have_js_property("naturalWidth", 0)
    visitor.wait_for_function("document.querySelector('iframe').offsetHeight > 1500")
    inside.get_by_label("Search").fill(title)
    visitor.wait_for_function("document.querySelector('iframe').offsetHeight < 800")
    assert inside.evaluate("document.documentElement.scrollHeight") <= frame.bounding_box()["height"]
    with visitor.expect_popup() as opened:
        inside.get_by_role("link", name=title).click()
    return opened.value


def add_slides_and_a_video(page):
    page.get_by_role("link", name="Slides and videos").click()
    page.get_by_label("Link to the slides: Lightning talks").fill("https://example.org/lightning.pdf")
    page.get_by_label("Link to the video: Lightning talks").fill("https://example.org/lightning")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved.")).to_be_visible()


def test_a_community_conference_gets_its_schedule_onto_its_website(page, new_page, host, tmp_path):
    visitor = new_page(width=390, color_scheme="dark")
    for each in (page, visitor):  # The workbook's photos are links, which must not leave this machine.
        each.context.route("https://example.org/**", lambda route: route.fulfill(status=404))
    upload(page)
    set_up_the_days(page)
    add_the_rules(page)
    solve(page)
    assert_fit_to_print(load_programme(Conference.objects.get()))

    give_it_its_look(page)
    publish(page)
    put_it_on_the_website(page, tmp_path)
    assert_shows_the_keynote(open_from_the_embed(visitor, host.url, KEYNOTE))
    visitor.goto(f"{host.url}/schedule/")
    visitor.get_by_role("link", name=KEYNOTE).click()
    assert_shows_the_keynote(visitor)
    assert_accessible(visitor, schemes=["dark"])

    add_slides_and_a_video(page)
    publish(page)
    talk = open_from_the_embed(visitor, host.url, "Lightning talks")
    expect(talk.get_by_role("link", name="Slides")).to_have_attribute("href", "https://example.org/lightning.pdf")
    expect(talk.get_by_role("link", name="Video")).to_have_attribute("href", "https://example.org/lightning")
