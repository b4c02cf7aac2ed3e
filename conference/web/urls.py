"""The routes of all pages, gathered from each feature's own `urls.py`."""

from django.urls import include, path

urlpatterns = [
    path("", include("conference.web.accounts.urls")),
    path("", include("conference.web.team.urls")),
    path("", include("conference.web.conferences.urls")),
    path("", include("conference.web.records.urls")),
    path("", include("conference.web.constraints.urls")),
    path("", include("conference.web.uploads.urls")),
    path("", include("conference.web.solves.urls")),
    path("", include("conference.web.timetables.urls")),
    path("", include("conference.web.sessions.urls")),
    path("", include("conference.web.letters.urls")),
    path("", include("conference.web.seats.urls")),
    path("", include("conference.web.groups.urls")),
    path("", include("conference.web.questionnaires.urls")),
    path("", include("conference.web.without_email.urls")),
    path("", include("conference.web.publishing.urls")),
    path("", include("conference.web.mail.urls")),
    path("", include("conference.web.history.urls")),
    path("", include("conference.web.privacy.urls")),
]
