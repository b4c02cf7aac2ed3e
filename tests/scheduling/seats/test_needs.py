"""Needs that organisers of workshop days have, each at its smallest."""

import subprocess
import sys
from collections import Counter
from dataclasses import replace
from datetime import timedelta
from itertools import product
from random import Random

import pytest

from conference.formats.sources import read_source
from scheduling.control import Control
from scheduling.fixes import apply_fix
from scheduling.jobs import precheck
from scheduling.programme import HARD, NEVER, Companion, Pair, Person, Quota, Ranking, Room, Seat, Settings
from scheduling.seats import regret
from scheduling.seats.allocation import Allocation
from scheduling.seats.check import score
from scheduling.seats.exact.warm_start import better_start
from scheduling.seats.misses import missed_choices
from scheduling.seats.problem import SeatsProblem
from scheduling.seats.waiting import waiting_list
from tests.scheduling.seats.schools import doubled, give_out, in_one_day, random_day, school, talks_by_person
from tests.support import shared

CROSSED = school([{"C": 2, "K": 2}], {"a": "CK", "b": "KC", "c": "CK", "d": "KC"})
MIXED = replace(
    school([{"C": 4, "K": 4}], dict.fromkeys("abcd", "CK") | dict.fromkeys("wxyz", "KC")),
    people=tuple(Person(p, category="f" if p < "e" else "m") for p in "abcdwxyz"),
)


def solved(programme, **options):
    result = give_out(programme, **options)
    return result.status, result.figures["total_rank"], talks_by_person(result.seats)


def test_two_in_a_row_within_a_period_are_both_given():
    programme = school([dict.fromkeys("CKMS", 2)], {"a": "CMKS", "b": "CMKS", "c": "KSCM", "d": "KSCM"})
    (period,) = programme.periods
    programme = replace(
        programme,
        periods=(replace(period, end=period.end + timedelta(hours=1)),),
        timetable=tuple(replace(p, slot=1 + (p.talk in "MS")) for p in programme.timetable),
    )
    assert solved(programme) == ("optimal", 12, {"a": "CM", "b": "CM", "c": "KS", "d": "KS"})
    assert [str(sitting) for sitting in SeatsProblem(programme).sittings] == ["Day 1, 09:00", "Day 1, 10:00"]


def test_a_workshop_that_spans_fills_both_periods_and_counts_twice():
    programme = doubled(school([{"L": 1, "A": 1}, {"B": 1}], {"p": "ALB", "q": "ABL"}), "L")
    assert solved(programme) == ("optimal", 7, {"p": "L", "q": "AB"})


def test_no_one_gets_two_workshops_with_no_time_to_walk_between():
    programme = in_one_day(school([{"A": 1}, {"B": 1, "C": 1}], {"p": "ABC"}))
    rooms = (Room("A"), Room("B", site="far"), Room("C"))
    assert solved(replace(programme, rooms=rooms, settings=Settings(walking_minutes=20)))[2] == {"p": "AC"}


MUST = (("friends", HARD),)


@pytest.mark.parametrize(("rules", "method"), [((), "exact"), (MUST, "exact"), (MUST, "regret")])
def test_friends_are_together(rules, method):
    _, total, talks = solved(replace(CROSSED, pairs=(Pair("a", "b", "together"),), rules=rules), method=method)
    assert (total, talks["a"]) == (6, talks["b"])


@pytest.mark.parametrize(("weight", "total", "parted"), [(1, 4, 1), (3, 6, 0)])
def test_a_pair_gives_way_where_it_costs_more_than_it_is_worth(weight, total, parted):
    result = give_out(replace(CROSSED, companions=(Companion("a", "b", weight=weight),)))
    assert (result.figures["total_rank"], result.figures["friends"]) == (total, parted)
    assert result.cost == result.bound == total + parted * weight


def test_naming_a_friend_never_undoes_keeping_them_apart():
    talks = solved(replace(CROSSED, pairs=(Pair("c", "a", "apart"),), companions=(Companion("a", "c"),)))[2]
    assert talks["a"] != talks["c"]


def test_a_workshop_is_given_only_to_those_it_is_open_to():
    programme = school(
        [{"C": 2, "K": 2}], {"a": "C", "b": "", "c": "CK", "d": "KC"}, K={"open_to": ("Category=Adult",)}
    )
    programme = replace(programme, people=tuple(Person(p, category="child" if p < "c" else "adult") for p in "abcd"))
    assert solved(programme) == ("optimal", 7, {"a": "C", "b": "C", "c": "K", "d": "K"})
    eager = Allocation.current(replace(programme, rankings=(Ranking("a", "K", 1),)))
    assert missed_choices(eager, "a")[0].message == "It is open only to category Adult."


def test_never_is_never_given_and_its_owner_waits():
    programme = school([{"C": 2, "K": 2}], dict.fromkeys("abc", "C"))
    programme = replace(programme, rankings=(*programme.rankings, *(Ranking(p, "K", NEVER) for p in "abc")))
    result = give_out(programme)
    assert ([seat.talk for seat in result.seats], result.figures["empty"]) == (["C", "C"], 1)
    assert result.reasons[0].message == "Day 1 is 1 seat short: 3 people may take only C, with 2 seats."
    allocation = Allocation.current(replace(programme, seats=result.seats))
    assert [len(waiting_list(allocation, run)) for run in allocation.problem.runs] == [1, 0]


