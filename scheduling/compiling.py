"""Compiles a job's search in another process, and finds a first timetable while that runs.

Compiling holds Python's lock, so on a thread it would halve its own speed and that of everything else. The process is
`python -m scheduling.compiling JOB`, and hands its work over through the disk cache.
"""

import atexit
import gc
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable

from scheduling import jobs
from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Result

_POLL_SECONDS = 0.1
_FIRST_TIMETABLE_SECONDS = 300
"""The limit from which the stages of a first timetable take their shares. Compiling ends long before it."""
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
"""With Python's default, a tenth of the compiler's time goes to looking for cycles."""

_processes: dict[str, subprocess.Popen[bytes]] = {}


def start_compiling(job: str) -> None:
    """Load a job's search from the cache or, if it is not there, start a process that compiles it."""
    if job not in jobs.COMPILED_JOBS or is_compiling(job):
        return
    from scheduling.common.compile_cache import NotCompiledError, loading_only  # It imports numba.

    try:
        with loading_only():
            jobs.warm_up(job)
    except NotCompiledError:
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        command = [sys.executable, "-P", "-m", "scheduling.compiling", job]
        _processes[job] = subprocess.Popen(command, env=environment, stdin=subprocess.DEVNULL)
        atexit.register(_end, _processes[job])


def _end(process: subprocess.Popen[bytes]) -> None:
    """End a process if it still runs. The cache keeps only files that were written whole."""
    process.kill()
    process.wait()


def is_compiling(job: str) -> bool:
    """Return whether the process that `start_compiling` began is still running."""
    return job in _processes and _processes[job].poll() is None


def finish_compiling(job: str, stopped: Callable[[], bool] = lambda: False) -> bool:
    """Wait for the job's process, and load its search. Return False if it is `stopped` while waiting.

    If there was no process, or it failed, the search is compiled here.
    """
    while is_compiling(job):
        if stopped():
            return False
        time.sleep(_POLL_SECONDS)
    jobs.warm_up(job)
    return True


def first_timetable(programme: Programme, mode: str, seed: int, stopped: Callable[[], bool]) -> Result | None:
    """Return the first feasible timetable that the search finds as plain Python, hundreds of times slower.

    Returns None if it finds none before it is `stopped`, or before the search is compiled.
    """
    from scheduling.common.compiled import interpreting  # It imports numba.

    found = threading.Event()
    control = Control(
        _FIRST_TIMETABLE_SECONDS,
        seed,
        workers=1,
        cancelled=lambda: found.is_set() or stopped() or not is_compiling("timetable"),
        on_progress=lambda _: found.set(),
    )
    with interpreting():
        result = jobs.run_solver(programme, "timetable", control, "uncompiled", mode)
    return result if result.complete else None


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which ends this process when it exits.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    jobs.warm_up(sys.argv[1])
