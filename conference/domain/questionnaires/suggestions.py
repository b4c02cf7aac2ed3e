"""Suggests further talks to a delegate who has marked some."""

import time
from collections.abc import Collection, Sequence
from functools import lru_cache
from uuid import UUID

from conference.domain.questionnaires.questions import Choice
from conference.models import Conference
from conference.storage.programmes import cached_programme
from scheduling.themes.applies import has_texts
from scheduling.themes.talk_similarity import TalkSimilarity, talk_similarity
from scheduling.themes.unanswered import also_liked

_MOST = 5
_KEPT_SECONDS = 300
"""How long a similarity serves. Every answer changes it a little, and while they pour in it must not be made anew."""


def suggested_talks(conference: Conference, offered: Sequence[Choice], wished: Collection[str]) -> list[Choice]:
    """Return the few talks on offer that someone with these wishes is likeliest to want too, the best first."""
    if not wished or not (similarity := _similarity(conference, conference.uuid, time.time() // _KEPT_SECONDS)):
        return []
    choices = {choice.talk: choice for choice in offered}
    return [choices[talk] for talk in also_liked(similarity, choices.keys() & wished, choices, _MOST)]


@lru_cache(maxsize=2)
def _similarity(conference: Conference, identity: UUID, stretch_of_time: float) -> TalkSimilarity | None:
    """Return the similarity of talks that have text. The identity is part of the key since primary keys are reused."""
    has_any = has_texts(cached_programme(conference, wishes=False))
    return talk_similarity(cached_programme(conference)) if has_any else None
