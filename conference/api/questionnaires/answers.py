"""Reading and answering a questionnaire through a personal link."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.questionnaires.me import holder
from conference.api.questionnaires.serializers import (
    AvailabilityAnswerSerializer,
    RankingsAnswerSerializer,
    WishesAnswerSerializer,
)
from conference.api.results import ResultSerializer
from conference.api.viewsets import OpenViewSet
from conference.domain.questionnaires import answers, queries, questions
from conference.domain.questionnaires.friends import friend_of
from conference.domain.questionnaires.queries import Kind, availability_of, questionnaires_for, ranks_of, wishes_of
from conference.domain.questionnaires.suggestions import suggested_talks
from conference.models import Person, Questionnaire


def _questionnaire_and_person(token: str, kind: str) -> tuple[Questionnaire, Person]:
    """Return the questionnaire of this kind and the token's holder, or raise 404 unless it asks them."""
    person = holder(token)
    if not (questionnaires := questionnaires_for(person, kind)):
        raise Http404
    return questionnaires[0], person


class OfferedTalkSerializer(ResultSerializer):
    class Meta:
        dataclass = questions.Choice
        fields = ("talk", "title", "track", "presenters", "abstract")


class OfferedRunSerializer(OfferedTalkSerializer):
    run = serializers.IntegerField(help_text="0 while there is no timetable: the rank then holds for every run.")

    class Meta(OfferedTalkSerializer.Meta):
        fields: Any = (*OfferedTalkSerializer.Meta.fields, "run")


class StretchSerializer(ResultSerializer):
    class Meta:
        dataclass = questions.Stretch
        fields = ("period", "start", "end")


class BallotSerializer(serializers.Serializer):
    when = StretchSerializer(allow_null=True)
    workshops = OfferedRunSerializer(many=True)


class WishesFormSerializer(WishesAnswerSerializer):
    talks = OfferedTalkSerializer(many=True)
    suggested = serializers.ListField(child=serializers.CharField(), help_text="Talks that they may also like.")


class RankingsFormSerializer(RankingsAnswerSerializer):
    ballots = BallotSerializer(many=True)


class AvailabilityFormSerializer(AvailabilityAnswerSerializer):
    periods = StretchSerializer(many=True)


class AnswerViewSet(OpenViewSet):
    """A delegate's answers to each kind of questionnaire."""

    @extend_schema(responses=WishesFormSerializer)
    @action(detail=False)
    def wishes(self, request: Request, token: str) -> Response:
        """The talks on offer, and the person's wishes."""
        person = _questionnaire_and_person(token, Kind.WISHES)[1]
        talks, weights = questions.wishable(person.conference), wishes_of(person)
        wishes = [{"talk": choice.talk, "weight": weights[choice.talk]} for choice in talks if choice.talk in weights]
        suggested = [choice.talk for choice in suggested_talks(person.conference, talks, weights)]
        return Response(WishesFormSerializer({"talks": talks, "wishes": wishes, "suggested": suggested}).data)

    @extend_schema(request=WishesAnswerSerializer, responses={204: None})
    @wishes.mapping.post
    def save_wishes(self, request: Request, token: str) -> Response:
        """Sets the wishes named and leaves the others. 409 after the deadline."""
        questionnaire, person = _questionnaire_and_person(token, Kind.WISHES)
        answer = validated_body(WishesAnswerSerializer, request)["wishes"]
        answers.save_wishes(questionnaire, person, {wish["talk"]: wish["weight"] for wish in answer})
        return Response(status=204)

    @extend_schema(responses=RankingsFormSerializer)
    @action(detail=False)
    def rankings(self, request: Request, token: str) -> Response:
        """The workshops of each period that are open to the person, and the person's ranks."""
        questionnaire, person = _questionnaire_and_person(token, Kind.RANKINGS)
        ballots, choices = questions.ballots_for(person), questions.choices(person.conference)
        ranks = ranks_of(person, [run for ballot in ballots for run in ballot.runs])
        shown = [
            {"when": when, "workshops": [{**choices[talk]._asdict(), "run": run} for talk, run in runs]}
            for when, runs in ballots
        ]
        rankings = [{"talk": talk, "run": run, "rank": rank} for (talk, run), rank in ranks.items()]
        friend = {"friend": friend_of(person)} if questionnaire.asks_friend else {}
        return Response(RankingsFormSerializer({"ballots": shown, "rankings": rankings, **friend}).data)

    @extend_schema(request=RankingsAnswerSerializer, responses={204: None})
    @rankings.mapping.post
    def save_rankings(self, request: Request, token: str) -> Response:
        """Sets the ranks named and leaves the others, and then any friend. 409 after the deadline."""
        questionnaire, person = _questionnaire_and_person(token, Kind.RANKINGS)
        body = validated_body(RankingsAnswerSerializer, request)
        answers.save_ranks(questionnaire, person, {(row["talk"], row["run"]): row["rank"] for row in body["rankings"]})
        if "friend" in body:
            answers.save_friend(questionnaire, person, body["friend"])
        return Response(status=204)

    @extend_schema(responses=AvailabilityFormSerializer)
    @action(detail=False)
    def availability(self, request: Request, token: str) -> Response:
        """The periods, and what the presenter has said of them."""
        person = _questionnaire_and_person(token, Kind.AVAILABILITY)[1]
        form = {"periods": questions.stretches(person.conference), **availability_of(person)._asdict()}
        return Response(AvailabilityFormSerializer(form).data)

    @extend_schema(request=AvailabilityAnswerSerializer, responses={204: None})
    @availability.mapping.post
    def save_availability(self, request: Request, token: str) -> Response:
        """Replaces the answer. 409 after the deadline."""
        questionnaire, person = _questionnaire_and_person(token, Kind.AVAILABILITY)
        answer = validated_body(AvailabilityAnswerSerializer, request)
        answers.save_availability(questionnaire, person, queries.Availability(**answer))
        return Response(status=204)