def test_optional_workshops_leave_people_without_and_that_is_no_fault():
    programme = school([{"C": 2}, {"K": 2}], {"a": "C", "b": "C", "c": "C", "d": "K"})
    (fix,) = (fix for fix in give_out(programme).reasons[0].fixes if fix.action == "only_ranked")
    result = give_out(apply_fix(programme, fix))
    assert (result.status, result.cost, Counter(s.talk for s in result.seats)) == ("optimal", 3, {"C": 2, "K": 1})
    assert (result.figures["empty"], result.figures["turned_away"]) == (0, 1)


def test_at_most_one_each():
    programme = school([{"C": 2}, {"K": 2}], {"a": "CK", "b": "CK", "c": "KC", "d": "KC"}, C={"excludes": ("K",)})
    (fix,) = (fix for fix in give_out(programme).reasons[0].fixes if fix.action == "set_max_workshops")
    assert solved(apply_fix(programme, fix)) == ("optimal", 4, {"a": "C", "b": "C", "c": "K", "d": "K"})


def test_balance_gives_each_kind_its_share():
    _, total, talks = solved(replace(MIXED, quotas=(Quota("category"),)))
    assert (total, Counter(talks[p] for p in "abcd")) == (12, {"C": 2, "K": 2})


@pytest.mark.parametrize("quota", [Quota("category", "f", "C", most=3), Quota("category", least=1, weight=HARD)])
def test_a_quota_holds(quota):
    assert solved(replace(MIXED, quotas=(quota,)))[:2] == ("optimal", 10)


TRIO = tuple(Companion("a", other, weight=HARD) for other in "bc")
IMPOSSIBLE = {
    "soften_bonds": (replace(CROSSED, companions=TRIO), "must be together"),
    "soften_quotas": (replace(MIXED, quotas=(Quota("category", "f", most=1, weight=HARD),)), "mix by category"),
    "open_to_all": (school([{"A": 1, "B": 1}], {"p": "A", "q": "A"}, B={"open_to": ("year=9",)}), "may take only A"),
    "release_seats": (
        replace(CROSSED, companions=TRIO[:1], seats=(Seat("a", "C", 1, True), Seat("b", "K", 1, True))),
        "a and b",
    ),
    "set_run_seats": (
        replace(school([{"A": 1}, {"B": 1}], dict.fromkeys("pqr", "AB")), settings=Settings(max_workshops=1)),
        "1 seat short",
    ),
}


@pytest.mark.parametrize("action", IMPOSSIBLE)
def test_what_makes_it_impossible_is_named_with_fixes_that_work(action):
    programme, words = IMPOSSIBLE[action]
    result = give_out(programme)
    (reason,) = (reason for reason in result.reasons if reason.certain)
    assert (result.status, words in reason.message) == ("impossible", True), reason.message
    assert action in {fix.action for fix in reason.fixes}
    assert all(give_out(apply_fix(programme, fix)).complete for fix in reason.fixes)


def test_input_without_effect_is_warned_of():
    programme = replace(CROSSED, quotas=(Quota("house"),), pairs=(Pair("a", "b", "apart"),), rules=(("friends", 1),))
    first, second = (reason.message for reason in precheck(programme, "seats"))
    assert "“house”, which no one" in first and "“apart” is off" in second


@pytest.mark.parametrize("seed", range(30))
def test_the_exact_method_agrees_with_trying_everything(seed):
    programme = random_day(Random(seed))
    problem = SeatsProblem(programme)

    def days_of(person):
        options = ([None, *problem.runs_in(sitting)] for sitting in problem.sittings)
        days = {frozenset(Seat(person, *run.key) for run in day if run) for day in product(*options)}
        return [day for day in days if not score(problem, day).broken]

    def standing(scored):
        return scored.figures["empty"] + scored.figures.get("turned_away", 0), scored.cost

    scores = (score(problem, frozenset().union(*days)) for days in product(*map(days_of, problem.people)))
    lacking, cost = min(standing(s) for s in scores if not s.faults and not s.figures["undersized"])
    result = give_out(programme)
    found = score(problem, result.seats)
    assert (found.faults, standing(found)[0]) == ([], lacking)
    assert result.status == ("impossible" if lacking and not problem.optional else "optimal")
    assert lacking or result.cost == cost


@pytest.mark.parametrize(("case", "optimum"), [("sdu2016", 590), ("school-day", 1389)])
def test_known_optima(case, optimum):
    result = give_out(read_source(shared(f"cases/seats/{case}")).programme)
    assert (result.status, result.cost) == ("optimal", optimum)


ABANDONED_CALL = """
import itertools, threading
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scheduling.common import highs
from scheduling.control import Control

def until_exit():
    rows = np.random.default_rng(1).integers(0, 100, (5, 40))
    halves = LinearConstraint(rows, rows.sum(1) // 2, rows.sum(1) // 2)
    while threading.current_thread().daemon or threading.main_thread().is_alive():
        milp(np.zeros(40), integrality=1, bounds=Bounds(0, 1), constraints=halves, options={"time_limit": 0.02})

polls = itertools.count()
highs._call(until_exit, Control(cancelled=lambda: next(polls) > 0))
"""


def test_a_process_that_ends_while_highs_still_runs_does_not_abort():
    ended = subprocess.run([sys.executable, "-c", ABANDONED_CALL], capture_output=True, text=True, check=False)
    assert (ended.returncode, ended.stderr) == (0, "")


def test_the_warm_start_is_balanced_at_the_sizes_that_people_choose():
    start = Allocation(SeatsProblem(replace(MIXED, quotas=(Quota("category", weight=HARD),))))
    greedy = regret.allocate(start)
    found = better_start(start, greedy, Control(iterations=100), anchor=None)
    assert (len(greedy.gaps()), found.gaps(), found.breaches(), found.total_cost()) == (8, [], [], 12)
