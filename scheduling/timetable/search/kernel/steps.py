"""The inner loop of simulated annealing: propose a move, estimate it, and evaluate it exactly if it looks promising."""

from enum import IntEnum

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.apply_move import apply_move, update_incumbent
from scheduling.timetable.search.kernel.costs.count_limits import count_in_windows
from scheduling.timetable.search.kernel.costs.pairs import pair_cost
from scheduling.timetable.search.kernel.costs.seating import force_seat
from scheduling.timetable.search.kernel.costs.ties import tie_cost
from scheduling.timetable.search.kernel.delta_estimate import estimate_delta
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.exchange import exchange, reorder
from scheduling.timetable.search.kernel.moves.move import begin_move, best_room
from scheduling.timetable.search.kernel.moves.partners import bring_partners
from scheduling.timetable.search.kernel.moves.parts import keep_parts_in_order
from scheduling.timetable.search.kernel.moves.rows import exchange_rows
from scheduling.timetable.search.kernel.moves.sweep import continue_sweep, start_sweep
from scheduling.timetable.search.kernel.moves.talks import (
    any_movable,
    any_room,
    any_slot,
    change_volunteer,
    ejection_chain,
    follow_audience,
    go_home,
    join_run,
    kempe_chain,
    swap_rooms,
    swap_times,
)
from scheduling.timetable.search.kernel.moves.tracks import rearrange_sessions, swap_sessions, within_track
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.rng import draw_threshold, one_in, random_below
from scheduling.timetable.search.kernel.state import MOVES_ACCEPTED, STEPS_SPENT, State


class MoveKind(IntEnum):
    """The neighbourhoods. Each starts from one meeting drawn at random, except `SEAT`."""

    SWEEP = 0
    """Scan all of the meeting's swaps and slots by their estimates."""
    ANYWHERE = 1
    """Move it to a random place, by an ejection chain."""
    ROOM = 2
    """Move it to another room at the same time, by an ejection chain."""
    TIMES = 3
    """Swap two ranges of slots in all rooms."""
    STRETCH = 4
    """Swap two ranges of slots, each in one room."""
    KEMPE = 5
    """Swap a Kempe chain between two slots."""
    FOLLOW = 6
    """Move it into the session of a talk with which it shares audience."""
    RUN = 7
    """Move all parts of its run to the times of another run."""
    VOLUNTEER = 8
    """Give its run another volunteer, half the time with a new place."""
    SEAT = 9
    """Seat a random wish in a random run of its talk."""
    WITHIN_TRACK = 10
    """Insert it beside another talk of its track, or swap the two."""
    SESSION = 11
    """Swap its session with another."""
    SESSIONS = 12
    """Permute several sessions, or lay out its track anew."""
    HOME = 13
    """Move a meeting back to its place in the earlier timetable."""
    EXCHANGE = 14
    """Exchange it and its neighbours with talks of another session, pushing the rest aside."""
    REORDER = 15
    """Give it another position in its session."""
    ROWS = 16
    """Exchange what all rooms hold beside it with another such row."""


@compiled
def _pick_meeting(model: KernelModel, state: State) -> int:
    """Draw a movable meeting, with a bias towards the unplaced and towards those with an estimated cost."""
    at = random_below(state, len(model.movable))
    if state.totals.unplaced and one_in(state, PARAMS.unplaced_odds):
        for _ in range(min(len(model.movable), PARAMS.unplaced_scan)):
            if state.slot[model.movable[at]] < 0:
                break
            at = at + 1 if at + 1 < len(model.movable) else 0
    meeting = model.movable[at]
    for _ in range(state.totals.pick_retries):
        if state.own_estimate[meeting] or state.slot[meeting] < 0:
            break
        meeting = any_movable(model, state)
    return meeting


