"""Setting up the days, and changing them later without losing what still fits."""

from collections import Counter
from dataclasses import replace
from datetime import datetime, timedelta
from unittest.mock import patch

import pytest
from django.utils import timezone

from conference.domain.history.undo import undo
from conference.domain.questionnaires.queries import recipients
from conference.storage.programmes import add_timetable, load_programme
from scheduling import programme as p
from scheduling.common.timeline import meetings
from scheduling.jobs import precheck
from tests.conference.web.forms import filled, submit
from tests.full_programme import full_programme

PAGE, API = "/c/fen/periods/lay-out/", "/api/v1/conferences/fen"


def at(clock, day=3):
    return datetime.fromisoformat(f"2027-05-{day:02}T{clock}")


FEN = p.Programme(
    p.Settings("Fen"),
    periods=(p.Period("Mon 1", at("09:00"), at("10:30"), 30), p.Period("Mon 2", at("11:00"), at("12:30"), 30)),
    rooms=(p.Room("Hall"),),
    people=(p.Person("ada", "Ada Ash", "ada@example.org", unavailable=("Mon 1",)),),
    talks=(p.Talk("A", "Otters", (30,), presenters=("ada",)), *(p.Talk(name, minutes=(30,)) for name in "BC")),
    timetable=tuple(p.Placement(name, "Mon 2", n, "Hall", pinned=name == "C") for n, name in enumerate("ABC", 1)),
    session_labels=(p.SessionLabel("Mon 2", "Hall", "Rivers"),),
)
STARTS = {"A": "03 11:00", "B": "03 11:30", "C": "03 12:00"}


@pytest.fixture
def fen(make_conference):
    conference = make_conference(FEN)
    asked = conference.questionnaire_set.create(kind="availability", deadline=at("00:00"))
    asked.participations.create(person=conference.person_set.get(), invited=timezone.now(), answered=timezone.now())
    return conference


def stored(conference):
    conference.refresh_from_db()
    return load_programme(conference)


def starts(programme):
    return {m.talk.id: f"{m.start:%d %H:%M}" for m in meetings(programme)}


def hours(programme):
    return [f"{period.start:%d %H:%M}-{period.end:%H:%M}/{period.slot_minutes}" for period in programme.periods]


def put(api, **changes):
    return api.put(f"{API}/days/", api.get(f"{API}/days/").json() | changes)


def day(start, end, date="2027-05-03", **more):
    return {"date": date, "start": start, "end": end, **more}


def test_the_community_conference_can_be_said(make_conference, api):
    lengths = [("Keynote", 60)] * 2 + [("Talk", 25)] * 30 + [("Long talk", 45)] * 10 + [("Workshop", 180)] * 3
    talks = tuple(p.Talk(f"T{n}", minutes=(minutes,), type=name) for n, (name, minutes) in enumerate(lengths))
    conference = make_conference(p.Programme(p.Settings("Fen"), talks=talks))
    answer = put(
        api,
        days=[day("09:00", "17:00"), day("09:00", "16:00", "2027-05-04")],
        breaks=[
            {"title": "Coffee", "start": "10:30", "end": "11:00"},
            {"title": "Lunch", "start": "12:30", "end": "13:30"},
            {"title": "Cleaning", "start": "13:30", "end": "14:00", "day": 1, "rooms": ["East"]},
        ],
        rooms=[{"name": "Main"}, {"name": "East"}, {"name": "Lab", "kept_for": "type=Workshop"}],
        closures=[{"room": "Main", "day": 2, "start": "15:00"}],
        fixed=[
            {"talk": "T0", "day": 1, "start": "09:00", "room": "Main", "plenary": True},
            {"talk": "T1", "day": 2, "start": "14:00", "room": "Main", "plenary": True},
            {"title": "Lightning talks", "minutes": 60, "day": 1, "start": "16:00", "room": "Main"},
        ],
    )
    assert answer.status_code == 200, answer.json()
    programme = stored(conference)
    assert hours(programme)[:4] == ["03 09:00-10:00/10", "03 10:05-10:30/10", "03 11:00-12:30/10", "03 13:30-17:00/10"]
    assert [pause["title"] for pause in answer.json()["breaks"]] == ["Coffee", "Lunch", "Cleaning"]
    assert programme.settings.turnover_minutes == 5
    assert starts(programme) == {"T0": "03 09:00", "lightning-talks": "03 16:00", "T1": "04 14:00"}
    assert programme.room["Main"].unavailable == (p.Span(at("15:00", 4), at("16:00", 4)),)
    assert [pause.rooms for pause in programme.breaks if pause.title == "Cleaning"] == [("East",)]
    assert {talk.type for talk in programme.talks if talk.spans} == {"Workshop"}
    assert {each.relation: each.rooms for each in programme.constraints} == {"reserve": ("Lab",), "only_in": ("Lab",)}
    assert api.put(f"{API}/days/", answer.json()).json() == answer.json()
    assert stored(conference).sorted() == programme.sorted()


