"""The routes for the mail to presenters."""

from conference.api.letters.views import PresenterMailViewSet
from conference.api.routers import CONFERENCE, routes

urlpatterns = [
    *routes(f"{CONFERENCE}/presenter-mail", PresenterMailViewSet, "presenter-mail"),
]
