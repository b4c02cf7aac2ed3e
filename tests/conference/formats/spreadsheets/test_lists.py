import pytest

from conference.formats.problems import FormatError
from conference.formats.reading import Options
from conference.formats.spreadsheets.interview import Correction
from scheduling.programme import Placement
from tests.conference.formats.spreadsheets.support import Uploaded
from tests.support import small_programme

PEOPLE = "Surname,First name,E-mail,Company\nExample,Zoé,zoe@example.org,Acme\nSample,Max,max@example.org,\n"
TALKS = (
    'Title,Speaker,Duration,Topic\n"Otters, at last",Zoé Example,45 min,Rivers\nEels,Max Sample; Zoé Example,1h 30m,\n'
)


def test_people_get_ids_that_are_stable_and_show_no_address():
    people = Uploaded(PEOPLE).programme.people
    assert [(p.name, p.email, p.attributes) for p in people] == [
        ("Zoé Example", "zoe@example.org", (("Company", "Acme"),)),
        ("Max Sample", "max@example.org", ()),
    ]
    header, *rows = PEOPLE.splitlines()
    assert set(Uploaded("\n".join([header, *reversed(rows)])).programme.people) == set(people)
    (nameless,) = Uploaded("Email\nsecret@example.org\n").programme.people
    assert "secret" not in nameless.id + nameless.name


