"""Finds talks by the way that a form's options spell them."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from rapidfuzz import fuzz, process

from conference.formats.values import loose
from scheduling.programme import Talk

_SEPARATOR = re.compile(r"([;,\n])")
_MARKS = str.maketrans("‘’“”–—", "''\"\"--")
_NUMBERED = re.compile(r"0*(\d+) ?[.):-]|[^\W\d]+[ _]?0*(\d+)(?:$|[.:]| [-–])")
_MOST_FRAGMENTS = 20


class Piece(NamedTuple):
    """A stretch of a cell of several options."""

    text: str
    talks: tuple[str, ...]
    """Those that it names exactly."""


def spelling(text: str) -> tuple[str, ...]:
    """Return a title's stretches between separators, without case, stray spaces, curly quotes or a full stop."""
    return tuple(filter(None, map(_folded, _SEPARATOR.split(text)[::2])))


def _folded(fragment: str) -> str:
    return loose(fragment).translate(_MARKS).rstrip(".!") or loose(fragment)


class Titles:
    """The conference's talks, to be found by id or title."""

    def __init__(self, talks: Iterable[Talk]) -> None:
        self.labels = {talk.id: talk.label for talk in talks}
        titled: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for talk, label in self.labels.items():
            titled[spelling(label)].append(talk)
        self._talks = {spelling(talk): (talk,) for talk in self.labels} | {k: tuple(v) for k, v in titled.items()}
        self._longest = min(max(map(len, self._talks), default=1), _MOST_FRAGMENTS)

    def exact(self, text: str) -> tuple[str, ...]:
        """Return the talks with this id or title. A bare number also finds `Workshop 3` and `3. Pottery`."""
        found = (text,) if text in self.labels else self._talks.get(spelling(text), ())
        return found or (self._numbered.get(loose(text), ()) if text[:1].isdecimal() else ())

    @cached_property
    def _numbered(self) -> dict[str, tuple[str, ...]]:
        numbered: dict[str, tuple[str, ...]] = defaultdict(tuple)
        for talk, label in self.labels.items():
            if match := _NUMBERED.match(label) or _NUMBERED.match(talk):
                numbered[match[1] or match[2]] += (talk,)
        return numbered

    def near(self, text: str, limit: int = 3) -> list[str]:
        """Return talks whose title the text misspells, shortens or adds to. `Workshop 1` is not near `Workshop 2`."""
        folded = _folded(text[:500])
        numbers = set(re.findall(r"\d+", folded))
        found = []
        for label, _, talk in process.extract(folded, self._folded, scorer=fuzz.WRatio, score_cutoff=80, limit=10):
            others = set(re.findall(r"\d+", label))
            shorter, longer = sorted((folded, label), key=len)
            within = len(shorter) >= 8 and fuzz.partial_ratio(shorter, longer) >= 95
            if (within or fuzz.ratio(folded, label) >= 80) and (numbers <= others or others <= numbers):
                found.append(talk)
        return sorted(found, key=lambda talk: -fuzz.ratio(folded, self._folded[talk]))[:limit]

    @cached_property
    def _folded(self) -> dict[str, str]:
        return {talk: _folded(label) for talk, label in self.labels.items()}

    def pieces(self, cell: str) -> list[Piece]:
        """Cut a cell of several options so that known titles cover as much as they can, in the fewest pieces.

        Each stretch that no title covers stays in one piece, since its separators may be part of an option.
        """
        parts = _SEPARATOR.split(cell)
        places = [at for at in range(0, len(parts), 2) if parts[at].strip()]
        words = [_folded(parts[at]) for at in places]
        # From each fragment on: fragments left uncovered, titles used, and where the first step ends.
        best = [(0, 0, 0)] * (len(words) + 1)
        for start in reversed(range(len(words))):
            steps = [(best[start + 1][0] + 1, best[start + 1][1], -start - 1)]
            for end in range(start + 1, min(start + self._longest, len(words)) + 1):
                if tuple(words[start:end]) in self._talks:
                    steps.append((best[end][0], best[end][1] + 1, -end))
            best[start] = min(steps)
        spans: list[tuple[int, int, tuple[str, ...]]] = []
        start = 0
        while start < len(words):
            end = -best[start][2]
            talks = self._talks.get(tuple(words[start:end]), ())
            first = spans.pop()[0] if not talks and spans and not spans[-1][2] else start
            spans.append((first, end, talks))
            start = end
        return [Piece("".join(parts[places[a] : places[b - 1] + 1]).strip(), talks) for a, b, talks in spans]
