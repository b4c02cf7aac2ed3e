"""Each optional rule with its exact penalty, by the evaluation and by CP-SAT, beside an innocent talk."""

from dataclasses import replace

import pytest

from scheduling.programme import Break, Period, Person, Preference, Room, Settings, Similarity, Talk, Track
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import adjustable_rules, translate
from tests.scheduling.timetable.pricing import priced_by_cpsat
from tests.scheduling.timetable.sketch import PERIODS, ROOMS, conference, placed, talk, wishes

X, Y, Z = talk("x"), talk("y"), talk("z")
RED = [talk(name, track="red") for name in "xyzw"]
BLUE = talk("b", track="blue")
LEE = ("lee",)
MEASURES = "off_theme", "parallel_themes", "unanswered"
"""These depend on all the talks' texts, and have their cases in test_theme_rules.py."""
CHAIRED = (Track("red", chairs=LEE),)


def case(rule, figure, talks, timetable, note="", **fields):
    programme = conference([*talks, talk("ok")], f"{timetable}, ok P3 3 A", rules=((rule, 7),), **fields)
    return pytest.param(rule, figure, programme, id=f"{rule} {note}".strip())


def avoid(about, subject, **where):
    return (Preference(about, subject, penalty=3, **where),)


# fmt: off
CASES = [
    case("author_sessions", 1, [talk("x", authors=LEE), talk("y", presenters=LEE), talk("z", presenters=LEE)],
         "x P1 1 A, y P1 2 B, z P1 3 A", "and not two of their own talks"),
    case("idle_rooms", 7, [X], "x P1 1 A", "in the first halves of three periods"),
    case("missed", 2, [X, Y], "x P1 1 A, y P1 1 B", wishes=wishes(ann="x:3 y:2 ok")),
    case("missed", 3, [talk("x", 60), Y, Z], "x P1 1 A, y P1 1 B, z P1 2 B", "two short talks beat a long one",
         wishes=wishes(ann="x:3 y:2 z:2")),
    case("missed", 5, [talk("x", presenters=LEE), Y], "x P1 1 A, y P1 1 B", "presenting", wishes=wishes(lee="x y:5")),
    case("missed", 1, [X], "x P1 1 A", "away", wishes=wishes(ann="x ok"), people=(Person("ann", unavailable=("P1",)),)),
    case("missed", 1, [talk("x", runs=2, seats=1), Y], "x.1 P1 1 A, x.2 P2 1 A, y P1 1 B", "runs and seats",
         wishes=wishes(ann="x y", bob="x", cy="x")),
    case("missed", 1, [talk("x", kind="poster"), talk("y", kind="poster"), Z], "x P1 1 A, y P1 1 A, z P1 1 B",
         "posters", wishes=wishes(ann="x y z")),
    case("clashes", 5, [X, Y], "x P1 1 A, y P1 1 B", wishes=wishes(ann="x:3 y:2 ok", bob="x:3 y:4")),
    case("clashes", 1, [talk("x", runs=2), Y, talk("z", parts=2)],
         "x.1 P1 1 A, x.2 P2 1 A, y P1 2 B, z.1.1 P1 1 B, z.1.2 P2 1 B", "runs", wishes=wishes(ann="x y z")),
    case("clashes", 2, [talk("x", kind="poster"), talk("y", kind="poster"), Z], "x P1 1 A, y P1 1 A, z P1 1 B",
         "posters", wishes=wishes(ann="x y z")),
    case("hops", 2, [X, Y, Z], "x P1 1 A, y P1 2 B, z P1 3 A", wishes=wishes(ann="x y z ok")),
    case("hops", 1, [X, Y, Z], "x P1 1 A, y P1 2 B, z P1 2 A", "ties", wishes=wishes(ann="x y z", bob="x y:2 z")),
    case("overflow", 2, [X], "x P1 1 B", wishes=wishes(ann="x ok", bob="x", cy="x"),
         rooms=(ROOMS[0], Room("B", capacity=1))),
    case("poor_periods", 6, [X], "x P2 1 A", wishes=wishes(ann="x ok", bob="x")),
    case("parts_same_day", 2, [talk("x", parts=4)], "x.1.1 P1 1 A, x.1.2 P1 2 A, x.1.3 P2 1 A, x.1.4 P3 1 B"),
    case("volunteer_load", 3, [talk("x", runs=4, volunteers=("kim", "lee"))],
         "x.1 P1 1 A lee, x.2 P1 2 A lee, x.3 P1 3 A lee, x.4 P2 1 A kim"),
    case("mixed_sessions", 1, [*RED[:2], BLUE], "x P1 1 A, y P1 2 A, b P1 3 A"),
    case("parallel_tracks", 1, RED[:3], "x P1 1 A, y P1 2 B, z P2 1 A"),
    case("uneven_sessions", 1, RED, "x P1 1 A, y P1 2 A, z P1 3 A, w P2 1 A"),
    case("gaps", 1, [X, Y, Z], "x P1 1 A, y P1 3 A, z P1 2 B"),
    case("gaps", 1, RED, "x P1 1 A, y P1 3 A, z P2 1 A, w P2 3 A", "not over a break",
         breaks=(Break("Tea", PERIODS[0].slot_start(2), PERIODS[0].slot_start(3)),)),
    case("uneven_periods", 1, [X, Y, Z], "x P1 1 A, y P3 1 B, z P2 1 A",
         rooms=(ROOMS[0], Room("B", unavailable=("P2",)))),
    case("rooms_per_track", 1, RED[:3], "x P1 1 A, y P2 1 B, z P3 1 B"),
    case("scattered_tracks", 1, RED[:2], "x P1 1 A, y P3 1 B"),
    case("talk_order", 2, [talk(name, track="red", order=n) for name, n in (("x", 2), ("y", 1), ("z", 3))],
         "x P1 2 A, y P1 1 B, z P2 1 A"),
    case("similar_tracks", 4, [RED[0], BLUE], "x P1 1 A, b P1 3 B",
         similarities=(Similarity("red", "blue", 4), Similarity("blue", "red", 1))),
    case("chair_sessions", 1, [RED[0], BLUE], "x P1 1 A, b P1 3 B", tracks=(*CHAIRED, Track("blue", chairs=LEE))),
    case("chair_available", 1, RED[:2], "x P1 1 A, y P2 1 A", tracks=CHAIRED,
         people=(Person("lee", unavailable=("P1",)),)),
    case("presenter_sessions", 2, [talk(name, presenters=LEE) for name in "xyz"], "x P1 1 A, y P1 2 A, z P1 3 B"),
    case("presenter_sessions", 1, [RED[0], talk("y", presenters=LEE)], "x P1 1 A, y P1 3 B", "chair", tracks=CHAIRED),
    case("presenter_slots", 2, [talk("x", 90, track="red"), talk("y", 60, presenters=LEE)], "x P1 1 A, y P1 2 B",
         tracks=CHAIRED),
    case("attendee_sessions", 1, [X, Y], "x P1 1 A, y P1 3 B", wishes=wishes(ann="x y ok", bob="x y")),
    case("attendee_slots", 2, [talk("x", 90), talk("y", 60, presenters=LEE)], "x P1 1 A, y P1 2 B",
         wishes=wishes(lee="x")),
    case("talk_period", 6, [talk("x", 60)], "x P1 1 A", preferences=avoid("talk", "x", times=("P1",))),
    case("talk_period", 3, [X], "x P1 1 A", "wanted day",
         preferences=avoid("talk", "x", times=("2027-05-04",), wanted=True)),
    case("talk_room", 6, [talk("x", 60)], "x P1 1 A", preferences=avoid("talk", "x", rooms=("A",))),
    case("presenter_period", 6, [talk("x", 60, presenters=LEE), talk("y", volunteers=LEE)], "x P1 1 A, y P2 1 A lee",
         preferences=avoid("person", "lee", times=("2027-05-03",))),
    case("presenter_room", 3, [talk("x", presenters=LEE)], "x P1 1 A",
         preferences=avoid("person", "lee", rooms=("A",))),
    case("track_period", 6, RED[:3], "x P1 1 A, y P1 2 A, z P1 1 B", preferences=avoid("track", "red", times=("P1",))),
    case("track_room", 3, RED[:3], "x P1 1 A, y P1 2 A, z P1 1 B", preferences=avoid("track", "red", rooms=("A",))),
    case("period_room", 3, [X, Y], "x P1 1 A, y P1 2 A", preferences=avoid("room", "A", times=("P1", "P2"))),
    case("time_zones", 20, [talk("x", 60, time_zone="America/New_York")], "x P1 1 A", "06:00 there"),
    case("time_zones", 1, [talk("x", presenters=LEE)], "x P1 1 A", "08:00 there, in summer time",
         people=(Person("lee", time_zone="UTC"),), settings=Settings(time_zone="Europe/Oslo")),
    case("time_zones", 2, [Talk("x", slots=2, time_zone="GMT+11")], "x P1 1 A", "a length in slots",
         periods=(Period("P1", PERIODS[0].start, PERIODS[0].end, slots=7), *PERIODS[1:])),
]
# fmt: on


