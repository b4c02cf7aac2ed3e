"""The requests and answers of the board of sessions."""

from dataclasses import dataclass
from typing import Annotated, get_args

from rest_framework import serializers

from conference.api.fields import ids_field
from conference.api.timetables.serializers import SeenSerializer, SessionPlaceSerializer, TimetableKeySerializer
from conference.models.base import NAME_LENGTH
from scheduling.sessions.chairs import Source


@dataclass
class BoardMeeting:
    talk: str
    run: int
    part: int


@dataclass
class BoardPlace:
    period: str
    room: str


@dataclass
class BoardSession:
    period: str
    room: str
    name: str
    chairs: list[str]
    meetings: list[BoardMeeting]
    locked: Annotated[bool, "Whether all its talks are pinned."]
    spare_minutes: int
    problems: Annotated[list[str], "Why its chairs should not chair it."]
    fits_least: Annotated[BoardMeeting | None, "The talk that fits the session least, or is alone in it."]
    fits_better_in: Annotated[BoardPlace | None, "Where the talk that fits least would fit better."]
    other_names: list[str]
    other_chairs: Annotated[list[str], "People who are free to chair it, from the pool or else the authors."]


@dataclass
class ExchangeOption:
    partners: Annotated[list[BoardMeeting], "What goes the other way. Empty if the talk takes spare time."]
    gain: Annotated[float, "Above 0 if the two sessions' themes are better afterwards."]
    warning: Annotated[str, "The first clash that it would cause, or empty."]
    note: Annotated[str, "Says so if a chair would be replaced."]


@dataclass
class BoardDestination:
    period: str
    room: str
    name: str
    fit: Annotated[float, "The talk's mean similarity to those there: 0 by chance, and above 2 for a close fit."]
    options: list[ExchangeOption]


@dataclass
class SessionsEdited:
    done: str
    edits: Annotated[int, "The `seen` of your next edit."]


class ExchangeSerializer(SeenSerializer):
    meeting = TimetableKeySerializer()
    to = SessionPlaceSerializer()
    partners = serializers.ListField(child=TimetableKeySerializer(), default=list, max_length=50)


class LockSerializer(SeenSerializer):
    session = SessionPlaceSerializer()
    locked = serializers.BooleanField()


class NameSessionsSerializer(SeenSerializer):
    afresh = serializers.BooleanField(default=False, help_text="Also replace those that sessions have.")


class AssignChairsSerializer(NameSessionsSerializer):
    among = serializers.ChoiceField(get_args(Source), help_text="The pool is the people who `can_chair`.")


class SessionLabelSerializer(SessionPlaceSerializer):
    name = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)
    chairs = ids_field(default=list, max_length=50)


class LabelSessionsSerializer(SeenSerializer):
    sessions = serializers.ListField(child=SessionLabelSerializer(), max_length=5000)
