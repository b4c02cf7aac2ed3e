"""Models what each person attends: missed wishes, hops between rooms, and the audience of each run."""

from collections import defaultdict
from itertools import combinations, pairwise, product
from typing import NamedTuple

import numpy as np

from scheduling.common.cpsat_builder import Lit, neg, total
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.model.index import Flags


class _Want(NamedTuple):
    """One wish of a person, with the runs that could meet it."""

    wish: int
    weight: int
    runs: dict[int, list[int]]
    """By run, those of its meetings that the model includes."""


def add_attendance(variables: Variables) -> None:
    """Add the cost of missed wishes and hops, for each person by the smaller formulation if it applies."""
    cost_model, index = variables.cost_model, variables.index
    if not (cost_model.missed or cost_model.hops):
        return
    runs: dict[int, dict[int, list[int]]] = defaultdict(dict)
    for meeting in variables.meetings:
        runs[index.meeting_talk[meeting]].setdefault(int(index.meeting_run[meeting]), []).append(meeting)
    wants = defaultdict(list)
    columns = (cost_model.wish_person.tolist(), cost_model.wish_talk.tolist(), cost_model.wish_weight.tolist())
    for wish, (person, talk, weight) in enumerate(zip(*columns, strict=True)):
        if talk in runs:
            wants[person].append(_Want(wish, weight, runs[talk]))
    longer = ((index.end_tick - index.slot_tick > 1) & variables.scope.slots).any(axis=1) | cost_model.is_poster
    for person, wanted in wants.items():
        meetings = [meeting for want in wanted for parts in want.runs.values() for meeting in parts]
        if cost_model.sectioned or cost_model.hops or cost_model.walking or longer[meetings].any():
            _add_choices(variables, person, wanted)
        else:
            _add_ticks(
                variables, person, {meeting: want.weight for meeting, want in zip(meetings, wanted, strict=True)}
            )


def _absent(variables: Variables, person: int, meeting: int) -> Flags:
    """Return by starting slot whether the person is away during the meeting."""
    return variables.index.touches(variables.index.ends[meeting], variables.cost_model.away.get(person, ()))


def _add_ticks(variables: Variables, person: int, weights: dict[int, int]) -> None:
    """Price a person's missed wishes where each covers one tick, so that they attend the best wish of each tick.

    At each level of weight, all wishes but one at a tick are missed. This needs no variable for what they attend, and
    gives good bounds. `weights` is by meeting.
    """
    builder, below = variables.builder, 0
    for level in sorted(set(weights.values()) - {0}):
        keen = [meeting for meeting, weight in weights.items() if weight >= level]
        price, below = min(variables.cost_model.missed * (level - below), FORBIDDEN), level
        ticks: dict[int, list[Lit]] = defaultdict(list)
        lost: list[Lit] = []
        for meeting in keen:
            absent = _absent(variables, person, meeting)
            for slot, literal in variables.start(meeting).items():
                (lost if absent[slot] else ticks[variables.slot_tick[slot]]).append(literal)
        builder.pay(price, total(lost), len(keen))
        duties = [(meeting, gives) for meeting, gives in variables.presents.get(person, ()) if meeting not in keen]
        for tick, literals in ticks.items():
            busy = builder.implied_by([variables.cover(meeting).get(tick, False), gives] for meeting, gives in duties)
            builder.pay_excess(price, total([*literals, busy]) - 1, len(literals) - (busy is False))


def _add_choices(variables: Variables, person: int, wanted: list[_Want]) -> None:
    """Price a person's missed wishes in general, with a variable for each run that they might attend."""
    builder, cost_model = variables.builder, variables.cost_model
    choices: list[tuple[_Want, list[int], Lit]] = []
    for want in wanted:
        flags = {run: builder.flag() for run in want.runs}
        offered = builder.any_of([variables.present(parts[0]) for parts in want.runs.values()])
        builder.at_most(1, list(flags.values()))
        builder.pay(min(cost_model.missed * want.weight, FORBIDDEN), offered - total(flags.values()))
        for run, parts in want.runs.items():
            choices.append((want, parts, flags[run]))
            builder.clause(neg(flags[run]), variables.present(parts[0]))
            if cost_model.sectioned:
                variables.seats[want.wish, run] = flags[run]
    attended = {meeting: flag for _, parts, flag in choices for meeting in parts}
    for meeting, flag in attended.items():
        absent = _absent(variables, person, meeting)
        builder.require(total(literal for slot, literal in variables.start(meeting).items() if absent[slot]) <= 0, flag)
        for own, gives in variables.presents.get(person, ()):
            if own != meeting:
                builder.clause(neg(flag), neg(gives), neg(variables.collide(own, meeting)))
    for (one, ours, first), (other, theirs, second) in combinations(choices, 2):
        if one is not other:
            builder.clause(neg(first), neg(second), neg(variables.runs_collide(ours, theirs)))
    if cost_model.hops and len(attended) > 1:
        _add_hops(variables, attended)
        if not cost_model.sectioned:
            _require_best(variables, person, {parts[0]: want.weight for want, parts, _ in choices}, attended)


