"""The search over times alone, held against the evaluation and CP-SAT."""

import random
from dataclasses import replace

import pytest

from scheduling.control import Control
from scheduling.programme import Person, Placement, Room
from scheduling.timetable.exact import solve_exact
from scheduling.timetable.rules import translate
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.budget import Budget
from scheduling.timetable.search.colouring.annealer import Colouring
from scheduling.timetable.search.colouring.graph import covers_objective, graph_of, suits_colouring
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.search.parallel import ParallelSearch
from scheduling.timetable.solver import solve
from tests.scheduling.timetable.conferences import wishful_conference
from tests.scheduling.timetable.pricing import checked
from tests.scheduling.timetable.sketch import PERIODS, conference, talk, wishes

CLASHES = (("clashes", 7),)


def choosy_conference(seed, talks, periods):
    """Rooms of three sizes, one of them closed for a period; a busy presenter; talks that shun a period; and a pin."""
    programme, rng = wishful_conference(seed, talks=talks, rooms=3, periods=periods, rules=CLASHES), random.Random(seed)
    closed = ("P0",) if periods > 1 else ()
    rooms = Room("R0", features=("big", "stage")), Room("R1", features=("big",)), Room("R2", unavailable=closed)
    varied = [
        replace(
            one,
            needs=(("stage",), ("big",), (), (), ())[n % 5],
            presenters=("kim",) * (n < 2),
            unavailable=closed if rng.random() < 0.15 and n else (),
        )
        for n, one in enumerate(programme.talks)
    ]
    pin = Placement("T00", "P0", 2, "R0", pinned=True)
    people = (*programme.people, Person("kim"))
    wanted = programme.wishes[:: 1 + talks // 50]
    return replace(programme, rooms=rooms, talks=tuple(varied), people=people, wishes=wanted, timetable=(pin,)).sorted()


def coloured(programme, steps):
    """What the construction costs; and the colouring, with its own best cost and its timetable checked."""
    cost_model = translate(programme)
    search, model = ParallelSearch(cost_model, Control(), lambda *_: None), build_kernel_model(cost_model)
    search.construct()
    search.search(Control(iterations=20_000, workers=1), until_feasible=True)
    graph, cooling = graph_of(model), Cooling(cost_model, model, 1, search.solution, lambda *_: None)
    colouring = Colouring(graph, cooling)
    colouring.cool(steps, Budget(Control(iterations=2 * steps)))
    assert covers_objective(model, graph)
    return (
        search.score.cost,
        colouring._state.totals.best_cost * graph.unit,
        checked(cost_model, cooling.search_thread.best_solution()),
    )


@pytest.mark.parametrize(("talks", "periods"), [(24, 3), (150, 18)])
def test_its_running_cost_is_that_of_the_evaluation_and_every_talk_gets_a_room(talks, periods):
    constructed, counted, found = coloured(choosy_conference(1, talks, periods), 100_000)

    assert found.valid
    assert found.cost == counted < constructed


@pytest.mark.parametrize("seed", range(3))
def test_it_reaches_what_cp_sat_proves_when_every_room_is_full(seed):
    programme = choosy_conference(seed, talks=9, periods=1)
    proven = solve_exact(translate(programme), Control(iterations=500_000))

    found = coloured(programme, 20_000)[2]

    assert (proven.status, found.valid, found.cost) == ("optimal", True, proven.cost)


def test_rooms_that_counting_cannot_share_out_are_left_to_the_full_search():
    """Without clashes, u, v, w and x would share a slot. Their rooms are too few only taken together."""
    needs = {"u": "AB", "v": "AB", "w": "BC", "x": "BC", "y": "ABCD", "z": "ABCD"}
    talks = [talk(name, rooms=tuple(rooms)) for name, rooms in needs.items()]
    wanted = wishes(**{f"p{name}": f"{name} y z" for name in "uvwx"})
    programme = conference(talks, wishes=wanted, rooms=tuple(map(Room, "ABCD")), periods=PERIODS[:1], rules=CLASHES)

    result = solve(programme, Control(iterations=50_000, workers=1), method="search")

    assert (len(result.timetable), result.cost) == (6, 7)


@pytest.mark.parametrize(
    ("change", "suits", "whole"),
    [
        ({}, True, True),
        ({"rules": (("missed", 1),)}, True, False),
        ({"rules": (("missed", 10), ("hops", 1))}, True, False),
        ({"rules": (("missed", 2), ("hops", 1))}, False, None),
        ({"talks": [talk("x", 60), talk("y")]}, False, None),
        ({"talks": [talk("x", runs=2), talk("y")]}, False, None),
    ],
)
def test_it_is_used_only_where_talks_fill_one_slot_and_times_matter_most(change, suits, whole):
    fields = {"talks": [talk("x"), talk("y")], "wishes": wishes(ann="x y"), "rules": CLASHES} | change
    model = build_kernel_model(translate(conference(**fields)))

    assert suits_colouring(translate(conference(**fields)), model) == suits
    assert not suits or covers_objective(model, graph_of(model)) == whole
