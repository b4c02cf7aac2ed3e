import json
import logging
import signal
import threading
import time
from argparse import ArgumentParser
from dataclasses import asdict
from pathlib import Path
from typing import Any, get_args

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from conference.domain.meaning.embedding import wants_meaning
from conference.domain.meaning.file_cache import with_cached_meaning
from conference.domain.meaning.model_files import Activity, StoppedError
from conference.formats.answers import answer_files, session_files
from conference.management.sources import add_source_arguments, read_arguments
from scheduling.common import stages
from scheduling.common.wording import counted
from scheduling.compiling import finish_compiling, first_timetable, is_compiling, start_compiling
from scheduling.control import Control
from scheduling.jobs import JOBS, solve
from scheduling.length import default_seconds
from scheduling.limits import BeyondLimits, check_limits
from scheduling.programme import Programme
from scheduling.result import Result
from scheduling.sessions.chairs import Source
from scheduling.themes.applies import has_text
from scheduling.themes.meaning import vectors_of

_EXIT = {"impossible": 3, "unknown": 4}
_EMBEDDING_SHARE = 0.7
"""The most of the time that goes to embedding talks. What is done by then is cached for the next run."""
_REPORT_SECONDS = 3


class Command(BaseCommand):
    help = (
        "Solves a conference from files, without a database. Exits 3 if impossible, 4 if no answer was found in time."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_source_arguments(parser)
        parser.add_argument("--job", choices=list(JOBS), default="timetable")
        parser.add_argument("--seconds", type=float, help="the time limit; without it, one that suits the size")
        parser.add_argument("--seed", type=int, default=1)
        parser.add_argument("--out", type=Path, required=True, help="the folder for the answer and report.json")
        parser.add_argument("--method", default="", help=_choices("methods"))
        parser.add_argument("--mode", default="full", help=_choices("modes"))
        parser.add_argument("--chairs", choices=get_args(Source), help="who chairs sessions; the pool, if there is one")
        parser.add_argument("--use-all-time", action="store_true", help="go on when the answer has stopped improving")

    def handle(self, *args: Any, job: str, out: Path, method: str, mode: str, **options: Any) -> None:
        began, usual_length = time.monotonic(), options["seconds"] is None
        stages.logger.setLevel(logging.INFO if options["verbosity"] > 1 else logging.WARNING)
        try:
            JOBS[job].check(method, mode)
            if not (usual_length or options["seconds"] > 0) or not 0 <= options["seed"] < 2**31:
                raise ValueError("--seconds must be more than 0, and --seed from 0 to 2147483647.")
            programme = read_arguments(self, options)
            check_limits(programme, job, settings.MAX_SOLVE_MEGABYTES, mode)
            out.mkdir(parents=True, exist_ok=True)
        except (ValueError, OSError) as error:
            raise CommandError(str(error)) from None
        stop, first = threading.Event(), None
        before = signal.signal(signal.SIGINT, lambda *_: stop.set())  # Ctrl-C keeps the best so far.
        try:
            start_compiling(job)
            if is_compiling(job):
                self.stderr.write(
                    "The solver is being compiled. That happens once, and takes half a minute.", style_func=str
                )
                if job == "timetable" and (first := first_timetable(programme, mode, options["seed"], stop.is_set)):
                    _write(out, programme, job, first, options["chairs"])
                    self.stderr.write(
                        f"A first timetable is in {out}. Ctrl-C keeps it, or wait for a better one.", style_func=str
                    )
            if not finish_compiling(job, stop.is_set):
                raise SystemExit(0 if first else _EXIT["unknown"])
            # Reading and loading count towards the time, but a first compile must not use it up.
            seconds = options["seconds"] or default_seconds(programme, job)
            seconds -= min(time.monotonic() - began, 0.05 * seconds)
            control = Control(
                seconds,
                options["seed"],
                use_all_time=options["use_all_time"],
                usual_length=usual_length,
                cancelled=stop.is_set,
                megabytes=settings.MAX_SOLVE_MEGABYTES,
            )
            if job == "timetable" and wants_meaning(programme):
                programme = self._with_meaning(programme, control)
            result = solve(programme, job, control, method=method, mode=mode)
        except BeyondLimits as error:
            raise CommandError(str(error)) from None
        finally:
            signal.signal(signal.SIGINT, before)
        result = first if first and not result.complete else result
        _write(out, programme, job, result, options["chairs"])
        figures = ", ".join(f"{name} {value}" for name, value in result.figures.items() if value)
        self.stdout.write(f"{result.status} in {control.elapsed:.1f} s at cost {result.cost}: {figures}")
        for reason in result.reasons:
            self.stdout.write(reason.message)
        if not result.complete:
            raise SystemExit(_EXIT[result.status])

    def _with_meaning(self, programme: Programme, control: Control) -> Programme:
        """Return the programme with its embeddings. Making them counts towards the time, but fetching the model not."""
        shown_at = 0.0

        def report(activity: Activity) -> None:
            nonlocal shown_at
            if activity.fetching:
                control.started = time.monotonic()
            if control.cancelled() or control.elapsed > _EMBEDDING_SHARE * control.seconds:
                raise StoppedError
            if time.monotonic() > shown_at + _REPORT_SECONDS:
                shown_at = time.monotonic()
                self.stderr.write(activity.message, style_func=str)

        programme, problem = with_cached_meaning(programme, report)
        if problem:
            lacking = vectors_of(programme, list(filter(has_text, programme.talks))).count(b"")
            self.stderr.write(f"Warning: words alone serve to compare {counted(lacking, 'talk')}. {problem}")
        return programme


def _write(out: Path, programme: Programme, job: str, result: Result, chairs: Source | None) -> None:
    """Write an answer's files and its `report.json`."""
    files = answer_files(programme, job, result)
    if job == "timetable":
        files |= session_files(programme, result, chairs)
    report = {name: getattr(result, name) for name in ("status", "cost", "bound", "figures")}
    if result.forecast:
        report["forecast"] = asdict(result.forecast)
    report["reasons"] = [asdict(reason) for reason in result.reasons]
    files["report.json"] = f"{json.dumps(report, indent=2)}\n".encode()
    for name, content in files.items():
        try:
            (out / name).write_bytes(content)
        except OSError as error:
            raise CommandError(f"{out / name} cannot be written: {error.strerror}.") from None


def _choices(kind: str) -> str:
    return "; ".join(f"{job.name}: {', '.join(getattr(job, kind))}" for job in JOBS.values())
