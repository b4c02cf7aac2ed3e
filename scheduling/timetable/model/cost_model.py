"""The cost model: the few general cost terms that rules are translated into. Solvers know these terms, and no rule.

The objective is the sum over all terms, and a timetable is feasible if it pays no `FORBIDDEN` price and breaks no
`Constraint`. Two constraints always hold besides: every meeting is placed once, where it `fits`, and a room holds one
meeting at a time, unless all that it holds are posters. docs/extending.md says how to add a term.
"""

from collections.abc import Iterable
from copy import copy
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from scheduling.common.timeline import Interval
from scheduling.programme import HARD, Weight
from scheduling.timetable.model.index import Flags, Index, Ints, ints
from scheduling.timetable.model.prices import FORBIDDEN, UNLIMITED, CountLimit, Offer, Pairs, Relation, charge, price
from scheduling.timetable.model.terms import (
    Attribute,
    Constraint,
    Data,
    ItemPrices,
    Level,
    OfferPrices,
    PairPrices,
    Price,
    PriceTable,
    Repricing,
    Term,
)
from scheduling.timetable.model.ties import Coverage, Tie

__all__ = [
    "FORBIDDEN",
    "SCALE_TERMS",
    "TERMS",
    "UNLIMITED",
    "CostModel",
    "Offer",
    "Pairs",
    "Relation",
    "charge",
    "price",
]


