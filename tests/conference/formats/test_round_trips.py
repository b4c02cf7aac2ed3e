import inspect
from dataclasses import fields, replace

import pytest

from conference.formats.folder.tables import TABLES
from conference.formats.folder.writer import folder_zip
from conference.formats.schedule_export.workbook import workbook
from conference.formats.sources import read_source
from conference.storage.programmes import load_programme
from scheduling.programme import Programme
from tests.conference.formats.programmes import awkward_programme
from tests.conference.formats.support import read_file
from tests.support import ROOT, shared, small_programme

# The largest add a minute and no new kind of row.
_LARGE = {"congress-2500", "congress-250", "car91", "workshops-2400", "wpi2017"}
_FOLDERS = (ROOT.parent / "shared").glob("cases/*/*/")
# A folder NAME.judge holds answers to the case NAME, and is no conference by itself.
CASES = sorted(f"{p.parent.name}/{p.name}" for p in _FOLDERS if p.name not in _LARGE and p.suffix != ".judge")


def test_every_field_of_a_programme_has_a_column():
    assert {table.field for table in TABLES.values()} == {field.name for field in fields(Programme)} - {
        "embeddings"
    } - {"late_talks"}
    for table in TABLES.values():
        written = {column.field for column in table.columns}
        assert written == set(inspect.signature(table.row).parameters) - {"attributes"}


@pytest.mark.parametrize(("name", "write", "seeds"), [("a.zip", folder_zip, 60), ("a.xlsx", workbook, 12)])
def test_any_conference_loads_back_without_loss(name, write, seeds):
    for seed in range(seeds):
        programme = awkward_programme(seed)
        assert read_file(name, write(programme)).programme.sorted() == programme.sorted(), seed


def test_a_place_in_a_slot_that_is_gone_does_not_keep_the_rest_from_loading():
    programme = small_programme()
    shortened = replace(programme, periods=(replace(programme.periods[0], slot_minutes=60),))
    assert [row.talk for row in read_file("a.zip", folder_zip(shortened)).programme.timetable] == ["T1", "T3"]


def through_the_database(programme, make_conference):
    stored = load_programme(make_conference(programme))
    return read_file("a.zip", folder_zip(read_file("a.xlsx", workbook(stored)).programme)).programme


@pytest.mark.parametrize("seed", range(5))
def test_any_conference_survives_the_database(seed, make_conference):
    programme = awkward_programme(seed)
    assert through_the_database(programme, make_conference).sorted() == programme.sorted()


@pytest.mark.parametrize("case", CASES or ["absent"])
def test_a_case_survives_folder_database_workbook_folder(case, make_conference):
    programme = read_source(shared(f"cases/{case}")).programme
    assert through_the_database(programme, make_conference).sorted() == programme.sorted()