def test_the_proposal_fixes_keynotes_and_lets_workshops_span(make_conference, web):
    talks = (
        *(p.Talk(name, f"{name} keynote", (60,), type="Keynote") for name in ("Opening", "Closing")),
        p.Talk("W", minutes=(180,), type="Workshop"),
        *(p.Talk(f"T{n}", minutes=(25,)) for n in range(20)),
    )
    conference = make_conference(p.Programme(p.Settings("Fen"), talks=talks))
    assert submit(web, PAGE).url == "/c/fen/"
    programme = stored(conference)
    assert [start[3:] for start in starts(programme).values()] == ["09:00", "17:00"]
    assert programme.talk["W"].spans and precheck(programme, "timetable") == []
    assert "Solve now" in web.get("/c/fen/").text


def test_the_proposal_leaves_no_gaps_between_talks_of_odd_lengths_and_starts_at_round_times(make_conference, web):
    talks = tuple(p.Talk(f"T{n}", minutes=(12 if n % 4 else 9,)) for n in range(40))
    conference = make_conference(p.Programme(p.Settings("Fen"), talks=talks))
    submit(web, PAGE)
    periods = stored(conference).periods
    assert {period.slot_minutes for period in periods} == {3}
    assert [f"{period.start:%H:%M}" for period in periods[:4]] == ["09:00", "11:00", "13:30", "15:30"]


@pytest.mark.parametrize(
    ("lengths", "periods", "rooms"),
    [({12: 140, 9: 55}, [4, 4], 3), ({30: 60}, [4, 3], 3), ({30: 4}, [4], 1), ({20: 900}, [4, 4, 4], 20)],
)
def test_the_proposal_leaves_hardly_a_session_empty(make_conference, web, lengths, periods, rooms):
    talks = tuple(p.Talk(f"T{m}-{n}", minutes=(m,)) for m, count in lengths.items() for n in range(count))
    conference = make_conference(p.Programme(p.Settings("Fen"), talks=talks))
    submit(web, PAGE)
    programme = stored(conference)
    assert list(Counter(period.start.date() for period in programme.periods).values()) == periods
    assert len(programme.rooms) == rooms and precheck(programme, "timetable") == []


WITH_PLENARY = replace(
    FEN,
    settings=p.Settings("Fen", turnover_minutes=5),
    talks=(p.Talk("K", minutes=(30,), kind="plenary"), p.Talk("A", minutes=(25,))),
    rooms=(p.Room("Hall"), p.Room("Den")),
    timetable=(p.Placement("K", "Mon 2", 1, "Hall", pinned=True), p.Placement("A", "Mon 2", 2, "Den")),
)


@pytest.mark.parametrize(
    ("start", "periods"),
    [
        ("09:30", ["09:00-09:30", "09:30-10:00", "10:05-10:30", "11:00-12:30"]),
        ("12:00", ["09:00-10:30", "11:00-12:00", "12:00-12:30"]),
    ],
)
def test_a_plenary_takes_its_own_period_along_when_it_moves(make_conference, api, start, periods):
    conference = make_conference(WITH_PLENARY)
    for at_first in ("09:00", start):
        plan = put(api, fixed=[{"talk": "K", "day": 1, "start": at_first, "room": "Hall", "plenary": True}]).json()
    assert [each[3:14] for each in hours(stored(conference))] == periods
    assert [(pause["start"], pause["end"]) for pause in plan["breaks"]] == [("10:30:00", "11:00:00")]


