"""A warning about an estimated audience says what the estimate comes from."""

from dataclasses import replace

from scheduling.programme import LateTalk, Person, Room
from scheduling.timetable.evaluation.assessment import assess
from tests.papers import paper_programme
from tests.scheduling.timetable.sketch import conference, talk, wishes

NOOK = (Room("A", "Nook", capacity=3),)


def warnings(programme):
    return [violation.message for violation in assess(programme).violations("overflow")]


def test_for_those_who_did_not_answer():
    papers = paper_programme()
    programme = replace(
        papers,
        rooms=tuple(replace(room, capacity=10) for room in papers.rooms),
        people=(*papers.people, *(Person(f"p{n}") for n in range(40))),
        wishes=wishes(**{f"p{n}": "T1" for n in range(10)}),
    )
    basis = "holds 10. So far 10 people chose it; the rest is an estimate for those who did not answer."
    assert any(message.endswith(basis) for message in warnings(programme))


def test_for_a_late_talk_and_a_workshop():
    late = conference(
        [talk("x")], "x P1 1 A", rooms=NOOK, wishes=wishes(a="x", b="x"), late_talks=(LateTalk("x", 2, 5),)
    )
    assert warnings(late) == [
        "“x” is expected to draw 7 people, but Nook holds 3. "
        "So far 2 people chose it; the rest is an estimate for those who have not answered since it was added."
    ]
    workshop = conference([talk("x", kind="workshop", seats=7)], "x P1 1 A", rooms=NOOK)
    assert warnings(workshop) == [
        "“x” is expected to draw 7 people, but Nook holds 3. That is an estimate from its seats."
    ]
