"""Turning the domain's errors into HTTP answers."""

from typing import Any

from rest_framework.response import Response
from rest_framework.views import exception_handler

from conference.errors import Conflict, Invalid, Refused, TooMany


def handle_exception(exception: Exception, context: dict[str, Any]) -> Response | None:
    """Answer a domain error with its status and sentence, and leave any other exception to DRF."""
    if isinstance(exception, Invalid):
        return Response({name: [sentence] for name, sentence in exception.errors.items()}, 400)
    if isinstance(exception, Refused):
        status = 409 if isinstance(exception, Conflict) else 429 if isinstance(exception, TooMany) else 400
        return Response({"detail": str(exception)}, status)
    return exception_handler(exception, context)
