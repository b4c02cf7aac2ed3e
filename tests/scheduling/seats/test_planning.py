from collections import Counter
from dataclasses import replace

import pytest

from scheduling import apply_fix, with_offer
from scheduling.programme import HARD, Person, Placement, Preference, Ranking, Room, Seat, SessionLabel, Talk
from scheduling.timetable.evaluation.assessment import assess
from tests.scheduling.seats.schools import give_out, in_one_day, school, talks_by_person


def unplanned(periods, rooms, choices, seats=2, **talks):
    """A morning whose workshops, those that anyone ranks, have no times yet."""
    frame = in_one_day(school([{}] * periods, choices))
    names = sorted({*"".join(choices.values()), *talks})
    usual = {"minutes": (60,), "kind": "workshop", "seats": seats}
    staff = {person for own in talks.values() for person in own.get("presenters", ())}
    return replace(
        frame,
        rooms=tuple(map(Room, rooms)),
        people=(*frame.people, *(Person(person, attends=False) for person in staff)),
        talks=tuple(Talk(name, **usual | talks.get(name, {})) for name in names),
    )


def planned(programme):
    result = give_out(programme, mode="plan")
    assert not assess(with_offer(programme, result.timetable)).broken
    return result, Counter(placement.talk for placement in result.timetable)


def test_scarce_rooms_go_to_what_people_want():
    result, runs = planned(unplanned(2, "xy", dict.fromkeys("pqrs", "ABC")))
    assert (result.status, result.cost, result.bound, runs) == ("optimal", 12, 12, {"A": 2, "B": 2})
    assert "not in the timetable: C" in result.reasons[0].message


def test_one_presenter_gives_one_workshop_at_a_time():
    shared = {"presenters": ("t",)}
    result, runs = planned(unplanned(2, "xyz", dict.fromkeys("pqrs", "ABCD"), A=shared, B=shared))
    assert (result.status, runs["A"] + runs["B"]) == ("optimal", 2)


@pytest.mark.parametrize("pins", [(), (Placement("A", "Day 1", 1, "x", pinned=True),)])
def test_a_presenter_gives_no_more_runs_than_agreed(pins):
    programme = unplanned(3, "xyz", dict.fromkeys("pqrstu", "ABC"), A={"presenters": ("teacher",)})
    people = tuple(replace(person, max_talks=2) for person in programme.people)
    _, runs = planned(replace(programme, people=people, timetable=pins))
    assert runs["A"] == 2


def test_a_locked_session_takes_no_workshop():
    programme = unplanned(1, "x", {"p": "AB"}, A={"minutes": (30,)}, B={"minutes": (30,)})
    programme = replace(
        programme,
        periods=(replace(programme.periods[0], slot_minutes=30),),
        timetable=(Placement("A", "Day 1", 1, "x", pinned=True),),
    )
    assert planned(programme)[1] == {"A": 1, "B": 1}
    assert planned(replace(programme, session_labels=(SessionLabel("Day 1", "x", locked=True),)))[1] == {"A": 1}


def test_a_double_workshop_takes_two_periods_in_a_row_in_its_own_room():
    double = {"minutes": (120,), "spans": True, "rooms": ("y",), "unavailable": ("Day 1",)}
    result, _ = planned(unplanned(3, "xy", {"p": "LABC"}, L=double))
    assert Placement("L", "Day 2", 1, "y") in result.timetable
    assert talks_by_person(result.seats) == {"p": "AL"}


def test_a_small_room_limits_its_run():
    programme = replace(
        unplanned(1, "", dict.fromkeys("pqr", "AB"), seats=9), rooms=(Room("x", "", 1), Room("y", "", 2))
    )
    result, _ = planned(programme)
    assert {(p.talk, p.room, p.seats) for p in result.timetable} == {("A", "y", 2), ("B", "x", 1)}


def test_fixed_seats_and_ranks_follow_their_run_to_its_new_number():
    programme = replace(
        unplanned(2, "xy", dict.fromkeys("pqr", "AB")),
        timetable=(Placement("A", "Day 2", 1, "y"),),
        seats=(Seat("p", "A", 1, pinned=True),),
    )
    programme = replace(programme, rankings=tuple(r._replace(run=int(r.talk == "A")) for r in programme.rankings))
    result, _ = planned(programme)
    assert Seat("p", "A", 2, pinned=True) in result.seats
    assert {Ranking("q", "A", 1, 1), Ranking("q", "A", 1, 2)} <= set(with_offer(programme, result.timetable).rankings)


def test_too_few_seats_in_any_plan_comes_with_a_fix():
    programme = unplanned(1, "x", dict.fromkeys("pqr", "A"))
    result, _ = planned(programme)
    (fix,) = result.reasons[0].fixes
    assert (result.status, fix.message) == ("impossible", "Raise the seats of A to 3")
    assert planned(apply_fix(programme, fix))[0].complete


def periods_of(result, talk):
    return {placement.period for placement in result.timetable if placement.talk == talk}


def test_every_run_of_a_sequel_comes_after_every_run_of_its_first_part():
    result, _ = planned(unplanned(2, "xyz", dict.fromkeys("pqrs", "ABCD"), seats=4, A={"after": ("B",)}))
    assert (periods_of(result, "B"), periods_of(result, "A"), result.status) == ({"Day 1"}, {"Day 2"}, "optimal")


@pytest.mark.parametrize(("later", "earlier", "period"), [("A", "B", "Day 3"), ("B", "A", "Day 1")])
def test_the_order_holds_around_a_pinned_run(later, earlier, period):
    programme = unplanned(3, "xyz", dict.fromkeys("pqrs", "ABCDE"), **{later: {"after": (earlier,)}})
    result, _ = planned(replace(programme, timetable=(Placement("B", "Day 2", 1, "x", pinned=True),)))
    assert periods_of(result, "A") == {period}


@pytest.mark.parametrize(("about", "subject"), [("talk", "A"), ("person", "t"), ("room", "x")])
def test_a_preference_that_is_a_must_holds_and_another_is_named(about, subject):
    programme = unplanned(2, "xyz", dict.fromkeys("pqrs", "ABCD"), A={"presenters": ("t",), "rooms": ("x",)})
    must = Preference(about, subject, times=("Day 1",), penalty=HARD)
    result, _ = planned(replace(programme, preferences=(must,)))
    assert periods_of(result, "A") == {"Day 2"}
    assert not any("does not look" in reason.message for reason in result.reasons)
    result, _ = planned(replace(programme, preferences=(replace(must, penalty=1),)))
    assert any("does not look" in reason.message for reason in result.reasons)
