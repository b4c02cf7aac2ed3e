import logging
from collections import Counter
from dataclasses import replace
from itertools import product
from random import Random

import pytest

from conference.examples import winter_school
from conference.formats.sources import read_source
from scheduling.control import Control
from scheduling.jobs import solve
from scheduling.programme import Person, Placement, Seat, Settings, Talk
from scheduling.seats import regret
from scheduling.seats.allocation import Allocation
from scheduling.seats.check import score
from scheduling.seats.exact import column_generation
from scheduling.seats.exact.warm_start import better_start
from scheduling.seats.params import ColumnGenerationParams
from scheduling.seats.problem import SeatsProblem
from tests.scheduling.seats.schools import give_out, school, talks_by_person
from tests.support import shared

METHODS = ["exact", "regret", "regret-worst"]


def random_school(random):
    days = [{talk: random.choice([1, 2, 2, None]) for talk in random.sample("ABCD", 2)} for _ in range(2)]
    talks = sorted({talk for day in days for talk in day})
    choices = {person: random.sample(talks, random.randint(0, len(talks))) for person in "pqr"}
    extras = {talk: {"min_seats": random.choice([None, None, 2])} for talk in talks}
    extras[talks[0]]["excludes"] = random.choice([(), (talks[-1],)])
    programme = school(days, choices, **extras)
    return replace(programme, people=(Person("p", unavailable=random.choice([(), ("Day 1",)])), *programme.people[1:]))


def every_answer(programme):
    problem = SeatsProblem(programme)
    slots = [
        [None, *(Seat(p, *run.key) for run in problem.runs_in(day))] for p in problem.people for day in problem.sittings
    ]
    for choice in product(*slots):
        found = score(problem, filter(None, choice))
        if not found.broken and not found.figures["undersized"]:
            yield found.figures


@pytest.mark.parametrize("seed", range(25))
def test_every_method_agrees_with_trying_everything(seed):
    programme = random_school(Random(seed))
    empty, total = min((figures["empty"], figures["total_rank"]) for figures in every_answer(programme))
    for method in METHODS:
        result = give_out(programme, method=method)
        assert (result.figures["empty"], result.figures["undersized"]) == (empty, 0)
        assert (result.status == "impossible") == (empty > 0) == any(reason.certain for reason in result.reasons)
        if method == "exact" and not empty:
            assert (result.status, result.cost, result.bound) == ("optimal", total, total)


def test_pricing_a_few_columns_reaches_the_optimum_of_them_all(monkeypatch):
    priced = give_out(winter_school.build())
    monkeypatch.setattr(column_generation, "COLUMN_GENERATION", ColumnGenerationParams(min_columns=10**9))
    whole = give_out(winter_school.build())
    assert (priced.status, priced.figures["seats"], priced.cost) == ("optimal", 960, whole.cost)


@pytest.mark.parametrize(("case", "optimum"), [("winter-school", 1852), ("wpi2017", 971)])
def test_known_optima(case, optimum):
    result = give_out(read_source(shared(f"cases/seats/{case}")).programme)
    assert (result.status, result.cost, result.bound) == ("optimal", optimum, optimum)


def ranked(programme, **ranks):
    rankings = (r._replace(rank=ranks.get(r.person + r.talk, r.rank)) for r in programme.rankings)
    return replace(programme, rankings=tuple(rankings))


@pytest.mark.parametrize("seed", range(4))
def test_the_heuristic_serves_the_largest_gap_first(seed):
    programme = ranked(school([{"A": 1, "B": 1}], {"p": "AB", "q": "AB"}), qB=5)
    assert talks_by_person(give_out(programme, seed, method="regret").seats) == {"p": "B", "q": "A"}


def test_the_variant_breaks_ties_by_the_worst_second_choice():
    programme = ranked(school([{"A": 1, "B": 1}], {"p": "AB", "q": "AB"}), qA=3, qB=4)

    def winners(method):
        return {s.person for n in range(12) for s in give_out(programme, n, method=method).seats if s.talk == "A"}

    assert (winners("regret"), winners("regret-worst")) == ({"p", "q"}, {"q"})


def test_a_dead_end_is_repaired():
    programme = school([{"A": 1, "B": 1}, {"A": 1}], {"p": "AB"})
    seeds = [n for n in range(10) if regret.allocate(Allocation(SeatsProblem(programme), n)).gaps()]
    assert seeds
    assert {give_out(programme, n, method="regret").figures["empty"] for n in seeds} == {0}


@pytest.mark.parametrize("method", METHODS)
def test_ties_follow_the_seed_and_not_the_rows(method):
    programme = school([{"A": 1, "B": 3}], dict.fromkeys("pqrs", "AB"))
    backwards = replace(programme, people=programme.people[::-1], rankings=programme.rankings[::-1])
    answers = [give_out(programme, seed, method=method).seats for seed in range(20)]
    assert answers[:3] == [give_out(backwards, seed, method=method).seats for seed in range(3)]
    assert {seat.person for seats in answers for seat in seats if seat.talk == "A"} == set("pqrs")


@pytest.mark.parametrize("method", METHODS)
def test_those_who_never_answered_displace_no_one(method):
    programme = school([{"A": 1, "B": 1}], {"a-silent": "", "p": "A", "q": "A", "z-silent": ""})
    for seed in range(4):
        assert {seat.person for seat in give_out(programme, seed, method=method).seats} == {"p", "q"}


def test_those_who_never_answered_are_spread_out():
    programme = school([{"A": None, "B": None}], dict.fromkeys("pqrstu", ""))
    assert Counter(seat.talk for seat in give_out(programme).seats) == {"A": 3, "B": 3}


