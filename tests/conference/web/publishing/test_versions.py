from dataclasses import replace

import pytest

from conference.domain.publishing.published import published
from conference.domain.publishing.versions import publish, restore, rewrite_version
from conference.models import Mail
from conference.storage.programmes import load_programme
from scheduling.programme import GroupPlace, Person, Programme, Seat, SessionLabel, Wish
from tests.conference.web.programmes import dinner_programme, edit, move
from tests.support import small_programme

PAGE, API = "/c/otters/versions/", "/api/v1/conferences/otters/versions/"


def told(api, number, slug="otters"):
    found = api.get(f"/api/v1/conferences/{slug}/versions/{number}/notices/").data["results"]
    return {notice["person"]: notice["lines"] for notice in found}


def test_one_button_publishes_after_the_warnings(conference, web, client):
    move(conference, "T2", slot=1)
    conference.timetable.placements.filter(talk__code="T4").delete()
    page = web.get(PAGE).text
    assert "Rules that must hold, and are broken" in page
    assert "“Tides for beginners”" in page
    assert client.get("/p/otters/").status_code == 404
    assert "Public now: Final" in web.post(PAGE, {"name": "Final"}, follow=True).text
    assert "Counting otters" in client.get("/p/otters/").text


def test_the_draft_says_whether_it_differs(conference, api):
    assert api.post(API).data["name"] == "Version 1"
    draft = api.get(f"{API}draft/").data
    assert (draft["changed"], draft["warnings"]) == (False, [])
    move(conference, "T2", period="Afternoon")
    draft = api.get(f"{API}draft/").data
    assert (draft["changed"], draft["changed_meetings"]) == (True, 1)


def test_nothing_to_publish_is_refused(make_conference, api, web):
    make_conference(Programme(), "otters")
    assert "nothing to publish" in api.post(API).data["detail"]
    assert "nothing to publish" in web.get(PAGE).text


def test_a_version_cannot_be_changed(conference, api):
    publish(conference)
    assert {getattr(api, verb)(f"{API}1/").status_code for verb in ("put", "patch", "delete")} == {405}


@pytest.mark.parametrize(("role", "status"), [("viewer", 403), (None, 404)])
def test_only_editors_publish(conference, member, role, status):
    publish(conference)
    web, api = member(role)
    for tail in ("", "1/withdraw/", "1/restore/", "1/notices/"):
        assert web.post(PAGE + tail).status_code == api.post(API + tail).status_code == status


def test_withdrawing_takes_everything_offline_until_the_next_version(conference, web, api, client, me):
    own = me(conference, "ada")
    pages = ("", "changes/1/", "feeds/schedule.ics", "feeds/schedule.xml")
    public = [*(f"/p/otters/{page}" for page in pages), "/api/v1/conferences/otters/schedule/", f"{own}calendar.ics"]

    def seen():
        agendas = ("Counting otters" in client.get(path).text for path in (own, f"/api/v1{own}"))
        return {client.get(path).status_code for path in public}, set(agendas)

    for _ in range(2):
        publish(conference)
    assert api.post(f"{API}1/withdraw/").status_code == 409
    assert seen() == ({200}, {True})
    assert f"{PAGE}2/withdraw/" in web.get(PAGE).text
    assert "Nothing is public, since “Version 2”" in web.post(f"{PAGE}2/withdraw/", follow=True).text
    assert seen() == ({404}, {False})
    assert "Nothing is public until" in web.get("/c/otters/").text
    assert api.post(f"{API}2/withdraw/").data["withdrawn"]
    assert "withdrawn" in api.post(f"{API}2/notices/").data["detail"]
    assert api.post(f"{API}2/restore/").status_code == 200
    assert api.post(API, {"withdrawn": True}).data["number"] == 3
    assert seen() == ({200}, {True})


@pytest.mark.parametrize("sent", [False, True])
def test_a_withdrawn_version_is_no_part_of_the_public_history(conference, api, client, sent):
    first = publish(conference)
    move(conference, "T2", period="Afternoon")
    publish(conference, "Mistake")
    if sent:
        api.post(f"{API}2/notices/")
    api.post(f"{API}2/withdraw/")
    restore(first)
    publish(conference)
    assert client.get("/p/otters/changes/2/").status_code == 404
    assert "Mistake" not in client.get("/p/otters/changes/").text
    assert client.get("/api/v1/conferences/otters/schedule/").json()["changes"] == []
    assert bool(told(api, 3)) == sent


def test_the_version_after_a_withdrawn_first_is_the_first(conference, api, client):
    publish(conference)
    api.post(f"{API}1/withdraw/")
    move(conference, "T2", period="Afternoon")
    publish(conference)
    assert "This is the first version" in client.get("/p/otters/changes/").text
    assert told(api, 2)["ada"] == []


def test_the_sequence_rises_with_time_or_room_and_never_falls(conference):
    def sequences():
        publish(conference)
        return [published("otters").sequence((talk, 1, 1)) for talk in ("T1", "T2")]

    assert sequences() == [0, 0]
    move(conference, "T2", period="Afternoon")
    conference.talk_set.filter(code="T1").update(title="Renamed")
    assert sequences() == [0, 1]
    move(conference, "T2", room="Hall B")
    assert sequences() == [0, 2]
    conference.timetable.placements.filter(talk__code="T2").delete()
    assert sequences() == [0, 3]
    restore(conference.version_set.get(number=1))
    assert sequences() == [0, 4]


