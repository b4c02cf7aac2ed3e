"""Laying out a conference's days: periods, breaks and numbered rooms."""

from dataclasses import dataclass
from typing import Annotated

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.records.serializers import LocalClock
from conference.api.results import respond, serializer_of
from conference.api.viewsets import ConferenceViewSet
from conference.domain.records import layout
from conference.domain.records.proposals import MOST_DAYS, MOST_PERIODS, MOST_ROOMS, propose_layout


class HoursSerializer(serializers.Serializer):
    start = LocalClock()
    end = LocalClock()


class DaysLayoutSerializer(serializers.Serializer):
    first_day = serializers.DateField()
    days = serializers.IntegerField(min_value=1, max_value=MOST_DAYS)
    hours = serializers.ListField(child=HoursSerializer(), min_length=1, max_length=MOST_PERIODS)
    slot_minutes = serializers.IntegerField(min_value=1, max_value=1440)
    breaks = serializers.BooleanField(default=True, help_text="Whether the gaps become breaks.")
    rooms = serializers.IntegerField(default=0, min_value=0, max_value=MOST_ROOMS, help_text="How many to add.")
    replace = serializers.BooleanField(
        default=False, help_text="Whether these become the only periods and breaks. All that still fits is kept."
    )


@dataclass
class LaidOut:
    periods: Annotated[list[str], "The ids of the new periods."]


class LayoutViewSet(ConferenceViewSet):
    """The days, periods and rooms, laid out in one step."""

    singleton = True

    @extend_schema(responses=DaysLayoutSerializer)
    def retrieve(self, request: Request, slug: str) -> Response:
        """A layout sized for the talks, to change and post back."""
        proposal = propose_layout(self.conference)._asdict()
        hours = [{"start": start, "end": end} for start, end in proposal["hours"]]
        return Response(DaysLayoutSerializer(proposal | {"hours": hours}).data)

    @extend_schema(request=DaysLayoutSerializer, responses={201: serializer_of(LaidOut)})
    def create(self, request: Request, slug: str) -> Response:
        """Adds the same periods on several days, with breaks and numbered rooms."""
        body = validated_body(DaysLayoutSerializer, request)
        body["hours"] = [(hours["start"], hours["end"]) for hours in body["hours"]]
        return respond(LaidOut([period.code for period in layout.lay_out(self.conference, **body)]), 201)
