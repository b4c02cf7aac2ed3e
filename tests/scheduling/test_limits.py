"""A solve refuses what is beyond its limits before it builds anything, and its set-up heeds Stop and the deadline."""

from dataclasses import replace
from datetime import datetime, timedelta
from importlib import import_module
from itertools import count

import numpy as np
import pytest

from benchmarks import large_cases
from scheduling import (
    BeyondLimits,
    Control,
    Period,
    Person,
    Placement,
    Preference,
    Programme,
    Ranking,
    Result,
    Room,
    Round,
    Seat,
    Settings,
    Similarity,
    Talk,
    Track,
    Wish,
    solve,
)
from scheduling.common import cpsat_runner, highs, matrix
from scheduling.common.budgets import Abandoned
from scheduling.common.cpsat_builder import Builder
from scheduling.groups import renumbering
from scheduling.limits import MAX_GROUPS_COST, MAX_RULE_COST, megabytes_needed, refusal, within_limits
from scheduling.seats import promotion
from scheduling.seats.check import score
from scheduling.seats.exact import column_generation
from scheduling.seats.planning.offer import with_offer
from scheduling.seats.problem import SeatsProblem
from scheduling.timetable.rules import RULES, translate
from scheduling.timetable.rules.preferences import rule_of
from scheduling.timetable.search.kernel.tables.build import build_kernel_model

START = datetime(2027, 5, 3, 9)
HUGE = 2**31 - 1


def people(number):
    return tuple(Person(f"p{n}") for n in range(number))


def conference(talks=12, hours=3, weight=1, **fields):
    rows = tuple(Talk(f"t{n}", minutes=(30,), **fields) for n in range(talks))
    return Programme(
        periods=(Period("day", START, START + timedelta(hours=hours), 30),),
        rooms=(Room("a"), Room("b"), Room("c")),
        talks=rows,
        people=people(3),
        wishes=tuple(Wish(f"p{n % 3}", talk.id, weight) for n, talk in enumerate(rows)),
    )


def workshops(delegates, runs):
    return replace(
        conference(runs, kind="workshop"),
        people=people(delegates),
        wishes=(),
        rooms=tuple(Room(f"r{n}") for n in range(runs)),
        timetable=tuple(Placement(talk=f"t{n}", period="day", slot=1, room=f"r{n}") for n in range(runs)),
        rankings=tuple(Ranking(f"p{n}", f"t{n % runs}", 1) for n in range(delegates)),
    )


def stop_at(check):
    checks = count(1)
    return Control(iterations=1000, workers=1, cancelled=lambda: next(checks) >= check)


@pytest.mark.parametrize(
    ("job", "build", "size"),
    [
        ("timetable", lambda: conference(100, runs=100), "10,000 meetings, of which “t0” has 100"),
        ("timetable", lambda: conference(1, runs=HUGE), "2,147,483,647 meetings"),
        ("timetable", lambda: conference(hours=24 * 3650), "“day” has 175,200"),
        ("seats", lambda: workshops(5000, 2000), "5,000 people can choose among 2,000 runs"),
        ("groups", lambda: Programme(people=people(15_000), rounds=(Round("r", 9),)), "15,000 people to mix"),
        ("groups", lambda: Programme(people=people(9), rounds=(Round("r", HUGE),)), "2,147,483,647 groups"),
    ],
)
def test_too_large_a_conference_is_refused_with_its_size(job, build, size):
    with pytest.raises(BeyondLimits, match=f"the limit is 2,000 MB.*{size}"):
        solve(build(), job, Control(megabytes=2000))


