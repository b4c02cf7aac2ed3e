import csv
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from conference.formats.problems import FormatError
from conference.formats.sources import read_source
from scheduling.benchmark.trials import BASELINES, TEXTBOOK, job_of, run_trial
from scheduling.jobs import JOBS
from scheduling.programme import Programme

_WIDTHS = {
    "case": 30,
    "job": 9,
    "method": 13,
    "seed": 4,
    "status": 10,
    "cost": 9,
    "reached_s": 9,
    "textbook_cost_s": 15,
    "total_s": 7,
    "peak_mb": 7,
}
_MARKS = ("talks.csv", "rounds.csv")


class Command(BaseCommand):
    help = (
        "Solves every case in a folder on several seeds, beside the textbook integer model and the papers' methods. "
        "Reports the cost, when it was reached, when the textbook model's cost was reached, and peak memory."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("cases", type=Path, help="a case, or a folder of conference folders, ZIPs and workbooks")
        parser.add_argument("--job", choices=list(JOBS), help="by default, the one that each case has the data for")
        parser.add_argument("--seconds", type=float, default=30, help="for each solve")
        parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
        parser.add_argument("--no-baselines", action="store_true", help="run only the default method")
        parser.add_argument("--csv", type=Path, help="write the table to this file as well")

    def handle(self, *args: Any, cases: Path, **options: Any) -> None:
        if not options["seconds"] > 0 or not all(0 <= seed < 2**31 for seed in options["seeds"]):
            raise CommandError("--seconds must be more than 0, and each seed from 0 to 2147483647.")
        paths = list(_cases(cases))
        if not paths:
            raise CommandError(f"{cases} holds no conference folder, ZIP or workbook.")
        rows, unread = [list(_WIDTHS)], []
        self._show(rows, options["csv"])
        for case in paths:
            name = case.name if case == cases else case.relative_to(cases).as_posix()
            try:
                programme = read_source(case).programme
            except FormatError as error:
                unread.append(f"{name} cannot be read. {error.problems[0]}")
                continue
            for row in _trials(programme, options):
                rows.append([name, *row])
                self._show(rows, options["csv"])
        if unread:
            raise CommandError("\n".join(unread))

    def _show(self, rows: list[list[str]], path: Path | None) -> None:
        """Print the newest row and rewrite the CSV file, so that an interrupted run keeps what it has measured."""
        if path:
            try:
                with path.open("w", newline="") as file:
                    csv.writer(file).writerows(rows)
            except OSError as error:
                raise CommandError(f"{path} cannot be written: {error.strerror}.") from None
        self.stdout.write(" ".join(map(str.ljust, rows[-1], _WIDTHS.values())).rstrip())
        self.stdout.flush()


def _cases(path: Path) -> Iterator[Path]:
    """Yield every conference folder, ZIP and workbook at or below `path`."""
    if (path.is_file() and path.suffix in (".xlsx", ".zip")) or any((path / mark).exists() for mark in _MARKS):
        yield path
    elif path.is_dir():
        for inner in sorted(path.iterdir()):
            yield from _cases(inner)


def _trials(programme: Programme, options: dict[str, Any]) -> Iterator[list[str]]:
    """Solve one case with each seed and method, and yield a row of the table for each solve."""
    job = options["job"] or job_of(programme)
    for seed in options["seeds"]:
        textbook_cost = None
        for method in (*(() if options["no_baselines"] else BASELINES[job]), JOBS[job].check("", "full")):
            trial = run_trial(programme, job, method, options["seconds"], seed)
            textbook_cost = trial.cost if method == TEXTBOOK else textbook_cost
            times = trial.seconds_to(trial.cost), trial.seconds_to(textbook_cost), trial.seconds
            shown = ["-" if seconds is None else f"{seconds:.2f}" for seconds in times]
            cost = "-" if trial.cost is None else str(trial.cost)
            yield [job, method, str(seed), trial.status, cost, *shown, str(trial.peak_mb)]
