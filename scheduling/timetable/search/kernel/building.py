"""Fills an empty state: with a given timetable, or meeting by meeting at the cheapest place."""

import math

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.apply_move import attempt, remember, weigh
from scheduling.timetable.search.kernel.costs.seating import CLEAR, find_seat, give_seat, obstacle
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import allowed, begin, best_room, is_vacant, place_cost, send
from scheduling.timetable.search.kernel.state import State


@compiled
def _try_place(
    m: KernelModel, s: State, meeting: int, slot: int, room: int, offer: int, keep: bool
) -> tuple[bool, int]:
    begin(s)
    run = m.meeting_run[meeting]
    if offer != s.offer[run]:
        s.totals.changed_run, s.totals.new_offer = run, offer
    if not send(m, s, meeting, slot, room):
        return False, 0
    return attempt(m, s, 0, keep)


@compiled
def _likely_room(m: KernelModel, s: State, meeting: int, slot: int) -> int:
    """The vacant room that is cheapest by what the meeting and its session would pay, or -1."""
    best, lowest, period, track = -1, math.inf, m.slot_period[slot], m.meeting_track[meeting]
    for room in range(m.rooms):
        session = period * m.rooms + room
        cost = place_cost(m, meeting, slot, room) + (0 if s.session_size[session] else m.session_cost[period, room])
        if track >= 0 and not s.held[session, track]:
            cost += 1 + m.track_room_cost[track, room] + m.track_period_cost[track, period]
            cost += m.mixed * (s.session_tracks[session] > 0) + m.parallel * (s.period_sessions[period, track] > 0)
            cost += m.track_rooms * (s.track_rooms[track] > 0 and not s.room_sessions[room, track])
        if cost < lowest and allowed(m, meeting, slot, room) and is_vacant(m, s, meeting, slot, room):
            best, lowest = room, cost
    return best


@compiled
def place_cheapest(m: KernelModel, s: State, meeting: int) -> None:
    """Among equal places it takes the one with the lowest `liking`. It leaves out what would break a hard rule."""
    run = m.meeting_run[meeting]
    offers = range(m.offer_from[run], m.offer_from[run + 1])
    if s.offer[run] < 0 or s.placed_parts[run]:
        offers = range(s.offer[run], s.offer[run] + 1)
    best, lowest, s.totals.threshold = (-1, -1, -1), (0, 0), math.inf
    for slot in m.choice[m.choice_from[meeting] : m.choice_from[meeting + 1]]:
        begin(s)
        room = _likely_room(m, s, meeting, slot) if m.by_session else best_room(m, s, meeting, slot, 0)
        for offer in offers:
            within, change = _try_place(m, s, meeting, slot, room, offer, False)
            if within and change < -FORBIDDEN // 2 and (best[0] < 0 or (change, s.slot_preference[slot]) < lowest):
                best, lowest = (slot, room, offer), (change, s.slot_preference[slot])
                s.totals.threshold = weigh(s, change)
    if best[0] >= 0:
        s.totals.threshold = math.inf
        _try_place(m, s, meeting, best[0], best[1], best[2], True)
    remember(m, s)


@compiled
def restore_best(m: KernelModel, s: State) -> None:
    """Places the saved timetable in an empty state, as far as the meetings may be there, and fills spare seats."""
    s.totals.threshold = math.inf
    for meeting in range(m.meetings):
        if s.best_slot[meeting] >= 0:
            offer = s.best_offer[m.meeting_run[meeting]]
            _try_place(m, s, meeting, s.best_slot[meeting], s.best_room[meeting], offer, True)
    for stage in range(3):
        for wish in range(len(s.seat)):
            begin(s)
            run, change = s.best_seat[wish], 0
            if stage == 0:
                change = give_seat(m, s, wish, -1)
            elif stage == 1 and run >= 0 and s.audience[run] < m.run_seats[run] and obstacle(m, s, wish, run) == CLEAR:
                change = give_seat(m, s, wish, run)
            elif stage == 2 and s.seat[wish] < 0:
                change = find_seat(m, s, wish)
            attempt(m, s, change, True)
    remember(m, s)
