"""Demand against seats, and where one more seat would do most."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from scheduling.seats.allocation import Allocation
from scheduling.seats.problem import Run, SeatsProblem
from scheduling.seats.waiting import move_into


@dataclass(frozen=True, slots=True)
class Demand:
    run: Run
    first_choices: int
    """People who ranked nothing in its period higher."""
    ranked: int


class Gain(NamedTuple):
    """What an extra seat achieves."""

    filled: int
    """1 if someone without a seat gets one."""
    ranks: int
    """How much better the ranks of those who move get, in total."""


def demand(problem: SeatsProblem) -> list[Demand]:
    first, ranked = Counter[Run](), Counter[Run]()
    periods = [problem.runs_in(period) for period in problem.periods]
    for person in filter(problem.answered, problem.people):
        ranks = {run: rank for run in problem.free(person) if (rank := problem.rank(person, run)) < problem.unranked}
        ranked.update(ranks.keys())
        best = [min((ranks.get(run, problem.unranked) for run in runs), default=0) for runs in periods]
        first.update({run for runs, top in zip(periods, best, strict=True) for run in runs if ranks.get(run) == top})
    return [Demand(run, first[run], ranked[run]) for run in problem.runs]


def extra_seats(allocation: Allocation) -> list[tuple[Run, Gain]]:
    """Full runs by the gain from one more seat, best first: someone moves in, another takes their seat, and so on."""
    problem = allocation.problem
    full = [run for run in problem.runs if not allocation.has_room(run) and allocation.takes_place_with_one_more(run)]
    steps = {run: _best_steps(allocation, run) for run in full}
    chains: dict[Run, tuple[Gain, frozenset[Run]]] = {run: (Gain(0, 0), frozenset({run})) for run in full}
    for _ in full:
        before = dict(chains)
        for run in full:
            for source, gain in steps[run].items():
                rest, used = (source and chains.get(source)) or (Gain(0, 0), frozenset({source} if source else ()))
                total = Gain(gain.filled + rest.filled, gain.ranks + rest.ranks)
                if run not in used and total > chains[run][0]:
                    chains[run] = total, used | {run}
        if chains == before:
            break
    gains = [(run, gain) for run, (gain, _) in chains.items() if gain > (0, 0)]
    return sorted(gains, key=lambda item: item[1], reverse=True)


def _best_steps(allocation: Allocation, run: Run) -> dict[Run | None, Gain]:
    """The most that one person gains by moving in, for each run that they could come from."""
    problem = allocation.problem
    steps: dict[Run | None, Gain] = {}
    for person in problem.people:
        move = move_into(allocation, person, run)
        if move and (not move.instead or allocation.can_spare_one(move.instead)):
            before = problem.rank(person, move.instead) if move.instead else problem.unranked
            gain = Gain(int(not move.instead), before - problem.rank(person, run))
            steps[move.instead] = max(gain, steps.get(move.instead, gain))
    return steps
