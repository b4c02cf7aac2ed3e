from django.urls import include, path

from conference.web.without_email import codes, paper

_ORGANISER_PAGES = [
    path("cards/", codes.cards, name="questionnaire-cards"),
    path("poster/", codes.poster, name="questionnaire-poster"),
    path("paper/", paper.paper_form, name="questionnaire-paper"),
    path("type-in/", paper.typing, name="questionnaire-typing"),
]

urlpatterns = [
    path("c/<slug:slug>/questionnaires/<slug:kind>/", include(_ORGANISER_PAGES)),
    path("code/", codes.enter_code, name="enter-code"),
    path("code/finish/", codes.finish_visit, name="finish-visit"),
]
