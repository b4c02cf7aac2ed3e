"""Takes the manual's screenshots, from made-up data: `pytest tests/browser/manual_pictures.py`. No other run does."""

from dataclasses import replace
from datetime import UTC, datetime
from io import BytesIO

from PIL import Image
from playwright.sync_api import expect

from conference.domain.conferences.creation import create_conference
from conference.domain.conferences.showcase import open_showcase
from conference.domain.solves.requests import start_solve
from conference.examples import showcase
from tests.browser import test_story_community as community
from tests.browser import test_story_school as school
from tests.support import ROOT, run_solve


def take(page, name, height=720):
    page.set_viewport_size({"width": page.viewport_size["width"], "height": height})
    page.wait_for_load_state("networkidle")
    picture = Image.open(BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(dither=Image.Dither.NONE).save(ROOT / f"docs/guides/pictures/{name}.png", optimize=True)


def test_the_days(page):
    community.upload(page)
    community.set_up_the_days(page)
    page.get_by_role("link", name="Times", exact=True).click()
    page.get_by_role("link", name="Set up the days").first.click()
    take(page, "days", 800)


def test_the_editor_and_the_schedule(page, new_page, owner):
    open_showcase(owner, "example")
    page.goto("/c/example/timetable/edit/")
    page.locator(".talk").nth(3).click()
    expect(page.get_by_text("missed wish").first).to_be_visible()
    take(page, "editor", 800)
    visitor = new_page()
    visitor.goto("/p/example/")
    take(visitor, "schedule", 850)

    phone = new_page(width=390, has_touch=True, is_mobile=True)
    phone.clock.set_fixed_time(datetime(2027, 9, 16, 8, 50, tzinfo=UTC))
    phone.goto("/p/example/")
    for talk in ("T6", "T13", "T2", "T29"):
        phone.locator(f"[data-key={talk}] .star").tap()
    phone.goto("/p/example/?day=2027-09-16")
    take(phone, "phone-schedule")
    phone.goto("/p/example/talks/T6/")
    take(phone, "phone-talk")
    phone.goto("/p/example/my-day/")
    take(phone, "phone-my-day")


def test_the_sessions(page, owner, settings):
    settings.SENTENCE_MODEL = "download"
    example = showcase.build()
    papers = tuple(
        replace(talk, track="", keywords=(talk.track.replace("Getting around", "Transport"),)) for talk in example.talks
    )
    conference = create_conference(owner, replace(example, talks=papers, tracks=(), wishes=()), "papers", "academic")
    run_solve(start_solve(conference, "timetable"))
    page.goto("/c/papers/timetable/sessions/names/")
    page.get_by_role("button", name="Assign chairs from the authors").click()
    page.reload()
    take(page, "chairs")
    page.goto("/c/papers/timetable/sessions/")
    page.get_by_role("heading", name="10:45").first.evaluate("heading => heading.scrollIntoView()")
    take(page, "sessions", 560)


def test_the_school(page, new_page, start_worker, settings):
    school.test_a_teacher_gets_from_three_files_to_the_slips(page, new_page, start_worker)
    settings.SITE_URL = "http://school.example.org"
    for name, path in {"cards": "questionnaires/rankings/cards/", "seats": "seats/", "slips": "seats/slips/"}.items():
        page.goto(f"/c/elm-school/{path}")
        take(page, name, 800 if name == "seats" else 620)
