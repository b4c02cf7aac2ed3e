"""The pairs of papers that are alike enough to belong in one session, with whole points for how much."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from scheduling.programme import Programme
from scheduling.themes.applies import is_paper
from scheduling.themes.talk_similarity import TalkSimilarity, nth_largest, talk_similarity

Points = NDArray[np.int16]
"""Whole points for each two talks, symmetric, with the rows and columns of `TalkSimilarity`."""

_CHANCE = 0.5
"""Talks that are no more similar than this get no points."""
_POINTS_TO_A_DEVIATION = 5
_MOST_PARTNERS = 40
"""A pair gets points only if one of the two has the other among so many of its nearest papers."""


def affinity(programme: Programme, *, across_tracks: bool) -> Points:
    """Return the points of each two papers. Unless `across_tracks`, papers of two different tracks have none."""
    similarity = talk_similarity(programme)
    talks = [programme.talk[talk] for talk in similarity.talks]
    tracks = tuple(("" if across_tracks else talk.track) if is_paper(talk) else None for talk in talks)
    return _affinity(similarity, tracks)


@lru_cache(maxsize=2)
def _affinity(similarity: TalkSimilarity, tracks: tuple[str | None, ...]) -> Points:
    """Work out `affinity`. A track of None stands for a talk that is no paper."""
    paper, tracked = np.array([track is not None for track in tracks], bool), np.array(list(map(bool, tracks)), bool)
    track = np.unique([track or "" for track in tracks], return_inverse=True)[1]
    allowed = np.outer(paper, paper) & ((track[:, None] == track) | ~np.outer(tracked, tracked))
    above = np.maximum(similarity.matrix - np.float32(_CHANCE), 0) * allowed
    near = above >= nth_largest(above, _MOST_PARTNERS)[:, None]
    return np.rint(above * (near | near.T) * _POINTS_TO_A_DEVIATION).astype(np.int16)
