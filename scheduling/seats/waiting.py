"""Waiting lists, and the changes to an allocation that need no solver. The lists are not stored: they follow from
ranks.
"""

from typing import NamedTuple

from scheduling.seats.allocation import Allocation
from scheduling.seats.problem import Run

_BEAM_WIDTH = 300
"""The most partial plans that `seat_latecomer` keeps. Its answer is optimal unless there were more."""


class Move(NamedTuple):
    """A person's move into `run`, out of the run `instead` that they had at that time, if any."""

    person: str
    run: Run
    instead: Run | None


def move_into(allocation: Allocation, person: str, run: Run) -> Move | None:
    """Return the move that would put the person in the run if it had room, or None if there is none.

    A move may not give up a fixed seat, leave one of the person's periods empty, or clash with their other seats.
    """
    own = allocation.seat_in(person, run.periods[0]) or allocation.seat_in(person, run.periods[-1])
    if own and (own is run or (person, own) in allocation.fixed or not set(own.periods) <= set(run.periods)):
        return None
    return Move(person, run, own) if allocation.fits(person, run, own) else None


def waiting_list(allocation: Allocation, run: Run) -> list[Move]:
    """Return the moves of those who would rather be in the run and could be, in the order of their turn.

    Those with no seat come first, then those who answered, then the better rank of this run, then the worse rank of the
    present seat, then the lottery.
    """
    problem = allocation.problem

    def turn(move: Move) -> tuple[bool, bool, int, int, bytes]:
        now = problem.rank(move.person, move.instead) if move.instead else 0
        wish = problem.rank(move.person, run)
        return move.instead is not None, not problem.answered(move.person), wish, -now, allocation.lot(move.person)

    moves = (move_into(allocation, person, run) for person in problem.people)
    return sorted((move for move in moves if move and _is_gain(allocation, move)), key=turn)


def waiting_places(allocation: Allocation, person: str) -> dict[Run, int]:
    """Return the person's place, from 1, on each waiting list that they are on."""
    moves = (move_into(allocation, person, run) for run in allocation.problem.runs)
    return {
        move.run: waiting_list(allocation, move.run).index(move) + 1
        for move in moves
        if move and _is_gain(allocation, move)
    }


def _is_gain(allocation: Allocation, move: Move) -> bool:
    rank = allocation.problem.rank
    return move.instead is None or rank(move.person, move.run) < rank(move.person, move.instead)


def make(allocation: Allocation, move: Move, *, fixed: bool = False) -> None:
    """Apply the move to the allocation."""
    if move.instead:
        allocation.take(move.person, move.instead)
    allocation.give(move.person, move.run, fixed=fixed)


def promote(allocation: Allocation, run: Run) -> Move | None:
    """Give a free seat in the run to the first on its waiting list whose own run can spare them."""
    if allocation.has_room(run) and allocation.takes_place_with_one_more(run):
        for move in waiting_list(allocation, run):
            if not move.instead or allocation.can_spare_one(move.instead):
                make(allocation, move)
                return move
    return None


def promote_all(allocation: Allocation) -> list[Move]:
    """Promote until no free seat has anyone waiting. A seat that a promotion frees is offered in its turn."""
    made: list[Move] = []
    while moves := [move for run in allocation.problem.runs if (move := promote(allocation, run))]:
        made += moves
    return made


class _Plan(NamedTuple):
    """A choice of runs for one person, with the number of periods that they fill and their total rank."""

    filled: int
    rank: int
    runs: tuple[Run, ...]

    @property
    def order(self) -> tuple[int, int]:
        """A sort key that puts the best plan first."""
        return -self.filled, self.rank


def seat_latecomer(allocation: Allocation, person: str) -> list[Move]:
    """Fill as many of the person's empty periods as free seats allow, at the lowest total rank. No one else moves.

    This is a beam search with one step for each period.
    """
    problem = allocation.problem
    free = [
        run
        for run in problem.runs
        if allocation.has_room(run) and allocation.takes_place_with_one_more(run) and allocation.fits(person, run)
    ]
    free.sort(key=lambda run: (problem.rank(person, run), allocation.fullness(run)))
    # Plans are keyed by the runs that they leave possible. Those with one key have the same future, so one is kept.
    plans: dict[tuple[Run, ...], _Plan] = {tuple(free): _Plan(0, 0, ())}
    for period in problem.due(person):
        steps = []
        for left, plan in plans.items():
            steps.append((plan, tuple(run for run in left if period not in run.periods)))
            for run in (run for run in left if period in run.periods):
                longer = _Plan(plan.filled + len(run.periods), plan.rank + problem.rank(person, run), (*plan.runs, run))
                steps.append((longer, tuple(other for other in left if other not in problem.conflicts[run])))
        plans = {}
        for plan, left in sorted(steps, key=lambda step: step[0].order):
            if len(plans) < _BEAM_WIDTH:
                plans.setdefault(left, plan)
    best = next(iter(plans.values()))
    moves = [Move(person, run, None) for run in best.runs]
    for move in moves:
        make(allocation, move)
    return moves
