"""Splitting a header such as `PaperTitle`, `start_time` or `Speaker2` into words, and those into concepts."""

import re
from dataclasses import dataclass
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from conference.formats.spreadsheets.guessing.lexicon import CONCEPTS, FILLERS
from conference.formats.spreadsheets.vocabulary import plain

_LONGEST = 300
_BOUNDARY = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[^\W\d])(?=\d)|(?<=\d)(?=[^\W\d])")
_ONE_WORD = re.compile(r"e[- _](?:mail|post)|add[- ]on|key[ _]word|you ?tube|linked ?in|git ?hub|wait[- _]list", re.I)
_ASIDE = re.compile(r"\(([^()]*)\)")
_TELLING_ASIDES = frozenset({"date", "time", "email", "id", "first", "last"})
_PLAIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "æ": "ae", "œ": "oe"})
_PLURAL_ENDINGS = ("", "s", "es", "en", "n", "e", "innen")
_SHORTEST_PART = 3
_SHORTEST_LONE_PART = 5
_SHORTEST_MISSPELT = 7
_SPELT_OUT = [word for word in CONCEPTS if len(word) >= _SHORTEST_MISSPELT]


@dataclass(frozen=True)
class Header:
    """What the words of a header say."""

    text: str
    concepts: frozenset[str]
    unknown: int
    """How many of its words are neither in the lexicon nor fillers."""
    number: int | None
    """The 2 of `Speaker 2`."""

    @property
    def is_plain(self) -> bool:
        """Whether it consists of known words alone."""
        return bool(self.concepts) and not self.unknown

    def has(self, *concepts: str) -> bool:
        """Say whether it has any of these concepts."""
        return not self.concepts.isdisjoint(concepts)


@lru_cache(maxsize=4096)
def understood(text: str) -> Header:
    """Return a header's meaning. A remark in brackets counts only if it says what form the cells have."""
    short = _ONE_WORD.sub(lambda match: re.sub(r"[\W_]", "", match[0]).lower(), text[:_LONGEST])
    short = re.sub(r"#|\b[nN][°º]", " id ", short)
    words = _words(_ASIDE.sub(" ", short))
    concepts: set[str] = set()
    unknown, number = 0, None
    for word in words:
        if word.isdecimal():
            number = int(word)
        elif word not in FILLERS:
            found, is_whole = _concepts_of(word)
            concepts |= found
            unknown += not is_whole
    for aside in _ASIDE.findall(short):
        if len(within := _words(aside)) == 1:
            concepts |= _known(within[0]) & _TELLING_ASIDES
    if len(words) > 1 and len(words[-1]) == 1 and words[-1].isalpha() and short[-2:-1] == " ":
        # The letter of `Hall A` tells it from `Hall B`.
        unknown += words[-1] in FILLERS
    return Header(text, frozenset(concepts), unknown, number)


def qualifier(text: str) -> str:
    """Return a header without its word for a field of a talk: the `Hall A` of `Hall A title` and `Hall A_Speaker`."""
    words = re.split(r"[\s_:]+", text)
    return " ".join(word for word in words if not understood(word).has("title", "presenter", "name")).strip(" -–")


def _words(text: str) -> list[str]:
    return [word for word in plain(_BOUNDARY.sub(" ", text)).translate(_PLAIN_LETTERS).split("_") if word]


def _known(word: str) -> frozenset[str]:
    """Return the concepts of a word or of its singular."""
    for ending in _PLURAL_ENDINGS:
        stem = word.removesuffix(ending)
        if stem in CONCEPTS and (ending in ("", "s") or len(stem) > _SHORTEST_PART):
            return CONCEPTS[stem]
    return frozenset()


@lru_cache(maxsize=4096)
def _concepts_of(word: str) -> tuple[frozenset[str], bool]:
    """Return the concepts in a word, which may be a compound or misspelt, and whether they account for all of it."""
    if found := _known(word):
        return found, True
    cuts = [(word[:at], word[at:]) for at in range(2, min(len(word), 30) - 1)]
    for head, tail in cuts:
        parts = [part for part in (head, tail) if len(part) >= _SHORTEST_PART or part in ("id", "nr", "co")]
        if len(parts) == 2 and all(_known(part) or part in FILLERS for part in parts):
            return _known(head) | _known(tail), True
    if len(word) >= _SHORTEST_MISSPELT and (
        near := process.extractOne(word, _SPELT_OUT, scorer=OSA.distance, score_cutoff=1)
    ):
        return CONCEPTS[near[0]], True
    # The last part of a German or Dutch compound says what the thing is.
    tails = (_known(tail) for head, tail in cuts if len(tail) >= _SHORTEST_LONE_PART and len(head) > _SHORTEST_PART)
    return next(filter(None, tails), frozenset()), False
