"""Accepts the runs that `demand` suggests and the tracks that `tracks` suggests."""

from collections.abc import Collection, Sequence

from django.db.models import Q
from django.utils.translation import gettext as _

from conference.domain.history.recording import recorded
from conference.domain.records.checks import check_size
from conference.domain.records.demand import suggested_runs
from conference.domain.records.kinds import TALKS, TRACKS
from conference.domain.records.queries import named_rows
from conference.domain.records.rows import write_row
from conference.errors import Conflict, Refused
from conference.formats.problems import quoted
from conference.models import Conference, Talk, Track
from conference.storage.locks import conference_write
from scheduling.demand.runs import RunSuggestion


def accept_runs(conference: Conference, talks: Collection[str], limit: int | None = None) -> list[RunSuggestion]:
    """Give these talks their suggested runs, and the seat limit that spreads people over them."""
    with recorded(conference, _("Accepted suggested runs"), answers=False), conference_write(conference):
        offered = {suggestion.talk.id: suggestion for suggestion in suggested_runs(conference, limit)}
        if unknown := set(talks) - offered.keys():
            raise Refused(_("There is no suggestion for “%s”.") % min(unknown))
        keys = dict(conference.talk_set.values_list("code", "pk"))
        accepted = [offered[code] for code in dict.fromkeys(talks)]
        for suggestion in accepted:
            values = {"runs": suggestion.runs} | ({"seats": suggestion.limit} if suggestion.runs > 1 else {})
            write_row(conference, TALKS, values, keys[suggestion.talk.id])
        check_size(conference)
    return accepted


def accept_tracks(conference: Conference, accepted: Sequence[tuple[str, Sequence[str]]]) -> list[Track]:
    """Put talks that have no track into tracks, given as pairs of a track's name and talks' ids.

    New tracks are added.
    """
    tracks = []
    with recorded(conference, _("Accepted suggested tracks"), answers=False), conference_write(conference):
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
