"""Setting up all workshops at once."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import ConferenceView
from conference.api.bodies import valid
from conference.api.records.setup import HoursSerializer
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


class OfferedSerializer(serializers.Serializer):
    timetable = serializers.IntegerField(help_text="The id of the new timetable, which is in use.")


class WorkshopSetup(ConferenceView):
    @extend_schema(operation_id="seats_offer", request=WorkshopTimesSerializer, responses={201: OfferedSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Offers every workshop in every period. 409 unless there are only workshops in one part, and no periods."""
        given = valid(WorkshopTimesSerializer, request)
        given["hours"] = [(hours["start"], hours["end"]) for hours in given["hours"]]
        return Response({"timetable": actions.offer_all(self.conference, **given).pk}, 201)

    @extend_schema(operation_id="seats_limit", request=WorkshopSeatsSerializer, responses={204: None})
    def put(self, request: Request, slug: str) -> Response:
        """Sets the seats of the workshops named."""
        actions.set_seats(self.conference, valid(WorkshopSeatsSerializer, request)["seats"])
        return Response(status=204)
