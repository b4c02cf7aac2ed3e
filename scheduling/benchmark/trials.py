"""One solve, measured in a process of its own so that its peak memory is its own."""

import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import psutil

from scheduling.control import Control, Progress
from scheduling.jobs import solve, warm_up
from scheduling.programme import Programme

TEXTBOOK = "textbook"
BASELINES = {
    "timetable": (TEXTBOOK, "cpsat-penalty", "construct"),
    "seats": (TEXTBOOK, "regret", "regret-worst"),
    "groups": (TEXTBOOK, "instant"),
}
"""The methods that each job is compared with: the textbook model, then those of the job's papers."""


@dataclass(frozen=True, slots=True)
class Trial:
    """The measurements of one solve."""

    status: str
    """The result's status."""
    cost: int | None
    """The result's cost; None without a complete answer."""
    seconds: float
    """The wall-clock time of the solve."""
    peak_mb: int
    """The peak resident memory of its process, in MiB."""
    curve: tuple[tuple[float, int], ...]
    """The incumbent's cost over time, as (seconds, cost)."""

    def seconds_to(self, cost: int | None) -> float | None:
        """Return when it first had an answer of at most that cost, or None if it never had."""
        return None if cost is None else next((seconds for seconds, reached in self.curve if reached <= cost), None)


def job_of(programme: Programme) -> str:
    """Return the job that a benchmark case is about, judged by the data that it has."""
    return "groups" if programme.rounds else "seats" if programme.rankings else "timetable"


def run_trial(programme: Programme, job: str, method: str, seconds: float, seed: int) -> Trial:
    """Run `measure` in a new process."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, programme, job, method, seconds, seed).result()


def measure(programme: Programme, job: str, method: str, seconds: float, seed: int) -> Trial:
    """Solve in this process and measure it. The clock starts once the solver is imported and compiled."""
    if method == TEXTBOOK:
        # Imported on use, so that OR-Tools counts towards the memory of those alone who need it.
        from scheduling.benchmark.textbook import solve_textbook as solver
    else:
        warm_up(job)
        solver = partial(solve, method=method)
    reports: list[Progress] = []
    control = Control(seconds, seed, on_progress=lambda report: reports.append(replace(report, result=None)))
    result = solver(programme, job, control)
    took = control.elapsed
    if not result.complete:
        return Trial(result.status, None, took, _peak_mb(), ())
    curve = (*((report.seconds, report.cost) for report in reports if report.cost >= result.cost), (took, result.cost))
    return Trial(result.status, result.cost, took, _peak_mb(), curve)


def _peak_mb() -> int:
    """Return the peak resident memory of this process, in MiB."""
    if sys.platform == "linux":  # There, getrusage would count the memory of the parent as well.
        return int(Path("/proc/self/status").read_text(encoding="utf-8").partition("VmHWM:")[2].split()[0]) >> 10
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset >> 20
    import resource  # Windows has no such module.

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 20
