"""Themed sessions: the packing by itself, and whole solves with what it must leave to the full model."""

from dataclasses import replace
from datetime import timedelta

import pytest

from scheduling.control import Control
from scheduling.jobs import solve
from scheduling.programme import HARD, Break, Constraint, Person, Placement, Room, Settings, Talk, Track
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.rules import translate
from scheduling.timetable.search.annealing.cooling import Cooling
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.search.packing.annealer import PackingAnnealer
from scheduling.timetable.search.packing.arrays import initial_state
from scheduling.timetable.search.packing.build import packing_of
from scheduling.timetable.search.packing.order import order_bins
from scheduling.timetable.search.packing.steps import take_steps
from scheduling.timetable.search.parallel import ParallelSearch
from tests.scheduling.themes.papers import mixed, papers, sessions_of, topic_of

PLAIN = papers(12, 3)
ROOMY = replace(PLAIN, periods=papers(12, 2).periods[:5])


def solved(programme, iterations=150_000, **options):
    return solve(programme, "timetable", Control(iterations=iterations, workers=1), method="search", **options)


def changed(programme, **changes):
    """`bees0={"minutes": (10,)}` changes a talk. People who are only named are added."""
    talks = tuple(replace(talk, **changes.get(talk.id, {})) for talk in programme.talks)
    named = {person for talk in talks for person in (*talk.presenters, *talk.authors)} - programme.person.keys()
    return replace(programme, talks=talks, people=(*programme.people, *map(Person, sorted(named))))


def longer(programme, minutes):
    periods = (replace(p, end=p.start + timedelta(minutes=minutes), slot_minutes=5) for p in programme.periods)
    return replace(programme, periods=tuple(periods))


_FIRST = ROOMY.periods[0].start
DAYS = {
    "mixed lengths": changed(ROOMY, bees0={"minutes": (10,)}, bees1={"minutes": (30,)}, owls0={"minutes": (10,)}),
    "pins": replace(ROOMY, timetable=(Placement("bees0", "P0", 3, "R1", pinned=True),)),
    "turnover": replace(longer(ROOMY, 95), settings=Settings(turnover_minutes=5)),
    "plenary": replace(ROOMY, talks=(*ROOMY.talks, Talk("keynote", minutes=(40,), kind="plenary"))),
    "break": replace(ROOMY, breaks=(Break("Tea", _FIRST + timedelta(minutes=40), _FIRST + timedelta(hours=1)),)),
    "divided hall": replace(ROOMY, rooms=(*ROOMY.rooms, Room("Hall", contains=("R0", "R1")))),
    "order": changed(ROOMY, bees0={"after": ("owls0",)}),
}


@pytest.mark.parametrize("programme", DAYS.values(), ids=DAYS)
def test_the_packing_keeps_timetables_feasible_and_prices_its_moves_exactly(programme):
    cost_model = translate(replace(programme, rules=(("off_theme", 6), ("parallel_themes", 5))).sorted())
    search, model = ParallelSearch(cost_model, Control(), lambda *_: None), build_kernel_model(cost_model)
    search.construct()
    if not search.feasible:
        search.search(Control(iterations=100_000, workers=1), until_feasible=True)
    packing = packing_of(cost_model, model, search.solution)
    state = initial_state(packing, 1)
    state.totals.temperature = 2000
    take_steps(packing, state, 20_000)
    order_bins(packing, state, 100)

    annealer = PackingAnnealer(Cooling(cost_model, model, 0, search.solution, print), packing, search.solution)
    score = search.evaluate(annealer.solution_of(state)).score

    assert score.feasible and (state.bin != packing.first_bin).mean() > 0.5
    assert state.totals.change * packing.unit == pytest.approx(score.cost - search.score.cost, rel=0.01)


@pytest.mark.parametrize("programme", [PLAIN, *DAYS.values()], ids=["full", *DAYS])
def test_sessions_keep_to_one_topic(programme):
    result = solved(programme)
    assert result.complete and mixed(p for p in result.timetable if p.talk != "keynote") == 0
    assert {p for p in programme.timetable if p.pinned} <= set(result.timetable)


def test_no_author_is_in_two_rooms_of_a_period():
    coauthored = {f"{topic}0": {"authors": ("kim",)} for topic in ("bees", "owls", "maps", "reefs")}
    presented = {f"{topic}1": {"presenters": ("lee",)} for topic in ("bees", "tiles", "dunes", "looms")}
    result = solved(changed(PLAIN, **coauthored, **presented))
    assert (result.figures["author_sessions"], result.figures["presenter_sessions"], mixed(result.timetable)) == (
        0,
        0,
        0,
    )


def test_themes_are_made_within_tracks():
    talks = tuple(replace(talk, track="ab"[talk.id < "l"]) for talk in PLAIN.talks)
    talks = tuple(replace(t, track={"bees0": "a", "owls0": "b"}.get(t.id, t.track)) for t in talks)
    result = solved(replace(PLAIN, talks=talks, tracks=(Track("a"), Track("b"))))
    assert (result.figures["mixed_sessions"], mixed(result.timetable)) == (0, 2)


def test_a_hard_constraint_that_the_packing_does_not_know_is_kept():
    firsts = tuple(talk for talk in PLAIN.talk if talk.endswith("0"))
    result = solved(replace(PLAIN, constraints=(Constraint(firsts, "most_at_once", 1, HARD),)))
    assert result.complete and mixed(result.timetable) == 0


def test_a_repair_moves_as_little_as_it_can_and_not_for_themes():
    rows = zip(
        PLAIN.talks[1:] + PLAIN.talks[:1],
        ((p.id, r.id, s) for p in PLAIN.periods for r in PLAIN.rooms for s in (1, 3, 5, 7)),
        strict=True,
    )
    before = tuple(Placement(talk.id, period, slot, room) for talk, (period, room, slot) in rows)
    away = changed(replace(PLAIN, timetable=before), bees1={"unavailable": ("P0",)})
    assert len(set(solved(away, mode="repair").timetable) - set(before)) == 2


def test_sessions_that_share_their_audience_are_not_parallel_and_the_forecast_holds_answers_back():
    programme = papers(8, answered=30, silent=50, rooms=2)
    result = solved(programme)
    period = {topic_of(talks[0]): period for (period, _), talks in sessions_of(result.timetable).items()}

    assert mixed(result.timetable) == result.figures["missed"] == 0 and period["bees"] != period["maps"]
    assert (result.forecast.unanswered, result.forecast.people, result.forecast.wishes) == (50, 10, 60)
    assert 50 < result.forecast.attended <= 60
    assert assess(replace(programme, timetable=result.timetable)).cost == result.cost


def test_wishes_that_nothing_foretells_get_a_forecast_below_what_is_met_for_those_who_answered():
    programme = papers(12, 4, answered=30, silent=50)
    talks = list(programme.talk)
    chance = tuple(dict.fromkeys(w._replace(talk=talks[n * n * 7 // 5 % 47]) for n, w in enumerate(programme.wishes)))
    result = solved(replace(programme, wishes=chance))
    assert result.forecast.attended / result.forecast.wishes < 1 - result.figures["missed"] / len(chance) - 0.03


def test_the_likely_audience_of_those_who_did_not_answer_gets_the_large_room():
    programme = papers(6, answered=20, silent=100)
    programme = replace(programme, rooms=(Room("Small", capacity=25), Room("Large", capacity=90)))
    rooms = {topic_of(placement.talk): placement.room for placement in solved(programme).timetable}
    assert rooms["bees"] == rooms["rivers"] == "Large"
