"""Real days in small conferences, by the search and by CP-SAT, and the looks of an answer that no rule asks for."""

from collections import Counter
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

import pytest

from scheduling import solve
from scheduling.common.grouping import grouped
from scheduling.common.timeline import meetings
from scheduling.control import Control
from scheduling.programme import Break, Period, Placement, Room, Settings
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.infeasibility.precheck import precheck
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.rules import translate
from scheduling.timetable.search.coarse import coarse_model
from tests.scheduling.timetable.conferences import random_conference
from tests.scheduling.timetable.sketch import MONDAY, conference, placed, talk, wishes

both_solvers = pytest.mark.parametrize("method", ["search", "cpsat"])
LAB = (Room("Lab"),)
FIVE_BETWEEN = Settings(turnover_minutes=5)


def at(clock, day=0):
    hours, minutes = map(int, clock.split(":"))
    return MONDAY + timedelta(days=day, hours=hours, minutes=minutes)


def periods(hours, slot_minutes, days=1):
    """`"9:00-12:00 13:00-16:00"` on each day."""
    spans = [(day, *span.split("-")) for day in range(days) for span in hours.split()]
    return tuple(Period(f"P{n}", at(a, day), at(b, day), slot_minutes) for n, (day, a, b) in enumerate(spans, 1))


def solved(programme, method="auto", iterations=20_000):
    result = solve(programme, "timetable", Control(iterations=iterations, workers=1), method=method)
    assert result.status in ("optimal", "feasible")
    return meetings(replace(programme, timetable=result.timetable))


def hours(meeting):
    return f"{meeting.start:%a %H:%M}-{meeting.end:%H:%M}"


@both_solvers
def test_parts_meet_in_their_order(method):
    days = tuple(
        Period(f"P{day}", at("9:00", day), at(end, day), 60) for day, end in enumerate(("10:00", "11:00", "10:00"))
    )
    weaving = replace(talk("weaving", parts=2), minutes=(120, 60))

    first, second = solved(conference([weaving], periods=days, rooms=LAB), method)

    assert (first.placement.part, hours(first), hours(second)) == (1, "Tue 09:00-11:00", "Wed 09:00-10:00")


