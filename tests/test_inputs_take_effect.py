"""Every field that a conference accepts has an effect on its job, the report and the check before publishing.

Each case changes one field of a conference whose stored answer is faultless, so that the answer no longer suits. A
field with no case must be listed as only shown, or as tested elsewhere. `IDLE` has the input that is told to have none.
"""

from dataclasses import fields, is_dataclass, replace
from datetime import datetime, time, timedelta

import pytest

from conference.domain.publishing.readiness import cautions_about
from scheduling import programme as p
from scheduling.audit.idle_inputs import idle_inputs
from scheduling.audit.times import doubtful_times
from scheduling.control import Control
from scheduling.groups.check import Score
from scheduling.groups.problem import GroupsProblem
from scheduling.jobs import solve
from scheduling.seats.check import score
from scheduling.seats.problem import SeatsProblem
from scheduling.timetable.evaluation.assessment import assess
from scheduling.timetable.model.solution import Solution
from scheduling.timetable.rules import translate
from tests.scheduling.timetable.pricing import priced_by_cpsat
from tests.scheduling.timetable.sketch import PERIODS, conference, placed, talk, wishes

FIRST_SLOT = p.Span(PERIODS[0].start, PERIODS[0].start + timedelta(minutes=30))
AWAY = {"unavailable": ("P1",)}
LEVEL = tuple(replace(period, weight=0) for period in PERIODS)


def row(table, key, **changes):
    return lambda c: replace(
        c, **{table: tuple(replace(r, **changes) if r.id == key else r for r in getattr(c, table))}
    )


def setting(**changes):
    return lambda c: replace(c, settings=replace(c.settings, **changes))


def given(**tables):
    return lambda c: replace(c, **tables)


def both(*changes):
    def change(c):
        for each in changes:
            c = each(c)
        return c

    return change


def only(*constraint):
    return given(constraints=(p.Constraint(*constraint),))


def warnings(programme):
    return [detail for caution in cautions_about(programme) for detail in caution.details]


# Kim gives x and then z in the other room; y runs beside x.
TIMETABLE = conference(
    [talk("x", presenters=("kim",)), talk("y", presenters=("lee",)), talk("z", presenters=("kim",)), talk("w")],
    "x P1 1 A, y P1 1 B, z P1 2 B, w P2 1 A",
    periods=LEVEL,
    people=(p.Person("ann"), p.Person("bob")),
    tracks=(p.Track("red"), p.Track("blue")),
)
TRACKED = both(row("talks", "x", track="red"), row("talks", "y", track="blue"), row("talks", "z", track="blue"))
REMOTE = row("people", "kim", time_zone="UTC+12")
WANTED = given(wishes=wishes(ann="x", bob="x"))

