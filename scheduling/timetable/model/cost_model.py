"""The few general shapes of cost that rules translate into. The searches know these, and no rule.

Every price is a whole number of at least 0, and `FORBIDDEN` or more means "must not happen". `price` turns a rule's
weight into one. The cost of a timetable is the sum over all shapes. Besides, always: every meeting is placed once,
where it `fits`, and a room holds one meeting at a time, unless all that it holds are `sharing`.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Final

import numpy as np
from numpy.typing import ArrayLike

from scheduling.common.prices import FORBIDDEN as FORBIDDEN
from scheduling.common.timeline import Interval
from scheduling.programme import HARD, Weight
from scheduling.timetable.model.index import Flags, Index, Ints, ints

UNLIMITED: Final = 1 << 30


def price(weight: Weight, amount: ArrayLike = 1) -> Ints:
    """Weight × amount, for a number or an array; under a hard weight, any amount above 0 is `FORBIDDEN`."""
    amounts = np.asarray(amount, np.int64)
    return np.where(amounts > 0, FORBIDDEN, 0) if weight == HARD else amounts * weight


def charge(table: Ints, where: object, weight: Weight, amount: ArrayLike = 1) -> None:
    """Adds weight × amount to `table[where]`, for any NumPy index that names no cell twice."""
    table[where] = np.minimum(table[where] + price(weight, amount), FORBIDDEN)  # type: ignore[call-overload]


class Relation(IntEnum):
    """What two meetings, a and b, pay for."""

    OVERLAP = 0
    """They overlap."""
    SPLIT_PERIOD = 1
    """They are in one period and different rooms."""
    SPLIT_SLOTS = 2
    """They are in one period and different rooms: paid for each slot that both take."""
    NOT_BEFORE = 3
    """b begins before a has ended."""
    SPLIT_OVERLAP = 4
    """They overlap in different rooms, which is the same as `OVERLAP` unless both are `sharing`."""


@dataclass(frozen=True, slots=True)
class Pairs:
    """Three arrays of one length. A pair may stand several times, either way round; each row is paid."""

    first: Ints = field(default_factory=lambda: ints(()))
    second: Ints = field(default_factory=lambda: ints(()))
    prices: Ints = field(default_factory=lambda: ints(()))

    def plus(self, first: ArrayLike, second: ArrayLike, prices: ArrayLike) -> "Pairs":
        rows = np.array(np.broadcast_arrays(first, second, prices), np.int64).reshape(3, -1)
        rows = rows[:, (rows[2] > 0) & (rows[0] != rows[1])]
        return Pairs(*map(np.concatenate, zip((self.first, self.second, self.prices), rows, strict=True)))


@dataclass(frozen=True, slots=True)
class Offer:
    """A person who may give a run. A run that has offers takes exactly one, and pays its prices for each part."""

    run: int
    person: int
    slot_cost: Ints
    """By part and slot."""
    room_cost: Ints
    """By room."""


class CostModel:
    """Starts with nothing to pay. Rules `charge` the tables, set the single prices, and call the methods."""

    PRICES: Final = (
        *("slot_cost", "room_cost", "leaving", "same_day", "volunteer_load", "session_cost", "track_period_cost"),
        *("track_room_cost", "track_pair_cost", "mixed", "parallel", "track_rooms", "scattered", "uneven_sessions"),
        *("uneven_periods", "gaps", "misplaced", "missed", "hops", "head_cost", "overflow"),
    )
    """Those attributes that are a price or a table of prices. `pairs`, `inseparable` and `offers` hold the rest."""

    def __init__(self, index: Index) -> None:
        self.index = index
        meetings, slots, runs = len(index.keys), len(index.slot_period), len(index.run_talk)
        periods, rooms, tracks = len(index.period), len(index.room), len(index.track)

        # One meeting.
        self.slot_cost: Ints = np.where(index.fits, 0, FORBIDDEN)
        self.room_cost: Ints = np.zeros((meetings, rooms), np.int64)
        self.room_open: Flags = np.ones((len(index.length_ends), slots, rooms), np.bool_)
        """By `meeting_length`, slot and room; see `close_room`."""
        self.home_tick: Ints = np.full(meetings, -1)
        self.home_room: Ints = np.full(meetings, -1)
        self.leaving: Ints = np.zeros(meetings, np.int64)
        """Paid unless the meeting begins at its `home_tick` in its `home_room`; see `keep`."""
        self.alone: Flags = np.zeros(meetings, np.bool_)
        """No other meeting may overlap it: a plenary."""
        self.sharing: Flags = np.zeros(meetings, np.bool_)
        """May be in a room with other such meetings, up to `room_shares` at any tick: a poster."""
        self.room_shares: Ints = np.full(rooms, UNLIMITED)

        # Several meetings.
        self.pairs = {relation: Pairs() for relation in Relation}
        self.inseparable = Pairs()
        """Pairs of talks, paid when every run of one has a `SPLIT_OVERLAP` with every run of the other."""
        self.same_day = 0
        """For each run: its meetings, less the different `slot_day`s that they are on."""

        # Presenters. No one gives two overlapping meetings, counting `duties` and the `offers` taken.
        self.duties: dict[int, list[int]] = {}
        """By person, the meetings that they always give."""
        self.offers: list[Offer] = []
        self.most_runs: dict[int, int] = {}
        """By person, the most runs that they may give, those of their `duties` included."""
        self.volunteer_load = 0
        """For each pair of runs that one person takes through `offers`."""
        self.changeover = 0
        """The seconds that must lie between two meetings that one person gives in different rooms."""

        # Sessions. A track holds a session if any of its meetings is in it. Meetings without a track count only
        # towards `session_cost`, `uneven_periods` and `gaps`.
        self.session_cost: Ints = np.zeros((periods, rooms), np.int64)
        """Paid once if the session holds anything."""
        self.track_period_cost: Ints = np.zeros((tracks, periods), np.int64)
        """Paid for each session that the track holds in the period."""
        self.track_room_cost: Ints = np.zeros((tracks, rooms), np.int64)
        """Paid for each session that the track holds in the room."""
        self.track_pair_cost: Ints = np.zeros((tracks, tracks), np.int64)
        """Symmetric, with a diagonal of 0. For a < b, in each period: [a, b] × a's sessions × b's sessions, less the
        sessions that hold both."""
        self.mixed = 0
        """For each session: its tracks beyond the first."""
        self.parallel = 0
        """For each track and period: its sessions beyond the first."""
        self.track_rooms = 0
        """For each track: its rooms beyond the first."""
        self.scattered = 0
        """For each track whose periods, in the programme's order, are not consecutive."""
        self.uneven_sessions = 0
        """For each track whose meetings a session, over the sessions it holds, differ by more than one."""
        self.uneven_periods = 0
        """For each period whose `compared` sessions do not all hold the same number of meetings."""
        self.compared: Flags = np.ones((periods, rooms), np.bool_)
        self.gaps = 0
        """For each session: the unbroken stretches of slots that its meetings take, beyond the first."""
        self.pause: Flags = np.zeros(slots, np.bool_)
        """The slots that `gaps` passes over, as if they were not there."""
        self.position: Ints = np.full(meetings, -1)
        """Its wanted place, from 0, among its track's meetings sorted by period, room, slot and meeting."""
        self.misplaced = 0
        """For each meeting that has a `position` and is not in it."""

        # Attendance. No one attends a meeting that touches their `away`, or overlaps another that they give.
        # `sharing` meetings with the same room, start and end are one stop, and do not overlap for any person.
        self.wish_person: Ints = ints(())
        self.wish_talk: Ints = ints(())
        self.wish_weight: Ints = ints(())
        self.away: dict[int, list[Interval]] = {}
        self.sectioned = False
        """If so, the answer seats each wish in one run or in none, within `run_seats` and with no overlap for anyone.
        If not, every talk has one meeting, and each person follows the itinerary with the most weight, then the
        fewest hops. Set it, and the wishes, whether or not anything below has a price."""
        self.run_seats: Ints = np.full(runs, UNLIMITED)
        self.missed = 0
        """For each unit of wish weight that is not attended."""
        self.hops = 0
        """For each two meetings that a person attends one after the other, in one period and different rooms."""
        self.head_cost: Ints = np.zeros(slots, np.int64)
        """Paid by a meeting at the slot for each person seated in its run. Only when `sectioned`: otherwise the
        audience is known, and goes into `slot_cost`."""
        self.overflow = 0
        """Paid by a meeting for each person seated beyond `room_capacity`. Only when `sectioned`, likewise."""
        self.room_capacity: Ints = np.full(rooms, UNLIMITED)

    def close_room(self, room: int, intervals: Iterable[Interval]) -> None:
        self.room_open[:, :, room] &= ~self.index.touches(self.index.length_ends, intervals)

    def keep(self, meeting: int, slot: int, room: int, weight: Weight) -> None:
        """Charges for any other time or room. A hard weight pins it. Slot -1 is a time that no longer exists."""
        if weight == HARD:
            charge(self.slot_cost, (meeting, np.arange(self.slot_cost.shape[1]) != slot), HARD)
            charge(self.room_cost, (meeting, np.arange(self.room_cost.shape[1]) != room), HARD)
        else:
            self.home_tick[meeting] = self.index.slot_tick[slot] if slot >= 0 else -1
            self.home_room[meeting] = room
            self.leaving[meeting] += weight

    def add_pairs(
        self, relation: Relation, first: ArrayLike, second: ArrayLike, weight: Weight, amount: ArrayLike = 1
    ) -> None:
        """Pairs of meetings, as numbers or arrays. It copies what is there, so give many pairs in one call."""
        self.pairs[relation] = self.pairs[relation].plus(first, second, price(weight, amount))

    def add_clashes(self, first: Ints, second: Ints, weight: Weight, amount: Ints) -> None:
        """Pairs of talks that pay when no choice of runs separates them. Set `sharing` first."""
        starts = self.index.first_meeting[self.index.first_run]
        single = np.diff(starts) == 1
        plain = single[first] & single[second]
        a, b = starts[first], starts[second]
        shared = self.sharing[a] & self.sharing[b]
        for relation, rows in ((Relation.OVERLAP, plain & ~shared), (Relation.SPLIT_OVERLAP, plain & shared)):
            self.add_pairs(relation, a[rows], b[rows], weight, amount[rows])
        self.inseparable = self.inseparable.plus(first[~plain], second[~plain], price(weight, amount[~plain]))

    def places(self, meeting: int) -> Flags:
        """By slot and room: where the meeting may be, taken by itself."""
        slots, rooms = self.slot_cost[meeting] < FORBIDDEN, self.room_cost[meeting] < FORBIDDEN
        return self.room_open[self.index.meeting_length[meeting]] & slots[:, None] & rooms
