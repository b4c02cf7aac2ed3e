"""Tables of different sizes, sit-outs, numbers to balance, and changing tables."""

from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from scheduling.groups.annealing.arrays import Arrays
from scheduling.groups.annealing.kernel import HARD, SOFT, anneal
from scheduling.groups.bounds import bounds
from scheduling.groups.check import Score
from scheduling.groups.constructions.starts import constructions
from scheduling.groups.problem import GroupsProblem
from scheduling.programme import Pair, Person, Room
from tests.scheduling.groups.parties import mix, party, places


def with_rounds(programme, **fields):
    return replace(programme, rounds=tuple(replace(round_, **fields) for round_ in programme.rounds))


def in_rooms(programme, **seats):
    rooms = tuple(Room(name, capacity=capacity) for name, capacity in seats.items())
    return replace(with_rounds(programme, rooms=tuple(seats)), rooms=rooms)


def sizes(result):
    return Counter((place.round, place.group) for place in result.groups)


def test_tables_take_their_rooms_sizes():
    result = mix(in_rooms(party(12, 2, 2), Long=8, Round=4))
    assert result.complete
    assert sizes(result) == {("1", 1): 8, ("1", 2): 4, ("2", 1): 8, ("2", 2): 4}


def test_the_other_tables_stay_even_and_a_leader_takes_a_seat():
    result = mix(in_rooms(party(12, 3, leaders="a"), Small=3, Large=20, Huge=99))
    assert sizes(result) == {("1", 1): 2, ("1", 2): 5, ("1", 3): 5}


def test_an_overfull_table_is_named():
    problem = GroupsProblem(in_rooms(party(8, 2), Long=8, Round=2))
    assert Score(problem, places("0123 4567")).broken[0].message == (
        "Group 2 of round 1 has 4 people, but Round has seats for 2."
    )


@pytest.mark.parametrize(
    "short",
    [lambda p: in_rooms(p, A=3, B=3), lambda p: in_rooms(p, Hall=6), lambda p: with_rounds(p, most=3)],
    ids=["rooms", "one room", "most"],
)
def test_everyone_sits_out_once(short):
    result = mix(short(party(8, 2, 2, 2, 2)))
    assert result.complete
    assert set(sizes(result).values()) == {3}
    assert Counter(place.person for place in result.groups) == {f"p{n}": 3 for n in range(8)}
    assert "6 seats for 8 people, so they take turns" in result.reasons[0].message


def test_those_who_sat_out_a_finished_round_play_next_and_a_couple_sits_out_together():
    programme = with_rounds(party(6, 2, 2, 2, pairs=(Pair("p0", "p1", "together"),), groups=places("01 23")), most=2)
    programme = replace(programme, rounds=(replace(programme.rounds[0], finished=True), *programme.rounds[1:]))
    result = mix(programme)
    assert set(Counter(place.person for place in result.groups).values()) == {2}
    couple = [{(place.round, place.group) for place in result.groups if place.person == p} for p in ("p0", "p1")]
    assert couple[0] == couple[1]


@pytest.mark.parametrize("scale", [1, 0.5, 100])
def test_ratings_are_balanced_as_numbers(scale):
    skill = {f"p{n}": value for n, value in enumerate((1, 1, 2, 2, 3, 4, 4, 5, 5))}
    people = [Person(name, attributes=(("Skill", str(value * scale)),)) for name, value in skill.items()]
    totals = Counter()
    for place in mix(party(people, 3)).groups:
        totals[place.group] += skill[place.person]
    assert list(totals.values()) == [9, 9, 9]


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_no_one_stays_at_one_table_and_no_meeting_is_lost(seed):
    result = mix(party(9, 3, 3, 3), seed)
    tables = Counter((place.person, place.group) for place in result.groups)
    assert (max(tables.values()) < 3, result.figures["same_table"], result.figures["repeats"]) == (True, 0, 0)


def test_those_who_stay_are_counted():
    assert Score(GroupsProblem(party(4, 2, 2)), places("01 23", "02 13")).figures["same_table"] == 2


@pytest.mark.parametrize(("people", "tables", "most"), [(22, 4, 6), (11, 3, 5), (42, 5, 10)])
def test_with_free_sizes_everyone_meets_in_one_more_round_than_tables(people, tables, most):
    result = mix(with_rounds(party(people, *[tables] * (tables + 1), rules=(("strangers", 1),)), most=most))
    assert (result.status, result.figures["strangers"]) == ("optimal", 0)
    assert 2 <= min(sizes(result).values()) <= max(sizes(result).values()) <= most


def random_party(random):
    people = [
        Person(f"p{n}", category=random.choice("ab"), attributes=(("Skill", str(random.randint(1, 7))),))
        for n in range(random.randint(8, 14))
    ]
    programme = party(people, 3, 3, 3, pairs=(Pair("p0", "p1", "together"), Pair("p2", "p3", "apart")))
    rooms = tuple(Room(name, capacity=random.randint(2, 7)) for name in "ABC")
    rounds = (
        replace(r, rooms=random.choice([(), tuple("ABC")]), most=random.choice([None, 3, 6])) for r in programme.rounds
    )
    return replace(programme, rooms=rooms, rounds=tuple(rounds))


def test_the_search_and_the_check_agree_and_no_answer_beats_the_bound():
    feasible = 0
    for seed in range(40):
        problem = GroupsProblem(random_party(Random(seed)))
        arrays = Arrays(problem, keep=False)
        state = arrays.state(next(constructions(problem, seed)), seed)
        anneal(arrays.setup, state, 5000, 200.0, 20_000.0, -1)
        rotation = arrays.rotation(state.cells)
        score, afresh = Score(problem, problem.places(rotation)), arrays.state(rotation, 1)
        assert state.totals[SOFT] == afresh.totals[SOFT] == score.cost
        assert state.totals[HARD] == afresh.totals[HARD]
        assert not score.unseated
        if not state.totals[HARD]:
            feasible += 1
            assert score.broken == []
            assert score.cost >= bounds(problem).cost
    assert feasible >= 25
