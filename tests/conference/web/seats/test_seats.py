import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Barrier

import pytest
from django.db import connection
from django.urls import reverse

from conference.domain.seats import allocation as seats
from conference.errors import Refused
from conference.examples import winter_school
from conference.models import Conference
from conference.storage.programmes import load_programme, save_programme
from scheduling.programme import Person, Seat
from tests.scheduling.seats.schools import give_out, school, talks_by_person

API = "/api/v1/conferences/otters/seats/"


@pytest.fixture
def conference(make_conference):
    """A is full, and q and then r wait for it."""
    programme = school([{"A": 1, "B": 2, "C": 2}], {"p": "ABC", "q": "ABC", "r": "BAC", "late": "ABC"})
    people = (*programme.people[:2], Person("r", "=R <b>"), Person("late", attends=False))
    given = Seat("p", "A"), Seat("q", "B"), Seat("r", "C")
    return make_conference(replace(programme, people=people, seats=given), "otters")


def held(conference):
    return talks_by_person(load_programme(conference).seats)


def person_page(conference, code):
    return reverse("seats-person", args=["otters", conference.person_set.get(code=code).pk])


def run_page(conference, code):
    return reverse("seats-run", args=["otters", conference.talk_set.get(code=code).pk, 1])


def test_the_pages_show_results_demand_rosters_and_reasons(conference, web):
    for url, words in (
        (reverse("seats", args=["otters"]), "1 of 3 seats are a first choice"),
        (reverse("seats", args=["otters"]), "the total rank falls by 1"),
        (reverse("seats-demand", args=["otters"]), "Oversubscribed"),
        (reverse("seats-people", args=["otters"]) + "?q=r+<", "=R &lt;b&gt;"),
        (reverse("seats-sheets", args=["otters"]), "Signature"),
        (reverse("seats-rosters", args=["otters"]), "'=R <b>"),
        (run_page(conference, "A"), "Waiting list"),
        (person_page(conference, "q"), "2 people ranked it as high, for 1 seat"),
    ):
        assert words in web.get(url).text, url


def test_a_withdrawal_moves_no_one_until_a_promotion(conference, web):
    web.post(person_page(conference, "p"), {"do": "withdraw"})
    assert held(conference) == {"q": "B", "r": "C"}
    web.post(run_page(conference, "A"))
    assert held(conference) == {"q": "A", "r": "C"}
    web.post(reverse("seats-promote", args=["otters"]))
    assert held(conference) == {"q": "A", "r": "B"}


def test_a_registration_takes_the_best_free_seat(conference, web):
    web.post(person_page(conference, "late"), {"do": "register"})
    assert held(conference) == {"p": "A", "q": "B", "r": "C", "late": "B"}


def test_seats_are_fixed_and_released_by_hand_but_never_overfilled(conference, web):
    page = person_page(conference, "q")
    refused = web.post(page, {"do": "give", "run": "1:A"}, headers={"Referer": page}, follow=True)
    assert "A is full" in refused.text
    web.post(page, {"do": "give", "run": "1:C", "fixed": "on"})
    assert Seat("q", "C", pinned=True) in load_programme(conference).seats
    web.post(page, {"do": "release", "talk": "C"})
    assert "q" not in held(conference)


def test_fairness_is_saved_and_checked(conference, web, api):
    for value in ("70", "101", "x"):
        web.post(reverse("seats-fairness", args=["otters"]), {"fairness": value})
    assert api.get(API + "summary/").json()["fairness"] == 70
    assert [api.put(API + "fairness/", {"fairness": n}).status_code for n in (30, -1)] == [200, 400]
    assert Conference.objects.get().fairness == 30


def test_the_api_reads_it_all(conference, api):
    summary = api.get(API + "summary/").json()
    assert summary["histogram"] == [{"rank": n, "seats": 1} for n in (1, 2, 3)]
    assert summary["extra_seats"] == [{"talk": "A", "run": 1, "filled": 0, "ranks": 1}]
    assert api.get(API).json()["results"][0] == {"person": "p", "talk": "A", "run": 1, "rank": 1, "pinned": False}
    assert [move["person"] for move in api.get(API + "workshops/A/1/").json()["waiting"]] == ["q", "r"]
    assert api.get(API + "people/q/").json()["waiting"] == [{"talk": "A", "run": 1, "position": 1}]
    assert {api.get(API + path).status_code for path in ("people/nobody/", "workshops/A/2/")} == {404}


