"""Answering from an open link at once, with no address."""

import pytest
from django.test import Client
from rest_framework.test import APIClient

from conference.domain.questionnaires.invitations import revoke_link
from conference.domain.questionnaires.opening import change_questionnaire, close_questionnaire
from conference.domain.questionnaires.queries import registration_link
from tests.conference.web.programmes import FAR_OFF

PAGE = "/c/otters/questionnaires/wishes/"


@pytest.fixture
def asked(conference, ask):
    return ask(conference, "wishes", walk_in=True)


def guests(conference):
    return conference.person_set.filter(email="")


def test_switching_it_on_leads_to_a_poster_of_the_open_link(conference, web):
    poster = web.post(f"{PAGE}set-up/", {"deadline": FAR_OFF.isoformat(), "walk_in": "on"}, follow=True).text
    assert "Scan this to answer" in poster and registration_link(conference.questionnaire_set.get()) in poster


def test_a_phone_counts_once_and_later_finds_its_schedule(conference, asked, web):
    link, phone = registration_link(asked), Client()
    assert "Start" in phone.get(link).text and not guests(conference).exists()
    form = phone.post(link).url
    phone.post(form, {"wish:T4": "2"})
    assert phone.get(link).url == phone.post(link).url == form
    assert Client().post(link).url != form
    assert sorted(guests(conference).values_list("name", flat=True)) == ["Guest 1", "Guest 2"]
    web.post("/c/otters/versions/")
    close_questionnaire(asked)
    own = phone.get(link, follow=True).text
    assert "My schedule" in own and "Tides for beginners" in own
    assert Client().get(link).url == "/p/otters/"


def test_a_known_name_does_not_open_that_persons_page(conference, asked, me):
    assert not Client().post(registration_link(asked), {"name": "Ada Example"}).url.startswith(me(conference, "ada"))


def test_a_revoked_link_is_not_remembered(conference, asked, client):
    client.post(registration_link(asked))
    revoke_link(guests(conference).get())
    assert "Start" in client.get(registration_link(asked)).text


def test_no_one_is_added_after_the_deadline_or_once_it_is_off(conference, asked, client):
    link = registration_link(asked)
    close_questionnaire(asked)
    assert client.post(link).status_code == 409
    change_questionnaire(asked, deadline=FAR_OFF, walk_in=False)
    assert client.post(link).status_code == 404
    assert not guests(conference).exists()


def test_a_seat_needs_a_name(school, ask, client):
    link = registration_link(ask(school, "rankings", walk_in=True))
    assert "Give your name" in client.post(link).text
    assert client.post(link, {"name": "Di"}).url.endswith("/rankings/")


def test_the_api_adds_a_walk_in_only_where_that_is_allowed(conference, asked):
    app, route = APIClient(), f"/api/v1/link/walk-in/{asked.registration_key}/"
    token = app.post(route, {"name": "Noor"}).json()["token"]
    assert app.post(f"/api/v1/me/{token}/wishes/", {"wishes": [{"talk": "T1", "weight": 1}]}).status_code == 204
    change_questionnaire(asked, walk_in=False, open_registration=True)
    assert app.post(route).status_code == 400
    assert guests(conference).get().wishes.get().talk.code == "T1"
