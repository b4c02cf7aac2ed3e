"""What the views of one timetable share."""

from typing import Any

import msgspec
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from rest_framework import generics, serializers
from rest_framework.request import Request

from conference.api.access import ConferenceView
from conference.api.records.serializers import id_field
from conference.domain.timetables.queries import fetchable
from conference.models import Timetable
from scheduling.common.timeline import Meeting


def ids_field(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(trim_whitespace=False), **options)


def plain_json(data: dict[str, Any]) -> HttpResponse:
    """DRF's `Response` keeps its data in a cycle. Collecting twenty of the editor's answers stalls a later request."""
    return HttpResponse(msgspec.json.encode(data), content_type="application/json")


class TimetableEndpoint(ConferenceView, generics.GenericAPIView):
    queryset = Timetable.objects.none()
    timetable: Timetable

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.timetable = get_object_or_404(fetchable(self.conference), pk=kwargs["pk"])


class TimetableKeySerializer(serializers.Serializer):
    talk = id_field()
    run = serializers.IntegerField(default=1, min_value=1, max_value=10**6)
    part = serializers.IntegerField(default=1, min_value=1, max_value=10**6)


class TimetableSpotSerializer(serializers.Serializer):
    period = serializers.CharField()
    slot = serializers.IntegerField()
    room = serializers.CharField()
    start = serializers.CharField(help_text="Local time, as 2027-05-03T09:00.")
    end = serializers.CharField()
    volunteer = serializers.CharField(allow_blank=True)
    pinned = serializers.BooleanField()


def spot(meeting: Meeting) -> dict[str, Any]:
    placement = meeting.placement
    return {
        "period": placement.period,
        "slot": placement.slot,
        "room": placement.room,
        "start": meeting.start.isoformat(timespec="minutes"),
        "end": meeting.end.isoformat(timespec="minutes"),
        "volunteer": placement.volunteer,
        "pinned": placement.pinned,
    }
