"""Fixes for a cause. One is offered only with a timetable in hand that passes the plain check once it is applied."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce
from itertools import count, islice

import numpy as np

from scheduling.common.budgets import share
from scheduling.common.subsets import minimal_subset
from scheduling.common.timeline import meetings
from scheduling.common.wording import counted, talk_name
from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Fix, Reason
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.infeasibility.counting import count_causes
from scheduling.timetable.infeasibility.demands import limits
from scheduling.timetable.infeasibility.excerpt import excerpt, fragment
from scheduling.timetable.infeasibility.fix_actions import ACTIONS, several
from scheduling.timetable.infeasibility.limits import Limit, fixed_by
from scheduling.timetable.infeasibility.trials import Timetable, attempt, try_to_place
from scheduling.timetable.model.cost_model import charge
from scheduling.timetable.rules import translate

_MOST_FIXES = 4
_MOST_TRIES = 24
_MANY_TALKS = 30
_MOST_LIFTED = 100
_MOST_STEPS = 10


def with_fixes(
    programme: Programme, control: Control, reason: Reason, reasons: Sequence[Reason], start: Timetable
) -> Reason:
    """The check holds every talk of the conference, except those that only other causes name."""
    if not programme.periods or control.should_stop():
        return reason
    others = {talk for other in reasons for talk in other.talks}.difference(reason.talks)
    trials = _Trials(excerpt(programme, set(programme.talk) - others), reason.talks, start)
    cause, early, fixes = excerpt(programme, reason.talks), share(control, 0.7), list[Fix]()
    for way in _ways(cause, reason, 1)[:_MOST_TRIES]:
        if len(fixes) == _MOST_FIXES or (control if fixes else early).should_stop():
            break
        if (fix := trials.single(way, share(control, 0.5))) and fix not in fixes:
            fixes.append(fix)
    if not fixes and not control.should_stop():
        fixes = trials.combined(_ways(cause, reason, _MOST_STEPS)[:_MOST_LIFTED], control)
    return replace(reason, fixes=tuple(fixes))


class _Trials:
    def __init__(self, whole: Programme, talks: Sequence[str], start: Timetable) -> None:
        self._whole, self._talks, self._start = whole, talks, start
        self._alone, self._before = fragment(whole, talks), translate(whole)

    def single(self, way: Limit, control: Control) -> Fix | None:
        if self._hopeful(control, [way]):
            lifted = way.lift(self._whole)
            for timetable in self._timetables(lifted, control):
                for fix in _asked_for([way], lifted, timetable):
                    if self._allows(timetable, [fix]):
                        return fix
        return None

    def combined(self, ways: Sequence[Limit], control: Control) -> list[Fix]:
        """Lifts as few limits as will do, and then takes the steps that one timetable cannot do without."""
        if not ways or not self._hopeful(share(control, 0.3), ways):
            return []
        few = minimal_subset(ways, partial(self._hopeful, share(control, 0.4)))
        # The cause alone needs no more, but the other talks may.
        steps = self._steps(few, share(control, 0.7)) or self._steps(ways, control)
        return [several(steps)] if 0 < len(steps) <= _MOST_STEPS else []

    def _steps(self, ways: Sequence[Limit], control: Control) -> list[Fix]:
        lifted = _lifted(self._whole, ways)
        for timetable in self._timetables(lifted, control):
            steps = sorted(_asked_for(ways, lifted, timetable), key=lambda step: step.action != "add_room")
            if self._allows(timetable, steps):
                return self._fewest(steps, timetable, control)
        return []

    def _fewest(self, steps: list[Fix], timetable: Timetable, control: Control) -> list[Fix]:
        def enough(some: Sequence[Fix]) -> bool:
            nonlocal timetable
            if control.should_stop() or not self._can_take(some):
                return False
            if self._allows(timetable, some):
                return True
            if self._hopeful(share(control, 0.3), [fixed_by("", step) for step in some]):
                other = attempt(translate(_applied(self._whole, some)), share(control, 0.3), timetable, self._talks)
                if other.timetable and self._allows(other.timetable, some):
                    timetable = other.timetable
                    return True
            return False

        return minimal_subset(steps, enough)

    def _hopeful(self, control: Control, ways: Sequence[Limit]) -> bool:
        """False once the time is up, or if the cause's own talks still cannot be placed without these limits."""
        if control.should_stop() or any(count_causes(part := _lifted(self._alone, ways))):
            return False
        return len(part.talks) > _MANY_TALKS or try_to_place(part, control).status != "impossible"

    def _timetables(self, lifted: Programme, control: Control) -> Iterator[Timetable]:
        """Ever more talks may move: those left out, those of the cause, and all."""
        cost_model, before = translate(lifted), self._before
        # Keeping to the old places where it can makes the change that is asked for a small one.
        for meeting, key in enumerate(cost_model.index.keys):
            places = before.places(before.index.meeting[key])
            if places.any():
                charge(cost_model.slot_cost, meeting, 1, ~places.any(axis=1))
                charge(cost_model.room_cost, np.s_[meeting, : places.shape[1]], 1, ~places.any(axis=0))
        for free in ((), self._talks, None):
            if timetable := attempt(
                cost_model, share(control, 1 if free is None else 0.4), self._start, free
            ).timetable:
                yield timetable

    def _can_take(self, steps: Sequence[Fix]) -> bool:
        """A step may be about a room that only another step adds."""
        try:
            _applied(self._whole, steps)
        except KeyError:
            return False
        return True

    def _allows(self, timetable: Timetable, steps: Sequence[Fix]) -> bool:
        changed = _applied(self._whole, steps)
        if any(place.room not in changed.room or place.run > changed.talk[place.talk].runs for place in timetable):
            return False
        return assess(replace(changed, timetable=timetable), earlier=changed.timetable).valid