@both_solvers
def test_a_room_has_its_turnover_between_talks_of_their_true_lengths(method):
    talks = [talk("short", 20), talk("medium", 45), talk("long", 90)]
    programme = conference(talks, periods=periods("9:00-11:55", 5), rooms=LAB, settings=Settings(turnover_minutes=10))

    held = solved(programme, method)

    assert [(b.start - a.end).seconds // 60 for a, b in pairwise(held)] == [10, 10]
    assert sorted((m.end - m.start).seconds // 60 for m in held) == [20, 45, 90]


@both_solvers
def test_a_workshop_goes_on_after_lunch(method):
    lunch = (Break("Lunch", at("12:00"), at("13:00")),)
    day = periods("9:00-12:00 13:00-16:00", 60)

    [held] = solved(conference([talk("weaving", 360, spans=True)], periods=day, rooms=LAB, breaks=lunch), method)

    assert [hours(stretch) for stretch in held.stretches] == ["Mon 09:00-12:00", "Mon 13:00-16:00"]


@both_solvers
def test_a_talk_goes_on_past_midnight_in_a_period_that_touches(method):
    night = periods("23:00-24:00 24:00-25:00", 30)
    owls = talk("owls", 90, spans=True)

    [held] = solved(conference([owls], periods=night, rooms=LAB), method)

    assert hours(held) == "Mon 23:00-00:30"


DIVIDED = (Room("Whole", contains=("Left", "Right")), Room("Left"), Room("Right"), Room("Attic"))


@both_solvers
def test_a_hall_and_its_parts_are_not_in_use_at_once(method):
    talks = [talk("big", 60, rooms=("Whole",)), *(talk(name, 60) for name in "abcd")]

    held = solved(conference(talks, periods=periods("9:00-11:00", 60), rooms=DIVIDED), method)

    in_use = [[m.room.id for m in row] for row in grouped(held, lambda m: m.start).values()]
    assert sorted(in_use) == [["Left", "Right", "Attic"], ["Whole", "Attic"]]


def test_counting_knows_that_a_hall_takes_its_parts():
    talks = [talk("big", 60, rooms=("Whole",)), *(talk(name, 60) for name in "abcde")]

    [reason] = precheck(conference(talks, periods=periods("9:00-11:00", 60), rooms=DIVIDED))

    assert "need 7 slots" in reason.message
    assert "only 6" in reason.message


def test_a_talk_does_not_go_on_the_next_morning():
    days = periods("9:00-10:00 11:00-13:00", 60, days=2)

    assert precheck(conference([talk("weaving", 180, spans=True)], periods=days)) == []
    assert [reason.talks for reason in precheck(conference([talk("weaving", 240, spans=True)], periods=days))] == [
        ("weaving",)
    ]


@both_solvers
def test_delegates_need_time_to_walk_between_sites(method):
    programme = conference(
        [talk("maps", rooms=("Town",)), talk("tides", rooms=("Harbour",))],
        periods=periods("9:00-10:30", 30),
        rooms=(Room("Town", site="Town"), Room("Harbour", site="Harbour")),
        settings=Settings(walking_minutes=20),
        wishes=wishes(**dict.fromkeys("abcde", "maps tides")),
    )

    assert assess(replace(programme, timetable=placed("maps P1 1 Town, tides P1 2 Harbour"))).figure("missed") == 5
    assert [hours(m) for m in solved(programme, method)] == ["Mon 09:00-09:30", "Mon 10:00-10:30"]


@both_solvers
def test_each_room_has_its_own_lunch(method):
    lunches = Break("Lunch", at("12:00"), at("13:00"), ("A",)), Break("Lunch", at("13:00"), at("14:00"), ("B",))
    programme = conference([talk(name, 60) for name in "uvwxyz"], periods=periods("11:00-15:00", 60), breaks=lunches)

    by_room = grouped(solved(programme, method), lambda m: m.room.id)

    assert {room: [m.start.hour for m in held] for room, held in by_room.items()} == {
        "A": [11, 13, 14],
        "B": [11, 12, 14],
    }


@both_solvers
def test_a_desk_stays_open_during_a_plenary(method):
    talks = [talk("opening", 60, kind="plenary", rooms=("Hall",)), talk("desk", 180, rooms=("Foyer",))]
    programme = conference(
        talks, periods=periods("9:00-12:00", 60), rooms=(Room("Hall"), Room("Foyer", during_plenaries=True))
    )

    assert precheck(programme) == []
    assert {m.talk.id: hours(m) for m in solved(programme, method)}["desk"] == "Mon 09:00-12:00"


def community(short, long, hours="9:00-11:00 11:30-13:30 14:30-16:30"):
    talks = [*(talk(f"s{n}", 25) for n in range(short)), *(talk(f"l{n}", 45) for n in range(long))]
    return conference(talks, periods=periods(hours, 5, days=2), rooms=tuple(map(Room, "ABCD")), settings=FIVE_BETWEEN)


def test_without_wishes_the_timetable_is_fit_to_print():
    held = solved(community(short=36, long=12), iterations=400_000)

    sessions = grouped(held, lambda m: (m.period.id, m.room.id))
    assert {room for _, room in sessions} == set("ABC")
    assert len(sessions) == 18
    for session in sessions.values():
        assert session[0].start == session[0].period.start
        assert all(b.start - a.end == timedelta(minutes=5) for a, b in pairwise(session))
    assert min(Counter(m.start for m in held).values()) > 1
    last = [session[-1].end for (period, _), session in sessions.items() if period in ("P3", "P6")]
    minutes = [60 * end.hour + end.minute for end in last]
    assert max(minutes) - min(minutes) <= 30


def test_few_talks_end_both_days_early_in_one_room():
    held = solved(community(short=8, long=0), iterations=100_000)

    assert Counter((m.period.id, m.room.id) for m in held) == {("P1", "A"): 4, ("P4", "A"): 4}


@both_solvers
def test_runs_are_numbered_in_time_order_and_keep_their_people(method):
    talks = [talk("x", runs=4, parts=2, seats=1), talk("y", runs=3)]
    programme = conference(talks, wishes=wishes(ann="x y", bob="x y", cy="x"), rules=(("missed", 1),))

    result = solve(programme, "timetable", Control(iterations=20_000, workers=1), method=method)

    held = [m for m in meetings(replace(programme, timetable=result.timetable)) if m.placement.part == 1]
    assert [[m.placement.run for m in held if m.talk.id == name] for name in "xy"] == [[1, 2, 3, 4], [1, 2, 3]]
    assert result.figures["missed"] == 0


@pytest.mark.parametrize("seed", range(12))
def test_an_answer_by_way_of_the_coarse_model_passes_the_check(seed):
    programme = random_conference(seed)
    fine = tuple(replace(period, slot_minutes=5) for period in programme.periods)
    programme = replace(programme, periods=fine, timetable=(), session_labels=())

    result = solve(programme, "timetable", Control(iterations=3000, workers=2), method="search")

    assessment = assess(replace(programme, timetable=result.timetable, seats=result.seats), earlier=(), strict=True)
    assert assessment.valid == (result.status in ("optimal", "feasible"))
    assert assessment.cost == result.cost


def test_the_coarse_model_keeps_only_the_starts_that_talks_reach():
    programme = replace(community(short=2, long=2), periods=periods("9:00-10:45", 1))

    starts = (coarse_model(translate(programme)).slot_cost[0] < FORBIDDEN).nonzero()[0]

    assert starts.tolist() == [0, 30, 50, 60, 80]


def test_a_workshop_spans_the_coffee_break_rather_than_lunch():
    workshop = replace(talk("weaving"), minutes=(180,), spans=True)
    days = periods("11:00-12:30 13:30-15:00 15:30-17:00", 30)

    (meeting,) = solved(conference([workshop], periods=days, rooms=LAB), "search")

    assert hours(meeting) == "Mon 13:30-17:00"


def test_no_talk_starts_in_another_room_the_moment_that_a_keynote_ends():
    talks = [replace(talk("keynote", kind="plenary"), minutes=(60,)), *(replace(talk(n), minutes=(25,)) for n in "ab")]
    programme = conference(talks, periods=periods("9:00-10:30 11:00-12:00", 10), rooms=(*LAB, Room("Hall")))
    programme = replace(
        programme, settings=FIVE_BETWEEN, timetable=(Placement("keynote", "P1", 1, "Hall", pinned=True),)
    )

    assert at("10:00") not in {meeting.start for meeting in solved(programme, "search")}
