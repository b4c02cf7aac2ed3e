"""Tracks from what talks are about and who wants to hear them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from scheduling.programme import Programme, Talk
from scheduling.themes.applies import MOST_TALKS, has_text
from scheduling.themes.grouping import Labels, closeness, group
from scheduling.themes.names import suggest_names
from scheduling.themes.talk_similarity import Floats, talk_similarity

_CHANCE = 0.25
"""Similarity up to this much says nothing about a track."""
_BELONGS = 0.8
"""A talk joins an existing track if it is this share as close to it as the track's own talks are."""


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A suggested track: its name, its talks, and other names that would suit them."""

    name: str
    talks: tuple[str, ...]
    terms: tuple[str, ...] = ()
    track: str = ""
    """Set when the talks would join a track that exists."""


def suggest_tracks(programme: Programme, session: int, tracks: int | None = None) -> list[Suggestion]:
    """Suggest tracks for the ordinary talks that have none, in multiples of `session` talks.

    A talk that is like no other is left out. `tracks` fixes the number of new tracks.
    """
    ordinary = (talk for talk in programme.talks if talk.kind == "talk")
    talks = sorted(ordinary, key=lambda talk: (bool(talk.track), talk.id))[:MOST_TALKS]
    if not talks or talks[0].track:
        return []
    ids = [talk.id for talk in talks]
    compared = programme if len(programme.talks) <= MOST_TALKS else replace(programme, talks=tuple(talks))
    similarity = np.maximum(talk_similarity(compared).between(ids, ids) - np.float32(_CHANCE), 0)
    free = np.flatnonzero(np.logical_and(similarity.any(axis=1), [not talk.track for talk in talks]))
    suggestions, free = _joining(programme, talks, similarity, free, session)
    if len(free) < 2:
        return suggestions
    labels = group(similarity[np.ix_(free, free)], session, tracks)
    groups = [[ids[m] for m in free[labels == label]] for label, _ in Counter(labels.tolist()).most_common()]
    taken = {name for track in programme.tracks for name in (track.id, track.name)}
    worded = [[talk for talk in members if has_text(programme.talk[talk])] for members in groups]
    numbered = (name for number in count(1) if (name := f"Track {number}") not in taken)
    for members, names in zip(groups, suggest_names(programme, worded, taken), strict=True):
        suggestions.append(Suggestion(names[0] if names else next(numbered), tuple(members), tuple(names[1:])))
    return suggestions


def _joining(
    programme: Programme, talks: Sequence[Talk], similarity: Floats, free: Labels, session: int
) -> tuple[list[Suggestion], Labels]:
    """The talks that belong in existing tracks, and those that remain. Too few for a session join the nearest."""
    existing = {track: index for index, track in enumerate(sorted({talk.track for talk in talks} - {""}))}
    if not existing:
        return [], free
    labels = np.array([existing.get(talk.track, -1) for talk in talks])
    near = closeness(similarity, labels)
    usual = np.array([np.median(near[labels == index, index]) for index in existing.values()])
    best, fit = near[free].argmax(axis=1), near[free].max(axis=1)
    joins = (usual[best] > 0) & (fit >= _BELONGS * usual[best])
    if (~joins).sum() < session:
        joins = fit > 0
    suggestions = [
        Suggestion(programme.track[track].label, tuple(talks[m].id for m in members), track=track)
        for track, index in existing.items()
        if (members := free[joins & (best == index)].tolist())
    ]
    return suggestions, free[~joins]
