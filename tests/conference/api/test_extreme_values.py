"""Values that a database or an encoder refuses, in places where generated requests seldom put them."""

import json

import pytest

API = "/api/v1/conferences/otters"


@pytest.mark.parametrize("key", ["a\0b", "\ud800"], ids=["NUL", "surrogate"])
def test_a_key_that_cannot_be_stored_is_refused(conference, api, key):
    for method, path, body in (
        ("PUT", "seats/setup/", {"seats": {key: 1}}),
        ("PUT", "seats/setup/", {"seats": {key: "many"}}),
        ("POST", "people/", {"id": "new", "attributes": {key: "x"}}),
    ):
        assert api.generic(method, f"{API}/{path}", json.dumps(body), "application/json").status_code == 400


@pytest.mark.parametrize("body", [b"[" * 100_000, b'{"name": "\xff"}', b'{"name": '], ids=["deep", "bytes", "cut"])
def test_a_body_that_is_not_json_is_refused(api, body):
    answer = api.generic("PATCH", "/api/v1/account/", body, "application/json")
    assert answer.status_code == 400 and "cannot be read" in answer.json()["detail"]


def test_a_number_beyond_64_bits_is_a_number_that_nothing_has(conference, api):
    assert api.get(f"{API}/solves/{2**70}/").status_code == 404
    answer = api.post(f"{API}/timetables/", {"name": "Copy", "copy_of": 2**70})
    assert answer.json() == {"detail": f"There is no timetable {2**70} to copy."}
