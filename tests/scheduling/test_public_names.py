"""What programs may import, from `scheduling` and from where release 1.0 had it."""

import inspect
import re
import subprocess
import sys
from dataclasses import replace
from importlib import import_module
from importlib.resources import files
from pathlib import Path

import pytest

import scheduling
from tests.scheduling.timetable.sketch import conference, talk

ROOT = Path(__file__).parents[2]
RELEASE_1_0 = {
    "conference.formats.problems": "FormatError Problem",
    "conference.formats.reading": "Options Reading",
    "scheduling.control": "Control Progress",
    "scheduling.fixes": "apply_fix",
    "scheduling.jobs": "solve warm_up",
    "scheduling.programme": "HARD Break GroupPlace Pair Period Person Placement Preference Programme Ranking Room "
    "Round Seat SessionLabel Settings Similarity Span Talk Track Wish",
    "scheduling.result": "Fix Reason Result",
    "scheduling.timetable.report": "Assessment assess",
    "scheduling.timetable.rules": "Violation",
}


@pytest.mark.parametrize(("module", "names"), RELEASE_1_0.items())
def test_a_name_is_the_same_thing_at_its_old_path(module, names):
    for name in names.split():
        assert name in scheduling.__all__
        assert getattr(import_module(module), name) is getattr(scheduling, name)


def test_the_manual_names_everything_that_is_exported():
    manual = (ROOT / "docs/api.md").read_text()

    assert [name for name in scheduling.__all__ if not re.search(rf"`{name}[`(]", manual)] == []


@pytest.mark.parametrize("name", ["solve", "warm_up", "assess", "apply_fix"])
def test_a_function_explains_every_argument(name):
    function = getattr(scheduling, name)

    explained = re.findall(r"^    (\w+): ", inspect.getdoc(function), re.MULTILINE)

    assert set(inspect.signature(function).parameters) <= set(explained)


def test_importing_loads_no_solver_library_and_no_django():
    program = "import sys, scheduling; print(*sorted({'numba', 'ortools', 'django'} & set(sys.modules)))"

    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).split() == []


@pytest.mark.parametrize("package", ["scheduling", "conference"])
def test_type_checkers_are_told_to_read_the_annotations(package):
    assert (files(package) / "py.typed").is_file()


def test_an_unreadable_source_raises_the_exported_error(tmp_path):
    from conference.formats.sources import read_source

    with pytest.raises(scheduling.FormatError) as raised:
        read_source(tmp_path / "absent.zip", scheduling.Options(day_first=True))

    assert [Path(problem.file).name for problem in raised.value.problems] == ["absent.zip"]


def test_a_program_can_solve_fix_and_assess_with_the_exported_names():
    away = scheduling.Person("kim", unavailable=("P1", "P2", "P3"))
    programme = conference([talk("x", presenters=("kim",))], people=(away,))

    refused = scheduling.solve(programme, "timetable", scheduling.Control(iterations=1000, workers=1))
    programme = scheduling.apply_fix(programme, refused.reasons[0].fixes[0])
    result = scheduling.solve(programme, "timetable", scheduling.Control(iterations=1000, workers=1))

    assert (refused.status, result.status) == ("impossible", "optimal")
    assert scheduling.assess(replace(programme, timetable=result.timetable)).valid
