"""A kind of cost term is declared once, and nothing that reads the cost model can overlook it."""

import numpy as np
import pytest

from scheduling.control import Control
from scheduling.timetable.exact.model import CPSAT_TERMS
from scheduling.timetable.exact.scope import Scope, room_classes
from scheduling.timetable.exact.session_relaxation import suits_session_relaxation
from scheduling.timetable.exact.set_partitioning import suits_partition
from scheduling.timetable.exact.solving import solve_exact
from scheduling.timetable.model.cost_model import ATTRIBUTES, FORBIDDEN, TERMS, CostModel, Relation
from scheduling.timetable.model.footprint import Footprint
from scheduling.timetable.model.index import Index
from scheduling.timetable.model.support import TermSupport, UnsupportedTermError
from scheduling.timetable.model.terms import Price
from scheduling.timetable.model.tie_breaking import with_ties
from scheduling.timetable.rules import translate
from scheduling.timetable.search.annealing.recombination import suits_recombination
from scheduling.timetable.search.colouring.graph import suits_colouring
from scheduling.timetable.search.kernel.tables.build import KERNEL_TERMS, build_kernel_model
from tests.scheduling.timetable.conferences import random_conference
from tests.scheduling.timetable.sketch import conference, talk, wishes

WISHED = conference([talk("x"), talk("y"), talk("z")], wishes=wishes(ann="x y", bob="y z"), rules=(("clashes", 1),))
TRACKED = conference([talk("x", track="red"), talk("y", track="blue")], rules=(("mixed_sessions", 1),))


@pytest.fixture
def new_term(monkeypatch):
    """Declares a term that no solver knows."""
    for declared in (ATTRIBUTES, TERMS):
        monkeypatch.setitem(declared, "novelty", Price())


def test_the_general_solvers_implement_every_term():
    assert KERNEL_TERMS.terms == CPSAT_TERMS.terms == set(TERMS)


def test_every_attribute_is_declared_and_every_relation_has_a_term():
    for seed in range(10):
        cost_model = translate(random_conference(seed))
        assert set(vars(cost_model)) == {"index", *ATTRIBUTES}
        assert set(cost_model.pairs) == set(Relation)


def test_no_term_is_in_use_before_a_rule_sets_it():
    assert CostModel(Index(WISHED)).terms_in_use() == set()


def test_hard_only_keeps_the_forbidden_prices_and_no_others():
    def count(cost_model, name, wanted):
        return sum(np.count_nonzero(wanted(prices)) for prices in TERMS[name].prices(getattr(cost_model, name)))

    for seed in range(20):
        cost_model = translate(random_conference(seed, hard_share=0.3))
        hard = cost_model.hard_only()
        for name in TERMS:
            assert count(hard, name, lambda p: p > 0) == count(cost_model, name, lambda p: p >= FORBIDDEN)


def test_a_new_term_is_dropped_and_scaled_with_the_others(new_term):
    cost_model = translate(TRACKED)
    cost_model.novelty = 3
    tied = with_ties(cost_model, 0, Footprint.of(cost_model))
    assert cost_model.hard_only().novelty == 0
    assert tied.novelty == 3 * tied.mixed > 3


@pytest.mark.parametrize("solve", [build_kernel_model, lambda cost_model: solve_exact(cost_model, Control())])
def test_a_general_solver_fails_on_a_term_that_it_does_not_know(new_term, solve):
    cost_model = translate(WISHED)
    cost_model.novelty = 1
    with pytest.raises(UnsupportedTermError, match="novelty"):
        solve(cost_model)


@pytest.mark.parametrize(
    ("programme", "suits"),
    [
        (WISHED, suits_colouring),
        (WISHED, lambda cost_model, _: suits_partition(cost_model)),
        (WISHED, lambda cost_model, _: room_classes(cost_model, Scope.of(cost_model)) == [[0, 1]]),
        (TRACKED, suits_recombination),
        (TRACKED, lambda cost_model, _: suits_session_relaxation(cost_model, Scope.of(cost_model))),
    ],
)
def test_a_specialised_model_steps_aside_for_a_term_that_it_does_not_know(new_term, programme, suits):
    cost_model = translate(programme)
    kernel_model = build_kernel_model(cost_model)
    assert suits(cost_model, kernel_model)
    cost_model.novelty = 1
    assert not suits(cost_model, kernel_model)


def test_a_solver_cannot_list_a_term_that_is_not_declared():
    with pytest.raises(ValueError, match="mixxed"):
        TermSupport("A solver", "mixed mixxed")