@pytest.mark.parametrize("method", METHODS)
def test_a_shortage_is_shared_evenly(method):
    programme = school([{"A": 2}, {"B": 2}, {"C": 2}], {"p": "ABC", "q": "ABC", "r": "C"})
    result = give_out(programme, method=method)
    assert Counter(seat.person for seat in result.seats) == {"p": 2, "q": 2, "r": 2}


def test_presenters_the_unavailable_and_non_attenders_get_no_seat():
    programme = school(
        [{"A": 9, "B": 9}], dict.fromkeys(("free", "leads", "speaks"), "AB"), B={"presenters": ("leads",)}
    )
    programme = replace(
        programme,
        people=(*programme.people, Person("away", unavailable=("Day 1",)), Person("staff", attends=False)),
        talks=(*programme.talks, Talk("T", "", (30,), presenters=("speaks",))),
        timetable=(*programme.timetable, Placement("T", "Day 1", 1, "A")),
        seats=(Seat("free", "T"),),
    )
    result = give_out(programme)
    assert (result.status, result.seats) == ("optimal", (Seat("free", "A"),))


def test_a_workshop_in_two_parts_fills_both_periods():
    programme = school([{"A": 1, "B": 1}, {"C": 1}], {"p": "ABC", "q": "BCA"}, A={"parts": 2})
    programme = replace(programme, timetable=(*programme.timetable, Placement("A", "Day 2", 1, "A", part=2)))
    assert talks_by_person(give_out(programme).seats) == {"p": "A", "q": "BC"}


@pytest.mark.parametrize("method", METHODS)
def test_a_fixed_seat_stays(method):
    programme = replace(school([{"A": 1, "B": 1}], {"p": "AB", "q": "BA"}), seats=(Seat("p", "B", pinned=True),))
    assert give_out(programme, method=method).seats == (Seat("p", "B", pinned=True), Seat("q", "A"))


def test_a_fixed_seat_draws_others_in_to_reach_the_minimum():
    programme = school([{"A": 5, "B": 5}], dict.fromkeys("pqr", "AB"), B={"min_seats": 2})
    result = give_out(replace(programme, seats=(Seat("p", "B", pinned=True),)))
    assert Counter(seat.talk for seat in result.seats) == {"A": 1, "B": 2}


def test_repair_keeps_seats_and_fills_gaps():
    programme = school([{"A": 1, "B": 2}], {"p": "BA", "new": "AB", "gone": "B"})
    people = (Person("p"), Person("new"), Person("gone", attends=False))
    result = give_out(replace(programme, people=people, seats=(Seat("p", "A"), Seat("gone", "B"))), mode="repair")
    assert result.seats == (Seat("new", "B"), Seat("p", "A"))


@pytest.mark.parametrize(("fairness", "total", "worst"), [(0, 6, 4), (100, 7, 3)])
def test_fairness_trades_the_total_for_the_worst_rank(fairness, total, worst):
    programme = school([{"A": 1, "B": 1, "C": 1}], {"p": "ABC", "q": "BCA", "r": "ABC"})
    programme = ranked(programme, pB=2, pC=9, qC=2, qA=9, rA=3, rB=9, rC=4)
    result = give_out(replace(programme, settings=Settings(fairness=fairness)))
    assert (result.status, result.cost, result.figures["worst_rank"]) == ("optimal", total, worst)


def test_fairness_spreads_bad_luck_over_people():
    programme = school([{"A": 1, "B": 1}, {"C": 1, "D": 1}], {"p": "ABCD", "q": "ABCD"})
    programme = ranked(programme, pC=1, pD=3, pB=3, qA=1, qB=2, qC=1, qD=2, pA=1)
    assert talks_by_person(give_out(programme).seats) == {"p": "AC", "q": "BD"}
    programme = ranked(programme, qB=3, qD=3, pB=3, pD=3)
    for seed in range(6):
        fair = give_out(replace(programme, settings=Settings(fairness=100)), seed)
        assert sorted(talks_by_person(fair.seats).values()) == ["AD", "BC"]


def test_no_time_is_unknown_and_never_impossible():
    programme = school([{"A": 1, "B": 1}, {"A": 1}], {"p": "AB"})
    statuses = {solve(programme, "seats", Control(seed=seed, cancelled=lambda: True)).status for seed in range(10)}
    assert statuses == {"feasible", "unknown"}


def test_progress_offers_a_checked_answer():
    seen = []
    result = solve(winter_school.build(), "seats", Control(iterations=100, on_progress=seen.append))
    assert seen[-1].cost == seen[-1].bound == seen[-1].result().cost == result.cost


def test_the_start_closes_unpopular_runs_and_tops_up_the_nearly_full():
    choices = dict.fromkeys("pqrst", "ABC") | dict.fromkeys("uv", "BAC") | {"w": "CAB"}
    programme = school([{"A": 9, "B": 9, "C": 9}], choices, B={"min_seats": 3}, C={"min_seats": 3})
    start = Allocation(SeatsProblem(programme))
    found = better_start(start, regret.allocate(start), Control(iterations=100), anchor=None)
    assert [len(people) for people in found.roster.values()] == [5, 3, 0]


def test_each_stage_is_logged_with_its_result(caplog):
    caplog.set_level(logging.INFO, "scheduling.stages")
    give_out(school([{"A": 1}], {"p": "A", "q": "A"}))
    results = {name: result for _job, name, _seconds, result in (record.args for record in caplog.records)}
    assert list(results)[:-1] == ["regret heuristic", "precheck", "integer programme", "explanation"]
    assert (results["precheck"], results["explanation"]) == ("infeasible", "1 cause")
