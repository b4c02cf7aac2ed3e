"""An imported schedule keeps its shape when it is solved again, and what it says about talks and speakers."""

import json
from dataclasses import replace
from datetime import time

import pytest

from conference.formats.sources import read_source
from scheduling import Control, assess, solve
from scheduling.common.timeline import meetings
from scheduling.programme import Break, Span
from tests.conference.formats.support import read_file
from tests.conference.formats.test_schedules import at, session
from tests.support import shared


def event(title, start, duration, *speakers, **more):
    persons = [{"id": name, "name": name} for name in speakers]
    return {"id": f"{title} {start}", "title": title, "start": start, "duration": duration, "persons": persons, **more}


def schedule(**rooms):
    conference = {"time_zone_name": "UTC", "days": [{"date": "2027-05-03", "rooms": rooms}]}
    return read_file("a.json", json.dumps({"schedule": {"base_url": "https://example.org/", "conference": conference}}))


@pytest.fixture
def camp():
    hall = [event(f"Talk {start}", start, "00:45", "Kim") for start in ("10:00", "11:00", "14:00", "15:00", "20:00")]
    return schedule(
        Hall=hall,
        Den=[event("Knots", "13:30", "01:00", "Lee"), event("Repair desk", "10:00", "08:00", "Kim", "Sam")],
        Canteen=[event("Breakfast", "07:30", "01:30"), event("Lunch (buffet)", "12:30", "01:30")],
    ).programme


def test_meals_are_breaks_for_the_rooms_that_stop(camp):
    assert camp.breaks == (
        Break("Breakfast", at(3, 7, 30), at(3, 9)),
        Break("Lunch (buffet)", at(3, 12, 30), at(3, 14), ("Hall",)),
    )
    assert "Canteen" not in camp.room


def test_a_room_keeps_its_hours_and_its_gaps(camp):
    assert camp.room["Hall"].unavailable == (Span(at(3, 15, 45), at(3, 20)),)
    assert camp.room["Den"].unavailable == (Span(at(3, 10), at(3, 13, 30)), Span(at(3, 14, 30), at(3, 20, 45)))
    assert (camp.room["Hall"].turnover_minutes, camp.room["Den"].turnover_minutes) == (15, None)


def test_an_all_day_item_blocks_neither_its_room_nor_a_speaker(camp):
    desk = next(m for m in meetings(camp) if m.talk.title == "Repair desk")
    assert (desk.room.id, desk.placement.pinned) == ("Den (all day)", True)
    assert (desk.talk.presenters, desk.talk.authors) == (("Sam",), ("Kim", "Sam"))
    assert assess(camp).valid


def test_solved_afresh_it_keeps_to_those_hours(camp):
    pins = tuple(placement for placement in camp.timetable if placement.pinned)
    result = solve(replace(camp, timetable=pins), "timetable", Control(iterations=20_000, workers=1, seed=1))
    assert result.complete
    for m in meetings(replace(camp, timetable=result.timetable)):
        assert at(3, 10) <= m.start and not at(3, 15, 45) <= m.start < at(3, 20)


def test_meals_that_every_room_lists_on_every_day_stay_where_they_are():
    meals = [("Breakfast", "07:30", "01:30"), ("Lunch", "12:30", "01:30"), ("Afternoon break", "16:00", "00:30")]
    meals += [("Dinner", "19:00", "01:30")]

    def room(name, day):
        talks = (event(f"{name} {day}", start, "00:45", name) for start in ("10:30", "11:30", "14:30", "17:00"))
        return [*talks, *(event(*meal) for meal in meals)]

    days = [{"date": f"2027-05-0{n}", "rooms": {name: room(name, n) for name in ("Hall", "Den")}} for n in (3, 4)]
    document = {"schedule": {"conference": {"time_zone_name": "UTC", "days": days}}}
    programme = read_file("a.json", json.dumps(document)).programme
    assert [(b.title, f"{b.start:%H:%M}", b.rooms) for b in programme.breaks] == [(*m[:2], ()) for m in meals] * 2

    result = solve(programme, "timetable", Control(iterations=20_000, workers=1, seed=1))

    held = meetings(replace(programme, timetable=result.timetable))
    assert len(held) == 16 and all(time(10, 30) <= m.start.time() <= time(17) for m in held)
    assert not any(m.start < pause.end and pause.start < m.end for m in held for pause in programme.breaks)


def test_frab_s_types_languages_profiles_and_links():
    person = {"id": 1, "name": "Zoë", "biography": "<p>Rows.</p>", "avatar": "https://example.org/z.jpg"}
    links = [{"url": "https://example.org/v", "title": "Video recording"}, {"url": "javascript:x"}, {"url": "/more"}]
    attachments = [{"url": "/a.pdf", "title": "Slides"}]
    more = {"type": "Lecture", "language": "pt", "persons": [person], "links": links, "attachments": attachments}
    programme = schedule(Hall=[event("Eels", "10:00", "00:30") | more]).programme
    (talk,), (zoe,) = programme.talks, programme.people
    assert (talk.type, talk.tags, talk.video) == ("Lecture", ("language=pt",), "https://example.org/v")
    assert (talk.slides, talk.links) == ("https://example.org/a.pdf", ("https://example.org/more",))
    assert (zoe.bio, zoe.photo) == ("Rows.", "https://example.org/z.jpg")


def test_sessionize_s_categories_and_profiles():
    names = "Session format", "Talk", "Level", "Beginner"
    document = {
        "sessions": [session("Eels", "09:00", "10:00", speakers=["s"], categoryItems=[0, 2])],
        "speakers": [{"id": "s", "fullName": "Zoë", "bio": "Rows.", "links": [{"url": "https://example.org/z"}]}],
        "categories": [{"title": names[n], "items": [{"id": n, "name": names[n + 1]}]} for n in (0, 2)],
    }
    programme = read_file("a.json", json.dumps(document)).programme
    assert (programme.talks[0].type, programme.talks[0].tags) == ("Talk", ("level=Beginner",))
    assert (programme.people[0].bio, programme.people[0].links) == ("Rows.", ("https://example.org/z",))


@pytest.mark.parametrize("name", ["33c3.frab.json", "fosdem-2021.pentabarf.xml", "pycon-pt-2023.pretalx.json"])
def test_what_is_inferred_never_contradicts_the_sample(name):
    programme = read_source(shared(f"samples/{name}")).programme
    plain = replace(
        programme,
        breaks=(),
        rooms=tuple(replace(room, unavailable=(), turnover_minutes=None) for room in programme.rooms),
    )
    assert len(assess(programme).broken) == len(assess(plain).broken)
    assert any(room.unavailable for room in programme.rooms) and all(talk.type for talk in programme.talks[:5])
