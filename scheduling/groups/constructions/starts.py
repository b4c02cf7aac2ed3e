"""The rotations that a search can start from."""

from collections.abc import Iterator
from random import Random

from scheduling.groups.constructions.algebraic_designs import field_shifts, round_robin
from scheduling.groups.constructions.shifted_columns import shifted_columns
from scheduling.groups.problem import CATEGORY, Groups, GroupsProblem


def constructions(problem: GroupsProblem, seed: int) -> Iterator[list[Groups]]:
    """Yield a rotation from each construction that applies. The seed shuffles the members.

    They aim at even groups and an even spread of categories, but may violate any other hard constraint.
    """
    people = Random(seed).sample(range(len(problem.members)), len(problem.members))
    category = {
        member: value for (name, value), members in problem.kinds.items() if name == CATEGORY for member in members
    }
    for construct in (field_shifts, shifted_columns, round_robin):
        if rotation := construct(problem, people, category):
            yield fit_to_problem(problem, rotation)


def fit_to_problem(problem: GroupsProblem, rotation: list[Groups]) -> list[Groups]:
    """Return the rotation with exactly the members who are present, in groups of even size.

    The absent are taken out, newcomers join the smallest groups, and sizes are evened out with the fewest moves.
    Finished rounds are as stored.
    """
    settled = list(problem.current)
    for index in problem.open:
        present = set(problem.present[index])
        groups = settled[index] = [[member for member in group if member in present] for group in rotation[index]]
        for member in sorted(present.difference(*groups)):
            min(groups, key=len).append(member)
        while len(largest := max(groups, key=len)) > len(smallest := min(groups, key=len)) + 1:
            smallest.append(largest.pop())
    return settled
