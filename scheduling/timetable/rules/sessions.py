"""The rules for coherent and balanced sessions, after Edis and Sancar Edis."""

from collections.abc import Iterator
from itertools import chain, groupby

from scheduling.common.grouping import grouped
from scheduling.common.wording import counted, listed, track_name
from scheduling.programme import Programme, Span, Weight
from scheduling.themes.applies import has_themes
from scheduling.timetable.model.cost_model import CostModel, price
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import Extent, Rule, Topic, set_price
from scheduling.timetable.rules.scopes import (
    BlocksOfPeriod,
    BlocksOfSession,
    BlocksOfTrack,
    SameSession,
)


def has_tracks(programme: Programme) -> bool:
    return any(talk.track for talk in programme.talks)


def _has_long_sessions(programme: Programme) -> bool:
    return any(period.slot_count > 1 for period in programme.periods)


def _mixed_sessions(view: TimetableView) -> Iterator[Finding]:
    for meetings in view.sessions.values():
        tracks = sorted({meeting.talk.track for meeting in meetings} - {""})
        if len(tracks) > 1:
            names = listed(track_name(view.programme, track) for track in tracks)
            yield Finding(
                f"{meetings[0].room.label} mixes {names} in {meetings[0].period.id}.", meetings, len(tracks) - 1
            )


def _parallel_tracks(view: TimetableView) -> Iterator[Finding]:
    for (track, period), blocks in grouped(view.blocks, lambda b: (b[0].talk.track, b[0].period.id)).items():
        if len(blocks) > 1:
            rooms = listed(block[0].room.label for block in blocks)
            message = f"{track_name(view.programme, track)} runs in {rooms} at once in {period}."
            yield Finding(message, list(chain(*blocks)), len(blocks) - 1)


def _uneven_sessions(view: TimetableView) -> Iterator[Finding]:
    for track, blocks in view.blocks_by_track.items():
        smallest, largest = min(blocks, key=len), max(blocks, key=len)
        if len(largest) - len(smallest) > 1:
            sizes = f"{len(smallest)} to {counted(len(largest), 'talk')}"
            yield Finding(f"The sessions of {track_name(view.programme, track)} have {sizes}.", smallest + largest)


def _uneven_periods(view: TimetableView) -> Iterator[Finding]:
    for period, meetings in view.by_period.items():
        open_rooms = (room for room in view.programme.rooms if period not in room.unavailable)
        sizes = {len(view.sessions.get((period, room.id), ())) for room in open_rooms}
        if len(sizes) > 1:
            yield Finding(f"The rooms hold {min(sizes)} to {counted(max(sizes), 'talk')} in {period}.", meetings)


def _gaps(view: TimetableView) -> Iterator[Finding]:
    """Count the gaps of each session. A room's turnover time is no gap, and nor is a slot that a break touches."""
    for meetings in view.sessions.values():
        period, room = meetings[0].period, meetings[0].room.id
        pauses = (Span(b.start, b.end) for b in view.programme.breaks if not b.rooms or room in b.rooms)
        paused, turnover = view.timeline.intervals(tuple(pauses)), view.floors.between(room, room)
        opens, length = view.timeline.at(period, period.start), int(period.slot_length.total_seconds())
        held = {
            begins
            for m in meetings
            for begins in range(m.begins, min(m.ends + turnover, opens + period.slot_count * length), length)
        }
        starts = range(min(held, default=0), max(held, default=0) + 1, length)
        used = (t in held for t in starts if not any(start < t + length and t < end for start, end in paused))
        if (gaps := sum(stretch for stretch, _ in groupby(used)) - 1) > 0:
            yield Finding(
                f"{meetings[0].room.label} has {counted(gaps, 'gap')} between its talks in {period.id}.", meetings, gaps
            )


def _translate_uneven_periods(cost_model: CostModel, weight: Weight) -> None:
    programme = cost_model.index.programme
    cost_model.uneven_periods = int(price(weight))
    for number, room in enumerate(programme.rooms):
        cost_model.compared[:, number] = [period.id not in room.unavailable for period in programme.periods]


RULES = (
    Rule(
        name="mixed_sessions",
        sentence="A session keeps to one track.",
        topic=Topic.SESSIONS,
        unit=("track mixed into a session", "tracks mixed into sessions"),
        important=2000,
        nice=200,
        default="important",
        applies=lambda programme: has_tracks(programme) and _has_long_sessions(programme),
        check=_mixed_sessions,
        translate=set_price("mixed"),
        scope=BlocksOfSession,
    ),
    Rule(
        name="parallel_tracks",
        sentence="A track does not run in parallel with itself.",
        topic=Topic.SESSIONS,
        unit=("parallel session of one track", "parallel sessions of one track"),
        important=500,
        nice=50,
        default="important",
        applies=has_tracks,
        check=_parallel_tracks,
        translate=set_price("parallel"),
        scope=BlocksOfTrack,
    ),
    Rule(
        name="uneven_sessions",
        sentence="The sessions of a track differ in size by at most one talk.",
        topic=Topic.SESSIONS,
        unit=("track with uneven sessions", "tracks with uneven sessions"),
        important=500,
        nice=50,
        default="nice",
        applies=lambda programme: has_tracks(programme) and _has_long_sessions(programme),
        check=_uneven_sessions,
        translate=set_price("uneven_sessions"),
        scope=BlocksOfTrack,
        extent=Extent.WHOLE_TRACKS,
    ),
    Rule(
        name="gaps",
        sentence="The talks of a session follow one another without empty slots.",
        topic=Topic.SESSIONS,
        unit=("gap in a session", "gaps in sessions"),
        important=300,
        nice=30,
        default="important",
        applies=lambda programme: (
            (has_tracks(programme) or has_themes(programme)) and any(p.slot_count > 2 for p in programme.periods)
        ),
        check=_gaps,
        translate=set_price("gaps"),
        scope=SameSession,
        extent=Extent.WHOLE_CONFERENCE,
    ),
    Rule(
        name="uneven_periods",
        sentence="Parallel sessions hold the same number of talks.",
        topic=Topic.SESSIONS,
        unit=("uneven period", "uneven periods"),
        important=100,
        nice=5,
        applies=lambda programme: len(programme.rooms) > 1,
        check=_uneven_periods,
        translate=_translate_uneven_periods,
        scope=BlocksOfPeriod,
        extent=Extent.WHOLE_CONFERENCE,
    ),
)
