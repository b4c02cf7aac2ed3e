"""Measures how a solve grows with the slots: python -m benchmarks.slots CASE [CASE ...] [--minutes 15 5 1]

Each conference's periods are cut into slots of each length, and its timetable is dropped. It is then solved on one
thread for a fixed number of steps, in a process of its own. Times are CPU seconds.
"""

import argparse
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

from conference.formats.sources import read_source
from scheduling import Control, solve, warm_up


def measure(case: Path, minutes: int, steps: int) -> str:
    """Solve a conference with slots of that length, and return its row of the table."""
    given = read_source(case).programme
    periods = tuple(replace(period, slot_minutes=minutes, slots=None) for period in given.periods)
    warm_up("timetable")
    began, valid_at = time.process_time(), []
    control = Control(iterations=steps, workers=1, on_progress=lambda _: valid_at.append(time.process_time() - began))
    result = solve(replace(given, periods=periods, timetable=()), "timetable", control, method="search")
    cells = (
        case.name,
        minutes,
        sum(period.slot_count for period in periods),
        f"{valid_at[0]:.1f}" if valid_at else "–",
        f"{time.process_time() - began:.1f}",
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024,
        result.cost if result.complete else result.status,
    )
    return f"| {' | '.join(map(str, cells))} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="+", type=Path)
    parser.add_argument("--minutes", nargs="+", type=int, default=[15, 5, 1], help="the lengths of a slot")
    parser.add_argument("--steps", type=int, default=2_000_000, help="for each stage")
    arguments = parser.parse_args()
    print("| Case | Slot, minutes | Slots | Valid after, s | Took, s | Peak MB | Cost |\n" + "|---" * 7 + "|")
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for case in arguments.cases:
            for minutes in arguments.minutes:
                print(pool.submit(measure, case, minutes, arguments.steps).result(), flush=True)


if __name__ == "__main__":
    main()
