from dataclasses import replace

from scheduling.timetable.evaluation.differences import differences, shifts
from tests.support import small_programme

BASE = small_programme()


def kinds(before, after):
    return {each.meeting.talk.id: each.kind for each in differences(before, after)}


def test_each_kind_of_difference():
    one, two, three, _ = BASE.timetable
    changed = (replace(one, slot=2, room="Hall B"), replace(two, room="Hall B"), replace(three, volunteer="ada"))
    after = replace(BASE, timetable=changed)
    assert kinds(BASE, after) == {"T1": "time", "T2": "room", "T3": "presenters", "T4": "removed"}
    assert kinds(after, BASE)["T4"] == "added"


def test_pins_and_renamed_periods_change_nothing():
    timetable = tuple(replace(p, period="Early", pinned=True) for p in BASE.timetable)
    assert kinds(BASE, replace(BASE, periods=(replace(BASE.periods[0], id="Early"),), timetable=timetable)) == {}


def test_shifts_are_by_weight():
    before = {"ada": (2, ["T1"]), "ben": (1, ["T2"])}
    after = {"ada": (1, ["T3"]), "ben": (1, ["T4"]), "kim": (3, ["T1"])}
    found = [(shift.person, shift.gained, shift.lost, shift.weight) for shift in shifts(before, after)]
    assert found == [("ada", ["T1"], ["T3"], 1), ("kim", [], ["T1"], -3)]
