"""The local search, held equal to the rules' assessment and to CP-SAT on small random conferences."""

from dataclasses import replace
from datetime import timedelta
from itertools import count, islice

import pytest

from scheduling.control import Control
from scheduling.programme import Wish
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.exact.set_partitioning import solve_partition, suits_partition
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.annealing.weighting import Weighting
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.search.parallel import ParallelSearch
from scheduling.timetable.solver import solve
from tests.scheduling.timetable.conferences import random_conference, random_timetable, wishful_conference
from tests.scheduling.timetable.pricing import checked

MISSED_WEIGHT = 1000


def with_overlapping_periods(programme):
    """The second period starts within the first, and has other slots."""
    first, second, *others = programme.periods
    start = first.start + timedelta(minutes=15)
    second = replace(second, start=start, end=start + timedelta(minutes=70), slot_minutes=20)
    return replace(programme, periods=(first, second, *others))


def with_fine_slots(programme):
    """Talks take several slots, so that exchanges push their neighbours and rows move."""
    return replace(programme, periods=tuple(replace(period, slot_minutes=10) for period in programme.periods))


def with_uniform_delegates(programme):
    """People who neither present nor are away, and wish for everything alike, take the search's fast path."""
    people = [replace(programme.people[0], id=f"z{n}", unavailable=()) for n in range(4)]
    wishes = [Wish(p.id, talk.id, 2) for n, p in enumerate(people) for talk in programme.talks[n : n + 4]]
    return replace(programme, people=(*programme.people, *people), wishes=(*programme.wishes, *wishes)).sorted()


def with_seats_first(programme):
    """A missed wish outweighs all else, so the optimum too seats everyone whom it can, as the search always does."""
    return replace(programme, rules=tuple((dict(programme.rules) | {"missed": MISSED_WEIGHT}).items())).sorted()


def walk(programme, seed):
    """Check the running cost at several points of a search, and yield whether the timetable was feasible at each."""
    cost_model = translate(programme)
    model = build_kernel_model(cost_model)
    search_thread = SearchThread(cost_model, model, seed)
    for temperature in (100, 10, 1) if len(model.movable) else ():
        search_thread.take_steps(2000, temperature)
        search_thread.forget_best()
        assessment, (broken, cost) = checked(cost_model, search_thread.best_solution()), search_thread.score
        assert assessment.valid == (broken == 0)
        assert broken or cost == assessment.cost
        yield assessment.valid


@pytest.mark.parametrize(
    "vary", [lambda programme: programme, with_overlapping_periods, with_fine_slots, with_uniform_delegates]
)
def test_the_cost_after_thousands_of_moves_is_that_of_the_assessment(vary):
    conferences = (vary(random_conference(seed, talks=5 + seed % 4, hard_share=0.03)) for seed in range(50))

    valid = [feasible for seed, programme in enumerate(conferences) for feasible in walk(programme, seed)]

    assert 50 < sum(valid) < len(valid)


@pytest.mark.parametrize("seed", range(25))
def test_a_timetable_made_by_hand_is_priced_alike(seed):
    programme = random_conference(seed)
    cost_model = translate(programme)
    search_thread = SearchThread(
        cost_model,
        build_kernel_model(cost_model),
        1,
        Solution.of(cost_model, random_timetable(programme, seed + 1), ()),
    )

    found = checked(cost_model, search_thread.best_solution())

    assert (found.broken, not search_thread.score.feasible) == ([], bool(found.unplaced))
    assert found.unplaced or search_thread.score.cost == found.cost


def costs_beside_optima(programmes):
    """Return the search's cost and CP-SAT's optimum for each feasible programme. They must agree on which those are."""
    pairs = []
    for programme in programmes:
        proven = solve_exact(translate(programme), Control(iterations=500_000))
        result = solve(programme, Control(iterations=60_000, workers=1), method="search")
        assert result.complete == (proven.status == "optimal")
        if result.complete:
            pairs.append((result.cost, proven.cost))
    assert len(pairs) >= 5
    return pairs


def tiny_conferences(number, sectioned):
    programmes = (random_conference(seed, talks=4) for seed in count(200))
    return islice((programme for programme in programmes if translate(programme).sectioned == sectioned), number)


def test_the_search_alone_reaches_what_cp_sat_proves():
    costs, optima = zip(*costs_beside_optima(tiny_conferences(10, sectioned=False)), strict=True)

    assert costs == optima


def test_with_sections_the_search_seats_as_many_wishes_as_the_optimum_and_mostly_reaches_it():
    pairs = costs_beside_optima(map(with_seats_first, tiny_conferences(8, sectioned=True)))

    assert [cost // MISSED_WEIGHT for cost, _ in pairs] == [optimum // MISSED_WEIGHT for _, optimum in pairs], pairs
    # Among answers that seat equally many, the search does not always find the cheapest.
    assert sum(cost == optimum for cost, optimum in pairs) > len(pairs) / 2, pairs


@pytest.mark.parametrize("rule", ["missed", "clashes"])
@pytest.mark.parametrize("seed", range(3))
def test_set_partitioning_proves_what_cp_sat_proves(seed, rule):
    cost_model = translate(wishful_conference(seed, talks=8, rooms=3, periods=1, rules=((rule, 3),)))
    search = ParallelSearch(cost_model, Control(), lambda *_: None)
    search.construct()
    optimum = solve_exact(cost_model, Control(iterations=500_000))

    found = solve_partition(cost_model, Control(iterations=1), search.solution, search.score.cost)

    assert suits_partition(cost_model)
    assert (optimum.status, found.bound) == ("optimal", optimum.cost)
    assert checked(cost_model, found.solution or search.solution).cost == optimum.cost


def test_changing_the_prices_of_clashes_keeps_the_true_cost_in_sight():
    cost_model = translate(wishful_conference(1, talks=14, rooms=2, periods=3, rules=(("clashes", 5),)))
    search = ParallelSearch(cost_model, Control(), lambda *_: None)
    search.construct()
    weighting = Weighting(cost_model, build_kernel_model(cost_model), 1, search.solution)

    for _ in range(30):
        assert weighting.take_turn() == (0, checked(cost_model, weighting.search_thread.best_solution()).cost)
