"""The rules that give points to pairs of talks: a plain count, the check, both solvers and the editor agree."""

from dataclasses import replace
from itertools import combinations

import pytest

from scheduling.control import Control
from scheduling.programme import HARD, Track
from scheduling.themes.affinity import affinity
from scheduling.themes.talk_similarity import talk_similarity
from scheduling.themes.unanswered import estimate
from scheduling.timetable.editing.moves import applied, move_session, move_talk
from scheduling.timetable.editing.offers import session_offers, talk_offers
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import RULES, translate, weights
from scheduling.timetable.search.parallel import ParallelSearch
from tests.scheduling.themes.papers import papers
from tests.scheduling.timetable.conferences import random_timetable
from tests.scheduling.timetable.pricing import priced_by_cpsat

MEASURES = "off_theme", "parallel_themes", "unanswered"


def scattered(**fields):
    programme = papers(6, answered=30, silent=20, **fields)
    programme = replace(programme, talks=programme.talks[:12], rooms=papers(rooms=3).rooms)
    programme = replace(programme, wishes=tuple(wish for wish in programme.wishes if wish.talk in programme.talk))
    return replace(programme, timetable=random_timetable(programme, 2))


@pytest.mark.parametrize("rule", MEASURES)
def test_a_plain_count_the_check_and_both_solvers_agree(rule):
    programme = scattered(rules=((rule, 7), ("clashes", 3)))
    assessment, row = assess(programme), talk_similarity(programme).position
    points = estimate(programme).clashes if rule == "unanswered" else affinity(programme, across_tracks=True)
    counts = {
        "off_theme": lambda a, b: (a.period, a.room) != (b.period, b.room),
        "parallel_themes": lambda a, b: a.period == b.period and a.room != b.room,
        "unanswered": lambda a, b: a.start < b.end and b.start < a.end,
    }[rule]
    pairs = combinations(assessment.view.meetings, 2)
    figure = sum(int(points[row[a.talk.id], row[b.talk.id]]) for a, b in pairs if counts(a, b))
    cost_model = translate(programme)
    solution = Solution.current(cost_model)

    assert assessment.valid
    assert assessment.figure(rule) == sum(violation.amount for violation in assessment.violations(rule)) == figure > 0
    assert ParallelSearch(cost_model, Control(), print).evaluate(solution).score == (0, assessment.cost)
    assert priced_by_cpsat(cost_model, solution).cost == assessment.cost


def test_expected_clashes_cost_the_search_what_the_check_counts_where_talks_are_repeated():
    programme = scattered(rules=(("unanswered", 7),))
    talks = (*(replace(talk, runs=2) for talk in programme.talks[:3]), *programme.talks[3:])
    programme = replace(programme, talks=talks, timetable=())
    programme = replace(programme, timetable=random_timetable(programme, 2))
    cost_model = translate(programme)
    score = ParallelSearch(cost_model, Control(), print).evaluate(Solution.current(cost_model)).score
    assert score.cost == assess(programme).cost > 0


def test_the_editor_prices_them_exactly():
    programme = scattered()
    programme = replace(programme, timetable=programme.timetable[1:])
    now = assess(programme)
    session, keys = next(iter(now.view.sessions)), (now.unplaced[0], programme.timetable[0].key)
    trials = [(offer, move_talk(now.view, key, offer.place)) for key in keys for offer in talk_offers(now, key)[::3]]
    trials += [
        (o, move_session(now.view, session, (o.place.period, o.place.room))) for o in session_offers(now, session)
    ]

    assert {rule for offer, _ in trials for rule, _ in offer.changes} >= set(MEASURES)
    for offer, move in trials:
        assert offer.cost == assess(applied(programme, move)).cost - now.cost
        said = [line for line in offer.details if line.endswith("for the sessions' themes")]
        change = dict(offer.changes).get("off_theme")
        assert ["worse" in line.lower() for line in said] == ([change > 0] if change else [])
        assert "point" not in " ".join(offer.details)


def test_they_are_on_by_default_and_never_hard():
    assert weights(scattered()).keys() >= {*MEASURES, "gaps"}
    assert weights(scattered(rules=(("off_theme", HARD),))) == {"off_theme": RULES["off_theme"].important}


def test_talks_of_different_tracks_are_kept_from_running_at_once_but_not_drawn_together():
    programme = papers()
    talks = tuple(replace(talk, track={"bees0": "a", "bees1": "b"}.get(talk.id, "")) for talk in programme.talks)
    programme = replace(programme, talks=talks, tracks=(Track("a"), Track("b")))
    first, second, third = talk_similarity(programme).rows(["bees0", "bees1", "bees2"])
    within, across = (affinity(programme, across_tracks=across)[first] for across in (False, True))
    assert within[second] == 0 < min(within[third], across[second])
