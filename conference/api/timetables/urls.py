"""The routes for timetables, hand edits and reports."""

from conference.api.routers import CONFERENCE, routes
from conference.api.timetables import edits, library, reports

urlpatterns = [
    *routes(f"{CONFERENCE}/timetables", library.TimetableViewSet, "timetable"),
    *routes(f"{CONFERENCE}/timetables", edits.EditViewSet, "timetable"),
    *routes(f"{CONFERENCE}/timetables", reports.ReportViewSet, "timetable"),
]
