"""The annealing loop: draw a kind of move, put one together, estimate it, and price it if that looks promising."""

from enum import IntEnum

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.search.kernel.apply_move import attempt, remember
from scheduling.timetable.search.kernel.costs.seating import force_seat
from scheduling.timetable.search.kernel.delta_estimate import estimate
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.moves.move import begin, best_room
from scheduling.timetable.search.kernel.moves.sweep import continue_sweep, start_sweep
from scheduling.timetable.search.kernel.moves.talks import (
    any_movable,
    any_room,
    any_slot,
    change_volunteer,
    exchange,
    follow_audience,
    go_home,
    join_run,
    kempe_chain,
    swap_rooms,
    swap_times,
)
from scheduling.timetable.search.kernel.moves.tracks import rearrange_sessions, swap_sessions, within_track
from scheduling.timetable.search.kernel.rng import below, one_in, tolerance
from scheduling.timetable.search.kernel.state import State


class Kind(IntEnum):
    SWEEP = 0
    ANYWHERE = 1
    ROOM = 2
    TIMES = 3
    STRETCH = 4
    KEMPE = 5
    FOLLOW = 6
    RUN = 7
    VOLUNTEER = 8
    SEAT = 9
    WITHIN_TRACK = 10
    SESSION = 11
    SESSIONS = 12
    HOME = 13


_UNCHECKED = 64
"""One move in so many is priced whatever its estimate, so that the slack can find out that it is too small."""


@compiled
def _pick(m: KernelModel, s: State) -> int:
    """Any meeting that can move, with a leaning towards the unplaced and towards those that the guide finds costly."""
    at = below(s, len(m.movable))
    if s.totals.unplaced and one_in(s, 4):
        for _ in range(min(len(m.movable), 64)):
            if s.slot[m.movable[at]] < 0:
                break
            at = at + 1 if at + 1 < len(m.movable) else 0
    meeting = m.movable[at]
    for _ in range(s.totals.pick_retries):
        if s.own_estimate[meeting] or s.slot[meeting] < 0:
            break
        meeting = any_movable(m, s)
    return meeting


@compiled
def _propose(m: KernelModel, s: State, kind: int, meeting: int) -> bool:
    if kind == Kind.WITHIN_TRACK:
        return within_track(m, s, meeting)
    if kind == Kind.SESSIONS:
        return rearrange_sessions(m, s, meeting)
    if s.slot[meeting] >= 0:
        if kind == Kind.SESSION:
            return swap_sessions(m, s, meeting)
        if kind == Kind.TIMES:
            return swap_times(m, s, meeting)
        if kind == Kind.STRETCH:
            return swap_rooms(m, s, meeting)
        if kind == Kind.KEMPE:
            return kempe_chain(m, s, meeting)
        if kind == Kind.FOLLOW:
            return follow_audience(m, s, meeting)
        if kind == Kind.HOME:
            return go_home(m, s, meeting)
        if kind == Kind.RUN:
            return join_run(m, s, meeting)
        if kind == Kind.VOLUNTEER and one_in(s, 2):
            return change_volunteer(m, s, meeting)
    slot = s.slot[meeting] if kind == Kind.ROOM and s.slot[meeting] >= 0 else any_slot(m, s, meeting)
    room = best_room(m, s, meeting, slot, -1) if one_in(s, 4) else -1
    if not exchange(m, s, meeting, slot, room if room >= 0 else any_room(m, s, meeting, slot), one_in(s, 4)):
        return False
    if kind == Kind.VOLUNTEER or s.slot[meeting] < 0:
        change_volunteer(m, s, meeting)
    return True


@compiled
def take_steps(m: KernelModel, s: State, steps: int) -> None:
    """Stops early at a timetable that costs no more than `totals.target_cost`."""
    totals = s.totals
    steps += totals.steps
    totals.left, kind, counted = 0, 0, totals.steps
    remember(m, s)
    while totals.steps < steps and (totals.best_broken or totals.best_cost > totals.target_cost):
        s.move_stats[kind, 0] += totals.steps - counted
        counted = totals.steps
        totals.steps += 1
        kind, seat_change = 0 if totals.left > 0 else s.move_mix[below(s, len(s.move_mix))], 0
        if totals.left <= 0:
            meeting = _pick(m, s)
            if kind == Kind.SWEEP and s.slot[meeting] >= 0:
                start_sweep(m, s, meeting, s.slack[kind])
        if totals.left > 0:
            if not continue_sweep(m, s):
                continue
        else:
            begin(s)
            totals.threshold = tolerance(s)
            if kind == Kind.SEAT:
                wish = below(s, len(s.seat))
                first = m.first_run[m.wish_talk[wish]]
                seat_change = force_seat(m, s, wish, first + below(s, m.first_run[m.wish_talk[wish] + 1] - first))
                if not totals.seat_notes:
                    continue
            elif not _propose(m, s, kind, meeting):
                continue
        excess = estimate(m, s) - totals.threshold if totals.size and totals.changed_run < 0 else -totals.threshold
        if excess > s.slack[kind] and not one_in(s, _UNCHECKED):
            continue
        totals.steps += 1 + totals.size
        taken, change = attempt(m, s, seat_change, True)
        if taken:
            totals.left = 0
            if change:
                s.move_stats[kind, 1] += 1
                _adjust_slack(s, kind, excess)
                if 0 < change < FORBIDDEN // 2:
                    totals.uphill_moves += 1
                    totals.uphill_sum += change
                remember(m, s)


@compiled
def _adjust_slack(s: State, kind: int, excess: float) -> None:
    """It settles where one move in twenty that are taken needs more than half of it."""
    if 2 * excess > s.slack[kind]:
        s.slack[kind] = min(max(s.slack[kind] * 1.1, excess / 4), FORBIDDEN)
    else:
        s.slack[kind] = max(s.slack[kind] * 0.995, s.totals.min_slack)
