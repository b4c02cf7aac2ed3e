"""Hand edits, and what they would cost. The editor page uses these same routes."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from conference.api.access import caller
from conference.api.bodies import valid, valid_query
from conference.api.records.serializers import id_field
from conference.api.timetables.base import TimetableEndpoint, TimetableKeySerializer, ids_field, plain_json
from conference.api.timetables.layout import TimetableLayoutSerializer, layout
from conference.domain.timetables import edits
from conference.domain.timetables.reports import assessment_of
from conference.errors import Refused
from conference.models.base import NAME_LENGTH
from scheduling.programme import MeetingKey
from scheduling.timetable.editing import operations
from scheduling.timetable.editing.moves import EditError, Place, SessionKey
from scheduling.timetable.editing.offers import session_offers, talk_offers
from scheduling.timetable.editing.operations import Edited
from scheduling.timetable.model.view import TimetableView


class SessionPlaceSerializer(serializers.Serializer):
    period = id_field()
    room = id_field()


class SlotPlaceSerializer(SessionPlaceSerializer):
    slot = serializers.IntegerField(min_value=1)


class _Seen(serializers.Serializer):
    seen = serializers.IntegerField(
        min_value=0,
        max_value=2**31 - 1,
        help_text="The timetable's `edits` when you last read it. 409 if the same talks or sessions changed since.",
    )


class _OneOf(serializers.Serializer):
    choices: tuple[str, ...]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if sum(name in attrs for name in self.choices) != 1:
            raise serializers.ValidationError(f"Give exactly one of: {', '.join(self.choices)}.")
        return attrs


class MoveTalkSerializer(_Seen):
    meeting = TimetableKeySerializer()
    to = SlotPlaceSerializer(allow_null=True, help_text="Null for the tray.")
    swap = serializers.BooleanField(default=True, help_text="Whether a talk that starts there takes this one's place.")


class MoveSessionSerializer(_Seen):
    session = SessionPlaceSerializer()
    to = SessionPlaceSerializer()


class PinTalksSerializer(_Seen, _OneOf):
    choices = ("meeting", "session", "day")
    meeting = TimetableKeySerializer(required=False)
    session = SessionPlaceSerializer(required=False)
    day = serializers.DateField(required=False)
    pinned = serializers.BooleanField(default=True)


class LabelSessionSerializer(_Seen):
    session = SessionPlaceSerializer()
    name = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)
    chairs = ids_field(default=list, max_length=50)


class ChooseVolunteerSerializer(_Seen):
    meeting = TimetableKeySerializer()
    person = id_field()


class EditedSerializer(TimetableLayoutSerializer):
    done = serializers.CharField()


class OffersQuerySerializer(_OneOf):
    choices = ("talk", "period")
    talk = id_field(required=False)
    run = serializers.IntegerField(default=1)
    part = serializers.IntegerField(default=1)
    period = id_field(required=False, help_text="With `room`, a session in place of a talk.")
    room = id_field(required=False)
    day = serializers.DateField(required=False, help_text="Only places on this day.")
    rooms = ids_field(required=False, help_text="Only places in these rooms.")


class OfferSerializer(SlotPlaceSerializer):
    summary = serializers.CharField()
    details = ids_field()
    cost = serializers.IntegerField(help_text="The change in cost.")
    changes = serializers.DictField(child=serializers.IntegerField(), help_text="The change in each rule's figure.")
    breaks = serializers.BooleanField(help_text="Whether it breaks a hard rule, which a draft may.")
    possible = serializers.BooleanField(help_text="False where a pin is in the way, or a session would not fit.")
    rank = serializers.IntegerField(help_text="From 1 for the suggested places, else 0.")


class OffersSerializer(serializers.Serializer):
    exact = serializers.BooleanField(help_text="False where delegates are given runs: their figures are estimates.")
    offers = OfferSerializer(many=True)


def _key(meeting: dict[str, Any]) -> MeetingKey:
    return meeting["talk"], meeting["run"], meeting["part"]


def _session(session: dict[str, Any]) -> SessionKey:
    return session["period"], session.get("room", "")


class Layout(TimetableEndpoint):
    @extend_schema(responses=TimetableLayoutSerializer)
    def get(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """The timetable with its periods, rooms, sessions and unplaced talks."""
        return plain_json(layout(self.timetable, caller(request)))


class Offers(TimetableEndpoint):
    @extend_schema(parameters=[OffersQuerySerializer], responses=OffersSerializer)
    def get(self, request: Request, slug: str, pk: int) -> HttpResponse:
        """What moving a talk or a session to each place would cost."""
        given, assessment = valid_query(OffersQuerySerializer, request), assessment_of(self.timetable)
        within = {"day": given.get("day"), "rooms": given.get("rooms", ())}
        try:
            if "talk" in given:
                offers = talk_offers(assessment, _key(given), **within)
            else:
                offers = session_offers(assessment, _session(given), **within)
        except EditError as error:
            raise Refused(str(error)) from None
        plain = ("summary", "details", "cost", "breaks", "possible", "rank")
        rows = [
            offer.place._asdict() | {name: getattr(offer, name) for name in plain} | {"changes": dict(offer.changes)}
            for offer in offers
        ]
        return plain_json({"exact": not (assessment.view.seated and assessment.view.programme.wishes), "offers": rows})


class _EditView(TimetableEndpoint):
    serializer_class: type[serializers.Serializer]

    def operate(self, view: TimetableView, given: dict[str, Any]) -> Edited:
        raise NotImplementedError

    def perform(self, request: Request) -> str:
        given = valid(self.serializer_class, request)
        return edits.edit(self.timetable, caller(request), given["seen"], lambda view: self.operate(view, given))

    @extend_schema(responses=EditedSerializer)
    def post(self, request: Request, slug: str, pk: int) -> HttpResponse:
        done = self.perform(request)
        return plain_json(layout(self.timetable, caller(request)) | {"done": done})


class MoveTalk(_EditView):
    """Moves a talk, swaps it, or takes it to or from the tray. A move that breaks a hard rule is made, and flagged."""

    serializer_class = MoveTalkSerializer

    def operate(self, view: TimetableView, given: dict[str, Any]) -> Edited:
        return operations.move_talk(view, _key(given["meeting"]), given["to"] and Place(**given["to"]), given["swap"])


class MoveSession(_EditView):
    """Moves a session with its name and chairs, or swaps two."""

    serializer_class = MoveSessionSerializer

    def operate(self, view: TimetableView, given: dict[str, Any]) -> Edited:
        return operations.move_session(view, _session(given["session"]), _session(given["to"]))


class Pin(_EditView):
    """Pins or unpins a talk, a session or a day."""

    serializer_class = PinTalksSerializer

    def operate(self, view: TimetableView, given: dict[str, Any]) -> Edited:
        if "meeting" in given:
            return operations.pin_talk(view, _key(given["meeting"]), given["pinned"])
        if "session" in given:
            return operations.pin_session(view, _session(given["session"]), given["pinned"])
        return operations.pin_day(view, given["day"], given["pinned"])


class LabelSession(_EditView):
    """Sets a session's name and chairs. Without them, it takes its track's."""

    serializer_class = LabelSessionSerializer

    def operate(self, view: TimetableView, given: dict[str, Any]) -> Edited:
        return operations.label_session(view, _session(given["session"]), given["name"], given["chairs"])


class ChooseVolunteer(_EditView):
    """Chooses who gives a run."""

    serializer_class = ChooseVolunteerSerializer

    def operate(self, view: TimetableView, given: dict[str, Any]) -> Edited:
        return operations.choose_volunteer(view, _key(given["meeting"]), given["person"])


@extend_schema(request=None)
class Undo(_EditView):
    """Undoes your own last edit. 409 if someone has changed the same talks since."""

    def perform(self, request: Request) -> str:
        return edits.undo(self.timetable, caller(request))


@extend_schema(request=None)
class Redo(_EditView):
    """Makes the edit again that you undid last."""

    def perform(self, request: Request) -> str:
        return edits.redo(self.timetable, caller(request))
