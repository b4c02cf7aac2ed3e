"""Chooses the least wanted talks to go where not all fit: from the partial timetable, and for good as a fix."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from scheduling.common.wording import counted, listed
from scheduling.control import Control
from scheduling.demand.audience import demand_by_talk
from scheduling.programme import Programme
from scheduling.result import Fix, Reason
from scheduling.timetable.exact import model_size
from scheduling.timetable.infeasibility.counting.causes import count_causes
from scheduling.timetable.infeasibility.excerpt import excerpt
from scheduling.timetable.infeasibility.params import FIXES
from scheduling.timetable.infeasibility.trials import Timetable, omission_prices, run_trial
from scheduling.timetable.rules import translate


def worth_of_talks(programme: Programme) -> dict[str, int]:
    """Return how many people want each talk, or nothing if no one has a wish.

    A talk that was added during the vote counts as if everyone had seen it, but no guess about those who did not answer
    outweighs a vote. Plenaries and the other kinds do not depend on votes, and are worth more than any talk.
    """
    if not programme.wishes:
        return {}
    wishers = Counter(wish.talk for wish in programme.wishes)
    demand = demand_by_talk(replace(programme, rules=(("unanswered", 0),)), wishers)
    most = max(demand.values())
    return {talk.id: demand.get(talk.id, 0) if talk.kind == "talk" else most + 1 for talk in programme.talks}


def keeping_most_wanted(
    programme: Programme, control: Control, reasons: Sequence[Reason], start: Timetable
) -> Timetable:
    """Return a partial timetable that leaves out no more than `start` does, and of that the least wanted.

    At first the least wanted of the talks that `reasons` name give up their places, and nothing else moves. More talks
    move only if that is better: all of them or, in a large conference, some more of the least wanted.
    """
    worth, placed = worth_of_talks(programme), {placement.key for placement in start}
    lacking = [talk.id for talk in programme.talks if not placed.issuperset(talk.meetings)]
    if not (reasons and start and any(map(worth.get, lacking))) or control.should_stop():
        return start
    cost_model, prices = translate(excerpt(programme)), omission_prices(programme, worth)
    named = sorted({talk for reason in reasons for talk in reason.talks}, key=lambda talk: (worth[talk], talk))
    large = model_size(cost_model) > FIXES.max_exact_size
    best = start
    for free in (named[: len(lacking)], named[: len(lacking) + FIXES.large_cause] if large else None):
        if not control.should_stop():
            found = run_trial(cost_model, control, best, free, optional=True, worth=worth).timetable
            best = max(best, found, key=lambda timetable: sum(prices[placement.key] for placement in timetable))
    return best


def without_least_wanted(programme: Programme, control: Control, reason: Reason, start: Timetable) -> list[Fix]:
    """Return the fix that deletes them for the only cause, if that is about rooms and the other talks then all fit.

    `start` is the best partial timetable, and so says how many talks must go at least. Pinned talks and those of other
    kinds never go.
    """
    wishers, weights = Counter[str](), Counter[str]()
    for wish in programme.wishes:
        wishers[wish.talk] += 1
        weights[wish.talk] += wish.weight
    pinned = {placement.talk for placement in programme.timetable if placement.pinned}
    spare = [talk for talk in reason.talks if programme.talk[talk].kind == "talk" and talk not in pinned]
    if not reason.rooms or not any(wishers[talk] for talk in spare):
        return []
    worth, placed = worth_of_talks(programme), {placement.talk for placement in start}
    spare.sort(key=lambda talk: (worth[talk], weights[talk], talk in placed, talk))
    for count in range(len(programme.talk.keys() - placed) or 1, len(spare)):
        if control.should_stop():
            break
        rest = excerpt(programme, programme.talk.keys() - set(spare[:count]))
        if any(count_causes(rest)):
            continue
        if run_trial(translate(rest), control).timetable:
            return [_fix(programme, spare[:count])]
        break
    return []


def _fix(programme: Programme, talks: Collection[str]) -> Fix:
    titles = listed((programme.talk[talk].label for talk in talks), 10)
    which = "talk" if len(talks) == 1 else counted(len(talks), "talk")
    return Fix(f"Delete the {which} that the fewest people want: {titles}.", "delete_talks", values=tuple(talks))
