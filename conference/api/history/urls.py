"""The routes for a conference's history, and for deleted conferences."""

from conference.api.history import views
from conference.api.routers import CONFERENCE, routes

urlpatterns = [
    *routes(f"{CONFERENCE}/history", views.HistoryViewSet, "history"),
    *routes("deleted-conferences", views.DeletedConferenceViewSet, "deleted-conference"),
]
