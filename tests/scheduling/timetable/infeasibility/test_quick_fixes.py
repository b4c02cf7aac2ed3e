"""The causes that counting proves come with fixes before any solve."""

from dataclasses import replace

import pytest

from scheduling.control import Control
from scheduling.fixes import apply_fix
from scheduling.programme import Person
from scheduling.timetable.infeasibility.explain import explain
from scheduling.timetable.infeasibility.precheck import precheck
from scheduling.timetable.infeasibility.quick_fixes import with_quick_fixes
from tests.scheduling.timetable.conferences import random_conference, with_constraints
from tests.scheduling.timetable.infeasibility.test_real_days import asking, possible, six_parts, tagged
from tests.scheduling.timetable.sketch import conference, talk

BEGINNERS = conference(
    [*tagged("abcdef", type="Talk"), *tagged("xy", 90, type="Workshop")],
    constraints=asking("level=beginner", "most_at_once", 1),
)
NOT_COUNTING = "Change the rule to: At most 1 talk with level beginner at a time, not counting talks of type Workshop."
AWAY = conference([talk("x", presenters=("lee",))], people=(Person("lee", unavailable=("P1", "P2", "P3")),))


@pytest.mark.parametrize(
    ("programme", "first"),
    [
        (BEGINNERS, NOT_COUNTING),
        (six_parts(unavailable=("P6",)), "Open Lab on Tue 4 May 14:00–15:30."),
        (conference([talk("x", 120), talk("y", 120)]), "Let “x” and “y” go on after a break."),
        (AWAY, "Make lee available on Mon 3 May 10:00–10:30."),
    ],
)
def test_the_first_fix_is_the_natural_one(programme, first):
    [reason] = with_quick_fixes(programme, precheck(programme))

    assert reason.fixes[0].message == first
    assert possible(apply_fix(programme, reason.fixes[0]))


def test_a_solve_offers_the_exception_too():
    [reason] = explain(BEGINNERS, Control(iterations=1000)).reasons

    assert reason.fixes[0].message == NOT_COUNTING


def test_a_type_that_the_rule_names_is_no_exception():
    programme = replace(BEGINNERS, constraints=asking("type=Talk;type=Workshop", "most_at_once", 1))

    [reason] = with_quick_fixes(programme, precheck(programme))

    assert "except_from_constraint" not in {fix.action for fix in reason.fixes}


def test_after_any_fix_its_cause_is_gone():
    fixes = 0
    for seed in range(40):
        programme = with_constraints(random_conference(seed, talks=12), seed)
        for reason in with_quick_fixes(programme, precheck(programme)):
            for fix in reason.fixes:
                fixes += 1
                assert reason.headline not in {left.headline for left in precheck(apply_fix(programme, fix))}
    assert fixes >= 10
