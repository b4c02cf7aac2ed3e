"""Rooms are busy side by side."""

from dataclasses import replace

import pytest

from scheduling.programme import Constraint, Room
from scheduling.timetable.evaluation.assessment import assess
from tests.scheduling.timetable.sketch import conference, placed, talk
from tests.scheduling.timetable.test_real_days import periods, solved

TWO_ROOMS_NEEDED = conference(
    [talk(name) for name in "uvwxyz"],
    periods=periods("9:00-10:00 11:00-12:00", 30),
    rooms=tuple(map(Room, "ABC")),
    rules=(("idle_rooms", 1),),
)


@pytest.mark.parametrize(
    ("timetable", "quarters"),
    [
        ("u P1 1 A, v P1 1 B, w P1 2 A, x P1 2 B, y P2 1 A, z P2 1 B", 0),
        ("u P1 1 A, v P1 1 B, w P1 2 A, x P1 2 B, y P2 1 A, z P2 2 A", 4),
        ("u P1 1 A, v P1 1 B, w P1 2 A, x P2 1 C, y P2 1 A, z P2 1 B", 2),
        ("u P1 1 A, v P1 1 B, w P1 2 A, x P1 2 B, y P1 1 C, z P1 2 C", 4),
    ],
    ids=["even", "one room alone", "a lone talk at the end", "an empty period"],
)
def test_what_is_counted(timetable, quarters):
    assert assess(replace(TWO_ROOMS_NEEDED, timetable=placed(timetable))).figure("idle_rooms") == quarters


def test_rooms_that_are_closed_or_kept_for_others_are_not_idle():
    programme = replace(
        TWO_ROOMS_NEEDED,
        rooms=(Room("A"), Room("B", unavailable=("P2",)), Room("C")),
        constraints=(Constraint(("kind=workshop",), "reserve", ("C",)),),
        timetable=placed("u P1 1 A, v P1 1 B, w P1 2 A, x P1 2 B, y P2 1 A, z P2 2 A"),
    )
    assert assess(programme).figure("idle_rooms") == 0


@pytest.mark.parametrize("method", ["search", "cpsat"])
def test_a_plenary_counts_for_all_rooms(method):
    talks = (*TWO_ROOMS_NEEDED.talks, talk("keynote", kind="plenary", unavailable=("P2",)))
    programme = replace(TWO_ROOMS_NEEDED, talks=talks, timetable=placed("keynote P1 1 A"))
    programme = replace(programme, timetable=(replace(programme.timetable[0], pinned=True),))

    timetable = tuple(meeting.placement for meeting in solved(programme, method))

    assert assess(replace(programme, timetable=timetable)).figure("idle_rooms") == 0
