"""Suggests tracks for the talks that have none."""

from functools import lru_cache
from typing import TYPE_CHECKING
from uuid import UUID

from conference.models import Conference
from conference.storage.embeddings import embeddings_stamp
from conference.storage.programmes import load_programme, load_talks
from scheduling.themes.sizes import session_size

if TYPE_CHECKING:
    from scheduling.themes.suggestions import Suggestion


def usual_session(conference: Conference) -> int:
    """Return how many talks usually fit in one session of this conference."""
    return session_size(
        load_programme(conference, without=("people", "wishes", "rankings", "timetable", "seats", "groups"))
    )


def suggested_tracks(
    conference: Conference, session: int | None = None, tracks: int | None = None
) -> list["Suggestion"]:
    """Return suggested tracks, cached until the inputs or their embeddings change.

    `session` is the number of talks in a session, and `tracks` the number of tracks wanted. Both are optional.
    """
    return _suggested(conference, conference.input_revision, embeddings_stamp(conference), session, tracks)


@lru_cache(maxsize=8)
def _suggested(
    conference: Conference, revision: UUID, embeddings: str, session: int | None, tracks: int | None
) -> list["Suggestion"]:
    from scheduling.themes.suggestions import suggest_tracks  # SciPy's clustering is large: only `serve` preloads it.

    programme = load_talks(conference)
    return suggest_tracks(programme, session or session_size(programme), tracks)
