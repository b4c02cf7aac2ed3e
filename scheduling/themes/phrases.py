"""The phrases of talks' keywords and titles that could stand in the name of a session or a track.

No part-of-speech tagger is used, so that any language will do. A phrase counts as a noun phrase as far as authors gave
it as a keyword, or as it stands whole between function words and punctuation in the conference's own texts.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from math import log

from scheduling.programme import Talk

Key = tuple[str, ...]
"""A phrase as its words, in lower case and without a plural ending. A hyphen separates words."""

_FUNCTION_WORDS = """a about above according across after again against all along also although among an and another any
are around as at be because been before behind being below best better between beyond both but by can could did do does
doing down during each either enough even ever every few for from further had has have her here him his how however i if
in inside into is it its just less let like made make makes making many may me meets more most much must my near new no
non nor not novel now of off often on once one only onto or other our out over own per same several shall she should
since so some still such than that the their them then there these they this those three through thus to too toward
towards two under until up upon us used uses using versus very via vs was we well were what when where whether which
while who whom whose why will with within without would yet you your
am auf aus bei das dem den der des die durch ein eine einer eines für im ist mit nach oder über um und von vom wie zu
zum zur au aux avec ce dans de du en entre est et la le les ou par pour que qui sur un une al como con del el las los
para por sobre una y ao com da do dos e em na nas nos os uma che dei della delle di gli il nel het met op van voor een
в и из к на о по при с для"""
_VAGUE_WORDS = """analysis application approach aspect based case challenge comparison concept context design
development effect evaluation example experience experiment exploration factor framework future impact implication
improvement influence insight introduction investigation issue lesson level method methodology model need overview paper
people perspective practice problem process research result review role session setting solution strategy study support
survey system talk task technique technology theory thing tool type understanding use user way work
change characteristic complex consideration data difference effective efficient element empirical enhancement feature
form general goal high information interactive item large low outcome pattern property quality relation relationship
scale set size space state structure time value view advance attribute detail interaction practical response year
analyzing analysing assessing building characterizing comparing creating designing developing enabling enhancing
evaluating examining exploring facilitating improving introducing investigating leveraging measuring rethinking
revisiting supporting visualising visualizing barrier benefit limitation opportunity"""
_UNSPACED = "\u30a0-\u30ff\u3400-\u9fff"
_LETTER = rf"(?:[^\W_\u3040-\u309f{_UNSPACED}]|[\u0300-\u036f\u0900-\u0963\u0966-\u0dff])"
_TOKEN = re.compile(rf"[{_UNSPACED}]+|{_LETTER}+(?:[-'’]{_LETTER}+)*|\S")
"""A word, which may have hyphens and combining marks, or else one sign. Hiragana, like signs, ends a phrase."""
_PLURAL = re.compile(r"(?<=\w{3})(?:ies|y)$|(?<=\w\w)(?<![sui])s$")
_MODIFIER = re.compile(
    r"(?:\w{3}(?:ed|ly|ive|ous|able|ible|ical|ual|ial|nal|ral|tal|ful|less|tic|mic|fic|ient)|-(?:\w*ed|\w*en|aware|time|"
    r"scale|level|free|specific|dimensional|world)|['’]s?)$"
)
"""The endings of English adjectives and participles, with which a phrase ends only where a keyword does."""
_LONGEST = 3
"""The most words of a phrase, unless it is a keyword."""
_LONGEST_KEYWORD = 4
_MOST_CHARACTERS = 45
_IN_KEYWORD, _IN_TITLE, _IN_ABSTRACT, _OFTEN_IN_ABSTRACT = 0.9, 1.0, 0.3, 0.65
"""How far a talk is about a phrase that stands in these places."""
_ONE_KEYWORD, _NO_KEYWORD = 0.9, 0.72
"""The soundness of a phrase that is the keyword of one talk, or of none, against that of several talks."""
_EVERYWHERE = 0.22
"""A word is vague at a conference where more than this share of the talks are about it."""
_FEWEST_EVERYWHERE = 10
"""So many talks may be about a word however small the conference is, since they fill only two sessions."""


@lru_cache(maxsize=50_000)
def _folded(word: str) -> str:
    folded = word.casefold().replace("isation", "ization")
    return _PLURAL.sub("", folded.removesuffix("es") if folded.endswith(("sses", "ches", "xes", "iases")) else folded)


_BREAKS = frozenset(_FUNCTION_WORDS.split())
_VAGUE_STEMS = frozenset(map(_folded, _VAGUE_WORDS.split()))


def is_function_word(word: str) -> bool:
    """Return whether a word is an article, a preposition or the like. An acronym such as `IT` is not."""
    return word.casefold() in _BREAKS and not (len(word) > 1 and word.isupper())


def _chunks(text: str) -> Iterator[list[str]]:
    """Yield the stretches of words between function words, numbers and punctuation."""
    chunk: list[str] = []
    for token in _TOKEN.findall(text.lower() if text.isupper() and " " in text else text):
        if len(token) > 1 and not token.isdigit() and not is_function_word(token):
            chunk.append(token)
        elif chunk:
            yield chunk
            chunk = []
    if chunk:
        yield chunk


def _stretches(text: str) -> Iterator[tuple[Key, list[str], bool, bool]]:
    """Yield each stretch of a chunk as its key and words, with whether it starts the chunk and whether it ends it."""
    for chunk in _chunks(text):
        stems = [tuple(map(_folded, word.split("-"))) for word in chunk]
        for start in range(len(chunk)):
            key: Key = ()
            for end in range(start + 1, min(start + _LONGEST_KEYWORD, len(chunk)) + 1):
                key += stems[end - 1]
                yield key, chunk[start:end], start == 0, end == len(chunk)


@dataclass(slots=True)
class Phrase:
    """One phrase, with what the conference's texts say about it."""

    key: Key
    about: dict[str, float] = field(default_factory=dict)
    """How far each talk that uses it is about it, up to 1, by the talk's id."""
    spellings: Counter[str] = field(default_factory=Counter)
    uses: int = 0
    starts: int = 0
    """The uses in which no word leads up to it."""
    ends: int = 0
    """The uses in which no word continues it."""
    as_keyword: int = 0
    """The number of talks that have exactly this keyword."""

    @property
    def text(self) -> str:
        """Its most usual spelling. A lone noun is plural where authors often make it so."""
        usual, count = self.spellings.most_common(1)[0]
        plurals = (text for text, n in self.spellings.most_common() if text.endswith("s") and 3 * n >= count)
        return next(plurals, usual) if len(self.key) == 1 or not usual.endswith("ion") else usual

    @property
    def soundness(self) -> float:
        """How surely it is a whole noun phrase, from 0 to 1."""
        ending, starting = self.ends / (self.uses + 1), self.starts / (self.uses + 1)
        sound = min(1, 2 * ending) * min(1, 0.4 + 2 * starting)
        if self.as_keyword:
            return max(sound, 0.5) * (1 if self.as_keyword > 1 else _ONE_KEYWORD)
        if len(self.key) > _LONGEST or _MODIFIER.search(self.text.casefold()):
            return 0
        starts_with_verb = self.key[0].endswith("ing") and (len(self.key) > 1 or self.ends < 0.75 * self.uses)
        return sound * _NO_KEYWORD * (0.5 if starts_with_verb else 1)


