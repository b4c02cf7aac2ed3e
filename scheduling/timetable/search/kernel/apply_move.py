"""Delta evaluation: make the state's move, find its exact change in cost, and keep or undo it.

A change in cost is one whole number, in which each violated hard constraint counts `FORBIDDEN` and the rest is the
cost of the soft constraints. Meetings are unplaced and placed one at a time, each paying what it adds to those that
are placed at that moment, so the sum is exact however many move.

`place_cost`, which a meeting pays for its own slot and room, is added apart from that. So is attendance: by seating
wishes in runs if the model is `sectioned`, or by each person's best itinerary if it is `by_itinerary`.
"""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.costs.count_limits import count_in_windows
from scheduling.timetable.search.kernel.costs.itineraries import undo_itineraries, update_itineraries
from scheduling.timetable.search.kernel.costs.pairs import pair_cost, talk_pair_cost
from scheduling.timetable.search.kernel.costs.presenters import count_presenters
from scheduling.timetable.search.kernel.costs.seating import head_cost, mark_run, reseat, undo_seats
from scheduling.timetable.search.kernel.costs.sessions import count_session, keep_tracks, price_tracks
from scheduling.timetable.search.kernel.costs.ties import tie_cost
from scheduling.timetable.search.kernel.delta_estimate import update_estimates
from scheduling.timetable.search.kernel.floors import leave_floors, take_floors
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import end_tick, place_cost
from scheduling.timetable.search.kernel.state import State

IMPOSSIBLE = 1 << 62
"""In place of a change in cost: the move would overfill a room, which the state cannot represent."""


