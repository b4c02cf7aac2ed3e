import pytest

from scheduling.timetable.search.annealing.stalling import Record, has_stalled
from scheduling.timetable.search.score import Score

MILLION = 1_000_000


def thread(costs, found, steps):
    rounds = [Score(0, cost) for cost in costs]
    return Record(min(rounds), steps * MILLION, found * MILLION, rounds)


@pytest.mark.parametrize(
    ("threads", "stalled"),
    [
        pytest.param([((9, 7, 7), 1, 9), ((8, 7), 3, 9)], True, id="the threads agree"),
        pytest.param([((9, 7, 7), 1, 9), ((8, 8, 8), 1, 9)], False, id="they agree on a worse cost"),
        pytest.param([((9, 7, 7), 1, 9), ((8, 7), 1, 2)], False, id="one has hardly begun"),
        pytest.param([((9, 7, 7), 4, 9), ((8, 7), 4, 9)], False, id="the best is new"),
        pytest.param([((7, 8, 9), 1, 99), ((9, 8), 90, 99)], True, id="the best is very old"),
    ],
)
def test_the_threads_stall_together(threads, stalled):
    assert has_stalled([thread(*each) for each in threads], meetings=20, few_clashes=False) == stalled


def test_a_last_clash_is_not_given_up_so_soon():
    assert not has_stalled([thread((2, 1, 1), 1, 9)] * 2, meetings=20, few_clashes=True)
