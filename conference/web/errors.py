"""The error pages, which answer in JSON under `/api/`."""

import logging
import sys
from collections.abc import Callable

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from conference.disk import caused_by_full_disk
from conference.models import Conference

logger = logging.getLogger(__name__)


def _error(request: HttpRequest, status: int, title: str, detail: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": f"{title}. {detail}"}, status=status)
    # Without the request, so that nothing here needs the database.
    return HttpResponse(render_to_string("error.html", {"title": title, "detail": detail}), status=status)


def bad_request(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    detail = _("It is too large or malformed, or was sent to an address other than the site's SLOTWISE_URL.")
    return _error(request, 400, _("The request cannot be read"), detail)


def forbidden(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    return _error(request, 403, _("Your role does not allow this"), _("An owner of the conference can change it."))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    detail = _("Nothing was saved. Go back, reload the page and try again; the site needs cookies.")
    return _error(request, 403, _("The form has expired"), detail)


def not_found(request: HttpRequest, exception: Exception | None = None) -> HttpResponse:
    return _error(request, 404, _("There is nothing here"), _("It may have been deleted, or not be published yet."))


def locked_out(request: HttpRequest, *_attempt: object) -> HttpResponse:
    detail = _("Signing in to this account from your network is paused. Try again in 15 minutes.")
    return _error(request, 429, _("Too many attempts"), detail)


def _disk_full(request: HttpRequest) -> HttpResponse:
    detail = _("This change was not saved, and nothing else is lost. Whoever runs the site must free some space.")
    return _error(request, 503, _("The disk is full"), detail)


def server_error(request: HttpRequest) -> HttpResponse:
    if caused_by_full_disk(sys.exception(), settings.DATA_DIR):
        return _disk_full(request)
    return _error(request, 500, _("Something went wrong on our side"), _("The server's log has the details."))


class ErrorMiddleware:
    """Middleware that answers 400 to a NUL in the URL, 404 for a conference deleted midway, and 503 without a
    database or on a full disk.
    """

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return bad_request(request)
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, Conference.DoesNotExist):
            return not_found(request)
        if isinstance(exception, OperationalError | OSError) and caused_by_full_disk(exception, settings.DATA_DIR):
            logger.error("The disk is full: %s", exception)
            return _disk_full(request)
        if isinstance(exception, OperationalError | InterfaceError):
            logger.error("The database did not answer: %s", exception)
            return _error(request, 503, _("The database did not answer"), _("Please try again in a moment."))
        return None
