from dataclasses import replace

from scheduling.programme import HARD, Preference, Ranking, Room, Seat, Similarity
from scheduling.timetable.attendance.reseating import seat_delegates
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.rules import weights
from tests.scheduling.timetable.sketch import PERIODS, conference, talk, wishes

SECTIONS = [talk("x", runs=2, seats=2), talk("y")]
TIMETABLE = "x.1 P1 1 A, x.2 P2 1 A, y P1 1 B"


def test_defaults_follow_the_data():
    flat = tuple(replace(period, weight=0) for period in PERIODS)
    wished = conference([talk("x")], wishes=wishes(ann="x"), rooms=(Room("A", capacity=9),), periods=flat)
    tracked = conference(
        [talk("x", track="red"), talk("y", track="blue")],
        similarities=(Similarity("red", "blue"),),
        preferences=(Preference("track", "red", rooms=("A",)),),
    )

    assert weights(conference([talk("x")])) == {}
    assert weights(wished) == {"missed": 100, "hops": 10, "overflow": 20}
    assert {"mixed_sessions", "parallel_tracks", "similar_tracks", "track_room"} <= set(weights(tracked))
    assert {"missed", "talk_order", "time_zones", "talk_room"}.isdisjoint(weights(tracked))


def test_a_listed_rule_switches_the_defaults_off_unless_it_is_another_jobs():
    programme = conference([talk("x")], wishes=wishes(ann="x"))

    assert weights(replace(programme, rules=(("clashes", HARD), ("hops", 0), ("strangers", 1)))) == {"clashes": HARD}
    assert weights(replace(programme, rules=(("strangers", 1),))) == weights(programme) != {}


def test_an_itinerary_tells_what_is_attended_and_missed():
    talks = [talk(name) for name in "xyzw"]
    programme = conference(talks, "x P1 1 A, y P1 1 B, z P1 2 A", wishes=wishes(ann="x y:2 z w:4"))

    assessment = assess(programme)

    itinerary = assessment.itineraries["ann"]
    assert [meeting.talk.id for meeting in itinerary.meetings] == ["y", "z"]
    assert itinerary[1:] == (("x", "w"), 5, 1)
    assert (assessment.unplaced, assessment.broken, assessment.valid) == ([("w", 1, 1)], [], False)


def test_a_messy_timetable_is_scored_and_its_faults_listed():
    programme = conference(
        SECTIONS, "x.1 P1 9 A, x.3 P1 1 A, y P1 0 B, y P1 1 A", wishes=wishes(ann="x y"), seats=(Seat("ann", "x", 2),)
    )

    assessment = assess(programme)

    assert {violation.rule for violation in assessment.broken} == {"placed_once", "within_period", "room_overlap"}
    assert assessment.unplaced == [("x", 2, 1)]
    assert assessment.figures["missed"] == 0


def test_valid_seats_are_kept_and_the_rest_filled():
    held = (Seat("bob", "x", 2), Seat("cy", "y"))
    programme = conference(SECTIONS, TIMETABLE, wishes=wishes(ann="x y", bob="x", cy="x"), seats=held)

    assert seat_delegates(programme) == (Seat("ann", "x", 2), Seat("ann", "y"), Seat("bob", "x", 2), Seat("cy", "x", 1))


def test_strictly_judged_seats_are_neither_mended_nor_filled():
    programme = conference(SECTIONS, TIMETABLE, wishes=wishes(ann="x y"), seats=(Seat("ann", "x", 3),))

    strict, lenient = assess(programme, strict=True), assess(programme)

    assert (strict.figures["missed"], [violation.rule for violation in strict.broken]) == (2, ["seats"])
    assert (lenient.figures["missed"], lenient.broken) == (0, [])


def test_workshop_seats_are_left_to_the_seats_job_and_take_up_their_time():
    programme = conference(
        [talk("w", kind="workshop", seats=5), talk("y")],
        "w P1 1 A, y P1 1 B",
        wishes=wishes(ann="y", bob="w"),
        rankings=(Ranking("ann", "w", 1),),
        seats=(Seat("ann", "w"),),
    )

    assert seat_delegates(programme) == (Seat("ann", "w"),)
