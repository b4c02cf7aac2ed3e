from dataclasses import replace

import pytest

from scheduling.control import Control
from scheduling.fixes import apply_fix
from scheduling.programme import HARD, Person, Preference, Room, Settings, Span
from scheduling.result import Fix
from scheduling.timetable.infeasibility.explain import explain
from scheduling.timetable.infeasibility.trials import run_trial
from scheduling.timetable.rules import translate
from tests.scheduling.timetable.sketch import PERIODS, ROOMS, conference, placed, talk

LEE = ("lee",)
ONLY_P1 = ("P2", "P3")
HALLS = tuple(Room(name) for name in "ABCD")
BYSTANDERS = [talk(f"ok{n}") for n in range(2)]
RING = [talk(f"r{n}", 90, presenters=(f"p{n}", f"p{(n + 1) % 5}"), unavailable=("P3",)) for n in range(5)]


def explained(programme, start=()):
    return explain(programme, Control(iterations=1), start)


def test_a_ring_that_no_count_finds_is_named_with_its_presenters():
    result = explained(conference([*RING, talk("ok", presenters=("p0",)), *BYSTANDERS], rooms=HALLS))

    [reason] = result.reasons
    assert (result.status, result.figures["unplaced"]) == ("impossible", 1)
    assert reason.talks == ("r0", "r1", "r2", "r3", "r4")
    assert reason.people == ("p0", "p1", "p2", "p3", "p4")
    assert "P1 presents “r0” and “r1”." in reason.message


def test_independent_causes_are_listed_apart():
    others = [talk("long", 200), talk("x", 90, after=("y",), unavailable=ONLY_P1), talk("y")]

    result = explained(conference([*RING, *others, *BYSTANDERS], rooms=HALLS))

    assert sorted(reason.talks for reason in result.reasons) == [("long",), ("r0", "r1", "r2", "r3", "r4"), ("x", "y")]
    assert result.figures["unplaced"] == 3


def test_talks_that_are_equally_to_blame_are_all_named():
    talks = [talk(name, 60, presenters=LEE, unavailable=("P3",)) for name in "xyz"]
    programme = conference([*talks, talk("w", 60, presenters=LEE, unavailable=("P3",)), *BYSTANDERS])

    result = explained(programme)

    assert [reason.talks for reason in result.reasons] == [("w", "x", "y", "z")]
    assert result.figures["unplaced"] == 2


def test_the_pinned_talk_stays_and_the_other_is_left_out():
    talks = [talk("pinned", 90, presenters=LEE), *(talk(name, presenters=LEE, unavailable=ONLY_P1) for name in "xy")]

    result = explained(conference(talks, "pinned P1 1 A!"), start=placed("x P1 1 A, y P1 2 A"))

    assert result.timetable == placed("pinned P1 1 A!")


def test_a_rule_about_whole_tracks_names_only_the_track_at_fault():
    red = [talk("x", track="red", unavailable=ONLY_P1), talk("y", track="red", unavailable=("P1", "P2"))]

    [reason] = explained(conference([*red, talk("ok", track="blue")], rules=(("scattered_tracks", HARD),))).reasons

    assert reason.talks == ("x", "y")
    assert "The rule “A track meets in consecutive periods” is a must." in reason.message


def test_a_possible_conference_is_completed_and_one_without_time_is_not_called_impossible():
    assert explained(conference(RING[:4], rooms=HALLS)).status == "feasible"
    assert explain(conference(RING, rooms=HALLS), Control(seconds=0)).status == "unknown"


def case(action, talks, timetable="", **fields):
    return pytest.param(action, conference([*talks, *BYSTANDERS], timetable, **fields), id=action)


def two(**fields):
    return [talk(name, 90, **fields) for name in "xy"]


LAB = (*ROOMS, Room("Lab", features=("sink",), unavailable=ONLY_P1))


