"""The routes for published versions, the public schedule, its appearance and exports."""

from conference.api.publishing import appearance, exports, schedule, versions
from conference.api.routers import CONFERENCE, routes

urlpatterns = [
    *routes(f"{CONFERENCE}/schedule", schedule.PublicScheduleViewSet, "schedule"),
    *routes(f"{CONFERENCE}/versions", versions.VersionViewSet, "version"),
    *routes(f"{CONFERENCE}/exports", exports.ExportViewSet, "export"),
    *routes(f"{CONFERENCE}/appearance", appearance.AppearanceViewSet, "appearance"),
    *routes(CONFERENCE, exports.WebsiteViewSet, "website"),
    *routes("me/<str:token>", appearance.OwnPublicViewSet, "me"),
]
