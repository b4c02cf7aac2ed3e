"""The words of talks, weighted by how well they tell talks apart, and whether a text is in English."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
from scipy.sparse import csr_array

from scheduling.programme import Talk

_ENGLISH = """about above across after again against all also although among and another any are around because been
before being between both but can could did does doing down during each either even every few for from further had has
have her here him his how however into its just many may more most much must near nobody nor not now off often once only
onto other our out over own same several shall she should since some still such than that the their them then there
these they this those through thus too toward towards under until upon very via was were what when where whether which
while who whom whose why will with within without would yet you your"""
_FOREIGN = """aber als auch auf aus bei das dass dem den der des die diese dieser dieses durch ein eine einem einen
einer eines für haben ich ihr ist kann können mit nach nicht noch oder sich sie sind über und vom von welche werden wie
wir wird zum zur aux avec ces cette comme dans elle est être leur les mais nous ont par pas peut pour qui que ses sont
sur une vous como con del entre esta este las los más para pero por sobre sus una uno com dos mais não nas nos são sua
uma alla che dei della delle gli nel nella questo sono aan deze een het hoe naar niet ook van voor wordt zijn att det
och som till jak jest nie oraz się для как это что при или"""
_COMMONPLACE = """approach based best case first get give given introduction last let like made make method need new
next non novel one paper per present problem propose proposed result session show study take talk three two use used
using want way well"""
_WORD = re.compile(r"[^\W\d_][\w\u0300-\u036f\u0900-\u0dff]+")
_ENDING = re.compile(r"(?<=\w{3})(?:ies|ing|ed|es|(?<![su])s|e|y)$")
_UNSPACED = re.compile(r"[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]+")
_NOT_LATIN = re.compile(r"[^\W\d_a-zA-Z\u00c0-\u024f]")
_STEM_LETTERS = 6
"""A stem without digits is cut to this length, which joins the forms of a word in most languages."""
_KEYWORD, _TITLE = 3, 2
"""How many words of the abstract a word of the keywords, and of the title, counts as."""
_REPEATS = 0.6
"""The exponent on a word's count in one talk, so that repeating it adds less and less."""
_COMMON = 0.6
"""A word in more than this share of the talks tells none apart."""
_PROSE_WORDS, _LEAST_ENGLISH = 30, 0.05
"""A text of so many words is not in English unless this share of them are English function words."""

_ENGLISH_WORDS, _FOREIGN_WORDS = frozenset(_ENGLISH.split()), frozenset(_FOREIGN.split())
_IGNORED = frozenset(_ENDING.sub("", word) for word in f"{_ENGLISH} {_COMMONPLACE}".split())


@lru_cache(maxsize=1 << 16)
def _stem(word: str) -> str:
    """Return the stem by which a word is compared, or nothing for one that says nothing of the topic."""
    folded = word.casefold()
    stem = _ENDING.sub("", folded)
    ignored = not word.isupper() and (len(word) < 3 or folded in _FOREIGN_WORDS)
    if ignored or stem in _IGNORED:
        return ""
    return stem if any(map(str.isdigit, stem)) else stem[:_STEM_LETTERS]


def stems(text: str) -> Iterator[str]:
    """Yield the stems of a text's telling words. Scripts without spaces are cut into pairs of characters."""
    for run in _UNSPACED.findall(text):
        yield from (run[at : at + 2] for at in range(len(run) - 1))
    yield from filter(None, map(_stem, _WORD.findall(_UNSPACED.sub(" ", text))))


def word_vectors(talks: Sequence[Talk]) -> csr_array:
    """Return the TF-IDF vectors of the talks' keywords, titles and abstracts, as rows of length 1 or 0."""
    counts = [Counter(stems(talk.abstract)) for talk in talks]
    for talk, counted in zip(talks, counts, strict=True):
        counted.update([*stems("; ".join(talk.keywords))] * _KEYWORD + [*stems(talk.title)] * _TITLE)
    spread, most = Counter(stem for counted in counts for stem in counted), max(_COMMON * len(talks), 2)
    rarity = {stem: math.log((1 + len(talks)) / n) for stem, n in spread.items() if 1 < n <= most}
    column = {stem: number for number, stem in enumerate(rarity)}
    rows, columns, values = list[int](), list[int](), list[float]()
    for row, counted in enumerate(counts):
        weights = {stem: count**_REPEATS * rarity[stem] for stem, count in counted.items() if stem in column}
        length = math.hypot(*weights.values())
        rows += [row] * len(weights)
        columns += map(column.__getitem__, weights)
        values += (weight / length for weight in weights.values())
    return csr_array((values, (rows, columns)), shape=(len(talks), len(column)), dtype=np.float32)


def is_english(text: str) -> bool:
    """Return whether a text seems to be in English. A few words in Latin letters are, unless they say otherwise."""
    words = _WORD.findall(text.casefold())
    if 2 * len(_NOT_LATIN.findall(text)) > sum(map(len, words)):
        return False
    english, foreign = (sum(word in known for word in words) for known in (_ENGLISH_WORDS, _FOREIGN_WORDS))
    return english >= foreign and (len(words) < _PROSE_WORDS or english >= _LEAST_ENGLISH * len(words))
