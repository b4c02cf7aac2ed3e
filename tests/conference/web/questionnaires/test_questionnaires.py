import re
from datetime import datetime, time, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from rest_framework.test import APIClient

from conference.domain.questionnaires.invitations import invite, reissue_link, revoke_link
from conference.domain.questionnaires.queries import registration_link
from conference.models import Mail, Participation, Person, Questionnaire
from scheduling.programme import Ranking
from tests.conference.web.programmes import edit

PAGE, API = "/c/otters/questionnaires/", "/api/v1/conferences/otters/"


def last_link():
    return re.search(r"http://[^/]+(/\S+)", Mail.objects.first().body)[1]


def test_opening_changing_and_closing(conference, web, api):
    assert "already passed" in web.post(f"{PAGE}wishes/set-up/", {"deadline": "2001-01-01T12:00"}).text
    assert "Open until" in web.post(f"{PAGE}wishes/set-up/", {"deadline": "2099-01-01T12:00"}, follow=True).text
    assert 'value="2099-01-01T12:00"' in web.get(f"{PAGE}wishes/set-up/").text
    assert api.post(f"{API}questionnaires/", {"kind": "wishes", "deadline": "2099-01-01T12:00"}).status_code == 409
    assert api.post(f"{API}questionnaires/", {"kind": "rankings", "deadline": "2099-01-01T12:00Z"}).status_code == 400
    web.post(f"{PAGE}wishes/close/")
    assert api.get(f"{API}questionnaires/wishes/").data["is_open"] is False
    assert api.post(f"{API}questionnaires/wishes/invite/").status_code == 400
    assert api.patch(f"{API}questionnaires/wishes/", {"deadline": "2099-02-01T08:00"}).data["is_open"] is True
    assert api.delete(f"{API}questionnaires/wishes/").status_code == 204
    assert conference.wish_set.count() == 4


@pytest.mark.parametrize(("starts_in", "days"), [(100, 14), (5, 4), (1, 0), (0, 0), (-3, 14)])
def test_the_proposed_deadline_is_in_a_fortnight_or_on_the_eve(conference, web, starts_in, days):
    now = Questionnaire(conference=conference).now
    start = now + timedelta(days=starts_in)
    conference.period_set.update(start=start, end=start + timedelta(hours=1))
    proposed = web.get(f"{PAGE}wishes/set-up/").context["form"]["deadline"].value()
    assert proposed == datetime.combine(now.date() + timedelta(days=days), time(23, 59))


def test_invitations_go_once_and_reminders_to_those_who_have_not_answered(conference, web, api, client, ask, me):
    ask(conference, "wishes")
    conference.person_set.filter(code="kim").update(email="")
    revoke_link(conference.person_set.get(code="lee"))
    assert web.get(f"{PAGE}wishes/").context["to_invite"] == 0  # Ada's and Ben's wishes were uploaded.
    conference.wish_set.all().delete()
    assert "2 messages are in the outbox" in web.post(f"{PAGE}wishes/invite/", follow=True).text
    assert api.post(f"{API}questionnaires/wishes/invite/").data == {"queued": 0}
    assert me(conference, "ada") in Mail.objects.get(to="ada@example.org").body
    client.post(me(conference, "ada") + "wishes/")
    counts = [api.post(f"{API}questionnaires/wishes/invite/", {"reminder": True}).data["queued"] for _ in range(2)]
    assert (counts, Mail.objects.first().to) == ([1, 0], "ben@example.org")
    Participation.objects.update(reminded=None)
    conference.wish_set.create(person=conference.person_set.get(code="ben"), talk=conference.talk_set.first())
    assert api.post(f"{API}questionnaires/wishes/invite/", {"reminder": True}).data == {"queued": 0}
    tally = api.get(f"{API}questionnaires/wishes/").data["tally"]
    assert tally == {"people": 4, "invited": 2, "answered": 1, "without_address": 1, "with_answer": 2}
    listed = web.get(f"{PAGE}wishes/?state=answered").context["page"]
    assert [(person.code, bool(person.answered)) for person in listed] == [("ada", True), ("ben", False)]  # Uploaded.
    assert [p["person"] for p in api.get(f"{API}questionnaires/wishes/people/").data["results"] if p["answered"]] == [
        "ada"
    ]


def test_a_link_can_be_revoked_and_reissued_but_not_made_up(conference, web, api, client, me):
    first, ben = me(conference, "ada"), me(conference, "ben")
    response = client.get(first)
    assert (response["Referrer-Policy"], "no-store" in response["Cache-Control"]) == ("no-referrer", True)
    forged = ben.partition("-")[0] + "-" + first.partition("-")[2]
    assert {client.get(path).status_code for path in (forged, "/me/1-é/", f"/me/{10**30}-{'a' * 24}/")} == {404}
    web.post(f"{PAGE}links/{conference.person_set.get(code='ada').pk}/", {"action": "revoke"})
    assert client.get(first).status_code == client.get(f"/api/v1{first}").status_code == 404
    assert api.post(f"{API}links/", {"person": "ada", "action": "send"}).status_code == 400
    second = api.post(f"{API}links/", {"person": "ada", "action": "reissue"}).data["link"]
    assert [client.get(path).status_code for path in (first, second, ben)] == [404, 200, 200]


