from collections import Counter
from dataclasses import replace

import pytest

from scheduling.control import Control
from scheduling.jobs import JOBS, solve
from scheduling.programme import Person, Programme, Room, Seat, Talk
from scheduling.timetable import solver
from scheduling.timetable.evaluation.assessment import assess
from tests.scheduling.timetable.conferences import random_conference, wishful_conference
from tests.scheduling.timetable.sketch import PERIODS, ROOMS, conference, placed, talk, wishes

METHODS = list(JOBS["timetable"].methods)
SEARCHES = [method for method in METHODS if method != "construct"]
ONE_PERIOD = {"periods": PERIODS[:1]}
MISSED = (("missed", 1),)


def solved(programme, method="auto", mode="full", **limits):
    control = Control(**{"iterations": 30_000, "workers": 1} | limits)
    return solve(programme, "timetable", control, method=method, mode=mode)


def talks(names, **fields):
    return [talk(name, **fields) for name in names]


def places(result):
    return {p.talk: (p.period, p.slot, p.room) for p in result.timetable}


@pytest.mark.parametrize("method", METHODS)
def test_every_method_loses_only_the_lightest_wish(method):
    programme = conference(talks("uvwx"), wishes=wishes(ann="u:5 v:4 w:3 x:2"), rules=MISSED, **ONE_PERIOD)

    result = solved(programme, method)

    assert (result.cost, result.figures["missed"], len(result.timetable)) == (2, 2, 4)
    assert (result.status, result.bound) == (("feasible", 0) if method in ("search", "construct") else ("optimal", 2))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("mode", ["full", "repair", "rooms"])
def test_pins_stay_in_every_method_and_mode(method, mode):
    programme = conference(talks("xyz"), "x P2 2 B!, y P2 2 A!", wishes=wishes(ann="x y z"), rules=MISSED)

    result = solved(programme, method, mode)

    assert (result.timetable[:2], result.cost) == (programme.timetable, 1)


@pytest.mark.parametrize("method", METHODS)
def test_an_impossible_conference_gets_its_cause_and_the_best_partial_answer(method):
    result = solved(conference([*talks("uvwx", presenters=("kim",)), talk("y")], **ONE_PERIOD), method)

    assert (result.status, result.figures["placed"]) == ("impossible", 4)
    assert [reason.talks for reason in result.reasons] == [tuple("uvwx")]


def test_what_the_search_alone_cannot_place_is_unknown_and_not_impossible():
    ring = [talk(a, 90, not_with=(b,)) for a, b in zip("uvwxy", "vwxyu", strict=True)]
    programme = conference(ring, periods=PERIODS[:2], rooms=(*ROOMS, Room("C")))

    alone, together = solved(programme, "search"), solved(programme)

    assert (alone.status, alone.reasons, alone.figures["placed"]) == ("unknown", (), 4)
    assert (together.status, together.figures["placed"]) == ("impossible", 4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "programme", [Programme(), conference([]), conference(talks("x"), rooms=()), conference(talks("x"), periods=())]
)
def test_a_conference_that_lacks_talks_rooms_or_periods(programme, method):
    assert solved(programme, method).status == ("impossible" if programme.talks else "optimal")


@pytest.mark.parametrize("seed", range(24))
def test_any_answer_passes_the_plain_check(seed):
    programme = random_conference(seed, talks=7, hard_share=0.05)

    result = solved(programme, METHODS[seed % 5], list(JOBS["timetable"].modes)[seed % 3], iterations=5000)

    answer = replace(programme, timetable=result.timetable, seats=result.seats)
    found = assess(answer, earlier=programme.timetable, strict=True)
    assert (found.valid, found.cost) == (result.complete, result.cost)
    assert {violation.rule for violation in found.broken} <= {"missed"}
    assert bool(result.reasons) == (result.status == "impossible")


def test_a_timetable_that_fails_the_check_is_never_returned(monkeypatch):
    programme = conference(talks("xy", presenters=("kim",)), "x P1 1 A!, y P1 1 B!")
    translate = solver.translate

    def forgetting_presenters(given):
        cost_model = translate(given)
        cost_model.duties = {}
        return cost_model

    monkeypatch.setattr(solver, "translate", forgetting_presenters)
    with pytest.raises(RuntimeError, match="failed its check"):
        solved(programme)


