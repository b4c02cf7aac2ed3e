"""A must is met as readily as the same rule with a weight."""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest

from scheduling.control import Control
from scheduling.programme import HARD, Person, Wish
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from scheduling.timetable.search.parallel import ParallelSearch
from scheduling.timetable.search.softening import softened
from scheduling.timetable.solver import solve
from tests.scheduling.timetable.conferences import random_conference, random_timetable, wishful_conference


def test_the_softened_model_costs_nothing_exactly_where_the_full_one_is_feasible():
    ran = Counter()
    for seed in range(60):
        programme = random_conference(seed, talks=4, hard_share=0.1)
        cost_model = translate(programme)
        if cost_model.sectioned:  # Each model would choose other seats.
            continue
        solution = Solution.of(cost_model, random_timetable(programme, seed + 1, careful=seed % 5 > 0), ())
        full, soft = (
            ParallelSearch(model, Control(), lambda *_: None).evaluate(solution).score
            for model in (cost_model, softened(cost_model))
        )
        assert full.feasible == (soft == (0, 0)), seed
        ran[full.feasible] += 1
    assert min(ran[True], ran[False]) >= 5


def planted(spelling):
    """Ninety talks that fill nine slots, with many pairs to keep apart, none of them together in a hidden plan."""
    programme, rng = wishful_conference(1, talks=90, rooms=10, periods=3), random.Random(1)
    ids = rng.sample(list(programme.talk), 90)
    pairs = [(ids[a], ids[b]) for a, b in combinations(range(90), 2) if (a - b) % 9 and rng.random() < 0.4]
    if spelling == "not_with":
        talks = (replace(talk, not_with=tuple(b for a, b in pairs if a == talk.id)) for talk in programme.talks)
        return replace(programme, talks=tuple(talks), wishes=())
    wishes = tuple(Wish(f"p{n}", talk) for n, pair in enumerate(pairs) for talk in pair)
    people = tuple(Person(f"p{n}") for n in range(len(pairs)))
    return replace(programme, people=people, wishes=wishes, rules=((spelling, HARD),))


@pytest.mark.parametrize("spelling", ["clashes", "missed", "not_with"])
def test_a_tight_must_is_met_within_the_steps_that_its_weighted_form_needs(spelling, monkeypatch):
    monkeypatch.setattr("scheduling.timetable.solver._Solve._brief_seconds", 1000)  # Only steps limit the search.
    weighted = replace(planted("clashes"), rules=(("clashes", 1),))
    control = Control(iterations=1_000_000, workers=1)

    assert solve(weighted, control, method="search").cost == 0
    assert solve(planted(spelling), control, method="search").complete
