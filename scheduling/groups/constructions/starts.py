"""The rotations that a search can start from."""

from collections.abc import Iterator
from random import Random

import numpy as np

from scheduling.groups.constructions.algebraic_designs import field_shifts, round_robin
from scheduling.groups.constructions.inflated_planes import inflated_plane
from scheduling.groups.constructions.shifted_columns import shifted_columns
from scheduling.groups.problem import CATEGORY, Groups, GroupsProblem
from scheduling.groups.seating import Seating


def constructions(problem: GroupsProblem, seed: int) -> Iterator[list[Groups]]:
    """Yield a rotation from each construction that applies. The seed shuffles the members.

    They aim at even groups and an even spread of categories, but may violate any other hard constraint.
    """
    people = Random(seed).sample(range(len(problem.members)), len(problem.members))
    category = {
        member: value for (name, value), members in problem.kinds.items() if name == CATEGORY for member in members
    }
    for construct in (inflated_plane, field_shifts, shifted_columns, round_robin):
        if rotation := construct(problem, people, category):
            yield fit_to_problem(problem, rotation)


def fit_to_problem(problem: GroupsProblem, rotation: list[Groups]) -> list[Groups]:
    """Return the rotation with the members who are present and have a seat, in groups of the sizes allowed.

    The absent are taken out, newcomers join the smallest groups, and sizes are evened out with the fewest moves. Where
    seats are short, those who have sat out least do so next. Finished rounds are as stored.
    """
    settled, sit_outs = list(problem.current), list(problem.past_sit_outs)
    for index in problem.open:
        present, seating = set(problem.present[index]), problem.seating[index]
        groups = [[member for member in group if member in present] for group in rotation[index]]
        newcomers = problem.without_seat(index, groups)
        if seating.sitting_out:
            turns = sorted(newcomers, key=sit_outs.__getitem__)
            turns += sorted((member for group in groups for member in group), key=sit_outs.__getitem__)
            benched = set(turns[: seating.sitting_out])
            groups = [[member for member in group if member not in benched] for group in groups]
            newcomers = [member for member in newcomers if member not in benched]
            for member in benched:
                sit_outs[member] += 1
        settled[index] = _resized(groups, newcomers, seating)
    return settled


def _resized(groups: Groups, newcomers: list[int], seating: Seating) -> Groups:
    """Add the newcomers to the groups, and move members from the fullest to the emptiest until all sizes fit."""
    sizes, share = np.array([len(group) for group in groups]), np.array(seating.share, float)
    least, most = np.array(seating.least), np.array(seating.most)

    def join(member: int) -> None:
        wanting = sizes < least if (sizes < least).any() else sizes < most
        emptiest = np.argmin(np.where(wanting, sizes - share, np.inf))
        groups[emptiest].append(member)
        sizes[emptiest] += 1

    for member in newcomers:
        join(member)
    while (sizes > most).any() or (sizes < least).any():
        sparing = sizes > most if (sizes > most).any() else sizes > least
        fullest = np.argmax(np.where(sparing, sizes - share, -np.inf))
        sizes[fullest] -= 1
        join(groups[fullest].pop())
    return groups
