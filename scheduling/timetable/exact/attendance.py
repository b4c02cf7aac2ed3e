"""What each person attends: missed wishes and hops."""

from collections import defaultdict
from itertools import combinations, pairwise
from typing import NamedTuple

from scheduling.common.cpsat_builder import Lit, neg, total
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.model.index import Flags


class _Want(NamedTuple):
    wish: int
    weight: int
    runs: dict[int, list[int]]
    """The meetings of each run that the model holds."""


def add_attendance(v: Variables) -> None:
    cost_model, index = v.cost_model, v.index
    if not (cost_model.missed or cost_model.hops):
        return
    runs: dict[int, dict[int, list[int]]] = defaultdict(dict)
    for meeting in v.meetings:
        runs[index.meeting_talk[meeting]].setdefault(int(index.meeting_run[meeting]), []).append(meeting)
    wants = defaultdict(list)
    columns = (cost_model.wish_person.tolist(), cost_model.wish_talk.tolist(), cost_model.wish_weight.tolist())
    for wish, (person, talk, weight) in enumerate(zip(*columns, strict=True)):
        if talk in runs:
            wants[person].append(_Want(wish, weight, runs[talk]))
    longer = ((index.end_tick - index.slot_tick > 1) & v.scope.slots).any(axis=1) | cost_model.is_poster
    for person, wanted in wants.items():
        meetings = [meeting for want in wanted for held in want.runs.values() for meeting in held]
        if cost_model.sectioned or cost_model.hops or longer[meetings].any():
            _add_choices(v, person, wanted)
        else:
            _add_ticks(v, person, {meeting: want.weight for meeting, want in zip(meetings, wanted, strict=True)})


def _absent(v: Variables, person: int, meeting: int) -> Flags:
    """By slot."""
    return v.index.touches(v.index.ends[meeting], v.cost_model.away.get(person, ()))


def _add_ticks(v: Variables, person: int, weights: dict[int, int]) -> None:
    """Where each wish covers one tick, a person gets the best wish of each tick: a small model with good bounds."""
    builder, below = v.builder, 0
    for level in sorted(set(weights.values()) - {0}):
        keen = [meeting for meeting, weight in weights.items() if weight >= level]
        price, below = min(v.cost_model.missed * (level - below), FORBIDDEN), level
        ticks: dict[int, list[Lit]] = defaultdict(list)
        lost: list[Lit] = []
        for meeting in keen:
            absent = _absent(v, person, meeting)
            for slot, literal in v.start(meeting).items():
                (lost if absent[slot] else ticks[v.slot_tick[slot]]).append(literal)
        builder.pay(price, total(lost), len(keen))
        duties = [(meeting, gives) for meeting, gives in v.given.get(person, ()) if meeting not in keen]
        for tick, held in ticks.items():
            busy = builder.implied_by([v.cover(meeting).get(tick, False), gives] for meeting, gives in duties)
            builder.pay_excess(price, total([*held, busy]) - 1, len(held) - (busy is False))


def _add_choices(v: Variables, person: int, wanted: list[_Want]) -> None:
    builder, cost_model = v.builder, v.cost_model
    choices: list[tuple[_Want, list[int], Lit]] = []
    for want in wanted:
        flags = {run: builder.flag() for run in want.runs}
        offered = builder.any_of([v.present(held[0]) for held in want.runs.values()])
        builder.at_most(1, list(flags.values()))
        builder.pay(min(cost_model.missed * want.weight, FORBIDDEN), offered - total(flags.values()))
        for run, held in want.runs.items():
            choices.append((want, held, flags[run]))
            builder.clause(neg(flags[run]), v.present(held[0]))
            if cost_model.sectioned:
                v.seats[want.wish, run] = flags[run]
    attended = {meeting: flag for _, held, flag in choices for meeting in held}
    for meeting, flag in attended.items():
        absent = _absent(v, person, meeting)
        builder.require(total(x for slot, x in v.start(meeting).items() if absent[slot]) <= 0, flag)
        for own, gives in v.given.get(person, ()):
            if own != meeting:
                builder.clause(neg(flag), neg(gives), neg(v.collide(own, meeting)))
    for (one, ours, first), (other, theirs, second) in combinations(choices, 2):
        if one is not other:
            builder.clause(neg(first), neg(second), neg(v.runs_collide(ours, theirs)))
    if cost_model.hops and len(attended) > 1:
        _add_hops(v, attended)
        if not cost_model.sectioned:
            _require_best(v, person, {held[0]: want.weight for want, held, _ in choices}, attended)


