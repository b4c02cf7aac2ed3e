"""One person's questionnaires and schedule. The token of their personal link is the only credential."""

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.fields import ConferenceTimeField
from conference.api.results import ResultSerializer
from conference.api.viewsets import OpenViewSet
from conference.domain.publishing.agendas import agenda_of, agendas
from conference.domain.publishing.published import public_title, published
from conference.domain.questionnaires.links import link_holder
from conference.domain.questionnaires.queries import questionnaires_for
from conference.domain.seats.waitlist_status import WaitlistEntry, waitlist_status
from conference.models import Person
from scheduling.common.timeline import Meeting
from scheduling.publication.agenda import Entry


def holder(token: str) -> Person:
    """Return the person whose personal link has this token, or raise 404."""
    if not (person := link_holder(token)):
        raise Http404
    return person


class OwnQuestionnaireSerializer(serializers.Serializer):
    kind = serializers.CharField()
    introduction = serializers.CharField()
    deadline = ConferenceTimeField()
    is_open = serializers.BooleanField()


class AlternativeSerializer(ResultSerializer):
    talk = serializers.CharField(source="talk.id")
    title = serializers.CharField(source="talk.label")
    room = serializers.CharField(source="room.label")

    class Meta:
        dataclass = Meeting
        fields = ("talk", "title", "room", "start", "end")


class AgendaEntrySerializer(ResultSerializer):
    talk = serializers.CharField(source="meeting.talk.id", allow_null=True)
    alternatives = AlternativeSerializer(many=True)

    class Meta:
        dataclass = Entry
        fields = ("kind", "talk", "title", "room", "start", "end", "group", "leader", "others", "alternatives")
        help_texts = {"group": "From 1; 0 outside a round.", "others": "The names of the rest of the group."}


class ChanceSerializer(ResultSerializer):
    talk = serializers.CharField(source="talk.id")

    class Meta:
        dataclass = WaitlistEntry
        fields = ("talk", "run", "period", "reason", "position")
        help_texts = {"position": "On the waiting list, from 1."}


class AttendanceListSerializer(serializers.Serializer):
    talk = serializers.CharField(source="talk.id")
    run = serializers.IntegerField()
    names = serializers.ListField(child=serializers.CharField())


class OwnScheduleSerializer(serializers.Serializer):
    version = serializers.IntegerField()
    entries = AgendaEntrySerializer(many=True)
    missed = serializers.ListField(child=serializers.CharField(), help_text="Wishes that did not fit.")
    unseated = serializers.ListField(child=serializers.CharField(), help_text="Later wishes that await a free seat.")
    waiting = ChanceSerializer(many=True)
    attendance = AttendanceListSerializer(many=True, help_text="Who has a seat in the workshops that they give.")


class MeSerializer(serializers.Serializer):
    name = serializers.CharField()
    conference = serializers.CharField()
    time_zone = serializers.CharField()
    questionnaires = OwnQuestionnaireSerializer(many=True)
    schedule = OwnScheduleSerializer(allow_null=True, help_text="Null until a version is published.")


class MeViewSet(OpenViewSet):
    """A delegate's own page."""

    singleton = True

    @extend_schema(responses=MeSerializer)
    def retrieve(self, request: Request, token: str) -> Response:
        """The person's questionnaires, and their part in the published version."""
        person, schedule = holder(token), None
        conference = person.conference
        if version := published(conference.slug):
            agenda = agenda_of(version, person)
            schedule = {
                "version": version.version.number,
                "entries": agenda.entries,
                "missed": [talk.id for talk in agenda.missed],
                "unseated": [talk.id for talk in agenda.unseated],
                "waiting": waitlist_status(version, person.code),
                "attendance": agendas(version).attendance_lists(person.code),
            }
        about = {"name": str(person), "conference": public_title(conference), "time_zone": conference.time_zone}
        return Response(
            MeSerializer({**about, "questionnaires": questionnaires_for(person), "schedule": schedule}).data
        )
