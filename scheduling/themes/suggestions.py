"""Tracks from what talks are about and who wants to hear them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from scheduling.common.wishes import WishColumns
from scheduling.common.wording import listed
from scheduling.demand.matrix import ConflictMatrix
from scheduling.programme import Programme, Talk
from scheduling.themes.grouping import group
from scheduling.themes.similarity import Labels, Similarity
from scheduling.themes.terms import Terms

MOST_TALKS = 3000
"""The most talks that are compared at once. The others wait for the next time."""
_BELONGS = 0.8
"""A talk joins an existing track if it is this share as close to it as the track's own talks are."""


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A suggested track: its name, its talks, and the terms that set them apart."""

    name: str
    talks: tuple[str, ...]
    terms: tuple[str, ...] = ()
    track: str = ""
    """Set when the talks would join a track that exists."""


def suggest_tracks(programme: Programme, session: int, tracks: int | None = None) -> list[Suggestion]:
    """Suggest tracks for the ordinary talks that have none, in multiples of `session` talks.

    A talk that shares no word and no listener with another is left out. `tracks` fixes the number of new tracks.
    """
    ordinary = (talk for talk in programme.talks if talk.kind == "talk")
    talks = sorted(ordinary, key=lambda talk: (bool(talk.track), talk.id))[:MOST_TALKS]
    if not talks or talks[0].track:
        return []
    terms = Terms(talks)
    audiences = ConflictMatrix({talk.id: talk.id for talk in talks}, WishColumns.of(programme.wishes)).chosen
    similarity = Similarity.of_cosines(terms.weights(), audiences)
    free = np.flatnonzero(np.logical_and(similarity.related, [not talk.track for talk in talks]))
    suggestions, free = _joining(programme, talks, similarity, free, session)
    if len(free) < 2:
        return suggestions
    labels = group(similarity.among(free), session, tracks)
    taken = {name.casefold() for track in programme.tracks for name in (track.id, track.name)}
    for label, _ in Counter(labels.tolist()).most_common():
        members = free[labels == label].tolist()
        words = terms.telling(members, 6)
        suggestions.append(Suggestion(_name(words, taken), tuple(talks[m].id for m in members), tuple(words)))
    return suggestions


def _joining(
    programme: Programme, talks: Sequence[Talk], similarity: Similarity, free: Labels, session: int
) -> tuple[list[Suggestion], Labels]:
    """The talks that belong in existing tracks, and those that remain. Too few for a session join the nearest."""
    existing = {track: index for index, track in enumerate(sorted({talk.track for talk in talks} - {""}))}
    if not existing:
        return [], free
    labels = np.array([existing.get(talk.track, -1) for talk in talks])
    closeness = similarity.affinity(labels)
    usual = np.array([np.median(closeness[labels == index, index]) for index in existing.values()])
    best, fit = closeness[free].argmax(axis=1), closeness[free].max(axis=1)
    joins = (usual[best] > 0) & (fit >= _BELONGS * usual[best])
    if (~joins).sum() < session:
        joins = fit > 0
    suggestions = [
        Suggestion(programme.track[track].label, tuple(talks[m].id for m in members), track=track)
        for track, index in existing.items()
        if (members := free[joins & (best == index)].tolist())
    ]
    return suggestions, free[~joins]


def _name(words: Sequence[str], taken: set[str]) -> str:
    stem = listed(words[: 2 if any(" " in word for word in words[:2]) else 3])[:200] if words else "Track"
    stem = stem[0].upper() + stem[1:]
    names = (stem if number == 1 and words else f"{stem} {number}" for number in count(1))
    name = next(name for name in names if name.casefold() not in taken)
    taken.add(name.casefold())
    return name
