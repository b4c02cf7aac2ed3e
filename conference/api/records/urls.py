"""The routes for a conference's records, its layout, its rules and the demand for its talks."""

from conference.api.records import batches, days, demand, layout, rows, rules, tracks
from conference.api.routers import CONFERENCE, routes
from conference.domain.records.kinds import KINDS

urlpatterns = [
    *routes(f"{CONFERENCE}/batch", batches.BatchViewSet, "batch"),
    *routes(f"{CONFERENCE}", demand.ConflictMatrixViewSet, "conflict-matrix"),
    *routes(f"{CONFERENCE}/suggested-runs", demand.SuggestedRunsViewSet, "suggested-runs"),
    *routes(f"{CONFERENCE}/days", days.DaysViewSet, "days"),
    *routes(f"{CONFERENCE}/layout", layout.LayoutViewSet, "layout"),
    *routes(f"{CONFERENCE}/rules", rules.RulesViewSet, "rules"),
    *routes(f"{CONFERENCE}/track-suggestions", tracks.TrackSuggestionsViewSet, "track-suggestions"),
]
for kind in KINDS.values():
    urlpatterns += routes(f"{CONFERENCE}/{kind.name.replace('_', '-')}", rows.viewset_for(kind), kind.singular)
