"""Made-up choices whose conflict matrix is a given one."""

from collections.abc import Sequence

import numpy as np

_TEMPERATURE = 0.3
_MOST_STEPS = 20_000


def fitting_choices(triangle: Sequence[Sequence[int]], people: int, seed: int = 0) -> list[list[int]]:
    """Return each person's subjects, numbered from 0, given the matrix with each row starting at its diagonal.

    Each subject starts with the right number of people. Then places are handed from one person to another, the likelier
    the closer that brings the shared counts to the matrix.
    """
    wanted = np.zeros((len(triangle), len(triangle)), dtype=np.int64)
    wanted[np.triu_indices(len(triangle))] = np.concatenate(triangle)
    wanted = np.maximum(wanted, wanted.T)
    random = np.random.RandomState(seed)  # Its stream is the same in every version of NumPy.
    chosen = np.array([random.permutation(people) < total for total in wanted.diagonal()], dtype=np.int64).T
    for step in range(_MOST_STEPS):
        lacking = wanted - chosen.T @ chosen
        if not lacking.any():
            return [np.flatnonzero(row).tolist() for row in chosen]
        subject = step % len(triangle)
        givers, takers = np.flatnonzero(chosen[:, subject]), np.flatnonzero(chosen[:, subject] == 0)
        if len(givers) and len(takers):
            others = np.delete(chosen, subject, axis=1)
            sizes, gains = others.sum(axis=1), 2 * others @ np.delete(lacking[subject], subject)
            change = (sizes + gains)[givers, None] + (sizes - gains)[takers] - 2 * others[givers] @ others[takers].T
            best = np.argmin(change - _TEMPERATURE * random.gumbel(size=change.shape))
            giver, taker = np.unravel_index(best, change.shape)
            chosen[givers[giver], subject], chosen[takers[taker], subject] = 0, 1
    raise ValueError("No choices were found that fit the matrix.")
