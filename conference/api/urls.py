"""The API's routes: the reference and the schema, then those of each feature."""

from django.urls import include, path
from django.views.generic import RedirectView
from drf_spectacular.views import SpectacularAPIView

from conference.api.reference import reference

app_name = "api"

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="api:docs", http_method_names=["get", "head"]), name="root"),
    path("docs/", reference, name="docs"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("", include("conference.api.accounts.urls")),
    path("", include("conference.api.team.urls")),
    path("", include("conference.api.conferences.urls")),
    path("", include("conference.api.constraints.urls")),
    path("", include("conference.api.uploads.urls")),
    path("", include("conference.api.solves.urls")),
    path("", include("conference.api.timetables.urls")),
    path("", include("conference.api.sessions.urls")),
    path("", include("conference.api.letters.urls")),
    path("", include("conference.api.seats.urls")),
    path("", include("conference.api.groups.urls")),
    path("", include("conference.api.questionnaires.urls")),
    path("", include("conference.api.publishing.urls")),
    path("", include("conference.api.mail.urls")),
    path("", include("conference.api.history.urls")),
    path("", include("conference.api.privacy.urls")),
    # Records come last: an id may hold slashes, so their routes take whatever lies below them.
    path("", include("conference.api.records.urls")),
]