def test_the_wait_after_a_new_plenary_displaces_no_talk(make_conference, api):
    talks = (p.Talk("K", minutes=(30,)), WITH_PLENARY.talks[1])
    conference = make_conference(replace(WITH_PLENARY, talks=talks))
    assert (
        put(api, fixed=[{"talk": "K", "day": 1, "start": "11:00", "room": "Hall", "plenary": True}]).status_code == 200
    )
    assert starts(stored(conference)) == {"K": "03 11:00", "A": "03 11:30"}


@pytest.mark.parametrize(
    "programme", [FEN, WITH_PLENARY, full_programme()], ids=["plain", "with a plenary in a period", "with everything"]
)
def test_saving_the_page_unchanged_keeps_every_time(make_conference, web, programme):
    evening = tuple(replace(period, end=period.end.replace(second=0)) for period in programme.periods)
    conference = make_conference(replace(programme, periods=evening), "fen")
    before = stored(conference)
    assert submit(web, PAGE).status_code == 302
    after = stored(conference)
    assert replace(after, types=()).sorted() == replace(before, types=()).sorted()


def test_a_longer_day_keeps_the_timetables_and_the_answers(fen, api):
    other = add_timetable(fen, FEN, "Other", "hand")
    breaks = [{"title": "Tea", "start": "10:30", "end": "10:45"}, {"title": "Lunch", "start": "12:30", "end": "13:30"}]
    assert put(api, days=[day("08:30", "15:00")], breaks=breaks).status_code == 200
    programme = stored(fen)
    assert hours(programme) == ["03 08:30-10:30/30", "03 10:45-12:30/15", "03 13:30-15:00/30"]
    assert starts(programme) == starts(load_programme(fen, other)) == STARTS
    assert [place.talk for place in programme.timetable if place.pinned] == ["C"]
    assert (programme.person["ada"].unavailable, programme.session_labels) == (("Mon 1",), FEN.session_labels)


@pytest.mark.parametrize(
    ("breaks", "unavailable"),
    [
        ([], (p.Span(at("09:00"), at("10:30")),)),
        ([{"start": "10:00"}, {"start": "10:30", "end": "11:00"}], ("Mon 1", "Mon 2")),
    ],
    ids=["joined", "split"],
)
def test_availability_keeps_its_clock_times(fen, api, breaks, unavailable):
    assert put(api, breaks=breaks).status_code == 200
    assert (stored(fen).person["ada"].unavailable, starts(stored(fen))) == (unavailable, STARTS)


def test_periods_are_numbered_in_order_of_time_and_that_can_be_undone(fen, api):
    breaks = [{"start": "09:30", "end": "09:45"}, {"start": "10:30", "end": "11:00"}]
    assert put(api, breaks=breaks).status_code == 200
    programme = stored(fen)
    assert [period.id for period in programme.periods] == ["Mon 1", "Mon 2", "Mon 3"]
    assert (starts(programme), programme.session_labels[0].period) == (STARTS, "Mon 3")
    assert programme.person["ada"].unavailable == ("Mon 1", "Mon 2")
    assert put(api, breaks=[{"start": "09:10", "end": "09:15"}, *breaks]).status_code == 200
    assert [period.id for period in stored(fen).periods] == ["Mon 1", "Mon 2", "Mon 3", "Mon 4"]
    for change, before in zip(list(fen.change_set.order_by("-pk")), (programme, FEN), strict=False):
        assert undo(fen, change.pk) == []
        assert stored(fen) == before


