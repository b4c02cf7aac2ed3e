"""The checklist with its instant checks, laying out days, and the rules."""

from dataclasses import asdict

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import ConferenceView
from conference.api.bodies import valid
from conference.api.records.serializers import LocalClock, WeightField
from conference.api.solves.views import ReasonSerializer
from conference.domain.conferences import checklist
from conference.domain.records import layout, rules
from conference.domain.records.proposals import MOST_DAYS, MOST_PERIODS, MOST_ROOMS, propose_layout
from conference.domain.records.rule_choices import rule_choices


class StepSerializer(serializers.Serializer):
    name = serializers.CharField()
    title = serializers.CharField()
    done = serializers.BooleanField()
    optional = serializers.BooleanField()
    detail = serializers.CharField()


class CombinationSerializer(serializers.Serializer):
    talks = serializers.ListField(child=serializers.CharField())
    saving = serializers.IntegerField()


class QuickTestSerializer(serializers.Serializer):
    meetings = serializers.IntegerField()
    combinations = CombinationSerializer(many=True)
    saved = serializers.IntegerField()
    needed = serializers.IntegerField()
    available = serializers.IntegerField()
    verdict = serializers.ChoiceField(["passes", "warning", "impossible"])
    message = serializers.CharField()


class OverviewSerializer(serializers.Serializer):
    steps = StepSerializer(many=True)
    next = serializers.CharField(allow_null=True, help_text="The name of the next step.")
    checks = serializers.DictField(child=ReasonSerializer(many=True), help_text="For each job that is ready to solve.")
    quick_test = QuickTestSerializer(allow_null=True, help_text="Tripathy's, where there are wishes.")


class Overview(ConferenceView):
    @extend_schema(responses=OverviewSerializer)
    def get(self, request: Request, slug: str) -> Response:
        """What is in, what is missing, and what counting shows to be in the way."""
        steps = checklist.checklist(self.conference)
        checks, step = (
            checklist.instant_checks(self.conference, checklist.ready_jobs(steps)),
            checklist.next_step(steps),
        )
        found = {"steps": steps, "next": step and step.name, "checks": checks.reasons, "quick_test": checks.quick_test}
        return Response(OverviewSerializer(found).data)


class HoursSerializer(serializers.Serializer):
    start = LocalClock()
    end = LocalClock()


class DaysLayoutSerializer(serializers.Serializer):
    first_day = serializers.DateField()
    days = serializers.IntegerField(min_value=1, max_value=MOST_DAYS)
    hours = serializers.ListField(child=HoursSerializer(), min_length=1, max_length=MOST_PERIODS)
    slot_minutes = serializers.IntegerField(min_value=1, max_value=1440)
    breaks = serializers.BooleanField(default=True, help_text="Whether the gaps become breaks.")
    rooms = serializers.IntegerField(default=0, min_value=0, max_value=MOST_ROOMS, help_text="How many to add.")
    replace = serializers.BooleanField(default=False, help_text="Whether to delete all periods and breaks first.")


class LaidOutSerializer(serializers.Serializer):
    periods = serializers.ListField(child=serializers.CharField(), help_text="The ids of the new periods.")


class Layout(ConferenceView):
    @extend_schema(responses=DaysLayoutSerializer)
    def get(self, request: Request, slug: str) -> Response:
        """A layout sized for the talks, to change and post back."""
        proposal = propose_layout(self.conference)._asdict()
        hours = [{"start": start, "end": end} for start, end in proposal["hours"]]
        return Response(DaysLayoutSerializer(proposal | {"hours": hours}).data)

    @extend_schema(request=DaysLayoutSerializer, responses={201: LaidOutSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Adds the same periods on several days, with breaks and numbered rooms."""
        given = valid(DaysLayoutSerializer, request)
        given["hours"] = [(hours["start"], hours["end"]) for hours in given["hours"]]
        return Response({"periods": [period.code for period in layout.lay_out(self.conference, **given)]}, 201)


class RuleChoiceSerializer(serializers.Serializer):
    name = serializers.CharField()
    job = serializers.CharField()
    topic = serializers.CharField()
    sentence = serializers.CharField()
    unit = serializers.CharField()
    level = serializers.ChoiceField(["must", "important", "nice", "off", "custom"])
    weight = WeightField()
    important = serializers.IntegerField()
    nice = serializers.IntegerField()
    applies = serializers.BooleanField(help_text="Whether the conference has the data that it looks at.")


class RuleWeightsSerializer(serializers.Serializer):
    weights = serializers.DictField(child=WeightField(), help_text="By rule. 0 is off, and `hard` a must.")


class Rules(ConferenceView):
    @extend_schema(responses=RuleChoiceSerializer(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """Every optional rule and its weight."""
        return Response([asdict(choice) | {"level": choice.level} for choice in rule_choices(self.conference)])

    @extend_schema(request=RuleWeightsSerializer, responses=RuleChoiceSerializer(many=True))
    def patch(self, request: Request, slug: str) -> Response:
        """Changes the given rules. The others keep their weights."""
        rules.save_rules(self.conference, valid(RuleWeightsSerializer, request, partial=True).get("weights", {}))
        return self.get(request, slug)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, slug: str) -> Response:
        """Goes back to the defaults, which follow the data."""
        rules.reset_rules(self.conference)
        return Response(status=204)
