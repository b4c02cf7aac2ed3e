"""Explanations of why not everyone can be seated: independent causes, each with fixes that have been verified."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, compress
from typing import TypeVar

from scheduling.common.budgets import Abandoned, share
from scheduling.common.grouping import grouped
from scheduling.common.subsets import minimal_subset
from scheduling.common.wording import counted, listed
from scheduling.control import Control
from scheduling.programme import HARD, Programme, Quota, Seat
from scheduling.result import Fix, Reason
from scheduling.seats import regret
from scheduling.seats.allocation import Allocation
from scheduling.seats.company import Bond
from scheduling.seats.exact.model import Model
from scheduling.seats.exact.optimise import Outcome, optimise
from scheduling.seats.infeasibility.fix_actions import ACTIONS, quota_key
from scheduling.seats.infeasibility.precheck import broken_pins, shortages, talks_of
from scheduling.seats.params import TIME_SHARES
from scheduling.seats.problem import NOT_ADMITTED, UNWILLING, Run, SeatsProblem

T = TypeVar("T")


def explain(partial: Allocation, control: Control, *, keep: bool, proven: bool) -> list[Reason]:
    """Return the causes of infeasibility: broken pins, shortages, and unsatisfiable cores among the other periods.

    A core is a minimal set of periods that cannot all be filled. `partial` is the best answer found, `proven` says that
    the solver has shown that no answer is complete, and `keep` that the seats already given must stay.
    """
    problem = partial.problem
    trials = _Trials(problem, control, keep)
    counts = shortages(problem)
    whole = problem.optional or bool(problem.compulsory) or any(map(problem.capped, problem.people))
    reasons = [replace(r, fixes=tuple(trials.fixes(problem.periods if whole else r.periods))) for r in counts]
    rest = [period for period in problem.periods if not any(period in reason.periods for reason in counts)]
    known_infeasible = proven and not counts
    if whole:
        # Limits on people's workshops, and compulsory ones, tie all periods together: no part can be tried alone.
        reasons += [trials.reason(problem.periods, partial)] if known_infeasible else []
    while not whole and (known_infeasible or (proven and trials.impossible(rest))):
        periods = minimal_subset(rest, trials.impossible, prefer_last=True)
        reasons.append(trials.reason(periods, partial))
        rest, known_infeasible = [period for period in rest if period not in periods], False
    if reasons and not problem.optional:
        reasons[0] = replace(reasons[0], fixes=(*reasons[0].fixes, *trials.asking_less(partial)))
    return [*_pin_reasons(partial), *reasons]


def _pin_reasons(partial: Allocation) -> Iterator[Reason]:
    """Yield each violation among the pinned seats, with the fix of releasing those that the solver dropped."""
    kept = {(person, *run.key) for person, run in partial.fixed}
    for reason, seats in broken_pins(partial.problem):
        fix = _release(partial.problem, [seat for seat in seats if (seat.person, seat.talk, seat.run) not in kept])
        left = broken_pins(SeatsProblem(ACTIONS[fix.action](partial.problem.programme, fix)))
        yield replace(reason, fixes=() if any(set(still) <= set(seats) for _, still in left) else (fix,))


def _compulsory_reason(problem: SeatsProblem, lacking: list[tuple[str, str]]) -> Reason:
    """Return the reason that names who lacks which compulsory workshop, given as pairs of ids, and why."""
    sentences, by_talk = [], grouped(lacking, lambda pair: pair[1])
    for talk, pairs in by_talk.items():
        free = [any(run.talk.id == talk for run in problem.free(person)) for person, _ in pairs]
        for is_free, why in (
            (True, "Its runs are full, or clash with their other seats"),
            (False, "They can attend none of its runs"),
        ):
            if names := listed((problem.name(p) for (p, _), f in zip(pairs, free, strict=True) if f == is_free), 5):
                sentences.append(
                    f"{problem.programme.talk[talk].label} is compulsory, but has no seat for {names}. {why}."
                )
    return Reason(" ".join(sentences), tuple(by_talk), tuple(dict.fromkeys(person for person, _ in lacking)))


def _release(problem: SeatsProblem, seats: Sequence[Seat]) -> Fix:
    """Return the fix that takes these seats away."""
    names = listed((f"{problem.name(seat.person)} in {problem.programme.talk[seat.talk].label}" for seat in seats), 5)
    values = tuple(str(value) for seat in seats for value in (seat.person, seat.talk, seat.run))
    return Fix(f"Release the seat{'s' * (len(seats) > 1)} of {names}", "release_seats", values=values)


class _Trials:
    """Solves variants of the conference, a few periods at a time, to test cores and fixes."""

    def __init__(self, problem: SeatsProblem, control: Control, keep: bool) -> None:
        self._problem, self._control, self._keep = problem, control, keep

    def _solve(self, programme: Programme, periods: Sequence[str], *, elastic: bool = False) -> Outcome | None:
        """Solve these periods until feasibility is decided, or to optimality if `elastic`. None is out of time."""
        if self._control.should_stop():
            return None
        start = Allocation.starting(SeatsProblem(programme, periods), self._control.seed, keep=self._keep)
        if not start.problem.runs:
            return Outcome(start, 0, 0, optimal=True, impossible=False)
        try:
            model = Model(start, elastic=elastic, stopped=self._control.should_stop)
        except Abandoned:
            return None
        decides = not (elastic or start.problem.optional)
        return optimise(
            model,
            regret.allocate(start, stopped=self._control.should_stop),
            share(self._control, TIME_SHARES.infeasibility_trial),
            stop_when=lambda penalty, bound: decides and (not penalty or bound > model.max_complete_cost),
        )

    def impossible(self, periods: Sequence[str]) -> bool:
        """Return whether it is proven that these periods cannot all be filled."""
        outcome = self._solve(self._problem.programme, periods)
        return outcome is not None and outcome.impossible

    def _works(self, fix: Fix, periods: Sequence[str]) -> bool:
        """Return whether a complete answer for these periods was found with the fix applied."""
        outcome = self._solve(ACTIONS[fix.action](self._problem.programme, fix), periods)
        return outcome is not None and outcome.complete

    def _minimal_fix(
        self, items: Sequence[T], fix: Callable[[Sequence[T]], Fix], periods: Sequence[str]
    ) -> Iterator[Fix]:
        """Yield `fix` of a minimal subset of `items` that works, or nothing if even all of them do not."""

        def works(some: Sequence[T]) -> bool:
            return not self._control.should_stop() and self._works(fix(some), periods)

        if items and works(items):
            yield fix(minimal_subset(items, works, prefer_last=True))

    def fixes(self, periods: Sequence[str]) -> Iterator[Fix]:
        """Yield verified fixes for these periods. Excusing people is offered only if nothing else works."""
        if self._control.should_stop():
            return
        problem = SeatsProblem(self._problem.programme, periods)
        talks = [problem.programme.talk[talk] for talk in talks_of(problem.runs)]

        def drop_minimum(some: Sequence[str]) -> Fix:
            names = listed(problem.programme.talk[talk].label for talk in some)
            return Fix(f"Let {names} take place with any number of people", "drop_min_seats", values=tuple(some))

        def allow(some: Sequence[tuple[str, str]]) -> Fix:
            names = listed(" with ".join(problem.programme.talk[talk].label for talk in pair) for pair in some)
            return Fix(f"Allow {names}", "drop_exclusions", values=tuple(chain(*some)))

        def soften_bonds(some: Sequence[Bond]) -> Fix:
            words = {bond: "together" if bond.together else "apart" for bond in some}
            names = listed((f"{problem.name(b.person)} and {problem.name(b.other)} {words[b]}" for b in some), 5)
            values = tuple(value for bond in some for value in (bond.person, bond.other, words[bond]))
            return Fix(f"Make it important, and no must, to keep {names}", "soften_bonds", values=values)

        def soften_quotas(some: Sequence[Quota]) -> Fix:
            names = listed(dict.fromkeys(f"{quota.attribute} {quota.value}".strip() for quota in some))
            values = tuple(chain(*map(quota_key, some)))
            return Fix(f"Make the mix by {names} important, and no must", "soften_quotas", values=values)

        def open_up(some: Sequence[str]) -> Fix:
            names = listed(problem.programme.talk[talk].label for talk in some)
            return Fix(f"Open {names} to everyone", "open_to_all", values=tuple(some))

        excluded = [(talk.id, other.id) for talk in talks for other in talks if other.id in talk.excludes]
        fixed = [
            seat
            for seat in problem.programme.seats
            if (seat.pinned or self._keep) and (seat.talk, seat.run) in problem.run
        ]
        fixes = [
            *self._more_seats(periods),
            *self._minimal_fix([talk.id for talk in talks if talk.min_seats], drop_minimum, periods),
            *self._minimal_fix(excluded, allow, periods),
            *self._minimal_fix([bond for bond in problem.company.bonds if bond.weight == HARD], soften_bonds, periods),
            *self._minimal_fix([q for q in problem.programme.quotas if q.weight == HARD], soften_quotas, periods),
            *self._minimal_fix([talk.id for talk in talks if talk.open_to], open_up, periods),
            *self._minimal_fix(fixed, lambda some: _release(problem, some), periods),
        ]
        yield from fixes or self._excuse(periods)

    def asking_less(self, partial: Allocation) -> Iterator[Fix]:
        """Yield the verified fixes that drop the aim of a workshop for everyone in every sitting.

        They are offered only where the answers suggest that this was never the aim: a lower limit if every person is
        short of a seat, and optional workshops if most people left some out of their ranking.
        """
        if self._control.should_stop():
            return
        problem = self._problem
        answered = [person for person in problem.people if problem.answered(person)]
        fewest = min((len(partial.runs_of[person]) for person in problem.people if problem.due(person)), default=0)
        if answered and fewest and all(partial.vacancies(p) for p in problem.people if problem.due(p)):
            fix = Fix(
                f"Give each person at most {counted(fewest, 'workshop')}", "set_max_workshops", "", (str(fewest),)
            )
            if self._works(fix, problem.periods):
                yield fix
        skipping = (problem.rank_table == problem.unranked).any(axis=1)
        choosy = sum(map(problem.answered, compress(problem.people, skipping)))
        fix = Fix("Give people only workshops that they ranked, and let the rest go without", "only_ranked")
        if 2 * choosy > len(problem.people) and self._works(fix, problem.periods):
            yield fix

    def _more_seats(self, periods: Sequence[str]) -> Iterator[Fix]:
        """Yield the fix that raises seat limits to those that the elastic model used, if it works."""
        if not (outcome := self._solve(self._problem.programme, periods, elastic=True)):
            return
        grown = {run: len(people) for run, people in outcome.allocation.roster.items() if not run.holds(len(people))}
        names = listed(f"{run.label} from {run.limit} to {size}" for run, size in grown.items())
        values = tuple(str(value) for run, size in grown.items() for value in (*run.key, size))
        fix = Fix(f"Raise the seats of {names}", "set_run_seats", values=values)
        if grown and self._works(fix, periods):
            yield fix

    def _excuse(self, periods: Sequence[str]) -> Iterator[Fix]:
        """Yield the fixes that mark the people who are left over as unavailable, if they are few."""
        if outcome := self._solve(self._problem.programme, periods):
            people = sorted({person for person, _ in outcome.allocation.gaps()})
            names = listed(map(self._problem.name, people), 5)
            for period in periods if 0 < len(people) <= 5 else ():
                fix = Fix(f"Mark {names} as unavailable in {period}", "excuse_people", period, tuple(people))
                if self._works(fix, periods):
                    yield fix

    def reason(self, periods: Sequence[str], partial: Allocation) -> Reason:
        """Return the reason for a core of periods, with its fixes."""
        problem, fixes = SeatsProblem(self._problem.programme, periods), tuple(self.fixes(periods))
        outcome = self._solve(problem.programme, periods)
        best = outcome.allocation if outcome else partial
        if lacking := list(best.problem.company.lacking(best.runs_of, best.problem.people)):
            return replace(_compulsory_reason(best.problem, lacking), periods=tuple(periods), fixes=fixes)
        gaps = [person for person, sitting in best.gaps() if sitting.period in periods and not problem.optional]
        if not gaps and (musts := [breach for breach in best.breaches() if breach.weight == HARD]):
            message = f"The seats that are fixed or given break a must: {musts[0].message}"
            people, held = zip(*musts[0].seats, strict=True)
            return Reason(message, talks_of(list(held)), people, periods=tuple(periods), fixes=fixes)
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
        """Yield a clause for each thing that keeps the unseated out of `runs`."""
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
        if any(len(run.sittings) > 1 for run in runs):
            yield "a long workshop, or one in several parts, takes up all of its periods"
        problem, unseated = best.problem, sorted({person for person, _ in best.gaps()})
        barriers = {problem.obstacle(person, run) for person in unseated for run in problem.runs}
        if NOT_ADMITTED in barriers:
            yield "some workshops are not open to everyone"
        if UNWILLING in barriers:
            yield "no one gets a workshop to which they answered “never”"
        musts = [bond for bond in problem.company.bonds if bond.weight == HARD]
        named = {person for fix in fixes if fix.action == "soften_bonds" for person in fix.values} or set(unseated)
        for together, word in ((True, "together"), (False, "apart")):
            bonds = [bond for bond in musts if bond.together == together and not named.isdisjoint(bond[:2])]
            if names := listed((f"{problem.name(b.person)} and {problem.name(b.other)}" for b in bonds), 3):
                yield f"{names} must be {word}"
        shares = (each for run in runs for each in problem.company.shares.get(run, ()) if each.weight == HARD)
        if attributes := sorted({each.quota.attribute for each in shares}):
            yield f"the mix by {listed(attributes)} must be kept"
        if any(fix.action == "release_seats" for fix in fixes):
            yield "the seats already given stay" if self._keep else "fixed seats stay"
