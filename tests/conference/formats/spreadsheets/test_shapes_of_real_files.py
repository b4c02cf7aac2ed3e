"""Made-up files in the shapes of real ones that were once misread or refused."""

from datetime import datetime

import pytest

from conference.formats.problems import FormatError
from scheduling.programme import Break, Span, TalkType
from tests.conference.formats.spreadsheets.support import Uploaded, saved

ADA, BEN, CLEO, DEV, EVA = FIVE = ["Ada Example", "Ben Sample", "Cleo Madeup", "Dev Invented", "Eva Example"]
TITLES = ["Eels at last", "Otter diets", "Counting newts", "Frogs in winter", "Heron watching"]
ONE_EACH = {title: [name] for title, name in zip(TITLES, FIVE, strict=True)}
TWO_EACH = {title: [FIVE[at], FIVE[(at + 1) % 5]] for at, title in enumerate(TITLES)}


def read(*paths, **more):
    return Uploaded(saved(*paths), **more)


def hourly(titles, minutes, rooms):
    return [(title, f"2027-05-14 {9 + at:02}:00", minutes, f"Hall {rooms[at]}") for at, title in enumerate(titles)]


def test_sched_export():
    upload = read("sched-export.csv")
    assert (upload.schedule, upload.presenters) == (hourly(TITLES, 50, "ABABA"), ONE_EACH)
    assert (set(upload.column("track")), set(upload.column("seats")), len(upload.given.rooms)) == (
        {"Rivers"},
        {None},
        2,
    )


def test_cmt_asterisks():
    upload = read("cmt-asterisks.csv")
    names = [*FIVE[:4], "Eva Fictive"]
    assert {p.name: p.email for p in upload.given.people} == {n: f"{n.split()[0].lower()}@example.org" for n in names}
    assert list(upload.presenters.values())[:2] == [[ADA, BEN], [BEN, ADA]]
    assert upload.column("track") == ["Rivers", "Rivers", "Ponds", "Ponds", "Birds"]


def test_nested_brackets():
    upload = read("nested-brackets.csv")
    assert list(upload.presenters.values()) == [[ADA], [BEN, ADA], [CLEO], [DEV], [BEN]]
    assert (upload.names, upload.given.people[2].affiliation) == (FIVE[:4], "Ash Institute")


@pytest.mark.parametrize(
    ("path", "ids"),
    [
        ("name-surname.xlsx", None),
        ("unquoted-line-breaks.csv", "101 102 103 104 105"),
        ("no-header-papers.csv", "4 5 6 7 8"),
        ("day-heading-list.csv", None),
        ("papers.yml", "1 2 3 4 5"),
        ("note-row.csv", None),
    ],
)
def test_five_talks_with_a_presenter_each(path, ids):
    upload = read(path)
    assert (upload.presenters, upload.names) == (ONE_EACH, FIVE)
    assert ids is None or upload.column("id") == ids.split()


@pytest.mark.parametrize(
    ("path", "field", "values"),
    [
        ("unquoted-line-breaks.csv", "track", ["Rivers"] * 5),
        ("no-header-papers.csv", "track", ["S1"] * 5),
        ("miniconf-bars.csv", "keywords", [("fish", "water")] * 5),
        ("miniconf-order-zero.csv", "order", [1, 2, 3, 1, 2]),
        ("decision-poster.csv", "kind", ["talk", "talk", "poster", "poster", "poster"]),
        ("note-row.csv", "minutes", [(45,)] * 5),
        ("day-heading-list.csv", "minutes", [(40,)] * 5),
        ("time-session.csv", "minutes", [(30,), (45,), (60,), (30,), (90,)]),
        ("starttime-venue.xlsx", "minutes", [(15,), (45,), (60,), (20,), (25,)]),
    ],
)
def test_a_field_of_every_talk(path, field, values):
    assert read(path).column(field) == values


@pytest.mark.parametrize(
    ("path", "ids"),
    [
        ("miniconf-bars.csv", "p0 p1 p2 p3 p4"),
        ("named-papers/papers.csv", "4 5 6 7 8"),
        ("named-talks/talks.csv", "4 5 6 7 8"),
    ],
)
def test_five_talks_with_two_authors_each(path, ids):
    upload = read(path)
    assert (upload.presenters, upload.names, upload.column("id")) == (TWO_EACH, FIVE, ids.split())


def test_times_are_no_people():
    upload = read("time-session.csv")
    assert (upload.names, upload.wishes, upload.column("title")) == ([], set(), TITLES)


