"""Models what a meeting's place costs, and what a room can hold."""

from collections import defaultdict
from itertools import pairwise, product

from scheduling.common.cpsat_builder import Lit, neg, total
from scheduling.timetable.exact.variables import Variables


def add_place_costs(variables: Variables) -> None:
    """Add the cost of each meeting's slot and room, of moving it from its earlier place, and of leaving it out."""
    builder, cost_model = variables.builder, variables.cost_model
    for meeting in variables.meetings:
        slot_cost, room_cost = cost_model.slot_cost[meeting].tolist(), cost_model.room_cost[meeting].tolist()
        move_cost, home = (
            int(cost_model.move_cost[meeting]),
            (cost_model.home_tick[meeting], cost_model.home_room[meeting]),
        )
        prices, at_home = [], []
        for (slot, room_class), literal in variables.place[meeting].items():
            room = variables.classes[room_class][0]
            prices.append((slot_cost[slot] + room_cost[room], literal))
            if move_cost and (variables.slot_tick[slot], room) == home:
                at_home.append(literal)
        if highest := max((price for price, _ in prices), default=0):
            builder.pay(1, total(price * literal for price, literal in prices if price), highest)
        if move_cost:
            builder.pay_if(move_cost, [[variables.present(meeting), neg(builder.one_of(at_home))]])
        if variables.scope.absence is not None:
            builder.pay(variables.scope.absence[meeting], neg(variables.present(meeting)))


def add_room_limits(variables: Variables) -> None:
    """Require that a room holds one talk or its posters at a time, and that nothing meets beside a plenary."""
    builder, cost_model = variables.builder, variables.cost_model
    talks: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    posters: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    plenaries: dict[int, list[Lit]] = defaultdict(list)
    for meeting in variables.meetings:
        if cost_model.is_plenary[meeting]:
            for tick, literal in variables.cover(meeting).items():
                plenaries[tick].append(literal)
            continue
        using, ends = (
            posters if cost_model.is_poster[meeting] else talks,
            variables.index.end_tick[meeting].tolist(),
        )
        for (slot, room_class), literal in variables.place[meeting].items():
            for tick in range(variables.slot_tick[slot], ends[slot]):
                using[tick, room_class].append(literal)
    for (tick, room_class), shown in posters.items():
        builder.at_most(int(cost_model.room_shares[variables.classes[room_class][0]]), shown)
        talks[tick, room_class].append(builder.any_of(shown))
    for literals in plenaries.values():
        builder.at_most(1, literals)
    for (tick, room_class), literals in talks.items():
        rooms = len(variables.classes[room_class])
        if tick in plenaries:
            builder.require(total(literals) + rooms * total(plenaries[tick]) <= rooms)
        else:
            builder.at_most(rooms, literals)


def add_gaps(variables: Variables) -> None:
    """Price each unbroken stretch of used slots in a session, beyond the first."""
    builder, cost_model, index = variables.builder, variables.cost_model, variables.index
    if not cost_model.gaps:
        return
    taking: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    for meeting in variables.meetings:
        for (first, room_class), literal in variables.place[meeting].items():
            for slot in range(first, first + index.span[meeting, first]):
                taking[slot, room_class].append(literal)
    for period, room_class in product(range(len(index.period)), range(len(variables.classes))):
        taken = [builder.any_of(taking[slot, room_class]) for slot in index.slots(period) if not cost_model.pause[slot]]
        openings = [builder.implied_by([[now, neg(before)]]) for before, now in pairwise([False, *taken])]
        builder.pay_excess(cost_model.gaps, total(openings) - 1, len(openings) // 2)


def add_same_day(variables: Variables) -> None:
    """Price each part of a run beyond the first on one day."""
    if not variables.cost_model.same_day:
        return
    days: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    for meeting in variables.meetings:
        for slot, literal in variables.start(meeting).items():
            days[variables.index.meeting_run[meeting], variables.index.slot_day[slot]].append(literal)
    for (run, _), starts in days.items():
        variables.builder.pay_excess(
            variables.cost_model.same_day, total(starts) - 1, len(variables.index.parts(run)) - 1
        )
