import subprocess
import sys
from dataclasses import replace

import pytest

from scheduling.programme import HARD, Person, Room
from scheduling.timetable.infeasibility.precheck import precheck
from scheduling.timetable.infeasibility.quick_test import quick_test
from tests.scheduling.timetable.sketch import PERIODS, ROOMS, conference, talk, wishes

LEE = ("lee",)
ONLY_P1 = ("P2", "P3")


def several(names, minutes=90, **fields):
    return [talk(name, minutes, **fields) for name in names]


def case(opening, talks, timetable="", **fields):
    return pytest.param(opening, conference([*talks, talk("ok")], timetable, **fields), id=opening[:40])


@pytest.mark.parametrize(
    ("opening", "programme"),
    [
        case("“x” lasts 120 minutes, but the longest period has 90.", several("x", 120)),
        case(
            "“x” has no time and room where it can be held. “x” needs sink, which no room can offer.",
            several("x", needs=("sink",)),
        ),
        case(
            "Lee presents 4 talks (“w”, “x”, “y” and “z”) but is available for only 3 slots. "
            "Lee is available only on Mon 3 May 10:00–11:30.",
            several("wxyz", 30, presenters=LEE),
            people=(Person("lee", "Lee", unavailable=ONLY_P1),),
        ),
        case(
            "lee presents 2 talks (“x” and “y”), more than the 1 agreed.",
            several("xy", presenters=LEE),
            people=(Person("lee", max_talks=1),),
        ),
        case(
            "A volunteer is needed for 3 runs of “x”, but kim and lee can give only 2.",
            several("x", 30, runs=3, volunteers=("kim", "lee")),
            people=[Person(p, max_talks=1) for p in ("kim", "lee")],
        ),
        case("“x” must come after “y”, which must come after “x”.", [talk("x", after=("y",)), talk("y", after=("x",))]),
        case(
            "“x”, “y” and “z” must follow one another in this order, which leaves no time for the last.",
            [talk("x", 90), talk("y", 90, after=("x", "ok")), talk("z", after=("y",), unavailable=("P3",))],
        ),
        case("These pins cannot all stay: Hall A holds “x” and “y” at once", several("xy"), "x P1 1 A!, y P1 1 A!"),
        case("“x” meets 4 times, taking 12 slots, but only 9 slots are open to them.", several("x", parts=4)),
        case(
            "4 talks (“w”, “x”, “y” and “z”) must not overlap one another and", several("wxyz", not_with=tuple("wxyz"))
        ),
        case(
            "2 talks (“x” and “y”) need 6 slots, but Lab has only 3 for them. Lab is available only on",
            several("xy", needs=("sink",)),
            rooms=(*ROOMS, Room("Lab", features=("sink",), unavailable=ONLY_P1)),
        ),
        case(
            "2 talks (“x” and “y”) need 9 slots, counting the rooms that plenaries close, but",
            [talk("x", 90, kind="plenary", unavailable=ONLY_P1), talk("y", 90, unavailable=ONLY_P1)],
            rooms=ROOMS,
        ),
        case(
            "2 posters (“x” and “y”) need a board for 6 slots in all, but there are only 3 in Foyer.",
            several("xy", kind="poster", rooms=("Foyer",), unavailable=ONLY_P1),
            rooms=(*ROOMS, Room("Foyer", posters=1)),
        ),
        case(
            "With one track a session, 3 sessions are needed (x: 1, y: 1 and z: 1), but only 2 are open to them.",
            [talk(name, track=name, unavailable=ONLY_P1) for name in "xyz"],
            rules=(("mixed_sessions", HARD),),
        ),
    ],
)
def test_a_count_names_its_talks_and_no_bystander(opening, programme):
    [reason] = precheck(programme)

    assert reason.message.startswith(opening)
    assert set(reason.talks) == set(programme.talk) - {"ok"}
    assert reason.certain


def test_a_conference_that_just_fits_passes_and_one_more_talk_does_not():
    talks = [talk(f"t{n:02}") for n in range(19)]

    assert precheck(conference(talks[:18])) == []
    assert [r.message for r in precheck(conference(talks))] == [
        "The 19 talks need 19 slots, but the rooms have only 18."
    ]


def test_a_presenters_talk_that_has_other_times_is_a_bystander():
    talks = [*several("xy", presenters=LEE, unavailable=ONLY_P1), talk("ok", presenters=LEE)]

    assert [reason.talks for reason in precheck(conference(talks))] == [("x", "y")]


def test_missing_rooms_are_a_reason_only_once_there_are_talks():
    assert precheck(conference([], rooms=())) == []
    assert precheck(conference([talk("x")], rooms=()))[0].message == "There are no rooms to put the talks in."


def test_the_checks_that_pages_use_import_no_solver():
    modules = ", ".join(
        f"scheduling.timetable.{name}" for name in ("infeasibility.precheck", "infeasibility.quick_test", "report")
    )
    code = f"import sys, scheduling.fixes, {modules}; sys.exit(bool({{'numba', 'ortools'}} & set(sys.modules)))"

    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_quick_test_takes_off_what_pairs_and_triples_share():
    talks = [talk(name, parts=parts) for name, parts in zip("abcde", (4, 3, 2, 5, 1), strict=True)]
    chosen = wishes(ann="a d", bob="b d", cy="c d", di="a e", eli="b e", fay="c e")

    found = quick_test(conference(talks, wishes=chosen, rooms=(*ROOMS, Room("C"))))

    assert found.combinations == ((("a", "b", "c"), 5), (("d", "e"), 1))
    assert (found.meetings, found.saved, found.needed, found.available, found.verdict) == (15, 6, 9, 9, "passes")


def test_the_quick_test_only_warns_where_a_talk_could_have_several_partners():
    talks = [talk("a", parts=2), talk("b"), talk("c")]
    one_period = (replace(PERIODS[0], slot_minutes=45),)

    found = quick_test(conference(talks, wishes=wishes(ann="b c"), periods=one_period))

    assert (found.needed, found.available, found.verdict) == (3, 2, "warning")


def test_the_quick_test_is_certain_when_no_two_talks_can_share():
    found = quick_test(conference(several("wxyz"), wishes=wishes(ann="w x y z")))

    assert found.verdict == "impossible"
    assert found.message.endswith("and they take 12, so not every wish can be met.")


@pytest.mark.parametrize(
    ("obstacle", "fields"),
    [
        ("Hall A is closed during “x” on Mon 3 May 10:00.", {"rooms": (Room("A", "Hall A", unavailable=("P1",)),)}),
        ("Lee ", {"people": (Person("lee", "Lee", unavailable=("P1",)),)}),
    ],
)
def test_the_headline_says_what_is_wrong_with_a_pin(obstacle, fields):
    (reason,) = precheck(conference([talk("x", kind="plenary", presenters=LEE)], "x P1 1 A!", **fields))
    assert reason.headline.startswith(f"“x” cannot be held where it is pinned. {obstacle}")
    assert len(reason.details) >= 2
