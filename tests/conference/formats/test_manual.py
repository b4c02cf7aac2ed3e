from conference.formats.folder.tables import TABLES
from tests.support import ROOT


def test_the_manual_names_every_table_and_column():
    text = (ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
    sections = dict(section.split(".csv\n", 1) for section in text.split("\n### ")[1:])
    assert list(sections) == list(TABLES)
    for name, table in TABLES.items():
        assert [column for column in table.column if f"`{column}`" not in sections[name]] == []
