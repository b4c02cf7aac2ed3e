"""What differs between two timetables, and who is better or worse off for it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Literal, NamedTuple

from scheduling.common.timeline import Meeting, meetings
from scheduling.programme import Programme

Kind = Literal["added", "removed", "time", "room", "presenters"]


@dataclass(frozen=True, slots=True)
class Difference:
    """One meeting that differs between two timetables."""

    kind: Kind
    """The most important thing that changed: a new time may come with a new room."""
    meeting: Meeting
    """As it is now, or as it was if it is gone."""
    before: Meeting | None
    after: Meeting | None


class Shift(NamedTuple):
    """One person who misses more or less in the second timetable than in the first."""

    person: str
    missed_before: Sequence[str]
    missed_after: Sequence[str]
    weight: int
    """The wish weight gained, less that lost."""

    @property
    def gained(self) -> list[str]:
        """Wished talks that they can now attend."""
        return [talk for talk in self.missed_before if talk not in self.missed_after]

    @property
    def lost(self) -> list[str]:
        """Wished talks that they can no longer attend."""
        return [talk for talk in self.missed_after if talk not in self.missed_before]


def differences(before: Programme, after: Programme) -> list[Difference]:
    """Return the meetings that differ, in order of time.

    Clock times are compared, so the programmes may have different periods, talks and rooms.
    """
    old, new = ({meeting.key: meeting for meeting in meetings(programme)} for programme in (before, after))
    changed = [
        Difference(kind, meeting, old.get(key), new.get(key))
        for key, meeting in (old | new).items()
        if (kind := _kind(old.get(key), new.get(key), after.settings.distinct_periods))
    ]
    return sorted(changed, key=lambda difference: (difference.meeting.start, difference.meeting.key))


def _kind(old: Meeting | None, new: Meeting | None, distinct_periods: bool) -> Kind | None:
    if old is None or new is None:
        return "added" if new else "removed"
    if (old.start, old.end) != (new.start, new.end) or (distinct_periods and old.period.id != new.period.id):
        return "time"
    if old.room.id != new.room.id:
        return "room"
    return "presenters" if set(old.presenters) != set(new.presenters) else None


def shifts(
    before: Mapping[str, tuple[int, Sequence[str]]], after: Mapping[str, tuple[int, Sequence[str]]]
) -> list[Shift]:
    """Return those who gain or lose, the largest gain first, given each person's missed weight and missed talks."""
    changed = []
    for person in sorted(before.keys() | after.keys()):
        (weight_before, missed_before), (weight_after, missed_after) = (
            before.get(person, (0, ())),
            after.get(person, (0, ())),
        )
        if weight_before != weight_after:
            changed.append(Shift(person, missed_before, missed_after, weight_before - weight_after))
    return sorted(changed, key=attrgetter("weight"), reverse=True)
