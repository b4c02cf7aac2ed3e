from django.urls import path

from conference.web.conferences import fixes, overview, pages

urlpatterns = [
    path("", pages.home, name="home"),
    path("c/<slug:slug>/", overview.overview, name="overview"),
    path("c/<slug:slug>/checks/", overview.checks, name="checks"),
    path("c/<slug:slug>/checks/fix/", fixes.fix, name="checks-fix"),
    path("c/<slug:slug>/settings/", pages.edit_settings, name="settings"),
    path("c/<slug:slug>/settings/copy/", pages.copy_conference, name="copy"),
    path("c/<slug:slug>/settings/delete/", pages.delete_conference, name="delete-conference"),
]
