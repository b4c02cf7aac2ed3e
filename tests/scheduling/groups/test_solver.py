import logging
from collections import Counter
from dataclasses import replace
from itertools import combinations_with_replacement, product
from random import Random

import numpy as np
import pytest

from conference.examples import board
from scheduling.control import Control
from scheduling.groups.annealing.arrays import Arrays
from scheduling.groups.annealing.kernel import HARD, SOFT, anneal
from scheduling.groups.bounds import bounds
from scheduling.groups.check import Score
from scheduling.groups.constructions.shifted_columns import shifted_columns
from scheduling.groups.constructions.starts import constructions
from scheduling.groups.finite_fields import fields
from scheduling.groups.problem import GroupsProblem
from scheduling.jobs import solve
from scheduling.programme import Pair, Person, Settings
from tests.scheduling.groups.parties import mix, party, places


@pytest.mark.parametrize("order", [2, 7, 8, 9, 25, 27])
def test_a_field_is_one(order):
    (field,) = fields(order)
    assert sorted(field.powers) == list(range(1, order))
    for a, b, c in product(range(order), repeat=3):
        assert field.multiply(a, field.add(b, c)) == field.add(field.multiply(a, b), field.multiply(a, c))


@pytest.mark.parametrize(
    ("people", "groups", "rounds"),
    [(16, 4, 5), (27, 9, 13), (32, 8, 9), (64, 16, 21), (45, 9, 9), (43, 9, 9), (100, 20, 5), (14, 7, 13), (9, 5, 9)],
)
def test_the_instant_method_is_perfect_where_algebra_allows(people, groups, rounds):
    result = mix(party(people, *[groups] * rounds), method="instant")
    assert (result.status, result.figures["repeats"]) == ("optimal", 0)


def test_the_papers_shifts_alone_keep_the_boards_rules_and_transpose():
    problem = GroupsProblem(replace(board.build(), settings=Settings()))
    category = {member: kind for (_, kind), members in problem.kinds.items() for member in members}
    score = Score(problem, problem.places(shifted_columns(problem, range(29), category)))
    assert (score.broken, score.unseated) == ([], [])
    assert score.figures["acquaintances"] > 22.28


def test_the_search_beats_the_instant_method_on_the_board():
    instant, searched = mix(board.build(), method="instant"), mix(board.build(), iterations=3_000_000)
    assert instant.complete and searched.complete
    assert searched.figures["acquaintances"] >= 26.5 > instant.figures["acquaintances"]
    assert searched.figures["most_meetings"] <= 3


@pytest.mark.parametrize(("people", "groups", "rounds"), [(15, 5, 7), (21, 7, 10), (20, 5, 7)])
def test_symmetry_finds_rotations_in_which_everyone_meets(people, groups, rounds):
    result = mix(party(people, *[groups] * rounds, rules=(("strangers", 1),)), iterations=60_000_000)
    assert (result.status, result.figures["strangers"]) == ("optimal", 0)


def test_the_default_lets_no_pair_share_every_round_as_counting_strangers_does():
    unlimited = replace(board.build(), settings=Settings())
    strangers_only, default = (
        max(mix(programme, seed=seed, iterations=3_000_000).figures["most_meetings"] for seed in (1, 2, 3))
        for programme in (unlimited, replace(unlimited, rules=()))
    )
    assert default < strangers_only == len(unlimited.rounds)


def test_a_seed_gives_one_answer_whatever_the_order_of_rows():
    programme = board.build()
    answer = mix(programme, iterations=50_000).groups
    assert mix(replace(programme, people=programme.people[::-1]), iterations=50_000).groups == answer
    assert mix(programme, seed=2, iterations=50_000).groups != answer


def random_party(random):
    people = [
        Person(f"p{n}", category=random.choice(["a", "b", ""]), attributes=(("firm", random.choice("xyz")),))
        for n in range(random.randint(7, 14))
    ]
    a, b, c, d = random.sample([*(f"p{n}" for n in range(7)), "A"], 4)
    pairs = [Pair(a, b, "apart"), Pair(b, c, "together"), Pair(random.choice([a, b, c]), d, "known")]
    programme = party(people, 3, 2, 3, leaders="AB", pairs=tuple(pairs), settings=Settings(max_meetings=2))
    first, second, third = programme.rounds
    rounds = replace(first, finished=random.random() < 0.5), replace(second, leaders=(), absent=("p1",)), third
    return replace(programme, rounds=rounds, groups=places("012 34 56", "0123 456"))


