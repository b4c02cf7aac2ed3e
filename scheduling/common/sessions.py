"""Groups a timetable into sessions."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace

from scheduling.common.timeline import Meeting, meetings
from scheduling.programme import Period, Programme, Room, SessionLabel, Track


@dataclass(frozen=True, slots=True)
class Session:
    """The meetings of one room in one period, with a name and chairs."""

    period: Period
    room: Room
    meetings: tuple[Meeting, ...]
    track: Track | None
    """Set when all of its talks are of one track. A plenary without a track is left out of account."""
    name: str
    """The organiser's, or else the track's with a number ("Logistics 2"), or else empty."""
    chairs: tuple[str, ...]
    locked: bool = False
    """Whether it is closed to further talks."""


def sessions(programme: Programme) -> list[Session]:
    """Return the sessions in use, in the order of their first meetings."""
    by_place: dict[tuple[str, str], list[Meeting]] = defaultdict(list)
    for meeting in meetings(programme):
        by_place[meeting.period.id, meeting.room.id].append(meeting)
    tracks = {place: _only_track(programme, members) for place, members in by_place.items()}
    labels = own_labels(programme)
    totals, seen, locked = Counter(tracks.values()), Counter[Track](), locked_sessions(programme)
    result = []
    for place, members in by_place.items():
        track, label = tracks[place], labels.get(place, SessionLabel(*place))
        name, chairs = label.name, label.chairs
        if track:
            seen[track] += 1
            name = name or (f"{track.label} {seen[track]}" if totals[track] > 1 else track.label)
            chairs = chairs or track.chairs
        result.append(Session(members[0].period, members[0].room, tuple(members), track, name, chairs, place in locked))
    return result


def own_labels(programme: Programme) -> dict[tuple[str, str], SessionLabel]:
    """Return by period and room the names, chairs and locks that sessions have of their own, and not from a track."""
    return {(label.period, label.room): label for label in programme.session_labels}


def locked_sessions(programme: Programme) -> set[tuple[str, str]]:
    """Return the periods and rooms of the sessions that take no talks besides their pinned ones."""
    marked = {(label.period, label.room) for label in programme.session_labels if label.locked}
    return marked and marked & {(p.period, p.room) for p in programme.timetable if p.pinned}


def unlocked(programme: Programme, places: Collection[tuple[str, str]]) -> Programme:
    """Return the programme without the locks of the sessions in these periods and rooms. Their pins stay."""
    labels = (replace(s, locked=False) if (s.period, s.room) in places else s for s in programme.session_labels)
    return replace(programme, session_labels=tuple(label for label in labels if not label.is_empty))


def _only_track(programme: Programme, members: list[Meeting]) -> Track | None:
    tracks = {meeting.talk.track for meeting in members if meeting.talk.track or meeting.talk.kind != "plenary"}
    return programme.track.get(tracks.pop()) if len(tracks) == 1 else None


def carried_labels(before: Programme, after: Programme) -> tuple[SessionLabel, ...]:
    """Return the organiser's session names and chairs for a new timetable.

    Each moves to the session that now holds more than half of its talks, and is dropped if there is none.
    """
    now = {placement.key: (placement.period, placement.room) for placement in after.timetable}
    carried: dict[tuple[str, str], SessionLabel] = {}
    for label in before.session_labels:
        new_places = [now.get(p.key) for p in before.timetable if (p.period, p.room) == (label.period, label.room)]
        for place, count in Counter(new_places).most_common(1):
            if place and 2 * count > len(new_places):
                carried.setdefault(place, replace(label, period=place[0], room=place[1]))
    return tuple(carried.values())
