"""Rooms are chosen for the audience that is expected, and not only for wishes."""

from dataclasses import replace

import pytest

from scheduling import NEVER, Control, LateTalk, Person, Ranking, Room, Seat, Wish, assess, solve
from scheduling.demand.audience import demand_by_talk
from tests.scheduling.timetable.sketch import PERIODS, conference, placed, talk

PEOPLE = tuple(Person(f"p{n}") for n in range(15))
RANKINGS = tuple(
    Ranking(person.id, name, rank)
    for n, person in enumerate(PEOPLE)
    for rank, name in enumerate(("drums", "chess") if n < 12 else ("chess", "drums"), 1)
)
SEATS = tuple(Seat(row.person, row.talk) for row in RANKINGS if row.rank == 1)


def workshops(chess, drums, **fields):
    return conference(
        [talk("chess", 90, kind="workshop", seats=chess), talk("drums", 90, kind="workshop", seats=drums)],
        people=PEOPLE,
        periods=PERIODS[:1],
        rooms=(Room("Hall", capacity=12), Room("Nook", capacity=3)),
        **fields,
    )


@pytest.mark.parametrize(
    "programme",
    [
        workshops(3, 12, rankings=RANKINGS),
        workshops(3, 12),
        workshops(None, None, rankings=RANKINGS),
        workshops(12, 12, rankings=RANKINGS),
        workshops(12, 12, seats=SEATS),
    ],
    ids=["seats and rankings", "seats", "rankings", "equal seats", "seats given out"],
)
def test_the_larger_workshop_gets_the_larger_room(programme):
    result = solve(programme, "timetable", Control(iterations=5000, workers=1))
    assert {p.talk: p.room for p in result.timetable} == {"drums": "Hall", "chess": "Nook"}


def test_a_workshop_in_too_small_a_room_is_reported():
    programme = replace(workshops(3, 12, rankings=RANKINGS), timetable=placed("drums P1 1 Nook, chess P1 1 Hall"))
    (violation,) = assess(programme).violations("overflow")
    assert violation.amount == 9
    assert "12 people, but Nook holds 3" in violation.message


def test_those_who_refuse_a_workshop_are_not_expected_in_it():
    refusals = tuple(row._replace(rank=NEVER) if row.rank > 1 else row for row in RANKINGS)
    programme = replace(workshops(12, 12, rankings=refusals), timetable=placed("drums P1 1 Hall, chess P1 1 Nook"))
    assert assess(programme).figure("overflow") == 0


@pytest.mark.parametrize(("wished", "seen_by", "expected"), [(6, 6, 30), (3, 6, 15), (0, 6, 0), (0, 0, 9)])
def test_a_late_talk_is_judged_by_the_share_of_those_who_saw_it(wished, seen_by, expected):
    programme = conference([talk("early"), talk("late")], late_talks=(LateTalk("late", seen_by, 24),))
    assert demand_by_talk(programme, {"early": 9, "late": wished}) == {"early": 9, "late": expected}


def test_a_late_talk_draws_no_more_than_its_seats():
    programme = conference(
        [talk("late", seats=5)],
        "late P1 1 A",
        wishes=(Wish("ann", "late"),),
        late_talks=(LateTalk("late", 1, 24),),
        rooms=(Room("A", capacity=3),),
    )
    assert assess(programme).figure("overflow") == 2
