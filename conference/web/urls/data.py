from django.urls import URLPattern, path

from conference.domain.records import kinds
from conference.web.data import availability, conferences, demand, layout, lists, overview, rows, rules, tracks

_FOLDERS = {
    "breaks": "periods/breaks",
    "rankings": "wishes/rankings",
    "preferences": "rules/preferences",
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
    return routes


urlpatterns = [
    path("", conferences.home, name="home"),
    path("c/<slug:slug>/", overview.overview, name="overview"),
    path("c/<slug:slug>/checks/", overview.checks, name="checks"),
    path("c/<slug:slug>/lookup/<slug:name>/", lists.lookup, name="lookup"),
    path("c/<slug:slug>/periods/lay-out/", layout.lay_out_days, name="lay-out"),
    path("c/<slug:slug>/rooms/several/", layout.add_several_rooms, name="several-rooms"),
    path("c/<slug:slug>/rules/", rules.rules, name="rules"),
    path("c/<slug:slug>/settings/", conferences.edit_settings, name="settings"),
    path("c/<slug:slug>/settings/copy/", conferences.copy_conference, name="copy"),
    path("c/<slug:slug>/settings/delete/", conferences.delete_conference, name="delete-conference"),
    path("c/<slug:slug>/tracks/suggestions/", tracks.track_suggestions, name="track-suggestions"),
    path("c/<slug:slug>/wishes/matrix/", demand.conflict_matrix, name="conflict-matrix"),
    path("c/<slug:slug>/wishes/matrix/<int:pk>/<int:other_pk>/", demand.shared_audience, name="shared-audience"),
    path("c/<slug:slug>/wishes/runs/", demand.suggested_runs, name="suggested-runs"),
    *(route for kind in kinds.KINDS.values() for route in _routes(kind)),
]
