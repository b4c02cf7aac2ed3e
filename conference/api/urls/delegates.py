from django.urls import path
from rest_framework.routers import SimpleRouter

from conference.api.mail import views as outbox
from conference.api.publishing import versions
from conference.api.questionnaires import answers, me, questionnaires, registration

router = SimpleRouter(use_regex_path=False)
router.register("conferences/<slug:slug>/questionnaires", questionnaires.QuestionnaireViewSet, basename="questionnaire")
router.register("conferences/<slug:slug>/outbox", outbox.OutboxViewSet, basename="outbox")
router.register("conferences/<slug:slug>/versions", versions.VersionViewSet, basename="version")

urlpatterns = [
    path("me/<str:token>/", me.Me.as_view(), name="me"),
    path("me/<str:token>/wishes/", answers.Wishes.as_view(), name="my-wishes"),
    path("me/<str:token>/rankings/", answers.Rankings.as_view(), name="my-rankings"),
    path("me/<str:token>/availability/", answers.Availability.as_view(), name="my-availability"),
    path("link/register/<uuid:key>/", registration.Register.as_view(), name="register"),
    path("link/confirm/<str:token>/", registration.Confirm.as_view(), name="confirm-registration"),
    path("conferences/<slug:slug>/links/", questionnaires.PersonalLinks.as_view(), name="personal-links"),
    path("conferences/<slug:slug>/links.csv", questionnaires.MailMerge.as_view(), name="mail-merge"),
    *router.urls,
]
