from dataclasses import replace

import pytest

from scheduling.control import Control
from scheduling.jobs import solve
from scheduling.programme import Seat, Wish
from tests.support import small_programme


def two_full_talks(seats):
    """Ada and Ben both want T1 and T2, which have one seat each. Kim's wish is never in doubt."""
    base = small_programme()
    talks = tuple(replace(talk, seats=1, presenters=()) for talk in base.talks)
    wishes = (*(Wish(person, talk) for person in ("ada", "ben") for talk in ("T1", "T2")), Wish("kim", "T3"))
    return replace(base, talks=talks, wishes=wishes, seats=(*seats, Seat("kim", "T3")))


def reseated(programme):
    return solve(programme, "timetable", Control(iterations=1000, workers=1), mode="runs")


def test_one_person_bears_what_two_bore():
    programme = two_full_talks((Seat("ada", "T1"), Seat("ben", "T2")))
    result = reseated(programme)
    assert (result.status, result.figures["people_to_ask"], result.figures["missed"]) == ("optimal", 1, 2)
    assert set(result.timetable) == set(programme.timetable)
    assert Seat("kim", "T3") in result.seats


@pytest.mark.parametrize(("pinned", "asked"), [((False, True), 1), ((True, True), 2)])
def test_fixed_seats_stay(pinned, asked):
    seats = (Seat("ada", "T1", pinned=pinned[0]), Seat("ben", "T2", pinned=pinned[1]))
    result = reseated(two_full_talks(seats))
    assert result.figures["people_to_ask"] == asked
    assert {seat for seat in seats if seat.pinned} <= set(result.seats)


def test_without_runs_or_seats_there_is_nothing_to_choose():
    result = reseated(small_programme())
    assert (result.status, result.figures["people_to_ask"]) == ("optimal", 1)


def test_a_broken_timetable_must_be_repaired_first():
    programme = small_programme()
    result = reseated(replace(programme, timetable=programme.timetable[1:]))
    assert result.status == "impossible"
    assert "Repair it first" in result.reasons[0].message
