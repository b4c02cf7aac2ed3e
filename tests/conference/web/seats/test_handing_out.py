"""Slips, lists and the spreadsheet, and people's own booking."""

import io
import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook
from rest_framework.test import APIClient

from conference.domain.publishing.versions import publish
from conference.storage.programmes import load_programme
from scheduling.programme import Seat
from tests.conference.web.programmes import edit

SEATS = (Seat("ada", "W1", 1), Seat("ada", "W2", 2), Seat("ben", "W2", 1, pinned=True))


@pytest.fixture
def seated(school):
    classes = {"ada": "10A", "ben": "7B", "cy": "7B"}
    people = load_programme(school).people
    people = tuple(replace(p, name=p.name.replace("Cy", "=Cy"), attributes=(("Class", classes[p.id]),)) for p in people)
    edit(school, people=people, seats=SEATS)
    return school


def words(response):
    return " ".join(re.sub(r"<[^>]+>", " ", response.text).split())


def test_slips_and_lists_are_by_class_with_times_and_rooms(seated, web):
    slips = words(web.get("/c/school/seats/slips/"))
    assert re.findall(r"(\S+) (7B|10A)", slips) == [("=Cy", "7B"), ("Ben", "7B"), ("Ada", "10A")]
    assert "Monday 3 May 09:00–12:00 Baking Baking room Tuesday 4 May 09:00–12:00 Carving Carving room" in slips
    assert "10A Craft School Name Mon 09:00 Tue 09:00 Ada Baking" in words(web.get("/c/school/seats/classes/"))


def test_a_workshops_list_says_whose_it_is(seated, web):
    teacher = seated.person_set.create(code="crust", name="Ms Crust", attends=False)
    seated.talk_set.get(code="W1").presenters.add(teacher)
    assert "Baking room · Ms Crust" in words(web.get("/c/school/seats/sheets/"))


def test_the_spreadsheet_has_both_lists_and_no_formula(seated, web, api):
    for answer in (web.get("/c/school/seats/lists.xlsx"), api.get("/api/v1/conferences/school/seats/lists.xlsx")):
        book = load_workbook(io.BytesIO(answer.content))
        assert list(book["By class"].values)[3] == ("10A", "Ada", "Baking", "Baking room", "Carving", "Carving room")
        assert [row[::6] for row in book["By workshop"].values][1:] == [
            ("Baking", "Ada"), ("Carving", "Ben"), ("Carving", "Ada")
        ]  # fmt: skip
        assert (book["By class"]["B2"].value, book["By class"]["B2"].data_type) == ("=Cy", "s")


def test_booking_is_closed_until_the_organiser_allows_it(seated, client, web, me):
    page = f"{me(seated, 'cy')}seats/"
    assert client.post(page, {"talk": "W1", "run": "2"}).status_code == 409
    assert page not in client.get(me(seated, "cy")).text
    web.post("/c/school/seats/self-booking/", {"allowed": "yes"})
    assert page in client.get(me(seated, "cy")).text
    assert client.post(page, {"talk": "W1", "run": "2"}).status_code == 302
    assert set(load_programme(seated).seats) == {*SEATS, Seat("cy", "W1", 2)}


@pytest.fixture
def booking(seated, api, me):
    assert api.put("/api/v1/conferences/school/seats/self-booking/", {"self_booking": True}).data["self_booking"]
    return lambda person, talk, run: APIClient().post(f"/api/v1{me(seated, person)}seats/", {"talk": talk, "run": run})


def test_a_freed_seat_goes_to_whoever_comes_first(seated, booking):
    assert "has just become full" in booking("cy", "W1", 1).json()["detail"]
    moved = booking("ada", "W/3 ", 1).json()["runs"]
    assert [(run["title"], run["run"]) for run in moved if run["held"]] == [("Dyeing", 1), ("Carving", 2)]
    assert booking("cy", "W1", 1).status_code == booking("ada", "W2", None).status_code == 200
    assert set(load_programme(seated).seats) == {Seat("ada", "W/3 ", 1), SEATS[2], Seat("cy", "W1", 1)}


def test_no_one_books_what_they_may_not_have_or_leaves_a_pinned_seat(seated, booking):
    talks = load_programme(seated).talks
    edit(seated, talks=tuple(replace(talk, open_to=("Class=10A",)) if talk.id == "W1" else talk for talk in talks))
    refused = [booking("cy", "W1", 2), booking("ada", "W1", 2), booking("ben", "W2", None), booking("ben", "W/3 ", 1)]
    assert [answer.status_code for answer in refused] == [409] * 4
    assert set(load_programme(seated).seats) == set(SEATS)


def test_ones_own_schedule_follows_a_booking_before_the_next_publication(seated, booking, client, me):
    publish(seated)
    booking("ada", "W/3 ", 1)
    calendar = client.get(f"{me(seated, 'ada')}calendar.ics").text
    assert re.findall(r"SUMMARY:(\w+)", calendar) == ["Dyeing", "Carving"]
