"""The limits on one upload, counted down while it is read."""

from dataclasses import dataclass

from conference.formats import limits
from conference.formats.problems import refusal


@dataclass
class Budget:
    """The bytes, cells and sheets that an upload may still use. Spending more raises `FormatError`."""

    unpacked: int = limits.MAX_UNPACKED_BYTES
    cells: int = limits.MAX_CELLS
    sheets: int = limits.MAX_SHEETS

    def spend_bytes(self, size: int, file: str) -> None:
        self.unpacked -= size
        if self.unpacked < 0:
            raise refusal(f"It unpacks to more than {limits.MAX_UNPACKED_BYTES // limits.MEGABYTE} MB.", file)

    def spend_cells(self, rows: int, columns: int, file: str) -> None:
        self.cells -= rows * columns
        if self.cells < 0:
            message = f"The upload has more than {limits.MAX_CELLS:,} cells. Delete any stray ones far from the data."
            raise refusal(message, file)

    def spend_sheet(self, rows: int, columns: int, file: str) -> None:
        self.sheets -= 1
        if self.sheets < 0:
            raise refusal(f"The upload has more than {limits.MAX_SHEETS} sheets.", file)
        if rows > limits.MAX_ROWS:
            raise refusal(f"It has more than {limits.MAX_ROWS:,} rows.", file)
        if columns > limits.MAX_COLUMNS:
            raise refusal(f"It has more than {limits.MAX_COLUMNS:,} columns.", file)
        self.spend_cells(rows, columns, file)


def check_size(size: int, file: str) -> None:
    if size > limits.MAX_FILE_BYTES:
        raise refusal(f"It is larger than {limits.MAX_FILE_BYTES // limits.MEGABYTE} MB.", file)
