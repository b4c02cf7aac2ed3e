"""The words of talks: which talks use which, and which set a group of them apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from scipy.sparse import csr_array

from scheduling.programme import Talk

_FILLER = """about above across after again against all also although among and another any approach are around based
because been before being best between both but can case could did does doing down during each either even every few
first for from further get give given had has have her here him his how however into introduction its just last let like
made make many may method more most much must near need new next nobody non nor not novel now off often once one only
onto other our out over own paper per present problem propose proposed result same session several shall she should show
since some still study such take talk than that the their them then there these they this those three through thus too
toward towards two under until upon use used using very via want was way well were what when where whether which while
who whom whose why will with within without would yet you your das dem den der des die ein eine für mit und von zum zur
avec dans les par pour sur une con del las los para por een het met van voor"""
_WORD = re.compile(r"[^\W\d_]\w+")
_ENDING = re.compile(r"(?<=\w{3})(?:ies|ing|ed|es|(?<![su])s|e|y)$")
_UNSPACED = re.compile(r"[\u3040-\u30ff\u3400-\u9fff]+")
_KEYWORD, _TITLE = 3, 2
_COMMON = 0.6
"""A word in more than this share of the talks tells none apart."""


def _stem(word: str) -> str:
    return _ENDING.sub("", word.casefold())


_IGNORED = frozenset(map(_stem, _FILLER.split()))


def _words(text: str) -> Iterator[tuple[str, str]]:
    """Each as its stem and as written. Scripts without spaces are cut into pairs of characters."""
    for run in _UNSPACED.findall(text):
        yield from ((run[at : at + 2],) * 2 for at in range(len(run) - 1))
    for word in _WORD.findall(_UNSPACED.sub(" ", text)):
        if (len(word) > 2 or word.isupper()) and (stem := _stem(word)) not in _IGNORED:
            yield stem, word.lower() if word.istitle() else word


class Terms:
    """The weighted word stems of some talks' keywords, titles and abstracts."""

    def __init__(self, talks: Sequence[Talk]) -> None:
        self._spellings: dict[str, Counter[str]] = defaultdict(Counter)
        self._counts = [self._count(talk) for talk in talks]
        spread = Counter(stem for counts in self._counts for stem in counts)
        most = max(_COMMON * len(talks), 2)
        self._rarity = {stem: float(np.log((1 + len(talks)) / n)) for stem, n in spread.items() if 1 < n <= most}

    def _count(self, talk: Talk) -> Counter[str]:
        phrases = [(" ".join(map(_stem, word.split())), word) for word in talk.keywords if " " in word.strip()]
        keywords = [*phrases, *_words("; ".join(talk.keywords))]
        counts = Counter[str]()
        for words, weight in ((keywords, _KEYWORD), (_words(talk.title), _TITLE), (_words(talk.abstract), 1)):
            for stem, spelling in words:
                counts[stem] += weight
                self._spellings[stem][spelling] += 1
        return counts

    def weights(self) -> csr_array:
        """TF-IDF, with a row for each talk."""
        column = {stem: index for index, stem in enumerate(self._rarity)}
        rows, columns, values = [], [], []
        for row, counts in enumerate(self._counts):
            for stem, count in counts.items():
                if stem in column:
                    rows.append(row)
                    columns.append(column[stem])
                    values.append(count**0.5 * self._rarity[stem])
        return csr_array((values, (rows, columns)), shape=(len(self._counts), len(column)), dtype=np.float32)

    def telling(self, members: Sequence[int], most: int) -> list[str]:
        """The terms that several of these talks use and few others do, the best first."""
        spread = Counter(stem for member in members for stem in self._counts[member] if stem in self._rarity)

        def score(stem: str) -> float:
            return spread[stem] ** 1.5 * self._rarity[stem] * (1.5 if " " in stem else 1)

        chosen: list[str] = []
        for stem in sorted((stem for stem, n in spread.items() if n > 1), key=lambda stem: (-score(stem), stem)):
            if len(chosen) < most and not any(set(stem.split()) & set(other.split()) for other in chosen):
                chosen.append(stem)
        return [self._spellings[stem].most_common(1)[0][0] for stem in chosen]
