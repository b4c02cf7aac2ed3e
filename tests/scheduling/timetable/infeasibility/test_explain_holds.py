"""On small random conferences, what an explanation claims is true."""

from dataclasses import replace

import pytest

from scheduling.control import Control
from scheduling.fixes import apply_fix
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.infeasibility.excerpt import excerpt
from scheduling.timetable.infeasibility.explain import explain
from scheduling.timetable.rules import translate
from tests.scheduling.timetable.conferences import random_conference


def possible(programme):
    return solve_exact(translate(programme), Control(iterations=1), feasibility_only=True).status != "impossible"


@pytest.mark.parametrize("seed", range(21, 31))
def test_reasons_are_true_and_fixes_work(seed):
    programme = random_conference(seed, talks=8)

    result = explain(programme, Control(iterations=1))

    assert (result.status == "feasible") == possible(programme)
    assert assess(replace(programme, timetable=result.timetable), earlier=programme.timetable).broken == []
    named = {talk for reason in result.reasons for talk in reason.talks}
    assert possible(excerpt(programme, set(programme.talk) - named))
    for reason in result.reasons:
        assert not possible(excerpt(programme, reason.talks))
        others = named - set(reason.talks)
        for fix in reason.fixes:
            assert possible(excerpt(apply_fix(programme, fix), set(programme.talk) - others))
