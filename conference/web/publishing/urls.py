from django.urls import include, path

from conference.domain.publishing.feeds import SCOPES
from conference.rendering.public import pages
from conference.web.publishing import appearance, exports, feeds, public, versions

_ORGANISER_PAGES = [
    path("versions/", versions.versions, name="versions"),
    path("versions/<int:number>/withdraw/", versions.withdraw_version, name="version-withdraw"),
    path("versions/<int:number>/restore/", versions.restore_version, name="version-restore"),
    path("versions/<int:number>/compare/", versions.compare, name="version-compare"),
    path("versions/<int:number>/notices/", versions.notices, name="notices"),
    path("versions/appearance/", appearance.appearance, name="appearance"),
    path("versions/people/", appearance.profiles, name="profiles"),
    path("versions/people/<int:pk>/", appearance.profile, name="profile"),
    path("versions/website.zip", exports.static_copy, name="static-copy"),
    path("export/", exports.exports, name="exports"),
    path("export/<name>", exports.download, name="export"),
]

_PUBLIC_PAGES = [
    path("", public.schedule, name="public-schedule"),
    path("embed/", public.embed, name="public-embed"),
    path("my-day/", public.starred, name="public-starred"),
    path("talks/<key>/", public.plain_page, {"build": pages.talk}, name="public-talk"),
    path("presenters/", public.plain_page, {"build": pages.presenters}, name="public-presenters"),
    path("presenters/<key>/", public.plain_page, {"build": pages.presenter}, name="public-presenter"),
    path("rooms/<key>/", public.plain_page, {"build": pages.room}, name="public-room"),
    path("about/", public.plain_page, {"build": pages.about}, name="public-about"),
    path("now/", public.now, name="public-now"),
    path("changes/", public.plain_page, {"build": pages.changes}, name="public-changes"),
    path("changes/<int:number>/", public.plain_page, {"build": pages.changes}, name="public-changes-in"),
    path("print/", public.programme, name="public-programme"),
    path("signs/", public.signs, name="public-signs"),
    path("time-zone/", public.plain_page, {"build": pages.time_zone}, name="public-time-zone"),
    path("images/<name>", public.image, name="public-image"),
    path("icon-<int:size>.png", public.icon, name="public-icon"),
    path("manifest.json", public.manifest, name="public-manifest"),
    path("worker.js", public.worker, name="public-worker"),
    path("offline.json", public.bundle, name="public-bundle"),
    path("search.json", public.search_index, name="public-search"),
    path("feeds/talks/<key>.ics", feeds.talk_feed, name="feed-talk"),
    path("feeds/stars.ics", feeds.stars_feed, name="feed-stars"),
    path("feeds/schedule.xml", feeds.whole_feed, {"kind": "frab-xml"}, name="feed-xml"),
    path("feeds/schedule.json", feeds.whole_feed, {"kind": "frab-json"}, name="feed-json"),
    path("feeds/schedule.ics", feeds.whole_feed, {"kind": "ical"}, name="feed-ical"),
    *(path(f"feeds/{scope}s/<key>.ics", feeds.part_feed, {"scope": scope}, name=f"feed-{scope}") for scope in SCOPES),
]

urlpatterns = [path("c/<slug:slug>/", include(_ORGANISER_PAGES)), path("p/<slug:slug>/", include(_PUBLIC_PAGES))]
