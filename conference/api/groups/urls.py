"""The routes for discussion groups."""

from conference.api.groups import setup, views
from conference.api.routers import CONFERENCE, routes

urlpatterns = [
    *routes(f"{CONFERENCE}/rounds", setup.RoundViewSet, "round"),
    *routes(f"{CONFERENCE}/pairs", setup.PairViewSet, "pair"),
    *routes(f"{CONFERENCE}/groups", views.GroupViewSet, "groups"),
]
