"""A company's courses and its staff's requests. The data is made up."""

import pytest

from conference.formats.spreadsheets.interview import Correction
from scheduling.audit.idle_inputs import idle_inputs
from tests.conference.formats.spreadsheets.support import Uploaded

COURSES = (
    "Course,Trainer,Length,Max participants\nFirst aid,Tina Test,60,9\nWelding,Tom Trial,60,9\nKnots,Max Mock,60,9\n"
)
STAFF = (
    'Name,Email,Courses requested\nAnn Ash,a@example.org,"Welding, First aid"\nBo Elm,b@example.org,"Knots, Welding"\n'
)
FILES = {"courses.csv": COURSES, "staff.csv": STAFF}


def ranks(upload):
    return {upload.programme.talk[talk].title: rank for name, talk, rank in upload.rankings if name == "Ann Ash"}


@pytest.mark.parametrize(("answer", "second"), [("", 1), ("ordered", 2)])
def test_requests_for_workshops_are_rankings(answer, second):
    upload = Uploaded(FILES, answers={"choices:staff.csv": answer})
    assert (ranks(upload), upload.wishes) == ({"Welding": 1, "First aid": second}, set())
    assert list(upload.interview.respondents) == ["rankings"]


def test_the_weightiest_request_ranks_first():
    staff = "Name,Course,Weight\nAnn Ash,Knots,2\nAnn Ash,Welding,5\nAnn Ash,First aid,2\n"
    assert ranks(Uploaded(FILES | {"staff.csv": staff})) == {"Welding": 1, "Knots": 2, "First aid": 2}


@pytest.mark.parametrize(
    "said", [{"answers": {"choices:staff.csv": "wishes"}}, {"corrections": {"staff.csv": Correction("wishes")}}]
)
def test_wishes_for_workshops_are_said_to_get_no_seats(said):
    upload = Uploaded(FILES, **said)
    assert (len(upload.wishes), upload.rankings) == (4, set())
    assert any("ignores the wishes" in sentence for sentence in idle_inputs(upload.programme))


@pytest.mark.parametrize(
    ("headers", "counts"),
    [
        ("Sessions,Times offered", (2, 3)),
        ("Number of sessions,How many times", (2, 3)),
        ("No. of meetings,Sessions offered", (2, 3)),
        ("Session,Cost", (1, 1)),
    ],
)
def test_counts_of_parts_and_runs(headers, counts):
    upload = Uploaded(f"Course,Trainer,Length,{headers}\nFirst aid,Tina Test,60,2,3\nWelding,Tom Trial,60,1,1\n")
    assert (upload.column("parts")[0], upload.column("runs")[0]) == counts


@pytest.mark.parametrize("cell", ["2.0", "2.00E+00", "2x", "2 sessions"])
def test_a_count_may_be_spelt_in_other_ways(cell):
    assert Uploaded(f"Course,Length,Sessions\nFirst aid,60,{cell}\n").column("parts") == [2]


def test_each_length_in_words_has_its_own_question():
    cells = ("Half day", "Full day", "½ day", "1 day", "All-day", "half an hour", "45")
    sheet = "Course,Length\n" + "".join(f"Course {name},{cell}\n" for name, cell in zip("ABCDEFG", cells, strict=True))
    upload = Uploaded(sheet, answers={"length:full day": "7 hours"})
    assert upload.column("minutes") == [(180,), (420,), (180,), (360,), (360,), (30,), (45,)]
    assert upload.column("spans") == [True] * 5 + [False] * 2
    assert upload.open["length:half day"] == "180" and "minutes" not in upload.open
