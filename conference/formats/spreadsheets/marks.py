"""The cells of a matrix or a form's grid, as weights or ranks."""

import re
from contextlib import suppress

from conference.formats.problems import quoted
from conference.formats.spreadsheets.draft import Draft
from conference.formats.spreadsheets.vocabulary import is_refusal, nth_choice, plain
from conference.formats.values import integer, loose, yes_no
from scheduling.programme import NEVER

_VETO = re.compile(r"never|veto|niemals|^nie$|keinen_fall|nooit|jamais|nunca")
_KEEN = re.compile(r"must|very|critical|definitely|essential|love|high|sehr|unbedingt|zeker")
_MOST_WORDS = 12


class Marks:
    """The meanings of one sheet's marks. Each word of a scale is asked about once."""

    def __init__(self, holds: str, draft: Draft) -> None:
        self._ranked, self._draft = holds == "rankings", draft
        self._numbers: dict[str, int] = {}
        self._words: set[str] = set()

    def number(self, cell: str) -> int:
        """Return a cell's weight or rank, or 0 for none. Raises ValueError with a sentence."""
        if cell not in self._numbers:
            self._numbers[cell] = self._read(cell)
        return self._numbers[cell]

    def _read(self, cell: str) -> int:
        with suppress(ValueError):
            return int(yes_no(cell))
        if self._ranked and _VETO.search(plain(cell)):
            return NEVER
        if plain(cell) == "ok":
            return 1
        if self._ranked and (rank := nth_choice(cell)):
            return rank
        if not any(map(str.isalpha, cell)) and any(map(str.isdigit, cell)):
            return integer(cell)
        if loose(cell) not in self._words and len(self._words) == _MOST_WORDS:
            raise ValueError(f"{quoted(cell)} is not a tick, a number or one of a few answers on a scale.")
        self._words.add(loose(cell))
        keen, word = (1, 2) if self._ranked else (2, 1), plain(cell)
        leading = re.match(r"\d{1,2}(?=_)", word)
        proposal = leading[0] if leading else 0 if is_refusal(cell) else keen[0] if _KEEN.search(word) else keen[1]
        meaning = "rank, where 1 is best" if self._ranked else "weight as a wish"
        text = f"What is the answer {quoted(cell)} worth? Give its {meaning}, or 0 for none."
        key = f"{'rank' if self._ranked else 'weight'}:{loose(cell)}"
        return integer(self._draft.interview.ask(key, text, str(proposal)))
