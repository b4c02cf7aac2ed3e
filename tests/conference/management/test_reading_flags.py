"""The flags that say how to read a source, and the advice that names them."""

import shlex

import pytest
from django.core.management import CommandError

from conference.formats.sources import read_source
from tests.conference.management.test_convert import convert


@pytest.fixture
def run(tmp_path):
    def converted(text, flags=""):
        (tmp_path / "list.csv").write_text(text)
        warnings = convert(tmp_path / "list.csv", "xlsx", tmp_path / "out.xlsx", *shlex.split(flags))
        return read_source(tmp_path / "out.xlsx").programme, warnings

    return converted


def test_the_advice_for_an_unknown_table_works(run):
    with pytest.raises(CommandError, match=r"Give --holds KIND, one of people, .*rooms"):
        run("Foo,Bar\nBarn,12\n")
    programme, _ = run("Foo,Bar\nBarn,12\n", "--holds rooms --column bar=capacity")
    assert [(room.id, room.capacity) for room in programme.rooms] == [("Barn", 12)]
    programme, _ = run("Shed,9\nBarn,12\n", "--holds list.csv=rooms --header-row 0 --column list.csv:2=capacity")
    assert [room.capacity for room in programme.rooms] == [9, 12]


def test_a_warning_gives_the_flag_that_answers_its_question(run):
    text = "Title,Type\nEels,Long paper\n"
    assert "Give --answer 'minutes:long paper=VALUE'" in run(text)[1]
    programme, warnings = run(text, "--answer 'minutes:long paper=12'")
    assert (programme.talks[0].minutes, "Assumed" in warnings) == ((12,), False)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--holds animals", "--holds takes one of"),
        ("--holds other.csv=talks", "one of the sheets and =: list.csv"),
        ("--header-row first", "a row's number"),
        ("--column Titel=title", 'no column "Titel". Did you mean "Title"'),
        ("--column Title", "an equals sign"),
        ("--column Type=colour", "is no role in a sheet of talks"),
        ("--answer colour=red", 'nothing asks "colour"'),
        ("--answer kind:keynote=big", "takes one of talk, plenary"),
    ],
)
def test_a_flag_that_would_have_no_effect_is_refused(run, flags, message):
    with pytest.raises(CommandError, match=message):
        run("Title,Type\nEels,Keynote\n", flags)
