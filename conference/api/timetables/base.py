"""What the viewsets about one timetable share."""

from dataclasses import dataclass
from typing import Annotated, Any

from django.shortcuts import get_object_or_404
from rest_framework.request import Request

from conference.api.viewsets import ConferenceViewSet
from conference.domain.timetables.queries import fetchable
from conference.models import Timetable
from scheduling.common.timeline import Meeting


class OneTimetableViewSet(ConferenceViewSet):
    """The base of viewsets whose actions are all about the timetable that the path names."""

    queryset = Timetable.objects.none()
    timetable: Timetable

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.timetable = get_object_or_404(fetchable(self.conference), pk=kwargs["pk"])


@dataclass(slots=True)
class TimetableSpot:
    """Where and when a meeting takes place."""

    period: str
    slot: int
    room: str
    start: Annotated[str, "Local time, as 2027-05-03T09:00."]
    end: str
    volunteer: str
    pinned: bool


def spot(meeting: Meeting) -> TimetableSpot:
    """Return the place and time of a meeting."""
    placement = meeting.placement
    start, end = meeting.start.isoformat(timespec="minutes"), meeting.end.isoformat(timespec="minutes")
    return TimetableSpot(
        placement.period, placement.slot, placement.room, start, end, placement.volunteer, placement.pinned
    )
