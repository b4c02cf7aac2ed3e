"""The terms of a conference's field: the phrases that could name a session, and how far each talk is about them."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from scheduling.programme import Programme
from scheduling.themes.meaning import digest, unit_vectors, vectors_of
from scheduling.themes.phrases import Phrase, Phrases, phrases_of
from scheduling.themes.talk_similarity import Floats

_LONE_WORD = (0.62, 0.8, 0.9)
"""The worth of a single word against a phrase, where it is the keyword of no talk, of one, and of several."""
_LEARNED = 10
"""A word of so many letters, such as `neuroscience`, counts as the keyword of one more talk."""
_KINDS_OF_PAPER = frozenset({"stud", "method", "approach", "framework", "task", "survey", "review", "experiment"})
_KIND_OF_PAPER = 0.3
"""The worth of a phrase that ends in one of these stems, and so tells how work was done and not what it is about."""
_FEW_USERS = (0.55, 0.8, 0.93, 1.0)
"""The worth of a phrase that one talk uses, or two, three or more. One author's coinage is no term of the field."""
_LONG = 0.9
"""The worth of a phrase for each telling word beyond the second, since each narrows it."""
_VAGUE, _VAGUE_KEYWORD = 0.15, 0.7
"""The worth of a phrase without a telling word, and of one that is a keyword even so, such as `user experience`."""
_COMMON = 0.55
"""Up to this rarity such a keyword names the whole conference, and not one session."""
_EMBEDDED_TO_A_TALK, _FEWEST_EMBEDDED, _MOST_EMBEDDED = 3, 200, 2000
"""How many of the best terms the sentence model reads. Three cost much less than one abstract."""
_NEAR = 80
"""How many terms are weighed for one group of talks."""
_BY_ITS_WORDS = 0.7
"""How far a talk is about a phrase whose telling words it uses apart, against one that it uses whole."""
_UNRELATED, _RELATED = 0.5, 4.0
"""The standard deviations of closeness in meaning at which a talk begins to be about a term, and is wholly so."""
_MEANING = 0.6
"""The share of meaning in how far a talk is about a term. The rest is the use of its words."""
_WITHOUT_MEANING = 0.6
"""What the use of its words counts for where the model has read the talk, but not the term."""


class Term(NamedTuple):
    """A phrase that could stand in a name."""

    phrase: Phrase
    worth: float
    """How well it would do as a name, whatever it covers, from 0 to 1."""

    @property
    def passage(self) -> str:
        """What the sentence model is given of it."""
        return self.phrase.text.casefold()


def _public_phrases(programme: Programme) -> Phrases:
    return phrases_of(tuple(talk for talk in programme.talks if talk.public))


@lru_cache(maxsize=2)
def _terms(phrases: Phrases) -> list[Term]:
    """Return the phrases that are worth anything as names, the best first."""
    terms = (Term(phrase, _worth(phrases, phrase)) for phrase in phrases)
    return sorted((term for term in terms if term.worth), key=lambda term: (-term.worth, term.phrase.key))


def _worth(phrases: Phrases, phrase: Phrase) -> float:
    worth = phrase.soundness * _FEW_USERS[min(len(phrase.about), len(_FEW_USERS)) - 1]
    if len(phrase.key) == 1:
        worth *= _LONE_WORD[min(phrase.as_keyword + (len(phrase.key[0]) >= _LEARNED), len(_LONE_WORD) - 1)]
    if phrase.key[-1] in _KINDS_OF_PAPER:
        worth *= _KIND_OF_PAPER
    if not (telling := len(phrases.telling_words(phrase))):
        is_term = phrase.as_keyword > 1 and len(phrase.key) > 1 and phrases.rarity(phrase) > _COMMON
        return worth * (_VAGUE_KEYWORD if is_term and not phrases.names_the_field(phrase) else _VAGUE)
    return worth * _LONG ** max(telling - 2, 0)


def term_passages(programme: Programme) -> dict[str, str]:
    """Return the terms that the sentence model should read, by the keys of their embeddings."""
    most = min(max(_EMBEDDED_TO_A_TALK * len(programme.talks), _FEWEST_EMBEDDED), _MOST_EMBEDDED)
    return {digest([term.passage]): term.passage for term in _terms(_public_phrases(programme))[:most]}


class Terms:
    """The terms of a programme's public talks.

    Attributes:
        terms: The terms, the best first. The methods name one by its position here.
    """

    def __init__(self, programme: Programme) -> None:
        self._phrases = _public_phrases(programme)
        self.terms = _terms(self._phrases)
        self._used: dict[str, dict[int, float]] = {}
        for row, term in enumerate(self.terms):
            for talk, strength in term.phrase.about.items():
                self._used.setdefault(talk, {})[row] = strength
        known = dict(programme.embeddings)
        of_terms = (known.get(digest([term.passage])) for term in self.terms[: _MOST_EMBEDDED if known else 0])
        terms = {row: vector for row, vector in enumerate(of_terms) if vector}
        talks = {t.id: v for t, v in zip(programme.talks, vectors_of(programme, programme.talks), strict=True) if v}
        self._row = {row: at for at, row in enumerate(terms)} if len(talks) > 2 else {}
        self._column = {talk: at for at, talk in enumerate(talks)} if self._row else {}
        self._close = _closeness(list(terms.values()), list(talks.values())) if self._row else np.zeros((0, 0))

    def near(self, group: Sequence[str]) -> list[int]:
        """Return the most promising of the terms that the talks use, by a quick estimate of worth and cover."""
        used = defaultdict[int, float](float)
        for talk in group:
            for row, strength in self._used.get(talk, {}).items():
                used[row] += strength
        close = self._close[:, [self._column[talk] for talk in group if talk in self._column]].sum(axis=1).tolist()

        def promise(row: int) -> float:
            return self.terms[row].worth * (used[row] + (close[self._row[row]] if row in self._row else 0))

        return sorted(sorted(used, key=promise, reverse=True)[:_NEAR])

    def uses(self, row: int, group: Sequence[str]) -> Floats:
        """Return how far each of the talks uses a term's words, from 0 to 1."""
        phrase = self.terms[row].phrase
        words = self._phrases.telling_words(phrase)
        apart = [_BY_ITS_WORDS * min((word.about.get(talk, 0) for word in words), default=0) for talk in group]
        return np.maximum([phrase.about.get(talk, 0) for talk in group], apart, dtype=np.float32)

    def covers(self, row: int, group: Sequence[str], uses: Floats) -> Floats:
        """Return how far each of the talks is about a term, from 0 to 1, given what `uses` says of them."""
        covers, read = uses.copy(), [at for at, talk in enumerate(group) if talk in self._column]
        if row in self._row:
            close = self._close[self._row[row], [self._column[group[at]] for at in read]]
            covers[read] = _MEANING * close + (1 - _MEANING) * uses[read]
        else:
            covers[read] *= _WITHOUT_MEANING
        return covers


def _closeness(terms: Sequence[bytes], talks: Sequence[bytes]) -> Floats:
    """Return how close in meaning each term is to each talk, from 0 to 1, apart from what all the talks share."""
    cosines = unit_vectors(terms) @ unit_vectors(talks, centred=True).T
    deviations = cosines / max(float(cosines.std()), 1e-9)
    return np.clip((deviations - _UNRELATED) / (_RELATED - _UNRELATED), 0, 1).astype(np.float32)
