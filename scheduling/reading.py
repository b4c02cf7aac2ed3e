"""The values that reading a conference from files takes and gives: options, the reading, and what is wrong.

The readers themselves are in `conference.formats`. These classes are here so that `scheduling` can export them.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from scheduling.programme import Programme


@dataclass(frozen=True, slots=True)
class Problem:
    """One error or warning about a file, with its place. `str` gives both as one line."""

    message: str
    """What is wrong, as a sentence for the organiser."""
    file: str = ""
    """The name of the file or sheet; empty if the problem is with the source as a whole."""
    row: int | None = None
    """The row as a spreadsheet counts them, from 1."""
    column: str = ""
    """The heading of the column."""
    option: str = ""
    """The field of `Options` that settles it, where the file is ambiguous."""

    def __str__(self) -> str:
        place = [self.file, f"row {self.row}" if self.row else "", f"column {self.column}" if self.column else ""]
        return f"{', '.join(filter(None, place))}: {self.message}" if any(place) else self.message


class FormatError(Exception):
    """Raised when a source cannot be read as a conference.

    `problems` lists what is wrong, each a `Problem` with its file, row and column. `str` gives one to a line.
    """

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


@dataclass(frozen=True, slots=True)
class Options:
    """The organiser's answers to what a file leaves open. A `Problem` names the option that would settle it."""

    encoding: str = ""
    """The code page of text that is not Unicode, such as `cp1250`."""
    day_first: bool | None = None
    """Whether 03/04/2027 is the third of April. With None, the file's other dates decide."""
    time_zone: str = ""
    """The IANA time zone of a published schedule that names none."""


@dataclass(frozen=True)
class Reading:
    """A conference that was read from a source, with what the reader noticed on the way."""

    programme: Programme
    """The conference."""
    warnings: tuple[Problem, ...] = ()
    """Problems that did not stop the reading."""
    present: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """The folder's tables that the source gave, each with its columns (for `conference`, its settings)."""
