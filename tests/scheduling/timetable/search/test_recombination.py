"""Set partitioning over the layouts of tracks, and the last round that uses it."""

from dataclasses import replace

import pytest

from scheduling.control import Control
from scheduling.programme import HARD, Preference, Similarity
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.recombination import Layouts
from scheduling.timetable.search.annealing.reheating import Reheating
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.annealing.temperatures import TemperatureRange
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from tests.scheduling.timetable.pricing import checked
from tests.scheduling.timetable.sketch import conference, placed, talk

RULES = ("mixed_sessions", HARD), ("presenter_sessions", 1000), ("similar_tracks", 100), ("track_period", 1)
FIRST = "a P1 1 A, b P3 1 A, c P3 1 B, d P2 1 A"
SECOND = "a P3 1 A, b P1 1 B, c P2 1 A, d P3 1 B"
"""In the first, b and c pay for the late period; in the second, a and d."""


def four_tracks(presenters=(), **fields):
    talks = [talk(name, track=name.upper(), presenters=presenters * (name in "ab")) for name in "abcd"]
    late = tuple(Preference("track", name, times=("P3",), penalty=n) for n, name in enumerate("ABCD", 1))
    return conference(talks, preferences=late, rules=RULES, **fields)


def recombined(programme, cost=5):
    cost_model = translate(programme)
    model = build_kernel_model(cost_model)
    layouts = Layouts(cost_model, model)
    for text in (FIRST, SECOND):
        layouts.record(SearchThread(cost_model, model, 1, Solution.of(cost_model, placed(text), ())))
    solution = layouts.recombined(cost, None)
    return solution and checked(cost_model, solution)


def test_the_better_halves_of_two_timetables_make_one():
    found = recombined(four_tracks())

    assert (found.valid, found.cost) == (True, 0)


@pytest.mark.parametrize("rivals", [{"presenters": ("kim",)}, {"similarities": (Similarity("A", "B"),)}])
def test_rivals_stay_in_different_periods(rivals):
    found = recombined(four_tracks(**rivals))

    assert (found.valid, found.cost) == (True, 1)


def test_a_period_holds_no_more_sessions_than_it_has_open_rooms():
    programme = four_tracks()
    hall, other = programme.rooms
    found = recombined(replace(programme, rooms=(hall, replace(other, unavailable=("P2",)))))

    assert (found.valid, found.cost) == (True, 3)


@pytest.mark.parametrize(("penalty", "cost"), [(6, 6), (60, 30)])
def test_a_costly_room_is_taken_where_that_costs_less_than_the_late_period(penalty, cost):
    programme = four_tracks()
    shunned = Preference("room", "B", times=("P2",), penalty=penalty)
    rules = (*RULES[:-1], ("track_period", 10), ("period_room", 1))
    found = recombined(replace(programme, preferences=(*programme.preferences, shunned), rules=rules), cost=50)

    assert (found.valid, found.cost) == (True, cost)


def test_nothing_is_offered_that_is_no_better():
    assert recombined(four_tracks(presenters=("kim",)), cost=1) is None


@pytest.mark.parametrize("multi_start", [False, True])
def test_the_last_round_spends_its_budget_and_reaches_what_cp_sat_proves(multi_start):
    cost_model = translate(four_tracks(presenters=("kim",), similarities=(Similarity("C", "A"), Similarity("C", "B"))))
    cooling = Cooling(
        cost_model, build_kernel_model(cost_model), 1, Solution.of(cost_model, placed(FIRST), ()), lambda *_: None
    )
    budget = Budget(Control(iterations=40_000))

    Reheating(cooling).last_round(TemperatureRange(300, 0.2), budget, multi_start)

    assert budget.spent()
    assert cooling.score == (0, solve_exact(cost_model, Control(iterations=500_000)).cost) == (0, 1)
