"""The editor scope of the organiser's own constraints."""

from collections.abc import Iterable, Iterator

from scheduling.common.timeline import Meeting
from scheduling.timetable.constraints.selections import Selection
from scheduling.timetable.rules.scopes import EditorScope


class SameConstraint(EditorScope):
    """The meetings that share a constraint with a meeting, and are near enough to break it together."""

    def applies(self) -> bool:
        return bool(self.view.selections.all)

    def around(self, meeting: Meeting) -> Iterator[Meeting]:
        for selection in self.view.selections.concerning([meeting.talk.id]):
            yield from self._near(selection, meeting)

    def _near(self, selection: Selection, meeting: Meeting) -> Iterable[Meeting]:
        relation, view = selection.constraint.relation, self.view
        if relation in ("only_in", "reserve"):
            return ()
        if relation == "least_at_once":
            return _within(view.selections.longest_turnover, meeting, view.meetings)
        own = (other for talk in selection.talks for other in view.by_talk.get(talk, ()))
        if relation in ("apart", "most_at_once"):
            return _within(60 * selection.constraint.number if relation == "apart" else 0, meeting, own)
        if relation in ("most_a_day", "spread"):
            day = meeting.start.date()
            return (other for other in own if other.start.date() == day)
        return own


def _within(seconds: int, meeting: Meeting, others: Iterable[Meeting]) -> Iterator[Meeting]:
    """Yield those of the others that overlap the meeting, or have less than so many seconds between them and it."""
    return (
        other for other in others if other.begins < meeting.ends + seconds and meeting.begins < other.ends + seconds
    )