def test_the_mail_merge_keeps_text_as_text(conference, web, api, ask, me):
    ask(conference, "availability")
    conference.person_set.filter(code="lee").update(name="=1+1")
    body = web.get(f"{PAGE}links.csv?for=availability").content
    assert body == api.get(f"{API}links.csv?for=availability").content
    header, lee, _kim = body.decode("utf-8-sig").splitlines()
    assert header == "person,name,email,link"
    assert lee.startswith("lee,'=1+1,lee@example.org,http") and lee.endswith(me(conference, "lee"))


def test_viewers_see_progress_but_no_link(conference, member, ask):
    invite(ask(conference, "wishes", open_registration=True))
    web, api = member("viewer")
    for response in (web.get(PAGE), web.get(f"{PAGE}wishes/"), api.get(f"{API}questionnaires/")):
        assert response.status_code == 200
        assert not re.search("/me/|/link/", response.text)
    barred = [web.get(f"{PAGE}links.csv"), web.get(f"{PAGE}links/{conference.person_set.first().pk}/")]
    assert {r.status_code for r in (*barred, api.get(f"{API}links/"), api.get(f"{API}links.csv"))} == {403}


def test_demand_against_seats(school, web, api, ask):
    ask(school, "rankings")
    edit(
        school,
        rankings=(
            Ranking("ada", "W1", 1, 1),
            Ranking("ben", "W1", 1, 1),
            Ranking("cy", "W1", 2, 1),
            Ranking("cy", "W2", 1, 1),
        ),
    )
    first = api.get("/api/v1/conferences/school/questionnaires/rankings/demand/").data["results"][0]
    assert [first[name] for name in ("talk", "period", "first", "total", "seats", "short")] == [
        "W1",
        "Monday",
        2,
        3,
        1,
        1,
    ]
    assert "1 seat short" in web.get("/c/school/questionnaires/rankings/demand/").text


def test_demand_for_talks(conference, api, ask):
    ask(conference, "wishes")
    rows = api.get(f"{API}questionnaires/wishes/demand/").data["results"]
    assert [(row["talk"], row["first"], row["total"]) for row in rows] == [
        ("T3", 0, 2),
        ("T2", 1, 1),
        ("T1", 0, 1),
        ("T4", 0, 0),
    ]


@pytest.mark.parametrize(
    "path", [f"{PAGE}wishes/", f"{PAGE}links.csv", "/c/otters/outbox/", f"{API}links/", f"{API}outbox/"]
)
def test_lists_take_no_more_queries_for_more_people(conference, web, ask, path):
    def queries():
        invite(questionnaire)
        with CaptureQueriesContext(connection) as captured:
            assert web.get(path).status_code == 200
        return len(captured)

    questionnaire = ask(conference, "wishes")
    few = queries()
    Person.objects.bulk_create(
        Person(conference=conference, code=f"p{n}", email=f"p{n}@example.org") for n in range(20)
    )
    assert queries() == few


def test_registering_takes_a_confirmed_address(conference, client, ask):
    link = registration_link(ask(conference, "wishes", open_registration=True))
    client.post(link, {"name": "Buy pills", "email": "New@Example.org"})
    confirmation = last_link()
    assert "Buy pills" not in Mail.objects.get().body
    assert client.get(confirmation).status_code == 200
    assert conference.person_set.count() == 4
    assert client.post(confirmation[:-3] + "xx/").status_code == 404
    for _ in range(2):
        assert "Choose your talks" in client.post(confirmation, follow=True).text
    person = conference.person_set.get(email="new@example.org")
    assert person.mail.count() == Mail.objects.count() == 2
    reissue_link(person)
    assert client.post(confirmation).status_code == 409


def test_registering_does_not_reveal_who_is_registered(conference, client, ask, me):
    link = registration_link(ask(conference, "wishes", open_registration=True))

    def tries(name):
        responses = [client.post(link, {"name": "X", "email": f"{name}@example.org"}) for _ in range(4)]
        return [(response.status_code, response.text.replace(f"{name}@", "")) for response in responses]

    unknown, known = tries("new"), tries("ADA")
    assert unknown == known
    assert [status for status, _ in known] == [200, 200, 200, 429]
    assert (Mail.objects.first().to, last_link()) == ("ada@example.org", me(conference, "ada"))


def test_a_venue_can_register_from_one_network_until_the_link_is_retired(conference, api, ask):
    path = f"/api/v1/link/register/{ask(conference, 'wishes', open_registration=True).registration_key}/"

    def register(number):
        return APIClient().post(path, {"name": "X", "email": f"p{number}@example.org"}).status_code

    assert set(map(register, range(30))) == {202}
    for wanted in (False, True):
        api.patch(f"{API}questionnaires/wishes/", {"open_registration": wanted})
        assert register(99) == 404
