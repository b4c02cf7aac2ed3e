"""The routes for a conference's outbox."""

from conference.api.mail.views import OutboxViewSet
from conference.api.routers import CONFERENCE, routes

urlpatterns = [
    *routes(f"{CONFERENCE}/outbox", OutboxViewSet, "outbox"),
]
