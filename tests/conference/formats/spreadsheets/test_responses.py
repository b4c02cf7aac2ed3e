import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conference.formats.problems import FormatError
from conference.formats.reading import Options
from conference.formats.sources import read_source
from conference.formats.spreadsheets.titles import Titles
from conference.formats.spreadsheets.vocabulary import nth_choice
from scheduling.programme import Programme, Talk
from tests.conference.formats.spreadsheets.support import Uploaded
from tests.support import shared, small_programme

ADA, BEN = "Ada Example", "Ben Sample"
MICROSOFT = "ID,Start time,Completion time,Email,Name,Choose\n1,2027-01-01 09:00,2027-01-01 09:05,ada@example.org,,"


def upload(text, **more):
    return Uploaded(text, small_programme(), **more)


@pytest.mark.parametrize(
    "text",
    [
        'Email,Talk\nADA@example.org,Counting otters\nada@example.org,"dams, weirs and ladders"\nben@example.org,T3\n',
        'person,talk\nAda Example,T1\nAda Example,"Dams, weirs and ladders"\nben,Kelp forests\n',
        ",T1,T2,T3\nada,x,1,\nben,,no,yes\n",
        'Name,Counting otters,"Dams, weirs and ladders",Kelp forests\nAda Example,x,x,\nBen Sample,,,x\n',
        'Talk,Ada Example,ben@example.org\nT1,x,\n"Dams, weirs and ladders",x,\nT3,,x\n',
        "Timestamp,Email Address,Which?\n"
        '2027/01/05 11:34:01 AM EST,ada@example.org,"Counting otters, Dams, weirs and ladders"\n'
        "2027/01/05 11:35:01 AM EST,ben@example.org,Kelp forests\n",
        "Tijdstempel,Your name,Pick\n"
        '1,Ada Example,"Dams, weirs and ladders;Counting otters"\n2,Ben Sample,Kelp forests\n',
        'Timestamp,Name,Going? [Counting otters ],"Going?  [Dams, weirs and ladders]",Going? [Kelp forests]\n'
        "1,Ada Example,Yes,Yes,No\n2,Ben Sample,No,,Yes\n",
    ],
)
def test_every_layout_gives_the_same_wishes(text):
    read = upload(text)
    assert read.wishes == {(ADA, "T1", 1), (ADA, "T2", 1), (BEN, "T3", 1)}
    assert (read.open, read.programme.people) == ({}, small_programme().people)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Workshop,Rank\nAda Example,Kelp forests,1\nAda Example,Counting otters,2\n",
        "Name,Second choice,1st choice\nAda Example,Counting otters,Kelp forests\n",
        "Timestamp,Name,Rank [1st],Rank [2nd]\n1,Ada Example,Kelp forests,Counting otters\n",
        "Timestamp,Name,Rank [Counting otters],Rank [Kelp forests]\n1,Ada Example,2nd choice,1st choice\n",
        "Name,T1,T2,T3\nAda Example,2,,1\n",
        MICROSOFT + "Kelp forests;Counting otters;\n",
    ],
)
def test_every_layout_gives_the_same_rankings(text):
    assert upload(text).rankings == {(ADA, "T3", 1), (ADA, "T1", 2)}


def test_whether_order_or_numbers_mean_rank_is_asked():
    wishes = {"ranked:sheet.csv": "wishes"}
    for text, weight in ((MICROSOFT + "Kelp forests;Counting otters;\n", 1), ("Name,T1,T3\nAda Example,2,1\n", 2)):
        assert upload(text).open == {"ranked:sheet.csv": "rankings"}
        assert upload(text, answers=wishes).wishes == {(ADA, "T1", weight), (ADA, "T3", 1)}


def test_the_words_of_a_scale_are_asked_about():
    text = "Timestamp,Name,Q [T1],Q [T2],Q [T3]\n1,Ada Example,Must see,Maybe,Not for me\n"
    assert upload(text).open == {"weight:must see": "2", "weight:maybe": "1", "weight:not for me": "0"}
    assert upload(text, answers={"weight:must see": "5"}).wishes == {(ADA, "T1", 5), (ADA, "T2", 1)}


def test_near_matches_wait_for_confirmation_and_strangers_are_named():
    text = 'Timestamp,Name,Talks\n1,Ada Example,"Kelp forrests, Dams, wiers and ladders, Counting otters, Yodelling"\n'
    read = upload(text)
    assert read.open == {
        "title:kelp forrests": "talk:T3",
        "title:dams, wiers and ladders": "talk:T2",
        "unknown": "skip",
    }
    assert read.warnings == [
        'sheet.csv, row 2, column Talks: There is no such talk, so "Yodelling" is left out, '
        "here and wherever else it comes."
    ]
    answers = {"title:kelp forrests": "skip", "unknown": "talk"}
    assert {talk for _, talk, _ in upload(text, answers=answers).wishes} == {"T1", "T2", "yodelling"}


def test_numbers_keep_titles_apart():
    assert Titles([Talk("a", "Workshop 1")]).near("Workshop 2") == []
    assert Titles([Talk("a", "Cloning plants")]).near("3. Cloning plants (12 places)") == ["a"]


