"""The response that hands out a file."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from conference.formats.cells import delimited


def attachment(name: str, media_type: str, data: bytes) -> HttpResponse:
    """Return a response that a browser saves under this name."""
    return HttpResponse(data, media_type, headers={"Content-Disposition": content_disposition_header(True, name)})


def csv_attachment(name: str, data: bytes) -> HttpResponse:
    return attachment(name, delimited.MEDIA_TYPE, data)
