"""People's own booking of workshop seats, and the seats as a spreadsheet."""

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.fields import ConferenceTimeField, id_field
from conference.api.questionnaires.me import holder
from conference.api.results import ResultSerializer
from conference.api.viewsets import ConferenceViewSet, OpenViewSet, download
from conference.domain.seats import booking
from conference.domain.seats.lists import seats_workbook
from conference.domain.seats.queries import current_allocation
from conference.formats.cells import xlsx
from conference.models import Person
from conference.rendering.downloads import attachment


class SelfBookingSerializer(serializers.Serializer):
    self_booking = serializers.BooleanField(help_text="Whether people may book and give up free seats themselves.")


class HandingOutViewSet(ConferenceViewSet):
    """What happens with the seats once they are given out."""

    @extend_schema(responses=SelfBookingSerializer)
    @action(detail=False, url_path="self-booking")
    def self_booking(self, request: Request, slug: str) -> Response:
        """Whether people may change their own seats."""
        return Response(SelfBookingSerializer(self.conference).data)

    @extend_schema(request=SelfBookingSerializer, responses=SelfBookingSerializer)
    @self_booking.mapping.put
    def set_self_booking(self, request: Request, slug: str) -> Response:
        """Allows or stops that."""
        booking.set_self_booking(self.conference, validated_body(SelfBookingSerializer, request)["self_booking"])
        return Response(SelfBookingSerializer(self.conference).data)

    @extend_schema(operation_id="seats_lists", responses={(200, xlsx.MEDIA_TYPE): OpenApiTypes.BINARY})
    @download(detail=False, url_path="lists.xlsx")
    def lists(self, request: Request, slug: str) -> HttpResponse:
        """The seats by class and by workshop, as a workbook."""
        return attachment(f"{slug}-seats.xlsx", xlsx.MEDIA_TYPE, seats_workbook(current_allocation(self.conference)))


class BookableSerializer(ResultSerializer):
    talk = serializers.CharField(source="run.talk.id")
    title = serializers.CharField(source="run.talk.label")
    run = serializers.IntegerField(source="run.number")
    start = ConferenceTimeField(source="first_meeting.start")
    room = serializers.CharField(source="first_meeting.room.label")

    class Meta:
        dataclass = booking.Bookable
        fields = ("talk", "title", "run", "start", "room", "held", "free_seats", "is_fixed")


class OwnSeatsSerializer(serializers.Serializer):
    is_open = serializers.BooleanField()
    runs = BookableSerializer(many=True, help_text="Their seats, and those that they could book. Empty unless open.")


class BookingSerializer(serializers.Serializer):
    talk = id_field()
    run = serializers.IntegerField(allow_null=True, help_text="The run to book, or null to give the seat up.")


class OwnSeatsViewSet(OpenViewSet):
    """A delegate's own workshop seats."""

    singleton = True

    @extend_schema(responses=OwnSeatsSerializer)
    def retrieve(self, request: Request, token: str) -> Response:
        """The person's seats, and the free ones that they could take."""
        return _own_seats(holder(token))

    @extend_schema(request=BookingSerializer, responses={200: OwnSeatsSerializer})
    def create(self, request: Request, token: str) -> Response:
        """Books a free seat in place of any at that time, or gives one up. 409 if it is not to be had."""
        person, body = holder(token), validated_body(BookingSerializer, request)
        if body["run"] is None:
            booking.give_up(person, body["talk"])
        else:
            booking.book(person, body["talk"], body["run"])
        return _own_seats(person)


def _own_seats(person: Person) -> Response:
    is_open = booking.may_book(person)
    return Response(OwnSeatsSerializer({"is_open": is_open, "runs": booking.bookable(person) if is_open else []}).data)
