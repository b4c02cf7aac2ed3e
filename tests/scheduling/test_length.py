import pytest

from scheduling.length import default_seconds, usual_seconds
from scheduling.programme import Programme, Talk


def of_size(talks, runs=1):
    return Programme(talks=tuple(Talk(f"T{n}", runs=runs) for n in range(talks)))


@pytest.mark.parametrize(("talks", "usual", "limit"), [(0, 2, 30), (60, 2, 30), (200, 11, 30), (500, 38, 38)])
def test_the_length_follows_the_size(talks, usual, limit):
    assert (round(usual_seconds(of_size(talks))), default_seconds(of_size(talks), "timetable")) == (usual, limit)


def test_runs_count_and_the_length_has_a_ceiling():
    assert usual_seconds(of_size(100, runs=2)) == usual_seconds(of_size(200))
    assert default_seconds(of_size(2500), "timetable") == 120
    assert default_seconds(of_size(2500), "groups") == 30
