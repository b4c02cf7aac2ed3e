"""The mode `plan`, which decides the workshops' runs and gives out their seats.

Places are first chosen by demand alone, and seats given in them. From that warm start one integer programme improves
both together. The runs that it uses are then topped up with any that still fit. Unless its seats are proven best,
they are given out once more in that timetable.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from scheduling.common.budgets import Abandoned, share
from scheduling.common.grouping import grouped
from scheduling.common.stages import stage
from scheduling.common.wording import counted, listed
from scheduling.control import Control
from scheduling.programme import HARD, Placement, Programme
from scheduling.result import Fix, Reason, Result, Status
from scheduling.seats import regret
from scheduling.seats.allocation import Allocation
from scheduling.seats.check import score
from scheduling.seats.exact.model import Model
from scheduling.seats.exact.optimise import Outcome, optimise
from scheduling.seats.exact.warm_start import better_start
from scheduling.seats.infeasibility.precheck import broken_pins, warnings
from scheduling.seats.params import PLANNING
from scheduling.seats.planning.models import PlanModel, choose_places
from scheduling.seats.planning.offer import can_plan, numbered, with_offer
from scheduling.seats.planning.places import Places, time_of
from scheduling.seats.problem import Run, SeatsProblem

_ABOUT_RUNS = ("set_run_seats", "release_seats")
"""The fixes that name runs by their numbers, which the next plan changes."""


def plan(programme: Programme, control: Control, give_out: Callable[[Programme, Control], Result]) -> Result:
    """Return a timetable with the runs to offer, and the seats in them. `give_out` seats people in a timetable."""
    try:
        places = Places(programme, control.overdue)
    except Abandoned:
        return Result("unknown")
    chosen, joint = _search(programme, places, control) if places.open else ([], None)
    offered = _offering(programme, places, [places.open[index].placement for index in chosen])
    seated = _joint_seats(offered, joint) if joint and not programme.settings.fairness else None
    if seated is None or (seated.status != "optimal" and not control.cancelled()):
        # Incumbents are not reported: seats mean nothing without the timetable, which only the result has.
        afresh = give_out(offered, replace(control, on_progress=lambda progress: None))
        seated = afresh if seated is None or (afresh.complete and afresh.cost <= seated.cost) else seated
    final = _without_idle_runs(programme, places, replace(offered, seats=seated.seats))
    problem = SeatsProblem(final)
    checked = score(problem, final.seats)
    if checked.broken:
        raise RuntimeError(f"The planned seats break a rule: {checked.faults[0]}")
    causes = [_for_any_plan(offered, reason) for reason in seated.reasons if reason.certain]
    status = _status(seated, joint)
    if not problem.runs:
        status = "unknown" if places.open else "impossible"
        causes = [] if places.open else [Reason("No workshop fits any period and room. Add periods and rooms first.")]
    return Result(
        status,
        final.timetable,
        tuple(sorted(seat for seat in final.seats if final.talk[seat.talk].kind == "workshop")),
        figures={**checked.figures, "runs": len(problem.runs)},
        cost=checked.cost,
        bound=checked.cost if status == "optimal" and not programme.settings.fairness else None,
        reasons=(*causes, *_not_considered(programme), *warnings(problem)),
    )


def _offering(programme: Programme, places: Places, placements: list[Placement]) -> Programme:
    """Return the conference with these runs beside the meetings that stay."""
    return with_offer(programme, numbered(programme, [*places.kept, *placements], can_plan(programme)))


def _search(programme: Programme, places: Places, control: Control) -> tuple[list[int], Outcome | None]:
    """Return the indices of the places to offer, and what the joint programme found."""
    at_one_time = grouped(places.open, lambda place: time_of(place.placement)).values()
    every_run = [max(own, key=lambda place: place.seats).placement for own in at_one_time]
    problem = SeatsProblem(_offering(programme, places, every_run))
    with stage("seats", "places by demand") as logged:
        chosen = choose_places(problem, places, {}, control)
        logged.result = f"{len(chosen)} of {counted(len(places.open), 'place')}"
    if not problem.people or not chosen or control.should_stop():
        return chosen, None
    with stage("seats", "runs and seats together") as logged:
        first = _offering(programme, places, [places.open[index].placement for index in chosen])
        try:
            start = _seated(first, problem, control)
            model = PlanModel(start, places, chosen, stopped=control.should_stop)
        except Abandoned:
            return chosen, None
        joint = optimise(model, start, share(control, PLANNING.joint_share))
        logged.result = joint.summary
    if joint.allocation.roster != start.roster:
        needed = {run: len(people) for run, people in joint.allocation.roster.items() if people}
        chosen = choose_places(problem, places, needed, control) or chosen
    return chosen, joint


def _seated(offered: Programme, whole: SeatsProblem, control: Control) -> Allocation:
    """Return good seats in the runs on offer, as an allocation of the problem that has every possible run."""
    start = Allocation.starting(SeatsProblem(offered), control.seed)
    brief = share(control, PLANNING.warm_start_share)
    warm_start = better_start(start, regret.allocate(start, stopped=control.overdue), brief, anchor=None)
    seats = optimise(Model(start, stopped=control.should_stop), warm_start, brief).allocation.pairs()
    return _carried(seats, whole, control.seed)


def _carried(seats: list[tuple[str, Run]], problem: SeatsProblem, seed: int) -> Allocation:
    """Return the seats as an allocation of a problem with other runs, as far as it has runs at the same times."""
    run_at = {time_of(run.meetings[0].placement): run for run in problem.runs}
    allocation = Allocation.starting(problem, seed)
    for person, other in seats:
        run = run_at.get(time_of(other.meetings[0].placement))
        if run and allocation.has_room(run) and allocation.fits(person, run):
            allocation.give(person, run)
    allocation.close_undersized()
    return allocation


def _joint_seats(offered: Programme, joint: Outcome) -> Result | None:
    """Return the joint programme's seats in the runs on offer, or None if they are no complete answer there."""
    allocation = _carried(joint.allocation.pairs(), SeatsProblem(offered), joint.allocation.seed)
    regret.spread_indifferent(allocation)
    problem, seats = allocation.problem, allocation.seats()
    checked = score(problem, seats)
    unsound = checked.faults or checked.figures["empty"] or checked.figures["undersized"] or broken_pins(problem)
    if unsound or len(seats) != len(joint.allocation.pairs()):
        return None
    return Result("optimal" if joint.optimal else "feasible", seats=seats, cost=checked.cost)