@compiled
def _violations(change: int) -> int:
    """Return the change in violated hard constraints. It rounds to nearest, as the soft part may be negative."""
    return (change + FORBIDDEN // 2) // FORBIDDEN


@compiled
def penalised(state: State, change: int) -> float:
    """Return a change in cost with each violated hard constraint weighted by the current penalty."""
    broken = _violations(change)
    return broken * state.totals.penalty + (change - broken * FORBIDDEN)


@compiled
def _count(model: KernelModel, state: State, meeting: int, step: int, priced: bool) -> int:
    """Add a meeting to the counts (step 1) or remove it (step -1), and return what it costs while it is placed.

    Unless `priced`, the terms that keep no counts are skipped, and the result means nothing.
    """
    cost = count_presenters(model, state, meeting, step)
    if model.window_counts:
        cost += count_in_windows(model, state, meeting, step)
    if model.by_session:
        cost += count_session(model, state, meeting, step)
    if priced:
        cost += pair_cost(model, state, meeting)
        if len(model.tie):
            cost += tie_cost(model, state, meeting)
        if model.sectioned:
            cost += head_cost(model, state, meeting, state.audience[model.meeting_run[meeting]])
    return cost


@compiled
def _unplace(model: KernelModel, state: State, meeting: int, priced: bool) -> int:
    """Take a meeting out of the timetable, and return the change in cost, apart from its `place_cost`."""
    if state.slot[meeting] < 0:
        return 0
    has_pairs = priced and len(model.talk_pair) > 0
    change = -_count(model, state, meeting, -1, priced) - (
        talk_pair_cost(model, state, model.meeting_talk[meeting]) if has_pairs else 0
    )
    leave_floors(model, state, meeting)
    state.slot[meeting] = state.room[meeting] = state.tick[meeting] = state.end_tick[meeting] = -1
    return change + (talk_pair_cost(model, state, model.meeting_talk[meeting]) if has_pairs else 0)


@compiled
def _place(model: KernelModel, state: State, meeting: int, slot: int, room: int, priced: bool) -> int:
    """Put a meeting into the timetable, and return the change in cost apart from its `place_cost`, or `IMPOSSIBLE`."""
    if slot < 0:
        return 0
    first = model.slot_tick[slot]
    last = end_tick(model, meeting, slot)
    if not take_floors(model, state, meeting, slot, room):
        return IMPOSSIBLE
    has_pairs = priced and len(model.talk_pair) > 0
    change = -talk_pair_cost(model, state, model.meeting_talk[meeting]) if has_pairs else 0
    state.slot[meeting], state.room[meeting], state.tick[meeting], state.end_tick[meeting] = slot, room, first, last
    return (
        change
        + _count(model, state, meeting, 1, priced)
        + (talk_pair_cost(model, state, model.meeting_talk[meeting]) if has_pairs else 0)
    )


@compiled
def _rearrange(model: KernelModel, state: State, forward: bool) -> int:
    """Take the move's meetings to their new places and return the change in cost; or back, unless `forward`."""
    change, size = 0, state.totals.move_size
    for n in range(size):
        change += _unplace(model, state, state.moved[n], forward)
    run = state.totals.changed_run
    if run >= 0:
        state.offer[run], state.totals.new_offer = state.totals.new_offer, state.offer[run]
    slots, rooms = (state.to_slot, state.to_room) if forward else (state.from_slot, state.from_room)
    for n in range(size):
        added = _place(model, state, state.moved[n], slots[n], rooms[n], forward)
        if added == IMPOSSIBLE:
            return IMPOSSIBLE
        change += added
    if model.sectioned:
        for n in range(size):
            mark_run(model, state, model.meeting_run[state.moved[n]])
    return change


@compiled
def apply_move(model: KernelModel, state: State, seat_change: int, keep: bool) -> tuple[bool, int]:
    """Evaluate the state's move, and return whether it is within `totals.threshold` and, if so, its change in cost.

    An accepted move stays if `keep` is set; any other is undone. `seat_change` is the cost of the seats that the
    move has changed already. The threshold is the largest `penalised` rise in cost that annealing accepts this time.
    """
    threshold, itineraries_changed = state.totals.threshold, False
    change = _rearrange(model, state, True)
    accepted = change != IMPOSSIBLE
    if accepted:
        change += seat_change
        max_gain = 0.0
        for n in range(state.totals.move_size):
            meeting = state.moved[n]
            change += place_cost(model, meeting, state.to_slot[n], state.to_room[n])
            change -= place_cost(model, meeting, state.from_slot[n], state.from_room[n])
            max_gain += model.max_gain[meeting]
        if model.by_session:
            change += price_tracks(model, state)
        if model.sectioned:
            max_gain += float(model.missed) * state.totals.unseated
        # Attendance is slow to evaluate, so reject first what even its greatest gain could not make up for.
        accepted = not state.totals.move_size or penalised(state, change) - max_gain <= threshold
        if accepted and model.sectioned:
            added, accepted = reseat(model, state, threshold + max_gain - penalised(state, change))
            change += added
        if accepted and model.by_itinerary:
            change += update_itineraries(model, state)
            itineraries_changed = True
        accepted = accepted and penalised(state, change) <= threshold
    if accepted and keep:
        _commit(model, state, change)
    else:
        if itineraries_changed:
            undo_itineraries(model, state)
        undo_seats(model, state, 0)
        _rearrange(model, state, False)
    return accepted, change


@compiled
def _commit(model: KernelModel, state: State, change: int) -> None:
    """Make an applied move final: update the score, the costs of tracks and periods, and the estimates."""
    broken = _violations(change)
    state.totals.broken += broken
    state.totals.cost += change - broken * FORBIDDEN
    for n in range(state.totals.move_size):
        state.totals.unplaced += int(state.to_slot[n] < 0) - int(state.from_slot[n] < 0)
    if model.by_session:
        keep_tracks(model, state)
    if model.uses_estimates:
        update_estimates(model, state)


@compiled
def update_incumbent(model: KernelModel, state: State) -> None:
    """Save the current timetable as the incumbent if it has fewer violations, or as many and a lower cost."""
    totals = state.totals
    if totals.broken < totals.best_broken or (totals.broken == totals.best_broken and totals.cost < totals.best_cost):
        totals.best_broken, totals.best_cost = totals.broken, totals.cost
        pairs = (
            (state.best_slot, state.slot),
            (state.best_room, state.room),
            (state.best_offer, state.offer),
            (state.best_seat, state.seat),
        )
        for saved, current in pairs:
            for n in range(len(saved)):
                saved[n] = current[n]