class CostModel:
    """The objective and the hard constraints of one conference's timetable, in the numbers of an `Index`.

    It starts with nothing to pay. Rules then `charge` the tables, set the single prices, and call the methods. Each
    attribute below is a cost term, or `Data` that a term reads.
    """

    # One meeting.
    slot_cost = PriceTable("meeting", "slot")
    """Paid by a meeting that begins in the slot."""
    room_cost = PriceTable("meeting", "room")
    """Paid by a meeting that is in the room."""
    room_open = Constraint[Flags](
        lambda index: index.full(True, "length", "slot", "room"), lambda cells: not cells.all()
    )
    """By `meeting_length`, slot and room: whether such a meeting may begin there. See `close_room`."""
    move_cost = PriceTable("meeting")
    """Paid unless the meeting begins at its `home_tick` in its `home_room`. See `keep`."""
    home_tick = Data[Ints](lambda index: index.full(-1, "meeting"))
    home_room = Data[Ints](lambda index: index.full(-1, "meeting"))
    is_plenary = Constraint[Flags](lambda index: index.full(False, "meeting"), np.any)
    """By meeting: no other meeting may overlap it, unless that one's room is `open_in_plenary`."""
    open_in_plenary = Constraint[Flags](lambda index: index.full(False, "room"), np.any)
    is_poster = Constraint[Flags](lambda index: index.full(False, "meeting"), np.any)
    """By meeting: it may be in a room with other posters, up to `room_shares` of them at any tick."""
    room_shares = Data[Ints](lambda index: index.full(UNLIMITED, "room"))
    room_floors = Constraint[Flags](
        lambda index: np.eye(index.sizes["room"], dtype=np.bool_), lambda floors: floors.sum() > len(floors)
    )
    """By two rooms: whether the first takes the floor of the second. Rooms that share a floor are not used at once."""
    turnover = Constraint[Ints](lambda index: index.full(0, "room"), np.any)
    """By room: the seconds for which a meeting goes on holding its floor after it has ended. See `Holding`."""

    # Several meetings. `Relation` says when a pair pays; see also `pairs` and `add_pairs`.
    overlap_pairs = PairPrices(Relation.OVERLAP)
    split_period_pairs = PairPrices(Relation.SPLIT_PERIOD)
    split_slots_pairs = PairPrices(Relation.SPLIT_SLOTS)
    not_before_pairs = PairPrices(Relation.NOT_BEFORE)
    split_overlap_pairs = PairPrices(Relation.SPLIT_OVERLAP)
    other_session_pairs = PairPrices(Relation.OTHER_SESSION)
    inseparable = PairPrices()
    """Paid by a pair of talks when every run of one has a `SPLIT_OVERLAP` with every run of the other."""
    same_day = Price()
    """Paid by a run for each of its meetings, less the number of different days that they are on."""
    count_limits = ItemPrices[CountLimit]()
    """Paid for each meeting of a set beyond the most that a window of time may hold. See `add_count_limit`."""
    coverage = ItemPrices[Coverage]()
    """Paid for each meeting of a set that a window of time lacks, while any of some others is in it."""
    time_ties = ItemPrices[Tie]()
    """Paid by pairs of meetings that are too close, or differ in their start or day."""
    room_ties = ItemPrices[Tie]()
    """Paid by pairs of meetings that differ in their room, or do not follow straight after one another in one."""

    # Presenters.
    duties = Constraint[dict[int, list[int]]](lambda _: {})
    """By person, the meetings that they always give. No one gives two at once, counting the `offers` taken."""
    offers = OfferPrices()
    """The volunteers who may give each run."""
    most_runs = Constraint[dict[int, int]](lambda _: {})
    """By person, the most runs that they may give, those of their `duties` included."""
    volunteer_load = Price()
    """Paid for each pair of runs that one person takes through `offers`."""
    changeover = Constraint[int](lambda _: 0)
    """The seconds that must lie between two meetings that one person gives in different rooms."""
    walking = Constraint[int](lambda _: 0)
    """The seconds that must lie between two meetings that one person gives or attends, if `room_site` differs.
    It also holds between each part of a run and the next."""
    room_site = Data[Ints](lambda index: index.full(0, "room"))

    # Sessions. A session is one room in one period. A track holds a session if any of its meetings is in it.
    session_cost = PriceTable("period", "room", level=Level.SESSION)
    """Paid once if the session holds anything."""
    uneven_periods = Price(Level.SESSION)
    """Paid for each period whose `compared` sessions do not all hold the same number of meetings."""
    compared = Data[Flags](lambda index: index.full(True, "period", "room"))
    gaps = Price(Level.SESSION)
    """Paid by a session for each unbroken stretch of slots that its meetings hold, beyond the first."""
    pause = Data[Flags](lambda index: index.full(False, "slot", "room"))
    """By slot and room: the breaks, which `gaps` passes over, as if they were not there."""
    track_period_cost = PriceTable("track", "period", level=Level.TRACK)
    """Paid for each session that the track holds in the period."""
    track_room_cost = PriceTable("track", "room", level=Level.TRACK)
    """Paid for each session that the track holds in the room."""
    track_pair_cost = PriceTable("track", "track", level=Level.TRACK)
    """Symmetric, with a diagonal of 0. For a < b, [a, b] is paid in each period: a's sessions × b's sessions times,
    less the sessions that hold both."""
    mixed = Price(Level.TRACK)
    """Paid by a session for each of its tracks beyond the first."""
    parallel = Price(Level.TRACK)
    """Paid by a track, in each period, for each of its sessions beyond the first."""
    track_rooms = Price(Level.TRACK)
    """Paid by a track for each of its rooms beyond the first."""
    scattered = Price(Level.TRACK)
    """Paid by each track whose periods, in the programme's order, are not consecutive."""
    uneven_sessions = Price(Level.TRACK)
    """Paid by each track whose numbers of meetings in the sessions that it holds differ by more than one."""
    misplaced = Price(Level.TRACK)
    """Paid by each meeting that has a `position` and is not in it."""
    position = Data[Ints](lambda index: index.full(-1, "meeting"))
    """A meeting's wanted place, from 0, among its track's meetings sorted by period, room, slot and meeting."""

    # Attendance. No one attends a meeting that touches their `away`, or overlaps another that they give. Posters
    # with the same room, start and end are one stop, and do not overlap for any person.
    wish_person = Data[Ints](lambda _: ints(()))
    wish_talk = Data[Ints](lambda _: ints(()))
    wish_weight = Data[Ints](lambda _: ints(()))
    away = Data[dict[int, list[Interval]]](lambda _: {})
    """By person, the times at which they are not there."""
    sectioned = Constraint[bool](lambda _: False)
    """If so, a solution seats each wish in one run or in none, within `run_seats` and with no overlap for anyone.
    If not, every talk has one meeting, and each person follows the itinerary with the most weight, then the
    fewest hops. Set it, and the wishes, whether or not anything below has a price."""
    run_seats = Data[Ints](lambda index: index.full(UNLIMITED, "run"))
    missed = Price()
    """Paid for each unit of wish weight that is not attended."""
    hops = Price()
    """Paid for each two meetings that a person attends one after the other, in one period and different rooms."""
    head_cost = PriceTable("slot")
    """Paid by a meeting at the slot for each person seated in its run. Only when `sectioned`: otherwise the
    audience is known, and goes into `slot_cost`."""
    overflow = Price()
    """Paid by a meeting for each person seated beyond `room_capacity`. Only when `sectioned`, likewise."""
    room_capacity = Data[Ints](lambda index: index.full(UNLIMITED, "room"))

    def __init__(self, index: Index) -> None:
        self.index = index
        for name, attribute in ATTRIBUTES.items():
            setattr(self, name, attribute.initial(index))
        self.slot_cost[~index.length_fits[index.meeting_length]] = FORBIDDEN

    @property
    def pairs(self) -> dict[Relation, Pairs]:
        """The priced pairs of meetings, by relation. Use `add_pairs` to change them."""
        return {relation: getattr(self, name) for relation, name in _PAIR_TERMS.items()}

    @property
    def may_meet_in_plenary(self) -> Flags:
        """By meeting: whether one of the rooms that it may use stays open during a plenary."""
        return np.logical_or.reduce(self.room_cost[:, self.open_in_plenary] < FORBIDDEN, axis=1)

    def uses(self, term: str) -> bool:
        """Return whether the term with this name costs or forbids anything here."""
        return TERMS[term].in_use(getattr(self, term))

    def terms_in_use(self, *levels: Level) -> set[str]:
        """Return the names of the terms in use: all of them, or only those at the given levels."""
        return {name for name, term in TERMS.items() if (not levels or term.level in levels) and self.uses(name)}

    def largest_soft_price(self, term: str) -> int:
        """Return the term's largest price below `FORBIDDEN`, or 0 if it has none."""
        arrays = TERMS[term].prices(getattr(self, term))
        return max((int(prices.max(where=prices < FORBIDDEN, initial=0)) for prices in arrays), default=0)

    def repriced(self, change: Repricing) -> Self:
        """Return a copy with every price of every term changed. It shares its `Data` and constraints with this one."""
        result = copy(self)
        for name, term in TERMS.items():
            setattr(result, name, term.repriced(getattr(self, name), change))
        return result

    def hard_only(self) -> Self:
        """Return a copy with the hard constraints alone, in which every feasible timetable costs 0."""
        return self.repriced(lambda prices: np.where(prices >= FORBIDDEN, FORBIDDEN, 0))

    def close_room(self, room: int, intervals: Iterable[Interval]) -> None:
        """Forbid every meeting in the room that would touch one of the intervals."""
        self.room_open[:, :, room] &= ~self.index.touches(self.index.length_ends, intervals)

    def keep(self, meeting: int, slot: int, room: int, weight: Weight) -> None:
        """Charge the meeting for any other time or room. A hard weight pins it. Slot -1 is a time that is gone."""
        if weight == HARD:
            charge(self.slot_cost, (meeting, np.arange(self.slot_cost.shape[1]) != slot), HARD)
            charge(self.room_cost, (meeting, np.arange(self.room_cost.shape[1]) != room), HARD)
        else:
            self.home_tick[meeting] = self.index.slot_tick[slot] if slot >= 0 else -1
            self.home_room[meeting] = room
            self.move_cost[meeting] += weight

    def add_pairs(
        self, relation: Relation, first: ArrayLike, second: ArrayLike, weight: Weight, amount: ArrayLike = 1
    ) -> None:
        """Charge pairs of meetings, given as numbers or arrays, weight × amount for being in the relation.

        It copies the pairs that are there, so give many in one call.
        """
        setattr(self, _PAIR_TERMS[relation], self.pairs[relation].plus(first, second, price(weight, amount)))

    def merge_pairs(self, relation: Relation) -> None:
        """Join the rows that several rules have added for one pair, which spares the solvers thousands of rows."""
        setattr(self, _PAIR_TERMS[relation], self.pairs[relation].merged())

    def add_clashes(self, first: Ints, second: Ints, weight: Weight, amount: Ints) -> None:
        """Charge pairs of talks for which no choice of runs avoids an overlap. Set `is_poster` first."""
        starts = self.index.first_meeting[self.index.first_run]
        meets_once = np.diff(starts) == 1
        simple = meets_once[first] & meets_once[second]
        a, b = starts[first], starts[second]
        posters = self.is_poster[a] & self.is_poster[b]
        for relation, rows in ((Relation.OVERLAP, simple & ~posters), (Relation.SPLIT_OVERLAP, simple & posters)):
            self.add_pairs(relation, a[rows], b[rows], weight, amount[rows])
        self.inseparable = self.inseparable.plus(first[~simple], second[~simple], price(weight, amount[~simple]))

    def add_count_limit(
        self, meetings: Iterable[int], windows: Flags, most: int, weight: Weight, *, volunteer: int = -1
    ) -> None:
        """Charge the weight for each of the meetings beyond `most` in each window. See `CountLimit`.

        Give many limits the same `windows` object, so that the solvers can share its tables. A limit that cannot be
        exceeded is dropped.
        """
        limit = CountLimit(np.unique(ints(meetings)), windows, most, int(price(weight)), volunteer)
        if limit.price and len(limit.meetings) + len(self.offered_meetings(limit)) > most:
            self.count_limits = [*self.count_limits, limit]

    def offered_meetings(self, limit: CountLimit) -> list[int]:
        """Return the meetings that count towards a limit only if its volunteer gives them."""
        runs = (offer.run for offer in self.offers if offer.person == limit.volunteer)
        return [meeting for run in runs for meeting in self.index.parts(run) if meeting not in limit.meetings]

    def places(self, meeting: int) -> Flags:
        """Return, by slot and room, where the meeting may be if the other meetings are disregarded."""
        slots, rooms = self.slot_cost[meeting] < FORBIDDEN, self.room_cost[meeting] < FORBIDDEN
        return self.room_open[self.index.meeting_length[meeting]] & slots[:, None] & rooms


ATTRIBUTES: dict[str, Attribute[Any]] = {n: a for n, a in vars(CostModel).items() if isinstance(a, Attribute)}
"""Every declared attribute of `CostModel`, by name."""
TERMS: dict[str, Term[Any]] = {name: term for name, term in ATTRIBUTES.items() if isinstance(term, Term)}
"""Every kind of cost term, by name."""
SCALE_TERMS = [name for name, term in TERMS.items() if not isinstance(term, PairPrices | OfferPrices)]
"""The terms that are not lists of pairs or of offers. Their largest prices give the scale of the objective."""
_PAIR_TERMS = {t.relation: name for name, t in TERMS.items() if isinstance(t, PairPrices) and t.relation is not None}
