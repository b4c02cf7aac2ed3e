"""Names for groups of talks, such as sessions and tracks, from the terms that their authors use.

A name is one phrase, or two joined by "and". The best covers most of the group's talks and few others.
"""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import combinations, count
from typing import NamedTuple

import numpy as np

from scheduling.programme import Programme, Talk
from scheduling.themes.phrases import Phrase
from scheduling.themes.talk_similarity import Floats
from scheduling.themes.terms import Terms

ALTERNATIVES = 5
"""The most names that are offered for a group."""
_PAIRED = 18
"""How many of a group's best phrases are tried in pairs."""
_SECOND_PHRASE = 0.8
"""The worth of a name with two phrases, against one phrase that covers as much."""
_LOPSIDED, _OWN_TALK = 0.85, 0.25
"""The worth of two phrases of which one adds a single talk or none, and the lead by which a talk is a phrase's own."""
_REPEATED = 0.85
"""The worth of a name with a phrase that is in another group's name."""
_ONE_TALK, _ONE_USER = 0.6, 0.72
"""The worth of a phrase that only one of the group's talks is about, and of one whose words only one uses."""
_SPECIFICITY = 0.18
"""The exponent on the share of a phrase's talks that are in the group."""
_DOUBT = 2
"""Counts as further talks outside the group, so that a term of the field beats one author's own coinage."""
_FRAGMENT = 0.6
"""The worth of a phrase that is part of a better one."""
_MOSTLY = 0.75
"""The share of a phrase's uses that a longer one must account for, to make it a fragment."""
_LONG_NAME = 48
"""The number of characters beyond which a name loses worth."""
_SURE = 0.12
"""Below this score a name is mostly a piece of one or two titles."""
_CONJUNCTIONS = ("and", "und", "et", "y", "e", "и")


class _Candidate(NamedTuple):
    """A phrase as a name for one group: how far it covers each talk, and what it is worth for each that it covers."""

    phrase: Phrase
    covers: Floats
    worth: float


class _Name(NamedTuple):
    score: float
    phrases: tuple[Phrase, ...]

    @property
    def keys(self) -> frozenset[str]:
        """Its phrases without their spaces, so that `crowd sourcing` is the same as `crowdsourcing`."""
        return frozenset("".join(phrase.key) for phrase in self.phrases)


def suggest_names(
    programme: Programme, groups: Sequence[Sequence[str]], taken: Collection[str] = (), *, only_sure: bool = False
) -> list[list[str]]:
    """Return a few names for each group of talk ids, the best first. A group without any usable phrase gets none.

    The first names differ from each other and from those `taken`: where two groups want one name, it goes to the one
    that it suits better. With `only_sure`, a group whose talks share too little gets none either.
    """
    terms, conjunction = Terms(programme), _conjunction(programme.talks)
    ranked = [_ranked(terms, group) for group in groups]
    if only_sure:
        ranked = [names if names and names[0].score >= _SURE else [] for names in ranked]
    used, used_keys = {name.casefold() for name in taken}, set[frozenset[str]]()
    suggestions: list[list[str]] = [[] for _ in groups]
    for index in sorted(range(len(groups)), key=lambda index: -ranked[index][0].score if ranked[index] else 0):
        heard = frozenset[str]().union(*used_keys)
        fresh_first = sorted(ranked[index], key=lambda name: -name.score * (_REPEATED if name.keys & heard else 1))
        spelt = ((name, _spelt(name, conjunction)) for name in fresh_first)
        free = [name for name, text in spelt if text.casefold() not in used and name.keys not in used_keys]
        if free:
            suggestions[index] = [_spelt(name, conjunction) for name in _varied(free)]
            used_keys.add(free[0].keys)
        elif ranked[index]:
            numbered = (f"{_spelt(ranked[index][0], conjunction)} {number}" for number in count(2))
            suggestions[index] = [next(text for text in numbered if text.casefold() not in used)]
        used.update(text.casefold() for text in suggestions[index][:1])
    return suggestions


