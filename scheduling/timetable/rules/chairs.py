"""The rules for chairs: one session at a time, and only when they are there.

A session's own chairs stand in for those of its track. A solve keeps them with the talks that they chair, wherever
those go. `conflicts` has the rules for chairs who also present or attend.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from scheduling.common.grouping import grouped
from scheduling.common.timeline import Meeting
from scheduling.common.wording import listed, meeting_name, moment, person_name, track_name
from scheduling.programme import Programme, Talk, Weight
from scheduling.timetable.model.cost_model import CostModel, Relation, charge
from scheduling.timetable.model.index import Index, ints
from scheduling.timetable.model.view import TimetableView, chairs_by_meeting
from scheduling.timetable.rules.findings import Finding
from scheduling.timetable.rules.rule import Rule, Topic
from scheduling.timetable.rules.scopes import BlocksOfPeriod, OneMeeting
from scheduling.timetable.rules.tracks import keep_apart

Bench = tuple[str, tuple[str, ...]]
"""Who chairs a meeting: the track that they chair it for, or "" if they are its session's own, and their ids."""


def bench_of(programme: Programme, talk: Talk, own_chairs: tuple[str, ...]) -> Bench:
    """Return who chairs a meeting of the talk in a session that has these chairs of its own."""
    if own_chairs or not talk.track:
        return "", own_chairs
    return talk.track, programme.track[talk.track].chairs


def benches(index: Index) -> list[Bench]:
    """Return who chairs each meeting in a solve."""
    programme = index.programme
    own = chairs_by_meeting(programme, programme.timetable)
    return [bench_of(programme, programme.talk[key[0]], own.get(key, ())) for key in index.keys]


def all_chairs(programme: Programme) -> set[str]:
    """Return everyone who chairs a track or a session."""
    return set().union(*(track.chairs for track in programme.tracks), *programme.session_chairs.values())


def _shared_chairs(a: Bench, b: Bench) -> list[str]:
    """Return those who chair both. Parallel sessions of one track are left to the rule `parallel_tracks`."""
    return [] if a[0] and a[0] == b[0] else sorted(set(a[1]) & set(b[1]))


def _tracks_sharing_a_chair(programme: Programme) -> list[tuple[str, str]]:
    chaired = [track for track in programme.tracks if track.chairs]
    return [(a.id, b.id) for a, b in combinations(chaired, 2) if not set(a.chairs).isdisjoint(b.chairs)]


def _chair_sessions(view: TimetableView) -> Iterator[Finding]:
    """Yield each two parallel sessions with a chair in common.

    Within a solve, where talks that have one chair may drift apart, each pair of their meetings counts.
    """
    programme = view.programme

    def bench(meeting: Meeting) -> Bench:
        return bench_of(programme, meeting.talk, view.own_chairs(meeting))

    for period, meetings in view.by_period.items():
        blocks = grouped((m for m in meetings if bench(m)[1]), lambda m: (bench(m), m.room.id))
        for one, other in combinations(sorted(blocks), 2):
            if one[1] != other[1] and (chairs := _shared_chairs(one[0], other[0])):
                a, b = blocks[one], blocks[other]
                both = listed(
                    track_name(programme, track) if track else f"the session in {programme.room[room].label}"
                    for (track, _), room in (one, other)
                )
                who = listed(person_name(programme, person) for person in chairs)
                opening = both if one[0][0] else both[0].upper() + both[1:]  # A track's name stays as it is written.
                message = f"{opening} run at once in {period}, both chaired by {who}."
                yield Finding(message, a + b, 1 if view.carried_chairs is None else len(a) * len(b), chairs)


def _chair_available(view: TimetableView) -> Iterator[Finding]:
    programme = view.programme
    for m in view.meetings if view.away else ():
        for person in dict.fromkeys(bench_of(programme, m.talk, view.own_chairs(m))[1]):
            if m.touches(view.away.get(person, ())):
                who, name = person_name(programme, person), meeting_name(programme, m.key)
                yield Finding(f"{who} is not available to chair {name} on {moment(m.start)}.", [m], people=[person])


def _translate_chair_sessions(cost_model: CostModel, weight: Weight) -> None:
    programme = cost_model.index.programme
    if not programme.session_chairs:
        keep_apart(cost_model, weight, dict.fromkeys(_tracks_sharing_a_chair(programme), 1))
        return
    by_meeting, chaired = benches(cost_model.index), defaultdict(list)
    for meeting, (_, chairs) in enumerate(by_meeting):
        for person in dict.fromkeys(chairs):
            chaired[person].append(meeting)
    pairs = sorted({pair for meetings in chaired.values() for pair in combinations(meetings, 2)})
    pairs = [(a, b) for a, b in pairs if _shared_chairs(by_meeting[a], by_meeting[b])]
    cost_model.add_pairs(Relation.SPLIT_PERIOD, ints(a for a, _ in pairs), ints(b for _, b in pairs), weight)


def _translate_chair_available(cost_model: CostModel, weight: Weight) -> None:
    index = cost_model.index
    for meeting, (_, chairs) in enumerate(benches(index)):
        ends = index.length_ends[index.meeting_length[meeting]]
        for person in dict.fromkeys(chairs):
            if away := cost_model.away.get(index.person[person]):
                charge(cost_model.slot_cost, meeting, weight, index.touches(ends, away))


RULES = (
    Rule(
        name="chair_sessions",
        sentence="No one chairs two sessions at the same time.",
        topic=Topic.PRESENTERS,
        unit=("pair of sessions with one chair", "pairs of sessions with one chair"),
        important=1000,
        nice=100,
        default="important",
        applies=lambda programme: bool(programme.session_chairs or _tracks_sharing_a_chair(programme)),
        check=_chair_sessions,
        translate=_translate_chair_sessions,
        scope=BlocksOfPeriod,
    ),
    Rule(
        name="chair_available",
        sentence="People chair only when they are available.",
        topic=Topic.PRESENTERS,
        unit=("talk with its chair away", "talks with their chair away"),
        important=1000,
        nice=100,
        default="important",
        applies=lambda programme: any(
            programme.person[chair].unavailable for chair in all_chairs(programme) & programme.person.keys()
        ),
        check=_chair_available,
        translate=_translate_chair_available,
        scope=OneMeeting,
    ),
)
