"""Finds the feasible partial timetable that leaves out the fewest meetings."""

from collections.abc import Sequence
from dataclasses import replace

from scheduling.common.budgets import share
from scheduling.control import Control
from scheduling.programme import Programme
from scheduling.result import Reason
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.exact import model_size
from scheduling.timetable.infeasibility.excerpt import excerpt, relaxation
from scheduling.timetable.infeasibility.params import FIXES
from scheduling.timetable.infeasibility.trials import Timetable, omission_prices, run_trial, search_trial
from scheduling.timetable.rules import translate


def best_partial(
    programme: Programme, control: Control, reasons: Sequence[Reason], starts: Sequence[Timetable]
) -> Timetable:
    """Return the best partial timetable found in the time, with the best feasible one of `starts` as warm start.

    Runs are left out whole. Only the talks that `reasons` name may move at first, and then all. The search stops as
    soon as no more is left out than the causes force.
    """
    if not (programme.periods and programme.rooms):
        return ()
    prices, causes = omission_prices(programme), _disjoint(reasons)

    def loss(timetable: Timetable) -> int:
        return sum(prices.values()) - sum(prices[placement.key] for placement in timetable)

    incumbent = min((start for start in starts if _keeps_rules(programme, start)), key=loss, default=())
    if loss(incumbent) <= len(causes):
        return incumbent
    cost_model, floor = translate(excerpt(programme)), _lower_bound(programme, share(control, 0.3), causes)
    named = {talk for reason in reasons for talk in reason.talks}
    for free, fraction in ((named, 0.4), (None, 1.0)):
        if loss(incumbent) > floor and (free is None or (incumbent and len(free) < len(programme.talks))):
            trial = run_trial(cost_model, share(control, fraction), incumbent, free, optional=True, floor=floor)
            incumbent = min(incumbent, trial.timetable, key=loss)
    return incumbent


def all_but_the_causes(
    programme: Programme, control: Control, reasons: Sequence[Reason], start: Timetable
) -> Timetable:
    """Return a timetable that leaves out only talks which the reasons name, if a large conference needs one.

    A brief search may also have left out talks that are only hard to place. Each fix would then have to place those
    again, and on a large conference most would run out of time.
    """
    placed = {placement.key for placement in start}
    lacking = {talk.id for talk in programme.talks if not placed.issuperset(talk.meetings)}
    named = {talk for reason in reasons for talk in reason.talks}
    if not reasons or lacking <= named or not (programme.periods and programme.rooms):
        return ()
    cost_model = translate(excerpt(programme, set(programme.talk) - (lacking & named)))
    return search_trial(cost_model, control, start) if model_size(cost_model) > FIXES.max_exact_size else ()


def _lower_bound(programme: Programme, control: Control, causes: list[tuple[str, ...]]) -> int:
    """Return a lower bound on the price of what is left out: the sum of what each cause forces out by itself."""
    floor = 0
    for talks in causes:
        small = 2 * len(talks) < len(programme.talks) and not control.should_stop()
        floor += (
            run_trial(translate(relaxation(programme, talks)), control, optional=True, floor=1).bound if small else 1
        )
    return floor


def _keeps_rules(programme: Programme, timetable: Timetable) -> bool:
    """Return whether a partial timetable breaks no hard constraint.

    Wishes for talks that it leaves out do not count.
    """
    placed = {placement.talk for placement in timetable}
    return not assess(replace(excerpt(programme, placed), timetable=timetable), earlier=programme.timetable).broken


def _disjoint(reasons: Sequence[Reason]) -> list[tuple[str, ...]]:
    """Return the talks of causes that share none, so that each forces out a meeting of its own."""
    chosen: list[tuple[str, ...]] = []
    seen: set[str] = set()
    for reason in reasons:
        if seen.isdisjoint(reason.talks):
            chosen.append(reason.talks)
            seen.update(reason.talks)
    return chosen
