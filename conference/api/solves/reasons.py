"""The serializers of the reasons why a request cannot be met, and of their fixes."""

from conference.api.results import ResultSerializer
from scheduling.result import Fix, Reason


class FixSerializer(ResultSerializer):
    class Meta:
        dataclass = Fix
        fields = ("message", "action", "subject", "values")


class ReasonSerializer(ResultSerializer):
    fixes = FixSerializer(many=True)

    class Meta:
        dataclass = Reason
        fields = ("message", "certain", "talks", "people", "rooms", "periods", "rounds", "fixes")
        help_texts = {"certain": "False for a warning, which proves nothing."}
