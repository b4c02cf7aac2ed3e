"""The problem as the compiled search reads it: flat arrays that all threads share. `tables/` builds it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduling.timetable.model.index import Flags, Ints

Estimates = NDArray[np.int32]
"""Approximate costs in estimate units, of which `KernelModel.estimate_scale` make one unit of cost."""
ESTIMATE_FORBIDDEN = 1 << 22
"""A violated hard constraint in estimate units. Soft costs are scaled to stay well below it."""

# The columns of the tables with these names.
LINK_OTHER, LINK_RELATION, LINK_PRICE, LINK_IS_FIRST = range(4)
TIE_OTHER, TIE_KIND, TIE_PRICE, TIE_IS_FIRST, TIE_SECONDS = range(5)
TALK_PAIR_OTHER, TALK_PAIR_PRICE = range(2)
DUTY_MEETING, DUTY_OFFER = range(2)
AWAY_START, AWAY_END = range(2)
SLOT_BEFORE, SLOT_AFTER = range(2)  # Of `neighbours`.

IS_LIMITED, COVERS, NEEDS_COVER = range(3)
"""The roles of a row of `limit`: in a `CountLimit`, or among the `meetings` or the `others` of a `Coverage`."""


class KernelModel(NamedTuple):
    """A `CostModel` and its `Index` as arrays and numbers. A field that has the name of one of theirs means the same.

    "By a and b" gives an array's axes. Lists of different lengths are stored as compressed sparse rows: item n has
    the rows `x[x_from[n] : x_from[n + 1]]` of table `x`. A price of `FORBIDDEN` or more is a hard constraint.
    """

    # Sizes, times and numbering.
    meetings: int
    """The number of meetings."""
    slots: int
    """The number of slots, over all periods."""
    rooms: int
    """The number of rooms."""
    periods: int
    """The number of periods."""
    slot_period: Ints
    """By slot: its period."""
    slot_tick: Ints
    """By slot: the tick at which it begins. Here ticks may be fewer than the index's; see `tables/ticks.py`."""
    slot_day: Ints
    """By slot: its day."""
    slot_begins: Ints
    """By slot: its start in seconds."""
    first_slot: Ints
    """By period: its first slot. Like the next two, it ends with the total, so that entry n + 1 closes range n."""
    first_run: Ints
    """By talk: its first run."""
    first_meeting: Ints
    """By run: its first meeting."""
    meeting_run: Ints
    """By meeting: its run."""
    meeting_talk: Ints
    """By meeting: its talk."""
    meeting_track: Ints
    """By meeting: its track, or -1."""
    meeting_length: Ints
    """By meeting: its length class. Meetings of one class are equally long in every period."""
    length_ends: Ints
    """By length class and starting slot: the end in seconds."""
    length_end_tick: Ints
    """By length class and starting slot: the first tick that is no longer covered."""
    length_span: Ints
    """By length class and starting slot: the number of slots taken."""

    # Terms of one meeting.
    slot_cost: Ints
    """By meeting and slot: the price of beginning there; `FORBIDDEN` also where no room could take it."""
    room_cost: Ints
    """By meeting and room: the price of being there."""
    room_open: Flags
    """By length class, slot and room: whether the room is open for the whole meeting."""
    home_tick: Ints
    """By meeting: its tick in the earlier timetable that the answer should stay close to, or -1."""
    home_slot: Ints
    """By meeting: a slot that it may take at its `home_tick`, or -1."""
    home_room: Ints
    """By meeting: its room in the earlier timetable, or -1."""
    move_cost: Ints
    """By meeting: the price of any place but its home."""
    unplaced_violations: Ints
    """By meeting: how many violated hard constraints it counts as while it is unplaced."""
    is_plenary: Flags
    """By meeting: whether no other may overlap it, as for a plenary."""
    is_poster: Flags
    """By meeting: whether it can share a room with others that can, as posters do."""
    room_shares: Ints
    """By room: the most posters at one tick."""
    open_in_plenary: Flags
    """By room: whether its meetings may overlap a plenary."""
    room_floors: Flags
    """By room and floor: whether the room takes it. Floors are numbered as their rooms; see `Holding`."""
    floor_from: Ints
    """By room: its first row of `floor`."""
    floor: Ints
    """The floors that a room takes."""
    floor_layer: Ints
    """By floor: the layer of the two tables below for its turnover time."""
    room_layer: Ints
    """By room: the layer for the longest turnover time among its floors."""
    held_end_tick: Ints
    """By layer, length class and starting slot: the first tick at which the floor is free again."""
    held_span: Ints
    """By layer, length class and starting slot: the number of slots held within the period."""
    period_turnover: Ints
    """By period: the most slots that a turnover takes."""
    plain_rooms: bool
    """Whether each meeting holds only its own room, and only while it lasts."""
    posters: Ints
    """The meetings that share rooms."""
    plenaries: Ints
    """The meetings that nothing may overlap."""
    movable: Ints
    """The meetings that have at least one allowed place."""
    choice_from: Ints
    """By meeting: its first row of `choice`."""
    choice: Ints
    """The slots that a meeting may take."""
    starts: Ints
    """The slots that any meeting may take."""

    # Terms of two meetings or talks.
    overlap_unit: int
    """The cost of one unit of `overlap`."""
    overlap: NDArray[np.int16]
    """By two meetings: the price of their overlapping, in units. It has no rows if no pair has such a price.

    Two last columns of 0 let a row be indexed by `EMPTY` and `SHARED`.
    """
    link_from: Ints
    """By meeting: its first row of `link`."""
    link: Ints
    """The pairs that `overlap` cannot hold: other meeting, `Relation`, price, and 1 if this is the pair's first."""
    tie_from: Ints
    """By meeting: its first row of `tie`."""
    tie: Ints
    """The tied pairs: other meeting, `TieKind`, price, 1 if this is the pair's first, and the tie's seconds."""
    turnover: Ints
    """By room: the seconds between two meetings that follow straight after one another."""
    talk_pair_from: Ints
    """By talk: its first row of `talk_pair`."""
    talk_pair: Ints
    """Another talk, and the price if every run of the one clashes with every run of the other."""
    same_day: int
    """The price of each part of a run that is on the same day as an earlier one."""

    # Presenters. An offer is a volunteer for a run; a run that has offers takes exactly one.
    presenter_from: Ints
    """By meeting: its first row of `presenter`."""
    presenter: Ints
    """The fixed presenters of a meeting who have another duty or a limit, and so need checking."""
    duty_from: Ints
    """By person: their first row of `duty`."""
    duty: Ints
    """A meeting that a person may give, and the offer under which they do, or -1 if they always do."""
    offer_from: Ints
    """By run: its first offer."""
    offer_person: Ints
    """By offer: the volunteer."""
    offer_slot_cost: Ints
    """By offer, part and slot: the price of the volunteer's giving that part there."""
    offer_room_cost: Ints
    """By offer and room: the price of each part that the volunteer gives there."""
    most_runs: Ints
    """By person: the most runs that they may give."""
    volunteer_load: int
    """The price of each pair of runs that one person takes as a volunteer."""
    changeover: int
    """The seconds that a presenter needs between meetings in different rooms."""
    walking: int
    """The seconds that anyone needs between meetings on different sites."""
    room_site: Ints
    """By room: its site."""

    # Count limits.
    limit_from: Ints
    """By meeting: where its rows of `limit` begin."""
    limit: Ints
    """A row for each `CountLimit` or `Coverage` that a meeting is in: the volunteer who must give it for it to count,
    or -1; the most or least; the price; its first entry in `State.window_count`; its entry in `window_from` at slot 0;
    its role; and the number of windows. The counts of a coverage's `others` follow those of its `meetings`."""
    window_from: Ints
    """By set of windows, length and slot, flattened: where the rows of `window` begin."""
    window: Ints
    """The windows that a meeting of that length is in when it begins at that slot."""
    window_counts: int
    """The number of windows, summed over all limits."""

    # Sessions and tracks. A track holds a session if any of its meetings is in it.
    by_session: bool
    """Whether anything about sessions or tracks has a price. If not, the state does not count them."""
    session_cost: Ints
    """By period and room: the price of using the session at all."""
    track_period_cost: Ints
    """By track and period: the price of each session that the track holds then."""
    track_room_cost: Ints
    """By track and room: the price of each session that the track holds there."""
    track_pair_cost: Ints
    """By two tracks: the price of each pair of their sessions in parallel."""
    has_similar: Flags
    """By track: whether its row of `track_pair_cost` has any price."""
    has_order: Flags
    """By track: whether the order of its meetings has a price."""
    member_from: Ints
    """By track: its first row of `member`."""
    member: Ints
    """The meetings of a track."""
    mixed: int
    """The price of each track in a session beyond the first."""
    parallel: int
    """The price of each session of a track in one period beyond the first."""
    track_rooms: int
    """The price of each room of a track beyond the first."""
    scattered: int
    """The price of a track whose periods are not consecutive."""
    uneven_sessions: int
    """The price of a track whose sessions differ in size by more than one meeting."""
    uneven_periods: int
    """The price of a period whose `compared` sessions differ in size."""
    gaps: int
    """The price of each gap between the meetings of a session."""
    pause: Flags
    """By slot and room: whether it is a break, which is no gap."""
    neighbours: Ints
    """By slot and room: the slots before and after it in its period, passing over pauses; or -1."""
    staggering: int
    """The price of each tick at which meetings begin, doubled if only one does. It breaks ties by lining them up."""
    compared: Flags
    """By period and room: whether the session counts towards `uneven_periods`."""
    position: Ints
    """By meeting: its wanted position in its track, or -1."""
    misplaced: int
    """The price of a meeting that is not at its `position`."""

    # Attendance.
    by_itinerary: bool
    """Whether the cost depends on each person's best itinerary; see `costs/itineraries.py`."""
    sectioned: bool
    """Whether the search also seats each wish in a run; see `costs/seating.py`."""
    missed: int
    """The price of each unit of wish weight that is not attended."""
    hops: int
    """The price of a hop: a person's change of room within a period."""
    overflow: int
    """The price of each person seated at a meeting beyond its room's capacity."""
    crowding: int
    """The price of each pair of people seated in one run. It breaks ties by evening out a talk's runs."""
    head_cost: Ints
    """By slot: the price of each person seated at a meeting that begins there."""
    room_capacity: Ints
    """By room: the people whom it holds."""
    run_seats: Ints
    """By run: the most people who may be seated in it."""
    wish_from: Ints
    """By person: their first wish. Wishes are sorted by person here, unlike in the cost model."""
    wish_person: Ints
    """By wish: whose it is."""
    wish_talk: Ints
    """By wish: the talk."""
    wish_weight: Ints
    """By wish: its weight."""
    demand_from: Ints
    """By talk: its first row of `demand`."""
    demand: Ints
    """The wishes for a talk."""
    affected_from: Ints
    """By talk: its first row of `affected`."""
    affected: Ints
    """The people whose itinerary a talk can change: those who wish for it, and its presenters who have wishes."""
    away_from: Ints
    """By person: their first row of `away`."""
    away: Ints
    """The start and end, in seconds, of a time when a person is absent."""
    uniform_weight: Ints
    """By person: the weight of each wish if their itinerary can be found from `State.wished_rooms`, or else 0.

    That needs wishes of equal weight for talks of one tick, and a person who neither presents nor is away.
    """
    slot_block: Ints
    """By slot: its block. Blocks are ranges of ticks whose itineraries are independent of one another."""
    block_from: Ints
    """By block: its first tick. The last entry is the number of ticks."""
    max_gain: NDArray[np.float64]
    """By meeting: about the most that the cost of attendance can fall when it moves."""

    # The delta estimate; see `delta_estimate.py`.
    uses_estimates: bool
    """Whether overlaps matter enough for `State.estimate` to be kept up to date."""
    estimate_scale: float
    """The estimate units in one unit of cost."""
    pair_estimate: Estimates
    """By two meetings: about what their overlapping costs."""
    common_audience: NDArray[np.int16]
    """By two meetings: the people who wish for both. It is empty unless hops are a soft constraint."""
    hop_price: float
    """The expected cost for each of those people if the two are in one period and different rooms."""
    slot_estimate: Estimates
    """By slot and meeting: about what the meeting costs there by itself."""
    end_tick_at: NDArray[np.int32]
    """By slot and meeting: its end tick if it begins there."""
    shortest_end: Ints
    """By slot: the earliest end tick of any meeting that begins there."""
    near_from: Ints
    """By slot: its first row of `near`."""
    near: Ints
    """The slots whose meetings can overlap one that begins at a slot."""
