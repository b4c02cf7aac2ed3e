from datetime import datetime, time

import pytest

from conference.formats.merge import merge
from conference.formats.sources import read_source
from scheduling.programme import HARD, Period, Preference, Similarity, Talk, Wish
from tests.conference.formats.support import problems_of, read_file, said, workbook_of
from tests.support import shared, small_programme

DAY = datetime(2027, 5, 3)


def library(**changes):
    left = [None, "GMT+1", None, time(9, 30), time(21), None, time(7), time(23), 2, None, 20, *[None] * 6]
    sheets = {
        "parameters": [["x", value, None, "weight", row or None] for row, value in enumerate(left)],
        "submissions": [
            ["Reference", "Track", "Slots", "Order", "Time Zone", "Presenters", "Attendees", "Mon1", "Mon2", "A"],
            ["S1 ", "Rivers", 2, 1, "GMT-5", "lee, kim", "ada, kim", 10, 10, 3],
            [None],
            [2, "Coasts", 1, 0, "GMT+1", "max", None],
        ],
        "tracks": [["Tracks", "Chairs"], ["Rivers", "sam"], ["Coasts"]],
        "sessions": [["Sessions"], ["Mon1", 7, DAY, time(9), time(10, 50)], ["Mon2", 3, DAY, time(23), time(0, 30)]],
        "rooms": [["Rooms"], ["A"], ["B"]],
        "tracks_sessions|penalty": [[None, "Mon1", "Mon2", "Gone"], ["Rivers", 1, 100, 5]],
        "tracks_rooms|penalty": [[None, "A", "B"], ["Coasts", None, 4]],
        "similar tracks": [[None, "Rivers", "Coasts"], ["Rivers", 9, 6]],
        "sessions_rooms|penalty": [[None, "A", "B"], ["Mon2", 8]],
    }
    return workbook_of(sheets | changes)


def test_a_workbook_in_our_words():
    reading = read_file("Otters.xlsx", library())
    programme = reading.programme
    assert programme.talks[0] == Talk(
        "S1 ", track="Rivers", presenters=("lee", "kim"), slots=2, order=1, time_zone="GMT-5"
    )
    assert (programme.talks[1].id, programme.talks[1].order) == ("2", None)
    assert programme.periods[1] == Period("Mon2", datetime(2027, 5, 3, 23), datetime(2027, 5, 4, 0, 30), slots=3)
    assert programme.wishes == (Wish("ada", "S1 "), Wish("kim", "S1 "))
    assert {person.id for person in programme.people if not person.attends} == {"lee", "max", "sam"}
    assert set(programme.preferences) == {
        Preference("track", "Rivers", times=("Mon1",), penalty=1),
        Preference("track", "Rivers", times=("Mon2",), penalty=100),
        Preference("track", "Coasts", rooms=("B",), penalty=4),
        Preference("room", "A", times=("Mon2",), penalty=8),
        Preference("talk", "S1 ", times=("Mon1", "Mon2"), penalty=10),
        Preference("talk", "S1 ", rooms=("A",), penalty=3),
    }
    assert programme.similarities == (Similarity("Rivers", "Coasts", 6),)
    rules, settings = dict(programme.rules), programme.settings
    assert (rules["track_period"], rules["time_zones"], rules["attendee_slots"]) == (1, 8, 16)
    assert rules["mixed_sessions"] == HARD
    assert (settings.name, settings.time_zone, settings.good_hours_to) == ("Otters", "GMT+1", time(21))
    assert (settings.fair_hours_penalty, settings.bad_hours_penalty, settings.distinct_periods) == (2, 20, False)
    assert '"Gone" is not listed' in said(reading.warnings)


def test_a_workbook_does_not_rename_the_conference():
    assert merge(small_programme(), read_file("Export (3).xlsx", library())).settings.name == "Otter Days"


def test_periods_at_the_same_clock_time_are_distinct():
    sessions = [["Sessions"], *([name, 3, DAY, time(9), time(10)] for name in ("Mon1", "Mon2"))]
    assert read_file("a.xlsx", library(sessions=sessions)).programme.settings.distinct_periods


def test_problems_name_their_cells():
    rows = [["Reference", "Track", "Slots"], ["S1", "Rivrs", 1], ["S2", "Rivers", 10**6], ["S1", "Rivers", 1]]
    problems = problems_of(read_file, "a.xlsx", library(submissions=rows))
    assert [(p.file, p.row, p.column) for p in problems] == [
        ("a.xlsx [submissions]", row, column) for row, column in ((2, "Track"), (3, "Slots"), (4, "Reference"))
    ]


@pytest.mark.parametrize(("name", "talks"), [("GECCO21", 138), ("ISF22", 311), ("N2OR", 35), ("OR60F3", 1112)])
def test_the_real_workbooks(name, talks):
    reading = read_source(shared(f"cases/tracks/{name}.xlsx"))
    assert (len(reading.programme.talks), reading.warnings) == (talks, ())
    assert reading.programme.settings.distinct_periods == (name == "OR60F3")
