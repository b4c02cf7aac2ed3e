"""The discussion groups in use: their members, figures, route cards and late changes."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference import models
from conference.api.bodies import validated_body
from conference.api.groups.serializers import (
    AbsenceSerializer,
    GroupSummarySerializer,
    GroupSwapSerializer,
    GroupTableSerializer,
    MeetingLimitSerializer,
    MemberNamesSerializer,
    MembersAdded,
    RouteSerializer,
)
from conference.api.results import respond, serializer_of
from conference.api.viewsets import ConferenceViewSet
from conference.domain.groups import members, places, rounds
from conference.domain.groups.queries import current_score, groups_summary
from conference.storage.programmes import cached_programme
from scheduling.groups.routes import routes, tables


class GroupViewSet(mixins.ListModelMixin, ConferenceViewSet):
    """Every group of every round."""

    serializer_class = GroupTableSerializer
    queryset = models.GroupPlace.objects.none()

    def get_queryset(self) -> Any:
        return tables(cached_programme(self.conference, wishes=False))

    @extend_schema(responses=serializer_of(MembersAdded))
    @action(detail=False, methods=["post"], serializer_class=MemberNamesSerializer)
    def members(self, request: Request, slug: str) -> Response:
        """Adds people from names, as pasting them on the page does."""
        new, known = members.add_members(self.conference, validated_body(MemberNamesSerializer, request)["names"])
        return respond(MembersAdded(new, known))

    @extend_schema(responses=GroupSummarySerializer)
    @action(detail=False, methods=["post"], serializer_class=AbsenceSerializer)
    def absence(self, request: Request, slug: str) -> Response:
        """Someone arrives or leaves midway. A solve in the mode `repair` then changes as little as it can."""
        body = validated_body(AbsenceSerializer, request)
        rounds.set_absence(self.conference, body["person"], body["round"], arriving=body["change"] == "arrives")
        return self._summary()

    @extend_schema(request=MeetingLimitSerializer, responses=GroupSummarySerializer)
    @action(detail=False, methods=["put"])
    def limit(self, request: Request, slug: str) -> Response:
        """Sets how often a pair may meet."""
        members.set_max_meetings(self.conference, validated_body(MeetingLimitSerializer, request)["max_meetings"])
        return self._summary()

    @extend_schema(responses=GroupSummarySerializer)
    @action(detail=False)
    def summary(self, request: Request, slug: str) -> Response:
        """The figures against their bounds, the rules that are broken, and what makes the request impossible."""
        return self._summary()

    @extend_schema(responses=GroupSummarySerializer)
    @action(detail=False, methods=["post"], serializer_class=GroupSwapSerializer)
    def swap(self, request: Request, slug: str) -> Response:
        """Swaps two people within a round, and gives the new figures."""
        body = validated_body(GroupSwapSerializer, request)
        places.swap(self.conference, body["round"], body["person"], body["other"])
        return self._summary()

    @extend_schema(responses=RouteSerializer)
    @action(detail=False, url_path="people/<path:person>")
    def route(self, request: Request, slug: str, person: str) -> Response:
        """One person's route card, and their row of who meets whom."""
        score = current_score(self.conference)
        problem, member = score.problem, score.problem.number.get(person)
        if person not in problem.programme.person:
            raise Http404
        row = [] if member is None else score.met[member].tolist()
        card = {
            "route": routes(problem.programme).get(person, []),
            "acquaintances": 0 if member is None else score.new_acquaintances[member],
            "meetings": {other: times for other, times in zip(problem.members, row, strict=False) if times},
        }
        return Response(RouteSerializer(card).data)

    def _summary(self) -> Response:
        return Response(GroupSummarySerializer(groups_summary(self.conference)).data)
