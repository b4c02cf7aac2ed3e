import json
import random
from contextlib import suppress
from datetime import datetime, timedelta

import pytest

from conference.formats.folder.writer import folder_zip
from conference.formats.problems import FormatError
from conference.formats.schedule_import.assembly import assemble
from conference.formats.schedule_import.events import Event, Schedule
from scheduling.programme import Break
from tests.conference.formats.support import problems_of, read_file, said, shown

PENTABARF = """<?xml version="1.0" encoding="ISO-8859-1"?>
<schedule><conference><title>Café Days</title><day_change>04:00:00</day_change></conference>
<day index="1" date="2027-05-03"><room name="Unused"/><room name="Hall">
<event id="1"><start>23:00</start><duration>01:00</duration><title>Evening</title><track>Rivers</track>
  <abstract>&lt;p&gt;One &amp;amp; two&lt;/p&gt;</abstract><persons><person id="7">Zoë</person></persons></event>
<event id="2"><start>00:30</start><duration>00:30:00</duration><title>Late</title>
  <persons><person id="7">Another</person><person id="0">Ann</person><person id="0">Bo</person></persons></event>
<event id="2"><start>00:45</start><duration>00:00</duration><title>Instant</title></event>
<event id="3"><start>soon</start><duration>1:01:00</duration><title>Vague</title></event>
</room></day></schedule>"""

CALENDAR = """BEGIN:VCALENDAR
BEGIN:VEVENT
UID:a
SUMMARY:Otters\\, mostly
DTSTART;TZID=Europe/Oslo:20270503T090000
DURATION:PT45M
LOCATION:Hall
CATEGORIES:Rivers
ATTENDEE;CN="Zoë":invalid:nomail
END:VEVENT
BEGIN:VEVENT
UID:b
SUMMARY:Coffee break
DTSTART:20270503T074500Z
DTEND:20270503T081500Z
END:VEVENT
BEGIN:VEVENT
UID:c
SUMMARY:Walk
DTSTART:20270503T101500
DTEND:20270503T111500
RRULE:FREQ=DAILY;COUNT=2
END:VEVENT
BEGIN:VEVENT
UID:d
SUMMARY:Exhibition
DTSTART;VALUE=DATE:20270503
END:VEVENT
BEGIN:VEVENT
UID:e
SUMMARY:Off
STATUS:CANCELLED
END:VEVENT
END:VCALENDAR
"""


def at(day, hour, minute=0):
    return datetime(2027, 5, day, hour, minute)


def frab(*events, **conference):
    return json.dumps(
        {"schedule": {"conference": {**conference, "days": [{"date": "2027-05-03", "rooms": {"A": events}}]}}}
    )


def session(name, start, end, **more):
    return {"id": name, "title": name, "startsAt": f"2027-05-03T{start}:00", "endsAt": f"2027-05-03T{end}:00", **more}


def test_an_old_pentabarf_file_and_its_oddities():
    reading = read_file("a.xml", PENTABARF.encode("latin-1"))
    programme = reading.programme
    assert shown(programme) == [
        (at(3, 23), at(4, 0), "Hall", "Evening"),
        (at(4, 0, 30), at(4, 1), "Hall", "Late"),
        (at(4, 0, 45), at(4, 0, 50), "Hall", "Instant"),
    ]
    assert [talk.id for talk in programme.talks] == ["1", "2", "2-2", "3"]
    assert (programme.settings.name, len(programme.periods)) == ("Café Days", 1)
    assert (programme.talk["1"].abstract, programme.talk["3"].minutes) == ("One & two", (1500,))
    assert [person.label for person in programme.people] == ["Zoë", "Another", "Ann", "Bo"]
    for oddity in (
        "no known time zone",
        "After midnight",
        "lasts 0",
        'overlaps "Late"',
        "Without a speaker",
        "not placed",
    ):
        assert oddity in said(reading.warnings)


def test_the_date_is_trusted_over_the_day_and_moved_to_the_zone():
    event = {"id": 1, "title": "T", "date": "2027-05-04T07:00:00Z", "start": "07:00", "duration": "1:00"}
    assert shown(read_file("a.json", frab(event, time_zone_name="Europe/Oslo")).programme)[0][0] == at(4, 9)
    assert shown(read_file("a.json", frab(event), time_zone="America/New_York").programme)[0][0] == at(4, 3)


