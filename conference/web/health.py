"""The health check, which tells a supervisor whether the site can reach its database and has room to write."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from conference.disk import is_full
from conference.models import Conference


@require_safe
def health(request: HttpRequest) -> HttpResponse:
    if is_full(settings.DATA_DIR):
        return HttpResponse("The disk is full.", content_type="text/plain", status=503)
    Conference.objects.exists()
    return HttpResponse("ok", content_type="text/plain")
