"""A school's workshop day, from the teacher's three files to the slips. The files are made up, and hold two classes."""

from collections import Counter
from pathlib import Path

from playwright.sync_api import expect

from conference.models import Conference
from conference.storage.programmes import load_programme
from scheduling.seats.check import score
from scheduling.seats.problem import SeatsProblem
from tests.browser.checks import assert_accessible

FILES = [Path(__file__).parent / "files" / f"school-{name}.csv" for name in ("workshops", "pupils", "responses")]
FROM_YEAR_9 = {"Chemistry explosions", "Welding", "Climbing"}


def enter(tablet, code):
    tablet.get_by_label("The code on your card").fill(code)
    tablet.keyboard.press("Enter")
    expect(tablet.get_by_role("button", name="Done")).to_be_visible()
    tablet.wait_for_load_state()


def rank(device, *titles):
    for title in titles:
        device.get_by_role("button", name=f"Rank {title}").click()
    device.get_by_role("button", name="Done").click()


def test_a_teacher_gets_from_three_files_to_the_slips(page, new_page, start_worker):
    start_worker("solves")
    page.goto("/")
    page.get_by_label("Name").first.fill("Elm School")
    page.get_by_label("A workshop day").check()
    page.get_by_role("button", name="Create and upload a file").click()
    page.get_by_label("Files").set_input_files(FILES)
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Confirm the answers and import").click()
    page.get_by_role("link", name="See the next step").click()
    page.get_by_role("link", name="Set up the workshops").click()
    page.get_by_label("Periods of each day").fill("9:00-10:15\n10:45-12:00\n13:00-14:15")
    page.get_by_role("button", name="Save the times and seats").click()
    school = Conference.objects.get(slug="elm-school")

    page.get_by_role("link", name="Ask for rankings").click()
    page.get_by_role("link", name="Rank the workshops").click()
    page.get_by_role("button", name="Open the questionnaire").click()
    page.get_by_role("link", name="Print cards with QR codes").click()
    page.get_by_role("link", name="who have not answered").click()
    expect(page).to_have_url("/c/elm-school/questionnaires/rankings/cards/?state=waiting")
    first, late, *_ = page.locator(".short-code").all_inner_texts()
    uploaded = school.ranking_set.count()

    tablet = new_page(width=800)
    tablet.clock.install()
    tablet.goto("/code/")
    enter(tablet, first)
    rank(tablet, "Chess", "Comics")
    expect(tablet.get_by_text("Pass this on")).to_be_visible()
    assert school.ranking_set.count() == uploaded + 2
    tablet.go_back()
    expect(tablet.get_by_label("The code on your card")).to_have_value("")
    enter(tablet, late)
    tablet.clock.fast_forward("03:01")
    expect(tablet.get_by_role("heading", name="Enter your code")).to_be_visible()

    page.get_by_role("link", name="Overview").click()
    page.get_by_role("button", name="Plan now").click()
    page.get_by_role("link", name="See the seats").click(timeout=180_000)

    enter(tablet, late)
    expect(tablet.locator("[data-ballot]")).to_have_count(1)
    rank(tablet, "Baking")
    expect(tablet.get_by_text("Pass this on")).to_be_visible()
    assert set(school.ranking_set.values_list("run", flat=True)) == {0}

    page.get_by_role("navigation", name="Workshop seats").get_by_role("link", name="People").click()
    page.get_by_text("Register a latecomer").click()
    page.get_by_label("Their name").fill("Zed Newcomer")
    page.get_by_label("Class or category").select_option("9A")
    page.get_by_label("Year").select_option("9")
    page.get_by_label("Their choices").fill("climb, chess")
    assert_accessible(page)
    page.get_by_role("button", name="Add, and give the best free seats").click()
    expect(page.get_by_text("free seats were given")).to_be_visible()

    page.get_by_role("link", name="Overview").click()
    page.get_by_role("link", name="Print slips and lists").click()
    slips = page.locator(".cut-out")
    expect(slips).to_have_count(school.person_set.filter(attends=True).count())
    expect(slips.first).to_contain_text("7A")
    expect(slips.last).to_contain_text("Zed Newcomer 9A")
    expect(slips.last).to_contain_text("Climbing")
    page.get_by_role("link", name="Lists by workshop").click()
    expect(page.locator(".sheet", has_text="Climbing").filter(has_text="Zed Newcomer")).to_have_count(1)

    programme = load_programme(Conference.objects.get(pk=school.pk))
    problem = SeatsProblem(programme)
    scored = score(problem, programme.seats)
    assert (scored.faults, scored.figures["empty"]) == ([], 0)
    rounds = Counter[str]()
    for seat in programme.seats:
        title, run = programme.talk[seat.talk].title, problem.run[seat.talk, seat.run]
        assert len(run.periods) == (2 if title in ("Pottery", "Welding") else 1)
        assert title not in FROM_YEAR_9 or programme.person[seat.person].category == "9A"
        rounds[seat.person] += len(run.periods)
    assert set(rounds.values()) == {3}
    assert programme.companions and scored.figures["friends"] == 0
