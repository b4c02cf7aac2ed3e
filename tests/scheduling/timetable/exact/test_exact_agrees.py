"""The CP-SAT objective equals the evaluation, on small random conferences.

Which assertions apply depends on the random case, so each test counts those that ran and fails if any became rare.
"""

from collections import Counter
from dataclasses import replace

from scheduling.control import Control
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from tests.scheduling.timetable.conferences import random_conference, random_timetable
from tests.scheduling.timetable.pricing import checked, priced_by_cpsat


def test_a_fixed_timetable_is_judged_alike():
    ran = Counter()
    for seed in range(60):
        programme = random_conference(seed, hard_share=0.03)
        cost_model = translate(programme)
        made = replace(programme, timetable=random_timetable(programme, seed + 1, careful=seed % 8 > 0))
        solution, evaluated = Solution.current(translate(made)), assess(made, earlier=programme.timetable)

        outcome = priced_by_cpsat(cost_model, solution)

        if evaluated.valid:
            assert outcome.status == "optimal", seed
            # With sections, CP-SAT also chooses the seats, and may do so better than the evaluation.
            assert outcome.cost <= evaluated.cost if cost_model.sectioned else outcome.cost == evaluated.cost, seed
            ran["no higher cost" if cost_model.sectioned else "equal cost"] += 1
        if outcome.solution is not None and not evaluated.unplaced:
            answer = checked(cost_model, outcome.solution)
            assert (answer.broken, answer.cost) == ([], outcome.cost), seed
            ran["answer evaluated"] += 1
        if outcome.status == "impossible":
            ran["both reject"] += 1
    assert ran >= Counter({"equal cost": 15, "no higher cost": 3, "answer evaluated": 18, "both reject": 12})


def test_the_optimum_is_feasible_and_no_random_timetable_beats_it():
    ran = Counter()
    for seed in range(100, 121):
        programme = random_conference(seed, talks=4, hard_share=0.05)
        cost_model = translate(programme)

        outcome = solve_exact(cost_model, Control(iterations=500_000), presenter_penalty=seed % 3 == 0)

        rivals = [replace(programme, timetable=random_timetable(programme, n)) for n in range(8)]
        costs = [evaluated.cost for rival in rivals if (evaluated := assess(rival, earlier=programme.timetable)).valid]
        if outcome.status == "impossible":
            assert costs == [], seed
            ran["infeasible"] += 1
        else:
            answer = checked(cost_model, outcome.solution)
            assert (outcome.status, answer.valid, answer.cost) == ("optimal", True, outcome.cost), seed
            assert all(cost >= outcome.cost for cost in costs), seed
            ran.update(optimal=1, rivals=len(costs))
    assert ran >= Counter(optimal=12, infeasible=2, rivals=75)
