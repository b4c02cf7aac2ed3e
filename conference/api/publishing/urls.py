"""The routes for published versions, the public schedule and exports."""

from conference.api.publishing import exports, schedule, versions
from conference.api.routers import CONFERENCE, routes

urlpatterns = [
    *routes(f"{CONFERENCE}/schedule", schedule.PublicScheduleViewSet, "schedule"),
    *routes(f"{CONFERENCE}/versions", versions.VersionViewSet, "version"),
    *routes(f"{CONFERENCE}/exports", exports.ExportViewSet, "export"),
]
