"""A community conference, from the organiser's own workbook to a timetable that is fit to print."""

from collections import Counter
from datetime import time, timedelta
from itertools import combinations, pairwise

from playwright.sync_api import expect

from conference.models import Conference
from conference.storage.programmes import load_programme
from scheduling.common.grouping import grouped
from scheduling.common.timeline import meetings
from tests.support import ROOT

WORKBOOK = ROOT / "tests/conference/formats/spreadsheets/files/community-talks.xlsx"
HALLS, LAB = ("Main hall", "East hall", "West hall"), "Workshop room"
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
    page.get_by_role("link", name="See the timetable").click(timeout=180_000)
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


def test_a_community_conference_gets_a_timetable_that_is_fit_to_print(page, start_worker):
    start_worker("solves")
    upload(page)
    set_up_the_days(page)
    add_the_rules(page)
    solve(page)
    assert_fit_to_print(load_programme(Conference.objects.get()))
