"""Each hard rule, broken once beside an innocent talk."""

from dataclasses import replace
from datetime import timedelta

import pytest

from scheduling.control import Control
from scheduling.programme import HARD, Break, Constraint, Person, Preference, Room, Seat, SessionLabel, Settings, Span
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.rules import HARD_RULES, translate
from tests.scheduling.timetable.sketch import MONDAY, ROOMS, conference, placed, talk, wishes

TEN = MONDAY + timedelta(hours=10)
HALF_HOUR = timedelta(minutes=30)
LEE = ("lee",)
TWO_SITES = {"rooms": (ROOMS[0], Room("B", site="Harbour")), "settings": Settings(walking_minutes=20)}


def case(rule, message, talks, timetable, **fields):
    programme = conference([*talks, talk("ok")], f"{timetable}, ok P3 3 A", **fields)
    return pytest.param(rule, message, programme, id=f"{rule}: {message[:30]}")


# fmt: off
CASES = [
    case("placed_once", "“x” has no run 2, part 1, but that is in the timetable.", [talk("x")], "x P1 1 A, x.2 P2 1 A"),
    case("within_period", "“x” runs from 11:00 to 12:00, outside P1 (10:00 to 11:30).", [talk("x", 60)], "x P1 3 A"),
    case("breaks", "“x” runs into Tea.", [talk("x")], "x P1 1 A", breaks=(Break("Tea", TEN, TEN + HALF_HOUR),)),
    case("talk_available", "“x” cannot be held on Mon 3 May 10:00.", [talk("x", unavailable=("P1",))], "x P1 1 A"),
    case("room_available", "Hall B is closed during “x” on Mon 3 May 10:00.", [talk("x")], "x P1 1 B",
         rooms=(ROOMS[0], Room("B", "Hall B", unavailable=("P1",)))),
    case("locks", "“x” is in Hall A on Mon 3 May 10:00, in a locked session.", [talk("x"), talk("y")],
         "x P1 1 A, y P1 2 A!", session_labels=(SessionLabel("P1", "A", locked=True),)),
    case("room_suitable", "“x” must be in Hall A, not Hall B.", [talk("x", rooms=("A",))], "x P1 1 B"),
    case("room_suitable", "“x” needs sink, which Hall B lacks.", [talk("x", needs=("sink",))], "x P1 1 B"),
    case("room_overlap", "Hall A holds “x” and “y” at once on Mon 3 May 10:30.",
         [talk("x", 40), talk("y")], "x P1 1 A, y P1 2 A"),
    case("room_overlap", "Foyer fits 1 poster, but shows 2 on Mon 3 May 10:00.",
         [talk("x", kind="poster"), talk("y", kind="poster")], "x P1 1 B, y P1 1 B",
         rooms=(ROOMS[0], Room("B", "Foyer", posters=1))),
    case("within_period", "“x” runs from 11:00 to 16:00, outside P2 (14:00 to 15:30).",
         [talk("x", 150, spans=True)], "x P1 3 A"),
    case("breaks", "“x” runs into Tea.", [talk("x"), talk("y")], "x P1 1 A, y P1 1 B",
         breaks=(Break("Tea", TEN, TEN + HALF_HOUR, ("A",)),)),
    case("divided_halls", "“x” in Hall A and “y” in Both both need Hall A on Mon 3 May 10:00.",
         [talk("x"), talk("y")], "x P1 1 A, y P1 1 C", rooms=(*ROOMS, Room("C", "Both", contains=("A", "B")))),
    case("turnover", "Hall A needs 10 minutes between “x” and “y” on Mon 3 May 10:30, and has 5.",
         [talk("x", 25), talk("y")], "x P1 1 A, y P1 2 A", settings=Settings(turnover_minutes=10)),
    case("changeover", "Lee has 0 minutes to get from “x” in Hall A to “y” in B, and needs 20.",
         [talk("x", presenters=LEE), talk("y", presenters=LEE)], "x P1 1 A, y P1 2 B", **TWO_SITES),
    case("part_order", "“x” (part 2) on Mon 3 May 10:00 comes before “x” (part 1) on Mon 3 May 14:00.",
         [talk("x", parts=2)], "x.1.1 P2 1 A, x.1.2 P1 1 A"),
    case("part_order", "There is no time to walk to “x” (part 2) on Mon 3 May 10:30 from “x” (part 1) on Mon 3 May "
         "10:00.", [talk("x", parts=2)], "x.1.1 P1 1 A, x.1.2 P1 2 B", **TWO_SITES),
    case("seats", "Ann has seats in “x” and “y”, with no time to walk between them.", [talk("x", seats=1), talk("y")],
         "x P1 1 A, y P1 2 B", wishes=wishes(ann="x y"), seats=(Seat("ann", "x"), Seat("ann", "y")), **TWO_SITES),
    case("plenary", "The plenary “x” closes the other rooms, but “y” is in Hall B on Mon 3 May 10:00.",
         [talk("x", kind="plenary"), talk("y")], "x P1 1 A, y P1 1 B"),
    case("presenter_overlap", "Lee is presenting “x” in Hall A and “y” in Hall B at once.",
         [talk("x", presenters=LEE), talk("y", volunteers=LEE)], "x P1 1 A, y P1 1 B lee"),
    case("presenter_available", "lee is not available for “x” on Mon 3 May 10:00.", [talk("x", presenters=LEE)],
         "x P1 1 A", people=(Person("lee", unavailable=(Span(TEN - HALF_HOUR, TEN + HALF_HOUR / 2),)),)),
    case("changeover", "Lee has 5 minutes to get from “x” in Hall A to “y” in Hall B, and needs 10.",
         [talk("x", 25, presenters=LEE), talk("y", presenters=LEE), talk("z", presenters=LEE)],
         "x P1 1 A, y P1 2 B, z P1 3 B", settings=Settings(changeover_minutes=10)),
    case("volunteers", "“x” needs one of its volunteers.", [talk("x", volunteers=LEE)], "x P1 1 A"),
    case("volunteers", "“x” (part 1) changes its volunteer between parts.",
         [talk("x", parts=2, volunteers=("kim", "lee"))], "x.1.1 P1 1 A kim, x.1.2 P2 1 A lee"),
    case("max_talks", "lee gives 2 talks, but at most 1 was agreed.", [talk("x", runs=2, volunteers=LEE)],
         "x.1 P1 1 A lee, x.2 P2 1 A lee", people=(Person("lee", max_talks=1),)),
    case("talk_overlap", "“x” (run 1) and “x” (run 2) meet at once on Mon 3 May 10:00.",
         [talk("x", runs=2)], "x.1 P1 1 A, x.2 P1 1 B"),
    case("not_with", "“x” must not be at the same time as “y”.",
         [talk("x", not_with=("y",)), talk("y", not_with=("x",))], "x P1 1 A, y P1 1 B"),
    case("after", "“x” must start after “y” has ended.",
         [talk("x", after=("y",)), talk("y", 60)], "x P1 2 A, y P1 1 B"),
    case("hard_constraints", "“x” is only in Hall B, but “x” is in Hall A on Mon 3 May 10:00.",
         [talk("x")], "x P1 1 A", constraints=(Constraint(("x",), "only_in", ("B",)),)),
    case("hard_preferences", "“x” is in Hall A on Mon 3 May 10:00, but 2027-05-04 is required.",
         [talk("x")], "x P1 1 A",
         preferences=(Preference("talk", "x", times=("2027-05-04",), wanted=True, penalty=HARD),)),
    case("seats", "“x” has 1 seat, but 2 are given out.", [talk("x", seats=1)], "x P1 1 A",
         wishes=wishes(ann="x ok", bob="x"), seats=(Seat("ann", "x"), Seat("ann", "ok"), Seat("bob", "x"))),
    case("seats", "Ann has seats in “x” and “y” at once.", [talk("x", seats=1), talk("y")], "x P1 1 A, y P1 1 B",
         wishes=wishes(ann="x y"), seats=(Seat("ann", "x"), Seat("ann", "y"))),
]
# fmt: on


