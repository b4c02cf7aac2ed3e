"""The rule that keeps rooms busy side by side, so that no talk runs alone and no room stands empty for long.

Tie-breaking aims at the same, but only among timetables of equal cost. Where sessions have both tracks and themes there
are hardly any, and a talk that runs alone is even cheap, since nothing similar is beside it.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from math import ceil
from typing import NamedTuple

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting, Timeline
from scheduling.common.wording import counted, listed, moment
from scheduling.programme import HARD, Period, Programme, Span, Talk, Weight
from scheduling.themes.applies import has_themes, is_paper
from scheduling.timetable.model.cost_model import CostModel, price
from scheduling.timetable.model.index import ints
from scheduling.timetable.model.ties import Coverage
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import Extent, Rule, Topic
from scheduling.timetable.rules.scopes import DirectScope, MovedMeetings
from scheduling.timetable.rules.sessions import has_tracks

_QUARTER = timedelta(minutes=15)
_MOST_ROOMS = 6
"""Among more rooms than this, one that is idle hardly shows, and the rule is off unless it is chosen."""
_MOST_CELLS = 2_000_000
"""It is also off with more lengths × slots × quarters than this, whose tables would weigh on the search."""


class _Quarter(NamedTuple):
    """A quarter of an hour of a period, which is judged by its first moment."""

    period: Period
    start: datetime
    rooms: int
    """How many rooms should be busy."""
    early: bool
    """Whether it is in the first half of its period, and so should be busy even if no room is."""


def _held(programme: Programme, talk: Talk, part: int, period: Period) -> timedelta:
    """Return the time from a meeting's start to the first slot on which another could follow it."""
    length = talk.length(part, period) + timedelta(minutes=programme.settings.turnover_minutes)
    return length + -length % period.slot_length


def _rooms_needed(programme: Programme) -> int:
    """Return how many rooms the papers take if they are spread evenly over the time that plenaries leave."""
    if not programme.periods:
        return 0
    period, nothing = programme.periods[0], timedelta()
    papers = sum((_held(programme, talk, 1, period) for talk in programme.talks if is_paper(talk)), nothing)
    plenaries = (t.length(part, period) for t in programme.talks if t.kind == "plenary" for *_, part in t.meetings)
    left = sum((each.end - each.start for each in programme.periods), nothing) - sum(plenaries, nothing)
    return ceil(papers / left) if left > nothing else 0


def _quarters(programme: Programme) -> Iterator[_Quarter]:
    """Yield the quarters in which some room is open to papers. Rooms that are kept for some talks are not."""
    needed, timeline = _rooms_needed(programme), Timeline(programme)
    kept = {room for c in programme.constraints if c.relation == "reserve" and c.weight == HARD for room in c.rooms}
    closed = [
        timeline.intervals(
            (*room.unavailable, *(Span(b.start, b.end) for b in programme.breaks if not b.rooms or room.id in b.rooms))
        )
        for room in programme.rooms
        if room.id not in kept and not room.contains
    ]
    for period in programme.periods:
        length = period.end - period.start
        shortest = min((talk.length(1, period) for talk in programme.talks if is_paper(talk)), default=length)
        for n in range(ceil(length / _QUARTER) if shortest <= length else 0):
            at = timeline.at(period, start := period.start + n * _QUARTER)
            open_rooms = sum(not any(begins <= at < ends for begins, ends in times) for times in closed)
            if rooms := min(needed, open_rooms):
                yield _Quarter(period, start, rooms, 2 * n * _QUARTER < length)


def _lacking(programme: Programme, quarters: Iterable[_Quarter], meetings: Sequence[Meeting]) -> Counter[datetime]:
    """Return by its start how many rooms too few are busy in each quarter of one period, which has these meetings."""
    counting = (m for m in meetings if is_paper(m.talk) or m.talk.kind == "plenary")
    held = [(m, m.start + _held(programme, m.talk, m.placement.part, m.period)) for m in counting]
    lacking = Counter[datetime]()
    for quarter in quarters:
        kinds = [meeting.talk.kind for meeting, until in held if meeting.start <= quarter.start < until]
        if (kinds or quarter.early) and "plenary" not in kinds and len(kinds) < quarter.rooms:
            lacking[quarter.start] = quarter.rooms - len(kinds)
    return lacking


