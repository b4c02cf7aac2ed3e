"""The routes for the board of sessions, and for their names and chairs."""

from conference.api.routers import CONFERENCE, routes
from conference.api.sessions.views import SessionViewSet

urlpatterns = [
    *routes(f"{CONFERENCE}/timetables", SessionViewSet, "timetable"),
]
