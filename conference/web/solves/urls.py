from django.urls import path

from conference.web.solves import pages

urlpatterns = [
    path("c/<slug:slug>/solves/", pages.solves, name="solves"),
    path("c/<slug:slug>/solves/<int:pk>/", pages.solve, name="solve"),
    path("c/<slug:slug>/solves/<int:pk>/stop/", pages.stop, name="solve-stop"),
    path("c/<slug:slug>/solves/<int:pk>/use/", pages.use, name="solve-use"),
    path("c/<slug:slug>/solves/<int:pk>/fix/", pages.fix, name="solve-fix"),
    path("c/<slug:slug>/solves/<int:pk>/delete/", pages.delete, name="solve-delete"),
]