@pytest.mark.parametrize(("rule", "message", "programme"), CASES)
def test_it_is_reported_once_and_spares_the_innocent(rule, message, programme):
    [violation] = assess(programme, strict=True).broken

    assert (violation.rule, violation.message, violation.amount) == (rule, message, 1)
    assert "x" in violation.talks
    assert "ok" not in violation.talks


def test_every_hard_rule_has_a_case():
    assert {found.values[0] for found in CASES} | {"pins"} == set(HARD_RULES)


def test_a_pin_is_held_against_the_earlier_timetable():
    programme = conference([talk("x"), talk("ok")], "x P1 1 B, ok P2 1 A")

    [violation] = assess(programme, earlier=placed("x P1 1 A!, ok P3 1 A")).broken

    assert violation.message == "“x” is pinned in Hall A on Mon 3 May 10:00, but is in Hall B on Mon 3 May 10:00."


def test_back_to_back_talks_break_nothing():
    talks = [talk("x", presenters=LEE), talk("y", presenters=LEE, after=("x",), not_with=("x",))]

    assert assess(conference(talks, "x P1 1 A, y P1 2 B")).valid


def test_an_author_shows_two_posters_in_the_only_poster_session():
    posters = [talk(name, 90, kind="poster", presenters=LEE, rooms=("B",), unavailable=("P2", "P3")) for name in "xy"]
    cost_model = translate(conference(posters))

    answer = solve_exact(cost_model, Control(iterations=1)).solution.applied(cost_model)

    assert answer.timetable == placed("x P1 1 B, y P1 1 B")
    assert assess(answer).valid


def test_a_rule_made_hard_is_broken_and_costs_nothing():
    programme = conference([talk("x", track="red"), talk("y", track="blue")], "x P1 1 A, y P1 2 A")

    assessment = assess(replace(programme, rules=(("mixed_sessions", HARD),)))

    assert ([found.rule for found in assessment.broken], assessment.cost) == (["mixed_sessions"], 0)
