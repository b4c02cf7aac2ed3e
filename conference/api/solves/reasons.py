"""The serializers of the reasons why a request cannot be met, and of their fixes."""

from conference.api.results import ResultSerializer
from scheduling.result import Detail, Fix, Reason


class FixSerializer(ResultSerializer):
    class Meta:
        dataclass = Fix
        fields = ("message", "action", "subject", "values")


class DetailSerializer(ResultSerializer):
    class Meta:
        dataclass = Detail
        fields = ("message", "place", "subject")
        help_texts = {"place": "Where it is set: the talk, person or room in `subject`, or a page such as `rules`."}


class ReasonSerializer(ResultSerializer):
    details = DetailSerializer(many=True)
    fixes = FixSerializer(many=True)

    class Meta:
        dataclass = Reason
        fields = ("message", "certain", "talks", "people", "rooms", "periods", "rounds", "fixes", "headline", "details")
        help_texts = {
            "certain": "False for a warning, which proves nothing.",
            "headline": "The cause, without details.",
        }
