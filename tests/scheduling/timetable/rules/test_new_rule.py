"""The example of docs/extending.md: a rule that is only declared works in the solvers, the editor and explanations."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from scheduling.control import Control
from scheduling.programme import HARD
from scheduling.timetable.editing.moves import applied, move_talk
from scheduling.timetable.editing.offers import talk_offers
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import RULES, default_weights, translate, weights
from scheduling.timetable.solver import solve
from tests.scheduling.timetable import example_rule
from tests.scheduling.timetable.pricing import priced_by_cpsat
from tests.scheduling.timetable.sketch import conference, talk

BUSY = "w P1 1 A, x P1 2 A, y P1 3 A, z P2 1 A lee, ok P3 1 A"
TALKS = [*(talk(name, presenters=("lee",)) for name in "wxy"), talk("z", volunteers=("lee",)), talk("ok")]


@pytest.fixture(autouse=True)
def declared(monkeypatch):
    monkeypatch.setitem(RULES, "talks_a_day", example_rule.TALKS_A_DAY)


def test_the_guide_shows_the_code_that_is_tested_here():
    guide = (Path(__file__).parents[4] / "docs" / "extending.md").read_text(encoding="utf-8")
    source = Path(example_rule.__file__).read_text(encoding="utf-8")
    assert re.search(r"```python\n(.*?)```", guide, re.DOTALL)[1].replace("\nRule(", "\nTALKS_A_DAY = Rule(") in source


@pytest.mark.parametrize(
    ("chosen", "figure"), [((), 2), ((("talks_a_day.most", 1),), 3), ((("talks_a_day.most", 4),), 0)]
)
def test_the_check_and_cp_sat_follow_the_parameter(chosen, figure):
    programme = conference(TALKS, BUSY, rules=(("talks_a_day", 7), *chosen))
    cost_model = translate(programme)
    assert assess(programme).cost == priced_by_cpsat(cost_model, Solution.current(cost_model)).cost == 7 * figure


def test_a_parameter_does_not_switch_the_defaults_off():
    programme = conference(TALKS, rules=(("talks_a_day.most", 1),))
    assert weights(programme) == default_weights(programme) != {}


def test_the_editor_prices_it():
    programme = conference(TALKS, BUSY, rules=(("talks_a_day", 7),))
    now, key = assess(programme), ("x", 1, 1)
    offers = talk_offers(now, key)
    for offer in offers:
        assert offer.cost == assess(applied(programme, move_talk(now.view, key, offer.place))).cost - now.cost
    assert "1 fewer talk too many in a day" in {offer.summary for offer in offers}


@pytest.mark.parametrize("method", ["search", "exact"])
@pytest.mark.parametrize(
    ("rules", "cost"), [((("talks_a_day", HARD),), 0), ((("talks_a_day", 7), ("talks_a_day.most", 1)), 14)]
)
def test_each_solver_keeps_to_it(method, rules, cost):
    programme = conference(TALKS, rules=rules)
    result = solve(programme, Control(iterations=20_000, workers=1), method=method)
    assessment = assess(replace(programme, timetable=result.timetable))
    assert (assessment.valid, assessment.cost) == (True, cost)


def test_an_impossible_limit_is_explained_in_its_own_words():
    programme = conference(TALKS, rules=(("talks_a_day", HARD), ("talks_a_day.most", 1)))
    result = solve(programme, Control(iterations=20_000, workers=1))
    assert result.status == "impossible"
    assert "A presenter gives at most 1 talk a day" in result.reasons[0].message
    assert "soften_rule" in {fix.action for fix in result.reasons[0].fixes}
