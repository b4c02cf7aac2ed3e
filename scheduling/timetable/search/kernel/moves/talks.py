"""The neighbourhoods of single meetings, of ranges of slots, and of runs. Each returns whether it has built a move."""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.pairs import span
from scheduling.timetable.search.kernel.floors import can_share, held_until
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import (
    add_to_move,
    allowed,
    best_room,
    is_moving,
    list_meetings,
)
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.rng import one_in, random_below
from scheduling.timetable.search.kernel.state import EMPTY, SHARED, State

_MAX_KEMPE_CUTOFF = 1e6
"""The limit, in estimate units, on the price below which a Kempe chain ignores a pair. Hard pairs lie above it."""


@compiled
def any_movable(model: KernelModel, state: State) -> int:
    """Draw a meeting that has an allowed place."""
    return model.movable[random_below(state, len(model.movable))]


@compiled
def any_slot(model: KernelModel, state: State, meeting: int) -> int:
    """Draw one of the slots that a movable meeting may take."""
    first = model.choice_from[meeting]
    return model.choice[first + random_below(state, model.choice_from[meeting + 1] - first)]


@compiled
def any_room(model: KernelModel, state: State, meeting: int, slot: int) -> int:
    """Draw a room that a meeting may take at a slot, vacant or not; or any room, if it may take none."""
    room = random_below(state, model.rooms)
    for _ in range(model.rooms):
        if allowed(model, meeting, slot, room):
            break
        room = room + 1 if room + 1 < model.rooms else 0
    return room


@compiled
def ejection_chain(model: KernelModel, state: State, meeting: int, slot: int, room: int, refit: bool) -> bool:
    """Add an ejection chain to the move: a meeting goes to a place, those in its way go to where it was, and so on.

    With `refit`, the displaced take the cheapest vacant room there. If the meeting was unplaced, they try a random
    slot, and are unplaced if it has no vacant room.
    """
    n = state.totals.move_size
    stays = slot == state.slot[meeting] and room == state.room[meeting]
    if stays or not add_to_move(model, state, meeting, slot, room):
        return False
    limit = n + PARAMS.max_ejection_chain
    while n < state.totals.move_size:
        mover, here, room = state.moved[n], state.to_slot[n], state.to_room[n]
        for row in range(model.floor_from[room], model.floor_from[room + 1] if here >= 0 else 0):
            floor = model.floor[row]
            for tick in range(model.slot_tick[here], held_until(model, mover, here, floor)):
                other = state.occupant[tick, floor]
                if other == SHARED and not can_share(model, state, mover, room, tick, floor):
                    other = _any_poster(model, state, tick, floor)
                if other in (EMPTY, SHARED) or is_moving(state, other):
                    continue
                if state.totals.move_size >= limit or not _make_way(model, state, n, other, refit):
                    return False
        n += 1
    return True


@compiled
def _any_poster(model: KernelModel, state: State, tick: int, floor: int) -> int:
    """Draw one of the posters that hold a floor at a tick."""
    skipped, room = random_below(state, state.occupancy[tick, floor]), state.poster_room[tick, floor]
    for poster in model.posters:
        if state.room[poster] == room and state.tick[poster] <= tick < held_until(
            model, poster, state.slot[poster], floor
        ):
            if not skipped:
                return poster
            skipped -= 1
    return EMPTY


@compiled
def _make_way(model: KernelModel, state: State, n: int, other: int, refit: bool) -> bool:
    """Send `other`, which is in the way of the move's meeting number `n`, to the place that this one leaves.

    It keeps its offset from that meeting, as far as the period allows.
    """
    vacated, room = state.from_slot[n], state.from_room[n]
    if vacated < 0:
        slot = any_slot(model, state, other)
        room = best_room(model, state, other, slot, -1)
        return add_to_move(model, state, other, slot if room >= 0 else -1, room)
    slot, period = vacated + state.slot[other] - state.to_slot[n], model.slot_period[vacated]
    slot = max(model.first_slot[period], min(slot, model.first_slot[period + 1] - span(model, other, vacated)))
    if refit or not allowed(model, other, slot, room):
        vacant = best_room(model, state, other, slot, room)
        room = vacant if vacant >= 0 else room
    return add_to_move(model, state, other, slot, room)


@compiled
def swap_stretches(
    model: KernelModel, state: State, here: int, there: int, length: int, room: int, other_room: int
) -> bool:
    """Swap the meetings that begin in `length` slots from `here` in one room with those from `there` in another."""
    for first, origin, shift, destination in (
        (here, room, there - here, other_room),
        (there, other_room, here - there, room),
    ):
        for n in range(list_meetings(model, state, first, first + length, origin, 0)):
            if not add_to_move(model, state, state.listed[n], state.slot[state.listed[n]] + shift, destination):
                return False
    return True


@compiled
def _slots_left(model: KernelModel, slot: int) -> int:
    """Return the number of slots from this one to the end of its period."""
    return model.first_slot[model.slot_period[slot] + 1] - slot


@compiled
def swap_times(model: KernelModel, state: State, meeting: int) -> bool:
    """Swap the meeting's slots with as many others, in all rooms; or, one time in four, swap two whole periods."""
    here = state.slot[meeting]
    there = any_slot(model, state, meeting)
    length = span(model, meeting, state.slot[meeting])
    if one_in(state, 4):
        here = model.first_slot[model.slot_period[here]]
        there = model.first_slot[model.slot_period[there]]
        length = model.slots
    length = min(length, _slots_left(model, here), _slots_left(model, there), abs(here - there))
    for room in range(model.rooms):
        if not swap_stretches(model, state, here, there, length, room, room):
            return False
    return state.totals.move_size > 0


