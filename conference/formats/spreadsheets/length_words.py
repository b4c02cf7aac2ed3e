"""Lengths that are given in words, such as `Half day`."""

import re
from typing import NamedTuple

from conference.formats.spreadsheets.vocabulary import plain

_LONGEST_CELL = 40
_DAY = "(?:day|tag|tags|tagig|dag|jour|journee|dia|giornata)"


class WordedLength(NamedTuple):
    """What a length in words probably means."""

    minutes: int
    spans: bool = False
    """Whether it is a part of a day, and so goes on after the day's breaks."""


_MEANINGS = {
    rf"(?:an?_|1_)?(?:half(?:_a)?|halb(?:er)?|halve|demi|medio|meio|mezza|1_?2|0_5)_?{_DAY}s?": WordedLength(180, True),
    r"morning|afternoon|evening|vormittag|nachmittag|dagdeel": WordedLength(180, True),
    rf"(?:(?:a|1|one|full|whole|all|ganz|ganzer|hele)_?)*{_DAY}(?:_(?:entiere|completo|intera))?": WordedLength(
        360, True
    ),
    r"half_(?:an_)?hour": WordedLength(30),
    r"(?:an_|one_)?hour": WordedLength(60),
    r"two_hours": WordedLength(120),
    r"three_hours": WordedLength(180),
}


def worded_length(cell: str) -> WordedLength | None:
    """Return the length to propose for a cell, or None if it is no length in words."""
    words = plain(cell.replace("½", "half ")) if len(cell) <= _LONGEST_CELL else ""
    return next((length for pattern, length in _MEANINGS.items() if re.fullmatch(pattern, words)), None)
