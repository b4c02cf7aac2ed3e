from django.urls import URLPattern, path

from conference.domain.records import kinds
from conference.web.records import availability, batches, demand, lists, rooms, rows, rules, tracks
from conference.web.records.days.page import days_page

_FOLDERS = {
    "types": "talks/types",
    "breaks": "periods/breaks",
    "rankings": "wishes/rankings",
    "preferences": "rules/preferences",
    "companions": "seats/companions",
    "quotas": "seats/quotas",
    "similar_tracks": "tracks/similar",
}


def _routes(kind: kinds.Kind) -> list[URLPattern]:
    root, given = f"c/<slug:slug>/{_FOLDERS.get(kind.name, kind.name)}/", {"kind": kind}
    routes = [
        path(root, lists.row_list, given, name=kind.name),
        path(f"{root}new/", rows.add_row, given, name=f"{kind.singular}-add"),
        path(f"{root}<int:pk>/", rows.edit_row, given, name=kind.singular),
        path(f"{root}<int:pk>/delete/", rows.confirm_deletion, given, name=f"{kind.singular}-delete"),
    ]
    if kind in (kinds.TALKS, kinds.PEOPLE, kinds.ROOMS):
        routes.append(path(f"{root}availability/", availability.availability, given, name=f"{kind.name}-availability"))
    if kind in (kinds.TALKS, kinds.PEOPLE):
        routes.append(path(f"{root}many/", batches.edit_many, given, name=f"{kind.name}-many"))
    return routes


urlpatterns = [
    path("c/<slug:slug>/lookup/<slug:name>/", lists.lookup, name="lookup"),
    path("c/<slug:slug>/periods/lay-out/", days_page, name="lay-out"),
    path("c/<slug:slug>/rooms/several/", rooms.add_several_rooms, name="several-rooms"),
    path("c/<slug:slug>/rules/", rules.rules, name="rules"),
    path("c/<slug:slug>/tracks/suggestions/", tracks.track_suggestions, name="track-suggestions"),
    path("c/<slug:slug>/wishes/matrix/", demand.conflict_matrix, name="conflict-matrix"),
    path("c/<slug:slug>/wishes/matrix/<int:pk>/<int:other_pk>/", demand.shared_audience, name="shared-audience"),
    path("c/<slug:slug>/wishes/runs/", demand.suggested_runs, name="suggested-runs"),
    *(route for kind in kinds.KINDS.values() for route in _routes(kind)),
]
