"""Editor scopes: how far a rule looks from a meeting.

The editor prices thousands of moves at once. It does so with each rule's own check, run before and after the move on
only the meetings in the rule's scope. A scope that is too wide is slow, and one that is too narrow gives wrong prices.
The scopes here suit many rules; one that suits few stands beside those rules.
"""

from collections.abc import Collection, Hashable, Iterable, Sequence
from functools import cached_property
from typing import ClassVar

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.timetable.model.view import TimetableView

MovedMeetings = tuple[Sequence[Meeting], Sequence[Meeting]]
"""The meetings that a move takes out of the timetable, and those that it puts in."""


class EditorScope:
    """The base of all scopes. A rule names the class, and the editor makes one instance for all rules that name it."""

    reads_preferences: ClassVar[bool] = False
    """Whether the checks go through `programme.preferences`, so that it pays to cut that table down first."""

    def __init__(self, view: TimetableView, in_force: Collection[str]) -> None:
        self.view = view
        self.in_force = in_force
        """The names of the rules that are priced."""

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        """Return the timetable's meetings that can be in one violation with this one, which may be at a new place."""
        raise NotImplementedError

    def applies(self) -> bool:
        """Return False if the conference has nothing that the rules could find, so that they can be skipped."""
        return True

    def signature(self, meeting: Meeting) -> Hashable:
        """Return all that the rules see of a meeting, or None. Moves with equal signatures are priced only once."""
        return None


class PairScope(EditorScope):
    """The base of scopes for rules whose every violation is between two meetings."""

    def can_conflict(self, a: Meeting, b: Meeting) -> bool:
        """Return False if these two meetings cannot be a violation."""
        raise NotImplementedError


class DirectScope(EditorScope):
    """The base of scopes that price all moves under one rule by themselves, where running its check would be slow."""

    def changes(self, moves: Sequence[MovedMeetings]) -> list[int]:
        """Return by how much each move changes the rule's figure."""
        raise NotImplementedError


class OneMeeting(EditorScope):
    """For a rule that judges each meeting by itself. Each finding must name just that meeting."""


class PricedElsewhere(EditorScope):
    """For a rule whose check the editor does not run: attendance has pricers of its own, and some rules need none."""


class WholeTimetable(EditorScope):
    """For a rule that no narrower scope suits. It is slow on a large conference."""

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return self.view.meetings


class SamePresenter(EditorScope):
    """For a rule that judges each person by the meetings that they give."""

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return [other for person in meeting.presenters for other in self.view.by_presenter.get(person, ())]


class SameSession(EditorScope):
    """For a rule that judges each session by its meetings."""

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return self.view.sessions.get((meeting.period.id, meeting.room.id), ())


class SamePeriod(EditorScope):
    """For a rule that judges each period by its meetings."""

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return self.view.by_period.get(meeting.period.id, ())


class SameTrack(EditorScope):
    """For a rule that judges each track by its meetings."""

    @cached_property
    def _by_track(self) -> dict[str, list[Meeting]]:
        return grouped((m for m in self.view.meetings if m.talk.track), lambda m: m.talk.track)

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return self._by_track.get(meeting.talk.track, ())


class _ByBlock(EditorScope):
    """A mixin for rules that see only a meeting's track and session, and neither its talk nor its slot."""

    def signature(self, meeting: Meeting) -> Hashable:
        return meeting.talk.track, meeting.period.id, meeting.room.id


class BlocksOfSession(_ByBlock, SameSession):
    """`SameSession`, for a rule that sees only each meeting's track and session."""

    reads_preferences = True


class BlocksOfPeriod(_ByBlock, SamePeriod):
    """`SamePeriod`, for a rule that sees only each meeting's track and session."""


class BlocksOfTrack(_ByBlock, SameTrack):
    """`SameTrack`, for a rule that sees only each meeting's track and session."""