def _lifted(programme: Programme, ways: Sequence[Limit]) -> Programme:
    return reduce(lambda lifted, way: way.lift(lifted), ways, programme)


def _applied(programme: Programme, steps: Sequence[Fix]) -> Programme:
    return reduce(lambda changed, step: ACTIONS[step.action](changed, step), steps, programme)


def _asked_for(ways: Sequence[Limit], lifted: Programme, timetable: Timetable) -> list[Fix]:
    held = meetings(replace(lifted, timetable=timetable))
    return list(dict.fromkeys(fix for way in ways if way.fixes for fix in way.fixes(held)))


def _ways(cause: Programme, reason: Reason, reach: int) -> list[Limit]:
    """The limits that a fix can lift, the likeliest first. `reach` is the most rooms to add, or runs to drop."""
    ways, rooms = [*(way for way in limits(cause) if way.fixes), *_less(cause, reach)], _new_rooms(cause, reach)
    ways = [*rooms, *ways] if len(reason.talks) > _MANY_TALKS else [*ways, *rooms]
    return sorted(ways, key=lambda way: bool(way.sentence) and way.sentence not in reason.message)


def _new_rooms(cause: Programme, most: int) -> Iterator[Limit]:
    names = (name for number in count(len(cause.rooms) + 1) if (name := f"Room {number}") not in cause.room)
    return (fixed_by("", Fix(f"Add another room, {name}.", "add_room", name)) for name in islice(names, most))


def _less(cause: Programme, most: int) -> Iterator[Limit]:
    longest = max(int((period.end - period.start).total_seconds()) for period in cause.periods) // 60
    most_slots = max(period.slot_count for period in cause.periods)
    for talk in cause.talks:
        name = talk_name(cause, talk.id)
        if max(talk.minutes, default=0) > longest:
            yield fixed_by("", Fix(f"Shorten {name} to {longest} minutes.", "shorten", talk.id, (str(longest),)))
        elif not talk.minutes and (talk.slots or 1) > most_slots:
            message = f"Shorten {name} to {counted(most_slots, 'slot')}."
            yield fixed_by("", Fix(message, "shorten", talk.id, (str(most_slots),)))
        for fewer in range(talk.runs - 1, 0, -1)[:most]:
            message = f"Give {name} {counted(fewer, 'run')}, not {talk.runs}."
            yield fixed_by("", Fix(message, "set_runs", talk.id, (str(fewer),)))
