"""Made-up exports in the layouts of other tools."""

import json
from datetime import datetime

import pytest

from conference.formats.cells import xlsx
from conference.formats.sources import read_source
from scheduling.common.timeline import meetings
from tests.conference.formats.spreadsheets.support import Uploaded
from tests.support import small_programme

PROPOSALS = (
    "ID,Proposal title,Proposal state,Session type,Track,Abstract,Duration,Slot count,Speaker IDs,Speaker names,"
    "Room,Start,End\n"
    "AAA,'=SUM of eels,confirmed,Talk,Rivers,Long,30,1,"
    '"S1, S2","Zoe Example, Max Sample",Hall,2027-05-03T09:00:00+02:00,2027-05-03T09:30:00+02:00\n'
    'BBB,Nets,accepted,Workshop,,,90,2,S3,"Doe, Sam",,,\n'
    "CCC,Spam,rejected,Talk,,,30,1,S4,No One,,,\n"
)
SPEAKERS = "ID,Name,Email\nS1,Zoe Example,zoe@example.org\nS2,Max Sample,max@example.org\n"


def test_pretalx_csv():
    read = Uploaded({"event_sessions.csv": PROPOSALS, "event_speakers.csv": SPEAKERS})
    assert read.presenters == {"=SUM of eels": ["Zoe Example", "Max Sample"], "Nets": ["Doe, Sam"]}
    assert [(t.id, t.kind, t.runs, t.minutes) for t in read.given.talks] == [
        ("AAA", "talk", 1, (30,)),
        ("BBB", "workshop", 2, (90,)),
    ]
    assert [(p.email, p.attends) for p in read.programme.people][:2] == [
        ("zoe@example.org", False),
        ("max@example.org", False),
    ]
    assert [(m.talk.id, m.room.id, m.start) for m in meetings(read.programme)] == [
        ("AAA", "Hall", datetime(2027, 5, 3, 9))
    ]
    assert any('row 4, column Proposal state: Left out, since this is "rejected"' in text for text in read.warnings)
    assert read.open == {}


def test_pretalx_json_from_a_directory_as_the_commands_read_it(tmp_path):
    proposal = {"ID": "AAA", "Proposal title": "Eels", "Proposal state": "confirmed", "Track": {"en": "Rivers"}}
    proposal |= {"Duration": 45, "Speaker IDs": ["S1"], "Speaker names": ["Example, Zoe"], "Room": None}
    (tmp_path / "sessions.json").write_text(json.dumps([proposal]))
    (tmp_path / "speakers.json").write_text(
        json.dumps([{"ID": "S1", "Name": "Example, Zoe", "Email": "z@example.org"}])
    )
    programme = read_source(tmp_path).programme
    assert [(t.id, t.track, t.minutes, t.presenters) for t in programme.talks] == [("AAA", "Rivers", (45,), ("S1",))]
    assert [(p.name, p.email) for p in programme.people] == [("Example, Zoe", "z@example.org")]


def test_pretalx_with_the_date_and_time_apart_and_no_abstracts():
    read = Uploaded(
        "ID,Proposal title,Abstract,Description,Duration,Room,Start (date),Start (time),End (date),End (time)\n"
        "AAA,Eels,,Long,30,Hall,2027-05-03,09:30:00,2027-05-03,10:00:00\n"
    )
    assert [(m.start, m.talk.abstract) for m in meetings(read.programme)] == [(datetime(2027, 5, 3, 9, 30), "Long")]


def test_a_start_without_a_time_is_not_midnight():
    read = Uploaded("Title,Duration,Room,Start\nEels,30,Hall,2027-05-03\nNets,30,Hall,2027-05-03 00:00\n")
    assert [m.talk.title for m in meetings(read.programme)] == ["Nets"]
    assert any("row 2, column Room: It needs a room, a date and a time" in text for text in read.warnings)


def test_names_that_come_with_ids_are_cut_only_at_the_tool_s_separator():
    read = Uploaded(
        "ID,Proposal title,Duration,Speaker IDs,Speaker names\n"
        'A,Eels,30,"S1, S2","Zoe and Friends, Max (he/him)"\nB,Nets,30,"S3\nS4","Doe, Sam\nLee Madeup"\n'
        'C,Kelp,30,"S5, S6","Roe, Kim, Ada Sample"\n'
    )
    assert read.presenters == {
        "Eels": ["Zoe and Friends", "Max (he/him)"],
        "Nets": ["Doe, Sam", "Lee Madeup"],
        "Kelp": ["S5", "S6"],
    }
    assert any("row 4, column Speaker names: There are 3 names for 2 presenters" in text for text in read.warnings)