class Phrases:
    """The phrases of some talks' titles and keywords. Abstracts add evidence, but no phrases of their own."""

    def __init__(self, talks: Sequence[Talk]) -> None:
        self._talk_count = len(talks)
        self._phrases: dict[Key, Phrase] = {}
        self._by_talk: dict[str, list[Phrase]] = defaultdict(list)
        for talk in talks:
            self._read_heading(talk.id, talk.title, _IN_TITLE)
            for keyword in talk.keywords:
                self._read_heading(talk.id, keyword, _IN_KEYWORD, is_keyword=True)
        for talk in talks:
            self._read_abstract(talk)

    def _read_heading(self, talk: str, text: str, strength: float, *, is_keyword: bool = False) -> None:
        for key, words, starts, ends in _stretches(text):
            if sum(map(len, words)) > _MOST_CHARACTERS:
                continue
            phrase = self._phrases.get(key) or self._phrases.setdefault(key, Phrase(key))
            if talk not in phrase.about:
                self._by_talk[talk].append(phrase)
            phrase.about[talk] = max(phrase.about.get(talk, 0), strength)
            phrase.as_keyword += is_keyword and " ".join(words).casefold() == text.strip(" .").casefold()
            _count_use(phrase, words, starts, ends)

    def _read_abstract(self, talk: Talk) -> None:
        seen: set[Key] = set()
        for key, words, starts, ends in _stretches(talk.abstract):
            if phrase := self._phrases.get(key):
                strength = _OFTEN_IN_ABSTRACT if key in seen else _IN_ABSTRACT
                phrase.about[talk.id] = max(phrase.about.get(talk.id, 0), strength)
                seen.add(key)
                _count_use(phrase, words, starts, ends)

    def of(self, talks: Sequence[str]) -> list[Phrase]:
        """Return the phrases in the titles and keywords of these talks, in a fixed order."""
        found = {phrase.key: phrase for talk in talks for phrase in self._by_talk.get(talk, ())}
        return [found[key] for key in sorted(found)]

    def matching(self, text: str) -> list[Phrase]:
        """Return the known phrases that occur in a text."""
        return [self._phrases[key] for key, *_ in _stretches(text) if key in self._phrases]

    def rarity(self, phrase: Phrase) -> float:
        """Return the phrase's inverse document frequency, from 0 if every talk is about it to 1 if one is."""
        return log((self._talk_count + 1) / max(sum(phrase.about.values()), 1)) / log(self._talk_count + 1)

    def is_vague(self, phrase: Phrase) -> bool:
        """Return whether each word of a phrase says little, either anywhere or at this conference."""
        most = max(_EVERYWHERE * self._talk_count, _FEWEST_EVERYWHERE)
        words = (self._phrases.get((word,)) for word in phrase.key if word not in _VAGUE_STEMS)
        return all(word and sum(word.about.values()) > most for word in words)


def _count_use(phrase: Phrase, words: list[str], starts: bool, ends: bool) -> None:
    phrase.uses += 1
    phrase.starts += starts
    phrase.ends += ends
    if ends or not phrase.spellings:
        phrase.spellings[" ".join(words)] += 1


@lru_cache(maxsize=2)
def phrases_of(talks: tuple[Talk, ...]) -> Phrases:
    """Return the phrases of these talks, which are cached."""
    return Phrases(talks)
