"""Real days and the organiser's own constraints are explained in one sentence, with a fix that works."""

from dataclasses import replace
from datetime import timedelta

import pytest

from scheduling.control import Control
from scheduling.fixes import apply_fix
from scheduling.programme import Constraint, Period, Room, Settings
from scheduling.result import Detail
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.infeasibility.explain import explain
from scheduling.timetable.infeasibility.params import FIXES
from scheduling.timetable.infeasibility.precheck import precheck
from scheduling.timetable.rules import translate
from tests.scheduling.timetable.conferences import random_conference, with_constraints
from tests.scheduling.timetable.sketch import MONDAY, ROOMS, conference, talk

ONLY_P1 = ("P2", "P3")


def period(name, hour, minutes, slot_minutes=5):
    start = MONDAY + timedelta(hours=hour)
    return Period(name, start, start + timedelta(minutes=minutes), slot_minutes)


def possible(programme):
    return solve_exact(translate(programme), Control(iterations=1), feasibility_only=True).status != "impossible"


def tagged(names, minutes=30, **fields):
    return [talk(name, minutes, tags=("level=beginner",), **fields) for name in names]


def asking(talks, relation, value=()):
    return (Constraint(tuple(talks.split(";")), relation, value),)


def six_parts(talks=(), timetable="", **lab):
    """Three workshops of two parts, for a lab that has six periods of 110 minutes unless some are taken."""
    return conference(
        [*(talk(name, 90, parts=2, type="Workshop") for name in "xyz"), talk("ok"), *talks],
        timetable,
        periods=tuple(period(f"P{n}", hour, 110, 10) for n, hour in enumerate((9, 11, 14, 33, 35, 38), 1)),
        rooms=(Room("Hall"), Room("Lab", **lab)),
        constraints=asking("type=Workshop", "only_in", ("Lab",)),
    )


CASES = [
    (
        six_parts(unavailable=("P6",)),
        "Lab has 5 free periods for 6 parts of 90 minutes.",
        ["Open Lab on Tue 4 May 14:", "Allow Hall too in the rule: Talks of type Workshop are only in Lab."],
    ),
    (
        six_parts([talk("Opening", 60, kind="plenary")], "Opening P1 1 Hall!"),
        "Lab has 5 free periods for 6 parts of 90 minutes.",
        [],
    ),
    (
        conference([talk("x", 360)], periods=(period("AM", 9, 180, 60), period("PM", 13, 180, 60))),
        "“x” lasts 360 minutes, but the longest period has 180.",
        ["Let “x” go on after a break.", "Shorten “x” to 180 minutes."],
    ),
    (
        conference([talk("x", 120), talk("y", 120)]),
        "2 talks (“x” and “y”) last 120 minutes, but the longest period has 90.",
        ["Let “x” and “y” go on after a break.", "Shorten “x” and “y” to 90 minutes."],
    ),
    (
        conference(
            [talk("Opening", 60, kind="plenary", rooms=("A",)), talk("Desk", 180, rooms=("B",))],
            periods=(period("AM", 9, 180, 60),),
        ),
        "“Desk” and “Opening” cannot both be placed.",
        ["Keep Hall B open during plenaries."],
    ),
    (
        conference(
            [talk("x", 20), talk("y", 45), talk("z", 90)],
            periods=(period("AM", 9, 170),),
            rooms=ROOMS[:1],
            settings=Settings(turnover_minutes=10),
        ),
        "Hall A has 5 minutes too little for 3 talks with 10 minutes between them.",
        ["Leave 5 minutes between talks.", "Leave no time between talks."],
    ),
    (
        conference(tagged("xyz"), constraints=asking("level=beginner", "most_a_day", 1)),
        "At most 1 talk with level beginner a day, but there are 3 for 2 days.",
        [
            "Change the rule to: At most 2 talks with level beginner a day.",
            "Make this important, not a must: At most 1",
        ],
    ),
    (
        conference(tagged("wxyz", unavailable=ONLY_P1), constraints=asking("level=*", "most_at_once", 1)),
        "At most 1 talk with level beginner at a time, but they take 4 slots, which is 1 slot more than that leaves",
        ["Change the rule to: At most 2 talks of each level at a time."],
    ),
    (
        conference(
            tagged("xy", presenters=("lee",), unavailable=ONLY_P1), constraints=asking("presenter=*", "apart", 60)
        ),
        "“x” and “y” cannot both be placed.",
        ["Change the rule to: Each presenter has 30 minutes between talks."],
    ),
    (
        conference(
            [*tagged("xy", 60, presenters=("lee",)), talk("ok")], constraints=asking("presenter=*", "back_to_back")
        ),
        "“x” and “y” cannot both be placed.",
        ["Make this important, not a must: Talks of each presenter follow straight after one another"],
    ),
    (
        conference([*tagged("x"), talk("y", 60)], constraints=asking("level=beginner", "least_at_once", 1)),
        "“x” and “y” cannot both be placed.",
        ["Make this important, not a must: At least 1 talk with level beginner at any time."],
    ),
]


@pytest.mark.parametrize(("programme", "headline", "fixes"), CASES, ids=[case[1][:40] for case in CASES])
def test_the_cause_is_one_sentence_and_every_fix_works(programme, headline, fixes):
    [reason] = explain(programme, Control(iterations=1)).reasons

    offered = [fix.message for fix in reason.fixes]
    assert reason.headline.startswith(headline)
    assert ". " not in reason.headline
    assert "ok" not in reason.talks
    assert [wanted for message in offered for wanted in fixes if message.startswith(wanted)] == fixes, offered
    assert offered and all(possible(apply_fix(programme, fix)) for fix in reason.fixes)


def test_each_detail_says_where_it_is_set():
    [reason] = precheck(six_parts(unavailable=("P6",)))

    assert reason.details == (
        Detail("Lab is not available on Tue 4 May 14:00–15:50.", "room", "Lab"),
        Detail("Talks of type Workshop are only in Lab.", "rules"),
    )


def test_the_local_search_verifies_the_fixes_of_a_large_conference(monkeypatch):
    monkeypatch.setattr("scheduling.timetable.infeasibility.fixes.FIXES", replace(FIXES, max_exact_size=0))
    # The talk that is left out fits only once others have moved.
    talks = [*tagged("xyz", 90), *(talk(name, 90) for name in "abc")]
    programme = conference(talks, constraints=asking("level=beginner", "most_a_day", 1))

    [reason] = explain(programme, Control(iterations=20_000, workers=1)).reasons

    assert reason.fixes[0].action == "set_constraint"
    assert possible(apply_fix(programme, reason.fixes[0]))


def test_a_desk_that_stays_open_is_no_cause():
    talks = [talk("Opening", 60, kind="plenary", rooms=("A",)), talk("Desk", 180, rooms=("B",))]
    rooms = (Room("A"), Room("B", during_plenaries=True))

    assert precheck(conference(talks, periods=(period("AM", 9, 180, 60),), rooms=rooms)) == []


def test_counting_finds_no_cause_in_a_possible_conference():
    counted = 0
    for seed in range(80):
        programme = replace(
            random_conference(seed, talks=9 + seed % 5), wishes=(), preferences=(), rules=(("missed", 1),)
        )
        talks = tuple(replace(t, presenters=(), volunteers=(), needs=(), after=()) for t in programme.talks)
        programme = with_constraints(replace(programme, talks=talks), seed, hard_share=0.5 * (seed % 2))
        if precheck(programme):
            counted += 1
            assert not possible(programme), seed
    assert 10 < counted < 75
