"""Workshops that some people must take."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from scheduling.control import Control
from scheduling.fixes import apply_fix
from scheduling.jobs import precheck, solve
from scheduling.programme import NEVER, Person, Ranking, Room, Seat, Settings, Talk, Wish
from scheduling.seats.allocation import Allocation
from scheduling.seats.as_wishes import with_needs_as_wishes
from scheduling.seats.attributes import obliged
from scheduling.seats.check import score
from scheduling.seats.problem import SeatsProblem
from scheduling.seats.waiting import seat_latecomer, waiting_places
from tests.scheduling.seats.schools import doubled, give_out, school, talks_by_person

FOR_ALL = {"compulsory_for": ("everyone",)}


def optional(programme):
    return replace(programme, settings=Settings(only_ranked=True))


@pytest.mark.parametrize(
    ("items", "who"),
    [(("Everyone",), "abc"), (("sales",), "a"), (("Sales", "year=9"), "ab"), (("9",), "bc"), (("category=9",), "")],
)
def test_any_item_obliges_an_attendee_who_does_not_give_it(items, who):
    people = [
        Person("a", category="Sales"),
        Person("b", attributes=(("Year", "9"),)),
        Person("c", attributes=(("floor", "9"),)),
        Person("trainer", category="Sales"),
        Person("gone", category="Sales", attends=False),
    ]
    assert obliged(people, Talk("T", kind="workshop", presenters=("trainer",), compulsory_for=items)) == set(who)


@pytest.mark.parametrize("method", ["exact", "regret"])
def test_it_comes_before_every_choice_and_refusal(method):
    programme = school([{"A": 3, "F": 2}, {"B": 3, "F": 1}], {"p": "AB", "q": "BA", "silent": ""}, F=FOR_ALL)
    programme = replace(programme, rankings=(*programme.rankings, Ranking("p", "F", NEVER)))
    result = give_out(programme, method=method)
    assert result.complete and result.figures["compulsory"] == 0
    assert all("F" in talks for talks in talks_by_person(result.seats).values())


def test_it_comes_before_filling_more_time():
    programme = doubled(school([{"L": 1, "F": 1}, {"X": 1}], {"p": "L"}, F=FOR_ALL), "L")
    assert talks_by_person(give_out(optional(programme)).seats) == {"p": "F"}


def test_too_few_seats_name_who_lacks_one_and_the_fix_works():
    programme = optional(school([{"F": 1}], {"p": "", "q": ""}, F=FOR_ALL))
    result = give_out(programme)
    (reason,) = result.reasons
    assert (result.status, len(reason.people)) == ("impossible", 1)
    assert f"F is compulsory, but has no seat for {reason.people[0]}. Its runs are full" in reason.message
    assert give_out(apply_fix(programme, reason.fixes[0])).complete


def test_someone_who_is_never_free_for_it_is_named():
    programme = school([{"F": 5}, {"A": 5}], {"p": "A", "q": "A"}, F=FOR_ALL)
    result = give_out(replace(programme, people=(Person("p"), Person("q", unavailable=("Day 1",)))))
    assert "no seat for q. They can attend none of its runs" in result.reasons[0].message


@pytest.mark.parametrize("seed", range(15))
def test_as_few_lack_it_as_in_any_allocation(seed):
    random = Random(seed)
    days = [{talk: random.choice([1, 2]) for talk in random.sample("AFG", 2)} for _ in range(2)]
    offered = sorted({talk for day in days for talk in day})
    choices = {person: random.sample(offered, 1) for person in "pqr"}
    programme = optional(school(days, choices, F=FOR_ALL, G=FOR_ALL))
    problem = SeatsProblem(programme)
    options = [[None, *problem.runs_in(sitting)] for _ in "pqr" for sitting in problem.sittings]
    scores = (
        score(problem, [Seat(person, *run.key) for person, run in zip("ppqqrr", runs, strict=True) if run])
        for runs in product(*options)
    )
    assert give_out(programme).figures["compulsory"] == min(s.figures["compulsory"] for s in scores if not s.broken)


def test_a_plan_offers_it_as_often_as_it_is_needed():
    programme = school([{"A": 4, "F": 2}, {"B": 4}], dict.fromkeys("pqrs", "AB"), F=FOR_ALL | {"seats": 2})
    result = give_out(replace(programme, timetable=()), mode="plan")
    assert result.complete and sum(seat.talk == "F" for seat in result.seats) == 4


def test_a_latecomer_gets_it_and_waits_for_nothing_in_its_place():
    programme = doubled(school([{"L": 1, "F": 1}, {"X": 1}], {"p": "L"}, F=FOR_ALL), "L")
    allocation = Allocation.current(optional(programme))
    assert [move.run.talk.id for move in seat_latecomer(allocation, "p")] == ["F"]
    assert not waiting_places(allocation, "p")


def test_a_group_that_no_one_is_in_is_pointed_out():
    programme = school([{"F": 1}], {"p": ""}, F={"compulsory_for": ("Slaes",)})
    assert any("compulsory for Slaes, which no one" in reason.message for reason in precheck(programme, "seats"))


def test_rankings_are_needs_only_where_people_get_nothing_else():
    programme = school([{"A": 1, "B": 1}], {"p": "AB"})
    assert with_needs_as_wishes(programme) is programme
    assert set(with_needs_as_wishes(optional(programme)).wishes) == {Wish("p", "A", 3), Wish("p", "B", 2)}


@pytest.mark.parametrize("away", ["Day 1", "Day 2"])
def test_the_timetable_puts_it_where_a_part_timer_can_come(away):
    programme = optional(school([{"F": None}, {"A": None}], {"p": ""}, F=FOR_ALL))
    programme = replace(programme, timetable=(), people=(Person("p", unavailable=(away,)),))
    result = solve(programme, "timetable", Control(iterations=2_000), method="cpsat")
    assert result.seats == ()
    assert give_out(replace(programme, timetable=result.timetable)).seats == (Seat("p", "F"),)


def test_a_run_is_filled_only_as_far_as_its_room_holds():
    programme = school([{"F": None}, {"F": None}], dict.fromkeys("pqrs", ""), F=FOR_ALL | {"seats": 4})
    result = give_out(optional(replace(programme, rooms=(Room("F", capacity=2),))))
    assert sorted(seat.run for seat in result.seats) == [1, 1, 2, 2]
