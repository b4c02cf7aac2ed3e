"""The counting arguments, each of which proves that the talks it names cannot all be placed."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from scheduling.common.grouping import grouped
from scheduling.common.hall import Shortage, shortages
from scheduling.common.wording import counted, listed, person_name, talk_name, talk_names, track_name
from scheduling.programme import Programme
from scheduling.result import Reason
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.infeasibility.counting.claims import Claims
from scheduling.timetable.infeasibility.counting.limits import tight_limits
from scheduling.timetable.infeasibility.counting.packing import crowded_rooms, overfull_rooms
from scheduling.timetable.infeasibility.counting.precedence import clashing_pins, cycles, late_chains, not_with_cliques
from scheduling.timetable.infeasibility.excerpt import relaxation
from scheduling.timetable.infeasibility.requirements import counted_talks
from scheduling.timetable.model.cost_model import FORBIDDEN, UNLIMITED
from scheduling.timetable.model.index import ints
from scheduling.timetable.rules import translate


def count_causes(programme: Programme) -> Iterator[Reason]:
    """Yield every cause that counting can prove, as a headline without its constraints.

    The narrowest kinds come first. A cause is skipped if an earlier one has named all of its talks.
    """
    talks = tuple(programme.talk)
    if talks and not (programme.periods and programme.rooms):
        lacking = listed((table for table in ("periods", "rooms") if not getattr(programme, table)), last="or")
        yield Reason(f"There are no {lacking} to put the talks in.", talks)
    if not (talks and programme.periods and programme.rooms):
        return
    programme = relaxation(programme, talks)
    claims = Claims(translate(programme))
    named: dict[str, list[set[str]]] = defaultdict(list)
    for family in (
        _unplaceable(claims),
        cycles(programme),
        clashing_pins(programme),
        _presenters(claims),
        _loads(claims),
        late_chains(claims),
        _disjoint_sets(claims),
        tight_limits(claims),
        crowded_rooms(claims),
        _rooms(claims),
        overfull_rooms(claims),
        _posters(claims),
        _sessions(claims),
    ):
        for reason in family:
            own = set(reason.talks)
            if not any(own <= earlier for earlier in named[reason.talks[0]]):
                for talk in own:
                    named[talk].append(own)
                yield replace(reason, talks=tuple(sorted(own)))


def _unplaceable(claims: Claims) -> Iterator[Reason]:
    """Yield the talks with a meeting that has no allowed place, even with nothing else in the timetable.

    Those that are too long for every period, and equally long, are one cause.
    """
    programme, index = claims.programme, claims.cost_model.index
    too_long = []
    for name in claims.unplaceable:
        if index.length_fits[index.meeting_length[index.meetings(name)]].any(axis=1).all():
            yield Reason(_nowhere(programme, name), (name,))
        else:
            too_long.append(programme.talk[name])
    for (minutes, slots, spans), talks in grouped(
        too_long, lambda t: (max(t.minutes, default=0), t.slots, t.spans)
    ).items():
        ids, verb = [talk.id for talk in talks], "last" if minutes else "take"
        subject = (
            f"{counted_talks(programme, ids)} {verb}" if len(ids) > 1 else f"{talk_name(programme, ids[0])} {verb}s"
        )
        longest = max(
            int((p.end - p.start).total_seconds()) // 60 if minutes else p.slot_count for p in programme.periods
        )
        limit = "no day has that long" if spans else f"the longest period has {longest}"
        yield Reason(f"{subject} {f'{minutes} minutes' if minutes else f'{slots} slots'}, but {limit}.", tuple(ids))


def _nowhere(programme: Programme, talk: str) -> str:
    """Return the headline for a talk without an allowed place. If it is pinned, that says what is wrong there."""
    name = talk_name(programme, talk)
    if pins := tuple(placement for placement in programme.timetable if placement.pinned and placement.talk == talk):
        broken = assess(replace(relaxation(programme, [talk]), timetable=pins)).broken
        if violation := next(iter(broken), None):
            return f"{name} cannot be held where it is pinned. {violation.message}"
    return f"{name} has no time and room where it can be held."


def _open_to_them(claims: Claims, shortage: Shortage) -> str:
    return f"only {claims.time(shortage.available)} {'is' if shortage.available == 1 else 'are'} open to them"


def _presenters(claims: Claims) -> Iterator[Reason]:
    """Yield the presenters who have more to present than slots in which to do it."""
    programme, index = claims.programme, claims.cost_model.index
    for number, meetings in claims.cost_model.duties.items():
        person = programme.people[number]
        own = dict.fromkeys(claims.talk_of(m) for m in meetings if not claims.cost_model.is_poster[m])
        for talks, shortage in claims.time_shortages(own):
            away = claims.cost_model.away.get(number, ())
            there = sum(not any(start <= tick < end for start, end in away) for tick in index.tick_begins)
            taking = f", taking {claims.time(shortage.needed)}," if shortage.needed != len(talks) else ""
            alone = f"is available for only {claims.time(there)}"
            ending = alone if there == shortage.available else _open_to_them(claims, shortage)
            message = f"{person.label} presents {counted_talks(programme, talks)}{taking} but {ending}."
            yield Reason(message, tuple(talks), (person.id,))


def _loads(claims: Claims) -> Iterator[Reason]:
    """Yield the presenters with more runs than their maximum, and the runs with too few volunteers between them."""
    programme, cost_model, index = claims.programme, claims.cost_model, claims.cost_model.index
    runs_left = np.full(len(programme.people), UNLIMITED)
    for number, most in cost_model.most_runs.items():
        person, meetings = programme.people[number], cost_model.duties.get(number, [])
        runs, runs_left[number] = len(set(index.meeting_run[meetings])), most
        if runs > most:
            talks = list(dict.fromkeys(map(claims.talk_of, meetings)))
            in_runs = f" in {runs} runs" if runs != len(talks) else ""
            message = (
                f"{person.label} presents {counted_talks(programme, talks)}{in_runs}, more than the {most} agreed."
            )
            yield Reason(message, tuple(talks), (person.id,))
    offered = [talk for talk in programme.talks if talk.volunteers and talk.id in claims.ticks]
    able = np.zeros((len(offered), len(runs_left)), np.bool_)
    possible_starts = np.zeros((len(runs_left), len(index.slot_period)), np.bool_)
    rows = {index.talk[talk.id]: row for row, talk in enumerate(offered)}
    for offer in cost_model.offers:
        starts = (offer.slot_cost[0] < FORBIDDEN) & (cost_model.slot_cost[index.first_meeting[offer.run]] < FORBIDDEN)
        if (row := rows.get(index.run_talk[offer.run])) is not None and starts.any():
            able[row, offer.person] = True
            possible_starts[offer.person] |= starts
    if not cost_model.is_poster.any():
        runs_left = np.minimum(runs_left, possible_starts.sum(axis=1))
    for shortage in shortages(ints(talk.runs for talk in offered), able, runs_left):
        talks = [offered[claim].id for claim in shortage.claims]
        people = sorted({person for talk in talks for person in programme.talk[talk].volunteers})
        who = listed(person_name(programme, person) for person in people)
        runs_wanted = f"{counted(shortage.needed, 'run')} of {talk_names(programme, talks)}"
        message = f"A volunteer is needed for {runs_wanted}, but {who} can give only {shortage.available}."
        yield Reason(message, tuple(talks), tuple(people))


def _disjoint_sets(claims: Claims) -> Iterator[Reason]:
    """Yield the sets of meetings that must not overlap and have too few slots.

    Such sets are the meetings of one talk, cliques of `not_with`, the plenaries, and tracks that may not run in
    parallel.
    """
    programme = claims.programme
    for talk in programme.talks:
        for _, shortage in claims.time_shortages([talk.id] if talk.runs * talk.parts > 1 else []):
            times = f"meets {talk.runs * talk.parts} times, taking {claims.time(shortage.needed)}"
            yield Reason(f"{talk_name(programme, talk.id)} {times}, but {_open_to_them(claims, shortage)}.", (talk.id,))
    groups = [("must not overlap one another", clique) for clique in not_with_cliques(programme)]
    closing = np.flatnonzero(claims.cost_model.is_plenary & ~claims.cost_model.may_meet_in_plenary).tolist()
    groups.append(("are plenaries", list(dict.fromkeys(map(claims.talk_of, closing)))))
    if claims.cost_model.parallel and not claims.periods_overlap:
        for track, members in grouped(
            (t for t in programme.talks if t.track and t.kind != "poster"), lambda t: t.track
        ).items():
            groups.append(
                (f"are in {track_name(programme, track)}, which must not run in parallel,", [t.id for t in members])
            )
    for why, group in groups:
        for talks, shortage in claims.time_shortages(group):
            message = (
                f"{counted_talks(programme, talks)} {why} and take {claims.time(shortage.needed)}, "
                f"but {_open_to_them(claims, shortage)}."
            )
            yield Reason(message, tuple(talks))


def _rooms(claims: Claims) -> Iterator[Reason]:
    """Yield the talks that need more slots than their rooms have."""
    programme = claims.programme
    for talks, shortage, rooms in claims.room_shortages(posters=False):
        names = listed((programme.room[room].label for room in rooms), 6)
        has = f"{'has' if len(rooms) == 1 else 'have'} only {claims.time(shortage.available).removesuffix(' slots')}"
        has_plenary = any(programme.talk[talk].kind == "plenary" for talk in talks)
        closing = ", counting the rooms that plenaries close" if has_plenary else ""
        needed = f"{claims.time(shortage.needed)}{closing}"
        if len(talks) == len(programme.talks) and len(rooms) == len(programme.rooms) > 1:
            yield Reason(f"The {len(talks):,} talks need {needed}, but the rooms {has}.", tuple(talks), rooms=rooms)
        else:
            yield Reason(
                f"{counted_talks(programme, talks)} need {needed}, but {names} {has} for them.",
                tuple(talks),
                rooms=rooms,
            )


def _posters(claims: Claims) -> Iterator[Reason]:
    """Yield the posters that need more boards than their rooms have."""
    programme = claims.programme
    for talks, shortage, rooms in claims.room_shortages(posters=True):
        names = listed((programme.room[room].label for room in rooms), 6)
        posters = counted_talks(programme, talks, "poster")
        boards = f"there are only {shortage.available:,} in {names}"
        yield Reason(
            f"{posters} need a board for {shortage.needed:,} slots in all, but {boards}.", tuple(talks), rooms=rooms
        )


def _sessions(claims: Claims) -> Iterator[Reason]:
    """Yield the tracks that need more sessions than are open to them, if a session may hold only one track.

    A track needs at least as many sessions as it would if it were given the longest ones.
    """
    programme, index = claims.programme, claims.cost_model.index
    if not claims.cost_model.mixed:
        return
    in_tracks = (talk for talk in programme.talks if talk.track and talk.kind != "poster" and talk.id in claims.ticks)
    tracks = list(grouped(in_tracks, lambda talk: talk.track).items())
    lengths = np.repeat(np.diff(index.first_slot), len(programme.rooms))
    reach = np.zeros((len(tracks), len(lengths)), np.bool_)
    needs = np.zeros(len(tracks), np.int64)
    for row, (_, talks) in enumerate(tracks):
        meetings = [meeting for talk in talks for meeting in index.meetings(talk.id)]
        places = np.any([claims.cost_model.places(meeting) for meeting in meetings], axis=0)
        reach[row] = np.logical_or.reduceat(places, index.first_slot[:-1], axis=0).ravel()
        slots = sum(index.span[meeting, index.fits[meeting]].min() for meeting in meetings)
        needs[row] = np.searchsorted(np.cumsum(np.sort(lengths[reach[row]])[::-1]), slots) + 1
    for shortage in shortages(needs, reach, np.ones(len(lengths), np.int64)):
        each = listed(f"{track_name(programme, tracks[row][0])}: {needs[row]}" for row in shortage.claims)
        yield Reason(
            f"With one track a session, {shortage.needed} sessions are needed ({each}), "
            f"but only {counted(shortage.available, 'is', 'are')} open to them.",
            tuple(talk.id for row in shortage.claims for talk in tracks[row][1]),
        )