# fmt: off
MUSTS = {
    "Period.start Period.end": row("periods", "P1", end=PERIODS[0].start + timedelta(minutes=45)),
    "Period.slot_minutes": row("periods", "P1", slot_minutes=15),
    "Period.slots": row("periods", "P1", slot_minutes=None, slots=6),
    "Break.start Break.end": given(breaks=(p.Break("Tea", FIRST_SLOT.start, FIRST_SLOT.end),)),
    "Break.rooms": given(breaks=(p.Break("Tea", FIRST_SLOT.start, FIRST_SLOT.end, ("B",)),)),
    "Room.unavailable": row("rooms", "A", **AWAY),
    "Room.features Talk.needs": both(row("rooms", "B", features=("piano",)), row("talks", "x", needs=("piano",))),
    "Room.posters": both(row("talks", "w", kind="poster"), row("rooms", "A", posters=0)),
    "Room.turnover_minutes": row("rooms", "B", turnover_minutes=5),
    "Room.contains": row("rooms", "A", contains=("B",)),
    "Room.site Settings.walking_minutes": both(row("rooms", "A", site="Town"), setting(walking_minutes=10)),
    "Person.unavailable": row("people", "lee", **AWAY),
    "Person.max_talks": row("people", "kim", max_talks=1),
    "Talk.minutes": row("talks", "y", minutes=(60,)),
    "Talk.slots": row("talks", "y", minutes=(), slots=2),
    "Talk.kind": row("talks", "x", kind="plenary"),
    "Talk.presenters": row("talks", "y", presenters=("kim",)),
    "Talk.volunteers Placement.volunteer": row("talks", "w", volunteers=("lee",)),
    "Talk.rooms": row("talks", "x", rooms=("B",)),
    "Talk.unavailable": row("talks", "x", **AWAY),
    "Talk.not_with": row("talks", "x", not_with=("y",)),
    "Talk.after": row("talks", "x", after=("w",)),
    "Talk.runs Placement.run": row("talks", "w", runs=2),
    "Talk.parts Placement.part": row("talks", "w", parts=2),
    "Talk.type Constraint.talks Constraint.relation Constraint.value":
        both(row("talks", "x", type="Demo"), only(("type=Demo",), "only_in", ("B",))),
    "Talk.tags": both(*(row("talks", t, tags=("easy",)) for t in "xy"), only(("easy",), "most_at_once", 1)),
    "Preference.about Preference.subject Preference.times":
        given(preferences=(p.Preference("person", "lee", ("P1",), penalty=p.HARD),)),
    "Preference.rooms Preference.wanted":
        given(preferences=(p.Preference("talk", "x", rooms=("B",), wanted=True, penalty=p.HARD),)),
    "Placement.period Placement.slot Placement.room": given(timetable=placed("x P1 1 A, y P1 1 A, z P1 2 B, w P2 1 A")),
    "SessionLabel.locked": given(timetable=placed("x P1 1 A, y P1 1 B!, z P1 2 B, w P2 1 A"),
                                 session_labels=(p.SessionLabel("P1", "B", locked=True),)),
    "Settings.changeover_minutes": setting(changeover_minutes=10),
    "Settings.turnover_minutes": setting(turnover_minutes=5),
}
"""Changes after which the timetable is no longer valid."""

RELIEFS = {
    "Room.during_plenaries": (row("talks", "x", kind="plenary"), row("rooms", "B", during_plenaries=True)),
    "Talk.spans": (both(row("talks", "z", minutes=(90,)),
                        given(timetable=placed("x P1 1 A, y P1 1 B, z P1 2 B, w P3 1 A"))),
                   row("talks", "z", spans=True)),
    "Settings.distinct_periods": (row("periods", "P2", start=PERIODS[0].start, end=PERIODS[0].end),
                                  setting(distinct_periods=True)),
}
"""A change that breaks the timetable, and one that mends it again."""

COSTS = {
    "Wish.person Wish.talk": (both(), given(wishes=wishes(ann="x y"))),
    "Wish.weight": (given(wishes=wishes(ann="x y")), given(wishes=wishes(ann="x:2 y:2"))),
    "Room.capacity": (WANTED, row("rooms", "A", capacity=1)),
    "Period.weight": (WANTED, row("periods", "P3", weight=3)),
    "Talk.seats": (WANTED, row("talks", "x", seats=1)),
    "Placement.seats": (WANTED, lambda c: replace(c, timetable=(replace(c.timetable[0], seats=1), *c.timetable[1:]))),
    "LateTalk.talk LateTalk.seen_by LateTalk.unseen_by":
        (both(WANTED, row("rooms", "A", capacity=2)), given(late_talks=(p.LateTalk("x", 2, 8),))),
    "Talk.track": (TRACKED, row("talks", "z", track="red")),
    "Talk.order": (TRACKED, row("talks", "z", order=1)),
    "Track.chairs": (TRACKED, row("tracks", "red", chairs=("lee",))),
    "SessionLabel.period SessionLabel.room SessionLabel.chairs":
        (TRACKED, given(session_labels=(p.SessionLabel("P1", "A", chairs=("lee",)),))),
    "Similarity.track Similarity.other Similarity.penalty":
        (TRACKED, given(similarities=(p.Similarity("red", "blue", 2),))),
    "Preference.penalty": (both(), given(preferences=(p.Preference("talk", "x", ("P1",), penalty=3),))),
    "Constraint.weight": (both(), only(("x", "y"), "apart", (), 30)),
    "Person.time_zone": (both(), REMOTE),
    "Talk.time_zone": (both(), row("talks", "w", time_zone="UTC+12")),
    "Settings.time_zone": (REMOTE, setting(time_zone="UTC+12")),
    "Settings.good_hours_to": (REMOTE, setting(good_hours_to=time(23))),
    "Settings.fair_hours_to": (REMOTE, setting(fair_hours_to=time(22))),
    "Settings.fair_hours_penalty": (REMOTE, setting(fair_hours_penalty=3)),
    "Settings.good_hours_from": (row("people", "kim", time_zone="UTC-2"), setting(good_hours_from=time(7))),
    "Settings.fair_hours_from": (row("people", "kim", time_zone="UTC-2"), setting(fair_hours_from=time(9))),
    "Settings.bad_hours_penalty": (row("people", "kim", time_zone="UTC-8"), setting(bad_hours_penalty=3)),
}
"""A setting of the scene, and a change that then alters the timetable's cost."""

