"""Commands start quickly, because each imports only the large libraries that it uses."""

import os
import subprocess
import sys

import pytest

from tests.conference.management.test_solve import FILES, MANAGE

LARGE = {
    *("numpy", "scipy.sparse", "scipy.optimize", "numba", "numba.np.arraymath", "ortools", "pandas", "onnxruntime"),
    *("openpyxl", "icalendar", "docx", "PIL", "celery", "rest_framework.views"),
}
SOLVING = {"numpy", "scipy.sparse", "scipy.optimize"}


def printed_by(program, *arguments):
    env = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    return subprocess.check_output([sys.executable, "-c", program, *map(str, arguments)], env=env, text=True)


def imported_by(*arguments):
    program = (
        "import atexit, runpy, sys; atexit.register(lambda: print(*sys.modules));"
        f"runpy.run_path({str(MANAGE)!r}, run_name='__main__')"
    )
    return LARGE.intersection(printed_by(program, *arguments).splitlines()[-1].split())


@pytest.mark.parametrize(
    ("job", "needed"),
    [("timetable", {"numba", "ortools"}), ("seats", set()), ("groups", {"numba"})],
)
def test_a_solve_imports_only_what_its_job_needs(tmp_path, job, needed):
    for name, text in (FILES | {"rounds.csv": "round,groups\nR,1\n"}).items():
        (tmp_path / name).write_text(text)

    assert imported_by("solve", tmp_path, "--job", job, "--out", tmp_path / "answer") <= SOLVING | needed


def test_starting_the_application_imports_nothing_large():
    assert imported_by("help") == set()


def test_cpsat_still_works_with_pandas_for_a_program_that_wants_both():
    program = (
        "from scheduling.common.cpsat_import import cp_model; import pandas;"
        "print(isinstance(cp_model.CpModel().new_bool_var_series('x', pandas.Index([1, 2])), pandas.Series))"
    )

    assert printed_by(program) == "True\n"
