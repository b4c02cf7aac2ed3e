"""The routes for questionnaires and personal links, first for organisers and then for delegates."""

from conference.api.questionnaires import answers, codes, links, me, registration, views
from conference.api.routers import CONFERENCE, routes

urlpatterns = [
    *routes(f"{CONFERENCE}/questionnaires", views.QuestionnaireViewSet, "questionnaire"),
    *routes(f"{CONFERENCE}/links", links.PersonalLinkViewSet, "personal-link"),
    *routes(f"{CONFERENCE}", links.MailMergeViewSet, "personal-link"),
    *routes("me/<str:token>", me.MeViewSet, "me"),
    *routes("me/<str:token>", answers.AnswerViewSet, "me"),
    *routes(f"{CONFERENCE}/questionnaires/<str:kind>", codes.PaperViewSet, "questionnaire"),
    *routes("link", codes.CodeViewSet, "link"),
    *routes("link", registration.RegistrationViewSet, "link"),
]