def cost_by_cpsat(programme, earlier=()):
    cost_model = translate(replace(programme, timetable=earlier))
    solution = Solution.current(translate(programme))
    return priced_by_cpsat(cost_model, solution).cost


@pytest.mark.parametrize(("rule", "figure", "programme"), CASES)
def test_the_penalty_is_exact(rule, figure, programme):
    assessment = assess(programme)

    assert assessment.valid
    assert (assessment.figures[rule], assessment.cost) == (figure, 7 * figure)
    assert all("ok" not in violation.talks for violation in assessment.violations(rule))
    assert cost_by_cpsat(programme) == 7 * figure


def test_moved_counts_a_change_of_time_or_room():
    programme = conference([X, Y, Z, talk("ok")], "x P1 1 B, y P2 1 A, z P2 2 A, ok P3 1 A", rules=(("moved", 7),))
    earlier = placed("x P1 1 A, y P1 2 A, ok P3 1 A")

    assessment = assess(programme, earlier=earlier)

    assert [violation.talks for violation in assessment.violations("moved")] == [("x",), ("y",)]
    assert assessment.cost == cost_by_cpsat(programme, earlier) == 14


def test_every_optional_rule_has_a_case():
    assert {found.values[0] for found in CASES} | {"moved", *MEASURES} == set(adjustable_rules())
