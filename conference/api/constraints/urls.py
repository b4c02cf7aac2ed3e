"""The routes for the organiser's own constraints."""

from conference.api.constraints.views import ConstraintViewSet
from conference.api.routers import CONFERENCE, routes

urlpatterns = routes(f"{CONFERENCE}/constraints", ConstraintViewSet, "constraint")
