"""What a meeting pays together with other meetings that are placed."""

from scheduling.common.compiled import compiled
from scheduling.timetable.model.cost_model import FORBIDDEN, Relation
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.state import State

_OVERLAP, _SPLIT_PERIOD, _SPLIT_SLOTS, _NOT_BEFORE, _SPLIT_OVERLAP = map(int, Relation)


@compiled
def overlapping(s: State, a: int, b: int) -> bool:
    return s.tick[a] < s.end_tick[b] and s.tick[b] < s.end_tick[a]


@compiled
def span(m: KernelModel, meeting: int, slot: int) -> int:
    return m.length_span[m.meeting_length[meeting], slot]


@compiled
def ends(m: KernelModel, s: State, meeting: int) -> int:
    return m.length_ends[m.meeting_length[meeting], s.slot[meeting]]


@compiled
def same_stop(m: KernelModel, s: State, a: int, b: int) -> bool:
    if not (m.is_poster[a] and m.is_poster[b]):
        return False
    return s.room[a] == s.room[b] and s.tick[a] == s.tick[b] and ends(m, s, a) == ends(m, s, b)


@compiled
def pair_cost(m: KernelModel, s: State, meeting: int) -> int:
    cost = 0
    if len(m.overlap) and not m.is_poster[meeting]:
        prices, first = m.overlap[meeting], s.tick[meeting]
        for room in range(m.rooms):
            cost += prices[s.holder[first, room]]
        for tick in range(first + 1, s.end_tick[meeting]):
            for room in range(m.rooms):
                other = s.holder[tick, room]
                if other >= 0 and s.tick[other] == tick:
                    cost += prices[other]
        cost *= m.overlap_unit
    if m.is_plenary[meeting]:
        for other in range(m.meetings):
            cost += FORBIDDEN * (other != meeting and overlapping(s, meeting, other))
    else:
        for other in m.plenaries:
            cost += FORBIDDEN * overlapping(s, meeting, other)
    for row in range(m.link_from[meeting], m.link_from[meeting + 1]):
        other = m.link[row, 0]
        if s.slot[other] >= 0:
            cost += m.link[row, 2] * _related(m, s, meeting, other, m.link[row, 1], m.link[row, 3])
    if m.same_day:
        run = m.meeting_run[meeting]
        for other in range(m.first_meeting[run], m.first_meeting[run + 1]):
            if other != meeting and s.slot[other] >= 0 and m.slot_day[s.slot[other]] == m.slot_day[s.slot[meeting]]:
                return cost + m.same_day
    return cost


@compiled
def _related(m: KernelModel, s: State, a: int, b: int, relation: int, a_is_first: int) -> int:
    if relation == _NOT_BEFORE:
        return int(s.tick[b] < s.end_tick[a] if a_is_first else s.tick[a] < s.end_tick[b])
    if relation != _OVERLAP and s.room[a] == s.room[b]:
        return 0
    if relation == _OVERLAP or relation == _SPLIT_OVERLAP:  # noqa: SIM109
        return int(overlapping(s, a, b))
    here, there = s.slot[a], s.slot[b]
    if m.slot_period[here] != m.slot_period[there]:
        return 0
    if relation == _SPLIT_PERIOD:
        return 1
    return max(0, min(here + span(m, a, here), there + span(m, b, there)) - max(here, there))


@compiled
def rival_cost(m: KernelModel, s: State, talk: int) -> int:
    """For all the talks that no choice of runs separates from this one."""
    cost = 0
    for row in range(m.rival_from[talk], m.rival_from[talk + 1]):
        if _inseparable(m, s, talk, m.rival[row, 0]):
            cost += m.rival[row, 1]
    return cost


@compiled
def _inseparable(m: KernelModel, s: State, talk: int, other: int) -> bool:
    for run in range(m.first_run[talk], m.first_run[talk + 1]):
        for other_run in range(m.first_run[other], m.first_run[other + 1]):
            clash = False
            for a in range(m.first_meeting[run], m.first_meeting[run + 1]):
                for b in range(m.first_meeting[other_run], m.first_meeting[other_run + 1]):
                    clash |= overlapping(s, a, b) and s.room[a] != s.room[b]
            if not clash:
                return False
    return True
