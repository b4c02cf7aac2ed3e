from django.urls import path

from conference.web.seats import booking, paper, people, results, runs, setup

urlpatterns = [
    path("c/<slug:slug>/seats/", results.overview, name="seats"),
    path("c/<slug:slug>/seats/setup/", setup.setup, name="seats-setup"),
    path("c/<slug:slug>/seats/fairness/", results.fairness, name="seats-fairness"),
    path("c/<slug:slug>/seats/promote/", runs.promote_all, name="seats-promote"),
    path("c/<slug:slug>/seats/workshops/", results.workshops, name="seats-demand"),
    path("c/<slug:slug>/seats/workshops/<int:pk>/<int:number>/", runs.roster, name="seats-run"),
    path("c/<slug:slug>/seats/workshops/<int:pk>/<int:number>/sheet/", runs.sheets, name="seats-sheet"),
    path("c/<slug:slug>/seats/sheets/", runs.sheets, name="seats-sheets"),
    path("c/<slug:slug>/seats/slips/", paper.slips, name="seats-slips"),
    path("c/<slug:slug>/seats/classes/", paper.class_lists, name="seats-classes"),
    path("c/<slug:slug>/seats/lists.xlsx", paper.workbook, name="seats-workbook"),
    path("c/<slug:slug>/seats/self-booking/", booking.allow_booking, name="seats-self-booking"),
    path("me/<token>/seats/", booking.own_seats, name="own-seats"),
    path("c/<slug:slug>/seats/rosters.csv", runs.rosters_file, name="seats-rosters"),
    path("c/<slug:slug>/seats/people/", people.people, name="seats-people"),
    path("c/<slug:slug>/seats/people/<int:pk>/", people.person, name="seats-person"),
]