@pytest.mark.parametrize("earlier", [None, "numbered-choices-workshops.csv"])
def test_numbered_choices(earlier):
    upload = read("numbered-choices.xlsx", base=earlier and read(earlier).programme)
    assert (len(upload.rankings), sorted(upload.programme.talk, key=int)) == (15, ["3", "6", "13", "21"])
    assert {(ADA, "3", 1), (ADA, "6", 2), (ADA, "13", 3)} <= upload.rankings


def test_no_title_column():
    assert read("no-title-column.csv").schedule == hourly("12345", 30, "AAAAA")


def test_ids_with_point_zero():
    upload = read("ids-with-point-zero.csv")
    assert (upload.column("id"), upload.schedule) == (list("12345"), hourly(TITLES, 30, "AAAAA"))


def test_numbered_days_ask_for_the_first_date():
    assert "date of day 0" in read("starttime-venue.xlsx").interview.questions["first_day"].text
    upload = read("starttime-venue.xlsx", answers={"first_day": "2027-05-14"})
    assert list(upload.programme.room) == ["Hall A", "Hall B"]
    assert upload.schedule[-1] == ("Heron watching", "2027-05-15 09:00", 25, "Hall A")


def test_waiting_list():
    upload = read("waitlisted.csv")
    question = upload.interview.questions["waiting:waitlisted.csv"]
    assert (question.open, DEV in question.text, EVA in question.text, upload.names) == (True, True, True, FIVE[:3])
    assert read("waitlisted.csv", answers={question.key: "yes"}).names == FIVE


def test_one_slip_does_not_turn_ranks_into_weights():
    rankings = read("rank-matrix-one-slip.xlsx").rankings
    assert len(rankings) == 19
    assert {(ADA, "pottery", 1), (ADA, "weaving", 2), (ADA, "baking", 3), (ADA, "juggling", 4)} <= rankings


@pytest.mark.parametrize("path", ["one-address-two-names.csv", "rows-in-quotes.csv"])
def test_five_people(path):
    upload = read(path)
    assert (upload.holds, upload.names, all(p.email for p in upload.given.people)) == (["people"], FIVE, True)


def test_a_row_for_each_run():
    talks = read("workshop-runs.csv").given.talks
    assert [(t.title, t.runs, t.seats, t.track) for t in talks] == [("Pottery", 3, 16, ""), ("Weaving", 2, 12, "")]


def test_an_option_with_a_full_stop():
    upload = read("option-with-full-stop.csv")
    assert (sorted(upload.column("title")), len(upload.rankings)) == (["Baking", "Juggling", "Pottery", "Weaving"], 15)


def test_german_events():
    talks = read("german-events.xlsx").given.talks
    assert [(t.id, t.title, t.kind, t.seats, t.runs) for t in talks] == [
        (str(n), title, "workshop", 20, 3) for n, title in enumerate(TITLES, 1)
    ]


def test_grid_programme():
    assert "year" in read("grid-programme.xlsx").open
    upload = read("grid-programme.xlsx", answers={"year": "2027"})
    assert upload.schedule == [
        ("Eels at last", "2027-05-14 09:00", 60, "Hall A"),
        ("Otter diets", "2027-05-14 09:00", 60, "Hall B"),
        ("Counting newts", "2027-05-14 10:30", 105, "Hall A"),
        ("Frogs in winter", "2027-05-14 10:30", 105, "Hall B"),
        ("Heron watching", "2027-05-14 13:00", 45, "Hall A"),
    ]
    assert upload.given.breaks == (Break("Coffee Break", datetime(2027, 5, 14, 10), datetime(2027, 5, 14, 10, 30)),)


@pytest.mark.parametrize(("path", "minutes"), [("day-heading-list.csv", 40), ("note-row.csv", 45)])
def test_a_list_without_rooms_can_be_placed_in_one(path, minutes):
    answers = {f"one_room:{path}": "yes", "first_day": "2027-05-14", f"date:{path}": "2027-05-14"}
    assert read(path, answers=answers).schedule == [(*m[:3], "Main room") for m in hourly(TITLES, minutes, "AAAAA")]


def test_a_note_row_is_skipped_with_a_warning():
    assert read("note-row.csv").warnings == [
        "note-row.csv, row 2, column Title: This row has no title, and is left out."
    ]