def test_offsets_across_a_clock_change_keep_their_clock_times():
    stamps = ("2027-03-27T10:00:00+01:00", "2027-03-28T10:00:00+02:00")
    reading = read_file("a.json", frab(*({"title": stamp, "date": stamp, "duration": "00:30"} for stamp in stamps)))
    assert [row[0].hour for row in shown(reading.programme)] == [10, 10]
    assert "Europe/Berlin was taken" in said(reading.warnings)


def test_sessionize_s_two_views_agree():
    talk, lunch = session("Otters", "11:00", "12:00"), session("Lunch", "12:00", "13:00", isServiceSession=True)
    everything = {
        "sessions": [{**talk, "roomId": 5, "speakers": ["s"], "categoryItems": [1, 2]}, {**lunch, "roomId": "5"}],
        "speakers": [{"id": "s", "firstName": "Zoë", "lastName": "M"}],
        "rooms": [{"id": 5, "name": "Hall"}],
        "categories": [
            {"title": "Level", "items": [{"id": 1, "name": "Easy"}]},
            {"title": "Track", "items": [{"id": 2, "name": "Rivers"}]},
        ],
    }
    tracks = [{"name": "Track", "categoryItems": [{"id": 2, "name": "Rivers"}]}]
    tracks.append({"name": "Level", "categoryItems": [{"id": 1, "name": "Easy"}]})
    held = [{**talk, "roomId": 5, "speakers": [{"id": "s", "name": "Zoë M"}], "categories": tracks}, lunch]
    slots = [{"rooms": [{"id": 5, "session": each}]} for each in held]
    by_day = [{"date": "2027-05-03", "rooms": [{"id": 5, "name": "Hall", "sessions": held}], "timeSlots": slots}]
    one, other = (read_file("a.json", "\ufeff" + json.dumps(view)).programme for view in (everything, by_day))
    assert one == other
    assert [(t.id, t.track, t.presenters) for t in one.talks] == [("Otters", "Rivers", ("s",))]
    assert (one.breaks, one.people[0].name) == ((Break("Lunch", at(3, 12), at(3, 13)),), "Zoë M")


def test_a_break_that_a_talk_runs_through_stays_a_talk():
    sessions = [session("Lab", "11:00", "14:00"), session("Lunch", "12:00", "13:00", isServiceSession=True)]
    programme = read_file("a.json", json.dumps({"sessions": sessions, "speakers": []})).programme
    assert (len(programme.talks), programme.breaks) == (2, ())


@pytest.mark.parametrize("saved", [str.encode, lambda t: t.replace("\n", " \r\n").encode("utf-16")])
def test_icalendar(saved):
    reading = read_file("a.ics", saved(CALENDAR))
    programme = reading.programme
    assert shown(programme) == [
        (at(3, 9), at(3, 9, 45), "Hall", "Otters, mostly"),
        (at(3, 9), at(3, 11, 15), "Room not given (all day)", "Exhibition"),
        (at(3, 10, 15), at(3, 11, 15), "Room not given", "Walk"),
    ]
    assert (programme.settings.time_zone, programme.talk["a"].presenters) == ("Europe/Oslo", ("Zoë",))
    assert programme.breaks == (Break("Coffee break", at(3, 9, 45), at(3, 10, 15), ("Hall", "Room not given")),)
    for oddity in ('"Off" is cancelled', '"Walk" repeats', "all-day items", "Read as breaks"):
        assert oddity in said(reading.warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<schedule>\n<day>", "row 2: This is not valid XML"),
        ("<html></html>", "not a frab"),
        ('{"schedule":\n[', "row 2: This is not valid JSON"),
        ('{"schedule": 3}', "holds no talks"),
        (CALENDAR[:200], "a.txt"),
    ],
)
def test_a_broken_schedule_is_named(text, cause):
    assert cause in said(problems_of(read_file, "a.txt", text))


def test_another_tool_s_type_of_session_gives_the_kind():
    event = {"id": 1, "title": "Nets", "start": "09:00", "duration": "01:00", "type": "Workshop (long)"}
    assert read_file("a.json", frab(event)).programme.talks[0].kind == "workshop"


