from dataclasses import replace

import pytest

from scheduling.common.sessions import locked_sessions
from scheduling.control import Control
from scheduling.jobs import solve
from scheduling.programme import Room
from scheduling.sessions.labels import label_sessions, labels_after_solve
from scheduling.timetable.editing.operations import label_session, lock_session, move_session, pin_session, pin_talk
from scheduling.timetable.model.view import TimetableView
from tests.papers import paper_programme

KELP = ("AM", "East")


def edited(programme, operation, *arguments):
    return operation(TimetableView(programme), *arguments)[0]


def two_kelp_papers(*more_rooms):
    """The third kelp paper has no place, and belongs in the spare time after the other two."""
    programme = paper_programme()
    timetable = tuple(placement for placement in programme.timetable if placement.talk != "T3")
    return replace(programme, rooms=(*programme.rooms, *more_rooms), timetable=timetable)


@pytest.mark.parametrize(("operation", "held"), [(pin_session, {"T1", "T2", "T3"}), (lock_session, {"T1", "T2"})])
def test_a_solve_fills_the_spare_time_beside_pins_but_not_that_of_a_locked_session(operation, held):
    programme = edited(two_kelp_papers(Room("Loft")), operation, KELP, True)
    result = solve(programme, "timetable", Control(60, iterations=20_000), method="search")
    assert result.complete and {p.talk for p in result.timetable if (p.period, p.room) == KELP} == held
    after = replace(programme, timetable=result.timetable)
    after = replace(after, session_labels=labels_after_solve(programme, after))
    assert locked_sessions(after) == locked_sessions(programme)


def test_a_lock_that_leaves_too_little_time_is_named_with_its_fix():
    result = solve(edited(two_kelp_papers(), lock_session, KELP, True), "timetable", Control(60))
    assert result.status == "impossible"
    assert "open its session" in repr(result.reasons)


def test_a_lock_outlasts_a_new_name_and_ends_with_any_of_its_pins():
    programme = edited(paper_programme(), lock_session, KELP, True)
    assert locked_sessions(edited(programme, label_session, KELP, "", ())) == {KELP}
    renamed = edited(programme, label_sessions, [replace(programme.session_labels[0], name="Weeds", locked=False)])
    assert locked_sessions(renamed) == {KELP}
    assert not edited(programme, pin_talk, ("T1", 1, 1), False).session_labels
    assert edited(programme, lock_session, KELP, False) == paper_programme()


def test_a_lock_outlasts_the_move_of_another_session():
    programme = edited(two_kelp_papers(Room("Loft")), lock_session, KELP, True)
    other = next(session for session in TimetableView(programme).sessions if session != KELP)
    assert locked_sessions(edited(programme, move_session, other, (other[0], "Loft"))) == {KELP}
