import pytest
from django.urls import reverse

from conference.domain.solves.queries import SolveOptions, in_use
from conference.domain.solves.requests import start_solve
from conference.storage.programmes import load_programme
from scheduling.programme import Person, Programme, Ranking, Room, Talk
from scheduling.timetable.evaluation.assessment import assess
from tests.scheduling.seats.schools import talks_by_person
from tests.support import run_solve

PAGE = "/c/otters/seats/setup/"
API = "/api/v1/conferences/otters/seats/setup/"
TIMES = {"first_day": "2027-05-03", "days": 1, "hours": "09:00-10:30\n11:00-11:20"}


@pytest.fixture
def conference(make_conference):
    """What a form's responses give, and one room."""
    programme = Programme(
        rooms=(Room("gym"),),
        people=(Person("p"), Person("q")),
        talks=tuple(Talk(code, minutes=(30,), kind="workshop") for code in "ABC"),
        rankings=tuple(Ranking(p, talk, rank) for p in "pq" for rank, talk in enumerate("ABC", 1)),
    )
    return make_conference(programme, "otters")


def seats(conference, **numbers):
    return {f"seats{conference.talk_set.get(code=code).pk}": number for code, number in numbers.items()}


def plan(conference):
    solve = run_solve(start_solve(conference, "seats", SolveOptions(mode="plan")))
    conference.refresh_from_db()
    return conference.solve_set.get(pk=solve.pk)


def test_one_page_and_a_plan_lead_from_rankings_to_seats(conference, web):
    conference.room_set.all().delete()
    for name in ("overview", "seats"):
        assert PAGE in web.get(reverse(name, args=["otters"])).text
    assert web.post(PAGE, TIMES | seats(conference, A=1, B=1, C="")).status_code == 302
    for name in ("overview", "seats"):
        assert 'value="plan"' in web.get(reverse(name, args=["otters"])).text
    solve = plan(conference)
    programme = load_programme(conference)
    assert (solve.outcome, solve.out_of_date, in_use(solve), assess(programme).valid) == ("optimal", False, True, True)
    assert ({talk.id: talk.runs for talk in programme.talks}, len(programme.rooms)) == ({"A": 2, "B": 2, "C": 1}, 3)
    assert talks_by_person(programme.seats) == {"p": "AB", "q": "AB"}
    assert conference.timetable_set.count() == 1


def test_a_plan_waits_for_review_where_workshops_were_arranged_by_hand(conference, api):
    api.post(API, {"first_day": "2027-05-03", "hours": [{"start": "09:00", "end": "10:00"}]}, format="json")
    conference.timetable_set.update(edits=1)
    conference.refresh_from_db()
    solve = plan(conference)
    assert not conference.seat_set.exists()
    url = f"/api/v1/conferences/otters/solves/{solve.pk}/"
    assert b"A," in api.get(f"{url}timetable.csv").content
    conference.talk_set.get(code="C").delete()
    assert api.post(f"{url}use/").status_code == 409


def test_the_api_can_add_the_periods_alone(conference, api):
    times = {"first_day": "2027-05-03", "hours": [{"start": "09:00", "end": "10:00"}], "offer": False}
    assert api.post(API, times, format="json").status_code == 204
    assert (conference.period_set.count(), conference.timetable_set.count()) == (1, 0)


def test_too_many_periods_save_nothing(conference, web):
    page = web.post(PAGE, TIMES | {"days": 2} | seats(conference, A=1))
    assert "no more periods (4) than workshops (3)" in page.text
    assert not conference.period_set.exists() and conference.talk_set.get(code="A").seats is None


def test_once_there_are_periods_only_seats_change(conference, web):
    web.post(PAGE, TIMES | seats(conference, A=1, B=2))
    assert "first_day" not in web.get(PAGE).text
    assert "no periods yet" in web.post(PAGE, TIMES | seats(conference, B=9)).text
    web.post(PAGE, seats(conference, A=5))
    assert dict(conference.talk_set.values_list("code", "seats")) == {"A": 5, "B": 2, "C": None}


def test_the_api_does_the_same(conference, api):
    times = {"first_day": "2027-05-03", "hours": [{"start": "09:00", "end": "10:00"}]}
    assert [api.post(API, times, format="json").status_code for _ in range(2)] == [201, 409]
    assert api.put(API, {"seats": {"A": 4}}, format="json").status_code == 204
    assert api.put(API, {"seats": {"A": 7, "Z": 1}}, format="json").status_code == 400
    assert conference.talk_set.get(code="A").seats == 4


def test_the_page_makes_workshops_optional(conference, web):
    shown = {"initial-max_workshops": "", "initial-only_ranked": "False"}
    web.post(PAGE, shown | {"max_workshops": 1, "only_ranked": "on"})
    web.post(PAGE, shown | seats(conference, A=5))
    conference.refresh_from_db()
    assert (conference.max_workshops, conference.only_ranked) == (1, True)
