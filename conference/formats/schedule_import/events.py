"""The common form to which each reader brings a published schedule."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from typing import NamedTuple

from conference.formats.problems import Problem, Problems, quoted
from scheduling.programme import Kind, Span


class Speaker(NamedTuple):
    id: str
    name: str
    affiliation: str = ""
    bio: str = ""
    photo: str = ""
    links: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Event:
    """One entry of a schedule, as its file gives it."""

    id: str
    title: str
    start: datetime | None = None
    """Its start, naive for local time. Without one, the talk is left unplaced."""
    minutes: int | None = None
    room: str = ""
    track: str = ""
    speakers: tuple[Speaker, ...] = ()
    abstract: str = ""
    kind: Kind = "talk"
    is_break: bool = False
    """Whether it looks like a break. It closes the rooms in which no talk runs during it."""
    whole_day: date | None = None
    """Its day, if it is given as lasting all of one in place of a start and a length."""
    type: str = ""
    tags: tuple[str, ...] = ()
    slides: str = ""
    video: str = ""
    links: tuple[str, ...] = ()

    @property
    def span(self) -> Span:
        """When it takes place, once it has a start and a length."""
        start = self.start or datetime.min
        return Span(start, start + timedelta(minutes=self.minutes or 0))


@dataclass
class Schedule:
    """A published schedule's events and rooms, with the warnings from reading them."""

    file: str
    name: str = ""
    time_zone: str = ""
    rooms: dict[str, int | None] = field(default_factory=dict)
    """Capacities by name, in the file's order. Events may name further rooms."""
    events: list[Event] = field(default_factory=list)
    warnings: Problems = field(default_factory=Problems)

    def warn(self, event: Event, message: str) -> None:
        self.warnings.add(Problem(f"{quoted(event.title or event.id)} {message}", self.file))

    def warn_of_all(self, names: list[str], message: str) -> None:
        """Add one warning that names the first few of `names`, for an oddity that is too common to list."""
        if names:
            more = f" and {len(names) - 5:,} more" if len(names) > 5 else ""
            self.warnings.add(Problem(f"{message}: {', '.join(map(quoted, names[:5]))}{more}.", self.file))
