"""A solve refuses what is beyond its limits before it builds anything, and its set-up heeds Stop and the deadline."""

from dataclasses import replace
from datetime import datetime, timedelta
from importlib import import_module
from itertools import count

import pytest

from scheduling import (
    BeyondLimits,
    Control,
    Period,
    Person,
    Placement,
    Preference,
    Programme,
    Ranking,
    Room,
    Round,
    Talk,
    Wish,
    solve,
)
from scheduling.groups import renumbering
from scheduling.limits import MAX_RULE_COST, refusal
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
