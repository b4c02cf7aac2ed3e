"""Measures how soon large solves end, at their time limit and after Stop: python -m benchmarks.stopping [CASE ...]

Each case is solved on one thread, in a process of its own, and all times are CPU seconds. One solve runs to its limit
and finds the longest gap between two looks at Stop. A second is stopped in that gap, and timed from the gap's start.
A case is a name from `large_cases.py`, or with `--job` the path of a conference.
"""

import argparse
import multiprocessing
import resource
import sys
import threading
import time
import traceback
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.large_cases import CASES, Case
from conference.formats.sources import read_source
from scheduling import Control, solve, warm_up
from scheduling.limits import megabytes_needed

_ALLOWED_SECONDS = 2
_MEGABYTES = 2000
_WALL_SECONDS = 180
_SAMPLE_SECONDS = 0.02


class _CpuControl(Control):
    """A control whose clock is the process's CPU time, so that other work on the machine changes little."""

    @property
    def elapsed(self) -> float:
        return time.process_time() - self.started


class Gap(NamedTuple):
    """A stretch of a solve without a look at Stop, and how often each stack was sampled in it."""

    seconds: float
    began: float
    stacks: Counter[str]


class Measured(NamedTuple):
    """One solve. `tail` runs from the last look that saw no Stop to the answer."""

    seconds: float
    status: str
    gaps: list[Gap]
    tail: Gap
    megabytes: int
    estimate: int


class _Looks:
    """Stands in for the Stop button, which is pressed at `stop_at`, and records the gaps between looks."""

    def __init__(self, stop_at: float) -> None:
        self.began, self.gaps = time.process_time(), list[Gap]()
        self._stop_at, self._last, self._stacks = stop_at, 0.0, Counter[str]()
        threading.Thread(target=self._sample, args=(threading.get_ident(),), daemon=True).start()

    def __call__(self) -> bool:
        if time.process_time() - self.began >= self._stop_at:
            return True
        self.gaps.append(gap := self.since_last())
        self._last, self._stacks = gap.began + gap.seconds, Counter()
        return False

    def since_last(self) -> Gap:
        return Gap(time.process_time() - self.began - self._last, self._last, self._stacks.copy())

    def _sample(self, thread: int) -> None:
        while True:
            time.sleep(_SAMPLE_SECONDS)
            frames = traceback.walk_stack(sys._current_frames()[thread])
            codes = [frame.f_code for frame, _ in frames if "scheduling" in Path(frame.f_code.co_filename).parts]
            names = [f"{Path(code.co_filename).stem}.{code.co_name}" for code in codes if code.co_name[0] != "<"]
            self._stacks[" > ".join(names[-3::-1][:6]) or "solve"] += 1


def _measure(name: str, options: argparse.Namespace, stop_at: float) -> Measured:
    case = _case(name, options)
    programme = case.build()
    before, looks = _peak_megabytes(), _Looks(stop_at)
    control = _CpuControl(case.seconds, workers=1, cancelled=looks, started=looks.began, megabytes=_MEGABYTES)
    result = solve(programme, case.job, control, mode=case.mode)
    seconds, tail, used = control.elapsed, looks.since_last(), _peak_megabytes() - before
    gaps = sorted(looks.gaps, key=lambda gap: -gap.seconds)[:5]
    return Measured(seconds, result.status, gaps, tail, used, megabytes_needed(programme, case.job, case.mode, 1))


def _peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000


def _case(name: str, options: argparse.Namespace) -> Case:
    case = Case(lambda: read_source(Path(name)).programme, options.job, options.mode) if options.job else CASES[name]
    return case._replace(seconds=options.seconds or case.seconds)


def _apart(measure: Callable[[], Measured]) -> Measured:
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply_async(measure).get(_WALL_SECONDS)


def _show(title: str, gap: Gap) -> None:
    print(f"  {title}: {gap.seconds:.2f} s from {gap.began:.2f} s")
    for stack, samples in gap.stacks.most_common(5):
        print(f"    {samples / gap.stacks.total():4.0%} {stack}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", default=list(CASES), help=", ".join(CASES))
    parser.add_argument("--job", help="the job to solve, where the cases are paths")
    parser.add_argument("--mode", default="full", help="its mode")
    parser.add_argument("--seconds", type=float, help="the time limit, in place of each case's own")
    parser.add_argument("--show", type=float, default=1, help="show where the time goes in gaps longer than this")
    options, late = parser.parse_args(), []
    for name in options.cases:
        case = _case(name, options)
        warm_up(case.job)
        whole = _apart(partial(_measure, name, options, float("inf")))
        longest = whole.gaps[0] if whole.gaps else whole.tail
        stopped = _apart(partial(_measure, name, options, longest.began + longest.seconds / 2))
        print(
            f"{name}: {whole.status} after {whole.seconds:.1f} s of {case.seconds:g}, longest gap "
            f"{longest.seconds:.1f} s, Stop took {stopped.tail.seconds:.1f} s, "
            f"{whole.megabytes:,} MB of an estimated {whole.estimate:,}",
            flush=True,
        )
        for title, gap in (*(("gap", gap) for gap in whole.gaps), ("end", whole.tail), ("Stop", stopped.tail)):
            if gap.seconds > options.show:
                _show(title, gap)
        if max(whole.seconds - case.seconds, stopped.tail.seconds) > _ALLOWED_SECONDS:
            late.append(name)
    sys.exit(f"More than {_ALLOWED_SECONDS} s late: {', '.join(late)}" if late else 0)


if __name__ == "__main__":
    main()
