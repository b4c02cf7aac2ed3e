"""Dividing a solve's time between its stages."""

from dataclasses import replace

from scheduling.control import Control


def share(control: Control, part: float) -> Control:
    """The same control, but ending when this part of the remaining time is up."""
    return replace(control, seconds=control.elapsed + control.remaining * part)