@pytest.mark.parametrize("seed", range(30))
def test_the_running_cost_is_that_of_the_evaluation(seed):
    problem = GroupsProblem(random_party(Random(seed)))
    arrays = Arrays(problem, keep=seed % 2 == 0)
    state = arrays.state(next(constructions(problem, seed)), seed + 12345)
    for temperature in (50.0, 2.0):
        anneal(arrays.setup, state, 4000, temperature, 40.0 + 3 * arrays.setup.move_cost, -1)
        rotation = arrays.rotation(state.cells)
        score = Score(problem, problem.places(rotation))
        assert np.array_equal(state.totals[[HARD, SOFT]], arrays.state(rotation, 1).totals[[HARD, SOFT]])
        assert state.totals[SOFT] == score.cost + arrays.setup.move_cost * score.figures["moved"]
        assert (state.totals[HARD] > 0) == bool(score.broken)
        assert score.broken or score.cost >= bounds(problem).cost


@pytest.mark.parametrize(
    "pairs", [(), (Pair("p0", "p1", "known"),), (Pair("p0", "p1", "together"), Pair("p1", "p2", "apart"))]
)
def test_the_search_and_the_bound_agree_with_trying_everything(pairs):
    programme = party(5, 2, 2, 2, pairs=pairs)
    problem = GroupsProblem(programme)
    splits = [f"{a}{b} {''.join(sorted(set('01234') - {str(a), str(b)}))}" for a in range(5) for b in range(a)]
    scores = (Score(problem, places(*rounds)) for rounds in combinations_with_replacement(splits, 3))
    assert bounds(problem).cost <= min(score.cost for score in scores if not score.broken) == mix(programme).cost


def test_couples_stay_together_and_still_mix():
    pairs = tuple(Pair(f"p{n}", f"p{n + 1}", "together") for n in range(0, 18, 2))
    result = mix(party(18, 3, 3, 3, 3, pairs=pairs, settings=Settings(max_meetings=1)), iterations=3_000_000)
    assert (result.status, result.figures["strangers"], result.figures["repeats"]) == ("optimal", 0, 0)


def test_colleagues_are_not_seated_together_for_nothing():
    pairs = tuple(Pair(f"p{n}", f"p{n + 1}", "known") for n in range(0, 8, 2))
    result = mix(party(8, *[4] * 6, pairs=pairs))
    assert (result.figures["acquaintances"], result.figures["strangers"], result.figures["repeats"]) == (6, 0, 0)


def test_groups_are_balanced_on_several_attributes():
    people = [
        Person(f"p{n}", category="ab"[n % 2], attributes=(("firm", "xyz"[n % 3]), ("site", "uv"[n // 12])))
        for n in range(24)
    ]
    result = mix(party(people, 4, 4, 4))
    assert (result.complete, result.figures["imbalance"]) == (True, 0)
    firms = Counter((place.round, place.group, int(place.person[1:]) % 3) for place in result.groups)
    assert set(firms.values()) == {2}


def test_after_a_departure_finished_rounds_stay_and_few_move():
    programme = party(9, 3, 3, 3, groups=places("012 345 678", "036 147 258", "048 156 237"))
    first, *later = programme.rounds
    rounds = (replace(first, finished=True), *(replace(round_, absent=("p0", "p3")) for round_ in later))
    result = mix(replace(programme, rounds=rounds), mode="repair")
    assert [place for place in result.groups if place.round == "1"] == sorted(places("012 345 678"))
    assert (result.complete, result.figures["moved"], len(result.groups)) == (True, 1, 9 + 7 + 7)


def test_a_newcomer_moves_no_one_and_joins_no_finished_round():
    programme = party(9, 3, 3, groups=places("012 345 67", "036 147 25"))
    programme = replace(programme, rounds=(replace(programme.rounds[0], finished=True), programme.rounds[1]))
    result = mix(programme, mode="repair")
    assert set(result.groups) - set(programme.groups) == {("2", 3, "p8")}


def test_progress_offers_checked_answers_and_cancelling_keeps_the_best():
    seen = []
    result = solve(board.build(), "groups", Control(on_progress=seen.append, cancelled=lambda: len(seen) > 1))
    assert result.complete
    assert seen[-1].cost == seen[-1].result().cost == result.cost < seen[0].cost


def test_companions_find_each_other_in_a_large_hall():
    pairs = tuple(Pair(f"p{n}", f"p{n + 1}", "together") for n in range(0, 80, 2))
    assert mix(party(800, 100, 100, pairs=pairs), method="instant", iterations=60_000).complete


def test_each_stage_is_logged_with_its_result(caplog):
    caplog.set_level(logging.INFO, "scheduling.stages")
    result = mix(party(9, 3, 3))
    results = {name: outcome for _job, name, _seconds, outcome in (record.args for record in caplog.records)}
    assert list(results)[:-1] == ["precheck", "construction", "local search"]
    assert results["local search"].startswith(f"cost {result.cost}, violations 0")
