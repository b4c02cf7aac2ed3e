from dataclasses import replace

from conference.domain.timetables import reports
from conference.storage.programmes import edit_timetable, load_programme, save_programme
from scheduling.programme import Person, Wish
from tests.support import small_programme
from tests.timetable_support import solved

ROOT = "/api/v1/conferences/otters/timetables/"


def test_copy_rename_use_and_delete(api, conference):
    first = conference.timetable_id
    copy = api.post(ROOT, {"copy_of": first}).data
    assert (copy["name"], copy["placed"], copy["in_use"]) == ("Copy of Uploaded", 4, False)
    assert api.post(ROOT, {}).data["placed"] == 0
    assert api.patch(f"{ROOT}{copy['id']}/", {"name": "Plan B"}).data["name"] == "Plan B"
    assert api.delete(f"{ROOT}{first}/").status_code == 400
    assert api.post(f"{ROOT}{copy['id']}/use/").data["in_use"]
    assert api.delete(f"{ROOT}{first}/").status_code == 204
    assert [row["name"] for row in api.get(ROOT).data["results"]] == ["By hand", "Plan B"]


def test_another_conferences_timetable_does_not_exist(api, conference, make_conference):
    foreign = make_conference(small_programme(), "beavers").timetable_id
    assert api.post(ROOT, {"copy_of": foreign}).status_code == 400
    assert api.get(f"{ROOT}{foreign}/report/").status_code == 404
    assert api.get(f"{ROOT}{conference.timetable_id}/compare/{foreign}/").status_code == 404


def test_an_answer_does_not_silently_replace_later_edits(api, conference):
    answer, current = solved(conference), conference.timetable
    edit_timetable(current, replace(small_programme(), timetable=small_programme().timetable[1:]))
    use = f"{ROOT}{answer.pk}/use/"
    assert "1 hand edit that Solve 1 did not see" in api.post(use).data["detail"]
    assert api.post(use, {"replaces": {"id": current.pk, "edits": 0}}).status_code == 409
    assert api.post(use, {"replaces": {"id": current.pk, "edits": 1}}).data["in_use"]


def test_report_and_askings(api, conference):
    report = api.get(f"{ROOT}{conference.timetable_id}/report/").data
    assert [report[name] for name in ("valid", "wishes", "attended", "people", "content")] == [True, 4, 3, 2, 1]
    clashes = next(score for score in report["scores"] if score["rule"] == "clashes")
    assert [(each["talks"], each["people"]) for each in clashes["worst"]] == [(["T1", "T3"], ["ada"])]
    assert report["cost"] == sum(score["cost"] for score in report["scores"]) > 0
    assert {row["talk"]: row["shared"] for row in report["heat_map"]}["T3"] == [1, 2, 1]
    (asking,) = api.get(f"{ROOT}{conference.timetable_id}/askings/").data["results"]
    assert (asking["person"], asking["misses"][0]["cause"]) == ("ada", "clash")
    assert {each["talk"] for each in asking["alternatives"]} == {"T2", "T4"}


def test_the_report_is_stored_until_something_changes(api, conference):
    address = f"{ROOT}{conference.timetable_id}/report/"
    api.get(address)
    reports._assessment.cache_clear()
    assert api.get(address).data["attended"] == 3
    assert reports._assessment.cache_info().misses == 0
    save_programme(conference, replace(load_programme(conference), wishes=(Wish("ada", "T1"),)))
    assert api.get(address).data["attended"] == 1
    edit_timetable(conference.timetable, replace(small_programme(), timetable=()))
    assert api.get(address).data["attended"] == 0


def test_violations_go_on_beyond_those_stored(api, make_conference):
    base, crowd = small_programme(), [f"p{n:03}" for n in range(130)]
    wishes = tuple(Wish(person, talk) for person in crowd for talk in ("T1", "T3"))
    conference = make_conference(replace(base, people=(*base.people, *map(Person, crowd)), wishes=wishes), "otters")
    address = f"{ROOT}{conference.timetable_id}/violations/"
    pages = [api.get(f"{address}missed/", {"page": page}).data["results"] for page in (1, 2)]
    assert sorted(each["people"][0] for page in pages for each in page) == crowd
    assert api.get(f"{address}room_overlap/").data["count"] == 0
    assert api.get(f"{address}nonsense/").status_code == 404


def test_comparison(api, conference):
    answer = solved(conference)
    found = api.get(f"{ROOT}{conference.timetable_id}/compare/{answer.pk}/").data
    assert {"name": "attended", "a": 3, "b": 4} in found["figures"]
    assert [(each["talk"], each["kind"], each["after"]["start"]) for each in found["differences"]] == [
        ("T3", "time", "2027-05-03T14:00"),
        ("T4", "time", "2027-05-03T14:30"),
    ]
    assert ([each["person"] for each in found["gainers"]], found["losers"]) == (["ada"], [])
    assert api.get(f"{ROOT}{answer.pk}/compare/{conference.timetable_id}/").data["losers"][0]["weight"] == -1
