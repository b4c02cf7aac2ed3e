from django.urls import URLPattern, path

from conference.api.conferences import views as conferences
from conference.api.records import demand, setup, tracks
from conference.api.records.rows import viewset_for
from conference.domain.records.kinds import KINDS, Kind

_ROOT = "conferences/<slug:slug>/"


def _routes(kind: Kind) -> list[URLPattern]:
    view, root = viewset_for(kind), f"{_ROOT}{kind.name.replace('_', '-')}/"
    one = view.as_view({"get": "retrieve", "put": "update", "patch": "partial_update", "delete": "destroy"})
    return [
        path(root, view.as_view({"get": "list", "post": "create"}), name=kind.name),
        path(f"{root}<{'path' if kind.coded else 'int'}:id>/", one, name=kind.singular),
    ]


urlpatterns = [
    path("examples/", conferences.Examples.as_view(), name="examples"),
    path("conferences/", conferences.Conferences.as_view(), name="conferences"),
    path(_ROOT, conferences.OneConference.as_view(), name="conference"),
    path(f"{_ROOT}copy/", conferences.Copy.as_view(), name="copy"),
    path(f"{_ROOT}overview/", setup.Overview.as_view(), name="overview"),
    path(f"{_ROOT}layout/", setup.Layout.as_view(), name="layout"),
    path(f"{_ROOT}rules/", setup.Rules.as_view(), name="rules"),
    path(f"{_ROOT}conflict-matrix/", demand.Matrix.as_view(), name="conflict-matrix"),
    path(f"{_ROOT}conflict-matrix.csv", demand.MatrixFile.as_view(), name="conflict-matrix-file"),
    path(f"{_ROOT}conflict-matrix/people/", demand.Choosers.as_view(), name="shared-audience"),
    path(f"{_ROOT}suggested-runs/", demand.SuggestedRuns.as_view(), name="suggested-runs"),
    path(f"{_ROOT}track-suggestions/", tracks.TrackSuggestions.as_view(), name="track-suggestions"),
    *(route for kind in KINDS.values() for route in _routes(kind)),
]
