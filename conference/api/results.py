"""Response serializers generated from the type annotations of dataclasses and named tuples.

To expose a class of the domain or of `scheduling`, subclass `ResultSerializer` and list the public fields. For a
body that only the API has, write a dataclass, name it in the schema with `serializer_of`, and answer with `respond`.
"""

import dataclasses
from datetime import datetime
from functools import cache, cached_property
from typing import Annotated, Any, get_args, get_origin, get_type_hints

import msgspec
from django.http import HttpResponse
from drf_spectacular.contrib.rest_framework_dataclasses import OpenApiDataclassSerializerExtensions
from rest_framework import serializers
from rest_framework.response import Response
from rest_framework_dataclasses.field_utils import DataclassDefinition, TypeInfo
from rest_framework_dataclasses.serializers import DataclassSerializer, SerializerFieldDefinition

from conference.api.fields import ConferenceTimeField


class ResultSerializer(DataclassSerializer[Any]):
    """The base of serializers that write a dataclass or a named tuple into a response. They never read requests.

    `Meta.dataclass` is the class, and `Meta.fields` lists the attributes and properties that are public: list them,
    so that one added to the class is not published by accident. `Meta.help_texts` describes fields by name, as does
    `Annotated[int, "text"]` in the class. A field declared on the serializer replaces the generated one.

    A `datetime` is taken to be on the conference's clock. Declare a `DateTimeField` for one that has a time zone.
    """

    serializer_field_mapping = {**DataclassSerializer.serializer_field_mapping, datetime: ConferenceTimeField}

    @property
    def serializer_dataclass_field(self) -> type[serializers.Field]:
        return ResultSerializer

    @cached_property
    def dataclass_definition(self) -> DataclassDefinition[Any]:
        meta: Any = getattr(self, "Meta", None)
        result_class: type = self.dataclass or meta.dataclass
        return _definition(result_class, tuple(getattr(meta, "fields", ())))

    def create_field(self, field_name: str, extra_kwargs: dict[str, Any]) -> serializers.Field:
        help_texts = getattr(getattr(self, "Meta", None), "help_texts", {})
        if field_name in help_texts:
            extra_kwargs = extra_kwargs | {"help_text": help_texts[field_name]}
        return super().create_field(field_name, extra_kwargs)

    def build_standard_field(self, field_name: str, type_info: TypeInfo) -> SerializerFieldDefinition:
        if hasattr(type_info.base_type, "_fields"):  # A named tuple.
            return ResultSerializer, {"dataclass": type_info.base_type}
        return super().build_standard_field(field_name, type_info)

    def build_union_field(
        self, field_name: str, type_info: TypeInfo, extra_kwargs: dict[str, Any]
    ) -> SerializerFieldDefinition:
        """Write a value such as `int | str` as it is. The library would wrap it in an object that names its type."""
        return serializers.JSONField, {}


@cache
def serializer_of(result_class: type) -> type[ResultSerializer]:
    """Return a serializer for all fields of a dataclass or a named tuple. The schema calls it by the class's name."""
    meta = type("Meta", (), {"dataclass": result_class})
    return type(f"{result_class.__name__}Serializer", (ResultSerializer,), {"Meta": meta})


def respond(result: object, status: int = 200) -> Response:
    """Answer with all fields of a dataclass or a named tuple."""
    result_class: type = type(result)
    return Response(serializer_of(result_class)(result).data, status)


def large_json(result: object) -> HttpResponse:
    """Answer with a dataclass of thousands of rows, encoded directly. It must hold no named tuples.

    A serializer takes a second over a congress's timetable. DRF's `Response` also keeps its data in a reference
    cycle, and collecting twenty such answers stalls a later request.
    """
    return HttpResponse(msgspec.json.encode(result), content_type="application/json")


@cache
def _definition(result_class: type, listed: tuple[str, ...]) -> DataclassDefinition[Any]:
    """Describe a class to the library, with its `listed` properties as fields.

    Defaults are left out, since a response always has every field.
    """
    hints = get_type_hints(result_class, include_extras=True)
    for name in listed:
        member = getattr(result_class, name, None)
        if isinstance(member, property | cached_property):
            getter = member.fget if isinstance(member, property) else member.func
            hints[name] = get_type_hints(getter, include_extras=True)["return"]
    own_fields = getattr(result_class, "__dataclass_fields__", {})
    fields, types = {}, {}
    for name, hint in hints.items():
        options = {}
        if get_origin(hint) is Annotated:
            hint, options["help_text"] = get_args(hint)
        metadata = {"serializer_kwargs": options, **(own_fields[name].metadata if name in own_fields else {})}
        fields[name], types[name] = dataclasses.field(metadata=metadata), _as_json_type(hint)
        fields[name].name = name
    return DataclassDefinition(result_class, fields, types)


def _as_json_type(hint: Any) -> Any:
    """Replace tuples of fixed length by lists of anything. The library would cast each item to the first's type."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is tuple and arguments[-1] is not Ellipsis:
        return list[Any]
    if origin in (tuple, list, dict):
        return origin[tuple(_as_json_type(argument) for argument in arguments)]
    return hint


class _ResultSchema(OpenApiDataclassSerializerExtensions):
    """Names a generated serializer's component in the schema after the serializer, or after its class if nested."""

    target_class: Any = ResultSerializer
    priority = 1

    def get_name(self, *_arguments: Any, **_options: Any) -> str:
        return (self.target.dataclass or type(self.target)).__name__.removesuffix("Serializer")

    def strip_library_doc(self, schema: dict[str, Any]) -> dict[str, Any]:
        """Drop the docstring, which is written for maintainers."""
        schema.pop("description", None)
        return schema
