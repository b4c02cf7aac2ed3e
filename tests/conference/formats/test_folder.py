from dataclasses import replace
from datetime import datetime

import pytest

from conference.formats.folder.writer import table_csv, template_workbook, template_zip
from conference.formats.reading import Options
from scheduling.programme import Person, Placement, Programme, Span, Talk, Track, Wish
from tests.conference.formats.support import (
    PERIODS,
    ROOMS,
    TALKS,
    problems_of,
    read_file,
    read_folder,
    said,
    workbook_of,
)
from tests.support import small_programme


def test_who_attends():
    programme = read_folder(
        talks="talk,minutes,presenters,volunteers,track\nT1,30,lee;ada;max,vic,Rivers\n",
        people="person,attends\nmax,\nsam,no\n",
        wishes="person,talk\nada,T1\nsam,T1\n",
        rounds="round,groups,leaders\nR1,2,zed\n",
    ).programme
    assert {person.id for person in programme.people if person.attends} == {"ada", "max"}
    assert {person.id for person in programme.people if not person.attends} == {"lee", "vic", "zed", "sam"}
    assert programme.tracks == (Track("Rivers"),)


def test_every_problem_is_listed_at_once_by_file_row_and_column():
    problems = problems_of(
        read_folder,
        conference="setting,value\ntime_zone,Mars/Olympus\n",
        periods=PERIODS + "PM,2027-05-03T15:00,2027-05-03T14:00,30\nAll,2027-05-04,2027-05-30,1\n",
        rooms="room,capacity\nHall A,many\nHall B,2147483648\nHall C,1\nHall C,2\n",
        talks=f"talk,title,minutes,runs,rooms\nT1,,30,1000000,\nT2,{'x' * 501},30,,Hal A\n"
        f"{'y' * 201},,30,,\nT4,,30,,\n",
        wishes="person,talk\n\nada,T44\n,T4\n",
        rules="rule,weight\nmised,1\nhops,lots\n",
        timetable="talk,run,period,slot,room\nT4,2,AM,7,Hall A\n",
    )
    assert {(problem.file, problem.row, problem.column) for problem in problems} == {
        ("conference.csv", 2, "value"),
        *[("periods.csv", 3, "end"), ("periods.csv", 4, "slot_minutes")],
        *[("rooms.csv", 2, "capacity"), ("rooms.csv", 3, "capacity"), ("rooms.csv", 5, "room")],
        *[("talks.csv", 2, "runs"), ("talks.csv", 3, "title"), ("talks.csv", 3, "rooms"), ("talks.csv", 4, "talk")],
        *[("wishes.csv", 3, "talk"), ("wishes.csv", 4, "person")],
        *[("rules.csv", 2, "rule"), ("rules.csv", 3, "weight")],
        *[("timetable.csv", 2, "run"), ("timetable.csv", 2, "slot")],
    }
    for hint in ('Did you mean "Hall A"?', 'Did you mean "T4"?', 'Did you mean "missed"?', "Row 4 already has"):
        assert hint in said(problems)


@pytest.mark.parametrize(
    ("table", "text", "cause"),
    [
        ("talks", "talk,minutes,after\nT1,30,T1\n", "cannot name itself"),
        ("talks", "talk,minutes\nT1,30;40\n", "2 lengths"),
        ("talks", "talk,title\nT1,Otters\n", "Give its length"),
        ("talks", "talk,minutes,seats,min_seats\nT1,30,5,6\n", "more than its 5 seats"),
        ("talks", "talk,minutes,minutes\nT1,30,40\n", "appears twice"),
        ("talks", "talk,minutes\nT1,30,Otters\n", "no header above it"),
        ("rooms", "room,unavailable\nA,2027-05-03T12:00/2027-05-03T09:00\n", "must end after"),
        ("people", "person,email\nada,ada at example.org\n", "not an e-mail address"),
        ("preferences", "about,subject,times\ntrack,Rivers,AM\n", 'no track "Rivers"'),
        ("preferences", "about,subject,times,rooms\ntalk,T1,AM,Hall A\n", "either times or rooms"),
        ("pairs", "person,other,relation\nada,ben,apart\n", 'no person "ada"'),
        ("rounds", "round,groups,leaders\nR,1,a;b\n", "2 leaders for 1"),
        ("timetable", "talk,period,slot,room,presenters\nT1,AM,1,Hall A,a;b\n", "One volunteer"),
        ("timetable", "talk,start,room\nT1,2027-05-03 09:10,Hall A\n", "No slot starts at"),
    ],
)
def test_rows_that_make_no_sense(table, text, cause):
    tables = {"periods": PERIODS, "rooms": ROOMS, "talks": TALKS, table: text}
    assert cause in said(problems_of(read_folder, **tables))


