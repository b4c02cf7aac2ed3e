"""Each relation of the organiser's own constraints has its exact figure, and the needs that it serves are met."""

from dataclasses import replace
from datetime import timedelta

import pytest

from scheduling.common.timeline import meetings
from scheduling.control import Control
from scheduling.programme import HARD, Constraint, Period, Room, Settings
from scheduling.timetable.constraints.relations import RELATIONS
from scheduling.timetable.constraints.selectors import Selectors
from scheduling.timetable.constraints.sentences import sentence
from scheduling.timetable.editing.offers import talk_offers
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from scheduling.timetable.search.annealing.search_thread import SearchThread
from scheduling.timetable.search.kernel.tables.build import build_kernel_model
from scheduling.timetable.solver import solve
from tests.scheduling.timetable.pricing import priced_by_cpsat
from tests.scheduling.timetable.sketch import MONDAY, conference, talk

TALKS = (
    talk("x", 20, tags=("level=beginner",), presenters=("lee",), type="Demo"),
    talk("y", 20, tags=("level=beginner",), presenters=("lee",), track="red"),
    talk("z", 50, tags=("level=beginner", "live"), presenters=("kim",), track="red"),
)
CASES = [
    ("presenter=*", "apart", 11, "x P1 1 A, y P1 2 A, z P1 1 B", 1),
    ("presenter=*", "apart", 10, "x P1 1 A, y P1 2 A, z P1 1 B", 0),
    ("level=beginner", "apart", (), "x P1 1 A, y P1 2 A, z P1 1 B", 2),
    ("y;x;z", "in_order", (), "x P1 1 A, y P1 2 A, z P2 1 B", 1),
    ("x;y;z", "back_to_back", (), "x P1 1 A, y P1 2 A, z P2 1 A", 1),
    ("x;y", "back_to_back", (), "x P1 1 A, y P1 3 A, z P2 1 A", 1),
    ("x;y", "back_to_back", (), "x P1 1 A, y P1 2 B, z P2 1 A", 1),
    ("z;y", "back_to_back", (), "x P2 1 A, y P1 3 A, z P1 1 A", 0),
    ("x;track=red", "together", (), "x P1 1 A, y P1 2 A, z P1 1 B", 2),
    ("level=*", "same_day", (), "x P1 1 A, y P2 2 A, z P3 1 B", 2),
    ("track=*", "same_room", (), "x P1 1 A, y P1 2 A, z P1 1 B", 1),
    ("level=beginner", "most_at_once", 1, "x P1 1 A, y P1 2 A, z P1 1 B", 2),
    ("type=Demo", "least_at_once", 1, "x P1 1 A, y P2 2 A, z P1 1 B", 2),
    ("live", "least_at_once", 1, "x P1 1 A, y P1 2 A, z P1 1 B", 0),
    ("presenter=lee", "least_at_once", 2, "x P1 1 A, y P2 2 A, z P1 1 B", 3),
    ("kind=talk", "most_a_day", 1, "x P1 1 A, y P2 2 A, z P1 1 B", 2),
    ("level=beginner", "spread", (), "x P1 1 A, y P2 2 A, z P1 1 B", 1),
    ("level=beginner", "spread", (), "x P1 1 A, y P3 2 A, z P1 1 B", 0),
    ("presenter=lee", "only_in", ("B",), "x P1 1 A, y P1 2 A, z P1 1 B", 2),
    ("type=Demo", "reserve", ("A",), "x P1 1 A, y P1 2 A, z P1 1 B", 1),
]


def constraint(talks, relation, value=(), weight=HARD):
    return Constraint(tuple(talks.split(";")), relation, value, weight)


def test_every_relation_has_a_case():
    assert {case[1] for case in CASES} == set(RELATIONS)


@pytest.mark.parametrize(("talks", "relation", "value", "timetable", "breaches"), CASES)
def test_the_check_and_both_solvers_count_the_breaches(talks, relation, value, timetable, breaches):
    soft = conference(TALKS, timetable, rules=(("missed", 1),), constraints=(constraint(talks, relation, value, 7),))
    hard = replace(soft, constraints=(constraint(talks, relation, value),))
    cost_model = translate(soft)
    solution = Solution.current(cost_model)

    search = SearchThread(cost_model, build_kernel_model(cost_model), 1, solution)

    assert assess(soft).figures["constraints"] == assess(soft).cost == 7 * breaches
    assert priced_by_cpsat(cost_model, solution).cost == search.score.cost == 7 * breaches
    assert assess(hard).valid == (priced_by_cpsat(translate(hard), solution).status == "optimal") == (not breaches)


