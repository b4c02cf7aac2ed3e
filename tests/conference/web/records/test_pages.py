import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from conference.domain.records.kinds import KINDS
from conference.domain.records.queries import rows_of
from conference.storage.programmes import load_programme, save_programme
from tests.full_programme import full_programme

READ = ["overview", "checks", "rules", "settings", "talks-availability", "people-availability", "rooms-availability"]
READ += ["conflict-matrix", "suggested-runs", "track-suggestions", "team"]
EDIT = ["lay-out", "several-rooms"]
OWN = ["copy", "delete-conference"]


def pages(conference):
    """Each address with the least role that may open it."""
    for names, role in ((READ, "viewer"), (KINDS, "viewer"), (EDIT, "editor"), (OWN, "owner")):
        yield from ((reverse(name, args=["otters"]), role) for name in names)
    yield reverse("lookup", args=["otters", "people"]), "viewer"
    yield reverse("shared-audience", args=["otters", *conference.talk_set.values_list("pk", flat=True)[:2]]), "viewer"
    for kind in KINDS.values():
        pk = rows_of(conference, kind).first().pk
        yield reverse(kind.singular, args=["otters", pk]), "viewer"
        yield reverse(f"{kind.singular}-add", args=["otters"]), "editor"
        yield reverse(f"{kind.singular}-delete", args=["otters", pk]), "editor"


@pytest.mark.parametrize("role", ["owner", "editor", "viewer"])
def test_a_role_opens_its_pages_and_no_others(conference, member, role):
    web, _ = member(role)
    roles = ["viewer", "editor", "owner"]
    for url, least in pages(conference):
        assert web.get(url).status_code == (200 if roles.index(role) >= roles.index(least) else 403), url


def test_only_editors_can_post(conference, member):
    before, viewer, stranger = load_programme(conference), member("viewer")[0], member(None)[0]
    for url, _ in pages(conference):
        assert viewer.post(url).status_code == 403, url
        assert stranger.get(url).status_code == stranger.post(url).status_code == 404, url
        assert Client().post(url).url.startswith("/sign-in/"), url
    assert load_programme(conference) == before


def test_another_conferences_row_is_not_found(conference, make_conference, web):
    other = make_conference(full_programme(), "beavers")
    for kind in KINDS.values():
        pk = rows_of(other, kind).first().pk
        assert web.get(reverse(kind.singular, args=["otters", pk])).status_code == 404
        assert web.post(reverse(f"{kind.singular}-delete", args=["otters", pk])).status_code == 404


def test_an_empty_conference_shows_every_page(web):
    assert web.post("/", {"name": "Otters", "time_zone": "Europe/Oslo"}).url == "/c/otters/"
    for name in [*READ, *KINDS, *EDIT, *OWN]:
        assert web.get(reverse(name, args=["otters"])).status_code == 200
    assert "Put in your talks" in web.get("/c/otters/").text


@pytest.mark.parametrize("name", [*KINDS, "people-availability", "conflict-matrix", "team", "rules", "home"])
def test_queries_do_not_grow_with_the_rows(conference, make_conference, web, name):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert web.get(reverse(name, args=[] if name == "home" else ["otters"])).status_code == 200
        return len(captured)

    few = queries()
    save_programme(conference, full_programme(more=12))
    make_conference(full_programme())
    assert queries() == few <= (9 if name not in ("rules", "preferences", "similar_tracks") else 48)
