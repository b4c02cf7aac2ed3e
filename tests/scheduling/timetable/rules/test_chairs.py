"""Chairs who are set on a session count in the report and in both solvers."""

from dataclasses import replace

import pytest

from scheduling import HARD, Control, Person, Room, SessionLabel, Track, assess, solve
from scheduling.common.sessions import carried_labels
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.rules import translate
from tests.scheduling.timetable.sketch import PERIODS, conference, talk

MUSTS = ("presenter_sessions", HARD), ("chair_sessions", HARD), ("chair_available", HARD)


def overbooked(**fields):
    """Ines chairs East and North, and presents in West, all at once."""
    return conference(
        [talk("moss"), talk("ferns", presenters=("ines",)), talk("lichen")],
        "moss P1 1 East, ferns P1 1 West, lichen P1 1 North",
        rooms=tuple(map(Room, ("East", "West", "North"))),
        session_labels=tuple(SessionLabel("P1", room, chairs=("ines",)) for room in ("East", "North")),
        **fields,
    )


def test_a_chair_cannot_be_in_three_rooms():
    report = assess(overbooked(rules=MUSTS))
    assert (report.valid, report.figure("chair_sessions"), report.figure("presenter_sessions")) == (False, 1, 2)


def test_setting_a_chair_switches_the_rules_on():
    assert {"chair_sessions", "presenter_sessions"} <= assess(overbooked()).weights.keys()


def test_a_chair_who_is_away_is_reported():
    report = assess(overbooked(people=(Person("ines", "Ines", unavailable=("P1",)),)))
    assert report.figures["chair_available"] == 2


def test_a_sessions_own_chair_relieves_the_tracks():
    programme = conference(
        [talk("x", track="red"), talk("y", track="blue")],
        "x P1 1 A, y P1 1 B",
        people=(Person("lee"),),
        tracks=(Track("red", chairs=("kim",)), Track("blue", chairs=("kim",))),
    )
    relieved = replace(programme, session_labels=(SessionLabel("P1", "A", chairs=("lee",)),))
    assert [assess(each).figure("chair_sessions") for each in (programme, relieved)] == [1, 0]


def test_a_tracks_name_keeps_its_letter_case():
    tracks = Track("a", "iOS", chairs=("kim",)), Track("b", "Web", chairs=("kim",))
    programme = conference([talk("x", track="a"), talk("y", track="b")], "x P1 1 A, y P1 1 B", tracks=tracks)
    assert assess(programme).violations("chair_sessions")[0].message.startswith("iOS and Web run at once")


@pytest.mark.parametrize("method", ["search", "cpsat"])
def test_a_solve_frees_the_chair(method):
    programme = overbooked(rules=(*MUSTS, ("moved", 1)), people=(Person("ines", unavailable=("P2",)),))
    control = Control(iterations=20_000, workers=1, seed=1)
    if method == "search":
        timetable = solve(programme, "timetable", control).timetable
    else:
        cost_model = translate(programme)
        timetable = solve_exact(cost_model, control).solution.applied(cost_model).timetable
    answer = replace(programme, timetable=timetable)
    answer = replace(answer, session_labels=carried_labels(programme, answer))
    assert answer.session_chairs
    assert assess(answer).valid


def test_it_is_impossible_if_the_chair_cannot_be_freed():
    programme = overbooked(rules=MUSTS, periods=(replace(PERIODS[0], slot_minutes=90),))
    assert solve(programme, "timetable", Control(iterations=20_000, workers=1)).status == "impossible"
