"""What one thread of the search changes: a timetable, the counts that price it, and the move being tried."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.model.index import Ints
from scheduling.timetable.search.kernel.model import Guide, KernelModel

EMPTY = -1
SHARED = -2
MOVE_KINDS = 16
NOISE = 4096

_NOW = np.dtype(
    [
        ("random", np.uint64),
        ("temperature", np.float64),
        ("penalty", np.float64),  # what a broken hard rule weighs for now
        ("uphill_sum", np.float64),  # the sum of all rises in cost
        ("min_slack", np.float64),
        ("threshold", np.float64),  # the move is taken if it adds no more than this
        *((name, np.int64) for name in ("broken", "cost", "best_broken", "best_cost", "unplaced", "unseated")),
        *((name, np.int64) for name in ("size", "stamp", "new_offer", "changed_run", "seat_notes", "route_notes")),
        *(
            (name, np.int64)
            for name in (
                "swept",
                "cursor",
                "left",
                "noise_from",
                "steps",
                "uphill_moves",
                "pick_retries",
                "target_cost",
            )
        ),
    ]
)


class State(NamedTuple):
    totals: Any
    """The single numbers, as a record that compiled code can write to."""
    move_mix: Ints
    """Kinds of move, each as often as it is to be drawn."""
    slack: NDArray[np.float64]
    """By kind of move: how far an estimate may lie above the threshold and the move still be priced."""
    move_stats: Ints
    """By kind of move: the steps spent, and the moves taken that changed the cost."""
    slot_preference: Ints
    """By slot: which to prefer among equals while building, the lowest first."""

    slot: Ints
    room: Ints
    tick: Ints
    end_tick: Ints
    offer: Ints
    seat: Ints
    best_slot: Ints
    best_room: Ints
    best_offer: Ints
    best_seat: Ints

    holder: Ints
    """By tick and room: a meeting, `EMPTY` or `SHARED`."""
    sharers: Ints
    placed_parts: Ints
    runs_given: Ints
    runs_taken: Ints

    session_size: Ints
    """A session is numbered period × rooms + room."""
    session_tracks: Ints
    open_sessions: Ints
    """By period."""
    taken_slots: Ints
    """By session."""
    taken: Ints
    """By room and slot: the meetings that take it. The last column stays 0."""
    held: NDArray[np.int32]
    """By session and track: its meetings."""
    period_sessions: Ints
    room_sessions: Ints
    track_periods: Ints
    track_rooms: Ints
    sequence: Ints
    """`KernelModel.member`, with each track's meetings in about the order of the timetable."""
    rank: Ints
    track_cost: Ints
    new_track_cost: Ints
    track_stamp: Ints
    period_cost: Ints
    new_period_cost: Ints
    period_stamp: Ints

    wished_rooms: Ints
    """By tick and plain person: a bit for each room with a talk that they wish."""
    route_cost: Ints
    """By block and person."""
    route_note: Ints
    stops: Ints
    audience: Ints
    run_ticks: Ints
    """By run: a bit for each tick that it covers."""
    lacking: Ints
    seat_note: Ints

    estimate: Guide
    """By slot and meeting: about what it would cost there, with all others where they are."""
    own_estimate: Guide
    """What it costs where it is, with the price of its room, which a move may save."""
    room_price: Guide
    in_period: Guide
    in_session: Guide
    """By period or session, and meeting: the sum of `KernelModel.common_audience` over the meetings there."""
    gain: Guide
    sweep_thresholds: Guide
    column: NDArray[np.uint32]
    """`slot`, with one past the last for unplaced."""

    moved: Ints
    to_slot: Ints
    to_room: Ints
    from_slot: Ints
    from_room: Ints
    stamp: Ints
    listed: Ints
    source: Ints
    target: Ints
    traded: Ints
    claimed: Ints
    claims: Ints
    filled: Ints


def _zeros(*shape: int) -> Ints:
    return np.zeros(shape, np.int64)


def _none(*shape: int) -> Ints:
    return np.full(shape, -1, np.int64)


