"""Plain lists of topics, and a company's sheets of courses and working days."""

from datetime import date

import pytest

from conference.formats.problems import FormatError
from tests.conference.formats.spreadsheets.support import Uploaded
from tests.support import small_programme

MAY = {"begins": "2027-05-03"}
"""It is a Monday."""


@pytest.mark.parametrize("line", ["{} - {}", "{} ({})", "{} by {}"])
def test_a_plain_list_keeps_its_first_line_and_names_its_hosts(line):
    pitched = {"Project rooms": ["Ada Example"], "Burnout": ["Ben"], "Local-first apps": ["Ada Example"]}
    upload = Uploaded("\n".join(line.format(title, *hosts) for title, hosts in pitched.items()))
    assert (upload.presenters, len(upload.names)) == (pitched, 2)


def test_the_first_of_bare_titles_is_no_header():
    upload = Uploaded("Sourdough\nBurnout\nSoldering\n", answers={"holds:sheet.csv": "talks"})
    assert upload.column("title") == ["Sourdough", "Burnout", "Soldering"]


def test_titles_under_a_header_stay_whole_unless_the_organiser_says_so():
    text = "Title,Minutes\nEels - Long Journeys,20\nOtters - Short Naps,20\n"
    assert Uploaded(text).column("title") == ["Eels - Long Journeys", "Otters - Short Naps"]
    assert Uploaded(text, answers={"byline:sheet.csv": "presenters"}).column("title") == ["Eels", "Otters"]


def test_a_further_talk_is_proposed_the_usual_length():
    base = Uploaded("Title,Minutes\nEels,45\n").programme
    assert Uploaded("Burnout - Ben Sample\n", base).open["minutes"] == "45"


@pytest.mark.parametrize("header", ["Hours", "Duration (h)", "Length in hours", "Hours per part", "Stunden"])
def test_a_length_in_hours(header):
    upload = Uploaded(f"Course,Trainer,{header}\nFirst aid,Ada Example,3\nLifting,Ben Sample,1.5\n")
    assert upload.column("minutes") == [(180,), (90,)]


def test_compulsory_courses_make_the_others_optional_if_the_organiser_agrees():
    text = 'Course,Hours,Mandatory for\nFire,1,All staff\nData,1,"Sales, Finance"\nChess,1,no\nLifting,1,yes\nYoga,1,\n'
    upload = Uploaded(text)
    assert upload.column("compulsory_for") == [("everyone",), ("Sales", "Finance"), (), ("everyone",), ()]
    assert (upload.open, upload.programme.settings.only_ranked) == ({"optional": "ranked"}, True)
    declined = Uploaded(text, answers={"optional": "all"}).programme
    assert not declined.settings.only_ranked and not Uploaded(text, declined).programme.settings.only_ranked


def days_away(upload):
    return [[span.start.day for span in person.unavailable] for person in upload.given.people]


@pytest.mark.parametrize(
    ("header", "cell", "away"),
    [
        ("Days off", "Friday", [7]),
        ("Days off", "Mondays and Tuesdays", [3, 4]),
        ("Holiday", "2027-05-04 to 2027-05-05", [4, 5]),
        ("Working days", "Mon-Wed", [6, 7]),
        ("Work days", "Mon/Wed/Fri", [4, 6]),
        ("Works", "Tue Wed Thu", [3, 7]),
        ("Working days", "Mon-Fri", []),
        ("Working days", "Tuesday to Saturday", [3]),
    ],
)
def test_days_off_and_working_days(header, cell, away):
    assert days_away(Uploaded(f"Name,{header}\nAda Example,{cell}\nBen Sample,\n", answers=MAY)) == [away, []]


def test_weekdays_need_a_date_only_while_there_are_no_periods():
    text = "Name,Days off\nZoe Example,Monday\n"
    assert date.fromisoformat(Uploaded(text).open["begins"]).weekday() == 0
    upload = Uploaded(text, small_programme())
    assert (upload.open, days_away(upload)) == ({}, [[3]])


def test_what_is_no_whole_day_is_reported():
    text = "Name,Days off\nAda Example,Friday afternoon\n"
    upload = Uploaded(f"{text}Ben Sample,Monday\nCy Madeup,Monday\n", answers=MAY)
    assert days_away(upload) == [[], [3], [3]] and "is no list of whole days" in upload.warnings[0]
    with pytest.raises(FormatError, match="is no list of whole days"):
        Uploaded(text, answers=MAY)
