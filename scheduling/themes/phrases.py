"""The phrases of talks' keywords and titles that could stand in the name of a session or a track.

No part-of-speech tagger is used, so that any language will do. A phrase counts as a noun phrase as far as authors gave
it as a keyword, or as it stands whole between function words and punctuation in the conference's own texts.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise
from math import log

from scheduling.programme import Talk

Key = tuple[str, ...]
"""A phrase as its words, in lower case and without a plural ending. A hyphen separates words."""

_FUNCTION_WORDS = """a about above according across after again against all along also although among an and another any
are around as at be because been before behind being below best better between beyond both but by can could did do does
doing down during each either enough even ever every few for from further get gets getting had has have her here him his
how however i if in inside into is it its just less let like made make makes making many may me meets more most much
must my near new no non nor not novel now of off often on once one only onto or other our out over own per same several
shall she should since so some still such than that the their them then there these they this those three through thus
to too toward towards two under until up upon us used uses using versus very via vs was we well were what when where
whether which while who whom whose why will with within without would yet you your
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
revisiting supporting visualising visualizing barrier benefit limitation opportunity
choice article qualitative quantitative action dataset expert interview participant questionnaire"""
_BEFORE_VERBS = frozenset({"we", "you", "they", "can", "could", "may", "should", "will", "would", "must"})
_UNSPACED = "\u30a0-\u30ff\u3400-\u9fff"
_LETTER = rf"(?:[^\W_\u3040-\u309f{_UNSPACED}]|[\u0300-\u036f\u0900-\u0963\u0966-\u0dff])"
_TOKEN = re.compile(rf"[{_UNSPACED}]+|{_LETTER}+(?:[-'’]{_LETTER}+)*|\S")
"""A word, which may have hyphens and combining marks, or else one sign. Hiragana, like signs, ends a phrase."""
_PLURAL = re.compile(r"(?<=\w\w[^aeiou])(?:ies|y)$|(?<=\w\w)(?<![sui])s$")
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
_ADJECTIVE = 0.6
"""The soundness of a keyword that ends like an adjective, such as `wearable`."""
_OFTEN_PLURAL = 0.3
"""The share of plural uses that makes a name plural."""
_MOST_MINED = 1000
"""Abstracts add no phrases beyond so many talks, whose titles and keywords hold enough."""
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


def _tokens(text: str) -> list[str]:
    return _TOKEN.findall(text.lower() if text.isupper() and " " in text else text)


def _is_word(token: str) -> bool:
    return len(token) > 1 and not token.isdigit()


def _stems(word: str) -> Key:
    return tuple(map(_folded, word.split("-")))


def _chunks(text: str) -> Iterator[list[str]]:
    """Yield the stretches of words between function words, numbers, punctuation and what must be verbs."""
    chunk: list[str] = []
    for before, token in pairwise(["", *_tokens(text)]):
        if _is_word(token) and not is_function_word(token) and before.casefold() not in _BEFORE_VERBS:
            chunk.append(token)
        elif chunk:
            yield chunk
            chunk = []
    if chunk:
        yield chunk


def _stretches(text: str) -> Iterator[tuple[Key, list[str], bool, bool]]:
    """Yield each stretch of a chunk as its key and words, with whether it starts the chunk and whether it ends it."""
    for chunk in _chunks(text):
        stems = list(map(_stems, chunk))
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
    """How often it is written in each way where it ends a phrase."""
    uses: int = 0
    starts: int = 0
    """The uses in which no word leads up to it."""
    ends: int = 0
    """The uses in which no word continues it."""
    as_keyword: int = 0
    """The number of talks that have exactly this keyword."""
    text: str = ""
    """The one of its spellings that suits a name."""

    @property
    def plural_share(self) -> float:
        """The share of its `spellings` that are plural, less where they are too few to tell."""
        plurals = sum(count for text, count in self.spellings.items() if text.endswith("s"))
        return plurals / (self.spellings.total() + 1)

    @property
    def soundness(self) -> float:
        """How surely it is a whole noun phrase, from 0 to 1."""
        ending, starting = self.ends / (self.uses + 1), self.starts / (self.uses + 1)
        sound, modifier = min(1, 2 * ending) * min(1, 0.4 + 2 * starting), _MODIFIER.search(self.text.casefold())
        if self.as_keyword:
            sound = max(sound, 0.8) * (1 if self.as_keyword > 1 else _ONE_KEYWORD)
            return sound * (_ADJECTIVE if modifier else 1)
        if len(self.key) > _LONGEST or modifier:
            return 0
        starts_with_verb = self.key[0].endswith("ing") and (len(self.key) > 1 or self.ends < 0.75 * self.uses)
        return sound * _NO_KEYWORD * (0.5 if starts_with_verb else 1)


class Phrases:
    """The phrases of some talks' titles and keywords, and those that several abstracts make of the same words."""

    def __init__(self, talks: Sequence[Talk]) -> None:
        self._talk_count = len(talks)
        self._phrases: dict[Key, Phrase] = {}
        for talk in talks:
            self._read_heading(talk.id, talk.title, _IN_TITLE)
            for keyword in talk.keywords:
                self._read_keyword(talk.id, keyword.strip(" ."))
        in_headings = set(self._phrases)
        for talk in talks:
            self._read_abstract(talk)
        self._phrases = {key: each for key, each in self._phrases.items() if key in in_headings or len(each.about) > 1}
        for phrase in self:
            phrase.text = _spelling(phrase, self._phrases.get(phrase.key[-1:], phrase))

    def __iter__(self) -> Iterator[Phrase]:
        return iter(self._phrases.values())

    def _phrase(self, key: Key) -> Phrase:
        return self._phrases.get(key) or self._phrases.setdefault(key, Phrase(key))

    def _read_heading(self, talk: str, text: str, strength: float) -> None:
        for key, words, starts, ends in _stretches(text):
            if sum(map(len, words)) <= _MOST_CHARACTERS:
                _count_use(self._phrase(key), talk, strength, words, starts, ends)

    def _read_keyword(self, talk: str, keyword: str) -> None:
        """Read a keyword's parts, and the whole as one phrase even if it has function words: `Internet of Things`."""
        self._read_heading(talk, keyword, _IN_KEYWORD)
        words = _tokens(keyword)
        if not 0 < len(words) <= _LONGEST_KEYWORD or len(keyword) > _MOST_CHARACTERS:
            return
        if all(map(_is_word, words)) and not (is_function_word(words[0]) or is_function_word(words[-1])):
            phrase = self._phrase(tuple(stem for word in words for stem in _stems(word)))
            phrase.as_keyword += 1
            phrase.about[talk] = max(phrase.about.get(talk, 0), _IN_KEYWORD)
            phrase.spellings[" ".join(words)] += 1

    def _read_abstract(self, talk: Talk) -> None:
        seen, may_add = set[Key](), self._talk_count <= _MOST_MINED
        for key, words, starts, ends in _stretches(talk.abstract):
            if key in self._phrases or (may_add and len(words) == 2 and all((w,) in self._phrases for w in key)):
                strength = _OFTEN_IN_ABSTRACT if key in seen else _IN_ABSTRACT
                _count_use(self._phrase(key), talk.id, strength, words, starts, ends)
                seen.add(key)

    def matching(self, text: str) -> list[Phrase]:
        """Return the known phrases that occur in a text."""
        return [self._phrases[key] for key, *_ in _stretches(text) if key in self._phrases]

    def rarity(self, phrase: Phrase) -> float:
        """Return the phrase's inverse document frequency, from 0 if every talk is about it to 1 if one is."""
        return log((self._talk_count + 1) / max(sum(phrase.about.values()), 1)) / log(self._talk_count + 1)

    def telling_words(self, phrase: Phrase) -> list[Phrase]:
        """Return the words of a phrase, without those that say little, either anywhere or at this conference."""
        return [self._telling[word] for word in phrase.key if word in self._telling]

    @cached_property
    def _telling(self) -> dict[str, Phrase]:
        most = max(_EVERYWHERE * self._talk_count, _FEWEST_EVERYWHERE)
        words = (each for each in self if len(each.key) == 1 and each.key[0] not in _VAGUE_STEMS)
        return {each.key[0]: each for each in words if sum(each.about.values()) <= most}

    def names_the_field(self, phrase: Phrase) -> bool:
        """Return whether a phrase is only the conference's own subject, as `river data` is at one about rivers."""
        own_words = (word for word in phrase.key if word not in _VAGUE_STEMS and (word,) in self._phrases)
        return self.is_vague(phrase) and any(own_words)

    def is_vague(self, phrase: Phrase) -> bool:
        """Return whether none of a phrase's words tells anything."""
        return not self.telling_words(phrase)


def _spelling(phrase: Phrase, head: Phrase) -> str:
    """Return a phrase's usual spelling, or its plural if authors write that often, as names of sessions would.

    The uses of its last word, the `head`, tell too whether it is countable. No word is ever inflected here.
    """
    spellings = [text for text, _ in phrase.spellings.most_common()]
    is_activity = len(phrase.key) > 1 and phrase.key[-1].endswith("ion")
    plural = max(phrase.plural_share, head.plural_share) >= _OFTEN_PLURAL and not is_activity
    return next((text for text in spellings if plural and text.endswith("s")), spellings[0])


def _count_use(phrase: Phrase, talk: str, strength: float, words: list[str], starts: bool, ends: bool) -> None:
    phrase.about[talk] = max(phrase.about.get(talk, 0), strength)
    phrase.uses += 1
    phrase.starts += starts
    phrase.ends += ends
    if ends or not phrase.spellings:
        phrase.spellings[" ".join(words)] += ends


@lru_cache(maxsize=2)
def phrases_of(talks: tuple[Talk, ...]) -> Phrases:
    """Return the phrases of these talks, which are cached."""
    return Phrases(talks)
