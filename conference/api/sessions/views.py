"""The board of sessions and its edits, which `undo` and `redo` cover like any other."""

from collections.abc import Callable

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body, validated_query
from conference.api.results import respond, serializer_of
from conference.api.sessions import serializers as bodies
from conference.api.timetables.base import OneTimetableViewSet
from conference.api.timetables.serializers import TimetableKeySerializer, meeting_key
from conference.domain.sessions.queries import Board, Card, Destination, Destinations, Ideas
from conference.domain.timetables.edits import edit
from scheduling.programme import SessionLabel
from scheduling.sessions import labels
from scheduling.sessions.exchanges import exchange
from scheduling.timetable.editing.operations import Edited, lock_session
from scheduling.timetable.model.view import TimetableView

_EDITED = serializer_of(bodies.SessionsEdited)


def _session(card: Card, ideas: Ideas) -> bodies.BoardSession:
    session, misfit = card.session, card.misfit
    return bodies.BoardSession(
        *labels.key_of(session),
        name=session.name,
        chairs=list(session.chairs),
        meetings=[bodies.BoardMeeting(*meeting.key) for meeting in session.meetings],
        locked=card.locked,
        spare_minutes=card.spare_minutes,
        problems=card.problems,
        fits_least=bodies.BoardMeeting(*misfit.meeting.key) if misfit else None,
        fits_better_in=bodies.BoardPlace(*labels.key_of(misfit.better)) if misfit and misfit.better else None,
        other_names=ideas.names,
        other_chairs=[person.id for person in ideas.chairs],
    )


def _destination(destination: Destination) -> bodies.BoardDestination:
    options = [
        bodies.ExchangeOption(
            [bodies.BoardMeeting(*m.key) for m in each.partners], round(each.gain, 2), each.warning, each.note
        )
        for each in destination.options
    ]
    session = destination.session
    return bodies.BoardDestination(*labels.key_of(session), session.name, round(destination.fit, 2), options)


class SessionViewSet(OneTimetableViewSet):
    """The sessions of one timetable. Lock one with `lock`, and solve the rest again with a full solve."""

    @extend_schema(responses=serializer_of(bodies.BoardSession)(many=True))
    @action(detail=True)
    def sessions(self, request: Request, slug: str, pk: int) -> Response:
        """The sessions, each with the talk that fits it least, and other names and chairs for it."""
        board = Board(self.timetable)
        page = self.page_of(board.positions)
        rows = list(map(_session, board.cards(page), board.ideas(page)))
        return self.get_paginated_response(serializer_of(bodies.BoardSession)(rows, many=True).data)

    @extend_schema(parameters=[TimetableKeySerializer], responses=serializer_of(bodies.BoardDestination)(many=True))
    @action(detail=True)
    def destinations(self, request: Request, slug: str, pk: int) -> Response:
        """The sessions to which a talk could move, the best first, with the ways into each."""
        found = Destinations(self.timetable, meeting_key(validated_query(TimetableKeySerializer, request)))
        rows = [_destination(found.describe(session)) for session in self.page_of(found.sessions)]
        return self.get_paginated_response(serializer_of(bodies.BoardDestination)(rows, many=True).data)

    @extend_schema(responses=_EDITED)
    @action(detail=True, methods=["post"], serializer_class=bodies.ExchangeSerializer)
    def exchange(self, request: Request, slug: str, pk: int) -> Response:
        """Moves a talk to a session, and any partners from there to its own. Both sessions close up."""
        body = validated_body(bodies.ExchangeSerializer, request)
        key, target = meeting_key(body["meeting"]), (body["to"]["period"], body["to"]["room"])
        partners = list(map(meeting_key, body["partners"]))
        return self._edit(body["seen"], lambda view: exchange(view, key, target, partners))

    @extend_schema(responses=_EDITED)
    @action(detail=True, methods=["post"], serializer_class=bodies.LockSerializer)
    def lock(self, request: Request, slug: str, pk: int) -> Response:
        """Pins a session's talks and closes it to others, or undoes both."""
        body = validated_body(bodies.LockSerializer, request)
        session = body["session"]["period"], body["session"]["room"]
        return self._edit(body["seen"], lambda view: lock_session(view, session, body["locked"]))

    @extend_schema(responses=_EDITED)
    @action(detail=True, methods=["post"], url_path="name-sessions", serializer_class=bodies.NameSessionsSerializer)
    def name_sessions(self, request: Request, slug: str, pk: int) -> Response:
        """Names the sessions that have no name, from their talks' keywords and titles."""
        body = validated_body(bodies.NameSessionsSerializer, request)
        return self._edit(body["seen"], lambda view: labels.name_sessions(view, body["afresh"]))

    @extend_schema(responses=_EDITED)
    @action(detail=True, methods=["post"], url_path="assign-chairs", serializer_class=bodies.AssignChairsSerializer)
    def assign_chairs(self, request: Request, slug: str, pk: int) -> Response:
        """Gives a chair to each session that has none, or one who cannot chair it."""
        body = validated_body(bodies.AssignChairsSerializer, request)
        return self._edit(body["seen"], lambda view: labels.assign_chairs(view, body["among"], body["afresh"]))

    @extend_schema(responses=_EDITED)
    @action(detail=True, methods=["post"], url_path="label-sessions", serializer_class=bodies.LabelSessionsSerializer)
    def label_sessions(self, request: Request, slug: str, pk: int) -> Response:
        """Sets the names and chairs of several sessions in one edit."""
        body = validated_body(bodies.LabelSessionsSerializer, request)
        given = [SessionLabel(s["period"], s["room"], s["name"], tuple(s["chairs"])) for s in body["sessions"]]
        return self._edit(body["seen"], lambda view: labels.label_sessions(view, given))

    def _edit(self, seen: int, operation: Callable[[TimetableView], Edited]) -> Response:
        done = edit(self.timetable, self.organiser, seen, operation)
        return respond(bodies.SessionsEdited(done, self.timetable.edits))
