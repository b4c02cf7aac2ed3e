"""The values of the cost terms that tie meetings to one another: `Tie` and `Coverage`."""

from dataclasses import dataclass
from enum import IntEnum

from scheduling.timetable.model.index import Flags, Ints


class TieKind(IntEnum):
    """A way in which two tied meetings, a and b, can lie to each other and pay a price for it."""

    TOO_CLOSE = 0
    """They overlap, or have less than the tie's `seconds` between them."""
    OTHER_START = 1
    """They begin at different times."""
    OTHER_DAY = 2
    """They begin on different days."""
    OTHER_ROOM = 3
    """They are in different rooms."""
    NOT_NEXT = 4
    """b is not in the room and period of a, on the first slot after the end of a and the room's `turnover`."""

    @property
    def reads_rooms(self) -> bool:
        """Whether the price depends on the meetings' rooms."""
        return self in (TieKind.OTHER_ROOM, TieKind.NOT_NEXT)


@dataclass(frozen=True, slots=True)
class Tie:
    """Pairs of meetings, as two arrays of one length, that each pay one price when both are placed as `kind` says."""

    kind: TieKind
    first: Ints
    second: Ints
    price: int
    seconds: int = 0


@dataclass(frozen=True, slots=True)
class Coverage:
    """A conditional cardinality constraint: at least `least` of some meetings in each window that holds any other."""

    meetings: Ints
    """The meetings that count, each as often as it is listed."""
    windows: Flags
    """The windows that they are in, as in `CountLimit`."""
    others: Ints
    """The meetings that make a window need them."""
    other_windows: Flags
    """The windows that those are in, numbered alike."""
    least: int
    price: int
    """Paid in each such window for each meeting that it lacks."""
