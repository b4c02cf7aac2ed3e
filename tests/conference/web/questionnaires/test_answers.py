from dataclasses import replace
from datetime import UTC, datetime

import pytest
from django.db import connection
from django.utils import timezone
from rest_framework.test import APIClient

from conference.domain.publishing.versions import publish
from conference.models import Ranking, Wish
from conference.storage.programmes import cached_programme, load_programme
from scheduling import programme as values
from scheduling.publication.public import url_key
from tests.conference.web.programmes import edit, workshop_programme
from tests.scheduling.themes.papers import papers

SCRIPT = {"Accept": "application/json"}


def wishes(person):
    return set(Wish.objects.filter(person__code=person).values_list("talk__code", "weight", "online"))


def ranks(person):
    return set(Ranking.objects.filter(person__code=person).values_list("talk__code", "run", "rank"))


def test_a_save_changes_only_what_it_names_in_a_few_queries(conference, client, ask, me, django_assert_max_num_queries):
    ask(conference, "wishes")
    form = me(conference, "ada") + "wishes/"
    cached_programme(conference)
    # PostgreSQL takes a shared lock, and renews the revision in a transaction of its own.
    with django_assert_max_num_queries({"sqlite": 11, "postgresql": 14}[connection.vendor]):
        assert client.post(form, {"wish:T1": 0, "wish:T2": 2}, headers=SCRIPT).json() == {"detail": "Saved"}
    assert wishes("ada") == {("T2", 2, True), ("T3", 1, False)}
    assert wishes("ben") == {("T2", 2, False), ("T3", 1, False)}
    assert 'name="wish:T2" value="2" checked' in " ".join(client.get(form).text.split())
    conference.refresh_from_db()
    assert values.Wish("ada", "T2", 2) in cached_programme(conference).wishes


def test_the_form_works_without_scripts_or_cookies(conference, ask, me):
    ask(conference, "wishes")
    response = APIClient(enforce_csrf_checks=True).post(
        me(conference, "kim") + "wishes/", {"wish:T1": 1}, format="multipart", follow=True
    )
    assert "your answer is saved" in response.text
    assert wishes("kim") == {("T1", 1, True)}


@pytest.mark.parametrize("bad", [{"wish:T9": 1}, {"wish:T4": 3}, {"wish:T4": "x"}, {"wish:T4": -1}])
def test_a_bad_answer_saves_nothing(conference, client, ask, me, bad):
    ask(conference, "wishes")
    response = client.post(me(conference, "kim") + "wishes/", {"wish:T1": 1, **bad})
    assert (response.status_code, wishes("kim")) == (400, set())
    assert "Nothing was saved" in response.text


def test_the_deadline_is_on_the_conferences_clock(conference, client, ask, me, monkeypatch):
    ask(conference, "wishes")
    form = me(conference, "kim") + "wishes/"
    monkeypatch.setattr(timezone, "now", lambda: datetime(2098, 12, 31, 22, 59, tzinfo=UTC))
    assert client.post(form, {"wish:T1": 1}, headers=SCRIPT).status_code == 200
    monkeypatch.setattr(timezone, "now", lambda: datetime(2098, 12, 31, 23, tzinfo=UTC))
    late = client.post(form, {"wish:T1": 2}, headers=SCRIPT)
    assert late.status_code == 409
    assert "The deadline passed on 1 January 2099, 00:00 (Europe/Oslo)" in late.json()["detail"]
    assert wishes("kim") == {("T1", 1, True)}
    assert "<fieldset disabled>" in client.get(form).text


def test_talks_like_those_that_were_marked_are_suggested_unless_they_are_internal(make_conference, client, ask, me):
    programme = papers(12, silent=1)
    conference = make_conference(
        replace(programme, talks=tuple(replace(talk, public=talk.id != "owls3") for talk in programme.talks))
    )
    ask(conference, "wishes")
    form = me(conference, "p0") + "wishes/"
    assert "You may also like" not in client.get(form).text
    client.post(form, {"wish:owls0": 1})
    page = client.get(form).text
    assert "You may also like" in page and 'href="#talk-owls1"' in page and 'id="talk-owls1"' in page
    assert sorted(APIClient().get(f"/api/v1{form}").data["suggested"]) == ["owls1", "owls2"]


