from dataclasses import replace
from datetime import timedelta

import pytest

from scheduling.control import Control
from scheduling.programme import HARD, Period, Room
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact import model_size, solve_exact
from scheduling.timetable.exact.scope import Scope, room_classes
from scheduling.timetable.rules import translate
from tests.scheduling.timetable.sketch import MONDAY, PERIODS, ROOMS, conference, talk, wishes

LEE = ("lee",)


def crowded(timetable=""):
    """Four talks in three slots. The cheapest two to put side by side are w and z."""
    chosen = wishes(ann="w:3 x:3 y:3", bob="x:3 y:3 z:3", cy="w z")
    talks = [talk(name) for name in "wxyz"]
    return conference(talks, timetable, periods=PERIODS[:1], wishes=chosen, rules=(("clashes", 1),))


def test_the_papers_170_talks_are_proven_to_need_one_uneven_period():
    sizes = (24, 20, 29, 5, 20, 14, 22, 23, 8, 5)
    topics = [f"topic {topic}" for topic, size in enumerate(sizes) for _ in range(size)]
    authors = {1: "a", 15: "a", 33: "a", 36: "b", 48: "b", 45: "c", 55: "c"}
    starts = [MONDAY + timedelta(days=day, hours=9 + 2 * n) for day in range(3) for n in range(4)]
    musts = tuple((rule, HARD) for rule in ("mixed_sessions", "uneven_sessions", "presenter_sessions"))
    programme = conference(
        [talk(f"T{n}", 20, track=topic, presenters=tuple(authors.get(n, ""))) for n, topic in enumerate(topics, 1)],
        periods=tuple(Period(f"P{n}", start, start + timedelta(minutes=100), 20) for n, start in enumerate(starts)),
        rooms=(*ROOMS, Room("C")),
        rules=(*musts, ("parallel_tracks", 100), ("uneven_periods", 1)),
    )
    cost_model = translate(programme)

    outcome = solve_exact(cost_model, Control(workers=2))

    answer = assess(outcome.solution.applied(cost_model))
    assert (outcome.status, outcome.cost, outcome.bound) == ("optimal", 1, 1)
    assert (answer.valid, answer.figures["parallel_tracks"], answer.figures["uneven_periods"]) == (True, 0, 1)


@pytest.mark.parametrize("options", [{}, {"room_classes": False}, {"presenter_penalty": True}])
def test_every_variant_proves_the_same_optimum_and_reports_its_plans(options):
    heard = []

    outcome = solve_exact(
        translate(crowded()), Control(iterations=1), on_incumbent=lambda *p: heard.append(p), **options
    )

    assert (outcome.status, outcome.cost, outcome.bound) == ("optimal", 1, 1)
    assert outcome.solution.slot[0] == outcome.solution.slot[3]
    assert heard[-1][1] == 1


def test_a_penalty_that_is_worth_paying_is_raised_until_it_is_not():
    talks = [talk("x", presenters=LEE), talk("y", presenters=LEE)]
    programme = conference(talks, "x P1 1 A, y P1 1 B", rules=(("moved", 5000),))
    cost_model = translate(programme)

    outcome = solve_exact(cost_model, Control(iterations=1), presenter_penalty=True)

    assert (outcome.status, outcome.cost) == ("optimal", 5000)
    assert assess(outcome.solution.applied(cost_model)).valid


def test_rooms_are_merged_only_while_no_rule_tells_them_apart():
    programme = conference([talk("x", needs=("sink",), track="red")], rooms=(*ROOMS, Room("C", features=("sink",))))
    plain, tracked = translate(replace(programme, rules=(("missed", 1),))), translate(programme)

    assert room_classes(plain, Scope.of(plain)) == [[0, 1], [2]]
    assert room_classes(tracked, Scope.of(tracked)) == [[0], [1], [2]]
    assert model_size(plain) == 9


def test_impossible_and_cancelled_are_not_confused():
    cost_model = translate(conference([talk(name, 90, presenters=LEE) for name in "wxyz"]))

    assert solve_exact(cost_model, Control(iterations=1)).status == "impossible"
    assert solve_exact(cost_model, Control(cancelled=lambda: True)).status == "unknown"
