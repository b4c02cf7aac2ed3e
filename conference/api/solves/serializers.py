"""The bodies of the routes about solves."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from conference.api.results import ResultSerializer
from conference.api.solves.reasons import ReasonSerializer
from conference.domain.solves.progress import SolveProgress, progress_of
from conference.domain.solves.queries import (
    DEFAULT_OPTIONS,
    MAX_SEED,
    MAX_SEEDS,
    forecast_of,
    reasons_of,
)
from conference.models import Solve
from scheduling.jobs import JOBS
from scheduling.result import Forecast


def _listed(kind: str) -> str:
    return " ".join(f"For {job.name}: `{'`, `'.join(getattr(job, kind))}`." for job in JOBS.values())


class NewSolveSerializer(serializers.Serializer):
    job = serializers.ChoiceField(Solve.Job.choices, default="timetable")
    seconds = serializers.FloatField(
        required=False, help_text="The time limit. Without it, the length suits the conference's size."
    )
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


class ProgressSerializer(ResultSerializer):
    class Meta:
        dataclass = SolveProgress
        fields = ("elapsed", "fraction", "cost", "bound", "curve")
        help_texts = {"curve": "Seconds and cost of each better answer."}


class ForecastSerializer(ResultSerializer):
    class Meta:
        dataclass = Forecast
        fields = ("unanswered", "people", "wishes", "attended")
        help_texts = {
            "unanswered": "The people who gave no wishes.",
            "people": "Those whose wishes a trial solve was made without.",
            "attended": "How many of those `wishes` its timetable met.",
        }


class FixChoiceSerializer(serializers.Serializer):
    reason = serializers.IntegerField(min_value=0, help_text="Its position among the solve's reasons, from 0.")
    fix = serializers.IntegerField(min_value=0, help_text="Its position among that reason's fixes, from 0.")


class SolveSerializer(serializers.ModelSerializer):
    progress = serializers.SerializerMethodField()
    reasons = serializers.SerializerMethodField()
    forecast = serializers.SerializerMethodField()
    figures = serializers.DictField()
    cost = serializers.IntegerField(allow_null=True)
    bound = serializers.IntegerField(allow_null=True)
    out_of_date = serializers.BooleanField()

    class Meta:
        model = Solve
        fields = (
            *("id", "number", "job", "method", "mode", "seconds", "seed", "status", "message", "progress", "outcome"),
            *("headline", "figures", "cost", "bound", "reasons", "timetable", "out_of_date", "created", "finished"),
            "activity",
            "forecast",
        )

    @extend_schema_field(ProgressSerializer)
    def get_progress(self, solve: Solve) -> Any:
        return ProgressSerializer(progress_of(solve)).data

    @extend_schema_field(ForecastSerializer(allow_null=True))
    def get_forecast(self, solve: Solve) -> Any:
        return ForecastSerializer(forecast).data if (forecast := forecast_of(solve)) else None

    @extend_schema_field(ReasonSerializer(many=True))
    def get_reasons(self, solve: Solve) -> Any:
        return ReasonSerializer(reasons_of(solve), many=True).data
