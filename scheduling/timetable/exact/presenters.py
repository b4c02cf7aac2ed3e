"""Who gives each run, and that they are in one place at a time."""

from collections import defaultdict
from itertools import combinations, permutations

from scheduling.common.cpsat_builder import Lit, Sum, neg, total
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.cost_model import FORBIDDEN, Offer

_Starts = dict[int, Lit]


def add_presenters(v: Variables, penalty: int) -> list[Sum]:
    """Returns the counts of overlaps, each of which costs `penalty`."""
    starts: dict[int, dict[int, _Starts]] = defaultdict(dict)
    for person, meetings in v.cost_model.duties.items():
        v.given[person] = [(meeting, v.present(meeting)) for meeting in meetings if v.scope.held[meeting]]
        if len(v.given[person]) > 1 or v.cost_model.offers:
            starts[person] = {meeting: v.start(meeting) for meeting, _ in v.given[person]}
    by_run = defaultdict(list)
    for offer in v.cost_model.offers:
        by_run[offer.run].append(offer)
    for run, offers in by_run.items():
        _add_offers(v, run, offers, starts)
    overlaps = [overlap for person in starts for overlap in _add_diary(v, person, starts[person], penalty)]
    for person, given in v.given.items():
        _add_load(v, person)
        if v.cost_model.changeover:
            _add_changeovers(v, given)
    return overlaps


def _add_offers(v: Variables, run: int, offers: list[Offer], starts: dict[int, dict[int, _Starts]]) -> None:
    """A flag for each volunteer and start makes this a flow, which is what the basic timetable problem is."""
    builder = v.builder
    parts = [(part, meeting) for part, meeting in enumerate(v.index.parts(run)) if v.scope.held[meeting]]
    offers = [offer for offer in offers if offer.person == v.scope.volunteer[run]] or offers
    for offer in offers if parts else ():
        v.taken[run, offer.person] = builder.flag()
    for part, meeting in parts:
        for offer in offers:
            taken, prices = v.taken[run, offer.person], offer.slot_cost[part].tolist()
            own = {slot: builder.flag() for slot in v.start(meeting) if prices[slot] < FORBIDDEN}
            builder.require(total(own.values()) == taken)
            for slot, literal in own.items():
                builder.pay(prices[slot], literal)
            if offer.room_cost.any():
                for group, there in v.room(meeting).items():
                    builder.pay_if(offer.room_cost[v.classes[group][0]], [[taken, there]])
            starts[offer.person][meeting] = own
            v.given.setdefault(offer.person, []).append((meeting, taken))
        for slot, literal in v.start(meeting).items():
            builder.require(total(starts[o.person][meeting].get(slot, False) for o in offers) == total([literal]))


def _add_diary(v: Variables, person: int, starts: dict[int, _Starts], penalty: int) -> list[Sum]:
    builder, sharing = v.builder, v.cost_model.is_poster
    if len(starts) < 2:
        return []
    talks: dict[int, list[Lit]] = defaultdict(list)
    posters: dict[int, list[Lit]] = defaultdict(list)
    for meeting, own in starts.items():
        for slot, literal in own.items():
            for tick in v.ticks(meeting, slot):
                (posters if sharing[meeting] else talks)[tick].append(literal)
    for tick, shown in posters.items():
        talks[tick].append(builder.any_of(shown))
    for (a, gives_a), (b, gives_b) in combinations([(m, gives) for m, gives in v.given[person] if sharing[m]], 2):
        builder.clause(neg(gives_a), neg(gives_b), neg(v.collide(a, b)))
    overlaps = []
    for held in talks.values():
        if penalty >= FORBIDDEN:
            builder.at_most(1, held)
        elif len(held) > 1:
            overlaps.append(builder.number(len(held) - 1))
            builder.require(total(held) <= 1 + overlaps[-1])
            builder.pay(penalty, overlaps[-1], len(held) - 1)
    return overlaps


def _add_load(v: Variables, person: int) -> None:
    runs = {int(v.index.meeting_run[meeting]): gives for meeting, gives in v.given[person]}
    v.builder.at_most(v.cost_model.most_runs.get(person, len(runs)), list(runs.values()))
    offered = [gives for run, gives in runs.items() if (run, person) in v.taken]
    if v.cost_model.volunteer_load:
        # The pairs among n runs are (n − 1) + (n − 2) + …
        for spare in range(1, len(offered)):
            v.builder.pay_excess(v.cost_model.volunteer_load, total(offered) - spare, len(offered) - spare)


def _add_changeovers(v: Variables, given: list[tuple[int, Lit]]) -> None:
    begins = v.index.slot_begins
    for (a, gives_a), (b, gives_b) in permutations(given, 2):
        for slot, literal in v.start(a).items():
            ends = v.index.ends[a, slot]
            if soon := [x for s, x in v.start(b).items() if ends <= begins[s] < ends + v.cost_model.changeover]:
                v.builder.require(total([literal, *soon]) <= 1, gives_a, gives_b, neg(v.same_room(a, b)))
