from dataclasses import replace

import icalendar
import pytest
from django.urls import reverse

from conference.domain.publishing.published import published
from conference.domain.publishing.versions import publish, restore
from conference.storage.programmes import save_programme
from conference.web.publishing.feeds import personal_feed
from scheduling.programme import Person, Placement
from scheduling.publication.public import url_key
from tests.support import small_programme

WHOLE = [reverse(f"feed-{kind}", args=["otters"]) for kind in ("xml", "json", "ical")]
CALENDAR = WHOLE[2]


def entries(response):
    return {str(entry["SUMMARY"]): entry for entry in icalendar.Calendar.from_ical(response.content).walk("VEVENT")}


def change(conference, **fields):
    save_programme(conference, replace(small_programme(), **fields))


def part(client, scope, key):
    return client.get(reverse(f"feed-{scope}", args=["otters", key]))


@pytest.mark.parametrize("url", WHOLE)
def test_a_feed_shows_the_published_version_only(client, conference, url):
    assert client.get(url).status_code == 404
    publish(conference)
    first = client.get(url)
    talks = small_programme().talks
    change(conference, talks=(replace(talks[0], title="Secret"), *talks[1:]))
    assert b"Counting otters" in first.content and b"Lee Madeup" in first.content
    assert b"@example.org" not in first.content and b"Ada" not in first.content
    assert client.get(url).content == first.content
    unchanged = client.get(url, headers={"If-None-Match": first["ETag"]})
    assert (unchanged.status_code, unchanged.content, unchanged["Access-Control-Allow-Origin"]) == (304, b"", "*")
    publish(conference)
    assert b"Secret" in client.get(url, headers={"If-None-Match": first["ETag"]}).content


def test_other_sites_may_read_it(client, conference):
    assert client.get(CALENDAR)["Access-Control-Allow-Origin"] == "*"
    assert "If-None-Match" in client.options(CALENDAR)["Access-Control-Allow-Headers"]
    assert client.post(CALENDAR).status_code == 405


def test_a_repeat_costs_one_query(client, conference, django_assert_num_queries):
    publish(conference)
    client.get(CALENDAR)
    with django_assert_num_queries(1):
        assert client.get(CALENDAR)["Content-Type"] == "text/calendar; charset=utf-8"


def test_sequence_rises_through_moves_removals_and_restores_and_uids_stay(client, conference):
    first, rest = publish(conference), small_programme().timetable[1:]
    seen = [entries(client.get(CALENDAR))]
    for step in (
        lambda: change(conference, timetable=(Placement("T1", "Afternoon", 1, "Hall A"), *rest)),
        lambda: restore(first),
        lambda: change(conference, timetable=rest),
        lambda: restore(first),
    ):
        step()
        publish(conference)
        seen.append(entries(client.get(CALENDAR)))
    moved = [found["Counting otters"] for found in seen if "Counting otters" in found]
    assert [entry["SEQUENCE"] for entry in moved] == [0, 1, 2, 4]
    assert len({str(entry["UID"]) for entry in moved}) == 1
    assert {found["Kelp forests"]["SEQUENCE"] for found in seen} == {0}


def test_calendars_of_a_room_a_track_and_a_presenter(client, conference):
    publish(conference)
    coasts = {"Kelp forests", "Tides for beginners"}
    for scope, key in (
        ("room", url_key("Hall B")),
        ("track", "Coasts"),
        ("presenter", published("otters").alias("kim")),
    ):
        assert set(entries(part(client, scope, key))) == coasts
    assert part(client, "presenter", "kim").status_code == part(client, "room", "Attic").status_code == 404


def test_a_calendar_that_loses_its_last_talk_is_empty_not_missing(client, conference):
    change(conference, timetable=small_programme().timetable[:2])
    publish(conference)
    for scope, key in (("room", url_key("Hall B")), ("presenter", published("otters").alias("kim"))):
        response = part(client, scope, key)
        assert (response.status_code, entries(response)) == (200, {})


def test_a_delegate_s_alias_shows_nothing(client, conference):
    change(conference, people=(*small_programme().people, Person("eve", "Eve Hidden")))
    publish(conference)
    assert b"Eve" not in part(client, "presenter", published("otters").alias("eve")).content


def test_a_personal_feed_is_private(rf, conference):
    publish(conference)
    response = personal_feed(rf.get("/"), published("otters"), [("T3", 1, 1)], "Ada")
    assert set(entries(response)) == {"Kelp forests"}
    assert "private" in response["Cache-Control"] and "Access-Control-Allow-Origin" not in response
    again = rf.get("/", headers={"If-None-Match": response["ETag"]})
    assert personal_feed(again, published("otters"), [("T3", 1, 1)], "Ada").status_code == 304
    assert personal_feed(again, published("otters"), [("T4", 1, 1)], "Ada").status_code == 200


def test_line_breaks_in_names_break_no_calendar(client, conference):
    programme = small_programme()
    change(
        conference,
        settings=replace(programme.settings, name="Otter\nDays"),
        rooms=tuple(replace(room, name="Hall\nupstairs") for room in programme.rooms),
        tracks=tuple(replace(track, name="Sea\nshore") for track in programme.tracks),
    )
    publish(conference)
    for response, name in (
        (client.get(CALENDAR), "Otter Days"),
        (part(client, "room", url_key("Hall B")), "Otter Days: Hall upstairs"),
        (part(client, "track", "Coasts"), "Otter Days: Sea shore"),
    ):
        assert icalendar.Calendar.from_ical(response.content)["X-WR-CALNAME"] == name
