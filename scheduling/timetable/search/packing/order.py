"""The compiled loop that orders the items of each bin, so that talks which share people do not overlap."""

# The kernel's random numbers are declared for its own state, but read only `totals`, which this state has too.
# mypy: disable-error-code="arg-type"

from scheduling.common.compiled import address_of, compiled, entry_point
from scheduling.timetable.search.kernel.rng import draw_threshold, random_below
from scheduling.timetable.search.packing.arrays import Packing, PackingState


@compiled
def _lay_out(packing: Packing, state: PackingState, where: int) -> None:
    """Give a bin's items their slots: one after the other, from the bin's start."""
    slot, last = packing.bin_slot[where], packing.slot_cost.shape[1] - 1
    for position in range(state.size[where]):
        item = state.members[where, position]
        state.slot[item] = min(slot, last)
        slot += packing.need[where, packing.length[item]]


@compiled
def _cost(packing: Packing, state: PackingState, where: int, first: int, last: int) -> int:
    """Return what a bin's members from `first` to `last` cost at their slots, with all others in the period."""
    period, cost = packing.bin_period[where], 0
    for position in range(first, last + 1):
        item = state.members[where, position]
        begins, prices = state.slot[item], packing.overlap[packing.meeting[item]]
        ends = begins + packing.span[where, packing.length[item]]
        cost += packing.slot_cost[item, begins]
        for beside in range(packing.bin_from[period], packing.bin_from[period + 1]):
            for other in state.members[beside, : state.size[beside]]:
                if state.slot[other] >= ends:
                    break
                if begins < state.slot[other] + packing.span[beside, packing.length[other]]:
                    cost += prices[packing.meeting[other]]
    return cost


@compiled
def _swap(packing: Packing, state: PackingState, where: int, first: int, last: int) -> None:
    members = state.members[where]
    members[first], members[last] = members[last], members[first]
    _lay_out(packing, state, where)


@entry_point
def order_bins(packing: Packing, state: PackingState, steps: int) -> None:
    """Lay out every bin, and anneal for so many steps at `totals.temperature` by swapping two items of one bin."""
    packing, state = address_of(packing), address_of(state)
    for where in range(len(state.size)):
        _lay_out(packing, state, where)
    for _ in range(steps):
        where = state.bin[random_below(state, len(state.bin))]
        one, other = random_below(state, state.size[where]), random_below(state, state.size[where])
        first, last = min(one, other), max(one, other)
        if first < last:
            before = _cost(packing, state, where, first, last)
            _swap(packing, state, where, first, last)
            if _cost(packing, state, where, first, last) - before > draw_threshold(state):
                _swap(packing, state, where, first, last)