@compiled
def _unestimated_violations(model: KernelModel, state: State, meeting: int) -> int:
    """Return about how many hard ties, pairs and count limits a meeting violates. The estimate knows few of those."""
    if state.slot[meeting] < 0:
        return 0
    cost = tie_cost(model, state, meeting) + pair_cost(model, state, meeting)
    if model.window_counts:
        count_in_windows(model, state, meeting, -1)
        cost += count_in_windows(model, state, meeting, 1)
    return max(0, cost // FORBIDDEN)


@compiled
def _pick_violator(model: KernelModel, state: State, meeting: int) -> tuple[int, float]:
    """Look at a few meetings for one with such violations, and return it with their penalty; or else `meeting`."""
    for _ in range(PARAMS.violator_tries):
        other = any_movable(model, state)
        violations = _unestimated_violations(model, state, other)
        if violations:
            return other, violations * state.totals.penalty
    return meeting, 0.0


@compiled
def _propose(model: KernelModel, state: State, kind: int, meeting: int) -> bool:
    """Build a move of the given kind around a meeting, and return whether there is one.

    Most kinds need a placed meeting. For an unplaced one they fall back on an ejection chain to a random place.
    """
    if kind == MoveKind.WITHIN_TRACK:
        return within_track(model, state, meeting)
    if kind == MoveKind.SESSIONS:
        return rearrange_sessions(model, state, meeting)
    if kind == MoveKind.EXCHANGE:
        slot = any_slot(model, state, meeting)
        return exchange(model, state, meeting, slot, any_room(model, state, meeting, slot))
    if state.slot[meeting] >= 0:
        if kind == MoveKind.ROWS:
            return exchange_rows(model, state, meeting)
        if kind == MoveKind.REORDER:
            return reorder(model, state, meeting)
        if kind == MoveKind.SESSION:
            return swap_sessions(model, state, meeting)
        if kind == MoveKind.TIMES:
            return swap_times(model, state, meeting)
        if kind == MoveKind.STRETCH:
            return swap_rooms(model, state, meeting)
        if kind == MoveKind.KEMPE:
            return kempe_chain(model, state, meeting)
        if kind == MoveKind.FOLLOW:
            return follow_audience(model, state, meeting)
        if kind == MoveKind.HOME:
            return go_home(model, state, meeting)
        if kind == MoveKind.RUN:
            return join_run(model, state, meeting)
        if kind == MoveKind.VOLUNTEER and one_in(state, 2):
            return change_volunteer(model, state, meeting)
    slot = (
        state.slot[meeting] if kind == MoveKind.ROOM and state.slot[meeting] >= 0 else any_slot(model, state, meeting)
    )
    room = best_room(model, state, meeting, slot, -1) if one_in(state, 4) else -1
    if room < 0:
        room = any_room(model, state, meeting, slot)
    if not ejection_chain(model, state, meeting, slot, room, one_in(state, 4)):
        return False
    if kind == MoveKind.VOLUNTEER or state.slot[meeting] < 0:
        change_volunteer(model, state, meeting)
    return True


@compiled
def _propose_seat(model: KernelModel, state: State) -> int:
    """Try to seat a random wish in a random run of its talk, and return the change in cost."""
    wish = random_below(state, len(state.seat))
    talk = model.wish_talk[wish]
    run = model.first_run[talk] + random_below(state, model.first_run[talk + 1] - model.first_run[talk])
    return force_seat(model, state, wish, run)


@compiled
def take_steps(model: KernelModel, state: State, steps: int) -> None:
    """Anneal at the current temperature for about so many steps, or until the incumbent meets `totals.target_cost`."""
    totals = state.totals
    last_step, counted_steps = totals.steps + steps, totals.steps
    totals.sweep_left, kind, relief = 0, 0, 0.0
    has_ties = len(model.tie) > 0 or model.window_counts > 0
    update_incumbent(model, state)
    while totals.steps < last_step and (totals.best_broken or totals.best_cost > totals.target_cost):
        state.move_stats[kind, STEPS_SPENT] += totals.steps - counted_steps
        counted_steps = totals.steps
        totals.steps += 1

        # Propose. A sweep goes on from step to step, until it ends or one of its moves is accepted.
        seat_change = 0
        if totals.sweep_left <= 0:
            kind = state.move_mix[random_below(state, len(state.move_mix))]
            meeting, relief = _pick_meeting(model, state), 0.0
            if has_ties and totals.broken > totals.unplaced and one_in(state, PARAMS.violator_odds):
                meeting, relief = _pick_violator(model, state, meeting)
            if kind == MoveKind.SWEEP and state.slot[meeting] >= 0:
                start_sweep(model, state, meeting, state.slack[kind] + relief)
        if totals.sweep_left > 0:
            if not continue_sweep(model, state):
                continue
        else:
            begin_move(state)
            totals.threshold = draw_threshold(state)
            if kind == MoveKind.SEAT:
                seat_change = _propose_seat(model, state)
                if not totals.seat_log_size:
                    continue
            elif not _propose(model, state, kind, meeting):
                continue

        if len(model.tie) and not one_in(state, PARAMS.lone_move_odds) and not bring_partners(model, state):
            continue
        if len(model.run_seats) < model.meetings and not keep_parts_in_order(model, state):
            continue

        # Filter. The estimate knows nothing of seats and volunteers, so their moves always pass.
        estimated = estimate_delta(model, state) if totals.move_size and totals.changed_run < 0 else 0.0
        excess = estimated - relief - totals.threshold
        if excess > state.slack[kind] and not one_in(state, PARAMS.unfiltered_odds):
            continue

        # Evaluate.
        totals.steps += 1 + totals.move_size
        accepted, change = apply_move(model, state, seat_change, True)
        if accepted:
            totals.sweep_left = 0
            if change:
                state.move_stats[kind, MOVES_ACCEPTED] += 1
                _adjust_slack(state, kind, excess)
                if 0 < change < FORBIDDEN // 2:
                    totals.uphill_moves += 1
                    totals.uphill_sum += change
                update_incumbent(model, state)


@compiled
def _adjust_slack(state: State, kind: int, excess: float) -> None:
    """Adapt a kind's slack to an accepted move whose estimate was `excess` above its threshold."""
    if 2 * excess > state.slack[kind]:
        state.slack[kind] = min(max(state.slack[kind] * PARAMS.slack_growth, excess * PARAMS.slack_catch_up), FORBIDDEN)
    else:
        state.slack[kind] = max(state.slack[kind] * PARAMS.slack_decay, state.totals.min_slack)
