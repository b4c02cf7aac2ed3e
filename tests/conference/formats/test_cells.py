import csv
import io
from datetime import date, datetime, time, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conference.formats.cells import xlsx
from conference.formats.cells.archives import write_zip
from conference.formats.cells.delimited import write_csv
from conference.formats.cells.grids import grid
from conference.formats.problems import FormatError
from conference.formats.reading import Options
from tests.conference.formats.support import problems_of, read_sheets, said, workbook_of

ROWS = [["Id", "Name", "Likes"], ["1", "Zoë Müller", "otters, mostly"], ["2", "François", "a;b;c;d"]]


def saved(rows=ROWS, separator=",", end="\n", encoding="utf-8"):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator=end).writerows(rows)
    return out.getvalue().encode(encoding)


def table(data, name="a.csv", **options):
    found = grid(read_sheets(name, data, Options(**options))[0])
    return [found.header, *found.rows]


def ods(rows_xml):
    content = (
        '<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
        'xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" '
        'xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><office:body><office:spreadsheet>'
        f'<table:table table:name="One">{rows_xml}</table:table></office:spreadsheet></office:body>'
        "</office:document-content>"
    )
    manifest = b'<manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0"/>'
    kind = b"application/vnd.oasis.opendocument.spreadsheet"
    return write_zip({"mimetype": kind, "content.xml": content.encode(), "META-INF/manifest.xml": manifest})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac_roman"])
@pytest.mark.parametrize(("separator", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r")])
def test_however_it_was_saved_it_reads_the_same(encoding, separator, end):
    assert table(saved(separator=separator, end=end, encoding=encoding)) == ROWS


def test_a_guessed_code_page_is_named_and_can_be_set():
    data = saved([["name"], ["Müller"], ["Dvořák"]], encoding="cp1250")
    (warning,) = read_sheets("a.csv", data)[0].warnings
    assert (warning.row, warning.option) == (2, "encoding")
    assert "cp1252" in warning.message
    assert table(data, encoding="cp1250")[2] == ["Dvořák"]


def test_other_scripts_are_recognised():
    rows = [["id", "title"], ["1", "Расписание конференции по математике"], ["2", "Доклад о выдрах и бобрах"]]
    assert table(saved(rows, encoding="cp1251")) == rows


def test_one_stray_byte_does_not_garble_the_rest():
    (problem,) = problems_of(read_sheets, "a.csv", saved() + b"3,Ren\xe9e,x\n")
    assert (problem.row, problem.option) == (4, "encoding")


def test_a_title_blank_rows_repeated_headers_and_spaces_go_and_row_numbers_stay():
    rows = [["Delegates, 2027"], [], ROWS[0], [" 1", "Zoë\xa0Müller ", ROWS[1][2]], ["", ""], ["ID", "name", "LIKES"]]
    found = grid(read_sheets("a.csv", saved([*rows, ROWS[2]], ";"))[0])
    assert [found.header, *found.rows] == ROWS
    assert (found.header_row, found.numbers) == (3, [4, 7])


def test_excel_s_separator_line():
    assert table(b"sep=;\r\na,b;c\r\n1,2;3\r\n") == [["a,b", "c"], ["1,2", "3"]]


def test_a_quote_left_open_is_named_by_its_row():
    (problem,) = problems_of(read_sheets, "a.csv", b'a,b\n1,2\n3,"open\n4,5\n')
    assert problem.row == 3
    assert table(b'a,b\n"1" ,"x\ny"\n2,5" disk\n') == [["a", "b"], ["1", "x\ny"], ["2", '5" disk']]


def test_a_workbook_s_typed_cells_are_spelt_as_in_a_folder():
    row = [12.0, 1.5, True, datetime(2027, 5, 3, 9), date(2027, 5, 3), time(0, 45), timedelta(minutes=90), "007"]
    sheets = read_sheets("a.xlsx", workbook_of({"Empty": [], "Data": [[], row]}))
    assert [sheet.file for sheet in sheets] == ["a.xlsx [Empty]", "a.xlsx [Data]"]
    assert sheets[1].rows[1] == ["12", "1.5", "TRUE", "2027-05-03T09:00", "2027-05-03", "00:45", "01:30", "007"]


def test_ods_with_the_padding_that_libreoffice_adds():
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    rows = "".join(f"<table:table-row>{''.join(map(cell.format, row))}{padding}</table:table-row>" for row in ROWS)
    rest = f'<table:table-row table:number-rows-repeated="1048000">{padding}</table:table-row>'
    assert table(ods(rows + rest), "a.ods") == ROWS


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xd0\xcf\x11\xe0 old", "old Excel"),
        (b"%PDF-1.7", "PDF"),
        (b"name,town\nAda,Os\0lo and more text\n", "row 2: It holds a NUL"),
        (workbook_of({"A": ROWS})[:900], "damaged"),
        (write_zip({"xl/workbook.xml": b"<a/>"}), "cannot be read as a workbook"),
    ],
    ids=["xls", "pdf", "nul", "cut", "hollow"],
)
def test_what_is_not_a_table_is_named(data, cause):
    assert cause in said(problems_of(read_sheets, "a.csv", data))


def test_a_cell_too_long_for_excel_is_refused_and_none_is_cut_short():
    def written(text):
        book = xlsx.Book()
        xlsx.add_table(book, "talks", [["abstract"], [text]])
        return xlsx.saved(book)

    longest = "a\x0b" * 16_383 + "z"
    assert table(written(longest), "a.xlsx") == [["abstract"], [longest]]
    with pytest.raises(FormatError, match="longer than the 32,767 characters"):
        written(longest + "z")


def test_formulas_stay_text():
    assert write_csv([["=1+1", "-x", -1, "'@a"]]).decode() == "\ufeff'=1+1,'-x,-1,''@a\r\n"


@settings(derandomize=True, deadline=None, database=None, max_examples=200)
@given(st.lists(st.lists(st.text("=+-@'\",;|\t\nxé").map(str.strip), min_size=3, max_size=3), max_size=6))
def test_any_cells_come_back_from_csv(rows):
    rows = [["a", "b", "c"], *rows]
    assert read_sheets("a.csv", write_csv(rows))[0].rows == rows
