"""The cost of missed wishes and of hops between rooms, from each person's best itinerary.

An itinerary is a choice of wished meetings (stops) that do not overlap. The best has the most weight, and then the
fewest hops. Its cost is stored by person and block of time, and a move recomputes only those that it affects.
"""

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.pairs import collide, ends, same_stop, too_far
from scheduling.timetable.search.kernel.costs.presenters import duty
from scheduling.timetable.search.kernel.model import AWAY_END, AWAY_START, KernelModel
from scheduling.timetable.search.kernel.state import (
    LOGGED_BLOCK,
    LOGGED_COST,
    LOGGED_PERSON,
    LOGGED_RUN,
    LOGGED_WISH,
    STOP_MEETING,
    STOP_MERIT,
    STOP_WEIGHT,
    State,
)

_HOP_BITS = 16
"""An itinerary's merit is its weight shifted left by this, less its hops, so that one number compares both."""


@compiled
def is_free(model: KernelModel, state: State, person: int, meeting: int) -> bool:
    """Return whether a person can attend a placed meeting: they are neither away nor presenting elsewhere."""
    for row in range(model.away_from[person], model.away_from[person + 1]):
        leaves, returns = model.away[row, AWAY_START], model.away[row, AWAY_END]
        if model.slot_begins[state.slot[meeting]] < returns and leaves < ends(model, state, meeting):
            return False
    for row in range(model.duty_from[person], model.duty_from[person + 1]):
        given_meeting = duty(model, state, row)
        if given_meeting >= 0 and given_meeting != meeting and collide(model, state, given_meeting, meeting):
            return False
    return True


@compiled
def _add_stop(model: KernelModel, state: State, count: int, meeting: int, weight: int) -> int:
    """Insert a meeting among the first `count` stops, which are sorted by their ends, and return the new count.

    Posters in one room at the same times merge into one stop.
    """
    if model.is_poster[meeting]:
        for n in range(count):
            if same_stop(model, state, state.stops[n, STOP_MEETING], meeting):
                state.stops[n, STOP_WEIGHT] += weight
                return count
    at = count
    while at and state.end_tick[state.stops[at - 1, STOP_MEETING]] > state.end_tick[meeting]:
        state.stops[at, STOP_MEETING] = state.stops[at - 1, STOP_MEETING]
        state.stops[at, STOP_WEIGHT] = state.stops[at - 1, STOP_WEIGHT]
        at -= 1
    state.stops[at, STOP_MEETING], state.stops[at, STOP_WEIGHT] = meeting, weight
    return count + 1


@compiled
def _itinerary_cost(model: KernelModel, state: State, person: int, block: int) -> int:
    """Return the cost of a person's best itinerary in a block: that of its hops, less that of the wishes met.

    This is weighted interval scheduling, by dynamic programming. With sections, the stops are the person's seats and
    only hops count, since `seating.py` has counted the wishes.
    """
    count, first, last = 0, model.block_from[block], model.block_from[block + 1]
    for wish in range(model.wish_from[person], model.wish_from[person + 1]):
        if model.sectioned:
            run = state.seat[wish]
            if run >= 0:
                for meeting in range(model.first_meeting[run], model.first_meeting[run + 1]):
                    if first <= state.tick[meeting] < last:
                        count = _add_stop(model, state, count, meeting, 1)
        else:
            meeting = model.wish_talk[wish]  # Without sections, each talk is one meeting of the same number.
            if first <= state.tick[meeting] < last and is_free(model, state, person, meeting):
                count = _add_stop(model, state, count, meeting, model.wish_weight[wish])
    best = 0
    for n in range(count):
        meeting, merit = state.stops[n, STOP_MEETING], 0
        for earlier in range(n):
            other = state.stops[earlier, STOP_MEETING]
            if state.end_tick[other] <= state.tick[meeting] and not (
                model.walking and too_far(model, state, other, meeting)
            ):
                hop = (
                    state.room[other] != state.room[meeting]
                    and model.slot_period[state.slot[other]] == model.slot_period[state.slot[meeting]]
                )
                merit = max(merit, state.stops[earlier, STOP_MERIT] - hop)
        state.stops[n, STOP_MERIT] = merit + (state.stops[n, STOP_WEIGHT] << _HOP_BITS)
        best = max(best, state.stops[n, STOP_MERIT])
    met = -(-best >> _HOP_BITS)  # Rounding up undoes the subtraction of the hops.
    hops = (met << _HOP_BITS) - best
    return model.hops * hops - (0 if model.sectioned else model.missed * met)


