"""Walks every route and method in every role."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import reverse
from rest_framework.test import APIClient

from conference.domain.conferences.creation import create_conference
from conference.models import Organiser
from conference.storage.programmes import load_programme
from scheduling.programme import Person, Programme, Room, Settings, Talk
from tests import access_table as table
from tests.routes import Furnished, all_routes, furnished_programme
from tests.support import PASSWORD

ROUTES = list(all_routes())
METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
RANKS = ("viewer", "editor", "owner")
NEEDS = {
    name: roles
    for names, roles in (
        (table.VIEWERS_READ, ("viewer", "editor")),
        (table.EDITORS, ("editor", "editor")),
        (table.OWNERS_WRITE, ("viewer", "owner")),
        (table.OWNERS, ("owner", "owner")),
        (table.MEMBERS, ("viewer", "viewer")),
    )
    for name in names
}
GUARDED = [route for route in ROUTES if route.name in NEEDS]


@pytest.fixture
def conference(make_conference):
    return make_conference(furnished_programme(), "otters")


@pytest.fixture
def site(conference, owner):
    return Furnished(conference, owner)


def call(clients, route, method, address):
    """The answer to one request, with whatever it changed undone."""
    with transaction.atomic():
        answer = clients[route.is_api].generic(method, address, b"{}", "application/json")
        transaction.set_rollback(True)
    return answer


def test_every_route_is_known_once():
    groups = (NEEDS, table.ANYONE, table.BY_LINK, table.BY_LINK_IN_BODY, table.SIGNED_IN)
    assert sorted(name for names in groups for name in names) == sorted(route.name for route in ROUTES)
    about_one = [route for route in ROUTES if route.pattern.startswith(("/c/", "/api/v1/conferences/<"))]
    assert {route.name for route in about_one} - set(NEEDS) == {"api:schedule"}


@pytest.mark.parametrize("who", ["stranger", "delegate"])
def test_without_an_account_nothing_of_an_organiser_opens(site, who):
    clients = Client(), APIClient()
    if who == "delegate":
        assert clients[0].get(f"/me/{site.values['token']}/").status_code == 200
        clients[1].credentials(HTTP_AUTHORIZATION=f"Bearer {site.values['token']}")
    for route in ROUTES:
        for method in METHODS if route.name in NEEDS or route.name in table.SIGNED_IN else ():
            answer = call(clients, route, method, site.address(route))
            turned_away = (
                answer.status_code == 401 if route.is_api else answer.get("Location", "").startswith("/sign-in/")
            )
            assert turned_away or answer.status_code == 405, (route.name, method, answer.status_code)


def test_to_another_organiser_the_conference_does_not_exist(site, member):
    clients = member(None)
    for route in GUARDED:
        for method in METHODS:
            assert call(clients, route, method, site.address(route)).status_code in (404, 405), (route.name, method)


def test_our_rows_cannot_be_reached_under_another_conference(site, member):
    clients = member(None)
    create_conference(Organiser.objects.get(email__startswith="another"), Programme(Settings("Theirs")), "theirs")
    numbered = [route for route in ROUTES if any(part in route.pattern for part in ("<int:", "<path:"))]
    for route in (route for route in numbered if route.name not in table.ANYONE):
        address = site.address(route, **({"slug": "theirs"} if route.name in NEEDS else {}))
        for method in METHODS:
            assert call(clients, route, method, address).status_code in (404, 405), (route.name, method)


@pytest.mark.parametrize("role", RANKS)
def test_a_member_may_do_what_the_role_allows_and_no_more(site, member, role):
    clients, wrong = member(role), []
    for route in GUARDED:
        for method in METHODS:
            needed = NEEDS[route.name][method != "GET"]
            if (route.name, method) == ("api:conference", "DELETE"):
                needed = "owner"
            status = call(clients, route, method, site.address(route)).status_code
            if RANKS.index(role) < RANKS.index(needed):
                right = status in (403, 405)
            else:
                right = status not in (401, 403) and not (method == "GET" and status == 404)
            wrong += [] if right else [(route.name, method, status)]
    assert wrong == []


def test_a_forged_link_opens_nothing(site):
    clients = Client(), APIClient()
    forged = {
        "token": site.values["token"][:-4] + "AAAA",
        "secret": "guess",
        "key": "0" * 8 + "-0000" * 3 + "-" + "0" * 12,
    }
    for route in (route for route in ROUTES if route.name in table.BY_LINK):
        assert call(clients, route, "GET", site.address(route)).status_code in (200, 302, 405), route.name
        name = next(name for name in forged if f"{name}>" in route.pattern)
        for method in METHODS:
            answer = call(clients, route, method, site.address(route, **{name: forged[name]}))
            assert answer.status_code in (404, 405) or "has been used" in answer.text, (route.name, method)
    for name in table.BY_LINK_IN_BODY:
        assert clients[1].post(reverse(name), {"link": "1-guess", "password": PASSWORD}).status_code == 404, name


def test_nothing_public_holds_an_address_a_delegate_or_a_draft(site, api):
    assert api.patch("/api/v1/conferences/otters/talks/T1/", {"title": "Draft title"}).status_code == 200
    clients, read = (Client(), APIClient()), ""
    for route in (route for route in ROUTES if route.name in table.ANYONE):
        read += call(clients, route, "GET", site.address(route)).content.decode(errors="replace")
        for method in METHODS[1:]:
            call(clients, route, method, site.address(route))
    assert "Counting otters" in read
    assert "Lee Madeup" in read
    for private in ("lee@example.org", "ada@example.org", "Ada Example", "Ben Sample", "Draft title"):
        assert private not in read


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("talks/", {"title": "New", "minutes": [30], "presenters": ["stranger"]}),
        ("talks/", {"title": "New", "minutes": [30], "rooms": ["Theirs"]}),
        ("talks/", {"title": "New", "minutes": [30], "after": ["X"]}),
        ("wishes/", {"person": "stranger", "talk": "T1"}),
        ("wishes/", {"person": "ada", "talk": "X"}),
        ("rankings/", {"person": "stranger", "talk": "W", "rank": 1}),
        ("preferences/", {"about": "talk", "subject": "X", "times": ["Morning"], "penalty": 1}),
        ("pairs/", {"person": "ada", "other": "stranger", "relation": "apart"}),
        ("rounds/", {"id": "2", "groups": 1, "leaders": ["stranger"]}),
        ("seats/", {"person": "stranger", "talk": "W", "run": 1}),
        ("links/", {"person": "stranger", "action": "revoke"}),
        ("personal-data/erase/", {"person": "stranger"}),
    ],
)
def test_ids_of_another_conference_are_refused_in_bodies(api, conference, make_conference, path, body):
    rows = {"rooms": (Room("Theirs"),), "people": (Person("stranger"),), "talks": (Talk("X", minutes=(30,)),)}
    other = make_conference(Programme(Settings("Other"), **rows))
    before = load_programme(conference), load_programme(other)
    assert api.post(f"/api/v1/conferences/otters/{path}", body).status_code in (400, 404)
    assert (load_programme(conference), load_programme(other)) == before
    ours = {"stranger": "kim", "Theirs": "Den", "X": "T4"}
    body = {k: [ours.get(i, i) for i in v] if isinstance(v, list) else ours.get(v, v) for k, v in body.items()}
    assert api.post(f"/api/v1/conferences/otters/{path}", body).status_code in (200, 201, 204)
