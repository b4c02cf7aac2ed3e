import io
import json
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache
from xml.etree import ElementTree

import icalendar
import jsonschema
import openpyxl
import pytest
import xmlschema

from conference.formats.schedule_export.calendar import Appointment, ical
from conference.formats.schedule_export.frab import frab_json, frab_xml
from conference.formats.schedule_export.workbook import workbook
from conference.formats.sources import read_source
from scheduling.programme import Break, Period, Person, Placement, Programme, Room, Settings, Talk
from tests.conference.formats.programmes import awkward_programme
from tests.conference.formats.support import EDITION, read_file, shown
from tests.support import shared, small_programme

SAMPLES = [
    ("fosdem-2021.pentabarf.xml", 773, 106, 2),
    ("33c3.frab.json", 573, 43, 4),
    ("pycon-pt-2023.pretalx.xml", 34, 3, 3),
    ("pycon-pt-2023.pretalx.json", 34, 3, 3),
    ("global-azure-austria-2024.sessionize-all.json", 15, 4, 1),
]


@cache
def schemas():
    schema = json.loads(shared("samples/c3voc-schedule.schema.json").read_text())
    checker = jsonschema.Draft6Validator(schema, format_checker=jsonschema.FormatChecker())
    return xmlschema.XMLSchema(shared("samples/c3voc-schedule.xsd")), checker


def assert_valid(programme):
    xml, checker = schemas()
    xml.validate(frab_xml(programme, EDITION).decode())
    checker.validate(json.loads(frab_json(programme, EDITION)))


def days(programme):
    return json.loads(frab_json(programme, EDITION))["schedule"]["conference"]["days"]


def entries(programme, **more):
    return icalendar.Calendar.from_ical(ical(programme, EDITION, **more)).walk("VEVENT")


def one_room(*starts, minutes=60, zone="Europe/Oslo"):
    return Programme(
        Settings("Night", zone),
        tuple(Period(str(n), start, start + timedelta(minutes=minutes), 30) for n, start in enumerate(starts)),
        rooms=(Room("Hall"),),
        talks=tuple(Talk(f"T{n}", minutes=(minutes,)) for n in range(len(starts))),
        timetable=tuple(Placement(f"T{n}", str(n), 1, "Hall") for n in range(len(starts))),
    )


@pytest.mark.parametrize(("name", "talks", "rooms", "day_count"), SAMPLES)
def test_a_sample_loads_whole_and_its_exports_pass_the_schemas(name, talks, rooms, day_count):
    programme = read_source(shared(f"samples/{name}")).programme
    assert (len(programme.talks), len(programme.timetable), len(programme.rooms)) == (talks, talks, rooms)
    assert len({period.start.date() for period in programme.periods}) == len(days(programme)) == day_count
    assert_valid(programme)


def test_awkward_and_empty_conferences_pass_the_schemas():
    for seed in range(10):
        assert_valid(awkward_programme(seed))
    assert_valid(replace(small_programme(), timetable=()))


@pytest.mark.parametrize("write", [frab_xml, frab_json, ical])
def test_any_timetable_comes_back(write):
    for seed in range(20):
        programme = awkward_programme(seed)
        programme = replace(
            programme,
            talks=tuple(replace(talk, parts=1) for talk in programme.talks),
            rooms=tuple(replace(room, name="") for room in programme.rooms),
        )
        again = read_file("a", write(programme, EDITION), time_zone=programme.settings.time_zone).programme
        assert shown(again) == shown(programme), seed


def test_what_schedule_apps_need():
    programme = one_room(datetime(2027, 5, 3, 9), minutes=25 * 60)
    programme = replace(programme, talks=(replace(programme.talks[0], title="Bell\x07 <b>", runs=2),))
    programme = replace(programme, timetable=(*programme.timetable, Placement("T0", "0", 2, "Hall", run=2)))
    data = frab_xml(programme, EDITION)
    root = ElementTree.fromstring(data)
    events = list(root.iter("event"))
    assert b"<conference" in data[:1024] and b"day_change" not in data
    assert (root.findtext("conference/acronym"), root.find("day").get("index")) == ("otters2027", "1")
    assert [(e.findtext("title"), e.findtext("duration")) for e in events] == [("Bell <b>", "23:59")] * 2
    assert len({e.get("id") for e in events}) == len({e.get("guid") for e in events}) == 2


def test_talks_past_midnight_stay_with_their_evening():
    found = days(one_room(datetime(2027, 5, 3, 23, 30), datetime(2027, 5, 4, 1), datetime(2027, 5, 4, 9)))
    assert [(day["date"], [event["date"] for event in day["rooms"]["Hall"]]) for day in found] == [
        ("2027-05-03", ["2027-05-03T23:30:00+02:00", "2027-05-04T01:00:00+02:00"]),
        ("2027-05-04", ["2027-05-04T09:00:00+02:00"]),
    ]
    assert found[0]["day_end"] == "2027-05-04T02:00:00+02:00"


