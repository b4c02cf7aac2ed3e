"""The API reference: Swagger UI over the OpenAPI schema, served from drf-spectacular-sidecar's static files."""

from typing import Any

from csp.decorators import csp_update
from django.conf import settings
from django.urls import reverse
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularSwaggerView
from rest_framework.request import Request
from rest_framework.response import Response


class _Reference(SpectacularSwaggerView):
    """drf-spectacular's viewer in a page of our own, since its template needs inline scripts and styles."""

    template_name = "api/reference.html"
    url_name = "api:schema"

    @extend_schema(exclude=True)
    def get(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        response: Response = super().get(request, *args, **kwargs)
        # The viewer loosens this header for OAuth pop-ups, which the API does not have.
        del response["Cross-Origin-Opener-Policy"]
        feeds = [reverse(name, args=["SLUG"]) for name in ("feed-xml", "feed-json", "feed-ical")]
        response.data |= {"site": settings.SITE_URL, "feeds": feeds}
        return response


# Swagger UI's stylesheet holds its icons as data: addresses.
reference = csp_update({"img-src": ["data:"]})(_Reference.as_view())
