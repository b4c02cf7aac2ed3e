from django.urls import path

from conference.domain.publishing.feeds import SCOPES
from conference.web import exports, feeds

urlpatterns = [
    path("c/<slug:slug>/export/", exports.exports, name="exports"),
    path("c/<slug:slug>/export/<name>", exports.download, name="export"),
    path("p/<slug:slug>/feeds/schedule.xml", feeds.whole_feed, {"kind": "frab-xml"}, name="feed-xml"),
    path("p/<slug:slug>/feeds/schedule.json", feeds.whole_feed, {"kind": "frab-json"}, name="feed-json"),
    path("p/<slug:slug>/feeds/schedule.ics", feeds.whole_feed, {"kind": "ical"}, name="feed-ical"),
    *(
        path(f"p/<slug:slug>/feeds/{scope}s/<key>.ics", feeds.part_feed, {"scope": scope}, name=f"feed-{scope}")
        for scope in SCOPES
    ),
]
