"""Turns shapes into the flat arrays of a `KernelModel`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from scheduling.timetable.model.cost_model import FORBIDDEN, UNLIMITED, CostModel, Relation
from scheduling.timetable.model.index import Ints, ints
from scheduling.timetable.model.solution import pinned_meetings
from scheduling.timetable.model.support import TermSupport
from scheduling.timetable.model.terms import Level
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.tables.audiences import audience_tables
from scheduling.timetable.search.kernel.tables.delta_estimate import guide_tables
from scheduling.timetable.search.kernel.tables.rows import grouped

_PIN = 3
_HEAVIEST_PLENARY = 200
_MIXING = 8 * FORBIDDEN
"""Where tracks must not mix, leaving a few talks out is nearer to a valid timetable than mixing them."""

KERNEL_TERMS = TermSupport(
    "The search kernel",
    """
    slot_cost room_cost room_open move_cost is_plenary is_poster
    overlap_pairs split_period_pairs split_slots_pairs not_before_pairs split_overlap_pairs inseparable same_day
    duties offers most_runs volunteer_load changeover
    session_cost uneven_periods gaps track_period_cost track_room_cost track_pair_cost
    mixed parallel track_rooms scattered uneven_sessions misplaced
    sectioned missed hops head_cost overflow
    """,
)
"""The terms that the kernel implements."""


def build_kernel_model(cost_model: CostModel, crowding: int = 0, bunching: int = 0) -> KernelModel:
    """The two prices are for breaking ties, and have no shape."""
    KERNEL_TERMS.require(cost_model)
    fields = (
        _place_tables(cost_model)
        | _pair_tables(cost_model)
        | _presenter_tables(cost_model)
        | _session_tables(cost_model)
    )
    fields |= audience_tables(cost_model, fields["duty_from"], fields["duty"]) | {
        "crowding": crowding,
        "bunching": bunching,
    }
    fields |= guide_tables(cost_model)
    for name in KernelModel._fields:
        if name not in fields:
            fields[name] = getattr(cost_model if hasattr(cost_model, name) else cost_model.index, name)
    # One set of types, so that the search is compiled once.
    return KernelModel(**{name: _plain(value) for name, value in fields.items()})


def _plain(value: ArrayLike) -> Any:
    array = np.asarray(value)
    return np.require(array, requirements=["C", "W"]) if array.ndim else array.item()


def _place_tables(cost_model: CostModel) -> dict[str, Any]:
    index = cost_model.index
    meetings, slots = cost_model.slot_cost.shape
    rooms = cost_model.room_cost < FORBIDDEN
    places = np.zeros((meetings, slots), np.int64)
    samples = np.unique(index.meeting_length, return_index=True)[1]
    for length, is_open in enumerate(cost_model.room_open):
        alike = index.meeting_length == length
        places[alike] = rooms[alike].astype(np.float32) @ is_open.T.astype(np.float32)
    places[cost_model.slot_cost >= FORBIDDEN] = 0
    choice_from, choice = grouped(meetings, *np.nonzero(places))
    at_home = (places > 0) & (index.slot_tick == cost_model.home_tick[:, None]) & (cost_model.home_room[:, None] >= 0)
    return {
        "meetings": meetings,
        "slots": slots,
        "rooms": len(index.room),
        "periods": len(index.period),
        "length_end_tick": index.end_tick[samples],
        "length_span": index.span[samples],
        "slot_cost": np.where(places > 0, cost_model.slot_cost, FORBIDDEN),
        "home_slot": np.where(at_home, np.arange(slots), -1).max(axis=1, initial=-1),
        "posters": np.flatnonzero(cost_model.is_poster),
        # Left out, a plenary could never push its way back in; and in a partial answer, pins come first.
        "absence": 1 + _plenary_weight(cost_model) * cost_model.is_plenary + _PIN * pinned_meetings(cost_model),
        "plenaries": np.flatnonzero(cost_model.is_plenary),
        "movable": np.flatnonzero(places.any(axis=1)),
        "choice_from": choice_from,
        "choice": choice,
    }


def _plenary_weight(cost_model: CostModel) -> int:
    return min(3 * len(cost_model.index.room), _HEAVIEST_PLENARY)


def _pair_tables(cost_model: CostModel) -> dict[str, Any]:
    meetings, sharing = len(cost_model.is_poster), cost_model.is_poster
    overlaps, most = cost_model.pairs[Relation.OVERLAP], np.iinfo(np.int16).max
    unit = max(1, int(np.gcd.reduce(overlaps.prices[overlaps.prices < FORBIDDEN])))
    dense = ~(sharing[overlaps.first] | sharing[overlaps.second]) & (overlaps.prices < min(unit * most, FORBIDDEN))
    # A pair that stands twice could overflow its cell, so only the first of each goes into the table.
    low, high = np.minimum(overlaps.first, overlaps.second), np.maximum(overlaps.first, overlaps.second)
    dense &= np.bincount(np.unique(low * meetings + high, return_index=True)[1], minlength=len(dense)) > 0
    overlap = np.zeros((meetings, meetings + 2) if dense.any() else (0, 0), np.int16)
    overlap[low[dense], high[dense]] = overlap[high[dense], low[dense]] = overlaps.prices[dense] // unit
    # Two plenaries at once would free time that other talks take, and could then never part.
    plenaries = np.flatnonzero(cost_model.is_plenary)
    a, b = (plenaries[column] for column in np.nonzero(plenaries[:, None] != plenaries))
    links = [np.broadcast_arrays(a, b, Relation.OVERLAP, _plenary_weight(cost_model) * FORBIDDEN, 0)]
    for relation, found in cost_model.pairs.items():
        rows = ~dense if relation == Relation.OVERLAP else slice(None)
        a, b, prices = found.first[rows], found.second[rows], found.prices[rows]
        links += [np.broadcast_arrays(a, b, relation, prices, 1), np.broadcast_arrays(b, a, relation, prices, 0)]
    link_from, link = grouped(meetings, *np.concatenate(links, axis=1))
    rivals = cost_model.inseparable.plus(
        cost_model.inseparable.second, cost_model.inseparable.first, cost_model.inseparable.prices
    )
    rival_from, rival = grouped(len(cost_model.index.talk), rivals.first, rivals.second, rivals.prices)
    return {
        "overlap_unit": unit,
        "overlap": overlap,
        "link_from": link_from,
        "link": link,
        "rival_from": rival_from,
        "rival": rival,
    }


def _presenter_tables(cost_model: CostModel) -> dict[str, Any]:
    index, people = cost_model.index, len(cost_model.index.person)
    offers = sorted(cost_model.offers, key=lambda offer: offer.run)
    duties = [(person, meeting, -1) for person, given in cost_model.duties.items() for meeting in given]
    duties += [(offer.person, meeting, n) for n, offer in enumerate(offers) for meeting in index.parts(offer.run)]
    person, meeting, offer = np.array(duties, np.int64).reshape(-1, 3).T
    duty_from, duty = grouped(people, person, meeting, offer)
    most_runs = ints(cost_model.most_runs.get(n, UNLIMITED) for n in range(people))
    checked = (offer < 0) & ((np.diff(duty_from) > 1) | (most_runs < UNLIMITED))[person]
    giver_from, giver = grouped(len(index.keys), meeting[checked], person[checked])
    slot_cost = np.zeros(
        (len(offers), max((len(o.slot_cost) for o in offers), default=0), len(index.slot_tick)), np.int64
    )
    for n, made in enumerate(offers):
        slot_cost[n, : len(made.slot_cost)] = made.slot_cost
    return {
        "giver_from": giver_from,
        "giver": giver,
        "duty_from": duty_from,
        "duty": duty,
        "offer_from": _starts(ints(o.run for o in offers), len(index.run_talk)),
        "offer_person": ints(o.person for o in offers),
        "offer_slot_cost": slot_cost,
        "offer_room_cost": np.array([o.room_cost for o in offers], np.int64).reshape(len(offers), len(index.room)),
        "most_runs": most_runs,
    }


def _starts(keys: Ints, count: int) -> Ints:
    return np.searchsorted(keys, np.arange(count + 1))


def _neighbours(cost_model: CostModel) -> Ints:
    slots, period = np.flatnonzero(~cost_model.pause), cost_model.index.slot_period
    joined = period[slots[:-1]] == period[slots[1:]]
    earlier, later = slots[:-1][joined], slots[1:][joined]
    neighbours = np.full((len(period), 2), -1)
    neighbours[later, 0], neighbours[earlier, 1] = earlier, later
    return neighbours


def _session_tables(cost_model: CostModel) -> dict[str, Any]:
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
        "mixed": _MIXING if cost_model.mixed >= FORBIDDEN else cost_model.mixed,
    }