FOUR = tuple(p.Person(name) for name in ("ann", "bob", "cy", "di"))
SEATS = conference(
    [talk(name, 90, kind="workshop", seats=4) for name in ("clay", "kites", "maps", "songs")],
    "clay P1 1 A, kites P1 1 B, maps P2 1 A, songs P2 1 B",
    periods=LEVEL,
    people=FOUR,
    rankings=tuple(p.Ranking(person.id, name, 1) for person in FOUR for name in ("clay", "maps")),
    seats=tuple(p.Seat(person.id, name) for person in FOUR for name in ("clay", "maps")),
)
SEAT_MUSTS = {
    "Talk.seats": row("talks", "clay", seats=3),
    "Talk.min_seats": row("talks", "clay", seats=9, min_seats=5),
    "Talk.excludes": row("talks", "clay", excludes=("maps",)),
    "Talk.open_to Person.attributes":
        both(row("people", "ann", attributes=(("year", "9"),)), row("talks", "clay", open_to=("year=9",))),
    "Talk.compulsory_for": row("talks", "kites", compulsory_for=("everyone",)),
    "Talk.presenters": row("talks", "kites", presenters=("ann",)),
    "Person.unavailable": row("people", "ann", **AWAY),
    "Person.attends": row("people", "ann", attends=False),
    "Person.max_workshops": row("people", "ann", max_workshops=1),
    "Settings.max_workshops": setting(max_workshops=1),
    "Settings.only_ranked": both(setting(only_ranked=True), given(rankings=SEATS.rankings[1:])),
    "Ranking.person Ranking.talk Ranking.rank Ranking.run":
        given(rankings=(p.Ranking("ann", "clay", p.NEVER, 1), *SEATS.rankings[1:])),
    "Companion.person Companion.other Companion.relation Companion.weight":
        given(companions=(p.Companion("ann", "bob", "apart", p.HARD),)),
    "Pair.relation": given(pairs=(p.Pair("ann", "bob", "apart"),), rules=(("apart", p.HARD),)),
    "Quota.attribute Quota.value Quota.talk Quota.most Quota.weight": both(
        *(row("people", name, category="staff") for name in ("ann", "bob")),
        given(quotas=(p.Quota("category", "staff", "clay", most=1, weight=p.HARD),))),
    "Quota.least": both(row("people", "ann", category="staff"),
                        given(quotas=(p.Quota("category", "staff", "clay", least=2, weight=p.HARD),))),
}

