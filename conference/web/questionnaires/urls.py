from django.urls import include, path

from conference.web.publishing.appearance import own_profile
from conference.web.questionnaires import answering, links, pages, personal_page, registration

_ORGANISER_PAGES = [
    path("", pages.overview, name="questionnaires"),
    path("links.csv", links.mail_merge, name="personal-links"),
    path("links/<int:pk>/", links.link, name="personal-link"),
    path("<slug:kind>/", pages.detail, name="questionnaire"),
    path("<slug:kind>/set-up/", pages.set_up, name="questionnaire-set-up"),
    path("<slug:kind>/demand/", pages.demand, name="questionnaire-demand"),
    path("<slug:kind>/invite/", pages.invite, name="questionnaire-invite"),
    path("<slug:kind>/close/", pages.close, name="questionnaire-close"),
    path("<slug:kind>/delete/", pages.delete, name="questionnaire-delete"),
]

urlpatterns = [
    path("c/<slug:slug>/questionnaires/", include(_ORGANISER_PAGES)),
    path("me/<token>/", personal_page.home, name="me"),
    path("me/<token>/calendar.ics", personal_page.calendar, name="personal-calendar"),
    path("me/<token>/profile/", own_profile, name="own-profile"),
    path("me/<token>/talks/<key>/", answering.abstract, name="abstract"),
    path("me/<token>/<slug:kind>/", answering.answer, name="answer"),
    path("link/register/<uuid:key>/", registration.register, name="register"),
    path("link/confirm/<token>/", registration.confirm, name="confirm-registration"),
]
