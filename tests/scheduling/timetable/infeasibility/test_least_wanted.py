"""More talks than places, and wishes to choose by."""

from dataclasses import replace

import pytest

from scheduling.control import Control
from scheduling.fixes import apply_fix
from scheduling.programme import Constraint, LateTalk, Placement, Preference, Room, Wish
from scheduling.result import Fix
from scheduling.timetable.infeasibility.explain import explain
from scheduling.timetable.solver import solve
from tests.scheduling.timetable.sketch import PERIODS, conference, placed, talk, wishes
from tests.support import small_programme


def crowded(**changes):
    """Four talks for two places. T1 has four wishes, T2 three, and so on."""
    small = small_programme()
    wishes = tuple(Wish(person.id, talk.id) for n, talk in enumerate(small.talks) for person in small.people[n:])
    talks = tuple(replace(talk, presenters=()) for talk in small.talks)
    fields = {"talks": talks, "rooms": small.rooms[:1], "periods": small.periods[:1], "timetable": (), "wishes": wishes}
    return replace(small, **fields | changes)


def deletions(programme):
    reasons = explain(programme, Control(iterations=2_000)).reasons
    return [fix for reason in reasons for fix in reason.fixes if fix.action == "delete_talks"]


def test_the_least_wanted_go_and_the_rest_fit():
    (fix,) = deletions(crowded())
    assert fix.message == "Delete the 2 talks that the fewest people want: Tides for beginners and Kelp forests."
    assert explain(apply_fix(crowded(), fix), Control(iterations=2_000)).status == "feasible"


def test_a_late_talk_is_judged_by_those_who_saw_it_and_a_pinned_one_stays():
    assert "T4" not in deletions(crowded(late_talks=(LateTalk("T4", 1, 3),)))[0].values
    pin = Placement("T4", "Morning", 1, "Hall A", pinned=True)
    assert deletions(crowded(timetable=(pin,)))[0].values == ("T3", "T2")


def test_without_wishes_nothing_is_deleted():
    assert deletions(crowded(wishes=())) == []


def test_nothing_names_a_deleted_talk():
    small = small_programme()
    programme = replace(
        small,
        talks=(replace(small.talks[0], not_with=("T3",), after=("T3",), excludes=("T3",)), *small.talks[1:]),
        preferences=(Preference("talk", "T3", times=("Morning",)),),
        constraints=(Constraint(("T1", "T2", "T3"), "apart"), Constraint(("T3",), "only_in", ("Hall A",))),
    )
    left = apply_fix(programme, Fix("", "delete_talks", values=("T3",)))
    assert "T3" not in repr(left) and left.constraints == (Constraint(("T1", "T2"), "apart"),)


@pytest.mark.parametrize("seed", [1, 2])
def test_a_solve_leaves_out_the_topics_with_the_fewest_votes(seed):
    """28 topics for 24 places."""
    votes = {f"t{n}": (n * 11 + seed) % 28 // 4 * 2 for n in range(28)}
    ballots = {f"p{n}": " ".join(topic for topic, count in votes.items() if count > n) for n in range(12)}
    rooms = tuple(map(Room, "ABCD"))
    programme = conference([*map(talk, votes)], periods=PERIODS[:2], rooms=rooms, wishes=wishes(**ballots))
    result = solve(programme, Control(iterations=2_000, seed=seed))
    assert [votes[topic] for topic in votes.keys() - {p.talk for p in result.timetable}] == [0, 0, 0, 0]


def test_the_partial_timetable_keeps_a_pin_and_a_plenary_without_votes():
    def kept(programme):
        return {placement.talk for placement in explain(programme, Control(iterations=2_000)).timetable}

    assert kept(crowded(timetable=(Placement("T4", "Morning", 1, "Hall A", pinned=True),))) == {"T1", "T4"}
    *others, last = crowded().talks
    assert kept(crowded(talks=(*others, replace(last, kind="plenary")))) == {"T1", "T4"}


def test_a_wanted_topic_takes_the_place_of_the_least_wanted_and_nothing_else_moves():
    rows = (
        f"{period}{slot}{room} {period} {slot} {room}" for period in ("P1", "P2") for slot in "123" for room in "AB"
    )
    start = placed(",".join(rows))
    topics = [*(placement.talk for placement in start), "new"]
    votes = wishes(ann=" ".join(topic for topic in topics if topic != "P12B"))
    programme = conference([*map(talk, topics)], periods=PERIODS[:2], wishes=votes)
    result = explain(programme, Control(iterations=2_000), start)
    assert set(result.timetable) ^ set(start) == set(placed("P12B P1 2 B, new P1 2 B"))
