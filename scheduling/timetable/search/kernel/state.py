"""What one thread of the search changes: a timetable, the counts that evaluate it, and the move being tried."""

from typing import NamedTuple, get_type_hints

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.model.index import Ints
from scheduling.timetable.search.kernel.model import Estimates, KernelModel

EMPTY = -1
"""In `State.occupant`: the room is free."""
SHARED = -2
"""In `State.occupant`: the room holds posters."""
MAX_MOVE_KINDS = 24
"""The rows of the arrays that go by `MoveKind`."""
SWEEP_OFFSETS = 4096
"""The number of places in `State.sweep_thresholds` at which a sweep can start reading."""
WORD_BITS = 64
"""The ticks in one entry of `State.run_ticks`."""
_MOVE_MIX_SIZE = 256
_SEAT_LOG_ROWS_PER_WISH = 4
_SPARE_SEAT_LOG_ROWS = 256

# The columns of `move_stats`, `stops`, `itinerary_log` and `seat_log`.
STEPS_SPENT, MOVES_ACCEPTED = range(2)
STOP_MEETING, STOP_WEIGHT, STOP_MERIT = range(3)
LOGGED_BLOCK, LOGGED_PERSON, LOGGED_COST = range(3)
LOGGED_WISH, LOGGED_RUN = range(2)


class Totals:
    """The fields of the record that holds a state's single numbers.

    Compiled code cannot assign to a field of a tuple, but can to one of a NumPy record. This class is never
    instantiated: it gives that record its dtype, and describes it to readers and type checkers.
    """

    # Set from Python, between calls.
    temperature: float
    """The annealing temperature, in units of cost."""
    penalty: float
    """What one violated hard constraint weighs, in units of cost."""
    min_slack: float
    """The lower limit on `State.slack`."""
    pick_retries: int
    """How often to draw again when the meeting drawn has an estimated cost of 0."""
    target_cost: int
    """The search stops at a feasible timetable that costs no more than this."""

    # The score of the current timetable and of the incumbent.
    broken: int
    """The violations of hard constraints, unplaced meetings included."""
    cost: int
    """The cost of the soft constraints."""
    best_broken: int
    """`broken` of the incumbent."""
    best_cost: int
    """`cost` of the incumbent."""
    unplaced: int
    """The number of unplaced meetings."""
    unseated: int
    """The weight of the wishes without a seat."""

    # Counters.
    random: np.uint64
    """The state of the random number generator."""
    steps: int
    """The work done: a step for each move proposed, and more for each one evaluated exactly."""
    uphill_moves: int
    """The accepted moves that raised the cost and violated no more hard constraints."""
    uphill_sum: float
    """The sum of those rises."""

    # The move being tried.
    stamp: int
    """The move's serial number. An entry of a stamp array is marked if it equals this, so none needs clearing."""
    move_size: int
    """The number of meetings in the move."""
    threshold: float
    """The move is accepted if it adds no more than this to the penalised cost."""
    changed_run: int
    """The run that gets another volunteer, or -1."""
    new_offer: int
    """That run's new offer; while the move is applied, its old one."""
    seat_log_size: int
    """The rows of `State.seat_log` in use."""
    itinerary_log_size: int
    """The rows of `State.itinerary_log` in use."""

    # The sweep in progress; see `moves/sweep.py`.
    sweep_meeting: int
    """The meeting whose moves are being scanned."""
    sweep_cursor: int
    """The next candidate."""
    sweep_left: int
    """The candidates still to scan, or 0 if there is no sweep."""
    sweep_offset: int
    """Where this sweep reads `State.sweep_thresholds` from."""


_TOTALS_DTYPE = np.dtype([(name, np.int64 if kind is int else kind) for name, kind in get_type_hints(Totals).items()])