def test_restoring_brings_back_the_timetable_and_seats_privately(school, api):
    edit(school, seats=(Seat("ada", "W1", 1),))
    first = load_programme(school)
    publish(school)
    edit(school, seats=(Seat("ben", "W2", 2),))
    move(school, "W1", room="Carving room")
    publish(school)
    assert api.post("/api/v1/conferences/school/versions/1/restore/").data == {"left_out": 0}
    school.refresh_from_db()
    assert load_programme(school).sorted() == first.sorted()
    assert published("school").programme.seats == (Seat("ben", "W2", 2),)


def test_restoring_says_what_has_been_deleted_since(conference, web):
    publish(conference)
    conference.talk_set.filter(code="T1").delete()
    assert "deleted: 1 in all" in web.post(f"{PAGE}1/restore/", follow=True).text


def test_comparing_makes_one_copy_and_leaves_the_draft(conference, web, api):
    publish(conference)
    move(conference, "T2", period="Afternoon")
    copy = api.post(f"{API}1/timetable/").data["timetable"]
    response = web.post(f"{PAGE}1/compare/", follow=True)
    assert response.redirect_chain[0][0].endswith(f"?a={copy}&b={conference.timetable_id}")
    assert "Dams, weirs and ladders" in response.text


def test_caches_notice_a_rewritten_version(conference, client):
    version = publish(conference)
    paths = ("/p/otters/", "/api/v1/conferences/otters/schedule/")
    assert all("Lee Madeup" in client.get(path).text for path in paths)
    programme = published("otters").programme
    rewrite_version(version, replace(programme, people=tuple(replace(p, name="Erased") for p in programme.people)))
    assert not any("Lee Madeup" in client.get(path).text for path in paths)


def test_notices_go_once_to_those_affected_and_no_one_else(conference, api):
    publish(conference)
    move(conference, "T2", period="Afternoon", slot=1)
    edit(conference, wishes=(*small_programme().wishes, Wish("ada", "T4")))
    publish(conference)
    change = "has changed. Now: Mon 3 May 14:00–14:30, Hall A. It was: Mon 3 May 09:30–10:00, Hall A."
    assert told(api, 2) == {
        "ben": [f"“Dams, weirs and ladders”, which you wanted to attend, {change}"],
        "lee": [f"Your talk “Dams, weirs and ladders” {change}"],
    }
    assert not Mail.objects.exists()
    assert api.post(f"{API}2/notices/", {"note": "Sorry & thanks"}).data == {"queued": 2}
    assert api.post(f"{API}2/notices/").status_code == 409
    assert sorted(Mail.objects.values_list("to", flat=True)) == ["ben@example.org", "lee@example.org"]
    assert all("Sorry & thanks" in mail.body and change in mail.body for mail in Mail.objects.all())


def test_a_deleted_talk_is_news_to_its_audience_and_a_moved_one_to_its_chair(conference, api):
    edit(conference, session_labels=(SessionLabel("Morning", "Hall A", "Opening", ("kim",)),))
    publish(conference)
    conference.talk_set.filter(code="T1").delete()
    publish(conference)
    notices = told(api, 2)
    assert set(notices) == {"ada", "lee", "kim"}
    assert "no longer in your schedule" in notices["ada"][0]
    assert "The session that you chair" in notices["kim"][0]


def test_unsent_notices_carry_over_and_skipped_ones_do_not(conference, api):
    publish(conference)
    move(conference, "T2", period="Afternoon")
    publish(conference)
    move(conference, "T4", period="Afternoon")
    publish(conference)
    assert api.post(f"{API}2/notices/").status_code == 409
    assert set(told(api, 3)) == {"ben", "lee", "kim"}
    api.delete(f"{API}3/notices/")
    publish(conference)
    assert told(api, 4) == {}


def test_a_new_appearance_leaves_the_notices_as_they_are(conference, api):
    publish(conference)
    move(conference, "T2", period="Afternoon")
    publish(conference)
    notices = told(api, 2)
    api.patch("/api/v1/conferences/otters/appearance/", {"colour": "#123456"})
    assert told(api, 2) == notices != {}


def test_the_first_version_tells_those_who_have_something_in_it(conference, web, api, member, me):
    edit(conference, people=(*small_programme().people, Person("zed", email="zed@example.org")))
    publish(conference)
    assert me(conference, "ada") not in member("viewer")[0].get(f"{PAGE}1/notices/").text
    web.post(f"{PAGE}1/notices/", {"leave_out": conference.person_set.get(code="kim").pk})
    assert api.post(f"{API}1/notices/", {"leave_out": ["nobody"]}).status_code == 400
    api.post(f"{API}1/notices/", {"leave_out": ["lee"]})
    assert sorted(Mail.objects.values_list("person__code", flat=True)) == ["ada", "ben"]
    assert me(conference, "ada") in Mail.objects.get(person__code="ada").body


def test_changed_seats_and_groups_are_news(school, make_conference, api):
    edit(school, seats=(Seat("ada", "W1", 1), Seat("ben", "W2", 1)))
    publish(school)
    edit(school, seats=(Seat("ada", "W1", 2), Seat("ben", "W2", 1)))
    publish(school)
    assert list(told(api, 2, "school")) == ["ada"]
    dinner = make_conference(dinner_programme(), "dinner")
    publish(dinner)
    edit(dinner, groups=tuple(GroupPlace("Soup", 1 + n // 2, p) for n, p in enumerate(("ada", "cy", "ben", "di"))))
    publish(dinner)
    assert set(told(api, 2, "dinner")) == {"ben", "cy"}
    assert published("dinner").sequence("Soup") == 1
