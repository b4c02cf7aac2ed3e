"""What is wrong with a file, and where."""

from collections.abc import Collection
from dataclasses import dataclass

from rapidfuzz import fuzz, process

from conference.formats.limits import MAX_PROBLEMS
from scheduling.reading import FormatError, Problem

__all__ = ["UNUSED", "FormatError", "Problem", "Problems", "quoted", "refusal", "suggestion"]

UNUSED = "unused:"
"""With the file's name after it, the `option` of a warning about unused columns, and the key of their question."""


@dataclass(frozen=True, slots=True)
class _Rest(Problem):
    count: int = 0


def refusal(message: str, file: str = "", row: int | None = None, option: str = "") -> FormatError:
    return FormatError([Problem(message, file, row, option=option)])


class Problems:
    """Collects problems, and only counts those beyond what anyone would read."""

    def __init__(self) -> None:
        self._found: list[Problem] = []
        self._more = 0

    def __bool__(self) -> bool:
        return bool(self._found)

    def add(self, problem: Problem) -> None:
        if isinstance(problem, _Rest):
            self._more += problem.count
        elif len(self._found) < MAX_PROBLEMS:
            self._found.append(problem)
        else:
            self._more += 1

    def listed(self) -> tuple[Problem, ...]:
        found = sorted(self._found, key=lambda problem: (problem.file, problem.row or 0))
        rest = _Rest(f"There are {self._more:,} more like these.", count=self._more)
        return (*found, rest) if self._more else tuple(found)

    def raise_any(self) -> None:
        if self:
            raise FormatError(self.listed())


def quoted(text: str) -> str:
    shown = text if len(text) <= 60 else text[:59] + "…"
    return '"' + "".join(letter if letter.isprintable() else " " for letter in shown) + '"'


def suggestion(text: str, known: Collection[str]) -> str:
    """A sentence that offers the nearest known word, with a space before it, or nothing."""
    match = process.extractOne(text, list(known), scorer=fuzz.ratio, processor=str.casefold, score_cutoff=65)
    return f" Did you mean {quoted(match[0])}?" if match else ""