def test_the_same_seed_and_iterations_give_the_same_answer_on_several_threads():
    programme = wishful_conference(1, talks=24, rooms=4, periods=2)

    first, again, other = (solved(programme, "search", workers=3, seed=seed) for seed in (5, 5, 6))

    assert first == again
    assert first.timetable != other.timetable


def test_progress_falls_and_its_results_are_checked_answers():
    reports = []

    result = solved(wishful_conference(2, talks=24, rooms=4, periods=2), "search", on_progress=reports.append)

    costs = [report.cost for report in reports]
    assert costs == sorted(costs, reverse=True)
    assert costs[0] > costs[-1] == result.cost
    assert [report.result().cost for report in reports] == costs


def test_a_cancelled_solve_keeps_the_best_so_far():
    reports = []
    endless = {"iterations": 10**12, "use_all_time": True, "cancelled": lambda: len(reports) >= 2}

    result = solved(wishful_conference(2, talks=24, rooms=4, periods=2), on_progress=reports.append, **endless)

    assert (result.status, result.cost) == ("feasible", reports[-1].cost)


def test_a_search_without_any_limit_ends_when_it_stops_improving():
    programme = wishful_conference(3, talks=6, rooms=2, periods=1, rules=MISSED)

    assert solved(programme, "search", iterations=None).cost == solved(programme, "cpsat").cost > 0


def test_the_usual_length_cuts_short_only_the_improving(monkeypatch):
    monkeypatch.setattr(solver, "usual_seconds", lambda programme: 0)
    monkeypatch.setattr(solver, "polished", lambda cost_model, solution, *_: solution)
    programme = wishful_conference(2, talks=24, rooms=4, periods=2)

    short = solved(programme, "search", usual_length=True)
    whole = solved(programme, "search", usual_length=True, use_all_time=True)
    crowded = solved(conference(talks("qrstuvwxyz", presenters=("ann",))), usual_length=True)

    assert solved(programme, "construct").cost == short.cost > whole.cost
    assert crowded.status == "impossible"
    assert crowded.reasons[0].fixes


def test_unpinned_placements_bind_nothing():
    programme = conference(talks("xy"), "x P1 1 A, y P1 1 B", wishes=wishes(ann="x y"), rules=MISSED)

    assert solved(programme).cost == 0


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.parametrize(("mode", "rules", "cost"), [("repair", MISSED, 1), ("full", (("moved", 7),), 7)])
def test_a_change_of_room_is_preferred_to_a_change_of_time(method, mode, rules, cost):
    rooms = (Room("A", unavailable=("P2",)), Room("B"), Room("C"))
    programme = conference(talks("xy"), "x P2 2 A, y P2 2 B", rooms=rooms, wishes=wishes(ann="x y"), rules=rules)

    result = solved(programme, method, mode)

    assert (places(result), result.cost) == ({"x": ("P2", 2, "C"), "y": ("P2", 2, "B")}, cost)


@pytest.mark.parametrize("method", SEARCHES)
def test_a_repair_moves_the_fewest_and_then_minds_the_wishes(method):
    held = [talk("u", unavailable=("P1",)), *talks("vwx")]
    now = "u P1 1 A, v P2 1 A, w P2 2 A, x P2 3 A"
    programme = conference(held, now, periods=PERIODS[:2], wishes=wishes(ann="u:9 v:3 w:1 x:2"), rules=MISSED)
    reports = []

    result = solved(programme, method, "repair", on_progress=reports.append)

    assert result.timetable == placed(now.replace("P1 1 A", "P2 2 B"))
    assert reports[-1].cost == result.cost == 1


