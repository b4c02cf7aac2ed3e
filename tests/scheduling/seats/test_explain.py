from dataclasses import replace

import pytest

from scheduling.fixes import apply_fix
from scheduling.jobs import precheck
from scheduling.programme import Person, Room, Seat
from scheduling.result import Fix
from scheduling.seats.check import score
from scheduling.seats.problem import SeatsProblem
from tests.scheduling.seats.schools import give_out, school

TWO = {"p": "", "q": ""}
ROOMY = {"Y": 9, "Z": 9}


def pinned(programme, *seats):
    return replace(programme, seats=tuple(Seat(*seat, pinned=True) for seat in seats))


CASES = {
    "short": (school([{"A": 1}, ROOMY], TWO), "Day 1 is 1 seat short", "A", {"set_run_seats"}),
    "twice": (school([{"A": 9}, {"A": 9}, ROOMY], TWO), "no one takes a workshop twice", "A", {"excuse_people"}),
    "tight": (school([{"A": 2, "B": 1}, {"A": 2}, ROOMY], TWO), "no more room in B", "AB", {"set_run_seats"}),
    "excluded": (
        school([{"A": 9}, {"B": 9}, ROOMY], TWO, A={"excludes": ("B",)}),
        "excludes",
        "AB",
        {"drop_exclusions"},
    ),
    "minimum": (school([{"A": 9}, ROOMY], TWO, A={"min_seats": 3}), "A (at least 3)", "A", {"drop_min_seats"}),
    "pins": (
        pinned(school([{"A": 1, "B": 1}], TWO), ("p", "A"), ("q", "A")),
        "more people (2)",
        "A",
        {"release_seats"},
    ),
    "pin": (pinned(school([{"A": 9, "B": 9}, {"A": 9}], TWO), ("p", "A")), "fixed seats stay", "AB", {"release_seats"}),
}


@pytest.mark.parametrize(("programme", "words", "talks", "actions"), CASES.values(), ids=CASES)
def test_one_cause_no_bystanders_and_fixes_that_work(programme, words, talks, actions):
    result = give_out(programme)
    (reason,) = result.reasons
    assert (result.status, reason.talks) == ("impossible", tuple(talks))
    assert words in reason.message
    assert {fix.action for fix in reason.fixes} == actions
    assert all(give_out(apply_fix(programme, fix)).complete for fix in reason.fixes)


def test_independent_causes_are_listed_separately():
    programme = school([{"A": 1}, {"B": 9}, {"C": 9}], TWO, B={"min_seats": 5})
    assert [reason.periods for reason in give_out(programme).reasons] == [("Day 1",), ("Day 2",)]


def test_the_instant_check_counts_only_those_who_are_free():
    programme = school([{"A": 1}], TWO)
    assert [reason.message for reason in precheck(programme, "seats")] == [
        "Day 1 is 1 seat short: its workshops have 1 seat for 2 people."
    ]
    assert precheck(replace(programme, people=(Person("p"), Person("q", unavailable=("Day 1",)))), "seats") == []


def test_warnings_prove_nothing():
    programme = replace(school([{"A": None, "B": 1}], TWO), rooms=(Room("A", capacity=1), Room("B")))
    programme = replace(programme, timetable=programme.timetable[:1])
    assert [(r.talks, r.certain) for r in precheck(programme, "seats")] == [(("B",), False), (("A",), False)]
    assert give_out(programme).complete


@pytest.mark.parametrize(
    ("seats", "words"),
    [
        ([("p", "A"), ("p", "B")], "in one period"),
        ([("p", "A", 1), ("p", "A", 2)], "the same workshop"),
        ([("p", "B"), ("p", "C")], "exclude each other"),
        ([("p", "A"), ("q", "A")], "more people (2) than seats (1)"),
        ([("q", "C")], "is unavailable"),
        ([("p", "B", 2)], "not in the timetable"),
    ],
)
def test_the_plain_check_finds_each_fault(seats, words):
    programme = school([{"A": 1, "B": 1}, {"A": 1, "C": 1}], TWO, C={"excludes": ("B",)})
    problem = SeatsProblem(replace(programme, people=(Person("p"), Person("q", unavailable=("Day 2",)))))
    ((reason, _),) = score(problem, [Seat(*seat) for seat in seats]).broken
    assert words in reason.message


def test_excusing_people_twice_changes_nothing_and_from_a_deleted_period_is_refused():
    fix = Fix("", "excuse_people", "Day 1", ("p",))
    excused = apply_fix(school([ROOMY], {"p": ""}), fix)
    assert apply_fix(excused, fix).person["p"].unavailable == ("Day 1",)
    with pytest.raises(ValueError, match="no longer"):
        apply_fix(replace(excused, periods=()), fix)
