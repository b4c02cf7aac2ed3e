"""Late talks, types' lengths, clock changes and counts of talks, from the database to what people see."""

import re
from dataclasses import replace
from datetime import UTC, datetime

import pytest

from conference.domain.publishing.versions import publish
from conference.domain.questionnaires.answers import save_wishes
from conference.domain.solves.headlines import headline
from conference.formats.cells.files import File
from conference.formats.merge import merge
from conference.formats.sources import read_files
from conference.storage.programmes import load_programme
from scheduling import Control, Result, solve
from scheduling import programme as p
from scheduling.common.timeline import meetings
from tests.scheduling.timetable.sketch import PERIODS, conference, talk

API = "/api/v1/conferences/fen"


def uploaded(base, **files):
    return read_files([File(f"{name}.csv", text.encode()) for name, text in files.items()], base)


def test_a_talk_added_late_gets_the_room_for_its_share(make_conference, api, web):
    people = tuple(p.Person(f"d{n:02}") for n in range(30))
    rooms = p.Room("Hall", capacity=30), p.Room("Nook", capacity=8)
    fen = make_conference(conference([talk("Early", 90)], periods=PERIODS[:1], rooms=rooms, people=people), "fen")
    asked = fen.questionnaire_set.create(kind="wishes", deadline=datetime(2099, 1, 1))
    for n, person in enumerate(fen.person_set.order_by("code")):
        if n == 24:
            api.post(f"{API}/talks/", {"id": "Late", "minutes": [90]})
        save_wishes(asked, person, {"Early": int(n < 9)} if n < 24 else {"Late": 1})
    programme = load_programme(fen)
    assert programme.late_talks == (p.LateTalk("Late", 6, 24),)
    result = solve(programme, "timetable", Control(iterations=3000, workers=1))
    assert {place.talk: place.room for place in result.timetable} == {"Late": "Hall", "Early": "Nook"}
    demand = api.get(f"{API}/questionnaires/wishes/demand/").json()["results"]
    assert [(row["talk"], row["total"], row["expected"]) for row in demand] == [("Late", 6, 30), ("Early", 9, None)]


def test_talks_follow_the_length_of_their_type(make_conference, api):
    talks = [talk("a", type="Paper"), talk("b", type="paper"), talk("own", 50, type="Paper"), talk("other")]
    fen = make_conference(conference(talks), "fen")
    for name, minutes in (("Paper", 20), ("Keynote", 60)):
        assert api.post(f"{API}/types/", {"id": name, "minutes": minutes}).status_code == 201
    api.patch(f"{API}/types/Paper/", {"minutes": 15})
    api.patch(f"{API}/talks/b/", {"type": "Keynote"})
    api.post(f"{API}/talks/", {"id": "new", "type": "Paper"})
    lengths = {each.id: each.minutes[0] for each in load_programme(fen).talks}
    assert lengths == {"a": 15, "b": 60, "own": 50, "other": 30, "new": 15}
    assert "a type that has a length" in api.post(f"{API}/talks/", {"id": "none", "type": "Odd"}).json()["minutes"][0]


def test_a_folder_gives_lengths_by_type():
    base = uploaded(None, types="type,minutes\nPaper,20", talks="talk,type,minutes\na,Paper,\nown,Paper,50").programme
    assert [each.minutes for each in base.talks] == [(20,), (50,)]
    assert [each.minutes for each in merge(base, uploaded(base, types="type,minutes\nPaper,15")).talks] == [
        (15,),
        (50,),
    ]


def test_uploaded_slots_keep_the_clock_times_and_a_wrong_day_is_a_warning():
    base = conference([talk("x")], "x P1 3 A")
    reading = uploaded(base, periods="period,start,end,slot_minutes\nP1,2027-05-03T10:00,2027-05-13T11:30,15")
    assert meetings(merge(base, reading))[0].start == meetings(base)[0].start
    assert "Check the date of its end" in reading.warnings[0].message


@pytest.mark.parametrize(
    ("start", "minutes", "utc"),
    [(datetime(2027, 10, 31, 1), 180, ["2300", "0200"]), (datetime(2027, 3, 28, 2), 60, ["0100", "0200"])],
)
def test_the_api_and_the_calendar_agree_across_a_clock_change(make_conference, api, web, start, minutes, utc):
    night = (p.Period("Night", start, start.replace(hour=5), 60),)
    programme = conference([talk("x", minutes)], "x Night 1 A", periods=night)
    fen = make_conference(replace(programme, settings=p.Settings("Fen", "Europe/Berlin")))
    assert "The clocks change" in str(api.get(f"{API}/versions/draft/").json()["warnings"])
    assert "The clocks change" in web.get("/c/fen/").text
    publish(fen)
    (meeting,) = api.get(f"{API}/schedule/").json()["talks"][0]["meetings"]
    assert [f"{datetime.fromisoformat(meeting[end]).astimezone(UTC):%H%M}" for end in ("start", "end")] == utc
    assert re.findall(r"DT(?:START|END):\d{8}T(\d{4})", web.get("/p/fen/feeds/schedule.ics").text) == utc


def test_parts_and_runs_are_not_counted_as_talks(make_conference, web):
    programme = conference([talk("x", parts=2), talk("y", runs=2)], "x.1.1 P1 1 A, x.1.2 P3 1 A, y.1 P1 1 B")
    result = Result("unknown", programme.timetable)
    assert headline(programme, "timetable", result) == "1 of 2 talks have a time and a room"
    make_conference(programme, "fen")
    assert "1 of 2 placed" in web.get("/c/fen/").text


def test_the_overview_says_what_has_no_effect(make_conference, web, api):
    make_conference(conference([talk("x", order=2)], periods=PERIODS[:1]), "fen")
    (sentence,) = api.get(f"{API}/overview/").json()["idle_inputs"]
    assert "only within a track" in sentence and "only within a track" in web.get("/c/fen/").text