def empty_state(m: KernelModel, seed: int) -> State:
    """Nothing is placed, and every wish is missed."""
    meetings, runs, people = m.meetings, len(m.run_seats), len(m.most_runs)
    ticks, tracks, sessions = int(m.block_from[-1]), len(m.has_order), m.periods * m.rooms
    wishes = len(m.wish_talk) if m.sectioned else 0
    most_wishes = int(np.diff(m.wish_from).max(initial=0))
    most_parts = int(np.diff(m.first_meeting).max(initial=0))
    routed = people if m.by_itinerary else 0
    totals = np.zeros(1, _NOW).view(np.recarray)[0]
    totals.random = np.random.SeedSequence(seed).generate_state(1, np.uint64)[0]
    totals.unplaced, totals.unseated = meetings, m.wish_weight.sum()
    totals.broken, totals.cost = divmod(int(m.absence.sum()) * FORBIDDEN + m.missed * int(totals.unseated), FORBIDDEN)
    totals.best_broken = totals.broken + 1
    offer = np.where(np.diff(m.offer_from) > 0, m.offer_from[:-1], -1)
    return State(
        totals=totals,
        move_mix=_zeros(256),
        slack=np.zeros(MOVE_KINDS),
        slot_preference=_zeros(m.slots),
        move_stats=_zeros(MOVE_KINDS, 2),
        **{name: _none(meetings) for name in ("slot", "room", "tick", "end_tick", "best_slot", "best_room")},
        offer=offer,
        seat=_none(wishes),
        best_offer=offer.copy(),
        best_seat=_none(wishes),
        holder=_none(ticks, m.rooms),
        sharers=_zeros(ticks, m.rooms),
        placed_parts=_zeros(runs),
        runs_given=_zeros(people),
        runs_taken=_zeros(people),
        **{name: _zeros(sessions) for name in ("session_size", "session_tracks", "claimed", "claims", "filled")},
        held=np.zeros((sessions if m.by_session else 0, tracks), np.int32),
        open_sessions=_zeros(m.periods),
        taken_slots=_zeros(sessions),
        taken=_zeros(m.rooms, m.slots + 1),
        period_sessions=_zeros(m.periods, tracks),
        room_sessions=_zeros(m.rooms, tracks),
        **{name: _zeros(tracks) for name in ("track_periods", "track_rooms", "track_stamp")},
        track_cost=_zeros(tracks),
        new_track_cost=_zeros(tracks),
        sequence=m.member.copy(),
        **{name: _zeros(m.periods) for name in ("period_cost", "new_period_cost", "period_stamp")},
        wished_rooms=_zeros(ticks, routed if m.plain_weight.any() else 0),
        route_cost=_zeros(len(m.block_from) - 1, routed),
        route_note=_zeros(routed * (len(m.block_from) - 1), 3),
        stops=_zeros(most_wishes * most_parts, 3),
        audience=_zeros(runs),
        run_ticks=_zeros(runs, ticks // 64 + 1),
        lacking=np.diff(m.wish_from),
        seat_note=_zeros(4 * wishes + 256, 2),
        estimate=m.slot_estimate.copy(),
        own_estimate=np.zeros(meetings, np.int32),
        room_price=np.zeros(meetings, np.int32),
        in_period=np.zeros((m.periods, len(m.common_audience)), np.int32),
        in_session=np.zeros((sessions, len(m.common_audience)), np.int32),
        gain=np.zeros(m.slots + 1, np.int32),
        sweep_thresholds=np.zeros(NOISE + max(meetings, m.slots), np.int32),
        column=np.full(meetings, m.slots, np.uint32),
        **{name: _zeros(meetings) for name in ("moved", "to_slot", "to_room", "from_slot", "from_room", "stamp")},
        rank=np.full(meetings, FORBIDDEN),
        listed=_zeros(meetings + 1),
        source=np.arange(sessions),
        target=np.arange(sessions),
        traded=_zeros(2 * sessions + 2),
    )
