"""The routes for solves."""

from conference.api.routers import CONFERENCE, routes
from conference.api.solves.views import SolveViewSet

urlpatterns = [
    *routes(f"{CONFERENCE}/solves", SolveViewSet, "solve"),
]
