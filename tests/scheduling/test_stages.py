"""The log of a solve's stages."""

import logging
import re

import pytest

from scheduling import Control, Person, solve
from scheduling.common.stages import stage
from tests.scheduling.timetable.sketch import PERIODS, conference, talk, wishes


def logged(caplog):
    """Each line as (job, stage, result). A line without a time fails."""
    lines = [record.getMessage() for record in caplog.records if record.name == "scheduling.stages"]
    return [re.fullmatch(r"(\w+): (.+) took \d+\.\d\d s: (.+)", line).groups() for line in lines]


@pytest.fixture(autouse=True)
def _at_level_info(caplog):
    caplog.set_level(logging.INFO, "scheduling.stages")


def test_a_stage_that_raises_is_logged_without_the_error_s_text(caplog):
    with pytest.raises(KeyError), stage("seats", "repair"):
        raise KeyError("kim@example.org")

    assert logged(caplog) == [("seats", "repair", "ended by KeyError")]


def test_each_stage_of_a_search_is_logged_with_its_result(caplog):
    programme = conference(
        [talk(name) for name in "wxyz"], wishes=wishes(ann="w x y z"), periods=PERIODS[:1], rules=(("clashes", 7),)
    )

    solve(programme, "timetable", Control(iterations=2000, workers=1), method="search")

    assert logged(caplog) == [
        ("timetable", "cost model", "4 meetings, 4 wishes"),
        ("timetable", "construction", "cost 7, bound 0"),
        ("timetable", "local search", "cost 7, bound 0"),
        ("timetable", "tie-breaking", "cost 7, bound 0"),
        ("timetable", "final check", "cost 7, bound 0"),
        ("timetable", "solve (method search, mode full, seed 1)", "feasible, cost 7"),
    ]


def test_an_impossible_conference_logs_its_diagnosis_and_names_no_one(caplog):
    away = Person("kim", unavailable=("P1", "P2", "P3"))
    programme = conference([talk("x", presenters=("kim",)), talk("y")], people=(away,))

    solve(programme, "timetable", Control(iterations=2000, workers=1))

    assert ("timetable", "diagnosis", "proven infeasible") in logged(caplog)
    assert ("timetable", "partial timetable", "1 of 2 meetings placed") in logged(caplog)
    assert "kim" not in caplog.text.lower()
