"""Hand-made programmes, as grids and as lists."""

import io
import json

import openpyxl
import pytest

from conference.formats.problems import FormatError
from tests.conference.formats.spreadsheets.support import Uploaded, saved

FRIDAY = {"first_day": "2027-05-14"}


def workbook(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, (rows, merged) in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for block in merged:
            sheet.merge_cells(block)
    out = io.BytesIO()
    book.save(out)
    return {"book.xlsx": out.getvalue()}


def test_a_grid_with_merged_cells_and_a_sheet_for_each_day():
    friday = [
        ["Otter Days"],
        [None, "Track 1", "Track 2", "Lab"],
        ["9:00", "Opening\nAda Example"],
        ["9:30", "Eels at last\nBen Sample", "Nets\nCleo Madeup", "Knots\nDev Invented"],
        ["10:00", "Kelp\nEva Example", "Weirs\nAda Example"],
        ["10:30", "Lunch"],
    ]
    saturday = [["Zeit", "Track 1", "Track 2"], ["1:00-1:45", "Opening\nAda Example", "Dams\nBen Sample"]]
    files = workbook({"Friday": (friday, ["B3:D3", "D4:D5", "B6:D6"]), "Saturday": (saturday, [])})
    upload = Uploaded(files, answers=FRIDAY)
    assert upload.schedule == [
        ("Opening", "2027-05-14 09:00", 30, "Track 1"),
        ("Knots", "2027-05-14 09:30", 60, "Lab"),
        ("Eels at last", "2027-05-14 09:30", 30, "Track 1"),
        ("Nets", "2027-05-14 09:30", 30, "Track 2"),
        ("Kelp", "2027-05-14 10:00", 30, "Track 1"),
        ("Weirs", "2027-05-14 10:00", 30, "Track 2"),
        ("Opening", "2027-05-15 13:00", 45, "Track 1"),
        ("Dams", "2027-05-15 13:00", 45, "Track 2"),
    ]
    assert (upload.column("kind").count("plenary"), upload.presenters["Knots"]) == (1, ["Dev Invented"])
    assert (list(upload.programme.room), len(upload.names)) == (["Track 1", "Track 2", "Lab"], 5)
    assert Uploaded(files, upload.programme, FRIDAY).programme == upload.programme


def test_an_old_excel_file():
    assert Uploaded(saved("grid-programme.xls")).schedule == [
        ("Eels at last", "2027-05-14 09:00", 120, "Hall A"),
        ("Otter diets", "2027-05-14 09:00", 60, "Hall B"),
        ("Counting newts", "2027-05-14 10:00", 60, "Hall B"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Day 1\nTime,Barn,Shed\n9.00 - 9.45,Eels,Nets\nDay 2\nTime,Shed,Barn\n2-2:30 pm,Kelp,\n",
        "Tag,Zeit,Barn,Shed\nFreitag,9:00 bis 9:45 Uhr,Eels,Nets\nSamstag,14:00-14:30,,Kelp\n",
        "Vendredi 14 mai 2027,Barn,Shed\n9h00-9h45,Eels,Nets\nSamedi 15 mai 2027,Shed,Barn\n14h-14h30,Kelp,\n",
        "Time,Barn,Shed\n46521,,\n9:00-9:45,Eels,Nets\n46522,,\n14:00-14:30,,Kelp\n",
        "Room,Fri 9:00-9:45,Sat 14:00-14:30\nBarn,Eels,\nShed,Nets,Kelp\n",
        "Day,Time,Barn title,Barn speaker,Shed title,Shed speaker\n"
        "1,9:00-9:45,Eels,Ada Example,Nets,Ben Sample\n2,14:00-14:30,,,Kelp,Cleo Madeup\n",
        "Time,Title,Room\nFriday 14 May 2027,,\n9:00-9:45,Eels,Barn\n9:00-9:45,Nets,Shed\n"
        "Saturday 15 May 2027,,\n14:00-14:30,Kelp,Shed\n",
        "Fecha,Hora de inicio,Hora de fin,Título,Sala\n14/05/2027,9:00,9:45,Eels,Barn\n,9:00,9:45,Nets,Shed\n"
        "15/05/2027,14:00,14:30,Kelp,Shed\n",
        "Vortragstitel,Raumname,Startzeit,Endzeit\nEels,Barn,14.05.2027 09:00,14.05.2027 09:45\n"
        "Nets,Shed,14.05.2027 09:00,14.05.2027 09:45\nKelp,Shed,15.05.2027 14:00,15.05.2027 14:30\n",
        'title,room,when\nEels,Barn,"May 14, 2027 9:00 AM - 9:45 AM"\nNets,Shed,"May 14, 2027 9:00 AM - 9:45 AM"\n'
        'Kelp,Shed,"May 15, 2027 2:00 PM - 2:30 PM"\n',
    ],
)
def test_every_shape_gives_the_same_timetable(text):
    assert Uploaded(text, answers=FRIDAY).schedule == [
        ("Eels", "2027-05-14 09:00", 45, "Barn"),
        ("Nets", "2027-05-14 09:00", 45, "Shed"),
        ("Kelp", "2027-05-15 14:00", 30, "Shed"),
    ]


def test_days_across_the_top():
    upload = Uploaded("Time,Friday,Saturday\n9:00-9:45,Eels,Nets\n10:00-10:30,Kelp,\n", answers=FRIDAY)
    assert [entry[:2] for entry in upload.schedule] == [
        ("Eels", "2027-05-14 09:00"),
        ("Kelp", "2027-05-14 10:00"),
        ("Nets", "2027-05-15 09:00"),
    ]


def test_a_row_for_each_run_places_each_run():
    text = "Workshop,Room,Start,End\nClay,Barn,2027-05-14 09:00,10:00\nClay,Shed,2027-05-14 11:00,12:00\n"
    timetable = Uploaded(text).programme.timetable
    assert [(row.talk, row.run, row.room) for row in timetable] == [("clay", 1, "Barn"), ("clay", 2, "Shed")]


def test_a_few_talks_with_times_are_pinned():
    text = "Title,Length,Type,Room,Start\nHello,60,Keynote,Barn,2027-05-14 09:00\nEels,30,Talk,,\nNets,30,Talk,,\n"
    assert [row.pinned for row in Uploaded(text).programme.timetable] == [True]
    assert [row.pinned for row in Uploaded(text, answers={"pinned:sheet.csv": "no"}).programme.timetable] == [False]


def test_talks_nested_within_days_in_json():
    talks = [{"title": "Eels", "time": "9:00-9:45", "room": "Barn", "speakers": [{"name": "Ada Example"}]}]
    upload = Uploaded({"days.json": json.dumps({"days": [{"date": "2027-05-14", "talks": talks}]})})
    assert (upload.schedule, upload.names) == ([("Eels", "2027-05-14 09:00", 45, "Barn")], ["Ada Example"])


@pytest.mark.parametrize(
    ("text", "message"),
    [("- &a [x]\n- *a\n", "row 2: It uses the alias"), ("a: [", "not valid YAML"), ("[" * 99, "nested more than")],
)
def test_yaml_that_is_refused(text, message):
    with pytest.raises(FormatError, match=message):
        Uploaded({"talks.yml": text})


def test_a_poll_with_month_day_and_time_in_three_rows():
    text = 'Poll "Otters"\n\n,May 2027,,\n,Fri 14,,Sat 15\n,9:00 AM – 10:00 AM,2:00 PM – 3:00 PM,9:00 AM – 10:00 AM\n'
    text += "Ada Example,OK,,(OK)\nBen Sample,,OK,OK\nCount,1,1,2\n"
    assert {p.name: list(map(str, p.unavailable)) for p in Uploaded(text).given.people} == {
        "Ada Example": ["2027-05-14T14:00/2027-05-14T15:00"],
        "Ben Sample": ["2027-05-14T09:00/2027-05-14T10:00"],
    }


def test_a_room_that_is_merged_downwards_is_every_row_s():
    rows = [["Room", "Start", "Title", "Length"], ["Barn", "9:00", "Eels", 30], [None, "9:30", "Nets", 30]]
    upload = Uploaded(workbook({"Friday": (rows, ["A2:A3"])}), answers=FRIDAY)
    assert [entry[3] for entry in upload.schedule] == ["Barn", "Barn"]


def test_entries_that_are_headed_with_their_speaker_are_asked_about():
    upload = Uploaded("from,to,title,desc\n9h00,9h45,Ada Example,Eels &amp; nets\n10h00,10h30,Ben Sample,On kelp\n")
    assert (upload.presenters, upload.column("minutes")) == (
        {"Eels & nets": ["Ada Example"], "On kelp": ["Ben Sample"]},
        [(45,), (30,)],
    )
    assert "holds:sheet.csv" in upload.open


def test_a_speaker_without_a_title_does_not_join_the_talk_above():
    upload = Uploaded("Day,Time,Speaker,Title\nFriday,9:00-9:30,Ada Example,Eels\nFriday,,Ben Sample,\n")
    assert (upload.presenters, "row 3" in upload.warnings[0]) == ({"Eels": ["Ada Example"]}, True)


@pytest.mark.parametrize("header", ["Time,Activity,Lead", "Zeit,Was,Wer"])
def test_a_column_of_people_beside_one_of_titles_is_no_grid(header):
    upload = Uploaded(f"{header}\n9:00-9:45,Eels at last,Ada Example\n10:00-10:45,Otter diets,Ben Sample\n")
    assert upload.presenters == {"Eels at last": ["Ada Example"], "Otter diets": ["Ben Sample"]}
