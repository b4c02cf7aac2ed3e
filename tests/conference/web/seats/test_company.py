"""Who may attend, friends and quotas, through the pages, the API and the questionnaire."""

from dataclasses import replace
from datetime import datetime

import pytest

from conference.domain.publishing.versions import publish
from conference.domain.questionnaires.links import personal_token
from conference.domain.questionnaires.opening import open_questionnaire
from conference.domain.seats.allocation import register
from conference.domain.seats.booking import book, give_up, set_self_booking
from conference.errors import Conflict
from conference.storage.programmes import load_programme
from scheduling.programme import HARD, NEVER, Companion, Person, Quota, Ranking, Seat, Settings, Wish
from tests.scheduling.seats.schools import school, talks_by_person

API = "/api/v1/conferences/otters"


@pytest.fixture
def conference(make_conference):
    programme = school(
        [{"A": 3, "B": 3, "Welding": 3}, {"A": 3}], dict.fromkeys("pqr", ""), Welding={"open_to": ("year=9",)}
    )
    people = (
        Person("p", "Pia Vale", category="7A", attributes=(("year", "7"),), max_workshops=1),
        Person("q", "Quin Moor", category="7A"),
        Person("r", "Quin Moor", category="9B", attributes=(("year", "9"),)),
    )
    conference = make_conference(replace(programme, people=people, seats=(Seat("p", "B"), Seat("q", "B"))), "otters")
    open_questionnaire(conference, "rankings", deadline=datetime(2999, 1, 1), asks_friend=True)
    return conference


def token(conference, person="p"):
    return personal_token(conference.person_set.get(code=person))


def give(api, person, talk, run=1):
    return api.post(f"{API}/seats/", {"person": person, "talk": talk, "run": run}, format="json")


def test_hand_edits_keep_to_who_may_attend_and_to_the_limit(conference, api):
    assert "open to" in give(api, "p", "Welding").text
    assert "limit on workshops (1)" in give(api, "p", "A", 2).text
    assert give(api, "r", "Welding").status_code == 200


def test_friends_who_must_be_together_move_together_and_a_must_is_kept(conference, api, web):
    assert (
        web.post(
            "/c/otters/seats/companions/new/", {"person": "p", "other": "q", "relation": "together", "weight": "hard"}
        ).status_code
        == 302
    )
    assert give(api, "p", "A").status_code == 200
    assert talks_by_person(load_programme(conference).seats) == {"p": "A", "q": "A"}
    api.post(f"{API}/companions/", {"person": "r", "other": "q", "relation": "apart", "weight": "hard"}, format="json")
    assert "should be apart" in give(api, "r", "A").text


def test_the_check_shows_a_quota_that_is_broken(conference, api, web):
    assert (
        web.post("/c/otters/seats/quotas/new/", {"attribute": "category", "most": 1, "weight": "hard"}).status_code
        == 302
    )
    assert load_programme(conference).quotas == (Quota("category", most=1, weight=HARD),)
    sentence = "B has 2 people of category 7A, and should have at most 1."
    assert api.get(f"{API}/seats/summary/").json()["broken"] == [sentence]
    assert sentence in web.get("/c/otters/seats/").text


def test_the_form_shows_only_what_one_may_take(conference, client):
    assert ["Welding" in client.get(f"/me/{token(conference, p)}/rankings/").text for p in "pr"] == [False, True]
    assert client.post(f"/me/{token(conference)}/rankings/", {"rank:1:Welding": 1}).status_code == 400


def test_never_holds_for_every_run_and_can_be_taken_back(conference, client):
    page = f"/me/{token(conference)}/rankings/"
    client.post(page, {"rank:1:B": 1, "never:1:A": 1})
    assert set(load_programme(conference).rankings) == {Ranking("p", "B", 1, 1), Ranking("p", "A", NEVER)}
    assert {"talk": "A", "run": 2, "rank": "never"} in client.get(f"/api/v1{page}").json()["rankings"]
    client.post(page, {"never:1:A": "", "never:2:A": ""})
    assert load_programme(conference).rankings == (Ranking("p", "B", 1, 1),)


