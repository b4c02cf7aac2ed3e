from dataclasses import replace
from itertools import product
from random import Random

import pytest

from scheduling.programme import Companion, Person, Ranking, Seat, Settings
from scheduling.seats.allocation import Allocation
from scheduling.seats.check import score
from scheduling.seats.company import strain
from scheduling.seats.demand import demand, extra_seats
from scheduling.seats.misses import missed_choices
from scheduling.seats.promotion import promote, promote_all
from scheduling.seats.waiting import seat_latecomer, waiting_list, waiting_places
from tests.scheduling.seats.schools import give_out, random_day, school, talks_by_person


def seated(programme, *seats):
    allocation = Allocation.current(replace(programme, seats=tuple(Seat(*seat) for seat in seats)))
    return allocation, allocation.problem.run


def test_the_list_puts_the_seatless_first_and_then_follows_ranks():
    choices = {"in": "A", "second": "BAC", "first": "AC", "none": "BCA", "happy": "BA", "fixed": "AC"}
    seats = [("in", "A"), ("second", "C"), ("first", "C"), ("happy", "B"), ("fixed", "C", 1, True)]
    allocation, runs = seated(school([{"A": 1, "B": 1, "C": 3}], choices), *seats)
    assert [move.person for move in waiting_list(allocation, runs["A", 1])] == ["none", "first", "second"]
    assert waiting_places(allocation, "first") == {runs["A", 1]: 2}
    assert promote(allocation, runs["A", 1]) == []


def test_no_one_waits_for_a_workshop_that_they_have_on_another_day():
    allocation, runs = seated(school([{"A": 1, "B": 1}, {"A": 1}], {"p": "AB"}), ("p", "B"), ("p", "A", 2))
    assert waiting_list(allocation, runs["A", 1]) == []
    assert missed_choices(allocation, "p") == []


def test_promotions_pass_the_freed_seat_on():
    allocation, _ = seated(school([{"A": 1, "B": 1, "C": 1}], {"p": "AB", "q": "BC"}), ("p", "B"), ("q", "C"))
    assert len(promote_all(allocation)) == 2
    assert talks_by_person(allocation.seats()) == {"p": "A", "q": "B"}


def test_a_promotion_never_takes_a_run_below_its_minimum():
    programme = school([{"A": 1, "B": 2}], {"p": "AB", "q": "BA"}, B={"min_seats": 2})
    allocation, _ = seated(programme, ("p", "B"), ("q", "B"))
    assert promote_all(allocation) == []
    assert "below its minimum of 2" in missed_choices(allocation, "p")[0].message


def test_a_latecomer_is_not_led_into_a_dead_end():
    allocation, _ = seated(school([{"A": 1, "B": 1, "C": 1}, {"A": 1}], {"late": "CAB", "p": "C"}), ("p", "C"))
    seat_latecomer(allocation, "late")
    assert allocation.seats() == (Seat("late", "A", 2), Seat("late", "B"), Seat("p", "C"))


def test_a_miss_gives_the_numbers_and_the_place_in_line():
    allocation, _ = seated(school([{"A": 1, "B": 1}], {"p": "AB", "q": "AB"}), ("p", "A"), ("q", "B"))
    (miss,) = missed_choices(allocation, "q")
    assert (miss.talk.id, miss.position) == ("A", 1)
    assert "2 people ranked it as high, for 1 seat" in miss.message
    assert missed_choices(allocation, "p") == []


def test_an_extra_seat_counts_the_whole_chain_that_it_sets_off():
    programme = school([{"A": 1, "B": 1, "C": 5}], {"p": "ABC", "q": "ABC", "r": "BC"})
    allocation, _ = seated(programme, ("p", "A"), ("q", "B"), ("r", "C"))
    assert [(run.talk.id, gain.ranks) for run, gain in extra_seats(allocation)] == [("A", 2), ("B", 1)]
    assert [(row.first_choices, row.ranked) for row in demand(allocation.problem)] == [(2, 2), (1, 3), (0, 3)]


def test_someone_waits_for_a_workshop_that_their_seat_at_another_time_excludes():
    programme = school([{"C": 1}, {"K": 1}], {"b": "CK"}, C={"excludes": ("K",)})
    allocation, runs = seated(programme, ("b", "K"))
    assert [move.person for move in waiting_list(allocation, runs["C", 1])] == ["b"]
    promote(allocation, runs["C", 1])
    assert allocation.seats() == (Seat("b", "C"),)


def test_the_first_in_line_gets_in_when_someone_can_move_at_no_loss():
    programme = school([{"C": 1, "K": 1}], {"a": "", "c": "C", "d": ""})
    ties = (Ranking(person, talk, rank) for person, rank in (("a", 1), ("d", 2)) for talk in "CK")
    programme = replace(programme, rankings=(*programme.rankings, *ties))
    allocation, _ = seated(programme, ("a", "C"))
    promote_all(allocation)
    repaired = give_out(replace(programme, seats=(Seat("a", "C"),)), mode="repair")
    assert allocation.seats() == repaired.seats == (Seat("a", "K"), Seat("c", "C"))


def test_room_is_made_by_exchanging_two_periods():
    programme = school([{"A": 1, "B": 1}, {"A": 1, "B": 1}], {"p": "AB", "q": "A"})
    programme = replace(programme, people=(Person("p"), Person("q", unavailable=("Day 2",))))
    allocation, runs = seated(programme, ("p", "A", 1), ("p", "B", 2))
    assert [move.person for move in promote(allocation, runs["A", 1])] == ["q", "p", "p"]
    assert allocation.seats() == (Seat("p", "A", 2), Seat("p", "B", 1), Seat("q", "A", 1))


def test_no_one_is_moved_to_a_worse_choice_or_away_from_a_friend():
    allocation, runs = seated(school([{"A": 1, "B": 1}], {"p": "AB", "q": "A"}), ("p", "A"))
    assert promote(allocation, runs["A", 1]) == []
    programme = replace(school([{"A": 1, "B": 2}], {"p": "AB", "q": "BA"}), companions=(Companion("p", "q"),))
    assert promote_all(seated(programme, ("p", "B"), ("q", "B"))[0]) == []


def test_a_latecomer_joins_their_friend_and_keeps_to_the_limit():
    programme = school([{"A": 2, "B": 2}, {"C": 2}], {"late": "ACB", "p": "B"})
    programme = replace(programme, companions=(Companion("late", "p"),), settings=Settings(max_workshops=1))
    allocation, _ = seated(programme, ("p", "B"))
    assert [move.run.talk.id for move in seat_latecomer(allocation, "late")] == ["B"]


@pytest.mark.parametrize("seed", range(40))
def test_promotions_break_nothing_and_cost_no_one(seed):
    random = Random(seed)
    programme = random_day(random)
    allocation = Allocation.current(programme)
    problem = allocation.problem
    for person, run in random.sample(list(product(problem.people, problem.runs)), 8):
        if allocation.has_room(run) and allocation.fits(person, run):
            allocation.give(person, run)
    before, small = score(problem, allocation.seats()), set(allocation.undersized())
    lacking = {person: len(allocation.vacancies(person)) for person in problem.people}
    promote_all(allocation)
    after = score(problem, allocation.seats())
    assert not after.broken and set(allocation.undersized()) <= small
    assert strain(after.breaches).hard <= strain(before.breaches).hard
    assert all(len(allocation.vacancies(person)) <= lacking[person] for person in problem.people)