def test_huge_weights_are_refused_with_a_factor_that_is_enough():
    programme = replace(conference(weight=HUGE), rules=(("missed", HUGE),))
    factor = -(-12 * HUGE * HUGE // MAX_RULE_COST)
    with pytest.raises(BeyondLimits, match=f"“missed” weighs 2,147,483,647.*{factor:,} times smaller"):
        solve(programme, "timetable", Control())
    lighter = replace(programme, rules=(("missed", HUGE // factor),))
    result = solve(lighter, "timetable", Control(iterations=1000), method="search")
    assert (result.status, result.cost) == ("optimal", 0)


@pytest.mark.parametrize("about", ["talk", "person", "track", "room"])
def test_a_huge_penalty_under_a_huge_weight_is_refused(about):
    preference = Preference(about, "x", times=("day",), penalty=HUGE)
    programme = replace(conference(), preferences=(preference,), rules=((rule_of(preference), HUGE),))
    assert RULES[rule_of(preference)].applies(programme)
    assert "a preference of “x” has the penalty" in refusal(programme, "timetable", 2000)


def test_a_period_of_weeks_is_not_walked_tick_by_tick():
    assert build_kernel_model(translate(conference())).uniform_weight.all()
    assert not build_kernel_model(translate(conference(hours=24 * 27))).uniform_weight.any()


def test_stop_ends_the_construction_and_nothing_follows_it(caplog):
    with caplog.at_level("INFO", "scheduling.stages"):
        result = solve(conference(), "timetable", stop_at(5))
    assert (result.status, len(result.timetable)) == ("unknown", 4)
    assert not any(stage in caplog.text for stage in ("search", "diagnosis"))


def test_the_construction_ends_once_its_grace_is_used_up(monkeypatch):
    monkeypatch.setattr("scheduling.control.GRACE_SECONDS", -1)
    result = solve(conference(), "timetable", Control(0))
    assert (result.status, result.timetable) == ("unknown", ())


def test_stop_ends_the_heuristic_for_seats():
    result = solve(workshops(1500, 3), "seats", stop_at(2))
    assert result.status == "unknown"
    assert 0 < len(result.seats) < 1500


def test_stop_while_the_seats_model_is_built_keeps_the_heuristic_answer(monkeypatch):
    monkeypatch.setattr("scheduling.seats.solver.optimise", lambda *_, **__: pytest.fail("It went on to optimise."))
    result = solve(workshops(30, 3), "seats", stop_at(10))
    assert (result.status, len(result.seats)) == ("feasible", 30)


def test_a_counted_cause_is_named_although_the_time_is_up(monkeypatch):
    monkeypatch.setattr("scheduling.control.GRACE_SECONDS", -1)
    result = solve(conference(talks=40), "timetable", Control(0))
    assert result.status == "impossible"
    assert result.reasons


def test_stopped_groups_are_complete_but_not_renumbered(monkeypatch):
    monkeypatch.setattr(renumbering, "linear_sum_assignment", lambda cost: pytest.fail("It went on renumbering."))
    programme = Programme(people=people(60), rounds=tuple(Round(f"r{n}", 10) for n in range(4)))
    result = solve(programme, "groups", stop_at(1))
    assert result.complete
    assert len(result.groups) == 240


def test_stop_while_a_plan_is_modelled_skips_its_optimisation(monkeypatch):
    planning, chosen = import_module("scheduling.seats.planning.plan"), []
    choose = planning.choose_places
    monkeypatch.setattr(planning, "choose_places", lambda *given: chosen.extend(choose(*given)) or chosen)
    monkeypatch.setattr(planning, "optimise", lambda *_, **__: pytest.fail("It went on to optimise."))
    control = Control(iterations=1000, workers=1, cancelled=lambda: bool(chosen))
    result = solve(replace(workshops(30, 3), timetable=()), "seats", control, mode="plan")
    assert chosen
    assert result.status != "optimal"


@pytest.mark.parametrize(
    ("rule", "fields", "owner"),
    [
        (
            "similar_tracks",
            {"tracks": (Track("a"), Track("b")), "similarities": (Similarity("a", "b", HUGE),)},
            "the similarity of “a” and “b”",
        ),
        ("time_zones", {"settings": Settings(bad_hours_penalty=HUGE)}, "a bad hour"),
    ],
)
def test_other_huge_penalties_are_refused_too(rule, fields, owner):
    programme = replace(conference(), **fields)
    assert not refusal(replace(programme, rules=((rule, 1),)), "timetable", 2000)
    assert f"{owner} has the penalty" in refusal(replace(programme, rules=((rule, HUGE),)), "timetable", 2000)


def test_the_groups_count_exactly_up_to_the_weight_that_is_refused():
    # One group meets in every round, which is the most that repeats can cost.
    programme = Programme(people=people(40), rounds=tuple(Round(f"r{n}", 1) for n in range(100)))
    with pytest.raises(BeyondLimits, match="“repeats” weighs 2,147,483,647, and there are 40 people in 100 rounds"):
        solve(replace(programme, rules=(("repeats", HUGE),)), "groups", Control())
    weight, reported = MAX_GROUPS_COST // (800 * 5050**2), []
    control = Control(iterations=1000, on_progress=reported.append)
    result = solve(replace(programme, rules=(("repeats", weight),)), "groups", control)
    assert result.cost == reported[-1].cost == weight * 780 * 4950**2


def test_a_solve_gets_the_threads_that_its_memory_holds(monkeypatch):
    programme, given = conference(200, hours=1000), []
    three, solver = megabytes_needed(programme, "timetable", workers=3), import_module("scheduling.timetable.solver")
    assert within_limits(programme, "timetable", Control(workers=64)).workers == 64
    monkeypatch.setattr(solver, "solve", lambda _, control, **__: given.append(control) or Result("unknown"))
    solve(programme, "timetable", Control(workers=64, megabytes=three + 1))
    assert [(control.workers, control.megabytes) for control in given] == [(3, 1)]


def test_cpsat_gets_fewer_threads_and_then_no_model_as_memory_runs_out(monkeypatch):
    threads, solve_model = [], cpsat_runner.cp_model.CpSolver.solve

    def noting(solver, *arguments):
        threads.append(solver.parameters.num_workers)
        return solve_model(solver, *arguments)

    def run(megabytes):
        builder = Builder(control := Control(workers=4, megabytes=megabytes))
        builder.clause(*(builder.flag() for _ in range(5000)))
        return cpsat_runner.run(builder, control).status

    monkeypatch.setattr(cpsat_runner.cp_model.CpSolver, "solve", noting)
    assert (run(100), run(13), threads) == ("optimal", "optimal", [4, 2])
    with pytest.raises(Abandoned):
        run(5)


def test_a_timetable_comes_although_cpsat_has_no_memory():
    programme = conference(150, hours=30)
    control = Control(iterations=1000, megabytes=megabytes_needed(programme, "timetable"))
    assert solve(programme, "timetable", control, method="cpsat").complete


def waiting_lists():
    programme = large_cases.workshops(12, 4, 2, spare=0.85)
    first = [placement for placement in programme.timetable if placement.period == "P0"]
    return replace(programme, seats=tuple(Seat(f"p{n}", first[n % 2].talk, first[n % 2].run) for n in range(8)))


SEATS = {
    "minimums": (large_cases.workshops(20, 6, 2, spare=2, least=6), "full"),
    "fairness": (replace(large_cases.workshops(20, 6, 2), settings=Settings(fairness=100)), "full"),
    "waiting lists and their explanation": (waiting_lists(), "repair"),
    "plan": (large_cases.workshops(12, 4, 2), "plan"),
}


@pytest.mark.parametrize(("programme", "mode"), SEATS.values(), ids=SEATS)
def test_seats_stopped_at_any_moment_are_sound_and_nothing_more_is_begun(programme, mode, monkeypatch):
    looks, stop, late = 0, 10**9, []

    def cancelled():
        nonlocal looks
        looks += 1
        return looks >= stop

    def watch(owner, name):
        work = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *a, **k: late.extend([name] * (looks >= stop)) or work(*a, **k))

    for owner, name in ((highs, "linprog"), (highs, "milp"), (promotion, "_steps"), (matrix.Builder, "build")):
        watch(owner, name)
    control = Control(iterations=1000, cancelled=cancelled)
    solve(programme, "seats", control, mode=mode)
    for stop in range(1, looks, looks // 25 + 1):  # noqa: B007 - `cancelled` reads it.
        looks = 0
        result = solve(programme, "seats", control, mode=mode)
        offered = with_offer(programme, result.timetable) if mode == "plan" else programme
        assert not score(SeatsProblem(offered), result.seats).broken
        assert not late


def test_seats_end_by_themselves_once_branch_and_bound_finds_nothing_better(monkeypatch):
    def rounds(**options):
        calls = []
        monkeypatch.setattr(highs, "solve_subproblem", lambda *_: calls.append(1) or (None, -np.inf))
        result = solve(workshops(30, 3), "seats", Control(cancelled=lambda: len(calls) >= 5, **options))
        return result.status, len(calls)

    relax = column_generation.solve
    monkeypatch.setattr(column_generation, "solve", lambda *given: relax(*given)._replace(bound=0))
    assert (rounds(), rounds(use_all_time=True)) == (("feasible", 1), ("feasible", 5))


def test_groups_that_have_stopped_improving_end_by_themselves():
    programme = Programme(people=people(7), rounds=tuple(Round(f"r{n}", 2) for n in range(3)))
    assert solve(programme, "groups", Control(workers=1)).status == "feasible"


def test_ties_are_not_broken_when_that_would_outlast_the_limit(monkeypatch, caplog):
    monkeypatch.setattr("scheduling.timetable.solver._Solve._tidying_seconds", 10**6)
    with caplog.at_level("INFO", "scheduling.stages"):
        assert solve(conference(), "timetable", Control(1000, iterations=1000)).complete
    assert "tie-breaking" not in caplog.text
