"""What the grid says about each meeting."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cache
from itertools import pairwise

from scheduling.common.sessions import Session, sessions
from scheduling.common.timeline import Meeting
from scheduling.common.zones import zone
from scheduling.programme import MeetingKey, Programme, Talk
from scheduling.timetable.evaluation.assessment import Assessment

_HUES = 12
_MOST_NOTES = 2
_THEMED_SHARE = 0.6
_LONGEST_SESSION_SECONDS = 3 * 3600

Clock = Callable[[datetime], datetime]
"""Converts a time from the conference's zone to the one in which it is shown."""


@dataclass(frozen=True, slots=True)
class Entry:
    """One meeting with everything that its card shows."""

    meeting: Meeting
    session: Session
    headed: bool
    """Whether its session is one that people would call a session, and so has a heading."""
    chairs: str
    start: datetime
    """Its start on the visitor's clock."""
    hours: str
    pauses: str
    """The hours of the breaks that it spans."""
    since: int
    """Its start as a Unix time, for scripts. `until` is its end."""
    until: int
    people: str
    """The names of its authors or, if it has none, of its presenters."""
    hue: str
    """The CSS class that gives it its track's colour."""
    track: str
    url: str
    notes: Sequence[str]
    public: object = None
    """What only the public schedule adds to the card."""

    @property
    def talk(self) -> Talk:
        return self.meeting.talk

    @property
    def heading(self) -> str:
        """Its session's name, where that is shown."""
        return self.session.name if self.headed else ""

    @property
    def session_hue(self) -> str:
        """The colour of its session's heading, which has none if it mixes tracks."""
        return self.hue if self.session.track or not self.track else ""

    @property
    def own_track(self) -> str:
        """Its track's name, or empty if the session's heading already says it."""
        return "" if self.heading.startswith(self.track) else self.track


def hues(programme: Programme) -> dict[str, str]:
    """Return the CSS class of each track's colour, by track id."""
    return {track: f"hue-{index % _HUES}" for index, track in enumerate(sorted(programme.track))}


def days(programme: Programme) -> list[date]:
    """Return the conference's days in order. A talk after midnight belongs to the day on which its period began."""
    return sorted({period.start.date() for period in programme.periods})


def unix_time(programme: Programme, moment: datetime) -> int:
    """Return a time on the conference's clock as seconds since 1970."""
    return int(moment.replace(tzinfo=zone(programme.settings.time_zone)).timestamp())


def entries_of(
    programme: Programme,
    *,
    keep: Callable[[Meeting], bool] = lambda meeting: True,
    link: Callable[[Meeting], str] = lambda meeting: "",
    notes: Mapping[MeetingKey, Sequence[str]] | None = None,
    clock: Clock = lambda moment: moment,
) -> list[Entry]:
    """Return an entry for each meeting to `keep`, in order of time.

    `link` gives a meeting's URL, and `notes` are warnings to show on meetings.
    """
    colours, held, entries = hues(programme), sessions(programme), []
    hours = cache(lambda start, end: f"{clock(start):%H:%M}–{clock(end):%H:%M}")
    unix = cache(lambda moment: unix_time(programme, moment))
    headed = _headed(programme, held)
    position = {room.id: index for index, room in enumerate(programme.rooms)}
    for session in held:
        is_headed = (session.period.id, session.room.id) in headed
        # Without tracks, colour tells the sessions of a period apart.
        by_room = f"hue-{position[session.room.id] % _HUES}" if is_headed and not colours else ""
        for meeting in filter(keep, session.meetings):
            track = programme.track.get(meeting.talk.track)
            gaps = ((one.end, following.start) for one, following in pairwise(meeting.stretches))
            entries.append(
                Entry(
                    meeting,
                    session,
                    headed=is_headed,
                    chairs=_names(programme, session.chairs),
                    start=clock(meeting.start),
                    hours=hours(meeting.start, meeting.end),
                    pauses=", ".join(hours(start, end) for start, end in gaps if start < end),
                    since=unix(meeting.start),
                    until=unix(meeting.end),
                    people=_names(programme, credited(meeting)),
                    hue=colours.get(meeting.talk.track, by_room),
                    track=track.label if track else "",
                    url=link(meeting),
                    notes=(notes or {}).get(meeting.key, ()),
                )
            )
    return sorted(entries, key=lambda entry: (entry.meeting.begins, position[entry.meeting.room.id]))


def broken_notes(assessment: Assessment) -> dict[MeetingKey, list[str]]:
    """Return, as `notes` for `entries_of`, the first few hard rules that each meeting breaks."""
    notes = defaultdict(list)
    for violation in assessment.broken:
        for key in violation.meetings:
            notes[key].append(violation.message)
    return {key: messages[:_MOST_NOTES] for key, messages in notes.items()}


def credited(meeting: Meeting) -> tuple[str, ...]:
    """Return the ids of a meeting's authors in their order, followed by any presenters who are not among them."""
    return tuple(dict.fromkeys((*meeting.talk.authors, *meeting.presenters)))


def _headed(programme: Programme, held: list[Session]) -> set[tuple[str, str]]:
    """Return the period and room of each session that has a heading.

    One with a name of its own or a chair always has. A track's name is a heading only where most talks are in sessions
    of one track, since elsewhere two talks of a track follow one another by chance. A track that has a room
    all day is no session either. Once a track's number shows, all its sessions are headed, so that none is skipped.
    """
    of_a_track = [session for session in held if session.track and len(session.meetings) > 1]
    of_a_track = [s for s in of_a_track if s.meetings[-1].ends - s.meetings[0].begins <= _LONGEST_SESSION_SECONDS]
    themed = sum(len(session.meetings) for session in of_a_track) >= _THEMED_SHARE * len(programme.timetable)
    headed = [session for session in held if session.chairs] + (of_a_track if themed else [])
    named = {(label.period, label.room) for label in programme.session_labels if label.name}
    numbered = {s.track for s in headed if s.track and (s.period.id, s.room.id) not in named}
    headed += [session for session in held if session.track in numbered]
    return named | {(session.period.id, session.room.id) for session in headed}


def _names(programme: Programme, people: Sequence[str]) -> str:
    return ", ".join(programme.person[person].label for person in people if person in programme.person)