class State(NamedTuple):
    """One thread's arrays. "By a and b" gives an array's axes, and a session is numbered period × rooms + room."""

    totals: Totals
    """The single numbers."""

    # Steering.
    move_mix: Ints
    """The kinds of move to draw from, each repeated in proportion to its probability."""
    slack: NDArray[np.float64]
    """By kind of move: how far its estimate may exceed the threshold and the move still be evaluated exactly."""
    move_stats: Ints
    """By kind of move: the steps spent on it, and its accepted moves that changed the cost."""
    slot_preference: Ints
    """By slot: its rank among equally cheap slots during construction, the lowest first."""

    # The current timetable.
    slot: Ints
    """By meeting: the slot at which it begins. This and the next three are -1 while it is unplaced."""
    room: Ints
    """By meeting: its room."""
    tick: Ints
    """By meeting: its first tick."""
    end_tick: Ints
    """By meeting: the tick after its last."""
    offer: Ints
    """By run: the volunteer's offer that it takes, or -1 if it has none."""
    seat: Ints
    """By wish: the run that it is seated in, or -1. It is empty unless the model is `sectioned`."""

    # The incumbent: the best timetable so far.
    best_slot: Ints
    """The incumbent's `slot`."""
    best_room: Ints
    """The incumbent's `room`."""
    best_offer: Ints
    """The incumbent's `offer`."""
    best_seat: Ints
    """The incumbent's `seat`."""

    # Counts for rooms and presenters.
    occupant: Ints
    """By tick and floor: the meeting that holds it, `EMPTY` or `SHARED`. See `floors.py`."""
    occupancy: Ints
    """By tick and floor: the number of posters there."""
    poster_room: Ints
    """By tick and floor: the room of those posters."""
    placed_parts: Ints
    """By run: the number of its meetings that are placed."""
    runs_given: Ints
    """By person: the runs with a placed meeting that they give. It is kept only for those who need checking."""
    runs_volunteered: Ints
    """By person: those of them that they give as a volunteer."""
    window_count: Ints
    """By count limit and window, flattened: the limit's meetings that are in the window."""

    # Counts for sessions and tracks, kept only if the model is `by_session`.
    session_size: Ints
    """By session: the number of its meetings."""
    session_tracks: Ints
    """By session: the number of tracks in it."""
    tick_starts: Ints
    """By tick: the number of meetings that begin then. It is kept only if `staggering` has a price."""
    session_slots: Ints
    """By session: the number of slots that its meetings take. This and the next are kept only if gaps have a price."""
    slot_use: Ints
    """By room and slot: the number of meetings that take it. A last column of 0 stands for slot -1."""
    session_track_size: NDArray[np.int32]
    """By session and track: the number of the track's meetings in it."""
    period_sessions: Ints
    """By period and track: the number of sessions that the track holds."""
    room_sessions: Ints
    """By room and track: the number of sessions that the track holds."""
    track_period_count: Ints
    """By track: the number of periods that it uses."""
    track_room_count: Ints
    """By track: the number of rooms that it uses."""
    track_order: Ints
    """`KernelModel.member`, with each track's meetings as `sort_track` last left them."""
    sort_key: Ints
    """By meeting: a number that sorts by session, slot and meeting, with the unplaced last."""
    track_cost: Ints
    """By track: the cost of the terms that look at the whole track."""
    new_track_cost: Ints
    """By track: that cost after the move being tried."""
    track_stamp: Ints
    """By track: the move's stamp once `new_track_cost` is computed, and its negative once the track is laid out."""
    period_cost: Ints
    """By period: the cost of its sessions' being uneven."""
    new_period_cost: Ints
    """By period: that cost after the move being tried."""
    period_stamp: Ints
    """By period: the move's stamp once `new_period_cost` is computed."""

    # Attendance.
    wished_rooms: Ints
    """By tick and person: a bit for each room with a talk that they wish for. Read for those with a uniform weight."""
    itinerary_cost: Ints
    """By block and person: the cost of their best itinerary, relative to their attending nothing."""
    itinerary_log: Ints
    """The undo log of `itinerary_cost`: block, person and earlier cost."""
    stops: Ints
    """Working space for one itinerary: meeting, weight, and the merit of the best itinerary that ends there."""
    audience: Ints
    """By run: the number of people seated in it."""
    run_ticks: Ints
    """By run and word: a bit for each tick that the run covers."""
    unseated_wishes: Ints
    """By person: the number of their wishes without a seat."""
    seat_log: Ints
    """The undo log of `seat`: wish and earlier run."""

    # The delta estimate, kept only if the model `uses_estimates`.
    estimate: Estimates
    """By slot and meeting: about what the meeting would cost there, with all others where they are."""
    own_estimate: Estimates
    """By meeting: its `estimate` where it is, plus its `room_estimate`; the most that moving it should save."""
    room_estimate: Estimates
    """By meeting: the price of its room."""
    period_audience: NDArray[np.int32]
    """By period and meeting: the sum of its `KernelModel.common_audience` with the meetings there."""
    session_audience: NDArray[np.int32]
    """By session and meeting: the same sum."""
    sweep_delta: Estimates
    """By slot: the estimated change if the sweep's meeting goes there, less the slack. The last entry is no slot."""
    sweep_thresholds: Estimates
    """Acceptance thresholds for the current temperature, drawn in advance so that a sweep needs no logarithms."""
    slot_index: NDArray[np.uint32]
    """`slot`, with the number of slots for unplaced. Being unsigned, it indexes without a check for negatives."""

    # The move being tried. The first `totals.move_size` entries of the first five arrays describe it.
    moved: Ints
    """The meetings that move."""
    to_slot: Ints
    """Their new slots, with -1 to unplace one."""
    to_room: Ints
    """Their new rooms."""
    from_slot: Ints
    """Their old slots."""
    from_room: Ints
    """Their old rooms."""
    stamp: Ints
    """By meeting: the move's stamp if it is in the move."""

    # Working space for building a move.
    listed: Ints
    """A list of meetings, whose length its user keeps."""
    lineup: Ints
    """Two more such lists, for the sessions of an exchange."""
    wanted_slot: Ints
    """The slots at which the `listed` meetings of an exchange should begin."""
    session_source: Ints
    """By session: the session whose talks are to come here. Between moves it is the session itself."""
    session_target: Ints
    """By session: the session to which its talks are to go; the inverse of `session_source`."""
    swapped_sessions: Ints
    """A list of the sessions whose source and target have been changed."""
    claim_stamp: Ints
    """By session: the move's stamp if a track that is being laid out has claimed it."""
    claimed_sessions: Ints
    """A sorted list of the sessions that this track has claimed."""
    filled_slots: Ints
    """By claimed session: the number of slots filled so far."""


