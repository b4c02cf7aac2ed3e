"""The `solve` command's log, as a user sees it."""

import subprocess
import sys
from pathlib import Path

import pytest

MANAGE = Path(__file__).parents[3] / "manage.py"
FILES = {
    "periods.csv": "period,start,end,slots\nP,2027-05-03T09:00,2027-05-03T10:00,1\n",
    "rooms.csv": "room\nA\n",
    "talks.csv": "talk,minutes,kind,seats\nclay,60,workshop,2\n",
    "timetable.csv": "talk,period,slot,room\nclay,P,1,A\n",
    "rankings.csv": "person,talk,rank\nann,clay,1\n",
}


@pytest.mark.parametrize(("flags", "shown"), [([], False), (["-v", "2"], True)])
def test_stages_are_logged_only_when_asked_for(tmp_path, flags, shown):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    command = [sys.executable, MANAGE, "solve", tmp_path, "--job", "seats", "--out", tmp_path / "answer", *flags]

    done = subprocess.run(command, capture_output=True, text=True, check=True)

    assert done.stdout.startswith("optimal in ")
    assert ("INFO seats: solve (method exact, mode full, seed 1) took " in done.stderr) == shown
