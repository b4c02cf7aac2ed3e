"""The days of a conference as an organiser describes them."""

import datetime as dt
from dataclasses import dataclass

from scheduling.programme import Span

MOST_ROWS = 1000
"""The longest that any list of a plan may be."""
NIGHT_ENDS = dt.time(12)
"""A break or closure that goes on past midnight ends before this. Any other end before its start is a slip."""
_DAY = dt.timedelta(days=1)
_AFTER_HOURS = dt.timedelta(hours=4)
"""How long after the end of a late day a time still counts as that night's."""


def span_from(start: dt.datetime, end: dt.time) -> Span:
    """Return the span from `start` until the clock next shows `end`."""
    moment = dt.datetime.combine(start.date(), end)
    return Span(start, moment if moment > start else moment + _DAY)


@dataclass(frozen=True)
class Day:
    """One day, from its first talk to the end of its last. An `end` before its `start` is after midnight."""

    date: dt.date
    start: dt.time
    end: dt.time
    was: dt.date | None = None
    """The date that it has had so far. If that differs, its talks move with it."""

    @property
    def span(self) -> Span:
        return span_from(dt.datetime.combine(self.date, self.start), self.end)

    def at(self, clock: dt.time) -> dt.datetime:
        """Return the moment of this day, or of the night that it runs into, at which the clock shows this time."""
        moment, span = dt.datetime.combine(self.date, clock), self.span
        return moment + _DAY if moment < span.start and moment + _DAY <= span.end + _AFTER_HOURS else moment


@dataclass(frozen=True)
class Pause:
    """A break. Without a `title` the schedule shows a plain gap, and without an `end` new sessions just begin."""

    title: str
    start: dt.time
    end: dt.time | None = None
    day: int | None = None
    """The number of its day in the plan, from 1; None for every day."""
    rooms: tuple[str, ...] = ()
    """The keys of the only rooms that it closes; empty for all."""


@dataclass(frozen=True)
class RoomUse:
    """A room, and what it is for. One without an `id` is new."""

    name: str
    capacity: int | None = None
    kept_for: str = ""
    """A selector of the only talks that it holds, such as `type=Workshop`; empty for any."""
    only_there: bool = False
    """Whether those talks meet only in the rooms that are kept for them."""
    id: str = ""

    @property
    def key(self) -> str:
        """What the rest of the plan calls it: its id or, if it is new, its name."""
        return self.id or self.name


@dataclass(frozen=True)
class Closure:
    """A time at which one room is closed. An empty `start` or `end` is that of the day."""

    room: str
    day: int | None = None
    start: dt.time | None = None
    end: dt.time | None = None


@dataclass(frozen=True)
class FixedItem:
    """A talk that is pinned to a time and a room. One without a `talk` is new, and has a `title` and `minutes`."""

    day: int
    start: dt.time
    room: str
    talk: str = ""
    title: str = ""
    minutes: int | None = None
    plenary: bool = False

    @property
    def key(self) -> str:
        """The id of its talk in a draft."""
        return self.talk or self.title


@dataclass(frozen=True)
class TypeLength:
    """The length of a type of talk, and whether its talks may go on after a break."""

    type: str
    minutes: int | None = None
    spans: bool = False


@dataclass(frozen=True)
class Plan:
    """All that the page for setting up the days asks. Rooms and types that it does not list stay as they are."""

    days: tuple[Day, ...]
    breaks: tuple[Pause, ...] = ()
    turnover_minutes: int = 0
    slot_minutes: int | None = None
    """How often a talk can start; None to work it out from the talks' lengths."""
    rooms: tuple[RoomUse, ...] = ()
    closures: tuple[Closure, ...] = ()
    fixed: tuple[FixedItem, ...] = ()
    types: tuple[TypeLength, ...] = ()

    def days_meant(self, number: int | None) -> tuple[Day, ...]:
        """Return the day with this number, or every day for None."""
        return self.days if number is None else self.days[number - 1 : number]
