from django.urls import include, path

from conference.domain.publishing.feeds import SCOPES
from conference.web.publishing import exports, feeds, versions
from conference.web.publishing.public import pages, schedule

_ORGANISER_PAGES = [
    path("versions/", versions.versions, name="versions"),
    path("versions/<int:number>/withdraw/", versions.withdraw_version, name="version-withdraw"),
    path("versions/<int:number>/restore/", versions.restore_version, name="version-restore"),
    path("versions/<int:number>/compare/", versions.compare, name="version-compare"),
    path("versions/<int:number>/notices/", versions.notices, name="notices"),
    path("export/", exports.exports, name="exports"),
    path("export/<name>", exports.download, name="export"),
]

_PUBLIC_PAGES = [
    path("", schedule.schedule, name="public-schedule"),
    path("embed/", schedule.embed, name="public-embed"),
    path("talks/<key>/", pages.talk, name="public-talk"),
    path("presenters/", pages.presenters, name="public-presenters"),
    path("presenters/<key>/", pages.presenter, name="public-presenter"),
    path("rooms/<key>/", pages.room, name="public-room"),
    path("now/", pages.now, name="public-now"),
    path("changes/", pages.changes, name="public-changes"),
    path("changes/<int:number>/", pages.changes, name="public-changes-in"),
    path("print/", pages.programme, name="public-programme"),
    path("signs/", pages.signs, name="public-signs"),
    path("time-zone/", pages.time_zone, name="public-time-zone"),
    path("feeds/schedule.xml", feeds.whole_feed, {"kind": "frab-xml"}, name="feed-xml"),
    path("feeds/schedule.json", feeds.whole_feed, {"kind": "frab-json"}, name="feed-json"),
    path("feeds/schedule.ics", feeds.whole_feed, {"kind": "ical"}, name="feed-ical"),
    *(path(f"feeds/{scope}s/<key>.ics", feeds.part_feed, {"scope": scope}, name=f"feed-{scope}") for scope in SCOPES),
]

urlpatterns = [path("c/<slug:slug>/", include(_ORGANISER_PAGES)), path("p/<slug:slug>/", include(_PUBLIC_PAGES))]