def test_workshops_are_proposed_for_the_days_on_which_people_work(make_conference, api):
    friday = p.Span(at("00:00", 7), at("00:00", 8))
    people, talks = (p.Person("ada", unavailable=(friday,)),), (p.Talk("A", minutes=(60,), kind="workshop"),)
    make_conference(p.Programme(p.Settings("Fen"), people=people, talks=talks))
    with patch("conference.domain.records.days.proposal.first_day", return_value=friday.start.date().replace(day=3)):
        days = api.get(f"{API}/days/").json()["days"]
    assert [each["date"] for each in days] == [f"2027-05-0{n}" for n in range(3, 8)]


def test_what_is_lost_is_confirmed_with_counts_and_asked_again(fen, web):
    change = {"days-1-start": "11:30"}
    question = submit(web, PAGE, **change).context["form"].unconfirmed
    assert [count for _, count in question.consequences] == [1, 1]
    assert stored(fen) == FEN
    assert submit(web, PAGE, **change, confirmed="something else").status_code == 200
    assert submit(web, PAGE, **change, confirmed=str(question)).status_code == 302
    assert starts(stored(fen)) == {"B": "03 11:30", "C": "03 12:00"}
    assert [person.code for person in recipients(fen.questionnaire_set.get(), reminder=False)] == ["ada"]


def test_talks_move_with_their_day_but_peoples_dates_do_not(fen, api):
    days = [day("09:00", "12:30", "2027-05-10", was="2027-05-03")]
    assert put(api, days=days).status_code == 409
    assert put(api, days=days, confirm=True).status_code == 200
    programme = stored(fen)
    assert starts(programme) == {talk: f"10{start[2:]}" for talk, start in STARTS.items()}
    assert (programme.person["ada"].unavailable, programme.session_labels) == ((), FEN.session_labels)


def test_an_item_that_is_no_longer_fixed_stays_where_it_is(fen, api):
    assert put(api, fixed=[]).status_code == 200
    assert starts(stored(fen)) == STARTS and not any(place.pinned for place in stored(fen).timetable)


def test_a_day_and_its_breaks_may_pass_midnight(make_conference, api):
    conference = make_conference(p.Programme(p.Settings("Fen")))
    plan = put(api, days=[day("20:00", "03:00")], breaks=[{"title": "Soup", "start": "00:30", "end": "01:00"}]).json()
    assert hours(stored(conference)) == ["03 20:00-00:30/30", "04 01:00-03:00/30"]
    assert [(each["start"], each["end"]) for each in plan["days"]] == [("20:00:00", "03:00:00")]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"days-1-end": "soon"}, "not a time of day"),
        ({"days-1-date": "0001-01-01"}, "Check the year"),
        ({"days": [], "breaks": [], "fixed": []}, "at least one day"),
        ({"breaks-1-start": "9", "breaks-1-end": "13"}, "leave no time"),
        ({"breaks-1-start": "15", "breaks-1-end": "14"}, "must end after it starts"),
        ({"breaks-1-title": "Tea", "breaks-1-end": ""}, "Say when it ends"),
        ({"fixed-1-start": "10:40"}, "it is in a break"),
        ({"fixed-1-start": "12:15"}, "until 12:45"),
        ({"fixed-1-talk": "Welcome"}, "say how long"),
        ({"rooms": ["1", "2"], "rooms-2-name": "Hall"}, "is taken"),
        ({"seen": "stale"}, "Someone changed this"),
    ],
)
def test_a_bad_plan_saves_nothing(fen, web, changes, words):
    assert words in submit(web, PAGE, **changes).text
    assert stored(fen) == FEN


def test_rows_are_added_and_removed_without_saving(fen, web):
    assert 'value="2027-05-04"' in submit(web, PAGE, add="days").text
    assert submit(web, PAGE, remove="days-1").context["form"].lists["fixed"] == {}
    preview = web.post(PAGE, filled(web, PAGE) | {"preview": "1", "days-1-end": "14"}).text
    assert "Talks 11:00–14:00" in preview and "<form" not in preview
    assert stored(fen) == FEN


