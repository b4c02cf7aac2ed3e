from urllib.parse import quote

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from rest_framework.test import APIClient

from conference.domain.records.kinds import KINDS
from conference.storage.programmes import load_programme, save_programme
from scheduling.programme import Person, Programme
from tests.full_programme import ODD_ID, full_programme

ROOT = "/api/v1/conferences/otters"
LISTS = [name.replace("_", "-") for name in KINDS]
HOUR = {"start": "2027-05-03T11:00", "end": "2027-05-03T12:00", "slot_minutes": 20}


@pytest.fixture
def conference(make_conference):
    return make_conference(full_programme(), "otters")


def test_what_is_read_can_be_posted_to_another_conference(conference, api, make_conference):
    copy = make_conference(Programme(), "copy")
    for name in (
        "periods",
        "rooms",
        "people",
        "tracks",
        "talks",
        "types",
        "breaks",
        "wishes",
        "rankings",
        "preferences",
        "similar-tracks",
        "companions",
        "quotas",
    ):
        for row in api.get(f"{ROOT}/{name}/").json()["results"]:
            response = api.post(f"/api/v1/conferences/copy/{name}/", row)
            assert response.status_code == 201, response.json()
            assert response.json() | {"id": row["id"]} == row
    original, copied = load_programme(conference), load_programme(copy)
    for name in {*KINDS, "similarities"} - {"similar_tracks"}:
        assert getattr(copied, name) == getattr(original, name)


def test_patch_keeps_and_put_resets_the_other_fields(conference, api):
    url = f"{ROOT}/talks/{quote(ODD_ID)}/"
    assert api.patch(url, {"runs": 1}).json()["presenters"] == ["zoe", "lee"]
    assert not conference.ranking_set.exists()
    replaced = api.put(url, {"title": "Plain", "minutes": [10]}).json()
    assert (replaced["id"], replaced["presenters"], replaced["track"], replaced["parts"]) == (ODD_ID, [], None, 1)
    assert api.delete(url).status_code == 204 and api.get(url).status_code == 404


def test_times_are_local_and_periods_find_their_place(conference, api):
    added = api.post(f"{ROOT}/periods/", HOUR).json()
    assert (added["id"], added["start"], added["position"]) == ("Mon 1", "2027-05-03T11:00:00", 2)
    api.patch(f"{ROOT}/", {"time_zone": "Asia/Tokyo"})
    assert api.get(f"{ROOT}/periods/Mon 1/").json() == added
    api.patch(f"{ROOT}/rooms/Den/", {"position": 1})
    assert [room.id for room in load_programme(conference).rooms] == ["Den", "Hall A", "Hall B"]


@pytest.mark.parametrize(
    ("name", "body", "field"),
    [
        ("periods", HOUR | {"start": "2027-05-03T11:00Z"}, "start"),
        ("periods", HOUR | {"start": "0001-05-03T11:00"}, "start"),
        ("periods", HOUR | {"end": "2027-05-03T11:00"}, "end"),
        ("periods", HOUR | {"slot_minutes": None}, "slot_minutes"),
        ("talks", {"title": "A", "minutes": [30], "presenters": ["outsider"]}, "presenters"),
        ("talks", {"title": "A", "minutes": [30], "unavailable": ["Never"]}, "unavailable"),
        ("talks", {"title": "A", "minutes": [10**30]}, "minutes"),
        ("talks", {"title": "A\0", "minutes": [30]}, "title"),
        ("talks", [], "non_field_errors"),
        ("people", {"name": "A", "attributes": {"\0": "b"}}, "attributes"),
        ("people", {"id": "ada"}, "id"),
        ("rooms", {}, "name"),
        ("rooms", {"id": "two\nlines"}, "id"),
        ("wishes", {"person": "outsider", "talk": "T1"}, "person"),
        ("wishes", {"person": "ada", "talk": "T1"}, "talk"),
        ("rankings", {"person": "ada", "talk": "T1", "rank": 1, "run": 2}, "run"),
        ("preferences", {"about": "person", "subject": "outsider", "times": ["Morning"]}, "subject"),
        ("preferences", {"about": "room", "subject": "Den", "rooms": ["Den"]}, "rooms"),
        ("preferences", {"about": "room", "subject": "Den", "times": ["Morning"], "penalty": -1}, "penalty"),
        ("similar-tracks", {"track": "K", "other": "K"}, "other"),
    ],
)
def test_a_bad_row_is_refused_by_field(conference, make_conference, api, name, body, field):
    make_conference(Programme(people=(Person("outsider"),)), "other")
    before, response = load_programme(conference), api.post(f"{ROOT}/{name}/", body)
    assert (response.status_code, list(response.json())) == (400, [field])
    assert load_programme(conference) == before


def test_an_id_never_changes(conference, api):
    assert api.patch(f"{ROOT}/talks/T1/", {"id": "T9"}).json() == {"id": ["An id never changes."]}


def test_search_filters_and_pages(conference, api):
    page = api.get(f"{ROOT}/wishes/?search=kelp&page_size=1").json()
    assert (page["count"], page["results"][0]["person"]) == (2, "ada")
    assert api.get(page["next"]).json()["results"][0]["person"] == "ben"
    assert [wish["talk"] for wish in api.get(f"{ROOT}/wishes/?person=ben").json()["results"]] == ["T2", "T3"]


def test_roles(conference, member, api):
    viewer, editor, stranger = (member(role)[1] for role in ("viewer", "editor", None))
    others = ["", "overview/", "layout/", "rules/", "conflict-matrix/", "conflict-matrix.csv", "suggested-runs/"]
    others += ["conflict-matrix/people/?talk=T1", "track-suggestions/", "team/"]
    rows = [f"{name}/{api.get(f'{ROOT}/{name}/').json()['results'][0]['id']}/" for name in LISTS]
    for url in (f"{ROOT}/{path}" for path in [*others, *rows, *(f"{name}/" for name in LISTS)]):
        assert [client.get(url).status_code for client in (viewer, stranger, APIClient())] == [200, 404, 401], url
        assert [client.patch(url, {}).status_code for client in (viewer, stranger)] == [403, 404], url
    assert {editor.patch(f"{ROOT}/{path}", {}).status_code for path in rows} == {200}
    assert editor.delete(f"{ROOT}/").status_code == editor.post(f"{ROOT}/copy/", {"name": "B"}).status_code == 403


@pytest.mark.parametrize("name", LISTS)
def test_queries_do_not_grow_with_the_rows(conference, api, name):
    save_programme(conference, full_programme(more=12))
    with CaptureQueriesContext(connection) as captured:
        assert len(api.get(f"{ROOT}/{name}/").json()["results"]) > 12
    assert len(captured) == {"talks": 11, "tracks": 5, "rooms": 5, "breaks": 5}.get(name, 4)
