"""Headers in other words and languages, names, untidy cells, unused columns and doubtful readings."""

import pytest

from conference.formats.problems import FormatError
from conference.formats.spreadsheets.interview import Correction
from conference.formats.spreadsheets.names import are_alike, people_in
from scheduling.programme import NEVER
from tests.conference.formats.spreadsheets.support import Uploaded
from tests.support import small_programme


@pytest.mark.parametrize(
    "header",
    [
        "PaperTitle,Speaker1,Speaker2,duration_mins",
        "Title of your talk,Presenter name,Co-presenter,Length (minutes)",
        "Vortragstitel,Referent 1,Referent 2,Dauer in Minuten",
        "Titre de l'exposé,Orateur 1,Orateur 2,Durée",
        "Título de la charla,Ponente 1,Ponente 2,Duración",
        "Titolo,Relatore 1,Relatore 2,Durata",
        "Titel van de lezing,Spreker 1,Spreker 2,Duur",
        "Tytuł,Prelegent 1,Prelegent 2,Minutes",
    ],
)
def test_headers_are_understood_word_by_word(header):
    upload = Uploaded(f"{header}\nEels at last,Ada Example,Ben Sample,45\n")
    assert (upload.presenters, upload.column("minutes")) == ({"Eels at last": ["Ada Example", "Ben Sample"]}, [(45,)])
    assert (upload.open, upload.warnings) == ({}, [])


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        (
            "Name,Title,Company,Bio\nAda Example,CTO,Acme,Likes eels.\nBen Sample,Data Engineer,Oak,Likes nets.\n",
            "presenters",
        ),
        ("Name,Room,Email\nAda Example,12,ada@example.org\n", "people"),
        ("Name,Date,Start time\nAda Example,2027-05-14,09:00\nBen Sample,2027-05-14,10:00\n", "people"),
        ("Ada Example\nBen Sample\nCleo Madeup\n", "people"),
        ("Name,Capacity\nGrand Hall,120\nShed,12\n", "rooms"),
        ("Name,Topic,Time\nAda Example,Eels at last,9:00-9:30\nBen Sample,Otter diets,9:30-10:00\n", "talks"),
        ("Name,Art class,First aid,Time travel\nAda Example,1,2,3\nBen Sample,3,1,2\n", "rankings"),
        ("First,Last,1st choice\nAda,Example,Clay\n", "rankings"),
        ("Name,Erstwunsch,Zweitwunsch\nAda Example,Ton,Schach\n", "rankings"),
        ("Name,Workshop 1,Workshop 2,Workshop 3\nAda Example,x,,x\nBen Sample,,x,\n", "wishes"),
    ],
)
def test_cells_decide_what_a_sheet_holds(text, holds):
    upload = Uploaded(text)
    assert (upload.holds, holds == "rooms" or upload.names[0] == "Ada Example") == ([holds], True)


@pytest.mark.parametrize(
    "cell",
    [
        "Ada Example*; Ben van Sample",
        "Ada Example|Ben van Sample",
        "Example, Ada*; van Sample, Ben",
        "Example, Ada and van Sample, Ben",
        "Ada Example (Elm (EC), North) & Ben van Sample [Oak; Ash]",
        "Ada Example1,2, Ben van Sample2*",
        "Ada Example, Elm College; Ben van Sample, University of Oak",
        "Ada Example <ada@example.org>, and Ben van Sample (he/him)",
        "['Ada Example', 'Ben van Sample']",
        "Ada Example und Ben van Sample",
        "Ada Example y Ben van Sample; TBA",
    ],
)
def test_lists_of_names(cell):
    assert [person.name for person in people_in(cell)] == ["Ada Example", "Ben van Sample"]


@pytest.mark.parametrize(
    ("name", "alike"), [("Soto, Pim", True), ("P. Soto", True), ("Dr Pim Soto", True), ("Ria Soto", False)]
)
def test_whether_two_names_with_one_address_are_one_person(name, alike):
    assert are_alike("Pim Soto", name) == alike


def test_two_children_who_answer_from_one_address_are_two():
    text = "Timestamp,Email,Name,1st choice\n1,home@example.org,Pim Soto,Clay\n2,home@example.org,Ria Soto,Chess\n"
    assert Uploaded(text).rankings == {("Pim Soto", "clay", 1), ("Ria Soto", "chess", 1)}


def test_an_untidy_cell_takes_its_evident_meaning_or_is_left_out():
    upload = Uploaded("Title,Length,Seats\nEels,45,max. 20\nNets,about 1 hour,12\nKelp,long,n/a\nDams,30,8\n")
    assert (upload.column("minutes"), upload.column("seats")) == ([(45,), (60,), (30,), (30,)], [20, 12, None, 8])
    assert [warning.partition(": ")[2][:34] for warning in upload.warnings] == [
        '"max. 20" was read as "20".',
        '"about 1 hour" was read as "1 hour',
        '"long" is not a length. Write whol',
    ]
    upload = Uploaded("Name,Email\nAda,ada@example.org\nBen,ben at home\n,\nCleo,cleo@example.org\n")
    assert ([person.email for person in upload.given.people][1], len(upload.warnings)) == ("", 1)