@compiled
def swap_rooms(model: KernelModel, state: State, meeting: int) -> bool:
    """Swap consecutive talks, from the meeting on, with those in a random room; half the time in the same slots."""
    here, room = state.slot[meeting], state.room[meeting]
    there = here if one_in(state, 2) else any_slot(model, state, meeting)
    length = min(_slots_left(model, here), _slots_left(model, there))
    if one_in(state, 2):
        length = min(length, 2 + random_below(state, length))
    return swap_stretches(model, state, here, there, length, room, any_room(model, state, meeting, there))


@compiled
def kempe_chain(model: KernelModel, state: State, meeting: int) -> bool:
    """Swap a Kempe chain: the meeting changes slot, those there that conflict with it take its slot, and so on.

    Two meetings conflict if their pair estimate reaches a random cutoff. That grows with the temperature, so light
    pairs do not join everything into one chain.
    """
    here, there = state.slot[meeting], any_slot(model, state, meeting)
    if here == there:
        return False
    state.listed[0], state.stamp[meeting], count, n = meeting, state.totals.stamp, 1, 0
    max_cutoff = int(min(2 * state.totals.temperature * model.estimate_scale, _MAX_KEMPE_CUTOFF))
    cutoff = 1 + random_below(state, 1 + max_cutoff)
    while n < count:
        prices = model.pair_estimate[state.listed[n]]
        slot = there if state.slot[state.listed[n]] == here else here
        for other in state.occupant[model.slot_tick[slot]]:
            if other >= 0 and prices[other] >= cutoff and state.slot[other] == slot and not is_moving(state, other):
                state.listed[count], state.stamp[other] = other, state.totals.stamp
                count += 1
        if count > PARAMS.max_kempe_chain:
            return False
        n += 1
    # The whole chain is marked as moving, so that its rooms count as vacant.
    # `add_to_move` refuses a marked meeting, so each mark is lifted just before.
    for n in range(count):
        other = state.listed[n]
        slot = there if state.slot[other] == here else here
        room = best_room(model, state, other, slot, state.room[other])
        state.stamp[other] = 0
        if not add_to_move(model, state, other, slot, room):
            return False
    return True


@compiled
def follow_audience(model: KernelModel, state: State, meeting: int) -> bool:
    """Move the meeting into the session of a talk that one of its audience also wishes for."""
    talk = model.meeting_talk[meeting]
    first, wishes = model.demand_from[talk], model.demand_from[talk + 1] - model.demand_from[talk]
    if not wishes:
        return False
    person = model.wish_person[model.demand[first + random_below(state, wishes)]]
    wish = model.wish_from[person] + random_below(state, model.wish_from[person + 1] - model.wish_from[person])
    other = model.first_meeting[model.first_run[model.wish_talk[wish]]]
    if state.slot[other] < 0:
        return False
    period = model.slot_period[state.slot[other]]
    slot = model.first_slot[period] + random_below(state, model.first_slot[period + 1] - model.first_slot[period])
    return ejection_chain(model, state, meeting, slot, state.room[other], False)


@compiled
def go_home(model: KernelModel, state: State, meeting: int) -> bool:
    """Move a meeting back to its place in the earlier timetable, drawing another if this one is there already.

    The occupant makes way by an ejection chain, or goes to a random place whose occupant takes the meeting's.
    """
    for _ in range(PARAMS.displaced_tries):
        if state.slot[meeting] != model.home_slot[meeting] or state.room[meeting] != model.home_room[meeting]:
            break
        meeting = any_movable(model, state)
    home, room = model.home_slot[meeting], model.home_room[meeting]
    if home < 0:
        return False
    occupant = state.occupant[model.slot_tick[home], room]
    if occupant < 0 or one_in(state, 4):
        return ejection_chain(model, state, meeting, home, room, one_in(state, 2))
    slot = any_slot(model, state, occupant)
    there = any_room(model, state, occupant, slot)
    third = state.occupant[model.slot_tick[slot], there]
    if not (add_to_move(model, state, meeting, home, room) and add_to_move(model, state, occupant, slot, there)):
        return False
    return third < 0 or add_to_move(model, state, third, state.slot[meeting], state.room[meeting])


@compiled
def join_run(model: KernelModel, state: State, meeting: int) -> bool:
    """Move the parts of the meeting's run to the times of a random run: into other rooms, or into that run's."""
    run, other = model.meeting_run[meeting], random_below(state, len(model.run_seats))
    first, other_first, beside = model.first_meeting[run], model.first_meeting[other], one_in(state, 2)
    for part in range(min(model.first_meeting[run + 1] - first, model.first_meeting[other + 1] - other_first)):
        mover, slot, room = first + part, state.slot[other_first + part], state.room[other_first + part]
        if slot < 0 or slot == state.slot[mover]:
            continue
        if beside:
            room = best_room(model, state, mover, slot, -1)
            room = room if room >= 0 else any_room(model, state, mover, slot)
        if not ejection_chain(model, state, mover, slot, room, False):
            return False
    return state.totals.move_size > 0


@compiled
def change_volunteer(model: KernelModel, state: State, meeting: int) -> bool:
    """Add to the move a random offer for the meeting's run.

    All of the run's parts join the move, if only to stay where they are, so that they are evaluated with the new
    volunteer.
    """
    run = model.meeting_run[meeting]
    offers = model.offer_from[run + 1] - model.offer_from[run]
    if offers < 2:
        return False
    state.totals.changed_run, state.totals.new_offer = run, model.offer_from[run] + random_below(state, offers)
    for part in range(model.first_meeting[run], model.first_meeting[run + 1]):
        add_to_move(model, state, part, state.slot[part], state.room[part])
    return True
