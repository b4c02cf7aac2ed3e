from django.urls import path

from conference.web.groups import results, setup

urlpatterns = [
    path("c/<slug:slug>/groups/", results.round_groups, name="groups"),
    path("c/<slug:slug>/groups/setup/", setup.setup, name="groups-setup"),
    path("c/<slug:slug>/groups/rounds/<int:pk>/", results.round_groups, name="groups-round"),
    path("c/<slug:slug>/groups/rounds/<int:pk>/finish/", results.finish, name="groups-finish"),
    path("c/<slug:slug>/groups/rounds/<int:pk>/edit/", setup.edit_round, name="groups-round-edit"),
    path("c/<slug:slug>/groups/rounds/<int:pk>/delete/", setup.delete_round, name="groups-round-delete"),
    path("c/<slug:slug>/groups/pairs/<int:pk>/delete/", setup.delete_pair, name="groups-pair-delete"),
    path("c/<slug:slug>/groups/meetings/", results.meetings, name="groups-meetings"),
    path("c/<slug:slug>/groups/tables/", results.table_lists, name="groups-tables"),
    path("c/<slug:slug>/groups/cards/", results.cards, name="groups-cards"),
]
