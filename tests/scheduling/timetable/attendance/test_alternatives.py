from dataclasses import replace

import pytest

from scheduling.programme import Seat, Wish
from scheduling.timetable.attendance.alternatives import Miss, alternatives
from scheduling.timetable.evaluation.assessment import assess
from tests.scheduling.timetable.conferences import random_conference, random_timetable
from tests.support import small_programme

BASE = small_programme()


def test_each_miss_has_its_cause_and_full_runs_are_not_offered():
    programme = replace(
        BASE,
        talks=tuple(replace(talk, seats=1) for talk in BASE.talks),
        wishes=(Wish("ada", "T1"), Wish("ada", "T3"), Wish("ben", "T1"), Wish("ben", "T4"), Wish("lee", "T3")),
        seats=(Seat("ada", "T1"),),
        timetable=BASE.timetable[:3],
    )
    ada, ben, lee = alternatives(assess(programme).view, ["ada", "ben", "lee"])
    assert ada.misses == (Miss("T3", "clash", ("T1",)),)
    assert ben.misses == (Miss("T1", "full"), Miss("T4", "unplaced"))
    assert lee.misses == (Miss("T3", "busy"),)
    assert [[each.talk for each in asking.alternatives] for asking in (ada, ben, lee)] == [["T2"], ["T2", "T3"], []]


@pytest.mark.parametrize("seed", range(15))
def test_taking_an_alternative_costs_no_other_wish(seed):
    programme = random_conference(seed, talks=8)
    programme = replace(programme, timetable=random_timetable(programme, seed))
    now = assess(programme)
    found = alternatives(now.view, list(now.itineraries))
    assert [len(asking.misses) for asking in found] == [len(route.missed) for route in now.itineraries.values()]
    for asking in found:
        for other in asking.alternatives:
            wishes = (*programme.wishes, Wish(asking.person, other.talk, 100))
            then = assess(replace(programme, wishes=wishes, seats=(*now.seats, Seat(asking.person, *other[:2]))))
            assert then.itineraries[asking.person].missed_weight == now.itineraries[asking.person].missed_weight
