"""Logging of the stages of a solve: one line for each, with its time and its result."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

logger = logging.getLogger("scheduling.stages")


@dataclass
class Stage:
    """A stage of a solve while it runs."""

    result: str = "done"
    """What came of it, in a few words such as "cost 12, bound 10". It must name no person, since logs outlive data."""


@contextmanager
def stage(job: str, name: str) -> Iterator[Stage]:
    """Time the block, and log it at level INFO as `timetable: local search took 1.25 s: cost 12`.

    Set `result` on the value that this yields. A stage that raises is logged with the class of its exception.
    """
    running, began = Stage(), time.monotonic()
    try:
        yield running
    except BaseException as error:
        running.result = f"ended by {type(error).__name__}"
        raise
    finally:
        logger.info("%s: %s took %.2f s: %s", job, name, time.monotonic() - began, running.result)


@contextmanager
def unlogged() -> Iterator[None]:
    """Keep the stages of the block out of the log."""
    before, logger.disabled = logger.disabled, True
    try:
        yield
    finally:
        logger.disabled = before
