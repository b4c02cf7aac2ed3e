"""Attendance is worked out on arrays. These hold it equal to the rules as one person would apply them."""

import random
from collections import defaultdict
from dataclasses import replace
from itertools import combinations

import pytest

from scheduling.common.wishes import WishColumns
from scheduling.programme import Wish
from scheduling.timetable.attendance.itineraries import best_route, collide, shown_together
from scheduling.timetable.evaluation.assessment import assess
from tests.scheduling.timetable.conferences import random_conference, random_timetable


def drawn(seed, *, walking):
    rng, programme = random.Random(seed), random_conference(seed, talks=9)
    if walking:
        talks = (replace(talk, runs=1, parts=1, seats=None) for talk in programme.talks)
        programme = replace(programme, talks=tuple(talks), timetable=())
    wishes = [
        Wish(person, talk, rng.randint(1, 3))
        for person in programme.person
        for talk in rng.sample(list(programme.talk), rng.randint(0, 9))
    ]
    rng.shuffle(wishes)
    placed = random_timetable(programme, seed, careful=False)[seed % 2 :]
    return assess(replace(programme, wishes=tuple(wishes), timetable=tuple(replace(p, seats=None) for p in placed)))


@pytest.mark.parametrize("seed", range(60))
def test_everyone_takes_their_best_route(seed, monkeypatch):
    monkeypatch.setattr("scheduling.timetable.attendance.routes._CELLS_AT_ONCE", 20 if seed % 3 else 1000)
    view = drawn(seed, walking=True).view
    assert not view.seated
    for person, wanted in view.wishes.items():
        options = [(view.by_talk[talk][0], weight) for talk, weight in wanted.items() if talk in view.by_talk]
        route, hops = best_route(option for option in options if view.is_free(person, option[0]))
        found = view.itinerary(person)
        assert found.missed_weight == sum(wanted.values()) - sum(wanted[m.talk.id] for m in route)
        assert found.hops == hops == best_route((meeting, 1) for meeting in found.meetings)[1]
        assert not any(collide(a, b) for a, b in combinations(found.meetings, 2))
        if not any(meeting.talk.kind == "poster" for meeting, _ in options):
            assert list(found.meetings) == route


@pytest.mark.parametrize("seed", range(60))
def test_clashes_are_the_talks_that_no_choice_of_runs_separates(seed):
    now = drawn(seed, walking=seed % 3 == 0)
    view, runs, expected = now.view, defaultdict(list), {}
    for (talk, _), held in view.by_run.items():
        runs[talk].append(held)
    for one, other in combinations(sorted(runs), 2):
        both = view.wishers[one].keys() & view.wishers[other].keys()
        if both and all(
            any(a.overlaps(b) and not shown_together(a, b) for a in first for b in second)
            for first in runs[one]
            for second in runs[other]
        ):
            amount = sum(min(view.wishes[person][one], view.wishes[person][other]) for person in both)
            expected[one, other] = amount, tuple(sorted(both))
    assert {clash.talks: (clash.amount, clash.people) for clash in now.violations("clashes")} == expected
    assert now.figure("clashes") == sum(amount for amount, _ in expected.values())


def test_columns_hold_the_wishes_in_order_and_the_later_of_two():
    wishes = WishColumns.of([Wish("b", "T1"), Wish("a", "T2", 3), Wish("b", "T2"), Wish("b", "T1", 2)])
    assert list(wishes) == [Wish("a", "T2", 3), Wish("b", "T2"), Wish("b", "T1", 2)]
    assert (wishes[-1].weight, wishes[:1]) == (2, (Wish("a", "T2", 3),))
    assert (wishes.of_person("b"), wishes.of_person("z")) == ({"T2": 1, "T1": 2}, {})
    assert [wishes.people[person] for person in wishes.audience("T1")] == ["b"]