def _zeros(*shape: int) -> Ints:
    return np.zeros(shape, np.int64)


def _unset(*shape: int) -> Ints:
    return np.full(shape, -1, np.int64)


def _empty_totals(model: KernelModel, seed: int) -> Totals:
    totals: Totals = np.zeros(1, _TOTALS_DTYPE).view(np.recarray)[0]
    totals.random = np.random.SeedSequence(seed).generate_state(1, np.uint64)[0]
    totals.unplaced, totals.unseated = model.meetings, int(model.wish_weight.sum())
    everything = int(model.unplaced_violations.sum()) * FORBIDDEN + model.missed * int(totals.unseated)
    totals.broken, totals.cost = divmod(everything, FORBIDDEN)
    totals.best_broken = totals.broken + 1  # There is no incumbent yet.
    return totals


def empty_state(model: KernelModel, seed: int) -> State:
    """Return a state in which nothing is placed, every wish is missed, and each run takes its first offer."""
    meetings, runs, people = model.meetings, len(model.run_seats), len(model.most_runs)
    ticks, tracks, sessions = int(model.block_from[-1]), len(model.has_order), model.periods * model.rooms
    blocks = len(model.block_from) - 1
    wishes = len(model.wish_talk) if model.sectioned else 0
    most_wishes = int(np.diff(model.wish_from).max(initial=0))
    most_parts = int(np.diff(model.first_meeting).max(initial=0))
    itineraries = people if model.by_itinerary else 0
    offer = np.where(np.diff(model.offer_from) > 0, model.offer_from[:-1], -1)
    return State(
        totals=_empty_totals(model, seed),
        move_mix=_zeros(_MOVE_MIX_SIZE),
        slack=np.zeros(MAX_MOVE_KINDS),
        move_stats=_zeros(MAX_MOVE_KINDS, 2),
        slot_preference=_zeros(model.slots),
        slot=_unset(meetings),
        room=_unset(meetings),
        tick=_unset(meetings),
        end_tick=_unset(meetings),
        offer=offer,
        seat=_unset(wishes),
        best_slot=_unset(meetings),
        best_room=_unset(meetings),
        best_offer=offer.copy(),
        best_seat=_unset(wishes),
        occupant=np.full((ticks, model.rooms), EMPTY, np.int64),
        occupancy=_zeros(ticks, model.rooms),
        poster_room=_zeros(ticks, model.rooms),
        placed_parts=_zeros(runs),
        runs_given=_zeros(people),
        runs_volunteered=_zeros(people),
        window_count=_zeros(model.window_counts),
        session_size=_zeros(sessions),
        session_tracks=_zeros(sessions),
        tick_starts=_zeros(ticks),
        session_slots=_zeros(sessions),
        slot_use=_zeros(model.rooms, model.slots + 1),
        session_track_size=np.zeros((sessions if model.by_session else 0, tracks), np.int32),
        period_sessions=_zeros(model.periods, tracks),
        room_sessions=_zeros(model.rooms, tracks),
        track_period_count=_zeros(tracks),
        track_room_count=_zeros(tracks),
        track_order=model.member.copy(),
        sort_key=np.full(meetings, FORBIDDEN),
        track_cost=_zeros(tracks),
        new_track_cost=_zeros(tracks),
        track_stamp=_zeros(tracks),
        period_cost=_zeros(model.periods),
        new_period_cost=_zeros(model.periods),
        period_stamp=_zeros(model.periods),
        wished_rooms=_zeros(ticks, itineraries if model.uniform_weight.any() else 0),
        itinerary_cost=_zeros(blocks, itineraries),
        itinerary_log=_zeros(blocks * itineraries, 3),
        stops=_zeros(most_wishes * most_parts, 3),
        audience=_zeros(runs),
        run_ticks=_zeros(runs, ticks // WORD_BITS + 1),
        unseated_wishes=np.diff(model.wish_from),
        seat_log=_zeros(_SEAT_LOG_ROWS_PER_WISH * wishes + _SPARE_SEAT_LOG_ROWS, 2),
        estimate=model.slot_estimate.copy(),
        own_estimate=np.zeros(meetings, np.int32),
        room_estimate=np.zeros(meetings, np.int32),
        period_audience=np.zeros((model.periods, len(model.common_audience)), np.int32),
        session_audience=np.zeros((sessions, len(model.common_audience)), np.int32),
        sweep_delta=np.zeros(model.slots + 1, np.int32),
        sweep_thresholds=np.zeros(SWEEP_OFFSETS + max(meetings, model.slots), np.int32),
        slot_index=np.full(meetings, model.slots, np.uint32),
        moved=_zeros(meetings),
        to_slot=_zeros(meetings),
        to_room=_zeros(meetings),
        from_slot=_zeros(meetings),
        from_room=_zeros(meetings),
        stamp=_zeros(meetings),
        listed=_zeros(meetings + 1),
        lineup=_zeros(2, meetings + 1),
        wanted_slot=_zeros(meetings + 1),
        session_source=np.arange(sessions),
        session_target=np.arange(sessions),
        swapped_sessions=_zeros(2 * sessions + 2),
        claim_stamp=_zeros(sessions),
        claimed_sessions=_zeros(sessions),
        filled_slots=_zeros(sessions),
    )
