"""The compiled loop that anneals a packing. Every move is an exchange of some items between two bins.

The items that leave a bin are always the first of its `members`, so choosing one means swapping it forward.
"""

# The kernel's random numbers are declared for its own state, but read only `totals`, which this state has too.
# mypy: disable-error-code="arg-type, assignment, index"

from scheduling.common.compiled import address_of, compiled, entry_point
from scheduling.timetable.search.kernel.rng import draw_threshold, one_in, random_below
from scheduling.timetable.search.packing.arrays import MOST_MOVED, Packing, PackingState

_WHOLE_BINS_ODDS = 12
"""One move in so many exchanges all the items of two bins, which gives two sessions each other's time."""
_ANY_BIN_ODDS = 4
"""One in so many of the other moves aims at a random bin. The rest aim at that of a partner."""
_PAIR_ODDS = 6
"""One in so many of them starts with two items, which lets talks that belong together move together."""


@compiled
def _choose(state: PackingState, where: int, chosen: int, position: int) -> int:
    """Make the member at `position` the next of a bin's `chosen` leaving items, and return it."""
    item = state.members[where, position]
    state.members[where, position] = state.members[where, chosen]
    state.members[where, chosen] = item
    return item


@compiled
def _position(state: PackingState, item: int) -> int:
    """Return the item's column in `members`."""
    position = 0
    while state.members[state.bin[item], position] != item:
        position += 1
    return position


@compiled
def _make_room(packing: Packing, state: PackingState, a: int, b: int, from_a: int, from_b: int) -> tuple[int, int]:
    """Add random items to those that leave the bins a and b until both fit, and return their numbers, or (0, 0)."""
    load_a, load_b, counted_a, counted_b = state.load[a], state.load[b], 0, 0
    while max(from_a, from_b) <= MOST_MOVED:
        for position in range(counted_a, from_a):
            length = packing.length[state.members[a, position]]
            load_a, load_b = load_a - packing.need[a, length], load_b + packing.need[b, length]
        for position in range(counted_b, from_b):
            length = packing.length[state.members[b, position]]
            load_a, load_b = load_a + packing.need[a, length], load_b - packing.need[b, length]
        counted_a, counted_b = from_a, from_b
        if load_b > packing.capacity[b] and from_b < state.size[b]:
            _choose(state, b, from_b, from_b + random_below(state, state.size[b] - from_b))
            from_b += 1
        elif load_a > packing.capacity[a] and from_a < state.size[a]:
            _choose(state, a, from_a, from_a + random_below(state, state.size[a] - from_a))
            from_a += 1
        elif load_a <= packing.capacity[a] and load_b <= packing.capacity[b]:
            return from_a, from_b
        else:
            break
    return 0, 0


@compiled
def _change_alone(packing: Packing, state: PackingState, item: int, old: int, new: int) -> int:
    """Return the change in cost if an item went to another bin while all others stayed."""
    change = int(packing.place[item, new]) - packing.place[item, old]
    change += state.period_cost[packing.bin_period[new], item] - state.period_cost[packing.bin_period[old], item]
    return (
        change + state.session_gain[packing.bin_session[old], item] - state.session_gain[packing.bin_session[new], item]
    )


@compiled
def _change(packing: Packing, state: PackingState, a: int, b: int, from_a: int, from_b: int) -> int:
    """Return the change in cost of an exchange. The tables are corrected for each two items that both move."""
    other_period = int(packing.bin_period[a] != packing.bin_period[b])
    other_session = int(packing.bin_session[a] != packing.bin_session[b])
    change = 0
    for n in range(from_a + from_b):
        item = state.members[a, n] if n < from_a else state.members[b, n - from_a]
        change += _change_alone(packing, state, item, a, b) if n < from_a else _change_alone(packing, state, item, b, a)
        for earlier in range(n):
            other = state.members[a, earlier] if earlier < from_a else state.members[b, earlier - from_a]
            counted = other_session * packing.together[item, other] - other_period * packing.split[item, other]
            change += 2 * counted if earlier < from_a <= n else -2 * counted
    return change


@compiled
def _take_out(packing: Packing, state: PackingState, where: int, count: int, side: int) -> None:
    """Move a bin's first `count` members into that side of `moved`."""
    for position in range(count):
        state.moved[side, position] = state.members[where, position]
        state.load[where] -= packing.need[where, packing.length[state.members[where, position]]]
    state.size[where] -= count
    for position in range(state.size[where]):
        state.members[where, position] = state.members[where, position + count]


@compiled
def _put(packing: Packing, state: PackingState, item: int, new: int) -> None:
    """Put an item that was taken out into a bin, and update the tables."""
    old, state.bin[item] = state.bin[item], new
    state.members[new, state.size[new]] = item
    state.size[new] += 1
    state.load[new] += packing.need[new, packing.length[item]]
    for table, prices, left, joined in (
        (state.period_cost, packing.split[item], packing.bin_period[old], packing.bin_period[new]),
        (state.session_gain, packing.together[item], packing.bin_session[old], packing.bin_session[new]),
    ):
        if left != joined:
            losing, gaining = table[left], table[joined]
            for other in range(len(prices)):
                losing[other] -= prices[other]
            for other in range(len(prices)):
                gaining[other] += prices[other]


@compiled
def _step(packing: Packing, state: PackingState) -> None:
    """Propose one exchange, and make it if the Metropolis criterion accepts it."""
    item = random_below(state, len(state.bin))
    a, whole = state.bin[item], one_in(state, _WHOLE_BINS_ODDS)
    if whole or one_in(state, _ANY_BIN_ODDS):
        b = random_below(state, len(state.size))
    else:
        b = state.bin[packing.partners[item, random_below(state, packing.partners.shape[1])]]
    if a == b:
        return
    if whole:
        from_a, from_b = state.size[a], state.size[b]
    else:
        _choose(state, a, 0, _position(state, item))
        from_a, from_b = 1, 0
        if state.size[a] > 1 and one_in(state, _PAIR_ODDS):
            _choose(state, a, 1, 1 + random_below(state, state.size[a] - 1))
            from_a = 2
    from_a, from_b = _make_room(packing, state, a, b, from_a, from_b)
    if not from_a:
        return
    change = _change(packing, state, a, b, from_a, from_b)
    if change > 0 and change > draw_threshold(state):
        return
    state.totals.change += change
    _take_out(packing, state, a, from_a, 0)
    _take_out(packing, state, b, from_b, 1)
    for position in range(from_a):
        _put(packing, state, state.moved[0, position], b)
    for position in range(from_b):
        _put(packing, state, state.moved[1, position], a)


@entry_point
def take_steps(packing: Packing, state: PackingState, steps: int) -> None:
    """Anneal for so many steps at `totals.temperature`."""
    packing, state = address_of(packing), address_of(state)
    for _ in range(steps):
        _step(packing, state)
