"""Helpers that tests of every layer share."""

import os
import re
import subprocess
import sys
import time
from datetime import datetime
from pathlib import Path
from unittest.mock import patch

import pytest

from conference.domain.solves import attempts
from scheduling.control import Control
from scheduling.programme import Period, Person, Placement, Programme, Room, Settings, Talk, Track, Wish

ROOT = Path(__file__).resolve().parents[1]
PASSWORD = "correct-horse-battery"


def missing(what):
    """Skips a test that needs something absent, except in CI, where that is a failure."""
    if os.environ.get("CI"):
        pytest.fail(f"{what} is missing, and CI must run this test")
    pytest.skip(f"{what} is missing")


def shared(path):
    """A benchmark case or sample file, kept outside the repository."""
    found = ROOT.parent / "shared" / path
    if not found.exists():
        pytest.skip("../shared is absent")
    return found


def wait_for(condition, seconds=180):
    """Polls until the condition gives something true. The limit only ends a test that would hang."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.1)
    return found


def link_in(mail):
    return re.search(r"http\S+", mail.body)[0]


def start(*arguments, env, **options):
    """Starts `manage.py` as a process of its own."""
    env = {**os.environ, "DJANGO_SETTINGS_MODULE": "conference.settings", **env}
    del env["DJANGO_ALLOW_ASYNC_UNSAFE"]
    return subprocess.Popen([sys.executable, str(ROOT / "manage.py"), *arguments], env=env, **options)


def run_solve(solve, iterations=None):
    """Does here what workers would do with a solve, and returns it afresh. `iterations` replaces its time limit."""

    def control(seconds, seed, **options):
        return Control(seed=seed, iterations=iterations, workers=2) if iterations else Control(seconds, seed, **options)

    # The heartbeat has a connection of its own, which would wait for the test's open transaction.
    with patch.object(attempts, "_BEAT_SECONDS", 3600), patch.object(attempts, "Control", control):
        for attempt in solve.attempts.order_by("pk"):
            attempts.run_attempt(attempt.pk)
    return type(solve).objects.get(pk=solve.pk)


def small_programme():
    """Four talks in two rooms and two periods of two slots, with a valid timetable in which Ada's wishes clash."""
    return Programme(
        settings=Settings(name="Otter Days", time_zone="Europe/Oslo"),
        periods=(
            Period("Morning", datetime(2027, 5, 3, 9), datetime(2027, 5, 3, 10), 30),
            Period("Afternoon", datetime(2027, 5, 3, 14), datetime(2027, 5, 3, 15), 30),
        ),
        rooms=(Room("Hall A", capacity=100), Room("Hall B", capacity=30)),
        tracks=(Track("Rivers"), Track("Coasts")),
        people=(
            Person("ada", "Ada Example", "ada@example.org"),
            Person("ben", "Ben Sample", "ben@example.org"),
            Person("lee", "Lee Madeup", "lee@example.org"),
            Person("kim", "Kim Placeholder", "kim@example.org"),
        ),
        talks=(
            Talk("T1", "Counting otters", (30,), track="Rivers", presenters=("lee",)),
            Talk("T2", "Dams, weirs and ladders", (30,), track="Rivers", presenters=("lee",)),
            Talk("T3", "Kelp forests", (30,), track="Coasts", presenters=("kim",)),
            Talk("T4", "Tides for beginners", (30,), track="Coasts", presenters=("kim",)),
        ),
        wishes=(Wish("ada", "T1"), Wish("ada", "T3"), Wish("ben", "T2", 2), Wish("ben", "T3")),
        timetable=(
            Placement("T1", "Morning", 1, "Hall A"),
            Placement("T2", "Morning", 2, "Hall A"),
            Placement("T3", "Morning", 1, "Hall B"),
            Placement("T4", "Morning", 2, "Hall B"),
        ),
    )
