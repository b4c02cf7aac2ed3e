"""Whether a conference gives enough to go by for themed sessions, and for estimating the wishes that are not known."""

from collections import Counter
from itertools import islice
from statistics import median_low

from scheduling.programme import Programme, Talk
from scheduling.themes.words import stems

MOST_TALKS = 4000
"""The most talks that are compared. The similarities of more would take too much memory."""
_FEWEST_TALKS = 4
"""Fewer cannot make two sessions of two."""
_TITLE_WORDS = 2
"""A title with so many telling words counts as text. "Talk 12" has none."""


def has_text(talk: Talk) -> bool:
    """Return whether a talk says what it is about: by an abstract, keywords or a title of several words."""
    if talk.abstract or talk.keywords:
        return True
    return len(list(islice(filter(str.isalpha, stems(talk.title)), _TITLE_WORDS))) == _TITLE_WORDS


def is_paper(talk: Talk) -> bool:
    """Return whether a talk is what sessions are made of: an ordinary one that meets once, in one period."""
    return talk.kind == "talk" and talk.runs * talk.parts == 1 and not talk.spans


def has_texts(programme: Programme) -> bool:
    """Return whether most of the conference's papers have text, and there are neither too few nor too many."""
    papers = list(filter(is_paper, programme.talks))
    sized = len(papers) >= _FEWEST_TALKS and len(programme.talks) <= MOST_TALKS
    return sized and 2 * sum(map(has_text, papers)) > len(papers)


def has_themes(programme: Programme) -> bool:
    """Return whether a solve makes themed sessions by default: talks have text, and some period holds several."""
    periods = [period for period in programme.periods if period.slot_count > 1]
    if not periods or not has_texts(programme):
        return False
    longest = max(periods, key=lambda period: period.end - period.start)
    usual = median_low(talk.length(1, longest) for talk in filter(is_paper, programme.talks))
    return 2 * usual <= longest.end - longest.start


def shows_themes(programme: Programme) -> bool:
    """Return whether a programme is plainly meant to have themed sessions, so that they may be named unasked.

    Abstracts, keywords or the organiser's own similarities show that. Bare titles do only if most share a telling word
    with another, and no one has voted: a list of topics to vote on is arranged by the votes.
    """
    papers = list(filter(is_paper, programme.talks))
    if programme.similarities or 2 * sum(bool(talk.abstract or talk.keywords) for talk in papers) > len(papers):
        return True
    if programme.wishes:
        return False
    titles = [set(filter(str.isalpha, stems(talk.title))) for talk in papers]
    uses = Counter(word for title in titles for word in title)
    return 2 * sum(any(uses[word] > 1 for word in title) for title in titles) > len(papers)
