"""Lists the changes that might remove a cause of infeasibility, those that an organiser would sooner make first."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice

from scheduling.common.grouping import grouped
from scheduling.common.wording import counted, talk_name, talk_names
from scheduling.programme import Programme
from scheduling.result import Fix, Reason
from scheduling.timetable.constraints.selectors import stands_for
from scheduling.timetable.infeasibility.catalogue import list_requirements
from scheduling.timetable.infeasibility.excerpt import excerpt
from scheduling.timetable.infeasibility.fix_actions import compound_fix
from scheduling.timetable.infeasibility.own_constraints import exceptions
from scheduling.timetable.infeasibility.params import FIXES
from scheduling.timetable.infeasibility.real_days import open_during_plenaries, spanning_breaks
from scheduling.timetable.infeasibility.requirements import Requirement, fixed_by
from scheduling.timetable.model.index import Index


def candidates(programme: Programme, reason: Reason, max_change: int) -> list[Requirement]:
    """Return the requirements that a fix can relax, first those that the reason names.

    `max_change` is the most rooms to add, or runs to drop. Above 1 the changes are to be combined, so the half steps
    and the exceptions are left out.
    """
    cause = excerpt(programme, reason.talks)
    # An excerpt may hold a constraint about `NAME=*` for some values only, but a fix changes it for all.
    stated = (row for row in programme.constraints if any(stands_for(row, kept) for kept in cause.constraints))
    cause = replace(cause, constraints=tuple(stated))
    excepting = [fixed_by("", fix) for fix in exceptions(programme, cause)] if max_change == 1 else []
    named, others = list[Requirement](), list[Requirement]()
    for requirement in list_requirements(cause):
        if requirement.fixes:
            alternatives = [requirement]
            if requirement.half_step and max_change == 1:
                alternatives.insert(0, fixed_by("", requirement.half_step))
            (named if requirement.sentence.removesuffix(".") in reason.message else others).extend(alternatives)
    mild = [*spanning_breaks(cause), *open_during_plenaries(cause)]
    reductions, rooms = list(_reductions(cause, max_change)), list(_new_rooms(cause, max_change))
    if len(reason.talks) > FIXES.large_cause:
        return [*excepting, *rooms, *named, *mild, *reductions, *others]
    return [*excepting, *named, *mild, *reductions, *rooms, *others]


def _new_rooms(cause: Programme, most: int) -> Iterator[Requirement]:
    """Yield the addition of each of `most` rooms, as a requirement to relax."""
    names = (name for number in count(len(cause.rooms) + 1) if (name := f"Room {number}") not in cause.room)
    return (fixed_by("", Fix(f"Add another room, {name}.", "add_room", name)) for name in islice(names, most))


def _reductions(cause: Programme, most: int) -> Iterator[Requirement]:
    """Yield the shortening of the talks that fit no period, and the dropping of up to `most` runs of each talk."""
    longest = max(int((period.end - period.start).total_seconds()) for period in cause.periods) // 60
    most_slots = max(period.slot_count for period in cause.periods)
    index = Index(cause)
    unfit = [
        t for t in cause.talks if not index.length_fits[index.meeting_length[index.meetings(t.id)]].any(axis=1).all()
    ]
    for in_minutes, talks in grouped(unfit, lambda talk: bool(talk.minutes)).items():
        ids, (limit, unit) = [talk.id for talk in talks], (longest, "minute") if in_minutes else (most_slots, "slot")
        names = talk_names(cause, ids) if len(ids) <= FIXES.max_named else counted(len(ids), "talk")
        fix = compound_fix([Fix("", "shorten", talk, (str(limit),)) for talk in ids])
        yield fixed_by("", replace(fix, message=f"Shorten {names} to {counted(limit, unit)}."))
    for talk in cause.talks:
        for fewer in range(talk.runs - 1, 0, -1)[:most]:
            message = f"Give {talk_name(cause, talk.id)} {counted(fewer, 'run')}, not {talk.runs}."
            yield fixed_by("", Fix(message, "set_runs", talk.id, (str(fewer),)))