def test_back_to_back_waits_for_the_turnover_and_no_longer():
    tied = (constraint("x;y", "back_to_back"),)
    programme = conference(TALKS[:2], constraints=tied, settings=Settings(turnover_minutes=15))

    for method in ("search", "cpsat"):
        first, second = solve(programme, Control(iterations=20_000, workers=1), method=method).timetable
        assert (first.slot, second.slot, first.room, first.period) == (1, 3, second.room, second.period)


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        (constraint("level=beginner", "most_at_once", 1), "At most 1 talk with level beginner at a time."),
        (constraint("presenter=*", "apart", 60), "Each presenter has 60 minutes between talks."),
        (constraint("kind=workshop", "reserve", ("A",)), "Hall A is kept for workshops."),
        (constraint("presenter=*", "most_a_day", 2), "At most 2 talks of each presenter a day."),
        (constraint("live", "least_at_once", 1), "At least 1 talk tagged live at any time."),
        (constraint("x;y", "together"), "“x” and “y” start at the same time."),
        (constraint("x", "only_in", ("A", "B")), "“x” is only in Hall A or Hall B."),
        (constraint("presenter=lee", "same_day"), "Talks by Lee are on the same day."),
    ],
)
def test_a_constraint_reads_as_a_sentence(asked, words):
    assert sentence(conference(TALKS), asked) == words


def test_the_report_and_the_editor_say_what_is_broken():
    asked = (constraint("level=beginner", "most_at_once", 1),)
    assessment = assess(conference(TALKS, "x P1 1 A, y P2 1 A, z P1 1 B", constraints=asked))

    offers = {offer.place: offer for offer in talk_offers(assessment, ("z", 1, 1))}

    assert [violation.message for violation in assessment.broken] == [
        "At most 1 talk with level beginner at a time, but “x” and “z” are on at once on Mon 3 May 10:00."
    ]
    assert (offers["P2", 1, "B"].summary, offers["P3", 1, "B"].summary) == ("Too many at once", "Mends a broken rule")


def test_a_selector_lists_its_talks_by_order_and_then_by_number():
    talks = [talk("T10", track="red"), talk("T9", track="red"), talk("U", track="red", order=1)]

    assert Selectors(talks).talks(["track=red"]) == ("U", "T9", "T10")


def test_a_constraint_that_is_not_well_formed_is_refused():
    with pytest.raises(ValueError, match="number of talks"):
        translate(conference(TALKS, constraints=(constraint("x", "most_a_day"),)))


def test_a_repair_moves_one_talk_to_keep_a_new_constraint():
    programme = conference(TALKS, "x P1 1 A, y P3 1 A, z P3 1 B", constraints=(constraint("x;y", "same_day"),))

    result = solve(programme, Control(iterations=20_000, workers=1), mode="repair")

    assert result.complete
    assert len(set(result.timetable) - set(programme.timetable)) == 1


def solved(method, presenters, days, hours, rooms, *constraints):
    """Solve for talks of an hour on mornings from 09:00, and return each talk's meeting."""
    starts = [MONDAY + timedelta(days=day, hours=9) for day in range(days)]
    programme = conference(
        [talk(name, 60, presenters=(person,)) for name, person in presenters.items()],
        periods=tuple(Period(f"{start:%a}", start, start + timedelta(hours=hours), 60) for start in starts),
        rooms=tuple(map(Room, rooms)),
        constraints=constraints,
    )
    result = solve(programme, Control(iterations=50_000, workers=1), method=method)
    assert result.status == "optimal"
    return {meeting.talk.id: meeting for meeting in meetings(replace(programme, timetable=result.timetable))}


def others(count):
    return {f"T{n}": f"p{n}" for n in range(count)}


@pytest.mark.parametrize("method", ["auto", "search", "cpsat"])
class TestNeeds:
    def test_a_presenter_rests_between_talks_and_gives_two_a_day(self, method):
        asked = constraint("presenter=*", "apart", 30), constraint("presenter=*", "most_a_day", 2)
        at = solved(method, dict.fromkeys("ABC", "ines") | others(3), 2, 3, ["Hall"], *asked)
        days = [sorted(at[name].start.hour for name in "ABC" if at[name].period.id == day) for day in ("Mon", "Tue")]
        assert max(days, key=len) == [9, 11]

    def test_a_presenter_has_all_talks_on_one_day(self, method):
        at = solved(
            method, {"A": "ines", **others(8), "Z": "ines"}, 5, 2, ["Hall"], constraint("presenter=*", "same_day")
        )
        assert at["A"].period == at["Z"].period

    def test_questions_start_when_the_film_ends(self, method):
        asked = constraint("Film;Questions", "back_to_back")
        at = solved(method, {"Film": "ines", **others(6), "Questions": "joss"}, 2, 2, ["East", "West"], asked)
        assert (at["Film"].end, at["Film"].room) == (at["Questions"].start, at["Questions"].room)

    def test_two_welcomes_start_together(self, method):
        asked = constraint("English;Welcome", "together")
        at = solved(method, {"English": "ines", **others(2), "Welcome": "joss"}, 1, 2, ["East", "West"], asked)
        assert at["English"].start == at["Welcome"].start
