"""The cost terms of two meetings or two talks: overlaps, precedence, parallel rooms, and parts on one day."""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN, Relation
from scheduling.timetable.search.kernel.model import (
    LINK_IS_FIRST,
    LINK_OTHER,
    LINK_PRICE,
    LINK_RELATION,
    TALK_PAIR_OTHER,
    TALK_PAIR_PRICE,
    KernelModel,
)
from scheduling.timetable.search.kernel.state import State

_OVERLAP, _SPLIT_PERIOD, _SPLIT_SLOTS, _NOT_BEFORE, _SPLIT_OVERLAP, _OTHER_SESSION = map(int, Relation)


@compiled
def overlapping(state: State, a: int, b: int) -> bool:
    """Return whether two meetings cover a common tick. An unplaced meeting overlaps nothing."""
    return state.tick[a] < state.end_tick[b] and state.tick[b] < state.end_tick[a]


@compiled
def span(model: KernelModel, meeting: int, slot: int) -> int:
    """Return the number of slots that a meeting takes if it begins at a slot."""
    return model.length_span[model.meeting_length[meeting], slot]


@compiled
def ends(model: KernelModel, state: State, meeting: int) -> int:
    """Return the end of a placed meeting, in seconds."""
    return model.length_ends[model.meeting_length[meeting], state.slot[meeting]]


@compiled
def same_stop(model: KernelModel, state: State, a: int, b: int) -> bool:
    """Return whether two meetings are posters in one room at the same times, so that a person can be at both."""
    if not (model.is_poster[a] and model.is_poster[b]):
        return False
    return (
        state.room[a] == state.room[b]
        and state.tick[a] == state.tick[b]
        and ends(model, state, a) == ends(model, state, b)
    )


@compiled
def time_between(model: KernelModel, state: State, a: int, b: int) -> int:
    """Return the seconds between two placed meetings. They are negative if the two overlap."""
    after, before = (
        model.slot_begins[state.slot[b]] - ends(model, state, a),
        model.slot_begins[state.slot[a]] - ends(model, state, b),
    )
    return max(after, before)


@compiled
def too_far(model: KernelModel, state: State, a: int, b: int) -> bool:
    """Return whether two placed meetings are on different sites, without the time to walk between them."""
    if model.room_site[state.room[a]] == model.room_site[state.room[b]]:
        return False
    return time_between(model, state, a, b) < model.walking


@compiled
def collide(model: KernelModel, state: State, a: int, b: int) -> bool:
    """Return whether one person cannot be at both of two placed meetings."""
    if overlapping(state, a, b):
        return not same_stop(model, state, a, b)
    return model.walking > 0 and too_far(model, state, a, b)


@compiled
def _overlap_units(model: KernelModel, state: State, meeting: int) -> int:
    """Return the sum of `KernelModel.overlap` over the meetings that overlap a placed one."""
    prices, first, last, units = model.overlap[meeting], state.tick[meeting], state.end_tick[meeting], 0
    if model.plain_rooms and last == first + 1:
        for room in range(model.rooms):
            units += int(prices[state.occupant[first, room]])  # `EMPTY` and `SHARED` index columns of 0.
        return units
    for room in range(model.rooms):
        tick = first
        while tick < last:
            other = state.occupant[tick, room]
            # It may hold this floor only for its turnover, or as part of a larger hall.
            if other >= 0 and state.end_tick[other] > tick:
                units += int(prices[other]) if state.room[other] == room else 0
                tick = state.end_tick[other]
            else:
                tick += 1
    return units


@compiled
def pair_cost(model: KernelModel, state: State, meeting: int) -> int:
    """Return what a placed meeting costs together with all other placed meetings."""
    cost = 0
    if len(model.overlap) and not model.is_poster[meeting]:
        cost += _overlap_units(model, state, meeting) * model.overlap_unit
    closed = not model.open_in_plenary[state.room[meeting]]
    if model.is_plenary[meeting]:
        for other in range(model.meetings):
            if other != meeting and overlapping(state, meeting, other):
                cost += FORBIDDEN * (
                    not model.open_in_plenary[state.room[other]] or (closed and model.is_plenary[other])
                )
    elif closed:
        for other in model.plenaries:
            cost += FORBIDDEN * overlapping(state, meeting, other)
    if model.walking:
        run = model.meeting_run[meeting]
        for other in (meeting - 1, meeting + 1):
            if model.first_meeting[run] <= other < model.first_meeting[run + 1] and state.slot[other] >= 0:
                cost += FORBIDDEN * too_far(model, state, meeting, other)
    for row in range(model.link_from[meeting], model.link_from[meeting + 1]):
        other = model.link[row, LINK_OTHER]
        if state.slot[other] >= 0:
            relation, is_first = model.link[row, LINK_RELATION], model.link[row, LINK_IS_FIRST]
            cost += model.link[row, LINK_PRICE] * _related(model, state, meeting, other, relation, is_first)
    if model.same_day:
        run = model.meeting_run[meeting]
        for other in range(model.first_meeting[run], model.first_meeting[run + 1]):
            if (
                other != meeting
                and state.slot[other] >= 0
                and model.slot_day[state.slot[other]] == model.slot_day[state.slot[meeting]]
            ):
                return cost + model.same_day
    return cost


@compiled
def _related(model: KernelModel, state: State, a: int, b: int, relation: int, a_is_first: int) -> int:
    """Return how many times two placed meetings pay the price of a `Relation`: 0 or 1, or their common slots."""
    if relation == _OTHER_SESSION:
        return int(
            state.room[a] != state.room[b] or model.slot_period[state.slot[a]] != model.slot_period[state.slot[b]]
        )
    if relation == _NOT_BEFORE:
        return int(state.tick[b] < state.end_tick[a] if a_is_first else state.tick[a] < state.end_tick[b])
    if relation != _OVERLAP and state.room[a] == state.room[b]:
        return 0
    if relation == _OVERLAP or relation == _SPLIT_OVERLAP:  # noqa: SIM109
        return int(overlapping(state, a, b))
    slot_a, slot_b = state.slot[a], state.slot[b]
    if model.slot_period[slot_a] != model.slot_period[slot_b]:
        return 0
    if relation == _SPLIT_PERIOD:
        return 1
    return max(0, min(slot_a + span(model, a, slot_a), slot_b + span(model, b, slot_b)) - max(slot_a, slot_b))


@compiled
def talk_pair_cost(model: KernelModel, state: State, talk: int) -> int:
    """Return the cost of the talks that clash with this one whichever runs a person chooses."""
    cost = 0
    for row in range(model.talk_pair_from[talk], model.talk_pair_from[talk + 1]):
        if _inseparable(model, state, talk, model.talk_pair[row, TALK_PAIR_OTHER]):
            cost += model.talk_pair[row, TALK_PAIR_PRICE]
    return cost


@compiled
def _inseparable(model: KernelModel, state: State, talk: int, other: int) -> bool:
    """Return whether every run of one talk overlaps every run of the other, in a different room."""
    for run in range(model.first_run[talk], model.first_run[talk + 1]):
        for other_run in range(model.first_run[other], model.first_run[other + 1]):
            clash = False
            for a in range(model.first_meeting[run], model.first_meeting[run + 1]):
                for b in range(model.first_meeting[other_run], model.first_meeting[other_run + 1]):
                    clash |= overlapping(state, a, b) and state.room[a] != state.room[b]
            if not clash:
                return False
    return True
