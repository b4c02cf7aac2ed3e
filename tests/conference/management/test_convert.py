"""These tests have no access to a database, so they show that the command needs none."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from conference.formats.folder.writer import folder_zip
from conference.formats.sources import read_source
from tests.conference.formats.support import shown
from tests.support import small_programme


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "otters.zip"
    path.write_bytes(folder_zip(small_programme()))
    return path


def convert(source, to, out, *more):
    warnings = StringIO()
    call_command("convert", str(source), "--to", to, "--out", str(out), *more, stderr=warnings)
    return warnings.getvalue()


@pytest.mark.parametrize(("to", "name"), [("folder", "out"), ("folder", "out.zip"), ("xlsx", "out.xlsx")])
def test_the_whole_conference(source, tmp_path, to, name):
    assert convert(source, to, tmp_path / "new" / name) == ""
    assert read_source(tmp_path / "new" / name).programme.sorted() == small_programme().sorted()


@pytest.mark.parametrize("to", ["frab-xml", "frab-json", "ical"])
def test_a_schedule(source, tmp_path, to):
    assert "--url" in convert(source, to, tmp_path / "out")
    assert convert(source, to, tmp_path / "out", "--url", "https://example.net/otters") == ""
    assert b"https://example.net/otters#T1" in (tmp_path / "out").read_bytes()
    assert shown(read_source(tmp_path / "out").programme) == shown(small_programme())


def test_unreadable_input_exits_1_with_its_problems_and_the_option_that_settles_them(tmp_path):
    source = tmp_path / "periods.csv"
    source.write_text("period,start,end,slot_minutes\nAM,03/04/2027 09:00,03/04/2027 12:00,30\n")
    with pytest.raises(CommandError, match=r"periods.csv, row 2, column start: .*--dates") as caught:
        convert(source, "folder", tmp_path / "out")
    assert caught.value.returncode == 1
    assert not (tmp_path / "out").exists()
    convert(source, "folder", tmp_path / "out", "--dates", "day-first")
    assert "2027-04-03T09:00" in (tmp_path / "out" / "periods.csv").read_text(encoding="utf-8")
    with pytest.raises(CommandError, match="cannot be opened"):
        convert(tmp_path / "absent", "folder", tmp_path / "out")


def test_another_conference_s_files_are_not_mixed_in(source, tmp_path):
    (tmp_path / "rounds.csv").write_text("round,groups\nR1,2\n")
    with pytest.raises(CommandError, match=r"rounds\.csv"):
        convert(source, "folder", tmp_path)
    assert not (tmp_path / "talks.csv").exists()
