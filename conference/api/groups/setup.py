"""The rounds of discussion groups, and the pairs of people to keep apart or together."""

from dataclasses import asdict, replace
from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, mixins
from rest_framework.request import Request
from rest_framework.response import Response

from conference import models
from conference.api.bodies import validated_body
from conference.api.groups.serializers import (
    PairSerializer,
    RoundSerializer,
)
from conference.api.viewsets import ConferenceViewSet
from conference.domain.groups import members, rounds
from conference.domain.groups.queries import Directory
from conference.storage.programmes import cached_programme
from scheduling.programme import Round


class RoundViewSet(mixins.ListModelMixin, ConferenceViewSet):
    """The rounds, in order."""

    serializer_class = RoundSerializer
    queryset = models.Round.objects.none()
    lookup_url_kwarg = "id"
    lookup_value_converter = "path"

    def get_queryset(self) -> Any:
        return cached_programme(self.conference, wishes=False).rounds

    @extend_schema(responses={201: RoundSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Adds a round at the end."""
        (row,) = rounds.add_rounds(self.conference, replace(Round("", 1), **self._validated(partial=False)))
        return Response(asdict(self._round(row.code)), 201)

    def retrieve(self, request: Request, slug: str, id: str) -> Response:
        """One round."""
        return Response(asdict(self._round(id)))

    def partial_update(self, request: Request, slug: str, id: str) -> Response:
        """Changes the fields that are given."""
        rounds.update_round(self._row(id), **self._validated(partial=True))
        return Response(asdict(self._round(id)))

    def destroy(self, request: Request, slug: str, id: str) -> Response:
        """Deletes the round and its groups."""
        rounds.delete_round(self._row(id))
        return Response(status=204)

    def _round(self, code: str) -> Round:
        for round_ in self.get_queryset():
            if round_.id == code:
                return round_
        raise Http404

    def _row(self, code: str) -> models.Round:
        return generics.get_object_or_404(self.conference.round_set, code=self._round(code).id)

    def _validated(self, *, partial: bool) -> dict[str, Any]:
        """Return the body with its leaders as ids. Unlike the page, the API refuses a leader that it does not know."""
        body = validated_body(RoundSerializer, self.request, partial=partial)
        if "leaders" in body:
            directory = Directory(self.conference)
            body["leaders"] = tuple(directory.get(name).code for name in body["leaders"])
        return body


class PairViewSet(mixins.ListModelMixin, ConferenceViewSet):
    """People to keep apart or together, and those who know each other."""

    serializer_class = PairSerializer
    queryset = models.Pair.objects.none()
    lookup_url_kwarg = "id"

    def get_queryset(self) -> QuerySet[models.Pair]:
        return self.conference.pair_set.select_related("person", "other")

    @extend_schema(responses={201: PairSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Adds a pair, unless it is there already."""
        body = validated_body(PairSerializer, request)
        pair = members.add_pair(self.conference, body["person"]["code"], body["other"]["code"], body["relation"])
        return Response(PairSerializer(pair).data, 201)

    def destroy(self, request: Request, slug: str, id: int) -> Response:
        """Removes a pair."""
        members.delete_pair(generics.get_object_or_404(self.conference.pair_set, pk=id))
        return Response(status=204)