def test_indico_s_registrations_are_people_whatever_their_title_and_position():
    text = (
        "ID,Name,Title,Email Address,Position,Workshops,Registration state,Tags\n"
        "1,Zoe Example,Prof. Dr.,zoe@example.org,Head,Kelp forests; Counting otters,Completed,\n"
        "2,Max Sample,,max@example.org,,Kelp forests,Awaiting payment,\n"
    )
    assert Uploaded(text).holds == ["people"]
    read = Uploaded(text, small_programme())
    assert read.wishes == {("Zoe Example", "T3", 1), ("Zoe Example", "T1", 1)}
    assert read.open == {"state:sheet.csv:awaiting_payment": "no"}


def test_indico_s_lone_address_goes_to_the_one_whom_it_names():
    read = Uploaded(
        "Id,Title,Description,Date,Duration,Type,Session,Track,Presenters,Presenters (email)\n"
        '1,Eels,,03/04/2027 09:00,1h 30m,Oral,S,Rivers,"Zoe Example, Max Sample",max@example.org\n'
        "2,Nets,,,20 minutes,Poster,S,Coasts,Sam Doe,sam@example.org\n"
    )
    assert [(t.minutes, t.kind, t.track) for t in read.given.talks] == [
        ((90,), "talk", "Rivers"),
        ((20,), "poster", "Coasts"),
    ]
    assert {p.name: p.email for p in read.given.people} == {
        "Zoe Example": "",
        "Max Sample": "max@example.org",
        "Sam Doe": "sam@example.org",
    }


EASYCHAIR = (
    "#,title,authors,keywords,decision,abstract,deleted?\n"
    '1,Eels,"Zoe Example, Max Sample and Sam Doe","fish\nrivers",ACCEPT,Text,\n'
    "2,Nets,Sam Doe,,REJECT,,\n3,Gone,Sam Doe,,ACCEPT,,yes\n"
)


def test_easychair():
    read = Uploaded(EASYCHAIR)
    assert read.presenters == {"Eels": ["Zoe Example", "Max Sample", "Sam Doe"]}
    assert read.given.talks[0].keywords == ("fish", "rivers")
    assert read.open == {"authors:sheet.csv": "all", "minutes": "30"}
    assert Uploaded(EASYCHAIR, answers={"authors:sheet.csv": "first"}).presenters == {"Eels": ["Zoe Example"]}


def test_easychair_with_tracks_and_its_list_of_authors():
    submissions = (
        "#,track #,track name,title,authors,submitted,decision\n"
        "1,7,Rivers,Eels,Zoe Example,2027-01-01 10:00,accept\n2,7,Rivers,Nets,Zoe Example,2027-01-01 10:00,accept?\n"
    )
    authors = "submission #,first name,last name,email,person #,corresponding?\n1,Zoe,Example,zoe@example.org,11,yes\n"
    read = Uploaded({"submission.csv": submissions, "author.csv": authors})
    assert [(t.title, t.track) for t in read.given.talks] == [("Eels", "Rivers")]
    assert [(p.name, p.email, p.attends) for p in read.given.people] == [("Zoe Example", "zoe@example.org", False)]
    assert read.open["state:submission.csv:accept?"] == "no"


def test_a_command_says_what_it_assumed(tmp_path):
    (path := tmp_path / "export.csv").write_text(EASYCHAIR)
    assert any('length is not given? Assumed: "30"' in str(warning) for warning in read_source(path).warnings)


def test_sessionize_in_two_sheets_or_one():
    book = xlsx.Book()
    sessions = [["Session Id", "Title", "Owner", "Speakers", "Scheduled Duration", "Speaker Ids"]]
    xlsx.add_table(
        book, "Accepted sessions", [*sessions, [7, "Eels", "Zoe Example", "Zoe Example, Max Sample", 45, "a1, b2"]]
    )
    speakers = [["Speaker Id", "FirstName", "LastName", "Email"], ["a1", "Zoe", "Example", "zoe@example.org"]]
    xlsx.add_table(book, "Accepted speakers", [*speakers, ["b2", "Max", "Sample", "max@example.org"]])
    two = Uploaded({"export.xlsx": xlsx.saved(book)})
    one = Uploaded(
        "Session Id,Title,Scheduled Duration,Speaker Id,FirstName,LastName,Email\n"
        "7,Eels,45,a1,Zoe,Example,zoe@example.org\n,,,b2,Max,Sample,max@example.org\n"
    )
    assert two.presenters == {"Eels": ["Zoe Example", "Max Sample"]}
    assert one.programme == two.programme