def test_one_cause_gives_one_message():
    with pytest.raises(FormatError) as caught:
        Uploaded("Title,Length\n" + "".join(f"Talk {letter},{letter}\n" for letter in "abcefg"))
    assert [(problem.row, problem.column) for problem in caught.value.problems] == [(2, "Length")]


def test_unused_columns_are_named_and_can_be_kept():
    text, keep = "Title,Length,Recorded,Mood\nEels,30,yes,Calm\nNets,30,no,\n", {"unused:sheet.csv": "keep"}
    assert Uploaded(text).warnings == ['sheet.csv: Not used: the columns "Recorded", "Mood".']
    upload = Uploaded(text, answers=keep)
    assert (upload.column("tags"), upload.warnings) == ([("recorded", "mood=calm"), ()], [])
    assert Uploaded("Title,Level\nEels,Beginner\n", upload.programme).column("tags") == [
        ("recorded", "mood=calm", "level=beginner")
    ]
    assert Uploaded("Name,House\nAda Example,Red\n", answers=keep).given.people[0].attributes == (("House", "Red"),)


@pytest.mark.parametrize("text", ["Title,Length,Room\nEels,30,Barn\n", "talk,minutes,rooms\neels,30,Barn\n"])
def test_rooms_that_a_talk_names_can_be_created(text):
    upload = Uploaded(text, small_programme())
    assert (upload.open, upload.column("rooms")) == ({"rooms:sheet.csv": "create"}, [("Barn",)])
    assert "Barn" in upload.programme.room


def test_a_proposed_kind_can_be_overruled():
    text = "Title,Length,Format\nHello,60,Keynote\n"
    assert Uploaded(text).column("kind") == ["plenary"]
    assert Uploaded(text, answers={"kind:keynote": "talk"}).column("kind") == ["talk"]


@pytest.mark.parametrize(
    ("cell", "years"), [("9-11", [9, 10, 11]), ("7, 9", [7, 9]), ("12 and up", [12, 13]), ("all", [])]
)
def test_who_may_attend(cell, years):
    upload = Uploaded(f'Workshop,Years\nClay,"{cell}"\nChess,7\n')
    assert upload.column("open_to")[0] == tuple(f"year={year}" for year in years)


def test_never_as_a_mark_or_a_column():
    wanted = {("Ada Example", "T1", 1), ("Ada Example", "T3", NEVER)}
    for text in ("Name,T1,T2,T3\nAda Example,1st,,never\n", "Name,1st choice,Never\nAda Example,T1,Kelp forests\n"):
        assert Uploaded(text, small_programme()).rankings == wanted


def test_a_friend_who_is_not_there_is_named():
    upload = Uploaded("Name,Friend\nAda Example,Ben Sample\nBen Sample,Ada Example\nCleo Madeup,Zed Absent\n")
    assert [(each.person, each.other) for each in upload.given.companions] == [("ada-example", "ben-sample")]
    assert 'row 4, column Friend: No one else is "Zed Absent"' in upload.warnings[0]


@pytest.mark.parametrize(
    ("text", "correction", "finding"),
    [
        ("Time,Title\n09:00,Eels\n", Correction("people", columns={0: "name"}), 'names such as "09:00"'),
        ("Hall,Seats\n" + "".join(f"R{n},9\n" for n in range(200)), Correction(), "200 rooms and no talks"),
        ("Name,1st choice\nAda Example,Yodelling\n", Correction(), 'choices, such as "Yodelling", is a talk'),
    ],
    ids=["names", "rooms", "choices"],
)
def test_a_reading_against_common_sense_waits_for_a_yes(text, correction, finding):
    with pytest.raises(FormatError, match=finding):
        Uploaded(text, small_programme(), corrections={"sheet.csv": correction})
    assert Uploaded(text, small_programme(), {"sure:sheet.csv": "yes"}, {"sheet.csv": correction}).holds != ["nothing"]


def test_a_workshop_s_number_in_any_spelling():
    upload = Uploaded("Name,Wahl 1\nAda,3\nBen,3.0\nCleo,3E+00\nDev,３\nEva,#REF!\n")
    assert (upload.column("title"), len(upload.rankings)) == (["3"], 4)


def test_names_that_differ_only_in_a_number_stay_apart():
    assert Uploaded("Title,Speakers\nEels,speaker1; speaker2\n").names == ["speaker1", "speaker2"]


def test_min_beside_max_is_no_length():
    upload = Uploaded("Workshop,Max,Min\nClay,12,4\n")
    assert (upload.column("seats"), upload.column("min_seats"), upload.open) == ([12], [4], {"minutes": "30"})
