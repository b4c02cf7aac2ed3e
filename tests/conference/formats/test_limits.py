"""Small files that ask for far more than they hold."""

import io
import zipfile

import pytest

from conference.formats import limits
from conference.formats.cells.archives import write_zip
from conference.formats.cells.budget import Budget
from conference.formats.cells.files import File, unpack
from conference.formats.sources import read_source
from tests.conference.formats.support import TALKS, problems_of, read_file, read_sheets, said, workbook_of
from tests.conference.formats.test_cells import ods


def altered(changes):
    with zipfile.ZipFile(io.BytesIO(workbook_of({"talks": [["talk"]]}))) as book:
        return write_zip({name: book.read(name) for name in book.namelist()} | changes)


def sheet(cells, doctype=""):
    return {"xl/worksheets/sheet1.xml": f"{doctype}<worksheet><sheetData>{cells}</sheetData></worksheet>".encode()}


def refused(data, name="a.xlsx"):
    return said(problems_of(read_sheets, name, data))


@pytest.mark.parametrize(
    "cells",
    [
        '<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
        "<row r='1000000'>" + "<c><v>1</v></c>" * 100 + "</row>",
    ],
    ids=["far corner", "no addresses"],
)
def test_a_sparse_giant_sheet(cells):
    assert "15,000,000 cells" in refused(altered(sheet(cells)))


def test_a_far_cell_that_is_only_formatted_costs_nothing():
    cells = '<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="0"/></row>'
    assert read_sheets("a.xlsx", altered(sheet(cells)))[0].rows == [["1"]]


def test_one_long_text_shared_by_many_cells():
    strings = {"xl/sharedStrings.xml": b"<sst><si><t>" + b"x" * 1_000_000 + b"</t></si></sst>"}
    assert "unpacks to more" in refused(altered(strings | sheet('<row><c t="s"><v>0</v></c></row>' * 600)))


@pytest.mark.parametrize(
    ("down", "across", "text", "cause"),
    [(10**6, 10**3, 1, "unpacks"), (10**4, 2000, 1, "cells"), (1000, 1000, 1000, "unpacks")],
)
def test_repeated_ods_cells(down, across, text, cause):
    cell = f'<table:table-cell office:value-type="string" table:number-columns-repeated="{across}">'
    row = f'<table:table-row table:number-rows-repeated="{down}">{cell}<text:p>{"x" * text}</text:p></table:table-cell>'
    assert cause in refused(ods(f"{row}</table:table-row>"), "a.ods")


def test_entities_reach_nothing(tmp_path):
    (tmp_path / "private").write_text("private words")
    doctype = f'<!DOCTYPE schedule [<!ENTITY e SYSTEM "{(tmp_path / "private").as_uri()}">]>'
    assert "entities" in refused(altered(sheet('<row><c t="str"><v>&e;</v></c></row>', doctype)))
    assert "entities" in said(problems_of(read_file, "a.xml", f"{doctype}<schedule>&e;</schedule>"))


def test_a_zip_is_refused_before_it_is_unpacked():
    bomb = File("a.zip", write_zip({"talks.csv": b"0" * 5000}))
    assert "unpacks to more" in said(problems_of(unpack, bomb, Budget(unpacked=4999)))
    assert "more than 2,000 files" in refused(write_zip({f"{n}.csv": b"" for n in range(2001)}), "a.zip")
    assert "another ZIP" in refused(write_zip({"inner.zip": bomb.data}), "a.zip")


def test_a_member_that_lies_about_its_size():
    data = write_zip({"talks.csv": b"0" * 5000}).replace((5000).to_bytes(4, "little"), (10).to_bytes(4, "little"))
    assert "damaged" in refused(data, "a.zip")


def test_paths_in_a_zip_are_only_names(tmp_path):
    (tmp_path / "in").mkdir()
    source = tmp_path / "in" / "a.zip"
    source.write_bytes(write_zip({"../talks.csv": TALKS.encode(), "__MACOSX/._talks.csv": b"\0", "notes.pdf": b"%PDF"}))
    assert len(read_source(source).programme.talks) == 2
    assert sorted(tmp_path.rglob("*")) == [source.parent, source]


def test_size_rows_and_columns(monkeypatch, tmp_path):
    assert "16,384 columns" in refused(b"a," * 20_000, "a.csv")
    monkeypatch.setattr(limits, "MAX_ROWS", 2)
    assert "more than 2 rows" in refused(TALKS.encode(), "a.csv")
    with (tmp_path / "talks.csv").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    assert "larger than 100 MB" in said(problems_of(read_source, tmp_path))


@pytest.mark.parametrize(
    "text",
    ["[" * 60 + "]" * 60, "[" * 100_000, "<schedule>" + "<a>" * 60, "BEGIN:VCALENDAR\n" * 60],
    ids=["json", "deeper json", "xml", "ical"],
)
def test_nesting(text):
    assert "nested more than 50" in said(problems_of(read_file, "a", text))
