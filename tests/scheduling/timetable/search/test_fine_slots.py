"""The search on fine slots: its work follows the starts, and it can move whole periods and mend ties."""

from dataclasses import replace

import numpy as np
import pytest

from scheduling.control import Control
from scheduling.programme import Constraint, Placement, Room
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.model.cost_model import FORBIDDEN
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.annealing.temperatures import TemperatureRange
from scheduling.timetable.search.annealing.transplanting import Transplanting
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.coarse import coarse_model
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.search.parallel import ParallelSearch
from tests.scheduling.timetable.conferences import random_conference
from tests.scheduling.timetable.sketch import conference, talk, wishes
from tests.scheduling.timetable.test_real_days import FIVE_BETWEEN, periods

CLASHES = (("clashes", 1),)


def cooling_of(cost_model, start=None):
    search = ParallelSearch(cost_model, Control(), lambda *_: None, coarsen=False)
    search.construct(start)
    return Cooling(cost_model, build_kernel_model(cost_model), 1, search.solution, lambda *_: None)


def test_the_kernel_has_as_many_ticks_and_starts_on_any_grid():
    talks = [talk(f"t{n}", (25, 45)[n % 2]) for n in range(8)]
    programmes = (conference(talks, periods=periods("9:00-11:00", grid), settings=FIVE_BETWEEN) for grid in (5, 1))

    five, one = (build_kernel_model(coarse_model(translate(programme))) for programme in programmes)

    assert (len(one.starts), one.block_from[-1]) == (len(five.starts), five.block_from[-1]) == (6, 7)


def test_odd_lengths_leave_the_starts_of_a_grid():
    talks = [talk(f"t{minutes}", minutes) for minutes in (7, 11, 30, 60)]
    coarse = coarse_model(translate(conference(talks, periods=periods("9:00-19:00", 1))))

    assert np.flatnonzero(coarse.slot_cost[0] < FORBIDDEN).tolist() == list(range(0, 591, 5))


@pytest.mark.parametrize("seed", range(12))
def test_merged_ticks_change_no_cost(seed):
    programme = random_conference(seed)
    fine = tuple(replace(period, slot_minutes=1, slots=None) for period in programme.periods)
    cost_model = translate(replace(programme, periods=fine, timetable=()))
    cost_model.slot_cost[:, np.arange(cost_model.slot_cost.shape[1]) % 15 > 0] = FORBIDDEN
    cooling = cooling_of(cost_model)

    cooling.hold(5, 3000, Budget(Control(iterations=3000)))

    assert cooling.model.block_from[-1] < len(cost_model.index.tick_begins) / 4
    whole = translate(cost_model.index.programme)
    assert ParallelSearch(whole, Control(), lambda *_: None).evaluate(cooling.solution).score == cooling.score


def test_a_broken_tie_is_mended_though_the_estimate_sees_only_the_loss():
    talks = [talk(f"t{n}", 30) for n in range(40)]
    everyone = wishes(ann=" ".join(each.id for each in talks))
    tie = Constraint(("t0", "t39"), "same_day")
    programme = conference(talks, periods=periods("9:00-19:00", 30, days=2), wishes=everyone, rules=CLASHES)
    pins = tuple(Placement(f"t{n}", f"P{1 + n // 20}", 1 + n % 20, "A", pinned=True) for n in range(1, 40))
    cost_model = translate(replace(programme, constraints=(tie,), timetable=pins))
    apart = Solution.empty(cost_model)
    apart.slot[:], apart.room[:] = np.arange(40), 0
    cooling = cooling_of(cost_model, apart)
    assert cooling.score == (1, 0)

    cooling.hold(0.01, 300, Budget(Control(iterations=300)))

    assert cooling.score.feasible


def test_two_periods_trade_their_talks():
    """The talks of a row share no audience, and all others do."""
    lengths = {"a": (30, 30, 30), "b": (20, 20, 20)}
    names = [(group, row, room) for group in lengths for row in range(3) for room in range(3)]
    talks = [talk(f"{group}{row}{room}", lengths[group][row]) for group, row, room in names]
    pairs = [(a, b) for a in talks for b in talks if a.id[:2] < b.id[:2]]
    programme = conference(
        talks,
        periods=periods("9:00-10:30 11:00-12:00 13:00-14:30", 5),
        rooms=tuple(map(Room, "ABC")),
        wishes=wishes(**{f"{a.id}{b.id}": f"{a.id} {b.id}" for a, b in pairs}),
        rules=CLASHES,
    )
    shuffled = cooling_of(coarse_model(translate(programme)))
    shuffled.bound = -1
    shuffled.hold(1000, 2000, Budget(Control(iterations=2000)))
    shuffled.search_thread.forget_best()
    cooling = cooling_of(shuffled.cost_model, shuffled.search_thread.best_solution())
    search = Transplanting(cooling, TemperatureRange(2, 0.3))
    period_of = cooling.cost_model.index.slot_period

    before, after = cooling.solution, search._exchanged(cooling.solution)
    trades = {(a, b) for a, b in zip(period_of[before.slot], period_of[after.slot], strict=True) if a != b}
    assert len(trades) == 2
    assert trades == {(b, a) for a, b in trades}
    assert cooling.score.cost > 0

    assert search.run(Budget(Control(iterations=200_000)))
    assert assess(cooling.solution.applied(cooling.cost_model)).cost == cooling.score.cost == 0