def _add_hops(v: Variables, attended: dict[int, Lit]) -> None:
    """The person is in some room at each slot, and pays for every change."""
    builder = v.builder
    visits: dict[int, dict[int, dict[int, list[list[Lit]]]]] = defaultdict(
        lambda: defaultdict(lambda: defaultdict(list))
    )
    for meeting, flag in attended.items():
        for (slot, room), literal in v.place[meeting].items():
            visits[v.slot_period[slot]][slot][room].append([flag, literal])
    for slots in visits.values():
        rooms = sorted({room for by_room in slots.values() for room in by_room})
        before: dict[int, Lit] = {}
        for slot in sorted(slots) if len(slots) > 1 and len(rooms) > 1 else ():
            here = {room: builder.flag() for room in rooms}
            builder.model.add_exactly_one(here.values())
            for room, cases in slots[slot].items():
                for case in cases:
                    builder.clause(*map(neg, case), here[room])
            builder.pay_if(v.cost_model.hops, ([here[room], neg(was)] for room, was in before.items()))
            before = here


def _require_best(v: Variables, person: int, weights: dict[int, int], attended: dict[int, Lit]) -> None:
    """No one gives up a wish to save hops: they get as much as the longest path through their wishes does."""
    builder, steps = v.builder, []
    for meeting, weight in weights.items():
        absent = _absent(v, person, meeting)
        duties = [(own, gives) for own, gives in v.given.get(person, ()) if own != meeting]
        cases = (
            [gives, *case] for own, gives in duties for case in v.overlap_cases(own, meeting, v.one_stop(own, meeting))
        )
        free = neg(builder.any_of([builder.all_of(case) for case in cases]))
        gain = weight + total(w * v.one_stop(meeting, other) for other, w in weights.items() if other != meeting)
        steps += [(v.ticks(meeting, slot), gain, x, free) for slot, x in v.start(meeting).items() if not absent[slot]]
    moments = sorted({moment for ticks, *_ in steps for moment in (ticks.start, ticks.stop)})
    best = {moment: builder.number(sum(weights.values())) for moment in moments}
    for earlier, later in pairwise([*best.values(), total(w * attended[m] for m, w in weights.items())]):
        builder.require(later >= earlier)
    for ticks, gain, starts, free in steps:
        builder.require(best[ticks.stop] >= best[ticks.start] + gain, starts, free)


def add_audiences(v: Variables) -> None:
    """The seats of each run: their limit, and what the seated cost."""
    builder, cost_model, seated = v.builder, v.cost_model, defaultdict(list)
    for (_, run), flag in v.seats.items():
        seated[run].append(flag)
    for run, flags in seated.items():
        most = min(len(flags), int(cost_model.run_seats[run]))
        heads = builder.number(most)
        builder.require(total(flags) == heads)
        for meeting in v.index.parts(run):
            prices = defaultdict(list)
            for slot, literal in v.start(meeting).items() if cost_model.head_cost.any() else ():
                prices[int(cost_model.head_cost[slot])].append(literal)
            for price, literals in prices.items():
                builder.pay_excess(price, heads, most, builder.one_of(literals))
            for group, there in v.room(meeting).items() if cost_model.overflow else ():
                capacity = int(cost_model.room_capacity[v.classes[group][0]])
                builder.pay_excess(cost_model.overflow, heads - capacity, most - capacity, there)
