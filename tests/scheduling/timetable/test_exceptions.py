"""Exceptions among a constraint's selectors."""

from scheduling.programme import Constraint, Programme, Settings, Talk
from scheduling.timetable.constraints.relations import faults
from scheduling.timetable.constraints.selections import Selections
from scheduling.timetable.constraints.selectors import pruned

BEGINNERS = Constraint(("level=beginner", "except type=Workshop"), "most_at_once", 1)


def test_an_exception_leaves_its_talks_out_and_is_put_in_words():
    talks = tuple(Talk(name, type=name, tags=("level=beginner",)) for name in ("Lecture", "Workshop"))
    (selection,) = Selections(Programme(Settings("Fen"), talks=talks, constraints=(BEGINNERS,))).all
    assert selection.talks == ("Lecture",)
    assert selection.sentence == "At most 1 talk with level beginner at a time, not counting talks of type Workshop."


def test_a_constraint_that_is_left_with_only_exceptions_is_dropped():
    assert pruned([BEGINNERS], lambda selector: selector != "level=beginner") == ()


def test_a_presenter_cannot_be_an_exception():
    assert "cannot be an exception" in dict(faults(Constraint(("T1", "except presenter=ines"), "spread")))["talks"]
