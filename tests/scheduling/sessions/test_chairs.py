from collections import Counter
from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from scheduling.common.sessions import sessions
from scheduling.programme import Period, Person, Placement, Programme, Room, SessionLabel, Span, Talk, Wish
from scheduling.sessions.chairs import Chairing
from scheduling.sessions.labels import assign_chairs
from scheduling.timetable.editing.moves import EditError
from scheduling.timetable.model.view import TimetableView
from tests.papers import changed, paper_programme


def with_pool(programme, **people):
    pool = (Person(name, can_chair=True, **fields) for name, fields in people.items())
    return replace(programme, people=(*programme.people, *pool))


def chairs_of(programme, source="pool", **options):
    return ["+".join(each.chairs) for each in sessions(assign_chairs(TimetableView(programme), source, **options)[0])]


def test_the_pool_is_matched_by_topics_and_wishes():
    topics = {"eels": {"topics": ("fish ladders", "geese")}, "wood": {"topics": ("beavers",)}}
    assert chairs_of(with_pool(paper_programme(), **topics)) == ["wood", "eels", "wood", "eels"]
    wishing = replace(with_pool(paper_programme(), a={}, b={}), wishes=(Wish("a", "T4"), Wish("b", "T10")))
    assert chairs_of(wishing) == ["b", "a", "a", "b"]


def test_the_load_is_shared_before_topics_count():
    expert = {"topics": ("kelp forests", "beaver dams")}
    assert sorted(chairs_of(with_pool(paper_programme(), a=expert, b={}, c={}, d={}))) == ["a", "b", "c", "d"]


def test_an_author_chairs_near_their_own_topic_but_never_in_or_beside_their_session():
    programme = changed(
        paper_programme(), "talks", T8={"title": "Kelp forests and urchins"}, T1={"authors": ("A1", "A9", "A10")}
    )
    chairs = chairs_of(programme, "authors")
    assert chairs[0] == "A8"
    assert chairs[1] in {"A7", "A11", "A12"}
    assert {*chairs[2:]} <= {"A1", "A2", "A3", "A4", "A5", "A6"} and len({*chairs}) == 4


def test_no_one_chairs_while_away_or_twice_at_once_and_the_gap_is_told():
    away = (Span(datetime(2027, 5, 3, 14, 50), datetime(2027, 5, 3, 16)),)
    programme = with_pool(paper_programme(), a={"unavailable": away}, b={})
    chaired, done = assign_chairs(TimetableView(programme), "pool")
    assert Counter(each.chairs for each in sessions(chaired)) == {("a",): 1, ("b",): 2, (): 1}
    assert done == "Chose chairs for 3 sessions, but no one of the pool is free to chair 1 session"
    with pytest.raises(EditError, match="No one of the pool is free to chair 1 session"):
        assign_chairs(TimetableView(chaired), "pool")


def test_periods_that_leave_no_time_to_walk_are_beside_each_other():
    programme = with_pool(paper_programme(), a={})
    programme = changed(programme, "periods", PM={"start": datetime(2027, 5, 3, 10), "end": datetime(2027, 5, 3, 11)})
    programme = replace(
        changed(programme, "rooms", West={"site": "Harbour"}),
        settings=replace(programme.settings, walking_minutes=10),
        timetable=programme.timetable[:3] + programme.timetable[9:],
    )
    assert sorted(chairs_of(programme)) == ["", "a"]


def test_chairs_chosen_by_hand_stay_unless_they_cannot_chair():
    labels = (SessionLabel("AM", "East", "Kelp", ("A12",)), SessionLabel("AM", "West", "", ("A1",)))
    programme = replace(with_pool(paper_programme(), a={}, b={}), session_labels=labels)
    assert Chairing(programme).obstacles(1) == ["Ada Example has a talk in East at that time."]
    chairs = chairs_of(programme)
    assert chairs[0] == "A12" and {*chairs[1:]} == {"a", "b"}
    assert {*chairs_of(programme, afresh=True)} == {"a", "b"}


def test_a_pool_larger_than_the_shortlist_is_used_evenly():
    starts = [datetime(2027, 5, 3, 9) + timedelta(days=day) for day in range(20)]
    places = [(f"P{day}", f"R{room}") for day in range(20) for room in range(6)]
    programme = Programme(
        periods=tuple(Period(f"P{day}", start, start + timedelta(hours=1), 60) for day, start in enumerate(starts)),
        rooms=tuple(Room(f"R{room}") for room in range(6)),
        people=tuple(Person(f"C{n}", can_chair=True) for n in range(60)),
        talks=tuple(Talk(period + room, minutes=(60,)) for period, room in places),
        timetable=tuple(Placement(period + room, period, 1, room) for period, room in places),
    )
    assert Counter(chairs_of(programme)) == {f"C{n}": 2 for n in range(60)}
