"""Measures what a new user waits for: python -m benchmarks.startup [FOLDER ...] [--only PART]

The first solve is timed on the example, and on each conference folder that is given.
"""

import argparse
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import django

_MANAGE = Path(__file__).parents[1] / "manage.py"
_REPEATS = 5
_TINY = {
    "periods.csv": "period,start,end,slots\nP,2027-05-03T09:00,2027-05-03T10:00,1\n",
    "rooms.csv": "room\nA\n",
    "talks.csv": "talk,minutes,kind,seats\nclay,60,workshop,4\n",
    "timetable.csv": "talk,period,slot,room\nclay,P,1,A\n",
    "rankings.csv": "person,talk,rank\nann,clay,1\nbo,clay,1\ncy,clay,1\ndi,clay,1\n",
    "rounds.csv": "round,groups\nR,2\n",
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="*", help="conference folders")
    parser.add_argument("--only", choices=["compile", "first", "commands"])
    options = parser.parse_args()
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        if options.only in (None, "compile"):
            os.environ["NUMBA_CACHE_DIR"] = str(scratch / "compiled")
            wall, processor = _timed(scratch, "warm_up")
            print(f"compiling: {wall:.1f} s, {processor:.1f} s of processor time")
        if options.only in (None, "commands"):
            _commands(scratch)
        if options.only in (None, "first"):
            for number, folder in enumerate([None, *options.folders]):
                _first_solve(scratch / f"site-{number}", folder)


def _timed(scratch: Path, *arguments: object) -> tuple[float, float]:
    """Run a command, and return the seconds that it took by the clock and on the processors."""

    def processor() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    env = os.environ | {"SLOTWISE_DATA": str(scratch / "data"), "DJANGO_SETTINGS_MODULE": "conference.settings"}
    began, used = time.perf_counter(), processor()
    subprocess.run([sys.executable, _MANAGE, *map(str, arguments)], env=env, check=True, capture_output=True)
    return time.perf_counter() - began, processor() - used


def _commands(scratch: Path) -> None:
    """Time whole commands on a conference of one talk and four people, which leaves them nothing to do but start."""
    (tiny := scratch / "tiny").mkdir()
    for name, text in _TINY.items():
        (tiny / name).write_text(text)
    solve = ("solve", tiny, "--out", scratch / "answer", "--job")
    commands = {f"solve --job {job}": (*solve, job) for job in ("timetable", "seats", "groups")}
    commands |= {"convert": ("convert", tiny, "--to", "folder", "--out", scratch / "tiny.zip"), "help": ("help",)}
    for name, arguments in commands.items():
        wall, processor = map(
            statistics.median, zip(*(_timed(scratch, *arguments) for _ in range(_REPEATS)), strict=True)
        )
        print(f"{name}: {wall:.2f} s, {processor:.2f} s of processor time (median of {_REPEATS})")


def _first_solve(data: Path, folder: Path | None) -> None:
    """Press Solve on a new installation at the moment at which its worker starts, which is the worst case."""
    from conference.examples import showcase
    from conference.formats.sources import read_source
    from tests.services.installation import Installation

    site = Installation(data, NUMBA_CACHE_DIR=str(data / "compiled"))
    try:
        site.load(read_source(folder).programme if folder else showcase.build(), "first")
        site.serve()
        began = time.perf_counter()
        site.start("worker", "solves")
        solve = site.solve("first")
        site.until(solve, lambda found: found["progress"]["cost"] is not None)
        first = time.perf_counter() - began
        site.until(solve, lambda found: not found["activity"])
        searching = time.perf_counter() - began
        site.call("POST", f"{solve}stop/")
        outcome = site.ended(solve)["outcome"]
    finally:
        site.close()
    name = folder.name if folder else "the example"
    print(f"{name}: a first timetable after {first:.1f} s, the compiled search after {searching:.1f} s; {outcome}")


if __name__ == "__main__":
    main()
