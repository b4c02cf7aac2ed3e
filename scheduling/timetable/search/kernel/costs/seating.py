"""Student sectioning: each wish is seated in one run of its talk or in none, and changes run as meetings move.

Seats are always feasible: no run is over its limit, and no one has two seats at once. Functions that change seats
return the change in cost, and log what they did for `undo_seats`.
"""

import numpy as np

from scheduling.common.compiled import compiled
from scheduling.timetable.search.kernel.costs.itineraries import is_free
from scheduling.timetable.search.kernel.costs.pairs import collide
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.rng import random_below
from scheduling.timetable.search.kernel.state import LOGGED_RUN, LOGGED_WISH, WORD_BITS, State

CLEAR = -1
"""From `obstacle`: nothing keeps the person from the run."""
BARRED = -2
"""From `obstacle`: giving up one other seat would not be enough."""
_LOG_ROWS_FOR_A_CHAIN = 16 * PARAMS.max_seat_chain
"""The rows of the undo log that `find_seat` wants free, with a wide margin, beyond one for each wish."""
_RUN_IS_FULL, _DISPLACES_A_SEAT, _NO_RUN = 1, 2, 4
"""Flags whose sum ranks the runs that a wish could take, the lowest first."""


@compiled
def head_cost(model: KernelModel, state: State, meeting: int, heads: int) -> int:
    """Return what a placed meeting costs for an audience of `heads`: by its slot, and beyond its room's capacity."""
    beyond_capacity = max(0, heads - model.room_capacity[state.room[meeting]])
    return heads * model.head_cost[state.slot[meeting]] + model.overflow * beyond_capacity


