"""The CP-SAT objective and the plain check, held equal on small random conferences."""

from dataclasses import replace

import pytest

from scheduling.control import Control
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from tests.scheduling.timetable.conferences import random_conference, random_timetable
from tests.scheduling.timetable.pricing import checked, priced_by_cpsat


@pytest.mark.parametrize("seed", range(60))
def test_a_fixed_timetable_is_judged_alike(seed):
    programme = random_conference(seed, hard_share=0.03)
    cost_model = translate(programme)
    timetable = random_timetable(programme, seed + 1, careful=seed % 8 > 0)
    made = replace(programme, timetable=timetable)
    solution, by_hand = Solution.current(translate(made)), assess(made, earlier=programme.timetable)

    outcome = priced_by_cpsat(cost_model, solution)

    if by_hand.valid:
        assert outcome.status == "optimal"
        assert outcome.cost <= by_hand.cost if cost_model.sectioned else outcome.cost == by_hand.cost
    if outcome.solution is not None and not by_hand.unplaced:
        answer = checked(cost_model, outcome.solution)
        assert (answer.broken, answer.cost) == ([], outcome.cost)


@pytest.mark.parametrize("seed", range(100, 118))
def test_the_optimum_passes_the_check_and_no_random_timetable_beats_it(seed):
    programme = random_conference(seed, talks=4, hard_share=0.05)
    cost_model = translate(programme)

    outcome = solve_exact(cost_model, Control(iterations=500_000), presenter_penalty=seed % 3 == 0)

    rivals = [replace(programme, timetable=random_timetable(programme, n)) for n in range(8)]
    costs = [found.cost for rival in rivals if (found := assess(rival, earlier=programme.timetable)).valid]
    if outcome.status == "impossible":
        assert costs == []
    else:
        answer = checked(cost_model, outcome.solution)
        assert (outcome.status, answer.valid, answer.cost) == ("optimal", True, outcome.cost)
        assert all(cost >= outcome.cost for cost in costs)
