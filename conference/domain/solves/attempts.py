"""Runs an attempt at a solve on a worker, and recovers when the worker or its message is lost."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from typing import TypeVar

from django.conf import settings
from django.db import DatabaseError, InterfaceError, OperationalError, close_old_connections, connection
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.meaning.model_files import Activity, StoppedError
from conference.domain.meaning.stored import with_stored_meaning
from conference.domain.solves.conclusion import conclude
from conference.domain.solves.requests import send
from conference.models import Attempt, Conference, Solve
from conference.storage.locks import conference_lock, conference_write
from conference.storage.snapshots import pack, unpack_programme
from scheduling import compiling, jobs
from scheduling.control import Control, Progress
from scheduling.limits import BeyondLimits, check_limits
from scheduling.programme import Programme
from scheduling.result import Result

logger = logging.getLogger(__name__)
T = TypeVar("T")

_BEAT_SECONDS = 0.5
_LOOKS_PER_BEAT = 3
"""How often a running attempt looks whether it has been stopped, for each heartbeat."""
_SAVING_RATIO = 20
"""Checking a large answer takes seconds, so the search gets this many times as long before the next is stored."""
_CURVE_POINTS = 200
"""The most points kept of an attempt's curve of cost over time. Beyond that, every other one is dropped."""
_LONGEST_OUTAGE = timedelta(hours=1)


def run_attempt(pk: int, interrupted: Callable[[], bool] = lambda: False) -> None:
    """Claim an attempt, run the solver on its snapshot, and store the result.

    It does nothing unless the attempt is still queued, so a message may arrive any number of times. `interrupted` tells
    whether the worker is shutting down, in which case the incumbent is kept.
    """
    solve = None if interrupted() else _patiently(lambda: _claim(pk))
    if solve is None:
        return
    watcher = _Watcher(pk)
    watcher.start()
    result, message = None, ""
    try:
        result = _solve(solve, watcher, lambda: watcher.unwanted or interrupted())
        if interrupted():
            message = _("The worker was shut down before the time was up.")
    except BeyondLimits as error:
        message = str(error)
    except MemoryError:
        logger.exception("Solve %s ran out of memory", solve.pk)
        message = _("The worker ran out of memory. This conference is too large for the machine that it runs on.")
    except Exception:
        logger.exception("Solve %s failed", solve.pk)
        message = _("The solver failed. That is a fault in Slotwise; the worker's log has the details.")
    finally:
        watcher.finish()
    _patiently(lambda: _end(pk, result, message, watcher.progress()), lambda: not interrupted())
    watcher.join()


def _solve(solve: Solve, watcher: "_Watcher", stopped: Callable[[], bool]) -> Result | None:
    """Prepare what the solver needs, and run it. Returns None if it is stopped while it waits with no answer."""
    programme, first = unpack_programme(solve.snapshot), None
    check_limits(programme, solve.job, settings.MAX_SOLVE_MEGABYTES, solve.mode)
    if solve.job == Solve.Job.TIMETABLE:
        if _announce_compiling(solve) and (
            first := compiling.first_timetable(programme, solve.mode, solve.seed, stopped)
        ):
            watcher.note(Progress(0, first.cost, None, lambda: first))
        programme = _with_meaning(solve, programme, stopped)
    _announce_compiling(solve)
    if not compiling.finish_compiling(solve.job, stopped):
        return first
    _show(solve, "")
    watcher.restart()
    control = Control(
        solve.seconds,
        solve.seed,
        use_all_time=solve.use_all_time,
        usual_length=solve.usual_length,
        cancelled=stopped,
        on_progress=watcher.note,
        megabytes=settings.MAX_SOLVE_MEGABYTES,
    )
    result = jobs.solve(programme, solve.job, control, method=solve.method, mode=solve.mode)
    result = first if first and not result.complete else result
    watcher.note(Progress(control.elapsed, result.cost, result.bound, None), counts=result.complete)
    return result


def _announce_compiling(solve: Solve) -> bool:
    """Return whether the job's search is still being compiled, and if so, say that on the solve."""
    if busy := compiling.is_compiling(solve.job):
        _show(solve, _("The solver is being compiled for this computer. That happens once, and takes half a minute."))
    return busy


def _show(solve: Solve, activity: str) -> None:
    """Say on the solve what is being prepared, or with "" that the solver is running."""
    _patiently(lambda: Solve.objects.filter(pk=solve.pk).update(activity=activity))


def _with_meaning(solve: Solve, programme: Programme, stopped: Callable[[], bool]) -> Programme:
    """Return the programme with its embeddings, and meanwhile show on the solve what is being done."""
    row, shown_at = Solve.objects.filter(pk=solve.pk), 0.0

    def report(activity: Activity) -> None:
        nonlocal shown_at
        if stopped():
            raise StoppedError
        if time.monotonic() > shown_at + _BEAT_SECONDS:
            shown_at = time.monotonic()
            with suppress(DatabaseError):
                row.update(activity=activity.message)

    return _patiently(lambda: with_stored_meaning(solve.conference, programme, report))


def _claim(pk: int) -> Solve | None:
    """Mark a queued attempt as running and return its solve, with the attempt's seed.

    Returns None if it is not queued.
    """
    waiting = Attempt.objects.filter(pk=pk, state=Attempt.State.QUEUED)
    conference = Conference.objects.filter(solve_set__attempts__in=waiting).first()
    if conference is None:
        return None
    with conference_lock(conference):
        attempt = waiting.select_related("solve").first()
        if attempt is None:
            return None
        waiting.update(state=Attempt.State.RUNNING, heartbeat=timezone.now())
        solve = attempt.solve
        Solve.objects.filter(pk=solve.pk, status=Solve.Status.QUEUED).update(status=Solve.Status.RUNNING, message="")
    solve.seed = attempt.seed
    return solve