@pytest.mark.parametrize("method", SEARCHES)
def test_rooms_only_refits_rooms_and_keeps_times(method):
    rooms = (Room("A", capacity=1), Room("B", capacity=3))
    programme = conference(talks("xyz"), "x P1 2 A, y P1 2 B, z P2 1 B", rooms=rooms, wishes=wishes(ann="x y", bo="x"))

    result = solved(programme, method, "rooms")

    assert places(result) == {"x": ("P1", 2, "B"), "y": ("P1", 2, "A"), "z": ("P2", 1, "B")}


def test_rooms_only_says_when_times_would_have_to_change():
    result = solved(conference(talks("xyz"), "x P1 1 A, y P1 1 A, z P1 1 B"), mode="rooms")

    assert (result.status, result.figures["placed"]) == ("impossible", 2)
    assert "With all times kept" in result.reasons[0].message


@pytest.mark.parametrize("method", SEARCHES)
def test_sections_run_crosswise_so_that_everyone_attends_both(method):
    wanted = wishes(**dict.fromkeys(("ann", "bo", "cy", "di"), "x y"))
    held = [talk(name, 90, runs=2, seats=2, presenters=(name + "-teacher",)) for name in "xy"]

    result = solved(conference(held, periods=PERIODS[:2], wishes=wanted, rules=MISSED), method)

    assert result.cost == 0
    assert sorted(Counter(seat[1:3] for seat in result.seats).values()) == [2, 2, 2, 2]


def test_sections_are_of_similar_size_where_that_is_free():
    wanted = wishes(**{f"p{n}": "x" for n in range(9)})

    result = solved(conference([talk("x", runs=3)], wishes=wanted, seats=(Seat("p0", "x"),), rules=MISSED))

    assert Counter(seat.run for seat in result.seats) == {1: 3, 2: 3, 3: 3}


def test_volunteers_share_the_load_within_their_limits():
    people = (Person("ann", max_talks=1), Person("bo"), Person("cy"))
    programme = conference([talk("x", runs=7, volunteers=("ann", "bo", "cy"))], people=people, rules=MISSED)

    assert Counter(p.volunteer for p in solved(programme).timetable) == {"ann": 1, "bo": 3, "cy": 3}


def test_without_wishes_or_rules_tracks_fill_few_sessions_from_their_starts():
    held = [talk(f"{track}{n}", track=track) for track, size in (("a", 3), ("b", 3), ("c", 2)) for n in range(size)]

    result = solved(conference(held, rules=MISSED))

    sessions = Counter((p.talk[0], p.period, p.room) for p in result.timetable)
    assert sorted(sessions.values()) == [2, 3, 3]
    assert {(p.room, p.slot) for p in result.timetable if p.talk[0] == "c"} == {("A", 1), ("A", 2)}
    assert len({p.period for p in result.timetable}) == 3


def test_without_wishes_sessions_are_spread_evenly_over_short_and_long_periods():
    periods = (*PERIODS[:2], replace(PERIODS[2], slot_minutes=15))
    held = [Talk(f"t{n:02}", slots=1) for n in range(24)]

    result = solved(conference(held, periods=periods, rooms=tuple(map(Room, "ABCD"))))

    assert Counter(period for period, _ in {(p.period, p.room) for p in result.timetable}) == {
        "P1": 2,
        "P2": 2,
        "P3": 2,
    }


def test_by_default_a_track_has_no_gap_even_where_one_would_meet_a_wish():
    held = [talk("x", track="a"), talk("y", track="a"), talk("z", track="b")]

    result = solved(conference(held, "z P1 2 B!", wishes=wishes(ann="x y z"), **ONE_PERIOD))

    assert (result.figures["gaps"], result.figures["missed"]) == (0, 1)


def test_the_construction_gives_the_best_period_to_the_largest_audience_and_its_partner():
    periods = tuple(replace(period, weight=weight) for period, weight in zip(PERIODS, (1, 9, 5), strict=True))
    wanted = wishes(ann="big small", bo="big small", cy="big", di="apart")

    result = solved(
        conference(talks(["small", "apart", "big"], minutes=90), periods=periods, wishes=wanted), "construct"
    )

    assert {p.talk: p.period for p in result.timetable} == {"big": "P2", "apart": "P2", "small": "P3"}
