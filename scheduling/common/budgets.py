"""Divides a solve's time between its stages, and ends long loops when it is up."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TypeVar

from scheduling.control import Control

_Item = TypeVar("_Item")


class Abandoned(Exception):
    """The solve was stopped, or its time or memory ran out, during work that is of no use unfinished."""


def poll(stopped: Callable[[], bool]) -> None:
    """Raise `Abandoned` if `stopped` returns True."""
    if stopped():
        raise Abandoned


def polled(items: Iterable[_Item], stopped: Callable[[], bool]) -> Iterator[_Item]:
    """Yield the items of a long loop, with a `poll` before each."""
    for item in items:
        poll(stopped)
        yield item


def share(control: Control, part: float) -> Control:
    """Return a copy of the control that ends when this fraction of the remaining time is up."""
    return replace(control, seconds=control.elapsed + control.remaining * part)
