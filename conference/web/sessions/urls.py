from django.urls import include, path

from conference.web.sessions import board, table

_PAGES = [
    path("", board.board, name="sessions"),
    path("move/", board.move, name="session-move"),
    path("names/", table.names_and_chairs, name="session-table"),
    path("pool/", table.pool, name="chair-pool"),
]

urlpatterns = [path("c/<slug:slug>/timetable/sessions/", include(_PAGES))]
