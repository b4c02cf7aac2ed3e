"""Reading and merging `constraints.csv`."""

import pytest

from conference.formats.merge import merge
from scheduling import HARD, Constraint, FormatError
from tests.conference.formats.support import read_folder

FILES = {
    "rooms": "room\nLab\n101\n",
    "talks": "talk,minutes,type,tags,presenters\nT1,30,Workshop,level=beginner,ines\nT2,30,,,ines\n",
}


def read(*rows):
    return read_folder(**FILES, constraints="\n".join(["talks,relation,value,weight", *rows]))


def test_values_and_selectors_are_read_as_people_write_them():
    reading = read("Type = workshop,Only in,lab;101,must", "presenter=*,apart,1 h,important", "t2;T1,in_order,,7")

    assert reading.programme.constraints == (
        Constraint(("type=Workshop",), "only_in", ("Lab", "101"), HARD),
        Constraint(("presenter=*",), "apart", 60, 500),
        Constraint(("T2", "T1"), "in_order", (), 7),
    )
    assert not reading.warnings


@pytest.mark.parametrize(
    ("row", "column", "message"),
    [
        ("T1;T2,togeter,,hard", "relation", 'Did you mean "together"?'),
        (",together,,hard", "talks", "must not be empty"),
        (";,together,,hard", "talks", "Say which talks"),
        ("T1;T2,together,5,hard", "value", "takes no value"),
        ("T1,most_a_day,,hard", "value", "number of talks"),
        ("T1,most_a_day,1;2,hard", "value", "number of talks"),
        ("T1,apart,soon,hard", "value", '"soon"'),
        ("T1,reserve,Lap,hard", "value", 'There is no room "Lap"'),
        ("T1,reserve,,hard", "value", "at least one room"),
        ("level=*;T1,spread,,hard", "talks", "must stand alone"),
        ("type=*,reserve,Lab,hard", "talks", "cannot be kept for each type"),
        ("T1;T2,together,,very", "weight", "not a weight"),
    ],
)
def test_a_bad_row_is_named_with_its_column(row, column, message):
    with pytest.raises(FormatError) as raised:
        read(row)

    (problem,) = raised.value.problems
    assert (problem.file, problem.row, problem.column) == ("constraints.csv", 2, column)
    assert message in problem.message


def test_a_selector_that_names_no_talk_is_kept_with_a_warning():
    reading = read("level=begginer,most_at_once,1,hard", "language=*,spread,,hard")

    assert [warning.message for warning in reading.warnings] == [
        '"level=begginer" names no talk. Did you mean "level=beginner"?',
        '"language=*" names no talk.',
    ]
    assert len(reading.programme.constraints) == 2


def test_an_upload_replaces_the_constraints_with_its_talks_and_relation():
    base = read("presenter=*,apart,60,hard", "T1;T2,same_day,,hard").programme

    merged = merge(base, read("presenter=*,apart,30,nice"))

    assert merged.constraints == (base.constraints[1], Constraint(("presenter=*",), "apart", 30, 50))
