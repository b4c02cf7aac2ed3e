"""The kernel and CP-SAT price count limits as a plain count of the timetable does."""

import random
from dataclasses import replace

from scheduling.timetable.rules import translate
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from tests.scheduling.timetable.conferences import random_conference
from tests.scheduling.timetable.pricing import checked, priced_by_cpsat


def excess(view, talks, person):
    """Return the meetings beyond one: of the talks at each start of a slot, and of the person on each day."""
    chosen, presented = [m for m in view.meetings if m.talk.id in talks], view.by_presenter.get(person, [])
    moments = {p.slot_start(n + 1) for p in view.programme.periods for n in range(p.slot_count)}
    at_once = sum(max(0, sum(m.start <= moment < m.end for m in chosen) - 1) for moment in moments)
    return at_once, len(presented) - len({m.start.date() for m in presented})


def test_the_costs_are_those_of_a_plain_count():
    compared = []
    for seed in range(30):
        programme, rng = replace(random_conference(seed), wishes=(), rules=(("gaps", 1),)), random.Random(seed)
        cost_model, talks = translate(programme), rng.sample(list(programme.talk), 5)
        index = cost_model.index
        person = cost_model.offers[0].person if cost_model.offers else 0
        cost_model.add_count_limit([m for talk in talks for m in index.meetings(talk)], index.tick_windows, 1, 3)
        cost_model.add_count_limit(cost_model.duties.get(person, ()), index.day_windows, 1, 5, volunteer=person)
        model = build_kernel_model(cost_model)
        if not len(model.movable):
            continue
        search_thread = SearchThread(cost_model, model, seed)
        search_thread.take_steps(3000, 30)
        search_thread.forget_best()
        solution = search_thread.best_solution()
        if (assessment := checked(cost_model, solution)).valid:
            at_once, a_day = excess(assessment.view, talks, programme.people[person].id)
            cost = assessment.cost + 3 * at_once + 5 * a_day
            assert search_thread.score.cost == priced_by_cpsat(cost_model, solution).cost == cost
            compared.append((at_once, a_day))
    assert sum(at_once > 0 for at_once, _ in compared) >= 2
    assert sum(a_day > 0 for _, a_day in compared) >= 2
