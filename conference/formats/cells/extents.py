"""A check of a workbook's size before it is read.

The reader fills in every cell up to the last and copies each shared or repeated text, so a tiny file can ask for any
amount of memory.
"""

from dataclasses import replace
from xml.parsers import expat

from openpyxl.utils import column_index_from_string

from conference.formats.cells import archives
from conference.formats.cells.budget import Budget
from conference.formats.problems import refusal

_Attributes = dict[str, str]


def check_extents(data: bytes, file: str, budget: Budget) -> None:
    """Raise `FormatError` if reading the workbook would exceed `budget`, which is left unchanged."""
    with archives.opened(data, file) as archive:
        parts = [(name.lower(), content) for name, content in archives.members(archive, file, budget) if content]
    trial = replace(budget)
    xlsx = _XlsxExtent(file, trial)
    for name, content in sorted(parts, key=lambda part: b"sheetData" in part[1]):
        if name.endswith("workbook.bin"):
            raise refusal("This is a binary workbook. Save the data as xlsx, ods or CSV.", file)
        if name == "content.xml":
            _OdsExtent(file, trial).measure(content)
        elif name.endswith(".xml") or b"sheetData" in content:
            xlsx.measure(content)


class _Extent:
    """A streaming XML parser that charges each sheet's rows, columns and text to a budget."""

    def __init__(self, file: str, budget: Budget) -> None:
        self.file, self.budget = file, budget
        self.row = self.column = self.rows = self.columns = 0

    def measure(self, content: bytes) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = self.start, self.text
        parser.EntityDeclHandler = self._refuse_entity
        try:
            parser.Parse(content, True)
        except (expat.ExpatError, LookupError, ValueError):
            raise refusal("It is damaged or cut short. Save it again.", self.file) from None
        self.close_sheet()

    def start(self, tag: str, attributes: _Attributes) -> None:
        raise NotImplementedError

    def text(self, text: str) -> None:
        raise NotImplementedError

    def close_sheet(self) -> None:
        if self.rows:
            self.budget.spend_sheet(self.rows, self.columns, self.file)
        self.row = self.column = self.rows = self.columns = 0

    def fill(self) -> None:
        if self.row > self.rows:
            self.rows = self.row
        if self.column > self.columns:
            self.columns = self.column

    def _refuse_entity(self, *_: object) -> None:
        raise refusal("It declares XML entities, which no spreadsheet does. Save it again.", self.file)


class _XlsxExtent(_Extent):
    def __init__(self, file: str, budget: Budget) -> None:
        super().__init__(file, budget)
        self.lengths: list[int] = []
        """Of the shared strings."""
        self.within = ""

    def start(self, tag: str, attributes: _Attributes) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self.within = attributes.get("t", "")
            if place := attributes.get("r"):
                letters = place.rstrip("0123456789")
                self.row, self.column = int(place[len(letters) :]), column_index_from_string(letters)
            else:
                self.column += 1
        elif tag in ("v", "is"):
            self.fill()
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag == "si":
            self.within = "shared string"
            self.lengths.append(0)

    def text(self, text: str) -> None:
        if self.within == "shared string":
            self.lengths[-1] += len(text)
        elif self.within == "s" and text.strip().isdecimal() and int(text) < len(self.lengths):
            self.budget.spend_bytes(self.lengths[int(text)], self.file)

    def close_sheet(self) -> None:
        self.within = ""
        super().close_sheet()


class _OdsExtent(_Extent):
    row_copies = copies = 1

    def start(self, tag: str, attributes: _Attributes) -> None:
        if tag == "table:table":
            self.close_sheet()
        elif tag == "table:table-row":
            self.row_copies = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self.row, self.column = self.row + self.row_copies, 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            across = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self.column, self.copies = self.column + across, across * self.row_copies
            if values := [value for name, value in attributes.items() if name.startswith(("office:", "table:formula"))]:
                self.fill()
                self.text("".join(values))
        elif tag == "text:s":
            self.budget.spend_bytes(abs(int(attributes.get("text:c", 1))) * self.copies, self.file)

    def text(self, text: str) -> None:
        self.budget.spend_bytes(len(text.strip()) * self.copies, self.file)