@compiled
def _store_cost(state: State, person: int, block: int, cost: int) -> int:
    """Store the cost of an itinerary, log the earlier one for undoing, and return the change."""
    before = state.itinerary_cost[block, person]
    state.itinerary_cost[block, person] = cost
    if cost != before:
        n = state.totals.itinerary_log_size
        state.itinerary_log[n, LOGGED_BLOCK] = block
        state.itinerary_log[n, LOGGED_PERSON] = person
        state.itinerary_log[n, LOGGED_COST] = before
        state.totals.itinerary_log_size += 1
    return cost - before


@compiled
def _update_affected(model: KernelModel, state: State, talk: int, block: int) -> int:
    """Recompute one block's itinerary for everyone whom a talk affects, and return the change in cost."""
    change, first, last = 0, model.block_from[block], model.block_from[block + 1]
    wished_rooms, uniform_weight, affected = state.wished_rooms, model.uniform_weight, model.affected
    for row in range(model.affected_from[talk], model.affected_from[talk + 1]):
        person = affected[row]
        if uniform_weight[person]:
            # The fast path. `rooms` has a bit for each room that was wished at every stop since the last hop, and
            # staying while there is one gives the fewest hops. `-int(test)` is all ones or 0, which saves a branch.
            rooms, met, hops = -1, 0, 0
            for tick in range(first, last):
                wished = wished_rooms[tick, person]
                met += wished != 0
                stay = rooms & (wished | -int(wished == 0))
                hops += stay == 0
                rooms = stay | (wished & -int(stay == 0))
            cost = model.hops * hops - model.missed * met * uniform_weight[person]
        else:
            cost = _itinerary_cost(model, state, person, block)
        change += _store_cost(state, person, block, cost)
    return change


@compiled
def _flip_rooms(model: KernelModel, state: State) -> None:
    """Toggle the bits of the move's old and new places in `State.wished_rooms`. Doing it again undoes it."""
    if not state.wished_rooms.size:
        return
    for n in range(state.totals.move_size):
        talk = state.moved[n]
        affected = model.affected[model.affected_from[talk] : model.affected_from[talk + 1]]
        for slot, room in ((state.from_slot[n], state.from_room[n]), (state.to_slot[n], state.to_room[n])):
            if slot >= 0:
                wished, bit = state.wished_rooms[model.slot_tick[slot]], 1 << room
                for person in affected:
                    wished[person] ^= bit


@compiled
def update_itineraries(model: KernelModel, state: State) -> int:
    """Update the itineraries and return their change in cost, once the move's meetings and seats are in place."""
    _flip_rooms(model, state)
    state.totals.itinerary_log_size = change = 0
    for n in range(state.totals.move_size):
        talk = model.meeting_talk[state.moved[n]]
        old = model.slot_block[state.from_slot[n]] if state.from_slot[n] >= 0 else -1
        new = model.slot_block[state.to_slot[n]] if state.to_slot[n] >= 0 else -1
        for block in (old, new if new != old else -1):
            if block >= 0:
                change += _update_affected(model, state, talk, block)
    for n in range(state.totals.seat_log_size):
        wish = state.seat_log[n, LOGGED_WISH]
        for run in (state.seat_log[n, LOGGED_RUN], state.seat[wish]):
            if run >= 0:
                for meeting in range(model.first_meeting[run], model.first_meeting[run + 1]):
                    if state.slot[meeting] >= 0:
                        person, block = model.wish_person[wish], model.slot_block[state.slot[meeting]]
                        change += _store_cost(state, person, block, _itinerary_cost(model, state, person, block))
    return change


@compiled
def undo_itineraries(model: KernelModel, state: State) -> None:
    """Undo `update_itineraries`."""
    _flip_rooms(model, state)
    for n in range(state.totals.itinerary_log_size):
        block, person = state.itinerary_log[n, LOGGED_BLOCK], state.itinerary_log[n, LOGGED_PERSON]
        state.itinerary_cost[block, person] = state.itinerary_log[n, LOGGED_COST]
