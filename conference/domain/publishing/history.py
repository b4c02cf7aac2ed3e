"""Compares a published version with earlier ones, to say which talks were added, moved and cancelled."""

from collections.abc import Iterator
from typing import NamedTuple

from conference.domain.publishing.published import Published, public_history, published_version
from scheduling.common.timeline import Meeting, meetings
from scheduling.programme import MeetingKey, Programme
from scheduling.timetable.evaluation.differences import Difference, differences

_FEW_MOVES = 10


class Cancelled(NamedTuple):
    """A meeting that is no longer in the schedule, with the last public programme that had it."""

    meeting: Meeting
    programme: Programme


class History(NamedTuple):
    """What a version's pages say about earlier versions."""

    moved: dict[MeetingKey, Meeting]
    """For each meeting that was moved, where it was before its last move."""
    cancelled: list[Cancelled]
    internal: frozenset[str]
    """The talks that were not public in the last version that had them. Nothing is said about these."""


def history_of(version: Published) -> History:
    """Return what has been moved and cancelled in all versions up to this one."""
    return version.derived(_history)


def changes_in(version: Published, current: Published | None = None) -> list[Difference]:
    """Return the meetings that differ from the last earlier version that was not withdrawn.

    Talks that are not public in `current`, which defaults to the version itself, are left out.
    """
    internal = history_of(current or version).internal
    return [change for change in version.derived(_changes) if change.meeting.talk.id not in internal]


def _changes(version: Published) -> list[Difference]:
    before = next(_earlier(version), None)
    return differences(before.public, version.public) if before else []


def _earlier(version: Published) -> Iterator[Published]:
    """Yield the earlier versions that were not withdrawn, newest first."""
    conference = version.version.conference
    numbers = public_history(conference).filter(number__lt=version.version.number).values_list("number", flat=True)
    return filter(None, (published_version(conference, number, cached=False) for number in list(numbers)))


def _history(version: Published) -> History:
    current = {meeting.key for meeting in meetings(version.public)}
    moved: dict[MeetingKey, Meeting] = {}
    cancelled: dict[MeetingKey, Cancelled] = {}
    internal, later, settled = set(version.internal_talks), version, set(version.public.talk)
    for earlier in _earlier(version):
        internal |= earlier.internal_talks - settled
        settled |= earlier.public.talk.keys()
        changes = differences(earlier.public, later.public)
        moves = {c.before.key: c.before for c in changes if c.before and c.kind in ("time", "room")}
        # Where most talks moved, it is a new schedule, and a mark on every talk would say nothing.
        if len(moves) <= max(_FEW_MOVES, len(later.public.timetable) // 2):
            moved = moves | moved
        for change in changes:
            if change.kind == "removed" and change.meeting.key not in current:
                cancelled.setdefault(change.meeting.key, Cancelled(change.meeting, earlier.public))
        later = earlier
    gone = (each for each in cancelled.values() if each.meeting.talk.id not in internal)
    return History(moved, sorted(gone, key=lambda each: each.meeting.start), frozenset(internal))