def test_a_friend_is_named_and_a_slip_loses_no_rank(conference, client):
    page = f"/me/{token(conference)}/rankings/"
    assert "Several people" in client.post(page, {"rank:1:B": 1, "friend": "quin moor"}).text
    assert conference.ranking_set.count() == 1
    assert client.post(page, {"friend": "quin moor (9b)"}).status_code == 302
    assert load_programme(conference).companions == (Companion("p", "r"),)
    assert client.get(f"/api/v1{page}").json()["friend"] == "Quin Moor (9B)"
    client.post(f"/api/v1{page}", {"rankings": [], "friend": ""}, content_type="application/json")
    assert not conference.companion_set.exists()


def test_a_compulsory_seat_is_not_asked_about_and_cannot_be_given_up(make_conference, web, client):
    programme = school([{"A": 1, "F": 1}], {"p": "A"}, F={"compulsory_for": ("everyone",)})
    firm = make_conference(replace(programme, seats=(Seat("p", "F"),)), "firm")
    open_questionnaire(firm, "rankings", deadline=datetime(2999, 1, 1))
    token = personal_token(firm.person_set.get())
    form = client.get(f"/me/{token}/rankings/").text
    assert 'name="rank:0:A"' in form and ":F" not in form
    assert "Compulsory" in web.get("/c/firm/seats/people/").text
    set_self_booking(firm, True)
    for change in (lambda person: give_up(person, "F"), lambda person: book(person, "A", 1)):
        with pytest.raises(Conflict):
            change(firm.person_set.get())


def test_the_overview_is_not_done_while_someone_lacks_a_seat(make_conference, web):
    programme = replace(school([{"A": 2}], {"p": "A", "q": "A"}), seats=(Seat("p", "A"),))
    firm = make_conference(programme, "firm")
    page = web.get("/c/firm/").text
    assert "1 seat given, and 1 is lacking" in page and "Fill the gaps" in page
    register(firm.person_set.get(code="q"))
    assert "Fill the gaps" not in web.get("/c/firm/").text


def test_optional_workshops_count_the_choices_that_were_not_given(make_conference, web):
    programme = school([{"A": 1, "B": 1}, {"A": 0}], {"p": "A", "q": "AB"})
    seats = (Seat("p", "A"), Seat("q", "B"))
    make_conference(replace(programme, settings=Settings(only_ranked=True), seats=seats), "firm")
    assert "One choice could not be given" in web.get("/c/firm/seats/").text


def test_the_seats_page_counts_the_wishes_that_it_ignores(make_conference, web):
    programme = school([{"A": 1, "B": 1}], {"p": "A", "q": ""})
    make_conference(replace(programme, wishes=(Wish("p", "A"), Wish("p", "B"), Wish("q", "A"))), "firm")
    assert "2 wishes for workshops have no effect here" in web.get("/c/firm/seats/").text


def test_a_trainer_sees_who_is_in_their_own_published_runs_and_no_one_else(make_conference, client):
    programme = school([{"A": 3, "B": 3}], {}, A={"presenters": ("t",)})
    people = (Person("t", "Tia"), Person("p", "Pia Vale"), Person("q", "Quin Moor"), Person("r@example.org"))
    seats = (Seat("p", "A"), Seat("r@example.org", "A"), Seat("q", "B"))
    firm = make_conference(replace(programme, people=people, seats=seats), "firm")
    trainer = f"/me/{token(firm, 't')}/"
    assert "Pia Vale" not in client.get(trainer).text
    publish(firm)
    firm.seat_set.filter(person__code="q").update(talk=firm.talk_set.get(code="A"))
    page = client.get(trainer).text
    assert "Pia Vale" in page and "Quin Moor" not in page and "r@example.org" not in page
    lists = client.get(f"/api/v1{trainer}").json()["schedule"]["attendance"]
    assert lists == [{"talk": "A", "run": 1, "names": ["Name not given", "Pia Vale"]}]
    assert "Attendance lists" not in client.get(f"/me/{token(firm)}/").text
