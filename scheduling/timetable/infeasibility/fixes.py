"""Finds fixes for a cause of infeasibility.

A requirement is relaxed, a timetable is found without it, and the requirement says what small change would allow that
timetable. A fix is offered only if the timetable is evaluated as feasible once the fix is applied.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce

import numpy as np

from scheduling.common.budgets import share
from scheduling.common.subsets import minimal_subset
from scheduling.common.timeline import meetings
from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Fix, Reason
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact import model_size
from scheduling.timetable.infeasibility.candidates import candidates
from scheduling.timetable.infeasibility.counting.causes import count_causes
from scheduling.timetable.infeasibility.excerpt import excerpt, relaxation
from scheduling.timetable.infeasibility.fix_actions import ACTIONS, compound_fix
from scheduling.timetable.infeasibility.params import FIXES
from scheduling.timetable.infeasibility.requirements import Requirement, fixed_by, relaxed
from scheduling.timetable.infeasibility.trials import Timetable, run_trial, search_trial, try_to_place
from scheduling.timetable.model.cost_model import charge
from scheduling.timetable.rules import translate


def with_fixes(
    programme: Programme, control: Control, reason: Reason, reasons: Sequence[Reason], start: Timetable
) -> Reason:
    """Return `reason` with its fixes: single changes if any will do, or else one fix of several steps.

    A fix must make room for every talk of the conference, except those that only other `reasons` name. `start` is the
    partial timetable from which the trials begin.
    """
    if not programme.periods or control.should_stop():
        return reason
    others = {talk for other in reasons for talk in other.talks}.difference(reason.talks)
    trials = _FixSearch(excerpt(programme, set(programme.talk) - others), reason.talks, start)
    early, fixes = share(control, 0.7), list[Fix]()
    for requirement in candidates(programme, reason, 1)[: FIXES.max_single_tries]:
        if len(fixes) == FIXES.max_fixes or (control if fixes else early).should_stop():
            break
        if (fix := trials.single(requirement, share(control, 0.5))) and fix not in fixes:
            fixes.append(fix)
    if not fixes and not control.should_stop():
        fixes = trials.combined(candidates(programme, reason, FIXES.max_steps)[: FIXES.max_relaxed_together], control)
    return replace(reason, fixes=tuple(fixes))


class _FixSearch:
    """Tries relaxations for the cause made of `talks`, within the excerpt `whole` that a fix must make feasible."""

    def __init__(self, whole: Programme, talks: Sequence[str], start: Timetable) -> None:
        self._whole, self._talks, self._start = whole, talks, start
        self._cause_alone, self._before = relaxation(whole, talks), translate(whole)

    def single(self, requirement: Requirement, control: Control) -> Fix | None:
        """Return a verified fix that changes only this requirement, if one is found."""
        if self._might_help(control, [requirement]):
            loosened = requirement.relax(self._whole)
            for timetable in self._timetables(loosened, control):
                for fix in _changes_needed([requirement], loosened, timetable):
                    if self._allows(timetable, [fix]):
                        return fix
        return None

    def combined(self, requirements: Sequence[Requirement], control: Control) -> list[Fix]:
        """Return one verified fix of several steps, or none. It relaxes a minimal set of the requirements if it can."""
        if not requirements or not self._might_help(share(control, 0.3), requirements):
            return []
        few = minimal_subset(requirements, partial(self._might_help, share(control, 0.4)))
        # The cause alone needs no more, but the other talks may.
        steps = self._steps(few, share(control, 0.7)) or self._steps(requirements, control)
        return [compound_fix(steps)] if 0 < len(steps) <= FIXES.max_steps else []

    def _steps(self, requirements: Sequence[Requirement], control: Control) -> list[Fix]:
        """Return the steps that allow some timetable found without these requirements, or none.

        New rooms come first, since other steps may refer to them.
        """
        loosened = relaxed(self._whole, requirements)
        for timetable in self._timetables(loosened, control):
            steps = sorted(
                _changes_needed(requirements, loosened, timetable), key=lambda step: step.action != "add_room"
            )
            if self._allows(timetable, steps):
                steps = self._minimal_steps(steps, timetable, control)
                # Steps that there was no time to question may be absurdly many.
                return [] if control.should_stop() and len(steps) > FIXES.max_unchecked_steps else steps
        return []

    def _minimal_steps(self, steps: list[Fix], timetable: Timetable, control: Control) -> list[Fix]:
        """Return a minimal subset of the steps that still allows a timetable, this one or another."""

        def enough(some: Sequence[Fix]) -> bool:
            nonlocal timetable
            if control.should_stop() or not self._can_take(some):
                return False
            if self._allows(timetable, some):
                return True
            if self._might_help(share(control, 0.3), [fixed_by("", step) for step in some]):
                other = run_trial(translate(_applied(self._whole, some)), share(control, 0.3), timetable, self._talks)
                if other.timetable and self._allows(other.timetable, some):
                    timetable = other.timetable
                    return True
            return False

        return minimal_subset(steps, enough)

    def _might_help(self, control: Control, requirements: Sequence[Requirement]) -> bool:
        """Return whether relaxing these requirements might help, by a quick test on the cause's own talks.

        It is false once the time is up.
        """
        if control.should_stop() or any(count_causes(part := relaxed(self._cause_alone, requirements))):
            return False
        return len(part.talks) > FIXES.large_cause or try_to_place(part, control).status != "impossible"

    def _timetables(self, loosened: Programme, control: Control) -> Iterator[Timetable]:
        """Yield timetables in which ever more talks may move: the unplaced, the cause's, and all.

        On a large conference CP-SAT is too slow for the last two, so the local search takes their place.
        """
        cost_model, before = translate(loosened), self._before
        # Keeping to the old places where it can makes the change that is asked for a small one.
        for meeting, key in enumerate(cost_model.index.keys):
            places = before.places(before.index.meeting[key])
            if places.any():
                charge(cost_model.slot_cost, meeting, 1, ~places.any(axis=1))
                charge(cost_model.room_cost, np.s_[meeting, : places.shape[1]], 1, ~places.any(axis=0))
        large = model_size(cost_model) > FIXES.max_exact_size
        for free in ((),) if large else ((), self._talks):
            if timetable := run_trial(cost_model, share(control, 0.4), self._start, free).timetable:
                yield timetable
        if (large and (timetable := search_trial(cost_model, share(control, 0.8), self._start))) or (
            timetable := run_trial(cost_model, control, self._start).timetable
        ):
            yield timetable

    def _can_take(self, steps: Sequence[Fix]) -> bool:
        """Return whether the steps can be applied. One may be about a room that only a missing step adds."""
        try:
            _applied(self._whole, steps)
        except KeyError:
            return False
        return True

    def _allows(self, timetable: Timetable, steps: Sequence[Fix]) -> bool:
        """Return whether the timetable is feasible once the steps are applied."""
        changed = _applied(self._whole, steps)
        if any(place.room not in changed.room or place.run > changed.talk[place.talk].runs for place in timetable):
            return False
        return assess(replace(changed, timetable=timetable), earlier=changed.timetable).valid


def _applied(programme: Programme, steps: Sequence[Fix]) -> Programme:
    return reduce(lambda changed, step: ACTIONS[step.action](changed, step), steps, programme)


def _changes_needed(requirements: Sequence[Requirement], loosened: Programme, timetable: Timetable) -> list[Fix]:
    """Return the changes to these requirements that the timetable calls for."""
    placed = meetings(replace(loosened, timetable=timetable))
    return list(
        dict.fromkeys(fix for requirement in requirements if requirement.fixes for fix in requirement.fixes(placed))
    )
