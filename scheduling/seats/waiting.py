"""Waiting lists, and seats for a latecomer. The lists are not stored: they follow from ranks."""

from typing import NamedTuple

from scheduling.seats.allocation import Allocation
from scheduling.seats.moves import NO_GAIN, Move, gain_of, make, move_into, strain_added
from scheduling.seats.problem import Run

_BEAM_WIDTH = 300
"""The most partial plans that `seat_latecomer` keeps. Its answer is optimal unless there were more."""


def turn(allocation: Allocation, move: Move) -> tuple[bool, bool, int, int, bytes]:
    """Return a sort key that puts first whose turn it is.

    Those with no seat come first, then those who answered, then the better rank of this run, then the worse rank of the
    present seat, then the lottery.
    """
    problem, person = allocation.problem, move.person
    now = max((problem.rank(person, run) for run in move.leaves), default=0)
    return bool(move.leaves), not problem.answered(person), problem.rank(person, move.run), -now, allocation.lot(person)


def wanted_move(allocation: Allocation, person: str, run: Run) -> Move | None:
    """Return the move for which the person is on the run's waiting list, or None if they are not on it.

    They must gain by it. It may break no hard bond of friends or people apart, and a soft one only to get them a seat.
    """
    problem, own = allocation.problem, allocation.runs_of[person]
    rank = problem.rank(person, run)
    if len(own) >= problem.most(person) and all(problem.rank(person, other) <= rank for other in own):
        return None  # A short cut for most people.
    if (move := move_into(allocation, person, run)) is None or (won := gain_of(allocation, move)) <= NO_GAIN:
        return None
    if problem.optional and any(problem.rank(person, other) <= rank for other in move.leaves):
        return None  # No one wants to swap for a run only because it is longer.
    if problem.company.binds(person):
        added = strain_added(allocation, [move], bonds_only=True)
        return None if added.hard > 0 or (added.soft > 0 and not won.filled) else move
    return move


def waiting_list(allocation: Allocation, run: Run) -> list[Move]:
    """Return the moves of those who would rather be in the run and could be, in the order of their `turn`."""
    moves = (wanted_move(allocation, person, run) for person in allocation.problem.people)
    return sorted(filter(None, moves), key=lambda move: turn(allocation, move))


def waiting_places(allocation: Allocation, person: str) -> dict[Run, int]:
    """Return the person's place, from 1, on each waiting list that they are on."""
    moves = (wanted_move(allocation, person, run) for run in allocation.problem.runs)
    return {
        move.run: [m.person for m in waiting_list(allocation, move.run)].index(person) + 1 for move in moves if move
    }


class _Plan(NamedTuple):
    """A choice of runs for one person, with the number of seats that it supplies and what they cost."""

    filled: int
    cost: int
    runs: tuple[Run, ...]

    @property
    def order(self) -> tuple[int, int]:
        """A sort key that puts the best plan first."""
        return -self.filled, self.cost


def seat_latecomer(allocation: Allocation, person: str) -> list[Move]:
    """Give the person as many of the seats that they lack as are free, at the lowest cost. No one else moves.

    This is a beam search with one step for each sitting. It breaks no hard constraint on company, and mends one where
    it can.
    """
    problem, cost = allocation.problem, {}
    must = problem.unranked * len(problem.sittings) + problem.company.most_cost
    for run in problem.runs:
        if allocation.has_room(run) and allocation.takes_place_with_one_more(run) and allocation.fits(person, run):
            added = strain_added(allocation, [Move(person, run)])
            if added.hard <= 0 and not allocation.barred(person, run):
                cost[run] = problem.cost(person, run) + added.soft + added.hard * must
    free = tuple(sorted(cost, key=lambda run: (cost[run], allocation.fullness(run))))
    room, capped = problem.most(person) - len(allocation.runs_of[person]), problem.capped(person)
    # Plans with one key have the same future, so one is kept: the key is the runs still possible, and the room left.
    plans: dict[tuple[tuple[Run, ...], int], _Plan] = {(free, room): _Plan(0, 0, ())}
    for sitting in problem.due(person):
        steps = []
        for (left, room), plan in plans.items():
            steps.append((plan, (tuple(run for run in left if sitting not in run.sittings), room)))
            for run in (run for run in left if sitting in run.sittings and room):
                filled = plan.filled + (1 if capped else len(run.sittings))
                filled += len(problem.sittings) * problem.must_take(person, run)  # Before any number of others.
                still = tuple(other for other in left if other not in problem.conflicts[run])
                steps.append((_Plan(filled, plan.cost + cost[run], (*plan.runs, run)), (still, room - 1)))
        plans = {}
        for plan, future in sorted(steps, key=lambda step: step[0].order):
            if len(plans) < _BEAM_WIDTH:
                plans.setdefault(future, plan)
    moves = [Move(person, run) for run in next(iter(plans.values())).runs]
    for move in moves:
        make(allocation, move)
    return moves
