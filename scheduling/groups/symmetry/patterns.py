"""Rotations that a symmetry maps onto themselves. A few base rounds give the rest, so little is left to search."""

from dataclasses import dataclass
from functools import cache
from random import Random

import numpy as np

from scheduling.groups.problem import Groups
from scheduling.groups.symmetry.finite_groups import Subgroup, Symmetry, catalogue, cosets, symmetry

_LARGEST = 64


@dataclass(frozen=True, eq=False)
class Pattern:
    symmetry: Symmetry
    moves: np.ndarray
    """Where each element of the symmetry sends each person."""
    keepers: list[Subgroup]
    """For each base round, the elements that map it onto itself."""
    rounds: list[Groups]

    def developed(self, rounds: list[Groups]) -> list[Groups]:
        return [
            [self.moves[element, group].tolist() for group in groups]
            for keeper, groups in zip(self.keepers, rounds, strict=True)
            for element in cosets(self.symmetry, keeper)[0]
        ]


def draw_pattern(sizes: list[int], rounds: int, random: Random) -> Pattern | None:
    """Picks a symmetry and how it acts on people and on rounds. Most picks cannot work, and give None."""
    people = sum(sizes)
    (order,) = random.choices(*_orders(people, rounds, len(sizes)))
    chosen = symmetry(*random.choice(catalogue(order)))
    lengths = sorted({order // len(subgroup) for subgroup in chosen.subgroups if order <= rounds * len(subgroup)})
    keepers = _orbits(chosen, rounds, random.choices(lengths, lengths)[0], random)
    fixers = _orbits(chosen, people, people, random)
    if len(fixers) > people // order + max(sizes) or len(keepers) > rounds // order + 4:
        return None
    actions = [cosets(chosen, fixer)[1] for fixer in fixers]
    firsts = np.cumsum([0, *(action.shape[1] for action in actions)])
    moves = np.hstack([action + first for action, first in zip(actions, firsts, strict=False)])
    base = []
    for keeper in keepers:
        tries = (_kept_round(chosen, moves, keeper, sizes, random) for _ in range(4))
        if not (groups := next(filter(None, tries), None)):
            return None
        base.append(groups)
    return Pattern(chosen, moves, keepers, base)


@cache
def _orders(people: int, rounds: int, groups: int) -> tuple[list[int], list[float]]:
    """Sizes of symmetry, and their chances. Small ones work more often, and those that divide the number of tables."""
    orders = [
        order
        for order in range(2, min(_LARGEST, 2 * people) + 1)
        if min(people % order, rounds % order) <= people // groups or people * rounds % order == 0
    ]
    return orders, [(1 if groups * rounds % order else 5) / order**0.5 for order in orders]


def _orbits(chosen: Symmetry, total: int, longest: int, random: Random) -> list[Subgroup]:
    """Subgroups whose numbers of cosets add up to the total, mostly by way of the largest that fit."""
    order, found = len(chosen.product), []
    while total:
        fitting = [subgroup for subgroup in chosen.subgroups if order // len(subgroup) <= min(total, longest)]
        if random.random() < 0.85:
            fitting = [subgroup for subgroup in fitting if len(subgroup) == len(fitting[0])]
        found.append(random.choice(fitting))
        total -= order // len(found[-1])
    return found


def _kept_round(chosen: Symmetry, moves: np.ndarray, keeper: Subgroup, sizes: list[int], random: Random) -> Groups:
    """Builds one group at a time from orbits of a subgroup, and adds its images."""
    elements = sorted(keeper)
    images = moves[elements].T.tolist()
    fixer = [
        {e for e, image in zip(elements, row, strict=True) if image == person} for person, row in enumerate(images)
    ]
    inner = [subgroup for subgroup in chosen.subgroups if subgroup <= keeper]
    left, wanted, groups = random.sample(range(len(images)), len(images)), list(sizes), list[list[int]]()
    while left:
        first, size = max(left, key=lambda person: len(fixer[person])), random.choice(wanted)
        fitting = [
            own
            for own in inner
            if fixer[first] <= own
            and len(own) <= size * len(fixer[first])
            and len(keeper) <= len(own) * wanted.count(size)
        ]
        if not fitting:
            return []
        own = fitting[0] if random.random() < 0.6 else random.choice(fitting)
        group, used = list[int](), set[int]()
        for person in (first, *left):
            if person not in used and fixer[person] <= own and len(group) + len(own) // len(fixer[person]) <= size:
                group += {image for e, image in zip(elements, images[person], strict=True) if e in own}
                used.update(images[person])
        if len(group) < size:
            return []
        for copy in sorted({tuple(sorted(copy)) for copy in zip(*(images[person] for person in group), strict=True)}):
            groups.append(list(copy))
            wanted.remove(size)
        left = [person for person in left if person not in used]
    return groups
