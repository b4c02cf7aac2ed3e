"""Divides a solve's time between its stages."""

from dataclasses import replace

from scheduling.control import Control


def share(control: Control, part: float) -> Control:
    """Return a copy of the control that ends when this fraction of the remaining time is up."""
    return replace(control, seconds=control.elapsed + control.remaining * part)