def _end(pk: int, result: Result | None, message: str, progress: dict[str, object], **conditions: object) -> None:
    """End a running attempt, and conclude its solve if it was the last or has a proof.

    `conditions` are further filters that the attempt must still match under the lock.
    """
    running = Attempt.objects.filter(pk=pk, state=Attempt.State.RUNNING, **conditions)
    solve = Solve.objects.filter(attempts=pk).select_related("conference").defer("snapshot", "result").first()
    if solve is None:
        return
    with suppress(Conference.DoesNotExist), conference_write(solve.conference, inputs=False):
        if running.update(state=Attempt.State.ENDED, **progress, **({"best": pack(result)} if result else {})):
            if message:
                Solve.objects.filter(pk=solve.pk).update(message=message)
            proven = result is not None and result.status in ("optimal", "impossible")
            conclude(solve.conference, solve.pk, settled=proven)


def end_lost_attempts() -> None:
    """End the attempts whose heartbeat has stopped. Each keeps the incumbent that it last stored."""
    silent = {"heartbeat__lt": timezone.now() - settings.LOST_AFTER}
    for pk in Attempt.objects.filter(state=Attempt.State.RUNNING, **silent).values_list("pk", flat=True):
        _end(pk, None, _("The worker stopped answering before the time was up."), {}, **silent)


def sweep_attempts() -> None:
    """Send the task again for each attempt that has been queued for a while, in case its message was lost."""
    now = timezone.now()
    waiting = Attempt.objects.filter(state=Attempt.State.QUEUED, heartbeat__lt=now - settings.LOST_AFTER / 2)
    for attempt in waiting.defer("best"):
        if waiting.filter(pk=attempt.pk).update(heartbeat=now):
            send(attempt)


def _patiently(action: Callable[[], T], keep_waiting: Callable[[], bool] = lambda: False) -> T:
    """Call `action`, and retry it every second while the database fails.

    It gives up after `LOST_AFTER`, or after `_LONGEST_OUTAGE` if the database is unreachable and `keep_waiting()` is
    true.
    """
    began = time.monotonic()
    while True:
        try:
            return action()
        except (DatabaseError, InterfaceError) as error:
            longer = isinstance(error, OperationalError | InterfaceError) and keep_waiting()
            if time.monotonic() - began > (_LONGEST_OUTAGE if longer else settings.LOST_AFTER).total_seconds():
                raise
            logger.warning("Waiting for the database: %s", error)
            close_old_connections()
            time.sleep(1)


class _Watcher:
    """Sends the heartbeat, watches for a stop and stores the incumbent, each on a thread that no other holds up."""

    def __init__(self, pk: int) -> None:
        self.unwanted = False
        self._running = Attempt.objects.filter(pk=pk, state=Attempt.State.RUNNING)
        self._done = threading.Event()
        self._lock = threading.Lock()
        self._began = time.monotonic()
        self._curve: list[tuple[float, int]] = []
        self._bound: int | None = None
        self._unsaved: Callable[[], Result] | None = None
        self._save_after = 0.0
        beat = _BEAT_SECONDS
        duties = (self._beat, beat), (self._look, beat / _LOOKS_PER_BEAT), (self._save_best, beat)
        self._threads = [threading.Thread(target=self._repeat, args=duty, daemon=True) for duty in duties]

    def note(self, progress: Progress, counts: bool = True) -> None:
        """Record a report from the solver.

        Pass `counts=False` to keep its cost off the curve, as for a partial answer.
        """
        with self._lock:
            if counts and (not self._curve or progress.cost < self._curve[-1][1]):
                if len(self._curve) >= _CURVE_POINTS:
                    self._curve = self._curve[::2]
                self._curve.append((round(progress.seconds, 2), int(progress.cost)))
            self._bound = self._bound if progress.bound is None else int(progress.bound)
            self._unsaved = progress.result or self._unsaved

    def restart(self) -> None:
        """Count the elapsed time from now, as the solver's time limit does, and begin a new curve."""
        with self._lock:
            self._began, self._curve = time.monotonic(), []

    def progress(self) -> dict[str, object]:
        """Return the progress so far, as fields of `Attempt`."""
        with self._lock:
            return {"curve": list(self._curve), "bound": self._bound, "elapsed": time.monotonic() - self._began}

    def start(self) -> None:
        """Start the threads."""
        for thread in self._threads:
            thread.start()

    def finish(self) -> None:
        """Tell the threads to end. What they still write has no effect once the attempt has ended."""
        self._done.set()

    def join(self) -> None:
        """Wait for the threads to end."""
        for thread in self._threads:
            thread.join()

    def _repeat(self, duty: Callable[[], None], seconds: float) -> None:
        while not self._done.wait(seconds):
            try:
                duty()
            except Exception as error:
                logger.warning("A heartbeat was missed: %r", error)
                connection.close()
        connection.close()

    def _beat(self) -> None:
        self._running.update(heartbeat=timezone.now(), **self.progress())

    def _look(self) -> None:
        self.unwanted = not self._running.filter(solve__stopping=False).exists()

    def _save_best(self) -> None:
        """Store the incumbent if it is new and the last save was long enough ago."""
        build, began = self._unsaved, time.monotonic()
        if build is None or self.unwanted or began < self._save_after:
            return
        self._running.update(best=pack(build()))
        with self._lock:
            self._unsaved = None if self._unsaved is build else self._unsaved
        self._save_after = time.monotonic() + _SAVING_RATIO * (time.monotonic() - began)
