"""The root URL configuration: the health check, the bundles, the API, the pages and the error pages."""

from django.urls import include, path

from conference.web.assets import asset
from conference.web.health import health

urlpatterns = [
    path("healthz", health, name="health"),
    path("assets/<str:name>", asset, name="asset"),
    path("api/v1/", include("conference.api.urls")),
    path("", include("conference.web.urls")),
]

handler400 = "conference.web.errors.bad_request"
handler403 = "conference.web.errors.forbidden"
handler404 = "conference.web.errors.not_found"
handler500 = "conference.web.errors.server_error"
