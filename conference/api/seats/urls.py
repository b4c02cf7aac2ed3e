"""The routes for workshop seats."""

from conference.api.routers import CONFERENCE, routes
from conference.api.seats import setup, views

urlpatterns = [
    *routes(f"{CONFERENCE}/seats", views.SeatViewSet, "seats"),
    *routes(f"{CONFERENCE}/seats/setup", setup.WorkshopSetupViewSet, "seats-setup"),
]
