"""How well talks fit the sessions that they are in, and those that they could move to."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from scheduling.common.sessions import Session
from scheduling.common.timeline import Meeting
from scheduling.programme import Programme
from scheduling.themes.applies import MOST_TALKS
from scheduling.themes.talk_similarity import talk_similarity

_CLEARLY_BETTER = 0.25
"""By how much a talk must fit another session better for that to be worth saying."""
_GRADES = ((2.0, "close"), (1.0, "fair"), (0.35, "loose"))
"""The least fit that earns each word."""


class Misfit(NamedTuple):
    """The talk that fits its session least or is alone in it, and a better session for it, if there is one."""

    meeting: Meeting
    better: Session | None


def grade(fit: float) -> str:
    """Return a fit as `close`, `fair`, `loose` or `none`."""
    return next((word for least, word in _GRADES if fit >= least), "none")


def takes_talks(session: Session) -> bool:
    """Return whether a session is one of ordinary talks, among which the board moves them."""
    return all(meeting.talk.kind == "talk" and not meeting.talk.spans for meeting in session.meetings)


def spare_time(session: Session) -> timedelta:
    """Return how much of a session's period its talks leave unused."""
    period, slots = session.period, {slot for meeting in session.meetings for slot in meeting.slots}
    return max(period.end - period.start - len(slots) * period.slot_length, timedelta())


def is_lone(session: Session) -> bool:
    """Return whether a session is a single ordinary talk that leaves time for another as long."""
    return len(session.meetings) == 1 and takes_talks(session) and _has_time(session, session.meetings[0])


def _has_time(session: Session, meeting: Meeting) -> bool:
    return spare_time(session) >= meeting.talk.length(meeting.key[2], session.period)


class Fits:
    """The fit of talks to sessions: a talk's mean similarity to the session's other talks.

    Its unit is that of `TalkSimilarity`, so 0 is what talks taken at random would give. It is also 0 where there
    are too many talks to compare.
    """

    def __init__(self, programme: Programme, sessions: Sequence[Session]) -> None:
        self._similarity = talk_similarity(programme) if len(programme.talks) <= MOST_TALKS else None
        self._open = [session for session in sessions if takes_talks(session) and not session.locked]
        self._presenting: defaultdict[tuple[str, str], list[Meeting]] = defaultdict(list)
        for meeting in (meeting for session in sessions for meeting in session.meetings):
            for person in meeting.presenters:
                self._presenting[person, meeting.period.id].append(meeting)

    def among(self, talk: str, others: Collection[Meeting]) -> float:
        """Return the fit of a talk to some meetings, leaving out its own."""
        if self._similarity is None:
            return 0.0
        position, matrix = self._similarity.position, self._similarity.matrix
        columns = [position[meeting.talk.id] for meeting in others if meeting.talk.id != talk]
        return float(matrix[position[talk], columns].sum()) / len(columns) if columns else 0.0

    def cohesion(self, meetings: Collection[Meeting]) -> float:
        """Return the sum of the fits of some meetings' talks to each other."""
        return sum(self.among(meeting.talk.id, meetings) for meeting in meetings)

    def destinations(self, meeting: Meeting, home: Session) -> list[Session]:
        """Return the other open sessions, those that a talk fits best first.

        Those beside another talk of one of its presenters come last. For a lone talk, those with time to spare
        come first, since a swap would only leave another talk alone.
        """
        lone = is_lone(home)

        def rank(session: Session) -> tuple[bool, bool, float]:
            full = lone and not _has_time(session, meeting)
            return self._clashes(meeting, session), full, -self.among(meeting.talk.id, session.meetings)

        return sorted((session for session in self._open if session is not home), key=rank)

    def _clashes(self, meeting: Meeting, session: Session) -> bool:
        """Return whether one of a talk's presenters has another talk beside a session."""
        return any(
            other.key != meeting.key and other.room.id != session.room.id
            for person in meeting.presenters
            for other in self._presenting.get((person, session.period.id), ())
        )

    def misfit(self, session: Session) -> Misfit | None:
        """Return a session's lone talk, or else the one that fits least among three or more with texts."""
        if is_lone(session):
            (meeting,) = session.meetings
            best = self._best_other(meeting, session)
            return Misfit(meeting, best if best and _has_time(best, meeting) else None)
        fits = [self.among(meeting.talk.id, session.meetings) for meeting in session.meetings]
        if len(fits) < 3 or not takes_talks(session) or min(fits) == max(fits):
            return None
        meeting = session.meetings[int(np.argmin(fits))]
        best = self._best_other(meeting, session)
        fit = self.among(meeting.talk.id, best.meetings) if best else 0.0
        return Misfit(meeting, best if fit > max(min(fits), 0) + _CLEARLY_BETTER else None)

    def _best_other(self, meeting: Meeting, home: Session) -> Session | None:
        """Return the first destination without a clash. Likeness to a single talk is too weak a reason to name one."""
        ranked = self.destinations(meeting, home)
        return next((other for other in ranked if other.meetings[1:] and not self._clashes(meeting, other)), None)