def _ranked(terms: Terms, group: Sequence[str]) -> list[_Name]:
    """Return the possible names of a group, the best first."""
    candidates = [_candidate(terms, row, group) for row in terms.near(group)]
    best = _strongest(candidates, 3 * _PAIRED)
    best = _strongest([each._replace(worth=each.worth * _wholeness(each, best)) for each in best], _PAIRED)
    names = [_Name(each.worth * each.covers.mean(), (each.phrase,)) for each in best]
    for first, second in combinations(best, 2):
        if _overlap(first.phrase, second.phrase):
            continue
        covered = float(np.maximum(first.covers, second.covers).sum()) / len(group) * _balance(first, second)
        # The geometric mean, so that a good phrase cannot carry a poor one.
        score = _SECOND_PHRASE * covered * (first.worth * second.worth) ** 0.5
        length = len(first.phrase.text) + len(second.phrase.text)
        names.append(_Name(score * min(1, _LONG_NAME / length), (first.phrase, second.phrase)))
    return sorted(names, key=lambda name: -name.score)


def _candidate(terms: Terms, row: int, group: Sequence[str]) -> _Candidate:
    phrase, worth = terms.terms[row]
    uses = terms.uses(row, group)
    covers = terms.covers(row, group, uses)
    inside = sum(phrase.about.get(talk, 0) for talk in group)
    worth *= ((inside + 1) / (sum(phrase.about.values()) + _DOUBT)) ** _SPECIFICITY
    return _Candidate(phrase, covers, worth * _support(covers, _ONE_TALK) * _support(uses, _ONE_USER))


def _support(shares: Floats, least: float) -> float:
    """Return from `least`, if all of the shares lie with one talk, to 1, if the other talks have a whole one."""
    return least + (1 - least) * min(1, float(shares.sum() - shares.max()))


def _balance(first: _Candidate, second: _Candidate) -> float:
    """Return less than 1 for two phrases unless each has several talks that it covers better than the other does."""
    leads = sorted((first.covers - second.covers).tolist())
    own = min(leads[-2], -leads[1]) if len(leads) >= 4 else min(leads[-1], -leads[0])
    return _LOPSIDED + (1 - _LOPSIDED) * min(max(own / _OWN_TALK, 0), 1)


def _strongest(candidates: list[_Candidate], most: int) -> list[_Candidate]:
    return sorted(candidates, key=lambda each: -each.worth * each.covers.sum())[:most]


def _wholeness(candidate: _Candidate, others: list[_Candidate]) -> float:
    """Return less than 1 for a phrase that the group mostly uses within a longer one, as `learning` may be."""
    words, covered = set(candidate.phrase.key), candidate.covers.sum()
    longer = (other for other in others if words < set(other.phrase.key) and other.covers.sum() > 1)
    return _FRAGMENT if any(other.covers.sum() >= _MOSTLY * covered for other in longer) else 1


def _overlap(first: Phrase, second: Phrase) -> bool:
    """Return whether two phrases would repeat each other, by a word or as an acronym and its meaning."""
    roots = [{word[:4] for word in phrase.key} for phrase in (first, second)]
    initials = ["".join(word[0] for word in phrase.key) for phrase in (first, second)]
    return bool(roots[0] & roots[1]) or initials[0] in second.key or initials[1] in first.key


def _varied(names: list[_Name]) -> list[_Name]:
    """Return the best few names, in which no phrase comes more than twice."""
    chosen, uses = list[_Name](), Counter[str]()
    for name in names:
        if len(chosen) < ALTERNATIVES and all(uses[key] < 2 for key in name.keys):
            chosen.append(name)
            uses.update(name.keys)
    return chosen


def _conjunction(talks: Sequence[Talk]) -> str:
    """Return the word for "and" in the language that most of the talks are in, or `&` if that is unknown."""
    text = " ".join(f" {talk.title} {talk.abstract[:300]} " for talk in talks).casefold()
    counts = {word: text.count(f" {word} ") for word in _CONJUNCTIONS}
    if not any(counts.values()):
        return "and" if text.isascii() else "&"
    return max(counts, key=counts.__getitem__)


def _spelt(name: _Name, conjunction: str) -> str:
    """Write a name: in title case if it is English, and otherwise as the authors do."""
    texts = [phrase.text for phrase in name.phrases]
    if conjunction == "and":
        texts = [re.sub(r"(?<![\w'’])[^\W\d_]\w*", _capitalised, text) for text in texts]
    text = f" {conjunction} ".join(texts)
    return text[0].upper() + text[1:] if re.split(r"\W", text)[0].islower() else text


def _capitalised(match: re.Match[str]) -> str:
    """Capitalise a word, unless it has capitals of its own as `mHealth` does, or joins a compound as `of` does."""
    word = match[0]
    return word.capitalize() if word.islower() and word not in ("of", "in", "the", "to", "and") else word
