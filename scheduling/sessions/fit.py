"""How well talks fit the sessions that they are in, and those that they could move to."""

from collections.abc import Collection, Sequence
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
    """The talk that fits its session least, and the session that it would fit better, if there is one."""

    meeting: Meeting
    better: Session | None


def grade(fit: float) -> str:
    """Return a fit as `close`, `fair`, `loose` or `none`."""
    return next((word for least, word in _GRADES if fit >= least), "none")


def takes_talks(session: Session) -> bool:
    """Return whether a session is one of ordinary talks, among which the board moves them."""
    return all(meeting.talk.kind == "talk" and not meeting.talk.spans for meeting in session.meetings)


class Fits:
    """The fit of talks to sessions: a talk's mean similarity to the session's other talks.

    Its unit is that of `TalkSimilarity`, so 0 is what talks taken at random would give. It is also 0 where there
    are too many talks to compare.
    """

    def __init__(self, programme: Programme, sessions: Sequence[Session]) -> None:
        self._similarity = talk_similarity(programme) if len(programme.talks) <= MOST_TALKS else None
        self._open = [session for session in sessions if takes_talks(session) and not session.locked]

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

    def misfit(self, session: Session) -> Misfit | None:
        """Return the talk that fits a session least. Among fewer than three, or without texts, there is none."""
        fits = [self.among(meeting.talk.id, session.meetings) for meeting in session.meetings]
        if len(fits) < 3 or not takes_talks(session) or min(fits) == max(fits):
            return None
        meeting = session.meetings[int(np.argmin(fits))]
        others = [(self.among(meeting.talk.id, other.meetings), other) for other in self._open if other is not session]
        fit, best = max(others, key=lambda pair: pair[0], default=(0.0, None))
        return Misfit(meeting, best if fit > max(min(fits), 0) + _CLEARLY_BETTER else None)