def test_the_api_makes_late_changes(conference, api):
    assert api.post(API + "promote/", {"talk": "A"}).status_code == 409
    assert api.post(API, {"person": "late", "talk": "B"}).status_code == 400
    api.post(API + "withdraw/", {"person": "p"})
    assert api.post(API + "promote/", {"talk": "A"}).json()[0]["instead"] == {"talk": "B", "run": 1}
    api.post(API + "register/", {"person": "late"})
    api.post(API, {"person": "r", "talk": "B"})
    api.post(API + "release/", {"person": "q", "talk": "A"})
    assert set(load_programme(conference).seats) == {Seat("late", "B"), Seat("r", "B", pinned=True)}


@pytest.mark.parametrize(("role", "read", "write"), [("viewer", 200, 403), (None, 404, 404)])
def test_only_editors_change_seats(conference, member, role, read, write):
    (web, api), page = member(role), person_page(conference, "p")
    assert (web.get(page).status_code, web.post(page, {"do": "withdraw"}).status_code) == (read, write)
    assert (api.get(API).status_code, api.post(API + "withdraw/", {"person": "p"}).status_code) == (read, write)
    assert "p" in held(conference)


def test_a_large_school_takes_few_queries(conference, web, django_assert_max_num_queries):
    programme = winter_school.build()
    save_programme(conference, replace(programme, seats=give_out(programme).seats))
    assert "of 960 seats" in web.get(reverse("seats", args=["otters"])).text
    for name in ("seats", "seats-demand", "seats-people", "seats-sheets"):
        with django_assert_max_num_queries(9):
            web.get(reverse(name, args=["otters"]))


def test_requests_at_once_never_overfill_or_double_book(transactional_db, make_conference):
    choices = {f"p{n}": "ABC" for n in range(6)} | {"late": "ABC"}
    given = tuple(Seat(f"p{n}", "C") for n in range(6))
    conference = make_conference(replace(school([{"A": 1, "B": 2, "C": 6}], choices), seats=given))
    changes = [
        *(lambda own, talk=talk: seats.promote(own, talk, 1) for talk in "AABBB"),
        lambda own: seats.register(own.person_set.get(code="late")),
        lambda own: seats.give_seat(own.person_set.get(code="p0"), "A", 1, fixed=False),
        seats.promote_all,
    ]
    gate = Barrier(len(changes))

    def attempt(change):
        own = Conference.objects.get(pk=conference.pk)
        gate.wait()
        try:
            return change(own)
        except Refused:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(len(changes)) as pool:
        list(pool.map(attempt, changes))
    seats.promote_all(conference)
    assert sorted(held(conference).values()) == list("ABBCCCC")


def test_a_latecomer_is_added_and_seated_in_one_step(conference, web):
    before, page = held(conference), reverse("seats-people", args=["otters"])
    assert "valid email" in web.post(page, {"name": "Zed", "email": "zed"}).text
    assert "1 free seat was given" in web.post(page, {"name": "Zed", "email": ""}, follow=True).text
    after = held(conference)
    assert after.pop(conference.person_set.get(name="Zed").code) and after == before


def test_someone_who_does_not_attend_has_missed_nothing(conference, web):
    assert "Why not" not in web.get(person_page(conference, "late")).text


def test_a_first_choice_held_in_another_period_is_not_missed(make_conference, web):
    programme = school([{"A": 2, "B": 2}, {"A": 2, "B": 2}], {"p": "AB"})
    conference = make_conference(replace(programme, seats=give_out(programme).seats), "otters")
    page = web.get(person_page(conference, "p")).text
    assert "Choice 2" in page and "Why not" not in page


def test_results_and_sheets_speak_of_people(make_conference, web):
    programme = school([{"A": 2, "B": 2}, {"A": 2, "B": 2}], {"p": "A", "q": "A"})
    people = Person("p", category="Class 7B"), Person("q")
    make_conference(replace(programme, people=people, seats=give_out(programme).seats), "otters")
    results = web.get(reverse("seats", args=["otters"])).text
    assert "2 people have a first choice" in results and re.search(r"<dd>\s*Not ranked\s*</dd>", results)
    assert "Class 7B" in web.get(reverse("seats-sheets", args=["otters"])).text
