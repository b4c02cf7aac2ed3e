"""Applies a `Fix` to a conference. Each job keeps the actions that its explanations offer."""

from collections.abc import Callable

from scheduling.groups.infeasibility import fix_actions as groups
from scheduling.programme import Programme
from scheduling.result import Fix
from scheduling.seats.infeasibility import fix_actions as seats
from scheduling.timetable.infeasibility import fix_actions as timetable

_ACTIONS: dict[str, Callable[[Programme, Fix], Programme]] = {**timetable.ACTIONS, **seats.ACTIONS, **groups.ACTIONS}


def apply_fix(programme: Programme, fix: Fix) -> Programme:
    """Return a copy of the conference with a fix applied. Solve that again: other causes may remain.

    Args:
        programme: The conference for which the fix was offered.
        fix: One of `Reason.fixes`, from the `reasons` of a result.

    Raises:
        ValueError: The action does not exist, or its subject is no longer in the conference.
    """
    if fix.action not in _ACTIONS:
        raise ValueError(f'There is no fix "{fix.action}".')
    try:
        return _ACTIONS[fix.action](programme, fix)
    except KeyError as error:
        raise ValueError(f"This fix is about {error}, which is no longer in the conference.") from None
