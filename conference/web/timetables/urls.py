from django.urls import include, path

from conference.web.timetables import comparison, editor, library, people, report, schedule, sessions

_PAGES = [
    path("", schedule.timetable, name="timetable"),
    path("report/", report.report, name="report"),
    path("report/<slug:rule>/", report.violations, name="violations"),
    path("ask/", people.whom_to_ask, name="askings"),
    path("runs/", people.runs, name="runs"),
    path("session/", sessions.session, name="session"),
    path("edit/", editor.editor, name="editor"),
    path("edit/board/", editor.board, name="editor-board"),
    path("compare/", comparison.compare, name="compare"),
    path("all/", library.timetables, name="timetables"),
    path("<int:pk>/rename/", library.rename, name="timetable-rename"),
    path("<int:pk>/copy/", library.copy, name="timetable-copy"),
    path("<int:pk>/delete/", library.delete, name="timetable-delete"),
    path("<int:pk>/use/", library.use, name="timetable-use"),
]

urlpatterns = [path("c/<slug:slug>/timetable/", include(_PAGES))]
