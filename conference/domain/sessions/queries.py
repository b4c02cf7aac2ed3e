"""What the pages and the API show about a timetable's sessions. Changes go through `timetables.edits`."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from conference.domain.timetables.reports import outline_of, validity_of
from conference.errors import Refused
from conference.models import Conference, Timetable
from conference.storage.programmes import cached_talks
from scheduling.common.sessions import Session, sessions
from scheduling.programme import MeetingKey, Person
from scheduling.sessions.chairs import Chairing, needs_chair, usual_source
from scheduling.sessions.exchanges import Exchanges, Option
from scheduling.sessions.fit import Fits, Misfit, grade, spare_time, takes_talks
from scheduling.sessions.labels import is_themed, key_of, name_ideas
from scheduling.timetable.editing.moves import SessionKey

_CHAIR_IDEAS = 3


@dataclass(frozen=True, slots=True)
class Card:
    """One session on the board."""

    session: Session
    chairs: list[Person]
    problems: list[str]
    """Why its chairs should not chair it."""
    lacks_chair: bool
    locked: bool
    takes_talks: bool
    """Whether it is a session of ordinary talks, among which the board moves them."""
    spare_minutes: int
    misfit: Misfit | None


@dataclass(frozen=True, slots=True)
class Ideas:
    """Other names and chairs for one session, the best first."""

    names: list[str]
    chairs: list[Person]


@dataclass(frozen=True, slots=True)
class Destination:
    """A session to which a talk could move."""

    session: Session
    fit: float
    options: list[Option]

    @property
    def grade(self) -> str:
        return grade(self.fit)


def makes_themed_sessions(conference: Conference) -> bool:
    """Return whether a solve would group the conference's talks by theme."""
    return is_themed(cached_talks(conference))


class Board:
    """The sessions of a timetable. Their details are worked out for one page of positions at a time."""

    def __init__(self, timetable: Timetable) -> None:
        self.programme = outline_of(timetable)
        self._chairing = Chairing(self.programme)
        sessions = self._chairing.sessions
        rooms = {room.id: position for position, room in enumerate(self.programme.rooms)}
        periods = {period: position for position, period in enumerate(dict.fromkeys(s.period.id for s in sessions))}
        self.positions = sorted(
            range(len(sessions)), key=lambda at: (periods[sessions[at].period.id], rooms[sessions[at].room.id])
        )
        """What `cards` and `ideas` know the sessions by, in the order of periods and then rooms."""

    @property
    def keys(self) -> list[SessionKey]:
        """The period and room of each session, in the order of `positions`."""
        return [key_of(self._chairing.sessions[position]) for position in self.positions]

    @property
    def without_chair(self) -> int:
        """The number of sessions that need a chair and have none."""
        return sum(needs_chair(session) and not session.chairs for session in self._chairing.sessions)

    @property
    def unfit_chairs(self) -> int:
        """The number of sessions with a chair who cannot chair there."""
        return sum(bool(self._chairing.obstacles(position)) for position in self.positions)

    def cards(self, positions: Sequence[int]) -> list[Card]:
        """Return the cards of some sessions."""
        fits, cards = Fits(self.programme, self._chairing.sessions), []
        for position in positions:
            session = self._chairing.sessions[position]
            card = Card(
                session=session,
                chairs=[self.programme.person[person] for person in session.chairs],
                problems=self._chairing.obstacles(position),
                lacks_chair=needs_chair(session) and not session.chairs,
                locked=session.locked,
                takes_talks=takes_talks(session),
                spare_minutes=int(spare_time(session).total_seconds()) // 60,
                misfit=fits.misfit(session),
            )
            cards.append(card)
        return cards

    def ideas(self, positions: Sequence[int]) -> list[Ideas]:
        """Return other names and chairs for some sessions."""
        programme, wanted = self.programme, [self._chairing.sessions[position] for position in positions]
        chairs = self._chairing.suggestions(usual_source(programme), positions, _CHAIR_IDEAS)
        used = {session.name for session in self._chairing.sessions}
        return [
            Ideas([name for name in names if name not in used], [programme.person[each] for each in chairs[position]])
            for position, names in zip(positions, name_ideas(programme, wanted), strict=True)
        ]


class Destinations:
    """Where one talk could move. It raises `Refused` if the talk is not placed.

    Attributes:
        meeting: The talk's meeting.
        home: The session that it is in.
        sessions: The other sessions of ordinary talks that are not locked, in the order of `Fits.destinations`.
    """

    def __init__(self, timetable: Timetable, key: MeetingKey) -> None:
        programme = outline_of(timetable)
        every = sessions(programme)
        places = ((session, meeting) for session in every for meeting in session.meetings if meeting.key == key)
        if not (place := next(places, None)):
            raise Refused(_("That talk is not placed in this timetable."))
        self.home, self.meeting = place
        self._fits = Fits(programme, every)
        self._exchanges = Exchanges(validity_of(timetable).view.programme, self._fits)
        self.sessions = self._fits.destinations(self.meeting, self.home)

    def fit(self, session: Session) -> float:
        """Return how well the talk fits a session's other talks."""
        return self._fits.among(self.meeting.talk.id, session.meetings)

    def describe(self, session: Session) -> Destination:
        """Return the ways into one of the `sessions`."""
        options = self._exchanges.options(self.meeting.key, session)
        return Destination(session, self.fit(session), options)
