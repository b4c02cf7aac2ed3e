"""The health check, which tells a supervisor whether the site can reach its database."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from conference.models import Conference


@require_safe
def health(request: HttpRequest) -> HttpResponse:
    Conference.objects.exists()
    return HttpResponse("ok", content_type="text/plain")
