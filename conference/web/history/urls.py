from django.urls import path

from conference.web.history import pages

urlpatterns = [
    path("c/<slug:slug>/history/", pages.history, name="history"),
    path("c/<slug:slug>/history/<int:pk>/undo/", pages.undo_change, name="history-undo"),
    path("deleted/<int:pk>/", pages.deleted_conference, name="deleted-conference"),
]