def outlook(zone, winter, summer, rule="FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU"):
    changes = "".join(
        f"BEGIN:{name}\nDTSTART:16010101T020000\nTZOFFSETFROM:{old}\nTZOFFSETTO:{new}\n"
        f"RRULE:{rule};BYMONTH={month}\nEND:{name}\n"
        for name, old, new, month in (("STANDARD", summer, winter, 10), ("DAYLIGHT", winter, summer, 3))
    )
    text = (
        f"BEGIN:VCALENDAR\nBEGIN:VTIMEZONE\nTZID:{zone}\n{changes}END:VTIMEZONE\nBEGIN:VEVENT\nUID:a\nSUMMARY:Eels\n"
        f"DTSTART;TZID={zone}:20270503T090000\nDURATION:PT30M\nATTENDEE;CN=Zoe Example:mailto:zoe@example.org\n"
        "ATTENDEE;CUTYPE=ROOM;CN=Hall:mailto:hall@example.org\nEND:VEVENT\nEND:VCALENDAR\n"
    )
    programme = read_file("a.ics", text).programme
    return programme.settings.time_zone, programme.periods[0].start, programme.talks[0].presenters


def test_outlook_s_zones_keep_their_summer_time_and_its_rooms_do_not_present():
    assert outlook("W. Europe Standard Time", "+0100", "+0200") == ("Europe/Berlin", at(3, 9), ("Zoe Example",))


def test_one_file_s_zone_does_not_reach_the_next():
    assert outlook("Custom", "+0100", "+0200")[0] == "UTC+2"
    assert outlook("Custom", "-0500", "-0400")[0] == "UTC-4"


@pytest.mark.parametrize("rule", ["FREQ=SECONDLY", "FREQ=YEARLY;FREQ=SECONDLY", "FREQ=YEARLY;BYDAY=SU;BYSECOND=1,2"])
def test_a_zone_whose_clocks_change_all_the_time_is_not_followed(rule):
    assert outlook("Custom", "+0100", "+0200", rule)[0] == "UTC+1"


def test_any_events_keep_their_times_and_load_as_a_folder():
    for seed in range(100):
        rng = random.Random(seed)
        step = rng.choice([1, 5, 30])
        events = [
            Event(str(rng.randrange(9)), f"T{n}", start, rng.choice([7, 30, 60, 600]), rng.choice("AB"))
            for n in range(rng.randint(1, 12))
            for start in [at(3, 0) + timedelta(minutes=rng.randrange(0, 4000, step))]
        ]
        programme = assemble(Schedule("a", events=events)).programme
        assert sorted((*row[:2], row[2][0], row[3]) for row in shown(programme)) == sorted(
            (e.start, e.start + timedelta(minutes=e.minutes), e.room, e.title) for e in events
        )
        assert read_file("a.zip", folder_zip(programme)).programme.sorted() == programme.sorted()


def _with_one_value_replaced(node, rng):
    if not node or not isinstance(node, dict | list) or rng.random() < 0.1:
        return rng.choice([None, [], {}, [[1]], {"a": {}}, -1, 1e300, True, "", "\0\ud800", "9999-12-31", "x" * 600])
    key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
    copy = node.copy()
    copy[key] = _with_one_value_replaced(node[key], rng)
    return copy


def test_damage_gives_a_sound_conference_or_a_problem():
    event = {"id": 1, "title": "T", "start": "09:00", "duration": "00:30", "persons": [{"id": 1, "name": "Z"}]}
    documents = [
        json.loads(frab(event, title="C", time_zone_name="UTC", rooms=[{"name": "A", "capacity": 5}])),
        {"sessions": [session("S", "09:00", "10:00", speakers=["s"], roomId=1)], "speakers": [{"id": "s"}]},
    ]
    rng, read = random.Random(1), 0
    texts = [json.dumps(_with_one_value_replaced(rng.choice(documents), rng)) for _ in range(120)]
    for _ in range(120):
        text = rng.choice([CALENDAR, PENTABARF])
        cut = rng.randrange(20, len(text))
        texts.append(text[:cut] + rng.choice(["", "\n", ":", ";", "9", "\\"]) + text[cut + rng.randint(0, 12) :])
    for text in texts:
        programme = None
        with suppress(FormatError):
            programme = read_file("a", text).programme
        if programme:
            read += 1
            assert read_file("a.zip", folder_zip(programme)).programme.sorted() == programme.sorted(), text
    assert read > 100