def _without_idle_runs(programme: Programme, places: Places, seated: Programme) -> Programme:
    """Return `seated` without the chosen runs that no one is in. Each workshop keeps one, for those who answer late."""
    attended, kept = {seat[1:3] for seat in seated.seats}, set(map(time_of, places.kept))
    chosen = grouped((p for p in seated.timetable if time_of(p) not in kept), lambda placement: placement.talk)
    busy = [p for own in chosen.values() for p in [p for p in own if (p.talk, p.run) in attended] or own[:1]]
    final = _offering(programme, places, busy)
    return replace(final, seats=with_offer(seated, final.timetable).seats)


def _status(seated: Result, joint: Outcome | None) -> Status:
    """Return how the plan ended. Only the joint programme can prove anything about all choices of runs."""
    if joint is None:
        return "feasible" if seated.complete else "unknown"
    if seated.complete:
        best = joint.optimal and joint.complete and seated.cost <= joint.bound - joint.penalty
        return "optimal" if best and seated.status == "optimal" else "feasible"
    return "impossible" if joint.impossible and seated.status == "impossible" else "unknown"


def _for_any_plan(offered: Programme, reason: Reason) -> Reason:
    """Return the reason with only the fixes that hold for the next plan too. More seats go to whole workshops."""
    fixes = [fix for fix in reason.fixes if fix.action not in _ABOUT_RUNS]
    for fix in (fix for fix in reason.fixes if fix.action == "set_run_seats"):
        sizes = {
            (talk, int(run)): int(size) for talk, run, size in zip(*(fix.values[n::3] for n in range(3)), strict=True)
        }
        grown = [(p, sizes[p.talk, p.run]) for p in offered.timetable if (p.talk, p.run) in sizes]
        if all(p.seats is None and size <= (offered.room[p.room].capacity or size) for p, size in grown):
            seats = {p.talk: size for p, size in sorted(grown, key=lambda each: each[1])}
            names = listed(f"{offered.talk[talk].label} to {size}" for talk, size in seats.items())
            values = tuple(str(value) for pair in seats.items() for value in pair)
            fixes.insert(0, Fix(f"Raise the seats of {names}", "set_talk_seats", values=values))
    return replace(reason, message=f"{reason.message} No better choice of runs was found.", fixes=tuple(fixes))


def _not_considered(programme: Programme) -> Iterator[Reason]:
    """Yield a warning if the conference has rules about times and rooms that only the timetable job knows."""
    if programme.constraints or any(preference.penalty != HARD for preference in programme.preferences):
        yield Reason(
            "The plan does not look at rules about sets of talks, or at preferred times and rooms that are no must. "
            "The timetable's report shows any that it breaks. Pin a run to keep it where it is.",
            certain=False,
        )
