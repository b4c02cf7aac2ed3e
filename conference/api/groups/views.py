"""Discussion groups: rounds, pairs, members, results and swaps."""

from dataclasses import asdict, replace
from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response

from conference import models
from conference.api.access import ConferenceView
from conference.api.bodies import valid
from conference.api.groups import serializers as cost_model
from conference.domain.groups import members, places, rounds
from conference.domain.groups.queries import Directory, current_score, groups_summary
from conference.storage.programmes import cached_programme
from scheduling.groups.routes import routes, tables
from scheduling.programme import Round


class _GroupsView(ConferenceView):
    def round(self, code: str) -> Round:
        if found := next(
            (round_ for round_ in cached_programme(self.conference, wishes=False).rounds if round_.id == code), None
        ):
            return found
        raise Http404

    def given(self, request: Request, *, partial: bool) -> dict[str, Any]:
        """Unlike the page, the API adds no one as a leader: a program's unknown id is a mistake."""
        given, directory = (
            valid(cost_model.RoundSerializer, request, partial=partial),
            Directory(self.conference),
        )
        if "leaders" in given:
            given["leaders"] = tuple(directory.get(name).code for name in given["leaders"])
        return given

    def summary(self) -> Response:
        return Response(cost_model.GroupSummarySerializer(groups_summary(self.conference)).data)


class Rounds(_GroupsView, generics.ListAPIView):
    """The rounds, in order."""

    serializer_class = cost_model.RoundSerializer
    queryset = models.Round.objects.none()

    def get_queryset(self) -> Any:
        return cached_programme(self.conference, wishes=False).rounds

    @extend_schema(responses={201: cost_model.RoundSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Adds a round at the end."""
        (row,) = rounds.add_rounds(self.conference, replace(Round("", 1), **self.given(request, partial=False)))
        return Response(asdict(self.round(row.code)), 201)


class OneRound(_GroupsView):
    serializer_class = cost_model.RoundSerializer

    def get(self, request: Request, slug: str, id: str) -> Response:
        """One round."""
        return Response(asdict(self.round(id)))

    def patch(self, request: Request, slug: str, id: str) -> Response:
        """Changes the fields that are given."""
        rounds.update_round(self._row(id), **self.given(request, partial=True))
        return Response(asdict(self.round(id)))

    def delete(self, request: Request, slug: str, id: str) -> Response:
        """Deletes the round and its groups."""
        rounds.delete_round(self._row(id))
        return Response(status=204)

    def _row(self, code: str) -> models.Round:
        return generics.get_object_or_404(self.conference.round_set, code=self.round(code).id)


class Pairs(_GroupsView, generics.ListAPIView):
    """People to keep apart or together, and those who know each other."""

    serializer_class = cost_model.PairSerializer
    queryset = models.Pair.objects.none()

    def get_queryset(self) -> QuerySet[models.Pair]:
        return self.conference.pair_set.select_related("person", "other")

    @extend_schema(responses={201: cost_model.PairSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Adds a pair, unless it is there already."""
        given = valid(cost_model.PairSerializer, request)
        pair = members.add_pair(self.conference, given["person"]["code"], given["other"]["code"], given["relation"])
        return Response(cost_model.PairSerializer(pair).data, 201)


class OnePair(_GroupsView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, slug: str, id: int) -> Response:
        """Removes a pair."""
        members.delete_pair(generics.get_object_or_404(self.conference.pair_set, pk=id))
        return Response(status=204)


class Members(_GroupsView):
    @extend_schema(request=cost_model.MemberNamesSerializer, responses=cost_model.MembersAddedSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Adds people from names, as pasting them on the page does."""
        new, known = members.add_members(self.conference, valid(cost_model.MemberNamesSerializer, request)["names"])
        return Response({"new": new, "known": known})


class Absence(_GroupsView):
    @extend_schema(request=cost_model.AbsenceSerializer, responses=cost_model.GroupSummarySerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Someone arrives or leaves midway. A solve in the mode `repair` then changes as little as it can."""
        given = valid(cost_model.AbsenceSerializer, request)
        rounds.set_absence(self.conference, given["person"], given["round"], arriving=given["change"] == "arrives")
        return self.summary()


class Limit(_GroupsView):
    @extend_schema(request=cost_model.MeetingLimitSerializer, responses=cost_model.GroupSummarySerializer)
    def put(self, request: Request, slug: str) -> Response:
        """Sets how often a pair may meet."""
        members.set_max_meetings(self.conference, valid(cost_model.MeetingLimitSerializer, request)["max_meetings"])
        return self.summary()


class Tables(_GroupsView, generics.ListAPIView):
    """Every group of every round."""

    serializer_class = cost_model.GroupTableSerializer
    queryset = models.GroupPlace.objects.none()

    def get_queryset(self) -> Any:
        return tables(cached_programme(self.conference, wishes=False))


class Summary(_GroupsView):
    @extend_schema(responses=cost_model.GroupSummarySerializer)
    def get(self, request: Request, slug: str) -> Response:
        """The figures against their bounds, the rules that are broken, and what makes the request impossible."""
        return self.summary()


class Swap(_GroupsView):
    @extend_schema(request=cost_model.GroupSwapSerializer, responses=cost_model.GroupSummarySerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Swaps two people within a round, and gives the new figures."""
        given = valid(cost_model.GroupSwapSerializer, request)
        places.swap(self.conference, given["round"], given["person"], given["other"])
        return self.summary()


class Route(_GroupsView):
    @extend_schema(responses=cost_model.RouteSerializer)
    def get(self, request: Request, slug: str, person: str) -> Response:
        """One person's route card, and their row of who meets whom."""
        score = current_score(self.conference)
        problem, member = score.problem, score.problem.number.get(person)
        if person not in problem.programme.person:
            raise Http404
        row = [] if member is None else score.met[member].tolist()
        found = {
            "route": routes(problem.programme).get(person, []),
            "acquaintances": 0 if member is None else score.new_acquaintances[member],
            "meetings": {other: times for other, times in zip(problem.members, row, strict=False) if times},
        }
        return Response(cost_model.RouteSerializer(found).data)
