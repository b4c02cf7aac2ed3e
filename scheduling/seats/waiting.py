"""Waiting lists, which follow from the ranks, and the changes that need no solver."""

from typing import NamedTuple

from scheduling.seats.allocation import Allocation
from scheduling.seats.problem import Run

_PLANS = 300


class Move(NamedTuple):
    """One person into a run, out of the one that they held at that time, if any."""

    person: str
    run: Run
    instead: Run | None


def move_into(allocation: Allocation, person: str, run: Run) -> Move | None:
    """The swap that would put the person in the run, if it had room, without emptying any of their periods."""
    own = allocation.seat_in(person, run.periods[0]) or allocation.seat_in(person, run.periods[-1])
    if own and (own is run or (person, own) in allocation.fixed or not set(own.periods) <= set(run.periods)):
        return None
    return Move(person, run, own) if allocation.fits(person, run, own) else None


def waiting_list(allocation: Allocation, run: Run) -> list[Move]:
    """Those who would rather be in the run and could be: first those with no seat, then by rank, then by lot."""
    problem = allocation.problem

    def turn(move: Move) -> tuple[bool, bool, int, int, bytes]:
        now = problem.rank(move.person, move.instead) if move.instead else 0
        wish = problem.rank(move.person, run)
        return move.instead is not None, not problem.answered(move.person), wish, -now, allocation.lot(move.person)

    moves = (move_into(allocation, person, run) for person in problem.people)
    return sorted((move for move in moves if move and _is_gain(allocation, move)), key=turn)


def waiting_places(allocation: Allocation, person: str) -> dict[Run, int]:
    """The person's place, from 1, on each waiting list that they are on."""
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
    if move.instead:
        allocation.take(move.person, move.instead)
    allocation.give(move.person, move.run, fixed=fixed)


def promote(allocation: Allocation, run: Run) -> Move | None:
    """Gives a free seat to the first on the list whose own run can spare them."""
    if allocation.has_room(run) and allocation.takes_place_with_one_more(run):
        for move in waiting_list(allocation, run):
            if not move.instead or allocation.can_spare_one(move.instead):
                make(allocation, move)
                return move
    return None


def promote_all(allocation: Allocation) -> list[Move]:
    """Promotes until no free seat has anyone waiting. A seat that a promotion frees is offered in its turn."""
    made: list[Move] = []
    while moves := [move for run in allocation.problem.runs if (move := promote(allocation, run))]:
        made += moves
    return made


def seat_latecomer(allocation: Allocation, person: str) -> list[Move]:
    """Fills as many of the person's empty periods as free seats allow, at the lowest rank. No one else moves."""
    problem = allocation.problem
    free = [
        run
        for run in problem.runs
        if allocation.has_room(run) and allocation.takes_place_with_one_more(run) and allocation.fits(person, run)
    ]
    free.sort(key=lambda run: (problem.rank(person, run), allocation.fullness(run)))
    # Each step settles one period. Choices that leave the same runs open have the same future, so one of them is kept.
    plans: dict[tuple[Run, ...], tuple[int, int, tuple[Run, ...]]] = {tuple(free): (0, 0, ())}
    for period in problem.due(person):
        steps = []
        for left, (filled, ranks, runs) in plans.items():
            steps.append(((filled, ranks, runs), tuple(run for run in left if period not in run.periods)))
            for run in (run for run in left if period in run.periods):
                solution = filled - len(run.periods), ranks + problem.rank(person, run), (*runs, run)
                steps.append((solution, tuple(other for other in left if other not in problem.conflicts[run])))
        plans = {}
        for solution, left in sorted(steps, key=lambda step: step[0][:2]):
            if len(plans) < _PLANS:
                plans.setdefault(left, solution)
    moves = [Move(person, run, None) for run in next(iter(plans.values()))[2]]
    for move in moves:
        make(allocation, move)
    return moves
