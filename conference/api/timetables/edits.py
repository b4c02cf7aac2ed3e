"""Hand edits, and what they would cost. The editor page uses these same routes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request

from conference.api.bodies import validated_body, validated_query
from conference.api.results import large_json, serializer_of
from conference.api.timetables.base import OneTimetableViewSet
from conference.api.timetables.layout import TimetableLayout, layout_of
from conference.api.timetables.serializers import (
    ChooseVolunteerSerializer,
    LabelSessionSerializer,
    MoveSessionSerializer,
    MoveTalkSerializer,
    OffersQuerySerializer,
    PinTalksSerializer,
    meeting_key,
)
from conference.domain.solves.sizes import require_solvable_size
from conference.domain.timetables import edits
from conference.domain.timetables.reports import assessment_of
from conference.errors import Refused
from scheduling.timetable.editing import operations
from scheduling.timetable.editing.moves import EditError, Place, SessionKey
from scheduling.timetable.editing.offers import session_offers, talk_offers


@dataclass
class Edited(TimetableLayout):
    done: str


@dataclass(slots=True)
class Offer:
    period: str
    room: str
    slot: int
    summary: str
    details: tuple[str, ...]
    cost: Annotated[int, "The change in cost."]
    changes: Annotated[dict[str, int], "The change in each rule's figure."]
    breaks: Annotated[bool, "Whether it breaks a hard rule, which a draft may."]
    possible: Annotated[bool, "False where a pin is in the way, or a session would not fit."]
    rank: Annotated[int, "From 1 for the suggested places, else 0."]


@dataclass
class Offers:
    exact: Annotated[bool, "False where delegates are given runs: their figures are estimates."]
    offers: list[Offer]


def _session(session: dict[str, Any]) -> SessionKey:
    return session["period"], session.get("room", "")


class EditViewSet(OneTimetableViewSet):
    """Hand edits of one timetable. Each answers with the new layout, and says in `done` what it did."""

    @extend_schema(responses=serializer_of(TimetableLayout))
    @action(detail=True)
    def layout(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """The timetable with its periods, rooms, sessions and unplaced talks."""
        return large_json(layout_of(self.timetable, self.organiser))

    @extend_schema(parameters=[OffersQuerySerializer], responses=serializer_of(Offers))
    @action(detail=True)
    def offers(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """What moving a talk or a session to each place would cost."""
        require_solvable_size(self.conference, "timetable")
        query, assessment = validated_query(OffersQuerySerializer, request), assessment_of(self.timetable)
        within = {"day": query.get("day"), "rooms": query.get("rooms", ()), "brief": query["brief"]}
        try:
            if "talk" in query:
                slots = {"first_slot": query["first_slot"], "last_slot": query.get("last_slot")}
                offers = talk_offers(assessment, meeting_key(query), **within, **slots)
            else:
                offers = session_offers(assessment, _session(query), **within)
        except EditError as error:
            raise Refused(str(error)) from None
        rows = [
            Offer(
                **offer.place._asdict(),
                summary=offer.summary,
                details=offer.details,
                cost=offer.cost,
                changes=dict(offer.changes),
                breaks=offer.breaks,
                possible=offer.possible,
                rank=offer.rank,
            )
            for offer in offers
        ]
        return large_json(Offers(exact=not (assessment.view.seated and assessment.view.programme.wishes), offers=rows))

    @extend_schema(responses=serializer_of(Edited))
    @action(detail=True, methods=["post"], serializer_class=MoveTalkSerializer)
    def move(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """Moves a talk, swaps it, or takes it to or from the tray. One that breaks a hard rule is made, and flagged."""
        body = validated_body(MoveTalkSerializer, request)
        place = body["to"] and Place(**body["to"])
        return self._edit(body["seen"], operations.move_talk, meeting_key(body["meeting"]), place, body["swap"])

    @extend_schema(responses=serializer_of(Edited))
    @action(detail=True, methods=["post"], url_path="move-session", serializer_class=MoveSessionSerializer)
    def move_session(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """Moves a session with its name and chairs, or swaps two."""
        body = validated_body(MoveSessionSerializer, request)
        return self._edit(body["seen"], operations.move_session, _session(body["session"]), _session(body["to"]))

    @extend_schema(responses=serializer_of(Edited))
    @action(detail=True, methods=["post"], serializer_class=PinTalksSerializer)
    def pin(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """Pins or unpins a talk, a session or a day."""
        body = validated_body(PinTalksSerializer, request)
        if "meeting" in body:
            return self._edit(body["seen"], operations.pin_talk, meeting_key(body["meeting"]), body["pinned"])
        if "session" in body:
            return self._edit(body["seen"], operations.pin_session, _session(body["session"]), body["pinned"])
        return self._edit(body["seen"], operations.pin_day, body["day"], body["pinned"])

    @extend_schema(responses=serializer_of(Edited))
    @action(detail=True, methods=["post"], serializer_class=LabelSessionSerializer)
    def label(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """Sets a session's name and chairs. Without them, it takes its track's."""
        body = validated_body(LabelSessionSerializer, request)
        return self._edit(
            body["seen"], operations.label_session, _session(body["session"]), body["name"], body["chairs"]
        )

    @extend_schema(responses=serializer_of(Edited))
    @action(detail=True, methods=["post"], serializer_class=ChooseVolunteerSerializer)
    def volunteer(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """Chooses who gives a run."""
        body = validated_body(ChooseVolunteerSerializer, request)
        return self._edit(body["seen"], operations.choose_volunteer, meeting_key(body["meeting"]), body["person"])

    @extend_schema(request=None, responses=serializer_of(Edited))
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """Undoes your own last edit. 409 if someone has changed the same talks since."""
        return self._edited(edits.undo(self.timetable, self.organiser))

    @extend_schema(request=None, responses=serializer_of(Edited))
    @action(detail=True, methods=["post"])
    def redo(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """Makes the edit again that you undid last."""
        return self._edited(edits.redo(self.timetable, self.organiser))

    def _edit(self, seen: int, operation: Callable[..., operations.Edited], *arguments: Any) -> HttpResponse:
        """Apply one of `operations`, unless what it touches has changed since edit number `seen`."""
        return self._edited(edits.edit(self.timetable, self.organiser, seen, lambda view: operation(view, *arguments)))

    def _edited(self, description: str) -> HttpResponse:
        return large_json(Edited(**vars(layout_of(self.timetable, self.organiser)), done=description))
