"""Fill an empty state: with a given timetable as a warm start, or greedily, meeting by meeting."""

import math

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.apply_move import apply_move, penalised, update_incumbent
from scheduling.timetable.search.kernel.costs.seating import CLEAR, find_seat, give_seat, obstacle
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import (
    add_to_move,
    allowed,
    begin_move,
    best_room,
    is_vacant,
    place_cost,
)
from scheduling.timetable.search.kernel.state import State

_CLEAR_SEATS, _RESTORE_SEATS, _FILL_SEATS = _SEATING_STAGES = (0, 1, 2)
"""The passes of `restore_best` over the wishes. Placing meetings has seated people already, so it clears first."""


@compiled
def _try_place(
    model: KernelModel, state: State, meeting: int, slot: int, room: int, offer: int, keep: bool
) -> tuple[bool, int]:
    """Evaluate the move that places one meeting under an offer. `keep` and the result are those of `apply_move`."""
    begin_move(state)
    run = model.meeting_run[meeting]
    if offer != state.offer[run]:
        state.totals.changed_run, state.totals.new_offer = run, offer
    if not add_to_move(model, state, meeting, slot, room):
        return False, 0
    return apply_move(model, state, 0, keep)


@compiled
def _likely_room(model: KernelModel, state: State, meeting: int, slot: int) -> int:
    """Return the vacant room that looks cheapest for the meeting and its session, or -1.

    Among equals it prefers a session that the meeting's track holds already.
    """
    best, lowest, period, track = -1, math.inf, model.slot_period[slot], model.meeting_track[meeting]
    for room in range(model.rooms):
        session = period * model.rooms + room
        cost = place_cost(model, meeting, slot, room) + (
            0 if state.session_size[session] else model.session_cost[period, room]
        )
        if track >= 0 and not state.session_track_size[session, track]:
            cost += 1 + model.track_room_cost[track, room] + model.track_period_cost[track, period]
            cost += model.mixed * (state.session_tracks[session] > 0) + model.parallel * (
                state.period_sessions[period, track] > 0
            )
            cost += model.track_rooms * (state.track_room_count[track] > 0 and not state.room_sessions[room, track])
        if cost < lowest and allowed(model, meeting, slot, room) and is_vacant(model, state, meeting, slot, room):
            best, lowest = room, cost
    return best


@compiled
def place_cheapest(model: KernelModel, state: State, meeting: int) -> None:
    """Place an unplaced meeting where it costs least, and among equal slots by `State.slot_preference`.

    It stays unplaced unless some place lowers the number of violated hard constraints.
    """
    run = model.meeting_run[meeting]
    offers = range(model.offer_from[run], model.offer_from[run + 1])
    if state.offer[run] < 0 or state.placed_parts[run]:
        # The run has no volunteers, or another of its parts has chosen one.
        offers = range(state.offer[run], state.offer[run] + 1)
    chosen_slot = chosen_room = chosen_offer = -1
    lowest = (0, 0)
    state.totals.threshold = math.inf
    for slot in model.choice[model.choice_from[meeting] : model.choice_from[meeting + 1]]:
        begin_move(state)
        room = (
            _likely_room(model, state, meeting, slot) if model.by_session else best_room(model, state, meeting, slot, 0)
        )
        for offer in offers:
            accepted, change = _try_place(model, state, meeting, slot, room, offer, False)
            fewer_violations = accepted and change < -FORBIDDEN // 2
            if fewer_violations and (chosen_slot < 0 or (change, state.slot_preference[slot]) < lowest):
                chosen_slot, chosen_room, chosen_offer = slot, room, offer
                lowest = (change, state.slot_preference[slot])
                state.totals.threshold = penalised(state, change)
    if chosen_slot >= 0:
        state.totals.threshold = math.inf
        _try_place(model, state, meeting, chosen_slot, chosen_room, chosen_offer, True)
    update_incumbent(model, state)


@compiled
def restore_best(model: KernelModel, state: State) -> None:
    """Load the timetable in the `best_*` arrays into an empty state.

    A meeting whose place is forbidden or taken stays unplaced. People keep their seats where those are still
    feasible, and the other wishes get what seats are left.
    """
    state.totals.threshold = math.inf
    for meeting in range(model.meetings):
        if state.best_slot[meeting] >= 0:
            offer = state.best_offer[model.meeting_run[meeting]]
            _try_place(model, state, meeting, state.best_slot[meeting], state.best_room[meeting], offer, True)
    for stage in _SEATING_STAGES:
        for wish in range(len(state.seat)):
            begin_move(state)
            run, change = state.best_seat[wish], 0
            if stage == _CLEAR_SEATS:
                change = give_seat(model, state, wish, -1)
            elif (
                stage == _RESTORE_SEATS
                and run >= 0
                and state.audience[run] < model.run_seats[run]
                and obstacle(model, state, wish, run) == CLEAR
            ):
                change = give_seat(model, state, wish, run)
            elif stage == _FILL_SEATS and state.seat[wish] < 0:
                change = find_seat(model, state, wish)
            apply_move(model, state, change, True)
    update_incumbent(model, state)