def test_wishes_over_the_api(conference, ask, me):
    path, api = f"/api/v1{me(conference, 'kim')}wishes/", APIClient()
    assert api.get(path).status_code == 404
    ask(conference, "wishes")
    assert api.post(path, {"wishes": [{"talk": "T2", "weight": 2}]}).status_code == 204
    assert api.post(path, []).status_code == 400
    found = api.get(path)
    assert (found.data["wishes"], len(found.data["talks"])) == ([{"talk": "T2", "weight": 2}], 4)
    assert "no-store" in found["Cache-Control"]


def test_ranks_are_given_by_period_before_any_publication(school, client, ask, me):
    ask(school, "rankings")
    form, odd = me(school, "ada") + "rankings/", url_key("W/3 ")
    client.post(form, {"rank:1:W2": 1, f"rank:1:{odd}": 2, "rank:1:W1": ""})
    client.post(form, {"rank:2:W2": 3})
    assert ranks("ada") == {("W2", 1, 1), ("W/3 ", 1, 2), ("W2", 2, 3)}
    assert not Ranking.objects.filter(online=False).exists()
    page = client.get(form).text
    assert page.index("<b>Carving") < page.index("<b>Dyeing") < page.index("<b>Baking")
    assert "Baking room" not in page
    assert "All about dyeing" in client.get(f"{me(school, 'ada')}talks/{odd}/").text
    for bad in ({"rank:1:W1": 4}, {"rank:3:W1": 1}):
        assert client.post(form, bad).status_code == 400


def test_an_uploaded_rank_for_every_run_can_be_taken_back_for_one(school, ask, me):
    edit(school, rankings=(values.Ranking("ada", "W1", 2),))
    ask(school, "rankings")
    path, api = f"/api/v1{me(school, 'ada')}rankings/", APIClient()
    assert len(api.get(path).data["rankings"]) == 2
    api.post(path, {"rankings": [{"talk": "W1", "run": 1, "rank": 0}]})
    assert ranks("ada") == {("W1", 2, 2)}


def test_without_a_timetable_workshops_are_ranked_once(make_conference, client, ask, me):
    school = make_conference(replace(workshop_programme(), timetable=()), "school")
    ask(school, "rankings")
    assert 'name="rank:0:W1"' in client.get(me(school, "ada") + "rankings/").text
    client.post(me(school, "ada") + "rankings/", {"rank:0:W1": 1})
    assert ranks("ada") == {("W1", 0, 1)}


def test_presenters_give_availability_and_days(conference, client, ask, me):
    span = "2027-05-03T09:00/2027-05-03T09:10"
    conference.person_set.filter(code="lee").update(unavailable=[span, "Morning"])
    must = conference.preference_set.create(
        about="person", subject="lee", times=["2027-05-03"], wanted=True, penalty="hard"
    )
    ask(conference, "availability")
    form = me(conference, "lee") + "availability/"
    assert client.get(me(conference, "ada") + "availability/").status_code == 404
    assert 'value="Morning" checked' in " ".join(client.get(form).text.split())
    for _ in range(2):
        client.post(form, {"unavailable": "Afternoon", "preferred": "2027-05-03"})
    programme = load_programme(conference)
    assert programme.person["lee"].unavailable == (values.Span.parse(span), "Afternoon")
    assert programme.preferences[1:] == (values.Preference("person", "lee", ("2027-05-03",), wanted=True),)
    api = APIClient()
    assert api.get(f"/api/v1{form}").data["preferred_days"] == ["2027-05-03"]
    assert api.post(f"/api/v1{form}", {"unavailable": ["Night"], "preferred_days": []}).status_code == 400
    assert api.post(f"/api/v1{form}", {"unavailable": [], "preferred_days": []}).status_code == 204
    assert list(conference.preference_set.all()) == [must]


def test_a_talk_deleted_in_the_draft_does_not_spoil_a_save(conference, client, ask, me):
    ask(conference, "wishes")
    publish(conference)
    conference.talk_set.filter(code="T1").delete()
    assert (
        client.post(me(conference, "kim") + "wishes/", {"wish:T1": 1, "wish:T2": 1}, headers=SCRIPT).status_code == 200
    )
    assert wishes("kim") == {("T2", 1, True)}
