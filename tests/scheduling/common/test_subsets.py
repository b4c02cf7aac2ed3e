import random

import pytest

from scheduling.common.subsets import minimal_subset


def containing_one_of(cores):
    return lambda subset: any(core <= set(subset) for core in cores)


@pytest.mark.parametrize("prefer_last", [False, True])
def test_the_subset_is_the_one_that_dropping_items_one_by_one_leaves(prefer_last):
    rng = random.Random(1)
    for _ in range(200):
        items = list(range(rng.randint(3, 12)))
        holds = containing_one_of([set(rng.sample(items, rng.randint(1, 3))) for _ in range(3)])
        expected = items
        for item in items if prefer_last else items[::-1]:
            if holds(rest := [other for other in expected if other != item]):
                expected = rest
        assert minimal_subset(items, holds, prefer_last=prefer_last) == expected


@pytest.mark.parametrize("calls", range(8))
def test_when_time_runs_out_the_result_is_the_last_set_that_held(calls):
    items, answers = list("abcdefgh"), iter(range(calls))
    confirmed = [items]

    def holds(subset):
        if next(answers, None) is None or not {"b", "f"} <= set(subset):
            return False
        confirmed.append(subset)
        return True

    assert minimal_subset(items, holds) == confirmed[-1]


def test_no_items_give_no_subset():
    assert minimal_subset([], lambda subset: True) == []
