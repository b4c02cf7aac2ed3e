from conference.storage.programmes import load_programme
from scheduling.timetable.rules import weights

ALL, ROOT = "/api/v1/conferences/", "/api/v1/conferences/otters"


def test_from_nothing_to_ready_to_solve(api):
    assert api.post(ALL, {"name": "Otters", "time_zone": "Mars"}).json().keys() == {"time_zone"}
    assert api.post(ALL, {"name": "Otters"}).json()["slug"] == "otters"
    assert api.get(f"{ROOT}/overview/").json()["next"] == "talks"
    api.post(f"{ROOT}/talks/", {"title": "Kelp", "minutes": [45]})
    assert api.post(f"{ROOT}/layout/", api.get(f"{ROOT}/layout/").json()).json()["periods"][:2] == ["Mon 1", "Mon 2"]
    overview = api.get(f"{ROOT}/overview/").json()
    assert (overview["next"], overview["checks"], overview["quick_test"]) == ("timetable", {"timetable": []}, None)


def test_only_your_own_are_listed_with_your_role(conference, member, api):
    assert [(c["slug"], c["role"]) for c in member("viewer")[1].get(ALL).json()["results"]] == [("otters", "viewer")]
    assert member(None)[1].get(ALL).json()["count"] == api.get(f"{ALL}?search=beaver").json()["count"] == 0
    assert api.post(f"{ROOT}/copy/", {"name": "Again", "first_day": "2030-01-07"}).json()["slug"] == "again"
    assert api.get(f"{ALL}again/periods/Morning/").json()["start"] == "2030-01-07T09:00:00"
    assert api.delete(f"{ROOT}/").status_code == 204
    assert [c["slug"] for c in api.get(ALL).json()["results"]] == ["again"]


def test_settings(conference, api):
    assert api.patch(f"{ROOT}/", {"good_hours_to": "08:00"}).json().keys() == {"good_hours_to"}
    changed = api.patch(f"{ROOT}/", {"changeover_minutes": 10, "good_hours_to": "20:00"}).json()
    assert (changed["changeover_minutes"], changed["good_hours_to"], changed["name"]) == (10, "20:00:00", "Otter Days")


def test_rules(conference, api):
    assert api.patch(f"{ROOT}/rules/", {"weights": {"hops": 1, "nonsense": 1}}).json().keys() == {"nonsense"}
    levels = {
        r["name"]: r["level"] for r in api.patch(f"{ROOT}/rules/", {"weights": {"hops": "hard", "clashes": 3}}).json()
    }
    assert (levels["hops"], levels["clashes"], levels["missed"]) == ("must", "custom", "important")
    assert weights(load_programme(conference))["clashes"] == 3
    api.delete(f"{ROOT}/rules/")
    assert "clashes" not in weights(load_programme(conference))


def test_tripathys_aid(api):
    assert "tripathy" in [example["name"] for example in api.get("/api/v1/examples/").json()]
    api.post(ALL, {"example": "tripathy", "slug": "otters"})
    rows = {row["talk"]: row for row in api.get(f"{ROOT}/conflict-matrix/").json()["results"]}
    assert (rows["T1"]["total"], rows["T5"]["total"], rows["T5"]["shared"]["T10"]) == (169, 135, 103)
    assert rows.keys() - rows["T6"]["shared"].keys() == {"T3", "T4", "T6", "T13"}
    assert api.get(f"{ROOT}/conflict-matrix/people/?talk=T5&other=T10").json()["count"] == 103
    assert "T1,Business policy,169,41," in api.get(f"{ROOT}/conflict-matrix.csv").text
    assert api.get(f"{ROOT}/overview/").json()["quick_test"]["available"] == 35
    api.patch(f"{ROOT}/talks/T12/", {"seats": 30})
    first = api.get(f"{ROOT}/suggested-runs/").json()["results"][0]
    assert first == {"talk": "T12", "demand": 79, "limit": 30, "limit_from": "talk", "runs": 1, "suggested": 3}
    assert api.post(f"{ROOT}/suggested-runs/", {"talks": ["T12"]}).json() == {"changed": [first]}
    assert api.get(f"{ROOT}/talks/T12/").json()["runs"] == 3


def test_track_suggestions_are_posted_back(api):
    api.post(ALL, {"example": "showcase", "slug": "otters"})
    api.delete(f"{ROOT}/tracks/Homes/")
    found = api.get(f"{ROOT}/track-suggestions/?tracks=1").json()
    assert [set(s["talks"]) for s in found["suggestions"]] == [{f"T{n}" for n in range(17, 25)}]
    assert api.post(f"{ROOT}/track-suggestions/", {"suggestions": [{"name": "A", "talks": ["no"]}]}).status_code == 400
    (track,) = api.post(f"{ROOT}/track-suggestions/", found).json()["tracks"]
    assert api.get(f"{ROOT}/talks/", {"track": track}).json()["count"] == 8
    assert api.post(f"{ROOT}/track-suggestions/", found).status_code == 409
