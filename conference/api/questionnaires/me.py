"""One person's questionnaires and schedule. The token of their personal link is the only credential."""

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import OpenView
from conference.api.questionnaires.serializers import ConferenceTimeField
from conference.domain.publishing.agendas import agenda_of
from conference.domain.publishing.published import public_title, published
from conference.domain.questionnaires.links import link_holder
from conference.domain.questionnaires.queries import questionnaires_for
from conference.domain.seats.waitlist_status import waitlist_status
from conference.models import Person


def holder(token: str) -> Person:
    if not (person := link_holder(token)):
        raise Http404
    return person


class OwnQuestionnaireSerializer(serializers.Serializer):
    kind = serializers.CharField()
    introduction = serializers.CharField()
    deadline = ConferenceTimeField()
    is_open = serializers.BooleanField()


class AlternativeSerializer(serializers.Serializer):
    talk = serializers.CharField(source="talk.id")
    title = serializers.CharField(source="talk.label")
    room = serializers.CharField(source="room.label")
    start = ConferenceTimeField()
    end = ConferenceTimeField()


class AgendaEntrySerializer(serializers.Serializer):
    kind = serializers.ChoiceField(["present", "chair", "lead", "group", "seat", "plenary", "wish"])
    talk = serializers.CharField(source="meeting.talk.id", allow_null=True)
    title = serializers.CharField()
    room = serializers.CharField()
    start = ConferenceTimeField(allow_null=True)
    end = ConferenceTimeField(allow_null=True)
    group = serializers.IntegerField(help_text="From 1; 0 outside a round.")
    leader = serializers.CharField()
    others = serializers.ListField(child=serializers.CharField(), help_text="The names of the rest of the group.")
    alternatives = AlternativeSerializer(many=True)


class ChanceSerializer(serializers.Serializer):
    talk = serializers.CharField(source="talk.id")
    run = serializers.IntegerField()
    period = serializers.CharField()
    reason = serializers.CharField()
    position = serializers.IntegerField(allow_null=True, help_text="On the waiting list, from 1.")


class OwnScheduleSerializer(serializers.Serializer):
    version = serializers.IntegerField()
    entries = AgendaEntrySerializer(many=True)
    missed = serializers.ListField(child=serializers.CharField(), help_text="Wishes that did not fit.")
    waiting = ChanceSerializer(many=True)


class MeSerializer(serializers.Serializer):
    name = serializers.CharField()
    conference = serializers.CharField()
    time_zone = serializers.CharField()
    questionnaires = OwnQuestionnaireSerializer(many=True)
    schedule = OwnScheduleSerializer(allow_null=True, help_text="Null until a version is published.")


class Me(OpenView):
    @extend_schema(responses=MeSerializer)
    def get(self, request: Request, token: str) -> Response:
        """The person's questionnaires, and their part in the published version."""
        person, schedule = holder(token), None
        conference = person.conference
        if version := published(conference.slug):
            agenda = agenda_of(version, person)
            schedule = {
                "version": version.version.number,
                "entries": agenda.entries,
                "missed": [talk.id for talk in agenda.missed],
                "waiting": waitlist_status(version, person.code),
            }
        about = {"name": str(person), "conference": public_title(conference), "time_zone": conference.time_zone}
        return Response(
            MeSerializer({**about, "questionnaires": questionnaires_for(person), "schedule": schedule}).data
        )
