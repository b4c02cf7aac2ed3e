"""Groups a timetable into sessions."""

from collections import Counter, defaultdict
from dataclasses import dataclass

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


def sessions(programme: Programme) -> list[Session]:
    """Return the sessions in use, in the order of their first meetings."""
    by_place: dict[tuple[str, str], list[Meeting]] = defaultdict(list)
    for meeting in meetings(programme):
        by_place[meeting.period.id, meeting.room.id].append(meeting)
    tracks = {place: _only_track(programme, members) for place, members in by_place.items()}
    labels = {(label.period, label.room): label for label in programme.session_labels}
    totals, seen = Counter(tracks.values()), Counter[Track]()
    result = []
    for place, members in by_place.items():
        track, label = tracks[place], labels.get(place, SessionLabel(*place))
        name, chairs = label.name, label.chairs
        if track:
            seen[track] += 1
            name = name or (f"{track.label} {seen[track]}" if totals[track] > 1 else track.label)
            chairs = chairs or track.chairs
        result.append(Session(members[0].period, members[0].room, tuple(members), track, name, chairs))
    return result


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
                carried.setdefault(place, SessionLabel(*place, label.name, label.chairs))
    return tuple(carried.values())
