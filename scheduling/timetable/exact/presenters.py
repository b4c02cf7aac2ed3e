"""Models who gives each run, and that each presenter is in one place at a time."""

from collections import defaultdict
from itertools import combinations, permutations

from scheduling.common.cpsat_builder import Lit, Sum, neg, total
from scheduling.timetable.exact.variables import Variables
from scheduling.timetable.model.cost_model import FORBIDDEN, Offer

_Starts = dict[int, Lit]
"""By slot, whether one person starts to give one meeting there."""


def add_presenters(variables: Variables, penalty: int) -> list[Sum]:
    """Add volunteers, diaries, loads and changeovers. Return the counts of overlaps, each of which costs `penalty`."""
    starts: dict[int, dict[int, _Starts]] = defaultdict(dict)
    for person, meetings in variables.cost_model.duties.items():
        variables.presents[person] = [
            (meeting, variables.present(meeting)) for meeting in meetings if variables.scope.included[meeting]
        ]
        if len(variables.presents[person]) > 1 or variables.cost_model.offers:
            starts[person] = {meeting: variables.start(meeting) for meeting, _ in variables.presents[person]}
    by_run = defaultdict(list)
    for offer in variables.cost_model.offers:
        by_run[offer.run].append(offer)
    for run, offers in by_run.items():
        _add_offers(variables, run, offers, starts)
    overlaps = [overlap for person in starts for overlap in _add_diary(variables, person, starts[person], penalty)]
    for person, presented in variables.presents.items():
        _add_load(variables, person)
        if variables.cost_model.changeover:
            _add_changeovers(variables, presented)
        for (a, gives_a), (b, gives_b) in combinations(presented, 2) if variables.cost_model.walking else ():
            variables.builder.pay_if(FORBIDDEN, ([gives_a, gives_b, *case] for case in variables.walk_cases(a, b)))
    return overlaps


def _add_offers(variables: Variables, run: int, offers: list[Offer], starts: dict[int, dict[int, _Starts]]) -> None:
    """Choose one volunteer for a run, and add their literals to `starts`, which is by person and meeting.

    A variable for each volunteer and start makes this a network flow, as the basic timetable problem is.
    """
    builder = variables.builder
    parts = [
        (part, meeting) for part, meeting in enumerate(variables.index.parts(run)) if variables.scope.included[meeting]
    ]
    offers = [offer for offer in offers if offer.person == variables.scope.volunteer[run]] or offers
    for offer in offers if parts else ():
        variables.offer_taken[run, offer.person] = builder.flag()
    for part, meeting in parts:
        for offer in offers:
            taken, prices = variables.offer_taken[run, offer.person], offer.slot_cost[part].tolist()
            own = {slot: builder.flag() for slot in variables.start(meeting) if prices[slot] < FORBIDDEN}
            builder.require(total(own.values()) == taken)
            for slot, literal in own.items():
                builder.pay(prices[slot], literal)
            if offer.room_cost.any():
                for room_class, there in variables.room(meeting).items():
                    builder.pay_if(offer.room_cost[variables.classes[room_class][0]], [[taken, there]])
            starts[offer.person][meeting] = own
            variables.presents.setdefault(offer.person, []).append((meeting, taken))
        for slot, literal in variables.start(meeting).items():
            builder.require(total(starts[o.person][meeting].get(slot, False) for o in offers) == total([literal]))


def _add_diary(variables: Variables, person: int, starts: dict[int, _Starts], penalty: int) -> list[Sum]:
    """Keep one person's meetings from overlapping, or price the overlaps at `penalty` and return their counts."""
    builder, sharing = variables.builder, variables.cost_model.is_poster
    if len(starts) < 2:
        return []
    talks: dict[int, list[Lit]] = defaultdict(list)
    posters: dict[int, list[Lit]] = defaultdict(list)
    for meeting, own in starts.items():
        for slot, literal in own.items():
            for tick in variables.ticks(meeting, slot):
                (posters if sharing[meeting] else talks)[tick].append(literal)
    for tick, shown in posters.items():
        talks[tick].append(builder.any_of(shown))
    for (a, gives_a), (b, gives_b) in combinations(
        [(m, gives) for m, gives in variables.presents[person] if sharing[m]], 2
    ):
        builder.clause(neg(gives_a), neg(gives_b), neg(variables.collide(a, b)))
    overlaps = []
    for literals in talks.values():
        if penalty >= FORBIDDEN:
            builder.at_most(1, literals)
        elif len(literals) > 1:
            overlaps.append(builder.number(len(literals) - 1))
            builder.require(total(literals) <= 1 + overlaps[-1])
            builder.pay(penalty, overlaps[-1], len(literals) - 1)
    return overlaps


def _add_load(variables: Variables, person: int) -> None:
    """Keep a person within their most runs, and price each pair of runs that they take as a volunteer."""
    runs = {int(variables.index.meeting_run[meeting]): gives for meeting, gives in variables.presents[person]}
    variables.builder.at_most(variables.cost_model.most_runs.get(person, len(runs)), list(runs.values()))
    offered = [gives for run, gives in runs.items() if (run, person) in variables.offer_taken]
    if variables.cost_model.volunteer_load:
        # The pairs among n runs are (n − 1) + (n − 2) + …
        for spare in range(1, len(offered)):
            variables.builder.pay_excess(
                variables.cost_model.volunteer_load, total(offered) - spare, len(offered) - spare
            )


def _add_changeovers(variables: Variables, presented: list[tuple[int, Lit]]) -> None:
    """Forbid two of one person's meetings to follow each other too closely in different rooms."""
    begins = variables.index.slot_begins
    for (a, gives_a), (b, gives_b) in permutations(presented, 2):
        for slot, literal in variables.start(a).items():
            ends = variables.index.ends[a, slot]
            if soon := [
                literal
                for s, literal in variables.start(b).items()
                if ends <= begins[s] < ends + variables.cost_model.changeover
            ]:
                variables.builder.require(
                    total([literal, *soon]) <= 1, gives_a, gives_b, neg(variables.same_room(a, b))
                )
