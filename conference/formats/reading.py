"""What goes into a reader besides the bytes, and what comes out. `Options` and `Reading` are public here too."""

from collections.abc import Iterable

from conference.formats.dates import day_order
from scheduling.reading import Options, Reading

__all__ = ["NO_OPTIONS", "Options", "Reading", "day_first_in"]

NO_OPTIONS = Options()


def day_first_in(options: Options, cells: Iterable[str]) -> bool | None:
    """Return whether the day comes first: as the organiser has said, or else as the dates among these cells show."""
    return day_order(cells) if options.day_first is None else options.day_first
