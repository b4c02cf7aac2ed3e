"""What the compiled search reads: the shapes as flat arrays, shared by all threads. `tables.py` fills it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.index import Flags, Ints

Guide = NDArray[np.int32]
ESTIMATE_FORBIDDEN = 1 << 22
"""What a broken hard rule adds to the guide, whose other entries are scaled to stay well below it."""


class KernelModel(NamedTuple):
    """Names are those of `Index` and `CostModel`. Item n has the rows `x[x_from[n] : x_from[n + 1]]` of table `x`."""

    meetings: int
    slots: int
    rooms: int
    periods: int
    slot_period: Ints
    slot_tick: Ints
    slot_day: Ints
    slot_begins: Ints
    first_slot: Ints
    first_run: Ints
    first_meeting: Ints
    meeting_run: Ints
    meeting_talk: Ints
    meeting_track: Ints
    meeting_length: Ints
    length_ends: Ints
    length_end_tick: Ints
    length_span: Ints

    slot_cost: Ints
    room_cost: Ints
    room_open: Flags
    home_tick: Ints
    home_slot: Ints
    home_room: Ints
    move_cost: Ints
    absence: Ints
    """By meeting: as how many broken hard rules it counts while it is unplaced."""
    is_plenary: Flags
    is_poster: Flags
    room_shares: Ints
    posters: Ints
    """The meetings that are `is_poster`."""
    plenaries: Ints
    """Those that are `is_plenary`."""
    movable: Ints
    choice_from: Ints
    choice: Ints
    """By meeting: the slots that it may take."""

    overlap_unit: int
    overlap: NDArray[np.int16]
    """By two meetings, in units, with two last columns of 0 for empty and shared rooms. May be empty."""
    link_from: Ints
    link: Ints
    """All other pairs, by meeting: other meeting, relation, price, and 1 if this one is the pair's first."""
    rival_from: Ints
    rival: Ints
    """By talk: other talk, and the price if they are inseparable."""
    same_day: int

    giver_from: Ints
    giver: Ints
    """By meeting: the presenters for whom there is something to check."""
    duty_from: Ints
    duty: Ints
    """By person: meeting, and the offer under which they give it, or -1."""
    offer_from: Ints
    offer_person: Ints
    offer_slot_cost: Ints
    offer_room_cost: Ints
    most_runs: Ints
    volunteer_load: int
    changeover: int

    by_session: bool
    """Whether anything about sessions or tracks has a price."""
    session_cost: Ints
    track_period_cost: Ints
    track_room_cost: Ints
    track_pair_cost: Ints
    has_similar: Flags
    has_order: Flags
    member_from: Ints
    member: Ints
    """By track: its meetings."""
    mixed: int
    parallel: int
    track_rooms: int
    scattered: int
    uneven_sessions: int
    uneven_periods: int
    gaps: int
    pause: Flags
    neighbours: Ints
    """By slot: the slots before and after it in its period, passing over pauses; or -1."""
    bunching: int
    """For each two sessions in one period, which spreads them evenly."""
    compared: Flags
    position: Ints
    misplaced: int

    by_itinerary: bool
    sectioned: bool
    missed: int
    hops: int
    overflow: int
    crowding: int
    """For each two people seated in one run, which evens out a talk's sections."""
    head_cost: Ints
    room_capacity: Ints
    run_seats: Ints
    wish_from: Ints
    """Wishes are sorted by person."""
    wish_person: Ints
    wish_talk: Ints
    wish_weight: Ints
    demand_from: Ints
    demand: Ints
    """By talk: its wishes."""
    watcher_from: Ints
    watcher: Ints
    """By talk: the people whose itinerary it can change."""
    away_from: Ints
    away: Ints
    plain_weight: Ints
    """By person: the weight of each wish if all are alike, one tick long, and nothing else hinders them; or 0."""
    slot_block: Ints
    block_from: Ints
    """Blocks are ranges of ticks between which itineraries are independent."""
    stake: NDArray[np.float64]
    """By meeting: about the most that attendance can gain when it moves."""

    uses_estimates: bool
    estimate_scale: float
    pair_estimate: Guide
    common_audience: NDArray[np.int16]
    """By two meetings: their common audience, who may hop if they are in one period and two rooms. Or empty."""
    hop_price: float
    slot_estimate: Guide
    end_tick_at: Guide
    """By slot and meeting: its end tick."""
    shortest_end: Ints
    """By slot: the least end tick."""
    near_from: Ints
    near: Ints
    """By slot: the slots whose meetings can overlap one that begins there."""