def _idle_rooms(view: TimetableView) -> Iterator[Finding]:
    if not any(is_paper(meeting.talk) for meeting in view.meetings):
        return
    for period, quarters in grouped(_quarters(view.programme), lambda quarter: quarter.period.id).items():
        meetings = view.by_period.get(period, [])
        if lacking := _lacking(view.programme, quarters, meetings):
            rooms = counted(max(lacking.values()), "room stands", "rooms stand")
            times = listed((moment(start) if not n else f"{start:%H:%M}" for n, start in enumerate(lacking)), 4)
            running = [m for m in meetings if is_paper(m.talk) and any(m.start <= start < m.end for start in lacking)]
            yield Finding(f"{rooms} idle on {times}.", running, lacking.total())


def _translate(cost_model: CostModel, weight: Weight) -> None:
    """Add a coverage for each number of rooms. A plenary is listed that often, and so covers a quarter by itself."""
    index, programme = cost_model.index, cost_model.index.programme
    papers = ints(meeting for talk in programme.talks if is_paper(talk) for meeting in index.meetings(talk.id))
    held = np.zeros((index.sizes["length"], len(programme.periods)), np.int64)
    for length, meeting in zip(*np.unique(index.meeting_length, return_index=True), strict=True):
        talk, _, part = index.keys[meeting]
        held[length] = [_held(programme, programme.talk[talk], part, p).total_seconds() for p in programme.periods]
    until = index.slot_begins + held[:, index.slot_period]
    for rooms, quarters in grouped(_quarters(programme), lambda quarter: quarter.rooms).items():
        at = ints(index.timeline.at(quarter.period, quarter.start) for quarter in quarters)
        in_period = index.slot_period[:, None] == ints(index.period[quarter.period.id] for quarter in quarters)
        on = in_period & (index.slot_begins[:, None] <= at) & (at < until[:, :, None])
        covering = np.append(papers, np.repeat(np.flatnonzero(cost_model.is_plenary), rooms))
        due = on | np.array([quarter.early for quarter in quarters])
        cost_model.coverage = [*cost_model.coverage, Coverage(covering, on, papers, due, rooms, int(price(weight)))]


class _PeriodsOfTheMove(DirectScope):
    """The editor scope that counts again the periods which a move leaves and enters."""

    def changes(self, moves: Sequence[MovedMeetings]) -> list[int]:
        view, programme = self.view, self.view.programme
        quarters = grouped(_quarters(programme), lambda quarter: quarter.period.id)
        now = {id_: _lacking(programme, own, view.by_period.get(id_, [])).total() for id_, own in quarters.items()}
        papers = sum(is_paper(meeting.talk) for meeting in view.meetings)
        known: dict[tuple[str, frozenset[int], tuple[tuple[str, int, datetime], ...]], int] = {}

        def change(period: str, old: Sequence[Meeting], new: Sequence[Meeting]) -> int:
            entering = [meeting for meeting in new if meeting.period.id == period]
            leaving = frozenset(id(meeting) for meeting in old if meeting.period.id == period)
            key = period, leaving, tuple((m.talk.id, m.placement.part, m.start) for m in entering)
            if key not in known:
                staying = [meeting for meeting in view.by_period.get(period, ()) if id(meeting) not in leaving]
                known[key] = _lacking(programme, quarters[period], staying + entering).total() - now[period]
            return known[key]

        def total(old: Sequence[Meeting], new: Sequence[Meeting]) -> int:
            before = sum(now.values())
            after = before + sum(change(p, old, new) for p in {m.period.id for m in (*old, *new)} & quarters.keys())
            left = papers - sum(is_paper(m.talk) for m in old) + sum(is_paper(m.talk) for m in new)
            return (after if left else 0) - (before if papers else 0)

        return [total(old, new) for old, new in moves]


def _applies(programme: Programme) -> bool:
    if not (has_tracks(programme) and 1 < _rooms_needed(programme) <= _MOST_ROOMS):
        return False
    periods, lengths = programme.periods, {talk.minutes for talk in programme.talks}
    cells = len(lengths) * sum(p.slot_count for p in periods) * sum((p.end - p.start) / _QUARTER for p in periods)
    return cells <= _MOST_CELLS and has_themes(programme)


RULES = (
    Rule(
        name="idle_rooms",
        sentence="Rooms are busy side by side, with no lone talk and no empty period.",
        topic=Topic.SESSIONS,
        unit=("idle quarter of an hour", "idle quarters of an hour"),
        important=100,
        nice=20,
        default="important",
        applies=_applies,
        check=_idle_rooms,
        translate=_translate,
        scope=_PeriodsOfTheMove,
        extent=Extent.WHOLE_CONFERENCE,
        can_be_hard=False,
    ),
)
