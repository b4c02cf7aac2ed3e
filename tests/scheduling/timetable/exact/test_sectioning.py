from dataclasses import replace
from itertools import product
from random import Random

import pytest

from scheduling.control import Control
from scheduling.programme import Seat, Wish
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact.sectioning import best_seats
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from tests.scheduling.seats.schools import school


@pytest.mark.parametrize("seed", range(4))
def test_exact_seats_cost_no_more_than_any_others(seed):
    random = Random(seed)
    frame = school([{"A": 1, "B": 2}, {"A": 1, "C": 1}], dict.fromkeys("pqr", ""))
    programme = replace(
        frame,
        talks=tuple(replace(talk, kind="talk") for talk in frame.talks),
        rooms=tuple(replace(room, capacity=1) for room in frame.rooms),
        wishes=tuple(Wish(person, talk, random.randint(1, 9)) for person in "pqr" for talk in random.sample("ABC", 2)),
        rules=(("missed", 1), ("overflow", 4)),
    )
    runs = [[None, *(Seat(w.person, w.talk, n + 1) for n in range(frame.talk[w.talk].runs))] for w in programme.wishes]
    others = (assess(replace(programme, seats=tuple(filter(None, seats))), strict=True) for seats in product(*runs))
    cost_model = translate(programme)
    found = assess(best_seats(cost_model, Solution.current(cost_model), Control()).applied(cost_model), strict=True)
    assert (found.valid, found.cost) == (True, min(other.cost for other in others if other.valid))
