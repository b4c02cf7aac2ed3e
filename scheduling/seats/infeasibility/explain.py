"""Why not everyone can be seated: independent causes, each with fixes that have been tried."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import TypeVar

from scheduling.common.budgets import share
from scheduling.common.subsets import minimal_subset
from scheduling.common.wording import counted, listed
from scheduling.control import Control
from scheduling.programme import Programme, Seat
from scheduling.result import Fix, Reason
from scheduling.seats import regret
from scheduling.seats.allocation import Allocation
from scheduling.seats.exact.model import Model
from scheduling.seats.exact.optimise import Outcome, optimise
from scheduling.seats.infeasibility.fix_actions import ACTIONS
from scheduling.seats.infeasibility.precheck import broken_pins, shortages, talks_of
from scheduling.seats.problem import Run, SeatsProblem

T = TypeVar("T")


def explain(partial: Allocation, control: Control, *, keep: bool, proven: bool) -> list[Reason]:
    """`partial` is the best answer found, and `proven` says that none fills every period."""
    problem = partial.problem
    trials = _Trials(problem, control, keep)
    counts = shortages(problem)
    reasons = [replace(reason, fixes=tuple(trials.fixes(reason.periods))) for reason in counts]
    rest = [period for period in problem.periods if not any(period in reason.periods for reason in counts)]
    stuck = proven and not counts
    while stuck or (proven and trials.impossible(rest)):
        periods = minimal_subset(rest, trials.impossible, prefer_last=True)
        reasons.append(trials.reason(periods, partial))
        rest, stuck = [period for period in rest if period not in periods], False
    return [*_pin_reasons(partial), *reasons]


def _pin_reasons(partial: Allocation) -> Iterator[Reason]:
    kept = {(person, *run.key) for person, run in partial.fixed}
    for reason, seats in broken_pins(partial.problem):
        fix = _release(partial.problem, [seat for seat in seats if seat[:3] not in kept])
        left = broken_pins(SeatsProblem(ACTIONS[fix.action](partial.problem.programme, fix)))
        yield replace(reason, fixes=() if any(set(still) <= set(seats) for _, still in left) else (fix,))


def _release(problem: SeatsProblem, seats: Sequence[Seat]) -> Fix:
    names = listed((f"{problem.name(seat.person)} in {problem.programme.talk[seat.talk].label}" for seat in seats), 5)
    values = tuple(str(value) for seat in seats for value in seat[:3])
    return Fix(f"Release the seat{'s' * (len(seats) > 1)} of {names}", "release_seats", values=values)


class _Trials:
    """Solves variants of the conference, a few periods at a time."""

    def __init__(self, problem: SeatsProblem, control: Control, keep: bool) -> None:
        self._problem, self._control, self._keep = problem, control, keep

    def _solve(self, programme: Programme, periods: Sequence[str], *, elastic: bool = False) -> Outcome | None:
        if self._control.should_stop():
            return None
        start = Allocation.starting(SeatsProblem(programme, periods), self._control.seed, keep=self._keep)
        if not start.problem.runs:
            return Outcome(start, 0, 0, optimal=True, impossible=False)
        model = Model(start, elastic=elastic)
        return optimise(
            model,
            regret.allocate(start),
            share(self._control, 0.5),
            settled=lambda penalty, bound: not elastic and (not penalty or bound > model.most_when_complete),
        )

    def impossible(self, periods: Sequence[str]) -> bool:
        outcome = self._solve(self._problem.programme, periods)
        return outcome is not None and outcome.impossible

    def _works(self, fix: Fix, periods: Sequence[str]) -> bool:
        outcome = self._solve(ACTIONS[fix.action](self._problem.programme, fix), periods)
        return outcome is not None and not outcome.penalty

    def _least(self, items: Sequence[T], fix: Callable[[Sequence[T]], Fix], periods: Sequence[str]) -> Iterator[Fix]:
        if items and self._works(fix(items), periods):
            yield fix(minimal_subset(items, lambda some: self._works(fix(some), periods), prefer_last=True))

    def fixes(self, periods: Sequence[str]) -> Iterator[Fix]:
        problem = SeatsProblem(self._problem.programme, periods)
        talks = [problem.programme.talk[talk] for talk in talks_of(problem.runs)]

        def drop_minimum(some: Sequence[str]) -> Fix:
            names = listed(problem.programme.talk[talk].label for talk in some)
            return Fix(f"Let {names} take place with any number of people", "drop_min_seats", values=tuple(some))

        def allow(some: Sequence[tuple[str, str]]) -> Fix:
            names = listed(" with ".join(problem.programme.talk[talk].label for talk in pair) for pair in some)
            return Fix(f"Allow {names}", "drop_exclusions", values=tuple(chain(*some)))

        excluded = [(talk.id, other.id) for talk in talks for other in talks if other.id in talk.excludes]
        held = [seat for seat in problem.programme.seats if (seat.pinned or self._keep) and seat[1:3] in problem.run]
        found = [
            *self._more_seats(periods),
            *self._least([talk.id for talk in talks if talk.min_seats], drop_minimum, periods),
            *self._least(excluded, allow, periods),
            *self._least(held, lambda some: _release(problem, some), periods),
        ]
        yield from found or self._excuse(periods)

    def _more_seats(self, periods: Sequence[str]) -> Iterator[Fix]:
        if not (outcome := self._solve(self._problem.programme, periods, elastic=True)):
            return
        grown = {run: len(people) for run, people in outcome.allocation.roster.items() if not run.holds(len(people))}
        names = listed(f"{run.label} from {run.limit} to {size}" for run, size in grown.items())
        values = tuple(str(value) for run, size in grown.items() for value in (*run.key, size))
        fix = Fix(f"Raise the seats of {names}", "set_run_seats", values=values)
        if grown and self._works(fix, periods):
            yield fix

    def _excuse(self, periods: Sequence[str]) -> Iterator[Fix]:
        if outcome := self._solve(self._problem.programme, periods):
            people = sorted({person for person, _ in outcome.allocation.gaps()})
            names = listed(map(self._problem.name, people), 5)
            for period in periods if 0 < len(people) <= 5 else ():
                fix = Fix(f"Mark {names} as unavailable in {period}", "excuse_people", period, tuple(people))
                if self._works(fix, periods):
                    yield fix

    def reason(self, periods: Sequence[str], partial: Allocation) -> Reason:
        problem, fixes = SeatsProblem(self._problem.programme, periods), tuple(self.fixes(periods))
        outcome = self._solve(problem.programme, periods)
        best = outcome.allocation if outcome else partial
        gaps = [person for person, period in best.gaps() if period in periods]
        if not gaps and (small := best.undersized()):
            names = listed(f"{run.label} ({run.minimum})" for run in small)
            message = f"Too few people can join {names} to reach the minimum, and seats there are fixed or given."
            return Reason(message, talks=talks_of(small), periods=tuple(periods), fixes=fixes)
        runs = [run for run in best.problem.runs if any(run in best.problem.free(person) for person in set(gaps))]
        runs = [run for run in runs if set(run.periods) & set(periods)]
        message = (
            f"{listed(periods)} cannot {'all ' * (len(periods) > 1)}be filled, and the best answer found is "
            f"{counted(len(gaps), 'seat')} short: {'; '.join(self._obstacles(best, runs, fixes))}."
        )
        return Reason(message, talks=talks_of(runs), periods=tuple(periods), fixes=fixes)

    def _obstacles(self, best: Allocation, runs: list[Run], fixes: Sequence[Fix]) -> Iterator[str]:
        conflicts = {run.conflict(other): (run, other) for run in runs for other in runs if run is not other}
        if full := [run for run in runs if not best.has_room(run)]:
            yield f"there is no more room in {listed((run.label for run in full), 6)}"
        if closed := [run for run in runs if not best.takes_place_with_one_more(run)]:
            yield f"too few are left to open {listed((f'{run.label} (at least {run.minimum})' for run in closed), 6)}"
        if "twice" in conflicts:
            yield "no one takes a workshop twice"
        for conflict, verb in (("excluded", "excludes"), ("time", "overlaps")):
            if pair := next((pair for kind, pair in conflicts.items() if kind == conflict), None):
                yield f"{pair[0].talk.label} {verb} {pair[1].talk.label}"
        if any(len(run.periods) > 1 for run in runs):
            yield "a workshop in several parts takes up all of its periods"
        if any(fix.action == "release_seats" for fix in fixes):
            yield "the seats already given stay" if self._keep else "fixed seats stay"
