"""Makes a move, prices it exactly, and keeps or undoes it.

A change in cost is one whole number: broken hard rules count `FORBIDDEN` each, and the rest is the cost proper.
"""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.costs.itineraries import price_routes, undo_routes
from scheduling.timetable.search.kernel.costs.pairs import pair_cost, rival_cost
from scheduling.timetable.search.kernel.costs.presenters import count_presenters
from scheduling.timetable.search.kernel.costs.seating import head_cost, mark_run, reseat, undo_seats
from scheduling.timetable.search.kernel.costs.sessions import count_session, keep_tracks, price_tracks
from scheduling.timetable.search.kernel.delta_estimate import update_guide
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import end_tick, place_cost
from scheduling.timetable.search.kernel.state import EMPTY, SHARED, State

IMPOSSIBLE = 1 << 62


@compiled
def weigh(s: State, change: int) -> float:
    broken = (change + FORBIDDEN // 2) // FORBIDDEN
    return broken * s.totals.penalty + (change - broken * FORBIDDEN)


@compiled
def _count(m: KernelModel, s: State, meeting: int, step: int, priced: bool) -> int:
    cost = count_presenters(m, s, meeting, step)
    if m.by_session:
        cost += count_session(m, s, meeting, step)
    if priced:
        cost += pair_cost(m, s, meeting)
        if m.sectioned:
            cost += head_cost(m, s, meeting, s.audience[m.meeting_run[meeting]])
    return cost


@compiled
def _lift(m: KernelModel, s: State, meeting: int, priced: bool) -> int:
    if s.slot[meeting] < 0:
        return 0
    room, rivals = s.room[meeting], priced and len(m.rival) > 0
    change = -_count(m, s, meeting, -1, priced) - (rival_cost(m, s, m.meeting_talk[meeting]) if rivals else 0)
    for tick in range(s.tick[meeting], s.end_tick[meeting]):
        s.sharers[tick, room] -= 1
        if not s.sharers[tick, room]:
            s.holder[tick, room] = EMPTY
    s.slot[meeting] = s.room[meeting] = s.tick[meeting] = s.end_tick[meeting] = -1
    return change + (rival_cost(m, s, m.meeting_talk[meeting]) if rivals else 0)


@compiled
def _put(m: KernelModel, s: State, meeting: int, slot: int, room: int, priced: bool) -> int:
    if slot < 0:
        return 0
    first, last, sharing = (
        m.slot_tick[slot],
        end_tick(m, meeting, slot),
        m.is_poster[meeting],
    )
    for tick in range(first, last):
        holder = s.holder[tick, room]
        if holder != EMPTY and not (sharing and holder == SHARED and s.sharers[tick, room] < m.room_shares[room]):
            return IMPOSSIBLE
    rivals = priced and len(m.rival) > 0
    change = -rival_cost(m, s, m.meeting_talk[meeting]) if rivals else 0
    for tick in range(first, last):
        s.sharers[tick, room] += 1
        s.holder[tick, room] = SHARED if sharing else meeting
    s.slot[meeting], s.room[meeting], s.tick[meeting], s.end_tick[meeting] = slot, room, first, last
    return change + _count(m, s, meeting, 1, priced) + (rival_cost(m, s, m.meeting_talk[meeting]) if rivals else 0)


@compiled
def _rearrange(m: KernelModel, s: State, forward: bool) -> int:
    """Takes the move's meetings to their new places, or back without pricing them."""
    change, size = 0, s.totals.size
    for n in range(size):
        change += _lift(m, s, s.moved[n], forward)
    run = s.totals.changed_run
    if run >= 0:
        s.offer[run], s.totals.new_offer = s.totals.new_offer, s.offer[run]
    slots, rooms = (s.to_slot, s.to_room) if forward else (s.from_slot, s.from_room)
    for n in range(size):
        added = _put(m, s, s.moved[n], slots[n], rooms[n], forward)
        if added == IMPOSSIBLE:
            return IMPOSSIBLE
        change += added
    if m.sectioned:
        for n in range(size):
            mark_run(m, s, m.meeting_run[s.moved[n]])
    return change


@compiled
def attempt(m: KernelModel, s: State, seat_change: int, keep: bool) -> tuple[bool, int]:
    """Whether the move is within the threshold, and its change in cost if so. It stays only if `keep` is set.

    `seat_change` is the price of any seats that the move has changed already.
    """
    threshold, routed = s.totals.threshold, False
    change = _rearrange(m, s, True)
    within = change != IMPOSSIBLE
    if within:
        change += seat_change
        stake = 0.0
        for n in range(s.totals.size):
            meeting = s.moved[n]
            change += place_cost(m, meeting, s.to_slot[n], s.to_room[n])
            change -= place_cost(m, meeting, s.from_slot[n], s.from_room[n])
            stake += m.stake[meeting]
        if m.by_session:
            change += price_tracks(m, s)
        if m.sectioned:
            stake += float(m.missed) * s.totals.unseated
        within = not s.totals.size or weigh(s, change) - stake <= threshold
        if within and m.sectioned:
            added, within = reseat(m, s, threshold + stake - weigh(s, change))
            change += added
        if within and m.by_itinerary:
            change += price_routes(m, s)
            routed = True
        within = within and weigh(s, change) <= threshold
    if within and keep:
        _commit(m, s, change)
    else:
        if routed:
            undo_routes(m, s)
        undo_seats(m, s, 0)
        _rearrange(m, s, False)
    return within, change


@compiled
def _commit(m: KernelModel, s: State, change: int) -> None:
    broken = (change + FORBIDDEN // 2) // FORBIDDEN
    s.totals.broken += broken
    s.totals.cost += change - broken * FORBIDDEN
    for n in range(s.totals.size):
        s.totals.unplaced += (s.to_slot[n] < 0) - (s.from_slot[n] < 0)
    if m.by_session:
        keep_tracks(m, s)
    if m.uses_estimates:
        update_guide(m, s)


@compiled
def remember(m: KernelModel, s: State) -> None:
    """Saves the timetable if it is the best so far."""
    totals = s.totals
    if totals.broken < totals.best_broken or (totals.broken == totals.best_broken and totals.cost < totals.best_cost):
        totals.best_broken, totals.best_cost = totals.broken, totals.cost
        pairs = ((s.best_slot, s.slot), (s.best_room, s.room), (s.best_offer, s.offer), (s.best_seat, s.seat))
        for saved, current in pairs:
            for n in range(len(saved)):
                saved[n] = current[n]