GROUPS = conference(
    [],
    periods=LEVEL,
    people=(*FOUR, p.Person("lee", attends=False)),
    rounds=(p.Round("R1", 2, period="P1", rooms=("A", "B")), p.Round("R2", 2)),
    groups=tuple(p.GroupPlace(name, 1 + n // 2, person.id) for name in ("R1", "R2") for n, person in enumerate(FOUR)),
)
GROUP_MUSTS = {
    "Round.groups": row("rounds", "R2", groups=4),
    "Round.leaders": both(*(row("rounds", name, leaders=("lee",)) for name in ("R1", "R2"))),
    "Round.absent": row("rounds", "R1", absent=("ann",)),
    "Round.period Person.unavailable": row("people", "ann", **AWAY),
    "Round.rooms Room.capacity": row("rooms", "A", capacity=1),
    "Round.most": row("rounds", "R2", most=1),
    "Person.category": both(*(row("people", name, category="staff") for name in ("ann", "bob"))),
    "Person.attends": row("people", "lee", attends=True),
    "Pair.person Pair.other Pair.relation": given(pairs=(p.Pair("ann", "bob", "apart"),)),
    "Settings.max_meetings": setting(max_meetings=1),
}

IDLE = {
    "only within a track": row("talks", "x", order=1),
    "ignored beside one in minutes": row("talks", "x", slots=2),
    "Rankings count only": given(rankings=(p.Ranking("ann", "x", 1),)),
    "A minimum size": row("talks", "x", excludes=("y",)),
    "A limit on seats": row("talks", "x", seats=5),
    "only for presenters": row("people", "ann", time_zone="UTC+9"),
    "getting no seats": both(row("talks", "x", kind="workshop"), row("people", "ann", attends=False),
                             given(rankings=(p.Ranking("ann", "x", 1),))),
    "Rooms' seats count only": row("rooms", "A", capacity=9),
    "once a walking time": row("rooms", "A", site="Town"),
    "Delegates' walking time": both(
        both(row("rooms", "A", site="Town"), setting(walking_minutes=10)), lambda p: replace(p, rules=(("clashes", 1),))
    ),
    "rooms of different sites": setting(walking_minutes=5),
    "No talk is a poster": row("rooms", "A", posters=3),
    "No talk is a plenary": row("rooms", "A", during_plenaries=True),
    "weights count only": row("periods", "P1", weight=2),
    "beside their minutes": row("periods", "P1", slots=2),
    "check its date": row("people", "kim", unavailable=(p.Span(datetime(2026, 5, 3), datetime(2026, 5, 4)),)),
    "Friends, quotas": setting(fairness=50),
    "rounds of groups": given(pairs=(p.Pair("ann", "bob", "apart"),)),
    "Wishes count for nothing": both(WANTED, given(rules=(("gaps", 1),))),
    "own talks count for nothing": both(row("tracks", "red", chairs=("lee",)), given(rules=(("gaps", 1),))),
    "Some preferences": given(preferences=(p.Preference("talk", "x", ("P1",)),), rules=(("gaps", 1),)),
}

ONLY_SHOWN = """
    Period.id Room.id Room.name Track.id Track.name Person.id Person.name Talk.id Talk.title Round.id Break.title
    Person.email Person.affiliation Person.bio Person.photo Person.links Talk.public Talk.slides Talk.video Talk.links
    SessionLabel.name Settings.name
"""
ANSWERS = """
    Placement.talk Seat.person Seat.talk Seat.run GroupPlace.round GroupPlace.group GroupPlace.person
"""
TESTED_ELSEWHERE = """
    Placement.pinned Seat.pinned Round.finished Settings.fairness TalkType.id TalkType.minutes
    Talk.abstract Talk.keywords Talk.authors Person.can_chair Person.topics Embedding.text Embedding.vector
"""
"""What a solve keeps, how it chooses among valid answers, and what the themes and the choice of chairs read."""
# fmt: on


def control():
    return Control(iterations=3000, workers=1, seed=1)


def by_cpsat(programme):
    cost_model = translate(programme)
    return priced_by_cpsat(cost_model, Solution.of(cost_model, programme.timetable, assess(programme).seats))


def test_every_field_is_accounted_for():
    tables = MUSTS, RELIEFS, COSTS, SEAT_MUSTS, GROUP_MUSTS, [ONLY_SHOWN, ANSWERS, TESTED_ELSEWHERE]
    listed = {name for table in tables for names in table for name in names.split()}
    classes = {value for value in vars(p).values() if is_dataclass(value) or hasattr(value, "_fields")}
    declared = {
        f"{cls.__name__}.{name}"
        for cls in classes - {p.Programme, p.Span}
        for name in ([field.name for field in fields(cls)] if is_dataclass(cls) else cls._fields)
    }
    assert declared == listed


@pytest.mark.parametrize("programme", [TIMETABLE, SEATS, GROUPS], ids=["timetable", "seats", "groups"])
def test_the_conferences_begin_faultless(programme):
    assert (warnings(programme), idle_inputs(programme)) == ([], [])


@pytest.mark.parametrize("name", MUSTS)
def test_a_must_reaches_the_report_the_warnings_and_both_solvers(name):
    programme = MUSTS[name](TIMETABLE)
    assert not assess(programme).valid and warnings(programme)
    for method in ("search", "cpsat"):
        result = solve(programme, "timetable", control(), method=method)
        assert result.complete == (name != "Person.max_talks")
        assert not assess(replace(programme, timetable=result.timetable)).broken


@pytest.mark.parametrize("name", RELIEFS)
def test_an_exception_mends_the_timetable_for_the_report_and_the_solvers(name):
    breaking, mending = RELIEFS[name]
    mended = mending(breaking(TIMETABLE))
    assert warnings(breaking(TIMETABLE)) and not warnings(mended)
    assert by_cpsat(mended).cost == assess(mended).cost


@pytest.mark.parametrize("name", COSTS)
def test_a_weighted_input_changes_the_cost_alike_in_the_report_and_the_solvers(name):
    scene, change = COSTS[name]
    before, after = scene(TIMETABLE), change(scene(TIMETABLE))
    assert assess(before).cost != assess(after).cost == by_cpsat(after).cost


@pytest.mark.parametrize("name", SEAT_MUSTS)
def test_an_input_reaches_the_seats_job_and_the_warnings(name):
    programme = SEAT_MUSTS[name](SEATS)
    assert warnings(programme)
    seats = solve(programme, "seats", Control(seconds=30, workers=1)).seats
    assert set(seats) != set(SEATS.seats) and not score(SeatsProblem(programme), seats).faults


@pytest.mark.parametrize("name", GROUP_MUSTS)
def test_an_input_reaches_the_groups_job_and_the_warnings(name):
    programme = GROUP_MUSTS[name](GROUPS)
    assert warnings(programme)
    result = solve(programme, "groups", control())
    assert result.complete and not Score(GroupsProblem(programme), result.groups).broken


@pytest.mark.parametrize("words", IDLE)
def test_input_without_effect_is_named(words):
    (sentence,) = idle_inputs(IDLE[words](TIMETABLE))
    assert words in sentence


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (given(talks=(talk("x", presenters=("ann",)),), timetable=placed("x P1 1 A")), "ann presents"),
        (given(talks=(talk("x"),), timetable=placed("x P1 1 A")), "Hall A holds"),
        (row("rooms", "B", **AWAY), "Hall B is not available"),
        (both(row("rounds", "R1", leaders=("lee",)), row("people", "lee", **AWAY)), "lee is not available"),
    ],
)
def test_what_two_jobs_both_claim_is_a_warning(change, words):
    assert any(words in warning for warning in warnings(change(GROUPS)))


def test_a_chair_in_two_places_is_a_warning_even_with_the_rules_off():
    chaired = replace(TIMETABLE, session_labels=(p.SessionLabel("P1", "A", chairs=("lee",)),), rules=(("gaps", 1),))
    assert ["Lee would be at both" in warning for warning in warnings(chaired)] == [True]


@pytest.mark.parametrize(
    ("start", "end", "words"),
    [
        ("2027-03-28T01:00", "2027-03-28T05:00", "on 28 March the times from 02:00 to 03:00 do not exist"),
        ("2027-10-31T01:00", "2027-10-31T05:00", "on 31 October the times from 02:00 to 03:00 come twice"),
        ("2027-05-03T13:00", "2027-05-30T17:00", "30 May"),
    ],
)
def test_a_doubtful_period_is_a_warning(start, end, words):
    period = p.Period("Night", datetime.fromisoformat(start), datetime.fromisoformat(end), 60)
    programme = p.Programme(p.Settings(time_zone="Europe/Berlin"), (period, PERIODS[0]))
    (sentence,) = doubtful_times(programme)
    assert words in sentence and warnings(programme) == [sentence]
