"""Random patterns for rotations with a prescribed automorphism group, which is called a symmetry here.

The symmetry permutes the people, and maps every round of the rotation onto one of its rounds. So a few base rounds give
all the others, and little is left to search. Many known solutions of the social golfer problem have this form.
"""

from dataclasses import dataclass
from functools import cache
from random import Random

import numpy as np

from scheduling.groups.params import SYMMETRY
from scheduling.groups.problem import Groups
from scheduling.groups.symmetry.finite_groups import Subgroup, Symmetry, catalogue, cosets, symmetry


@dataclass(frozen=True, eq=False)
class Pattern:
    """A symmetry, the way it acts on people, and base rounds to start a search from."""

    symmetry: Symmetry
    action: np.ndarray
    """By element and person: the person that the element maps them to."""
    stabilisers: list[Subgroup]
    """For each base round, the elements that map it onto itself."""
    rounds: list[Groups]
    """The base rounds."""

    def developed(self, rounds: list[Groups]) -> list[Groups]:
        """Return the whole rotation: the image of each base round under each coset of its stabiliser."""
        return [
            [self.action[element, group].tolist() for group in groups]
            for stabiliser, groups in zip(self.stabilisers, rounds, strict=True)
            for element in cosets(self.symmetry, stabiliser).representatives
        ]


def draw_pattern(sizes: list[int], rounds: int, random: Random) -> Pattern | None:
    """Draw a symmetry and its actions on people and on rounds. Most draws cannot work, and give None.

    `sizes` are those of the groups of any one round.
    """
    people = sum(sizes)
    (order,) = random.choices(*_orders(people, rounds, len(sizes)))
    chosen = symmetry(*random.choice(catalogue(order)))
    lengths = sorted({order // len(subgroup) for subgroup in chosen.subgroups if order <= rounds * len(subgroup)})
    stabilisers = _orbits(chosen, rounds, random.choices(lengths, lengths)[0], random)
    person_stabilisers = _orbits(chosen, people, people, random)
    if (
        len(person_stabilisers) > people // order + max(sizes)
        or len(stabilisers) > rounds // order + SYMMETRY.max_extra_base_rounds
    ):
        return None
    actions = [cosets(chosen, subgroup).action for subgroup in person_stabilisers]
    firsts = np.cumsum([0, *(each.shape[1] for each in actions)])
    action = np.hstack([each + first for each, first in zip(actions, firsts, strict=False)])
    base = []
    for stabiliser in stabilisers:
        tries = (_invariant_round(chosen, action, stabiliser, sizes, random) for _ in range(SYMMETRY.base_round_tries))
        if not (groups := next(filter(None, tries), None)):
            return None
        base.append(groups)
    return Pattern(chosen, action, stabilisers, base)


@cache
def _orders(people: int, rounds: int, groups: int) -> tuple[list[int], list[float]]:
    """Return the orders of symmetry worth trying, and the weights with which to draw them.

    Small ones work more often, and so do those that divide the number of groups in all rounds.
    """
    orders = [
        order
        for order in range(2, min(SYMMETRY.max_order, 2 * people) + 1)
        if min(people % order, rounds % order) <= people // groups or people * rounds % order == 0
    ]
    return orders, [(1 if groups * rounds % order else SYMMETRY.dividing_order_weight) / order**0.5 for order in orders]


def _orbits(chosen: Symmetry, total: int, longest: int, random: Random) -> list[Subgroup]:
    """Split `total` things into orbits of at most `longest`, mostly long ones, and return the stabiliser of each."""
    order, subgroups = len(chosen.product), []
    while total:
        fitting = [subgroup for subgroup in chosen.subgroups if order // len(subgroup) <= min(total, longest)]
        if random.random() < SYMMETRY.longest_orbit_chance:
            fitting = [subgroup for subgroup in fitting if len(subgroup) == len(fitting[0])]
        subgroups.append(random.choice(fitting))
        total -= order // len(subgroups[-1])
    return subgroups


def _invariant_round(
    chosen: Symmetry, action: np.ndarray, stabiliser: Subgroup, sizes: list[int], random: Random
) -> Groups:
    """Return a random round that `stabiliser` maps onto itself, or no groups if this attempt fails.

    Each group of people is a union of orbits of some subgroup, `own`. Its images under the rest of the stabiliser are
    added with it.
    """
    elements = sorted(stabiliser)
    images = action[elements].T.tolist()
    fixed_by = [
        {e for e, image in zip(elements, row, strict=True) if image == person} for person, row in enumerate(images)
    ]
    inner = [subgroup for subgroup in chosen.subgroups if subgroup <= stabiliser]
    left, wanted, groups = random.sample(range(len(images)), len(images)), list(sizes), list[list[int]]()
    while left:
        first, size = max(left, key=lambda person: len(fixed_by[person])), random.choice(wanted)
        fitting = [
            own
            for own in inner
            if fixed_by[first] <= own
            and len(own) <= size * len(fixed_by[first])
            and len(stabiliser) <= len(own) * wanted.count(size)
        ]
        if not fitting:
            return []
        own = fitting[0] if random.random() < SYMMETRY.smallest_stabiliser_chance else random.choice(fitting)
        group, used = list[int](), set[int]()
        for person in (first, *left):
            if (
                person not in used
                and fixed_by[person] <= own
                and len(group) + len(own) // len(fixed_by[person]) <= size
            ):
                group += {image for e, image in zip(elements, images[person], strict=True) if e in own}
                used.update(images[person])
        if len(group) < size:
            return []
        for copy in sorted({tuple(sorted(copy)) for copy in zip(*(images[person] for person in group), strict=True)}):
            groups.append(list(copy))
            wanted.remove(size)
        left = [person for person in left if person not in used]
    return groups