@compiled
def mark_run(model: KernelModel, state: State, run: int) -> None:
    """Recompute a run's row of `State.run_ticks`."""
    for word in range(state.run_ticks.shape[1]):
        state.run_ticks[run, word] = 0
    for meeting in range(model.first_meeting[run], model.first_meeting[run + 1]):
        for tick in range(state.tick[meeting], state.end_tick[meeting]):
            state.run_ticks[run, tick // WORD_BITS] |= np.int64(1) << (tick % WORD_BITS)


@compiled
def _count_seat(model: KernelModel, state: State, wish: int, run: int, step: int) -> int:
    """Add a wish to a run's counts (step 1) or remove it (step -1), and return the change. Run -1 is no seat."""
    if run < 0:
        state.unseated_wishes[model.wish_person[wish]] += step
        state.totals.unseated += step * model.wish_weight[wish]
        return step * model.missed * model.wish_weight[wish]
    others = state.audience[run] - 1 if step < 0 else state.audience[run]
    state.audience[run] += step
    cost = (
        model.crowding * others
        if model.first_run[model.wish_talk[wish] + 1] - model.first_run[model.wish_talk[wish]] > 1
        else 0
    )
    for meeting in range(model.first_meeting[run], model.first_meeting[run + 1]):
        if state.slot[meeting] >= 0:
            cost += head_cost(model, state, meeting, others + 1) - head_cost(model, state, meeting, others)
    return step * cost


@compiled
def _change_seat(model: KernelModel, state: State, wish: int, run: int) -> int:
    """Move a wish to a run, or to none with -1, without logging it."""
    before = state.seat[wish]
    state.seat[wish] = run
    return _count_seat(model, state, wish, before, -1) + _count_seat(model, state, wish, run, 1)


@compiled
def give_seat(model: KernelModel, state: State, wish: int, run: int) -> int:
    """Move a wish to a run, or to none with -1. The caller has checked that the seat is feasible."""
    state.seat_log[state.totals.seat_log_size, LOGGED_WISH] = wish
    state.seat_log[state.totals.seat_log_size, LOGGED_RUN] = state.seat[wish]
    state.totals.seat_log_size += 1
    return _change_seat(model, state, wish, run)


@compiled
def undo_seats(model: KernelModel, state: State, kept: int) -> None:
    """Undo the logged changes of seats, apart from the first `kept`."""
    while state.totals.seat_log_size > kept:
        state.totals.seat_log_size -= 1
        row = state.totals.seat_log_size
        _change_seat(model, state, state.seat_log[row, LOGGED_WISH], state.seat_log[row, LOGGED_RUN])


@compiled
def _collide(model: KernelModel, state: State, run: int, other: int) -> bool:
    """Return whether one person cannot attend both of two runs."""
    shared = 0
    for word in range(state.run_ticks.shape[1]):
        shared |= state.run_ticks[run, word] & state.run_ticks[other, word]
    if not (model.is_poster[model.first_meeting[run]] if shared else model.walking > 0):
        return shared != 0
    for a in range(model.first_meeting[run], model.first_meeting[run + 1]):
        for b in range(model.first_meeting[other], model.first_meeting[other + 1]):
            if state.slot[a] >= 0 and state.slot[b] >= 0 and collide(model, state, a, b):
                return True
    return False


@compiled
def obstacle(model: KernelModel, state: State, wish: int, run: int) -> int:
    """Return what keeps a wish from a run, its seat limit aside: one other wish of the person, `CLEAR` or `BARRED`."""
    person, blocking = model.wish_person[wish], CLEAR
    for other in range(model.wish_from[person], model.wish_from[person + 1]):
        if other != wish and state.seat[other] >= 0 and _collide(model, state, run, state.seat[other]):
            if blocking != CLEAR:
                return BARRED
            blocking = other
    for meeting in range(model.first_meeting[run], model.first_meeting[run + 1]):
        if state.slot[meeting] < 0 or not is_free(model, state, person, meeting):
            return BARRED
    return blocking


@compiled
def _handover(model: KernelModel, state: State, talk: int, run: int) -> tuple[int, int]:
    """Return a wish in a full run that could move to another run of the talk, and that run; or (-1, -1)."""
    first, count = model.demand_from[talk], model.demand_from[talk + 1] - model.demand_from[talk]
    start = random_below(state, count)
    for other in range(model.first_run[talk], model.first_run[talk + 1]):
        if other != run and state.audience[other] < model.run_seats[other]:
            for n in range(start, start + count):
                wish = model.demand[first + (n if n < count else n - count)]
                if state.seat[wish] == run and obstacle(model, state, wish, other) == CLEAR:
                    return wish, other
    return -1, -1


@compiled
def find_seat(model: KernelModel, state: State, wish: int) -> int:
    """Seat a wish by an ejection chain, or change nothing.

    The wish takes the run that disturbs least. If that is full, someone in it moves to another run. If it overlaps
    one of the person's seats, that wish is unseated and looks for a run in turn.
    """
    kept, change, weight, previous = state.totals.seat_log_size, 0, model.wish_weight[wish], -1
    if kept + _LOG_ROWS_FOR_A_CHAIN > len(state.seat_log) - len(state.seat):
        return 0
    for _ in range(PARAMS.max_seat_chain):
        talk = model.wish_talk[wish]
        first, runs = model.first_run[talk], model.first_run[talk + 1] - model.first_run[talk]
        chosen, displaced, best_rank = -1, BARRED, _NO_RUN
        start = random_below(state, runs)
        for n in range(start, start + runs):
            run = first + (n if n < runs else n - runs)
            full = state.audience[run] >= model.run_seats[run]
            other = BARRED if full and runs == 1 else obstacle(model, state, wish, run)
            if other == BARRED or (other >= 0 and (other == previous or not _may_yield(model, other, weight))):
                continue
            rank = (_DISPLACES_A_SEAT if other >= 0 else 0) + (_RUN_IS_FULL if full else 0)
            if rank < best_rank:
                chosen, displaced, best_rank = run, other, rank
        if chosen < 0:
            break
        if best_rank & _RUN_IS_FULL:
            leaver, elsewhere = _handover(model, state, talk, chosen)
            if leaver < 0:
                break
            change += give_seat(model, state, leaver, elsewhere)
        change += give_seat(model, state, wish, chosen)
        if displaced == CLEAR:
            return change
        change += give_seat(model, state, displaced, -1)
        previous, wish = wish, displaced
    # The chain has left `wish` without a seat, which is a gain only if it is lighter than the one seated.
    if model.wish_weight[wish] < weight:
        return change
    undo_seats(model, state, kept)
    return 0


@compiled
def _may_yield(model: KernelModel, wish: int, weight: int) -> bool:
    """Return whether a wish may lose its seat to one of the given weight: it has other runs, or is lighter."""
    talk = model.wish_talk[wish]
    return model.first_run[talk + 1] - model.first_run[talk] > 1 or model.wish_weight[wish] < weight


@compiled
def reseat(model: KernelModel, state: State, allowance: float) -> tuple[int, bool]:
    """Repair the seats after the move's meetings have moved, and return the change in cost and whether it finished.

    A first pass finds other runs for the seats that have become infeasible, and gives up once that has cost more
    than the allowance. A second, `filling`, tries the affected people's unseated wishes.
    """
    change = 0
    for filling in (False, True):
        for n in range(state.totals.move_size):
            meeting = state.moved[n]
            room_matters = model.is_poster[meeting] or model.walking > 0
            if state.from_slot[n] == state.to_slot[n] and state.totals.changed_run < 0 and not room_matters:
                continue
            if filling and not state.totals.unseated:
                break
            talk, run = model.meeting_talk[meeting], model.meeting_run[meeting]
            for row in range(model.affected_from[talk], model.affected_from[talk + 1]):
                person = model.affected[row]
                if filling and not state.unseated_wishes[person]:
                    continue
                presents = model.duty_from[person] < model.duty_from[person + 1]
                for wish in range(model.wish_from[person], model.wish_from[person + 1]):
                    seat = state.seat[wish]
                    if filling:
                        if seat >= 0:
                            continue
                    elif (seat == run or (presents and seat >= 0)) and obstacle(model, state, wish, seat) != CLEAR:
                        change += give_seat(model, state, wish, -1)
                    else:
                        continue
                    change += find_seat(model, state, wish)
                if not filling and change > allowance:
                    return change, False
    return change, True


@compiled
def force_seat(model: KernelModel, state: State, wish: int, run: int) -> int:
    """Seat a wish in a given run, or change nothing.

    It may displace one other seat of the person and, in a full run, one person at random. Both then look for new
    seats.
    """
    displaced, leaver, talk = obstacle(model, state, wish, run), -1, model.wish_talk[wish]
    if displaced == BARRED or state.seat[wish] == run:
        return 0
    if state.audience[run] >= model.run_seats[run]:
        first = model.demand_from[talk]
        leaver = model.demand[first + random_below(state, model.demand_from[talk + 1] - first)]
        if state.seat[leaver] != run:
            return 0
    change = give_seat(model, state, wish, run)
    for other in (displaced, leaver):
        change += give_seat(model, state, other, -1) if other >= 0 else 0
    for other in (displaced, leaver):
        change += find_seat(model, state, other) if other >= 0 else 0
    return change
