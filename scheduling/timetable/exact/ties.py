"""Models the ties between two meetings."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from functools import cache, partial

import numpy as np

from scheduling.common.cpsat_builder import Lit, neg
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.ties import TieKind


def add_ties(variables: Variables) -> None:
    """Add the cost of every tied pair of meetings."""
    builder, cost_model, included = variables.builder, variables.cost_model, variables.scope.included
    reach, alike = cache(partial(_reach, variables)), cache(partial(_alike, variables))
    for tie in (*cost_model.time_ties, *cost_model.room_ties):
        rows = included[tie.first] & included[tie.second]
        for a, b in zip(tie.first[rows].tolist(), tie.second[rows].tolist(), strict=True):
            if tie.kind == TieKind.TOO_CLOSE:
                ours, theirs = reach(a, tie.seconds), reach(b, tie.seconds)
                builder.pay_if(tie.price, [[ours[tick], theirs[tick]] for tick in ours if tick in theirs])
                continue
            if tie.kind == TieKind.NOT_NEXT:
                ours, theirs = _next_places(variables, a), dict(variables.place[b])
            else:
                ours, theirs = alike(a, tie.kind), alike(b, tie.kind)
            breach = builder.breach(tie.price)
            for these, those, other in ((ours, theirs, b), (theirs, ours, a)):
                for key, literal in these.items():
                    builder.clause(neg(literal), those.get(key, False), neg(variables.present(other)), breach)


def _by_key(variables: Variables, keyed: Iterable[tuple[Hashable, Lit]]) -> dict[Hashable, Lit]:
    """Merge mutually exclusive literals into one for each key."""
    groups = defaultdict(list)
    for key, literal in keyed:
        groups[key].append(literal)
    return {key: variables.builder.one_of(literals) for key, literals in groups.items()}


def _reach(variables: Variables, meeting: int, seconds: int) -> dict[Hashable, Lit]:
    """Return by tick whether it lies within the meeting or the seconds after it."""
    index = variables.index
    last = np.searchsorted(index.tick_begins, index.ends[meeting] + seconds)
    starts = variables.start(meeting).items()
    return _by_key(variables, ((t, on) for slot, on in starts for t in range(variables.slot_tick[slot], last[slot])))


def _alike(variables: Variables, meeting: int, kind: TieKind) -> dict[Hashable, Lit]:
    """Return by start, day or room, as the kind asks, whether the meeting has it."""
    if kind == TieKind.OTHER_ROOM:
        return _by_key(variables, variables.room(meeting).items())
    by_slot = variables.index.slot_day if kind == TieKind.OTHER_DAY else variables.index.slot_begins
    return _by_key(variables, ((int(by_slot[slot]), on) for slot, on in variables.start(meeting).items()))


def _next_places(variables: Variables, meeting: int) -> dict[Hashable, Lit]:
    """Return by place whether it is the one straight after the meeting. The key is None where there is none."""
    index, turnover = variables.index, variables.cost_model.turnover

    def following(slot: int, room: int) -> tuple[int, int] | None:
        last = index.first_slot[index.slot_period[slot] + 1]
        ready = index.ends[meeting, slot] + turnover[room]
        later = slot + int(np.searchsorted(index.slot_begins[slot:last], ready))
        return (later, room) if later < last else None

    return _by_key(variables, ((following(*place), there) for place, there in variables.place[meeting].items()))
