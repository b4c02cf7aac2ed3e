"""Serializers generated from dataclasses and named tuples."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, NamedTuple

from conference.api.results import ResultSerializer, respond, serializer_of


class Stop(NamedTuple):
    name: Annotated[str, "Where."]
    at: datetime | None = None


@dataclass(frozen=True, slots=True)
class Tour:
    stops: tuple[Stop, ...]
    keys: list[tuple[str, int]]
    weight: int | str
    note: str = "private"

    @property
    def length(self) -> int:
        return len(self.stops)


TOUR = Tour((Stop("Weir", datetime(2027, 5, 3, 9)), Stop("Holt")), [("T1", 2)], "hard")


def test_nested_tuples_unions_and_local_times_are_written_as_they_are():
    assert respond(TOUR).data == {
        "stops": [{"name": "Weir", "at": "2027-05-03T09:00:00"}, {"name": "Holt", "at": None}],
        "keys": [["T1", 2]],
        "weight": "hard",
        "note": "private",
    }


def test_only_listed_fields_and_properties_are_public():
    class TourSerializer(ResultSerializer):
        class Meta:
            dataclass = Tour
            fields = ("weight", "length")
            help_texts = {"length": "In stops."}

    assert TourSerializer(TOUR).data == {"weight": "hard", "length": 2}
    assert TourSerializer().fields["length"].help_text == "In stops."


def test_an_annotation_describes_a_field_and_a_default_does_not_make_it_optional():
    fields = serializer_of(Stop)().fields
    assert fields["name"].help_text == "Where."
    assert (fields["at"].required, fields["at"].allow_null) == (True, True)
