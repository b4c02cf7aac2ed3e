"""The rotations that a search can start from."""

from collections.abc import Iterator
from random import Random

from scheduling.groups.designs import field_shifts, round_robin
from scheduling.groups.problem import CATEGORY, Groups, GroupsProblem
from scheduling.groups.shifts import shifted_columns


def constructions(cast: GroupsProblem, seed: int) -> Iterator[list[Groups]]:
    """The seed decides who stands where in the table."""
    people = Random(seed).sample(range(len(cast.members)), len(cast.members))
    category = {
        member: value for (name, value), members in cast.kinds.items() if name == CATEGORY for member in members
    }
    for construct in (field_shifts, shifted_columns, round_robin):
        if rotation := construct(cast, people, category):
            yield settle(cast, rotation)


def settle(cast: GroupsProblem, rotation: list[Groups]) -> list[Groups]:
    """Takes out the absent, seats newcomers in the smallest groups, and evens out the sizes with the fewest moves."""
    settled = list(cast.current)
    for index in cast.open:
        present = set(cast.present[index])
        groups = settled[index] = [[member for member in group if member in present] for group in rotation[index]]
        for member in sorted(present.difference(*groups)):
            min(groups, key=len).append(member)
        while len(largest := max(groups, key=len)) > len(smallest := min(groups, key=len)) + 1:
            smallest.append(largest.pop())
    return settled
