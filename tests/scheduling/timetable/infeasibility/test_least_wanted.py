"""More talks than places, and wishes to choose by."""

from dataclasses import replace

from scheduling.control import Control
from scheduling.fixes import apply_fix
from scheduling.programme import Constraint, LateTalk, Placement, Preference, Wish
from scheduling.result import Fix
from scheduling.timetable.infeasibility.explain import explain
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
