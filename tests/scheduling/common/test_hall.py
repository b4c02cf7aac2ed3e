import random
from itertools import combinations

import numpy as np

from scheduling.common.hall import hall_violator, shortages


def test_the_violator_is_the_earliest_minimal_one():
    rng, violated = random.Random(1), 0
    for _ in range(200):
        options = {key: rng.sample("uvwxyz", rng.choice([0, *[1, 2, 2, 3] * 5])) for key in range(rng.randint(0, 6))}
        subsets = (keys for size in range(1, 7) for keys in combinations(options, size))
        short = [keys for keys in subsets if len({option for key in keys for option in options[key]}) < len(keys)]
        assert hall_violator(options) == list(min(short, key=lambda keys: (keys[-1], len(keys)), default=()))
        violated += bool(short)
    assert 20 < violated < 180


def test_a_key_without_options_is_a_violator():
    assert hall_violator({"morning": []}) == ["morning"]


def test_shortages_that_share_no_resource_are_told_apart():
    reach = np.array([[1, 0, 0], [1, 0, 0], [0, 1, 0], [0, 1, 1]], np.bool_)
    short = shortages(np.array([2, 1, 4, 1]), reach, np.array([2, 3, 9]))
    assert [(s.claims, s.needed, s.available) for s in short] == [([0, 1], 3, 2), ([2], 4, 3)]