def test_a_conference_that_spans_a_clock_change():
    programme = one_room(datetime(2027, 3, 27, 10), datetime(2027, 3, 28, 1, 30), datetime(2027, 3, 28, 10))
    events = [event for day in days(programme) for event in day["rooms"]["Hall"]]
    assert [(event["date"][11:], event["end"][11:]) for event in events] == [
        ("10:00:00+01:00", "11:00:00+01:00"),
        ("01:30:00+01:00", "03:30:00+02:00"),
        ("10:00:00+02:00", "11:00:00+02:00"),
    ]
    assert [f"{e.start.astimezone(UTC):%H%M}-{e.end.astimezone(UTC):%H%M}" for e in entries(programme)] == [
        *("0900-1000", "0030-0130", "0800-0900")
    ]
    for write in (frab_xml, frab_json, ical):
        assert shown(read_file("a", write(programme, EDITION)).programme) == shown(programme)


def test_ids_do_not_depend_on_time_room_title_or_other_talks():
    before = small_programme()
    after = replace(
        before, talks=(replace(before.talks[1], title="New"),), timetable=(Placement("T2", "Afternoon", 1, "Hall B"),)
    )
    assert entries(after)[0]["UID"] == entries(before, only={("T2", 1, 1)})[0]["UID"]
    old, new = days(before)[0]["rooms"]["Hall A"][1], days(after)[0]["rooms"]["Hall B"][0]
    assert (old["id"], old["guid"]) == (new["id"], new["guid"])


def test_calendar_lines_fold_between_characters_and_text_stays_text():
    programme, title = small_programme(), "日本, é; \\ " * 30 + "$\\N$\nEND:VEVENT"
    programme = replace(programme, talks=(replace(programme.talks[0], title=title),), timetable=programme.timetable[:1])
    lines = ical(programme, EDITION).split(b"\r\n")
    assert all(len(line) <= 75 and "\n" not in line.decode() for line in lines)
    assert [(entry["SUMMARY"], entry["LOCATION"]) for entry in entries(programme)] == [(title, "Hall A")]


def test_an_appointment_joins_a_personal_calendar():
    dinner = Appointment("R1", "Table 3", datetime(2027, 5, 3, 19), datetime(2027, 5, 3, 20), "", sequence=2)
    (entry,) = entries(small_programme(), only=(), appointments=[dinner])
    assert (entry["SEQUENCE"], entry["LOCATION"], entry.start.hour) == (2, "Otter Days", 17)


def test_a_presenter_s_address_is_never_written():
    programme = one_room(datetime(2027, 5, 3, 9))
    talk = replace(programme.talks[0], presenters=("lee@example.net",))
    programme = replace(programme, talks=(talk,), people=(Person("lee@example.net"),))
    assert all(b"example.net" not in write(programme, EDITION) for write in (frab_xml, frab_json, ical))


def test_the_workbook_s_grid():
    programme = small_programme()
    programme = replace(
        programme,
        talks=(replace(programme.talks[0], title="=1+1", minutes=(60,)), *programme.talks[1:]),
        timetable=(programme.timetable[0], *programme.timetable[2:]),
        breaks=(Break("Coffee", datetime(2027, 5, 3, 10), datetime(2027, 5, 3, 10, 30)),),
    )
    book = openpyxl.load_workbook(io.BytesIO(workbook(programme)))
    sheet = book["Grid 2027-05-03"]
    assert [[(cell or "").split("\n")[0] for cell in row] for row in sheet.values] == [
        ["Mon 03 May", "Hall A", "Hall B"],
        ["09:00", "=1+1", "Kelp forests"],
        ["09:30", "", "Tides for beginners"],
        ["10:00", "Coffee", ""],
        ["10:30", "", ""],
    ]
    assert {str(cells) for cells in sheet.merged_cells.ranges} == {"B2:B3", "B4:C4"}
    assert all(cell.data_type != "f" for each in book for row in each for cell in row)


@pytest.mark.parametrize("before", range(55, 66))
def test_no_fold_falls_within_an_escape(before):
    programme, abstract = one_room(datetime(2027, 5, 3, 9)), "x" * before + "\\section, é\n" * 20
    programme = replace(programme, talks=(replace(programme.talks[0], abstract=abstract),))
    lines = ical(programme, EDITION).decode().split("\r\n")
    assert not [line for line in lines if (len(line) - len(line.rstrip("\\"))) % 2]
    assert entries(programme)[0]["DESCRIPTION"].strip() == abstract.strip()


def test_a_line_break_in_a_calendar_s_name_becomes_a_space():
    programme = replace(small_programme(), settings=Settings("Otter\nDays"))
    assert b"X-WR-CALNAME:Otter Days: Hall B (upstairs)\r\n" in ical(programme, EDITION, about="Hall B\n(upstairs)")


def test_an_empty_calendar_still_has_a_component():
    calendar = icalendar.Calendar.from_ical(ical(small_programme(), EDITION, only=()))
    assert [component.name for component in calendar.walk()] == ["VCALENDAR", "VTIMEZONE", "STANDARD"]
