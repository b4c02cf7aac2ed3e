"""Reading and setting the weights of the optional rules."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.records.serializers import WeightField
from conference.api.results import ResultSerializer
from conference.api.viewsets import ConferenceViewSet
from conference.domain.records import rules
from conference.domain.records.rule_choices import ParameterChoice, RuleChoice, rule_choices


class RuleParameterSerializer(ResultSerializer):
    class Meta:
        dataclass = ParameterChoice
        fields = ("key", "label", "value", "minimum", "maximum")


class RuleChoiceSerializer(ResultSerializer):
    parameters = RuleParameterSerializer(many=True)
    level = serializers.ChoiceField(["must", "important", "nice", "off", "custom"])
    weight = WeightField()

    class Meta:
        dataclass = RuleChoice
        fields = (
            "name",
            "job",
            "topic",
            "sentence",
            "unit",
            "level",
            "weight",
            "important",
            "nice",
            "applies",
            "parameters",
        )
        help_texts = {"applies": "Whether the conference has the data that it looks at."}


class RuleWeightsSerializer(serializers.Serializer):
    weights = serializers.DictField(child=WeightField(), help_text="By rule. 0 is off, and `hard` a must.")
    parameters = serializers.DictField(child=serializers.IntegerField(), required=False, help_text="By their `key`.")


class RulesViewSet(ConferenceViewSet):
    """The optional rules and their weights."""

    singleton = True
    pagination_class = None

    @extend_schema(responses=RuleChoiceSerializer(many=True))
    def retrieve(self, request: Request, slug: str) -> Response:
        """Every optional rule and its weight."""
        return Response(RuleChoiceSerializer(rule_choices(self.conference), many=True).data)

    @extend_schema(request=RuleWeightsSerializer, responses=RuleChoiceSerializer(many=True))
    def partial_update(self, request: Request, slug: str) -> Response:
        """Changes the given weights and parameters. The others stay as they are."""
        body = validated_body(RuleWeightsSerializer, request, partial=True)
        rules.save_rules(self.conference, body.get("weights", {}), body.get("parameters", {}))
        return self.retrieve(request, slug)

    @extend_schema(responses={204: None})
    def destroy(self, request: Request, slug: str) -> Response:
        """Goes back to the defaults, which follow the data."""
        rules.reset_rules(self.conference)
        return Response(status=204)