def test_framadate():
    upload = read("framadate.csv")
    wanted = {(name, "pottery", 1) for name in (ADA, CLEO, DEV)} | {(name, "weaving", 1) for name in (BEN, CLEO, EVA)}
    assert (upload.names, upload.wishes) == (FIVE, wanted)


def test_a_poll_without_a_header_says_so():
    with pytest.raises(FormatError, match="There is no header row to name the columns"):
        read("doodle-no-header.csv")


def test_choices_without_a_header_are_asked_about():
    upload = read("named-preferences/preferences.csv")
    assert (upload.open["holds:preferences.csv"], len(upload.names), len(upload.rankings)) == ("rankings", 5, 15)


def test_a_form_about_availability():
    people = read("named-preferences-form/preferences.csv", answers={"first_day": "2027-05-11"}).given.people
    tuesday, wednesday = (Span(datetime(2027, 5, day, 9), datetime(2027, 5, day, 9, 50)) for day in (11, 12))
    assert [(p.name, p.unavailable) for p in people] == [(f"P{n}", ((wednesday, tuesday)[n % 2],)) for n in range(1, 6)]


def test_a_sheet_named_tracks():
    upload = read("sheet-named-tracks.xlsx")
    assert (upload.column("title"), upload.presenters["Eels at last"]) == (TITLES, [ADA, EVA])
    assert [track.label for track in upload.programme.tracks] == ["Rivers", "Ponds"]


def test_an_id_column_of_one_s_own():
    upload = read("own-id-column.csv")
    assert (upload.names, len(upload.rankings)) == (["70", "72", "73", "74", "75"], 15)


def test_ranked_twice():
    upload = read("ranked-twice.csv")
    assert upload.rankings == {(ADA, "pottery", 1), (ADA, "weaving", 2), (BEN, "weaving", 1), (BEN, "baking", 2)}
    assert 'row 3: "Pottery" is chosen twice' in upload.warnings[0]


def test_a_community_conference_s_workbook_comes_in_with_all_that_it_says():
    upload = read("community-talks.xlsx")
    assert (upload.open, upload.warnings, len(upload.given.talks)) == ({}, [], 48)
    keynote, _, first, *_ = upload.given.talks
    assert (keynote.kind, keynote.type, upload.column("kind").count("workshop")) == ("plenary", "Keynote", 3)
    assert (first.tags, first.track, first.minutes) == (("level=beginner", "language=english"), "Web", (25,))
    speaker = upload.programme.person[first.presenters[0]]
    assert all((first.slides, first.video, first.abstract, speaker.bio, speaker.photo, speaker.email))


def test_a_chair_s_sheet():
    text = (
        "Title,Authors,Contact email,Abstract,Keywords,Type\n"
        'Eels,"Ada Example, Ben Sample and Cleo Madeup",b.sample@example.org,Text,"fish, water",Long paper\n'
        'Nets,"Dev Invented, Ada Example",office@example.org,Text,nets,Short paper\n'
    )
    assert {"minutes:long paper", "minutes:short paper"} <= Uploaded(text).open.keys()
    upload = Uploaded(text, answers={"minutes:long paper": "12", "minutes:short paper": "9"})
    assert upload.presenters == {"Eels": [BEN], "Nets": [DEV]}
    assert [[upload.programme.person[p].name for p in ids] for ids in upload.column("authors")] == [
        FIVE[:3],
        [DEV, ADA],
    ]
    assert [person.email for person in upload.given.people] == ["", "b.sample@example.org", "", "office@example.org"]
    assert upload.column("minutes") == [(12,), (9,)]
    assert upload.given.types == (TalkType("Long paper", 12), TalkType("Short paper", 9))


@pytest.mark.parametrize("together", [True, False])
def test_a_school_s_three_files(together):
    paths, programme = ["school-workshops.csv", "school-pupils.csv", "school-responses.csv"], None
    for batch in [paths] if together else [[path] for path in paths]:
        upload = read(*batch, base=programme)
        programme = upload.programme
        assert upload.warnings == []
    welding = programme.talk["welding"]
    assert (welding.kind, welding.slots, welding.spans, welding.seats) == ("workshop", 2, True, 12)
    assert (welding.open_to, welding.rooms) == (("year=9", "year=10", "year=11"), ("DT",))
    pupils = [person for person in programme.people if person.attends]
    assert (len(pupils), pupils[0].category, pupils[0].attributes) == (180, "7A", (("year", "7"),))
    assert (len(programme.rankings), len(programme.companions)) == (845, 30)
