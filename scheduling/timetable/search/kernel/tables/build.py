"""Turn a `CostModel` into the flat arrays of a `KernelModel`, whose fields are described there."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from scheduling.timetable.model.cost_model import FORBIDDEN, UNLIMITED, CostModel, Relation
from scheduling.timetable.model.holding import Holding
from scheduling.timetable.model.index import Ints, ints
from scheduling.timetable.model.solution import pinned_meetings
from scheduling.timetable.model.support import TermSupport
from scheduling.timetable.model.terms import Level
from scheduling.timetable.search.kernel.model import SLOT_AFTER, SLOT_BEFORE, KernelModel
from scheduling.timetable.search.kernel.params import PARAMS
from scheduling.timetable.search.kernel.tables.audiences import audience_tables
from scheduling.timetable.search.kernel.tables.count_limits import count_limit_tables
from scheduling.timetable.search.kernel.tables.delta_estimate import estimate_tables
from scheduling.timetable.search.kernel.tables.rows import grouped
from scheduling.timetable.search.kernel.tables.ticks import merged_ticks
from scheduling.timetable.search.kernel.tables.ties import tie_tables

KERNEL_TERMS = TermSupport(
    "The search kernel",
    """
    slot_cost room_cost room_open move_cost is_plenary is_poster open_in_plenary room_floors turnover
    other_session_pairs
    overlap_pairs split_period_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day
    count_limits coverage time_ties room_ties
    duties offers most_runs volunteer_load changeover walking
    session_cost uneven_periods gaps track_period_cost track_room_cost track_pair_cost
    mixed parallel track_rooms scattered uneven_sessions misplaced
    sectioned missed hops head_cost overflow
    """,
)
"""The terms that the kernel implements."""


def build_kernel_model(cost_model: CostModel, crowding: int = 0, staggering: int = 0) -> KernelModel:
    """Return the kernel's form of a cost model. A field that no table here computes is copied from it or its index.

    `crowding` and `staggering` are prices for breaking ties, which no rule sets; see those fields.
    """
    KERNEL_TERMS.require(cost_model)
    fields = (
        _place_tables(cost_model)
        | _floor_tables(cost_model)
        | _pair_tables(cost_model)
        | _presenter_tables(cost_model)
        | _session_tables(cost_model)
        | count_limit_tables(cost_model)
        | tie_tables(cost_model)
    )
    fields |= audience_tables(cost_model, fields["duty_from"], fields["duty"]) | {
        "crowding": crowding,
        "staggering": staggering,
    }
    fields |= estimate_tables(cost_model)
    for name in KernelModel._fields:
        if name not in fields:
            fields[name] = getattr(cost_model if hasattr(cost_model, name) else cost_model.index, name)
    fields |= merged_ticks(fields)
    return KernelModel(**{name: _normalised(value) for name, value in fields.items()})


def _normalised(value: ArrayLike) -> Any:
    """Return a value as a Python number or a contiguous, writable array.

    numba would compile the kernel again for any other type.
    """
    array = np.asarray(value)
    return np.require(array, requirements=["C", "W"]) if array.ndim else array.item()


def _place_tables(cost_model: CostModel) -> dict[str, Any]:
    """Return the fields about where each meeting may be, and what it costs there by itself."""
    index = cost_model.index
    meetings, slots = cost_model.slot_cost.shape
    allowed_rooms = cost_model.room_cost < FORBIDDEN
    places = np.zeros((meetings, slots), np.int64)  # The number of allowed_rooms that could take the meeting there.
    for length, is_open in enumerate(cost_model.room_open):
        alike = index.meeting_length == length
        places[alike] = allowed_rooms[alike].astype(np.float32) @ is_open.T.astype(np.float32)
    places[cost_model.slot_cost >= FORBIDDEN] = 0
    choice_from, choice = grouped(meetings, *np.nonzero(places))
    at_home = (places > 0) & (index.slot_tick == cost_model.home_tick[:, None]) & (cost_model.home_room[:, None] >= 0)
    return {
        "meetings": meetings,
        "slots": slots,
        "rooms": len(index.room),
        "periods": len(index.period),
        "slot_cost": np.where(places > 0, cost_model.slot_cost, FORBIDDEN),
        "home_slot": np.where(at_home, np.arange(slots), -1).max(axis=1, initial=-1),
        "posters": np.flatnonzero(cost_model.is_poster),
        "unplaced_violations": 1
        + _plenary_violations(cost_model) * cost_model.is_plenary
        + PARAMS.unplaced_pin_violations * pinned_meetings(cost_model),
        "plenaries": np.flatnonzero(cost_model.is_plenary),
        "movable": np.flatnonzero(places.any(axis=1)),
        "choice_from": choice_from,
        "choice": choice,
        "starts": np.flatnonzero(places.any(axis=0)),
    }


def _floor_tables(cost_model: CostModel) -> dict[str, Any]:
    """Return the fields about the floors that meetings hold."""
    index, holding = cost_model.index, Holding(cost_model)
    floor_from, floor = grouped(len(index.room), *np.nonzero(cost_model.room_floors))
    turnover_slots = index.slots_until(index.slot_begins + cost_model.turnover.max(initial=0))
    return {
        "floor_from": floor_from,
        "floor": floor,
        "floor_layer": holding.floor_layer,
        "room_layer": holding.room_layer,
        "held_end_tick": holding.end_tick,
        "held_span": holding.span,
        "period_turnover": turnover_slots[index.first_slot[:-1]],
        "plain_rooms": not (cost_model.uses("room_floors") or cost_model.uses("turnover")),
    }


def _plenary_violations(cost_model: CostModel) -> int:
    """Return how many further violations a plenary counts as when it is unplaced, or overlaps another."""
    return min(PARAMS.plenary_violations_per_room * len(cost_model.index.room), PARAMS.max_plenary_violations)


def _pair_tables(cost_model: CostModel) -> dict[str, Any]:
    """Return the fields about pairs. Overlap prices that fit go into a 16-bit table, and all others into links."""
    meetings, is_poster = len(cost_model.is_poster), cost_model.is_poster
    overlaps, max_units = cost_model.pairs[Relation.OVERLAP], np.iinfo(np.int16).max
    unit = max(1, int(np.gcd.reduce(overlaps.prices[overlaps.prices < FORBIDDEN])))
    dense = ~(is_poster[overlaps.first] | is_poster[overlaps.second]) & (
        overlaps.prices < min(unit * max_units, FORBIDDEN)
    )
    # A pair that stands twice could overflow its cell, so only the first of each goes into the table.
    low, high = np.minimum(overlaps.first, overlaps.second), np.maximum(overlaps.first, overlaps.second)
    dense &= np.bincount(np.unique(low * meetings + high, return_index=True)[1], minlength=len(dense)) > 0
    overlap = np.zeros((meetings, meetings + 2) if dense.any() else (0, 0), np.int16)
    overlap[low[dense], high[dense]] = overlap[high[dense], low[dense]] = overlaps.prices[dense] // unit
    # Two plenaries at once would free time that other talks take, and could then never part.
    plenaries = np.flatnonzero(cost_model.is_plenary & ~cost_model.may_meet_in_plenary)
    a, b = (plenaries[column] for column in np.nonzero(plenaries[:, None] != plenaries))
    # The columns of a link: its meeting, and then those of `KernelModel.link`.
    links = [np.broadcast_arrays(a, b, Relation.OVERLAP, _plenary_violations(cost_model) * FORBIDDEN, 0)]
    for relation, pairs in cost_model.pairs.items():
        rows = ~dense if relation == Relation.OVERLAP else slice(None)
        a, b, prices = pairs.first[rows], pairs.second[rows], pairs.prices[rows]
        links += [np.broadcast_arrays(a, b, relation, prices, 1), np.broadcast_arrays(b, a, relation, prices, 0)]
    link_from, link = grouped(meetings, *np.concatenate(links, axis=1))
    both_ways = cost_model.inseparable.plus(
        cost_model.inseparable.second, cost_model.inseparable.first, cost_model.inseparable.prices
    )
    talk_pair_from, talk_pair = grouped(len(cost_model.index.talk), both_ways.first, both_ways.second, both_ways.prices)
    return {
        "overlap_unit": unit,
        "overlap": overlap,
        "link_from": link_from,
        "link": link,
        "talk_pair_from": talk_pair_from,
        "talk_pair": talk_pair,
    }


def _presenter_tables(cost_model: CostModel) -> dict[str, Any]:
    """Return the fields about presenters and volunteers. Offers are numbered in the order of their runs."""
    index, people = cost_model.index, len(cost_model.index.person)
    offers = sorted(cost_model.offers, key=lambda offer: offer.run)
    duties = [(person, meeting, -1) for person, meetings in cost_model.duties.items() for meeting in meetings]
    duties += [(offer.person, meeting, n) for n, offer in enumerate(offers) for meeting in index.parts(offer.run)]
    person, meeting, offer = np.array(duties, np.int64).reshape(-1, 3).T
    duty_from, duty = grouped(people, person, meeting, offer)
    most_runs = ints(cost_model.most_runs.get(n, UNLIMITED) for n in range(people))
    checked = (offer < 0) & ((np.diff(duty_from) > 1) | (most_runs < UNLIMITED))[person]
    presenter_from, presenter = grouped(len(index.keys), meeting[checked], person[checked])
    slot_cost = np.zeros(
        (len(offers), max((len(o.slot_cost) for o in offers), default=0), len(index.slot_tick)), np.int64
    )
    for n, listed_offer in enumerate(offers):
        slot_cost[n, : len(listed_offer.slot_cost)] = listed_offer.slot_cost
    return {
        "presenter_from": presenter_from,
        "presenter": presenter,
        "duty_from": duty_from,
        "duty": duty,
        "offer_from": _starts(ints(o.run for o in offers), len(index.run_talk)),
        "offer_person": ints(o.person for o in offers),
        "offer_slot_cost": slot_cost,
        "offer_room_cost": np.array([o.room_cost for o in offers], np.int64).reshape(len(offers), len(index.room)),
        "most_runs": most_runs,
    }


def _starts(keys: Ints, count: int) -> Ints:
    """Return where each of `count` items begins among sorted keys, and then the number of keys."""
    return np.searchsorted(keys, np.arange(count + 1))


def _neighbours(cost_model: CostModel) -> Ints:
    """Return `KernelModel.neighbours`."""
    period = cost_model.index.slot_period
    neighbours = np.full((*cost_model.pause.shape, 2), -1)
    for room, pause in enumerate(cost_model.pause.T):
        slots = np.flatnonzero(~pause)
        joined = period[slots[:-1]] == period[slots[1:]]
        earlier, later = slots[:-1][joined], slots[1:][joined]
        neighbours[later, room, SLOT_BEFORE], neighbours[earlier, room, SLOT_AFTER] = earlier, later
    return neighbours


def _session_tables(cost_model: CostModel) -> dict[str, Any]:
    """Return the fields about sessions and tracks."""
    track, tracks = cost_model.index.meeting_track, len(cost_model.index.track)
    tracked = np.flatnonzero(track >= 0)
    member_from, member = grouped(tracks, track[tracked], tracked)
    has_order = np.isin(np.arange(tracks), track[cost_model.position >= 0]) & (cost_model.misplaced > 0)
    by_track = len(tracked) > 0 and (cost_model.terms_in_use(Level.TRACK) - {"misplaced"} or has_order.any())
    return {
        "by_session": bool(by_track or cost_model.terms_in_use(Level.SESSION)),
        "neighbours": _neighbours(cost_model),
        "has_similar": cost_model.track_pair_cost.any(axis=1),
        "has_order": has_order,
        "member_from": member_from,
        "member": member,
        "mixed": PARAMS.mixed_session_violations * FORBIDDEN if cost_model.mixed >= FORBIDDEN else cost_model.mixed,
    }
