"""Setting up a conference's days in the organiser's terms."""

from dataclasses import asdict
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.fields import id_field
from conference.api.records.serializers import LocalClock
from conference.api.viewsets import ConferenceViewSet
from conference.domain.records.days import plan as values
from conference.domain.records.days.plan import MOST_ROWS, Plan
from conference.domain.records.days.queries import current_plan, why_no_plan
from conference.domain.records.days.saving import set_up_days
from conference.domain.records.proposals import MOST_DAYS
from conference.errors import Refused
from conference.formats import limits
from conference.storage.programmes import cached_programme

_OPTIONAL: dict[str, Any] = {"allow_null": True, "default": None}
_ROOM = "A room's id, or the name of one that this plan adds."


def _text(longest: int, help_text: str) -> serializers.CharField:
    return serializers.CharField(max_length=longest, allow_blank=True, default="", help_text=help_text)


def _minutes(help_text: str, most: int = limits.MAX_MINUTES) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=1, max_value=most, help_text=help_text, **_OPTIONAL)


def _day_or_all() -> serializers.IntegerField:
    return serializers.IntegerField(help_text="Its day's place in `days`, from 1; null for every day.", **_OPTIONAL)


class PlannedDaySerializer(serializers.Serializer):
    date = serializers.DateField()
    start = LocalClock()
    end = LocalClock(help_text="One that is before the start is after midnight.")
    was = serializers.DateField(help_text="Its date so far. If that differs, its talks move with it.", **_OPTIONAL)


class PlannedBreakSerializer(serializers.Serializer):
    title = _text(limits.MAX_NAME, "Without one, the schedule shows a plain gap.")
    start = LocalClock()
    end = LocalClock(help_text="Without one, new sessions just begin at the start.", **_OPTIONAL)
    day = _day_or_all()
    rooms = serializers.ListField(child=id_field(help_text=_ROOM), default=list, max_length=MOST_ROWS)


class PlannedRoomSerializer(serializers.Serializer):
    id = id_field(allow_blank=True, default="", help_text="Empty for a new room.")
    name = serializers.CharField(max_length=limits.MAX_NAME)
    capacity = serializers.IntegerField(min_value=0, max_value=limits.MAX_INTEGER, **_OPTIONAL)
    kept_for = _text(limits.MAX_SELECTOR, "A selector of the only talks that it holds, such as `type=Workshop`.")
    only_there = serializers.BooleanField(default=True, help_text="Whether those talks meet nowhere else.")


class PlannedClosureSerializer(serializers.Serializer):
    room = id_field(help_text=_ROOM)
    day = _day_or_all()
    start = LocalClock(help_text="Null for the start of the day.", **_OPTIONAL)
    end = LocalClock(help_text="Null for the end of the day.", **_OPTIONAL)


class PlannedItemSerializer(serializers.Serializer):
    talk = id_field(allow_blank=True, default="", help_text="Empty for a new talk.")
    title = _text(limits.MAX_NAME, "The title of a new talk.")
    minutes = _minutes("The length of a new talk, or a new length.")
    day = serializers.IntegerField(help_text="Its day's place in `days`, from 1.")
    start = LocalClock()
    room = id_field(help_text=_ROOM)
    plenary = serializers.BooleanField(default=False, help_text="Whether nothing else is on.")


class PlannedTypeSerializer(serializers.Serializer):
    type = serializers.CharField(max_length=limits.MAX_ID)
    minutes = _minutes("The length of its talks, except those that have another.")
    spans = serializers.BooleanField(default=False, help_text="Whether its talks may go on after a break.")


def _list(row: type[serializers.Serializer], help_text: str) -> serializers.ListField:
    return serializers.ListField(child=row(), default=list, max_length=MOST_ROWS, help_text=help_text)


class DaysPlanSerializer(serializers.Serializer):
    days = serializers.ListField(child=PlannedDaySerializer(), min_length=1, max_length=MOST_DAYS)
    breaks = _list(PlannedBreakSerializer, "All breaks.")
    turnover_minutes = serializers.IntegerField(
        min_value=0, max_value=1440, default=0, help_text="The minutes between two talks in a room."
    )
    slot_minutes = _minutes("How often a talk can start; null to work that out from the lengths.", most=1440)
    rooms = _list(PlannedRoomSerializer, "Rooms to add or change. Others stay.")
    closures = _list(PlannedClosureSerializer, "All times at which a room is closed.")
    fixed = _list(PlannedItemSerializer, "All talks that are pinned.")
    types = _list(PlannedTypeSerializer, "Types to add or change. Others stay.")
    confirm = serializers.BooleanField(
        default=False, write_only=True, help_text="Whether to save even if something is lost or moved."
    )


_ROWS = {
    "days": values.Day,
    "breaks": values.Pause,
    "rooms": values.RoomUse,
    "closures": values.Closure,
    "fixed": values.FixedItem,
    "types": values.TypeLength,
}


class DaysViewSet(ConferenceViewSet):
    """The days, breaks, rooms and fixed items, from which periods and slots are worked out."""

    singleton = True

    @extend_schema(responses=DaysPlanSerializer)
    def retrieve(self, request: Request, slug: str) -> Response:
        """The days as they are or, while there are no periods, a proposal that is sized for the talks."""
        programme = cached_programme(self.conference, wishes=False)
        if why := why_no_plan(programme):
            raise Refused(why)
        return Response(DaysPlanSerializer(asdict(current_plan(self.conference, programme))).data)

    @extend_schema(request=DaysPlanSerializer, responses=DaysPlanSerializer)
    def update(self, request: Request, slug: str) -> Response:
        """Sets up the days, and keeps all that still fits.

        If anything would be lost or moved, it answers 409 with the counts and saves nothing, unless `confirm` is true.
        """
        body = validated_body(DaysPlanSerializer, request)
        confirmed = body.pop("confirm")
        for pause in body["breaks"]:
            pause["rooms"] = tuple(pause["rooms"])
        body |= {name: tuple(value(**row) for row in body[name]) for name, value in _ROWS.items()}
        set_up_days(self.conference, Plan(**body), confirmed=confirmed)
        self.conference.refresh_from_db()
        return self.retrieve(request, slug)
