"""The fix for having more talks than places, where people have said which they want: leave out the least wanted."""

from collections import Counter
from collections.abc import Collection

from scheduling.common.wording import counted, listed
from scheduling.control import Control
from scheduling.demand.audience import demand_by_talk
from scheduling.programme import Programme
from scheduling.result import Fix, Reason
from scheduling.timetable.infeasibility.counting.causes import count_causes
from scheduling.timetable.infeasibility.excerpt import excerpt
from scheduling.timetable.infeasibility.trials import Timetable, run_trial
from scheduling.timetable.rules import translate


def without_least_wanted(programme: Programme, control: Control, reason: Reason, start: Timetable) -> list[Fix]:
    """Return this fix for the conference's only cause, if that is about rooms and the other talks then all fit.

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
    # A talk that was added during the vote counts as if everyone had seen it.
    demand = demand_by_talk(programme, wishers)
    spare.sort(key=lambda talk: (demand.get(talk, 0), weights[talk], talk))
    for count in range(len(programme.talk.keys() - {placement.talk for placement in start}) or 1, len(spare)):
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