def test_a_school_with_only_a_form_gets_its_workshops_and_uploading_again_adds_none():
    text = 'Timestamp,Name,Choice 1,Choice 2\n1,Sam,"Clay, wet and dry",Chess\n2,Sam,chess,Drums\n'
    read = Uploaded(text)
    assert read.open == {"unknown": "workshop", "minutes": "30", "namesakes:sheet.csv": "two"}
    assert [(t.title, t.kind) for t in read.programme.talks] == [
        (t, "workshop") for t in ("Clay, wet and dry", "Chess", "Drums")
    ]
    assert len(read.programme.people) == 2
    assert Uploaded(text, answers={"namesakes:sheet.csv": "one"}).rankings == {("Sam", "chess", 1), ("Sam", "drums", 2)}
    assert Uploaded(text, read.programme).programme == read.programme


def test_unknown_options_keep_commas_that_never_come_apart():
    rows = ["Clay, wet and dry, Chess", "Chess, Drums", "Clay, wet and dry"]
    text = "Timestamp,Name,Workshops\n" + "".join(f'{n},P{n},"{cell}"\n' for n, cell in enumerate(rows))
    assert [talk.title for talk in Uploaded(text).programme.talks] == ["Clay, wet and dry", "Chess", "Drums"]


def test_the_latest_answer_is_kept_and_that_is_said():
    text = "Timestamp,Email,Talks\n{},ada@example.org,Kelp forests\n{},ADA@example.org,Counting otters\n"
    read = upload(text.format("2027/01/05 1:00:00 p.m. CET", "2027/01/05 11:00:00 a.m. CET"))
    assert read.wishes == {(ADA, "T3", 1)}
    assert "answered 2 times. This, the latest answer, is kept, and not row 3" in read.warnings[0]
    ambiguous = text.format("03/04/2027 10:00", "04/03/2027 10:00")
    with pytest.raises(FormatError, match="day/month or month/day"):
        upload(ambiguous)
    assert upload(ambiguous, options=Options(day_first=False)).wishes == {(ADA, "T1", 1)}


@pytest.mark.parametrize(
    ("header", "rank"),
    [
        ("Voorkeur 2", 2),
        ("2. Wahl", 2),
        ("Monday: third choice", 3),
        ("Choice #10", 10),
        ("choice 3-1", None),
        ("First name", None),
    ],
)
def test_choice_headers(header, rank):
    assert nth_choice(header) == rank


_WORDS = st.text("abcdeé&?", min_size=1, max_size=6)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.lists(_WORDS, max_size=2), min_size=1, max_size=8), st.sampled_from([", ", ";"]), st.data())
def test_ticked_titles_come_back_whatever_commas_they_hold(tails, separator, data):
    talks = [Talk(f"T{n}", ", ".join([f"Talk {n}", *tail])) for n, tail in enumerate(tails)]
    ticked = data.draw(st.lists(st.sampled_from(talks), unique=True))
    pieces = Titles(talks).pieces(separator.join(talk.title.upper() for talk in ticked))
    assert [piece.talks for piece in pieces] == [(talk.id,) for talk in ticked]


_HEADERS = ["Name", "Email", "ID", "Title", "Timestamp", "1st choice", "Room", "Start", "End", "Date", "Q [T1]", "T2"]
_HEADERS += ["Speakers", "Speaker IDs", "Status", "Talk", "Rank", "Seats", "Duration", "Completion time", "person", ""]
_CELLS = [
    "",
    "x",
    "2",
    "0",
    "T1",
    "a@example.org",
    "A, B",
    "T1;T3;",
    "03/04/2027",
    "2027-05-03 09:00",
    "9:00",
    ";",
    "²",
]


@settings(derandomize=True, max_examples=250, deadline=None)
@given(
    st.lists(st.sampled_from(_HEADERS), min_size=1, max_size=6),
    st.lists(st.lists(st.sampled_from(_CELLS) | st.text(max_size=4), max_size=6), max_size=4),
    st.sampled_from([Programme(), small_programme()]),
)
def test_any_sheet_gives_problems_or_a_programme_whose_ids_exist(header, rows, base):
    out = io.StringIO()
    csv.writer(out).writerows([header, *[[cell.replace("\0", "") for cell in row] for row in rows]])
    try:
        programme = Uploaded(out.getvalue(), base).programme
    except FormatError as error:
        assert error.problems
        return
    for row in (*programme.wishes, *programme.rankings):
        assert row.person in programme.person and row.talk in programme.talk
    assert all(person in programme.person for talk in programme.talks for person in talk.presenters)


@pytest.mark.parametrize(
    ("name", "people", "talks", "rankings"),
    [
        ("googleforms-preference-columns-nl.csv", 32, 3, 96),
        ("msforms-preference-columns.xlsx", 3, 3, 9),
        ("msforms-ranking.xlsx", 1, 3, 3),
    ],
)
def test_real_forms(name, people, talks, rankings):
    programme = read_source(shared(f"samples/{name}")).programme
    assert (len(programme.people), len(programme.talks), len(programme.rankings)) == (people, talks, rankings)


@pytest.mark.parametrize("name", ["googleforms-dask-2020-semicolon.csv", "googleforms-dask-2021-comma.csv"])
def test_real_ticks_with_either_separator(name):
    data = shared(f"samples/{name}").read_bytes()
    apis = ["Array", "Bag", "DataFrame", "Delayed", "Futures", "ML", "Xarray"]
    read = Uploaded({name: data}, Programme(talks=tuple(Talk(api, api, (30,)) for api in apis)))
    cells = [row["Dask APIs"] for row in csv.DictReader(io.StringIO(data.decode()))]
    expected = sum("Futures" in cell.replace(", ", ";").split(";") for cell in cells)
    assert sum(wish.talk == "Futures" for wish in read.given.wishes) == expected > 50
