"""The routes for uploads."""

from conference.api.routers import CONFERENCE, routes
from conference.api.uploads.views import UploadViewSet

urlpatterns = [
    *routes(f"{CONFERENCE}/uploads", UploadViewSet, "upload"),
]
