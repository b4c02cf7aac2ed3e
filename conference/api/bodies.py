"""Parsing and validating the body or the query string of a request."""

from typing import IO, Any

import msgspec
from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.parsers import JSONParser
from rest_framework.request import Request
from rest_framework.serializers import Serializer


class StrictJSONParser(JSONParser):
    """A JSON parser that refuses half a surrogate pair, which can be neither stored nor quoted back."""

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            return msgspec.json.decode(stream.read())
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            raise ParseError(_("The body cannot be read: %s") % error) from None


def validated_body(serializer: type[Serializer], request: Request, *, partial: bool = False) -> dict[str, Any]:
    """Return the request's body as the serializer reads it, or raise the error that becomes a 400."""
    return _validate(serializer(data=request.data, partial=partial))


def validated_query(serializer: type[Serializer], request: Request) -> dict[str, Any]:
    """Return the request's query string as the serializer reads it, or raise the error that becomes a 400."""
    return _validate(serializer(data=request.query_params))


def _validate(serializer: Serializer) -> dict[str, Any]:
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
