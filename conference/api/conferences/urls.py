"""The routes for conferences and the examples to start from."""

from conference.api.conferences import overview, views
from conference.api.routers import CONFERENCE, routes

urlpatterns = [
    *routes("examples", views.ExampleViewSet, "example"),
    *routes("conferences", views.ConferenceListViewSet, "conference"),
    *routes(f"{CONFERENCE}", views.OneConferenceViewSet, "conference"),
    *routes(f"{CONFERENCE}/overview", overview.OverviewViewSet, "overview"),
]