@pytest.mark.parametrize(
    ("action", "programme"),
    [
        case("free_person", two(presenters=LEE), people=(Person("lee", unavailable=ONLY_P1),)),
        case("free_talk", two(presenters=LEE, unavailable=ONLY_P1)),
        case("drop_presenter", two(presenters=LEE, unavailable=ONLY_P1)),
        case("open_room", two(needs=("sink",)), rooms=LAB),
        case("equip_room", two(needs=("sink",)), rooms=LAB),
        case("allow_room", [talk("x", rooms=("A",), needs=("sink",))], rooms=LAB),
        case("add_room", [talk(f"t{n}", 90) for n in range(6)]),
        case("unpin", two(), "x P1 1 A!, y P1 1 A!"),
        case("drop_after", [talk("x", after=("y",)), talk("y", after=("x",))]),
        case("drop_not_with", two(not_with=("x", "y"), unavailable=ONLY_P1)),
        case("set_max_talks", two(volunteers=LEE), people=(Person("lee", max_talks=1),)),
        case(
            "set_posters", two(kind="poster", rooms=("F",), unavailable=ONLY_P1), rooms=(*ROOMS, Room("F", posters=1))
        ),
        case("shorten", [talk("x", 100)]),
        case("set_runs", [talk("x", 90, runs=4)]),
        case("soften_preferences", [talk("x")], preferences=(Preference("talk", "x", rooms=("A", "B"), penalty=HARD),)),
        case("soften_rule", [talk("x", parts=3)], rules=(("parts_same_day", HARD),)),
        case(
            "set_changeover",
            [talk(n, m, presenters=LEE, rooms=(n,), unavailable=ONLY_P1) for n, m in (("A", 60), ("B", 30))],
            settings=Settings(changeover_minutes=5),
        ),
    ],
)
def test_the_fix_is_offered_and_makes_the_conference_possible(action, programme):
    [reason] = explained(programme).reasons

    fix = next(fix for fix in reason.fixes if fix.action == action)

    assert explained(apply_fix(programme, fix)).status == "feasible"


def bound(names, **fields):
    return [talk(name, 90, **fields) for name in names]


@pytest.mark.parametrize(
    ("programme", "steps"),
    [
        (conference(bound("abcdefghij")), ["Add another room, Room 3", "Add another room, Room 4"]),
        (conference([talk("x", 90, runs=6)]), ["Give “x” 3 runs, not 6"]),
        (conference(bound("vwxyz", presenters=LEE)), ["Take Lee off", "Take Lee off"]),
        (conference(bound("xyz", rooms=("A",), unavailable=ONLY_P1)), ["Allow", "Allow"]),
        (
            conference([talk("x", 100, needs=("sink",)), *bound("abcdef", rooms=("A", "B"))]),
            ["Add another room", "Let “x” go on after a break", "Equip Room"],
        ),
        (conference([talk("x", 200, needs=("sink",))]), ["Shorten “x”", "Equip Hall"]),
    ],
)
def test_a_cause_that_needs_several_changes_gets_a_fix_with_none_to_spare(programme, steps):
    [reason] = explained(programme).reasons

    [fix] = reason.fixes

    sentences = fix.message.split(". ")
    assert len(sentences) == len(steps) and all(map(str.startswith, sentences, steps))
    assert explained(apply_fix(programme, fix)).status == "feasible"


def test_a_trial_places_anew_what_stood_in_a_room_that_is_not_added_after_all():
    cost_model = translate(conference(bound("xy", rooms=("A",), unavailable=("P3",))))

    trial = run_trial(cost_model, Control(iterations=1), placed("x P1 1 A, y P1 1 New"), free=())

    assert set(trial.timetable) == set(placed("x P1 1 A, y P2 1 A"))


def test_freeing_a_slot_keeps_the_rest_of_the_absence():
    programme = conference([], people=(Person("lee", unavailable=("P1", "P2")),))
    start, end = PERIODS[0].slot_start(2), PERIODS[0].slot_start(3)

    freed = apply_fix(programme, Fix("", "free_person", "lee", ("P1", start.isoformat(), end.isoformat())))

    assert freed.person["lee"].unavailable == (Span(PERIODS[0].start, start), Span(end, PERIODS[0].end), "P2")
    assert replace(freed, people=programme.people) == programme


@pytest.mark.parametrize(("fix", "error"), [(Fix("", "unpin", "gone"), "no longer"), (Fix("", "pray"), "no fix")])
def test_a_stale_or_unknown_fix_is_refused(fix, error):
    with pytest.raises(ValueError, match=error):
        apply_fix(conference([]), fix)
