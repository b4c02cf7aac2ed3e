"""Estimates the wishes of those who did not answer, from the answers of the others and from what talks are about.

They are taken to be like those who answered, but not to want the very same talks: part of each known wish is spread
over the talks nearest to it. That part is large where answers are few, since chance then has much to do with them.
"""

from collections.abc import Collection, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from scheduling.common.wishes import WishColumns
from scheduling.programme import Programme
from scheduling.themes.affinity import Points
from scheduling.themes.applies import has_texts
from scheduling.themes.talk_similarity import (
    TalkSimilarity,
    nth_largest,
    shared_audiences,
    talk_similarity,
)

FEWEST_ANSWERS = 10
"""Nothing is estimated from the wishes of fewer people."""
POINTS_TO_A_CLASH = 10
"""Expected clashes are counted in tenths."""
_WISHES_FOR_HALF = 5
"""Half of each wish is spread where the average talk has at most so many wishers, and less where it has more."""
_MOST_STOOD_FOR = 4
"""In clashes, one answer stands for at most so many people who gave none. Beyond that the talks' texts know better."""
_MOST_PAIRS = 250_000
"""About the most pairs of talks whose clash is priced. Those that are least likely to be wanted together go."""
_BUSY_PEOPLE = 0.5
"""The exponent by which the pairs of someone with many wishes count for less: they will miss some in any timetable."""
_WORTH_SUGGESTING = 1.5
"""The least similarity to a person's choices at which a talk is suggested to them."""


class Turnout(NamedTuple):
    """How many of those who attend have said what they wish for, and how many have not."""

    answered: int
    unanswered: int


def turnout(programme: Programme) -> Turnout:
    """Count the people with a wish, and the others who attend or present. A co-author is not counted on to come."""
    wishes = WishColumns.of(programme.wishes)
    answered = {wishes.people[person] for person in np.flatnonzero(wishes.by_person.counts).tolist()}
    authors = {author for talk in programme.talks for author in talk.authors}
    coming = {person.id for person in programme.people if person.attends} - authors
    coming.update(*(talk.presenters for talk in programme.talks))
    return Turnout(len(answered), len(coming - answered))


class Estimate:
    """What the people who did not answer are expected to wish for. Rows are those of `similarity`."""

    def __init__(self, similarity: TalkSimilarity, people: Turnout) -> None:
        self.similarity, self.turnout = similarity, people

    def audiences(self, demand: Mapping[str, int]) -> dict[str, int]:
        """Return how many of them will want each talk, given how many of those who answered do."""
        wishers = _spreading(self.similarity) @ np.array([demand.get(talk, 0) for talk in self.similarity.talks])
        expected = np.rint(wishers * self.turnout.unanswered / self.turnout.answered).astype(np.int64)
        return dict(zip(self.similarity.talks, expected.tolist(), strict=True))

    @cached_property
    def clashes(self) -> Points:
        """By two talks: how many of them will want both, in `POINTS_TO_A_CLASH`, weighed by the share who answered."""
        chosen, spread = self.similarity.chosen, _spreading(self.similarity)
        shared, choices = shared_audiences(chosen, _BUSY_PEOPLE), chosen.sum(axis=0)
        stood_for = min(self.turnout.unanswered / self.turnout.answered, _MOST_STOOD_FOR)
        # The pairs that busy people lose go to all alike, so that their number stays.
        restored = int(np.square(choices).sum()) / float(shared.sum(dtype=np.float64))
        both = spread @ (spread @ shared).T
        both = (both + both.T) * np.float32(stood_for * restored * POINTS_TO_A_CLASH / 2)
        np.fill_diagonal(both, 0)
        likely = both >= nth_largest(both, 2 * _MOST_PAIRS // len(both))[:, None]
        return np.rint(np.minimum(both * (likely & likely.T), np.iinfo(np.int16).max)).astype(np.int16)


def _spreading(similarity: TalkSimilarity) -> csr_array:
    """Return the matrix that turns wishes into expected ones: each row averages a talk with its nearest talks."""
    near, wishers_of_a_talk = similarity.neighbours, similarity.chosen.nnz / len(similarity.talks)
    sums = near.sum(axis=1)
    shared_out = np.where(sums > 0, _WISHES_FOR_HALF / (_WISHES_FOR_HALF + max(wishers_of_a_talk, _WISHES_FOR_HALF)), 0)
    spread = diags_array(shared_out / np.maximum(sums, 1e-9)) @ near + diags_array(1 - shared_out)
    return csr_array(spread, dtype=np.float32)


def can_estimate(programme: Programme) -> bool:
    """Return whether there is anyone to estimate for, and both answers and texts to do it from."""
    if not programme.wishes or not has_texts(programme):
        return False
    people = turnout(programme)
    return people.answered >= FEWEST_ANSWERS and people.unanswered > 0


def estimate(programme: Programme) -> Estimate | None:
    """Return the estimate for those who did not answer, or None unless one `can_estimate`."""
    if not can_estimate(programme):
        return None
    return _estimate(talk_similarity(programme), turnout(programme))


_estimate = lru_cache(maxsize=1)(Estimate)


def also_liked(similarity: TalkSimilarity, chosen: Collection[str], among: Collection[str], most: int) -> list[str]:
    """Return the talks of `among` that someone who chose these is likeliest to want too, the best first.

    A talk counts as its nearest choice and a little of the others, so that each of a person's interests gets a say.
    """
    own = [talk for talk in chosen if talk in similarity.position]
    others = sorted(talk for talk in among if talk in similarity.position and talk not in chosen)
    if not own or not others:
        return []
    liking = np.sqrt(np.square(np.maximum(similarity.between(others, own), 0)).sum(axis=1))
    wishers = (_spreading(similarity) @ similarity.chosen.sum(axis=1))[similarity.rows(others)]
    order = np.argsort(-liking * np.sqrt(1 + wishers), kind="stable")
    return [others[row] for row in order[liking[order] >= _WORTH_SUGGESTING][:most]]
