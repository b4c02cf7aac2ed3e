"""The rules for how a track's sessions lie: in one room, back to back, in order, and away from similar tracks."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from functools import cached_property
from itertools import chain, combinations

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed, meeting_name, track_name
from scheduling.programme import Programme, Weight
from scheduling.timetable.model.cost_model import CostModel, charge, price
from scheduling.timetable.model.view import TimetableView
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import Extent, Rule, Topic, set_price
from scheduling.timetable.rules.scopes import (
    BlocksOfPeriod,
    BlocksOfTrack,
    SameTrack,
)
from scheduling.timetable.rules.sessions import has_tracks

_TrackPair = tuple[str, str]


def _rooms_per_track(view: TimetableView) -> Iterator[Finding]:
    for track, blocks in view.blocks_by_track.items():
        rooms = {block[0].room.id: block[0].room.label for block in blocks}
        if len(rooms) > 1:
            message = f"{track_name(view.programme, track)} moves between {listed(rooms.values())}."
            yield Finding(message, list(chain(*blocks)), len(rooms) - 1)


def _scattered_tracks(view: TimetableView) -> Iterator[Finding]:
    periods = [period.id for period in view.programme.periods]
    for track, blocks in view.blocks_by_track.items():
        used = sorted({periods.index(block[0].period.id) for block in blocks})
        if used[-1] - used[0] >= len(used):
            names = listed(periods[index] for index in used)
            message = f"{track_name(view.programme, track)} meets in {names}, which are not consecutive."
            yield Finding(message, list(chain(*blocks)))


def _talk_order(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    periods = {period.id: index for index, period in enumerate(programme.periods)}
    rooms = {room.id: index for index, room in enumerate(programme.rooms)}
    position = Counter[str]()
    for m in sorted(view.meetings, key=lambda m: (periods[m.period.id], rooms[m.room.id], m.placement.slot)):
        track = m.talk.track
        position[track] += 1
        if track and m.talk.order and m.key[1:] == (1, 1) and m.talk.order != position[track]:
            where = f"number {position[track]} in {track_name(programme, track)}"
            yield Finding(f"{meeting_name(programme, m.key)} is {where}, not number {m.talk.order}.", [m])


def _similarities(programme: Programme) -> dict[_TrackPair, int]:
    """Return the largest penalty given for each pair of tracks, in either order."""
    penalties: dict[_TrackPair, int] = {}
    for track, other, penalty in programme.similarities:
        pair = min(track, other), max(track, other)
        if track != other and penalty > penalties.get(pair, 0):
            penalties[pair] = penalty
    return penalties


def _in_parallel(view: TimetableView, pairs: Container[_TrackPair]) -> Iterator[tuple[_TrackPair, str, list[Meeting]]]:
    """Yield each two parallel sessions that hold one of the pairs: the pair, the start of a sentence, the meetings."""
    for period, blocks in grouped(view.blocks if pairs else (), lambda block: block[0].period.id).items():
        for a, b in combinations(sorted(blocks, key=lambda block: block[0].talk.track), 2):
            pair = a[0].talk.track, b[0].talk.track
            if pair in pairs and a[0].room is not b[0].room:
                both = listed(track_name(view.programme, track) for track in pair)
                yield pair, f"{both} run at once in {period}", a + b


def _similar_tracks(view: TimetableView) -> Iterator[Finding]:
    penalties = _similarities(view.programme)
    for pair, opening, meetings in _in_parallel(view, penalties):
        yield Finding(f"{opening}, though they are similar.", meetings, penalties[pair])


def _translate_talk_order(cost_model: CostModel, weight: Weight) -> None:
    cost_model.misplaced = int(price(weight))
    for talk in cost_model.index.programme.talks:
        if talk.order and talk.track:
            cost_model.position[cost_model.index.meeting[talk.id, 1, 1]] = talk.order - 1


def keep_apart(cost_model: CostModel, weight: Weight, amounts: dict[_TrackPair, int]) -> None:
    """Charge weight × amount for each two parallel sessions of a pair of tracks."""
    for pair, amount in amounts.items():
        a, b = (cost_model.index.track[track] for track in pair)
        charge(cost_model.track_pair_cost, ([a, b], [b, a]), weight, amount)


def _translate_similar_tracks(cost_model: CostModel, weight: Weight) -> None:
    keep_apart(cost_model, weight, _similarities(cost_model.index.programme))


class _OrderedTrack(SameTrack):
    """The editor scope of a track's meetings, if any of its talks has an `order`."""

    @cached_property
    def _ordered(self) -> set[str]:
        return {talk.track for talk in self.view.programme.talks if talk.order}

    def applies(self) -> bool:
        return bool(self._ordered)

    def around(self, meeting: Meeting) -> Iterable[Meeting]:
        return super().around(meeting) if meeting.talk.track in self._ordered else ()


RULES = (
    Rule(
        name="rooms_per_track",
        sentence="A track stays in one room.",
        topic=Topic.SESSIONS,
        unit=("extra room for a track", "extra rooms for tracks"),
        important=300,
        nice=30,
        default="nice",
        applies=has_tracks,
        check=_rooms_per_track,
        translate=set_price("track_rooms"),
        scope=BlocksOfTrack,
    ),
    Rule(
        name="scattered_tracks",
        sentence="A track meets in consecutive periods.",
        topic=Topic.SESSIONS,
        unit=("scattered track", "scattered tracks"),
        important=300,
        nice=30,
        default="nice",
        applies=has_tracks,
        check=_scattered_tracks,
        translate=set_price("scattered"),
        scope=BlocksOfTrack,
        extent=Extent.WHOLE_TRACKS,
    ),
    Rule(
        name="talk_order",
        sentence="Talks come in their given order within their track.",
        topic=Topic.SESSIONS,
        unit=("talk out of order", "talks out of order"),
        important=200,
        nice=20,
        default="important",
        applies=lambda programme: any(talk.order and talk.track for talk in programme.talks),
        check=_talk_order,
        translate=_translate_talk_order,
        scope=_OrderedTrack,
        extent=Extent.WHOLE_TRACKS,
    ),
    Rule(
        name="similar_tracks",
        sentence="Similar tracks do not run at the same time.",
        topic=Topic.SESSIONS,
        unit=("point for similar tracks at once", "points for similar tracks at once"),
        concern="the spread of similar tracks",
        important=200,
        nice=20,
        default="important",
        applies=lambda programme: bool(programme.similarities),
        check=_similar_tracks,
        translate=_translate_similar_tracks,
        scope=BlocksOfPeriod,
    ),
)
