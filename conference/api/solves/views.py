"""Solves: start, watch, stop, fetch and use."""

from dataclasses import asdict
from typing import Any

from django.db.models import Prefetch, QuerySet
from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import AnyAccept, ConferenceView
from conference.api.bodies import valid
from conference.domain.solves import answers, requests
from conference.domain.solves.progress import progress_of
from conference.domain.solves.queries import (
    DEFAULT_OPTIONS,
    DEFAULT_SECONDS,
    MAX_SEED,
    MAX_SEEDS,
    SolveOptions,
    reasons_of,
    result_of,
    solves_of,
)
from conference.formats.answers import answer_files
from conference.models import Attempt, Solve
from conference.storage.snapshots import unpack_programme
from scheduling.jobs import JOBS


def _listed(kind: str) -> str:
    return " ".join(f"For {job.name}: `{'`, `'.join(getattr(job, kind))}`." for job in JOBS.values())


class NewSolveSerializer(serializers.Serializer):
    job = serializers.ChoiceField(Solve.Job.choices, default="timetable")
    seconds = serializers.FloatField(required=False, help_text=f"The time limit; {DEFAULT_SECONDS} unless given.")
    method = serializers.CharField(required=False, help_text=_listed("methods"))
    mode = serializers.CharField(required=False, help_text=_listed("modes"))
    seed = serializers.IntegerField(default=DEFAULT_OPTIONS.seed, min_value=0, max_value=MAX_SEED)
    seeds = serializers.IntegerField(
        default=DEFAULT_OPTIONS.seeds, min_value=1, max_value=MAX_SEEDS, help_text="Attempts that free workers share."
    )
    use_all_time = serializers.BooleanField(default=DEFAULT_OPTIONS.use_all_time)
    review = serializers.BooleanField(
        default=DEFAULT_OPTIONS.review, help_text="The answer never goes into use by itself."
    )


class ProgressSerializer(serializers.Serializer):
    elapsed = serializers.FloatField()
    fraction = serializers.FloatField()
    cost = serializers.IntegerField(allow_null=True)
    bound = serializers.IntegerField(allow_null=True)
    curve = serializers.ListField(child=serializers.ListField(), help_text="Seconds and cost of each better answer.")


class FixSerializer(serializers.Serializer):
    message = serializers.CharField()
    action = serializers.CharField()
    subject = serializers.CharField()
    values = serializers.ListField(child=serializers.CharField())


class ReasonSerializer(serializers.Serializer):
    message = serializers.CharField()
    certain = serializers.BooleanField(help_text="False for a warning, which proves nothing.")
    talks = serializers.ListField(child=serializers.CharField())
    people = serializers.ListField(child=serializers.CharField())
    rooms = serializers.ListField(child=serializers.CharField())
    periods = serializers.ListField(child=serializers.CharField())
    rounds = serializers.ListField(child=serializers.CharField())
    fixes = FixSerializer(many=True)


class FixChoiceSerializer(serializers.Serializer):
    reason = serializers.IntegerField(min_value=0, help_text="Its position among the solve's reasons, from 0.")
    fix = serializers.IntegerField(min_value=0, help_text="Its position among that reason's fixes, from 0.")


class SolveSerializer(serializers.ModelSerializer):
    progress = serializers.SerializerMethodField()
    reasons = serializers.SerializerMethodField()
    figures = serializers.DictField()
    cost = serializers.IntegerField(allow_null=True)
    bound = serializers.IntegerField(allow_null=True)
    out_of_date = serializers.BooleanField()

    class Meta:
        model = Solve
        fields = (
            *("id", "number", "job", "method", "mode", "seconds", "seed", "status", "message", "progress", "outcome"),
            *("headline", "figures", "cost", "bound", "reasons", "timetable", "out_of_date", "created", "finished"),
        )

    @extend_schema_field(ProgressSerializer)
    def get_progress(self, solve: Solve) -> dict[str, Any]:
        return asdict(progress_of(solve))

    @extend_schema_field(ReasonSerializer(many=True))
    def get_reasons(self, solve: Solve) -> list[dict[str, Any]]:
        return [asdict(reason) for reason in reasons_of(solve)]


class SolveViewSet(ConferenceView, mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    """A solve runs on a worker. Poll it until `status` is `done`, `failed` or `cancelled`."""

    queryset = Solve.objects.none()
    serializer_class = SolveSerializer
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Solve]:
        return solves_of(self.conference).prefetch_related(Prefetch("attempts", Attempt.objects.defer("best")))

    @extend_schema(request=NewSolveSerializer, responses={202: SolveSerializer})
    def create(self, request: Request, slug: str) -> Response:
        """Starts a solve of the conference as it is now."""
        options = valid(NewSolveSerializer, request)
        job = options.pop("job")
        return self._answer(requests.start_solve(self.conference, job, SolveOptions(**options)), 202)

    def destroy(self, request: Request, slug: str, pk: int) -> Response:
        """Deletes a solve. A timetable that it made stays."""
        requests.delete_solve(self.get_object())
        return Response(status=204)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def stop(self, request: Request, slug: str, pk: int) -> Response:
        """Stops a solve and keeps the best answer so far."""
        requests.stop_solve(solve := self.get_object())
        return self._answer(solve)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def use(self, request: Request, slug: str, pk: int) -> Response:
        """Makes this answer the timetable, seats or groups in use."""
        answers.use_answer(solve := self.get_object())
        return self._answer(solve)

    @extend_schema(request=FixChoiceSerializer, responses=FixSerializer)
    @action(detail=True, methods=["post"])
    def fix(self, request: Request, slug: str, pk: int) -> Response:
        """Applies one of the fixes that an impossible solve offers."""
        return Response(asdict(answers.apply_offered_fix(self.get_object(), **valid(FixChoiceSerializer, request))))

    def _answer(self, solve: Solve, status: int = 200) -> Response:
        return Response(SolveSerializer(self.get_queryset().get(pk=solve.pk)).data, status)


class AnswerFile(ConferenceView):
    content_negotiation_class = AnyAccept

    @extend_schema(
        operation_id="solves_file",
        parameters=[OpenApiParameter("table", str, "path", enum=list(JOBS))],
        responses={(200, "text/csv"): OpenApiTypes.STR},
    )
    def get(self, request: Request, slug: str, pk: int, table: str) -> HttpResponse:
        """The answer in the folder format, as the solver gave it. 404 until there is one."""
        solve = self.conference.solve_set.filter(pk=pk).first()
        result = solve and result_of(solve)
        files = answer_files(unpack_programme(solve.snapshot), solve.job, result) if solve and result else {}
        if (name := f"{table}.csv") not in files:
            raise Http404
        disposition = {"Content-Disposition": f'attachment; filename="{name}"'}
        return HttpResponse(files[name], content_type="text/csv; charset=utf-8", headers=disposition)
