"""The timetable that leaves out the fewest meetings."""

from collections.abc import Sequence
from dataclasses import replace

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Reason
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.infeasibility.excerpt import excerpt, fragment
from scheduling.timetable.infeasibility.trials import Timetable, absences, attempt
from scheduling.timetable.rules import translate


def best_partial(
    programme: Programme, control: Control, reasons: Sequence[Reason], starts: Sequence[Timetable]
) -> Timetable:
    """Runs are left out whole. It stops as soon as no more is left out than the causes force."""
    if not (programme.periods and programme.rooms):
        return ()
    prices, causes = absences(programme), _disjoint(reasons)

    def loss(timetable: Timetable) -> int:
        return sum(prices.values()) - sum(prices[placement.key] for placement in timetable)

    best = min((start for start in starts if _keeps_rules(programme, start)), key=loss, default=())
    if loss(best) <= len(causes):
        return best
    cost_model, floor = translate(excerpt(programme)), _floor(programme, share(control, 0.3), causes)
    named = {talk for reason in reasons for talk in reason.talks}
    for free, fraction in ((named, 0.4), (None, 1.0)):
        if loss(best) > floor and (free is None or (best and len(free) < len(programme.talks))):
            found = attempt(cost_model, share(control, fraction), best, free, optional=True, floor=floor)
            best = min(best, found.timetable, key=loss)
    return best


def _floor(programme: Programme, control: Control, causes: list[tuple[str, ...]]) -> int:
    """What the causes, each taken alone, force out."""
    floor = 0
    for talks in causes:
        small = 2 * len(talks) < len(programme.talks) and not control.should_stop()
        floor += attempt(translate(fragment(programme, talks)), control, optional=True, floor=1).bound if small else 1
    return floor


def _keeps_rules(programme: Programme, timetable: Timetable) -> bool:
    """A wish for a talk that is left out does not count against the rest."""
    placed = {placement.talk for placement in timetable}
    return not assess(replace(excerpt(programme, placed), timetable=timetable), earlier=programme.timetable).broken


def _disjoint(reasons: Sequence[Reason]) -> list[tuple[str, ...]]:
    """Causes that share no talk, so that each forces a meeting of its own out."""
    chosen: list[tuple[str, ...]] = []
    seen: set[str] = set()
    for reason in reasons:
        if seen.isdisjoint(reason.talks):
            chosen.append(reason.talks)
            seen.update(reason.talks)
    return chosen