def test_a_flood_of_problems_is_counted():
    problems = problems_of(read_folder, talks=TALKS, wishes="person,talk\n" + "".join(f"p{n},X\n" for n in range(1500)))
    assert (len(problems), problems[-1].message) == (1001, "There are 500 more like these.")


def test_ids_match_whatever_their_case_spaces_or_excel_s_decimals():
    reading = read_folder(
        talks="Talk , MINUTES,Slots \n12.0,00:45,\nBig  One,1h,\n",
        wishes="person,talk\n7.0,12\nAda@Example.org,big one\nada@example.org,12.0\n",
    )
    assert reading.programme.wishes == (
        Wish("7", "12"),
        Wish("Ada@Example.org", "Big  One"),
        Wish("Ada@Example.org", "12"),
    )
    assert [talk.id for talk in read_folder(talks="talk,minutes\n1.0,5\n1.1,5\n").programme.talks] == ["1.0", "1.1"]


def test_what_is_passed_over_is_said():
    reading = read_folder(talks="talk,minutes,presenter\nT1,30,lee\n", wishes="person,talk\nada,T1\nada,T1\nAda,T1\n")
    assert len(reading.programme.wishes) == 2
    for warning in ('Did you mean "presenters"?', "row 3: This repeats row 2", '"ada" and "Ada" were read as two'):
        assert warning in said(reading.warnings)


def test_an_id_that_excel_has_rounded_is_pointed_out():
    assert "row 3, column person" in said(read_folder(people="person\n12\n1.23457E+11\n").warnings)


def test_one_file_resolves_against_the_conference():
    base = small_programme()
    reading = read_folder(base, wishes="person,talk\nADA,t4\nnew,T1\n")
    assert reading.programme.wishes == (Wish("ada", "T4"), Wish("new", "T1"))
    assert reading.programme.people == (Person("new"),)
    assert reading.present == {"wishes": {"person", "talk"}}


def test_absent_columns_keep_their_values():
    base = small_programme()
    talks = read_folder(base, talks="talk,track\nt1,coasts\n").programme.talks
    assert talks == (replace(base.talk["T1"], track="Coasts"),)


def test_a_timetable_by_start_times_and_with_its_volunteer():
    reading = read_folder(
        periods=PERIODS,
        rooms=ROOMS,
        talks="talk,minutes,presenters,volunteers\nT1,30,lee,vic\nT2,30,,\n",
        timetable="talk,period,slot,start,room,presenters,pinned\n"
        "T1,,,2027-05-03 10:00,Hall A,lee;vic,yes\nT2,AM,1,2027-05-03 11:00,Hall B,,\n",
    )
    assert reading.programme.timetable == (
        Placement("T1", "AM", 3, "Hall A", volunteer="vic", pinned=True),
        Placement("T2", "AM", 1, "Hall B"),
    )
    assert "row 3, column start: Its period and slot say 2027-05-03T09:00" in said(reading.warnings)


def test_the_order_of_day_and_month_comes_from_the_files_or_is_asked():
    periods = "period,start,end,slot_minutes\nAM,03/04/2027 09:00,03/04/2027 12:00,30\n"
    assert {problem.option for problem in problems_of(read_folder, periods=periods)} == {"day_first"}
    assert read_folder(options=Options(day_first=False), periods=periods).programme.periods[0].start.month == 3
    settled = read_folder(periods=periods, rooms="room,unavailable\nA,am;25/04/2027 09:00/25/04/2027 10:00\n").programme
    assert settled.periods[0].start.month == 4
    assert settled.rooms[0].unavailable == ("AM", Span(datetime(2027, 4, 25, 9), datetime(2027, 4, 25, 10)))


def test_a_workbook_with_a_title_and_typed_cells():
    book = workbook_of({"Talks": [["Our talks", "for 2027"], [], ["Talk", "Title", "Minutes"], [12.0, "Otters", 30]]})
    assert read_file("book.xlsx", book).programme.talks == (Talk("12", "Otters", (30,)),)


def test_a_nul_in_a_workbook_s_cell():
    book = workbook_of({"talks": [["talk", "title", "minutes"], ["T1", "a_x0000_b", 30]]})
    assert "row 2, column title" in said(problems_of(read_file, "book.xlsx", book))


@pytest.mark.parametrize(("name", "make"), [("a.zip", template_zip), ("a.xlsx", template_workbook)])
def test_the_blank_template_loads_as_nothing(name, make):
    reading = read_file(name, make())
    assert (reading.programme, reading.warnings) == (Programme(), ())


def test_the_timetable_is_written_with_its_times():
    assert table_csv(small_programme(), "timetable").decode("utf-8-sig").splitlines()[:2] == [
        "talk,run,part,period,slot,room,start,end,presenters,seats,pinned",
        "T1,1,1,Morning,1,Hall A,2027-05-03T09:00,2027-05-03T09:30,,,",
    ]
