"""Answering a questionnaire."""

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import OpenView
from conference.api.bodies import valid
from conference.api.questionnaires.me import holder
from conference.api.questionnaires.serializers import (
    AvailabilityAnswerSerializer,
    ConferenceTimeField,
    RankingsAnswerSerializer,
    WishesAnswerSerializer,
)
from conference.domain.questionnaires import answers, queries, questions
from conference.domain.questionnaires.queries import Kind, availability_of, questionnaires_for, ranks_of, wishes_of
from conference.models import Person, Questionnaire


def _asked(token: str, kind: str) -> tuple[Questionnaire, Person]:
    person = holder(token)
    if not (found := questionnaires_for(person, kind)):
        raise Http404
    return found[0], person


class OfferedTalkSerializer(serializers.Serializer):
    talk = serializers.CharField()
    title = serializers.CharField()
    track = serializers.CharField()
    presenters = serializers.CharField()
    abstract = serializers.CharField()


class OfferedRunSerializer(OfferedTalkSerializer):
    run = serializers.IntegerField(help_text="0 while there is no timetable: the rank then holds for every run.")


class StretchSerializer(serializers.Serializer):
    period = serializers.CharField()
    start = ConferenceTimeField()
    end = ConferenceTimeField()


class BallotSerializer(serializers.Serializer):
    when = StretchSerializer(allow_null=True)
    workshops = OfferedRunSerializer(many=True)


class WishesFormSerializer(WishesAnswerSerializer):
    talks = OfferedTalkSerializer(many=True)


class RankingsFormSerializer(RankingsAnswerSerializer):
    ballots = BallotSerializer(many=True)


class AvailabilityFormSerializer(AvailabilityAnswerSerializer):
    periods = StretchSerializer(many=True)


class Wishes(OpenView):
    @extend_schema(responses=WishesFormSerializer)
    def get(self, request: Request, token: str) -> Response:
        """The talks on offer, and the person's wishes."""
        person = _asked(token, Kind.WISHES)[1]
        talks, given = questions.wishable(person.conference), wishes_of(person)
        wishes = [{"talk": choice.talk, "weight": given[choice.talk]} for choice in talks if choice.talk in given]
        return Response(WishesFormSerializer({"talks": talks, "wishes": wishes}).data)

    @extend_schema(request=WishesAnswerSerializer, responses={204: None})
    def post(self, request: Request, token: str) -> Response:
        """Sets the wishes named and leaves the others. 409 after the deadline."""
        asked, given = _asked(token, Kind.WISHES), valid(WishesAnswerSerializer, request)["wishes"]
        answers.save_wishes(*asked, {wish["talk"]: wish["weight"] for wish in given})
        return Response(status=204)


class Rankings(OpenView):
    @extend_schema(responses=RankingsFormSerializer)
    def get(self, request: Request, token: str) -> Response:
        """The workshops of each period, and the person's ranks."""
        person = _asked(token, Kind.RANKINGS)[1]
        ballots, choices = questions.ballots(person.conference), questions.choices(person.conference)
        ranks = ranks_of(person, [run for ballot in ballots for run in ballot.runs])
        shown = [
            {"when": when, "workshops": [{**choices[talk]._asdict(), "run": run} for talk, run in runs]}
            for when, runs in ballots
        ]
        given = [{"talk": talk, "run": run, "rank": rank} for (talk, run), rank in ranks.items()]
        return Response(RankingsFormSerializer({"ballots": shown, "rankings": given}).data)

    @extend_schema(request=RankingsAnswerSerializer, responses={204: None})
    def post(self, request: Request, token: str) -> Response:
        """Sets the ranks named and leaves the others. 409 after the deadline."""
        asked, given = _asked(token, Kind.RANKINGS), valid(RankingsAnswerSerializer, request)["rankings"]
        answers.save_ranks(*asked, {(row["talk"], row["run"]): row["rank"] for row in given})
        return Response(status=204)


class Availability(OpenView):
    @extend_schema(responses=AvailabilityFormSerializer)
    def get(self, request: Request, token: str) -> Response:
        """The periods, and what the presenter has said of them."""
        person = _asked(token, Kind.AVAILABILITY)[1]
        found = {"periods": questions.stretches(person.conference), **availability_of(person)._asdict()}
        return Response(AvailabilityFormSerializer(found).data)

    @extend_schema(request=AvailabilityAnswerSerializer, responses={204: None})
    def post(self, request: Request, token: str) -> Response:
        """Replaces the answer. 409 after the deadline."""
        asked, given = _asked(token, Kind.AVAILABILITY), valid(AvailabilityAnswerSerializer, request)
        answers.save_availability(*asked, queries.Availability(**given))
        return Response(status=204)
