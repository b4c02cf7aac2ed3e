"""Suggested tracks, and accepting them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING
from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext as _

from conference.domain.records.kinds import TRACKS
from conference.domain.records.reading import named_rows
from conference.domain.records.rows import write_row
from conference.errors import Conflict, Refused
from conference.formats.problems import quoted
from conference.models import Conference, Talk, Track
from conference.storage.locks import conference_write
from conference.storage.programmes import load_programme, load_talks
from scheduling.themes.sizes import session_size

if TYPE_CHECKING:
    from scheduling.themes.suggestions import Suggestion


def usual_session(conference: Conference) -> int:
    return session_size(
        load_programme(conference, without=("people", "wishes", "rankings", "timetable", "seats", "groups"))
    )


def suggested_tracks(
    conference: Conference, session: int | None = None, tracks: int | None = None
) -> list["Suggestion"]:
    return _suggested(conference, conference.input_revision, session, tracks)


@lru_cache(maxsize=8)
def _suggested(conference: Conference, revision: UUID, session: int | None, tracks: int | None) -> list["Suggestion"]:
    from scheduling.themes.suggestions import suggest_tracks  # SciPy's clustering is large: only `serve` preloads it.

    programme = load_talks(conference)
    return suggest_tracks(programme, session or session_size(programme), tracks)


def accept_tracks(conference: Conference, accepted: Sequence[tuple[str, Sequence[str]]]) -> list[Track]:
    """Puts talks without a track, by id, into the track of each name, which is added if it is new."""
    tracks = []
    with conference_write(conference):
        for name, ids in accepted:
            talks = named_rows(conference, Talk, ids)
            if unknown := set(ids) - talks.keys():
                raise Refused(_("This conference has no talk %s.") % quoted(min(unknown)))
            if placed := [talk for talk in talks.values() if talk.track_id]:
                raise Conflict(_("%s has a track already. Ask for new suggestions.") % quoted(str(placed[0])))
            track = conference.track_set.filter(Q(name__iexact=name) | Q(code__iexact=name)).first()
            tracks.append(track or write_row(conference, TRACKS, {"name": name}))
            conference.talk_set.filter(code__in=talks).update(track=tracks[-1])
    return tracks
