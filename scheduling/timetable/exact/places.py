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
    """Require that each floor is held by one talk at a time, or by the posters of one room."""
    builder, cost_model = variables.builder, variables.cost_model
    talks: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    posters: dict[tuple[int, int, int], list[Lit]] = defaultdict(list)
    for meeting in variables.meetings:
        for (slot, room_class), literal in variables.place[meeting].items():
            room = variables.classes[room_class][0]
            for floor in variables.holding.floors[room]:
                for tick in variables.held(meeting, slot, floor):
                    (posters[tick, floor, room] if cost_model.is_poster[meeting] else talks[tick, floor]).append(
                        literal
                    )
    for (tick, floor, room), shown in posters.items():
        if floor == room:
            builder.at_most(int(cost_model.room_shares[room]), shown)
        talks[tick, floor].append(builder.any_of(shown))
    class_sizes = {rooms[0]: len(rooms) for rooms in variables.classes}
    for (_, floor), literals in talks.items():
        builder.at_most(class_sizes[floor], literals)


def add_plenaries(variables: Variables) -> None:
    """Require that nothing meets beside a plenary, except in the rooms that stay open."""
    builder, cost_model = variables.builder, variables.cost_model
    if not cost_model.is_plenary.any():
        return
    # By tick: the plenaries in rooms that close, and those in rooms that do not, which may overlap one another.
    closing: dict[int, list[Lit]] = defaultdict(list)
    staying: dict[int, list[Lit]] = defaultdict(list)
    talks: dict[int, dict[int, list[Lit]]] = defaultdict(lambda: defaultdict(list))
    for meeting in variables.meetings:
        for (slot, room_class), literal in variables.place[meeting].items():
            stays_open = cost_model.open_in_plenary[variables.classes[room_class][0]]
            for tick in variables.ticks(meeting, slot):
                if cost_model.is_plenary[meeting]:
                    (staying if stays_open else closing)[tick].append(literal)
                elif not stays_open:
                    talks[tick][room_class].append(literal)
    for tick in sorted(closing.keys() | staying.keys()):
        plenaries = [*closing[tick], builder.any_of(staying[tick])]
        builder.at_most(1, plenaries)
        for room_class, literals in talks[tick].items():
            rooms = len(variables.classes[room_class])
            in_use = builder.any_of(literals) if cost_model.is_poster.any() else total(literals)
            builder.require(total([in_use]) + rooms * total(plenaries) <= rooms)


def add_gaps(variables: Variables) -> None:
    """Price each unbroken stretch of used slots in a session, beyond the first."""
    builder, cost_model, index = variables.builder, variables.cost_model, variables.index
    if not cost_model.gaps:
        return
    holding = variables.holding
    taking: dict[tuple[int, int], list[Lit]] = defaultdict(list)
    for meeting in variables.meetings:
        for (first, room), literal in variables.place[meeting].items():
            for slot in range(
                first, first + holding.span[holding.room_layer[room], index.meeting_length[meeting], first]
            ):
                taking[slot, room].append(literal)
    for period, room in product(range(len(index.period)), range(len(variables.classes))):
        taken = [builder.any_of(taking[slot, room]) for slot in index.slots(period) if not cost_model.pause[slot, room]]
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
