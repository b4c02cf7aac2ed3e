"""Reports for the organiser: the demand for each run, and where one more seat would gain most."""

from collections import Counter
from dataclasses import dataclass

from scheduling.seats.allocation import Allocation
from scheduling.seats.moves import NO_GAIN, Gain, gain_of, move_into
from scheduling.seats.problem import Run, SeatsProblem


@dataclass(frozen=True, slots=True)
class Demand:
    """How many of the people who are free for a run want it."""

    run: Run
    first_choices: int
    """The number who ranked it, and nothing in its sitting higher."""
    ranked: int
    """The number who ranked it at all."""


def demand(problem: SeatsProblem) -> list[Demand]:
    """Return the demand for every run."""
    first, ranked = Counter[Run](), Counter[Run]()
    sittings = [problem.runs_in(sitting) for sitting in problem.sittings]
    for person in filter(problem.answered, problem.people):
        ranks = {run: rank for run in problem.free(person) if (rank := problem.rank(person, run)) < problem.unranked}
        ranked.update(ranks.keys())
        best = [min((ranks.get(run, problem.unranked) for run in runs), default=0) for runs in sittings]
        first.update({run for runs, top in zip(sittings, best, strict=True) for run in runs if ranks.get(run) == top})
    return [Demand(run, first[run], ranked[run]) for run in problem.runs]


def extra_seats(allocation: Allocation) -> list[tuple[Run, Gain]]:
    """Return the full runs that would gain from one more seat, the largest gain first.

    The gain is that of a chain of moves: someone takes the new seat, another takes theirs, and so on. Chains are
    lengthened as in the Bellman-Ford algorithm, and pass through no run twice.
    """
    problem = allocation.problem
    full = [run for run in problem.runs if not allocation.has_room(run) and allocation.takes_place_with_one_more(run)]
    steps = {run: _best_steps(allocation, run) for run in full}
    chains: dict[Run, tuple[Gain, frozenset[Run]]] = {run: (NO_GAIN, frozenset({run})) for run in full}
    # For each run, the best chain so far that begins there: its gain, and the runs that it passes through.
    for _ in full:
        before = dict(chains)
        for run in full:
            for source, gain in steps[run].items():
                rest, used = (source and chains.get(source)) or (NO_GAIN, frozenset({source} if source else ()))
                total = Gain(gain.filled + rest.filled, gain.ranks + rest.ranks)
                best, _ = chains[run]
                if run not in used and total > best:
                    chains[run] = total, used | {run}
        if chains == before:
            break
    gains = [(run, gain) for run, (gain, _) in chains.items() if gain > NO_GAIN]
    return sorted(gains, key=lambda item: item[1], reverse=True)


def _best_steps(allocation: Allocation, run: Run) -> dict[Run | None, Gain]:
    """Return the most that one person gains by moving in, for each run that they could leave (None for no seat).

    People who have a bond are left out, since they would not move alone, and no one leaves a compulsory workshop.
    """
    problem = allocation.problem
    steps: dict[Run | None, Gain] = {}
    for person in problem.people:
        move = move_into(allocation, person, run)
        if not move or person in problem.company.bonds_of:
            continue
        if all(allocation.can_spare_one(own) and not problem.must_take(person, own) for own in move.leaves):
            gain = gain_of(allocation, move)
            if gain.filled >= 0:
                steps[move.instead] = max(gain, steps.get(move.instead, gain))
    return steps