def _add_hops(variables: Variables, attended: dict[int, Lit]) -> None:
    """Price a person's hops. They are in exactly one room at each slot, and pay for every change within a period."""
    builder = variables.builder
    visits: dict[int, dict[int, dict[int, list[list[Lit]]]]] = defaultdict(
        lambda: defaultdict(lambda: defaultdict(list))
    )
    for meeting, flag in attended.items():
        for (slot, room), literal in variables.place[meeting].items():
            visits[variables.slot_period[slot]][slot][room].append([flag, literal])
    for slots in visits.values():
        rooms = sorted({room for by_room in slots.values() for room in by_room})
        before: dict[int, Lit] = {}
        for slot in sorted(slots) if len(slots) > 1 and len(rooms) > 1 else ():
            here = {room: builder.flag() for room in rooms}
            builder.model.add_exactly_one(here.values())
            for room, cases in slots[slot].items():
                for case in cases:
                    builder.clause(*map(neg, case), here[room])
            builder.pay_if(variables.cost_model.hops, ([here[room], neg(was)] for room, was in before.items()))
            before = here


def _require_best(variables: Variables, person: int, weights: dict[int, int], attended: dict[int, Lit]) -> None:
    """Forbid giving up a wish to save hops.

    The weight attended must be at least that of the longest path through the person's wishes, over time and sites.
    """
    builder, index, walking, steps = variables.builder, variables.index, variables.cost_model.walking, []
    for meeting, weight in weights.items():
        absent = _absent(variables, person, meeting)
        duties = [(own, gives) for own, gives in variables.presents.get(person, ()) if own != meeting]
        cases = ([gives, *case] for own, gives in duties for case in variables.collision_cases(own, meeting))
        free = neg(builder.any_of([builder.all_of(case) for case in cases]))
        gain = weight + total(
            w * variables.one_stop(meeting, other) for other, w in weights.items() if other != meeting
        )
        sites = variables.site(meeting) if walking else {0: True}
        for (slot, starts), (site, there) in product(variables.start(meeting).items(), sites.items()):
            if not absent[slot]:
                arrived = int(np.searchsorted(index.tick_begins, index.ends[meeting, slot] + walking))
                steps.append((variables.ticks(meeting, slot), arrived, site, gain, (starts, there, free)))
    moments = sorted({moment for ticks, arrived, *_ in steps for moment in (ticks.start, ticks.stop, arrived)})
    # By site and moment: the most weight with which the person can be there then.
    best = {
        site: {moment: builder.number(sum(weights.values())) for moment in moments}
        for site in sorted({step[2] for step in steps})
    }
    for path in best.values():
        for earlier, later in pairwise([*path.values(), total(w * attended[m] for m, w in weights.items())]):
            builder.require(later >= earlier)
    for ticks, arrived, site, gain, conditions in steps:
        for other, path in best.items():
            builder.require(
                path[ticks.stop if other == site else arrived] >= best[site][ticks.start] + gain, *conditions
            )


def add_audiences(variables: Variables) -> None:
    """Add each run's limit on seats, and the costs that grow with the number of people seated."""
    builder, cost_model, seated = variables.builder, variables.cost_model, defaultdict(list)
    for (_, run), flag in variables.seats.items():
        seated[run].append(flag)
    for run, flags in seated.items():
        most = min(len(flags), int(cost_model.run_seats[run]))
        heads = builder.number(most)
        builder.require(total(flags) == heads)
        for meeting in variables.index.parts(run):
            prices = defaultdict(list)
            for slot, literal in variables.start(meeting).items() if cost_model.head_cost.any() else ():
                prices[int(cost_model.head_cost[slot])].append(literal)
            for price, literals in prices.items():
                builder.pay_excess(price, heads, most, builder.one_of(literals))
            for room_class, there in variables.room(meeting).items() if cost_model.overflow else ():
                capacity = int(cost_model.room_capacity[variables.classes[room_class][0]])
                builder.pay_excess(cost_model.overflow, heads - capacity, most - capacity, there)
