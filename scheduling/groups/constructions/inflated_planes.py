"""Rotations in which everyone meets everyone in few rounds, for groups whose sizes are free up to a limit."""

from collections.abc import Mapping, Sequence

import numpy as np

from scheduling.groups.finite_fields import fields
from scheduling.groups.params import INFLATION
from scheduling.groups.problem import Groups, GroupsProblem


def inflated_plane(problem: GroupsProblem, people: Sequence[int], category: Mapping[int, str]) -> list[Groups]:
    """Return a rotation from an affine plane whose points each stand for several people, or nothing.

    The plane of order q has q + 1 rounds of q lines, and every two points share a line. So everyone meets everyone,
    however many people stand on each point. They are placed so that no line holds more than a group may.
    """
    seatings = [problem.seating[index] for index in problem.open]
    if not all(seating.is_free for seating in seatings):
        return []
    most_order = min(len(seatings) - 1, INFLATION.max_order, *(len(seating.most) for seating in seatings))
    orders = [order for order in range(2, most_order + 1) if len(fields(order)) == 1]
    most = min(max(seating.most) for seating in seatings)
    if not orders or len(people) > orders[-1] * most:
        return []
    lines = _lines(orders[-1])
    points = _points(lines, len(people), most, np.random.default_rng(people[:8]))
    rotation = list(problem.current)
    for turn, index in enumerate(problem.open):
        rotation[index] = [[] for _ in range(problem.rounds[index].groups)]
        for person, line in zip(people, lines[turn % len(lines), points], strict=True):
            rotation[index][line].append(person)
    return rotation


def _lines(order: int) -> np.ndarray:
    """Return, by round and point of the affine plane, the number of the line that the point is on."""
    (field,), (x, y) = fields(order), np.divmod(np.arange(order * order), order)
    sloped = [[field.add(b, field.multiply(slope, a)) for a, b in zip(x, y, strict=True)] for slope in range(order)]
    return np.array([x, *sloped])


def _points(lines: np.ndarray, people: int, most: int, random: np.random.Generator) -> np.ndarray:
    """Return a point for each person, by the min-conflicts heuristic. If it fails, some lines hold more than `most`."""
    rounds = np.arange(len(lines))
    points = np.resize(random.permutation(lines.shape[1]), people)
    load = np.array([np.bincount(row[points], minlength=len(lines) - 1) for row in lines])
    for _ in range(INFLATION.moves):
        crowded = np.flatnonzero((load[rounds[:, None], lines[:, points]] > most).any(axis=0))
        if not len(crowded):
            break
        person = random.choice(crowded)
        load[rounds, lines[:, points[person]]] -= 1
        conflicts = (load[rounds[:, None], lines] >= most).sum(axis=0)
        points[person] = np.argmin(conflicts + INFLATION.noise * random.gumbel(size=len(conflicts)))
        load[rounds, lines[:, points[person]]] += 1
    return points