def test_the_picture_warns_of_a_room_with_hours_enough_but_too_few_stretches(make_conference, web):
    make_conference(replace(FEN, talks=tuple(p.Talk(n, minutes=(60,), type="Lab") for n in "ABC"), timetable=()))
    preview = web.post(PAGE, filled(web, PAGE) | {"preview": "1", "rooms-1-kept_for": "type=Lab"}).text
    assert "3 hours needed, of 3" in preview and "Hall has 2 free periods for 3 talks" in preview


def test_the_closing_keynote_outlives_the_last_day_of_the_proposal(make_conference, web):
    talks = (
        p.Talk("K", "Closing keynote", (60,), type="Keynote"),
        *(p.Talk(f"T{n}", minutes=(25,)) for n in range(60)),
    )
    make_conference(p.Programme(p.Settings("Fen"), talks=talks))
    assert web.get(PAGE).context["form"].lists["fixed"][1]["day"].value() in (2, "2")
    assert submit(web, PAGE, remove="days-2").context["form"].lists["fixed"][1]["day"].value() == "1"


def test_a_period_that_ends_on_the_wrong_day_is_shown_as_such(make_conference, web):
    make_conference(replace(FEN, periods=(FEN.periods[0], replace(FEN.periods[1], end=at("12:30", 30)))))
    assert "more than 24 hours" in web.get(PAGE).text
    assert "30 May" in web.get("/c/fen/periods/").text


def test_laying_out_again_keeps_the_periods_that_stay(fen, api):
    spans = [{"start": a, "end": b} for a, b in (("09:00", "10:30"), ("11:00", "12:30"), ("13:30", "15:00"))]
    body = {"first_day": "2027-05-03", "days": 1, "hours": spans, "slot_minutes": 30, "rooms": 1}
    assert api.post(f"{API}/layout/", body).status_code == 400
    assert api.post(f"{API}/layout/", body | {"replace": True}).json() == {"periods": ["Mon 1", "Mon 2", "Mon 3"]}
    programme = stored(fen)
    assert (programme.timetable, programme.people) == (FEN.timetable, FEN.people)
    assert ([pause.title for pause in programme.breaks], programme.rooms[1].id) == (["Break", "Lunch"], "Room 1")


def test_a_new_layout_can_be_undone(fen, api):
    before, hours = stored(fen), [{"start": "14:00", "end": "16:00"}]
    body = {"first_day": "2027-05-04", "days": 1, "hours": hours, "slot_minutes": 20, "replace": True, "confirm": True}
    api.post(f"{API}/layout/", body)
    assert stored(fen).periods != before.periods
    api.post(f"{API}/history/{fen.change_set.first().pk}/undo/")
    assert (stored(fen).periods, stored(fen).timetable) == (before.periods, before.timetable)


def test_the_layout_route_passes_midnight(make_conference, api):
    conference = make_conference(p.Programme(p.Settings("Fen")))
    spans = [{"start": "22:00", "end": "02:00"}, {"start": "02:30", "end": "04:00"}]
    api.post(f"{API}/layout/", {"first_day": "2027-05-03", "days": 1, "hours": spans, "slot_minutes": 30})
    first, second = stored(conference).periods
    assert (first.start, first.end, second.start) == (at("22:00"), at("02:00", 4), at("02:30", 4))


def test_shorter_slots_keep_the_clock_times(fen, web):
    url = f"/c/fen/periods/{fen.period_set.get(code='Mon 2').pk}/"
    assert submit(web, url, slot_minutes="15").status_code == 302
    assert starts(stored(fen)) == STARTS
    question = submit(web, url, slot_minutes="20").context["form"].unconfirmed
    assert question.consequences == [("Talks move to another time in the timetable in use", 1)]
    assert stored(fen).period["Mon 2"].slot_length == timedelta(minutes=15)


def test_a_period_that_moves_whole_takes_its_talks_along(fen, api):
    api.patch(f"{API}/periods/Mon%202/", {"start": "2027-05-03T14:00", "end": "2027-05-03T15:30"})
    assert starts(stored(fen))["C"] == "03 15:00"
