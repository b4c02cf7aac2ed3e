"""Setting up all workshops at once."""

from dataclasses import dataclass
from typing import Annotated

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.records.layout import HoursSerializer
from conference.api.results import respond, serializer_of
from conference.api.viewsets import ConferenceViewSet
from conference.domain.records.proposals import MOST_DAYS, MOST_PERIODS
from conference.domain.seats import workshops as actions
from conference.formats.limits import MAX_INTEGER


class WorkshopSeatsSerializer(serializers.Serializer):
    seats = serializers.DictField(
        child=serializers.IntegerField(min_value=0, max_value=MAX_INTEGER, allow_null=True),
        help_text="Seats in each run, by the workshop's id. Null is any number.",
    )


class WorkshopTimesSerializer(serializers.Serializer):
    first_day = serializers.DateField()
    days = serializers.IntegerField(default=1, min_value=1, max_value=MOST_DAYS)
    hours = serializers.ListField(child=HoursSerializer(), min_length=1, max_length=MOST_PERIODS)
    offer = serializers.BooleanField(
        default=True, help_text="False only adds the periods, for a solve of the seats in the mode `plan` to follow."
    )


@dataclass
class Offered:
    timetable: Annotated[int, "The id of the new timetable, which is in use."]


class WorkshopSetupViewSet(ConferenceViewSet):
    """The times and seats of all workshops, set at once."""

    singleton = True

    @extend_schema(
        operation_id="seats_offer", request=WorkshopTimesSerializer, responses={201: serializer_of(Offered), 204: None}
    )
    def create(self, request: Request, slug: str) -> Response:
        """Offers every workshop in every period. 409 unless there are only workshops in one part, and no periods."""
        body = validated_body(WorkshopTimesSerializer, request)
        body["hours"] = [(hours["start"], hours["end"]) for hours in body["hours"]]
        if not body.pop("offer"):
            actions.set_times(self.conference, **body)
            return Response(status=204)
        return respond(Offered(actions.offer_all(self.conference, **body).pk), 201)

    @extend_schema(operation_id="seats_limit", request=WorkshopSeatsSerializer, responses={204: None})
    def update(self, request: Request, slug: str) -> Response:
        """Sets the seats of the workshops named."""
        actions.set_seats(self.conference, validated_body(WorkshopSeatsSerializer, request)["seats"])
        return Response(status=204)