def test_pretix_prefers_attendees_and_reads_their_choices():
    text = (
        "Order code,Status,Email,Product,Attendee name,Attendee email,Company,Talks – Kelp forests,"
        "Talks – Counting otters,Company\n"
        "A,paid,boss@example.org,Full,Zoe Example,zoe@example.org,Acme,Yes,No,Acme\n"
        "A,paid,boss@example.org,Full,Max Sample,,Acme,No,Yes,Acme\n"
        "A,paid,boss@example.org,Full,Sam Doe,,Acme,No,No,Acme\n"
        "B,pending,late@example.org,Full,Late Payer,,,Yes,Yes,\n"
    )
    read = Uploaded(text, small_programme())
    assert [(p.name, p.email) for p in read.given.people] == [
        ("Zoe Example", "zoe@example.org"),
        ("Max Sample", "boss@example.org"),
        ("Sam Doe", "boss@example.org"),
    ]
    assert read.wishes == {("Zoe Example", "T3", 1), ("Max Sample", "T1", 1)}
    assert read.open == {"state:sheet.csv:pending": "no"}
    assert Uploaded(text).holds == ["people"]


def test_pretix_s_workbook_gives_neither_buyers_nor_add_ons():
    book, order = xlsx.Book(), ["A", "paid", "boss@example.org"]
    header = ["Order code", "Status", "Email"]
    positions = [
        [*header, "Position ID", "Product", "Attendee name", "Attendee email", "Add-on to position ID"],
        [*order, 1, "Full", "Zoe Example", "zoe@example.org", None],
        [*order, 2, "Dinner", None, None, 1],
        [*order, 3, "Shirt", "Zoe Example", "zoe@example.org", 1],
        [*order, 4, "Companion", "Max Sample", None, 1],
    ]
    xlsx.add_table(book, "Orders", [[*header, "Name"], [*order, "Big Boss"]])
    xlsx.add_table(book, "Order positions", positions)
    xlsx.add_table(book, "Order fees", [[*header, "Fee type"], [*order, "Payment fee"]])
    read = Uploaded({"event_orders.xlsx": xlsx.saved(book)})
    assert [(p.name, p.category) for p in read.given.people] == [("Zoe Example", "Full"), ("Max Sample", "Companion")]
    assert sum("It lists buyers" in text for text in read.warnings) == 2


@pytest.mark.parametrize(
    "header",
    [
        "ID,Start time,Completion time,Email,Name,Name2,Email2",
        "Id,Heure de début,Heure de fin,Adresse de messagerie,Nom,Nom1,Adresse e-mail",
        "Id,Hora de inicio,Hora de finalización,Correo electrónico,Nombre,Nombre completo,Correo",
        "ID,Hora de início,Hora de conclusão,Email,Nome,Nome completo,Email2",
    ],
)
def test_an_anonymous_microsoft_form_in_its_owner_s_language(header):
    rows = (
        "1,7/13/27 11:00:00,7/13/27 11:05:00,anonymous,,Zoe Example,zoe@example.org,Kelp forests;\n"
        "2,7/2/27 11:00:00,7/2/27 11:05:00,anonymous,,Zoe Example,zoe@example.org,Counting otters;\n"
    )
    assert Uploaded(f"{header},Talks\n{rows}", small_programme()).wishes == {("Zoe Example", "T3", 1)}


def test_talks_with_an_end_are_no_microsoft_form():
    read = Uploaded("Titre,Intervenant,Heure de début,Heure de fin\nAnguilles,Zoe Example,09:00,09:30\n")
    assert read.presenters == {"Anguilles": ["Zoe Example"]}


@pytest.mark.parametrize(
    "text",
    [
        "Name,Surname\nZoe,Example\n",
        "Nombre,Apellidos\nZoe,Example\n",
        "Name,Vorname\nExample,Zoe\n",
        "Name,First name\nZoe Example,Zoe\n",
        "Name,Surname\nZoe Example,Example\n",
    ],
)
def test_a_name_beside_one_of_its_parts(text):
    assert [person.name for person in Uploaded(text).given.people] == ["Zoe Example"]


def test_eventbrite_lets_two_people_share_an_address():
    text = (
        "Order #,First Name,Last Name,Email,Ticket Type,Attendee Status\n"
        "1,Zoe,Example,home@example.org,Student,Attending\n1,Max,Example,HOME@example.org,Full,Checked In\n"
        "2,Sam,Doe,sam@example.org,Full,Not Attending\n"
    )
    programme = Uploaded(text).programme
    assert [(p.name, p.category) for p in programme.people] == [("Zoe Example", "Student"), ("Max Example", "Full")]
    assert Uploaded(text, programme).programme == programme
