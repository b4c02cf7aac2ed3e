"""The routes for workshop seats."""

from conference.api.routers import CONFERENCE, routes
from conference.api.seats import booking, setup, views

urlpatterns = [
    *routes(f"{CONFERENCE}/seats", booking.HandingOutViewSet, "seats"),
    *routes("me/<str:token>/seats", booking.OwnSeatsViewSet, "me-seats"),
    *routes(f"{CONFERENCE}/seats", views.SeatViewSet, "seats"),
    *routes(f"{CONFERENCE}/seats/setup", setup.WorkshopSetupViewSet, "seats-setup"),
]
