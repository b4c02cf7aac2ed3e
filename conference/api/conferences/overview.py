"""A conference's checklist, with the checks that need no solve."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.results import ResultSerializer
from conference.api.solves.reasons import FixSerializer, ReasonSerializer
from conference.api.viewsets import ConferenceViewSet
from conference.domain.conferences import checklist
from conference.domain.conferences.fixes import apply_checked_fix
from scheduling.timetable.infeasibility.quick_test import QuickTest


class StepSerializer(ResultSerializer):
    class Meta:
        dataclass = checklist.Step
        fields = ("name", "title", "done", "optional", "detail")


class QuickTestSerializer(ResultSerializer):
    class Meta:
        dataclass = QuickTest
        fields = ("meetings", "combinations", "saved", "needed", "available", "verdict", "message")


class OverviewSerializer(serializers.Serializer):
    steps = StepSerializer(many=True)
    next = serializers.CharField(allow_null=True, help_text="The name of the next step.")
    checks = serializers.DictField(child=ReasonSerializer(many=True), help_text="For each job that is ready to solve.")
    quick_test = QuickTestSerializer(allow_null=True, help_text="Tripathy's, where there are wishes.")
    doubtful_times = serializers.ListField(child=serializers.CharField(), help_text="Periods that look like slips.")
    idle_inputs = serializers.ListField(child=serializers.CharField(), help_text="Input that has no effect, and why.")


class CheckedFixSerializer(serializers.Serializer):
    message = serializers.CharField(trim_whitespace=False, help_text="The `message` of the fix.")


class OverviewViewSet(ConferenceViewSet):
    """The state of a conference's set-up."""

    singleton = True

    @extend_schema(responses=OverviewSerializer)
    def retrieve(self, request: Request, slug: str) -> Response:
        """What is in, what is missing, and what counting shows to be in the way."""
        steps = checklist.checklist(self.conference)
        checks = checklist.instant_checks(self.conference, checklist.ready_jobs(steps))
        next_step = checklist.next_step(steps)
        overview = {
            "steps": steps,
            "next": next_step and next_step.name,
            "checks": checks.reasons,
            "quick_test": checks.quick_test,
            "doubtful_times": checks.doubtful_times,
            "idle_inputs": checks.idle_inputs,
        }
        return Response(OverviewSerializer(overview).data)

    @extend_schema(request=CheckedFixSerializer, responses=FixSerializer)
    @action(detail=False, methods=["post"])
    def fix(self, request: Request, slug: str) -> Response:
        """Applies one of the fixes that the `checks` offer. 409 if they no longer do."""
        fix = apply_checked_fix(self.conference, **validated_body(CheckedFixSerializer, request))
        return Response(FixSerializer(fix).data)