@pytest.mark.parametrize(
    "saved",
    [
        PEOPLE.encode("utf-16"),
        PEOPLE.replace(",", ";").replace("\n", "\r\n").encode("cp1252"),
        PEOPLE.replace(",", "\t").replace("\n", "\r").encode("mac_roman"),
        "Registered so far\n\n" + PEOPLE.replace("Surname", " SURNAME ").replace("Acme\n", "Acme\n,,,\n"),
        PEOPLE.replace("Acme\n", "Acme\nSurname,First name,E-mail,Company\n"),
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(saved):
    assert Uploaded({"list.csv": saved}).programme == Uploaded(PEOPLE).programme


@pytest.mark.parametrize(
    "text", [PEOPLE, TALKS, "Name\nAda\nAda\nBen\n", "Title,Length\nQ&A,10\nQ&A,20\n", "Hall,Seats\nA,10\n"]
)
def test_uploading_again_changes_nothing(text):
    once = Uploaded(text).programme
    assert once.people or once.talks or once.rooms
    assert Uploaded(text, once).programme == once


def test_two_people_with_one_name_stay_two_and_are_pointed_out():
    upload = Uploaded("Name,Email\nSam Doe,one@example.org\nSam Doe,two@example.org\n")
    assert len(upload.programme.people) == 2
    assert upload.warnings == ['sheet.csv, row 3: Possible duplicate: row 2 has the name "Sam Doe" too. Both are kept.']


def test_one_address_in_two_cases_is_one_person():
    upload = Uploaded("Name,Email\nAda E.,ADA@example.org\nAda Newname,ada@Example.org\n", small_programme())
    assert [(p.id, p.name, p.email) for p in upload.given.people] == [("ada", "Ada Newname", "ada@example.org")]
    assert "row 3: This is the same person as row 2" in upload.warnings[0]


def test_an_empty_address_and_absent_columns_keep_what_is_stored():
    upload = Uploaded("Name,Email,Category\nAda Example,,staff\nNew One,new@example.org,\n", small_programme())
    ada = upload.programme.person["ada"]
    assert (ada.email, ada.category) == ("ada@example.org", "staff")
    talk = Uploaded("Title,Length\ncounting  otters,00:45\n", small_programme()).programme.talk["T1"]
    assert (talk.minutes, talk.presenters, talk.track) == ((45,), ("lee",), "Rivers")


def test_talks_find_their_presenters_among_the_people_in_either_order():
    together = Uploaded({"a.csv": TALKS, "b.csv": PEOPLE})
    assert together.presenters == {"Otters, at last": ["Zoé Example"], "Eels": ["Max Sample", "Zoé Example"]}
    assert [talk.minutes for talk in together.programme.talks] == [(45,), (90,)]
    assert len(together.programme.people) == 2
    later = Uploaded(PEOPLE, Uploaded(TALKS).programme).programme
    assert {person.email for person in later.people} == {"zoe@example.org", "max@example.org"}


def test_a_presenter_with_a_namesake_is_asked_about():
    base = Uploaded("ID,Name\n1,Sam Doe\n2,Sam Doe\n").programme
    text = "Title,Speaker,Length\nEels,Sam Doe,30\n"
    assert Uploaded(text, base).open == {"person:sheet.csv:sam doe": "1"}
    assert Uploaded(text, base, {"person:sheet.csv:sam doe": "2"}).given.talks[0].presenters == ("2",)


def test_surname_comma_first_name_is_asked_about():
    text = 'Title,Speaker,Length\nEels,"Doe, Sam",30\n'
    assert Uploaded(text).open == {"comma:sheet.csv": "one"}
    assert Uploaded(text, answers={"comma:sheet.csv": "two"}).presenters == {"Eels": ["Doe", "Sam"]}


def test_a_missing_length_is_asked_for():
    text = "Title,Speaker\nEels,Max Sample\n"
    assert Uploaded(text).open == {"minutes": "30"}
    assert Uploaded(text, answers={"minutes": "1h"}).programme.talks[0].minutes == (60,)
    with pytest.raises(FormatError, match="is not a length"):
        Uploaded(text, answers={"minutes": "soon"})


def test_problems_name_the_files_own_rows_and_columns():
    files = {"a.csv": "Our talks\n\nTitle,Duration\nEels,long\nNets,short\n", "b.csv": "Room name,Seats\nHall,many\n"}
    with pytest.raises(FormatError) as caught:
        Uploaded(files)
    places = [(problem.file, problem.row, problem.column) for problem in caught.value.problems]
    assert places == [("a.csv", 4, "Duration"), ("b.csv", 2, "Seats")]


def test_rooms():
    (room,) = Uploaded('Room name,Seats,Equipment\nHall,120.0,"projector, piano"\n').programme.rooms
    assert (room.id, room.capacity, room.features) == ("Hall", 120, ("projector", "piano"))


def test_pasted_cells_without_a_header():
    people = Uploaded("Zoe Example\tzoe@example.org\nMax Sample\tmax@example.org").programme.people
    assert [(p.name, p.email) for p in people] == [
        ("Zoe Example", "zoe@example.org"),
        ("Max Sample", "max@example.org"),
    ]


def test_corrections_overrule_the_guess():
    text = "Foo,Bar\nHall,12\n"
    with pytest.raises(FormatError, match='not clear what the columns "Foo", "Bar" hold'):
        Uploaded(text)
    upload = Uploaded(text, corrections={"sheet.csv": Correction("rooms", 0, {1: ""})})
    assert [room.id for room in upload.programme.rooms] == ["Foo", "Hall"]
    upload = Uploaded(text, corrections={"sheet.csv": Correction("rooms", None, {1: "capacity"})})
    assert [(room.id, room.capacity) for room in upload.programme.rooms] == [("Hall", 12)]
    with pytest.raises(FormatError, match="2 columns are marked"):
        Uploaded(text, corrections={"sheet.csv": Correction("rooms", None, {0: "name", 1: "name"})})


def test_a_hand_made_timetable_uses_the_conferences_periods_and_asks_about_its_dates():
    text = "Title,Date,Time,Room\nKelp forests,03/05/2027,14:30,hall a\n"
    with pytest.raises(FormatError) as caught:
        Uploaded(text, small_programme())
    assert [(problem.column, problem.option) for problem in caught.value.problems] == [("Date", "day_first")]
    programme = Uploaded(text, small_programme(), options=Options(day_first=True)).programme
    assert programme.timetable == (Placement("T3", "Afternoon", 2, "Hall A"),)
    assert programme.periods == small_programme().periods


@pytest.mark.parametrize(
    "text",
    [
        "Title,Name,Email\nDr,Zoe,Zoe Example <zoe@example.org>\n",
        "Name,Email,Vegan,Dinner,Paid\nZoe,zoe@example.org,yes,no,yes\n",
        'Timestamp,Name,Email,Diet\n1,Zoe,zoe@example.org,"vegan, nuts"\n2,Max,max@example.org,"vegan, nuts"\n',
    ],
)
def test_registrations_are_not_taken_for_talks_or_wishes(text):
    upload = Uploaded(text, small_programme())
    assert (upload.holds, upload.given.people[0].email) == (["people"], "zoe@example.org")


def test_a_column_headed_workshop_makes_workshops():
    (talk,) = Uploaded("Workshop,Teacher,Places\nClay,Sam Doe,12\n").programme.talks
    assert (talk.kind, talk.seats) == ("workshop", 12)


def test_sheets_named_after_the_folders_tables():
    assert Uploaded({"talks.csv": "talk,title\nX,Eels\n"}).open == {"minutes": "30"}
    by_title = Uploaded({"timetable.csv": "talk,room,start\nKelp forests,Hall A,2027-05-03T14:00\n"}, small_programme())
    assert by_title.programme.timetable == (Placement("T3", "Afternoon", 1, "Hall A"),)
    with pytest.raises(FormatError, match='"room" is missing'):
        Uploaded({"timetable.csv": "talk,period,slot\nT1,Morning,1\n"}, small_programme())
    assert Uploaded({"talks.csv": "talk,minutes,presenter\nT1,30,lee\n"}).programme.talks[0].id == "T1"


def test_totals_are_neither_rooms_nor_talks():
    read = Uploaded("Hall,Seats\nShed,5\nBarn,7\nTotal:,12\n")
    assert [room.id for room in read.programme.rooms] == ["Shed", "Barn"]
    assert "row 4: This row only closes the table" in read.warnings[0]
    read = Uploaded("Name,Eels,Nets,Kelp,Notes,Total\nZoe,1,0,1,late,2\nTotal,1,0,1,,2\n")
    assert read.wishes == {("Zoe", "eels", 1), ("Zoe", "kelp", 1)}


def test_people_are_not_merged_by_an_id_that_is_none_or_mistyped():
    assert len(Uploaded("ID,Name,Email\nn/a,Zoe,-\nn/a,Max,-\n").programme.people) == 2
    with pytest.raises(FormatError, match="row 3, column ID: Row 2 has the same id and another name"):
        Uploaded("ID,Name\n7,Zoe\n7.0,Max\n")


@pytest.mark.parametrize(("answers", "attends"), [({}, True), ({"attends:sheet.csv": "no"}, False)])
def test_presenters_who_have_registered_attend(answers, attends):
    base = Uploaded(TALKS + "Kelp,Kim Guest,30,\n").programme
    people = Uploaded(PEOPLE + "New,Ida,ida@example.org,\n", base, answers).programme.people
    expected = {"Zoé Example": attends, "Max Sample": attends, "Kim Guest": False, "Ida New": True}
    assert {person.name: person.attends for person in people} == expected
