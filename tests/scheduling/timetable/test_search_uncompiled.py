"""The search runs as plain Python, for debugging and while it is being compiled, and takes the same steps."""

import os
import subprocess
import sys

import pytest

from scheduling.control import Control
from scheduling.timetable.rules import translate
from scheduling.timetable.search.parallel import ParallelSearch
from tests.scheduling.timetable.conferences import random_conference, wishful_conference


def answers():
    """Search some tiny conferences, the last by graph colouring. `solve` would not do: some of its stages are timed."""
    programmes = [random_conference(seed) for seed in range(8)]
    programmes.append(wishful_conference(1, talks=8, rooms=3, periods=1, rules=(("clashes", 3),)))
    for programme in programmes:
        control = Control(iterations=2000, workers=1)
        search = ParallelSearch(translate(programme), control, lambda *_: None)
        search.construct()
        search.search(control)
        yield repr((search.score, search.solution.slot.tolist(), search.solution.room.tolist()))


@pytest.mark.parametrize("disabled", ["1", "0"])
def test_the_uncompiled_search_gives_the_same_answers(disabled, tmp_path):
    script = """
from scheduling.common.compiled import interpreting
from tests.scheduling.timetable.test_search_uncompiled import answers
with interpreting():
    print(*answers(), sep="\\n")
"""
    env = {"NUMBA_DISABLE_JIT": disabled, "NUMBA_CACHE_DIR": str(tmp_path), "PYTHONPATH": os.pathsep.join(sys.path)}
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", script]

    printed = subprocess.check_output(command, env=os.environ | env, text=True)

    assert printed.splitlines() == list(answers())
    assert not list(tmp_path.iterdir())
