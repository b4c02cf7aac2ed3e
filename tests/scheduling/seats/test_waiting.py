from dataclasses import replace

from scheduling.programme import Seat
from scheduling.seats.allocation import Allocation
from scheduling.seats.demand import demand, extra_seats
from scheduling.seats.misses import missed_choices
from scheduling.seats.promotion import promote, promote_all
from scheduling.seats.waiting import seat_latecomer, waiting_list, waiting_places
from tests.scheduling.seats.schools import school, talks_by_person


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
