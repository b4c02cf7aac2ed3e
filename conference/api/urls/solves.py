from django.urls import path
from rest_framework.routers import SimpleRouter

from conference.api.solves import views as solves

router = SimpleRouter(use_regex_path=False)
router.register("conferences/<slug:slug>/solves", solves.SolveViewSet, basename="solve")

urlpatterns = [
    *router.urls,
    path("conferences/<slug:slug>/solves/<int:pk>/<slug:table>.csv", solves.AnswerFile.as_view(), name="solve-file"),
]
