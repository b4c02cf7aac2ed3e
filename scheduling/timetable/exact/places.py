"""What a place costs, and what a room can hold."""

from collections import defaultdict
from itertools import pairwise, product

from scheduling.common.cpsat_builder import Lit, neg, total
from scheduling.timetable.exact.variables import Variables


def add_place_costs(v: Variables) -> None:
    builder, cost_model = v.builder, v.cost_model
    for meeting in v.meetings:
        slot_cost, room_cost = cost_model.slot_cost[meeting].tolist(), cost_model.room_cost[meeting].tolist()
        leaving, home = (
            int(cost_model.move_cost[meeting]),
            (cost_model.home_tick[meeting], cost_model.home_room[meeting]),
        )
        prices, at_home = [], []
        for (slot, group), literal in v.place[meeting].items():
            room = v.classes[group][0]
            prices.append((slot_cost[slot] + room_cost[room], literal))
            if leaving and (v.slot_tick[slot], room) == home:
                at_home.append(literal)
        if dearest := max((price for price, _ in prices), default=0):
            builder.pay(1, total(price * literal for price, literal in prices if price), dearest)
        if leaving:
            builder.pay_if(leaving, [[v.present(meeting), neg(builder.one_of(at_home))]])
        if v.scope.absence is not None:
            builder.pay(v.scope.absence[meeting], neg(v.present(meeting)))


def add_room_limits(v: Variables) -> None:
    builder, cost_model = v.builder, v.cost_model
    talks: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    posters: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    plenaries: dict[int, list[Lit]] = defaultdict(list)
    for meeting in v.meetings:
        if cost_model.is_plenary[meeting]:
            for tick, literal in v.cover(meeting).items():
                plenaries[tick].append(literal)
            continue
        using, ends = (
            posters if cost_model.is_poster[meeting] else talks,
            v.index.end_tick[meeting].tolist(),
        )
        for (slot, group), literal in v.place[meeting].items():
            for tick in range(v.slot_tick[slot], ends[slot]):
                using[tick, group].append(literal)
    for (tick, group), shown in posters.items():
        builder.at_most(int(cost_model.room_shares[v.classes[group][0]]), shown)
        talks[tick, group].append(builder.any_of(shown))
    for held in plenaries.values():
        builder.at_most(1, held)
    for (tick, group), held in talks.items():
        rooms = len(v.classes[group])
        if tick in plenaries:
            builder.require(total(held) + rooms * total(plenaries[tick]) <= rooms)
        else:
            builder.at_most(rooms, held)


def add_gaps(v: Variables) -> None:
    builder, cost_model, index = v.builder, v.cost_model, v.index
    if not cost_model.gaps:
        return
    taking: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    for meeting in v.meetings:
        for (first, group), literal in v.place[meeting].items():
            for slot in range(first, first + index.span[meeting, first]):
                taking[slot, group].append(literal)
    for period, group in product(range(len(index.period)), range(len(v.classes))):
        taken = [builder.any_of(taking[slot, group]) for slot in index.slots(period) if not cost_model.pause[slot]]
        openings = [builder.implied_by([[now, neg(before)]]) for before, now in pairwise([False, *taken])]
        builder.pay_excess(cost_model.gaps, total(openings) - 1, len(openings) // 2)


def add_same_day(v: Variables) -> None:
    if not v.cost_model.same_day:
        return
    days: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    for meeting in v.meetings:
        for slot, literal in v.start(meeting).items():
            days[v.index.meeting_run[meeting], v.index.slot_day[slot]].append(literal)
    for (run, _), starts in days.items():
        v.builder.pay_excess(v.cost_model.same_day, total(starts) - 1, len(v.index.parts(run)) - 1)
