"""Starting, watching, stopping and using solves."""

from django.db.models import Prefetch, QuerySet
from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.solves.reasons import FixSerializer
from conference.api.solves.serializers import FixChoiceSerializer, NewSolveSerializer, SolveSerializer
from conference.api.viewsets import ConferenceViewSet, download
from conference.domain.solves import answers, requests
from conference.domain.solves.queries import (
    SolveOptions,
    result_of,
    solves_of,
)
from conference.formats.answers import answer_files
from conference.models import Attempt, Solve
from conference.rendering.downloads import csv_attachment
from conference.storage.snapshots import unpack_programme
from scheduling.jobs import JOBS


class SolveViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, ConferenceViewSet):
    """The solves. Each runs on a worker: poll it until `status` is `done`, `failed` or `cancelled`."""

    queryset = Solve.objects.none()
    serializer_class = SolveSerializer

    def get_queryset(self) -> QuerySet[Solve]:
        return solves_of(self.conference).prefetch_related(Prefetch("attempts", Attempt.objects.defer("best")))

    @extend_schema(request=NewSolveSerializer, responses={202: SolveSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Starts a solve of the conference as it is now."""
        options = validated_body(NewSolveSerializer, request)
        job = options.pop("job")
        return self._respond_with(requests.start_solve(self.conference, job, SolveOptions(**options)), 202)

    def destroy(self, request: Request, slug: str, pk: int) -> Response:
        """Deletes a solve. A timetable that it made stays."""
        requests.delete_solve(self.get_object())
        return Response(status=204)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def stop(self, request: Request, slug: str, pk: int) -> Response:
        """Stops a solve and keeps the best answer so far."""
        requests.stop_solve(solve := self.get_object())
        return self._respond_with(solve)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def use(self, request: Request, slug: str, pk: int) -> Response:
        """Makes this answer the timetable, seats or groups in use."""
        answers.use_answer(solve := self.get_object())
        return self._respond_with(solve)

    @extend_schema(request=FixChoiceSerializer, responses=FixSerializer)
    @action(detail=True, methods=["post"])
    def fix(self, request: Request, slug: str, pk: int) -> Response:
        """Applies one of the fixes that an impossible solve offers."""
        fix = answers.apply_offered_fix(self.get_object(), **validated_body(FixChoiceSerializer, request))
        return Response(FixSerializer(fix).data)

    @extend_schema(
        operation_id="solves_file",
        parameters=[OpenApiParameter("table", str, "path", enum=list(JOBS))],
        responses={(200, "text/csv"): OpenApiTypes.STR},
    )
    @download(detail=True, url_path="<slug:table>.csv")
    def file(self, request: Request, slug: str, pk: int, table: str) -> HttpResponse:
        """The answer in the folder format, as the solver gave it. 404 until there is one."""
        solve = self.conference.solve_set.filter(pk=pk).first()
        result = solve and result_of(solve)
        files = answer_files(unpack_programme(solve.snapshot), solve.job, result) if solve and result else {}
        if (name := f"{table}.csv") not in files:
            raise Http404
        return csv_attachment(name, files[name])

    def _respond_with(self, solve: Solve, status: int = 200) -> Response:
        return Response(SolveSerializer(self.get_queryset().get(pk=solve.pk)).data, status)
