"""The `solve` command as a user sees it: its log, and its first run."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from django.core.management import CommandError, call_command

MANAGE = Path(__file__).parents[3] / "manage.py"
FILES = {
    "periods.csv": "period,start,end,slots\nP,2027-05-03T09:00,2027-05-03T10:00,1\n",
    "rooms.csv": "room\nA\n",
    "talks.csv": "talk,minutes,kind,seats\nclay,60,workshop,2\n",
    "timetable.csv": "talk,period,slot,room\nclay,P,1,A\n",
    "rankings.csv": "person,talk,rank\nann,clay,1\n",
}


@pytest.fixture(autouse=True)
def _conference_folder(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)


@pytest.mark.parametrize(("flags", "shown"), [([], False), (["-v", "2"], True)])
def test_stages_are_logged_only_when_asked_for(tmp_path, flags, shown):
    command = [sys.executable, MANAGE, "solve", tmp_path, "--job", "seats", "--out", tmp_path / "answer", *flags]

    done = subprocess.run(command, capture_output=True, text=True, check=True)

    assert done.stdout.startswith("optimal in ")
    assert ("INFO seats: solve (method exact, mode full, seed 1) took " in done.stderr) == shown


def test_an_answer_that_cannot_be_written_is_one_line(tmp_path):
    (tmp_path / "answer" / "seats.csv").mkdir(parents=True)
    with pytest.raises(CommandError, match=r"seats\.csv cannot be written: "):
        call_command("solve", tmp_path, job="seats", out=tmp_path / "answer")


def test_a_first_run_writes_a_timetable_while_it_compiles_and_can_be_stopped_there(tmp_path):
    command = [sys.executable, MANAGE, "solve", tmp_path, "--out", tmp_path / "answer"]
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "compiled"), "NUMBA_DISABLE_JIT": "0"}

    with subprocess.Popen(command, env=env, stderr=subprocess.PIPE, text=True) as process:
        assert any(line.startswith("A first timetable is in") for line in process.stderr)
        (compiler,) = psutil.Process(process.pid).children()
        process.send_signal(signal.SIGINT)

    assert process.returncode == 0
    assert not compiler.is_running()
    assert "clay" in (tmp_path / "answer" / "timetable.csv").read_text()
    assert json.loads((tmp_path / "answer" / "report.json").read_text())["status"] in ("feasible", "optimal")
